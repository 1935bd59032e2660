//! `outside-profile`.

use crate::check::lint::Group;
use crate::check::{Level, Lint, profile};
use crate::diagnostic::Code;
use crate::edition::Age;

const MANIFEST: (&str, &str) = (
    "hoot.toml",
    "[project]\nname = \"pantry\"\nsources = [\"*.howl\"]\nowl-profile = \"dl\"\n",
);

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::OutsideProfile,
    group: Group::Rules,
    default: Level::Deny,
    // A project asks for its profile, so that holds in every edition.
    age: Age::Established,
    what: "An axiom or a name that breaks a rule of the OWL 2 profile which `owl-profile` or \
           `--owl-profile` names.",
    why: "Reasoners refuse an ontology outside their profile, or leave out what they cannot take. The \
          finding names the rule, and shows each axiom involved. Imports count too.",
    failing: &[
        MANIFEST,
        (
            "fruit.howl",
            "PREFIX ex:> https://example.org/\n\n\
             ex:partOf\ntype:> ObjectProperty\ntype:> TransitiveProperty\ntype:> IrreflexiveProperty\n",
        ),
    ],
    passing: &[
        MANIFEST,
        (
            "fruit.howl",
            "PREFIX ex:> https://example.org/\n\nex:partOf\ntype:> ObjectProperty\ntype:> TransitiveProperty\n",
        ),
    ],
    check: Some(profile::check),
};
