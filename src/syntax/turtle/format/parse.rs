//! Reads a file into groups, and decides which of them take several lines.

use super::cursor::Cursor;
use super::style::{Style, Votes};
use super::{Block, BlockKind, Body, Dot, Graph, Group, Object, Pair, Statement, Term, Value};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::rdf::vocab;
use crate::source::SourceFile;
use crate::syntax::formatting::{Formatted, Item, Lead, WrittenTerms, too_deep, unexpected};
use crate::syntax::turtle::lexer::Kind;

/// A group with more characters than this gets a line for each of its items.
const WIDTH: usize = 120;

pub(super) fn parse<'a>(
    file: &'a SourceFile,
    terms: &WrittenTerms,
) -> Formatted<(Body<'a>, Style)> {
    let mut parser = Parser {
        file,
        terms,
        cursor: Cursor::new(file.text()),
        votes: Votes::default(),
        depth: 0,
    };
    let body = parser.body(Kind::End)?;
    Ok((body, parser.votes.style()))
}

struct Parser<'a, 't> {
    file: &'a SourceFile,
    terms: &'t WrittenTerms,
    cursor: Cursor<'a>,
    votes: Votes,
    /// How many brackets are open.
    depth: usize,
}

/// Where a subject or a `[` stands that starts a line.
#[derive(Clone, Copy)]
struct Margin<'a> {
    indent: &'a str,
    width: usize,
}

impl<'a, T> Group<'a, T> {
    fn new(opening_comment: Option<&'a str>) -> Self {
        Self {
            opening_comment,
            starts_below: false,
            items: Vec::with_capacity(1),
            is_broken: false,
            width: 0,
            is_shifted: false,
            ends_with_semicolon: false,
            closing: Lead::default(),
        }
    }

    /// Notes whether the next item starts a line, and returns what is above it.
    fn open_item(&mut self, cursor: &mut Cursor<'_>) -> Lead {
        let mut gap = cursor.take_gap();
        if self.items.is_empty() {
            self.starts_below = gap.has_line_break;
            self.is_broken = gap.lead.has_comment();
            gap.lead.close_gap();
        } else {
            self.is_broken |= gap.has_line_break;
        }
        gap.lead
    }

    /// Takes the comments above the closing bracket or the `.`.
    fn close(&mut self, cursor: &mut Cursor<'_>) -> bool {
        let mut gap = cursor.take_gap();
        while gap.lead.0.pop_if(|line| line.is_empty()).is_some() {}
        self.closing = gap.lead;
        gap.has_line_break
    }
}

impl<'a> Group<'a, Object<'a>> {
    fn holds_lines(&self) -> bool {
        self.items.iter().any(|item| item.content.value.has_lines())
    }
}

impl<'a> Pair<'a> {
    /// A comment after the last object is about that object, or about all that share its line.
    fn end_with(&mut self, comment: Option<&'a str>) {
        match self.objects.items.last_mut() {
            Some(last) if self.objects.is_broken => last.content.comment = comment,
            _ => self.comment = comment,
        }
    }
}

