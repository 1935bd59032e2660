//! Gives a term another IRI.

use std::borrow::Cow;

use foldhash::HashMap;

use super::{Renaming, comments, editable_files, refusal, require_no_errors};
use crate::compile::Analysis;
use crate::diagnostic::{Edit, counted, excerpt};
use crate::error::Error;
use crate::names::iri;
use crate::rdf::{Form, Ontology, Statement, TermId, obo};
use crate::source::{Role, Span};
use crate::syntax::Spellings;
use crate::tools::hashes::Hashes;

/// Stands for the term on both sides of the comparison. It is no IRI.
const RENAMED: &str = "the renamed term";

/// What a user means by the new name of `term`: an IRI, a prefixed name, an OBO id, or a local name
/// in the namespace that the term has.
pub(crate) fn new_iri(analysis: &Analysis, term: TermId, name: &str) -> Result<String, Error> {
    let old = analysis.ontology.terms.text(term);
    let in_brackets = name
        .strip_prefix('<')
        .and_then(|rest| rest.strip_suffix('>'));
    let new = match (in_brackets, name.split_once(':')) {
        (Some(iri), _) => iri.to_owned(),
        (None, None) => [namespace_for(old, name), name].concat(),
        (None, Some(_)) if iri::is_url(name) || name.starts_with("urn:") => name.to_owned(),
        (None, Some((prefix, local))) => {
            match analysis.prefixes.iter().find(|&(own, _)| own == prefix) {
                Some((_, namespace)) => [namespace, local].concat(),
                None if has_obo_ids(analysis) => format!("{}{prefix}_{local}", obo::OBO),
                None => {
                    let prefix = excerpt(prefix);
                    return Err(Error::usage(format!(
                        "the prefix `{prefix}` is not declared; write the whole IRI between `<` and `>`"
                    )));
                }
            }
        }
    };
    if name.is_empty() || iri::check(&new).is_err() {
        return Err(Error::usage(format!(
            "`{}` is not a valid IRI; to change a label, add `--label`",
            excerpt(&new)
        )));
    }
    Ok(new)
}

/// The part of `old` that stays if the new name is bare. A number replaces only that of an OBO id.
fn namespace_for<'i>(old: &'i str, name: &str) -> &'i str {
    let (namespace, local) = iri::split(old);
    let is_number = name.bytes().all(|byte| byte.is_ascii_digit());
    match local.rfind('_') {
        Some(end) if namespace == obo::OBO && is_number => &old[..=namespace.len() + end],
        _ => namespace,
    }
}

fn has_obo_ids(analysis: &Analysis) -> bool {
    let terms = &analysis.ontology.terms;
    terms
        .ids()
        .any(|term| terms.is_iri(term) && terms.text(term).starts_with(obo::OBO))
}

/// The analysis must have its occurrences.
pub(crate) fn rename_iri(
    spellings: &Spellings<'_>,
    analysis: &Analysis,
    term: TermId,
    new: &str,
) -> Result<Renaming, Error> {
    require_no_errors(analysis)?;
    let old = analysis.ontology.terms.text(term);
    require_own_and_free(analysis, term, new)?;

    let mut edits = Vec::new();
    let mut ids = HashMap::default();
    for file in editable_files(analysis) {
        let occurrences = spellings.of_term(term, file.id);
        let mut written = vec![old];
        for occurrence in occurrences.filter(|occurrence| occurrence.form == Form::Name) {
            let (span, name) = (occurrence.span, file.slice(occurrence.span));
            let Some(of_name) = spellings.replace_name(span, old, new) else {
                let reason = format!("has no way to write <{new}> in that place");
                return Err(refusal(analysis, span, &reason));
            };
            if let [edit] = &of_name[..]
                && let Some(new_name) = edited(name, span, edit)
            {
                ids.insert((file.id, name), new_name);
            }
            written.push(name);
            edits.extend(of_name);
        }

        for span in comments::names(spellings, file, written) {
            edits.extend(comments::renamed(spellings, span, [old, new]));
        }
    }

    let mut names: Vec<&str> = ids.keys().map(|&(_, name)| name).collect();
    let identifier = analysis.naming().identifier(term);
    names.extend([old, &identifier]);
    names.retain(|name| name.contains(':'));
    names.sort_unstable();
    names.dedup();

    let mut note_on_values = None;
    let mut renaming = Renaming::confirmed(analysis, edits, |after| {
        note_on_values = values_that_mention(after, &names);
        let (before, after) = (&analysis.ontology, &after.ontology);
        let hashes = comparable(before, after, old);
        let expected = before.as_written().map(|statement| {
            // OBO keeps the text of an id beside its IRI.
            let text = before.terms.text(statement.object);
            let object = match ids.get(&(statement.span.file, text)) {
                Some(id) if is_id(spellings, before, statement, term) => {
                    hashes.with_text(statement.object, text, id)
                }
                _ => hashes.of(statement.object),
            };
            (hashes.with_object(statement, object), statement.span)
        });
        [
            expected.collect(),
            comparable(after, before, new).of_all(after),
        ]
    })?;

    renaming.notes.extend(note_on_values);
    renaming.note_mentions(analysis, &names);
    Ok(renaming)
}

