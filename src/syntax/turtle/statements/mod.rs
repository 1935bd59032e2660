//! Parses Turtle and TriG. Brackets are kept on a stack, so their depth costs no recursion.
//!
//! A statement's span is the line where its object ends; for a `[ … ]` or a list, the line where that
//! starts. Baselines hold the text of these lines.

mod errors;

use super::lexer::{Kind, Token};
use super::parser::{Dialect, Parsed, Parser};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits;
use crate::rdf::{Form, Slot, TermId, vocab};
use crate::syntax::intake::FAULTY;

/// What the grammar expects next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    Verb,
    Object,
    AfterObject,
    Member,
    End,
}

/// A `[` or a `(` that is open.
#[derive(Clone, Copy, Debug)]
struct Bracket {
    opener: Token,
    /// Where it is the object. `None` if it is the statement's subject.
    outer: Option<Slot>,
    /// The blank node, or the head of the list so far.
    node: TermId,
}

/// Where the parts of a statement stand, from which an error guesses what was meant.
#[derive(Clone, Copy, Debug, Default)]
struct Places {
    start: usize,
    /// The last predicate, and the `;` before it.
    predicate: usize,
    semicolon: Option<Token>,
    has_object: bool,
    dot: Option<Token>,
}

pub(super) struct Statements<'p, 'a> {
    parser: &'p mut Parser<'a>,
    /// Where the next object goes.
    slot: Slot,
    brackets: Vec<Bracket>,
    /// The `{` of the graph that is open.
    brace: Option<Token>,
    places: Places,
    /// Those of the statement before.
    earlier: Places,
}

impl<'p, 'a> Statements<'p, 'a> {
    pub(super) fn new(parser: &'p mut Parser<'a>) -> Self {
        Self {
            parser,
            slot: Slot {
                subject: FAULTY,
                predicate: FAULTY,
            },
            brackets: Vec::new(),
            brace: None,
            places: Places::default(),
            earlier: Places::default(),
        }
    }

    /// `turtleDoc ::= statement*` and `trigDoc ::= (directive | block)*`
    pub(super) fn document(&mut self) {
        while !self.parser.is_done() {
            self.earlier = self.places;
            self.places = Places {
                start: self.parser.token.start,
                ..Places::default()
            };
            if let Err(finding) = self.statement() {
                self.parser.intake.report(*finding);
                self.recover();
            }
        }

        if let Some(brace) = self.brace {
            let finding = self.parser.unexpected("a `}` to end the graph");
            let finding = finding.related(self.parser.span(brace.range()), "opened here");
            self.parser.intake.report(finding);
        }
    }

    /// `statement ::= directive | triples '.'`. In TriG it may also be the start or the end of a graph.
    fn statement(&mut self) -> Parsed<()> {
        if let Some(directive) = self.parser.directive_ahead() {
            if self.brace.is_some() {
                let finding = self.parser.unexpected("a statement or a `}`");
                self.parser
                    .intake
                    .report(finding.help("a directive stands outside all graphs"));
            }
            self.parser.directive(directive);
            return Ok(());
        }
        if self.brace.is_some() && self.parser.eat(Kind::CloseBrace) {
            self.brace = None;
            self.parser.intake.builder.graph = vocab::DEFAULT_GRAPH;
            return Ok(());
        }

        let mut state = self.subject()?;
        while state != State::End && !self.parser.intake.has_stopped() {
            state = match state {
                State::Verb => self.verb()?,
                State::Object => self.object()?,
                State::AfterObject => self.after_object()?,
                State::Member => self.member(),
                State::End => State::End,
            };
        }
        Ok(())
    }

