//! Names blank nodes by their content and place, so that neither source order nor source labels
//! reach the output.
//!
//! Nearly all blank nodes hang in trees, which one pass up and one pass down name. The rest (shared
//! nodes, cycles, names of graphs) are told apart by colour refinement.

use foldhash::{HashMap, HashSet, HashSetExt};
use petgraph::unionfind::UnionFind;
use rayon::prelude::*;
use xxhash_rust::xxh3::{xxh3_64, xxh3_64_with_seed};

use super::{Graph, LEAST_SHARED, Statement, Suffix, Term, TermId, Terms};

/// Statement visits that refinement may spend, besides [`STEPS_PER_STATEMENT`] for each. Past that,
/// remaining ties fall in the order of the sources, which is still the same on every run.
const STEPS: usize = 4_000_000;
const STEPS_PER_STATEMENT: usize = 64;

pub(super) fn mix(parts: &[u64]) -> u64 {
    parts
        .iter()
        .fold(0, |hash, part| xxh3_64_with_seed(&part.to_le_bytes(), hash))
}

/// A hash of an IRI or a literal that is the same on every machine.
fn content_hash(terms: &Terms, term: TermId) -> u64 {
    match terms.get(term) {
        Term::Iri(iri) => xxh3_64(iri.as_bytes()),
        Term::Blank => 0,
        Term::Literal(literal) => {
            let suffix = match literal.suffix {
                Suffix::Plain => "",
                Suffix::Language(language) => language,
                Suffix::Datatype(datatype) => terms.text(datatype),
            };
            xxh3_64_with_seed(literal.text.as_bytes(), xxh3_64(suffix.as_bytes()))
        }
    }
}

/// At each term's index, the hash of an IRI or a literal, and a distinct name for a blank node of the graph.
pub(super) fn hashes(terms: &Terms, graph: &Graph) -> Vec<u64> {
    let indices = (0..terms.len()).into_par_iter().with_min_len(LEAST_SHARED);
    let content = indices.map(|index| content_hash(terms, TermId::new(index)));
    let mut namer = Namer {
        terms,
        graph,
        hashes: content.collect(),
        taken: HashSet::with_capacity(terms.ids().filter(|&term| terms.is_blank(term)).count()),
        ties: HashMap::default(),
    };

    let components = namer.components();

    let mut order = Vec::new();
    let mut tangled: Vec<(u32, &Statement)> = Vec::new();
    let mut is_named = vec![false; terms.len()];
    let mut mentions = 0;
    for statement in graph.statements() {
        let Some(node) = namer.blanks(statement).next() else {
            continue;
        };
        mentions += 1;
        let component = components.joined.find(node.0);
        if !components.is_tree[component as usize] {
            tangled.push((component, statement));
        } else if components.is_root(statement, terms) && !is_named[component as usize] {
            is_named[component as usize] = true;
            namer.name_tree(statement, &mut order);
        }
    }

    tangled.sort_by_key(|&(component, _)| component);
    let mut budget = STEPS + STEPS_PER_STATEMENT * mentions;
    for component in tangled.chunk_by(|a, b| a.0 == b.0) {
        let statements: Vec<&Statement> =
            component.iter().map(|&(_, statement)| statement).collect();
        namer.name_by_refinement(&statements, &mut budget);
    }
    namer.hashes
}

/// The sets of blank nodes that statements join.
struct Components {
    joined: UnionFind<u32>,
    /// How many statements have each term as their object, up to 255.
    uses: Vec<u8>,
    /// By the node that stands for a set: whether the set has a root, no shared node and no name of a graph.
    is_tree: Vec<bool>,
}

impl Components {
    /// Whether a statement leads into a set from outside, or is about a node that nothing uses.
    fn is_root(&self, statement: &Statement, terms: &Terms) -> bool {
        !terms.is_blank(statement.subject) || self.uses[statement.subject.index()] == 0
    }
}

struct Namer<'a> {
    terms: &'a Terms,
    graph: &'a Graph,
    /// The content hash of each IRI and literal; the colour, then the name, of a blank node.
    hashes: Vec<u64>,
    taken: HashSet<u64>,
    /// How many nodes have asked for each name that was taken.
    ties: HashMap<u64, u64>,
}

