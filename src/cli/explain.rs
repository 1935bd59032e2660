//! `hootc explain`.

use super::Outcome;
use super::console::{Console, Stream};
use crate::check::rules::obo::Check;
use crate::check::{Lint, lint_of, manual};
use crate::diagnostic::Code;
use crate::error::Error;
use crate::names::closest;

/// Explain one finding, or list them all
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  hootc explain
  hootc explain redundant-subclass")]
pub(super) struct Explain {
    /// A finding's code, such as `undeclared-term`; or `obo`, or the name of one of its checks
    code: Option<String>,
}

impl Explain {
    pub(super) fn run(&self) -> Result<Outcome, Error> {
        let text = match &self.code {
            None => manual::list(),
            Some(name) if name == "obo" => manual::report_checks(),
            Some(name) => match Check::named(name) {
                Some(check) => manual::report_check(check),
                None => manual::explanation(lint_named(name)?),
            },
        };
        Console::print(Stream::Output, |out| out.write_all(text.as_bytes()))?;
        Ok(Outcome::Success)
    }
}

fn lint_named(name: &str) -> Result<&'static Lint, Error> {
    if let Some(lint) = Code::from_name(name).and_then(lint_of) {
        return Ok(lint);
    }
    let codes = Code::ALL.iter().map(|code| code.name());
    let hint = match closest(name, codes.chain(Check::all().map(|check| check.name))) {
        Some(likely) => format!("did you mean `{likely}`?"),
        None => "`hootc explain` lists them".into(),
    };
    Err(Error::usage(format!(
        "there is no finding named `{name}`; {hint}"
    )))
}
