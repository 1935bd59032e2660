//! `skipped-file`, for fragments. Discovery reports the files that are not read.

use foldhash::HashSet;

use crate::check::lint::Group;
use crate::check::{Context, Level, Lint};
use crate::diagnostic::{Code, Diagnostic};
use crate::edition::Age;
use crate::rdf::Kinds;
use crate::source::{FileId, Role, SourceFile};

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::SkippedFile,
    group: Group::Input,
    default: Level::Warn,
    age: Age::New,
    what: "A file that a pattern of `sources` matches, that looks like an ontology, and that is not \
          read; or a Tabtree fragment that nothing includes.",
    why: "Its statements are missing from the ontology, and its faults from the findings. A pattern \
          picks files by their extension, so correct that, or name the file in full under `sources`; \
          `exclude` says that it is left out on purpose. A Tabtree file counts as a fragment if none \
          of its items gets a type, which the line that includes it would hand down.",
    failing: &[
        (
            "hoot.toml",
            "[project]\n\
             name = \"pantry\"\n\
             sources = [\"*.tree\"]\n\
             namespace = \"https://example.org/\"\n",
        ),
        (
            "main.tree",
            "pantry a:owl/Ontology ns:https://example.org/\n\
             classes +a:owl/Class +hi-inv-rel:subclass-of\n\
             \tFruit\n",
        ),
        (
            "citrus.tree",
            "Citrus name:citrus\n\
             \tLime name:lime\n",
        ),
    ],
    passing: &[
        (
            "hoot.toml",
            "[project]\n\
             name = \"pantry\"\n\
             sources = [\"*.tree\"]\n\
             namespace = \"https://example.org/\"\n",
        ),
        (
            "main.tree",
            "pantry a:owl/Ontology ns:https://example.org/\n\
             classes +a:owl/Class +hi-inv-rel:subclass-of\n\
             \tFruit\n\
             \t\t[citrus.tree]\n",
        ),
        (
            "citrus.tree",
            "Citrus name:citrus\n\
             \tLime name:lime\n",
        ),
    ],
    check: Some(check),
};

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let can_include = |file: &&SourceFile| {
        file.role == Role::Source
            && file
                .format
                .is_some_and(|format| format.syntax().includes.is_some())
    };
    let files: Vec<&SourceFile> = context.sources.files().iter().filter(can_include).collect();
    // The include may have been lost with a faulty line or file.
    if files.len() < 2 || context.unread.any_missing || !context.unread.in_part.is_empty() {
        return Vec::new();
    }

    let ontology = context.ontology;
    let mut stands_alone: HashSet<FileId> = HashSet::default();
    stands_alone.extend(
        context
            .names
            .prefixes
            .iter()
            .map(|binding| binding.span.file),
    );
    for statement in ontology.as_written() {
        if ontology.kinds.is(statement.subject, Kinds::TYPED) {
            stands_alone.insert(statement.span.file);
        }
    }

    let mut findings = Vec::new();
    for file in files {
        if stands_alone.contains(&file.id) || context.modules.takes_part_in_include(file.id) {
            continue;
        }
        let mut lines = file.text().lines().map(str::trim);
        let Some(line) = lines.find(|line| line.starts_with(char::is_alphanumeric)) else {
            continue;
        };
        let span = file.span_of(line);
        let finding = Diagnostic::new(LINT.code, span, "no file includes this fragment")
            .label("on its own, no item of the file gets a type")
            .help("include it under the item that it belongs to, or `exclude` it");
        findings.push(finding);
    }
    findings
}
