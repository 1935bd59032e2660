//! Finds each axiom its frame, and says which axioms have none.

use foldhash::{HashMap, HashSet};

use super::heading::Group;
use crate::limits;
use crate::owl::{
    Annotation, Argument, Assertion, Atom, Axiom, AxiomSet, Construct, Decoder, EntityKind,
    Expression, Operand, PropertyKind, Role, Stated,
};
use crate::rdf::{Kinds, Suffix, TermId, vocab};
use crate::source::Span;
use crate::syntax::Loss;
use crate::syntax::manchester::FACETS;

/// The parser counts a level for a restriction, and one more for the parentheses around it.
const DEPTH: usize = limits::NESTING / 2 - 1;

/// What sort of axiom it is that cannot be written.
type Placed<T> = Result<T, &'static str>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct FrameName {
    pub(super) kind: EntityKind,
    /// A name, an anonymous individual or a class expression.
    pub(super) term: TermId,
}

#[derive(Default)]
pub(super) struct Plan<'s> {
    /// Every term that is used has one, since readers tell the kinds of names by them.
    pub(super) frames: HashMap<FrameName, Vec<&'s Stated>>,
    /// The axioms outside any frame. A rule has no [`Group`].
    pub(super) loose: Vec<(Option<Group>, &'s Stated)>,
    pub(super) losses: Vec<Loss>,
}

enum Place {
    Frame(FrameName),
    Group(Group),
    Rule,
}

impl<'s> Plan<'s> {
    pub(super) fn of(decoder: Decoder<'_>, set: &'s AxiomSet<'_>) -> Self {
        let mut plan = Self::default();
        let mut signature = Signature {
            decoder,
            used: Vec::new(),
        };
        signature.annotations(&set.header.annotations);
        let mut used: HashSet<FrameName> = signature.used.drain(..).collect();

        // An annotation goes into any frame of its subject, so those come last.
        let (annotations, others): (Vec<&Stated>, Vec<&Stated>) = set
            .axioms
            .iter()
            .partition(|stated| annotated_subject(&stated.axiom).is_some());
        used.extend(annotations.iter().filter_map(|stated| match stated.axiom {
            Axiom::PropertyAssertion(Assertion { property, .. }) => Some(FrameName {
                kind: EntityKind::AnnotationProperty,
                term: property,
            }),
            _ => None,
        }));
        for stated in others.into_iter().chain(annotations) {
            signature.used.clear();
            let place = signature
                .axiom(stated)
                .and_then(|()| place(decoder, &stated.axiom, &used));
            match place {
                Ok(place) => {
                    plan.put(stated, &place);
                    used.extend(&signature.used);
                }
                Err(kind) => plan.lose(kind, stated.span),
            }
        }

        for name in used {
            if !is_known_to_readers(decoder, name.term) {
                plan.frames.entry(name).or_default();
            }
        }
        plan
    }

    fn put(&mut self, stated: &'s Stated, place: &Place) {
        match *place {
            Place::Frame(name) => self.frames.entry(name).or_default().push(stated),
            Place::Group(group) => self.loose.push((Some(group), stated)),
            Place::Rule => {
                self.loose.push((None, stated));
                for annotation in &stated.annotations {
                    self.lose("rule annotation", annotation.span);
                }
            }
        }
    }

    fn lose(&mut self, kind: &'static str, span: Span) {
        self.losses.push(Loss::of(kind, span));
    }
}

fn is_known_to_readers(decoder: Decoder<'_>, term: TermId) -> bool {
    let is_xsd = term.is_builtin() && decoder.terms.text(term).starts_with(vocab::XSD);
    let kinds = Kinds::of_builtin(term, "");
    is_xsd || term == vocab::LITERAL || kinds.intersects(Kinds::CLASS | Kinds::ANNOTATION_PROPERTY)
}

fn annotated_subject(axiom: &Axiom) -> Option<TermId> {
    match *axiom {
        Axiom::PropertyAssertion(Assertion {
            kind: PropertyKind::Annotation | PropertyKind::Unknown,
            subject,
            ..
        }) => Some(subject),
        _ => None,
    }
}