/// A query, a cross-reference or a definition may have the old name. That is data, and stays.
fn values_that_mention(analysis: &Analysis, names: &[&str]) -> Option<String> {
    let (terms, sources) = (&analysis.ontology.terms, &analysis.workspace.sources);
    let mentions = |statement: &&Statement| {
        let text = terms.text(statement.object);
        terms.is_literal(statement.object)
            && sources.role(statement.span) != Role::Import
            && (names.iter()).any(|name| comments::whole_words(text, name).next().is_some())
    };
    let places: Vec<Span> = analysis
        .ontology
        .as_written()
        .filter(mentions)
        .map(|statement| statement.span)
        .collect();
    let first = sources.place(*places.iter().min()?);
    let values = counted(places.len(), "literal");
    Some(format!(
        "the old name is left in the text of {values}, starting at {first}"
    ))
}

fn require_own_and_free(analysis: &Analysis, term: TermId, new: &str) -> Result<(), Error> {
    let (terms, sources) = (&analysis.ontology.terms, &analysis.workspace.sources);
    let uses = |term| {
        analysis.ontology.as_written().filter(move |statement| {
            statement.key().contains(&term) || terms.datatype(statement.object) == Some(term)
        })
    };
    let other = terms.find_iri(new);
    if other == Some(term) {
        return Err(Error::usage(format!("the term is <{new}> already")));
    }
    if let Some(builtin) = [Some(term), other]
        .into_iter()
        .flatten()
        .find(|term| term.is_builtin())
    {
        let name = analysis.naming().identifier(builtin);
        return Err(Error::usage(format!(
            "nothing was renamed, since `{name}` is built in"
        )));
    }
    if let Some(clash) = other.and_then(|other| uses(other).min_by_key(|statement| statement.span))
    {
        return Err(refusal(
            analysis,
            clash.span,
            &format!("has <{new}> already"),
        ));
    }
    match uses(term).find(|statement| sources.role(statement.span) == Role::Import) {
        Some(statement) => Err(refusal(
            analysis,
            statement.span,
            "has the term too, and hootc never edits an import",
        )),
        None => Ok(()),
    }
}

/// The name at `span` after an edit, if that stays within it.
fn edited(name: &str, span: Span, edit: &Edit) -> Option<String> {
    let start = edit.span.start.checked_sub(span.start)? as usize;
    if edit.span.end != span.end {
        return None;
    }
    Some([&name[..start], &edit.text].concat())
}

/// Whether the statement's literal is written at a place that names the term too.
fn is_id(
    spellings: &Spellings<'_>,
    ontology: &Ontology,
    statement: &Statement,
    term: TermId,
) -> bool {
    if !ontology.terms.is_literal(statement.object) {
        return false;
    }
    let literal = spellings.of_object(statement);
    let mut occurrences = spellings.of_term(term, statement.span.file);
    occurrences.any(|occurrence| Some(occurrence.span) == literal)
}

/// The hashes of one side, in which `name` is the term's IRI. Tabtree makes the names of anonymous
/// items and of annotated statements from other names, so an IRI that the other side lacks counts as blank.
fn comparable(side: &Ontology, other: &Ontology, name: &str) -> Hashes {
    Hashes::new(&side.terms, |iri| {
        if iri == name {
            return Some(Cow::Borrowed(RENAMED));
        }
        other.terms.find_iri(iri).map(|_| Cow::Borrowed(iri))
    })
}
