//! Lets the evaluator work on our term ids. Its default graph is the union of all graphs.

use std::convert::Infallible;

use oxrdf::{BlankNode, Literal, NamedNode};
use spareval::{InternalQuad, QueryableDataset};

use super::budget::{self, Counted};
use crate::check::rules::RuleGraph;
use crate::rdf::{Suffix, Term, TermId, Terms, vocab};

/// The label of a blank node of ours is this and its id. Those that a query makes are hexadecimal.
const BLANK: char = 'n';

/// A query cannot name a blank node, so one that is bound beforehand is this and its label.
pub(super) const BLANK_AS_IRI: &str = "urn:x-hootc:blank:";

/// Our term as the evaluator spells it.
pub(crate) fn spelt(terms: &Terms, id: TermId) -> oxrdf::Term {
    match terms.get(id) {
        Term::Iri(iri) => NamedNode::new_unchecked(iri).into(),
        Term::Blank => BlankNode::new_unchecked(format!("{BLANK}{}", id.index())).into(),
        Term::Literal(literal) => match literal.suffix {
            Suffix::Plain => Literal::new_simple_literal(literal.text),
            // The parser of queries lowers the case of a tag.
            Suffix::Language(tag) => Literal::new_language_tagged_literal_unchecked(
                literal.text,
                tag.to_ascii_lowercase(),
            ),
            Suffix::Datatype(datatype) => Literal::new_typed_literal(
                literal.text,
                NamedNode::new_unchecked(terms.text(datatype)),
            ),
        }
        .into(),
    }
}

/// The other way. `None` for a term that no file has.
pub(crate) fn term_of(terms: &Terms, term: &oxrdf::Term) -> Option<TermId> {
    match term {
        oxrdf::Term::NamedNode(iri) => match iri.as_str().strip_prefix(BLANK_AS_IRI) {
            Some(label) => term_of(terms, &BlankNode::new_unchecked(label).into()),
            None => terms.find_iri(iri.as_str()),
        },
        oxrdf::Term::BlankNode(node) => {
            let index: usize = node.as_str().strip_prefix(BLANK)?.parse().ok()?;
            Some(TermId::new(index)).filter(|&id| index < terms.len() && terms.is_blank(id))
        }
        oxrdf::Term::Literal(literal) => match literal.language() {
            Some(tag) => terms.find_tagged(literal.value(), tag),
            None => terms.find_typed(
                literal.value(),
                terms.find_iri(literal.datatype().as_str())?,
            ),
        },
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Value {
    Known(TermId),
    /// One that the query spells or computes, and no file has.
    Other(Box<oxrdf::Term>),
}

fn known(id: TermId) -> Counted<Value> {
    Counted::new(Value::Known(id), 1)
}

pub(super) fn length(term: &oxrdf::Term) -> usize {
    match term {
        oxrdf::Term::NamedNode(iri) => iri.as_str().len(),
        oxrdf::Term::BlankNode(_) => 0,
        oxrdf::Term::Literal(literal) => literal.value().len(),
    }
}

#[derive(Clone, Copy)]
pub(super) struct Dataset<'a>(pub(super) &'a RuleGraph<'a>);

/// Where a pattern looks.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Graphs {
    Default,
    AllNamed,
    Named(TermId),
    None,
}

impl<'a> QueryableDataset<'a> for Dataset<'a> {
    type InternalTerm = Counted<Value>;
    type Error = Infallible;

    fn internal_quads_for_pattern(
        &self,
        subject: Option<&Counted<Value>>,
        predicate: Option<&Counted<Value>>,
        object: Option<&Counted<Value>>,
        graph_name: Option<Option<&Counted<Value>>>,
    ) -> impl Iterator<Item = Result<InternalQuad<Counted<Value>>, Infallible>> + use<'a> {
        let id = |value: &Counted<Value>| match value.term {
            Value::Known(id) => Some(id),
            Value::Other(_) => None,
        };
        let given = [subject, predicate, object];
        let pattern = given.map(|value| value.and_then(id));
        let graphs = match graph_name {
            _ if given.into_iter().flatten().any(|value| id(value).is_none()) => Graphs::None,
            Some(None) => Graphs::Default,
            Some(Some(name)) => id(name).map_or(Graphs::None, Graphs::Named),
            None => Graphs::AllNamed,
        };

        let graph = match (&self.0.shapes, graphs) {
            (Some((own, shapes)), Graphs::Named(name)) if *own == name => shapes,
            _ => self.0,
        };
        let statements: Box<dyn Iterator<Item = _>> = match graphs {
            Graphs::None => Box::new(std::iter::empty()),
            Graphs::Default => Box::new(graph.matching(pattern)),
            Graphs::AllNamed | Graphs::Named(_) => Box::new(
                graph
                    .matching_in_any_graph(pattern)
                    .filter(move |statement| {
                        statement.graph != vocab::DEFAULT_GRAPH
                            && (graphs == Graphs::AllNamed
                                || graphs == Graphs::Named(statement.graph))
                    }),
            ),
        };
        if graphs != Graphs::None {
            // To pass over a statement is far cheaper than any other step.
            budget::spend(1 + graph.cost(pattern) / 16);
        }
        statements.map(move |statement| {
            let graph_name = Some(statement.graph).filter(|_| graphs != Graphs::Default);
            Ok(InternalQuad {
                subject: known(statement.subject),
                predicate: known(statement.predicate),
                object: known(statement.object),
                graph_name: graph_name.map(known),
            })
        })
    }

    fn internalize_term(&self, term: oxrdf::Term) -> Result<Counted<Value>, Infallible> {
        if let Some(id) = term_of(self.0.terms, &term) {
            return Ok(known(id));
        }
        let weight = 2 + budget::weight(length(&term));
        Ok(Counted::new(Value::Other(term.into()), weight))
    }

    fn externalize_term(&self, value: Counted<Value>) -> Result<oxrdf::Term, Infallible> {
        let term = match &value.term {
            Value::Known(id) => spelt(self.0.terms, *id),
            Value::Other(term) => (**term).clone(),
        };
        budget::spend(budget::weight(length(&term)));
        Ok(term)
    }
}
