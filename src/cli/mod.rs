//! The command line: one file for each command. Only this code prints, and sets the exit status.

mod build;
mod check;
mod completions;
mod console;
mod convert;
mod diff;
mod doc;
mod explain;
mod extract;
mod fmt;
mod from_robot;
mod graph;
mod init;
mod labels;
mod levels;
mod lsp;
mod options;
mod outputs;
mod progress;
mod query;
mod rename;
mod show;
mod watch;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use self::console::Console;
use crate::error::Error;

/// An ontology compiler: checks OWL, RDF, OBO, HOWL, Tabtree, HOOT and SOF files, and merges them
#[derive(Debug, Parser)]
#[command(name = "hootc", version, max_term_width = 100, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    console: Console,
}

const EXAMPLES: &str = "\
Examples:
  hootc init && hootc check .          Check the ontology in this repository
  hootc init pantry                    Start a project
  hootc build                          Build the project of the nearest hoot.toml
  hootc check --deny warnings          Fail on any finding
  hootc convert pizza.owl -o p.howl    Translate a file
  hootc explain undeclared-term        Say what a finding means

Exit status: 0 no errors; 1 errors, a stale output or a difference; 2 hootc could not run.";

#[derive(Debug, Subcommand)]
enum Command {
    Build(build::Build),
    Check(check::Check),
    Fmt(fmt::Fmt),
    Convert(convert::Convert),
    Extract(extract::Extract),
    Init(init::Init),
    Graph(graph::Graph),
    Diff(diff::Diff),
    Doc(doc::Doc),
    Query(query::Query),
    Show(show::Show),
    Rename(rename::Rename),
    Labels(labels::Labels),
    Lsp(lsp::Lsp),
    Explain(explain::Explain),
    Completions(completions::Completions),
}

/// How a command that could run came out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Outcome {
    Success,
    Failure,
}

impl Outcome {
    fn failing_if(has_failed: bool) -> Self {
        if has_failed {
            Self::Failure
        } else {
            Self::Success
        }
    }
}

/// Runs the `hootc` program. It is public only so that the binary can call it, and is no part of the API.
#[must_use]
pub fn run_command_line() -> ExitCode {
    let Arguments { command, console } =
        Arguments::try_parse().unwrap_or_else(|error| from_robot::with_equivalent(error).exit());
    let result: Result<Outcome, Error> = match command {
        Command::Build(command) => command.run(&console),
        Command::Check(command) => command.run(&console),
        Command::Fmt(command) => command.run(&console),
        Command::Convert(command) => command.run(&console),
        Command::Extract(command) => command.run(&console),
        Command::Init(command) => command.run(&console),
        Command::Graph(command) => command.run(&console),
        Command::Diff(command) => command.run(&console),
        Command::Doc(command) => command.run(&console),
        Command::Query(command) => command.run(&console),
        Command::Show(command) => command.run(&console),
        Command::Rename(command) => command.run(&console),
        Command::Labels(command) => command.run(&console),
        Command::Lsp(command) => command.run(),
        Command::Explain(command) => command.run(),
        Command::Completions(command) => command.run(),
    };
    match result {
        Ok(Outcome::Success) => ExitCode::SUCCESS,
        Ok(Outcome::Failure) => ExitCode::from(1),
        Err(error) => {
            console.fatal(&error);
            ExitCode::from(2)
        }
    }
}
