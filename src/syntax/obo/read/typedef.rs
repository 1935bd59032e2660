//! The logical clauses of a Typedef frame: section 5.4 of the specification.

use smallvec::smallvec;

use super::frame::Subject;
use super::reader::Reader;
use crate::owl::{Annotation, Axiom, EntityKind, Members, PropertyKind};
use crate::rdf::{TermId, obo, vocab};
use crate::syntax::obo::clause::Clause;
use crate::syntax::obo::tags::CHARACTERISTICS;

impl<'a> Reader<'a> {
    pub(super) fn typedef_clause(
        &mut self,
        subject: &mut Subject,
        clause: &Clause<'a>,
    ) -> Option<()> {
        if subject.kind == EntityKind::AnnotationProperty {
            return self.metadata_tag_clause(subject, clause);
        }
        let (kind, property) = (PropertyKind::Object, subject.term);
        let characteristic = CHARACTERISTICS.iter().find(|(tag, _)| *tag == clause.tag);
        if let Some(&(_, characteristic)) = characteristic
            && clause.is_true()
        {
            let axiom = Axiom::Characteristic {
                kind,
                property,
                characteristic,
            };
            return self.state_clause(&axiom, clause);
        }

        let axiom = match clause.tag {
            "is_a" => Axiom::SubPropertyOf {
                kind,
                sub: property,
                sup: self.only_relation(clause)?,
            },
            "domain" => Axiom::Domain {
                kind,
                property,
                domain: self.only_id(clause)?,
            },
            "range" => Axiom::Range {
                kind,
                property,
                range: self.only_id(clause)?,
            },
            "inverse_of" => Axiom::InverseProperties(property, self.only_relation(clause)?),
            "equivalent_to" => {
                Axiom::EquivalentProperties(kind, smallvec![property, self.only_relation(clause)?])
            }
            "disjoint_from" => {
                Axiom::DisjointProperties(kind, smallvec![property, self.only_relation(clause)?])
            }
            "transitive_over" => Axiom::PropertyChain {
                chain: smallvec![property, self.only_relation(clause)?],
                sup: property,
            },
            "holds_over_chain" => self.chain(property, clause)?,
            "equivalent_to_chain" => return self.reversible_chain(property, clause),
            _ => return self.annotation_clause(subject, clause),
        };
        self.state_clause(&axiom, clause)
    }

    fn metadata_tag_clause(&mut self, subject: &mut Subject, clause: &Clause<'a>) -> Option<()> {
        if clause.tag != "is_a" {
            return self.annotation_clause(subject, clause);
        }
        let parent = self.only_id(clause)?;
        let axiom = Axiom::SubPropertyOf {
            kind: PropertyKind::Annotation,
            sub: subject.term,
            sup: self.annotation_property(parent, self.span(clause)),
        };
        self.state_clause(&axiom, clause)
    }

    fn only_relation(&mut self, clause: &Clause<'a>) -> Option<TermId> {
        let [relation] = self.words(clause, "part_of")?;
        self.relation(relation)
    }

    fn chain(&mut self, sup: TermId, clause: &Clause<'a>) -> Option<Axiom> {
        if clause.words.len() < 2 {
            return self.incomplete(clause, "part_of located_in");
        }
        let links = clause.words.iter().map(|&link| self.relation(link));
        let chain: Option<Members> = links.collect();
        Some(Axiom::PropertyChain { chain: chain?, sup })
    }

    /// OWL can say only one direction of it, and an annotation notes the other.
    fn reversible_chain(&mut self, sup: TermId, clause: &Clause<'a>) -> Option<()> {
        let span = self.span(clause);
        let axiom = self.chain(sup, clause)?;
        let mark = self.intake.builder.iri(obo::IS_REVERSIBLE_CHAIN);
        let mut annotations = self.qualifiers(clause, &[])?;
        annotations.push(Annotation {
            property: self.annotation_property(mark, span),
            value: self.intake.typed("true", vocab::STRING),
            annotations: Vec::new(),
            span,
        });
        self.state(&axiom, &annotations, span);
        Some(())
    }
}
