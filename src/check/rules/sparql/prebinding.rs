//! Binds variables before a query runs, as appendix A of SHACL defines that: each basic pattern is
//! joined with their values. The evaluator's own substitution comes after its optimizer, which by then
//! has taken such a variable for unbound.

use oxrdf::{NamedNode, Term, Variable};
use spargebra::algebra::GraphPattern;
use spargebra::term::{GroundTerm, NamedNodePattern, TermPattern};

use super::Query;
use super::dataset::{BLANK_AS_IRI, spelt};
use super::tokens::tokens;
use super::walk::{pattern_of, visit_patterns};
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
        visit_patterns(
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
            visit_patterns(body(&mut parsed), &mut |pattern| given.bind(pattern));
        }
        Self { parsed, ..*self }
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
    within_projection(pattern_of(query))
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
