//! `hootc convert`.

use std::path::PathBuf;

use super::Outcome;
use super::console::Console;
use super::options::{LevelFlags, ReadOptions};
use super::outputs::{Delivery, OutputOptions};
use crate::error::Error;
use crate::project::Purpose;

/// Translate files as they stand, with no change to headers
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  hootc convert pizza.owl -o pizza.howl
  hootc convert - --from howl --to ntriples < fruit.howl")]
pub(super) struct Convert {
    /// The files to translate; `-` is standard input
    #[arg(required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    outputs: OutputOptions,
    #[command(flatten)]
    read: ReadOptions,
    #[command(flatten)]
    levels: LevelFlags,
}

impl Convert {
    pub(super) fn run(&self, console: &Console) -> Result<Outcome, Error> {
        let project = self
            .levels
            .apply(self.read.of_files(&self.files)?, Purpose::Convert);
        self.outputs
            .produce(vec![project], Delivery::Write, console)
    }
}
