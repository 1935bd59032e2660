//! Applies the findings' edits, in memory, and keeps only those that a second compilation confirms.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};
use xxhash_rust::xxh3::xxh3_128;

use super::rewrite::Rewrite;
use crate::compile::{Analysis, analyze};
use crate::diagnostic::{Diagnostic, Edit, Remedy};
use crate::error::Error;
use crate::names::iri::strip_misspelt;
use crate::product::{Compilation, build};
use crate::project::Project;
use crate::rdf::{Statement, Suffix, Term, TermId, vocab};
use crate::source::{FileId, Span};

/// One fix may uncover another, as when a removed statement leaves a prefix unused.
const ROUNDS: usize = 64;
/// How often a round may halve its edits to find those that cannot be confirmed.
const TRIALS: usize = 32;

/// A project as its fixes leave it.
#[derive(Debug)]
pub(crate) struct Repair {
    pub(crate) compilation: Compilation,
    pub(crate) files: Rewrite,
    pub(crate) findings_fixed: usize,
}

pub(crate) fn fix(project: &Project) -> Result<Repair, Error> {
    let mut fixed = Repair {
        compilation: build(project)?,
        files: Rewrite::default(),
        findings_fixed: 0,
    };
    for _ in 0..ROUNDS {
        let candidates = apart(&fixed.compilation.diagnostics);
        if candidates.is_empty() {
            break;
        }
        let before = Snapshot::of(&fixed.compilation.workspace.project)?;
        let (mut accepted, mut contents) = (Vec::new(), Rewrite::default());
        let mut untried = vec![&candidates[..]];
        for _ in 0..TRIALS {
            let Some(batch) = untried.pop() else { break };
            let trial = [&accepted[..], batch].concat();
            match before.confirmed(&trial)? {
                Some(new) => (accepted, contents) = (trial, new),
                None if batch.len() > 1 => {
                    untried.extend([&batch[batch.len() / 2..], &batch[..batch.len() / 2]]);
                }
                None => {}
            }
        }
        if accepted.is_empty() {
            break;
        }
        fixed.findings_fixed += accepted.len();
        fixed.files.extend(contents);
        fixed.compilation = build(&fixed.files.applied_to(project))?;
    }
    // What is left could not be confirmed, so it is only advice.
    fixed
        .compilation
        .diagnostics
        .iter_mut()
        .for_each(|finding| finding.edits.clear());
    Ok(fixed)
}

/// The fixable findings whose edits do not touch those of an earlier one.
fn apart(findings: &[Diagnostic]) -> Vec<&Diagnostic> {
    let mut taken: BTreeMap<(FileId, u32), u32> = BTreeMap::new();
    let fits = |finding: &&Diagnostic| {
        let overlaps = |Edit { span, .. }: &Edit| {
            let previous = taken
                .range((span.file, 0)..(span.file, span.end.max(span.start + 1)))
                .next_back();
            previous.is_some_and(|(_, &end)| end > span.start)
        };
        let fits = !finding.edits.is_empty() && !finding.edits.iter().any(overlaps);
        taken.extend(
            finding
                .edits
                .iter()
                .filter(|_| fits)
                .map(|Edit { span, .. }| ((span.file, span.start), span.end.max(span.start + 1))),
        );
        fits
    };
    let mut apart: Vec<&Diagnostic> = findings.iter().filter(fits).collect();
    // Another fix may give a prefix its first use, so prefixes are tried last.
    apart.sort_by_key(|finding| matches!(finding.remedy, Some(Remedy::RemovePrefix(_))));
    apart
}

/// A linked project, to compare statements with another.
struct Snapshot {
    analysis: Analysis,
}

impl Snapshot {
    fn of(project: &Project) -> Result<Self, Error> {
        analyze(project).map(|analysis| Self { analysis })
    }

    /// The edited files, if the edits change the statements as the findings' remedies say and in no other way.
    fn confirmed(&self, findings: &[&Diagnostic]) -> Result<Option<Rewrite>, Error> {
        let mut edits: Vec<&Edit> = findings.iter().flat_map(|finding| &finding.edits).collect();
        edits.sort_by_key(|edit| edit.span);
        edits.dedup();
        let workspace = &self.analysis.workspace;
        let mut contents = Rewrite::default();
        for edits in edits.chunk_by(|a, b| a.span.file == b.span.file) {
            let file = &workspace.sources[edits[0].span.file];
            let edits = edits.iter().map(|edit| (edit.span.range(), &*edit.text));
            if contents.edit(file, edits).is_err() {
                return Ok(None);
            }
        }

        let after = Self::of(&contents.applied_to(&workspace.project))?;
        let plan = Plan::new(findings);
        let (expected, dispensable) = self.fingerprints(&plan, true);
        let (found, _) = after.fingerprints(&plan, false);
        let is_as_planned = expected.is_subset(&found)
            && found
                .iter()
                .all(|print| expected.contains(print) || dispensable.contains(print));
        Ok(
            (is_as_planned && after.analysis.error_count() <= self.analysis.error_count())
                .then_some(contents),
        )
    }

