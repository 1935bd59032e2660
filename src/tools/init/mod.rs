//! `hootc init` in a folder that holds ontology files already: which of them people edit, which are
//! imports, and which belong in no project.
//!
//! Each step settles some files by one kind of evidence, and leaves the rest to the next.

mod candidates;
mod copies;
mod facts;
mod groups;
mod hints;
mod kit;
mod left_out;
mod makefile;
mod roles;
mod rules;

use std::path::{Path, PathBuf};

use self::facts::Facts;
pub(crate) use self::left_out::LeftOut;
use self::left_out::Reason;
use crate::compile;
use crate::edition::Edition;
use crate::error::Error;
use crate::project::Project;
use crate::project::template::Adopted;

/// What a folder holds.
#[derive(Debug, Default)]
pub(crate) struct Survey {
    /// None if it holds no ontology.
    pub(crate) projects: Vec<Adopted>,
    pub(crate) left_out: Vec<LeftOut>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Verdict {
    /// No evidence has settled it yet. In the end such a file is a source.
    Open,
    Source,
    Import,
    LeftOut(Reason),
}

/// A file that holds an ontology.
#[derive(Debug)]
struct Candidate {
    /// From the folder that is surveyed.
    path: PathBuf,
    facts: Facts,
    verdict: Verdict,
    /// The candidate that takes its place, if it is left out as a copy.
    original: Option<usize>,
}

impl Candidate {
    fn is_source(&self) -> bool {
        matches!(self.verdict, Verdict::Open | Verdict::Source)
    }
}

/// Reads files of the surveyed folder as a project with no manifest.
#[derive(Clone, Copy)]
struct Trial<'a> {
    project: &'a Project,
    folder: &'a Path,
}

impl Trial<'_> {
    fn analyze(self, sources: &[&Path], imports: &[&Path]) -> Result<compile::Analysis, Error> {
        let absolute = |paths: &[&Path]| paths.iter().map(|path| self.folder.join(path)).collect();
        let mut project = self.project.with_sources(absolute(sources));
        project.options.imports = absolute(imports);
        project.options.root = Some(self.folder.into());
        project.options.edition = Some(Edition::NEWEST);
        compile::analyze(&project)
    }

    /// The files that are read when these are the sources: they, and what catalogs and includes bring in.
    fn files_read(self, sources: &[&Path]) -> Result<Vec<PathBuf>, Error> {
        let analysis = self.analyze(sources, &[])?;
        let files = analysis.workspace.sources.files().iter();
        let within = files.filter_map(|file| file.path.strip_prefix(self.folder).ok());
        Ok(within.map(Path::to_owned).collect())
    }
}

pub(crate) fn survey(project: &Project, folder: &Path) -> Result<Survey, Error> {
    let trial = Trial { project, folder };
    let mut left_out = Vec::new();
    let mut paths = candidates::ontology_files(trial, &mut left_out)?;
    let kits = kit::find(&paths);
    kit::set_releases_aside(trial, &kits, &mut paths, &mut left_out)?;

    let mut files = facts::read(trial, paths)?;
    for kit in &kits {
        kit.settle(&mut files);
    }
    roles::by_path_and_content(&mut files);
    copies::leave_out(&mut files);
    roles::by_imports(&mut files);

    let projects = groups::projects(trial, &files, &kits, &mut left_out)?;
    let mut kept = Vec::new();
    for file in files {
        match file.verdict {
            // They have become rules, or are left out as such.
            Verdict::LeftOut(Reason::Shapes) => kept.push(file.path),
            Verdict::LeftOut(reason) => left_out.push((file.path, reason)),
            _ => kept.push(file.path),
        }
    }
    Ok(Survey {
        projects,
        left_out: left_out::summarize(&left_out, &kept),
    })
}
