//! `hootc diff`.

use std::path::{Path, PathBuf};

use super::Outcome;
use super::console::{Console, Stream};
use super::options::ReadOptions;
use crate::compile::{self, Inspection, Side};
use crate::diagnostic::counted;
use crate::error::Error;
use crate::report::changes;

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
        let inspect = |file: &PathBuf| {
            let project = self.read.of_files(std::slice::from_ref(file))?;
            console.working("reading", || Inspection::of(&project))
        };
        let sides = [inspect(&self.old)?, inspect(&self.new)?];
        if console.report_errors(&sides)? {
            return Ok(Outcome::Failure);
        }
        let changes = console.working("comparing", || compile::diff(&sides[0], &sides[1]));
        Console::print(Stream::Output, |out| {
            changes::write(&changes, console.in_color(Stream::Output), out)
        })?;
        let added = changes
            .iter()
            .filter(|change| change.side == Side::New)
            .count();
        console.remark(&match changes.len() {
            0 => "no axiom differs".into(),
            all => format!("{} added, {} removed", counted(added, "axiom"), all - added),
        });
        Ok(Outcome::failing_if(!changes.is_empty()))
    }
}
