//! What every writer shares: the order of subjects and statements, and which blank nodes are
//! written in place.

use std::cmp::Ordering;

use rayon::prelude::*;

use super::{
    Graph, KindTable, ListEnd, PredicateOrder, PrefixMap, Statement, Suffix, TermId, Terms,
    blank_names, section, vocab,
};
use crate::source::narrow;

/// Blank nodes are written in place down to this depth, so that writers may recurse and readers can follow.
const INLINE_DEPTH: usize = 32;
/// How far a list is followed that may turn out to be none, since each of its cells is then tried in turn.
const UNTIDY_CELLS: usize = 1000;

/// How a blank node is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Placement {
    Named,
    Inline,
    /// In place, as the cell of a proper list.
    List,
}

/// A graph laid out for writing. Its order depends on content alone.
#[derive(Debug)]
pub(crate) struct Layout<'a> {
    pub(crate) terms: &'a Terms,
    pub(crate) graph: &'a Graph,
    pub(crate) prefixes: &'a PrefixMap,
    /// What this graph itself declares.
    pub(crate) kinds: KindTable,
    project_kinds: Option<&'a KindTable>,
    predicate_order: &'a PredicateOrder,
    /// The place of each IRI in alphabetical order.
    ranks: Vec<u32>,
    blank_names: Vec<u64>,
    /// How many statements have each term as their object or graph, up to 255.
    uses: Vec<u8>,
    placements: Vec<Placement>,
    blocks: Vec<(TermId, TermId)>,
}

impl<'a> Layout<'a> {
    pub(crate) fn new(terms: &'a Terms, graph: &'a Graph, prefixes: &'a PrefixMap) -> Self {
        let place_nodes = || {
            let mut layout = Self {
                terms,
                graph,
                prefixes,
                kinds: KindTable::new(terms, graph.statements()),
                project_kinds: None,
                predicate_order: PredicateOrder::NONE,
                ranks: alphabetical_ranks(terms),
                blank_names: Vec::new(),
                uses: Vec::new(),
                placements: Vec::new(),
                blocks: Vec::new(),
            };
            layout.place_blank_nodes();
            layout
        };
        let (blank_names, layout) = rayon::join(|| blank_names::hashes(terms, graph), place_nodes);
        let mut layout = Self {
            blank_names,
            ..layout
        };
        layout.order_blocks();
        layout
    }

    /// Lets a writer know what the project's other files declare.
    pub(crate) fn within_project(self, kinds: &'a KindTable) -> Self {
        Self {
            project_kinds: Some(kinds),
            ..self
        }
    }

    pub(crate) fn with_predicate_order(self, predicate_order: &'a PredicateOrder) -> Self {
        Self {
            predicate_order,
            ..self
        }
    }

    /// What this graph declares, and its imports too where they are known.
    pub(crate) fn known_kinds(&self) -> &KindTable {
        self.project_kinds.unwrap_or(&self.kinds)
    }

    /// Each graph and subject that is not written in place, in writing order: the default graph
    /// first, and in each graph the header, properties, classes, individuals and blank nodes.
    pub(crate) fn blocks(&self) -> &[(TermId, TermId)] {
        &self.blocks
    }

