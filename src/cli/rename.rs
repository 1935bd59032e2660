//! `hootc rename`.

use std::path::PathBuf;

use super::Outcome;
use super::console::{Console, Stream};
use super::options::ManifestOptions;
use crate::compile::{Analysis, TermFinder};
use crate::diagnostic::counted;
use crate::error::Error;
use crate::report::patch::Patch;
use crate::tools::rename::{self, Renaming};

/// Change a term's IRI or label wherever it is written
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  hootc rename ex:Lime ex:KeyLime           Change the IRI
  hootc rename lime 'key lime' --label      Change the label
  hootc rename ZOO:0001 ZOO:0101 --diff     Show the edits, and make none")]
pub(super) struct Rename {
    /// The term, by its IRI, its prefixed name or its label
    old: String,
    /// An IRI, a prefixed name, or a name in the term's own namespace; with --label, the label
    new: String,
    /// The sources; with none, those of the manifest
    files: Vec<PathBuf>,
    /// Change the label, and keep the IRI
    #[arg(long)]
    label: bool,
    /// Print the edits as a patch, and change no file
    #[arg(long)]
    diff: bool,
    #[command(flatten)]
    manifest: ManifestOptions,
}

impl Rename {
    pub(super) fn run(&self, console: &Console) -> Result<Outcome, Error> {
        let Some(analysis) = self.manifest.analyze(&self.files, console)? else {
            return Ok(Outcome::Failure);
        };
        let project = &analysis.workspace.project;
        if project.options.standard_input.is_some() {
            return Err(Error::usage(
                "`rename` edits files, and cannot edit standard input",
            ));
        }

        let (renaming, what) = console.working("renaming", || self.rename(&analysis))?;
        let done = if self.diff {
            let patch = Patch::of(&renaming.files, project)?;
            Console::print(Stream::Output, |out| patch.write(out))?;
            "would rename"
        } else {
            renaming.files.commit(project)?;
            "renamed"
        };
        for note in &renaming.notes {
            console.remark(&format!("note: {note}"));
        }
        console.remark(&format!(
            "{done} {what}: {} in {}",
            counted(renaming.edits.len(), "edit"),
            counted(renaming.files.len(), "file")
        ));
        Ok(Outcome::Success)
    }

    /// Also says what is renamed to what.
    fn rename(&self, analysis: &Analysis) -> Result<(Renaming, String), Error> {
        let term = TermFinder::new(analysis).require(&self.old)?;
        let spellings = analysis.spellings();
        if self.label {
            let old = rename::current_label(analysis, term, &self.old)?;
            let renaming = rename::rename_label(&spellings, analysis, term, [&old, &self.new])?;
            Ok((renaming, format!("`{old}` to `{}`", self.new)))
        } else {
            let new = rename::new_iri(analysis, term, &self.new)?;
            let renaming = rename::rename_iri(&spellings, analysis, term, &new)?;
            Ok((
                renaming,
                format!("<{}> to <{new}>", analysis.ontology.terms.text(term)),
            ))
        }
    }
}
