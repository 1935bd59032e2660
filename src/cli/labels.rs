//! `hootc labels`.

use std::path::{Path, PathBuf};

use super::Outcome;
use super::console::{Console, Stream};
use super::options::ManifestOptions;
use crate::compile::Analysis;
use crate::diagnostic::{counted, excerpt};
use crate::error::Error;
use crate::project::Staged;
use crate::source::Role;
use crate::syntax::label_file;
use crate::tools::labels::{self, Selection};

/// The shared labels that a note names.
const NAMED: usize = 3;

/// Write a HOWL label file
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  hootc labels -o labels.howl           The project's own terms, for another project
  hootc labels --used -o labels.howl    The terms that it uses from its imports")]
pub(super) struct Labels {
    /// The sources; with none, those of the manifest
    files: Vec<PathBuf>,
    /// Take the terms of the imports that the sources use, and not the project's own
    #[arg(long)]
    used: bool,
    /// The file to write, if not standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    manifest: ManifestOptions,
}

impl Labels {
    pub(super) fn run(&self, console: &Console) -> Result<Outcome, Error> {
        let Some(analysis) = self.manifest.analyze(&self.files, console)? else {
            return Ok(Outcome::Failure);
        };
        let selection = if self.used {
            Selection::Used
        } else {
            Selection::Own
        };
        let labels = labels::labels(&analysis, selection);
        let text = label_file(&labels.terms, &analysis.prefixes);

        let file = self
            .output
            .as_deref()
            .filter(|&path| path != Path::new("-"));
        let destination = if let Some(path) = file {
            write(&analysis, path, &text)?
        } else {
            Console::print(Stream::Output, |out| out.write_all(text.as_bytes()))?;
            "standard output".into()
        };
        if !labels.shared.is_empty() {
            let named = labels.shared.iter().take(NAMED);
            let named: Vec<String> = named.map(|label| format!("`{}`", excerpt(label))).collect();
            console.remark(&format!(
                "note: left out {} that several terms have, such as {}",
                counted(labels.shared.len(), "label"),
                named.join(", ")
            ));
        }
        let count = counted(labels.terms.len(), "term");
        console.remark(&format!("wrote {count} to {destination}"));
        Ok(Outcome::Success)
    }
}

/// It may replace a label file of the project, but no other input. Returns the file's name.
fn write(analysis: &Analysis, path: &Path, text: &str) -> Result<String, Error> {
    let workspace = &analysis.workspace;
    let (name, path) = (
        workspace.project.display(path),
        workspace.project.resolve(path),
    );
    let input = workspace
        .file_at(&path)
        .map(|file| workspace.sources[file].role);
    if input.is_some_and(|role| role != Role::Labels) {
        return Err(Error::usage(format!(
            "`{name}` is an input, so it cannot be the output"
        )));
    }
    Staged::new(&path, |out| out.write_all(text.as_bytes()))?.commit()?;
    Ok(name)
}
