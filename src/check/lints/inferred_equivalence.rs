//! `inferred-equivalence`.

use foldhash::{HashMap, HashSet};
use petgraph::unionfind::UnionFind;

use crate::check::lint::Group;
use crate::check::{Context, Level, Lint, argument};
use crate::diagnostic::{Code, Diagnostic};
use crate::edition::{Age, Inferences};
use crate::rdf::{TermId, vocab};
use crate::reason::{Proof, Taxonomy};

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::InferredEquivalence,
    group: Group::Logic,
    default: Level::Warn,
    age: Age::Established,
    what: "Two named classes that turn out to be equal, though no axiom says so.",
    why: "Usually a definition was copied and not changed, or is too weak to tell a class from its \
          parent. The finding shows why each class is a subclass of the other. If they are meant to \
          be equal, say so with `owl:equivalentClass`. A cycle of plain subclass statements is left to \
          `hierarchy-cycle`.",
    failing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\n\
         ex:Fruit\ntype:> Class\n\n\
         ex:Sour\ntype:> Class\n\n\
         ex:SourFruit\ntype:> Class\nequivalentClass:>> ex:Fruit and ex:Sour\n\n\
         ex:Citrus\ntype:> Class\nequivalentClass:>> ex:Sour and ex:Fruit\n",
    )],
    passing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\n\
         ex:Fruit\ntype:> Class\n\n\
         ex:Sour\ntype:> Class\n\n\
         ex:SourFruit\ntype:> Class\nequivalentClass:>> ex:Fruit and ex:Sour\n\n\
         ex:Citrus\ntype:> Class\nsubClassOf:>> ex:Sour and ex:Fruit\n",
    )],
    check: Some(check),
};

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let Some(reasoner) = context.reasoner_if_needed() else {
        return Vec::new();
    };
    let of_el = reasoner.taxonomy_of_definitions(Inferences::OfEl);
    let mut findings = Vec::new();
    let sets = unstated(context, &of_el, None);
    for classes in &sets {
        let proof = of_el.prove_equal(classes[0], classes[1], sets.len());
        findings.extend(finding(context, classes, &proof));
    }
    if !reasoner.has_additions() {
        return findings;
    }

    // What only the tableau finds is new since release 0.1.
    let sets = unstated(
        context,
        &reasoner.taxonomy_of_definitions(Inferences::All),
        Some(&of_el),
    );
    let pairs: Vec<[TermId; 2]> = sets
        .iter()
        .map(|classes| [classes[0], classes[1]])
        .collect();
    for (classes, proof) in sets.iter().zip(reasoner.prove_equal(&pairs)) {
        findings.extend(finding(context, classes, &proof).map(|finding| finding.age(Age::New)));
    }
    findings
}

/// The sets of equal classes that are news, beyond those of a taxonomy that has been `reported`.
fn unstated(
    context: &Context<'_>,
    taxonomy: &Taxonomy<'_>,
    reported: Option<&Taxonomy<'_>>,
) -> Vec<Vec<TermId>> {
    if taxonomy.equivalences().next().is_none() {
        return Vec::new();
    }
    let mut known = known_equal(context);
    for pair in reported
        .into_iter()
        .flat_map(Taxonomy::equivalences)
        .flat_map(|classes| classes.windows(2))
    {
        known.union(pair[0].index(), pair[1].index());
    }
    let sets = taxonomy
        .equivalences()
        .map(|classes| one_of_each(context, classes, &known));
    let mut sets: Vec<Vec<TermId>> = sets.filter(|classes| classes.len() > 1).collect();
    sets.sort_by_key(|classes| context.ontology.terms.text(classes[0]));
    sets
}

fn finding(context: &Context<'_>, classes: &[TermId], proof: &Proof) -> Option<Diagnostic> {
    let message = format!(
        "{} turn out to be the same class",
        argument::listed(context, classes)
    );
    let finding = argument::finding(context, LINT.code, message, proof)?
        .help("add what tells them apart, or state that they are equivalent");
    Some(classes.iter().fold(finding, |finding, &class| {
        finding.term(context.naming.full(class))
    }))
}

/// Joins the terms that are stated to be equal, that lie on one cycle, or that the imports make equal.
fn known_equal(context: &Context<'_>) -> UnionFind<usize> {
    let (terms, graph) = (&context.ontology.terms, &context.ontology.graph);
    let mut known = UnionFind::new(terms.len());
    let mut join = |a: TermId, b: TermId| {
        if terms.is_iri(a) && terms.is_iri(b) {
            known.union(a.index(), b.index());
        }
    };
    for statement in graph
        .with_predicate(vocab::EQUIVALENT_CLASS)
        .filter(|s| context.is_evidence(s))
    {
        join(statement.subject, statement.object);
    }

    let hierarchy = context.hierarchy(vocab::SUBCLASS_OF);
    let mut first_members: HashMap<u32, TermId> = HashMap::default();
    for link in hierarchy
        .links
        .iter()
        .filter(|link| terms.is_iri(link.statement.subject))
    {
        let class = link.statement.subject;
        let component = hierarchy.reduction.component(link.edge.from);
        if component == hierarchy.reduction.component(link.edge.to) {
            join(class, *first_members.entry(component).or_insert(class));
        }
    }

    for classes in context
        .external_reasoner()
        .taxonomy_of_definitions(Inferences::All)
        .equivalences()
    {
        for pair in classes.windows(2) {
            join(pair[0], pair[1]);
        }
    }
    known
}

/// One class from each set that is `known` to be equal: those of the sources first, then by IRI.
fn one_of_each(context: &Context<'_>, classes: &[TermId], known: &UnionFind<usize>) -> Vec<TermId> {
    let (terms, graph) = (&context.ontology.terms, &context.ontology.graph);
    let is_own = |class| {
        graph
            .about(class)
            .iter()
            .any(|statement| context.is_own(statement))
    };
    let mut classes = classes.to_vec();
    classes.sort_by_cached_key(|&class| (!is_own(class), terms.text(class)));
    let mut seen = HashSet::default();
    classes.retain(|class| seen.insert(known.find(class.index())));
    classes
}
