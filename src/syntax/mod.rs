//! The formats. Each is a folder that describes itself as a [`Syntax`], and a row of [`REGISTRY`].
//! None of them touches the disk.

mod functional;
mod hoot;
mod howl;
mod jsonld;
pub(crate) mod manchester;
mod manchester_document;
mod obo;
mod obo_graphs;
mod owlxml;
mod rdfxml;
mod sof;
mod tabtree;
mod template;
mod turtle;

mod axioms;
mod cells;
mod coverage;
mod detect;
mod edit;
mod foreign;
mod formatting;
mod header;
mod indents;
mod intake;
mod interface;
mod json;
mod linker;
mod name_cache;
mod passes;
mod pieces;
mod prefix_table;
mod quoted;
mod refusal;
mod spellings;
mod typing;
mod write;
mod xml;

pub(crate) use detect::{detect_format, is_surely_ontology};
pub(crate) use formatting::{Formatted, Formatter, Order};
pub(crate) use howl::{LabelledTerm, label_file};
pub(crate) use intake::Part;
pub(crate) use interface::{CompanionPaths, Reader, Syntax, Writer};
pub(crate) use linker::{Includes, Setting};
pub(crate) use obo::is_generated_label;
pub(crate) use passes::link_borrowers;
pub(crate) use refusal::refusal;
pub(crate) use spellings::Spellings;
pub(crate) use typing::Expected;
pub(crate) use write::{Loss, SofForm, WriteOptions};

use crate::format::Format;
use crate::source::Text;

/// In the order of [`Format`]. Where a text shows the signs of two, the
/// later row holds, so a narrower syntax stands below a wider one.
static REGISTRY: &[&Syntax] = &[
    &howl::HOWL,
    &howl::TABLE,
    &howl::JSON,
    &tabtree::TABTREE,
    &hoot::HOOT,
    &hoot::LOSSLESS,
    &sof::YAML,
    &sof::JSON,
    &turtle::TURTLE,
    &turtle::N_TRIPLES,
    &turtle::N_QUADS,
    &turtle::TRIG,
    &rdfxml::RDF_XML,
    &jsonld::JSON_LD,
    &functional::FUNCTIONAL,
    &owlxml::OWL_XML,
    &manchester_document::MANCHESTER,
    &template::TEMPLATE,
    &obo::OBO,
    &obo_graphs::OBO_GRAPHS,
];

/// Puts right the white space that a file's parser would refuse and that people cannot see.
/// No format stands for a manifest, which spells its strings and comments as Turtle does.
pub(crate) fn mend_spaces(text: &mut Text, format: Option<Format>) {
    if text.first_invalid_byte().is_some() {
        return;
    }
    let Some(format) = format else {
        return turtle::mend_indents(text);
    };
    if let Some(mend) = format.syntax().mend_spaces {
        mend(text);
    }
}
