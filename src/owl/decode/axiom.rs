//! Tables 7, 16 and 18 of the mapping: the axiom of which a triple is the main one.

use smallvec::smallvec;

use super::{Decoder, Reading, is_assertion_predicate, is_constructor};
use crate::owl::rule::swrl_name;
use crate::owl::{
    Assertion, Axiom, Characteristic, EntityKind, Fault, Members, PropertyKind, Structure,
};
use crate::rdf::{Kinds, TermId, vocab};

impl Reading<'_> {
    pub(super) fn axiom(&mut self, triple: [TermId; 3]) -> Result<Option<Axiom>, Fault> {
        let decoder = self.decoder;
        let [subject, predicate, object] = triple;
        if is_assertion_predicate(predicate) {
            let kind = decoder.kind_of_assertion(triple);
            let assertion = Assertion {
                kind,
                property: predicate,
                subject,
                value: object,
            };
            return Ok(Some(Axiom::PropertyAssertion(assertion)));
        }
        if predicate != vocab::INVERSE_OF && is_constructor(predicate) {
            return self.definition(triple);
        }
        if decoder.terms.is_literal(object) {
            return Ok(None);
        }

        let pair = || -> Members { smallvec![subject, object] };
        let kind_of_pair = || decoder.kind_of_properties(&[subject, object]);
        Ok(Some(match predicate {
            vocab::TYPE => return self.typing(subject, object),
            vocab::MEMBERS | vocab::DISTINCT_MEMBERS => return self.group(subject, object),

            vocab::SUBCLASS_OF => Axiom::SubClassOf {
                sub: subject,
                sup: object,
            },
            vocab::EQUIVALENT_CLASS if decoder.defines_datatype(subject, object) => {
                Axiom::DatatypeDefinition {
                    datatype: subject,
                    range: object,
                }
            }
            vocab::EQUIVALENT_CLASS => Axiom::EquivalentClasses(pair()),
            vocab::DISJOINT_WITH => Axiom::DisjointClasses(pair()),
            vocab::DISJOINT_UNION_OF => Axiom::DisjointUnion {
                class: subject,
                members: self.list(object)?.into(),
            },
            vocab::HAS_KEY => Axiom::HasKey {
                class: subject,
                properties: self.list(object)?.into(),
            },

            vocab::SUBPROPERTY_OF => Axiom::SubPropertyOf {
                kind: kind_of_pair(),
                sub: subject,
                sup: object,
            },
            vocab::PROPERTY_CHAIN_AXIOM => Axiom::PropertyChain {
                chain: self.list(object)?.into(),
                sup: subject,
            },
            vocab::EQUIVALENT_PROPERTY => Axiom::EquivalentProperties(kind_of_pair(), pair()),
            vocab::PROPERTY_DISJOINT_WITH => Axiom::DisjointProperties(kind_of_pair(), pair()),
            // On a blank node, `owl:inverseOf` makes the expression `inverse p`.
            vocab::INVERSE_OF if decoder.terms.is_iri(subject) => {
                Axiom::InverseProperties(subject, object)
            }
            vocab::DOMAIN => {
                let kind = decoder.kind_of_properties(&[subject]);
                Axiom::Domain {
                    kind,
                    property: subject,
                    domain: object,
                }
            }
            vocab::RANGE => {
                let kind = decoder.kind_by_range(subject, object);
                Axiom::Range {
                    kind,
                    property: subject,
                    range: object,
                }
            }

            vocab::SAME_AS => Axiom::SameIndividual(pair()),
            vocab::DIFFERENT_FROM => Axiom::DifferentIndividuals(pair()),
            _ => return Ok(None),
        }))
    }

    /// A constructor on a name. On a blank node it is a part of an expression.
    fn definition(&mut self, triple: [TermId; 3]) -> Result<Option<Axiom>, Fault> {
        let [name, ..] = triple;
        if !self.decoder.terms.is_iri(name) {
            return Ok(None);
        }
        self.record_types(name, |class| class == vocab::RESTRICTION);
        let expression = Box::new(self.constructed(triple)?);
        Ok(Some(Axiom::Definition { name, expression }))
    }

    fn typing(&mut self, subject: TermId, class: TermId) -> Result<Option<Axiom>, Fault> {
        let Decoder { terms, .. } = self.decoder;
        if let Some(kind) = EntityKind::declared_by(class) {
            return Ok(self.declaration(kind, subject));
        }
        // Tables 6 and 16: what OWL 1 says by these types, OWL 2 says in another way.
        match class {
            vocab::ONTOLOGY_PROPERTY => {
                return Ok(self.declaration(EntityKind::AnnotationProperty, subject));
            }
            vocab::DEPRECATED_CLASS | vocab::DEPRECATED_PROPERTY if terms.is_iri(subject) => {
                return Ok(Some(Axiom::PropertyAssertion(Assertion {
                    kind: PropertyKind::Annotation,
                    property: vocab::DEPRECATED,
                    subject,
                    value: vocab::TRUE,
                })));
            }
            _ => {}
        }
        if let Some(characteristic) = Characteristic::stated_by(class) {
            let kind = match characteristic {
                Characteristic::Functional => self.decoder.kind_of_properties(&[subject]),
                _ => PropertyKind::Object,
            };
            return Ok(Some(Axiom::Characteristic {
                kind,
                property: subject,
                characteristic,
            }));
        }
        if class == vocab::NEGATIVE_PROPERTY_ASSERTION {
            return Ok(Some(Axiom::NegativeAssertion(
                self.negative_assertion(subject)?,
            )));
        }
        if swrl_name(terms, class) == Some("Imp") {
            return Ok(Some(Axiom::Rule(Box::new(self.rule(subject)?))));
        }
        if class.is_builtin() && !matches!(class, vocab::THING | vocab::NOTHING) {
            return Ok(None);
        }
        Ok(Some(Axiom::ClassAssertion {
            individual: subject,
            class,
        }))
    }

    fn declaration(&mut self, kind: EntityKind, entity: TermId) -> Option<Axiom> {
        if !self.decoder.terms.is_iri(entity) {
            return None;
        }
        // Table 5: the RDFS type beside an OWL declaration says nothing more.
        match kind {
            EntityKind::Class | EntityKind::Datatype => {
                self.record_types(entity, |class| class == vocab::RDFS_CLASS);
            }
            EntityKind::NamedIndividual => {}
            _ => self.record_types(entity, |class| class == vocab::PROPERTY),
        }
        Some(Axiom::Declaration(kind, entity))
    }

    /// `[ a owl:AllDisjointClasses ; owl:members ( … ) ]` and its like.
    fn group(&mut self, node: TermId, list: TermId) -> Result<Option<Axiom>, Fault> {
        const GROUPS: [TermId; 3] = [
            vocab::ALL_DISJOINT_CLASSES,
            vocab::ALL_DISJOINT_PROPERTIES,
            vocab::ALL_DIFFERENT,
        ];
        let graph = self.decoder.graph;
        let Some(group) = GROUPS
            .into_iter()
            .find(|&group| graph.has_type(node, group))
        else {
            return Err(Fault::Missing(Structure::Group, vocab::TYPE));
        };
        self.record_types(node, |class| class == group);

        let members: Members = self.list(list)?.into();
        Ok(Some(match group {
            vocab::ALL_DISJOINT_CLASSES => Axiom::DisjointClasses(members),
            vocab::ALL_DIFFERENT => Axiom::DifferentIndividuals(members),
            _ => Axiom::DisjointProperties(self.decoder.kind_of_properties(&members), members),
        }))
    }

    pub(super) fn negative_assertion(&mut self, node: TermId) -> Result<Assertion, Fault> {
        let structure = Structure::NegativeAssertion;
        let target = if self.has(node, vocab::TARGET_VALUE) {
            vocab::TARGET_VALUE
        } else {
            vocab::TARGET_INDIVIDUAL
        };
        let subject = self.part(node, vocab::SOURCE_INDIVIDUAL, structure)?;
        let property = self.part(node, vocab::ASSERTION_PROPERTY, structure)?;
        let value = self.part(node, target, structure)?;

        let kind = if self.decoder.terms.is_literal(value) {
            PropertyKind::Data
        } else {
            PropertyKind::Object
        };
        Ok(Assertion {
            kind,
            property,
            subject,
            value,
        })
    }
}

impl Decoder<'_> {
    /// Whether a triple is the main one of an axiom that is a node: a group, a negative assertion or a rule.
    pub(crate) fn is_main_triple_of_node(self, [_, predicate, object]: [TermId; 3]) -> bool {
        match predicate {
            vocab::MEMBERS | vocab::DISTINCT_MEMBERS => true,
            vocab::TYPE => {
                object == vocab::NEGATIVE_PROPERTY_ASSERTION
                    || swrl_name(self.terms, object) == Some("Imp")
            }
            _ => false,
        }
    }

    fn defines_datatype(self, name: TermId, definition: TermId) -> bool {
        if !self.terms.is_iri(name) || self.kinds.is(name, Kinds::CLASS) {
            return false;
        }
        self.kinds.is(name, Kinds::DATATYPE) || self.is_data_range(definition)
    }
}
