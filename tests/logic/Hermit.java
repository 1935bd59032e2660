import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;

import org.semanticweb.HermiT.ReasonerFactory;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.reasoner.OWLReasoner;

/**
 * Classifies many files in one process, with the HermiT in ROBOT's jar. For each file it prints a
 * line: the facts that `judges.rs` describes, parted by tabs, or `gave up`.
 */
public class Hermit {
    private static final Timer TIMER = new Timer(true);
    private static final long MOST_MILLISECONDS = 3000;

    public static void main(String[] files) throws OWLOntologyCreationException {
        for (String file : files) {
            OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
            OWLOntology ontology = manager.loadOntologyFromOntologyDocument(new File(file));
            try {
                System.out.println(String.join("\t", facts(ontology)));
            } catch (RuntimeException | StackOverflowError | OutOfMemoryError error) {
                System.out.println("gave up");
            }
        }
    }

    private static List<String> facts(OWLOntology ontology) {
        OWLReasoner reasoner = new ReasonerFactory().createReasoner(ontology);
        TimerTask interruption = new TimerTask() {
            public void run() {
                reasoner.interrupt();
            }
        };
        TIMER.schedule(interruption, MOST_MILLISECONDS, 10);
        try {
            return reasoner.isConsistent() ? classify(ontology, reasoner) : List.of("inconsistent");
        } finally {
            interruption.cancel();
        }
    }

    private static List<String> classify(OWLOntology ontology, OWLReasoner reasoner) {
        OWLDataFactory factory = ontology.getOWLOntologyManager().getOWLDataFactory();
        List<String> facts = new ArrayList<>();
        for (OWLClass sub : ontology.getClassesInSignature()) {
            if (sub.isBuiltIn()) {
                continue;
            }
            if (!reasoner.isSatisfiable(sub)) {
                facts.add("unsatisfiable-class " + sub.getIRI());
                continue;
            }
            List<OWLClass> above = new ArrayList<>(reasoner.getSuperClasses(sub, false).getFlattened());
            above.addAll(reasoner.getEquivalentClasses(sub).getEntitiesMinus(sub));
            for (OWLClass sup : above) {
                if (!sup.isBuiltIn()) {
                    facts.add("subclass " + sub.getIRI() + " " + sup.getIRI());
                }
            }
        }
        for (OWLObjectProperty property : ontology.getObjectPropertiesInSignature()) {
            OWLClassExpression subjects = factory.getOWLObjectSomeValuesFrom(property, factory.getOWLThing());
            if (!property.isBuiltIn() && !reasoner.isSatisfiable(subjects)) {
                facts.add("unsatisfiable-property " + property.getIRI());
            }
        }
        for (OWLDataProperty property : ontology.getDataPropertiesInSignature()) {
            OWLClassExpression subjects = factory.getOWLDataSomeValuesFrom(property, factory.getTopDatatype());
            if (!property.isBuiltIn() && !reasoner.isSatisfiable(subjects)) {
                facts.add("unsatisfiable-property " + property.getIRI());
            }
        }
        return facts;
    }
}
