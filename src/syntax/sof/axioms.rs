//! Finds the axioms in a graph that SOF can hold, and spells their operands.

use std::collections::BTreeSet;

use smallvec::{SmallVec, smallvec};

use super::spell::Speller;
use super::{Axiom, Entity, Kind, Notation, keys};
use crate::rdf::{KindTable, Kinds, Layout, Statement, TermId, vocab};
use crate::syntax::coverage::Coverage;
use crate::syntax::manchester::{self, Printer, Reading, Setting, Sort};

pub(super) struct Axioms<'a> {
    /// In an order that depends on their text alone.
    pub(super) all: BTreeSet<Axiom<String>>,
    pub(super) speller: Speller<'a>,
    pub(super) coverage: Coverage<'a>,
}

impl<'a> Axioms<'a> {
    pub(super) fn new(layout: &'a Layout<'a>, notation: Notation) -> Self {
        let mut axioms = Self {
            all: BTreeSet::new(),
            speller: Speller::new(layout),
            coverage: Coverage::new(layout),
        };
        let statements = layout.graph.statements();
        let is_declared = |statement: &&Statement| {
            statement.predicate == vocab::TYPE && is_property(layout, statement.subject)
        };
        let is_written = |statement: &Statement| {
            statement.object == vocab::OBJECT_PROPERTY || keys::is_characteristic(statement.object)
        };
        let declarations: Vec<Statement> = statements
            .iter()
            .filter(is_declared)
            .copied()
            .filter(is_written)
            .collect();
        let kinds = KindTable::new(layout.terms, &declarations);
        for statement in statements {
            let mut finder = Finder {
                layout,
                kinds: &kinds,
                parts: Vec::new(),
                is_exact: true,
            };
            if let Some(axiom) = finder
                .axiom(statement)
                .filter(|axiom| finder.fits(axiom, notation))
            {
                axioms.add(&axiom, statement, &finder);
            }
        }
        axioms
    }

    fn add(&mut self, axiom: &Axiom<TermId>, statement: &Statement, finder: &Finder<'_>) {
        let name = |term| self.speller.name(term);
        let printer = Printer::new(finder.layout.terms, finder.layout.graph, &name);
        let spelt = Axiom {
            kind: axiom.kind,
            operands: axiom
                .operands
                .iter()
                .map(|&term| printer.print(term))
                .collect(),
        };
        if !self.speller.keep(!self.all.contains(&spelt)) {
            return;
        }
        self.all.insert(spelt);
        // A node that two axioms share is read back as two nodes.
        let is_exact =
            finder.is_exact && !finder.parts.iter().any(|part| self.coverage.holds(part));
        for part in finder.parts.iter().chain([statement]) {
            if is_exact {
                self.coverage.hold(part.triple());
            } else {
                self.coverage.respell(part.triple());
            }
        }
    }
}

/// SOF has only object properties. One of no declared sort is taken to be one.
fn is_property(layout: &Layout<'_>, term: TermId) -> bool {
    layout.kinds.is(term, Kinds::OBJECT_PROPERTY)
        || !layout
            .kinds
            .is(term, Kinds::DATA_PROPERTY | Kinds::ANNOTATION_PROPERTY)
}

/// Whether the predicate makes an axiom of its subject and object, whatever they are.
fn is_pairing(predicate: TermId) -> bool {
    let of = |entity: Entity| [entity.inclusion(), entity.equality(), entity.disjointness()];
    let mut all = Entity::ALL
        .into_iter()
        .flat_map(of)
        .chain([vocab::DOMAIN, vocab::RANGE]);
    predicate != vocab::TYPE && all.any(|known| known == predicate)
}

/// Whether a statement about an expression is an axiom, and so no part of the expression.
fn is_axiom(statement: &Statement) -> bool {
    match statement.predicate {
        vocab::TYPE => keys::is_characteristic(statement.object),
        vocab::DISJOINT_UNION_OF | vocab::PROPERTY_CHAIN_AXIOM => true,
        predicate => is_pairing(predicate),
    }
}

/// Reads the axiom that one statement heads.
struct Finder<'a> {
    layout: &'a Layout<'a>,
    /// The kinds that a reader of the output will know.
    kinds: &'a KindTable,
    /// The axiom's other statements.
    parts: Vec<Statement>,
    /// Whether it reads back as these statements, and not as others that mean the same.
    is_exact: bool,
}

