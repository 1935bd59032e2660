//! A project on disk or in memory: its manifest, its files and how they name each other. This is
//! the only code that touches the disk.

mod adopt;
mod baseline;
mod catalog;
mod checkout;
mod companions;
mod discover;
mod extraction;
mod files;
mod git;
mod imports;
mod includes;
mod lender;
mod load;
mod manifest;
mod owners;
pub(crate) mod paths;
mod patterns;
mod products;
mod read;
mod recipes;
mod report_profile;
mod revision;
mod rules;
mod settings;
mod site_folder;
mod skipped;
mod staging;
pub(crate) mod template;
mod watch;
mod workspace;

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub(crate) use adopt::Patterns;
pub(crate) use baseline::Baseline;
pub(crate) use extraction::Extraction;
pub(crate) use lender::Lender;
pub(crate) use owners::Ownership;
pub(crate) use recipes::{External, Output, Recipe, Reduce};
pub(crate) use report_profile::ProfileLine;
pub(crate) use rules::{is_profile, is_query};
pub(crate) use settings::{RuleTable, Settings};
pub(crate) use site_folder::SiteFolder;
pub(crate) use staging::{NewFolders, Staged};
pub(crate) use watch::{Depth, Folders, Watcher};
pub(crate) use workspace::{RuleUse, Workspace};

use self::files::{Disk, FileSystem, Overlay};
use crate::check::{LevelSetting, Profile};
use crate::edition::Edition;
use crate::error::Error;
use crate::format::Format;
use crate::reason::Mode;
use crate::source::{Span, Text};

/// A string of the manifest, and where it stands.
pub(crate) type Located = (String, Span);

pub(crate) const MANIFEST_NAME: &str = "hoot.toml";

/// Whether a file is found as a manifest: `hoot.toml`, or for a second project in its folder `NAME.hoot.toml`.
pub(crate) fn is_manifest(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let before = name.strip_suffix(MANIFEST_NAME);
    before.is_some_and(|before| before.is_empty() || before.ends_with('.'))
}

/// A set of ontology files that compile to one ontology.
#[derive(Clone, Debug)]
pub struct Project {
    files: Arc<dyn FileSystem>,
    /// Relative paths start here, and findings name files from here.
    pub(crate) working_directory: PathBuf,
    pub(crate) origin: Origin,
    pub(crate) options: Options,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    Manifest(PathBuf),
    /// These files are the sources.
    Files(Vec<PathBuf>),
}

/// What a compilation is for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Purpose {
    Build,
    /// No ontology is written, unless a caller of the library asks for one.
    #[default]
    Check,
    /// Translate as it stands: no change to headers, and only the lints of lost or guessed input.
    Convert,
    /// Write a module. Of the lints, only those of lost or guessed input run.
    Extract,
}

impl Purpose {
    /// Whether the project's lints and rules run.
    pub(crate) fn checks(self) -> bool {
        matches!(self, Self::Build | Self::Check)
    }
}

/// What the command line adds to the manifest, or puts in its place.
#[derive(Clone, Debug, Default)]
#[expect(clippy::struct_excessive_bools, reason = "each is a flag")]
pub(crate) struct Options {
    pub(crate) purpose: Purpose,
    pub(crate) edition: Option<Edition>,
    pub(crate) labels: Vec<PathBuf>,
    pub(crate) imports: Vec<PathBuf>,
    pub(crate) follow_imports: bool,
    pub(crate) namespace: Option<String>,
    pub(crate) root: Option<PathBuf>,
    /// The project whose names the sources use, if they have no manifest of their own.
    pub(crate) lender: Option<Lender>,
    /// The format of the sources, whatever their names.
    pub(crate) from: Option<Format>,
    /// What the file `-` holds.
    pub(crate) standard_input: Option<Arc<[u8]>>,
    pub(crate) levels: Vec<LevelSetting>,
    /// They are added to the manifest's.
    pub(crate) rules: Vec<PathBuf>,
    pub(crate) profile: Option<Profile>,
    pub(crate) reasoner: Option<Mode>,
    /// They replace the manifest's.
    pub(crate) outputs: Vec<Output>,
    pub(crate) reduce: bool,
    pub(crate) infer: bool,
    /// The names of the products to make. With none, all are made.
    pub(crate) products: Vec<String>,
    /// It replaces the manifest's.
    pub(crate) version: Option<String>,
    pub(crate) extraction: Option<Extraction>,
    /// Whether the present findings are to be the baseline, in place of the one on disk.
    pub(crate) records_baseline: bool,
    /// For the tools that edit: labels can be looked up, and every name knows its place.
    pub(crate) records_occurrences: bool,
}

