//! Turns axioms into nodes, edges, and the few other shapes that the format has.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashMap;

use super::meta::MetaMaker;
use super::model::{
    DomainRange, Edge, EquivalentNodes, Graph, LogicalDefinition, Node, PropertyChain, Restriction,
};
use crate::owl::{
    Annotation, Assertion, Axiom, AxiomSet, Decoder, EntityKind, Expression, PropertyKind, Sort,
    Stated,
};
use crate::rdf::{TermId, obo, vocab};
use crate::syntax::Loss;

/// What is known of one node.
#[derive(Default)]
struct Entity {
    /// Of several kinds, the first in the order of [`EntityKind`].
    kind: Option<EntityKind>,
    annotations: Vec<Annotation>,
}

struct Builder<'a> {
    decoder: Decoder<'a>,
    maker: MetaMaker<'a>,
    graph: Graph<'a>,
    entities: HashMap<TermId, Entity>,
    by_property: BTreeMap<&'a str, DomainRange<'a>>,
}

pub(super) fn graph<'a>(decoder: Decoder<'a>, set: &AxiomSet<'_>) -> (Graph<'a>, Vec<Loss>) {
    let terms = decoder.terms;
    let mut builder = Builder {
        decoder,
        maker: MetaMaker {
            terms,
            losses: Vec::new(),
        },
        graph: Graph::default(),
        entities: HashMap::default(),
        by_property: BTreeMap::new(),
    };
    for stated in &set.axioms {
        builder.note_node(&stated.axiom);
        if builder.axiom(stated).is_none() {
            builder.maker.losses.push(Loss::of("axiom", stated.span));
        }
    }

    let Builder {
        mut maker,
        mut graph,
        entities,
        by_property,
        ..
    } = builder;
    graph.id = set.header.iri.map(|iri| terms.text(iri));
    graph.meta = maker.meta(&set.header.annotations);
    if let Some(version) = set.header.version {
        graph.meta.get_or_insert_default().version = Some(terms.text(version));
    }
    for import in decoder.graph.with_predicate(vocab::IMPORTS) {
        maker.losses.push(Loss::of("import", import.span));
    }

    for (term, entity) in &entities {
        graph.nodes.push(node(*term, entity, &mut maker));
    }
    graph.nodes.sort_unstable_by_key(|node| node.id);
    graph.domain_range_axioms = by_property.into_values().collect();
    (graph, maker.losses)
}

fn node<'a>(term: TermId, entity: &Entity, maker: &mut MetaMaker<'a>) -> Node<'a> {
    let terms = maker.terms;
    let (kind, property_type) = match entity.kind {
        Some(EntityKind::Class) => (Some("CLASS"), None),
        Some(EntityKind::NamedIndividual) => (Some("INDIVIDUAL"), None),
        Some(EntityKind::ObjectProperty) => (Some("PROPERTY"), Some("OBJECT")),
        Some(EntityKind::DataProperty) => (Some("PROPERTY"), Some("DATA")),
        Some(EntityKind::AnnotationProperty) => (Some("PROPERTY"), Some("ANNOTATION")),
        Some(EntityKind::Datatype) | None => (None, None),
    };

    // An OBO id only repeats the node's own.
    let mut annotations: Vec<&Annotation> = (entity.annotations.iter())
        .filter(|annotation| terms.text(annotation.property) != obo::ID)
        .collect();
    maker.sort(&mut annotations);
    let is_label = |annotation: &&Annotation| {
        annotation.property == vocab::LABEL && terms.is_literal(annotation.value)
    };
    let mut lbl = None;
    if let Some(place) = annotations.iter().position(is_label) {
        let label = annotations.remove(place);
        lbl = maker.text(label);
        maker.lose_annotations_of(label);
    }
    Node {
        id: terms.text(term),
        lbl,
        kind,
        property_type,
        meta: maker.meta(annotations),
    }
}

impl<'a> Builder<'a> {
    /// A term is a node if it is declared, or has a superclass, a type or an annotation.
    fn note_node(&mut self, axiom: &Axiom) {
        let (term, kind) = match *axiom {
            Axiom::Declaration(EntityKind::Datatype, _) => return,
            Axiom::Declaration(kind, term) => (term, Some(kind)),
            Axiom::SubClassOf { sub, .. } => (sub, Some(EntityKind::Class)),
            Axiom::ClassAssertion { individual, .. } => (individual, None),
            _ => return,
        };
        if self.decoder.terms.is_iri(term) {
            let entity = self.entities.entry(term).or_default();
            entity.kind = entity.kind.into_iter().chain(kind).min();
        }
    }

