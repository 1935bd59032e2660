//! The files of a new project: the samples of `project-template/`, or a manifest for the files that are there.

mod adopted;
mod gate;
mod write;

use std::path::Path;

pub(crate) use adopted::Adopted;
pub(crate) use gate::GitUrl;
pub(crate) use write::{NewFile, Written};

use self::write::IfThere;

/// The template is itself a working project, of this name.
const NAME: &str = "my-ontology";

macro_rules! embedded {
    ($path:literal) => {
        (
            $path,
            include_str!(concat!("../../../project-template/", $path)),
        )
    };
}

type File = (&'static str, &'static str);

const MANIFEST: File = embedded!("hoot.toml");
const LABELS: File = embedded!("labels/names.howl");
const IGNORED: File = embedded!(".gitignore");
const HOOK: File = embedded!(".pre-commit-config.yaml");
const WORKFLOW: File = embedded!(".github/workflows/ontology.yml");
const SAMPLES: [(Syntax, File); 5] = [
    (Syntax::Howl, embedded!("ontology/drinks.howl")),
    (Syntax::Tabtree, embedded!("ontology/fruit.tree")),
    (Syntax::Sof, embedded!("ontology/meals.sof")),
    (Syntax::Mixed, embedded!("ontology/menu.howl")),
    (Syntax::Hoot, embedded!("ontology/tableware.hoot")),
];

/// The syntax of the sample sources.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Syntax {
    Howl,
    Tabtree,
    Hoot,
    Sof,
    /// One file in each, and one that uses the terms of the others
    #[default]
    Mixed,
}

/// What a new project starts from.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Start<'a> {
    Samples(Syntax),
    /// The ontologies that are in the folder already.
    Existing(&'a [Adopted]),
}

/// Each file of a new project in `folder`. A manifest comes last, since it marks the folder as done.
pub(crate) fn files(folder: &Path, start: Start<'_>, git: Option<&GitUrl>) -> Vec<NewFile> {
    let new = |path: &str, text: String, if_there| NewFile {
        path: folder.join(path),
        text,
        if_there,
    };
    let ignored = match start {
        Start::Existing([_, _, ..]) => "build/\n",
        _ => IGNORED.1,
    };
    let mut files = vec![
        new(IGNORED.0, ignored.into(), IfThere::AddLine),
        new(HOOK.0, gate::hook(HOOK.1, git), IfThere::ShowHook),
        new(
            WORKFLOW.0,
            gate::workflow(WORKFLOW.1, start, git),
            IfThere::Keep,
        ),
    ];

    match start {
        Start::Samples(syntax) => {
            let name = project_name(&folder.file_name().unwrap_or_default().to_string_lossy());
            let samples = SAMPLES
                .into_iter()
                .filter(|&(own, _)| syntax == Syntax::Mixed || own == syntax);
            for (path, text) in samples.map(|(_, file)| file).chain([LABELS, MANIFEST]) {
                files.push(new(path, text.replace(NAME, &name), IfThere::Keep));
            }
        }
        Start::Existing(projects) => files.extend(projects.iter().rev().map(|project| NewFile {
            path: project.manifest_path(),
            text: project.manifest(),
            if_there: IfThere::Keep,
        })),
    }
    files
}

/// A name in characters that suit a file name, an IRI and a TOML string alike.
fn project_name(name: &str) -> String {
    let words: Vec<&str> = name
        .split(|c: char| !c.is_alphanumeric() && c != '_')
        .filter(|word| !word.is_empty())
        .collect();
    if words.is_empty() {
        NAME.into()
    } else {
        words.join("-")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::edition::Edition;

    #[test]
    fn the_samples_have_the_newest_edition() {
        assert!(
            MANIFEST
                .1
                .contains(&format!("\nedition = {}\n", Edition::NEWEST))
        );
    }
}
