//! Help, completions, pipes, and what a terminal shows.

use std::fmt::Write;
use std::io::Read;
use std::process::Stdio;

use crate::howl::howl;
use crate::support::{Case, Run, peer};

const COMMANDS: [&str; 10] = [
    "build",
    "check",
    "convert",
    "init",
    "graph",
    "diff",
    "extract",
    "lsp",
    "explain",
    "completions",
];

#[test]
fn each_commands_help_has_examples_and_the_manual_has_each_flag() {
    let (case, manual) = (Case::new(), include_str!("../docs/commands.md"));
    for command in COMMANDS {
        let help = case
            .run(&format!("{command} --help"))
            .succeeds()
            .says("Examples:")
            .stdout;
        assert!(
            manual.contains(&format!("## `hootc {command}")),
            "{command}"
        );
        for flag in help
            .split([' ', '\n', '`', ']', ','])
            .filter(|word| word.starts_with("--"))
        {
            assert!(manual.contains(flag), "{command} {flag}");
        }
    }
    assert_eq!(
        case.run("--version").stdout,
        concat!("hootc ", env!("CARGO_PKG_VERSION"), "\n")
    );
}

#[test]
fn each_shell_has_completions_and_bash_uses_them() {
    let case = Case::new();
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        case.run(&format!("completions {shell}"))
            .succeeds()
            .says("write-baseline");
    }
    let ask = "COMP_WORDS=(hootc check --write); COMP_CWORD=2; _hootc hootc --write check; echo ${COMPREPLY[@]}";
    case.write("ask.sh", case.run("completions bash").stdout + ask);
    assert_eq!(
        Run::of(&mut peer(&case, "bash ask.sh"), "")
            .succeeds()
            .stdout,
        "--write-baseline\n"
    );
}

#[test]
fn a_closed_pipe_is_no_error_and_hides_none() {
    let mut text = String::from("ex:Tea\ntype:> Class\n");
    (0..5000)
        .for_each(|n| writeln!(text, "subClassOf:> ex:ALongNameThatFillsThePipe{n:06}").unwrap());
    let case = howl(&text)
        .file("empty.ttl", "")
        .manifest("sources = ['a.howl']");
    for (command, status) in [
        ("convert a.howl", 0),
        ("check --message-format json", 0),
        ("check --message-format short --deny warnings", 1),
        ("diff empty.ttl a.howl", 1),
        ("graph --taxonomy", 0),
    ] {
        let mut command = case.command(&format!("{command} --quiet"));
        let mut child = command
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!(
            (output.status.code(), &*output.stderr),
            (Some(status), &b""[..]),
            "{command:?}"
        );
    }
}

/// What a shell line shows on a terminal.
#[cfg(target_os = "linux")]
fn on_a_terminal(case: &Case, line: &str) -> String {
    let mut script = peer(case, "script --quiet /dev/null --command");
    script
        .arg(line)
        .env("TERM", "xterm")
        .env_remove("NO_COLOR")
        .env_remove("CLICOLOR");
    Run::of(&mut script, "").succeeds().stdout
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs util-linux's script"]
fn a_terminal_has_colour_unless_it_is_turned_off() {
    let case = howl("ex:Tea\ntype:> ex:Drink\n");
    for (line, has_colour) in [
        ("hootc check a.howl", true),
        ("hootc check a.howl --color never", false),
        ("NO_COLOR=1 hootc check a.howl", false),
        ("NO_COLOR=1 hootc check a.howl --color always", true),
        ("hootc check a.howl --message-format json", false),
    ] {
        let shown = on_a_terminal(&case, line);
        assert!(shown.contains("undeclared-term"), "{shown}");
        assert_eq!(
            shown.contains("\u{1b}[33m"),
            has_colour,
            "{line}: {shown:?}"
        );
    }
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs util-linux's script"]
fn a_terminal_shows_progress_once_a_run_passes_a_second() {
    // The source is a pipe, so the run lasts until it closes.
    let slow = |flags: &str| {
        let case = Case::new().file(
            "slow.sh",
            format!("hootc check <(sleep 3; echo '# late') {flags}"),
        );
        on_a_terminal(&case, "bash slow.sh")
    };
    assert!(slow("").contains(" checking ("));
    assert_eq!(slow("--quiet"), "");
    assert_eq!(slow("2>&1 | cat"), "checked 1 file: no findings\r\n");
}
