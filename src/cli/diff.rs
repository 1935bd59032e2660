//! `hootc diff`.

use std::path::{Path, PathBuf};

use super::Outcome;
use super::console::{Console, Stream};
use super::options::ManifestOptions;
use crate::error::Error;
use crate::report::changes::{self, DiffFormat};
use crate::tools::diff::sides::Sides;

/// Say which axioms differ between two ontologies, or since a git revision
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  hootc diff pizza.owl pizza.howl        Two files, whatever their formats
  hootc diff --git HEAD                  What is not yet committed in the project
  hootc diff --git v1.2 pantry.ttl       One file, since a tag
  hootc diff --git main --to markdown    For a pull request

Exit status: 0 no difference; 1 a difference, or an error in a file; 2 hootc could not run.")]
pub(super) struct Diff {
    /// The earlier file; `-` is standard input. With --git, the one file to compare
    #[arg(required_unless_present = "git")]
    old: Option<PathBuf>,
    /// The later file
    #[arg(required_unless_present = "git", conflicts_with = "git")]
    new: Option<PathBuf>,
    /// Compare the project at this git revision with the work tree
    #[arg(long, value_name = "REV")]
    git: Option<String>,
    /// The format of the report
    #[arg(long, value_enum, default_value_t, value_name = "FORMAT")]
    to: DiffFormat,
    #[command(flatten)]
    manifest: ManifestOptions,
}

impl Diff {
    pub(super) fn run(&self, console: &Console) -> Result<Outcome, Error> {
        let sides = console.working("reading", || self.read())?;
        let has_errors = console.report_errors(&sides.analyses)?;
        for note in &sides.notes {
            console.remark(&format!("note: {note}"));
        }
        if has_errors {
            return Ok(Outcome::Failure);
        }

        let difference = console.working("comparing", || sides.compare());
        Console::print(Stream::Output, |out| {
            changes::write(&difference, self.to, console.in_color(Stream::Output), out)
        })?;

        for file in &difference.not_compared {
            console.remark(&format!(
                "note: `{file}` has changed too, and only sources are compared"
            ));
        }
        if difference.is_empty() {
            console.remark("no axiom differs");
            return Ok(Outcome::Success);
        }
        console.remark(&changes::axiom_counts(&difference));
        Ok(Outcome::Failure)
    }

    fn read(&self) -> Result<Sides, Error> {
        let open = |file: &PathBuf| self.manifest.with_names(std::slice::from_ref(file));
        let standard_input = Path::new("-");
        match (&self.git, &self.old, &self.new) {
            (Some(revision), None, _) => Sides::since(revision, self.manifest.open()?),
            (Some(_), Some(file), _) if file == standard_input => {
                Err(Error::usage("no revision holds standard input"))
            }
            (Some(revision), Some(file), _) => Sides::since(revision, open(file)?),
            (None, Some(old), Some(new)) if old == standard_input && new == old => Err(
                Error::usage("only one of the two files can be standard input"),
            ),
            (None, Some(old), Some(new)) => Sides::of_files([open(old)?, open(new)?], [old, new]),
            (None, _, _) => Err(Error::usage("name two files, or a revision with `--git`")),
        }
    }
}
