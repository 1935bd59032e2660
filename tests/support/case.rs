//! A scratch folder in which `hootc` runs.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

use super::Graph;

pub(crate) struct Case {
    folder: TempDir,
}

impl Case {
    pub(crate) fn new() -> Self {
        Self {
            folder: tempfile::Builder::new().prefix("hootc-").tempdir().unwrap(),
        }
    }

    /// A copy of a folder and all within it.
    pub(crate) fn copy_of(folder: impl AsRef<Path>) -> Self {
        Self::new().with_copy_of(folder, "")
    }

    pub(crate) fn with_copy_of(self, folder: impl AsRef<Path>, place: &str) -> Self {
        let files = walkdir::WalkDir::new(&folder)
            .into_iter()
            .map(Result::unwrap)
            .filter(|entry| entry.file_type().is_file());
        files.fold(self, |case, entry| {
            case.file(
                Path::new(place).join(entry.path().strip_prefix(&folder).unwrap()),
                fs::read(entry.path()).unwrap(),
            )
        })
    }

    pub(crate) fn file(self, name: impl AsRef<Path>, content: impl AsRef<[u8]>) -> Self {
        self.write(name, content);
        self
    }

    /// A `hoot.toml` with a name, and then `rest`, which starts inside `[project]`.
    pub(crate) fn manifest(self, rest: &str) -> Self {
        self.file("hoot.toml", format!("[project]\nname = \"test\"\n{rest}\n"))
    }

    pub(crate) fn write(&self, name: impl AsRef<Path>, content: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    pub(crate) fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.folder.path().join(name)
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// `hootc` with these arguments, split at spaces, ready to run in the folder.
    pub(crate) fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_hootc"));
        command
            .args(arguments.split_whitespace())
            .current_dir(self.folder.path())
            .env_remove("CLICOLOR_FORCE");
        command
    }

    pub(crate) fn run(&self, arguments: &str) -> Run {
        Run::of(&mut self.command(arguments), "")
    }

    /// The graph that a command writes without error, read by an independent parser.
    #[track_caller]
    pub(crate) fn graph(&self, arguments: &str) -> Graph {
        Graph::from_nquads(
            &self
                .run(&format!("{arguments} --to nquads"))
                .succeeds()
                .stdout,
        )
    }

    /// The findings of a command, as JSON.
    pub(crate) fn findings(&self, arguments: &str) -> Vec<Value> {
        let run = self.run(&format!("{arguments} --message-format json"));
        assert!(run.status < 2, "{}", run.stderr);
        let stream = if arguments.starts_with("check") {
            &run.stdout
        } else {
            &run.stderr
        };
        stream
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .collect()
    }

    /// Each finding of a command as `code file:line:column`.
    pub(crate) fn places(&self, arguments: &str) -> Vec<String> {
        let place = |finding: &Value| {
            format!(
                "{} {}:{}:{}",
                finding["code"].as_str().unwrap(),
                finding["file"].as_str().unwrap(),
                finding["line"],
                finding["column"]
            )
        };
        self.findings(arguments).iter().map(place).collect()
    }
}

#[derive(Debug)]
pub(crate) struct Run {
    pub(crate) status: i32,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Run {
    pub(crate) fn of(command: &mut Command, input: &str) -> Self {
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child
            .stdin
            .take()
            .unwrap()
            .write_all(input.as_bytes())
            .unwrap();
        let output = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self {
            status: output.status.code().expect("no signal ends the run"),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }

    #[track_caller]
    pub(crate) fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{}", self.all());
        self
    }

    #[track_caller]
    pub(crate) fn succeeds(self) -> Self {
        self.exits(0)
    }

    /// Asserts that either stream holds `text`.
    #[track_caller]
    pub(crate) fn says(self, text: &str) -> Self {
        assert!(
            self.all().contains(text),
            "expected `{text}` in:\n{}",
            self.all()
        );
        self
    }

    /// Standard output, then standard error.
    pub(crate) fn all(&self) -> String {
        format!("{}{}", self.stdout, self.stderr)
    }
}
