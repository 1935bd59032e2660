//! The steps by which a project becomes a [`Workspace`].

use std::path::PathBuf;

use super::read::Request;
use super::{Origin, Project, Workspace};
use crate::edition::Edition;
use crate::error::Error;
use crate::source::Role;

impl Workspace {
    /// That of a project's manifest, which is all that is read. The default if that fails.
    pub(crate) fn edition_of(project: &Project) -> Edition {
        let mut workspace = Self::empty(project);
        if let Origin::Manifest(path) = &project.origin {
            _ = workspace.read_manifest(path);
        }
        workspace.edition()
    }

    pub(crate) fn load(project: &Project) -> Result<Self, Error> {
        let mut workspace = Self::empty(project);
        workspace.add_rules_of_flags();
        let options = &project.options;
        let (mut requests, files) = match &project.origin {
            Origin::Manifest(path) => (workspace.read_manifest(path)?, &[][..]),
            Origin::Files(files) => (Vec::new(), &files[..]),
        };
        let files_of_lender = match &options.lender {
            Some(lender) => workspace.read_lender(lender, files)?,
            None => Vec::new(),
        };
        requests.extend(requests_of_command_line(project, files));
        workspace.apply_flags();
        workspace.read_all(requests)?;
        workspace.follow_includes(0)?;

        // These come last, so that a file which a source includes is a source.
        if !files_of_lender.is_empty() {
            let first = workspace.sources.files().len();
            workspace.read_all(files_of_lender)?;
            workspace.follow_includes(first)?;
        }
        workspace.choose_products()?;
        workspace.read_term_lists()?;
        Ok(workspace)
    }

    fn apply_flags(&mut self) {
        let (settings, options) = (&mut self.settings, &self.project.options);
        settings.namespace = options.namespace.clone().or(settings.namespace.take());
        settings.follow_imports |= options.follow_imports;
        settings.profile = options.profile.or(settings.profile);
        settings.reasoner = options.reasoner.unwrap_or(settings.reasoner);
    }
}

fn requests_of_command_line(project: &Project, sources: &[PathBuf]) -> Vec<Request> {
    let options = &project.options;
    let mut requests = Vec::new();
    for (paths, role, format) in [
        (sources, Role::Source, options.from),
        (&options.labels, Role::Labels, None),
        (&options.imports, Role::Import, None),
    ] {
        for path in paths {
            let path = project.absolute(path);
            let root = project.root_of(&path).into();
            requests.push(Request {
                format,
                ..Request::new(path, role, None, root)
            });
        }
    }
    requests
}
