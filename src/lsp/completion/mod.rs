//! Completion by label, prefixed name and keyword. It takes the line from the document as it is now,
//! and the names from an earlier check, so it neither waits nor needs the line to parse.

mod terms;
mod typed;

use std::sync::Arc;

use foldhash::HashSet;
use lsp_types::{
    CompletionItem, CompletionItemKind, CompletionItemTag, CompletionList, CompletionParams,
    Documentation, Position, Range, TextEdit,
};

use self::terms::Glossary;
use self::typed::{Typed, readings};
use super::positions::line_range;
use super::query::{Fit, Query};
use super::view::Session;
use crate::syntax::{Expected, Syntax};

/// The list is marked as incomplete, so the editor asks again after each key.
const MOST_ITEMS: usize = 100;

struct Offer {
    /// What the list shows.
    label: String,
    /// What is written.
    text: String,
    iri: Option<String>,
    has_label: bool,
    kind: CompletionItemKind,
    detail: Option<String>,
    definition: Option<String>,
    is_deprecated: bool,
    fit: Fit,
}

impl Offer {
    fn new(text: String, kind: CompletionItemKind, fit: Fit) -> Self {
        Self {
            label: text.clone(),
            text,
            iri: None,
            has_label: false,
            kind,
            detail: None,
            definition: None,
            is_deprecated: false,
            fit,
        }
    }
}

pub(super) fn complete(session: &Session, params: &CompletionParams) -> Option<CompletionList> {
    let (uri, cursor) = (
        &params.text_document_position.text_document.uri,
        params.text_document_position.position,
    );
    let path = session.path(uri.as_str())?;
    let (text, project) = (
        &session.documents.get(&path)?.text,
        session.project_of(&path)?,
    );

    let mut snapshots = vec![&project.latest];
    snapshots.extend(
        project
            .sound
            .iter()
            .filter(|sound| !Arc::ptr_eq(sound, &project.latest)),
    );
    let (mut glossaries, mut syntax) = (Vec::new(), None);
    for snapshot in snapshots {
        if let Some(file) = snapshot.file_at(&path)
            && let Some(format) = file.format
        {
            let view = session.view(snapshot);
            let at = view.span(file.id, Range::new(cursor, cursor));
            glossaries.push(Glossary::new(view, at, format.syntax()));
            syntax = Some(format.syntax());
        }
    }
    let syntax = syntax?;

    let encoding = session.client.encoding;
    let line = &text[line_range(text, cursor.line)];
    let (before, after) = line.split_at(encoding.before(line, cursor.character).len());
    let typed = best_reading(before, syntax, &glossaries)?;

    let mut offers = keywords(&typed, syntax);
    if !matches!(typed.expected, Expected::Text | Expected::Keyword) {
        offers.extend(
            glossaries
                .iter()
                .flat_map(|glossary| glossary.offers(&typed)),
        );
    }
    keep_best(&mut offers);
    if !session.client.takes_tags.completions {
        for offer in &mut offers {
            offer.is_deprecated = false;
        }
    }

    let closing = if after.starts_with(typed.closing()) {
        typed.closing()
    } else {
        ""
    };
    let range = Range::new(
        Position::new(cursor.line, encoding.width(typed.before)),
        Position::new(
            cursor.line,
            encoding.width(before) + encoding.width(closing),
        ),
    );
    let items = offers.into_iter().enumerate();
    Some(CompletionList {
        is_incomplete: true,
        items: items
            .map(|(rank, offer)| item(offer, rank, &typed, range))
            .collect(),
    })
}

/// Each term once, by its label if either check knows that. Keywords come first, and deprecated terms last.
fn keep_best(offers: &mut Vec<Offer>) {
    offers.sort_by_key(|offer| !offer.has_label);
    let (mut iris, mut texts) = (HashSet::default(), HashSet::default());
    offers.retain(|offer| {
        let is_new_term = offer.iri.clone().is_none_or(|iri| iris.insert(iri));
        is_new_term && texts.insert(offer.text.clone())
    });

    offers.sort_by_cached_key(|offer| {
        let is_name = offer.kind != CompletionItemKind::KEYWORD;
        (is_name, offer.is_deprecated, offer.fit, offer.label.clone())
    });
    offers.truncate(MOST_ITEMS);
}

/// The longest with which a label or a keyword starts, or else the last word.
fn best_reading<'l>(
    line: &'l str,
    syntax: &Syntax,
    glossaries: &[Glossary<'_>],
) -> Option<Typed<'l>> {
    let mut readings = readings(line, syntax);
    let last_word = readings.pop()?;
    let starts_a_name = |typed: &Typed<'_>| {
        typed.expected != Expected::Text
            && (!keywords(typed, syntax).is_empty()
                || glossaries
                    .iter()
                    .any(|glossary| glossary.has_label_that_starts(typed.text)))
    };
    Some(
        readings
            .into_iter()
            .find(starts_a_name)
            .unwrap_or(last_word),
    )
}

fn keywords(typed: &Typed<'_>, syntax: &Syntax) -> Vec<Offer> {
    if typed.expected == Expected::Text || !typed.opening.is_empty() {
        return Vec::new();
    }
    let query = Query::new(typed.text);
    let keywords = (syntax.typing.keywords)(typed.before).into_iter();
    let offers = keywords.filter_map(|keyword| {
        let fit = query.fit(&keyword).filter(|fit| fit.is_at_start())?;
        Some(Offer::new(keyword, CompletionItemKind::KEYWORD, fit))
    });
    offers.collect()
}

fn item(offer: Offer, rank: usize, typed: &Typed<'_>, range: Range) -> CompletionItem {
    // An editor drops the items whose filter does not start as the text in their range does.
    let written = [typed.opening, typed.text].concat();
    let starts_so = |text: &&String| text.to_lowercase().starts_with(&written.to_lowercase());
    let filter = [&offer.text, &offer.label]
        .into_iter()
        .find(starts_so)
        .cloned();

    CompletionItem {
        filter_text: Some(filter.unwrap_or_else(|| format!("{written} {}", offer.label))),
        label: offer.label,
        kind: Some(offer.kind),
        detail: offer.detail,
        documentation: offer.definition.map(Documentation::String),
        tags: offer
            .is_deprecated
            .then(|| vec![CompletionItemTag::DEPRECATED]),
        sort_text: Some(format!("{rank:03}")),
        text_edit: Some(TextEdit::new(range, offer.text).into()),
        ..CompletionItem::default()
    }
}
