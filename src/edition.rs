//! Editions: the defaults that changed after a release, which a project takes up when it chooses.

use std::fmt;
use std::path::Path;

/// All that differs between editions. Other code reads these fields, and never compares editions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Edition {
    number: i64,
    /// What a pattern picks if it spells no extension, as `ontology/**` does not.
    pub(crate) implied_extensions: Extensions,
    /// What becomes of a finding whose age is [`Age::New`].
    pub(crate) new_findings: NewFindings,
    /// Whether `external = "declare"` declares the terms of the well-known vocabularies too.
    pub(crate) declares_well_known: bool,
    /// The default of `build.headers`.
    pub(crate) other_headers: OtherHeaders,
    /// What becomes of an axiom with blank nodes that two files state.
    pub(crate) restated_axioms: RestatedAxioms,
    /// What `--infer` adds.
    pub(crate) inferences: Inferences,
    /// Whether a hook sees the files that git ignores. It never sees the other untracked ones.
    pub(crate) ignored_files_in_hook: IgnoredFiles,
}

/// The extensions that release 0.1 knew. It told a file with any other by its content.
pub(crate) const FIRST_EXTENSIONS: Extensions = Extensions::Only(&[
    "howl", "tsv", "csv", "tree", "tabtree", "hoot", "sof", "yaml", "yml", "json", "ttl", "nt",
    "nq", "trig", "rdf", "owl", "jsonld",
]);

/// From the oldest to the newest.
const EDITIONS: [Edition; 2] = [
    Edition {
        number: 1,
        implied_extensions: FIRST_EXTENSIONS,
        new_findings: NewFindings::WarnAtMost,
        declares_well_known: false,
        other_headers: OtherHeaders::Keep,
        restated_axioms: RestatedAxioms::WrittenTwice,
        inferences: Inferences::OfEl,
        ignored_files_in_hook: IgnoredFiles::Read,
    },
    Edition {
        number: 2,
        implied_extensions: Extensions::All,
        new_findings: NewFindings::LikeAnyOther,
        declares_well_known: true,
        other_headers: OtherHeaders::Drop,
        restated_axioms: RestatedAxioms::WrittenOnce,
        inferences: Inferences::All,
        ignored_files_in_hook: IgnoredFiles::Hidden,
    },
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extensions {
    Only(&'static [&'static str]),
    /// All that hootc reads.
    All,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NewFindings {
    /// Even under `--deny warnings`, unless the project names the lint by its code.
    WarnAtMost,
    LikeAnyOther,
}

/// What becomes of the annotations of the merged headers that are not the product's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OtherHeaders {
    /// They stay on their subjects, which lose their type.
    Keep,
    Drop,
    /// They move to the product's header, but for the version IRIs.
    Merge,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RestatedAxioms {
    WrittenTwice,
    WrittenOnce,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Inferences {
    /// What the saturation for OWL 2 EL gives.
    OfEl,
    /// All that the reasoner found.
    All,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum IgnoredFiles {
    Read,
    Hidden,
}

/// Whether a lint, or one kind of finding of a lint, could fail a project that release 0.1 passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Age {
    /// 0.1 reported it. So counts what holds in every edition, such as a contradiction that 0.1 missed.
    Established,
    New,
}

impl Edition {
    pub(crate) const NEWEST: Self = EDITIONS[EDITIONS.len() - 1];

    pub(crate) fn from_number(number: i64) -> Option<Self> {
        EDITIONS
            .into_iter()
            .find(|edition| edition.number == number)
    }

    /// What to tell the author of a number that is no edition.
    pub(crate) fn upgrade_help() -> String {
        format!(
            "this hootc knows the editions {} to {}; upgrade it to use a later one",
            Self::default(),
            Self::NEWEST
        )
    }
}

/// A project that names no edition may be older than editions, so it has the first.
impl Default for Edition {
    fn default() -> Self {
        EDITIONS[0]
    }
}

impl fmt::Display for Edition {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.number.fmt(formatter)
    }
}

impl Extensions {
    /// Whether the last extension of a file that hootc reads is among them, in any letter case.
    pub(crate) fn include(self, path: &Path) -> bool {
        match self {
            Self::All => true,
            Self::Only(extensions) => {
                let own = path.extension().unwrap_or_default();
                extensions.iter().any(|one| own.eq_ignore_ascii_case(one))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::Format;

    #[test]
    fn each_extension_that_an_edition_lists_is_still_read() {
        let Extensions::Only(extensions) = Edition::default().implied_extensions else {
            panic!("edition 1 has a fixed list");
        };
        for extension in extensions {
            let format = Format::from_path(&Path::new("a").with_extension(extension));
            assert!(format.is_some_and(Format::is_readable), "{extension}");
        }
    }

    #[test]
    fn only_the_newest_edition_implies_later_extensions() {
        let first = Edition::default().implied_extensions;
        assert!(first.include(Path::new("a.TTL")));
        for name in ["a.ofn", "a.obo", "a.owx", "a.omn", "a.ttl.gz"].map(Path::new) {
            assert!(!first.include(name));
            assert!(Edition::NEWEST.implied_extensions.include(name));
        }
    }
}
