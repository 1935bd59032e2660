//! `hootc init`.

use std::path::{Path, PathBuf};

use super::Outcome;
use super::console::Console;
use crate::diagnostic::counted;
use crate::error::Error;
use crate::product::Compilation;
use crate::project::Project;
use crate::project::template::{self, Adopted, GitUrl, NewFile, Start, Syntax, Written};
use crate::source::Role;
use crate::tools::init::{LeftOut, Survey, survey};

/// Start a project, with samples or with the ontology files that are there
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  hootc init                  Adopt the ontology files of this repository
  hootc init pantry           Make a new folder, with a sample in each syntax
  hootc init --syntax howl    Start here, in HOWL")]
pub(super) struct Init {
    /// The project's folder, which also gives it its name
    #[arg(default_value = ".")]
    dir: PathBuf,
    /// The syntax of the sample sources
    #[arg(long, value_enum, default_value_t)]
    syntax: Syntax,
    /// Have the hook and the workflow install this version of hootc from a git repository
    #[arg(long, value_name = "URL")]
    git: Option<GitUrl>,
}

impl Init {
    pub(super) fn run(&self, console: &Console) -> Result<Outcome, Error> {
        let here = Project::of_files(Vec::new())?;
        let folder = here.resolve(&self.dir);
        let Survey { projects, left_out } =
            console.working("reading", || survey(&here, &folder))?;
        for entry in &left_out {
            console.remark(&describe(entry, |path| here.display(&folder.join(path))));
        }

        let start = if projects.is_empty() {
            Start::Samples(self.syntax)
        } else {
            Start::Existing(&projects)
        };
        for file in template::files(&folder, start, self.git.as_ref()) {
            write(&file, &here, console)?;
        }
        if here.work_tree(&folder).is_some_and(|top| top != folder) {
            console.remark(
                "note: the hook's config and the workflow work only from the top of the repository",
            );
        }

        let enter = match &*here.display(&folder) {
            "" => String::new(),
            folder => format!(" in `{folder}`"),
        };
        let next = if projects.is_empty() {
            "run `hootc build`".into()
        } else {
            console.working("checking", || first_check(&projects, &here, console))?
        };
        console.remark(&format!("next{enter}: {next}"));
        Ok(Outcome::Success)
    }
}

fn describe(entry: &LeftOut, name: impl Fn(&Path) -> String) -> String {
    const NAMED: usize = 12;
    let LeftOut { files, reason, .. } = entry;
    if let Some(folder) = &entry.folder {
        return format!(
            "left out the {} files in {}/: each is {reason}",
            files.len(),
            name(folder)
        );
    }
    let mut names: Vec<String> = files.iter().take(NAMED).map(|file| name(file)).collect();
    if files.len() > NAMED {
        names.push(format!("and {} more there", files.len() - NAMED));
    }
    let subject = if files.len() == 1 { "it" } else { "each" };
    format!("left out {}: {subject} is {reason}", names.join(", "))
}

fn write(file: &NewFile, here: &Project, console: &Console) -> Result<(), Error> {
    let name = here.display(&file.path);
    match file.write()? {
        Written::Created => console.remark(&format!("created {name}")),
        Written::Extended(line) => console.remark(&format!("added `{line}` to {name}")),
        Written::Kept => console.remark(&format!("kept the existing {name}")),
        Written::KeptWithout(lines) => {
            console.remark(&format!(
                "kept the existing {name}; add this under `repos:`"
            ));
            lines.lines().for_each(|line| console.remark(line));
        }
    }
    Ok(())
}

/// Prints the counts of each project, and returns what to do next.
fn first_check(projects: &[Adopted], here: &Project, console: &Console) -> Result<String, Error> {
    let (mut has_findings, mut has_faults) = (false, false);
    for project in projects {
        let manifest = project.manifest_path();
        let run = Project::open(&manifest)?.compile()?;
        console.remark(&counts(&run, &manifest, here));
        has_findings |= !run.diagnostics.is_empty();
        has_faults |= run
            .diagnostics
            .iter()
            .any(|finding| finding.code.is_always_error());
    }

    let baseline = "`hootc check . --write-baseline` accepts the findings for now";
    Ok(if has_faults {
        format!("run `hootc check .`, and correct what cannot be read; then {baseline}")
    } else if has_findings {
        format!("run `hootc check .`; {baseline}")
    } else {
        "run `hootc check . --deny warnings`, which is the gate".into()
    })
}

fn counts(run: &Compilation, manifest: &Path, here: &Project) -> String {
    let files = run.workspace.sources.files();
    let with_role = |role| {
        files
            .iter()
            .filter(|file| file.role == role && file.format.is_some())
            .count()
    };
    let errors = run
        .diagnostics
        .iter()
        .filter(|finding| finding.is_error())
        .count();
    format!(
        "{} has {} and {}: {}, {}",
        here.display(manifest),
        counted(with_role(Role::Source), "source"),
        counted(with_role(Role::Import), "import"),
        counted(errors, "error"),
        counted(run.diagnostics.len() - errors, "warning"),
    )
}
