//! Puts a proof into words: a finding that shows each statement as a sentence, at its place.

use super::Context;
use crate::diagnostic::{Code, Diagnostic, counted};
use crate::owl::{Assertion, Axiom, Characteristic, Decoder};
use crate::rdf::{Statement, TermId, vocab};
use crate::reason::Proof;

/// The names that a sentence lists before it counts the rest.
const LISTED: usize = 8;

/// A finding at the first statement of `proof` that a source makes, with the other steps as its
/// related places. `None` if the merged ontology has no part in the proof.
pub(super) fn finding(
    context: &Context<'_>,
    code: Code,
    message: String,
    proof: &Proof,
) -> Option<Diagnostic> {
    let mut steps = proof.statements(context.ontology).enumerate();
    let Some((place, own)) = steps.find(|(_, statement)| context.is_own(statement)) else {
        return finding_in_import(context, code, message, proof)
            .filter(|_| context.merges_external);
    };
    let finding = Diagnostic::new(code, own.span, message).label(sentence(context, own, proof));
    // If the argument starts in an import, it is shown whole, so that it still reads in order.
    if place == 0 {
        Some(with_steps(context, finding, proof, 1))
    } else {
        Some(with_steps(context, finding, proof, 0))
    }
}

/// A finding at the first statement of a `proof` in which no source has a part.
pub(super) fn finding_in_import(
    context: &Context<'_>,
    code: Code,
    message: String,
    proof: &Proof,
) -> Option<Diagnostic> {
    let first = proof.statements(context.ontology).next()?;
    let finding = Diagnostic::new(code, first.span, message).label(sentence(context, first, proof));
    Some(with_steps(context, finding, proof, 1))
}

/// Adds the steps of `proof` after the first `skipped`.
pub(super) fn with_steps(
    context: &Context<'_>,
    mut finding: Diagnostic,
    proof: &Proof,
    skipped: usize,
) -> Diagnostic {
    for step in proof.statements(context.ontology).skip(skipped) {
        finding = finding.related(step.span, sentence(context, step, proof));
    }
    if proof.is_partial
        && let Some(last) = finding.related.last_mut()
    {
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
    if terms.len() > LISTED {
        names.push(counted(terms.len() - LISTED, "other"));
    }

    match names.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => names.concat(),
    }
}

fn quoted(context: &Context<'_>, term: TermId) -> String {
    format!("`{}`", context.naming.name(term))
}

fn sentence(context: &Context<'_>, statement: &Statement, proof: &Proof) -> String {
    let name = |term| quoted(context, term);
    let [subject, predicate, object] = statement.triple().map(name);
    let Ok(Some(axiom)) = Decoder::from(context.ontology).axiom(statement) else {
        return format!("{subject} has the value {object} for {predicate}");
    };
    // Of a long list, only the members that the argument uses.
    let used = |members: &[TermId]| {
        let mut used = members.to_vec();
        used.retain(|&member| proof.passes_through(member));
        if used.len() < 2 {
            members.to_vec()
        } else {
            used
        }
    };

    match axiom {
        Axiom::SubClassOf {
            sup: vocab::NOTHING,
            ..
        } => format!("nothing belongs to {subject}"),
        Axiom::SubClassOf { .. } => format!("{subject} is a subclass of {object}"),
        Axiom::EquivalentClasses(_)
        | Axiom::DatatypeDefinition { .. }
        | Axiom::EquivalentProperties(..) => {
            format!("{subject} means the same as {object}")
        }
        Axiom::Definition { .. } => format!("{subject} is defined by this {predicate}"),
        Axiom::DisjointClasses(members) => match &used(&members)[..] {
            pair @ [_, _] => format!("nothing is both {}", listed(context, pair)),
            more => format!("nothing is in two of {}", listed(context, more)),
        },
        Axiom::DisjointUnion { members, .. } => {
            format!(
                "{subject} divides into {}, with no overlap",
                listed(context, &members)
            )
        }
        Axiom::SubPropertyOf { .. } => format!("{subject} is a subproperty of {object}"),
        Axiom::PropertyChain { chain, .. } => {
            let steps: Vec<String> = chain.into_iter().map(name).collect();
            format!("{} implies {subject}", steps.join(" followed by "))
        }
        Axiom::Domain { .. } => format!("whatever has a value for {subject} belongs to {object}"),
        Axiom::Range { .. } => format!("every value of {subject} belongs to {object}"),
        Axiom::InverseProperties(..) => format!("{subject} is the inverse of {object}"),
        Axiom::Characteristic { characteristic, .. } => of_characteristic(characteristic, &subject),
        Axiom::DisjointProperties(_, members) => match &used(&members)[..] {
            pair @ [_, _] => format!("nothing has the same value for {}", listed(context, pair)),
            more => format!(
                "nothing has the same value for two of {}",
                listed(context, more)
            ),
        },
        Axiom::HasKey { properties, .. } => format!(
            "two members of {subject} that share a value for {} are the same",
            listed(context, &properties)
        ),
        Axiom::SameIndividual(_) => format!("{subject} is the same as {object}"),
        Axiom::DifferentIndividuals(members) => match members[..] {
            [a, b] => format!("{} is different from {}", name(a), name(b)),
            _ => format!("{} are different", listed(context, &used(&members))),
        },
        Axiom::NegativeAssertion(Assertion {
            property,
            subject,
            value,
            ..
        }) => {
            format!(
                "{} does not have the value {} for {}",
                name(subject),
                name(value),
                name(property)
            )
        }
        Axiom::ClassAssertion { .. } => {
            format!("{subject} belongs to {object}")
        }
        _ => format!("{subject} has the value {object} for {predicate}"),
    }
}

fn of_characteristic(characteristic: Characteristic, property: &str) -> String {
    match characteristic {
        Characteristic::Functional => format!("nothing has two values for {property}"),
        Characteristic::InverseFunctional => format!("no two things share a value for {property}"),
        Characteristic::Reflexive => format!("{property} relates everything to itself"),
        Characteristic::Irreflexive => format!("{property} relates nothing to itself"),
        Characteristic::Symmetric => format!("{property} holds in both directions"),
        Characteristic::Asymmetric => format!("{property} never holds in both directions"),
        Characteristic::Transitive => format!("{property} is transitive"),
    }
}
