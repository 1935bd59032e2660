//! Binds variables before a query runs, as appendix A of SHACL defines that: each basic pattern is
//! joined with their values. The evaluator's own substitution comes after its optimizer, which by then
//! has taken such a variable for unbound.

use oxrdf::{NamedNode, Term, Variable};
use spargebra::algebra::{AggregateExpression, Expression, GraphPattern, OrderExpression};
use spargebra::term::{GroundTerm, NamedNodePattern, TermPattern};

use super::Query;
use super::dataset::{BLANK_AS_IRI, spelt};
use super::tokens::tokens;
use crate::rdf::{TermId, Terms};

/// The text of a query with `path` in place of each `$PATH`.
pub(crate) fn with_path(query: &str, path: &str) -> String {
    let mut text = query.to_owned();
    for token in tokens(query).iter().rev() {
        if matches!(token.text, "$PATH" | "?PATH") {
            text.replace_range(token.range.clone(), &format!("({path})"));
        }
    }
    text
}

impl Query {
    pub(crate) fn is_ask(&self) -> bool {
        matches!(self.parsed, spargebra::Query::Ask { .. })
    }

    pub(crate) fn selects(&self, name: &str) -> bool {
        let mut is_selected = false;
        if let spargebra::Query::Select { pattern, .. } = &self.parsed {
            pattern.on_in_scope_variable(|variable| is_selected |= variable.as_str() == name);
        }
        is_selected
    }

    /// What the query does that SHACL forbids where the variables `bound` are bound beforehand. Each
    /// subquery must select those that are `returned`.
    pub(crate) fn obstacle_to_binding(&self, bound: &[&str], returned: &[&str]) -> Option<String> {
        let mut obstacle = None;
        visit(
            body(&mut self.parsed.clone()),
            &mut |pattern| match pattern {
                GraphPattern::Minus { .. } => obstacle = Some("use `MINUS`".into()),
                GraphPattern::Values { .. } => obstacle = Some("use `VALUES`".into()),
                GraphPattern::Extend { variable, .. } if bound.contains(&variable.as_str()) => {
                    obstacle = Some(format!("assign to `{variable}`"));
                }
                GraphPattern::Project { variables, .. } => {
                    let is_selected = |name: &str| variables.iter().any(|own| own.as_str() == name);
                    if let Some(name) = returned.iter().find(|name| !is_selected(name)) {
                        obstacle = Some(format!("have a subquery that does not select `?{name}`"));
                    }
                }
                _ => {}
            },
        );
        obstacle
    }

    /// `given` has the name of each variable, with its value.
    pub(crate) fn bound(&self, terms: &Terms, given: &[(&str, TermId)]) -> Self {
        let mut parsed = self.parsed.clone();
        let given = Given {
            variables: given
                .iter()
                .map(|&(name, _)| Variable::new_unchecked(name))
                .collect(),
            values: given
                .iter()
                .map(|&(_, value)| ground(terms, value))
                .collect(),
        };
        if !given.values.is_empty() {
            visit(body(&mut parsed), &mut |pattern| given.bind(pattern));
        }
        Self {
            parsed,
            span: self.span,
        }
    }
}

fn ground(terms: &Terms, value: TermId) -> GroundTerm {
    match spelt(terms, value) {
        Term::NamedNode(iri) => iri.into(),
        Term::Literal(literal) => literal.into(),
        Term::BlankNode(node) => {
            NamedNode::new_unchecked([BLANK_AS_IRI, node.as_str()].concat()).into()
        }
    }
}

struct Given {
    variables: Vec<Variable>,
    values: Vec<GroundTerm>,
}

impl Given {
    /// The values also go into the triple patterns, so that those are looked up by them.
    fn bind(&self, pattern: &mut GraphPattern) {
        match pattern {
            GraphPattern::Bgp { patterns } => {
                for triple in patterns {
                    self.replace(&mut triple.subject);
                    self.replace_iri(&mut triple.predicate);
                    self.replace(&mut triple.object);
                }
            }
            GraphPattern::Path {
                subject, object, ..
            } => {
                self.replace(subject);
                self.replace(object);
            }
            GraphPattern::Graph { name, .. } => return self.replace_iri(name),
            // These drop the variables that they do not name.
            GraphPattern::Group { .. } | GraphPattern::Project { .. } => {}
            _ => return,
        }
        let values = GraphPattern::Values {
            variables: self.variables.clone(),
            bindings: vec![self.values.iter().cloned().map(Some).collect()],
        };
        *pattern = GraphPattern::Join {
            left: values.into(),
            right: std::mem::take(pattern).into(),
        };
    }

