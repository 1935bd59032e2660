//! Writes JSON-LD, in flattened form, through Oxigraph's serializer.

use std::io::{self, Write};

use oxjsonld::JsonLdSerializer;
use oxrdf::{BlankNode, GraphName, Literal, NamedNode, NamedOrBlankNode, Quad};

use crate::rdf::{Layout, Statement, Suffix, Term, TermId, vocab};

fn node(layout: &Layout<'_>, term: TermId) -> NamedOrBlankNode {
    match layout.terms.get(term) {
        Term::Iri(iri) => NamedNode::new_unchecked(iri).into(),
        _ => BlankNode::new_unchecked(layout.blank_label(term)).into(),
    }
}

fn quad(layout: &Layout<'_>, statement: &Statement) -> Quad {
    let iri = |term| NamedNode::new_unchecked(layout.terms.text(term));
    let object: oxrdf::Term = match layout
        .terms
        .literal(statement.object)
        .map(|literal| (literal.text, literal.suffix))
    {
        None => node(layout, statement.object).into(),
        Some((text, Suffix::Plain)) => Literal::new_simple_literal(text).into(),
        Some((text, Suffix::Language(language))) => {
            Literal::new_language_tagged_literal_unchecked(text, language).into()
        }
        Some((text, Suffix::Datatype(datatype))) => {
            Literal::new_typed_literal(text, iri(datatype)).into()
        }
    };
    let graph = if statement.graph == vocab::DEFAULT_GRAPH {
        GraphName::DefaultGraph
    } else {
        node(layout, statement.graph).into()
    };
    Quad::new(
        node(layout, statement.subject),
        iri(statement.predicate),
        object,
        graph,
    )
}

pub(super) fn write(layout: &Layout<'_>, out: &mut dyn Write) -> io::Result<()> {
    // A prefix that is also the scheme of an IRI would change that IRI's meaning.
    let iris = layout.terms.ids().filter(|&term| layout.terms.is_iri(term));
    let schemes: foldhash::HashSet<&str> = iris
        .filter_map(|term| Some(layout.terms.text(term).split_once(':')?.0))
        .collect();
    // JSON-LD takes a term for a prefix only if its IRI ends in a delimiter.
    let is_usable = |&(prefix, namespace): &(&str, &str)| {
        !prefix.is_empty()
            && !schemes.contains(prefix)
            && namespace.ends_with([':', '/', '?', '#', '[', ']', '@'])
    };
    let mut serializer = JsonLdSerializer::new();
    for (prefix, namespace) in layout.prefixes.iter().filter(is_usable) {
        serializer = serializer
            .with_prefix(prefix, namespace)
            .map_err(io::Error::other)?;
    }
    let mut serializer = serializer.for_writer(Vec::new());
    let mut statements = Vec::new();
    for &block in layout.blocks() {
        layout.for_each_statement(block, &mut |statement| statements.push(statement));
        statements
            .drain(..)
            .try_for_each(|statement| serializer.serialize_quad(&quad(layout, statement)))?;
    }
    // The serializer writes one line, on which no diff could show a change.
    let compact = serializer.finish()?;
    serde_transcode::transcode(
        &mut serde_json::Deserializer::from_slice(&compact),
        &mut serde_json::Serializer::pretty(&mut *out),
    )
    .map_err(io::Error::from)?;
    out.write_all(b"\n")
}
