//! What `build` and `convert` share: naming the outputs, and writing all of them or none.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::Outcome;
use super::console::{Console, Stream};
use super::options::format_parser;
use crate::diagnostic::counted;
use crate::error::Error;
use crate::format::Format;
use crate::product::Compilation;
use crate::project::{Output, Project, Staged};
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
    fn of(&self, compilation: &Compilation) -> Result<Vec<Output>, Error> {
        let mut outputs = compilation.workspace.outputs();
        let Some(sof_form) = self.sof_form else {
            return Ok(outputs);
        };
        if !outputs
            .iter()
            .any(|output| matches!(output.format, Format::Sof | Format::SofJson))
        {
            return Err(Error::usage("`--sof-form` needs a SOF output"));
        }
        for output in &mut outputs {
            output.options.sof_form = sof_form;
        }
        Ok(outputs)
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
            let outputs = self.of(compilation)?;
            count += outputs
                .iter()
                .filter(|output| output.path.is_some())
                .count();
            compilation.compare_outputs(&outputs)?;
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
        let mut staged = Vec::new();
        let mut summaries = Vec::new();
        for compilation in compilations {
            let project = &compilation.workspace.project;
            let mut outputs = self.of(compilation)?;
            // What is printed cannot be taken back, so it waits until the files are sure.
            outputs.sort_by_key(|output| output.path.is_none());

            let mut names = Vec::new();
            for Output {
                path,
                format,
                options,
                ..
            } in outputs
            {
                let write = |out: &mut dyn Write| compilation.product().write(format, options, out);
                let Some(path) = path else {
                    Console::print(Stream::Output, write)?;
                    names.push("standard output".into());
                    continue;
                };
                let file = console.working("writing", || {
                    Staged::new(&project.resolve(&path), |out| {
                        if gzip::has_extension(&path) {
                            gzip::pack(out, write)
                        } else {
                            write(out)
                        }
                    })
                })?;
                let state = if file.is_change() { "" } else { " (unchanged)" };
                names.push(format!("{}{state}", project.display(&path)));
                staged.push(file);
            }

            let statements = counted(compilation.product().graph.statements().len(), "statement");
            summaries.push(format!("{statements} to {}", names.join(", ")));
        }

        staged.into_iter().try_for_each(Staged::commit)?;
        Ok(format!("wrote {}", summaries.join("; ")))
    }
}

/// What becomes of the outputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Delivery {
    Write,
    /// Nothing is written, and a file that would change is `stale-output`.
    Compare,
}
