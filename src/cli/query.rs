//! `hootc query`.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use clap::builder::PossibleValuesParser;
use oxrdf::Triple;

use super::Outcome;
use super::console::{Console, Stream};
use super::options::ManifestOptions;
use super::outputs::{Delivery, OutputOptions};
use crate::check::rules::Over;
use crate::check::rules::sparql::Answer;
use crate::error::Error;
use crate::format::Format;
use crate::project::{Project, Purpose};
use crate::rdf::PrefixMap;
use crate::report::rows::{RowFormat, write_boolean, write_rows};
use crate::tools;

/// Run a SPARQL query
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  hootc query terms.rq                        Over the sources of the nearest hoot.toml
  hootc query terms.rq pizza.owl --to csv     Over one file
  hootc query parents.rq --over inferred      With the imports, and what the reasoner adds")]
pub(super) struct Query {
    /// A SELECT, an ASK or a CONSTRUCT; `-` is standard input
    file: PathBuf,
    /// The sources; with none, those of the manifest
    sources: Vec<PathBuf>,
    /// Which statements the query sees
    #[arg(long, value_enum, default_value_t, value_name = "WHAT")]
    over: Over,
    /// The format of the answer [default: table, or for a CONSTRUCT turtle]
    #[arg(long, value_name = "FORMAT", value_parser = format_names())]
    to: Option<String>,
    #[command(flatten)]
    manifest: ManifestOptions,
}

fn format_names() -> PossibleValuesParser {
    let of_graphs = Format::all().filter(|format| format.is_writable());
    let of_rows = RowFormat::NAMES.into_iter().map(|(name, _)| name);
    PossibleValuesParser::new(of_rows.chain(of_graphs.map(Format::name)))
}

impl Query {
    pub(super) fn run(&self, console: &Console) -> Result<Outcome, Error> {
        let project = self.manifest.open_with(&self.sources, &self.file)?;
        let (analysis, answer) = console.working("querying", || {
            tools::query::query(&project, &self.file, self.over)
        })?;
        console.report_errors(std::slice::from_ref(&analysis))?;

        match answer {
            None => return Ok(Outcome::Failure),
            Some(Answer::Triples(triples)) => {
                return self.write_graph(&triples, &analysis.prefixes, console);
            }
            Some(Answer::Boolean(truth)) => {
                let format = self.row_format()?;
                Console::print(Stream::Output, |out| write_boolean(truth, format, out))?;
            }
            Some(Answer::Rows(rows)) => {
                let format = self.row_format()?;
                Console::print(Stream::Output, |out| {
                    write_rows(&rows, format, &analysis.prefixes, out)
                })?;
            }
        }
        Ok(Outcome::Success)
    }

    fn row_format(&self) -> Result<RowFormat, Error> {
        let Some(name) = &self.to else {
            return Ok(RowFormat::default());
        };
        let known = RowFormat::NAMES.into_iter().find(|(own, _)| own == name);
        known.map(|(_, format)| format).ok_or_else(|| {
            Error::usage(format!(
                "`{name}` holds a graph; rows go to `table`, `csv`, `tsv` or `json`"
            ))
        })
    }

    /// The triples are converted as a Turtle file would be, so that a format reports what it loses.
    fn write_graph(
        &self,
        triples: &[Triple],
        prefixes: &PrefixMap,
        console: &Console,
    ) -> Result<Outcome, Error> {
        let format = match &self.to {
            None => Format::DEFAULT,
            Some(name) => Format::from_name(name).ok_or_else(|| {
                Error::usage(format!("`{name}` holds rows, and this query gives a graph"))
            })?,
        };
        let mut text = String::new();
        for (prefix, namespace) in prefixes.iter() {
            _ = writeln!(text, "@prefix {prefix}: <{namespace}> .");
        }
        for triple in triples {
            _ = writeln!(text, "{triple} .");
        }

        let mut project = Project::of_files(vec![Path::new("-").into()])?;
        project.options.purpose = Purpose::Convert;
        project.options.from = Some(Format::DEFAULT);
        project.options.standard_input = Some(text.into_bytes().into());
        OutputOptions::standard(format).produce(vec![project], Delivery::Write, console)
    }
}
