//! `hootc check --watch`.

use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use crate::support::Case;

/// Only a test that fails waits so long.
const PATIENCE: Duration = Duration::from_mins(1);

const CLASS: &str = "<urn:Fruit> a <http://www.w3.org/2002/07/owl#Class> .\n";
const USE: &str = "<urn:lime> a <urn:Fruit> .\n";

struct Watch {
    child: Child,
    remarks: Receiver<String>,
}

impl Watch {
    fn start(case: &Case, arguments: &str) -> Self {
        let mut command = case.command(arguments);
        let command = command.stdout(Stdio::null()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let lines = BufReader::new(child.stderr.take().unwrap()).lines();
        let (sender, remarks) = mpsc::channel();
        std::thread::spawn(move || {
            lines
                .map_while(Result::ok)
                .try_for_each(|line| sender.send(line))
        });
        Self { child, remarks }
    }

    #[track_caller]
    fn comes_to(&self, summary: &str) {
        let mut remarks = std::iter::from_fn(|| self.remarks.recv_timeout(PATIENCE).ok());
        assert!(
            remarks.any(|remark| remark.starts_with(summary)),
            "{summary}"
        );
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

#[test]
fn it_follows_new_files_the_manifest_and_files_that_go() {
    let manifest = "[project]\nname = 'w'\nsources = ['src/**']\n";
    let case = Case::new()
        .file("hoot.toml", manifest)
        .file("src/a.ttl", USE);
    let watch = Watch::start(&case, "check --watch");
    watch.comes_to("checked 1 file: 1 warning");

    case.write("src/more/b.ttl", CLASS);
    watch.comes_to("checked 2 files: no findings");
    case.write(
        "hoot.toml",
        format!("{manifest}[lints]\nwarnings = 'deny'\n"),
    );
    std::fs::remove_dir_all(case.path("src/more")).unwrap();
    watch.comes_to("checked 1 file: 1 error");
}

#[test]
fn it_outlives_a_named_file_and_its_folder() {
    let case = Case::new().file("src/a.ttl", USE);
    let watch = Watch::start(&case, "check src/a.ttl --watch");
    watch.comes_to("checked 1 file: 1 warning");

    std::fs::remove_dir_all(case.path("src")).unwrap();
    watch.comes_to("error: cannot read `src/a.ttl`");
    case.write("src/a.ttl", [CLASS, USE].concat());
    watch.comes_to("checked 1 file: no findings");
}

#[test]
fn it_does_not_start_on_nothing() {
    let run = Case::new().run("check missing.ttl --watch");
    assert_eq!(run.status, 2);
    run.says("cannot read `missing.ttl`");
}
