//! Words a validation result, and finds the statement to change.

use super::ShapesGraph;
use super::model::{Kind, Shape, ShapeId};
use super::path::{Path, Reached};
use super::validate::{Breach, ValidationResult, Validator};
use super::value_test::{Bound, ValueTest, language};
use crate::check::rules::sparql::{spelt, term_of};
use crate::check::rules::{Rule, RuleGraph, Violation};
use crate::check::{Context, Level};
use crate::diagnostic::{Diagnostic, excerpt};
use crate::rdf::{Statement, TermId};

/// A message spells out no more of a list than this.
const MOST_LISTED: usize = 5;

pub(super) struct Reporter<'a, 'c> {
    pub(super) context: &'a Context<'c>,
    pub(super) graph: &'a RuleGraph<'a>,
    pub(super) rule: &'a Rule,
    pub(super) source: &'a ShapesGraph,
    pub(super) shapes: &'a [Shape],
}

/// A result's `sh:resultPath`, if that is one property, and its `sh:value`.
struct Detail {
    property: Option<TermId>,
    value: Option<oxrdf::Term>,
}

impl<'a> Reporter<'a, '_> {
    pub(super) fn finding(
        &self,
        result: &ValidationResult<'a>,
        validator: &mut Validator<'a>,
    ) -> Option<Diagnostic> {
        let (shape, written_at) = (result.shape, result.constraint.span);
        let detail = self.detail(result);
        let description = self.describe(result);
        let (message, label) = match self.own_message(result, &detail) {
            Some(message) => (message, Some(description)),
            None => (description, None),
        };

        let mut terms = vec![self.full(&self.spelt(result.focus.node))];
        terms.extend(
            detail
                .property
                .map(|property| self.graph.terms.text(property).into()),
        );
        terms.extend(detail.value.iter().map(|value| self.full(value)));
        let file = &self.context.sources[written_at.file].path;
        let mut finding = self.rule.finding(Violation {
            rule: match result.named {
                Some(named) => self.graph.terms.text(named).into(),
                None => file
                    .file_stem()
                    .unwrap_or_default()
                    .to_string_lossy()
                    .into(),
            },
            level: if shape.is_violation {
                self.rule.level
            } else {
                Level::Warn
            },
            written_at: Some(written_at),
            message,
            span: self
                .place(result, &detail)
                .map_or(written_at, |statement| statement.span),
            terms,
        })?;
        finding.label = label;

        if let (Kind::And(members) | Kind::Or(members), &Breach::Value(value)) =
            (&result.constraint.kind, &result.breach)
        {
            let causes = members
                .iter()
                .filter_map(|&member| validator.first_result(member, value));
            let causes: Vec<String> = causes
                .take(MOST_LISTED)
                .map(|cause| self.describe(&cause))
                .collect();
            if !causes.is_empty() {
                finding = finding.help(causes.join("; "));
            }
        }
        Some(finding)
    }

    fn detail(&self, result: &ValidationResult<'_>) -> Detail {
        let mut property = match result.shape.path {
            Some(Path::Forward(property)) => Some(property),
            _ => None,
        };
        let value = match &result.breach {
            Breach::Missing(value) if matches!(result.constraint.kind, Kind::Equals(_)) => {
                Some(self.spelt(value.node))
            }
            Breach::Value(value) | Breach::Order(value, _) => Some(self.spelt(value.node)),
            Breach::Count(_) | Breach::Missing(_) | Breach::Language(_) => None,
            Breach::Statement(statement) => {
                property = Some(statement.predicate);
                Some(self.spelt(statement.object))
            }
            Breach::Row(row) => {
                let path = value_of(row, "path").and_then(|path| term_of(self.graph.terms, path));
                property = path
                    .filter(|&path| self.graph.terms.is_iri(path))
                    .or(property);
                value_of(row, "value").cloned()
            }
        };
        // The focus node is named anyway.
        let value = value.filter(|value| *value != self.spelt(result.focus.node));
        Detail { property, value }
    }

    /// The value's statement, or else the focus node's declaration. One of a source goes first.
    fn place(&self, result: &ValidationResult<'a>, detail: &Detail) -> Option<&'a Statement> {
        let (graph, focus) = (self.graph, result.focus.node);
        let statement = match (&result.breach, &result.constraint.kind) {
            (
                Breach::Value(value)
                | Breach::Order(value, _)
                | Breach::Language(value)
                | Breach::Missing(value),
                _,
            ) => value.by,
            (
                Breach::Count(values),
                Kind::Count(Bound::AtMost(most))
                | Kind::Qualified {
                    bound: Bound::AtMost(most),
                    ..
                },
            ) => values.get(*most).and_then(|surplus| surplus.by),
            (Breach::Count(_), _) => None,
            (Breach::Statement(statement), _) => Some(*statement),
            (Breach::Row(_), _) => {
                let value = detail
                    .value
                    .as_ref()
                    .and_then(|value| term_of(graph.terms, value));
                let row: Vec<TermId> = [Some(focus), detail.property, value]
                    .into_iter()
                    .flatten()
                    .collect();
                let exact = graph.matching([Some(focus), detail.property, value]).next();
                exact
                    .filter(|_| row.len() > 1)
                    .or_else(|| graph.place(&row))
            }
        };
        if statement.is_some_and(|statement| graph.is_own(statement)) {
            return statement;
        }
        let declaration = graph.place(&[focus]);
        declaration
            .filter(|own| graph.is_own(own))
            .or(statement)
            .or(declaration)
    }

    /// With the value of each `{?variable}` or `{$variable}` filled in.
    fn own_message(&self, result: &ValidationResult<'_>, detail: &Detail) -> Option<String> {
        let mut template = result.shape.message.as_ref();
        let mut variables = Vec::new();
        if let (Kind::Sparql(sparql), Breach::Row(row)) = (&result.constraint.kind, &result.breach)
        {
            if let Some(oxrdf::Term::Literal(message)) = value_of(row, "message") {
                return Some(on_one_line(message.value()));
            }
            template = sparql.message.as_ref().or(template);
            variables.clone_from(row);
        }

        let focus = self.spelt(result.focus.node);
        variables.push((
            "value".into(),
            detail.value.clone().unwrap_or_else(|| focus.clone()),
        ));
        variables.push(("this".into(), focus));
        let mut message = template?.clone();
        for (variable, value) in &variables {
            for slot in [format!("{{?{variable}}}"), format!("{{${variable}}}")] {
                if message.contains(&slot) {
                    message = match value {
                        oxrdf::Term::Literal(literal) => message.replace(&slot, literal.value()),
                        _ => message.replace(&slot, &self.name_of(value)),
                    };
                }
            }
        }
        Some(on_one_line(&message)).filter(|message| !message.is_empty())
    }

    /// What is wrong, in hootc's words.
    fn describe(&self, result: &ValidationResult<'_>) -> String {
        let focus = self.quoted(result.focus.node);
        let path = result.shape.path.as_ref();
        let path = path.map(|path| format!("`{}`", path.written(&|property| self.name(property))));
        let subject = |value: &Reached<'_>| match &path {
            Some(path) => format!("the {path} {} of {focus}", self.quoted(value.node)),
            None => self.quoted(value.node),
        };
        let property = path.as_deref().unwrap_or("value");

        match (&result.breach, &result.constraint.kind) {
            (Breach::Value(value), kind) => format!("{} {}", subject(value), self.complaint(kind)),
            (Breach::Order(value, other), &Kind::LessThan(by)) => {
                format!(
                    "{} is not less than its {} {}",
                    subject(value),
                    self.quoted(by),
                    self.quoted(*other)
                )
            }
            (Breach::Order(value, other), _) => {
                format!("{} is not at most {}", subject(value), self.quoted(*other))
            }
            (Breach::Count(values), Kind::Qualified { shape, bound, .. }) => {
                format!(
                    "{focus} must have {bound} {property} of {}, and has {}",
                    self.shape_name(*shape),
                    values.len()
                )
            }
            (Breach::Count(values), Kind::Count(bound)) => format!(
                "{focus} must have {bound} {property}, and has {}",
                values.len()
            ),
            (Breach::Missing(value), _) if path.is_none() => {
                format!("{focus} is not {}", self.quoted(value.node))
            }
            (Breach::Missing(value), _) => {
                format!("{focus} lacks the {property} {}", self.quoted(value.node))
            }
            (Breach::Language(value), _) => {
                let tag = language(self.graph.terms, value.node).unwrap_or_default();
                format!("{focus} has more than one {property} in the language `{tag}`")
            }
            (Breach::Statement(own), _) => {
                format!(
                    "{} has {}, which its closed shape does not allow",
                    self.quoted(own.subject),
                    self.quoted(own.predicate)
                )
            }
            (Breach::Row(_) | Breach::Count(_), _) => match self.detail(result).value {
                Some(value) => format!(
                    "the value `{}` of {focus} breaks a SPARQL constraint",
                    excerpt(&self.name_of(&value))
                ),
                None => format!("{focus} breaks a SPARQL constraint"),
            },
        }
    }

    /// What is said of a value that a constraint does not admit.
    fn complaint(&self, kind: &Kind) -> String {
        let shapes =
            |members: &[ShapeId]| listed(members.iter().map(|&member| self.shape_name(member)));
        let are_named = |members: &[ShapeId]| {
            members
                .iter()
                .all(|&member| self.graph.terms.is_iri(self.shapes[member].node))
        };
        match kind {
            Kind::Value(ValueTest::Datatype(datatype)) => {
                format!("is no valid {}", self.quoted(*datatype))
            }
            Kind::Value(ValueTest::NodeKind(kind)) => format!("is not {}", kind.words()),
            Kind::Value(ValueTest::Range(comparison, limit)) => {
                format!("is not {} {}", comparison.words(), self.quoted(*limit))
            }
            Kind::Value(ValueTest::Length(bound)) => format!("must have {bound} characters"),
            Kind::Value(ValueTest::Pattern(pattern)) => {
                format!("does not match `{}`", excerpt(pattern.as_str()))
            }
            Kind::Value(ValueTest::LanguageIn(ranges)) => format!(
                "is in none of the languages {}",
                listed(ranges.iter().map(|range| format!("`{range}`")))
            ),
            Kind::Value(ValueTest::In(members)) => format!(
                "is not among {}",
                listed(members.iter().map(|&member| self.quoted(member)))
            ),
            Kind::Class(class) => format!("is no instance of {}", self.quoted(*class)),
            Kind::Equals(property) => format!("is not its {} too", self.quoted(*property)),
            Kind::Disjoint(property) => format!("must not be its {} too", self.quoted(*property)),
            Kind::Not(shape) => format!("must not conform to {}", self.shape_name(*shape)),
            Kind::And(members) if members.len() == 1 => {
                format!("does not conform to {}", shapes(members))
            }
            Kind::And(members) if are_named(members) => {
                format!("does not conform to all of {}", shapes(members))
            }
            Kind::Or(members) if are_named(members) => {
                format!("conforms to none of {}", shapes(members))
            }
            Kind::Or(_) => "conforms to none of the alternatives".into(),
            Kind::Xone(_) => "must conform to exactly one of the alternatives".into(),
            _ => "does not conform to all of its shapes".into(),
        }
    }

    fn shape_name(&self, shape: ShapeId) -> String {
        match self.shapes[shape].node {
            node if self.graph.terms.is_iri(node) => self.quoted(node),
            _ => "the given shape".into(),
        }
    }

    fn spelt(&self, term: TermId) -> oxrdf::Term {
        spelt(self.graph.terms, term)
    }

    fn quoted(&self, term: TermId) -> String {
        format!("`{}`", excerpt(&self.name(term)))
    }

    fn name(&self, term: TermId) -> String {
        self.name_of(&self.spelt(term))
    }

    /// Where the ontology has no label or prefix for an IRI, a prefix of the shapes will do.
    fn name_of(&self, term: &oxrdf::Term) -> String {
        let name = self.name_in_ontology(term);
        match term {
            oxrdf::Term::NamedNode(iri) if name == iri.to_string() => {
                self.source.shorten(iri.as_str()).unwrap_or(name)
            }
            _ => name,
        }
    }

    /// The ontology can name only its own terms, and not those of the shapes or of a query.
    fn name_in_ontology(&self, term: &oxrdf::Term) -> String {
        match (term_of(&self.context.ontology.terms, term), term) {
            (Some(known), _) => self.context.naming.name(known),
            (None, oxrdf::Term::NamedNode(iri)) => self.context.naming.shorten(iri.as_str()),
            (None, oxrdf::Term::Literal(literal)) => match literal.language() {
                None if literal.datatype() != oxrdf::vocab::xsd::STRING => literal.value().into(),
                _ => literal.to_string(),
            },
            (None, _) => "[]".into(),
        }
    }

    fn full(&self, term: &oxrdf::Term) -> String {
        match (term_of(&self.context.ontology.terms, term), term) {
            (Some(known), _) => self.context.naming.full(known),
            (None, oxrdf::Term::NamedNode(iri)) => iri.as_str().into(),
            (None, _) => self.name_of(term),
        }
    }
}

fn value_of<'r>(row: &'r [(String, oxrdf::Term)], variable: &str) -> Option<&'r oxrdf::Term> {
    row.iter()
        .find(|(name, _)| name == variable)
        .map(|(_, value)| value)
}

fn on_one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn listed(names: impl ExactSizeIterator<Item = String>) -> String {
    let count = names.len();
    let shown = names.take(MOST_LISTED).collect::<Vec<_>>().join(", ");
    match count {
        0 => "an empty list".into(),
        1..=MOST_LISTED => shown,
        _ => format!("{shown} and {} more", count - MOST_LISTED),
    }
}
