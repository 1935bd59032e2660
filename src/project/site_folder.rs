//! The folder of a site. Each file that hootc writes there says so in its first line, with its own
//! name. No other file is replaced or removed, not even a copy of one of those.

#![expect(clippy::disallowed_methods, reason = "this is where a site is written")]

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use foldhash::HashSet;
use rayon::prelude::*;

use super::files::confine;
use super::{MANIFEST_NAME, Staged, Workspace};
use crate::error::Error;

const DEFAULT_FOLDER: &str = "build/doc";

#[derive(Debug)]
pub(crate) struct SiteFolder {
    /// With its links resolved.
    path: PathBuf,
    /// As the user wrote it, or from the working directory.
    shown: PathBuf,
}

/// The first line of the file of this name.
fn signature(name: &str) -> String {
    if Path::new(name).extension().is_some_and(|end| end == "html") {
        format!("<!-- hootc doc wrote {name} -->\n")
    } else {
        format!("/* hootc doc wrote {name} */\n")
    }
}

impl SiteFolder {
    /// `chosen` is the user's own word. The default is not, so it may not lead out of the project.
    pub(crate) fn new(workspace: &Workspace, chosen: Option<&Path>) -> Result<Self, Error> {
        let project = &workspace.project;
        let home = workspace.folder();
        let home = home.as_ref().unwrap_or(&project.working_directory);
        let path = chosen.map_or_else(|| home.join(DEFAULT_FOLDER), Into::into);
        let shown = chosen.map_or_else(
            || project.display(&path),
            |path| path.to_string_lossy().into(),
        );

        let root = project.root_of(&home.join(MANIFEST_NAME));
        if chosen.is_none() && confine(&*project.files, &path, &root).is_err() {
            return Err(Error::usage(format!(
                "`{shown}` leads out of the project; name the folder with `-o`"
            )));
        }
        Ok(Self {
            path: project.resolve(&path),
            shown: shown.into(),
        })
    }

    pub(crate) fn display(&self, name: &str) -> String {
        self.shown.join(name).to_string_lossy().replace('\\', "/")
    }

    /// Makes the site consist of `names`, each with the content that `render` gives for its place
    /// in the list. They lie in this folder or in `subfolder`.
    pub(crate) fn replace(
        &self,
        subfolder: &str,
        names: &[String],
        render: impl Fn(usize) -> String + Sync,
    ) -> Result<(), Error> {
        let kind = self.path.join(subfolder).symlink_metadata();
        if kind.is_ok_and(|kind| !kind.is_dir()) {
            return Err(self.in_the_way(subfolder));
        }
        let present = [self.list("")?, self.list(&format!("{subfolder}/"))?].concat();
        let own: HashSet<&str> = present
            .par_iter()
            .map(String::as_str)
            .filter(|name| self.is_signed(name))
            .collect();

        // The disk is asked, since it may not tell `Index.html` from `index.html`.
        let is_foreign = |name: &&String| {
            !own.contains(name.as_str()) && self.path.join(name).symlink_metadata().is_ok()
        };
        if let Some(name) = names.par_iter().find_first(is_foreign) {
            return Err(self.in_the_way(name));
        }

        names.par_iter().enumerate().try_for_each(|(place, name)| {
            let path = self.path.join(name);
            let content = signature(name) + &render(place);
            let is_same = |old: Vec<u8>| old == content.as_bytes();
            if own.contains(name.as_str()) && fs::read(&path).is_ok_and(is_same) {
                return Ok(());
            }
            Staged::new(&path, |out| out.write_all(content.as_bytes()))?.commit()
        })?;

        let wanted: HashSet<&str> = names.iter().map(String::as_str).collect();
        for stale in own.difference(&wanted) {
            fs::remove_file(self.path.join(stale))
                .map_err(|cause| Error::io("remove", &self.shown.join(stale), cause))?;
        }
        Ok(())
    }

    fn in_the_way(&self, name: &str) -> Error {
        Error::usage(format!(
            "`{}` is in the way, and `hootc doc` did not write it; move it, or name another folder with `-o`",
            self.display(name)
        ))
    }

    /// The regular files in a folder, each after `prefix`, which names that folder.
    fn list(&self, prefix: &str) -> Result<Vec<String>, Error> {
        let failure = |cause| Error::io("write into", &self.shown.join(prefix), cause);
        let entries = match fs::read_dir(self.path.join(prefix)) {
            Err(cause) if cause.kind() == io::ErrorKind::NotFound => return Ok(Vec::new()),
            entries => entries.map_err(failure)?,
        };

        let mut names = Vec::new();
        for entry in entries {
            let entry = entry.map_err(failure)?;
            if entry.file_type().is_ok_and(|kind| kind.is_file()) {
                names.push(format!("{prefix}{}", entry.file_name().to_string_lossy()));
            }
        }
        Ok(names)
    }

    fn is_signed(&self, name: &str) -> bool {
        // git may have changed the line's end.
        let signature = signature(name);
        let expected = signature.trim_end().as_bytes();
        let mut start = vec![0; expected.len()];
        let read =
            File::open(self.path.join(name)).and_then(|mut file| file.read_exact(&mut start));
        read.is_ok() && start == expected
    }
}
