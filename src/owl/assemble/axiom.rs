//! Sections 9 and 10 of the structural specification: the axioms.

use super::{
    Assembled, Assembler, Content, Operands, Take, Tree, annotation_subject, annotation_value, iri,
    literal, only_iri,
};
use crate::owl::{
    Assertion, Axiom, Characteristic, EntityKind, Keyword as K, Members, PropertyKind,
};
use crate::rdf::TermId;

impl<'a, 't> Assembler<'a, 't> {
    /// `rest` holds the operands of `tree` that follow its annotations.
    pub(super) fn axiom(&mut self, tree: Tree<'_>, rest: &mut Operands<'_>) -> Assembled<Axiom> {
        let Some(keyword) = tree.keyword() else {
            return Err(tree.is_not("an axiom"));
        };
        Ok(match keyword {
            K::Declaration => declaration(rest)?,
            K::DLSafeRule => Axiom::Rule(Box::new(self.rule(rest)?)),

            K::SubClassOf => Axiom::SubClassOf {
                sub: self.class(rest)?,
                sup: self.class(rest)?,
            },
            K::EquivalentClasses => Axiom::EquivalentClasses(self.all(rest, 2, Self::class)?),
            K::DisjointClasses => Axiom::DisjointClasses(self.all(rest, 2, Self::class)?),
            K::DisjointUnion => Axiom::DisjointUnion {
                class: self.next_entity(rest, EntityKind::Class, "a class")?,
                members: self.all(rest, 2, Self::class)?,
            },
            K::HasKey => Axiom::HasKey {
                class: self.class(rest)?,
                properties: self.key(rest)?,
            },
            K::DatatypeDefinition => Axiom::DatatypeDefinition {
                datatype: self.next_entity(rest, EntityKind::Datatype, "a datatype")?,
                range: self.data_range(rest)?,
            },

            K::SameIndividual => Axiom::SameIndividual(self.all(rest, 2, Self::individual)?),
            K::DifferentIndividuals => {
                Axiom::DifferentIndividuals(self.all(rest, 2, Self::individual)?)
            }
            K::ClassAssertion => Axiom::ClassAssertion {
                class: self.class(rest)?,
                individual: self.individual(rest)?,
            },
            K::ObjectPropertyAssertion => Axiom::PropertyAssertion(self.object_assertion(rest)?),
            K::DataPropertyAssertion => Axiom::PropertyAssertion(self.data_assertion(rest)?),
            K::NegativeObjectPropertyAssertion => Axiom::NegativeAssertion(Assertion {
                kind: PropertyKind::Object,
                property: self.object_property(rest)?,
                subject: self.individual(rest)?,
                value: self.individual(rest)?,
            }),
            K::NegativeDataPropertyAssertion => {
                Axiom::NegativeAssertion(self.data_assertion(rest)?)
            }
            K::AnnotationAssertion => Axiom::PropertyAssertion(Assertion {
                kind: PropertyKind::Annotation,
                property: self.annotation_property(rest)?,
                subject: annotation_subject(rest)?,
                value: annotation_value(rest)?,
            }),

            _ => match self.property_axiom(keyword, rest)? {
                Some(axiom) => axiom,
                None => return Err(tree.is_not("an axiom")),
            },
        })
    }