    /// A subject's statements in one graph, in writing order: types and labels first.
    pub(crate) fn statements(&self, graph: TermId, subject: TermId) -> Vec<&'a Statement> {
        let mut statements: Vec<&Statement> = self
            .graph
            .about(subject)
            .iter()
            .filter(|statement| statement.graph == graph)
            .collect();
        let key = |statement: &Statement| {
            (
                self.predicate_order.place(statement.predicate),
                self.ranks[statement.predicate.index()],
            )
        };
        statements.sort_unstable_by(|a, b| {
            key(a)
                .cmp(&key(b))
                .then_with(|| self.compare(a.object, b.object))
        });
        statements
    }

    /// Visits a block's statements, and after them those of the nodes that are written within it.
    pub(crate) fn for_each_statement(
        &self,
        (graph, subject): (TermId, TermId),
        visit: &mut dyn FnMut(&'a Statement),
    ) {
        let mut pending = vec![subject];
        while let Some(subject) = pending.pop() {
            let statements = self.statements(graph, subject);
            pending.extend(
                statements
                    .iter()
                    .rev()
                    .map(|statement| statement.object)
                    .filter(|&object| self.is_inline(object)),
            );
            statements.into_iter().for_each(&mut *visit);
        }
    }

    /// IRIs, then literals, then blank nodes, each by content.
    pub(crate) fn compare(&self, a: TermId, b: TermId) -> Ordering {
        let key = |term: TermId| match self.terms.literal(term) {
            Some(literal) => match literal.suffix {
                Suffix::Plain => (1, 0, literal.text, ""),
                Suffix::Language(language) => (1, 0, literal.text, language),
                Suffix::Datatype(datatype) => (1, 0, literal.text, self.terms.text(datatype)),
            },
            None if self.terms.is_iri(term) => (0, u64::from(self.ranks[term.index()]), "", ""),
            None => (2, self.blank_names[term.index()], "", ""),
        };
        key(a).cmp(&key(b))
    }

    /// A blank node's label, without `_:`.
    pub(crate) fn blank_label(&self, node: TermId) -> String {
        format!("b{:016x}", self.blank_names[node.index()])
    }

    /// How many statements have the term as their object or their graph, up to 255.
    pub(crate) fn uses(&self, term: TermId) -> u8 {
        self.uses[term.index()]
    }

    /// Whether the term is a blank node that is written in place, at its one use. All its
    /// statements are then in the graph of that use.
    pub(crate) fn is_inline(&self, term: TermId) -> bool {
        self.placements[term.index()] != Placement::Named
    }

    /// Whether a block's subject is a blank node that needs no name, since nothing else mentions it.
    pub(crate) fn is_anonymous(&self, subject: TermId) -> bool {
        let about = self.graph.about(subject);
        self.terms.is_blank(subject)
            && self.uses(subject) == 0
            && about
                .iter()
                .all(|statement| statement.graph == about[0].graph)
    }

    /// The members, if the term heads a list whose cells are all in place and say nothing else.
    pub(crate) fn inline_list(&self, term: TermId) -> Option<Vec<TermId>> {
        match self.placements[term.index()] {
            Placement::List => self.graph.list(term),
            Placement::Named | Placement::Inline => None,
        }
    }

    /// The cells of a list, if they say nothing else. Unlike in [`Self::inline_list`], the head may be
    /// shared, and a cell may have the type `rdf:List`, as the OWL API gives it.
    pub(crate) fn plain_list(&self, head: TermId) -> Option<Vec<TermId>> {
        // Each use costs a walk along the list.
        if head == vocab::NIL || !(1..u8::MAX).contains(&self.uses(head)) {
            return None;
        }
        let is_tidy = self.placements[head.index()] == Placement::List;
        let mut walk = self.graph.cells(head);
        let mut cells = Vec::new();
        for cell in walk.by_ref() {
            let about = self.graph.about(cell).iter();
            let parts =
                about.filter(|part| (part.predicate, part.object) != (vocab::TYPE, vocab::LIST));
            let is_plain = self.terms.is_blank(cell)
                && (cell == head || self.uses(cell) == 1)
                && parts
                    .map(|part| part.predicate)
                    .eq([vocab::FIRST, vocab::REST]);
            if !is_plain || (!is_tidy && cells.len() == UNTIDY_CELLS) {
                return None;
            }
            cells.push(cell);
        }
        (walk.end() == ListEnd::Nil).then_some(cells)
    }

    fn place_blank_nodes(&mut self) {
        let (terms, graph) = (self.terms, self.graph);
        self.uses = vec![0; terms.len()];
        self.placements = vec![Placement::Named; terms.len()];
        for statement in graph.statements() {
            for term in [statement.object, statement.graph] {
                self.uses[term.index()] = self.uses[term.index()].saturating_add(1);
            }
        }

        let mut can_inline = vec![false; terms.len()];
        for link in graph
            .statements()
            .iter()
            .filter(|link| terms.is_blank(link.object) && self.uses(link.object) == 1)
        {
            can_inline[link.object.index()] = graph
                .about(link.object)
                .iter()
                .all(|statement| statement.graph == link.graph);
        }
        let cell_rest = |node: TermId| match graph.about(node) {
            [first, rest]
                if can_inline[node.index()]
                    && (first.predicate, rest.predicate) == (vocab::FIRST, vocab::REST) =>
            {
                Some(rest.object)
            }
            _ => None,
        };

        // The walk starts at the named subjects. It never enters a cycle of blank nodes, which so keep their names.
        let mut pending: Vec<(TermId, usize)> = Vec::new();
        let mut is_broken_list = vec![false; terms.len()];
        for about in graph
            .subjects()
            .filter(|about| !can_inline[about[0].subject.index()])
        {
            pending.push((about[0].subject, 0));
            while let Some((parent, depth)) = pending.pop() {
                for child in graph
                    .about(parent)
                    .iter()
                    .map(|statement| statement.object)
                    .filter(|child| can_inline[child.index()])
                {
                    if self.is_inline(child) {
                        continue;
                    }
                    if depth == INLINE_DEPTH {
                        pending.push((child, 0));
                        continue;
                    }

                    let start = Some(child).filter(|child| !is_broken_list[child.index()]);
                    let cells: Vec<TermId> =
                        std::iter::successors(start, |&cell| cell_rest(cell)).collect();
                    if let Some((&vocab::NIL, cells)) = cells.split_last() {
                        for &cell in cells {
                            self.placements[cell.index()] = Placement::List;
                            pending.push((cell, depth + 1));
                        }
                    } else {
                        for cell in cells.iter().rev().skip(1) {
                            is_broken_list[cell.index()] = true;
                        }
                        self.placements[child.index()] = Placement::Inline;
                        pending.push((child, depth + 1));
                    }
                }
            }
        }
    }

    fn order_blocks(&mut self) {
        let mut blocks: Vec<(TermId, TermId)> = Vec::new();
        for statement in self
            .graph
            .statements()
            .iter()
            .filter(|statement| !self.is_inline(statement.subject))
        {
            if blocks.last() != Some(&(statement.graph, statement.subject)) {
                blocks.push((statement.graph, statement.subject));
            }
        }
        let key = |term: TermId| {
            if self.terms.is_iri(term) {
                (false, u64::from(self.ranks[term.index()]))
            } else {
                (true, self.blank_names[term.index()])
            }
        };
        let keyed = blocks.into_par_iter().map(|(graph, subject)| {
            // An annotated axiom follows the term that it is about.
            let owner = if self.terms.is_blank(subject)
                && let Some(source) = self.graph.object(subject, vocab::ANNOTATED_SOURCE)
                && self.terms.is_iri(source)
            {
                source
            } else {
                subject
            };
            let place = (key(graph), self.section(owner), key(owner), key(subject));
            (place, (graph, subject))
        });
        let mut keyed: Vec<_> = keyed.collect();
        keyed.par_sort_unstable();
        self.blocks = keyed.into_iter().map(|(_, block)| block).collect();
        self.blocks.dedup();
    }

    /// A key that puts named terms in the order of [`Self::blocks`].
    pub(crate) fn order_of(&self, name: TermId) -> impl Ord + Send + use<> {
        (self.section(name), self.ranks[name.index()])
    }

    fn section(&self, subject: TermId) -> usize {
        section(subject, self.terms, &self.kinds)
    }
}

fn alphabetical_ranks(terms: &Terms) -> Vec<u32> {
    let mut iris: Vec<(&str, TermId)> = terms
        .ids()
        .filter(|&term| terms.is_iri(term))
        .map(|term| (terms.text(term), term))
        .collect();
    iris.par_sort_unstable();
    let mut ranks = vec![0; terms.len()];
    for (rank, (_, term)) in iris.into_iter().enumerate() {
        ranks[term.index()] = narrow(rank);
    }
    ranks
}
