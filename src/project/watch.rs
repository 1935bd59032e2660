//! Hears of changes on disk, and tells which of them may matter to a project.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};
use std::{io, thread};

use notify::{Config, Event, EventKindMask, RecommendedWatcher, RecursiveMode, Watcher as _};

use super::files::{Disk, FileSystem};
use super::{Origin, Project, Workspace, is_manifest, paths, rules, skipped};
use crate::error::Error;
use crate::format::Format;

/// An editor saves a file in several steps. Changes are reported once none has come for so long.
const QUIET: Duration = Duration::from_millis(40);
/// A program that never stops writing delays a report by no more than this.
const LONGEST_DELAY: Duration = Duration::from_secs(1);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Depth {
    OwnFiles,
    AllBelow,
}

/// Some folders to watch, with their links resolved.
#[derive(Debug, Default)]
pub(crate) struct Folders(BTreeMap<PathBuf, Depth>);

impl Folders {
    pub(crate) fn add(&mut self, folder: &Path, depth: Depth) {
        let known = self.0.entry(folder.into()).or_insert(depth);
        *known = depth.max(*known);
    }

    /// In place of a folder that is not there, it takes the one in which that would appear.
    fn present(&self) -> BTreeMap<PathBuf, Depth> {
        let mut present = Self::default();
        for (folder, &depth) in &self.0 {
            match folder.ancestors().find(|above| Disk.is_folder(above)) {
                Some(above) if above == folder => present.add(folder, depth),
                Some(above) => present.add(above, Depth::OwnFiles),
                None => {}
            }
        }
        present.0
    }

    /// Those that are known before a project is read: that of its manifest, or else each in which
    /// a manifest for its files could appear.
    pub(crate) fn add_project(&mut self, project: &Project) {
        match &project.origin {
            Origin::Manifest(manifest) => {
                let folder = manifest.parent().unwrap_or(manifest);
                self.add(&project.resolve(folder), Depth::AllBelow);
            }
            Origin::Files(files) => {
                for file in files {
                    let file = project.resolve(file);
                    let root = project.root_of(&file);
                    let above = file.ancestors().skip(1);
                    for folder in above.take_while(|folder| folder.starts_with(&root)) {
                        self.add(folder, Depth::OwnFiles);
                    }
                }
            }
        }
    }

    /// Those of the files that a project has read, or has looked for.
    pub(crate) fn add_workspace(&mut self, workspace: &Workspace) {
        let folders: BTreeSet<&Path> = workspace.paths().filter_map(Path::parent).collect();
        for folder in folders {
            self.add(folder, Depth::OwnFiles);
        }
    }
}

pub(crate) struct Watcher {
    system: RecommendedWatcher,
    watched: BTreeMap<PathBuf, Depth>,
    /// Each is reported once, and not tried again.
    refused: BTreeSet<PathBuf>,
}

/// What [`Watcher::follow`] has done.
#[derive(Debug, Default)]
pub(crate) struct Followed {
    /// The folders that were not watched before. A change in them may have been missed.
    pub(crate) new: Vec<PathBuf>,
    /// Why some folders are not watched.
    pub(crate) failures: Vec<Error>,
}

impl Watcher {
    /// `report` is called on a thread of its own, with the paths of each burst of changes.
    pub(crate) fn new(report: impl Fn(Vec<PathBuf>) + Send + 'static) -> Result<Self, Error> {
        let (sender, events) = mpsc::channel();
        let config = Config::default()
            .with_event_kinds(EventKindMask::CORE)
            .with_follow_symlinks(false);
        let system = RecommendedWatcher::new(sender, config)
            .map_err(|cause| failure(Path::new("."), cause))?;
        thread::spawn(move || {
            while let Some(paths) = next_burst(&events) {
                report(paths);
            }
        });
        Ok(Self {
            system,
            watched: BTreeMap::new(),
            refused: BTreeSet::new(),
        })
    }

    /// A folder that has changed itself may be another by now, which the next [`Self::follow`] watches.
    pub(crate) fn forget(&mut self, changed: &[PathBuf]) {
        for path in changed {
            if self.watched.remove(path).is_some() {
                _ = self.system.unwatch(path);
            }
        }
    }

    /// Watches these folders, and no others.
    pub(crate) fn follow(&mut self, folders: &Folders) -> Followed {
        let (wanted, refused) = (folders.present(), &self.refused);
        let is_covered = |folder: &Path| {
            let mut above = folder.ancestors().skip(1);
            above.any(|above| {
                wanted.get(above) == Some(&Depth::AllBelow) && !refused.contains(above)
            })
        };
        let mut wanted = wanted.clone();
        wanted.retain(|folder, _| !is_covered(folder));

        let unwanted = self
            .watched
            .extract_if(.., |folder, depth| wanted.get(folder) != Some(depth));
        for (folder, _) in unwanted {
            _ = self.system.unwatch(&folder);
        }

        let mut followed = Followed::default();
        for (folder, depth) in wanted {
            if self.watched.insert(folder.clone(), depth).is_some() {
                continue;
            }
            let mode = match depth {
                Depth::AllBelow if !self.refused.contains(&folder) => RecursiveMode::Recursive,
                _ => RecursiveMode::NonRecursive,
            };
            if let Err(cause) = self.system.watch(&folder, mode)
                && self.refused.insert(folder.clone())
            {
                followed.failures.push(failure(&folder, cause));
                self.watched.remove(&folder);
            }
            followed.new.push(folder);
        }
        followed
    }
}

fn failure(folder: &Path, cause: notify::Error) -> Error {
    Error::io("watch", folder, io::Error::other(cause))
}

/// `None` once the watcher is gone.
fn next_burst(events: &Receiver<notify::Result<Event>>) -> Option<Vec<PathBuf>> {
    let mut paths = BTreeSet::new();
    let mut next = Some(events.recv().ok()?);
    let started = Instant::now();
    while let Some(event) = next.take() {
        match event {
            Ok(event) if !event.need_rescan() => paths.extend(event.paths),
            // Some events were lost. The empty path is above all others.
            _ => _ = paths.insert(PathBuf::new()),
        }
        if started.elapsed() < LONGEST_DELAY {
            next = events.recv_timeout(QUIET).ok();
        }
    }
    Some(paths.into_iter().collect())
}

impl Workspace {
    fn paths(&self) -> impl Iterator<Item = &Path> {
        let read = self.sources.files().iter().map(|file| &file.path);
        let absent = self.missing.iter().chain(&self.search.absent);
        read.chain(absent).map(PathBuf::as_path)
    }

    /// Whether a change to one of these files or folders could change the project's findings.
    pub(crate) fn may_depend_on(&self, changed: &[PathBuf]) -> bool {
        let folder = self.folder();
        // A pattern may reach out of the manifest's folder.
        let is_in_reach = |path: &Path, folder: &Path| {
            path.starts_with(folder) || self.paths().any(|own| own.parent() == path.parent())
        };
        let could_join = |path: &Path| {
            folder
                .as_ref()
                .is_some_and(|folder| is_in_reach(path, folder) && !paths::is_hidden(path, folder))
                && (Format::from_path(path).is_some()
                    || rules::may_be_rule(path)
                    || skipped::may_be_ontology(path)
                    || self.project.is_folder(path))
        };
        let matters = |path: &PathBuf| {
            is_manifest(path) || could_join(path) || self.paths().any(|own| own.starts_with(path))
        };
        changed.iter().any(matters) || !self.own(changed).is_empty()
    }
}
