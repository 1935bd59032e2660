//! Finds the projects of the open documents, and checks those that a change may have touched.

use std::collections::{BTreeMap, BTreeSet};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::documents::Documents;
use super::snapshot::Snapshot;
use super::transport;
use crate::compile::{Cache, analyze_with};
use crate::error::Error;
use crate::format::Format;
use crate::project::{Depth, Folders, Origin, Project, Watcher, is_manifest};
use crate::source::Role;
use crate::syntax::{detect_format, is_surely_ontology};
use crate::tools::hooks;

/// What has happened since the last round of checks began.
#[derive(Debug, Default)]
pub(super) struct Changes {
    /// The documents whose text has changed.
    pub(super) edited: BTreeSet<PathBuf>,
    /// The files and folders that may have changed, come or gone.
    pub(super) replaced: BTreeSet<PathBuf>,
}

/// All that one round of checks goes by.
pub(super) struct Round {
    pub(super) documents: Documents,
    /// Those of the editor's workspace.
    pub(super) folders: Vec<PathBuf>,
    pub(super) changes: Changes,
    /// Whether a document has changed again.
    pub(super) is_stale: Box<dyn Fn() -> bool + Send>,
}

/// What is known of one project.
#[derive(Clone)]
pub(super) struct Checked {
    pub(super) latest: Arc<Snapshot>,
    /// The latest with no error. A half-typed line can hide many names, which completion finds here.
    pub(super) sound: Option<Arc<Snapshot>>,
}

struct Tracked {
    origin: Origin,
    cache: Cache,
    /// `None` if it could not be read.
    checked: Option<Checked>,
    is_outdated: bool,
    /// What the user has been told last, which is not said again.
    remarks: Vec<String>,
}

pub(super) struct Checker {
    /// It has the options of all projects, and no files.
    base: Project,
    projects: Vec<Tracked>,
    /// The projects that own each open document.
    owners: BTreeMap<PathBuf, Vec<Origin>>,
    watcher: Option<Watcher>,
}

impl Checker {
    pub(super) fn new(mut base: Project, watcher: Option<Watcher>) -> Self {
        base.options.records_occurrences = true;
        Self {
            base,
            projects: Vec::new(),
            owners: BTreeMap::new(),
            watcher,
        }
    }

    pub(super) fn run(&mut self, round: &Round) -> Vec<Checked> {
        self.note(&round.changes);
        let documents = round.documents.iter();
        let contents =
            documents.map(|(path, document)| (path.clone(), document.text.as_bytes().to_vec()));
        let base = self.base.with_contents(contents);

        let mut known = std::mem::take(&mut self.projects);
        for origin in self.manifests(&base, round) {
            self.check(origin, &mut known, &base, round);
        }
        for (path, document) in &round.documents {
            if !self.is_owned(path) && is_ontology(path, &document.text) {
                self.check(Origin::Files(vec![path.clone()]), &mut known, &base, round);
            }
        }
        let projects = self.projects.iter();
        projects
            .filter_map(|project| project.checked.clone())
            .collect()
    }

    fn note(&mut self, Changes { edited, replaced }: &Changes) {
        let replaced: Vec<PathBuf> = replaced.iter().cloned().collect();
        for project in &mut self.projects {
            let Some(checked) = &project.checked else {
                project.is_outdated = true;
                continue;
            };
            let workspace = &checked.latest.analysis().workspace;
            let is_touched = !replaced.is_empty() && workspace.may_depend_on(&replaced);
            project.is_outdated |=
                is_touched || edited.iter().any(|path| workspace.file_at(path).is_some());
        }

        // The search for owners reads every project nearby, so it is repeated only where it must be.
        if edited.iter().chain(&replaced).any(|path| is_manifest(path)) {
            self.owners.clear();
        }
        let is_replaced = |file: &Path| replaced.iter().any(|path| file.starts_with(path));
        let has_moved =
            |owner: &Origin| matches!(owner, Origin::Manifest(path) if is_replaced(path));
        self.owners
            .retain(|document, owners| !is_replaced(document) && !owners.iter().any(has_moved));

        if let Some(watcher) = &mut self.watcher {
            watcher.forget(&replaced);
        }
    }

    /// Those that own a document, and the nearest above each folder of the workspace.
    fn manifests(&mut self, base: &Project, round: &Round) -> Vec<Origin> {
        self.owners
            .retain(|path, _| round.documents.contains_key(path));
        for path in round.documents.keys() {
            self.owners
                .entry(path.clone())
                .or_insert_with(|| owners(base, path));
        }
        let nearest = round
            .folders
            .iter()
            .filter_map(|folder| base.manifests_above(folder).next());

        let mut origins = Vec::new();
        for origin in self
            .owners
            .values()
            .flatten()
            .cloned()
            .chain(nearest.map(Origin::Manifest))
        {
            if !origins.contains(&origin) {
                origins.push(origin);
            }
        }
        origins
    }