    fn property_axiom(&mut self, keyword: K, rest: &mut Operands<'_>) -> Assembled<Option<Axiom>> {
        let (kind, property): (_, Take<'a, 't>) = match keyword {
            K::SubAnnotationPropertyOf
            | K::AnnotationPropertyDomain
            | K::AnnotationPropertyRange => (PropertyKind::Annotation, Self::annotation_property),
            _ if keyword.for_objects() != keyword => (PropertyKind::Data, Self::data_property),
            _ => (PropertyKind::Object, Self::object_property),
        };
        let starts_with_chain = rest.peek().and_then(Tree::keyword) == Some(K::ObjectPropertyChain);

        Ok(Some(match keyword.for_objects() {
            K::SubObjectPropertyOf if kind == PropertyKind::Object && starts_with_chain => {
                let mut chain = rest.next("a chain")?.operands();
                Axiom::PropertyChain {
                    chain: self.all(&mut chain, 1, property)?,
                    sup: property(self, rest)?,
                }
            }
            K::SubObjectPropertyOf => Axiom::SubPropertyOf {
                kind,
                sub: property(self, rest)?,
                sup: property(self, rest)?,
            },
            K::EquivalentObjectProperties => {
                Axiom::EquivalentProperties(kind, self.all(rest, 2, property)?)
            }
            K::DisjointObjectProperties => {
                Axiom::DisjointProperties(kind, self.all(rest, 2, property)?)
            }
            K::InverseObjectProperties => self.inverses(rest)?,
            K::ObjectPropertyDomain => Axiom::Domain {
                kind,
                property: property(self, rest)?,
                domain: match kind {
                    PropertyKind::Annotation => iri(rest)?,
                    _ => self.class(rest)?,
                },
            },
            K::ObjectPropertyRange => Axiom::Range {
                kind,
                property: property(self, rest)?,
                range: match kind {
                    PropertyKind::Annotation => iri(rest)?,
                    PropertyKind::Data => self.data_range(rest)?,
                    _ => self.class(rest)?,
                },
            },
            other => {
                let mut all = Characteristic::ALL.into_iter();
                let Some(characteristic) = all.find(|&one| K::from(one) == other) else {
                    return Ok(None);
                };
                Axiom::Characteristic {
                    kind,
                    property: property(self, rest)?,
                    characteristic,
                }
            }
        }))
    }

    /// RDF needs a name on one side. Two inverses say the same as their names do.
    fn inverses(&mut self, rest: &mut Operands<'_>) -> Assembled<Axiom> {
        let (a, b) = (self.directed(rest)?, self.directed(rest)?);
        if a.is_inverse && b.is_inverse {
            return Ok(Axiom::InverseProperties(a.property, b.property));
        }
        Ok(Axiom::InverseProperties(self.term_of(a), self.term_of(b)))
    }

    /// In functional syntax, `( object properties ) ( data properties )`. OWL/XML has no groups.
    fn key(&mut self, rest: &mut Operands<'_>) -> Assembled<Members> {
        let mut properties = Members::new();
        let kinds: [Take<'a, 't>; 2] = [Self::object_property, Self::data_property];
        for property in kinds {
            if let Some(group) = rest.peek()
                && group.content == Content::Group
            {
                rest.optional();
                properties.extend(self.all(&mut group.operands(), 0, property)?);
            }
        }
        if properties.is_empty() {
            properties = self.all(rest, 1, Self::typed_property)?;
        }
        Ok(properties)
    }

    fn typed_property(&mut self, rest: &mut Operands<'_>) -> Assembled<TermId> {
        match rest.peek() {
            Some(tree) if tree.keyword() == Some(K::DataProperty) => self.data_property(rest),
            Some(tree) if tree.keyword().is_none() => Err(tree.is_not("properties in brackets")),
            _ => self.object_property(rest),
        }
    }

    /// A triple's predicate is a name, so an assertion of an inverse is turned around.
    fn object_assertion(&mut self, rest: &mut Operands<'_>) -> Assembled<Assertion> {
        let directed = self.directed(rest)?;
        let (mut subject, mut value) = (self.individual(rest)?, self.individual(rest)?);
        if directed.is_inverse {
            std::mem::swap(&mut subject, &mut value);
        }
        Ok(Assertion {
            kind: PropertyKind::Object,
            property: directed.property,
            subject,
            value,
        })
    }

    fn data_assertion(&mut self, rest: &mut Operands<'_>) -> Assembled<Assertion> {
        Ok(Assertion {
            kind: PropertyKind::Data,
            property: self.data_property(rest)?,
            subject: self.individual(rest)?,
            value: literal(rest)?,
        })
    }
}

fn declaration(rest: &mut Operands<'_>) -> Assembled<Axiom> {
    const EXPECTED: &str = "an entity with its kind, such as `Class`";
    let entity = rest.next(EXPECTED)?;
    let mut kinds = EntityKind::ALL.into_iter();
    match kinds.find(|&kind| entity.keyword() == Some(kind.into())) {
        Some(kind) => Ok(Axiom::Declaration(kind, only_iri(entity)?)),
        None => Err(entity.is_not(EXPECTED)),
    }
}
