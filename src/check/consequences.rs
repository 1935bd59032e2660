//! One cause gives one finding. This settles what follows from the findings of another lint.

use foldhash::{HashMap, HashSet};

use super::Context;
use crate::diagnostic::{Code, Diagnostic, FormerFinding, NamespaceTypo, Remedy, Severity};
use crate::edition::Age;
use crate::names::iri;
use crate::rdf::Ontology;
use crate::source::Span;

pub(super) fn fold(context: &Context<'_>, findings: &mut Vec<Diagnostic>) {
    fold_into_namespaces(context, findings);
    keep_statements_of_merged_terms(context, findings);
}

/// Drops each finding of a lint whose fault a violation reports too. It must run on what is left after
/// levels, exceptions and the baseline, so that no finding gives way to one that nobody sees.
pub(crate) fn drop_restated(findings: &mut Vec<Diagnostic>) {
    let mut violations: HashMap<(Code, &str), Vec<usize>> = HashMap::default();
    for (index, violation) in findings.iter().enumerate() {
        for &code in violation.restates {
            for term in &violation.terms {
                violations.entry((code, term)).or_default().push(index);
            }
        }
    }

    let mut replacements = Vec::new();
    for (index, finding) in findings.iter().enumerate() {
        let terms = finding.terms.iter();
        let mut candidates = terms
            .filter_map(|term| violations.get(&(finding.code, term.as_str())))
            .flatten();
        let at_its_place = candidates
            .clone()
            .find(|&&other| holds(findings[other].span, finding.span));
        let violation = at_its_place.or_else(|| {
            candidates.find(|&&other| {
                let mut related = findings[other].related.iter();
                related.any(|place| holds(place.span, finding.span))
            })
        });
        if let Some(&violation) = violation {
            replacements.push((index, violation));
        }
    }

    let mut dropped = HashSet::default();
    for (index, violation) in replacements {
        // A denied lint must still fail the run.
        if findings[index].is_error() {
            findings[violation].severity = Severity::Error;
        }
        dropped.insert(index);
    }
    let numbered = std::mem::take(findings).into_iter().enumerate();
    let kept = numbered.filter(|(index, _)| !dropped.contains(index));
    findings.extend(kept.map(|(_, finding)| finding));
}

fn holds(outer: Span, inner: Span) -> bool {
    outer.file == inner.file && outer.start <= inner.start && inner.end <= outer.end
}

/// A term with two labels may be two terms. What seems redundant by its statements then is not.
fn keep_statements_of_merged_terms(context: &Context<'_>, findings: &mut [Diagnostic]) {
    let Ontology { terms, graph, .. } = context.ontology;
    let doubtful: HashSet<Span> = findings
        .iter()
        .filter(|finding| finding.code == Code::MultipleLabels)
        .filter_map(|finding| terms.find_iri(finding.terms.first()?))
        .flat_map(|term| graph.about(term))
        .map(|statement| statement.span)
        .collect();

    for finding in findings {
        let is_doubtful = doubtful.contains(&finding.span)
            || finding
                .related
                .iter()
                .any(|step| doubtful.contains(&step.span));
        if is_doubtful && matches!(finding.remedy, Some(Remedy::RemoveStatement(_))) {
            finding.remedy = None;
            finding.edits.clear();
            finding.help = Some(
                "a term here has two labels and may be two terms, so `--fix` keeps this; settle that first"
                    .into(),
            );
        }
    }
}

/// The terms of a misspelt namespace are not also undeclared, and its prefix is not also in conflict.
fn fold_into_namespaces(context: &Context<'_>, findings: &mut Vec<Diagnostic>) {
    let mut causes: Vec<Diagnostic> = findings
        .extract_if(.., |finding| finding.namespace_typo.is_some())
        .collect();

    findings.retain(|finding| {
        let mut is_explained = false;
        for cause in &mut causes {
            // What failed an older project must not become a warning, only because its cause is now known.
            let is_as_severe = cause.age == Age::Established
                || context.levels.of_new(cause.code) >= context.levels.of(finding.code);
            if !is_as_severe || !follows_from(finding, cause) {
                continue;
            }
            is_explained = true;
            if cause.age == Age::New {
                cause.formerly.push(FormerFinding {
                    code: finding.code,
                    terms: finding.terms.clone(),
                });
            }
        }
        !is_explained
    });
    findings.append(&mut causes);
}

fn follows_from(finding: &Diagnostic, cause: &Diagnostic) -> bool {
    let Some(NamespaceTypo { written, meant }) = cause.namespace_typo.as_deref() else {
        return false;
    };
    match (finding.code, &finding.terms[..]) {
        (Code::UndeclaredTerm, [term]) => iri::strip_misspelt(term, written, meant).is_some(),
        (Code::ConflictingPrefix, namespaces) => {
            namespaces.contains(written) && namespaces.contains(meant)
        }
        _ => false,
    }
}