    /// A project that cannot be read still owns its files, which alone would be full of errors.
    fn is_owned(&self, path: &Path) -> bool {
        let owners = self.owners.get(path).map_or(&[][..], Vec::as_slice);
        self.projects.iter().any(|project| match &project.checked {
            Some(Checked { latest, .. }) if !latest.analysis().workspace.has_faulty_manifest() => {
                // What a lone file imports is still checked alone, since no manifest calls it an import.
                let has_manifest = matches!(project.origin, Origin::Manifest(_));
                latest
                    .file_at(path)
                    .is_some_and(|file| has_manifest || file.role == Role::Source)
            }
            _ => owners.contains(&project.origin),
        })
    }

    fn check(&mut self, origin: Origin, known: &mut Vec<Tracked>, base: &Project, round: &Round) {
        let mut tracked = match known.iter().position(|known| known.origin == origin) {
            Some(place) => known.remove(place),
            None => Tracked {
                origin,
                cache: Cache::default(),
                checked: None,
                is_outdated: true,
                remarks: Vec::new(),
            },
        };
        if tracked.is_outdated {
            tracked.update(base, round);
        }
        self.projects.push(tracked);
    }

    /// Watches the folders of the projects. It returns those that are new, and may have changed unseen.
    pub(super) fn follow(&mut self, round: &Round) -> Vec<PathBuf> {
        let Some(watcher) = &mut self.watcher else {
            return Vec::new();
        };
        let mut folders = Folders::default();
        for folder in &round.folders {
            folders.add(folder, Depth::OwnFiles);
        }
        for project in &self.projects {
            folders.add_project(&project.within(&self.base));
            if let Some(checked) = &project.checked {
                folders.add_workspace(&checked.latest.analysis().workspace);
            }
        }

        let followed = watcher.follow(&folders);
        for error in followed.failures {
            transport::warn(error.to_string());
        }
        followed.new
    }
}

impl Tracked {
    fn within(&self, base: &Project) -> Project {
        let mut project = base.clone();
        project.origin = self.origin.clone();
        project
    }

    fn update(&mut self, base: &Project, round: &Round) {
        let result = catch_unwind(AssertUnwindSafe(|| self.snapshot(base, round)));
        let result =
            result.unwrap_or_else(|_| Err(Error::usage("the check failed, by a fault of hootc")));
        let remarks = match result {
            Ok(None) => return,
            Ok(Some(snapshot)) => {
                let latest = Arc::new(snapshot);
                let mut sound = self.checked.take().and_then(|checked| checked.sound);
                if latest.analysis().error_count() == 0 {
                    sound = Some(Arc::clone(&latest));
                }
                let notes = latest.notes.clone();
                self.checked = Some(Checked { latest, sound });
                notes
            }
            Err(error) => {
                self.checked = None;
                vec![error.to_string()]
            }
        };
        self.is_outdated = false;

        let say = if self.checked.is_some() {
            transport::log
        } else {
            transport::warn
        };
        let new = remarks
            .iter()
            .filter(|remark| !self.remarks.contains(remark));
        new.cloned().for_each(say);
        self.remarks = remarks;
    }

    /// `None` if it would be out of date before it was done. The first is always made, for completion.
    fn snapshot(&mut self, base: &Project, round: &Round) -> Result<Option<Snapshot>, Error> {
        let is_in_vain = || self.checked.is_some() && (round.is_stale)();
        if is_in_vain() {
            return Ok(None);
        }
        let project = self.within(base);
        let analysis = analyze_with(&project, Some(&mut self.cache))?;
        if is_in_vain() {
            return Ok(None);
        }
        Snapshot::new(analysis).map(Some)
    }
}

/// If a manifest above the file cannot be read, it is taken for the owner, and its check says why.
fn owners(base: &Project, path: &Path) -> Vec<Origin> {
    let found = catch_unwind(AssertUnwindSafe(|| hooks::owners(base, &[path.into()])));
    match found {
        Ok(Ok(ownership)) => ownership
            .owners
            .into_iter()
            .map(|owner| owner.origin)
            .collect(),
        _ => Vec::from_iter(base.manifests_above(path).next().map(Origin::Manifest)),
    }
}

/// An editor may send any table, YAML or JSON file. Most are no ontology, so its content must show one.
fn is_ontology(path: &Path, text: &str) -> bool {
    match Format::from_path(path) {
        Some(named) if Format::is_common_extension(path) => {
            detect_format(path, text) != named || is_surely_ontology(text)
        }
        Some(_) => true,
        None => is_surely_ontology(text),
    }
}
