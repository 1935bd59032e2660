//! An axiom as a parser of the structural syntaxes has read it: keywords and terms, in any shape.

use crate::diagnostic::{Code, Diagnostic};
use crate::owl::Keyword;
use crate::rdf::TermId;
use crate::source::Span;

pub(crate) type Assembled<T> = Result<T, Box<Diagnostic>>;

/// A tree is a run of nodes, each followed by its descendants.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    pub(crate) content: Content,
    /// With all its operands.
    pub(crate) span: Span,
    pub(crate) descendants: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Content {
    Construct(Keyword),
    /// Brackets with no keyword, as `HasKey` has around each kind of property.
    Group,
    Iri(TermId),
    Anonymous(TermId),
    Literal(TermId),
    /// A cardinality, as its literal.
    Count(TermId),
}

/// One node with its descendants.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tree<'n> {
    pub(crate) content: Content,
    pub(crate) span: Span,
    descendants: &'n [Node],
}

impl<'n> Tree<'n> {
    /// The tree whose root is the first of `nodes`.
    pub(crate) fn first(nodes: &'n [Node]) -> Option<Self> {
        let (root, rest) = nodes.split_first()?;
        Some(Self {
            content: root.content,
            span: root.span,
            descendants: rest.get(..root.descendants)?,
        })
    }

    pub(crate) fn keyword(self) -> Option<Keyword> {
        match self.content {
            Content::Construct(keyword) => Some(keyword),
            _ => None,
        }
    }

    pub(crate) fn operands(self) -> Operands<'n> {
        Operands {
            parent: self,
            rest: self.descendants,
        }
    }

    /// The finding for this tree where something else is `expected`.
    pub(crate) fn is_not(self, expected: &str) -> Box<Diagnostic> {
        let message = format!("expected {expected}, found {}", self.describe());
        Diagnostic::new(Code::Syntax, self.span, message).into()
    }

    fn describe(self) -> String {
        match self.content {
            Content::Construct(keyword) => format!("`{}`", keyword.name()),
            Content::Group => "a list in brackets".into(),
            Content::Iri(_) => "a name".into(),
            Content::Anonymous(_) => "an anonymous individual".into(),
            Content::Literal(_) => "a literal".into(),
            Content::Count(_) => "a number".into(),
        }
    }
}

/// The operands of a construct that are still to be read.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Operands<'n> {
    parent: Tree<'n>,
    rest: &'n [Node],
}

impl<'n> Operands<'n> {
    pub(crate) fn peek(&self) -> Option<Tree<'n>> {
        Tree::first(self.rest)
    }

    pub(crate) fn optional(&mut self) -> Option<Tree<'n>> {
        let next = self.peek()?;
        self.rest = &self.rest[1 + next.descendants.len()..];
        Some(next)
    }

    /// `expected` names the operand for the finding if there is none.
    pub(crate) fn next(&mut self, expected: &str) -> Assembled<Tree<'n>> {
        self.optional().ok_or_else(|| {
            let message = format!("{} lacks {expected}", self.parent.describe());
            Diagnostic::new(Code::Syntax, self.parent.span, message).into()
        })
    }

    pub(crate) fn is_at_last(&self) -> bool {
        self.peek()
            .is_none_or(|next| 1 + next.descendants.len() == self.rest.len())
    }

    pub(crate) fn end(self) -> Assembled<()> {
        let Some(extra) = self.peek() else {
            return Ok(());
        };
        let message = format!("{} has too many operands", self.parent.describe());
        let finding = Diagnostic::new(Code::Syntax, extra.span, message);
        Err(finding.label("nothing is expected here").into())
    }
}
