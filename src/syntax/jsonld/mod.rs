//! JSON-LD.

mod contexts;
mod guard;
mod keys;
mod literals;
mod names;
mod read;
mod write;

use super::interface::Sign;
use super::{Reader, Syntax, Writer, detect, indents};
use crate::format::Format;

pub(super) static JSON_LD: Syntax = Syntax {
    extensions: &["jsonld"],
    sign: Some(Sign {
        extensions: &["json", "owl", "rdf"],
        is_in: is_json_ld,
        is_unmistakable: false,
    }),
    mend_spaces: Some(indents::mend_all),
    companions: Some(contexts::local_paths),
    reader: Some(Reader::SelfContained {
        read: read::read,
        occurrences: names::occurrences,
    }),
    writer: Some(Writer::Graph {
        write: |layout, _, out| write::write(layout, out),
        losses: None,
        holds_named_graphs: true,
    }),
    editor: Some(names::EDITOR),
    ..Syntax::new(Format::JsonLd, "jsonld", "JSON-LD")
};

fn is_json_ld(text: &str) -> bool {
    const KEYWORDS: [&str; 3] = ["\"@context\"", "\"@id\"", "\"@graph\""];
    if detect::is_json(text) {
        KEYWORDS.iter().any(|keyword| text.contains(keyword))
    } else {
        detect::head(text).trim() == "[]"
    }
}
