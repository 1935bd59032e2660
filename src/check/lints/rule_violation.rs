//! `rule-violation`.

use crate::check::lint::Group;
use crate::check::{Level, Lint};
use crate::diagnostic::Code;
use crate::edition::Age;

const MANIFEST: (&str, &str) = (
    "hoot.toml",
    "[project]\nname = \"pantry\"\nsources = [\"*.howl\"]\n\n[[rules]]\nuse = [\"comment.rq\"]\n",
);
const RULE: (&str, &str) = (
    "comment.rq",
    "# every class needs a comment\n\
     PREFIX owl: <http://www.w3.org/2002/07/owl#>\n\
     PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>\n\
     SELECT ?class { ?class a owl:Class FILTER NOT EXISTS { ?class rdfs:comment [] } }\n",
);

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::RuleViolation,
    group: Group::Rules,
    default: Level::Deny,
    // A project asks for its rules, so they hold in every edition.
    age: Age::Established,
    what: "A breach of one of the project's own rules, which `[[rules]]` or `--rule` names.",
    why: "Each rule has its own level. A level that is set for this lint holds for all of them. To \
          accept one rule's findings for some terms or files, name the `rule` in an `[[except]]`.",
    failing: &[
        MANIFEST,
        RULE,
        (
            "fruit.howl",
            "PREFIX ex:> https://example.org/\n\nex:Lime\ntype:> Class\n",
        ),
    ],
    passing: &[
        MANIFEST,
        RULE,
        (
            "fruit.howl",
            "PREFIX ex:> https://example.org/\n\nex:Lime\ntype:> Class\ncomment: A sour green citrus.\n",
        ),
    ],
    check: None,
};