impl<'a> Parser<'a, '_> {
    fn kind(&self) -> Kind {
        self.cursor.token.kind
    }

    fn unexpected(&self) -> Box<Diagnostic> {
        unexpected(self.file, self.cursor.token.range())
    }

    fn expect(&mut self, kind: Kind) -> Formatted<&'a str> {
        if self.kind() != kind {
            return Err(self.unexpected());
        }
        Ok(self.cursor.advance())
    }

    fn body(&mut self, end: Kind) -> Formatted<Body<'a>> {
        let mut blocks: Vec<Item<Block<'a>>> = Vec::new();
        loop {
            let mut lead = self.cursor.take_gap().lead;
            let is_done = self.kind() == end;
            if is_done {
                lead.push_blank_line();
            }
            if let Some(last) = blocks.last_mut() {
                last.content.postscript = lead.take_postscript();
            }
            if is_done {
                while lead.0.pop_if(|line| line.is_empty()).is_some() {}
                let closing = lead;
                return Ok(Body { blocks, closing });
            }

            let kind = self.block(end == Kind::CloseBrace)?;
            let content = Block {
                kind,
                comment: self.cursor.take_comment(),
                postscript: Lead::default(),
            };
            blocks.push(Item { lead, content });
        }
    }

    fn block(&mut self, is_in_graph: bool) -> Formatted<BlockKind<'a>> {
        match self.kind() {
            Kind::Word if self.cursor.peek().eq_ignore_ascii_case("graph") && !is_in_graph => {
                let keyword = self.cursor.advance();
                let name = self.value()?;
                self.graph(&format!("{keyword} {} ", graph_name(&name)))
            }
            Kind::OpenBrace if !is_in_graph => self.graph(""),
            Kind::AtWord | Kind::Word => self.directive(),
            _ => {
                let indent = self.cursor.indent;
                let subject = self.value()?;
                if self.kind() == Kind::OpenBrace && !is_in_graph {
                    return self.graph(&format!("{} ", graph_name(&subject)));
                }
                self.statement(subject, indent).map(BlockKind::Statement)
            }
        }
    }

    fn directive(&mut self) -> Formatted<BlockKind<'a>> {
        let needs_dot = self.kind() == Kind::AtWord;
        let mut words = vec![self.cursor.advance()];
        if self.kind() == Kind::PrefixedName {
            words.push(self.cursor.advance());
        }
        words.push(self.expect(Kind::Iri)?);
        if needs_dot {
            words.push(self.expect(Kind::Dot)?);
        }
        Ok(BlockKind::Directive(words.join(" ")))
    }

    fn graph(&mut self, before_brace: &str) -> Formatted<BlockKind<'a>> {
        let opening = [before_brace, self.expect(Kind::OpenBrace)?].concat();
        let opening_comment = self.cursor.take_comment();
        let body = self.body(Kind::CloseBrace)?;
        self.cursor.advance();
        Ok(BlockKind::Graph(Graph {
            opening,
            opening_comment,
            body,
        }))
    }

    /// `indent` is that of the subject, if it starts a line.
    fn statement(
        &mut self,
        subject: Value<'a>,
        indent: Option<&'a str>,
    ) -> Formatted<Statement<'a>> {
        let margin = match (&subject, indent) {
            (Value::Term(term), Some(indent)) => Some(Margin {
                indent,
                width: term.width(),
            }),
            _ => None,
        };
        let mut pairs = self.pairs(margin)?;
        pairs.is_broken |= pairs.starts_below;

        let has_dot = self.kind() == Kind::Dot;
        let is_dot_below = has_dot
            && self.cursor.indent.is_some()
            && (pairs.ends_with_semicolon || self.cursor.lead.has_comment());
        let mut dot = Dot::AfterObject;
        if is_dot_below {
            let is_outdented = self.cursor.indent == indent;
            dot = if is_outdented {
                Dot::BelowSubject
            } else {
                Dot::BelowPredicate
            };
            self.end_pairs(&mut pairs);
            pairs.close(&mut self.cursor);
            self.cursor.advance();
        } else {
            // The last statement of a graph needs no `.`, and gets one.
            if self.kind() != Kind::CloseBrace {
                self.expect(Kind::Dot)?;
            }
            pairs.ends_with_semicolon = false;
            if pairs.is_broken {
                self.end_pairs(&mut pairs);
            }
        }
        Ok(Statement {
            subject,
            pairs,
            dot,
        })
    }

    fn is_at_predicate(&self) -> bool {
        matches!(self.kind(), Kind::Iri | Kind::PrefixedName | Kind::Word)
    }

    /// Leaves the comment after the last pair to the caller.
    fn pairs(&mut self, margin: Option<Margin<'a>>) -> Formatted<Group<'a, Pair<'a>>> {
        let mut pairs = Group::new(None);
        if self.is_at_predicate() {
            pairs.opening_comment = self.cursor.take_comment();
        }
        while self.is_at_predicate() {
            self.end_pairs(&mut pairs);
            let lead = pairs.open_item(&mut self.cursor);
            if let (Some(margin), Some(indent)) = (margin, self.cursor.indent)
                && let Some(indent) = indent.strip_prefix(margin.indent)
            {
                let first_column = Some(margin.width + 1).filter(|_| !pairs.starts_below);
                if pairs.items.len() == 1 {
                    pairs.is_shifted = first_column.is_some_and(|first| indent.len() == first + 1);
                }
                if self.depth == 0 {
                    self.votes.count_predicate(indent, first_column);
                }
            }

            let predicate = self.term();
            let objects = self.objects()?;
            pairs.is_broken |= objects.starts_below || objects.is_broken || objects.holds_lines();
            pairs.width += predicate.width() + objects.width + " ;".len();

            let starts_line = self.cursor.indent.is_some();
            pairs.ends_with_semicolon = self.kind() == Kind::Semicolon;
            while self.cursor.eat(Kind::Semicolon) {}
            let is_semicolon_alone =
                pairs.ends_with_semicolon && starts_line && self.cursor.indent.is_some();

            let content = Pair {
                predicate,
                is_closed_below: is_semicolon_alone && objects.starts_below,
                objects,
                comment: None,
            };
            pairs.items.push(Item { lead, content });
            if !pairs.ends_with_semicolon {
                break;
            }
        }
        pairs.is_broken |= pairs.width > WIDTH && pairs.items.len() > 1;
        Ok(pairs)
    }

    fn end_pairs(&mut self, pairs: &mut Group<'a, Pair<'a>>) {
        if let Some(last) = pairs.items.last_mut() {
            last.content.end_with(self.cursor.take_comment());
        }
    }

    /// Leaves the comment after the last object to the caller.
    fn objects(&mut self) -> Formatted<Group<'a, Object<'a>>> {
        let mut objects = Group::new(self.cursor.take_comment());
        loop {
            let lead = objects.open_item(&mut self.cursor);
            let value = self.value()?;
            objects.width += value.width() + ", ".len();

            let has_comma = self.kind() == Kind::Comma;
            let mut comment = None;
            if has_comma {
                self.votes.count_comma(self.cursor.is_after_space());
                self.cursor.advance();
                comment = self.cursor.take_comment();
            }
            let content = Object { value, comment };
            objects.items.push(Item { lead, content });
            if !has_comma {
                break;
            }
        }
        // Brackets that take several lines may follow each other as `] , [`.
        objects.is_broken |=
            objects.width > WIDTH && objects.items.len() > 1 && !objects.holds_lines();
        Ok(objects)
    }

    fn value(&mut self) -> Formatted<Value<'a>> {
        match self.kind() {
            Kind::OpenBracket => {
                let width = "[".len();
                let margin = self.cursor.indent.map(|indent| Margin { indent, width });
                self.nested(|parser| parser.node(margin))
            }
            Kind::OpenParenthesis => self.nested(Self::list),
            Kind::String { .. } => {
                let mut term = self.term();
                if self.kind() == Kind::AtWord {
                    term.suffix[0] = self.cursor.advance();
                } else if self.kind() == Kind::Carets {
                    term.suffix = [self.cursor.advance(), self.cursor.advance()];
                }
                Ok(Value::Term(term))
            }
            Kind::Iri
            | Kind::PrefixedName
            | Kind::BlankLabel
            | Kind::Word
            | Kind::Integer
            | Kind::Decimal
            | Kind::Double => Ok(Value::Term(self.term())),
            _ => Err(self.unexpected()),
        }
    }

    fn term(&mut self) -> Term<'a> {
        let id = self.terms.at(self.cursor.token.content().start);
        let text = self.cursor.advance();
        Term {
            text,
            id: if text == "a" { Some(vocab::TYPE) } else { id },
            suffix: [""; 2],
        }
    }

    fn nested(
        &mut self,
        parse: impl FnOnce(&mut Self) -> Formatted<Value<'a>>,
    ) -> Formatted<Value<'a>> {
        if self.depth == limits::NESTING {
            return Err(too_deep(
                self.file,
                self.cursor.token.range(),
                limits::NESTING,
            ));
        }
        self.cursor.advance();
        self.depth += 1;
        let value = parse(self);
        self.depth -= 1;
        value
    }

    fn node(&mut self, margin: Option<Margin<'a>>) -> Formatted<Value<'a>> {
        let mut pairs = self.pairs(margin.filter(|_| self.depth == 1))?;
        self.end_pairs(&mut pairs);
        self.close_bracket(&mut pairs, Kind::CloseBracket)?;
        pairs.ends_with_semicolon &= pairs.is_broken;
        Ok(Value::Node(pairs.into()))
    }

    fn list(&mut self) -> Formatted<Value<'a>> {
        let mut members = Group::new(self.cursor.take_comment());
        while self.kind() != Kind::CloseParenthesis {
            let lead = members.open_item(&mut self.cursor);
            let value = self.value()?;
            members.width += value.width() + " ".len();
            let comment = self.cursor.take_comment();
            let content = Object { value, comment };
            members.items.push(Item { lead, content });
        }
        members.is_broken |= members.holds_lines();
        self.close_bracket(&mut members, Kind::CloseParenthesis)?;
        Ok(Value::List(members.into()))
    }

    fn close_bracket<T>(&mut self, group: &mut Group<'a, T>, bracket: Kind) -> Formatted<()> {
        let starts_line = group.close(&mut self.cursor);
        if group.items.is_empty() {
            group.is_broken = group.opening_comment.is_some() || group.closing.has_comment();
        } else {
            group.is_broken |= group.starts_below || starts_line || group.width > WIDTH;
        }
        self.expect(bracket).map(drop)
    }
}

fn graph_name<'a>(name: &Value<'a>) -> &'a str {
    match name {
        Value::Term(term) => term.text,
        Value::Node(_) | Value::List(_) => "[]",
    }
}
