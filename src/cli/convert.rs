//! `hootc convert`.

use std::path::PathBuf;

use super::Outcome;
use super::console::Console;
use super::levels::LevelFlags;
use super::options::ManifestOptions;
use super::outputs::{Delivery, OutputOptions};
use crate::error::Error;
use crate::product::Compilation;
use crate::project::{Lender, Purpose};
use crate::tools::borrow;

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
    manifest: ManifestOptions,
    #[command(flatten)]
    levels: LevelFlags,
}

impl Convert {
    pub(super) fn run(&self, console: &Console) -> Result<Outcome, Error> {
        let project = self.manifest.with_names(&self.files)?;
        let mut project = self.levels.apply(project, Purpose::Convert);
        let mut compiled = self.outputs.compile(vec![project.clone()], console)?;

        let lacks_names = |alone: &Compilation| borrow::lacks_names(&project, &alone.diagnostics);
        if compiled.iter().any(lacks_names)
            && let Some(manifest) = borrow::owner(&project, &self.files)?
        {
            project.options.lender = Some(Lender {
                manifest,
                other_version: None,
            });
            compiled = self.outputs.compile(vec![project.clone()], console)?;
            for compilation in &mut compiled {
                compilation
                    .notes
                    .extend(borrow::note(&project, &self.files));
            }
        }
        self.outputs.deliver(compiled, Delivery::Write, console)
    }
}
