//! What the names of files and folders suggest, by the customs of ontology repositories.

use std::path::Path;

/// Why a file is probably not one that people edit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Hint {
    Import,
    ExampleOrTest,
    ReleaseOrOld,
    Generated,
}

#[rustfmt::skip]
const FOLDER_WORDS: [(Hint, &[&str]); 4] = [
    (Hint::ExampleOrTest, &[
        "example", "examples", "test", "tests", "testing", "testdata", "fixtures", "demo", "demos",
        "samples", "tutorial", "tutorials", "sandbox", "scratch", "usecases",
    ]),
    (Hint::ReleaseOrOld, &[
        "release", "releases", "archive", "archived", "archives", "attic", "old", "legacy",
        "previous", "versions", "history", "backup", "deprecated", "obsolete", "migration",
        "migrations",
    ]),
    (Hint::Import, &[
        "import", "imports", "imported", "mirror", "mirrors", "cache", "vendor", "external",
        "externals", "thirdparty", "dependencies", "deps", "upstream",
    ]),
    (Hint::Generated, &[
        "build", "dist", "out", "output", "outputs", "generated", "tmp", "temp", "target",
        "reports", "subsets", "ontoology",
    ]),
];

/// A file's own name says less: `sosa-deprecated.ttl` is a module, and `specimen-samples.ttl` may be one.
const FILE_WORDS: [(Hint, &[&str]); 3] = [
    (
        Hint::ExampleOrTest,
        &["example", "examples", "test", "tests"],
    ),
    (Hint::ReleaseOrOld, &["old", "backup", "bak"]),
    (Hint::Generated, &["merged", "reasoned", "inferred"]),
];

/// The words of a name, in lower case and without digits: `ProductionTest1` has "production" and "test".
fn words(name: &str) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut previous = ' ';
    for character in name.chars() {
        if !character.is_alphabetic() || (character.is_uppercase() && previous.is_lowercase()) {
            words.push(String::new());
        }
        if character.is_alphabetic()
            && let Some(word) = words.last_mut()
        {
            word.extend(character.to_lowercase());
        }
        previous = character;
    }
    words.retain(|word| !word.is_empty());
    words
}

/// A file's name without its extension: `zoo-1.2` for `zoo-1.2.ttl.gz`.
pub(super) fn stem(path: &Path) -> &str {
    let name = path
        .file_name()
        .and_then(|name| name.to_str())
        .unwrap_or_default();
    let unpacked = name.strip_suffix(".gz").unwrap_or(name);
    unpacked.rsplit_once('.').map_or(unpacked, |(stem, _)| stem)
}

fn folders(path: &Path) -> impl Iterator<Item = &str> {
    let parent = path.parent().unwrap_or(Path::new(""));
    parent.iter().filter_map(|folder| folder.to_str())
}

/// The outermost folder with a telling name decides, and else the file's own name.
pub(super) fn of_path(path: &Path) -> Option<Hint> {
    let among = |table: &[(Hint, &[&str])], word: &str| {
        let row = table.iter().find(|(_, words)| words.contains(&word));
        row.map(|&(hint, _)| hint)
    };
    // `old-versions` and `OntoFox_outputs` count by their last word, and `third-party` as one word.
    let of_folder = |folder: &str| {
        let words = words(folder);
        among(&FOLDER_WORDS, &words.concat()).or_else(|| among(&FOLDER_WORDS, words.last()?))
    };
    let of_file = || {
        let words = words(stem(path));
        match words.last().map(String::as_str) {
            Some("import" | "imports") => Some(Hint::Import),
            _ => words.iter().find_map(|word| among(&FILE_WORDS, word)),
        }
    };
    folders(path).find_map(of_folder).or_else(of_file)
}

/// As in `zoo-edit.owl`.
pub(super) fn is_edit_file(path: &Path) -> bool {
    let stem = stem(path);
    let is_named_so = ["-edit", "_edit", ".edit"]
        .iter()
        .any(|end| stem.ends_with(end));
    is_named_so && of_path(path).is_none()
}

pub(super) fn is_in_source_folder(path: &Path) -> bool {
    folders(path).any(|folder| matches!(folder, "src" | "source" | "sources"))
}

/// A site's folder mostly holds copies. Some repositories have nothing else.
pub(super) fn is_in_site_folder(path: &Path) -> bool {
    let names = [
        "doc",
        "docs",
        "documentation",
        "site",
        "public",
        "www",
        "web",
    ];
    folders(path).any(|folder| names.contains(&folder))
}

/// A text with its version numbers and dates taken out, and the numbers of those.
/// `v2` and `1.0` and `2020-01-31` are such, and the `2` of `part2` is none.
pub(super) fn without_versions(text: &str) -> (String, Vec<u64>) {
    let mut rest = text;
    let (mut bare, mut numbers) = (String::new(), Vec::new());
    while let Some(start) = rest.find(|c: char| c.is_ascii_digit()) {
        let (before, from_digit) = rest.split_at(start);
        let run = from_digit.find(|c: char| !c.is_ascii_digit() && !".-_".contains(c));
        let run = from_digit[..run.unwrap_or(from_digit.len())].trim_end_matches(['.', '-', '_']);
        rest = &from_digit[run.len()..];

        let before_mark = before.strip_suffix(['v', 'V']);
        let is_marked = before_mark.is_some_and(|text| !text.ends_with(char::is_alphabetic));
        let is_date = run.starts_with("20") && run.len() >= 4;
        if is_marked || is_date || run.contains('.') {
            bare.push_str(before_mark.filter(|_| is_marked).unwrap_or(before));
            numbers.extend(
                run.split(['.', '-', '_'])
                    .filter_map(|part| part.parse::<u64>().ok()),
            );
        } else {
            bare.extend([before, run]);
        }
    }
    (bare + rest, numbers)
}

/// Who publishes under an IRI: its host, and on a host that many share, the first folder too.
pub(super) fn publisher(iri: &str) -> String {
    let address = iri.split_once("://").map_or(iri, |(_, rest)| rest);
    let mut parts = address.trim_start_matches("www.").split(['/', '#']);
    let host = parts.next().unwrap_or_default();
    let shared_folders = match host {
        "purl.obolibrary.org" | "w3.org" => 2,
        "purl.org" | "w3id.org" | "purl.oclc.org" | "github.com" => 1,
        _ => 0,
    };
    let folders = parts
        .take(shared_folders)
        .map(|folder| folder.trim_end_matches(".owl"));
    [host]
        .into_iter()
        .chain(folders)
        .collect::<Vec<_>>()
        .join("/")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_version_is_told_from_other_numbers() {
        assert_eq!(
            without_versions("v2/zoo-1.10.ttl"),
            ("/zoo-.ttl".into(), vec![2, 1, 10])
        );
        assert_eq!(
            without_versions("2020-01-31/a"),
            ("/a".into(), vec![2020, 1, 31])
        );
        assert_eq!(
            without_versions("iso-21838/rev2"),
            ("iso-21838/rev2".into(), vec![])
        );
    }

    #[test]
    fn a_word_counts_only_as_a_whole() {
        let hint = |path| of_path(Path::new(path));
        assert_eq!(hint("src/third-party/a.ttl"), Some(Hint::Import));
        assert_eq!(hint("ZooTest2.ttl"), Some(Hint::ExampleOrTest));
        assert_eq!(hint("contest/latest-gold.ttl"), None);
    }
}
