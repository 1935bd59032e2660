//! Reads Turtle, TriG, N-Triples and N-Quads. The parser is fed a line at a time, which is how
//! each statement comes to know its line.

mod faults;

use std::cell::LazyCell;
use std::collections::BTreeMap;
use std::ops::Range;

use foldhash::HashMap;
use oxrdf::{GraphName, Quad, Term};
use oxttl::nquads::LowLevelNQuadsParser;
use oxttl::ntriples::LowLevelNTriplesParser;
use oxttl::trig::LowLevelTriGParser;
use oxttl::turtle::LowLevelTurtleParser;
use oxttl::{NQuadsParser, NTriplesParser, TriGParser, TurtleParser, TurtleSyntaxError};
use rayon::prelude::*;

use super::marks::{Verdict, Watch};
use crate::format::Format;
use crate::names::iri;
use crate::rdf::{TermId, Terms};
use crate::source::{SourceFile, Span};
use crate::syntax::intake::{Intake, default_base};
use crate::syntax::{Part, pieces};

enum Parser {
    Turtle(LowLevelTurtleParser),
    TriG(LowLevelTriGParser),
    NTriples(LowLevelNTriplesParser),
    NQuads(LowLevelNQuadsParser),
}

macro_rules! on_any {
    ($parser:expr, $name:ident => $action:expr) => {
        match $parser {
            Parser::Turtle($name) => $action,
            Parser::TriG($name) => $action,
            Parser::NTriples($name) => $action,
            Parser::NQuads($name) => $action,
        }
    };
}

impl Parser {
    fn new(file: &SourceFile) -> Self {
        let base = default_base(file);
        match file.format {
            Some(Format::NTriples) => Self::NTriples(NTriplesParser::new().lenient().low_level()),
            Some(Format::NQuads) => Self::NQuads(NQuadsParser::new().lenient().low_level()),
            Some(Format::TriG) => Self::TriG(
                TriGParser::new()
                    .with_base_iri(base)
                    .unwrap_or_default()
                    .lenient()
                    .low_level(),
            ),
            _ => Self::Turtle(
                TurtleParser::new()
                    .with_base_iri(base)
                    .unwrap_or_default()
                    .lenient()
                    .low_level(),
            ),
        }
    }

    fn next(&mut self) -> Option<Result<Quad, TurtleSyntaxError>> {
        let triple = match self {
            Self::TriG(parser) => return parser.parse_next(),
            Self::NQuads(parser) => return parser.parse_next(),
            Self::Turtle(parser) => parser.parse_next(),
            Self::NTriples(parser) => parser.parse_next(),
        };
        Some(triple?.map(|triple| triple.in_graph(GraphName::DefaultGraph)))
    }

    fn base(&self) -> Option<&str> {
        match self {
            Self::Turtle(parser) => parser.base_iri(),
            Self::TriG(parser) => parser.base_iri(),
            Self::NTriples(_) | Self::NQuads(_) => None,
        }
    }

    fn state(&self) -> State {
        (
            self.prefixes()
                .into_iter()
                .map(|(prefix, iri)| (prefix.into(), iri.into()))
                .collect(),
            self.base().map(Into::into),
        )
    }

    fn prefixes(&self) -> HashMap<&str, &str> {
        match self {
            Self::Turtle(parser) => parser.prefixes().collect(),
            Self::TriG(parser) => parser.prefixes().collect(),
            Self::NTriples(_) | Self::NQuads(_) => HashMap::default(),
        }
    }
}

/// The prefixes and the base that are in force.
type State = (BTreeMap<String, String>, Option<String>);

pub(crate) fn read(file: &SourceFile, terms: &Terms) -> Vec<Part> {
    let verdict = Verdict::new();
    read_in_pieces(file, terms, &verdict).unwrap_or_else(|| {
        let mut reader = Reader::new(file, terms, &verdict);
        reader.read(0..file.text().len());
        vec![reader.finish()]
    })
}

