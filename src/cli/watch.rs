//! `hootc check --watch`.

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::sync::mpsc;

use super::Outcome;
use super::console::{Console, Stream};
use crate::compile::{Cache, analyze_with};
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::product::{Compilation, build_from};
use crate::project::{Depth, Folders, Origin, Project, Watcher};

const CLEAR_SCREEN: &[u8] = b"\x1b[2J\x1b[H";

/// What a check has read and found. One that equals the last is not printed.
#[derive(PartialEq)]
enum Digest {
    Checked {
        files: Vec<(PathBuf, u128)>,
        findings: Vec<Diagnostic>,
    },
    Failed(String),
}

/// Checks the projects that `find` gives, and again after each change. `named` are the paths on the
/// command line. It returns only if the first check cannot run.
pub(super) fn watch(
    find: impl Fn() -> Result<Vec<Project>, Error>,
    named: &[PathBuf],
    console: &Console,
) -> Result<Outcome, Error> {
    let (sender, bursts) = mpsc::channel();
    let mut watcher = Watcher::new(move |paths| _ = sender.send(paths))?;
    let mut caches = Vec::new();
    let mut folders = Folders::default();
    let mut last = None;

    loop {
        let result = find().and_then(|projects| check(&projects, &mut caches));
        let digest = match &result {
            Ok(compilations) => digest(compilations),
            Err(error) => Digest::Failed(error.to_string()),
        };
        match &result {
            Ok(compilations) => folders = folders_of(compilations, named),
            Err(_) if last.is_none() => return result.map(|_| Outcome::Failure),
            Err(_) => {}
        }
        let followed = watcher.follow(&folders);

        if last.as_ref() != Some(&digest) {
            print(&result, console)?;
        }
        last = Some(digest);
        followed
            .failures
            .iter()
            .for_each(|error| console.fatal(error));

        // A file may have changed before its folder was watched.
        let mut is_due = !followed.new.is_empty();
        while !is_due {
            let Ok(mut changed) = bursts.recv() else {
                return Err(Error::usage("the system has stopped reporting changes"));
            };
            changed.extend(bursts.try_iter().flatten());
            watcher.forget(&changed);
            is_due = match &result {
                Ok(all) => all.iter().any(|one| one.workspace.may_depend_on(&changed)),
                Err(_) => true,
            };
            is_due |= !watcher.follow(&folders).new.is_empty();
        }
    }
}

fn check(
    projects: &[Project],
    caches: &mut Vec<(Origin, Cache)>,
) -> Result<Vec<Compilation>, Error> {
    let mut known = std::mem::take(caches);
    let mut compilations = Vec::new();
    for project in projects {
        if project.options.standard_input.is_some() {
            return Err(Error::usage(
                "`--watch` follows files, and cannot follow standard input",
            ));
        }
        let place = known
            .iter()
            .position(|(origin, _)| *origin == project.origin);
        let mut cache = place.map(|place| known.remove(place).1).unwrap_or_default();
        compilations.push(build_from(analyze_with(project, Some(&mut cache))?)?);
        caches.push((project.origin.clone(), cache));
    }
    Ok(compilations)
}

fn digest(compilations: &[Compilation]) -> Digest {
    let (mut files, mut findings) = (Vec::new(), Vec::new());
    for compilation in compilations {
        for file in compilation.workspace.sources.files() {
            files.push((file.path.clone(), file.content.fingerprint()));
        }
        findings.extend_from_slice(&compilation.diagnostics);
    }
    Digest::Checked { files, findings }
}

fn folders_of(compilations: &[Compilation], named: &[PathBuf]) -> Folders {
    let mut folders = Folders::default();
    for Compilation { workspace, .. } in compilations {
        let project = &workspace.project;
        folders.add_project(project);
        folders.add_workspace(workspace);
        for folder in named.iter().filter(|path| project.is_folder(path)) {
            folders.add(&project.resolve(folder), Depth::AllBelow);
        }
    }
    folders
}

fn print(result: &Result<Vec<Compilation>, Error>, console: &Console) -> Result<(), Error> {
    if io::stdout().is_terminal() && console.in_color(Stream::Output) {
        Console::print(Stream::Output, |out| out.write_all(CLEAR_SCREEN))?;
    }
    match result {
        Ok(compilations) => console.report_check(compilations)?,
        Err(error) => console.fatal(error),
    }
    console.remark("watching for changes; press Ctrl-C to stop");
    Ok(())
}
