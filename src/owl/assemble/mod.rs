//! From the constructs of the structural specification to statements: the way back from `construct`.
//! A parser gives a [`Tree`], and this checks its grammar and states the axiom.
//!
//! An entity may be a bare name, as in functional syntax, or stand within its kind, as in OWL/XML.

mod axiom;
mod expression;
mod rule;
mod tree;

pub(crate) use tree::{Assembled, Content, Node, Operands, Tree};

use super::encode::Encoder;
use super::{Annotation, EntityKind, Keyword, Members};
use crate::rdf::{Builder, TermId};
use crate::source::Span;

/// States an axiom with its annotations, or nothing if it is at fault.
pub(crate) fn state_axiom(builder: &mut Builder<'_>, tree: Tree<'_>) -> Assembled<()> {
    let before = builder.checkpoint();
    let mut assembler = Assembler {
        builder,
        span: tree.span,
    };
    let stated = assembler.annotated_axiom(tree);
    if stated.is_err() {
        builder.drop_statements(before);
    }
    stated
}

/// States an `Annotation` of the ontology whose node is `header`.
pub(crate) fn state_annotation(
    builder: &mut Builder<'_>,
    header: TermId,
    tree: Tree<'_>,
) -> Assembled<()> {
    let mut assembler = Assembler {
        builder,
        span: tree.span,
    };
    let annotation = assembler.annotation(tree)?;
    assembler.encoder().annotate(header, &[annotation]);
    Ok(())
}

struct Assembler<'a, 't> {
    builder: &'a mut Builder<'t>,
    /// That of the whole axiom.
    span: Span,
}

/// Takes the next operand, as what its place asks for.
type Take<'a, 't> = fn(&mut Assembler<'a, 't>, &mut Operands<'_>) -> Assembled<TermId>;

impl<'a, 't> Assembler<'a, 't> {
    fn encoder(&mut self) -> Encoder<'_, 't> {
        Encoder::new(self.builder, self.span)
    }

    fn annotated_axiom(&mut self, tree: Tree<'_>) -> Assembled<()> {
        let mut operands = tree.operands();
        let annotations = self.annotations(&mut operands)?;
        let axiom = self.axiom(tree, &mut operands)?;
        operands.end()?;
        self.encoder().axiom(&axiom, &annotations);
        Ok(())
    }

    fn annotations(&mut self, operands: &mut Operands<'_>) -> Assembled<Vec<Annotation>> {
        let mut annotations = Vec::new();
        while let Some(tree) = operands.peek()
            && tree.keyword() == Some(Keyword::Annotation)
        {
            operands.optional();
            annotations.push(self.annotation(tree)?);
        }
        Ok(annotations)
    }

    /// `Annotation := 'Annotation' '(' { Annotation } AnnotationProperty AnnotationValue ')'`
    fn annotation(&mut self, tree: Tree<'_>) -> Assembled<Annotation> {
        let mut operands = tree.operands();
        let annotations = self.annotations(&mut operands)?;
        let property = self.annotation_property(&mut operands)?;
        let value = annotation_value(&mut operands)?;
        operands.end()?;
        Ok(Annotation {
            property,
            value,
            annotations,
            span: tree.span,
        })
    }

    /// All the operands that are left, of which there must be `least` or more.
    fn all(
        &mut self,
        operands: &mut Operands<'_>,
        least: usize,
        take: Take<'a, 't>,
    ) -> Assembled<Members> {
        let mut members = Members::new();
        while members.len() < least || operands.peek().is_some() {
            members.push(take(self, operands)?);
        }
        Ok(members)
    }

    fn optional(
        &mut self,
        operands: &mut Operands<'_>,
        take: Take<'a, 't>,
    ) -> Assembled<Option<TermId>> {
        if operands.peek().is_none() {
            return Ok(None);
        }
        take(self, operands).map(Some)
    }

    /// A name of this kind. RDF would not show the kind of a property or a datatype, so it is noted.
    fn entity(&mut self, tree: Tree<'_>, kind: EntityKind, expected: &str) -> Assembled<TermId> {
        let name = match tree.content {
            Content::Iri(name) => name,
            Content::Construct(keyword) if keyword == kind.into() => only_iri(tree)?,
            _ => return Err(tree.is_not(expected)),
        };
        if !matches!(kind, EntityKind::Class | EntityKind::NamedIndividual) {
            self.builder.imply(name, kind.class(), self.span);
        }
        Ok(name)
    }

    fn next_entity(
        &mut self,
        operands: &mut Operands<'_>,
        kind: EntityKind,
        expected: &str,
    ) -> Assembled<TermId> {
        self.entity(operands.next(expected)?, kind, expected)
    }

    fn annotation_property(&mut self, operands: &mut Operands<'_>) -> Assembled<TermId> {
        self.next_entity(
            operands,
            EntityKind::AnnotationProperty,
            "an annotation property",
        )
    }

    fn data_property(&mut self, operands: &mut Operands<'_>) -> Assembled<TermId> {
        self.next_entity(operands, EntityKind::DataProperty, "a data property")
    }

    fn individual(&mut self, operands: &mut Operands<'_>) -> Assembled<TermId> {
        const EXPECTED: &str = "an individual";
        let tree = operands.next(EXPECTED)?;
        match tree.content {
            Content::Anonymous(node) => Ok(node),
            _ => self.entity(tree, EntityKind::NamedIndividual, EXPECTED),
        }
    }
}

fn iri(operands: &mut Operands<'_>) -> Assembled<TermId> {
    const EXPECTED: &str = "an IRI";
    let tree = operands.next(EXPECTED)?;
    match tree.content {
        Content::Iri(name) => Ok(name),
        _ => Err(tree.is_not(EXPECTED)),
    }
}

/// The one operand of `Class(…)`, `Import(…)` and their like.
pub(crate) fn only_iri(tree: Tree<'_>) -> Assembled<TermId> {
    let mut operands = tree.operands();
    let name = iri(&mut operands)?;
    operands.end()?;
    Ok(name)
}

fn literal(operands: &mut Operands<'_>) -> Assembled<TermId> {
    const EXPECTED: &str = "a literal";
    let tree = operands.next(EXPECTED)?;
    match tree.content {
        Content::Literal(literal) => Ok(literal),
        _ => Err(tree.is_not(EXPECTED)),
    }
}

fn annotation_subject(operands: &mut Operands<'_>) -> Assembled<TermId> {
    const EXPECTED: &str = "an IRI to annotate";
    let tree = operands.next(EXPECTED)?;
    match tree.content {
        Content::Iri(term) | Content::Anonymous(term) => Ok(term),
        _ => Err(tree.is_not(EXPECTED)),
    }
}

fn annotation_value(operands: &mut Operands<'_>) -> Assembled<TermId> {
    const EXPECTED: &str = "a literal or an IRI as its value";
    let tree = operands.next(EXPECTED)?;
    match tree.content {
        Content::Iri(term) | Content::Anonymous(term) | Content::Literal(term) => Ok(term),
        _ => Err(tree.is_not(EXPECTED)),
    }
}
