//! What may come next in a line of OBO.

use super::tags::{FrameKind, HEADER_ORDER, TERM_ORDER, TYPEDEF_ORDER, Tag, Value};
use crate::syntax::typing::{Expected, Typing, outside_text, words};

pub(super) const TYPING: Typing = Typing { keywords, expected };

fn keywords(before: &str) -> Vec<String> {
    match before {
        "" => {
            let tags = TERM_ORDER.iter().chain(TYPEDEF_ORDER).chain(HEADER_ORDER);
            let tags = tags.filter(|&&tag| tag != "*").map(|tag| format!("{tag}:"));
            tags.chain(words(FrameKind::ALL.map(FrameKind::heading)))
                .collect()
        }
        "[" => words(FrameKind::ALL.map(|kind| kind.heading().trim_matches(['[', ']']))),
        _ if before.starts_with("synonym:") => words(["EXACT", "NARROW", "BROAD", "RELATED"]),
        _ => Vec::new(),
    }
}

fn expected(before: &str) -> Expected {
    let Some((tag, _)) = before.split_once(':') else {
        return outside_text(before, '!', Expected::Keyword);
    };
    match Tag::named(tag).map(|tag| tag.value) {
        Some(Value::Text) => Expected::Text,
        _ => outside_text(before, '!', Expected::Name),
    }
}
