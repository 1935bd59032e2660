//! The edits that a tool would make, as a unified diff.

use std::io::{self, Write};

use similar::TextDiff;

use crate::error::Error;
use crate::project::Project;
use crate::source::Text;
use crate::tools::rewrite::Rewrite;

/// The old and the new text of each file that changes.
pub(crate) struct Patch(Vec<FileChange>);

struct FileChange {
    name: String,
    old: Text,
    new: Text,
}

impl Patch {
    /// `project` is the one that was read from the disk.
    pub(crate) fn of(rewrite: &Rewrite, project: &Project) -> Result<Self, Error> {
        let mut files = Vec::new();
        for (path, content) in rewrite.contents() {
            let text = |bytes| Text::of_file(bytes).map_err(|cause| Error::io("read", path, cause));
            files.push(FileChange {
                name: project.display(path),
                old: text(project.read(path)?.unwrap_or_default())?,
                new: text(content.into())?,
            });
        }
        Ok(Self(files))
    }

    /// `git apply` takes it, if the files are in UTF-8.
    pub(crate) fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        for FileChange { name, old, new } in &self.0 {
            let diff = TextDiff::from_lines(old.as_saved(), new.as_saved());
            let (old_name, new_name) = (format!("a/{name}"), format!("b/{name}"));
            write!(out, "{}", diff.unified_diff().header(&old_name, &new_name))?;
        }
        Ok(())
    }
}
