//! The one way in which a tool changes a user's files: new content is held in memory, so that it can
//! be compiled and compared, and is then written whole or not at all.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{Path, PathBuf};

use crate::diagnostic::Edit;
use crate::error::Error;
use crate::project::{Project, Staged};
use crate::source::{Role, SourceFile, Sources};

/// New content for some files, none of which is written yet.
#[derive(Clone, Debug, Default)]
pub(crate) struct Rewrite {
    files: BTreeMap<PathBuf, Change>,
}

#[derive(Clone, Debug)]
struct Change {
    /// As findings show it.
    name: String,
    /// The [fingerprint](crate::source::Text::fingerprint) of the file as it was read from the disk.
    original: u128,
    content: Vec<u8>,
}

impl Rewrite {
    /// Puts `edits` in order, each once, and makes them.
    pub(crate) fn of_edits(sources: &Sources, edits: &mut Vec<Edit>) -> Result<Self, Error> {
        edits.sort_by_key(|edit| edit.span);
        edits.dedup();
        let mut rewrite = Self::default();
        for edits in edits.chunk_by(|a, b| a.span.file == b.span.file) {
            let file = &sources[edits[0].span.file];
            rewrite.edit(
                file,
                edits.iter().map(|edit| (edit.span.range(), &*edit.text)),
            )?;
        }
        Ok(rewrite)
    }

    /// Makes `edits`, which are in order and apart, in the file's own encoding and line ends. Edits
    /// that change no byte leave the file out.
    fn edit<'e>(
        &mut self,
        file: &SourceFile,
        edits: impl IntoIterator<Item = (Range<usize>, &'e str)>,
    ) -> Result<(), Error> {
        match file.content.edited(edits) {
            Some(text) => self.replace(file, &text),
            None => Err(Error::usage(format!(
                "two edits of `{}` overlap",
                file.name
            ))),
        }
    }

    /// Likewise with a whole new text, which has the line ends that it is to be saved with.
    pub(crate) fn replace(&mut self, file: &SourceFile, text: &str) -> Result<(), Error> {
        let name = &file.name;
        if file.role == Role::Import {
            return Err(Error::usage(format!(
                "`{name}` is an import, which hootc never edits"
            )));
        }
        if text == file.content.as_saved() {
            return Ok(());
        }

        let Some(content) = file.content.stored(text) else {
            let encoding = file.content.encoding_name();
            return Err(Error::usage(format!(
                "`{name}` is in {encoding}, which cannot hold the new text; save the file as UTF-8"
            )));
        };
        let change = Change {
            name: name.clone(),
            original: file.content.fingerprint(),
            content,
        };
        self.files.insert(file.path.clone(), change);
        Ok(())
    }

    /// Adds the changes that were made to [the result](Self::applied_to) of these, or to other files.
    pub(crate) fn extend(&mut self, later: Self) {
        for (path, mut change) in later.files {
            if let Some(earlier) = self.files.get(&path) {
                change.original = earlier.original;
            }
            self.files.insert(path, change);
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.files.len()
    }

    /// Each file that changes, with its new bytes.
    pub(crate) fn contents(&self) -> impl Iterator<Item = (&Path, &[u8])> {
        let files = self.files.iter();
        files.map(|(path, change)| (path.as_path(), change.content.as_slice()))
    }

    /// `None` if the file stays as it is.
    pub(crate) fn content_of(&self, path: &Path) -> Option<&[u8]> {
        Some(&self.files.get(path)?.content)
    }

    /// The project as it would be after [`Self::commit`].
    pub(crate) fn applied_to(&self, project: &Project) -> Project {
        let contents = self.contents();
        project.with_contents(contents.map(|(path, content)| (path.into(), content.into())))
    }

    /// Every new file is complete before any is replaced. If one has changed on disk since it was
    /// read, none is. `project` is the one that was read from the disk.
    pub(crate) fn commit(&self, project: &Project) -> Result<(), Error> {
        let mut staged = Vec::new();
        for (path, change) in &self.files {
            // A pipe or a device would take the content at once.
            if !project.is_plain_file(path) {
                return Err(Error::usage(format!(
                    "`{}` is not a regular file, so no file was changed",
                    change.name
                )));
            }
            staged.push(Staged::new(path, |out| out.write_all(&change.content))?);
        }
        staged.iter().try_for_each(Staged::sync)?;

        for (path, change) in &self.files {
            if !project.is_unchanged(path, change.original)? {
                return Err(Error::usage(format!(
                    "`{}` changed on disk while hootc ran, so no file was changed; run the command again",
                    change.name
                )));
            }
        }
        Staged::commit_all(staged)
    }
}

#[cfg(test)]
#[expect(clippy::disallowed_methods, reason = "the tests play another program")]
mod tests {
    use std::fs;

    use super::*;
    use crate::compile::analyze;

    const TEXT: &str = "<urn:a> a <urn:B> .\r\n";

    /// Two files, and a rewrite that puts a comment above each.
    fn commented(folder: &Path) -> (Project, Rewrite) {
        let paths = ["a.ttl", "b.ttl"].map(|name| folder.join(name));
        for path in &paths {
            fs::write(path, TEXT).unwrap();
        }
        let project = Project::of_files(paths.into()).unwrap();
        let mut rewrite = Rewrite::default();
        for file in analyze(&project).unwrap().workspace.sources.files() {
            rewrite.edit(file, [(0..0, "# new\n")]).unwrap();
        }
        (project, rewrite)
    }

    #[test]
    fn new_lines_end_as_those_of_the_file() {
        let folder = tempfile::tempdir().unwrap();
        let (project, rewrite) = commented(folder.path());
        rewrite.commit(&project).unwrap();
        let written = fs::read_to_string(folder.path().join("b.ttl")).unwrap();
        assert_eq!(written, format!("# new\r\n{TEXT}"));
    }

    #[test]
    fn if_one_file_changed_on_disk_none_is_written() {
        let folder = tempfile::tempdir().unwrap();
        let (project, rewrite) = commented(folder.path());
        fs::write(folder.path().join("b.ttl"), "# saved meanwhile").unwrap();

        let error = rewrite.commit(&project).unwrap_err().to_string();
        assert!(error.contains("b.ttl` changed on disk"), "{error}");
        let read = |name| fs::read_to_string(folder.path().join(name)).unwrap();
        assert_eq!([read("a.ttl"), read("b.ttl")], [TEXT, "# saved meanwhile"]);
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
    }
}
