//! What a syntax says of itself, and how the rest of hootc finds that from a [`Format`].

use std::fmt;
use std::io::{self, Write};
use std::path::Path;

use super::edit::Editor;
use super::linker::Family;
use super::typing::Typing;
use super::{Formatter, Loss, Part, REGISTRY, WriteOptions};
use crate::format::Format;
use crate::rdf::{Layout, Occurrences, Terms};
use crate::source::{SourceFile, Span, Text, gzip};

/// One format, and all that it can do. Start from [`Syntax::new`], which can do nothing.
pub(crate) struct Syntax {
    pub(crate) format: Format,
    /// For `--from`, `--to` and the manifest.
    pub(crate) name: &'static str,
    /// For messages.
    pub(crate) title: &'static str,
    /// In lower case. No two syntaxes have the same one.
    pub(crate) extensions: &'static [&'static str],
    /// Those of its extensions under which most files are no ontology.
    pub(crate) common_extensions: &'static [&'static str],
    pub(super) sign: Option<Sign>,
    /// Puts right the white space that its parser would refuse and that people cannot see.
    pub(super) mend_spaces: Option<fn(&mut Text)>,
    /// The paths of the files that one pastes into itself, which are of the same syntax.
    pub(crate) includes: Option<IncludedPaths>,
    /// The paths of a file's [companions](crate::source::Companion), and likewise of theirs.
    pub(crate) companions: Option<CompanionPaths>,
    pub(crate) reader: Option<Reader>,
    /// Reads only the statements around a span again, if it can tell where they start.
    pub(super) occurrences_around: Option<OccurrencesAround>,
    pub(crate) writer: Option<Writer>,
    /// Whether that heeds the manifest's `predicate-order`.
    pub(crate) follows_predicate_order: bool,
    pub(super) editor: Option<Editor>,
    pub(crate) formatter: Option<Formatter>,
    pub(crate) value_help: ValueHelp,
    pub(crate) typing: Typing,
    /// What stands between a prefix and a local name.
    pub(crate) after_prefix: &'static str,
    /// The keyword for which the name of an undeclared property is most likely a slip.
    pub(crate) keyword_near: Option<fn(&str) -> Option<&'static str>>,
}

type OccurrencesAround = fn(&SourceFile, &Terms, Span) -> Option<Occurrences>;

type IncludedPaths = fn(&SourceFile) -> Vec<(&str, Span)>;

pub(crate) type CompanionPaths = fn(&SourceFile) -> Vec<(String, Span)>;

/// How to tell a syntax by its content.
#[derive(Clone, Copy)]
pub(super) struct Sign {
    /// The extensions that it shares with other syntaxes. A file with one that release 0.1 did
    /// not know is always asked.
    pub(super) extensions: &'static [&'static str],
    pub(super) is_in: fn(&str) -> bool,
    /// Whether no valid text of another standard syntax shows it.
    pub(super) is_unmistakable: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum Reader {
    /// A file defines all the names that it uses.
    SelfContained {
        read: fn(&SourceFile, &Terms) -> Vec<Part>,
        /// Reads the file again. The terms must hold those that `read` gave.
        occurrences: fn(&SourceFile, &Terms) -> Occurrences,
    },
    /// A file may use the prefixes and labels of others.
    Borrowing(&'static Family),
}

#[derive(Clone, Copy)]
pub(crate) enum Writer {
    /// It writes the merged ontology.
    Graph {
        write: fn(&Layout<'_>, WriteOptions, &mut dyn Write) -> io::Result<()>,
        /// `None` if it holds every triple.
        losses: Option<fn(&Layout<'_>) -> Vec<Loss>>,
        /// If not, it is given all statements in the default graph.
        holds_named_graphs: bool,
    },
    /// It shows how each source is parsed, and needs no name to be resolved.
    Parse {
        of: Format,
        write: fn(&SourceFile, &mut dyn Write) -> io::Result<()>,
    },
}

/// The help for a value of the wrong kind.
#[derive(Clone, Copy)]
pub(crate) struct ValueHelp {
    pub(crate) link: &'static str,
    pub(crate) literal: &'static str,
}

impl Syntax {
    pub(super) const fn new(format: Format, name: &'static str, title: &'static str) -> Self {
        Self {
            format,
            name,
            title,
            extensions: &[],
            common_extensions: &[],
            sign: None,
            mend_spaces: None,
            includes: None,
            companions: None,
            reader: None,
            occurrences_around: None,
            writer: None,
            follows_predicate_order: false,
            editor: None,
            formatter: None,
            after_prefix: ":",
            keyword_near: None,
            typing: Typing::NAMES,
            value_help: ValueHelp {
                link: "write the name of a term, with no quotes",
                literal: "write the value as a literal, in quotes",
            },
        }
    }

    /// Where a file of this syntax writes its terms, prefixes and comments, if its reader records that.
    pub(crate) fn occurrences(&self, file: &SourceFile, terms: &Terms) -> Option<Occurrences> {
        match self.reader? {
            Reader::SelfContained { occurrences, .. } => Some(occurrences(file, terms)),
            Reader::Borrowing(_) => None,
        }
    }
}

/// A path's extension, in lower case. That of `tea.ttl.gz` is `ttl`.
pub(super) fn extension(path: &Path) -> Option<String> {
    let path = gzip::unpacked_path(path);
    Some(path.extension()?.to_str()?.to_ascii_lowercase())
}

impl Format {
    /// For an output or a text that shows no other.
    pub(crate) const DEFAULT: Self = Self::Turtle;

    pub(crate) fn syntax(self) -> &'static Syntax {
        REGISTRY[self as usize]
    }

    pub(crate) fn all() -> impl Iterator<Item = Self> + Clone {
        REGISTRY.iter().map(|syntax| syntax.format)
    }

    pub(crate) fn name(self) -> &'static str {
        self.syntax().name
    }

    pub(crate) fn from_name(name: &str) -> Option<Self> {
        Self::all().find(|format| format.name() == name)
    }

    /// The format that a path's extension stands for, in any letter case.
    pub(crate) fn from_path(path: &Path) -> Option<Self> {
        let extension = extension(path)?;
        Self::all().find(|format| format.syntax().extensions.contains(&&*extension))
    }

    /// Whether most files with this path's extension are no ontology, as with `.yaml` and `.csv`.
    pub(crate) fn is_common_extension(path: &Path) -> bool {
        let extension = extension(path).unwrap_or_default();
        Self::all().any(|format| format.syntax().common_extensions.contains(&&*extension))
    }

    pub(crate) fn is_readable(self) -> bool {
        self.syntax().reader.is_some()
    }

    pub(crate) fn is_writable(self) -> bool {
        self.syntax().writer.is_some()
    }

    pub(crate) fn is_self_contained(self) -> bool {
        matches!(self.syntax().reader, Some(Reader::SelfContained { .. }))
    }
}

impl fmt::Display for Format {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_format_finds_its_own_row() {
        for (index, syntax) in REGISTRY.iter().enumerate() {
            assert_eq!(syntax.format as usize, index, "{}", syntax.name);
            assert_eq!(Format::from_name(syntax.name), Some(syntax.format));
            for extension in syntax.extensions {
                let path = Path::new("file").with_extension(extension);
                assert_eq!(Format::from_path(&path), Some(syntax.format));
            }
        }
    }
}