    /// A hash of each statement, blind to blank nodes' identity and to the namespaces that the plan
    /// corrects. With `apply_plan`, the statements that go with a removed one are set apart.
    fn fingerprints(&self, plan: &Plan<'_>, apply_plan: bool) -> (HashSet<u128>, HashSet<u128>) {
        let ontology = &self.analysis.ontology;
        let terms = &ontology.terms;
        let iri = |iri: &str| {
            plan.namespaces
                .iter()
                .find_map(|&(old, new)| Some([new, strip_misspelt(iri, old, new)?].concat()))
                .unwrap_or_else(|| iri.into())
        };
        let text = |term: TermId| match terms.get(term) {
            Term::Iri(text) => iri(text),
            Term::Blank => "_".into(),
            Term::Literal(literal) => match literal.suffix {
                Suffix::Language(language) => format!("\"{}\"@{language}", literal.text),
                suffix => format!(
                    "\"{}\"^^{}",
                    literal.text,
                    iri(terms.text(suffix.datatype().unwrap_or(vocab::STRING)))
                ),
            },
        };
        let is_removed = |statement: &Statement| {
            let is_named = |finding: &&Diagnostic| {
                terms.is_blank(statement.object)
                    || finding
                        .terms
                        .get(1)
                        .is_some_and(|object| object == terms.text(statement.object))
            };
            apply_plan
                && matches!(
                    statement.predicate,
                    vocab::SUBCLASS_OF | vocab::SUBPROPERTY_OF
                )
                && plan.removals.get(&statement.span).is_some_and(is_named)
        };
        let all = || ontology.graph.statements().iter().chain(&ontology.repeats);
        let mut orphans = HashSet::default();
        let mut pending: Vec<TermId> = all()
            .filter(|statement| is_removed(statement))
            .flat_map(|statement| [statement.subject, statement.object])
            .collect();
        while let Some(node) = pending.pop() {
            if terms.is_blank(node) && orphans.insert(node) {
                pending.extend(
                    ontology
                        .graph
                        .about(node)
                        .iter()
                        .map(|statement| statement.object),
                );
            }
        }
        let (mut kept, mut dispensable) = (HashSet::default(), HashSet::default());
        for statement in all().filter(|statement| !is_removed(statement)) {
            let mut parts = statement.key().map(text);
            if let Some(target) = plan
                .links
                .get(&statement.span)
                .filter(|_| apply_plan && terms.is_literal(statement.object))
            {
                parts[2] = iri(target);
            }
            if apply_plan && let Some(datatype) = plan.datatypes.get(&statement.span) {
                parts[2] = format!("\"{}\"^^{datatype}", terms.text(statement.object));
            }
            if orphans.contains(&statement.subject) {
                &mut dispensable
            } else {
                &mut kept
            }
            .insert(xxh3_128(parts.join("\0").as_bytes()));
        }
        (kept, dispensable)
    }
}

/// The remedies of some findings, by what they change.
#[derive(Default)]
struct Plan<'a> {
    removals: HashMap<Span, &'a Diagnostic>,
    links: HashMap<Span, &'a str>,
    datatypes: HashMap<Span, &'a str>,
    namespaces: Vec<(&'a str, &'a str)>,
}

impl<'a> Plan<'a> {
    fn new(findings: &[&'a Diagnostic]) -> Self {
        let mut plan = Self::default();
        for &finding in findings {
            match &finding.remedy {
                Some(Remedy::RemoveStatement(spans)) => {
                    plan.removals
                        .extend(spans.iter().map(|&span| (span, finding)));
                }
                Some(Remedy::MakeLink { span, target }) => _ = plan.links.insert(*span, target),
                Some(Remedy::AddDatatype { span, datatype }) => {
                    plan.datatypes.insert(*span, datatype);
                }
                Some(Remedy::ReplaceNamespace { old, new, .. }) => plan.namespaces.push((old, new)),
                Some(Remedy::RemovePrefix(_)) | None => {}
            }
        }
        plan.namespaces.sort_unstable();
        plan.namespaces.dedup();
        plan
    }
}