impl Project {
    /// Opens the project of a `hoot.toml`, or of the nearest one in or above a folder.
    ///
    /// # Errors
    ///
    /// If there is no such manifest. Faults within it are findings of [`Project::compile`].
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let project = Self::of_files(Vec::new())?;
        let path = project.absolute(path.as_ref());
        let manifest = if Disk.is_folder(&path) {
            project.manifests_above(&path).next()
        } else {
            Some(path.clone()).filter(|path| Disk.exists(path))
        };
        let manifest = manifest.ok_or_else(|| {
            let shown = path.display();
            Error::usage(if Disk.is_folder(&path) {
                format!(
                    "there is no `{MANIFEST_NAME}` in `{shown}` or above it; \
                     name the files, or run `hootc init`"
                )
            } else {
                format!("there is no manifest at `{shown}`")
            })
        })?;
        Ok(Self {
            origin: Origin::Manifest(manifest),
            ..project
        })
    }

    /// A project whose files are all in memory, each a relative path and its content. If one is
    /// `hoot.toml`, that is the manifest; otherwise every file is a source.
    pub fn from_memory<P: Into<PathBuf>, C: Into<Vec<u8>>>(
        files: impl IntoIterator<Item = (P, C)>,
    ) -> Self {
        let folder = PathBuf::from("/project");
        let contents = files
            .into_iter()
            .map(|(path, content)| (paths::normalize(&folder.join(path.into())), content.into()));
        let files = Overlay {
            contents: contents.collect(),
            beneath: None,
        };
        let manifest = folder.join(MANIFEST_NAME);
        let origin = if files.exists(&manifest) {
            Origin::Manifest(manifest)
        } else {
            Origin::Files(files.contents.keys().cloned().collect())
        };
        Self {
            files: Arc::new(files),
            working_directory: folder,
            origin,
            options: Options::default(),
        }
    }

    /// The project of these sources on disk, with no manifest.
    pub(crate) fn of_files(files: Vec<PathBuf>) -> Result<Self, Error> {
        let working_directory = Disk
            .canonical(Path::new("."))
            .map_err(|cause| Error::io("enter", Path::new("."), cause))?;
        Ok(Self {
            files: Arc::new(Disk),
            working_directory,
            origin: Origin::Files(files),
            options: Options::default(),
        })
    }

    /// A project with the same options, of these sources and with no manifest.
    pub(crate) fn with_sources(&self, files: Vec<PathBuf>) -> Self {
        Self {
            origin: Origin::Files(files),
            ..self.clone()
        }
    }

    /// Whether it is a regular file, and no link.
    pub(crate) fn is_plain_file(&self, path: &Path) -> bool {
        self.files
            .file_type(path)
            .is_some_and(|kind| kind.is_file())
    }

    pub(crate) fn is_folder(&self, path: &Path) -> bool {
        self.files.is_folder(&self.absolute(path))
    }

    /// The same project, as it would be if these files had this content.
    pub(crate) fn with_contents(
        &self,
        contents: impl IntoIterator<Item = (PathBuf, Vec<u8>)>,
    ) -> Self {
        let files = Overlay {
            contents: contents.into_iter().collect(),
            beneath: Some(Arc::clone(&self.files)),
        };
        Self {
            files: Arc::new(files),
            ..self.clone()
        }
    }

    pub(crate) fn absolute(&self, path: &Path) -> PathBuf {
        self.working_directory.join(path).components().collect()
    }

    /// An absolute path with every symbolic link resolved, as far as it exists.
    pub(crate) fn resolve(&self, path: &Path) -> PathBuf {
        files::resolve(&*self.files, &self.absolute(path))
    }

    /// Where a symbolic link leads, even if nothing is there any more.
    fn target_of(&self, link: &Path) -> PathBuf {
        match std::fs::read_link(link) {
            Ok(target) => self.resolve(&link.with_file_name(target)),
            Err(_) => link.into(),
        }
    }

    /// The content of a file that is none of the project's inputs. `None` if it is not there.
    pub(crate) fn read(&self, path: &Path) -> Result<Option<Vec<u8>>, Error> {
        match self.files.read(&self.resolve(path), false) {
            Ok(content) => Ok(Some(content)),
            Err(cause) if cause.kind() == io::ErrorKind::NotFound => Ok(None),
            Err(cause) => Err(Error::io("read", Path::new(&self.display(path)), cause)),
        }
    }

    /// Whether a file is still there, with the text of this [fingerprint](Text::fingerprint).
    pub(crate) fn is_unchanged(&self, path: &Path, fingerprint: u128) -> Result<bool, Error> {
        let text = self.read(path)?.and_then(|bytes| Text::of_file(bytes).ok());
        Ok(text.is_some_and(|text| text.fingerprint() == fingerprint))
    }

    /// A path as findings show it.
    pub(crate) fn display(&self, path: &Path) -> String {
        paths::relative(
            &paths::normalize(&self.absolute(path)),
            &self.working_directory,
        )
    }

    /// Each manifest in or above `folder`, the nearest first.
    pub(crate) fn manifests_above(&self, folder: &Path) -> impl Iterator<Item = PathBuf> {
        let folder = self.resolve(folder);
        let manifests: Vec<PathBuf> = folder
            .ancestors()
            .map(|folder| folder.join(MANIFEST_NAME))
            .collect();
        manifests
            .into_iter()
            .filter(|manifest| self.files.exists(manifest))
    }

    /// The folder that a file's references must stay in: `--root`, else its git work tree, else its own folder.
    pub(crate) fn root_of(&self, file: &Path) -> PathBuf {
        let folder = self.resolve(file.parent().unwrap_or(file));
        self.options
            .root
            .as_ref()
            .map(|root| self.resolve(root))
            .or_else(|| self.work_tree(&folder))
            .unwrap_or(folder)
    }
}