impl Finder<'_> {
    fn axiom(&mut self, statement: &Statement) -> Option<Axiom<TermId>> {
        let [subject, predicate, object] = statement.triple();
        let is_blank = self.layout.terms.is_blank(subject);
        let (kind, operands) = match predicate {
            vocab::TYPE => return self.typing(subject, object),
            vocab::DISJOINT_UNION_OF | vocab::PROPERTY_CHAIN_AXIOM => {
                let kind = if predicate == vocab::DISJOINT_UNION_OF {
                    Kind::Union
                } else {
                    Kind::Chain
                };
                (
                    kind,
                    std::iter::once(subject).chain(self.list(object)?).collect(),
                )
            }
            vocab::INVERSE_OF if !is_blank => (Kind::Pair(predicate), smallvec![subject, object]),
            _ if is_pairing(predicate) => (Kind::Pair(predicate), smallvec![subject, object]),
            _ if predicate.is_builtin() => return None,
            _ => (
                Kind::Assertion { is_negative: false },
                smallvec![predicate, subject, object],
            ),
        };
        Some(Axiom { kind, operands })
    }

    fn typing(&mut self, subject: TermId, class: TermId) -> Option<Axiom<TermId>> {
        let entity_by = |class_of: fn(Entity) -> TermId| {
            Entity::ALL
                .into_iter()
                .find(|&entity| class_of(entity) == class)
        };
        let is_blank = self.layout.terms.is_blank(subject);
        let (kind, operands) = match class {
            _ if keys::is_characteristic(class) => {
                (Kind::Characteristic(class), smallvec![subject])
            }
            vocab::NEGATIVE_PROPERTY_ASSERTION if is_blank => {
                let parts = [
                    vocab::ASSERTION_PROPERTY,
                    vocab::SOURCE_INDIVIDUAL,
                    vocab::TARGET_INDIVIDUAL,
                ];
                let operands = parts
                    .into_iter()
                    .map(|predicate| self.part(subject, predicate))
                    .collect::<Option<_>>()?;
                (Kind::Assertion { is_negative: true }, operands)
            }
            _ if is_blank => return self.group(subject, entity_by(Entity::group)?),
            _ if class.is_builtin() && !matches!(class, vocab::THING | vocab::NOTHING) => (
                Kind::Declaration(entity_by(Entity::declaration)?),
                smallvec![subject],
            ),
            _ => (Kind::Pair(vocab::TYPE), smallvec![subject, class]),
        };
        Some(Axiom { kind, operands })
    }

    fn group(&mut self, node: TermId, entity: Entity) -> Option<Axiom<TermId>> {
        let members = self.part(node, vocab::MEMBERS);
        let head = members.or_else(|| self.part(node, vocab::DISTINCT_MEMBERS))?;
        let operands = SmallVec::from_vec(self.list(head)?);
        self.is_exact = members.is_some() && operands.len() > 2;
        let kind = if operands.len() > 2 {
            Kind::Group(entity)
        } else {
            Kind::Pair(entity.disjointness())
        };
        Some(Axiom { kind, operands })
    }

    /// The one object of a blank node's predicate.
    fn part(&mut self, node: TermId, predicate: TermId) -> Option<TermId> {
        let [only] = self.layout.graph.matching(node, predicate) else {
            return None;
        };
        self.parts.push(*only);
        self.layout.terms.is_blank(node).then_some(only.object)
    }

    /// The members of a list of two or more.
    fn list(&mut self, head: TermId) -> Option<Vec<TermId>> {
        let members = self
            .layout
            .graph
            .list(head)
            .filter(|members| members.len() > 1)?;
        members.iter().try_fold(head, |cell, _| {
            self.part(cell, vocab::FIRST)
                .and(self.part(cell, vocab::REST))
        })?;
        Some(members)
    }

    /// Whether the notation has a place for the axiom, and each operand reads back as it is.
    fn fits(&mut self, axiom: &Axiom<TermId>, notation: Notation) -> bool {
        let has_frame = |index: usize| {
            self.layout.graph.has_type(
                axiom.operands[index],
                axiom.kind.operand(index).declaration(),
            )
        };
        let has_place = match (notation, axiom.kind) {
            (Notation::Json, Kind::Chain) => {
                has_frame(0) && self.layout.terms.is_iri(axiom.operands[0])
            }
            (Notation::Json, Kind::Assertion { .. }) => has_frame(0) || has_frame(1),
            _ => true,
        };
        has_place
            && axiom
                .operands
                .iter()
                .enumerate()
                .all(|(index, &term)| self.operand(term, axiom.kind.operand(index)))
    }

    fn operand(&mut self, term: TermId, entity: Entity) -> bool {
        let Layout { terms, graph, .. } = *self.layout;
        if !terms.is_blank(term) {
            return terms.is_iri(term)
                && (entity != Entity::Property || is_property(self.layout, term));
        }
        let is_inverse = graph.object(term, vocab::INVERSE_OF).is_some();
        if entity
            != if is_inverse {
                Entity::Property
            } else {
                Entity::Class
            }
        {
            return false;
        }
        let setting = Setting {
            layout: self.layout,
            graph: vocab::DEFAULT_GRAPH,
            is_label: &|_| false,
        };
        let reading = Reading {
            kinds: self.kinds,
            is_beside: is_axiom,
        };
        let Some(nodes) = manchester::is_exact_as(setting, reading, term, Sort::Object) else {
            return false;
        };
        self.parts.extend(
            nodes
                .into_iter()
                .flat_map(|node| graph.about(node))
                .filter(|statement| !is_axiom(statement)),
        );
        true
    }
}
