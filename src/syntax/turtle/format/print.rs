//! Writes the groups of a file in its style.

use super::style::Style;
use super::{Block, BlockKind, Body, Dot, Group, Object, Pair, Statement, Term, Value};
use crate::syntax::formatting::{Item, Lead, Page};

/// Protégé puts two between subjects.
const MOST_BLANK_LINES: usize = 2;
/// Nothing is aligned further right, so that one long name cannot swell every line below it.
const LAST_COLUMN: usize = 256;

pub(super) fn print(body: &mut Body<'_>, style: Style) -> String {
    let indent_with = if style.step == "\t" { '\t' } else { ' ' };
    let mut printer = Printer {
        page: Page::new(indent_with, MOST_BLANK_LINES),
        style,
        step: style.step.len(),
        is_aligned: false,
        comment: None,
    };
    printer.body(body, 0);
    printer.page.finish()
}

struct Printer<'a> {
    page: Page,
    style: Style,
    step: usize,
    /// Whether the statement at hand is.
    is_aligned: bool,
    /// It waits for the end of its line, since a `;` or a `.` may come first.
    comment: Option<&'a str>,
}

impl Block<'_> {
    fn has_lines(&self) -> bool {
        match &self.kind {
            BlockKind::Directive(_) => false,
            BlockKind::Graph(_) => true,
            BlockKind::Statement(statement) => {
                statement.subject.has_lines()
                    || statement.pairs.is_broken
                    || statement.dot != Dot::AfterObject
            }
        }
    }

    /// Only directives, or statements of one line, follow each other with no blank line.
    fn may_touch(&self, next: &Self) -> bool {
        let is_directive = |block: &Self| matches!(block.kind, BlockKind::Directive(_));
        is_directive(self) == is_directive(next)
            && !self.has_lines()
            && !next.has_lines()
            && !self.postscript.has_comment()
    }
}

impl<'a> Printer<'a> {
    fn hold(&mut self, comment: Option<&'a str>) {
        if comment.is_some() {
            self.end_line();
            self.comment = comment;
        }
    }

    fn end_line(&mut self) {
        if let Some(comment) = self.comment.take() {
            self.page.push(" ");
            self.page.push(comment);
        }
    }

    fn lead(&mut self, lead: &Lead, indent: usize) {
        self.end_line();
        lead.write(indent, &mut self.page);
    }

    fn line(&mut self, indent: usize, text: &str) {
        self.end_line();
        self.page.start_line(indent);
        self.page.push(text);
    }

    /// The indent of a group's lines. In the aligned style, that is where its first item will stand.
    fn indent_within(&self, outer: usize, starts_below: bool) -> usize {
        if self.is_aligned && !starts_below {
            LAST_COLUMN.min(self.page.column() + 1)
        } else {
            outer + self.step
        }
    }

    fn shift<T>(&self, group: &Group<'a, T>) -> usize {
        usize::from(self.is_aligned && group.is_shifted && !group.first_starts_line())
    }

    fn start_item(&mut self, lead: &Lead, starts_line: bool, indent: usize) {
        if starts_line {
            self.lead(lead, indent);
            self.line(indent, "");
        } else {
            self.page.push(" ");
        }
    }

    fn body(&mut self, body: &mut Body<'a>, indent: usize) {
        if let Some(first) = body.blocks.first_mut() {
            first.lead.close_gap();
        }
        for place in 1..body.blocks.len() {
            if !(body.blocks[place - 1].content).may_touch(&body.blocks[place].content) {
                body.blocks[place].lead.open_gap();
            }
        }

        for Item { lead, content } in &mut body.blocks {
            self.lead(lead, indent);
            self.line(indent, "");
            match &mut content.kind {
                BlockKind::Directive(text) => self.page.push(text),
                BlockKind::Statement(statement) => self.statement(statement, indent),
                BlockKind::Graph(graph) => {
                    self.page.push(&graph.opening);
                    self.hold(graph.opening_comment);
                    self.body(&mut graph.body, indent + self.step);
                    self.line(indent, "}");
                }
            }
            self.hold(content.comment);
            self.lead(&content.postscript, indent);
        }
        self.lead(&body.closing, indent);
    }