/// Guesses where statements end, and reads the pieces in parallel, each after the file's opening
/// directives. A guess is proved right if the piece before it ends without error and with the
/// prefixes that it began with. If one is not, this gives `None`.
fn read_in_pieces(file: &SourceFile, terms: &Terms, verdict: &Verdict) -> Option<Vec<Part>> {
    let text = file.text();
    let is_directive = |line: &&str| {
        let word = line.split_ascii_whitespace().next().unwrap_or("#");
        word.starts_with(['#', '@'])
            || word.eq_ignore_ascii_case("prefix")
            || word.eq_ignore_ascii_case("base")
    };
    let prologue: usize = text
        .split_inclusive('\n')
        .take_while(is_directive)
        .map(str::len)
        .sum();
    let after_a_statement =
        |from: usize| Some(from + memchr::memmem::find(&text.as_bytes()[from..], b".\n")? + 2);
    let cuts = pieces::targets(prologue..text.len()).filter_map(after_a_statement);
    let bounds: Vec<usize> = std::iter::once(prologue)
        .chain(cuts)
        .chain([text.len()])
        .collect();
    let pieces = bounds.len() - 1;
    if pieces < 2 {
        return None;
    }
    let read_piece = |bounds: &[usize]| {
        let mut reader = Reader::new(file, terms, verdict);
        reader.intake.share_among(pieces);
        reader.read(0..prologue);
        // A statement on the line of a directive would be read once for each piece.
        let opening = (reader.statements == 0).then(|| reader.parser.state())?;
        reader.read(bounds[0]..bounds[1]);
        let is_as_it_began = reader.parser.state() == opening;
        Some(reader.finish()).filter(|part| is_as_it_began && part.statements.is_clean())
    };
    bounds.par_windows(2).map(read_piece).collect()
}

struct Reader<'a> {
    file: &'a SourceFile,
    parser: Parser,
    intake: Intake<'a>,
    watch: Watch<'a>,
    /// The last line with text on it, before the one that is being read.
    previous: &'a str,
    /// Each blank node that has statements and is no object yet, with the line where it opens.
    open_nodes: Vec<(TermId, Span)>,
    /// The lines that look like prefix declarations.
    declarations: Vec<&'a str>,
    /// After an error the parser stumbles on, and its further errors say nothing new.
    is_recovering: bool,
    has_tripped_on_dot: bool,
    /// Bytes that the parser has been fed and the file does not hold.
    inserted: usize,
    statements: usize,
    errors: usize,
}

impl<'a> Reader<'a> {
    fn new(file: &'a SourceFile, terms: &'a Terms, verdict: &'a Verdict) -> Self {
        let (parser, intake) = (Parser::new(file), Intake::new(file, terms));
        Self {
            file,
            parser,
            intake,
            watch: Watch::new(file, verdict),
            previous: &file.text()[..0],
            open_nodes: Vec::new(),
            declarations: Vec::new(),
            is_recovering: false,
            has_tripped_on_dot: false,
            inserted: 0,
            statements: 0,
            errors: 0,
        }
    }

    fn read(&mut self, range: Range<usize>) {
        let offset = range.start;
        let text = &self.file.text()[range];
        self.watch.restart(offset);
        self.watch.clear_at(offset);
        let (mut start, mut fed) = (0, 0);
        // The parser starts an unfinished token anew with each piece, so within a long one the pieces must grow.
        let mut quiet_since = 0;
        for end in memchr::memchr_iter(b'\n', text.as_bytes())
            .map(|at| at + 1)
            .chain([text.len()])
        {
            let line = text[start..end].trim_ascii();
            start = end;
            if line.starts_with("@prefix")
                || line
                    .get(..6)
                    .is_some_and(|word| word.eq_ignore_ascii_case("prefix"))
            {
                self.declarations.push(line);
            }
            let is_waiting = fed - quiet_since > 16 << 10 && (end - fed) * 8 < fed - quiet_since;
            if (line.is_empty() || is_waiting) && end < text.len() {
                continue;
            }
            if let Some(finding) = self.watch.excess(offset + end, self.parser.base()) {
                self.intake.give_up(finding.clone());
            }
            if self.intake.has_given_up() {
                return;
            }
            // A line that opens with punctuation finishes the statement of the line before.
            if line.starts_with([';', ',', '.', ']', ')']) {
                let after = line.as_ptr().addr() - text.as_ptr().addr() + 1;
                self.feed(&text[fed..after], self.previous);
                fed = after;
            }
            if self.feed(&text[fed..end], line) {
                quiet_since = end;
                self.watch.passed(offset + fed..offset + end);
                if self.open_nodes.is_empty() && !self.is_recovering {
                    self.watch.restart(offset + fed);
                }
            }
            if self.is_recovering && (self.has_tripped_on_dot || line.ends_with('.')) {
                self.recover();
            }
            fed = end;
            self.previous = if line.is_empty() || line.starts_with('#') {
                self.previous
            } else {
                line
            };
        }
    }

