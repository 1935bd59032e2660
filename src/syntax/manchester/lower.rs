//! Resolves the names of a parsed expression, and states it.

use super::{Constraint, Expr, Name, Property, Quoting, SHORT_DATATYPES, Value};
use crate::names::{NameError, Scope, Want};
use crate::owl::encode::Encoder;
use crate::owl::{Expression, Facet, Sort};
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

/// A lowered operand. A data range and a literal are of the sort `Data`.
#[derive(Clone, Copy)]
struct Operand {
    term: TermId,
    sort: Sort,
}

impl Operand {
    fn object(term: TermId) -> Self {
        Self {
            term,
            sort: Sort::Object,
        }
    }

    fn data(term: TermId) -> Self {
        Self {
            term,
            sort: Sort::Data,
        }
    }
}

pub(crate) struct Lowering<'a, 'b> {
    pub(crate) scope: &'a Scope<'a>,
    pub(crate) resolver: &'a dyn Resolver,
    pub(crate) builder: &'a mut Builder<'b>,
    /// Where the expression's text stands. Each statement made gets this span.
    pub(crate) span: Span,
}

impl Lowering<'_, '_> {
    /// The term that stands for the expression, or `None` once each faulty name has been reported.
    /// With no `expected` sort, the operands decide.
    pub(crate) fn lower(
        &mut self,
        expression: &Expr<'_>,
        expected: Option<Sort>,
    ) -> Option<TermId> {
        let span = self.span;
        Walk {
            vocabulary: self,
            span,
        }
        .lower(expression, expected)
    }
}

