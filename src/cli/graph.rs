//! `hootc graph`.

use super::Outcome;
use super::console::{Console, Stream};
use super::options::ManifestOptions;
use crate::compile::analyze;
use crate::error::Error;
use crate::report::drawing::{Drawing, Language};
use crate::tools::graph::{class_tree, file_graph};

/// Draw the file graph or the class tree
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  hootc graph | dot -Tsvg > files.svg          How the files depend on each other
  hootc graph --taxonomy fruit --to mermaid    The classes below `fruit`, for a Markdown page")]
// It has no `FILES` for `--from` to be about.
#[command(mut_arg("from", |from| from.hide(true)))]
pub(super) struct Graph {
    /// Draw the classes, with redundant edges marked; with a label, name or IRI, those below it
    #[arg(long, value_name = "ROOT")]
    #[expect(
        clippy::option_option,
        reason = "this is how clap spells a flag whose value is optional"
    )]
    taxonomy: Option<Option<String>>,
    /// The language of the drawing
    #[arg(long, value_enum, default_value_t, value_name = "LANGUAGE")]
    to: Language,
    #[command(flatten)]
    manifest: ManifestOptions,
}

impl Graph {
    pub(super) fn run(&self, console: &Console) -> Result<Outcome, Error> {
        let project = self.manifest.open()?;
        let analysis = console.working("reading", || analyze(&project))?;
        if console.report_errors(std::slice::from_ref(&analysis))? {
            return Ok(Outcome::Failure);
        }
        let drawing = match &self.taxonomy {
            None => Drawing::of_files(&file_graph(&analysis)),
            Some(root) => Drawing::of_classes(&class_tree(&analysis, root.as_deref())?),
        };
        Console::print(Stream::Output, |out| drawing.write(self.to, out)).map(|()| Outcome::Success)
    }
}
