//! Turns a parsed expression into statements, by OWL 2's mapping to RDF.

use super::{Constraint, Expr, Name, Property, Quoting, SHORT_DATATYPES, Value};
use crate::names::{NameError, Scope, Want};
use crate::rdf::{Builder, Kinds, TermId, datatypes, vocab};
use crate::source::Span;

/// Says what a name means. HOWL and SOF differ in that.
pub(crate) trait Resolver {
    fn resolve(
        &self,
        name: &Name<'_>,
        want: Want,
        at: Span,
        builder: &mut Builder<'_>,
    ) -> Result<TermId, NameError>;
}

/// Whether an expression describes individuals or data values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sort {
    Object,
    Data,
    /// Its operands decide.
    Unknown,
}

impl Sort {
    /// The sort of a property's values.
    pub(crate) fn of_values(property: Kinds) -> Self {
        match (
            property.contains(Kinds::OBJECT_PROPERTY),
            property.contains(Kinds::DATA_PROPERTY),
        ) {
            (true, false) => Self::Object,
            (false, true) => Self::Data,
            _ => Self::Unknown,
        }
    }
}

/// A lowered operand, and whether it is a data range or a literal.
type Operand = (TermId, bool);

pub(crate) struct Lowering<'a, 'b> {
    pub(crate) scope: &'a Scope<'a>,
    pub(crate) resolver: &'a dyn Resolver,
    pub(crate) builder: &'a mut Builder<'b>,
    /// Where the expression's text stands. Each statement made gets this span.
    pub(crate) span: Span,
}

impl Lowering<'_, '_> {
    /// The term that stands for the expression, or `None` once each faulty name has been reported.
    pub(crate) fn lower(&mut self, expression: &Expr<'_>, sort: Sort) -> Option<TermId> {
        self.expression(expression, sort).map(|(term, _)| term)
    }

    fn expression(&mut self, expression: &Expr<'_>, sort: Sort) -> Option<Operand> {
        match expression {
            Expr::Name(name) => self.class_or_datatype(name, sort),
            Expr::And(operands) | Expr::Or(operands) => {
                let predicate = if matches!(expression, Expr::And(_)) {
                    vocab::INTERSECTION_OF
                } else {
                    vocab::UNION_OF
                };
                let operands =
                    self.each(operands, |this, operand| this.expression(operand, sort))?;
                Some(self.collection(predicate, &operands))
            }
            Expr::OneOf(values) => {
                let members = self.each(values, |this, value| this.value(value, sort))?;
                Some(self.collection(vocab::ONE_OF, &members))
            }
            Expr::Not(operand) => Some(match self.expression(operand, sort)? {
                (operand, true) => (
                    self.node(&[
                        (vocab::TYPE, vocab::DATATYPE),
                        (vocab::DATATYPE_COMPLEMENT_OF, operand),
                    ]),
                    true,
                ),
                (operand, false) => (
                    self.node(&[(vocab::TYPE, vocab::CLASS), (vocab::COMPLEMENT_OF, operand)]),
                    false,
                ),
            }),
            Expr::Facets(datatype, facets) => {
                let datatype = self.class_or_datatype(datatype, Sort::Data);
                let facets = self.each(facets, |this, (facet, value)| {
                    let (value, _) = this.value(value, Sort::Data)?;
                    Some(this.node(&[(*facet, value)]))
                })?;
                let list = self.builder.list(&facets, self.span);
                Some((
                    self.node(&[
                        (vocab::TYPE, vocab::DATATYPE),
                        (vocab::ON_DATATYPE, datatype?.0),
                        (vocab::WITH_RESTRICTIONS, list),
                    ]),
                    true,
                ))
            }
            Expr::Restriction(property, constraint) => self
                .restriction(property, constraint)
                .map(|term| (term, false)),
            Expr::Inverse(name) => {
                let property = self.name(name, Want::Predicate)?;
                Some((self.directed(property, true), false))
            }
            Expr::Chain(properties) => {
                let properties = self.each(properties, Self::property)?;
                Some((self.builder.list(&properties, self.span), false))
            }
        }
    }

    /// Lowers every item, so that one faulty name hides no other.
    fn each<I, T>(
        &mut self,
        items: &[I],
        mut lower: impl FnMut(&mut Self, &I) -> Option<T>,
    ) -> Option<Vec<T>> {
        let lowered: Vec<T> = items.iter().filter_map(|item| lower(self, item)).collect();
        (lowered.len() == items.len()).then_some(lowered)
    }

    fn node(&mut self, pairs: &[(TermId, TermId)]) -> TermId {
        self.builder.node(pairs, self.span)
    }

    fn collection(&mut self, predicate: TermId, operands: &[Operand]) -> Operand {
        let is_data = operands.iter().any(|&(_, is_data)| is_data);
        let members: Vec<TermId> = operands.iter().map(|&(term, _)| term).collect();
        let list = self.builder.list(&members, self.span);
        (
            self.node(&[
                (
                    vocab::TYPE,
                    if is_data {
                        vocab::DATATYPE
                    } else {
                        vocab::CLASS
                    },
                ),
                (predicate, list),
            ]),
            is_data,
        )
    }

    fn name(&mut self, name: &Name<'_>, want: Want) -> Option<TermId> {
        let span = self.span.part(name.range.clone());
        let found = self.resolver.resolve(name, want, span, self.builder);
        self.scope.require(found, span, self.builder)
    }