    fn name(&self, term: TermId) -> Option<&'a str> {
        let terms = self.decoder.terms;
        terms.is_iri(term).then(|| terms.text(term))
    }

    /// `None` if the format has no shape for it.
    fn axiom(&mut self, stated: &Stated) -> Option<()> {
        use PropertyKind::Object;
        let (sub, pred, obj) = match stated.axiom {
            Axiom::Declaration(kind, _) if kind != EntityKind::Datatype => {
                self.maker.lose(&stated.annotations);
                return Some(());
            }
            Axiom::PropertyAssertion(assertion) if assertion.kind == PropertyKind::Annotation => {
                return self.annotation(assertion, stated);
            }
            Axiom::SubClassOf { sub, sup } if self.name(sup).is_some() => (sub, "is_a", sup),
            Axiom::SubClassOf { sub, sup } => return self.restriction_edge(sub, sup, stated),
            Axiom::SubPropertyOf {
                kind: Object,
                sub,
                sup,
            } => (sub, "subPropertyOf", sup),
            Axiom::InverseProperties(a, b) if self.name(b) < self.name(a) => (b, "inverseOf", a),
            Axiom::InverseProperties(a, b) => (a, "inverseOf", b),
            Axiom::ClassAssertion { individual, class } => (individual, "type", class),
            Axiom::PropertyAssertion(Assertion {
                kind: Object,
                property,
                subject,
                value,
            }) => (subject, self.name(property)?, value),
            _ => return self.other_shape(stated),
        };
        let edge = self.edge(sub, pred, obj, stated)?;
        self.graph.edges.insert(edge);
        Some(())
    }

    fn edge(
        &mut self,
        sub: TermId,
        pred: &'a str,
        obj: TermId,
        stated: &Stated,
    ) -> Option<Edge<'a>> {
        Some(Edge {
            sub: self.name(sub)?,
            pred,
            obj: self.name(obj)?,
            meta: self.maker.meta(&stated.annotations),
        })
    }

    fn annotation(&mut self, assertion: Assertion, stated: &Stated) -> Option<()> {
        self.name(assertion.subject)?;
        let entity = self.entities.entry(assertion.subject).or_default();
        entity.annotations.push(Annotation {
            property: assertion.property,
            value: assertion.value,
            annotations: stated.annotations.clone(),
            span: stated.span,
        });
        Some(())
    }

    fn relation(&self, property: TermId, filler: TermId) -> Option<&'a str> {
        let sort = self.decoder.sort_of_restriction(property, Some(filler));
        self.name(property).filter(|_| sort == Sort::Object)
    }

    fn restriction_edge(&mut self, sub: TermId, sup: TermId, stated: &Stated) -> Option<()> {
        match self.decoder.expression(sup)? {
            Expression::Some { property, filler } => {
                let edge = self.edge(sub, self.relation(property, filler)?, filler, stated)?;
                self.graph.edges.insert(edge);
            }
            Expression::Only { property, filler } => {
                let edge = self.edge(sub, self.relation(property, filler)?, filler, stated)?;
                self.of_property(edge.pred)
                    .all_values_from_edges
                    .insert(edge);
            }
            _ => return None,
        }
        Some(())
    }

    fn of_property(&mut self, predicate_id: &'a str) -> &mut DomainRange<'a> {
        self.by_property.entry(predicate_id).or_insert(DomainRange {
            predicate_id,
            ..DomainRange::default()
        })
    }

    fn other_shape(&mut self, stated: &Stated) -> Option<()> {
        use PropertyKind::Object;
        match stated.axiom {
            Axiom::Domain {
                kind: Object,
                property,
                domain,
            } => {
                let (property, domain) = (self.name(property)?, self.name(domain)?);
                self.of_property(property).domain_class_ids.insert(domain);
                self.maker.lose(&stated.annotations);
            }
            Axiom::Range {
                kind: Object,
                property,
                range,
            } => {
                let (property, range) = (self.name(property)?, self.name(range)?);
                self.of_property(property).range_class_ids.insert(range);
                self.maker.lose(&stated.annotations);
            }
            Axiom::PropertyChain { ref chain, sup } => {
                let links: Option<Vec<&str>> = chain.iter().map(|&link| self.name(link)).collect();
                let chain = PropertyChain {
                    predicate_id: self.name(sup)?,
                    chain_predicate_ids: links?,
                    meta: self.maker.meta(&stated.annotations),
                };
                self.graph.property_chain_axioms.insert(chain);
            }
            Axiom::EquivalentClasses(ref members) => self.equivalence(members, stated)?,
            Axiom::Definition {
                name,
                ref expression,
            } => self.definition(self.name(name)?, expression, stated)?,
            _ => return None,
        }
        Some(())
    }

    fn equivalence(&mut self, members: &[TermId], stated: &Stated) -> Option<()> {
        let &[a, b] = members else { return None };
        match (self.name(a), self.name(b)) {
            (Some(a), Some(b)) => {
                self.graph.equivalent_nodes_sets.insert(EquivalentNodes {
                    representative_node_id: a.min(b),
                    node_ids: [a.min(b), a.max(b)],
                    meta: self.maker.meta(&stated.annotations),
                });
                Some(())
            }
            (Some(class), None) => self.definition(class, &self.decoder.expression(b)?, stated),
            (None, Some(class)) => self.definition(class, &self.decoder.expression(a)?, stated),
            (None, None) => None,
        }
    }

    /// An intersection of named classes and of `some` restrictions on named classes.
    fn definition(
        &mut self,
        class: &'a str,
        expression: &Expression,
        stated: &Stated,
    ) -> Option<()> {
        let Expression::And(operands) = expression else {
            return None;
        };
        let (mut genus_ids, mut restrictions) = (BTreeSet::new(), BTreeSet::new());
        for &operand in operands {
            if let Some(genus) = self.name(operand) {
                genus_ids.insert(genus);
                continue;
            }
            let Expression::Some { property, filler } = self.decoder.expression(operand)? else {
                return None;
            };
            restrictions.insert(Restriction {
                property_id: self.relation(property, filler)?,
                filler_id: self.name(filler)?,
            });
        }
        self.graph
            .logical_definition_axioms
            .insert(LogicalDefinition {
                defined_class_id: class,
                genus_ids,
                restrictions,
                meta: self.maker.meta(&stated.annotations),
            });
        Some(())
    }
}
