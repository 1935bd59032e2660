//! The corpus of real ontologies, and the other tools. `.ci/run` provides them.

use std::path::{Path, PathBuf};
use std::process::Command;

use super::{Case, Run};

fn from_environment(variable: &str) -> PathBuf {
    let path = PathBuf::from(
        std::env::var_os(variable)
            .unwrap_or_else(|| panic!("set {variable}; see docs/development.md")),
    );
    path.canonicalize()
        .unwrap_or_else(|error| panic!("{variable}: {error}"))
}

/// A file or folder of the corpus.
pub(crate) fn corpus(path: &str) -> PathBuf {
    from_environment("HOOTC_CORPUS").join(path)
}

pub(crate) fn robot_jar() -> PathBuf {
    from_environment("HOOTC_ROBOT")
}

/// Runs ROBOT in the case's folder. Give it no file with `owl:imports`, which it would fetch.
pub(crate) fn robot(case: &Case, arguments: &str) -> Run {
    let mut command = Command::new("java");
    // These halve the time of a short run.
    command
        .args(["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-jar"])
        .arg(robot_jar())
        .args(arguments.split_whitespace());
    Run::of(command.current_dir(case.path("")), "")
}

/// The JSON schema of SARIF 2.1.0.
pub(crate) fn sarif_schema() -> PathBuf {
    from_environment("HOOTC_SARIF_SCHEMA")
}

/// A program on PATH, with arguments split at spaces, ready to run in the case's folder. It finds
/// the `hootc` under test, and none of the user's git settings.
pub(crate) fn peer(case: &Case, line: &str) -> Command {
    let mut words = line.split_whitespace();
    let mut command = Command::new(words.next().unwrap());
    let own = Path::new(env!("CARGO_BIN_EXE_hootc"))
        .parent()
        .unwrap()
        .to_owned();
    let path = std::env::var_os("PATH").unwrap();
    let path = std::env::join_paths([own].into_iter().chain(std::env::split_paths(&path))).unwrap();
    command
        .args(words)
        .current_dir(case.path(""))
        .env("PATH", path);
    command
        .env("GIT_CONFIG_GLOBAL", "/dev/null")
        .env("GIT_CONFIG_NOSYSTEM", "1");
    for role in ["AUTHOR", "COMMITTER"] {
        command
            .env(format!("GIT_{role}_NAME"), "test")
            .env(format!("GIT_{role}_EMAIL"), "test@example.org");
    }
    command
}
