//! What `hootc extract` asks for, and the reading of its lists of terms.

use std::path::{Path, PathBuf};

use super::Workspace;
use super::read::Request;
use crate::error::Error;
use crate::owl::Method;
use crate::source::{Role, Text};

/// What findings call the list of the terms that flags name.
const COMMAND_LINE: &str = "<command line>";

#[derive(Clone, Debug)]
pub(crate) struct Extraction {
    pub(crate) method: Method,
    pub(crate) terms: Vec<String>,
    /// Files with a term on each line.
    pub(crate) lists: Vec<PathBuf>,
    /// That of the module, if not that of the ontology.
    pub(crate) iri: Option<String>,
    /// Whether a term that is not found is only a warning.
    pub(crate) skips_missing: bool,
}

impl Workspace {
    /// The lists become files of the workspace, so that findings can point into them.
    pub(super) fn read_term_lists(&mut self) -> Result<(), Error> {
        let Some(extraction) = self.project.options.extraction.clone() else {
            return Ok(());
        };
        let request = self.term_list(Path::new(COMMAND_LINE));
        let text = Text::from(extraction.terms.join("\n"));
        let file = self.register(request.path.clone(), &request, text);
        self.term_lists.push(file);

        for path in &extraction.lists {
            let request = self.term_list(path);
            let resolved = self.project.resolve(path);
            // The user names it, so it may be a pipe as a source may.
            let as_source = Request {
                role: Role::Source,
                ..request.clone()
            };
            let text = self.read(&resolved, &as_source);
            let text = text.map_err(|cause| Error::io("read", path, cause))?;
            let file = self.register(resolved, &request, text);
            self.term_lists.push(file);
        }
        Ok(())
    }

    fn term_list(&self, path: &Path) -> Request {
        let path = self.project.absolute(path);
        let root = self.project.root_of(&path).into();
        Request::new(path, Role::Manifest, None, root)
    }
}
