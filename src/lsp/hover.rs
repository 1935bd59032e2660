//! A term's label, IRI, definition and parents.

use lsp_types::{Hover, HoverContents, HoverParams, MarkedString, MarkupContent, MarkupKind};

use super::view::{Session, View};
use crate::rdf::{Kinds, TermId, obo, vocab};
use crate::tools::doc::{TermNames, is_parent_predicate};

/// The first of these that a term has gives its definition.
const DEFINING_PROPERTIES: [&str; 5] = [
    obo::DEFINITION,
    "http://www.w3.org/2004/02/skos/core#definition",
    "http://purl.org/dc/terms/description",
    "http://purl.org/dc/elements/1.1/description",
    "http://www.w3.org/2000/01/rdf-schema#comment",
];

/// So many lines of axioms fit a pop-up. `hootc show` has them all.
const MOST_LINES: usize = 16;

pub(super) fn hover(session: &Session, params: &HoverParams) -> Option<Hover> {
    let (view, at) = session.term_at(&params.text_document_position_params)?;
    let names = TermNames::new(view.analysis());
    let (name, iri) = (names.name(at.term), view.ontology().terms.text(at.term));

    let mut kind = noun(view.ontology().kinds.of(at.term)).to_owned();
    if view.is_deprecated(at.term) {
        kind = format!("deprecated {kind}");
    }
    let definition = definition(view, at.term);
    let axioms = axioms(view, &names, at.term);

    let format = session.client.hover_format.clone();
    let mut paragraphs;
    if format == Some(MarkupKind::PlainText) {
        paragraphs = vec![format!("{name} ({kind})"), iri.into()];
        paragraphs.extend(definition.map(String::from));
        paragraphs.push(axioms.join("\n"));
    } else {
        paragraphs = vec![
            format!("**{}** ({kind})", escaped(&name)),
            format!("`{iri}`"),
        ];
        paragraphs.extend(definition.map(escaped));
        let items = axioms.iter().map(|line| format!("- {}\n", escaped(line)));
        paragraphs.push(items.collect());
    }
    let value = paragraphs.join("\n\n").trim_end().into();
    Some(Hover {
        contents: match format {
            Some(kind) => HoverContents::Markup(MarkupContent { kind, value }),
            None => HoverContents::Scalar(MarkedString::String(value)),
        },
        range: Some(view.range(at.span)),
    })
}

fn noun(kinds: Kinds) -> &'static str {
    let nouns = [
        (Kinds::CLASS, "class"),
        (Kinds::DATATYPE, "datatype"),
        (Kinds::OBJECT_PROPERTY, "object property"),
        (Kinds::DATA_PROPERTY, "data property"),
        (Kinds::ANNOTATION_PROPERTY, "annotation property"),
        (Kinds::OTHER_PROPERTY, "property"),
        (Kinds::INDIVIDUAL, "individual"),
        (Kinds::ONTOLOGY, "ontology"),
    ];
    let found = nouns.into_iter().find(|&(kind, _)| kinds.intersects(kind));
    found.map_or("term", |(_, noun)| noun)
}

/// Of several, one in English or in no language.
pub(super) fn definition(view: View<'_>, term: TermId) -> Option<&str> {
    let (terms, graph) = (&view.ontology().terms, &view.ontology().graph);
    DEFINING_PROPERTIES.iter().find_map(|property| {
        let values = graph.objects(term, terms.find_iri(property)?);
        let literals = values.filter_map(|value| terms.literal(value));
        let best = literals.min_by_key(|literal| (literal.suffix.is_foreign(), literal.text))?;
        Some(best.text.trim())
    })
}

/// What the term is stated to be equivalent to, to lie below, or to be a member of.
fn axioms(view: View<'_>, names: &TermNames<'_>, term: TermId) -> Vec<String> {
    let (terms, graph) = (&view.ontology().terms, &view.ontology().graph);
    let mut lines = Vec::new();
    for statement in graph.about(term) {
        let relation = match statement.predicate {
            vocab::EQUIVALENT_CLASS | vocab::EQUIVALENT_PROPERTY => "Equivalent to",
            vocab::TYPE if !statement.object.is_builtin() => "Type",
            predicate if is_parent_predicate(terms, predicate) => "Parent",
            _ => continue,
        };
        let is_expression = !terms.is_iri(statement.object);
        let object = if is_expression {
            names.naming.name(statement.object)
        } else {
            names.name(statement.object)
        };
        lines.push((relation, is_expression, object));
    }
    lines.sort();
    lines.dedup();

    let shown = lines.iter().take(MOST_LINES);
    let mut shown: Vec<String> = shown
        .map(|(relation, _, object)| format!("{relation}: {object}"))
        .collect();
    if lines.len() > MOST_LINES {
        shown.push(format!("and {} more", lines.len() - MOST_LINES));
    }
    shown
}

/// Text from an ontology must not become a link, an image or markup.
fn escaped(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        if "\\`*_[]<>#&~|".contains(c) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}
