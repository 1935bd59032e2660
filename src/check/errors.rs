//! The explanations of the findings that are always errors. Loading and linking report them.

use super::lint::Group;
use super::{Level, Lint};
use crate::diagnostic::Code;
use crate::edition::Age;

pub(super) static SYNTAX: Lint = Lint {
    code: Code::Syntax,
    group: Group::Error,
    default: Level::Deny,
    age: Age::Established,
    what: "Text that its format's grammar does not allow.",
    why: "The finding says what was expected. The rest of the file is still read where the format \
          allows, so one run shows every independent mistake. A file that is no ontology at all, such as \
          an HTML error page or a Git LFS pointer, is named for what it is.",
    failing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\nex:Lime\nsubClassOf:>> ex:hasTaste some\n",
    )],
    passing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\nex:Lime\nsubClassOf:>> ex:hasTaste some ex:Sour\n",
    )],
    check: None,
};

pub(super) static MANIFEST: Lint = Lint {
    code: Code::Manifest,
    group: Group::Error,
    default: Level::Deny,
    age: Age::Established,
    what: "A fault in `hoot.toml`: bad TOML, an unknown key or lint, or a value of the wrong kind.",
    why: "A misspelt key that was ignored would silently turn a setting off.",
    failing: &[
        (
            "hoot.toml",
            "[project]\nname = \"pantry\"\nsource = [\"*.howl\"]\n",
        ),
        (
            "fruit.howl",
            "PREFIX ex:> https://example.org/\n\nex:Lime\ntype:> Class\n",
        ),
    ],
    passing: &[
        (
            "hoot.toml",
            "[project]\nname = \"pantry\"\nsources = [\"*.howl\"]\n",
        ),
        (
            "fruit.howl",
            "PREFIX ex:> https://example.org/\n\nex:Lime\ntype:> Class\n",
        ),
    ],
    check: None,
};

pub(super) static MISSING_FILE: Lint = Lint {
    code: Code::MissingFile,
    group: Group::Error,
    default: Level::Deny,
    age: Age::Established,
    what: "An include or a pattern of the manifest that names no file.",
    why: "The ontology would be written without the statements of that file. An include is relative to \
          the file that holds it, and a pattern to `hoot.toml`.",
    failing: &[(
        "main.tree",
        "pantry a:owl/Ontology ns:https://example.org/\n[fruit.tree]\n",
    )],
    passing: &[
        (
            "main.tree",
            "pantry a:owl/Ontology ns:https://example.org/\n[fruit.tree]\n",
        ),
        ("fruit.tree", "Lime a:owl/Class\n"),
    ],
    check: None,
};

pub(super) static INCLUDE_CYCLE: Lint = Lint {
    code: Code::IncludeCycle,
    group: Group::Error,
    default: Level::Deny,
    age: Age::Established,
    what: "Tabtree files that include each other in a cycle.",
    why: "An include pastes a file in, so a cycle has no end. The finding shows each include in it; \
          remove one.",
    failing: &[
        (
            "main.tree",
            "pantry a:owl/Ontology ns:https://example.org/\n[fruit.tree]\n",
        ),
        ("fruit.tree", "[main.tree]\n"),
    ],
    passing: &[
        (
            "main.tree",
            "pantry a:owl/Ontology ns:https://example.org/\n[fruit.tree]\n",
        ),
        ("fruit.tree", "Lime a:owl/Class\n"),
    ],
    check: None,
};

pub(super) static OUTSIDE_PROJECT: Lint = Lint {
    code: Code::OutsideProject,
    group: Group::Error,
    default: Level::Deny,
    age: Age::Established,
    what: "A manifest, source or catalog that names a file outside the project root.",
    why: "hootc runs on pull requests from strangers, so no file of a project may make it read or \
          write elsewhere. The root is the git work tree, or else the folder of the manifest. Move the \
          file inside, or widen the root with `--root`.",
    failing: &[(
        "main.tree",
        "pantry a:owl/Ontology ns:https://example.org/\n[../../fruit.tree]\n",
    )],
    passing: &[
        (
            "main.tree",
            "pantry a:owl/Ontology ns:https://example.org/\n[fruit.tree]\n",
        ),
        ("fruit.tree", "Lime a:owl/Class\n"),
    ],
    check: None,
};

pub(super) static UNDECLARED_PREFIX: Lint = Lint {
    code: Code::UndeclaredPrefix,
    group: Group::Error,
    default: Level::Deny,
    age: Age::Established,
    what: "A prefix that nothing declares, or a bare name with no default namespace.",
    why: "Such a name has no IRI. A prefix is looked up in its own file, then in the manifest and the \
          label files, then in the other sources. `rdf`, `rdfs`, `owl` and `xsd` are built in. Turtle \
          and the other W3C formats must declare their own.",
    failing: &[("fruit.howl", "ex:Lime\ntype:> Class\n")],
    passing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\nex:Lime\ntype:> Class\n",
    )],
    check: None,
};

