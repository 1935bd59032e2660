//! Reads some files with the names of a project: its prefixes, its namespace, and the labels of its other files.

use std::path::PathBuf;

use super::read::Request;
use super::{Origin, Project, Settings, Workspace};
use crate::error::Error;
use crate::source::Role;

/// The project whose names some files borrow.
#[derive(Clone, Debug)]
pub(crate) struct Lender {
    pub(crate) manifest: PathBuf,
    /// The file of which the borrower is another version. Its labels would clash with the borrower's.
    pub(crate) other_version: Option<PathBuf>,
}

impl Workspace {
    /// Reads the lender's manifest, keeps the settings that say how files are read, and returns its
    /// files. None of them is a source here.
    pub(super) fn read_lender(
        &mut self,
        lender: &Lender,
        borrowers: &[PathBuf],
    ) -> Result<Vec<Request>, Error> {
        let owner = Project {
            origin: Origin::Manifest(lender.manifest.clone()),
            ..self.project.clone()
        };
        let borrower = std::mem::replace(&mut self.project, owner);
        let requests = self.read_manifest(&lender.manifest);
        self.project = borrower;
        let mut requests = requests?;

        let settings = std::mem::take(&mut self.settings);
        self.settings = Settings {
            edition: settings.edition,
            namespace: settings.namespace,
            prefixes: settings.prefixes,
            label_properties: settings.label_properties,
            predicate_order: settings.predicate_order,
            ..Settings::default()
        };
        self.rule_uses.clear();
        self.skipped.clear();
        self.passed_over.clear();

        let project = &self.project;
        let borrowers: Vec<PathBuf> = borrowers.iter().map(|file| project.resolve(file)).collect();
        let is_borrower = |request: &Request| borrowers.contains(&project.resolve(&request.path));
        if let Some(other) = &lender.other_version
            && !requests.iter().any(is_borrower)
        {
            let other = project.resolve(other);
            requests.retain(|request| project.resolve(&request.path) != other);
        }

        for request in &mut requests {
            if request.role == Role::Source {
                request.role = Role::Labels;
            }
        }
        Ok(requests)
    }
}
