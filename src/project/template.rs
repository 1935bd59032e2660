//! The files of a new project, from `project-template/`.

use std::path::{Path, PathBuf};

use crate::edition::Edition;
use crate::error::Error;

/// The template is itself a working project, of this name.
const NAME: &str = "my-ontology";

macro_rules! embedded {
    ($path:literal) => {
        (
            $path,
            include_str!(concat!("../../project-template/", $path)),
        )
    };
}

type File = (&'static str, &'static str);

const MANIFEST: File = embedded!("hoot.toml");
const LABELS: File = embedded!("labels/names.howl");
const SUPPORT: [File; 3] = [
    embedded!(".gitignore"),
    embedded!(".pre-commit-config.yaml"),
    embedded!(".github/workflows/ontology.yml"),
];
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
    /// The patterns of the ontology files that are in the folder already.
    Existing(&'a [String]),
}

/// Each file of a new project in `folder`, with its text. The manifest comes last, since it marks
/// the folder as done.
pub(crate) fn files(folder: &Path, start: Start<'_>) -> Vec<(PathBuf, String)> {
    let name = project_name(folder);
    let fill = |(path, text): File| {
        let text = text
            .replace("HOOTC_REPOSITORY", env!("CARGO_PKG_REPOSITORY"))
            .replace("HOOTC_TAG", concat!("v", env!("CARGO_PKG_VERSION")));
        (folder.join(path), text.replace(NAME, &name))
    };
    let mut files: Vec<_> = SUPPORT.map(fill).into();
    let (path, mut manifest) = fill(MANIFEST);
    match start {
        Start::Samples(syntax) => {
            let samples = SAMPLES
                .into_iter()
                .filter(|sample| syntax == Syntax::Mixed || sample.0 == syntax);
            files.extend(samples.map(|sample| sample.1).chain([LABELS]).map(fill));
        }
        // Such files bring their own header, namespace and prefixes.
        Start::Existing(patterns) => {
            let line = |pattern: &String| format!("    {},\n", toml::Value::from(&**pattern));
            let sources: String = patterns.iter().map(line).collect();
            let project = format!(
                "[project]\nname = \"{name}\"\nedition = {}\nsources = [\n{sources}]\n\n",
                Edition::NEWEST
            );
            manifest.replace_range(..manifest.find("[build]").unwrap_or(0), &project);
        }
    }
    files.push((path, manifest));
    files
}

/// The folder's name, in characters that suit a file name, an IRI and a TOML string alike.
fn project_name(folder: &Path) -> String {
    let name = folder.file_name().unwrap_or_default().to_string_lossy();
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

/// Writes a new file. Returns `false`, and changes nothing, if something has that name already.
#[expect(
    clippy::disallowed_methods,
    reason = "a new file replaces nothing, so it needs no staging"
)]
pub(crate) fn create(path: &Path, text: &str) -> Result<bool, Error> {
    let write = || {
        std::fs::create_dir_all(path.parent().unwrap_or(path))?;
        match std::fs::File::create_new(path) {
            Err(cause) if cause.kind() == std::io::ErrorKind::AlreadyExists => Ok(false),
            file => std::io::Write::write_all(&mut file?, text.as_bytes()).map(|()| true),
        }
    };
    write().map_err(|cause| Error::io("create", path, cause))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_new_project_has_the_newest_edition() {
        let patterns = ["a.ttl".to_owned()];
        for start in [Start::Samples(Syntax::Mixed), Start::Existing(&patterns)] {
            let (_, manifest) = files(Path::new("zoo"), start).pop().unwrap();
            let line = format!("\nedition = {}\n", Edition::NEWEST);
            assert!(manifest.contains(&line), "{manifest}");
        }
    }
}
