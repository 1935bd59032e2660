//! `unsatisfiable-class`.

use crate::check::lint::Group;
use crate::check::{Context, Level, Lint, argument};
use crate::diagnostic::{Code, Diagnostic, FormerFinding};
use crate::edition::Age;
use crate::rdf::TermId;
use crate::reason::{Entity, Failure, Failures};

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::UnsatisfiableClass,
    group: Group::Logic,
    default: Level::Deny,
    age: Age::Established,
    what: "A class that can have no members, because what is said about it cannot all be true.",
    why: "Reasoners treat such a class as a subclass of every other, and one member makes the whole \
          ontology inconsistent. The finding shows the statements that clash, none of which could be \
          left out, as an argument that starts from the class. One of them is wrong: often a domain, \
          a range or a disjointness that says more than was meant. Classes that fail only because of \
          this one are listed with it.",
    failing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\n\
         ex:Fruit\ntype:> Class\n\n\
         ex:Vegetable\ntype:> Class\ndisjointWith:> ex:Fruit\n\n\
         ex:Tomato\ntype:> Class\nsubClassOf:> ex:Fruit\nsubClassOf:> ex:Vegetable\n",
    )],
    passing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\n\
         ex:Fruit\ntype:> Class\n\n\
         ex:Vegetable\ntype:> Class\ndisjointWith:> ex:Fruit\n\n\
         ex:Tomato\ntype:> Class\nsubClassOf:> ex:Fruit\n",
    )],
    check: Some(check),
};

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let Some(failures) = context.failures() else {
        return Vec::new();
    };
    let of_classes = failures
        .all
        .iter()
        .filter(|failure| matches!(failure.root, Entity::Class(_)) && !failure.root.must_exist());
    of_classes
        .filter_map(|failure| finding(context, failures, failure))
        .collect()
}

fn finding(context: &Context<'_>, failures: &Failures, failure: &Failure) -> Option<Diagnostic> {
    let class = failure.root.term();
    let proof = context
        .reasoner()
        .prove_failure(failures, failure, failure.root);
    let message = format!("`{}` can have no members", context.naming.name(class));
    let finding = argument::finding(context, LINT.code, message, &proof)?;

    let dependants = failure
        .entities()
        .skip(1)
        .filter(|entity| !entity.must_exist());
    let dependants: Vec<TermId> = dependants.map(Entity::term).collect();
    let advice = "no member could satisfy all these statements, so correct one of them";
    let mut finding = argument::with_dependants(context, finding, class, &dependants, advice);

    // A property that fails with the class is named in the help alone.
    let classes = |entities: &[Entity]| -> Vec<String> {
        let is_class =
            |entity: &&Entity| matches!(entity, Entity::Class(_)) && !entity.must_exist();
        let classes = entities.iter().filter(is_class);
        classes
            .map(|class| context.naming.full(class.term()))
            .collect()
    };
    finding.terms.truncate(1);
    finding.terms.extend(classes(&failure.dependants));

    // Release 0.1 listed only what the saturation finds.
    let further = classes(&failure.further_dependants);
    if !further.is_empty() {
        finding.formerly.push(FormerFinding {
            code: LINT.code,
            terms: finding.terms.clone(),
        });
        finding.terms.extend(further);
    }
    Some(finding)
}
