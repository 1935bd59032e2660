//! Hashes an axiom by what it says, so that it compares equal between two graphs.

use foldhash::{HashMap, HashSet};
use xxhash_rust::xxh3::{xxh3_128, xxh3_128_with_seed};

use crate::rdf::{Layout, Statement, Suffix, Term, TermId, owl, vocab};

/// Below this depth a node goes by its label, which is a stricter hash of it.
const DEPTH: usize = 200;
/// How far a list is followed that may turn out to be none, since each of its cells is then tried in turn.
const UNTIDY_CELLS: usize = 1000;
const RDF_LIST: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#List";

/// The same in any graph that holds the axiom, whatever its format, order and blank node labels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::product) struct Fingerprint(u128);

/// Hashes of different kinds of thing start from different seeds.
#[derive(Clone, Copy)]
enum Seed {
    Iri = 1,
    Label,
    Text,
    Language,
    List,
    Node,
}

fn of_text(seed: Seed, text: &str) -> Fingerprint {
    Fingerprint(xxh3_128_with_seed(text.as_bytes(), seed as u64))
}

fn of_parts(start: Fingerprint, parts: &[Fingerprint]) -> Fingerprint {
    parts.iter().fold(start, |so_far, part| {
        Fingerprint(xxh3_128(
            [so_far.0.to_le_bytes(), part.0.to_le_bytes()].as_flattened(),
        ))
    })
}

/// Whether OWL reads the list that a predicate takes as a set.
fn takes_a_set(predicate: TermId) -> bool {
    matches!(
        predicate,
        vocab::INTERSECTION_OF
            | vocab::UNION_OF
            | vocab::ONE_OF
            | vocab::MEMBERS
            | vocab::DISTINCT_MEMBERS
            | vocab::DISJOINT_UNION_OF
            | vocab::HAS_KEY
            | vocab::WITH_RESTRICTIONS
    )
}

/// Whether a statement says the same from either end.
fn is_symmetric(predicate: TermId) -> bool {
    matches!(
        predicate,
        vocab::EQUIVALENT_CLASS
            | vocab::EQUIVALENT_PROPERTY
            | vocab::DISJOINT_WITH
            | vocab::PROPERTY_DISJOINT_WITH
            | vocab::INVERSE_OF
            | vocab::SAME_AS
            | vocab::DIFFERENT_FROM
    )
}

/// Each cell of a list with its member, if the cells say nothing else. The head may be shared, as
/// that of an annotated axiom is, and a cell may have the type `rdf:List`, as the OWL API gives it.
pub(in crate::product) fn plain_list(
    layout: &Layout<'_>,
    head: TermId,
) -> Option<Vec<(TermId, TermId)>> {
    let Layout { terms, graph, .. } = layout;
    let is_cell_type = |statement: &Statement| {
        statement.predicate == vocab::TYPE
            && matches!(terms.get(statement.object), Term::Iri(RDF_LIST))
    };
    // Each use costs a walk along the list.
    if !(1..u8::MAX).contains(&layout.uses(head)) {
        return None;
    }
    let most = layout
        .inline_list(head)
        .map_or(UNTIDY_CELLS, |members| members.len());
    let mut cells = Vec::new();
    let mut cell = head;
    while terms.is_blank(cell) && cells.len() < most && (cells.is_empty() || layout.uses(cell) == 1)
    {
        let mut parts = graph
            .about(cell)
            .iter()
            .filter(|statement| !is_cell_type(statement));
        let (first, rest) = (parts.next()?, parts.next()?);
        if (first.predicate, rest.predicate) != (vocab::FIRST, vocab::REST)
            || parts.next().is_some()
        {
            return None;
        }
        cells.push((cell, first.object));
        cell = rest.object;
    }
    (cell == vocab::NIL && !cells.is_empty()).then_some(cells)
}