/// The names and literals around an expression. A `None` stands for a fault that has been reported.
pub(in crate::syntax) trait Vocabulary<'b> {
    fn builder(&mut self) -> &mut Builder<'b>;
    fn name(&mut self, name: &Name<'_>, want: Want) -> Option<TermId>;
    /// A name in the place of a value, which may be anonymous.
    fn individual(&mut self, name: &Name<'_>) -> Option<TermId>;
    fn kinds(&self, term: TermId) -> Kinds;
    /// Whether text such as `integer` or `12` is data here, though it could be a name.
    fn reads_as_data(&self, name: &Name<'_>, expected: Option<Sort>) -> bool;
    fn typed(&mut self, written: &Name<'_>, text: &str, datatype: TermId) -> Option<TermId>;
    fn tagged(&mut self, written: &Name<'_>, language: &str) -> Option<TermId>;
}

impl<'b> Vocabulary<'b> for Lowering<'_, 'b> {
    fn builder(&mut self) -> &mut Builder<'b> {
        self.builder
    }

    fn name(&mut self, name: &Name<'_>, want: Want) -> Option<TermId> {
        let span = self.span.part(name.range.clone());
        let found = self.resolver.resolve(name, want, span, self.builder);
        self.scope.require(found, span, self.builder)
    }

    fn individual(&mut self, name: &Name<'_>) -> Option<TermId> {
        self.name(name, Want::Any)
    }

    fn kinds(&self, term: TermId) -> Kinds {
        self.scope.kinds(term)
    }

    fn reads_as_data(&self, name: &Name<'_>, expected: Option<Sort>) -> bool {
        match expected {
            Some(sort) => sort == Sort::Data,
            None => self
                .scope
                .find_label(&name.text, Want::Any, self.span)
                .is_none(),
        }
    }

    fn typed(&mut self, _: &Name<'_>, text: &str, datatype: TermId) -> Option<TermId> {
        if !self.builder.is_iri(datatype) {
            let error = NameError::InvalidIri {
                iri: "_:".into(),
                reason: "a datatype cannot be a blank node".into(),
            };
            return self.scope.require(Err(error), self.span, self.builder);
        }
        Some(self.builder.typed(text, datatype))
    }

    fn tagged(&mut self, written: &Name<'_>, language: &str) -> Option<TermId> {
        Some(self.builder.tagged(&written.text, language))
    }
}

/// States an expression, from its operands up.
pub(in crate::syntax) struct Walk<'v, 'b> {
    pub(in crate::syntax) vocabulary: &'v mut dyn Vocabulary<'b>,
    /// Each statement made gets this span.
    pub(in crate::syntax) span: Span,
}

impl<'b> Walk<'_, 'b> {
    pub(in crate::syntax) fn lower(
        &mut self,
        expression: &Expr<'_>,
        expected: Option<Sort>,
    ) -> Option<TermId> {
        Some(self.expression(expression, expected)?.term)
    }

    /// Also says whether it is a class or a data range.
    pub(in crate::syntax) fn lower_with_sort(
        &mut self,
        expression: &Expr<'_>,
    ) -> Option<(TermId, Sort)> {
        let operand = self.expression(expression, None)?;
        Some((operand.term, operand.sort))
    }

    pub(in crate::syntax) fn value_term(
        &mut self,
        value: &Value<'_>,
        expected: Option<Sort>,
    ) -> Option<TermId> {
        Some(self.value(value, expected)?.term)
    }

    fn encoder(&mut self) -> Encoder<'_, 'b> {
        Encoder::new(self.vocabulary.builder(), self.span)
    }

    fn state(&mut self, expression: &Expression, sort: Sort) -> Operand {
        Operand {
            term: self.encoder().expression(expression, sort),
            sort,
        }
    }

    fn expression(&mut self, expression: &Expr<'_>, expected: Option<Sort>) -> Option<Operand> {
        Some(match expression {
            Expr::Name(name) => self.class_or_datatype(name, expected)?,
            Expr::And(operands) => {
                let operands =
                    self.each(operands, |this, operand| this.expression(operand, expected))?;
                self.collection(Expression::And, &operands)
            }
            Expr::Or(operands) => {
                let operands =
                    self.each(operands, |this, operand| this.expression(operand, expected))?;
                self.collection(Expression::Or, &operands)
            }
            Expr::OneOf(values) => {
                let members = self.each(values, |this, value| this.value(value, expected))?;
                self.collection(Expression::OneOf, &members)
            }
            Expr::Not(operand) => {
                let operand = self.expression(operand, expected)?;
                self.state(&Expression::Not(operand.term), operand.sort)
            }
            Expr::Facets(datatype, facets) => {
                let datatype = self.class_or_datatype(datatype, Some(Sort::Data));
                let facets = self.each(facets, |this, (name, value)| {
                    Some(Facet {
                        name: *name,
                        value: this.value(value, Some(Sort::Data))?.term,
                    })
                })?;
                self.state(
                    &Expression::Facets {
                        datatype: datatype?.term,
                        facets,
                    },
                    Sort::Data,
                )
            }
            Expr::Restriction(property, constraint) => self.restriction(property, constraint)?,
            Expr::Inverse(name) => {
                let property = self.vocabulary.name(name, Want::Predicate)?;
                self.state(&Expression::Inverse(property), Sort::Object)
            }
            Expr::Chain(properties) => {
                let properties = self.each(properties, Self::property)?;
                Operand::object(self.encoder().list(&properties))
            }
        })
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

    fn collection(&mut self, join: fn(Vec<TermId>) -> Expression, operands: &[Operand]) -> Operand {
        let has_data = operands.iter().any(|operand| operand.sort == Sort::Data);
        let members = operands.iter().map(|operand| operand.term).collect();
        self.state(
            &join(members),
            if has_data { Sort::Data } else { Sort::Object },
        )
    }

    fn class_or_datatype(&mut self, name: &Name<'_>, expected: Option<Sort>) -> Option<Operand> {
        if name.quoting == Quoting::Bare
            && let Some(&(_, datatype)) = SHORT_DATATYPES
                .iter()
                .find(|(short, _)| *short == name.text)
            && self.vocabulary.reads_as_data(name, expected)
        {
            return Some(Operand::data(datatype));
        }
        let term = self.vocabulary.name(name, Want::Any)?;
        let is_data =
            expected == Some(Sort::Data) || self.vocabulary.kinds(term).contains(Kinds::DATATYPE);
        Some(if is_data {
            Operand::data(term)
        } else {
            Operand::object(term)
        })
    }

    fn property(&mut self, property: &Property<'_>) -> Option<TermId> {
        let named = self.vocabulary.name(&property.name, Want::Predicate)?;
        Some(self.directed(property, named))
    }

    /// The term for `property`, whose name stands for `named`.
    pub(in crate::syntax) fn directed(&mut self, property: &Property<'_>, named: TermId) -> TermId {
        if property.is_inverse {
            self.state(&Expression::Inverse(named), Sort::Object).term
        } else {
            named
        }
    }

    fn restriction(
        &mut self,
        written: &Property<'_>,
        constraint: &Constraint<'_>,
    ) -> Option<Operand> {
        let named = self.vocabulary.name(&written.name, Want::Predicate);
        let values = if written.is_inverse {
            Some(Sort::Object)
        } else {
            named.and_then(|property| Sort::of_values(self.vocabulary.kinds(property)))
        };

        // The filler is lowered even if the property is at fault, so that its own faults are reported.
        let filler = match constraint {
            Constraint::Some(filler)
            | Constraint::Only(filler)
            | Constraint::Cardinality(_, _, Some(filler)) => self.expression(filler, values)?,
            Constraint::Value(value) => self.value(value, values)?,
            Constraint::SomeOnly(fillers) => return self.some_only(written, fillers),
            _ if values == Some(Sort::Data) => Operand::data(vocab::LITERAL),
            _ => Operand::object(vocab::THING),
        };

        let property = self.directed(written, named?);
        let expression = match *constraint {
            Constraint::Only(_) => Expression::Only {
                property,
                filler: filler.term,
            },
            Constraint::Value(_) => Expression::Value {
                property,
                value: filler.term,
            },
            Constraint::HasSelf => Expression::HasSelf { property },
            Constraint::Cardinality(bound, digits, ref qualifier) => Expression::Cardinality {
                bound,
                count: self.encoder().count(digits),
                property,
                filler: qualifier.as_ref().map(|_| filler.term),
            },
            _ => Expression::Some {
                property,
                filler: filler.term,
            },
        };
        Some(Operand::object(
            self.encoder().expression(&expression, filler.sort),
        ))
    }

    /// `r someonly [A, B]` is `(r some A) and (r some B) and (r only (A or B))`.
    fn some_only(&mut self, property: &Property<'_>, fillers: &[Expr<'_>]) -> Option<Operand> {
        let mut parts: Vec<Constraint<'_>> =
            fillers.iter().cloned().map(Constraint::Some).collect();
        parts.push(Constraint::Only(match fillers {
            [only] => only.clone(),
            _ => Expr::Or(fillers.to_vec()),
        }));
        let parts = self.each(&parts, |this, part| this.restriction(property, part))?;
        Some(self.collection(Expression::And, &parts))
    }

    fn value(&mut self, value: &Value<'_>, expected: Option<Sort>) -> Option<Operand> {
        let literal = match value {
            Value::Tagged(written, language) => self.vocabulary.tagged(written, language)?,
            Value::Typed(written, datatype) => {
                let datatype = self.class_or_datatype(datatype, Some(Sort::Data))?.term;
                self.vocabulary.typed(written, &written.text, datatype)?
            }
            Value::Name(name) => match literal_reading(name) {
                Some((text, datatype)) if self.vocabulary.reads_as_data(name, expected) => {
                    self.vocabulary.typed(name, text, datatype)?
                }
                _ => return Some(Operand::object(self.vocabulary.individual(name)?)),
            },
        };
        Some(Operand::data(literal))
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
