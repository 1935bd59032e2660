//! The Structured Ontology Format, by Rob Shearer: OWL axioms as lists and maps, in YAML or JSON.

mod edit;
mod keys;
mod link;
mod lower;
mod parse;
mod rows;
mod select;
mod spell;
mod write;
mod yaml;

use self::rows::{Kind, Row};
use super::edit::Editor;
use super::edit::name::is_name_in_expression;
use super::interface::Sign;
use super::typing::{Expected, Typing, outside_text, words};
use super::{Reader, Syntax, Writer, detect, indents};
use crate::diagnostic::Diagnostic;
use crate::format::Format;
use crate::limits;
use crate::names::Binding;
use crate::rdf::{TermId, vocab};
use crate::source::Span;

const EDITOR: Editor = Editor {
    remove_statement: |spellings, statement| {
        let file = &spellings.sources[statement.span.file];
        Some(vec![edit::removal(file, statement.span)?])
    },
    remove_prefix: edit::prefix_removal,
    make_link: |_, _, _| None,
    add_datatype: |_, _, _| None,
    spell: |spellings, iri, at| match spellings.bare(iri, at) {
        Some(name) if is_name_in_expression("", name) => name.into(),
        _ => spellings.prefixed_or_bracketed(iri, at),
    },
    takes_local_name: is_name_in_expression,
    ..Editor::LIKE_TURTLE
};

const TYPING: Typing = Typing {
    keywords: |before| {
        let entities = Entity::ALL.into_iter();
        if before.is_empty() {
            words(entities.flat_map(|entity| [entity.frames(), entity.axioms()]))
        } else if before.trim().is_empty() {
            let in_frames = entities
                .clone()
                .flat_map(keys::in_frame)
                .map(|(key, _)| key);
            words(in_frames.chain(entities.flat_map(keys::in_axioms).map(|(key, _)| key)))
        } else {
            words(super::manchester::keywords())
        }
    },
    expected: |before| outside_text(before, '#', Expected::NameOrQuotedLabel),
};

pub(super) static YAML: Syntax = Syntax {
    extensions: &["sof", "yaml", "yml"],
    common_extensions: &["yaml", "yml"],
    mend_spaces: Some(indents::mend_yaml),
    reader: Some(Reader::Borrowing(&link::FAMILY)),
    writer: Some(Writer::Graph {
        write: |layout, options, out| write::write(layout, Notation::Yaml, options.sof_form, out),
        losses: Some(|layout| write::losses(layout, Notation::Yaml)),
        holds_named_graphs: false,
    }),
    editor: Some(EDITOR),
    typing: TYPING,
    ..Syntax::new(Format::Sof, "sof", "SOF")
};

pub(super) static JSON: Syntax = Syntax {
    extensions: &["json"],
    common_extensions: &["json"],
    sign: Some(Sign {
        extensions: &[],
        is_in: detect::is_json,
        is_unmistakable: false,
    }),
    mend_spaces: Some(indents::mend_all),
    reader: Some(Reader::Borrowing(&link::FAMILY)),
    writer: Some(Writer::Graph {
        write: |layout, options, out| write::write(layout, Notation::Json, options.sof_form, out),
        losses: Some(|layout| write::losses(layout, Notation::Json)),
        holds_named_graphs: false,
    }),
    editor: Some(EDITOR),
    ..Syntax::new(Format::SofJson, "sof-json", "SOF")
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Notation {
    Yaml,
    /// Its keys are strings, so it lacks the rows that have a map or a list as their key.
    Json,
}

impl Notation {
    fn of(format: Format) -> Self {
        if format == Format::SofJson {
            Self::Json
        } else {
            Self::Yaml
        }
    }
}

/// How many bytes a file of this length may come to, once all that it repeats is spelt out.
fn allowance(length: usize) -> usize {
    length
        .saturating_mul(limits::SOF_REPEAT_FACTOR)
        .saturating_add(limits::SOF_REPEATED_BYTES)
}

/// What an operand, a frame or a section is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Entity {
    Class,
    Property,
    Individual,
}

impl Entity {
    const ALL: [Self; 3] = [Self::Class, Self::Property, Self::Individual];

    /// The one of three values that goes with classes, properties or individuals.
    fn pick<T: Copy>(self, values: [T; 3]) -> T {
        values[self as usize]
    }

    fn noun(self) -> &'static str {
        self.pick(["a class", "a property", "an individual"])
    }

    /// The key of the section of frames.
    fn frames(self) -> &'static str {
        self.pick(["classes", "properties", "individuals"])
    }

    /// The key of the section of axioms.
    fn axioms(self) -> &'static str {
        self.pick(["class axioms", "property axioms", "facts"])
    }

    fn declaration(self) -> TermId {
        self.pick([
            vocab::CLASS,
            vocab::OBJECT_PROPERTY,
            vocab::NAMED_INDIVIDUAL,
        ])
    }

    /// What `x: y` states in the section of axioms.
    fn inclusion(self) -> TermId {
        self.pick([vocab::SUBCLASS_OF, vocab::SUBPROPERTY_OF, vocab::TYPE])
    }

    fn equality(self) -> TermId {
        self.pick([
            vocab::EQUIVALENT_CLASS,
            vocab::EQUIVALENT_PROPERTY,
            vocab::SAME_AS,
        ])
    }

    fn disjointness(self) -> TermId {
        self.pick([
            vocab::DISJOINT_WITH,
            vocab::PROPERTY_DISJOINT_WITH,
            vocab::DIFFERENT_FROM,
        ])
    }
}

/// One parsed file.
#[derive(Debug)]
struct SofFile<'s> {
    scalars: Vec<yaml::Scalar<'s>>,
    /// Their operands are places in `scalars`.
    axioms: Vec<(Row<usize>, Span)>,
    bindings: Vec<Binding>,
    diagnostics: Vec<Diagnostic>,
}
