//! What `build`, `convert` and `extract` share: naming the outputs, and writing all of them or none.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use rayon::prelude::*;

use super::Outcome;
use super::console::{Console, Stream};
use super::options::format_parser;
use crate::diagnostic::counted;
use crate::error::Error;
use crate::format::Format;
use crate::product::{Compilation, Product, Target};
use crate::project::{NewFolders, Output, Project, Staged};
use crate::source::gzip;
use crate::syntax::{SofForm, WriteOptions};

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Output")]
pub(super) struct OutputOptions {
    /// Write here, in the format of the extension; `-` is standard output
    #[arg(short, long, value_name = "FILE")]
    output: Vec<PathBuf>,
    /// The format to write; with no -o, to standard output
    #[arg(long, value_name = "FORMAT", value_parser = format_parser(Format::is_writable))]
    to: Option<Format>,
    /// The normal form of the SOF that is written [default: frame]
    #[arg(long, value_name = "FORM", value_parser = form_parser())]
    sof_form: Option<SofForm>,
}

fn form_parser() -> impl TypedValueParser<Value = SofForm> {
    let form = |name: String| {
        SofForm::NAMES
            .iter()
            .find(|known| known.0 == name)
            .map(|known| known.1)
            .ok_or("unknown form")
    };
    PossibleValuesParser::new(SofForm::NAMES.map(|known| known.0)).try_map(form)
}

impl OutputOptions {
    /// To standard output.
    pub(super) fn standard(format: Format) -> Self {
        Self {
            output: Vec::new(),
            to: Some(format),
            sof_form: None,
        }
    }

    pub(super) fn names_an_output(&self) -> bool {
        !self.output.is_empty() || self.to.is_some()
    }

    /// The outputs that replace the manifest's.
    fn named(&self) -> Result<Vec<Output>, Error> {
        let standard = [PathBuf::from("-")];
        let paths = if self.output.is_empty() && self.to.is_some() {
            &standard[..]
        } else {
            &self.output
        };
        let output = |path: &PathBuf| {
            let path = Some(path.clone()).filter(|path| path != Path::new("-"));
            let format = match (self.to, &path) {
                (Some(format), _) => format,
                (None, None) => Format::DEFAULT,
                (None, Some(path)) => {
                    Format::from_path(path).filter(|format| format.is_writable()).ok_or_else(|| {
                        Error::usage(format!(
                            "the extension of `{}` names no format that hootc writes; choose one with `--to`",
                            path.display()
                        ))
                    })?
                }
            };
            Ok(Output {
                path,
                format,
                options: WriteOptions::default(),
                span: None,
            })
        };
        paths.iter().map(output).collect()
    }

    /// Where a compilation is written, and how.
    fn of(&self, compilation: &Compilation) -> Result<Vec<Target>, Error> {
        let mut targets = compilation.targets();
        let Some(sof_form) = self.sof_form else {
            return Ok(targets);
        };
        if !targets
            .iter()
            .any(|target| matches!(target.output.format, Format::Sof | Format::SofJson))
        {
            return Err(Error::usage("`--sof-form` needs a SOF output"));
        }
        for target in &mut targets {
            target.output.options.sof_form = sof_form;
        }
        Ok(targets)
    }

    /// Compiles, delivers the outputs unless a finding is an error, and reports on standard error.
    pub(super) fn produce(
        &self,
        projects: Vec<Project>,
        delivery: Delivery,
        console: &Console,
    ) -> Result<Outcome, Error> {
        self.deliver(self.compile(projects, console)?, delivery, console)
    }

    pub(super) fn compile(
        &self,
        mut projects: Vec<Project>,
        console: &Console,
    ) -> Result<Vec<Compilation>, Error> {
        for project in &mut projects {
            project.options.outputs = self.named()?;
        }
        console.working("compiling", || {
            projects.iter().map(Project::compile).collect()
        })
    }

