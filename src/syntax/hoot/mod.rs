//! HOOT, Hierarchical Ontology-Optimized Tokens: version 1.0, and the later revision that holds any graph.

mod block;
mod edit;
mod format;
mod lines;
mod link;
mod lower;
mod parse;
mod plan;
mod scan;
mod spell;
mod table;
mod write;

use std::borrow::Cow;

use super::edit::{Editor, literal};
use super::typing::{Expected, Typing, outside_text, words};
use super::{Reader, Syntax, Writer};
use crate::diagnostic::Diagnostic;
use crate::format::Format;
use crate::names::Binding;
use crate::rdf::{TermId, vocab};
use crate::source::{SourceFile, Span};

const EDITOR: Editor = Editor {
    remove_statement: |spellings, statement| {
        let file = &spellings.sources[statement.span.file];
        Some(vec![edit::removal(file, statement.span)?])
    },
    remove_prefix: edit::prefix_removal,
    write_text: |file, span, text| literal::quoted_if_needed(file, span, text, &[',', '"']),
    ..Editor::LIKE_TURTLE
};

const TYPING: Typing = Typing {
    keywords: |before| {
        if before.is_empty() {
            let tables = TABLES.iter().map(|table| table.name);
            words(tables.chain(["@prefix", "Disjoint:", "class"]))
        } else if before.contains('{') && !before.starts_with("Disjoint") {
            words(FIELDS.map(|(name, _)| name))
        } else if before.contains(',') {
            words(CHARACTERISTICS.map(|(name, _)| name))
        } else {
            Vec::new()
        }
    },
    expected: |before| outside_text(before, '#', Expected::Name),
};

pub(super) static HOOT: Syntax = Syntax {
    extensions: &["hoot"],
    reader: Some(Reader::Borrowing(&link::FAMILY)),
    writer: Some(Writer::Graph {
        write: |layout, _, out| write::write(layout, Revision::First, out),
        losses: Some(write::losses),
        holds_named_graphs: false,
    }),
    editor: Some(EDITOR),
    formatter: Some(format::FORMATTER),
    typing: TYPING,
    ..Syntax::new(Format::Hoot, "hoot", "HOOT")
};

pub(super) static LOSSLESS: Syntax = Syntax {
    reader: Some(Reader::Borrowing(&link::FAMILY)),
    writer: Some(Writer::Graph {
        write: |layout, _, out| write::write(layout, Revision::Lossless, out),
        losses: None,
        holds_named_graphs: false,
    }),
    editor: Some(EDITOR),
    formatter: Some(format::FORMATTER),
    typing: TYPING,
    ..Syntax::new(Format::HootLossless, "hoot-lossless", "HOOT")
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Revision {
    /// Version 1.0: a class tree, property tables and disjoint groups.
    First,
    Lossless,
}

/// A kind of property table.
#[derive(Debug)]
struct Table {
    name: &'static str,
    /// Its name in the later revision.
    symbol: &'static str,
    /// What a row declares its property to be.
    class: TermId,
}

static TABLES: [Table; 3] = [
    Table {
        name: "ObjectProperty",
        symbol: "->",
        class: vocab::OBJECT_PROPERTY,
    },
    Table {
        name: "DataProperty",
        symbol: "=>",
        class: vocab::DATA_PROPERTY,
    },
    Table {
        name: "AnnotationProperty",
        symbol: "@>",
        class: vocab::ANNOTATION_PROPERTY,
    },
];

/// The fields besides `iri`, each with the predicate that it states.
const FIELDS: [(&str, TermId); 5] = [
    ("label", vocab::LABEL),
    ("inverse", vocab::INVERSE_OF),
    ("characteristics", vocab::TYPE),
    ("domain", vocab::DOMAIN),
    ("range", vocab::RANGE),
];

const CHARACTERISTICS: [(&str, TermId); 7] = [
    ("transitive", vocab::TRANSITIVE_PROPERTY),
    ("symmetric", vocab::SYMMETRIC_PROPERTY),
    ("asymmetric", vocab::ASYMMETRIC_PROPERTY),
    ("reflexive", vocab::REFLEXIVE_PROPERTY),
    ("irreflexive", vocab::IRREFLEXIVE_PROPERTY),
    ("functional", vocab::FUNCTIONAL_PROPERTY),
    ("inverseFunctional", vocab::INVERSE_FUNCTIONAL_PROPERTY),
];

/// A term as it is written in one place.
#[derive(Debug)]
enum Mention<'s> {
    /// Without quotes and escapes.
    Name {
        text: Cow<'s, str>,
        is_quoted: bool,
        span: Span,
    },
    Anonymous,
    /// Its text and its datatype, which is mentioned before it.
    Typed(Cow<'s, str>, Node),
    Tagged(Cow<'s, str>, &'s str),
}

#[derive(Clone, Copy, Debug)]
enum Node {
    Builtin(TermId),
    /// A place in [`HootFile::mentions`].
    Mention(usize),
}

/// One parsed file. Every section comes down to triples, so that only names are left to resolve.
#[derive(Debug)]
struct HootFile<'s> {
    file: &'s SourceFile,
    mentions: Vec<Mention<'s>>,
    triples: Vec<([Node; 3], Span)>,
    /// Where each literal that may be a label has its text.
    texts: Vec<(Node, Span)>,
    /// The lines of class trees. Each declares its class, unless the name turns out to mean `owl:Thing`.
    classes: Vec<(Node, Span)>,
    /// The prefix that bare names belong to.
    bare_prefix: Option<&'s str>,
    bindings: Vec<Binding>,
    diagnostics: Vec<Diagnostic>,
}

impl<'s> HootFile<'s> {
    fn mention(&mut self, mention: Mention<'s>) -> Node {
        self.mentions.push(mention);
        Node::Mention(self.mentions.len() - 1)
    }

    fn plain(&mut self, text: Cow<'s, str>) -> Node {
        self.mention(Mention::Typed(text, Node::Builtin(vocab::STRING)))
    }

    fn state(&mut self, subject: Node, predicate: TermId, object: Node, span: Span) {
        self.triples
            .push(([subject, Node::Builtin(predicate), object], span));
    }

    fn declare(&mut self, subject: Node, class: TermId, span: Span) {
        self.state(subject, vocab::TYPE, Node::Builtin(class), span);
    }

    fn list(&mut self, members: &[Node], span: Span) -> Node {
        members
            .iter()
            .rev()
            .fold(Node::Builtin(vocab::NIL), |rest, &member| {
                let cell = self.mention(Mention::Anonymous);
                self.state(cell, vocab::FIRST, member, span);
                self.state(cell, vocab::REST, rest, span);
                cell
            })
    }
}
