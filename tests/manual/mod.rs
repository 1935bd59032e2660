//! Holds every Markdown page to the product. `docs/development.md` says how to write an example.

#[cfg(unix)]
mod examples;
mod links;
mod page;
mod steps;

use regex::Regex;

use self::page::Page;
use crate::support::{Case, Run, peer};

#[track_caller]
fn assert_no_faults(faults: &[String]) {
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn every_block_is_of_a_kind_that_is_tested() {
    let pages = Page::all();
    let faults: Vec<String> = pages
        .iter()
        .flat_map(|page| steps::of(page).faults)
        .collect();
    assert_no_faults(&faults);
}

/// Tables and sentences name commands too, as in "run `hootc check --fix`".
#[test]
fn each_command_and_flag_in_running_text_exists() {
    let mention = Regex::new(r"`hootc ([a-z]+)([^`]*)`").unwrap();
    let mut helps = std::collections::HashMap::new();
    let mut faults = Vec::new();
    for page in Page::all() {
        for (number, line) in page.prose() {
            for (text, [command, rest]) in mention.captures_iter(line).map(|one| one.extract()) {
                let help = helps
                    .entry(command.to_owned())
                    .or_insert_with(|| Case::new().run(&format!("{command} --help")));
                let known: Vec<&str> = help.stdout.split([' ', '\n', ',', ']']).collect();
                let mut flags = rest.split(' ').filter(|word| word.starts_with("--"));
                if help.status != 0 || flags.any(|flag| !known.contains(&flag)) {
                    faults.push(format!("{}:{number}: hootc has no {text}", page.path));
                }
            }
        }
    }
    assert_no_faults(&faults);
}

#[test]
#[ignore = "needs check-jsonschema and pre-commit"]
fn each_configuration_of_another_tool_agrees_with_its_schema() {
    let case = Case::new();
    let mut checked = 0;
    for page in Page::all() {
        for configuration in steps::of(&page).configurations {
            case.write(configuration.name, configuration.text);
            let line = format!("{} {}", configuration.validator, configuration.name);
            let mut command = peer(&case, &line);
            Run::of(command.env("PRE_COMMIT_HOME", case.path("cache")), "").succeeds();
            checked += 1;
        }
    }
    assert!(checked > 0);
}
