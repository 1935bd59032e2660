//! The options that several commands share.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::console::Console;
use super::levels::LevelFlags;
use crate::check::Profile;
use crate::compile::{Analysis, analyze};
use crate::edition::Edition;
use crate::error::Error;
use crate::format::Format;
use crate::limits;
use crate::names::iri;
use crate::project::{Lender, Options, Origin, Ownership, Project, Purpose};
use crate::reason::Mode;
use crate::tools::hooks;

/// Parses the name of a format that passes `test`.
pub(super) fn format_parser(test: fn(Format) -> bool) -> impl TypedValueParser<Value = Format> {
    let names = Format::all()
        .filter(move |&format| test(format))
        .map(Format::name);
    PossibleValuesParser::new(names)
        .try_map(|name| Format::from_name(&name).ok_or("unknown format"))
}

pub(super) fn parse_iri(text: &str) -> Result<String, &'static str> {
    iri::check_namespace(text)
        .map(|()| text.into())
        .map_err(|_| "expected an absolute IRI")
}

fn parse_edition(text: &str) -> Result<Edition, String> {
    let edition = text.parse().ok().and_then(Edition::from_number);
    edition.ok_or_else(Edition::upgrade_help)
}

/// How files are read: what stands in for a manifest's keys.
#[derive(Debug, Args)]
#[command(next_help_heading = "Project")]
struct ReadOptions {
    /// The edition whose defaults hold, if not the manifest's or else 1
    #[arg(long, value_name = "NUMBER", value_parser = parse_edition)]
    edition: Option<Edition>,
    /// A label file: it provides names and emits nothing
    #[arg(long, visible_alias = "context", value_name = "FILE")]
    labels: Vec<PathBuf>,
    /// Another's ontology: it provides names and axioms, and is not linted
    #[arg(long = "import", value_name = "FILE")]
    imports: Vec<PathBuf>,
    /// Make sources of the files that the sources import, unless they are listed as imports
    #[arg(long)]
    follow_imports: bool,
    /// The namespace of bare names where a file sets none
    #[arg(long, value_name = "IRI", value_parser = parse_iri)]
    namespace: Option<String>,
    /// The format of FILES, if their names and content do not tell
    #[arg(long, value_name = "FORMAT", value_parser = format_parser(Format::is_readable))]
    from: Option<Format>,
    /// The folder that the project's files must stay in, if not the git work tree
    #[arg(long, value_name = "DIR")]
    root: Option<PathBuf>,
    /// It can be read only once, and several projects may name it.
    #[arg(skip)]
    standard_input: OnceLock<Arc<[u8]>>,
}

impl ReadOptions {
    /// The project whose sources are `files`.
    fn of_files(&self, files: &[PathBuf]) -> Result<Project, Error> {
        self.with_input(self.apply(Project::of_files(files.to_vec())?), files)
    }

    fn apply(&self, mut project: Project) -> Project {
        project.options = Options {
            edition: self.edition,
            labels: self.labels.clone(),
            imports: self.imports.clone(),
            follow_imports: self.follow_imports,
            namespace: self.namespace.clone(),
            root: self.root.clone(),
            from: self.from,
            ..Options::default()
        };
        project
    }

    /// Reads standard input, if one of the files is `-`.
    fn with_input(&self, mut project: Project, files: &[PathBuf]) -> Result<Project, Error> {
        let mut all = files.iter().chain(&self.labels).chain(&self.imports);
        if !all.any(|file| file == Path::new("-")) {
            return Ok(project);
        }

        if self.standard_input.get().is_none() {
            let mut bytes = Vec::new();
            let read = std::io::stdin()
                .take(limits::FILE_BYTES + 1)
                .read_to_end(&mut bytes);
            read.map_err(|cause| Error::io("read", Path::new("-"), cause))?;
            _ = self.standard_input.set(bytes.into());
        }
        project.options.standard_input = self.standard_input.get().cloned();
        Ok(project)
    }
}

/// Which manifest a command works on.
#[derive(Debug, Args)]
#[command(next_help_heading = "Project")]
pub(super) struct ManifestOptions {
    /// The manifest, if not the nearest hoot.toml upward
    #[arg(long, value_name = "FILE")]
    manifest_path: Option<PathBuf>,
    #[command(flatten)]
    read: ReadOptions,
}

impl ManifestOptions {
    pub(super) fn open(&self) -> Result<Project, Error> {
        let project = Project::open(self.manifest_path.as_deref().unwrap_or(Path::new(".")))?;
        self.read.with_input(self.read.apply(project), &[])
    }

    /// The project whose sources are `files`, which use the names of `--manifest-path`, if it is given.
    pub(super) fn with_names(&self, files: &[PathBuf]) -> Result<Project, Error> {
        let mut project = self.read.of_files(files)?;
        if let Some(path) = &self.manifest_path
            && let Origin::Manifest(manifest) = Project::open(path)?.origin
        {
            project.options.lender = Some(Lender {
                manifest,
                other_version: None,
            });
        }
        Ok(project)
    }