    fn feed(&mut self, text: &str, line: &'a str) -> bool {
        on_any!(&mut self.parser, parser => parser.extend_from_slice(text.as_bytes()));
        self.drain(line)
    }

    /// Takes the statements that are ready as those of `line`, and says whether there were any.
    fn drain(&mut self, line: &'a str) -> bool {
        let mut any = false;
        // A whole file may be one line, so it is searched once.
        let has_labels = LazyCell::new(|| line.contains("_:"));
        while !self.intake.has_given_up()
            && let Some(next) = self.parser.next()
        {
            any = true;
            match next {
                Ok(quad) => self.add(&quad, line, || *has_labels),
                Err(error) if !self.is_recovering => self.report(&error),
                Err(_) => {}
            }
        }
        any
    }

    fn add(&mut self, quad: &Quad, line: &'a str, has_labels: impl Fn() -> bool) {
        // Turtle yields statements from the wreck of a faulty one, so only its dot ends that.
        self.is_recovering &= matches!(self.parser, Parser::Turtle(_));
        self.statements += 1;
        let mut span = self.file.span_of(line);
        if object_has_line_break(quad)
            && let Some(finding) = self.watch.unclosed(span.range().start)
        {
            return self.intake.give_up(finding);
        }
        let [subject, predicate, object] = self.intake.intern(quad.as_ref(), span);
        // `predicate [ … ]` is yielded at its closing bracket, and belongs where it opens.
        if let Some((_, opening)) = self
            .open_nodes
            .pop_if(|(node, _)| *node == object)
            .filter(|_| !has_labels())
        {
            span = opening;
        }
        if !quad.subject.is_blank_node() {
            self.open_nodes.clear();
        } else if self
            .open_nodes
            .last()
            .is_none_or(|(node, _)| *node != subject)
        {
            let opening = if self.previous.ends_with('[') {
                self.file.span_of(self.previous)
            } else {
                span
            };
            self.open_nodes.push((subject, opening));
        }
        self.intake.builder.add(subject, predicate, object, span);
    }

    fn finish(mut self) -> Part {
        on_any!(&mut self.parser, parser => parser.end());
        self.drain(self.previous);
        let mut last = self.parser.prefixes();
        let written = self.declarations.iter().filter_map(|line| {
            let (prefix, rest) = line.trim_start_matches('@').get(6..)?.split_once(':')?;
            let namespace = rest.trim_start().strip_prefix('<')?.split_once('>')?.0;
            Some((prefix.trim(), namespace, *line))
                .filter(|&(prefix, ..)| last.contains_key(prefix))
        });
        for (prefix, namespace, line) in written.collect::<Vec<_>>().into_iter().rev() {
            // The parser knows the last binding best, since it has resolved and unescaped it.
            let namespace = last
                .remove(prefix)
                .or(Some(namespace).filter(|namespace| iri::has_scheme(namespace)));
            self.intake.bind(
                prefix,
                namespace.unwrap_or_default(),
                self.file.span_of(line),
            );
        }
        for (prefix, namespace) in last {
            self.intake
                .bind(prefix, namespace, Span::new(self.file.id, 0..0));
        }
        self.intake.finish()
    }
}

fn object_has_line_break(quad: &Quad) -> bool {
    let text = match &quad.object {
        Term::Literal(literal) => literal.value(),
        Term::NamedNode(name) => name.as_str(),
        Term::BlankNode(_) => "",
    };
    memchr::memchr(b'\n', text.as_bytes()).is_some()
}