    pub(super) fn deliver(
        &self,
        mut compilations: Vec<Compilation>,
        delivery: Delivery,
        console: &Console,
    ) -> Result<Outcome, Error> {
        let done = if compilations.is_empty() || compilations.iter().any(Compilation::has_errors) {
            Ok("wrote nothing".into())
        } else if delivery == Delivery::Compare {
            console.working("comparing", || self.compare_all(&mut compilations))
        } else {
            self.write_all(&compilations, console)
        };

        console.report(
            &compilations,
            Stream::Error,
            done.as_deref().unwrap_or("could not finish"),
        )?;
        let outcome = Outcome::failing_if(compilations.iter().any(Compilation::has_errors));
        // The program is about to end, and freeing a large ontology piece by piece takes time.
        std::mem::forget(compilations);
        done.map(|_| outcome)
    }

    /// Returns what was done, for the summary.
    fn compare_all(&self, compilations: &mut [Compilation]) -> Result<String, Error> {
        let mut count = 0;
        for compilation in compilations {
            let targets = self.of(compilation)?;
            count += targets
                .iter()
                .filter(|target| target.output.path.is_some())
                .count();
            compilation.compare_outputs(&targets)?;
        }
        if count == 0 {
            return Err(Error::usage(
                "`--check` needs an output file, named in the manifest or with `-o`",
            ));
        }
        Ok(format!("compared {}", counted(count, "output")))
    }

    /// Every file is complete before any is replaced. Returns what was done, for the summary.
    fn write_all(&self, compilations: &[Compilation], console: &Console) -> Result<String, Error> {
        let mut jobs = Vec::new();
        for compilation in compilations {
            let mut targets = self.of(compilation)?;
            targets.sort_by_key(|target| (target.product, target.output.path.is_none()));
            jobs.extend(targets.into_iter().map(|target| Job {
                compilation,
                target,
            }));
        }
        let _removed_if_empty = NewFolders::above(jobs.iter().filter_map(Job::resolved_path));
        let staged: Vec<_> =
            console.working("writing", || jobs.par_iter().map(Job::stage).collect());
        let staged: Vec<Option<Staged>> = staged.into_iter().collect::<Result<_, _>>()?;

        let mut summary = String::from("wrote");
        for (place, (job, file)) in jobs.iter().zip(&staged).enumerate() {
            if place > 0 && jobs[place - 1].has_product_of(job) {
                summary.push_str(", ");
            } else {
                let count = counted(job.product().graph.statements().len(), "statement");
                summary.extend([if place == 0 { " " } else { "; " }, &count, " to "]);
            }

            if let (Some(path), Some(file)) = (&job.target.output.path, file) {
                summary.push_str(&job.compilation.workspace.project.display(path));
                summary.push_str(if file.is_change() { "" } else { " (unchanged)" });
            } else {
                // What is printed cannot be taken back, so it has waited until the files are sure.
                Console::print(Stream::Output, |out| job.write(out))?;
                summary.push_str("standard output");
            }
        }

        Staged::commit_all(staged.into_iter().flatten())?;
        Ok(summary)
    }
}

/// The writing of one output.
struct Job<'a> {
    compilation: &'a Compilation,
    target: Target,
}

impl Job<'_> {
    fn product(&self) -> Product<'_> {
        self.compilation.product_at(self.target.product)
    }

    fn has_product_of(&self, other: &Self) -> bool {
        std::ptr::eq(self.compilation, other.compilation)
            && self.target.product == other.target.product
    }

    fn write(&self, out: &mut dyn Write) -> std::io::Result<()> {
        let output = &self.target.output;
        self.product().write(output.format, output.options, out)
    }

    fn resolved_path(&self) -> Option<PathBuf> {
        let path = self.target.output.path.as_ref()?;
        Some(self.compilation.workspace.project.resolve(path))
    }

    /// Writes a file beside the output. `None` for standard output.
    fn stage(&self) -> Result<Option<Staged>, Error> {
        let Some(path) = &self.target.output.path else {
            return Ok(None);
        };
        let resolved = self.compilation.workspace.project.resolve(path);
        let staged = Staged::new(&resolved, |out| {
            if gzip::has_extension(path) {
                gzip::pack(out, |out| self.write(out))
            } else {
                self.write(out)
            }
        });
        staged.map(Some)
    }
}

/// What becomes of the outputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Delivery {
    Write,
    /// Nothing is written, and a file that would change is `stale-output`.
    Compare,
}
