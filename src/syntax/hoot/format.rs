//! Lays HOOT out: one space for each level, none around a comma, and a blank line between sections.

use super::lines::{Line, Section};
use super::lower::resolve;
use super::parse::parse;
use super::scan::Scanner;
use super::{HootFile, Mention, TABLES};
use crate::limits;
use crate::rdf::{Builder, TermId, vocab};
use crate::source::SourceFile;
use crate::syntax::formatting::{
    Formatted, Formatter, IndentedLine, Node, Order, Outline, Rank, Spacing, too_deep,
};
use crate::syntax::quoted::closing_quote;

pub(super) const FORMATTER: Formatter = Formatter {
    format,
    comments,
    strings: None,
};

/// For a section, the place of its kind. Then what the line names first, and the line itself.
type Key<'a> = (usize, Rank<'a>, String);

fn comments(file: &SourceFile) -> Vec<&str> {
    let lines = file.text().lines().map(str::trim);
    lines.filter(|line| line.starts_with('#')).collect()
}

fn format(file: &SourceFile, order: Option<&Order<'_>>) -> Formatted {
    let sorter = order.map(|order| Sorter {
        document: parse(file),
        order,
    });
    let mut reader = Reader {
        sorter: sorter.as_ref(),
        section: Section::Prefix,
        fields: Vec::new(),
        brackets: Vec::new(),
    };

    let mut lines = Vec::new();
    for row in file.text().lines() {
        let (indent, text) = row.split_at(row.len() - row.trim_start().len());
        let text = text.trim_end();
        let line = Line { indent, text };
        let depth = line.level();
        if text.is_empty() {
            lines.push(IndentedLine::Blank);
        } else if text.starts_with('#') {
            lines.push(IndentedLine::Comment { depth, text });
        } else {
            let (level, node) = reader.line(line);
            if level > limits::DEEP_NESTING {
                return Err(too_deep(
                    file,
                    file.span_of(text).range(),
                    limits::DEEP_NESTING,
                ));
            }
            lines.push(IndentedLine::Item { depth, level, node });
        }
    }
    Ok(Outline::of_indented(lines, " ").finish(Spacing::Paragraphs))
}

/// A bracket that an earlier line of a block has left open.
struct Bracket {
    is_list: bool,
    /// Of that line.
    level: usize,
}

struct Reader<'a> {
    sorter: Option<&'a Sorter<'a>>,
    section: Section,
    /// Those of the table at hand.
    fields: Vec<&'a str>,
    brackets: Vec<Bracket>,
}

impl<'a> Reader<'a> {
    /// The line, and its level in the outline.
    fn line(&mut self, line: Line<'a>) -> (usize, Node<'a, Key<'a>>) {
        match self.section {
            _ if line.indent.is_empty() => (0, self.heading(line.text)),
            Section::Table | Section::SymbolTable => (1, self.row(line.text)),
            Section::Block => self.statement(line.text),
            _ => {
                let text = tidy(line.text);
                let key = self
                    .sorter
                    .map(|sorter| (0, sorter.subject(line.text), text.clone()));
                (
                    line.level(),
                    Node::new(" ".repeat(line.level()) + &text, key),
                )
            }
        }
    }

    fn heading(&mut self, line: &'a str) -> Node<'a, Key<'a>> {
        self.section = Section::of(line);
        self.brackets.clear();

        let mut text = tidy(line);
        let (before_brace, fields) = line.split_once('{').unwrap_or_default();
        // The kinds of section go in the order of the writer.
        let place_and_name = match self.section {
            Section::Prefix | Section::InterimPrefix => None,
            Section::ShortPrefix => {
                // The namespace is the rest of the line, commas and all.
                if let Some((prefix, namespace)) = line.split_once("//") {
                    text = format!("{} //{namespace}", prefix.trim_end());
                }
                None
            }
            Section::Tree => Some((0, line)),
            Section::LabelledTree => Some((0, line.trim_start_matches("class"))),
            Section::Table | Section::SymbolTable => {
                let fields = fields.split('}').next().unwrap_or_default().split(',');
                self.fields = fields.map(str::trim).collect();
                let name = before_brace.trim_end();
                text = format!("{name}{{{}}}:", self.fields.join(","));
                let mut tables = TABLES.iter();
                let place = tables.position(|table| [table.name, table.symbol].contains(&name));
                Some((1 + place.unwrap_or(0), ""))
            }
            Section::Inline | Section::DisjointGroups => Some((1 + TABLES.len(), "")),
            Section::Block => Some((2 + TABLES.len(), line.strip_suffix(':').unwrap_or(line))),
        };
        let key = (self.sorter.zip(place_and_name))
            .map(|(sorter, (place, name))| (place, sorter.subject(name), text.clone()));
        Node::new(text, key)
    }

