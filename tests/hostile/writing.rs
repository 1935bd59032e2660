//! Whatever stops a run, each file is whole: the old one or the new.

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};

use super::{HOWL, numbered, run_after};
use crate::support::{Case, Run};

const COMMANDS: [&str; 3] = ["build", "check --fix", "rename ex:C0 ex:First"];

/// A project with something to fix, and old outputs. Its small source and product could be written.
fn project() -> Case {
    let classes = numbered("ex:C§\ntype:> Class\nsubClassOf:> ex:C¶\n", 500);
    Case::new()
        .manifest(
            "sources = ['0.howl', 'a.howl']\n[build]\noutputs = ['out/a.hoot', 'out/a.nt']\n\
             [[product]]\nname = 'small'\nsources = ['0.howl']\noutputs = ['out/0.nt']",
        )
        .file("0.howl", format!("{HOWL}ex:C0\nlabel: first\n"))
        .file(
            "a.howl",
            format!("{HOWL}{classes}ex:C0\nsubClassOf:> ex:C2\n"),
        )
        .file("out/0.nt", "old")
        .file("out/a.hoot", "old")
        .file("out/a.nt", "old")
}

fn contents(case: &Case) -> [String; 5] {
    ["0.howl", "a.howl", "out/0.nt", "out/a.hoot", "out/a.nt"].map(|name| case.read(name))
}

fn count_files(case: &Case) -> usize {
    walkdir::WalkDir::new(case.path("")).into_iter().count()
}

/// A limit on file size fails a write as a full disk does.
#[test]
fn a_full_disk_leaves_the_old_files_and_no_others() {
    for command in COMMANDS {
        let case = project();
        let before = (contents(&case), count_files(&case));
        run_after("trap '' XFSZ; ulimit -f 8", &case, command)
            .exits(2)
            .says("cannot write");
        assert_eq!((contents(&case), count_files(&case)), before);
    }
}

#[test]
fn a_device_on_the_command_line_takes_the_output_directly() {
    let run = project()
        .run("build -o /dev/stdout --to ntriples")
        .succeeds();
    assert!(
        run.stdout.contains("<https://example.org/C0>") && !run.stderr.contains("unchanged"),
        "{}",
        run.stderr
    );
    project()
        .run("build -o /dev/full --to ntriples")
        .exits(2)
        .says("No space left");
}

/// The signal of that limit kills the process in the middle of a write.
#[test]
fn a_kill_leaves_the_old_files_and_the_next_run_works() {
    for command in COMMANDS {
        let case = project();
        let before = contents(&case);
        run_after(
            &format!("ulimit -c 0; ulimit -f 8; \"$0\" {command}; kill -l $?; exit"),
            &case,
            "",
        )
        .says("XFSZ");
        assert_eq!(contents(&case), before);
        case.run(command).succeeds();
        assert_ne!(contents(&case), before);
    }
}

#[test]
fn an_unwritable_folder_leaves_the_old_files() {
    const NOBODY: u32 = 65534;
    let case = project();
    fs::copy(env!("CARGO_BIN_EXE_hootc"), case.path("hootc")).unwrap();
    let set_mode = |mode| {
        for folder in ["", "out"] {
            fs::set_permissions(case.path(folder), Permissions::from_mode(mode)).unwrap();
        }
    };
    let before = contents(&case);
    set_mode(0o555);
    for arguments in COMMANDS {
        let mut command = Command::new(case.path("hootc"));
        command
            .args(arguments.split(' '))
            .current_dir(case.path(""));
        // The superuser may write anywhere.
        if case.path("").metadata().unwrap().uid() == 0 {
            command.uid(NOBODY).gid(NOBODY);
        }
        Run::of(&mut command, "").exits(2).says("cannot write");
    }
    set_mode(0o755);
    assert_eq!(contents(&case), before);
}

#[test]
fn builds_at_once_leave_the_output_of_one_of_them() {
    let case = project().file(
        "b.howl",
        format!("{HOWL}{}", numbered("ex:D§\ntype:> Class\n", 1500)),
    );
    let wholes =
        ["a", "b"].map(|name| case.run(&format!("build {name}.howl --to ntriples")).stdout);
    let start = |name| {
        case.command(&format!("build {name}.howl -o out/a.nt"))
            .stderr(Stdio::null())
            .spawn()
            .unwrap()
    };
    let mut builds = ["a", "b", "a", "b", "a", "b"].map(start);
    while builds
        .iter_mut()
        .any(|build| build.try_wait().unwrap().is_none())
    {
        let seen = case.read("out/a.nt");
        assert!(seen == "old" || wholes.contains(&seen));
        std::thread::yield_now();
    }
    assert!(
        builds
            .iter_mut()
            .all(|build| build.wait().unwrap().success())
    );
    assert!(wholes.contains(&case.read("out/a.nt")));
}

#[test]
fn no_output_overwrites_a_file_of_the_project() {
    let case = project();
    symlink("a.howl", case.path("link.howl")).unwrap();
    let before = contents(&case);
    for output in ["a.howl", "out/../a.howl", "link.howl", "hoot.toml"] {
        case.run(&format!("build -o {output} --to howl"))
            .exits(2)
            .says("would overwrite");
        let outputs = format!("[build]\noutputs = [{{ path = '{output}', format = 'howl' }}]");
        case.write(
            "hoot.toml",
            format!("[project]\nname = 'a'\nsources = ['a.howl']\n{outputs}"),
        );
        case.run("build").exits(1).says("would overwrite");
    }
    assert_eq!(contents(&case), before);
}
