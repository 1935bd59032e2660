//! `mixed-indentation`, which the parsers of nested syntaxes report.

use crate::check::lint::Group;
use crate::check::{Level, Lint};
use crate::diagnostic::Code;
use crate::edition::Age;

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::MixedIndentation,
    group: Group::Input,
    default: Level::Warn,
    age: Age::Established,
    what: "Tabs and spaces in one indent, or both kinds of indent in one file.",
    why: "Nesting makes statements, and a mixed indent looks deeper in some editors than in others. \
          Within one indent only the tabs count.",
    failing: &[(
        "fruit.tree",
        "pantry a:owl/Ontology ns:https://example.org/\nclasses +a:owl/Class\n \tLime\n",
    )],
    passing: &[(
        "fruit.tree",
        "pantry a:owl/Ontology ns:https://example.org/\nclasses +a:owl/Class\n\tLime\n",
    )],
    check: None,
};
