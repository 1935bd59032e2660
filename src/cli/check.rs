//! `hootc check`.

use std::path::PathBuf;

use super::Outcome;
use super::console::{Console, Stream};
use super::options::{ProjectOptions, add_new};
use super::watch::watch;
use crate::diagnostic::counted;
use crate::error::Error;
use crate::product::Compilation;
use crate::project::{Origin, Ownership, Project, Purpose, Staged};
use crate::report::patch::Patch;
use crate::tools::{self, fix::Repair};

/// Compile and check; write no ontology
#[derive(Debug, clap::Args)]
#[expect(clippy::struct_excessive_bools, reason = "each is a flag")]
#[command(after_help = "Examples:
  hootc check                        Check the project of the nearest hoot.toml
  hootc check . --deny warnings      Check every project here, and fail on any finding
  hootc check ontology/fruit.howl    Check the project that owns a file
  hootc check --watch                Check after each change
  hootc check --write-baseline       Accept the present findings, and report only new ones")]
pub(super) struct Check {
    /// Check each project that owns one of these or is in or above such a folder, and the remaining files together
    files: Vec<PathBuf>,
    /// For hooks: check the projects that the next commit touches, without the files that git does not track
    #[arg(long)]
    owned_only: bool,
    /// Make the edits that are certain, and report what is left
    #[arg(long)]
    fix: bool,
    /// Print those edits as a patch, and change no file
    #[arg(long, requires = "fix")]
    diff: bool,
    /// Record the present lint findings in hoot.baseline, so that only new ones are reported
    #[arg(long, conflicts_with = "fix")]
    write_baseline: bool,
    /// Check again whenever a file changes
    #[arg(long, conflicts_with_all = ["fix", "write_baseline", "owned_only"])]
    watch: bool,
    #[command(flatten)]
    project: ProjectOptions,
}

impl Check {
    pub(super) fn run(&self, console: &Console) -> Result<Outcome, Error> {
        if self.watch {
            return watch(|| self.projects(), &self.files, console);
        }
        if self.diff {
            return show_fixes(&self.projects()?, console);
        }
        let compile = |project: &Project| {
            if self.fix {
                fix(project)
            } else {
                project.compile()
            }
        };
        let mut projects = self.projects()?;
        if self.write_baseline {
            projects.iter_mut().try_for_each(ask_for_baseline)?;
        }
        let mut compilations: Vec<Compilation> = console.working("checking", || {
            projects.iter().map(compile).collect::<Result<_, _>>()
        })?;

        let has_errors = compilations.iter().any(Compilation::has_errors);
        // An error may hide findings, which a baseline would then lack.
        if !has_errors {
            compilations.iter_mut().try_for_each(write_baseline)?;
        }

        console.report_check(&compilations)?;
        // The program is about to end, and freeing a large ontology piece by piece takes time.
        std::mem::forget(compilations);
        Ok(Outcome::failing_if(has_errors))
    }

    fn projects(&self) -> Result<Vec<Project>, Error> {
        if self.owned_only {
            return self.project.touched(&self.files, Purpose::Check);
        }
        let mut files = self.files.clone();
        let mut projects = self.project.of_folders(&mut files, Purpose::Check)?;
        if files.is_empty() && projects.is_empty() {
            return Ok(vec![self.project.open(&[], Purpose::Check)?]);
        }
        if !files.is_empty() {
            let Ownership { owners, unowned } = self.project.owners(&files, Purpose::Check)?;
            add_new(&mut projects, owners);
            if !unowned.is_empty() {
                projects.push(self.project.open(&unowned, Purpose::Check)?);
            }
        }
        Ok(projects)
    }
}

fn ask_for_baseline(project: &mut Project) -> Result<(), Error> {
    if let Origin::Files(_) = project.origin {
        return Err(Error::usage(
            "a baseline belongs to a project with a manifest; `hootc init` writes one",
        ));
    }
    project.options.records_baseline = true;
    Ok(())
}

fn write_baseline(compilation: &mut Compilation) -> Result<(), Error> {
    let workspace = &compilation.workspace;
    let (Some(baseline), Some(path)) = (&compilation.baseline, workspace.baseline_path()) else {
        return Ok(());
    };
    Staged::new(&path, |out| baseline.write(out))?.commit()?;
    let findings = counted(baseline.count(|_| true), "finding");
    compilation.notes.push(format!(
        "recorded {findings} in `{}`",
        workspace.project.display(&path)
    ));
    Ok(())
}

fn repair(project: &Project) -> Result<Repair, Error> {
    if project.options.standard_input.is_some() {
        return Err(Error::usage(
            "`--fix` edits files, and cannot edit standard input",
        ));
    }
    tools::fix::fix(project)
}

fn extent(repair: &Repair) -> String {
    let findings = counted(repair.findings_fixed, "finding");
    format!("{findings} in {}", counted(repair.files.len(), "file"))
}

fn fix(project: &Project) -> Result<Compilation, Error> {
    let mut repair = repair(project)?;
    repair.files.commit(project)?;
    if repair.findings_fixed > 0 {
        let note = format!("fixed {}", extent(&repair));
        repair.compilation.notes.insert(0, note);
    }
    Ok(repair.compilation)
}

/// Standard output is the patch alone. It fails if there is anything to fix, or an error that would be left.
fn show_fixes(projects: &[Project], console: &Console) -> Result<Outcome, Error> {
    let mut has_failed = false;
    for project in projects {
        let repair = console.working("checking", || repair(project))?;
        let patch = Patch::of(&repair.files, project)?;
        Console::print(Stream::Output, |out| patch.write(out))?;

        let left = counted(repair.compilation.diagnostics.len(), "finding");
        console.remark(&format!("would fix {}, and leave {left}", extent(&repair)));
        has_failed |= repair.findings_fixed > 0 || repair.compilation.has_errors();
    }
    Ok(Outcome::failing_if(has_failed))
}
