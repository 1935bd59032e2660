//! Resolves the operands of each row, and states its axiom.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};

use super::yaml::Scalar;
use super::{Entity, Kind, Row, SofFile};
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::names::{NameError, Scope, Want, iri, within_brackets};
use crate::owl::Sort;
use crate::owl::encode::Encoder;
use crate::rdf::{Builder, Form, Lowered, TermId, vocab};
use crate::source::Span;
use crate::syntax::manchester::{self, Expr, Lowering, Name, Quoting, Resolver};

/// Only the statements that give terms their kinds, which expressions in any syntax depend on.
pub(super) fn declare(document: &SofFile<'_>, scope: &Scope<'_>) -> Lowered {
    lower_where(document, scope, |kind| {
        matches!(
            kind,
            Kind::Declaration(_) | Kind::Characteristic(_) | Kind::Pair(vocab::TYPE)
        )
    })
}

pub(super) fn lower(document: &SofFile<'_>, scope: &Scope<'_>) -> Lowered {
    lower_where(document, scope, |_| true)
}

fn lower_where(document: &SofFile<'_>, scope: &Scope<'_>, is_wanted: fn(Kind) -> bool) -> Lowered {
    let mut lowerer = Lowerer {
        scope,
        builder: Builder::new(scope.terms),
    };
    // The normal forms state one axiom in several places. It must not get new blank nodes in each.
    let mut with_blank_nodes: HashMap<Row<&str>, [TermId; 3]> = HashMap::default();
    let in_axioms = document
        .axioms
        .iter()
        .filter(|(axiom, _)| !matches!(axiom.kind, Kind::Declaration(_)));
    let owners: HashSet<usize> = in_axioms
        .flat_map(|(axiom, _)| axiom.operands.iter().take(2).copied())
        .collect();
    for (Row { kind, operands }, span) in document
        .axioms
        .iter()
        .filter(|(axiom, _)| is_wanted(axiom.kind))
    {
        let scalars = || operands.iter().map(|&operand| &document.scalars[operand]);
        let triple = if let Kind::Declaration(entity) = *kind {
            lowerer.declaration(
                &document.scalars[operands[0]],
                entity,
                owners.contains(&operands[0]),
            )
        } else {
            let written = Row {
                kind: *kind,
                operands: scalars().map(|scalar| scalar.text.trim()).collect(),
            };
            with_blank_nodes.get(&written).copied().or_else(|| {
                let first_new = lowerer.builder.next_id();
                let triple = lowerer.axiom(*kind, scalars(), *span)?;
                if triple
                    .iter()
                    .any(|&term| term >= first_new && !lowerer.builder.is_iri(term))
                {
                    with_blank_nodes.insert(written, triple);
                }
                Some(triple)
            })
        };
        if let Some([subject, predicate, object]) = triple {
            lowerer.builder.add(subject, predicate, object, *span);
        }
    }
    lowerer.builder.finish()
}

struct Lowerer<'a> {
    scope: &'a Scope<'a>,
    builder: Builder<'a>,
}

