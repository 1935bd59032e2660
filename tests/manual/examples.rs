//! Takes the steps of each example in a scratch folder, and compares what happens with the page.

use std::fs;
use std::ops::Range;
use std::path::PathBuf;

use super::assert_no_faults;
use super::page::{Page, in_repository};
use super::steps::{self, Step};
use crate::support::{Case, Run, peer};

/// The programs that `cargo test` does not ask its user to have.
const PEERS: [&str; 2] = ["git", "pre-commit"];

/// A place where the page shows something else than what happened.
struct Mismatch {
    line: usize,
    actual: String,
    /// The bytes of the page that `actual` should replace. A step that could not be taken has none.
    shown: Option<Range<usize>>,
}

/// A reader at a shell.
struct Shell {
    case: Case,
    folder: PathBuf,
    last_status: i32,
}

impl Shell {
    fn run(&mut self, line: &str) -> String {
        if let Some(folder) = line.strip_prefix("cd ") {
            self.folder.push(folder);
            return String::new();
        }

        // Both streams are one, as on a terminal, and `echo $?` shows the status of the line before.
        let script = format!("exec 2>&1; (exit {}); {line}", self.last_status);
        let mut command = peer(&self.case, "sh -c");
        command
            .arg(script)
            .current_dir(self.case.path(&self.folder))
            .env("PRE_COMMIT_HOME", self.case.path(".cache"))
            .env_remove("CLICOLOR_FORCE");
        let run = Run::of(&mut command, "");
        self.last_status = run.status;

        match run.stdout.trim_end() {
            "" if run.status != 0 => format!("(exit status {})\n", run.status),
            "" => String::new(),
            printed => format!("{printed}\n"),
        }
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.case.path(self.folder.join(name))).unwrap_or_default()
    }

    fn write(&self, name: &str, text: &str) {
        self.case.write(self.folder.join(name), text);
    }
}

/// The text after a diff, if the lines that the diff starts from are in it exactly once.
fn patched(text: &str, diff: &str) -> Option<String> {
    let side = |other_mark: char| -> String {
        diff.lines()
            .filter(|line| !line.starts_with(other_mark))
            .flat_map(|line| [line.get(1..).unwrap_or_default(), "\n"])
            .collect()
    };
    let (old, new) = (side('+'), side('-'));
    if text.matches(&old).count() == 1 {
        Some(text.replace(&old, &new))
    } else {
        None
    }
}

/// Takes each step only when the mismatches before it have been asked for.
fn mismatches<'a>(
    page: &'a Page,
    steps: impl Iterator<Item = &'a (usize, Step<'a>)>,
) -> impl Iterator<Item = Mismatch> {
    let mut shell = Shell {
        case: Case::new(),
        folder: PathBuf::new(),
        last_status: 0,
    };
    steps.filter_map(move |(line, step)| {
        let (actual, shown) = match step {
            Step::Copy { folder } => {
                // The copy keeps its name, after which `init` names a project.
                shell.case = Case::new().with_copy_of(in_repository(folder), folder);
                shell.folder = folder.into();
                return None;
            }
            Step::Write { name, text } => {
                shell.write(name, text);
                return None;
            }
            Step::Patch { name, diff } => match patched(&shell.read(name), diff) {
                Some(text) => {
                    shell.write(name, &text);
                    return None;
                }
                None => (shell.read(name), None),
            },
            Step::Read { name, shown } => (shell.read(name), Some(shown.clone())),
            Step::Run { line, shown } => (shell.run(line), Some(shown.clone())),
        };
        match shown {
            Some(bytes) if page.text[bytes.clone()] == actual => None,
            _ => Some(Mismatch {
                line: *line,
                actual,
                shown,
            }),
        }
    })
}

/// The lines of the files and edits without which the example would go just the same.
fn idle_files(page: &Page, example: &[(usize, Step)]) -> Vec<usize> {
    let mut idle = Vec::new();
    for (line, step) in example {
        if matches!(step, Step::Write { .. } | Step::Patch { .. }) {
            let others = example.iter().filter(|(other, _)| other != line);
            if mismatches(page, others).next().is_none() {
                idle.push(*line);
            }
        }
    }
    idle
}

fn needs_a_peer((_, step): &(usize, Step)) -> bool {
    let Step::Run { line, .. } = step else {
        return false;
    };
    line.split(' ').any(|word| PEERS.contains(&word))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Peers {
    /// Every example runs, up to its first step that needs one.
    Absent,
    /// Only the examples that need one run.
    Present,
}

/// With `UPDATE_DOCS` set, this also writes what happened into the page.
fn faults(page: &Page, peers: Peers) -> Vec<String> {
    let mut faults = Vec::new();
    let mut all_mismatches = Vec::new();
    for example in steps::of(page).examples {
        let length = match (example.iter().position(needs_a_peer), peers) {
            (Some(first), Peers::Absent) => first,
            (None, Peers::Present) => continue,
            _ => example.len(),
        };
        let found: Vec<Mismatch> = mismatches(page, example[..length].iter()).collect();
        if found.is_empty() && length == example.len() {
            for line in idle_files(page, &example) {
                faults.push(format!("{}:{line}: no command depends on this", page.path));
            }
        }
        all_mismatches.extend(found);
    }

    let mut updated = page.text.clone();
    for mismatch in all_mismatches.iter().rev() {
        let Mismatch { line, actual, .. } = mismatch;
        faults.push(format!("{}:{line}: the reader finds\n{actual}", page.path));
        if let Some(shown) = mismatch.shown.clone() {
            updated.replace_range(shown, actual);
        }
    }
    let path = in_repository(&page.path);
    if std::env::var_os("UPDATE_DOCS").is_some() && updated != page.text && path.exists() {
        fs::write(path, updated).unwrap();
    }
    faults
}

fn run_all(peers: Peers) {
    let pages = Page::all();
    let faults: Vec<String> = pages.iter().flat_map(|page| faults(page, peers)).collect();
    assert_no_faults(&faults);
}

#[test]
fn each_example_goes_as_shown() {
    run_all(Peers::Absent);
}

#[test]
#[ignore = "needs git and pre-commit"]
fn each_example_with_git_goes_as_shown() {
    run_all(Peers::Present);
}

#[test]
fn wrong_output_a_silent_failure_and_an_unused_file_are_faults() {
    let text = "\
        # Wrong\n```console\n$ echo a\nb\n$ false\n```\n\
        # Unused\nIn `a`:\n```text\n1\n```\nIn `b`:\n```text\n2\n```\n```console\n$ cat a\n1\n```\n";
    let page = Page {
        path: "new.md".into(),
        text: text.into(),
    };
    let expected = [
        "new.md:13: no command depends on this",
        "new.md:5: the reader finds\n(exit status 1)\n",
        "new.md:3: the reader finds\na\n",
    ];
    assert_eq!(faults(&page, Peers::Absent), expected);
}
