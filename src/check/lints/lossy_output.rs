//! `lossy-output`, which is found when the outputs are laid out.

use crate::check::lint::Group;
use crate::check::{Level, Lint};
use crate::diagnostic::Code;
use crate::edition::Age;

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::LossyOutput,
    group: Group::Input,
    default: Level::Warn,
    age: Age::Established,
    what: "Statements that an output's format cannot hold.",
    why: "HOOT 1.0 and SOF hold only part of OWL, and the triple formats put named graphs into the \
          default one. The finding counts what is lost, by kind. What RDF/XML cannot spell is an error \
          at any level, since the file would be broken.",
    failing: &[
        (
            "hoot.toml",
            "[project]\nname = \"pantry\"\nsources = [\"*.howl\"]\n\n[build]\noutputs = [\"pantry.ttl\"]\n",
        ),
        (
            "fruit.howl",
            "PREFIX ex:> https://example.org/\n\nGRAPH ex:drafts\n\nex:Lime\ntype:> Class\n",
        ),
    ],
    passing: &[
        (
            "hoot.toml",
            "[project]\nname = \"pantry\"\nsources = [\"*.howl\"]\n\n[build]\noutputs = [\"pantry.trig\"]\n",
        ),
        (
            "fruit.howl",
            "PREFIX ex:> https://example.org/\n\nGRAPH ex:drafts\n\nex:Lime\ntype:> Class\n",
        ),
    ],
    check: None,
};
