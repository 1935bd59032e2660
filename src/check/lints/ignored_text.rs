//! `ignored-text`, which the parsers report.

use crate::check::lint::Group;
use crate::check::{Level, Lint};
use crate::diagnostic::Code;
use crate::edition::Age;

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::IgnoredText,
    group: Group::Input,
    default: Level::Warn,
    age: Age::Established,
    what: "Source text that yields nothing: a stray word, an empty value, a subject with no statement.",
    why: "The author meant something by it, and the ontology does not say it. Most often a space has \
          slipped into a Tabtree pair or list.",
    failing: &[(
        "fruit.tree",
        "pantry a:owl/Ontology ns:https://example.org/\nLime a:owl/Class name: lime\n",
    )],
    passing: &[(
        "fruit.tree",
        "pantry a:owl/Ontology ns:https://example.org/\nLime a:owl/Class name:lime\n",
    )],
    check: None,
};
