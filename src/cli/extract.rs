//! `hootc extract`.

use std::path::{Path, PathBuf};

use clap::ArgGroup;

use super::Outcome;
use super::console::Console;
use super::options::{ManifestOptions, parse_iri};
use super::outputs::{Delivery, OutputOptions};
use crate::error::Error;
use crate::owl::Method;
use crate::project::{Extraction, Purpose};

/// Write the part of an ontology that some terms need
#[derive(Debug, clap::Args)]
#[command(
    group = ArgGroup::new("seeds").required(true).multiple(true),
    after_help = "Examples:
  hootc extract hp.obo --term HP:0001250 -o seizure.obo       The term, and all that is above it
  hootc extract hp.obo --term Seizure --method top            All that is below it
  hootc extract ro.owl --terms ro_terms.txt -o ro_import.owl  An import module"
)]
pub(super) struct Extract {
    /// The ontology, which is read with its imports; with none, the project of the nearest manifest
    files: Vec<PathBuf>,
    /// A term, by its IRI, its prefixed name or its label
    #[arg(long, value_name = "TERM", group = "seeds")]
    term: Vec<String>,
    /// A file with a term on each line; `-` is standard input
    #[arg(long, value_name = "FILE", group = "seeds")]
    terms: Vec<PathBuf>,
    /// Which locality module to take
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    method: Method,
    /// The IRI of the module [default: that of the ontology]
    #[arg(long, value_name = "IRI", value_parser = parse_iri)]
    iri: Option<String>,
    /// Only warn of a term that is not found
    #[arg(long)]
    skip_missing: bool,
    #[command(flatten)]
    outputs: OutputOptions,
    #[command(flatten)]
    manifest: ManifestOptions,
}

impl Extract {
    pub(super) fn run(&self, console: &Console) -> Result<Outcome, Error> {
        let piped = self.terms.iter().find(|list| *list == Path::new("-"));
        let piped = piped.map_or(Path::new(""), PathBuf::as_path);
        let mut project = self.manifest.open_with(&self.files, piped)?;
        project.options.purpose = Purpose::Extract;
        project.options.extraction = Some(Extraction {
            method: self.method,
            terms: self.term.clone(),
            lists: self.terms.clone(),
            iri: self.iri.clone(),
            skips_missing: self.skip_missing,
        });
        self.outputs
            .produce(vec![project], Delivery::Write, console)
    }
}
