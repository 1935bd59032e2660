//! The places where one file writes its terms, prefixes and comments. A parser records them only on
//! request, so a plain build does not pay for them.

use super::{Statement, TermId, Terms};
use crate::source::Span;

/// How many occurrences are looked at to find one statement's. A whole file may be one line.
const LOOKAHEAD: usize = 4096;

/// A subject and a predicate: the place that an object fills.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Slot {
    pub(crate) subject: TermId,
    pub(crate) predicate: TermId,
}

/// How a term is written in one place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// By its IRI, in full or in short.
    Name,
    /// By a label that fills its place, such as a line or a cell.
    Label,
    /// By a label that needs quotes unless it is one word.
    LabelInExpression,
    /// By a label that would be a name without its quotes.
    QuotedLabel,
    /// By a word that is neither, such as the shorthand of a relation in OBO.
    Alias,
    Literal,
    /// The `[` of a blank node that is an object. Its id is not that of the statements.
    Node,
}

impl Form {
    pub(crate) fn is_label(self) -> bool {
        matches!(
            self,
            Self::Label | Self::LabelInExpression | Self::QuotedLabel
        )
    }
}

/// One place where a term is written.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Occurrence {
    pub(crate) term: TermId,
    /// The name or the value, without its angle brackets or quotes.
    pub(crate) span: Span,
    pub(crate) form: Form,
    /// Where it is the object, if the syntax writes statements and not axioms.
    pub(crate) object_of: Option<Slot>,
}

/// One place where a name starts with a prefix.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PrefixUse {
    /// The prefix, without its colon.
    pub(crate) span: Span,
    /// The span of the binding that is in force there.
    pub(crate) declaration: Span,
}

/// Each list is in the order of the text.
#[derive(Clone, Debug, Default)]
pub(crate) struct Occurrences {
    pub(crate) terms: Vec<Occurrence>,
    pub(crate) prefixes: Vec<PrefixUse>,
    pub(crate) comments: Vec<Span>,
}

impl Occurrences {
    /// Puts what a parser has recorded into the order of the text.
    pub(crate) fn sorted(mut self) -> Self {
        self.terms.sort_by_key(|occurrence| occurrence.span.start);
        self.prefixes.sort_by_key(|prefix| prefix.span.start);
        self
    }

    /// Where `statement` writes `term`. `None` for a subject or a predicate that it shares with a
    /// statement on an earlier line.
    pub(crate) fn locate(
        &self,
        term: TermId,
        statement: &Statement,
        terms: &Terms,
    ) -> Option<Span> {
        let near = self.near(statement.span);

        // An object may lie beyond the statement's span, as an XML element does within its property's.
        if term == statement.object {
            let mut of_term = near.clone().filter(|occurrence| occurrence.term == term);
            if let Some(object) = of_term.find(|found| found.is_object_of(statement, terms)) {
                return Some(object.span);
            }
        }

        // An axiom may name a term twice, as `SubClassOf(:Hen ObjectSomeValuesFrom(:pecks :Hen))` does.
        let mut within = near
            .take_while(|occurrence| occurrence.span.end <= statement.span.end)
            .filter(|occurrence| occurrence.term == term);
        let found = if term == statement.object {
            within.last()
        } else {
            within.next()
        };
        found.map(|occurrence| occurrence.span)
    }

    /// Whether they have the object of a statement in its place.
    pub(crate) fn has(&self, statement: &Statement, terms: &Terms) -> bool {
        self.near(statement.span).any(|occurrence| {
            let is_node = occurrence.form == Form::Node && terms.is_blank(statement.object);
            (is_node || occurrence.term == statement.object)
                && occurrence.is_object_of(statement, terms)
        })
    }

    fn near(&self, span: Span) -> impl Iterator<Item = &Occurrence> + Clone {
        let first = self
            .terms
            .partition_point(|occurrence| occurrence.span.end < span.start);
        self.terms[first..].iter().take(LOOKAHEAD)
    }

    /// The blank nodes within a statement's span that have its subject and its predicate.
    pub(crate) fn nodes_of(&self, statement: &Statement) -> impl Iterator<Item = Span> {
        let slot = Some(Slot {
            subject: statement.subject,
            predicate: statement.predicate,
        });
        self.near(statement.span)
            .take_while(|occurrence| occurrence.span.start < statement.span.end)
            .filter(move |occurrence| occurrence.form == Form::Node && occurrence.object_of == slot)
            .map(|occurrence| occurrence.span)
    }
}

impl Occurrence {
    /// A blank node gets a new id each time that its file is read, so any subject passes for one.
    fn is_object_of(&self, statement: &Statement, terms: &Terms) -> bool {
        self.object_of.is_some_and(|slot| {
            slot.predicate == statement.predicate
                && (slot.subject == statement.subject || terms.is_blank(statement.subject))
        })
    }
}
