//! Surveys a folder that holds ontology files already, for the manifest that `hootc init` gives it.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::files::Walk;
use super::patterns::WILDCARDS;
use super::{MANIFEST_NAME, Project, is_manifest, paths};
use crate::error::Error;
use crate::format::Format;
use crate::source::gzip;

/// The values of `sources` and `exclude`.
#[derive(Debug, Default)]
pub(crate) struct Patterns {
    pub(crate) picks: Vec<String>,
    pub(crate) exclude: Vec<String>,
}

impl Project {
    /// The files below `folder` that a new project there could take as sources, going by their extensions.
    /// A link is none, since its target is one or lies outside.
    pub(crate) fn possible_sources(&self, folder: &Path) -> Result<Vec<PathBuf>, Error> {
        if self.files.exists(&folder.join(MANIFEST_NAME)) {
            let manifest = self.display(&folder.join(MANIFEST_NAME));
            return Err(Error::usage(format!(
                "`{manifest}` exists already, and `hootc init` never overwrites"
            )));
        }
        if !self.files.exists(folder) {
            return Ok(Vec::new());
        }

        let mut files = self.files_below(folder)?;
        let projects = files
            .iter()
            .filter(|file| is_manifest(file))
            .filter_map(|file| file.parent());
        let generated = ["build", "target", "node_modules"].map(|name| folder.join(name));
        let elsewhere: Vec<PathBuf> = projects.map(Path::to_owned).chain(generated).collect();
        files.retain(|file| {
            (Format::from_path(file).is_some() || extension(file).is_some_and(|own| own == "xml"))
                && !elsewhere.iter().any(|other| file.starts_with(other))
                && self.files.canonical(file).is_ok_and(|own| own == *file)
        });
        Ok(files)
    }

    /// Patterns that pick just `sources` in `folder`. Where most files of one folder and extension
    /// are among them, that is one glob, so that the next such file is checked too.
    pub(crate) fn patterns_of(
        &self,
        sources: &[PathBuf],
        folder: &Path,
    ) -> Result<Patterns, Error> {
        let mut groups: BTreeMap<_, Vec<&PathBuf>> = BTreeMap::new();
        for file in sources {
            groups
                .entry((file.parent().unwrap_or(folder), extension(file)))
                .or_default()
                .push(file);
        }

        let mut patterns = Patterns::default();
        for ((parent, shared), files) in groups {
            let walk = Walk {
                folder: parent,
                depth: 1,
                hidden: false,
                root: folder,
            };
            let beside = self
                .files
                .walk(walk)
                .map_err(|cause| Error::io("list", parent, cause))?;

            let others: Vec<&PathBuf> = (beside.iter())
                .filter(|file| extension(file) == shared && !files.contains(file))
                .collect();
            let is_most = others.len() * 2 < files.len();
            let is_telling =
                Format::from_path(files[0]).is_some() && !Format::is_common_extension(files[0]);
            let is_plain = !paths::relative(parent, folder).contains(WILDCARDS);
            if is_most && is_plain && is_telling {
                let glob = parent.join("*").with_extension(shared.unwrap_or_default());
                patterns.picks.push(paths::relative(&glob, folder));
                patterns
                    .exclude
                    .extend(others.iter().map(|file| paths::relative(file, folder)));
            } else {
                patterns
                    .picks
                    .extend(files.into_iter().map(|file| paths::relative(file, folder)));
            }
        }
        Ok(patterns)
    }
}

/// In lower case, and with the `.gz` of a packed file: `ttl.gz`.
fn extension(file: &Path) -> Option<String> {
    let unpacked = gzip::unpacked_path(file);
    let own = unpacked.extension()?.to_str()?.to_ascii_lowercase();
    if gzip::has_extension(file) {
        Some(own + ".gz")
    } else {
        Some(own)
    }
}
