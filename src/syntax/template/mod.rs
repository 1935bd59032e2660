//! ROBOT templates, by the authors of ROBOT: tables with a term in each row, and a row of template
//! strings that say what each column states.

mod column;
mod declare;
mod edit;
mod expression;
mod link;
mod lower;
mod names;
mod prefixes;
mod table;
mod words;

use super::interface::{Sign, ValueHelp};
use super::typing::Typing;
use super::{Reader, Syntax};
use crate::format::Format;

pub(super) static TEMPLATE: Syntax = Syntax {
    sign: Some(Sign {
        extensions: &["tsv", "csv"],
        is_in: table::is_template,
        is_unmistakable: false,
    }),
    reader: Some(Reader::Borrowing(&link::FAMILY)),
    value_help: ValueHelp {
        link: "write `AI` in the template string, for a link",
        literal: "write `A`, `AL` or `AT` in the template string, for a literal",
    },
    editor: Some(edit::EDITOR),
    typing: Typing::CELLS,
    ..Syntax::new(Format::RobotTemplate, "robot-template", "a ROBOT template")
};
