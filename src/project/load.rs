//! The steps by which a project becomes a [`Workspace`].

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
        let lent = match &options.lender {
            Some(lender) => workspace.read_lender(lender, files)?,
            None => Vec::new(),
        };
        for (paths, role) in [
            (files, Role::Source),
            (&options.labels, Role::Labels),
            (&options.imports, Role::Import),
        ] {
            requests.extend(paths.iter().map(|path| {
                let path = project.absolute(path);
                let format = options.from.filter(|_| role == Role::Source);
                Request {
                    root: project.root_of(&path).into(),
                    path,
                    role,
                    is_label_file: role == Role::Labels,
                    format,
                    named_at: None,
                }
            }));
        }
        let settings = &mut workspace.settings;
        settings.namespace = options.namespace.clone().or(settings.namespace.take());
        settings.follow_imports |= options.follow_imports;
        settings.profile = options.profile.or(settings.profile);
        settings.reasoner = options.reasoner.unwrap_or(settings.reasoner);
        workspace.read_all(requests)?;
        workspace.follow_includes(0)?;

        // These come last, so that a file which a source includes is a source.
        if !lent.is_empty() {
            let first = workspace.sources.files().len();
            workspace.read_all(lent)?;
            workspace.follow_includes(first)?;
        }
        workspace.choose_products()?;
        workspace.read_term_lists()?;
        Ok(workspace)
    }
}
