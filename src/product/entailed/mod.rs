//! `reduce = "entailed"`: leaves each class its most specific superclasses, as the reasoner sees them.
//!
//! A first classification chooses what to leave out. One parent may lie below another only because
//! of the very statement that is chosen, so a second one, without them, shows which still follow.
//! The saturation does both, and then the tableau does both for what is left.

mod order;
mod questions;

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};

use self::order::{Hold, Order};
use self::questions::Questions;
use crate::owl::{Decoder, Fingerprint, Identity};
use crate::rdf::{Ontology, Statement, TermId, Terms, vocab};
use crate::reason::{Entity, Mode, Omission, Reasoner};

/// Under this, each expression gets a name for the saturation to classify. None is ever written.
const PROBES: &str = "urn:hootc:expression:";

/// The questions about a class grow with the square of its parents. Past this many, only the
/// saturation compares its expressions.
const COMPARED_PARENTS: usize = 64;

/// A subclass statement, with a name at each end.
#[derive(Clone, Copy)]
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

#[derive(Default)]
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
    let (probed, mut families) = probe(ontology, added);
    let mut redundant = Redundant::default();
    let first = redundant.reason(&probed, &[], Mode::El);
    let is_in_el = first.omissions().is_empty();
    let chosen = choose(Order::of(&first), &families);
    drop(first);
    if !chosen.is_empty() {
        let follows = Order::of(&redundant.reason(&probed, &chosen, Mode::El)).follow(&chosen);
        redundant.confirm(&chosen, follows);
    }

    if mode != Mode::El && !is_in_el {
        let gone: HashSet<_> = redundant.statements.iter().map(Statement::key).collect();
        for family in &mut families {
            family.retain(|link| !gone.contains(&link.statement.key()));
        }
        redundant.add_by_tableau(ontology, &probed.terms, &families, mode);
    }
    redundant
}

impl Redundant {
    /// Reasons without the statements that are redundant so far, and without those of `chosen`.
    fn reason<'o>(&mut self, ontology: &'o Ontology, chosen: &[Link], mode: Mode) -> Reasoner<'o> {
        let chosen = chosen.iter().map(|link| &link.statement);
        let gone: HashSet<_> = chosen.chain(&self.statements).map(Statement::key).collect();
        let is_evidence =
            |one: &Statement| one.graph == vocab::DEFAULT_GRAPH && !gone.contains(&one.key());
        let reasoner = Reasoner::new(ontology, is_evidence, mode);

        let is_open = |omission: &Omission<'_>| !matches!(omission, Omission::Axiom(..));
        self.is_cut_short |= reasoner.omissions().iter().any(is_open);
        reasoner
    }

    fn confirm(&mut self, chosen: &[Link], follows: impl IntoIterator<Item = bool>) {
        for (link, follows) in chosen.iter().zip(follows) {
            if follows {
                self.statements.push(link.statement);
            }
        }
    }

    /// Names for the expressions would bear on every test of the tableau. So it classifies the
    /// named parents only, and is asked of each expression whether the other parents imply it.
    fn add_by_tableau(
        &mut self,
        ontology: &Ontology,
        terms: &Terms,
        families: &[Vec<Link>],
        mode: Mode,
    ) {
        let mut questions = Questions::new(terms);
        let mut asked = Vec::new();
        for family in families
            .iter()
            .filter(|family| family.len() <= COMPARED_PARENTS)
        {
            for link in family {
                if family.len() > 1 && link.rank.is_expression && link.rank.is_bare {
                    let others = family.iter().filter(|other| other.rank != link.rank);
                    let others = others.map(|other| other.statement.object);
                    asked.push((link, questions.ask(others, &link.statement)));
                }
            }
        }
        let questioned = questions.added_to(ontology);
        let reasoner = self.reason(&questioned, &[], mode);
        // Anything follows from a contradiction, and dropping it all would only hide the cause.
        if reasoner.is_inconsistent() {
            return;
        }

        let mut named = families.to_vec();
        for family in &mut named {
            family.retain(|link| !link.rank.is_expression);
        }
        let mut chosen = choose(Order::of(&reasoner), &named);
        let failing: HashSet<Entity> = reasoner.failing().collect();
        let fails = |class| failing.contains(&Entity::Class(class));
        asked.retain(|&(link, question)| fails(question) && !fails(link.sub));
        chosen.extend(asked.into_iter().map(|(link, _)| link));
        if chosen.is_empty() {
            return;
        }

        let mut questions = Questions::new(terms);
        let mut asked = Vec::new();
        for Link { statement, .. } in &chosen {
            asked.push(Entity::Class(questions.ask([statement.subject], statement)));
        }
        let questioned = questions.added_to(ontology);
        let failing: HashSet<Entity> = self.reason(&questioned, &chosen, mode).failing().collect();
        self.confirm(
            &chosen,
            asked.iter().map(|question| failing.contains(question)),
        );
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
fn choose(mut graph: Order, families: &[Vec<Link>]) -> Vec<Link> {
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
    chosen.into_iter().copied().collect()
}
