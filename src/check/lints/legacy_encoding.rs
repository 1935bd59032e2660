//! `legacy-encoding`, which the loader reports.

use crate::check::lint::Group;
use crate::check::{Level, Lint};
use crate::diagnostic::Code;
use crate::edition::Age;

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::LegacyEncoding,
    group: Group::Input,
    default: Level::Warn,
    age: Age::Established,
    what: "A file that is not Unicode, and was read in an encoding that hootc guessed.",
    why: "A wrong guess garbles every letter outside ASCII. Check the text that the finding shows, and \
          save the file as UTF-8. The failing example is saved as Windows-1252, the passing one as \
          UTF-8.",
    failing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\nex:Lime\ntype:> Class\nlabel: limette pressée\n",
    )],
    passing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\nex:Lime\ntype:> Class\nlabel: limette pressée\n",
    )],
    check: None,
};
