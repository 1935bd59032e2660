//! What to tell someone who types a command or a flag of ROBOT.

use clap::builder::StyledStr;
use clap::error::{ContextKind, ContextValue};

fn equivalent_of_command(command: &str) -> Option<&'static str> {
    Some(match command {
        "merge" => "`hootc build` merges the sources",
        "template" => "`hootc build` takes a ROBOT template as a source",
        "reason" => {
            "`hootc check` runs the reasoner, and `hootc build --infer` adds what it infers"
        }
        "reduce" => "`hootc build --reduce` leaves out redundant subclass statements",
        "relax" => "set `relax = true` under `[build]` in `hoot.toml`",
        "report" => "`hootc check --rule obo` runs the checks of `robot report`",
        "verify" => "`hootc check --rule QUERY.sparql` reports each row of a query",
        "validate-profile" => "`hootc check --owl-profile dl` checks the profile",
        _ => return None,
    })
}

fn equivalent_of_flag(flag: &str) -> Option<&'static str> {
    match flag {
        "-i" | "--input" => Some("name an input file with no flag before it"),
        _ => None,
    }
}

/// Replaces clap's guess from the spelling, which would send `--input` to `--import`.
pub(super) fn with_equivalent(mut error: clap::Error) -> clap::Error {
    let equivalent = match (
        error.get(ContextKind::InvalidSubcommand),
        error.get(ContextKind::InvalidArg),
    ) {
        (Some(ContextValue::String(command)), _) => equivalent_of_command(command),
        (_, Some(ContextValue::String(flag))) => equivalent_of_flag(flag),
        _ => None,
    };
    if let Some(equivalent) = equivalent {
        error.remove(ContextKind::SuggestedSubcommand);
        error.remove(ContextKind::SuggestedArg);
        // The line of usage has the guess in it too.
        error.remove(ContextKind::Usage);
        let tips = vec![StyledStr::from(equivalent)];
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(tips));
    }
    error
}
