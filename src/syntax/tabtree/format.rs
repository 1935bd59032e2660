//! Lays Tabtree out: a tab for each level, and one space between the parts of a line.

use foldhash::HashSet;

use super::document::SECTIONS;
use super::parse::{depth, parse};
use super::resolve::builtin_key;
use super::{Line, Pair};
use crate::limits;
use crate::rdf::Builder;
use crate::source::{FileId, SourceFile, Span};
use crate::syntax::formatting::{
    Formatted, Formatter, IndentedLine, Node, Order, Outline, Rank, Spacing, too_deep,
};

pub(super) const FORMATTER: Formatter = Formatter {
    format,
    comments,
    strings: None,
};

/// One line of the file, without the white space around it.
struct Row<'a> {
    indent: &'a str,
    text: &'a str,
    /// `None` for a blank line, a comment, and a line that yields nothing.
    line: Option<&'a Line<'a>>,
}

fn rows<'a>(file: &'a SourceFile, lines: &'a [Line<'a>]) -> impl Iterator<Item = Row<'a>> {
    let mut lines = lines.iter().peekable();
    file.text().lines().map(move |row| {
        let (indent, text) = row.split_at(row.len() - row.trim_start().len());
        Row {
            indent,
            text: text.trim_end(),
            line: lines.next_if(|line| line.span.start == file.span_of(text).start),
        }
    })
}

/// The text before each pair and after the last: remarks, and words that are no pairs.
fn gaps<'a>(file: &'a SourceFile, line: &Line<'_>, row: &str) -> Vec<&'a str> {
    let mut gaps = Vec::new();
    let mut end = line.span.range().end;
    for pair in &line.pairs {
        gaps.push(file.text()[end..pair.span.range().start].trim());
        end = pair.span.range().end;
    }
    gaps.push(file.text()[end..file.span_of(row).range().end].trim());
    gaps
}

fn comments(file: &SourceFile) -> Vec<&str> {
    let mut comments = Vec::new();
    for row in rows(file, &parse(file).lines) {
        match row.line {
            Some(line) => comments.extend(gaps(file, line, row.text)),
            None => comments.push(file.slice(file.span_of(row.text))),
        }
    }
    comments.retain(|comment| !comment.is_empty());
    comments
}

fn format(file: &SourceFile, order: Option<&Order<'_>>) -> Formatted {
    let parsed = parse(file);
    let with_namespaces = with_namespaces(&parsed.lines);
    let mut lines = Vec::new();
    for Row { indent, text, line } in rows(file, &parsed.lines) {
        let depth = depth(indent, parsed.spaces_per_tab);
        lines.push(match line {
            None if text.is_empty() => IndentedLine::Blank,
            None => IndentedLine::Comment { depth, text },
            Some(line) if line.level > limits::DEEP_NESTING => {
                return Err(too_deep(file, line.span.range(), limits::DEEP_NESTING));
            }
            Some(line) => {
                let may_move = order.is_some() && !stays(line, &with_namespaces);
                let key = may_move.then_some(line.id);
                IndentedLine::Item {
                    depth,
                    level: line.level,
                    node: Node::new(spelt(file, line, text, order), key),
                }
            }
        });
    }

    let mut outline = Outline::of_indented(lines, "\t");
    if order.is_some_and(|order| is_continued(file.id, order)) {
        outline.fix_last_lines();
    }
    Ok(outline.finish(Spacing::AsWritten))
}

/// Whether a line of another file may be nested under the last lines of this one, because it is
/// indented below the include.
fn is_continued(file: FileId, order: &Order<'_>) -> bool {
    let indent_of = |line: &'_ str| line.len() - line.trim_start().len();
    let mut seen = HashSet::default();
    let mut pending = vec![file];
    while let Some(included) = pending.pop() {
        for (include, _) in order
            .includes
            .iter()
            .filter(|&(_, &target)| target == included)
        {
            let outer = &order.sources[include.file];
            let mut lines = outer.text()[outer.whole_lines(*include).range().start..].lines();
            let own = lines.next().unwrap_or_default();
            match lines.find(|line| !line.trim().is_empty() && !line.trim().starts_with(';')) {
                Some(next) if !own.starts_with(&next[..indent_of(next)]) => return true,
                None if seen.insert(outer.id) => pending.push(outer.id),
                _ => {}
            }
        }
    }
    false
}

/// What follows an include may be nested under its last line, and a namespace holds from its line on.
/// Sections have the order that their author chose.
fn stays(line: &Line<'_>, with_namespaces: &HashSet<Span>) -> bool {
    line.is_include || with_namespaces.contains(&line.span) || SECTIONS.contains(&line.id)
}

/// The lines that set a namespace, and those that they are nested under.
fn with_namespaces(lines: &[Line<'_>]) -> HashSet<Span> {
    let mut found = HashSet::default();
    let mut open = Vec::new();
    for line in lines {
        open.truncate(line.level);
        open.push(line.span);
        if line.pair("ns").is_some() {
            found.extend(&open);
        }
    }
    found
}

fn spelt(file: &SourceFile, line: &Line<'_>, row: &str, order: Option<&Order<'_>>) -> String {
    let gaps = gaps(file, line, row);
    let mut pairs: Vec<&Pair<'_>> = line.pairs.iter().collect();

    // In another order, a stray word or an unclosed apostrophe might be read as part of a pair.
    let has_stray_word = gaps[..pairs.len()].iter().any(|gap| !gap.is_empty())
        || gaps
            .last()
            .is_some_and(|gap| !gap.is_empty() && !gap.starts_with(';'));
    let has_apostrophe = pairs.iter().any(|pair| opens_apostrophe(pair));
    if let Some(order) = order
        && !has_stray_word
        && !has_apostrophe
    {
        pairs.sort_by_cached_key(|pair| rank(pair, order));
    }

    let mut text = "\t".repeat(line.level) + line.id;
    for (place, gap) in gaps.into_iter().enumerate() {
        if !gap.is_empty() {
            text.extend([" ", gap]);
        }
        if let Some(pair) = pairs.get(place) {
            text.extend([" ", file.slice(pair.span)]);
        }
    }
    text
}

fn opens_apostrophe(pair: &Pair<'_>) -> bool {
    pair.values.iter().any(|value| {
        (!value.is_quoted && value.text.starts_with('\''))
            || value.annotations.iter().any(opens_apostrophe)
    })
}

fn rank<'a>(pair: &'a Pair<'_>, order: &Order<'a>) -> Rank<'a> {
    let term = builtin_key(&pair.key).or_else(|| {
        let (prefix, local) = pair.key.split_once('/').unwrap_or(("", &pair.key));
        let mut builder = Builder::new(order.scope.terms);
        (order.scope.prefixed(prefix, local, pair.span, &mut builder)).ok()
    });
    order.predicate(term, &pair.key)
}
