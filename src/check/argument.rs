//! Puts a proof into words: a finding that shows each statement as a sentence, at its place.

use super::Context;
use crate::diagnostic::{Code, Diagnostic, counted};
use crate::rdf::{Statement, TermId, owl, vocab};
use crate::reason::Proof;

/// The names that a sentence lists before it counts the rest.
const LISTED: usize = 8;

/// A finding at the first statement of `proof` that a source makes, with the other steps as its
/// related places. `None` if the sources have no part in the proof.
pub(super) fn finding(
    context: &Context<'_>,
    code: Code,
    message: String,
    proof: &Proof,
) -> Option<Diagnostic> {
    let mut steps = proof.statements(context.ontology).enumerate();
    let (place, own) = steps.find(|(_, statement)| context.is_own(statement))?;
    let finding = Diagnostic::new(code, own.span, message).label(sentence(context, own, proof));
    // If the argument starts in an import, it is shown whole, so that it still reads in order.
    Some(with_steps(context, finding, proof, usize::from(place == 0)))
}

/// Adds the steps of `proof` after the first `skipped`.
pub(super) fn with_steps(
    context: &Context<'_>,
    finding: Diagnostic,
    proof: &Proof,
    skipped: usize,
) -> Diagnostic {
    let steps = proof.statements(context.ontology).skip(skipped);
    let mut finding = steps.fold(finding, |finding, step| {
        finding.related(step.span, sentence(context, step, proof))
    });
    if let Some(last) = finding.related.last_mut().filter(|_| proof.is_partial) {
        last.message
            .push_str(", and so on: the rest is too long to show");
    }
    finding
}

/// Gives a finding about `root` its terms and its help, both of which list what fails because of it.
pub(super) fn with_dependants(
    context: &Context<'_>,
    finding: Diagnostic,
    root: TermId,
    dependants: &[TermId],
    advice: &str,
) -> Diagnostic {
    let help = match dependants {
        [] => advice.into(),
        [_] => format!(
            "{advice}; {} fails for the same cause",
            listed(context, dependants)
        ),
        _ => format!(
            "{advice}; {} fail for the same cause",
            listed(context, dependants)
        ),
    };
    let terms = std::iter::once(&root).chain(dependants);
    terms.fold(finding.help(help), |finding, &term| {
        finding.term(context.naming.full(term))
    })
}

/// "`a`, `b` and `c`", or the first few and how many more.
pub(super) fn listed(context: &Context<'_>, terms: &[TermId]) -> String {
    let mut names: Vec<String> = terms
        .iter()
        .take(LISTED)
        .map(|&term| quoted(context, term))
        .collect();
    names.extend((terms.len() > LISTED).then(|| counted(terms.len() - LISTED, "other")));
    match names.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => names.concat(),
    }
}

fn quoted(context: &Context<'_>, term: TermId) -> String {
    format!("`{}`", context.naming.name(term))
}

fn sentence(context: &Context<'_>, statement: &Statement, proof: &Proof) -> String {
    let graph = &context.ontology.graph;
    let [subject, predicate, object] = statement.triple().map(|term| quoted(context, term));
    let members = || graph.list(statement.object).unwrap_or_default();
    // Of a long list, only the members that the argument uses.
    let used = || {
        let used: Vec<TermId> = members()
            .into_iter()
            .filter(|&member| proof.passes_through(member))
            .collect();
        if used.len() < 2 { members() } else { used }
    };
    match (statement.predicate, statement.object) {
        (vocab::SUBCLASS_OF, vocab::NOTHING) => format!("nothing belongs to {subject}"),
        (vocab::SUBCLASS_OF, _) => format!("{subject} is a subclass of {object}"),
        (vocab::EQUIVALENT_CLASS | vocab::EQUIVALENT_PROPERTY, _) => {
            format!("{subject} means the same as {object}")
        }
        (vocab::DISJOINT_WITH, _) => format!("nothing is both {subject} and {object}"),
        (vocab::DISJOINT_UNION_OF, _) => {
            format!(
                "{subject} divides into {}, with no overlap",
                listed(context, &members())
            )
        }
        (vocab::MEMBERS, _) if graph.has_type(statement.subject, vocab::ALL_DISJOINT_CLASSES) => {
            let used = used();
            format!(
                "nothing is {} {}",
                if used.len() == 2 { "both" } else { "in two of" },
                listed(context, &used)
            )
        }
        (vocab::MEMBERS | vocab::DISTINCT_MEMBERS, _) => {
            format!("{} are different", listed(context, &used()))
        }
        (vocab::SUBPROPERTY_OF, _) => format!("{subject} is a subproperty of {object}"),
        (vocab::PROPERTY_CHAIN_AXIOM, _) => {
            let steps: Vec<String> = members()
                .into_iter()
                .map(|step| quoted(context, step))
                .collect();
            format!("{} implies {subject}", steps.join(" followed by "))
        }
        (vocab::DOMAIN, _) => format!("whatever has a value for {subject} belongs to {object}"),
        (vocab::RANGE, _) => format!("every value of {subject} belongs to {object}"),
        (vocab::INVERSE_OF, _) => format!("{subject} is the inverse of {object}"),
        (vocab::SAME_AS, _) => format!("{subject} is the same as {object}"),
        (vocab::DIFFERENT_FROM, _) => format!("{subject} is different from {object}"),
        (vocab::TYPE, vocab::TRANSITIVE_PROPERTY) => format!("{subject} is transitive"),
        (vocab::TYPE, vocab::REFLEXIVE_PROPERTY) => {
            format!("{subject} relates everything to itself")
        }
        (vocab::TYPE, vocab::SYMMETRIC_PROPERTY) => format!("{subject} holds in both directions"),
        (vocab::TYPE, vocab::NEGATIVE_PROPERTY_ASSERTION) => {
            let part = |predicates: &[TermId]| {
                let term = predicates
                    .iter()
                    .find_map(|&predicate| graph.object(statement.subject, predicate));
                term.map(|term| quoted(context, term)).unwrap_or_default()
            };
            let value = part(&[vocab::TARGET_INDIVIDUAL, vocab::TARGET_VALUE]);
            let (source, property) = (
                part(&[vocab::SOURCE_INDIVIDUAL]),
                part(&[vocab::ASSERTION_PROPERTY]),
            );
            format!("{source} does not have the value {value} for {property}")
        }
        (vocab::TYPE, _) => format!("{subject} belongs to {object}"),
        (constructor, _) if owl::is_constructor(constructor) => {
            format!("{subject} is defined by this {predicate}")
        }
        _ => format!("{subject} has the value {object} for {predicate}"),
    }
}
