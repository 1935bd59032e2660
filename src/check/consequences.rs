//! One cause gives one finding. This settles what follows from the findings of another lint.

use foldhash::{HashMap, HashSet};

use super::context::logic::CONTRADICTIONS;
use super::duplicates::{Duplicate, duplicates};
use super::{Context, Level, lint_of};
use crate::diagnostic::{Code, Diagnostic, FormerFinding, NamespaceTypo, Remedy, Severity};
use crate::edition::Age;
use crate::names::iri;
use crate::rdf::Ontology;
use crate::source::{FileId, Span};

pub(super) fn fold(context: &Context<'_>, findings: &mut Vec<Diagnostic>) {
    fold_into_duplicates(context, findings);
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

/// Drops each warning that needs both files of a duplicate, and one of two findings that are alike.
fn fold_into_duplicates(context: &Context<'_>, findings: &mut Vec<Diagnostic>) {
    if !findings
        .iter()
        .any(|finding| finding.code == Code::DuplicateOntology)
    {
        return;
    }
    let mut originals: HashMap<FileId, FileId> = HashMap::default();
    for Duplicate { original, copy, .. } in duplicates(context) {
        let original = *originals.entry(original).or_insert(original);
        originals.insert(copy, original);
    }
    let shared = shared_places(context);

    let mut first_files = HashMap::default();
    findings.retain(|finding| {
        if finding.code == Code::DuplicateOntology || CONTRADICTIONS.contains(&finding.code) {
            return true;
        }
        if !outranks_duplicate(context, finding.code)
            && needs_two_copies(finding, &originals, &shared)
        {
            return false;
        }

        let file = finding.span.file;
        match originals.get(&file) {
            Some(&original) if !finding.terms.is_empty() => {
                let rule = finding.rule.as_ref().map(|rule| rule.name.clone());
                let key = (original, finding.code, rule, finding.terms.clone());
                *first_files.entry(key).or_insert(file) == file
            }
            _ => true,
        }
    });
}

/// A fault of the merged ontology must not pass as a warning, only because its cause is known.
fn outranks_duplicate(context: &Context<'_>, code: Code) -> bool {
    lint_of(code).is_some_and(|lint| lint.default == Level::Deny)
        || context.levels.of(code) > context.levels.of(Code::DuplicateOntology)
}

/// In order, the places that say only what another file says too.
fn shared_places(context: &Context<'_>) -> Vec<Span> {
    let ontology = context.ontology;
    let mut shared = Vec::new();
    for repeat in &ontology.repeats {
        if context.is_own(repeat)
            && let Some(first) = ontology.graph.find(repeat.triple())
            && first.span.file != repeat.span.file
        {
            shared.extend([first.span, repeat.span]);
        }
    }

    // Several statements may have one span, as those of a line of Turtle do.
    let statements = ontology.graph.statements().iter();
    let exclusive: HashSet<Span> = statements
        .filter(|statement| ontology.repeats_of(statement).is_empty())
        .map(|statement| statement.span)
        .collect();
    shared.retain(|span| !exclusive.contains(span));
    shared.sort_unstable();
    shared
}

/// Whether its places lie in two files that have one original. A `shared` place needs neither.
fn needs_two_copies(
    finding: &Diagnostic,
    originals: &HashMap<FileId, FileId>,
    shared: &[Span],
) -> bool {
    let mut files_by_original: HashMap<FileId, FileId> = HashMap::default();
    let related = finding.related.iter().map(|related| related.span);
    for span in related.chain([finding.span]) {
        let after = shared.partition_point(|one| (one.file, one.start) <= (span.file, span.start));
        if shared[..after].last().is_some_and(|&one| holds(one, span)) {
            continue;
        }
        if let Some(&original) = originals.get(&span.file)
            && *files_by_original.entry(original).or_insert(span.file) != span.file
        {
            return true;
        }
    }
    false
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
