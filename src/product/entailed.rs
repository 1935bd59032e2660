//! `reduce = "entailed"`: leaves each class its most specific superclasses, as the reasoner sees them.
//!
//! A first classification chooses what to leave out. One parent may lie below another only because
//! of the very statement that is chosen, so a second one, without them, shows which still follow.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};

use crate::edition::Inferences;
use crate::owl::{Decoder, Fingerprint, Identity};
use crate::rdf::reduction::{Edge, Reduction};
use crate::rdf::{Ontology, Statement, TermId, vocab};
use crate::reason::{Mode, Omission, Reasoner};
use crate::source::narrow;

/// Under this, each expression gets a name for the reasoner to classify. None is ever written.
const PROBES: &str = "urn:hootc:expression:";

/// A subclass statement, with a name at each end.
struct Link {
    statement: Statement,
    sub: TermId,
    sup: TermId,
    rank: Rank,
}

/// Of two parents that are equal, the one of the lesser rank stays.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    is_expression: bool,
    is_bare: bool,
    is_added: bool,
    fingerprint: Fingerprint,
}

pub(super) struct Redundant {
    pub(super) statements: Vec<Statement>,
    /// Whether the reasoner stopped at its budget, so that there may be more.
    pub(super) is_cut_short: bool,
}

/// The subclass statements that can go. `added` has the keys of those that no file states.
pub(super) fn redundant(
    ontology: &Ontology,
    added: &HashSet<[TermId; 4]>,
    mode: Mode,
) -> Redundant {
    let (probed, families) = probe(ontology, added);
    let order = Order::of(&probed, &HashSet::default(), mode);
    let mut is_cut_short = order.is_cut_short;
    let mut chosen = choose(order, &families);
    let gone = chosen.iter().map(|link| link.statement.key()).collect();

    // The saturation alone confirms nearly all.
    let mut redundant = Vec::new();
    let mut modes = vec![Mode::El, mode];
    modes.dedup();
    for mode in modes {
        if chosen.is_empty() {
            break;
        }
        let order = Order::of(&probed, &gone, mode);
        is_cut_short |= order.is_cut_short;
        let follows = order.follow(&chosen);
        let mut open = Vec::new();
        for (link, follows) in chosen.into_iter().zip(follows) {
            if follows {
                redundant.push(link.statement);
            } else {
                open.push(link);
            }
        }
        chosen = open;
    }
    Redundant {
        statements: redundant,
        is_cut_short,
    }
}

/// The ontology with names for the expressions to compare, and the links of each subclass by rank.
fn probe(ontology: &Ontology, added: &HashSet<[TermId; 4]>) -> (Ontology, Vec<Vec<Link>>) {
    let decoder = Decoder::from(ontology);
    let mut identity = Identity::within(decoder);
    let mut ends = |[sub, _, sup]: [TermId; 3]| [sub, sup].map(|end| identity.of_term(end));
    let annotated: HashSet<_> = decoder
        .annotated(vocab::SUBCLASS_OF)
        .map(&mut ends)
        .collect();

    let mut families: BTreeMap<Fingerprint, Vec<Link>> = BTreeMap::new();
    for &statement in ontology.graph.with_predicate(vocab::SUBCLASS_OF) {
        let [sub, _, sup] = statement.triple();
        if statement.graph != vocab::DEFAULT_GRAPH || ontology.terms.is_literal(sup) {
            continue;
        }
        let ends @ [of_sub, of_sup] = ends(statement.triple());
        let rank = Rank {
            is_expression: ontology.terms.is_blank(sup),
            is_bare: !annotated.contains(&ends),
            is_added: added.contains(&statement.key()),
            fingerprint: of_sup,
        };
        families.entry(of_sub).or_default().push(Link {
            statement,
            sub,
            sup,
            rank,
        });
    }

    let mut terms = ontology.terms.clone();
    let mut names: HashMap<Fingerprint, TermId> = HashMap::default();
    let mut probes = Vec::new();
    for family in families.values_mut() {
        family.sort_by_key(|link| (link.rank, link.statement.span));
        // With one parent there is no choice, unless that is a class equal to this one.
        if let [only] = &family[..]
            && (only.rank.is_expression || ontology.terms.is_blank(only.sub))
        {
            family.clear();
        }
        for link in family {
            for end in [&mut link.sub, &mut link.sup] {
                if !ontology.terms.is_blank(*end) {
                    continue;
                }
                let (node, count) = (*end, names.len());
                *end = *names.entry(identity.of_term(node)).or_insert_with(|| {
                    let subject = terms.iri(&format!("{PROBES}{count}"));
                    for (predicate, object) in
                        [(vocab::TYPE, vocab::CLASS), (vocab::EQUIVALENT_CLASS, node)]
                    {
                        probes.push(Statement {
                            subject,
                            predicate,
                            object,
                            ..link.statement
                        });
                    }
                    subject
                });
            }
        }
    }

    let mut kinds = ontology.kinds.clone();
    kinds.declare(&terms, &probes);
    probes.extend(ontology.graph.statements());
    (
        Ontology::of(terms, probes, kinds),
        families.into_values().collect(),
    )
}

