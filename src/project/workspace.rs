//! A project with its files read, and how each came to be in it. The other files of this folder
//! each add one step of loading.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::catalog::Catalog;
use super::{Origin, Project, Settings, paths};
use crate::diagnostic::Diagnostic;
use crate::edition::Edition;
use crate::source::{FileId, Role, Sources, Span};
use crate::syntax::Includes;

/// A project with its files read.
#[derive(Debug)]
pub(crate) struct Workspace {
    pub(crate) project: Project,
    pub(crate) settings: Settings,
    pub(crate) sources: Sources,
    pub(crate) includes: Includes,
    /// Each file that was named and could not be read, with its links resolved.
    pub(crate) missing: Vec<PathBuf>,
    pub(crate) findings: Vec<Diagnostic>,
    /// Each file that a pattern would pick under the newest edition and does not, with its links resolved.
    pub(super) skipped: BTreeSet<PathBuf>,
    /// Each file that a pattern of `sources` matches and does not pick, with such a pattern.
    pub(super) passed_over: BTreeMap<PathBuf, Span>,
    pub(super) rule_uses: Vec<RuleUse>,
    /// The files that name the terms to extract.
    pub(crate) term_lists: Vec<FileId>,
    pub(super) by_path: HashMap<PathBuf, FileId>,
    /// For each file, the folder that its references must stay in.
    pub(super) roots: Vec<Arc<Path>>,
    pub(super) search: ImportSearch,
}

/// One file that a `use` or a `--rule` names or matches.
#[derive(Clone, Debug)]
pub(crate) struct RuleUse {
    /// Its place in `Settings::rules`. `None` if the command line names it.
    pub(crate) table: Option<usize>,
    /// As it was named.
    pub(crate) path: PathBuf,
    /// `None` if the command line names it.
    pub(crate) named_at: Option<Span>,
    pub(super) root: Arc<Path>,
}

/// What the search for imports has learnt so far.
#[derive(Debug, Default)]
pub(super) struct ImportSearch {
    /// Each catalog that has been asked for, by its path. One that cannot be read is empty.
    pub(super) catalogs: HashMap<PathBuf, Arc<Catalog>>,
    /// For each file, the paths at which a catalog could resolve its imports, in the order of asking.
    pub(super) places: HashMap<FileId, Vec<Arc<Path>>>,
    /// The files that only an import brought in.
    pub(super) brought_in: HashSet<FileId>,
    /// The paths at which a file was looked for in vain, with their links resolved.
    pub(super) absent: HashSet<PathBuf>,
}

impl Workspace {
    pub(super) fn empty(project: &Project) -> Self {
        Self {
            project: project.clone(),
            settings: Settings::default(),
            sources: Sources::default(),
            includes: Includes::default(),
            missing: Vec::new(),
            findings: Vec::new(),
            skipped: BTreeSet::new(),
            passed_over: BTreeMap::new(),
            rule_uses: Vec::new(),
            term_lists: Vec::new(),
            by_path: HashMap::default(),
            roots: Vec::new(),
            search: ImportSearch::default(),
        }
    }

    pub(crate) fn edition(&self) -> Edition {
        self.project
            .options
            .edition
            .unwrap_or(self.settings.edition)
    }

    /// The manifest's folder, if there is a manifest.
    pub(crate) fn folder(&self) -> Option<PathBuf> {
        let Origin::Manifest(path) = &self.project.origin else {
            return None;
        };
        Some(self.project.resolve(path.parent()?))
    }

    /// Whether the manifest is at fault, so that the project's files are not known.
    pub(crate) fn has_faulty_manifest(&self) -> bool {
        self.findings.iter().any(|finding| {
            finding.code.is_always_error() && self.sources.role(finding.span) == Role::Manifest
        })
    }

    /// The file at a path whose links are resolved.
    pub(crate) fn file_at(&self, path: &Path) -> Option<FileId> {
        self.by_path.get(path).copied()
    }

    /// Those of all products, with their links resolved.
    pub(super) fn output_paths(&self) -> Vec<PathBuf> {
        let outputs = self.settings.outputs();
        let paths = outputs.filter_map(|output| output.path.as_ref());
        paths.map(|path| self.project.resolve(path)).collect()
    }

    /// A file's path as the manifest's patterns see it.
    pub(crate) fn path_in_project(&self, file: FileId) -> String {
        let path = paths::normalize(&self.project.absolute(Path::new(&self.sources[file].name)));
        paths::relative(
            &path,
            &self
                .folder()
                .unwrap_or_else(|| self.project.working_directory.clone()),
        )
    }
}