pub(in crate::product) struct Fingerprints<'a> {
    layout: &'a Layout<'a>,
    nodes: HashMap<TermId, Fingerprint>,
    cells: HashSet<TermId>,
}

impl<'a> Fingerprints<'a> {
    pub(in crate::product) fn new(layout: &'a Layout<'a>) -> Self {
        Self {
            layout,
            nodes: HashMap::default(),
            cells: HashSet::default(),
        }
    }

    /// Of a statement about a named subject, with the expressions within it.
    pub(in crate::product) fn of_statement(&mut self, statement: &Statement) -> Fingerprint {
        let subject = self.term(statement.subject, 0);
        let [predicate, object, graph] = self.said(statement, 0);
        let mut ends = [subject, object];
        if is_symmetric(statement.predicate) {
            ends.sort_unstable();
        }
        of_parts(predicate, &[ends[0], ends[1], graph])
    }

    /// Of all that is said about a blank node.
    pub(in crate::product) fn of_node(&mut self, node: TermId) -> Fingerprint {
        self.term(node, 0)
    }

    /// Whether a fingerprint so far has taken in all that is said about `node`.
    pub(in crate::product) fn covers(&self, node: TermId) -> bool {
        self.nodes.contains_key(&node) || self.cells.contains(&node)
    }

    fn said(&mut self, statement: &Statement, depth: usize) -> [Fingerprint; 3] {
        let mut object = self.term(statement.object, depth);
        if takes_a_set(statement.predicate)
            && depth <= DEPTH
            && let Some(cells) = plain_list(self.layout, statement.object)
        {
            object = self.list(&cells, true, depth);
        }
        [
            self.term(statement.predicate, depth),
            object,
            self.term(statement.graph, depth),
        ]
    }

    fn list(&mut self, cells: &[(TermId, TermId)], is_set: bool, depth: usize) -> Fingerprint {
        let mut parts: Vec<_> = cells
            .iter()
            .map(|&(_, member)| self.term(member, depth + 1))
            .collect();
        self.cells.extend(cells.iter().map(|&(cell, _)| cell));
        if is_set {
            parts.sort_unstable();
        }
        of_parts(of_text(Seed::List, ""), &parts)
    }

    fn term(&mut self, term: TermId, depth: usize) -> Fingerprint {
        match self.layout.terms.get(term) {
            Term::Iri(iri) => of_text(Seed::Iri, iri),
            Term::Blank => self.blank(term, depth),
            Term::Literal(literal) => {
                let suffix = match literal.suffix {
                    Suffix::Plain => of_text(Seed::Language, ""),
                    Suffix::Language(language) => of_text(Seed::Language, language),
                    Suffix::Datatype(datatype) => self.term(datatype, depth),
                };
                of_parts(of_text(Seed::Text, literal.text), &[suffix])
            }
        }
    }

    fn blank(&mut self, node: TermId, depth: usize) -> Fingerprint {
        let layout = self.layout;
        if let Some(&known) = self.nodes.get(&node) {
            return known;
        }
        let label = of_text(Seed::Label, &layout.blank_label(node));
        let cells = plain_list(layout, node);
        // An expression or a list means the same shared or copied. Any other shared node has an identity.
        let has_identity = layout.uses(node) > 0
            && !layout.is_inline(node)
            && cells.is_none()
            && owl::expression(layout.graph, node).is_none();
        if has_identity || depth > DEPTH {
            return label;
        }
        // A ring that leads back here finds the label.
        self.nodes.insert(node, label);
        let whole = if let Some(cells) = cells {
            self.list(&cells, false, depth)
        } else {
            let statements = layout.graph.about(node).iter();
            let mut parts: Vec<_> = statements
                .map(|statement| self.said(statement, depth + 1))
                .collect();
            parts.sort_unstable();
            of_parts(of_text(Seed::Node, ""), parts.as_flattened())
        };
        self.nodes.insert(node, whole);
        whole
    }
}