/// The links that another link of the same subclass makes needless, or that join equal names.
///
/// A named parent gives way only to another, so that no class loses its place in the tree.
fn choose(mut graph: Order, families: &[Vec<Link>]) -> Vec<&Link> {
    let mut chosen = Vec::new();
    let mut questions = Vec::new();
    for family in families {
        // Two stand-ins for the subclass: one below the named parents, and one below all.
        let (below_names, below_all) = (graph.new_node(), graph.new_node());
        let mut parents = HashSet::default();
        let mut has_named_parent = false;
        for link in family.iter().filter(|link| link.sup != vocab::THING) {
            let parent = graph.node(link.sup);
            if parent == graph.node(link.sub) {
                let is_between_names =
                    link.statement.subject == link.sub && !link.rank.is_expression;
                if is_between_names {
                    chosen.push(link);
                }
            } else if !parents.insert(parent) {
                chosen.push(link);
            } else if link.rank.is_expression {
                questions.push((link, graph.add_edge(below_all, parent, Hold::Loose)));
            } else {
                has_named_parent = true;
                graph.add_edge(below_all, parent, Hold::Pinned);
                questions.push((link, graph.add_edge(below_names, parent, Hold::Loose)));
            }
        }
        if has_named_parent {
            chosen.extend(family.iter().filter(|link| link.sup == vocab::THING));
        }
    }

    let reduction = graph.reduction();
    questions.retain(|&(_, edge)| reduction.is_redundant(edge));
    chosen.extend(questions.into_iter().map(|(link, _)| link));
    chosen.retain(|link| link.rank.is_bare);
    chosen
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Hold {
    Pinned,
    Loose,
}

/// The hierarchy of the named classes, as a graph in which equal ones are one node.
#[derive(Default)]
struct Order {
    nodes: HashMap<TermId, u32>,
    count: usize,
    edges: Vec<Edge>,
    is_cut_short: bool,
}

impl Order {
    fn of(ontology: &Ontology, gone: &HashSet<[TermId; 4]>, mode: Mode) -> Self {
        let is_evidence =
            |one: &Statement| one.graph == vocab::DEFAULT_GRAPH && !gone.contains(&one.key());
        let reasoner = Reasoner::new(ontology, is_evidence, mode);
        let taxonomy = reasoner.taxonomy(Inferences::All);

        let is_open = |omission: &Omission<'_>| !matches!(omission, Omission::Axiom(..));
        let mut order = Self {
            is_cut_short: reasoner.omissions().iter().any(is_open),
            ..Self::default()
        };
        for classes in taxonomy.equivalences() {
            let node = order.new_node();
            order
                .nodes
                .extend(classes.iter().map(|&class| (class, node)));
        }
        for (children, parents) in taxonomy.direct() {
            if let ([child, ..], [parent, ..]) = (children, parents) {
                let (child, parent) = (order.node(*child), order.node(*parent));
                order.add_edge(child, parent, Hold::Pinned);
            }
        }
        order
    }

    /// For each link, whether the hierarchy has it.
    fn follow(mut self, links: &[&Link]) -> Vec<bool> {
        let mut questions = Vec::new();
        for link in links {
            let (sub, sup) = (self.node(link.sub), self.node(link.sup));
            if sub == sup || link.sup == vocab::THING {
                questions.push(None);
                continue;
            }
            let stand_in = self.new_node();
            self.add_edge(stand_in, sub, Hold::Pinned);
            questions.push(Some(self.add_edge(stand_in, sup, Hold::Loose)));
        }
        let reduction = self.reduction();
        let questions = questions.into_iter();
        questions
            .map(|edge| edge.is_none_or(|edge| reduction.is_redundant(edge)))
            .collect()
    }

    fn new_node(&mut self) -> u32 {
        self.count += 1;
        narrow(self.count - 1)
    }

    fn node(&mut self, class: TermId) -> u32 {
        if let Some(&node) = self.nodes.get(&class) {
            return node;
        }
        let node = self.new_node();
        self.nodes.insert(class, node);
        node
    }

    fn add_edge(&mut self, from: u32, to: u32, hold: Hold) -> usize {
        let is_pinned = hold == Hold::Pinned;
        self.edges.push(Edge {
            from,
            to,
            is_pinned,
        });
        self.edges.len() - 1
    }

    fn reduction(self) -> Reduction {
        Reduction::new(self.count, self.edges)
    }
}
