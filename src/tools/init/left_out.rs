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
            Self::Shapes => "SHACL shapes",
            Self::Data => "data, far from any ontology",
        })
    }
}

/// One file, or a folder with several.
#[derive(Debug)]
pub(crate) struct LeftOut {
    /// From the folder that was surveyed.
    pub(crate) path: PathBuf,
    pub(crate) files: usize,
    pub(crate) reason: String,
}

/// Fewer files than this are each named.
const MANY: usize = 3;

pub(super) fn summarize(left_out: Vec<(PathBuf, Reason)>, kept: &[PathBuf]) -> Vec<LeftOut> {
    let mut by_folder: BTreeMap<(&Path, &Reason), Vec<&Path>> = BTreeMap::new();
    for (path, reason) in &left_out {
        let is_all_alike = |folder: &&Path| {
            let mut others = left_out
                .iter()
                .filter(|(_, other)| other != reason)
                .map(|(path, _)| path);
            !others.any(|other| other.starts_with(folder))
                && !kept.iter().any(|kept| kept.starts_with(folder))
        };
        let folders = path
            .ancestors()
            .skip(1)
            .filter(|folder| *folder != Path::new(""));
        let widest = folders.take_while(is_all_alike).last().unwrap_or(path);
        by_folder.entry((widest, reason)).or_default().push(path);
    }

    let mut lines = Vec::new();
    for ((folder, reason), files) in by_folder {
        let line = |path: &Path, files| LeftOut {
            path: path.into(),
            files,
            reason: reason.to_string(),
        };
        if files.len() < MANY {
            lines.extend(files.iter().map(|path| line(path, 1)));
        } else {
            lines.push(line(folder, files.len()));
        }
    }
    lines
}