    /// ```text
    /// triples ::= subject predicateObjectList | blankNodePropertyList predicateObjectList?
    /// subject ::= iri | BlankNode | collection
    /// block   ::= triplesOrGraph | wrappedGraph | triples2 | "GRAPH" labelOrSubject wrappedGraph
    /// ```
    fn subject(&mut self) -> Parsed<State> {
        let token = self.parser.token;
        let subject = match token.kind {
            Kind::Iri | Kind::PrefixedName => self.parser.iri(None)?,
            Kind::BlankLabel => self.parser.labelled_blank(),
            Kind::OpenParenthesis => return self.open_list(None),
            Kind::OpenBracket => {
                let node = self.open_node(None)?;
                if !self.parser.eat(Kind::CloseBracket) {
                    return Ok(State::Verb);
                }
                self.brackets.pop();
                node
            }
            Kind::OpenBrace if self.may_open_graph() => vocab::DEFAULT_GRAPH,
            Kind::Word
                if self.may_open_graph()
                    && self.parser.slice(token).eq_ignore_ascii_case("graph") =>
            {
                self.parser.advance();
                self.graph_name()?
            }
            _ => return Err(self.parser.unexpected("a subject")),
        };

        if self.parser.token.kind == Kind::OpenBrace && self.may_open_graph() {
            self.open_graph(subject);
            return Ok(State::End);
        }
        self.slot.subject = subject;
        Ok(State::Verb)
    }

    /// `labelOrSubject ::= iri | BlankNode`, where a `{` must follow.
    fn graph_name(&mut self) -> Parsed<TermId> {
        let name = match self.parser.token.kind {
            Kind::Iri | Kind::PrefixedName => self.parser.iri(None)?,
            Kind::BlankLabel => self.parser.labelled_blank(),
            Kind::OpenBracket => {
                self.parser.advance();
                if !self.parser.eat(Kind::CloseBracket) {
                    return Err(self.parser.unexpected("a `]` to end the name of the graph"));
                }
                self.parser.intake.builder.blank()
            }
            _ => return Err(self.parser.unexpected("the name of a graph")),
        };
        if self.parser.token.kind != Kind::OpenBrace {
            return Err(self.parser.unexpected("a `{` to start the graph"));
        }
        Ok(name)
    }

    fn may_open_graph(&self) -> bool {
        self.parser.dialect == Dialect::TriG && self.brace.is_none()
    }

    /// `wrappedGraph ::= '{' triplesBlock? '}'`
    fn open_graph(&mut self, name: TermId) {
        self.brace = Some(self.parser.advance());
        self.parser.intake.builder.graph = name;
    }

    /// `verb ::= iri | 'a'`
    fn verb(&mut self) -> Parsed<State> {
        let token = self.parser.token;
        self.slot.predicate = match token.kind {
            Kind::Iri | Kind::PrefixedName => self.parser.iri(None)?,
            Kind::Word if self.parser.slice(token) == "a" => {
                self.parser.advance();
                let span = self.parser.span(token.range());
                self.parser.intake.record(vocab::TYPE, span, None);
                vocab::TYPE
            }
            _ => return Err(self.missing_predicate()),
        };
        self.places.predicate = token.start;
        Ok(State::Object)
    }

    /// `object ::= iri | BlankNode | collection | blankNodePropertyList | literal`
    fn object(&mut self) -> Parsed<State> {
        let (token, slot) = (self.parser.token, self.slot);
        let object = match token.kind {
            Kind::Iri | Kind::PrefixedName => self.parser.iri(Some(slot))?,
            Kind::String { .. } => self.parser.string_literal(slot)?,
            Kind::BlankLabel => self.parser.labelled_blank(),
            Kind::Integer => self.parser.bare_literal(vocab::INTEGER, slot),
            Kind::Decimal => self.parser.bare_literal(vocab::DECIMAL, slot),
            Kind::Double => self.parser.bare_literal(vocab::DOUBLE, slot),
            Kind::Word if matches!(self.parser.slice(token), "true" | "false") => {
                self.parser.bare_literal(vocab::BOOLEAN, slot)
            }
            Kind::OpenParenthesis => return self.open_list(Some(slot)),
            Kind::OpenBracket => {
                let node = self.open_node(Some(slot))?;
                let line = self.parser.line_at(token.start);
                self.parser.intake.add(slot, node, line);
                let bracket = self.parser.span(token.range());
                self.parser
                    .intake
                    .record_as(Form::Node, node, bracket, Some(slot));
                if self.parser.eat(Kind::CloseBracket) {
                    return Ok(self.close_bracket());
                }
                return Ok(State::Verb);
            }
            _ => return Err(self.missing_object()),
        };

        let line = self.parser.line_at(self.parser.previous.end - 1);
        self.parser.intake.add(slot, object, line);
        Ok(State::AfterObject)
    }

