//! `inconsistent-ontology`.

use crate::check::lint::Group;
use crate::check::{Context, Level, Lint, argument};
use crate::diagnostic::{Code, Diagnostic};
use crate::edition::Age;
use crate::rdf::TermId;
use crate::reason::Entity;

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::InconsistentOntology,
    group: Group::Logic,
    default: Level::Deny,
    age: Age::Established,
    what: "Statements that contradict each other, so that no world could match the ontology.",
    why: "Everything follows from a contradiction, so reasoners refuse the whole ontology. Most often \
          an individual falls into two disjoint classes, by its types or by the domain or range of a \
          property that it is used with. The finding shows the statements that clash, none of which \
          could be left out. Individuals that fail for the same cause are listed with it.",
    failing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\n\
         ex:Fruit\ntype:> Class\n\n\
         ex:Vegetable\ntype:> Class\ndisjointWith:> ex:Fruit\n\n\
         ex:myTomato\ntype:> ex:Fruit\ntype:> ex:Vegetable\n",
    )],
    passing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\n\
         ex:Fruit\ntype:> Class\n\n\
         ex:Vegetable\ntype:> Class\ndisjointWith:> ex:Fruit\n\n\
         ex:myTomato\ntype:> ex:Fruit\n",
    )],
    check: Some(check),
};

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let Some(failures) = context.failures() else {
        return Vec::new();
    };
    let findings = failures.all.iter().filter_map(|failure| {
        // The members of an unsatisfiable class share one cause, and so one finding.
        let mut entities = failure.entities().filter(|entity| entity.must_exist());
        let first = entities.next()?;
        let others: Vec<TermId> = entities.map(Entity::term).collect();
        let message = match first {
            Entity::Class(_) | Entity::Property(_) => {
                "the ontology is inconsistent: nothing at all can exist".into()
            }
            Entity::Individual(term) => {
                format!(
                    "the ontology is inconsistent: `{}` cannot exist",
                    context.naming.name(term)
                )
            }
        };
        let proof = context.reasoner().prove_failure(failures, failure, first);
        let advice = "these statements cannot all be true, so correct one of them";
        let finding = argument::finding(context, LINT.code, message, &proof)?;
        Some(argument::with_dependants(
            context,
            finding,
            first.term(),
            &others,
            advice,
        ))
    });
    findings.collect()
}
