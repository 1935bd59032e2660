//! `unsatisfiable-property`.

use crate::check::lint::Group;
use crate::check::{Context, Level, Lint, argument};
use crate::diagnostic::{Code, Diagnostic};
use crate::edition::Age;
use crate::rdf::TermId;
use crate::reason::{Entity, Failure};

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::UnsatisfiableProperty,
    group: Group::Logic,
    default: Level::Deny,
    // It is a contradiction, and so an error in every edition.
    age: Age::Established,
    what: "A property for which nothing can have a value.",
    why: "Its first use makes a class unsatisfiable, or the ontology inconsistent. Most often it has \
          two disjoint domains or ranges: several of those mean all of them, not any. Properties that \
          fail only because of this one are listed with it, and a property that fails because of a \
          class is listed with that class.",
    failing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\n\
         ex:Fruit\ntype:> Class\n\n\
         ex:Vegetable\ntype:> Class\ndisjointWith:> ex:Fruit\n\n\
         ex:growsOn\ntype:> ObjectProperty\ndomain:> ex:Fruit\ndomain:> ex:Vegetable\n",
    )],
    passing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\n\
         ex:Fruit\ntype:> Class\n\n\
         ex:Vegetable\ntype:> Class\ndisjointWith:> ex:Fruit\n\n\
         ex:growsOn\ntype:> ObjectProperty\ndomain:>> ex:Fruit or ex:Vegetable\n",
    )],
    check: Some(check),
};

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let Some(failures) = context.failures() else {
        return Vec::new();
    };
    let is_listed_with_class = |failure: &&Failure| {
        matches!(failure.root, Entity::Class(_))
            && context.levels.of(Code::UnsatisfiableClass) != Level::Allow
    };
    let unlisted = failures
        .all
        .iter()
        .filter(|failure| !is_listed_with_class(failure));

    let findings = unlisted.filter_map(|failure| {
        let mut properties = failure
            .entities()
            .filter(|entity| matches!(entity, Entity::Property(_)));
        let first = properties.next()?;
        let others: Vec<TermId> = properties.map(Entity::term).collect();
        let proof = context.reasoner().prove_failure(failures, failure, first);
        let message = format!(
            "nothing can have a value for `{}`",
            context.naming.name(first.term())
        );
        let advice =
            "no use of the property could satisfy all these statements, so correct one of them";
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
