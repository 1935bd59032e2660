//! What may come next in a line of HOWL.

use super::Kind;
use super::parse::{KEYWORDS, split_arrows, split_statement};
use crate::syntax::manchester;
use crate::syntax::typing::{Expected, Typing, words};

pub(super) const TYPING: Typing = Typing {
    keywords: |before| match expected(before) {
        Expected::LabelInExpression => words(manchester::keywords()),
        // `DEFAULT` is known only so that version 0.3 can be named.
        _ if before.is_empty() => words(KEYWORDS.into_iter().filter(|&word| word != "DEFAULT")),
        _ => Vec::new(),
    },
    expected,
};

fn expected(before: &str) -> Expected {
    if before.starts_with('#') {
        return Expected::Text;
    }
    match split_statement(split_arrows(before).1) {
        Some((_, Kind::Expression, _)) => Expected::LabelInExpression,
        Some((_, Kind::Literal | Kind::QuotedLiteral, _)) => Expected::Text,
        None if before.starts_with("  ") => Expected::LabelInExpression,
        None if before.starts_with("LABEL ") || before.starts_with("DECLARE ") => Expected::Name,
        _ => Expected::Label,
    }
}
