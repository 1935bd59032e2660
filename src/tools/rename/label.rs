//! Gives a term another label.

use std::borrow::Cow;

use super::{Renaming, comments, editable_files, refusal, require_no_errors};
use crate::compile::Analysis;
use crate::diagnostic::excerpt;
use crate::error::Error;
use crate::names::label_key;
use crate::rdf::{Statement, TermId, vocab};
use crate::source::Role;
use crate::syntax::Spellings;
use crate::tools::hashes::Hashes;

/// The label that a user means who names `term` by `name`: that very one, or else its main label.
pub(crate) fn current_label(
    analysis: &Analysis,
    term: TermId,
    name: &str,
) -> Result<String, Error> {
    let unquoted = name.trim_matches('\'');
    let has = |label: &&str| {
        analysis
            .bearers(label)
            .iter()
            .any(|&(bearer, _)| bearer == term)
    };
    let label = [name, unquoted]
        .into_iter()
        .find(has)
        .or(analysis.naming().for_messages().label(term));
    match label {
        Some(label) => Ok(label_key(label).into_owned()),
        None => Err(Error::usage(format!("`{}` has no label", excerpt(name)))),
    }
}

/// Changes the label in each language in which the term has it. The analysis must have its occurrences.
pub(crate) fn rename_label(
    spellings: &Spellings<'_>,
    analysis: &Analysis,
    term: TermId,
    [old, new]: [&str; 2],
) -> Result<Renaming, Error> {
    require_no_errors(analysis)?;
    require_free(analysis, term, [old, new])?;
    let ontology = &analysis.ontology;
    let is_the_label = |statement: &Statement| states_label(analysis, statement, term, old);

    let mut edits = Vec::new();
    for statement in ontology
        .as_written()
        .filter(|statement| is_the_label(statement))
    {
        if analysis.workspace.sources.role(statement.span) == Role::Import {
            return Err(refusal(
                analysis,
                statement.span,
                "gives the label, and hootc never edits an import",
            ));
        }
        // Several syntaxes annotate a statement without repeating it.
        let may_be_implied = statement.predicate == vocab::ANNOTATED_TARGET;
        let of_literal = spellings
            .replace_text(statement, new)
            .filter(|edits| may_be_implied || !edits.is_empty());
        edits.extend(of_literal.ok_or_else(|| refusal(analysis, statement.span, NO_WAY))?);
    }

    for file in editable_files(analysis) {
        for occurrence in spellings.of_term(term, file.id) {
            // The heading of a table may be in another letter case.
            let written = unescaped(file.slice(occurrence.span)).to_lowercase();
            if occurrence.form.is_label() && label_key(&written) == unescaped(old).to_lowercase() {
                let of_label = spellings.replace_label(occurrence, old, new);
                edits.extend(of_label.ok_or_else(|| refusal(analysis, occurrence.span, NO_WAY))?);
            }
        }
        edits.extend(comments::relabelled(
            spellings,
            analysis,
            file,
            term,
            [old, new],
        ));
    }

    let mut renaming = Renaming::confirmed(analysis, edits, |after| {
        let hashes = Hashes::new(&ontology.terms, |iri| Some(Cow::Borrowed(iri)));
        let expected = ontology.as_written().map(|statement| {
            let mut object = hashes.of(statement.object);
            if is_the_label(statement) {
                let text = ontology.terms.text(statement.object);
                object =
                    hashes.with_text(statement.object, text, &text.replacen(text.trim(), new, 1));
            }
            (hashes.with_object(statement, object), statement.span)
        });
        let found = Hashes::new(&after.ontology.terms, |iri| Some(Cow::Borrowed(iri)));
        [expected.collect(), found.of_all(&after.ontology)]
    })?;
    renaming.note_mentions(analysis, &[&format!("\"{old}\""), &format!("'{old}'")]);
    Ok(renaming)
}

const NO_WAY: &str = "has no way to write the new label";

/// Without the characters that escapes and doubled quotes add to a label, and those that they protect.
fn unescaped(label: &str) -> String {
    label.replace(['\\', '"'], "")
}

fn require_free(analysis: &Analysis, term: TermId, [old, new]: [&str; 2]) -> Result<(), Error> {
    if new.is_empty() || new.trim() != new || new.contains(char::is_control) {
        return Err(Error::usage(
            "a label is one line of text, with no space at either end",
        ));
    }
    if old == new {
        return Err(Error::usage(format!(
            "the label is `{}` already",
            excerpt(new)
        )));
    }
    let mut bearers = analysis.bearers(new).into_iter();
    match bearers.find(|&(bearer, _)| bearer != term) {
        Some((bearer, span)) => {
            let name = analysis.naming().identifier(bearer);
            Err(refusal(
                analysis,
                span,
                &format!("gives that label to `{name}` already"),
            ))
        }
        None => Ok(()),
    }
}

/// Whether a statement gives the label to the term, or repeats it in order to annotate that.
fn states_label(analysis: &Analysis, statement: &Statement, term: TermId, label: &str) -> bool {
    let (terms, graph) = (&analysis.ontology.terms, &analysis.ontology.graph);
    let (subject, property) = if statement.predicate == vocab::ANNOTATED_TARGET {
        let said = |predicate| graph.object(statement.subject, predicate);
        (
            said(vocab::ANNOTATED_SOURCE),
            said(vocab::ANNOTATED_PROPERTY),
        )
    } else {
        (Some(statement.subject), Some(statement.predicate))
    };
    subject == Some(term)
        && property.is_some_and(|property| analysis.gives_labels(property))
        && terms
            .literal(statement.object)
            .is_some_and(|literal| label_key(literal.text) == label)
}
