//! The flags that set the levels of lints.

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};

use crate::check::{Level, LevelSetting, Selector};
use crate::project::{Project, Purpose};

/// `--allow`, `--warn` and `--deny` in the order given, since the last word on a lint holds.
#[derive(Debug, Default)]
pub(super) struct LevelFlags(Vec<LevelSetting>);

impl LevelFlags {
    pub(super) fn apply(&self, mut project: Project, purpose: Purpose) -> Project {
        project.options.purpose = purpose;
        project.options.levels.clone_from(&self.0);
        project
    }
}

fn parse_selector(name: &str) -> Result<Selector, String> {
    Selector::parse(name).map_err(|unknown| match unknown.suggestion {
        Some(likely) => format!("{}; did you mean `{likely}`?", unknown.message),
        None => unknown.message,
    })
}

impl Args for LevelFlags {
    fn augment_args(command: Command) -> Command {
        let help = [
            "Do not report this lint",
            "Report this lint as a warning",
            "Report this lint as an error; `warnings` stands for every lint at level warn",
        ];
        command.args(Level::ALL.iter().zip(help).map(|(level, help)| {
            let flag = Arg::new(level.name())
                .long(level.name())
                .value_name("CODE")
                .action(ArgAction::Append)
                .value_delimiter(',');
            flag.value_parser(parse_selector)
                .help(help)
                .help_heading("Lints")
        }))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for LevelFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut flags = Vec::new();
        for level in Level::ALL {
            let selectors = matches
                .get_many::<Selector>(level.name())
                .unwrap_or_default();
            let places = matches.indices_of(level.name()).unwrap_or_default();
            for (place, &selector) in places.zip(selectors) {
                flags.push((place, LevelSetting { selector, level }));
            }
        }
        flags.sort_by_key(|&(place, _)| place);
        Ok(Self(flags.into_iter().map(|(_, flag)| flag).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|flags| *self = flags)
    }
}
