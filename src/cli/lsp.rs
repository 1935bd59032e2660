//! `hootc lsp`.

use super::Outcome;
use crate::error::Error;
use crate::lsp::{self, Ending};

/// Run the language server, on standard input and output
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  hootc lsp    The command to give to an editor, which starts it")]
pub(super) struct Lsp {
    /// Some editors pass this to every server. It changes nothing.
    #[arg(long, hide = true)]
    stdio: bool,
}

impl Lsp {
    #[expect(clippy::unused_self, reason = "every command is run alike")]
    pub(super) fn run(&self) -> Result<Outcome, Error> {
        Ok(Outcome::failing_if(lsp::serve()? == Ending::Abrupt))
    }
}
