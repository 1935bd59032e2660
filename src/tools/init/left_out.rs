//! Says which files are in no project and why, a whole folder at a time where that is true.

use std::collections::BTreeMap;
use std::fmt;
use std::path::{Path, PathBuf};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Reason {
    NoOntology,
    Release,
    ReleaseOrOld,
    Generated,
    ExampleOrTest,
    /// Of the file with this path.
    CopyOf(String),
    UnusedImport,
    NotImported,
    NotIncluded,
    NeedsMakefile,
    Shapes,
    Data,
    MissingRule,
    /// With its fault.
    FaultyRule(String),
}

impl fmt::Display for Reason {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::NoOntology => "no ontology that hootc reads",
            Self::Release => "a release, made from the edit file",
            Self::ReleaseOrOld => "a release or an old version, by its path",
            Self::Generated => "generated, by its path",
            Self::ExampleOrTest => "an example or a test, by its path",
            Self::CopyOf(original) => {
                return write!(formatter, "a copy or another version of {original}");
            }
            Self::UnusedImport => "an import that no source needs",
            Self::NotImported => "not imported by the edit file",
            Self::NotIncluded => "a fragment that no file includes",
            Self::NeedsMakefile => "a template with errors; add it to `sources` to see them",
            Self::Shapes => "a set of SHACL shapes",
            Self::MissingRule => "a rule whose file is missing",
            Self::FaultyRule(fault) => return write!(formatter, "a rule that cannot run: {fault}"),
            Self::Data => "data, far from any ontology",
        })
    }
}

/// Some files that are left out for one reason.
#[derive(Debug)]
pub(crate) struct LeftOut {
    /// The one folder that holds them all, if it holds no other ontology file.
    pub(crate) folder: Option<PathBuf>,
    /// From the folder that was surveyed.
    pub(crate) files: Vec<PathBuf>,
    pub(crate) reason: String,
}

/// Fewer files than this are each named.
const MANY: usize = 4;

pub(super) fn summarize(left_out: &[(PathBuf, Reason)], kept: &[PathBuf]) -> Vec<LeftOut> {
    let mut groups: BTreeMap<(&Path, &Reason, bool), Vec<PathBuf>> = BTreeMap::new();
    for (path, reason) in left_out {
        let is_all_alike = |folder: &&Path| {
            let others = left_out.iter().filter(|(_, other)| other != reason);
            let mut others = others.map(|(path, _)| path).chain(kept);
            *folder != Path::new("") && !others.any(|other| other.starts_with(folder))
        };
        let key = match path.ancestors().skip(1).take_while(is_all_alike).last() {
            Some(widest) => (widest, reason, true),
            None => (path.parent().unwrap_or(path), reason, false),
        };
        groups.entry(key).or_default().push(path.clone());
    }

    let groups = groups.into_iter();
    let lines = groups.map(|((folder, reason, is_whole), files)| LeftOut {
        folder: Some(folder.into()).filter(|_| is_whole && files.len() >= MANY),
        files,
        reason: reason.to_string(),
    });
    lines.collect()
}
