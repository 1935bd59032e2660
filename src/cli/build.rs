//! `hootc build`.

use std::path::PathBuf;

use clap::builder::NonEmptyStringValueParser;

use super::Outcome;
use super::console::Console;
use super::options::ProjectOptions;
use super::outputs::{Delivery, OutputOptions};
use crate::error::Error;
use crate::project::{Project, Purpose};

/// Compile, check, and write the merged ontology
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  hootc build                                 Write the manifest's outputs
  hootc build --check                         Fail if a committed output is out of date
  hootc build --product base                  Write one product
  hootc build --set-version 2.1               Make a release
  hootc build --reduce -o pantry.ttl          Leave out redundant subclass statements
  hootc build fruit.howl --labels bfo.howl    Build without a manifest")]
#[expect(clippy::struct_excessive_bools, reason = "each is a flag")]
pub(super) struct Build {
    /// The sources, or folders with projects; with none, the nearest manifest
    files: Vec<PathBuf>,
    /// Leave out redundant subclass and subproperty statements
    #[arg(long)]
    reduce: bool,
    /// Add the direct subclass statements and the equivalences that the reasoner infers
    #[arg(long)]
    infer: bool,
    /// Build only this product of the manifest; `default` is that of [build]
    #[arg(long = "product", value_name = "NAME")]
    products: Vec<String>,
    /// The version, in place of the manifest's
    #[arg(long, value_name = "VERSION", value_parser = NonEmptyStringValueParser::new())]
    set_version: Option<String>,
    /// Write nothing, and fail if an output is not what would be written
    #[arg(long)]
    check: bool,
    /// For hooks: build each project that owns one of FILES, or a file that the next commit deletes
    #[arg(long, conflicts_with_all = ["output", "to"])]
    owned_only: bool,
    #[command(flatten)]
    outputs: OutputOptions,
    #[command(flatten)]
    project: ProjectOptions,
}

impl Build {
    pub(super) fn run(&self, console: &Console) -> Result<Outcome, Error> {
        let mut projects = if self.owned_only {
            self.project.touched(&self.files, Purpose::Build)?
        } else {
            self.projects()?
        };
        for project in &mut projects {
            project.options.reduce = self.reduce;
            project.options.infer = self.infer;
            project.options.products.clone_from(&self.products);
            project.options.version.clone_from(&self.set_version);
        }
        self.outputs.produce(
            projects,
            if self.check {
                Delivery::Compare
            } else {
                Delivery::Write
            },
            console,
        )
    }

    fn projects(&self) -> Result<Vec<Project>, Error> {
        let mut files = self.files.clone();
        let projects = self.project.of_folders(&mut files, Purpose::Build)?;
        match (&projects[..], &files[..]) {
            ([], _) => Ok(vec![self.project.open(&files, Purpose::Build)?]),
            ([_, ..], [_, ..]) => Err(Error::usage("name either files or folders, not both")),
            ([_, _, ..], []) if self.outputs.names_an_output() => Err(Error::usage(
                "several projects cannot share `--output` or `--to`; name one with `--manifest-path`",
            )),
            _ => Ok(projects),
        }
    }
}
