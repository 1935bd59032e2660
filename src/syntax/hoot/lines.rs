//! Splits a file into lines with their levels, and tells what a line at the margin opens.

use super::TABLES;
use crate::diagnostic::{Code, Diagnostic};
use crate::source::SourceFile;

/// A line that is neither blank nor a comment.
#[derive(Clone, Copy, Debug)]
pub(super) struct Line<'s> {
    pub(super) indent: &'s str,
    /// Without the white space around it.
    pub(super) text: &'s str,
}

impl Line<'_> {
    /// A space of any kind or a tab is one level. Where an indent has both, only the tabs count.
    pub(super) fn level(self) -> usize {
        match self.indent.matches('\t').count() {
            0 => self.indent.chars().count(),
            tabs => tabs,
        }
    }
}

pub(super) fn lines(text: &str) -> impl DoubleEndedIterator<Item = Line<'_>> {
    let split = text
        .lines()
        .map(|line| line.split_at(line.len() - line.trim_start().len()));
    let lines = split.map(|(indent, text)| Line {
        indent,
        text: text.trim_end(),
    });
    lines.filter(|line| !line.text.is_empty() && !line.text.starts_with('#'))
}

/// One finding for each indent of both tabs and spaces, and one if whole lines differ in that.
pub(super) fn mixed_indentation(file: &SourceFile, lines: &[Line<'_>]) -> Vec<Diagnostic> {
    let finding = |line: &Line<'_>, message| {
        Diagnostic::new(Code::MixedIndentation, file.span_of(line.indent), message)
    };
    let (tabbed, spaced): (Vec<Line<'_>>, Vec<_>) = lines
        .iter()
        .filter(|line| !line.indent.is_empty())
        .partition(|line| line.indent.contains('\t'));
    let within = tabbed
        .iter()
        .filter(|line| line.level() < line.indent.len())
        .map(|line| {
            finding(line, "this indent has both tabs and spaces")
                .label("only the tabs count")
                .help("remove the spaces")
        });
    let between = tabbed
        .iter()
        .find(|line| line.level() == line.indent.len())
        .filter(|_| !spaced.is_empty());
    let between = between.map(|line| {
        finding(
            line,
            "this line is indented with tabs, and others with spaces",
        )
        .label("a tab is taken to be one level")
        .help("indent with one space for each level")
    });
    within.chain(between).collect()
}

/// What a line at the margin opens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Section {
    /// `@prefix p: <iri>`.
    Prefix,
    /// `prefix p: <iri>`.
    InterimPrefix,
    /// `@p //host/path`.
    ShortPrefix,
    /// A class name.
    Tree,
    /// `class ROOT`.
    LabelledTree,
    /// `ObjectProperty{…}:`.
    Table,
    /// `->{…}:`.
    SymbolTable,
    /// `Disjoint: {A,B}`, or another name in its place.
    Inline,
    /// `! (A B)` or `disjoint (A B)`.
    DisjointGroups,
    /// `NAME:`.
    Block,
}

impl Section {
    pub(super) fn of(text: &str) -> Self {
        let (word, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
        let rest = rest.trim_start();
        let is_name = text.starts_with(['"', '<']);
        let before_brace = text
            .split_once('{')
            .map(|(head, _)| head.trim_end())
            .filter(|_| !is_name);
        match (word, before_brace) {
            (_, Some(head)) if TABLES.iter().any(|table| table.symbol == head) => Self::SymbolTable,
            ("@prefix", _) if !rest.starts_with("//") => Self::Prefix,
            _ if word.starts_with('@') => Self::ShortPrefix,
            ("prefix", _) if !rest.is_empty() => Self::InterimPrefix,
            ("class", _) if !rest.is_empty() => Self::LabelledTree,
            ("disjoint", _) if !rest.is_empty() => Self::DisjointGroups,
            _ if word.starts_with('!') => Self::DisjointGroups,
            (_, Some(head)) if head.ends_with(':') => Self::Inline,
            (_, Some(_)) => Self::Table,
            _ if text.ends_with(':') => Self::Block,
            _ if word.ends_with(':') && !is_name => Self::Inline,
            _ => Self::Tree,
        }
    }

    /// Whether only the later revision has such a line.
    pub(super) fn is_later(self) -> bool {
        !matches!(self, Self::Prefix | Self::Tree | Self::Table | Self::Inline)
    }
}