pub(super) static UNKNOWN_LABEL: Lint = Lint {
    code: Code::UnknownLabel,
    group: Group::Error,
    default: Level::Deny,
    age: Age::Established,
    what: "A label that no term has.",
    why: "A label may be defined in any source, label file or import, before or after its use. In HOWL \
          a line with no separator is a subject, so a statement that lacks the space after its colon \
          is reported in this way too.",
    failing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\n\
         ex:Citrus\ntype:> Class\nlabel: citrus\n\n\
         ex:Lime\ntype:> Class\nsubClassOf:> citrous\n",
    )],
    passing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\n\
         ex:Citrus\ntype:> Class\nlabel: citrus\n\n\
         ex:Lime\ntype:> Class\nsubClassOf:> citrus\n",
    )],
    check: None,
};

pub(super) static AMBIGUOUS_NAME: Lint = Lint {
    code: Code::AmbiguousName,
    group: Group::Error,
    default: Level::Deny,
    age: Age::Established,
    what: "The use of a label or prefix that has two meanings in the nearest place that knows it.",
    why: "hootc does not guess, and the order of files never decides. The finding shows both meanings. \
          Write a prefixed name, or settle the name in the file that uses it.",
    failing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\n\
         ex:Lime\nlabel: lime\n\n\
         ex:Quicklime\nlabel: lime\n\n\
         ex:KeyLime\nsubClassOf:> lime\n",
    )],
    passing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\n\
         ex:Lime\nlabel: lime\n\n\
         ex:Quicklime\nlabel: quicklime\n\n\
         ex:KeyLime\nsubClassOf:> lime\n",
    )],
    check: None,
};

pub(super) static LIMIT_EXCEEDED: Lint = Lint {
    code: Code::LimitExceeded,
    group: Group::Error,
    default: Level::Deny,
    age: Age::Established,
    what: "Input past one of the limits on size, nesting or expansion.",
    why: "The limits lie far above real use, and keep a hostile file from exhausting time or memory. \
          The manual's page on limits lists them.",
    failing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\n\
         ex:Lime\nsubClassOf:>> ex:r someonly [ex:r someonly [ex:r someonly [\n  ex:r someonly [ex:r someonly [ex:r someonly [ex:A]]]]]]\n",
    )],
    passing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\nex:Lime\nsubClassOf:>> ex:r someonly [ex:A]\n",
    )],
    check: None,
};

pub(super) static STALE_OUTPUT: Lint = Lint {
    code: Code::StaleOutput,
    group: Group::Error,
    default: Level::Deny,
    age: Age::Established,
    what: "Under `hootc build --check`, an output that differs from what would be written.",
    why: "A repository that commits its built ontology must rebuild it with each change. The finding \
          shows the statements that differ; run `hootc build` and commit the result.",
    failing: &[
        (
            "hoot.toml",
            "[project]\nname = \"pantry\"\nsources = [\"*.howl\"]\n\n[build]\noutputs = [\"pantry.nt\"]\n",
        ),
        (
            "fruit.howl",
            "PREFIX ex:> https://example.org/\n\nex:Lime\ntype:> Class\n",
        ),
        (
            "pantry.nt",
            "<https://example.org/Lemon> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <http://www.w3.org/2002/07/owl#Class> .\n",
        ),
    ],
    passing: &[
        (
            "hoot.toml",
            "[project]\nname = \"pantry\"\nsources = [\"*.howl\"]\n\n[build]\noutputs = [\"pantry.nt\"]\n",
        ),
        (
            "fruit.howl",
            "PREFIX ex:> https://example.org/\n\nex:Lime\ntype:> Class\n",
        ),
        (
            "pantry.nt",
            "<https://example.org/Lime> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <http://www.w3.org/2002/07/owl#Class> .\n",
        ),
    ],
    check: None,
};

pub(super) static UNFORMATTED: Lint = Lint {
    code: Code::Unformatted,
    group: Group::Error,
    default: Level::Deny,
    age: Age::Established,
    what: "Under `hootc fmt --check`, a file that `hootc fmt` would change.",
    why: "With one layout, a diff shows only what was meant to change. The finding stands at the first \
          line that differs; run `hootc fmt` and commit the result.",
    failing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\nex:Lime\ntype:>   Class\n",
    )],
    passing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\nex:Lime\ntype:> Class\n",
    )],
    check: None,
};