impl Lowerer<'_> {
    fn declaration(
        &mut self,
        scalar: &Scalar<'_>,
        entity: Entity,
        has_axioms: bool,
    ) -> Option<[TermId; 3]> {
        let expression = self.expression(scalar, entity)?;
        if matches!(expression, Expr::Name(_)) {
            return Some([
                self.term(scalar, &expression, entity)?,
                vocab::TYPE,
                entity.declaration(),
            ]);
        }
        if !has_axioms {
            let finding = Diagnostic::new(
                Code::IgnoredText,
                scalar.span,
                "only a name can be declared",
            );
            self.builder.report(
                finding
                    .label("states nothing")
                    .help("give this expression a frame, or remove it"),
            );
        }
        None
    }

    /// The axiom's main triple, once the others have been added.
    fn axiom<'s>(
        &mut self,
        kind: Kind,
        operands: impl Iterator<Item = &'s Scalar<'s>>,
        span: Span,
    ) -> Option<[TermId; 3]> {
        let mut is_reversed = false;
        let terms = operands.enumerate().map(|(index, scalar)| {
            let entity = kind.operand(index);
            let expression = match self.expression(scalar, entity)? {
                // A blank node cannot be a predicate.
                Expr::Inverse(name) if kind == (Kind::Assertion { is_negative: false }) => {
                    is_reversed = true;
                    Expr::Name(name)
                }
                expression => expression,
            };
            self.term(scalar, &expression, entity)
        });
        // Every operand is lowered first, so that one fault hides no other.
        let terms: Vec<Option<TermId>> = terms.collect();
        let mut row = Row {
            kind,
            operands: terms.into_iter().collect::<Option<_>>()?,
        };
        if is_reversed {
            row.operands.swap(1, 2);
        }
        let triples = Encoder::new(&mut self.builder, span).main_triples(&row.to_axiom()?);
        triples.first().copied()
    }

    /// The scalar as an expression that may stand for `entity`.
    fn expression<'t>(&mut self, scalar: &'t Scalar<'_>, entity: Entity) -> Option<Expr<'t>> {
        let parsed = if entity == Entity::Property {
            manchester::parse(&scalar.text, scalar.nominal_span())
        } else {
            manchester::parse_description(&scalar.text, scalar.nominal_span())
        };
        let finding = match (parsed, entity) {
            (Ok(expression @ Expr::Name(_)), _)
            | (Ok(expression @ Expr::Inverse(_)), Entity::Property) => {
                return Some(expression);
            }
            (Ok(expression), Entity::Class)
                if !matches!(expression, Expr::Inverse(_) | Expr::Chain(_)) =>
            {
                return Some(expression);
            }
            (Ok(_), _) => {
                let message = format!(
                    "expected {}, found `{}`",
                    entity.noun(),
                    excerpt(&scalar.text)
                );
                Diagnostic::new(Code::Syntax, scalar.span, message)
            }
            // YAML takes the quotes off a label that stands alone.
            (Err(_), _)
                if self
                    .scope
                    .find_label(&scalar.text, want(entity), scalar.span)
                    .is_some() =>
            {
                let text = Cow::Borrowed(&*scalar.text);
                return Some(Expr::Name(Name {
                    text,
                    quoting: Quoting::Single,
                    range: 0..scalar.text.len(),
                }));
            }
            (Err(finding), _) => Diagnostic {
                span: scalar.locate(finding.span),
                ..*finding
            },
        };
        self.builder.report(finding);
        None
    }

    fn term(
        &mut self,
        scalar: &Scalar<'_>,
        expression: &Expr<'_>,
        entity: Entity,
    ) -> Option<TermId> {
        let names = Names {
            scope: self.scope,
            scalar,
        };
        if let Expr::Name(name) = expression {
            return names
                .resolve(name, want(entity), scalar.span, &mut self.builder)
                .ok();
        }
        Lowering {
            scope: self.scope,
            resolver: &names,
            builder: &mut self.builder,
            span: scalar.span,
        }
        .lower(expression, Some(Sort::Object))
    }
}

fn want(entity: Entity) -> Want {
    if entity == Entity::Property {
        Want::Predicate
    } else {
        Want::Any
    }
}

/// Says what the names in one scalar mean.
struct Names<'a> {
    scope: &'a Scope<'a>,
    scalar: &'a Scalar<'a>,
}

impl Names<'_> {
    fn record(&self, term: TermId, name: &Name<'_>, at: Span, builder: &mut Builder<'_>) {
        let is_label = name.quoting != Quoting::Bare
            && self.scope.find_label(&name.text, Want::Any, at).is_some();
        // YAML takes the quotes off a label that stands alone.
        let has_marks = name.range.len() > name.text.len() || name.text.starts_with('<');
        let span = if has_marks { at.without_marks() } else { at };
        let form = match (is_label, has_marks) {
            (true, true) => Form::QuotedLabel,
            (true, false) => Form::Label,
            (false, _) => Form::Name,
        };
        builder.record(term, span, form);
    }

    fn find(
        &self,
        name: &Name<'_>,
        want: Want,
        at: Span,
        builder: &mut Builder<'_>,
    ) -> Result<TermId, NameError> {
        let (scope, text) = (self.scope, &*name.text);
        if name.quoting != Quoting::Bare {
            return scope
                .find_label(text, want, at)
                .unwrap_or_else(|| scope.prefixed("", &iri::escape(text, false), at, builder));
        }
        if let Some(iri) = within_brackets(text) {
            return Scope::iri(iri, builder);
        }
        match text.split_once(':') {
            Some(("_", label)) if want == Want::Any => Ok(builder.named_blank(at.file, label)),
            Some(_) if iri::is_url(text) => Scope::iri(text, builder),
            Some((prefix, local)) => scope.prefixed(prefix, local, at, builder),
            None => scope.prefixed("", text, at, builder),
        }
    }
}

impl Resolver for Names<'_> {
    /// Reports a fault itself, since only the scalar knows where a name stands in folded or escaped text.
    fn resolve(
        &self,
        name: &Name<'_>,
        want: Want,
        _: Span,
        builder: &mut Builder<'_>,
    ) -> Result<TermId, NameError> {
        let at = self
            .scalar
            .locate(self.scalar.nominal_span().part(name.range.clone()));
        let found = self.find(name, want, at, builder);
        let term = self.scope.require(found, at, builder);
        let term = term.ok_or(NameError::Unresolved)?;
        if self.scope.names.records_occurrences && builder.is_iri(term) {
            self.record(term, name, at, builder);
        }
        Ok(term)
    }
}