    fn value(&self, variable: &Variable) -> Option<&GroundTerm> {
        let place = self.variables.iter().position(|own| own == variable)?;
        self.values.get(place)
    }

    fn replace(&self, term: &mut TermPattern) {
        if let TermPattern::Variable(variable) = term
            && let Some(value) = self.value(variable)
        {
            *term = Term::from(value.clone()).into();
        }
    }

    fn replace_iri(&self, term: &mut NamedNodePattern) {
        if let NamedNodePattern::Variable(variable) = term
            && let Some(GroundTerm::NamedNode(iri)) = self.value(variable)
        {
            *term = iri.clone().into();
        }
    }
}

/// What is within the query's own projection.
fn body(query: &mut spargebra::Query) -> &mut GraphPattern {
    use spargebra::Query::{Ask, Construct, Describe, Select};
    let (Select { pattern, .. }
    | Ask { pattern, .. }
    | Construct { pattern, .. }
    | Describe { pattern, .. }) = query;
    within_projection(pattern)
}

fn within_projection(pattern: &mut GraphPattern) -> &mut GraphPattern {
    match pattern {
        GraphPattern::Slice { inner, .. }
        | GraphPattern::Distinct { inner }
        | GraphPattern::Reduced { inner } => within_projection(inner),
        GraphPattern::Project { inner, .. } => inner,
        _ => pattern,
    }
}

/// Calls `action` on each pattern after its parts, and on those within `EXISTS` too.
fn visit(pattern: &mut GraphPattern, action: &mut dyn FnMut(&mut GraphPattern)) {
    match pattern {
        GraphPattern::Bgp { .. } | GraphPattern::Path { .. } | GraphPattern::Values { .. } => {}
        GraphPattern::Join { left, right }
        | GraphPattern::Union { left, right }
        | GraphPattern::Minus { left, right } => {
            visit(left, action);
            visit(right, action);
        }
        GraphPattern::LeftJoin {
            left,
            right,
            expression,
        } => {
            visit(left, action);
            visit(right, action);
            if let Some(expression) = expression {
                visit_expression(expression, action);
            }
        }
        GraphPattern::Filter {
            inner,
            expr: expression,
        }
        | GraphPattern::Extend {
            inner, expression, ..
        } => {
            visit(inner, action);
            visit_expression(expression, action);
        }
        GraphPattern::OrderBy { inner, expression } => {
            visit(inner, action);
            for OrderExpression::Asc(key) | OrderExpression::Desc(key) in expression {
                visit_expression(key, action);
            }
        }
        GraphPattern::Group {
            inner, aggregates, ..
        } => {
            visit(inner, action);
            for (_, aggregate) in aggregates {
                if let AggregateExpression::FunctionCall { expr, .. } = aggregate {
                    visit_expression(expr, action);
                }
            }
        }
        GraphPattern::Graph { inner, .. }
        | GraphPattern::Project { inner, .. }
        | GraphPattern::Distinct { inner }
        | GraphPattern::Reduced { inner }
        | GraphPattern::Slice { inner, .. }
        | GraphPattern::Service { inner, .. } => visit(inner, action),
    }
    action(pattern);
}

fn visit_expression(expression: &mut Expression, action: &mut dyn FnMut(&mut GraphPattern)) {
    let operands: Vec<&mut Expression> = match expression {
        Expression::Exists(pattern) => return visit(pattern, action),
        Expression::NamedNode(_)
        | Expression::Literal(_)
        | Expression::Variable(_)
        | Expression::Bound(_) => return,
        Expression::UnaryPlus(only) | Expression::UnaryMinus(only) | Expression::Not(only) => {
            vec![only]
        }
        Expression::Or(left, right)
        | Expression::And(left, right)
        | Expression::Equal(left, right)
        | Expression::SameTerm(left, right)
        | Expression::Greater(left, right)
        | Expression::GreaterOrEqual(left, right)
        | Expression::Less(left, right)
        | Expression::LessOrEqual(left, right)
        | Expression::Add(left, right)
        | Expression::Subtract(left, right)
        | Expression::Multiply(left, right)
        | Expression::Divide(left, right) => vec![left, right],
        Expression::If(condition, then, otherwise) => vec![condition, then, otherwise],
        Expression::In(first, rest) => rest.iter_mut().chain([&mut **first]).collect(),
        Expression::Coalesce(all) | Expression::FunctionCall(_, all) => all.iter_mut().collect(),
    };
    for operand in operands {
        visit_expression(operand, action);
    }
}
