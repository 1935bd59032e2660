//! The one notion of "the same": two axioms or expressions are if their fingerprints are equal.
//!
//! That is OWL's structural equivalence. The order of a set's members means nothing, nor does the way
//! in which RDF happens to spell a construct: `owl:members` or `owl:distinctMembers`, `1` or
//! `"1"^^xsd:nonNegativeInteger`, a shared node or a copy.

use foldhash::{HashMap, HashSet};
use smallvec::SmallVec;
use xxhash_rust::xxh3::{xxh3_128, xxh3_128_with_seed};

use super::{Axiom, Construct, Decoder, Expression, Keyword, Operand, Role, count_digits};
use crate::limits;
use crate::rdf::{Layout, Statement, Suffix, Term, TermId, vocab};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Fingerprint(u128);

/// Hashes of different kinds of thing start from different seeds.
#[derive(Clone, Copy)]
enum Seed {
    Iri = 1,
    Label,
    Text,
    Language,
    Count,
    List,
    Node,
    Triple,
    Keyword,
}

impl Fingerprint {
    fn of_text(seed: Seed, text: &str) -> Self {
        Self(xxh3_128_with_seed(text.as_bytes(), seed as u64))
    }

    /// Of this and then each of `parts`.
    pub(crate) fn then(self, parts: &[Self]) -> Self {
        let mut hash = self.0;
        for part in parts {
            hash = xxh3_128([hash.to_le_bytes(), part.0.to_le_bytes()].as_flattened());
        }
        Self(hash)
    }

    /// Enough hexadecimal digits for a person to tell two apart.
    pub(crate) fn short(self) -> String {
        format!("{:08x}", self.0 >> 96)
    }
}

/// Makes fingerprints, and remembers those of blank nodes.
pub(crate) struct Identity<'a> {
    decoder: Decoder<'a>,
    /// With a layout, terms go by their content, so fingerprints compare between graphs. Without
    /// one they go by their ids.
    layout: Option<&'a Layout<'a>>,
    nodes: HashMap<TermId, Fingerprint>,
    list_cells: HashSet<TermId>,
    representatives: HashMap<Fingerprint, TermId>,
}

impl<'a> Identity<'a> {
    /// For comparisons within one graph. Each blank node that is no expression differs from all others.
    pub(crate) fn within(decoder: Decoder<'a>) -> Self {
        Self {
            decoder,
            layout: None,
            nodes: HashMap::default(),
            list_cells: HashSet::default(),
            representatives: HashMap::default(),
        }
    }

    /// For comparisons between graphs, whatever their formats, order and blank node labels.
    pub(crate) fn portable(layout: &'a Layout<'a>) -> Self {
        Self {
            layout: Some(layout),
            ..Self::within(layout.into())
        }
    }

    /// The first node that was asked about of all that stand for the same expression. Any other term
    /// represents itself.
    pub(crate) fn representative(&mut self, term: TermId) -> TermId {
        if !self.decoder.terms.is_blank(term) {
            return term;
        }
        let fingerprint = self.of_term(term);
        *self.representatives.entry(fingerprint).or_insert(term)
    }

    pub(crate) fn of_axiom(&mut self, axiom: &Axiom) -> Fingerprint {
        self.construct(&Construct::of_axiom(self.decoder, axiom), 0)
    }

    /// Of the axiom of which this is the main triple, or else of the triple as it stands.
    pub(crate) fn of_triple(&mut self, triple: [TermId; 3]) -> Fingerprint {
        if let Some(axiom) = self.decoder.axiom_of_triple(triple) {
            return self.of_axiom(&axiom);
        }
        let parts = triple.map(|term| self.of_term(term));
        Fingerprint::of_text(Seed::Triple, "").then(&parts)
    }

    /// Of a name, a literal, an expression, or all that is said about another blank node.
    pub(crate) fn of_term(&mut self, term: TermId) -> Fingerprint {
        self.term(term, 0)
    }

