//! `hootc fmt`.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use super::Outcome;
use super::console::{Console, Stream};
use super::options::{ManifestOptions, ProjectOptions};
use crate::diagnostic::{counted, first_few};
use crate::error::Error;
use crate::project::{Project, Purpose};
use crate::report::Entry;
use crate::source::{Role, SourceFile};
use crate::tools::fmt::{Formatting, Sorting, format};
use crate::tools::rewrite::Rewrite;

/// A note names no more files than this.
const NAMED_FILES: usize = 10;

/// Lay the sources out in place, and keep their comments
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  hootc fmt                        Format the project of the nearest hoot.toml
  hootc fmt --check                Fail if a file is not formatted, and change none
  hootc fmt --sort fruit.ttl       Also put subjects and statements in order
  hootc fmt - --from turtle        From standard input to standard output")]
pub(super) struct Fmt {
    /// The files, or folders with projects; with none, the nearest manifest
    files: Vec<PathBuf>,
    /// Change nothing, and fail if a file would change
    #[arg(long)]
    check: bool,
    /// Also put subjects and statements in canonical order
    #[arg(long)]
    sort: bool,
    /// For hooks: format only those of FILES that are sources or label files of a project
    #[arg(long)]
    owned_only: bool,
    #[command(flatten)]
    manifest: ManifestOptions,
}

/// The projects that have been formatted so far. A file belongs to the first that has it.
struct Run {
    sorting: Sorting,
    results: Vec<Formatting>,
    done: BTreeSet<PathBuf>,
}

impl Run {
    /// Formats these files of a project, or all.
    fn add(&mut self, project: &Project, only: Option<&BTreeSet<PathBuf>>) -> Result<(), Error> {
        let is_named = |file: &SourceFile| only.is_none_or(|only| only.contains(&file.path));
        let is_new = |file: &SourceFile| is_named(file) && !self.done.contains(&file.path);
        let result = format(project, self.sorting, is_new)?;
        for file in result.workspace.sources.files() {
            if is_named(file) && matches!(file.role, Role::Source | Role::Labels) {
                self.done.insert(file.path.clone());
            }
        }
        self.results.push(result);
        Ok(())
    }

    fn is_import(&self, path: &Path) -> bool {
        self.results.iter().any(|Formatting { workspace, .. }| {
            let file = workspace.file_at(path);
            file.is_some_and(|file| workspace.sources[file].role == Role::Import)
        })
    }

    /// One for each syntax that is not laid out.
    fn notes(&self) -> Vec<String> {
        let mut by_syntax: BTreeMap<&str, Vec<String>> = BTreeMap::new();
        for result in &self.results {
            for &file in &result.passed_over {
                let SourceFile { name, format, .. } = &result.workspace.sources[file];
                let title = format.map_or("", |format| format.syntax().title);
                by_syntax
                    .entry(title)
                    .or_default()
                    .push(format!("`{name}`"));
            }
        }
        let notes = by_syntax.into_iter().map(|(title, names)| {
            let names = first_few(names, NAMED_FILES);
            format!("`fmt` does not lay out {title}, and leaves {names}")
        });
        notes.collect()
    }
}

impl Fmt {
    pub(super) fn run(self, console: &Console) -> Result<Outcome, Error> {
        let mut run = Run {
            sorting: if self.sort {
                Sorting::Canonical
            } else {
                Sorting::Off
            },
            results: Vec::new(),
            done: BTreeSet::new(),
        };
        let mut notes = Vec::new();
        let is_filter = self.files.iter().any(|file| file == Path::new("-"));
        if is_filter && self.files.len() > 1 {
            return Err(Error::usage("name either files or `-`, not both"));
        } else if is_filter {
            let project = self.manifest.with_names(&self.files)?;
            run.add(&project, Some(&[project.resolve(&self.files[0])].into()))?;
        } else {
            let options = ProjectOptions::from(self.manifest);
            notes = console.working("formatting", || {
                format_files(&options, self.files, self.owned_only, &mut run)
            })?;
        }
        notes.extend(run.notes());

        let mut findings: Vec<Entry<'_>> = Vec::new();
        for result in &run.results {
            let changes = if self.check { &result.changes[..] } else { &[] };
            let sources = &result.workspace.sources;
            findings.extend(
                result
                    .errors
                    .iter()
                    .chain(changes)
                    .map(|one| (one, sources)),
            );
        }

        let laid_out = run.results.iter().map(|result| result.laid_out.len()).sum();
        let changed: usize = run.results.iter().map(|result| result.changes.len()).sum();
        let files = counted(laid_out, "file");
        let mut summary = if self.check {
            format!("checked {files}: {changed} would change")
        } else {
            format!("formatted {files}: {changed} changed")
        };
        let errors = run.results.iter().map(|result| result.errors.len()).sum();
        if errors > 0 {
            summary.extend(["; ", &counted(errors, "error")]);
        }
        console.report_with(&findings, &notes)?;

        match &run.results[..] {
            _ if self.check => {}
            [result] if is_filter => return print(result),
            results => write(results)?,
        }
        console.sum_up(&summary);
        Ok(Outcome::failing_if(!findings.is_empty()))
    }
}

/// A file that is named is read within each project that owns it, and the others together. Returns notes.
fn format_files(
    options: &ProjectOptions,
    mut files: Vec<PathBuf>,
    is_owned_only: bool,
    run: &mut Run,
) -> Result<Vec<String>, Error> {
    if !is_owned_only {
        let mut projects = options.of_folders(&mut files, Purpose::Check)?;
        if files.is_empty() && projects.is_empty() {
            projects.push(options.open(&[], Purpose::Check)?);
        }
        for project in &projects {
            run.add(project, None)?;
        }
    }
    if files.is_empty() {
        return Ok(Vec::new());
    }

    let here = options.open(&files, Purpose::Check)?;
    let named = files.iter().map(|file| here.resolve(file)).collect();
    for owner in options.owners(&files, Purpose::Check)?.owners {
        run.add(&owner, Some(&named))?;
    }
    let is_faulty = (run.results.iter()).any(|result| result.workspace.has_faulty_manifest());
    if is_owned_only || is_faulty {
        return Ok(Vec::new());
    }

    files.retain(|file| !run.done.contains(&here.resolve(file)));
    let imports = files.extract_if(.., |file| run.is_import(&here.resolve(file)));
    let notes = imports
        .map(|file| {
            format!(
                "`{}` is an import, which hootc never edits",
                here.display(&file)
            )
        })
        .collect();
    if !files.is_empty() {
        let named = files.iter().map(|file| here.resolve(file)).collect();
        run.add(&here.with_sources(files), Some(&named))?;
    }
    Ok(notes)
}

fn write(results: &[Formatting]) -> Result<(), Error> {
    let mut rewrite = Rewrite::default();
    for result in results {
        rewrite.extend(result.rewrite.clone());
    }
    match results.first() {
        Some(first) => rewrite.commit(&first.workspace.project),
        None => Ok(()),
    }
}

/// Standard input goes to standard output, unless it has an error.
fn print(result: &Formatting) -> Result<Outcome, Error> {
    if !result.errors.is_empty() {
        return Ok(Outcome::Failure);
    }
    let input = result.workspace.project.options.standard_input.as_deref();
    let changed = result.rewrite.contents().next().map(|(_, content)| content);
    let content = changed.or(input).unwrap_or_default();
    Console::print(Stream::Output, |out| out.write_all(content))?;
    Ok(Outcome::Success)
}