fn place(decoder: Decoder<'_>, axiom: &Axiom, used: &HashSet<FrameName>) -> Placed<Place> {
    let frame = |kind, term| Ok(Place::Frame(FrameName { kind, term }));
    let property_frame = |kind, term| match kind {
        _ if decoder.terms.is_blank(term) => Err("inverse property axiom"),
        PropertyKind::Object => frame(EntityKind::ObjectProperty, term),
        PropertyKind::Data => frame(EntityKind::DataProperty, term),
        _ => frame(EntityKind::AnnotationProperty, term),
    };
    let is_pair = |members: &[TermId]| members.len() == 2 && decoder.terms.is_iri(members[0]);
    if let Some(subject) = annotated_subject(axiom) {
        let kind = kind_of_subject(decoder, subject, used).ok_or("undeclared term's annotation")?;
        return frame(kind, subject);
    }

    match *axiom {
        Axiom::Declaration(kind, term) => frame(kind, term),
        Axiom::Definition {
            name,
            ref expression,
        } if decoder.is_data_range(name) || matches!(**expression, Expression::Facets { .. }) => {
            frame(EntityKind::Datatype, name)
        }
        Axiom::DatatypeDefinition { datatype, .. } => frame(EntityKind::Datatype, datatype),
        Axiom::SubClassOf { sub: class, .. }
        | Axiom::Definition { name: class, .. }
        | Axiom::DisjointUnion { class, .. }
        | Axiom::HasKey { class, .. } => frame(EntityKind::Class, class),

        Axiom::SubPropertyOf {
            kind,
            sub: property,
            ..
        }
        | Axiom::Domain { kind, property, .. }
        | Axiom::Range { kind, property, .. }
        | Axiom::Characteristic { kind, property, .. } => property_frame(kind, property),
        Axiom::PropertyChain { sup: property, .. } | Axiom::InverseProperties(property, _) => {
            property_frame(PropertyKind::Object, property)
        }

        Axiom::ClassAssertion { individual, .. } => frame(EntityKind::NamedIndividual, individual),
        Axiom::PropertyAssertion(assertion) | Axiom::NegativeAssertion(assertion) => {
            frame(EntityKind::NamedIndividual, assertion.subject)
        }

        Axiom::EquivalentClasses(ref members) | Axiom::DisjointClasses(ref members)
            if is_pair(members) =>
        {
            frame(EntityKind::Class, members[0])
        }
        Axiom::EquivalentProperties(kind, ref members)
        | Axiom::DisjointProperties(kind, ref members)
            if is_pair(members) =>
        {
            property_frame(kind, members[0])
        }
        Axiom::SameIndividual(ref members) | Axiom::DifferentIndividuals(ref members)
            if members.len() == 2 =>
        {
            frame(EntityKind::NamedIndividual, members[0])
        }
        Axiom::EquivalentClasses(_) => Ok(Place::Group(Group::EquivalentClasses)),
        Axiom::DisjointClasses(_) => Ok(Place::Group(Group::DisjointClasses)),
        Axiom::EquivalentProperties(..) => Ok(Place::Group(Group::EquivalentProperties)),
        Axiom::DisjointProperties(..) => Ok(Place::Group(Group::DisjointProperties)),
        Axiom::SameIndividual(_) => Ok(Place::Group(Group::SameIndividual)),
        Axiom::DifferentIndividuals(_) => Ok(Place::Group(Group::DifferentIndividuals)),

        Axiom::Rule(ref rule) => {
            let is_readable = |atoms: &[Atom]| {
                !atoms.is_empty() && atoms.iter().all(|atom| is_readable(decoder, atom))
            };
            if is_readable(&rule.body) && is_readable(&rule.head) {
                Ok(Place::Rule)
            } else {
                Err("rule")
            }
        }
    }
}

