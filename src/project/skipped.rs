//! Reports the files that a pattern of `sources` matches, that look like ontologies, and that are not read.

use std::path::Path;

use super::Workspace;
use crate::diagnostic::{Code, Diagnostic, FILES_NAMED, counted, first_few};
use crate::edition::Edition;
use crate::format::Format;
use crate::source::Text;
use crate::syntax;

/// The extensions that hootc does not know, and under which people save ontologies among other things.
const TOLD_BY_CONTENT: [&str; 7] = ["", "txt", "xml", "n3", "rdfs", "skos", "turtle"];

impl Workspace {
    /// It waits for the end of linking, since an import may bring such a file in.
    pub(crate) fn report_skipped_files(&mut self) {
        for (path, &pattern) in &self.passed_over {
            if self.file_at(path).is_some() {
                continue;
            }
            let help = if let Some(extension) = meant_extension(path) {
                format!("rename it to end in `.{extension}`, or `exclude` it")
            } else if self.holds_ontology(path) {
                "name it in full under `sources`, or `exclude` it".into()
            } else {
                continue;
            };

            let name = self.project.display(path);
            let message = format!("`{name}` looks like an ontology, and is not read");
            let finding = Diagnostic::new(Code::SkippedFile, pattern, message);
            self.findings.push(
                finding
                    .label("this pattern does not pick its extension")
                    .help(help),
            );
        }
    }

    /// Names the files that only the edition keeps out of the project.
    pub(crate) fn skipped_files_note(&self) -> Option<String> {
        // Another pattern, a flag or a catalog may have brought one in.
        let names: Vec<String> = self
            .skipped
            .iter()
            .filter(|path| self.file_at(path).is_none())
            .map(|path| format!("`{}`", self.project.display(path)))
            .collect();
        if names.is_empty() {
            return None;
        }
        Some(format!(
            "edition {} skips {} that hootc could read: {}; {}",
            self.edition(),
            counted(names.len(), "file"),
            first_few(names, FILES_NAMED),
            how_to_pick()
        ))
    }

    fn holds_ontology(&self, path: &Path) -> bool {
        let text = self.project.files.read(path, false).and_then(Text::of_file);
        text.is_ok_and(|text| syntax::is_surely_ontology(text.as_str()))
    }
}

pub(super) fn how_to_pick() -> String {
    format!(
        "spell the extension in a pattern, or set `edition = {}`",
        Edition::NEWEST
    )
}

/// By its name alone, which has no extension that hootc knows.
pub(super) fn may_be_ontology(path: &Path) -> bool {
    TOLD_BY_CONTENT.contains(&&*extension(path)) || meant_extension(path).is_some()
}

fn extension(path: &Path) -> String {
    path.extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase()
}

/// `howl` for `a.hwol`, whose letters are out of order, and for `a.howl.txt`, as a text editor saves it.
fn meant_extension(path: &Path) -> Option<&'static str> {
    let mut written = extension(path);
    if written == "txt" {
        written = extension(Path::new(path.file_stem()?));
    }
    let letters = |extension: &str| {
        let mut letters = extension.as_bytes().to_vec();
        letters.sort_unstable();
        letters
    };

    for syntax in Format::all().map(Format::syntax) {
        for extension in syntax.extensions {
            // Of three letters, another order is often another extension: `.tlt`, `.fos`.
            let is_meant = *extension == written
                || (extension.len() > 3 && letters(extension) == letters(&written));
            if is_meant && !syntax.common_extensions.contains(extension) {
                return Some(extension);
            }
        }
    }
    None
}