    fn class_or_datatype(&mut self, name: &Name<'_>, sort: Sort) -> Option<Operand> {
        if let Some(&(_, datatype)) = SHORT_DATATYPES
            .iter()
            .find(|short| name.quoting == Quoting::Bare && short.0 == name.text)
            && (sort == Sort::Data || (sort == Sort::Unknown && !self.is_label(name)))
        {
            return Some((datatype, true));
        }
        let term = self.name(name, Want::Any)?;
        Some((
            term,
            sort == Sort::Data || self.scope.kinds(term).contains(Kinds::DATATYPE),
        ))
    }

    fn is_label(&self, name: &Name<'_>) -> bool {
        self.scope
            .find_label(&name.text, Want::Any, self.span)
            .is_some()
    }

    fn property(&mut self, property: &Property<'_>) -> Option<TermId> {
        let term = self.name(&property.name, Want::Predicate)?;
        Some(self.directed(term, property.is_inverse))
    }

    fn directed(&mut self, property: TermId, is_inverse: bool) -> TermId {
        if is_inverse {
            self.node(&[(vocab::INVERSE_OF, property)])
        } else {
            property
        }
    }

    fn restriction(
        &mut self,
        property: &Property<'_>,
        constraint: &Constraint<'_>,
    ) -> Option<TermId> {
        let named = self.name(&property.name, Want::Predicate);
        let sort = match named {
            _ if property.is_inverse => Sort::Object,
            Some(property) => Sort::of_values(self.scope.kinds(property)),
            None => Sort::Unknown,
        };
        let mut pairs = match constraint {
            Constraint::Some(filler) => vec![(vocab::SOME_VALUES_FROM, self.lower(filler, sort)?)],
            Constraint::Only(filler) => vec![(vocab::ALL_VALUES_FROM, self.lower(filler, sort)?)],
            Constraint::Anything => vec![(
                vocab::SOME_VALUES_FROM,
                if sort == Sort::Data {
                    vocab::LITERAL
                } else {
                    vocab::THING
                },
            )],
            Constraint::Value(value) => vec![(vocab::HAS_VALUE, self.value(value, sort)?.0)],
            Constraint::HasSelf => {
                vec![(vocab::HAS_SELF, self.builder.typed("true", vocab::BOOLEAN))]
            }
            Constraint::Cardinality(bound, count, filler) => {
                let mut pairs = vec![(
                    bound.predicate(filler.is_some()),
                    self.builder.typed(count, vocab::NON_NEGATIVE_INTEGER),
                )];
                if let Some(filler) = filler {
                    let (filler, is_data) = self.expression(filler, sort)?;
                    pairs.push((
                        if is_data {
                            vocab::ON_DATA_RANGE
                        } else {
                            vocab::ON_CLASS
                        },
                        filler,
                    ));
                }
                pairs
            }
            Constraint::SomeOnly(fillers) => {
                let mut parts: Vec<Constraint<'_>> =
                    fillers.iter().cloned().map(Constraint::Some).collect();
                parts.push(Constraint::Only(if let [only] = &fillers[..] {
                    only.clone()
                } else {
                    Expr::Or(fillers.clone())
                }));
                let parts = self.each(&parts, |this, part| {
                    Some((this.restriction(property, part)?, false))
                })?;
                return Some(self.collection(vocab::INTERSECTION_OF, &parts).0);
            }
        };
        let on = self.directed(named?, property.is_inverse);
        pairs.extend([(vocab::TYPE, vocab::RESTRICTION), (vocab::ON_PROPERTY, on)]);
        Some(self.node(&pairs))
    }

    fn value(&mut self, value: &Value<'_>, sort: Sort) -> Option<Operand> {
        let literal = match value {
            Value::Tagged(text, language) => self.builder.tagged(text, language),
            Value::Typed(text, datatype) => {
                let (datatype, _) = self.class_or_datatype(datatype, Sort::Data)?;
                if !self.builder.is_iri(datatype) {
                    let error = NameError::InvalidIri {
                        iri: "_:".into(),
                        reason: "a datatype cannot be a blank node".into(),
                    };
                    return self.scope.require(Err(error), self.span, self.builder);
                }
                self.builder.typed(text, datatype)
            }
            Value::Name(name) => match literal_reading(name) {
                Some((text, datatype))
                    if sort == Sort::Data || (sort == Sort::Unknown && !self.is_label(name)) =>
                {
                    self.builder.typed(text, datatype)
                }
                _ => return Some((self.name(name, Want::Any)?, false)),
            },
        };
        Some((literal, true))
    }
}

/// The literal that a name in the place of a value may be.
fn literal_reading<'n>(name: &'n Name<'_>) -> Option<(&'n str, TermId)> {
    let text = &*name.text;
    match name.quoting {
        Quoting::Double => Some((text, vocab::STRING)),
        Quoting::Single => None,
        Quoting::Bare if matches!(text, "true" | "false") => Some((text, vocab::BOOLEAN)),
        Quoting::Bare if datatypes::is_integer(text) => Some((text, vocab::INTEGER)),
        Quoting::Bare if datatypes::is_decimal(text) => Some((text, vocab::DECIMAL)),
        Quoting::Bare => text
            .strip_suffix(['f', 'F'])
            .filter(|number| datatypes::is_floating(number))
            .map(|number| (number, vocab::FLOAT)),
    }
}