    fn row(&self, mut rest: &'a str) -> Node<'a, Key<'a>> {
        let mut cells = Vec::new();
        let mut subject = "";
        loop {
            let field = self
                .fields
                .get(cells.len())
                .map(|field| field.trim_matches('"'));
            // A bare label may hold spaces, quotes and brackets of its own.
            let is_bare_label = field == Some("label") && !rest.starts_with('"');
            let comma = if is_bare_label {
                rest.find(',')
            } else {
                marks(rest).find(|&(_, mark)| mark == ',').map(|(at, _)| at)
            };

            let cell = rest[..comma.unwrap_or(rest.len())].trim_end();
            if field == Some("iri") {
                subject = cell;
            }
            cells.push(if is_bare_label {
                cell.into()
            } else {
                tidy(cell)
            });
            match comma {
                Some(comma) => rest = rest[comma + 1..].trim_start(),
                None => break,
            }
        }

        let text = format!(" {}", cells.join(","));
        let key = self
            .sorter
            .map(|sorter| (0, sorter.subject(subject), text.clone()));
        Node::new(text, key)
    }

    /// A closing bracket stands below the line that opened it, and is the last of that line's children.
    fn statement(&mut self, line: &'a str) -> (usize, Node<'a, Key<'a>>) {
        let innermost = self.brackets.last();
        let level = innermost.map_or(1, |bracket| bracket.level + 1);
        let closes = line.starts_with([']', ')']);
        let is_fixed = closes || innermost.is_some_and(|bracket| bracket.is_list);
        let indent = if closes { level.max(2) - 1 } else { level };

        for (_, mark) in marks(line) {
            match mark {
                '[' | '(' => self.brackets.push(Bracket {
                    is_list: mark == '(',
                    level: indent,
                }),
                ']' | ')' => _ = self.brackets.pop(),
                _ => {}
            }
        }

        let text = tidy(line);
        let sorter = self.sorter.filter(|_| !is_fixed);
        let key = sorter.map(|sorter| (0, sorter.predicate(line), text.clone()));
        (level, Node::new(" ".repeat(indent) + &text, key))
    }
}

/// Each character outside strings and IRIs, with its offset. One of those counts as its first character.
fn marks(line: &str) -> impl Iterator<Item = (usize, char)> {
    let mut at = 0;
    let mut has_iri_end = true;
    std::iter::from_fn(move || {
        let (start, rest) = (at, &line[at..]);
        let mark = rest.chars().next()?;
        let starts_word =
            !line[..start].ends_with(|c: char| !c.is_whitespace() && !",(){}[]\"^>".contains(c));
        at += match mark {
            '"' => closing_quote(rest).map_or(rest.len(), |end| end + 1),
            '<' if starts_word && has_iri_end => {
                let end = rest.find('>');
                has_iri_end = end.is_some();
                end.map_or(1, |end| end + 1)
            }
            _ => mark.len_utf8(),
        };
        Some((start, mark))
    })
}

/// One space between tokens that had any, and none beside a comma or within braces.
fn tidy(line: &str) -> String {
    let mut text = String::with_capacity(line.len());
    let mut has_space = false;
    let mut marks = marks(line).peekable();
    while let Some((start, mark)) = marks.next() {
        if mark.is_whitespace() {
            has_space = true;
            continue;
        }
        if has_space && !matches!(mark, ',' | '}') && !text.ends_with([',', '{']) {
            text.push(' ');
        }
        has_space = false;
        text.push_str(&line[start..marks.peek().map_or(line.len(), |&(end, _)| end)]);
    }
    text
}

struct Sorter<'a> {
    document: HootFile<'a>,
    order: &'a Order<'a>,
}

impl<'a> Sorter<'a> {
    /// The term that a part of the file names first.
    fn term(&self, part: &str) -> Option<TermId> {
        let name = Scanner::new(self.document.file, part).name("a name").ok()?;
        let Mention::Name {
            text,
            is_quoted,
            span,
        } = name
        else {
            return None;
        };
        let scope = &self.order.scope;
        let mut builder = Builder::new(scope.terms);
        resolve(&self.document, &text, is_quoted, span, scope, &mut builder).ok()
    }

    fn subject(&self, part: &str) -> Rank<'a> {
        let term = if part.is_empty() {
            None
        } else {
            self.term(part)
        };
        self.order.subject(term, "")
    }

    fn predicate(&self, line: &str) -> Rank<'a> {
        let term = match Scanner::new(self.document.file, line).peek_word() {
            "a" => Some(vocab::TYPE),
            _ => self.term(line),
        };
        self.order.predicate(term, "")
    }
}