/// Only the OWL API defines how rules are written, and it does not read these back.
fn is_readable(decoder: Decoder<'_>, atom: &Atom) -> bool {
    match *atom {
        Atom::ObjectProperty(property, ..) => decoder.terms.is_iri(property),
        Atom::DataRange(_, Argument::Constant(_)) => false,
        Atom::DataRange(range, _) => {
            matches!(
                decoder.expression(range),
                None | Some(Expression::Facets { .. })
            )
        }
        _ => true,
    }
}

/// That of a frame which the term has anyway, or else one that the project knows of.
fn kind_of_subject(
    decoder: Decoder<'_>,
    term: TermId,
    used: &HashSet<FrameName>,
) -> Option<EntityKind> {
    if decoder.terms.is_blank(term) {
        return Some(EntityKind::NamedIndividual);
    }
    let mut kinds = EntityKind::ALL.into_iter();
    let framed = kinds
        .clone()
        .find(|&kind| used.contains(&FrameName { kind, term }));
    framed.or_else(|| kinds.find(|kind| decoder.kinds.is(term, Kinds::declared_by(kind.class()))))
}

/// Collects the terms of an axiom that need a frame, and meets any part that cannot be written.
struct Signature<'a> {
    decoder: Decoder<'a>,
    used: Vec<FrameName>,
}

impl Signature<'_> {
    fn axiom(&mut self, stated: &Stated) -> Placed<()> {
        match stated.axiom {
            Axiom::Declaration(kind, term) => self.used.push(FrameName { kind, term }),
            Axiom::Definition { ref expression, .. } => check(expression)?,
            _ => {}
        }
        if !matches!(stated.axiom, Axiom::Rule(_)) {
            self.annotations(&stated.annotations);
        }
        let construct = Construct::of_axiom(self.decoder, &stated.axiom);
        self.operands(&construct.operands, 0)
    }

    fn annotations(&mut self, annotations: &[Annotation]) {
        for annotation in annotations {
            self.term(
                Role::Entity(EntityKind::AnnotationProperty),
                annotation.property,
            );
            self.term(Role::Annotated, annotation.value);
            self.annotations(&annotation.annotations);
        }
    }

    fn operands(&mut self, operands: &[Operand], depth: usize) -> Placed<()> {
        if depth > DEPTH {
            return Err("deeply nested axiom");
        }
        for operand in operands {
            match *operand {
                Operand::Nested(ref construct) => self.operands(&construct.operands, depth + 1)?,
                Operand::Term(role, term) => match self.decoder.expression(term) {
                    Some(expression) if role.may_be_expression() => {
                        check(&expression)?;
                        match self.decoder.operand(&expression, role) {
                            Operand::Nested(inner) => self.operands(&inner.operands, depth + 1)?,
                            plain @ Operand::Term(..) => self.operands(&[plain], depth + 1)?,
                        }
                    }
                    _ => self.term(role, term),
                },
            }
        }
        Ok(())
    }

    fn term(&mut self, role: Role, term: TermId) {
        let terms = self.decoder.terms;
        let (kind, term) = match (terms.literal(term), role.entity_kind()) {
            (Some(literal), _) => match literal.suffix {
                Suffix::Datatype(datatype) => (EntityKind::Datatype, datatype),
                _ => return,
            },
            (None, Some(kind)) => (kind, term),
            (None, None) if terms.is_blank(term) => (EntityKind::NamedIndividual, term),
            (None, None) => return,
        };
        self.used.push(FrameName { kind, term });
    }
}

/// Fails for an expression that the syntax has no words for.
fn check(expression: &Expression) -> Placed<()> {
    match expression {
        Expression::Nary { .. } => Err("n-ary data restriction"),
        Expression::And(members) | Expression::Or(members) | Expression::OneOf(members)
            if members.is_empty() =>
        {
            Err("empty list")
        }
        Expression::Facets { facets, .. } => {
            let is_known = |name| FACETS.iter().any(|&(_, known)| known == name);
            if facets.iter().all(|facet| is_known(facet.name)) {
                Ok(())
            } else {
                Err("unknown facet")
            }
        }
        _ => Ok(()),
    }
}
