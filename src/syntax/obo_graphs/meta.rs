//! Annotations as `meta` objects. Every value is a bare string.

use super::model::{MaybeMeta, Meta, PropertyValue};
use crate::owl::Annotation;
use crate::rdf::{Suffix, Term, Terms, obo, vocab};
use crate::syntax::Loss;

const SYNONYMS: [&str; 4] = [
    obo::EXACT_SYNONYM,
    obo::BROAD_SYNONYM,
    obo::NARROW_SYNONYM,
    obo::RELATED_SYNONYM,
];

pub(super) struct MetaMaker<'a> {
    pub(super) terms: &'a Terms,
    pub(super) losses: Vec<Loss>,
}

impl<'a> MetaMaker<'a> {
    /// Those in English or in no language come first, so that they take the places for one value.
    pub(super) fn sort(&self, annotations: &mut [&Annotation]) {
        let terms = self.terms;
        annotations.sort_by_key(|annotation| {
            let literal = terms.literal(annotation.value);
            (
                terms.text(annotation.property),
                literal.is_some_and(|literal| literal.suffix.is_foreign()),
                terms.text(annotation.value),
                annotation.span,
            )
        });
    }

    pub(super) fn meta<'n>(
        &mut self,
        annotations: impl IntoIterator<Item = &'n Annotation>,
    ) -> MaybeMeta<'a> {
        let mut annotations: Vec<&Annotation> = annotations.into_iter().collect();
        if annotations.is_empty() {
            return None;
        }
        self.sort(&mut annotations);
        let mut meta = Meta::default();
        for annotation in annotations {
            self.add(annotation, &mut meta);
        }
        Some(meta.into())
    }

    fn add(&mut self, annotation: &Annotation, meta: &mut Meta<'a>) {
        let terms = self.terms;
        if annotation.property == vocab::DEPRECATED && terms.text(annotation.value) == "true" {
            meta.deprecated = true;
            return self.lose_annotations_of(annotation);
        }
        let Some(val) = self.text(annotation) else {
            return;
        };
        let property = terms.text(annotation.property);
        let is_literal = terms.is_literal(annotation.value);

        if annotation.property == vocab::COMMENT && is_literal {
            meta.comments.push(val);
            self.lose_annotations_of(annotation);
        } else if property == obo::IN_SUBSET {
            meta.subsets.push(val);
            self.lose_annotations_of(annotation);
        } else if property == obo::DEFINITION && is_literal && meta.definition.is_none() {
            meta.definition = Some(self.with_sources(val, annotation));
        } else if SYNONYMS.contains(&property) && is_literal {
            meta.synonyms.push(PropertyValue {
                pred: property.strip_prefix(obo::OBO_IN_OWL),
                ..self.with_sources(val, annotation)
            });
        } else {
            let mut value = PropertyValue {
                val,
                meta: self.meta(&annotation.annotations),
                ..PropertyValue::default()
            };
            if property == obo::XREF && is_literal {
                meta.xrefs.push(value);
            } else {
                value.pred = Some(property);
                meta.basic_property_values.push(value);
            }
        }
    }

    /// A definition or a synonym, which has places of its own for xrefs and for a synonym type.
    fn with_sources(&mut self, val: &'a str, annotation: &Annotation) -> PropertyValue<'a> {
        let mut value = PropertyValue {
            val,
            ..PropertyValue::default()
        };
        let mut inner: Vec<&Annotation> = annotation.annotations.iter().collect();
        self.sort(&mut inner);

        let mut rest = Vec::new();
        for annotation in inner {
            match self.terms.text(annotation.property) {
                obo::XREF => value.xrefs.extend(self.text(annotation)),
                obo::SYNONYM_TYPE if value.synonym_type.is_none() => {
                    value.synonym_type = self.text(annotation);
                }
                _ => {
                    rest.push(annotation);
                    continue;
                }
            }
            self.lose_annotations_of(annotation);
        }
        value.meta = self.meta(rest);
        value
    }

    pub(super) fn text(&mut self, annotation: &Annotation) -> Option<&'a str> {
        let (text, lost) = match self.terms.get(annotation.value) {
            Term::Iri(iri) => return Some(iri),
            Term::Blank => (None, "annotation"),
            Term::Literal(literal) => match literal.suffix {
                Suffix::Plain => return Some(literal.text),
                Suffix::Language(_) => (Some(literal.text), "language tag"),
                Suffix::Datatype(_) => (Some(literal.text), "datatype"),
            },
        };
        self.losses.push(Loss::of(lost, annotation.span));
        text
    }

    pub(super) fn lose_annotations_of(&mut self, annotation: &Annotation) {
        self.lose(&annotation.annotations);
    }

    pub(super) fn lose(&mut self, annotations: &[Annotation]) {
        for annotation in annotations {
            self.losses
                .push(Loss::of("axiom annotation", annotation.span));
        }
    }
}
