//! Lays Turtle and TriG out. What its author put on one line stays there unless it is too wide, and
//! the file keeps the indent that most of it has.

mod cursor;
mod parse;
mod print;
mod sort;
mod style;

use super::lexer::{Kind, Lexer};
use crate::rdf::TermId;
use crate::source::SourceFile;
use crate::syntax::formatting::{Formatted, Formatter, Item, Lead, Order};

pub(super) const FORMATTER: Formatter = Formatter {
    format,
    comments,
    strings: Some(|text| super::read::string_tokens(text).collect()),
};

fn format(file: &SourceFile, order: Option<&Order<'_>>) -> Formatted {
    let terms = order.map(|order| order.written_terms(file));
    let (mut body, style) = parse::parse(file, &terms.unwrap_or_default())?;
    if let Some(order) = order {
        sort::sort(&mut body, order);
    }
    let formatted = print::print(&mut body, style);

    // Several tools end a file with a blank line, and would do so again at each save.
    if !formatted.is_empty() && file.text().strip_suffix('\n') == Some(&formatted) {
        return Ok(file.text().into());
    }
    Ok(formatted)
}

fn comments(file: &SourceFile) -> Vec<&str> {
    let text = file.text();
    let comments = Lexer::new(text, 0..text.len()).filter(|token| token.kind == Kind::Comment);
    comments.map(|token| &text[token.range()]).collect()
}

/// A file, or what stands between the braces of a graph.
struct Body<'a> {
    blocks: Vec<Item<Block<'a>>>,
    closing: Lead,
}

struct Block<'a> {
    kind: BlockKind<'a>,
    /// The comment at the end of its last line. So it is for pairs and objects.
    comment: Option<&'a str>,
    postscript: Lead,
}

enum BlockKind<'a> {
    Directive(String),
    Statement(Statement<'a>),
    Graph(Graph<'a>),
}

struct Graph<'a> {
    /// All up to the `{`.
    opening: String,
    opening_comment: Option<&'a str>,
    body: Body<'a>,
}

struct Statement<'a> {
    subject: Value<'a>,
    pairs: Group<'a, Pair<'a>>,
    dot: Dot,
}

/// Where the `.` stands. Some put it on a line of its own, so that each pair ends in `;`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Dot {
    AfterObject,
    BelowSubject,
    BelowPredicate,
}

/// A predicate with its objects.
struct Pair<'a> {
    predicate: Term<'a>,
    objects: Group<'a, Object<'a>>,
    /// Whether its `;` has a line of its own, below objects that each have one.
    is_closed_below: bool,
    comment: Option<&'a str>,
}

/// An object, or a member of a list.
struct Object<'a> {
    value: Value<'a>,
    comment: Option<&'a str>,
}

enum Value<'a> {
    Term(Term<'a>),
    Node(Box<Group<'a, Pair<'a>>>),
    List(Box<Group<'a, Object<'a>>>),
}

struct Term<'a> {
    text: &'a str,
    /// Known only for sorting.
    id: Option<TermId>,
    /// A language tag, or `^^` and a datatype.
    suffix: [&'a str; 2],
}

/// The pairs of a subject, the objects of a predicate, or what stands in brackets.
#[expect(
    clippy::struct_excessive_bools,
    reason = "each is a choice of the author"
)]
struct Group<'a, T> {
    /// The comment after the subject, the predicate or the opening bracket.
    opening_comment: Option<&'a str>,
    /// Whether the first item is on a later line than that.
    starts_below: bool,
    items: Vec<Item<T>>,
    /// Whether each further item, and a closing bracket, starts a line.
    is_broken: bool,
    /// Its characters, if it were on one line.
    width: usize,
    /// Whether the second item stands one column right of the first, as Protégé has it in a header
    /// and in an annotated axiom.
    is_shifted: bool,
    ends_with_semicolon: bool,
    /// The comments above the closing bracket or the `.`.
    closing: Lead,
}

impl Value<'_> {
    fn width(&self) -> usize {
        match self {
            Self::Term(term) => term.width(),
            Self::Node(pairs) => pairs.width + "[ ]".len(),
            Self::List(members) => members.width + "( )".len(),
        }
    }

    fn has_lines(&self) -> bool {
        match self {
            Self::Term(_) => false,
            Self::Node(pairs) => pairs.is_broken,
            Self::List(members) => members.is_broken,
        }
    }
}

impl Term<'_> {
    fn width(&self) -> usize {
        let parts = [self.text, self.suffix[0], self.suffix[1]];
        parts.iter().map(|part| part.chars().count()).sum()
    }
}

impl<T> Group<'_, T> {
    /// Sorting may have made an item with a comment the first.
    fn first_starts_line(&self) -> bool {
        let first = self.items.first();
        self.starts_below || first.is_some_and(|first| first.lead.has_comment())
    }
}
