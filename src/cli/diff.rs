//! `hootc diff`.

use std::path::{Path, PathBuf};

use super::Outcome;
use super::console::{Console, Stream};
use super::options::ReadOptions;
use crate::compile::analyze;
use crate::diagnostic::counted;
use crate::error::Error;
use crate::product::compare::Side;
use crate::report::changes;
use crate::tools::diff::Difference;

/// Say which axioms differ between two ontologies, whatever their formats
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  hootc diff pizza.owl pizza.howl
  git show HEAD:pantry.ttl | hootc diff - pantry.ttl

Exit status: 0 no difference; 1 a difference, or an error in a file; 2 hootc could not run.")]
pub(super) struct Diff {
    /// The earlier file; `-` is standard input
    old: PathBuf,
    /// The later file
    new: PathBuf,
    #[command(flatten)]
    read: ReadOptions,
}

impl Diff {
    pub(super) fn run(&self, console: &Console) -> Result<Outcome, Error> {
        if self.old == Path::new("-") && self.new == self.old {
            return Err(Error::usage(
                "only one of the two files can be standard input",
            ));
        }
        let read_side = |file: &PathBuf| {
            let project = self.read.of_files(std::slice::from_ref(file))?;
            console.working("reading", || analyze(&project))
        };
        let sides = [read_side(&self.old)?, read_side(&self.new)?];
        if console.report_errors(&sides)? {
            return Ok(Outcome::Failure);
        }

        let difference = console.working("comparing", || Difference::between(&sides[0], &sides[1]));
        Console::print(Stream::Output, |out| {
            changes::write(&difference.changes, console.in_color(Stream::Output), out)
        })?;

        if difference.changes.is_empty() {
            console.remark("no axiom differs");
            return Ok(Outcome::Success);
        }
        let added = counted(difference.count(Side::New), "axiom");
        console.remark(&format!(
            "{added} added, {} removed",
            difference.count(Side::Old)
        ));
        Ok(Outcome::Failure)
    }
}
