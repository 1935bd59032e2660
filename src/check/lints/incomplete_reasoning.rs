//! `incomplete-reasoning`.

use crate::check::lint::Group;
use crate::check::{Context, Level, Lint};
use crate::diagnostic::{Code, Diagnostic};
use crate::edition::Age;
use crate::rdf::Statement;
use crate::reason::{Entity, Gap, Omission};
use crate::source::Span;

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::IncompleteReasoning,
    group: Group::Logic,
    default: Level::Allow,
    age: Age::New,
    what: "An axiom that the reasoner could not use in full, or a question that it left open.",
    why: "What the reasoner reports is still true, but it may have missed a contradiction or a \
          parent. The summary counts these at any level. Deny this lint for a gate that passes only \
          what was decided in full. `--reasoner dl` lifts the budget of steps.",
    failing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\n\
         ex:partOf\ntype:> ObjectProperty\ntype:> TransitiveProperty\ntype:> FunctionalProperty\n",
    )],
    passing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\n\
         ex:partOf\ntype:> ObjectProperty\ntype:> TransitiveProperty\n",
    )],
    check: Some(check),
};

const LIFT_THE_BUDGET: &str =
    "`--reasoner dl` has no budget of steps, and stops only for lack of memory";

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let Some(reasoner) = context.reasoner_if_needed() else {
        return Vec::new();
    };
    let findings = reasoner
        .omissions()
        .into_iter()
        .filter_map(|omission| match omission {
            Omission::Axiom(statement, gap) => Some(of_axiom(context, statement, gap)),
            Omission::Open(entity) => of_entity(context, entity),
            Omission::OpenConsistency => {
                let message =
                    "whether the statements about individuals can all be true was left open";
                Some(Diagnostic::new(LINT.code, start(context)?, message).help(LIFT_THE_BUDGET))
            }
            Omission::Unsaturated => {
                let message = "the reasoner stopped at its limit on work";
                Some(Diagnostic::new(LINT.code, start(context)?, message))
            }
        });
    findings.collect()
}

fn of_axiom(context: &Context<'_>, statement: &Statement, gap: Gap) -> Diagnostic {
    let (why, help) = match gap {
        Gap::Rule => (
            "it is a SWRL rule",
            "say it with a property chain or a subclass axiom, if that can be done",
        ),
        Gap::BeyondEl => (
            "it is beyond OWL 2 EL",
            "`--reasoner auto` decides OWL 2 DL",
        ),
        Gap::Malformed => (
            "it is malformed",
            "`--owl-profile dl` shows what OWL 2 DL wants here",
        ),
        Gap::MixedSorts => (
            "it mixes individuals and data values",
            "an object property takes classes and individuals, and a data property datatypes and literals",
        ),
        Gap::Datatype => (
            "OWL 2 gives one of its datatypes, facets or literals no meaning",
            "use a datatype of OWL 2, such as `xsd:dateTime` for `xsd:date`, or define this one",
        ),
        Gap::NotSimple => (
            "it counts or restricts a property that is transitive or the result of a chain",
            "say this of a subproperty that is neither",
        ),
        Gap::Irregular => (
            "the result of this chain leads back to one of its links",
            "a chain's result may be its first or its last link, and may lead to no other",
        ),
        Gap::TopDataProperty => (
            "`owl:topDataProperty` may only be a superproperty",
            "name a data property of your own",
        ),
        Gap::TooLarge => (
            "it is too deep or too large",
            "name a part of it, or use a smaller number",
        ),
    };
    let message = format!("the reasoner did not use this axiom in full: {why}");
    let finding = Diagnostic::new(LINT.code, statement.span, message).help(help);
    if context.ontology.terms.is_iri(statement.subject) {
        finding.term(context.naming.full(statement.subject))
    } else {
        finding
    }
}

fn of_entity(context: &Context<'_>, entity: Entity) -> Option<Diagnostic> {
    let (term, name) = (entity.term(), context.naming.name(entity.term()));
    let message = match entity {
        Entity::Property(_) => {
            format!("whether anything can have a value for `{name}` was left open")
        }
        _ => format!("whether `{name}` can have members, or what it is below, was left open"),
    };
    let about = context.ontology.graph.about(term);
    let span = first_place(context, about).or_else(|| start(context))?;
    let finding = Diagnostic::new(LINT.code, span, message).help(LIFT_THE_BUDGET);
    Some(finding.term(context.naming.full(term)))
}

/// Those of the sources go first.
fn first_place(context: &Context<'_>, statements: &[Statement]) -> Option<Span> {
    let first = statements
        .iter()
        .min_by_key(|statement| (!context.is_own(statement), statement.span))?;
    Some(first.span)
}

/// The place for what concerns the whole ontology. It is in an import only if the sources say nothing.
fn start(context: &Context<'_>) -> Option<Span> {
    first_place(context, context.ontology.graph.statements())
}