    /// Reads such a project for a tool that works with its names. `None` once its errors have been printed.
    pub(super) fn analyze(
        &self,
        files: &[PathBuf],
        console: &Console,
    ) -> Result<Option<Analysis>, Error> {
        let mut project = self.open_with(files, Path::new(""))?;
        project.options.records_occurrences = true;
        let analysis = console.working("reading", || analyze(&project))?;
        let has_errors = console.report_errors(std::slice::from_ref(&analysis))?;
        Ok(Some(analysis).filter(|_| !has_errors))
    }

    /// The project whose sources are `files`, or with none that of the manifest. `also` may be `-`.
    pub(super) fn open_with(&self, files: &[PathBuf], also: &Path) -> Result<Project, Error> {
        let project = match (files, &self.manifest_path) {
            ([], _) => self.open()?,
            (_, None) => self.read.of_files(files)?,
            (_, Some(_)) => {
                return Err(Error::usage(
                    "name either files or `--manifest-path`, not both",
                ));
            }
        };
        self.read.with_input(project, &[also.into()])
    }
}

/// Which project a command compiles, and at which lint levels.
#[derive(Debug, Args)]
pub(super) struct ProjectOptions {
    #[command(flatten)]
    manifest: ManifestOptions,
    /// Also run this rule: a SPARQL query, SHACL shapes, a ROBOT report profile, or `obo` for the checks of `robot report`
    #[arg(long = "rule", value_name = "RULE", help_heading = "Lints")]
    rules: Vec<PathBuf>,
    /// Report what is outside this profile of OWL 2
    #[arg(long, value_enum, value_name = "PROFILE", help_heading = "Lints")]
    owl_profile: Option<Profile>,
    /// How far to reason
    #[arg(long, value_enum, value_name = "REASONER", help_heading = "Lints")]
    reasoner: Option<Mode>,
    #[command(flatten)]
    levels: LevelFlags,
}

/// For a command that runs no lint.
impl From<ManifestOptions> for ProjectOptions {
    fn from(manifest: ManifestOptions) -> Self {
        Self {
            manifest,
            rules: Vec::new(),
            owl_profile: None,
            reasoner: None,
            levels: LevelFlags::default(),
        }
    }
}

impl ProjectOptions {
    fn apply(&self, mut project: Project, purpose: Purpose) -> Project {
        project.options.rules.clone_from(&self.rules);
        project.options.profile = self.owl_profile;
        project.options.reasoner = self.reasoner;
        self.levels.apply(project, purpose)
    }

    /// The project whose sources are `files`, or with none that of the manifest.
    pub(super) fn open(&self, files: &[PathBuf], purpose: Purpose) -> Result<Project, Error> {
        let project = if files.is_empty() {
            self.manifest.open()?
        } else if self.manifest.manifest_path.is_some() && purpose != Purpose::Check {
            return Err(Error::usage(
                "name either files or `--manifest-path`, not both",
            ));
        } else {
            self.manifest.read.of_files(files)?
        };
        Ok(self.apply(project, purpose))
    }

    /// Takes the folders out of `files`, and returns the projects in or above them. So it does for
    /// the working directory, if nothing is named and no manifest is above it.
    pub(super) fn of_folders(
        &self,
        files: &mut Vec<PathBuf>,
        purpose: Purpose,
    ) -> Result<Vec<Project>, Error> {
        let start = self.starting_point(purpose)?;
        let is_named = self.manifest.manifest_path.is_some();
        if files.is_empty() && !is_named && start.manifests_above(Path::new(".")).next().is_none() {
            files.push(".".into());
        }
        let mut projects = Vec::new();
        for folder in files.extract_if(.., |path| start.is_folder(path)) {
            if is_named {
                return Err(Error::usage(
                    "name either a folder or `--manifest-path`, not both",
                ));
            }
            add_new(&mut projects, start.in_or_above(&folder)?);
        }
        Ok(projects)
    }

    /// Each project that owns one of `files`, and the files that none owns.
    pub(super) fn owners(&self, files: &[PathBuf], purpose: Purpose) -> Result<Ownership, Error> {
        hooks::owners(&self.starting_point(purpose)?, files)
    }

    /// A project with these options and no sources, unless `--manifest-path` names the only one to try.
    fn starting_point(&self, purpose: Purpose) -> Result<Project, Error> {
        let project = match &self.manifest.manifest_path {
            Some(path) => Project::open(path)?,
            None => Project::of_files(Vec::new())?,
        };
        let read = &self.manifest.read;
        let project = read.with_input(read.apply(project), &[])?;
        Ok(self.apply(project, purpose))
    }

    /// What a hook runs on: each project that owns one of `files`, or one that the commit deletes.
    pub(super) fn touched(
        &self,
        files: &[PathBuf],
        purpose: Purpose,
    ) -> Result<Vec<Project>, Error> {
        // pre-commit sets these before a push, and under `run --from-ref`.
        let [from, to] =
            ["PRE_COMMIT_FROM_REF", "PRE_COMMIT_TO_REF"].map(|name| std::env::var(name).ok());
        let range = from.zip(to).map(|(from, to)| format!("{from}...{to}"));
        hooks::touched_projects(&self.starting_point(purpose)?, files, range.as_deref())
    }
}

/// Adds those projects that are not there yet.
pub(super) fn add_new(projects: &mut Vec<Project>, more: Vec<Project>) {
    for project in more {
        if projects.iter().all(|known| known.origin != project.origin) {
            projects.push(project);
        }
    }
}
