//! `hootc show`.

use std::path::PathBuf;

use super::Outcome;
use super::console::{Console, Stream};
use super::options::ManifestOptions;
use crate::compile::TermFinder;
use crate::error::Error;
use crate::report::{coverage, description};
use crate::tools::show::describe;

/// Print all that is said and inferred of a term
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  hootc show lime                  In the project of the nearest hoot.toml
  hootc show HP:0001250 hp.obo     In one file")]
pub(super) struct Show {
    /// The term, by its IRI, its prefixed name or its label
    term: String,
    /// The sources; with none, those of the manifest
    files: Vec<PathBuf>,
    #[command(flatten)]
    manifest: ManifestOptions,
}

impl Show {
    pub(super) fn run(&self, console: &Console) -> Result<Outcome, Error> {
        let analysis = self.manifest.analyze(&self.files, console);
        let Some(analysis) = analysis.map_err(|error| self.with_hint(error))? else {
            return Ok(Outcome::Failure);
        };
        let term = TermFinder::new(&analysis).require(&self.term)?;
        let described = console.working("reasoning", || describe(&analysis, term));

        let sources = &analysis.workspace.sources;
        Console::print(Stream::Output, |out| {
            description::write(&described, sources, console.shows_all(), out)
        })?;
        let gaps = described
            .coverage
            .as_ref()
            .map(coverage::gaps)
            .unwrap_or_default();
        if let Some(gaps) = gaps.strip_prefix("; ") {
            console.remark(&format!("note: {gaps}"));
        }
        Ok(Outcome::Success)
    }

    /// The later words of a label that is not in quotes are taken for files.
    fn with_hint(&self, error: Error) -> Error {
        let words: Vec<_> = (self.files.iter().map(|file| file.to_string_lossy()))
            .take_while(|word| !word.contains(['.', '/', '\\']))
            .collect();
        if words.is_empty() || !error.is_not_found() {
            return error;
        }
        let label = format!("{} {}", self.term, words.join(" "));
        Error::usage(format!("{error}; put a label in quotes, as in \"{label}\""))
    }
}