    /// Of some statements about one node, in any order.
    pub(crate) fn of_description<'s>(
        &mut self,
        statements: impl Iterator<Item = &'s Statement>,
    ) -> Fingerprint {
        self.description(statements, 0)
    }

    /// Whether a fingerprint so far has taken in this blank node.
    pub(crate) fn covers(&self, node: TermId) -> bool {
        self.nodes.contains_key(&node) || self.list_cells.contains(&node)
    }

    fn construct(&mut self, construct: &Construct, depth: usize) -> Fingerprint {
        let keyword = construct.keyword.for_objects();
        let mut operands = &construct.operands[..];
        // `min 2 owl:Thing` is `min 2`.
        if let [
            Operand::Term(Role::Count, _),
            _,
            Operand::Term(_, vocab::THING | vocab::LITERAL),
        ] = operands
        {
            operands = &operands[..2];
        }

        let mut parts: SmallVec<[Fingerprint; 4]> = operands
            .iter()
            .map(|operand| self.operand(operand, depth))
            .collect();
        if let Some(start) = keyword.set_starts_at() {
            let mut set: SmallVec<[Fingerprint; 4]> = parts.drain(start..).collect();
            set.sort_unstable();
            // `A` is disjoint with itself only if it is listed twice.
            if !matches!(keyword, Keyword::DisjointClasses | Keyword::DisjointUnion) {
                set.dedup();
            }
            parts.extend(set);
        }
        Fingerprint::of_text(Seed::Keyword, keyword.name()).then(&parts)
    }

    fn operand(&mut self, operand: &Operand, depth: usize) -> Fingerprint {
        match *operand {
            Operand::Term(Role::Count, count) => {
                Fingerprint::of_text(Seed::Count, count_digits(self.decoder.terms.text(count)))
            }
            Operand::Term(_, term) => self.term(term, depth),
            Operand::Nested(ref construct) => self.construct(construct, depth),
        }
    }

    fn term(&mut self, term: TermId, depth: usize) -> Fingerprint {
        let terms = self.decoder.terms;
        if terms.is_blank(term) {
            return self.blank(term, depth);
        }
        if self.layout.is_none() {
            return Fingerprint(term.index() as u128);
        }
        let Term::Literal(literal) = terms.get(term) else {
            return Fingerprint::of_text(Seed::Iri, terms.text(term));
        };
        let suffix = match literal.suffix {
            Suffix::Plain => Fingerprint::of_text(Seed::Language, ""),
            Suffix::Language(language) => Fingerprint::of_text(Seed::Language, language),
            Suffix::Datatype(datatype) => self.term(datatype, depth),
        };
        Fingerprint::of_text(Seed::Text, literal.text).then(&[suffix])
    }

    fn blank(&mut self, node: TermId, depth: usize) -> Fingerprint {
        if let Some(&known) = self.nodes.get(&node) {
            return known;
        }
        // A layout's label is a stricter hash of the node: of its place as well as its content.
        let itself = match self.layout {
            Some(layout) => Fingerprint::of_text(Seed::Label, &layout.blank_label(node)),
            None => Fingerprint(node.index() as u128),
        };
        if depth > limits::NESTING {
            return itself;
        }

        let content = match (self.decoder.expression(node), self.layout) {
            (Some(expression), _) => Content::Expression(expression),
            (None, Some(layout)) => match layout.plain_list(node) {
                Some(cells) => Content::List(cells),
                // A node that several statements share is more than what is said about it.
                None if layout.uses(node) > 0 && !layout.is_inline(node) => return itself,
                None => Content::Statements,
            },
            (None, None) => return itself,
        };

        // A cycle that leads back here finds the node itself.
        self.nodes.insert(node, itself);
        let whole = self.content(node, content, depth + 1);
        self.nodes.insert(node, whole);
        whole
    }

    fn content(&mut self, node: TermId, content: Content, depth: usize) -> Fingerprint {
        let graph = self.decoder.graph;
        match content {
            Content::Expression(expression) => {
                let operand = self.decoder.operand(&expression, Role::Class);
                self.operand(&operand, depth)
            }
            Content::List(cells) => {
                let members = cells
                    .iter()
                    .flat_map(|&cell| graph.objects(cell, vocab::FIRST));
                let parts: Vec<Fingerprint> =
                    members.map(|member| self.term(member, depth)).collect();
                self.list_cells.extend(cells);
                Fingerprint::of_text(Seed::List, "").then(&parts)
            }
            Content::Statements => self.description(graph.about(node).iter(), depth),
        }
    }

    fn description<'s>(
        &mut self,
        statements: impl Iterator<Item = &'s Statement>,
        depth: usize,
    ) -> Fingerprint {
        let mut parts = Vec::new();
        for statement in statements {
            let said = [statement.predicate, statement.object, statement.graph];
            parts.push(said.map(|term| self.term(term, depth)));
        }
        parts.sort_unstable();
        Fingerprint::of_text(Seed::Node, "").then(parts.as_flattened())
    }
}

/// What a blank node's fingerprint is made of.
enum Content {
    Expression(Expression),
    /// The cells of a list.
    List(Vec<TermId>),
    Statements,
}