    fn statement(&mut self, statement: &Statement<'a>, margin: usize) {
        let pairs = &statement.pairs;
        let starts_below = pairs.first_starts_line();
        self.is_aligned = self.style.is_aligned && !starts_below;

        self.value(&statement.subject, margin);
        let indent = self.indent_within(margin, starts_below) + self.shift(pairs);
        self.hold(pairs.opening_comment);
        match &pairs.items[..] {
            // The brackets of a lone pair close below the subject.
            [only] if !starts_below && !self.is_aligned => {
                self.page.push(" ");
                self.pair(&only.content, margin, pairs.ends_with_semicolon);
            }
            _ => self.pairs(pairs, starts_below, indent),
        }

        self.lead_if_any(&pairs.closing, indent);
        match statement.dot {
            Dot::AfterObject => self.page.push(" ."),
            Dot::BelowSubject => self.line(margin, "."),
            Dot::BelowPredicate => self.line(indent, "."),
        }
    }

    fn lead_if_any(&mut self, lead: &Lead, indent: usize) {
        if lead.has_comment() {
            self.lead(lead, indent);
        }
    }

    fn pairs(&mut self, pairs: &Group<'a, Pair<'a>>, starts_below: bool, indent: usize) {
        for (place, Item { lead, content }) in pairs.items.iter().enumerate() {
            let starts_line = if place == 0 {
                starts_below
            } else {
                pairs.is_broken
            };
            self.start_item(lead, starts_line, indent);
            let has_semicolon = place + 1 < pairs.items.len() || pairs.ends_with_semicolon;
            self.pair(content, indent, has_semicolon);
        }
    }

    fn pair(&mut self, pair: &Pair<'a>, outer: usize, has_semicolon: bool) {
        self.term(&pair.predicate);
        let objects = &pair.objects;
        let starts_below = objects.first_starts_line();
        let mut indent = outer + self.step;
        if objects.is_broken {
            indent = self.indent_within(outer, starts_below);
        }

        self.hold(objects.opening_comment);
        let mut line_indent = outer;
        for (place, Item { lead, content }) in objects.items.iter().enumerate() {
            if place > 0 {
                self.page.push(self.style.comma);
            }
            let starts_line = if place == 0 {
                starts_below
            } else {
                objects.is_broken
            };
            if starts_line {
                line_indent = indent;
            }
            self.start_item(lead, starts_line, indent);
            self.object(content, line_indent);
        }

        self.hold(pair.comment);
        if has_semicolon && pair.is_closed_below {
            self.line(indent, ";");
        } else if has_semicolon {
            self.page.push(" ;");
        }
    }

    fn object(&mut self, object: &Object<'a>, outer: usize) {
        self.value(&object.value, outer);
        self.hold(object.comment);
    }

    fn term(&mut self, term: &Term<'_>) {
        for part in [term.text, term.suffix[0], term.suffix[1]] {
            self.page.push(part);
        }
    }

    fn value(&mut self, value: &Value<'a>, outer: usize) {
        match value {
            Value::Term(term) => self.term(term),
            Value::Node(pairs) => {
                self.brackets(pairs, ["[", "]"], outer, |printer, starts_below, indent| {
                    printer.pairs(pairs, starts_below, indent);
                });
            }
            Value::List(list) => {
                self.brackets(list, ["(", ")"], outer, |printer, starts_below, indent| {
                    for (place, Item { lead, content }) in list.items.iter().enumerate() {
                        let starts_line = if place == 0 {
                            starts_below
                        } else {
                            list.is_broken
                        };
                        printer.start_item(lead, starts_line, indent);
                        printer.object(content, indent);
                    }
                });
            }
        }
    }

    /// `items` is told whether the first starts a line, and the indent of those that do.
    fn brackets<T>(
        &mut self,
        group: &Group<'a, T>,
        [opening, closing]: [&str; 2],
        outer: usize,
        items: impl FnOnce(&mut Self, bool, usize),
    ) {
        self.page.push(opening);
        if !group.is_broken {
            items(self, false, outer);
            if !group.items.is_empty() {
                self.page.push(" ");
            }
            return self.page.push(closing);
        }

        let indent = self.indent_within(outer, false) + self.shift(group);
        self.hold(group.opening_comment);
        items(self, !self.is_aligned || group.first_starts_line(), indent);
        self.lead(&group.closing, indent);
        let bracket = if self.is_aligned {
            indent - "[ ".len()
        } else {
            outer
        };
        self.line(bracket, closing);
    }
}