    /// ```text
    /// objectList          ::= object (',' object)*
    /// predicateObjectList ::= verb objectList (';' (verb objectList)?)*
    /// ```
    fn after_object(&mut self) -> Parsed<State> {
        self.places.has_object = true;
        let opener = self.brackets.last().map(|bracket| bracket.opener);
        if opener.is_some_and(|opener| opener.kind == Kind::OpenParenthesis) {
            return Ok(State::Member);
        }
        if self.parser.eat(Kind::Comma) {
            return Ok(State::Object);
        }

        let has_semicolon = self.parser.token.kind == Kind::Semicolon;
        while self.parser.eat(Kind::Semicolon) {
            self.places.semicolon = Some(self.parser.previous);
        }
        if opener.is_some() && self.parser.eat(Kind::CloseBracket) {
            return Ok(self.close_bracket());
        }
        if opener.is_none() && self.eat_end() {
            return Ok(State::End);
        }

        let is_at_dot = self.parser.token.kind == Kind::Dot;
        if has_semicolon && !is_at_dot {
            return Ok(State::Verb);
        }
        Err(match opener {
            Some(opener) => self.unclosed(opener, "a `]`, or a `;` or `,` to go on"),
            None => self.missing_dot(),
        })
    }

    /// Takes the `.` that ends a statement. `triplesBlock ::= triples ('.' triplesBlock?)?` lets a graph's last do without.
    fn eat_end(&mut self) -> bool {
        if self.parser.eat(Kind::Dot) {
            self.places.dot = Some(self.parser.previous);
            return true;
        }
        self.brace.is_some() && self.parser.token.kind == Kind::CloseBrace
    }

    /// `blankNodePropertyList ::= '[' predicateObjectList ']'`, or `ANON ::= '[' WS* ']'`
    fn open_node(&mut self, outer: Option<Slot>) -> Parsed<TermId> {
        let node = self.parser.intake.builder.blank();
        self.open_bracket(outer, node)?;
        self.slot.subject = node;
        Ok(node)
    }

    /// `collection ::= '(' object* ')'`
    fn open_list(&mut self, outer: Option<Slot>) -> Parsed<State> {
        self.open_bracket(outer, vocab::NIL)?;
        Ok(State::Member)
    }

    /// Links the list to a new cell for its next member, or to `rdf:nil` at its end.
    fn member(&mut self) -> State {
        let is_end = self.parser.token.kind == Kind::CloseParenthesis;
        let (next, place) = if is_end {
            (vocab::NIL, self.parser.previous.end - 1)
        } else {
            (self.parser.intake.builder.blank(), self.parser.token.start)
        };

        let link = match self.brackets.last_mut() {
            Some(list) if list.node == vocab::NIL => {
                list.node = next;
                list.outer
            }
            _ => Some(Slot {
                subject: self.slot.subject,
                predicate: vocab::REST,
            }),
        };
        if let Some(link) = link {
            let span = self.parser.line_at(place);
            self.parser.intake.add(link, next, span);
        }

        if is_end {
            self.parser.advance();
            return self.close_bracket();
        }
        self.slot = Slot {
            subject: next,
            predicate: vocab::FIRST,
        };
        State::Object
    }

    fn open_bracket(&mut self, outer: Option<Slot>, node: TermId) -> Parsed<()> {
        let opener = self.parser.advance();
        if self.brackets.len() == limits::DEEP_NESTING {
            let span = self.parser.span(opener.range());
            let message = format!(
                "brackets are nested more than {} levels deep",
                limits::DEEP_NESTING
            );
            return Err(Diagnostic::new(Code::LimitExceeded, span, message).into());
        }
        self.brackets.push(Bracket {
            opener,
            outer,
            node,
        });
        Ok(())
    }

    /// Goes back to where the innermost bracket was opened.
    fn close_bracket(&mut self) -> State {
        let Some(bracket) = self.brackets.pop() else {
            return State::End;
        };
        if let Some(outer) = bracket.outer {
            self.slot = outer;
            return State::AfterObject;
        }

        self.slot.subject = bracket.node;
        if bracket.opener.kind == Kind::OpenBracket && self.eat_end() {
            State::End
        } else {
            State::Verb
        }
    }
}