impl<'a> Namer<'a> {
    fn blanks(&self, statement: &Statement) -> impl Iterator<Item = TermId> + use<'a> {
        let terms = self.terms;
        [statement.subject, statement.object, statement.graph]
            .into_iter()
            .filter(move |&term| terms.is_blank(term))
    }

    fn components(&self) -> Components {
        let (terms, graph) = (self.terms, self.graph);
        let mut components = Components {
            joined: UnionFind::new(terms.len()),
            uses: vec![0; terms.len()],
            is_tree: vec![false; terms.len()],
        };
        for statement in graph.statements() {
            let mut blanks = self.blanks(statement);
            let Some(first) = blanks.next() else { continue };
            for other in blanks {
                components.joined.union(first.0, other.0);
            }
            let uses = &mut components.uses[statement.object.index()];
            *uses = uses.saturating_add(1);
        }

        let mut with_sharing = Vec::new();
        for statement in graph.statements() {
            let Some(node) = self.blanks(statement).next() else {
                continue;
            };
            let component = components.joined.find_mut(node.0) as usize;
            components.is_tree[component] |= components.is_root(statement, terms);
            let is_shared =
                terms.is_blank(statement.object) && components.uses[statement.object.index()] > 1;
            if is_shared || terms.is_blank(statement.graph) {
                with_sharing.push(component);
            }
        }
        for component in with_sharing {
            components.is_tree[component] = false;
        }
        components
    }

    fn hash(&self, terms: &[TermId]) -> u64 {
        terms.iter().fold(0, |hash, term| {
            xxh3_64_with_seed(&self.hashes[term.index()].to_le_bytes(), hash)
        })
    }

    /// Nodes that ask for one name are alike, so it does not matter which of them comes first.
    fn claim(&mut self, wanted: u64) -> u64 {
        let mut name = wanted;
        while !self.taken.insert(name) {
            let tie = self.ties.entry(wanted).or_default();
            *tie += 1;
            name = mix(&[wanted, *tie]);
        }
        name
    }

    /// `root` is the statement that leads into the tree, or else one about its top node.
    fn name_tree(&mut self, root: &'a Statement, order: &mut Vec<(TermId, Option<&'a Statement>)>) {
        order.clear();
        order.push(if self.terms.is_blank(root.subject) {
            (root.subject, None)
        } else {
            (root.object, Some(root))
        });
        let mut next = 0;
        while let Some(&(node, _)) = order.get(next) {
            let children = self
                .graph
                .about(node)
                .iter()
                .filter(|statement| self.terms.is_blank(statement.object));
            order.extend(children.map(|statement| (statement.object, Some(statement))));
            next += 1;
        }

        // Upward, each node is hashed by its content.
        for &(node, _) in order.iter().rev() {
            let parts = self
                .graph
                .about(node)
                .iter()
                .map(|statement| self.hash(&statement.key()[1..]));
            self.hashes[node.index()] = parts.fold(1, u64::wrapping_add);
        }

        // Downward, each is named by that and by the statement that leads to it.
        for &(node, link) in &*order {
            let wanted = link.map_or_else(|| self.hash(&[node]), |link| self.hash(&link.key()));
            self.hashes[node.index()] = self.claim(wanted);
        }
    }

    fn name_by_refinement(&mut self, statements: &[&Statement], budget: &mut usize) {
        let mut nodes: Vec<TermId> = statements
            .iter()
            .flat_map(|statement| self.blanks(statement))
            .collect();
        nodes.sort_unstable();
        nodes.dedup();
        self.refine(&mut nodes, statements, budget);

        // A tie is broken by giving one of its nodes a colour of its own.
        while *budget > 0 {
            let same_colour =
                |pair: &&[TermId]| self.hashes[pair[0].index()] == self.hashes[pair[1].index()];
            let Some(&[chosen, _]) = nodes.windows(2).find(same_colour) else {
                break;
            };
            self.hashes[chosen.index()] = self.hash(&[chosen]);
            self.refine(&mut nodes, statements, budget);
        }

        let whole = statements
            .iter()
            .map(|statement| self.hash(&statement.key()))
            .fold(0, u64::wrapping_add);
        let whole = self.claim(whole);
        for node in nodes {
            self.hashes[node.index()] = self.claim(mix(&[whole, self.hashes[node.index()]]));
        }
    }

    /// Recolours each node by its statements until no more are told apart. Leaves `nodes` in colour order.
    fn refine(&mut self, nodes: &mut [TermId], statements: &[&Statement], budget: &mut usize) {
        let mut colours = 0;
        loop {
            let mut sums: HashMap<TermId, u64> = HashMap::default();
            for statement in statements {
                let hash = self.hash(&statement.key());
                for (place, term) in (0..)
                    .zip(statement.key())
                    .filter(|&(_, term)| self.terms.is_blank(term))
                {
                    let sum = sums.entry(term).or_default();
                    *sum = sum.wrapping_add(mix(&[hash, place]));
                }
            }
            for (node, sum) in sums {
                self.hashes[node.index()] = mix(&[self.hashes[node.index()], sum]);
            }
            nodes.sort_unstable_by_key(|&node| (self.hashes[node.index()], node));
            let now = nodes
                .chunk_by(|a, b| self.hashes[a.index()] == self.hashes[b.index()])
                .count();
            *budget = budget.saturating_sub(statements.len());
            if now == colours || now == nodes.len() || *budget == 0 {
                return;
            }
            colours = now;
        }
    }
}
