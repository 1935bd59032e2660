//! `hootc init`.

use std::path::PathBuf;

use super::Outcome;
use super::console::Console;
use crate::diagnostic::counted;
use crate::error::Error;
use crate::project::Project;
use crate::project::template::{self, Start, Syntax};
use crate::tools::init::{Survey, survey};

/// Start a project, with samples or with the ontology files that are there
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  hootc init pantry           Make a new folder, with a sample in each syntax
  hootc init --syntax howl    Start here, in HOWL")]
pub(super) struct Init {
    /// The project's folder, which also gives it its name
    #[arg(default_value = ".")]
    dir: PathBuf,
    /// The syntax of the sample sources
    #[arg(long, value_enum, default_value_t)]
    syntax: Syntax,
}

impl Init {
    pub(super) fn run(&self, console: &Console) -> Result<Outcome, Error> {
        let here = Project::of_files(Vec::new())?;
        let folder = here.resolve(&self.dir);
        let Survey { sources, left_out } = survey(&here, &folder)?;
        for file in &left_out {
            let name = here.display(file);
            console.remark(&format!(
                "left out {name}, which is no ontology that hootc reads"
            ));
        }

        let patterns = here.patterns_of(&sources, &folder)?;
        let start = if sources.is_empty() {
            Start::Samples(self.syntax)
        } else {
            Start::Existing(&patterns)
        };
        for (path, text) in template::files(&folder, start) {
            let verb = if template::create(&path, &text)? {
                "created"
            } else {
                "kept the existing"
            };
            console.remark(&format!("{verb} {}", here.display(&path)));
        }

        if here.work_tree(&folder).is_some_and(|top| top != folder) {
            console.remark(
                "note: the hook's config and the workflow work only from the top of the repository",
            );
        }
        let enter = match &*here.display(&folder) {
            "" => String::new(),
            folder => format!(" in `{folder}`"),
        };
        console.remark(&match sources.len() {
            0 => format!("next, run `hootc build`{enter}"),
            count => format!(
                "the manifest takes in {}; next, run `hootc check`{enter}, and \
                 `hootc check --write-baseline` to accept its findings for now",
                counted(count, "ontology file")
            ),
        });
        Ok(Outcome::Success)
    }
}
