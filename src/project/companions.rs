//! Loads the files that others need in order to be read, such as JSON-LD contexts.

use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::Workspace;
use crate::error::Error;
use crate::source::{Companion, FileId, Role};
use crate::syntax::CompanionPaths;

impl Workspace {
    /// Gives the files from index `first` on their companions.
    pub(super) fn read_companions(&mut self, first: usize) -> Result<(), Error> {
        let mut texts = HashMap::default();
        for file in (first..self.sources.files().len()).map(FileId::new) {
            let format = self.sources[file].format;
            if let Some(paths_in) = format.and_then(|format| format.syntax().companions) {
                let companions = self.companions_of(file, paths_in, &mut texts)?;
                self.sources.get_mut(file).companions = companions;
            }
        }
        Ok(())
    }

    /// One that cannot be read is reported, and left out. Many files may share one, and so its text.
    fn companions_of(
        &mut self,
        owner: FileId,
        paths_in: CompanionPaths,
        texts: &mut HashMap<FileId, Arc<str>>,
    ) -> Result<Vec<Companion>, Error> {
        let mut companions = Vec::new();
        let mut seen = HashSet::from_iter([owner]);
        let mut waiting = vec![owner];
        while let Some(named_in) = waiting.pop() {
            for (path, span) in paths_in(&self.sources[named_in]) {
                // Like a catalog, it is no ontology, unless a pattern has made it one already.
                let Some(request) = self.reference(&path, span, Role::Manifest) else {
                    continue;
                };
                let target = self.project.resolve(&request.path);
                self.read_all(vec![request])?;
                let Some(file) = self.file_at(&target) else {
                    continue;
                };

                if seen.insert(file) {
                    waiting.push(file);
                }
                let text = texts
                    .entry(file)
                    .or_insert_with(|| self.sources[file].text().into());
                companions.push(Companion {
                    named_in,
                    path,
                    file,
                    text: Arc::clone(text),
                });
            }
        }
        Ok(companions)
    }
}
