//! Validates focus nodes against shapes, after section 4 of the specification.

use foldhash::{HashMap, HashSet};

use super::Outcome;
use super::model::{Constraint, Kind, Shape, ShapeId, Sparql, Target};
use super::path::{Path, Reached, keep_distinct};
use super::value_test::{Bound, Comparison, language};
use crate::check::rules::RuleGraph;
use crate::check::rules::sparql::{Answer, spelt, steps_taken};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits;
use crate::rdf::{Statement, TermId, vocab};

// What each takes, in the steps of a query.
const STEPS_TO_ENTER_SHAPE: u64 = 20;
const STEPS_TO_COMPARE: u64 = 20;
const STEPS_TO_PLAN_QUERY: u64 = 200;

/// How a focus node breaks a constraint.
pub(super) enum Breach<'a> {
    Value(Reached<'a>),
    /// With the values that count.
    Count(Vec<Reached<'a>>),
    /// A value that is needed is not there.
    Missing(Reached<'a>),
    /// A value whose language an earlier one has.
    Language(Reached<'a>),
    /// A value, and the one that it is not less than.
    Order(Reached<'a>, TermId),
    /// What a closed shape does not allow.
    Statement(&'a Statement),
    /// The variables that a query has bound.
    Row(Vec<(String, oxrdf::Term)>),
}

pub(super) struct ValidationResult<'a> {
    pub(super) shape: &'a Shape,
    /// The shape itself if it has an IRI, or else the nearest that holds it and has one.
    pub(super) named: Option<TermId>,
    pub(super) constraint: &'a Constraint,
    pub(super) focus: Reached<'a>,
    pub(super) breach: Breach<'a>,
}

pub(super) struct Validator<'a> {
    shapes: &'a [Shape],
    graph: &'a RuleGraph<'a>,
    shapes_graph: TermId,
    conforming: HashMap<(ShapeId, TermId), bool>,
    /// Each class that was asked for, with itself and all its subclasses.
    subclasses: HashMap<TermId, HashSet<TermId>>,
    /// The validations that have begun and not ended.
    open: HashSet<(ShapeId, TermId)>,
    steps_left: u64,
}

impl<'a> Validator<'a> {
    pub(super) fn new(shapes: &'a [Shape], graph: &'a RuleGraph<'a>, shapes_graph: TermId) -> Self {
        Self {
            shapes,
            graph,
            shapes_graph,
            conforming: HashMap::default(),
            subclasses: HashMap::default(),
            open: HashSet::default(),
            steps_left: 0,
        }
    }

    fn most_steps(&self) -> u64 {
        limits::QUERY_STEPS + limits::QUERY_STEPS_PER_STATEMENT * self.graph.len() as u64
    }

    /// `selected` has the nodes of the shape's SPARQL targets. The results before a fault are true.
    pub(super) fn validate_targets(
        &mut self,
        shape: ShapeId,
        selected: &[TermId],
        results: &mut Vec<ValidationResult<'a>>,
    ) -> Outcome<()> {
        let graph = self.graph;
        let mut nodes: Vec<Reached<'a>> = selected.iter().copied().map(Reached::start).collect();
        for target in &self.shapes[shape].targets {
            match *target {
                Target::Node(node) => nodes.push(Reached::start(node)),
                Target::Class(class) => {
                    for &class in self.subclasses(class) {
                        let members = graph.matching([None, Some(vocab::TYPE), Some(class)]);
                        nodes.extend(members.map(|member| Reached::start(member.subject)));
                    }
                }
                Target::SubjectsOf(property) => {
                    let statements = graph.matching([None, Some(property), None]);
                    nodes.extend(statements.map(|own| Reached::start(own.subject)));
                }
                Target::ObjectsOf(property) => {
                    nodes.extend(
                        graph
                            .matching([None, Some(property), None])
                            .map(Reached::object_of),
                    );
                }
                Target::Select(_) => {}
            }
        }
        // Which node meets a limit first must not depend on its id.
        nodes.sort_by_key(|focus| (graph.terms.text(focus.node), focus.by.map(|by| by.span)));
        keep_distinct(&mut nodes);

        self.steps_left = self.most_steps();
        nodes
            .into_iter()
            .try_for_each(|focus| self.validate(shape, None, focus, results))
    }

    /// The first reason why a node does not conform.
    pub(super) fn first_result(
        &mut self,
        shape: ShapeId,
        focus: Reached<'a>,
    ) -> Option<ValidationResult<'a>> {
        let mut results = Vec::new();
        self.validate(shape, None, focus, &mut results).ok()?;
        results.into_iter().next()
    }

    fn subclasses(&mut self, class: TermId) -> &HashSet<TermId> {
        self.subclasses.entry(class).or_insert_with(|| {
            let path = Path::ZeroOrMore(Path::Backward(vocab::SUBCLASS_OF).into());
            let mut unlimited = u64::MAX;
            let reached = path.follow(self.graph, &[Reached::start(class)], &mut unlimited);
            reached.iter().map(|subclass| subclass.node).collect()
        })
    }

    fn spend(&mut self, steps: u64, shape: &Shape) -> Outcome<()> {
        self.steps_left = self.steps_left.saturating_sub(steps);
        if self.steps_left == 0 {
            return Err(stopped(
                shape,
                &format!("takes more than {} steps", self.most_steps()),
            ));
        }
        Ok(())
    }

    fn validate(
        &mut self,
        id: ShapeId,
        holder: Option<TermId>,
        focus: Reached<'a>,
        results: &mut Vec<ValidationResult<'a>>,
    ) -> Outcome<()> {
        let shape = &self.shapes[id];
        self.spend(STEPS_TO_ENTER_SHAPE, shape)?;
        if self.open.len() >= limits::SHAPE_DEPTH {
            return Err(stopped(
                shape,
                &format!("leads through more than {} shapes", limits::SHAPE_DEPTH),
            ));
        }
        if !self.open.insert((id, focus.node)) {
            let mut finding = stopped(
                shape,
                "is recursive, and comes back to the node that it started from",
            );
            if let Some(statement) = focus.by {
                *finding = finding.related(statement.span, "this closes the cycle");
            }
            return Err(finding.help("SHACL leaves the result undefined; `sh:class` in place of `sh:node` often says the same").into());
        }

        let named = Some(shape.node)
            .filter(|&node| self.graph.terms.is_iri(node))
            .or(holder);
        let outcome = self.validate_constraints(shape, named, focus, results);
        self.open.remove(&(id, focus.node));
        outcome
    }

    fn validate_constraints(
        &mut self,
        shape: &'a Shape,
        named: Option<TermId>,
        focus: Reached<'a>,
        results: &mut Vec<ValidationResult<'a>>,
    ) -> Outcome<()> {
        let mut values = match &shape.path {
            Some(path) => path.follow(self.graph, &[focus], &mut self.steps_left),
            None => vec![focus],
        };
        values.sort_by_key(|value| value.by.map(|statement| statement.span));

        for constraint in &shape.constraints {
            self.spend(1 + values.len() as u64, shape)?;
            if let Kind::Property(property) = constraint.kind {
                for &value in &values {
                    self.validate(property, named, value, results)?;
                }
            }
            let breaches = self.breaches(shape, &constraint.kind, focus.node, &values)?;
            results.extend(breaches.into_iter().map(|breach| ValidationResult {
                shape,
                named,
                constraint,
                focus,
                breach,
            }));
            if results.len() > limits::SHAPE_RESULTS {
                results.clear();
                return Err(stopped(
                    shape,
                    &format!("has more than {} results", limits::SHAPE_RESULTS),
                ));
            }
        }
        Ok(())
    }

    fn conforms(&mut self, shape: ShapeId, value: Reached<'a>) -> Outcome<bool> {
        if let Some(&known) = self.conforming.get(&(shape, value.node)) {
            return Ok(known);
        }
        let mut results = Vec::new();
        self.validate(shape, None, value, &mut results)?;
        // The answers only save time, so they may be forgotten.
        if self.conforming.len() >= limits::SHAPE_RESULTS {
            self.conforming.clear();
        }
        self.conforming
            .insert((shape, value.node), results.is_empty());
        Ok(results.is_empty())
    }

    /// To how many of the shapes a value conforms. Counting stops at `enough`.
    fn count_conforming(
        &mut self,
        shapes: &[ShapeId],
        value: Reached<'a>,
        enough: usize,
    ) -> Outcome<usize> {
        let mut count = 0;
        for &shape in shapes {
            if count < enough && self.conforms(shape, value)? {
                count += 1;
            }
        }
        Ok(count)
    }

    /// Of a constraint on each value. Any other admits them all.
    fn admits(&mut self, kind: &Kind, focus: TermId, value: Reached<'a>) -> Outcome<bool> {
        let graph = self.graph;
        let has = |property| {
            graph
                .matching([Some(focus), Some(property), Some(value.node)])
                .next()
                .is_some()
        };
        Ok(match kind {
            Kind::Value(test) => test.admits(graph.terms, value.node),
            &Kind::Class(class) => {
                let classes = self.subclasses(class);
                let mut types = graph.matching([Some(value.node), Some(vocab::TYPE), None]);
                types.any(|own| classes.contains(&own.object))
            }
            &Kind::Equals(property) => has(property),
            &Kind::Disjoint(property) => !has(property),
            &Kind::Not(shape) => !self.conforms(shape, value)?,
            Kind::And(shapes) => {
                self.count_conforming(shapes, value, shapes.len())? == shapes.len()
            }
            Kind::Or(shapes) => self.count_conforming(shapes, value, 1)? == 1,
            Kind::Xone(shapes) => self.count_conforming(shapes, value, 2)? == 1,
            _ => true,
        })
    }

    fn breaches(
        &mut self,
        shape: &Shape,
        kind: &Kind,
        focus: TermId,
        values: &[Reached<'a>],
    ) -> Outcome<Vec<Breach<'a>>> {
        let mut breaches = Vec::new();
        for &value in values {
            if !self.admits(kind, focus, value)? {
                breaches.push(Breach::Value(value));
            }
        }

        let graph = self.graph;
        match kind {
            &Kind::Count(bound) => breaches.extend(miscount(bound, values)),
            Kind::Qualified {
                shape,
                siblings,
                bound,
            } => {
                let mut counted = Vec::new();
                for &value in values {
                    if self.conforms(*shape, value)?
                        && self.count_conforming(siblings, value, 1)? == 0
                    {
                        counted.push(value);
                    }
                }
                breaches.extend(miscount(*bound, &counted));
            }
            Kind::UniqueLang => {
                let mut counts: HashMap<String, usize> = HashMap::default();
                for &value in values {
                    let Some(tag) = language(graph.terms, value.node) else {
                        continue;
                    };
                    let count = counts.entry(tag.to_ascii_lowercase()).or_default();
                    *count += 1;
                    if *count == 2 {
                        breaches.push(Breach::Language(value));
                    }
                }
            }
            &Kind::HasValue(wanted) if values.iter().all(|value| value.node != wanted) => {
                breaches.push(Breach::Missing(Reached::start(wanted)));
            }
            &Kind::Equals(property) => {
                let own: HashSet<TermId> = values.iter().map(|value| value.node).collect();
                let others = graph.matching([Some(focus), Some(property), None]);
                let missing = others.filter(|other| !own.contains(&other.object));
                breaches.extend(missing.map(Reached::object_of).map(Breach::Missing));
            }
            &Kind::LessThan(property) => {
                return self.out_of_order(shape, Comparison::Less, [focus, property], values);
            }
            &Kind::LessThanOrEquals(property) => {
                return self.out_of_order(shape, Comparison::AtMost, [focus, property], values);
            }
            Kind::Closed(allowed) => {
                let statements = values
                    .iter()
                    .flat_map(|value| graph.matching([Some(value.node), None, None]));
                breaches.extend(
                    statements
                        .filter(|own| !allowed.contains(&own.predicate))
                        .map(Breach::Statement),
                );
            }
            Kind::Sparql(sparql) if sparql.query.is_ask() => {
                for value in values {
                    breaches.extend(self.run(shape, sparql, focus, Some(value.node))?);
                }
            }
            Kind::Sparql(sparql) => return self.run(shape, sparql, focus, None),
            _ => {}
        }
        Ok(breaches)
    }

    fn out_of_order(
        &mut self,
        shape: &Shape,
        comparison: Comparison,
        [focus, property]: [TermId; 2],
        values: &[Reached<'a>],
    ) -> Outcome<Vec<Breach<'a>>> {
        let graph = self.graph;
        let mut breaches = Vec::new();
        for other in graph.matching([Some(focus), Some(property), None]) {
            self.spend(STEPS_TO_COMPARE * values.len() as u64, shape)?;
            let wrong = values
                .iter()
                .filter(|value| !comparison.holds(graph.terms, value.node, other.object));
            breaches.extend(wrong.map(|&value| Breach::Order(value, other.object)));
            // The caller stops at this limit.
            if breaches.len() > limits::SHAPE_RESULTS {
                break;
            }
        }
        Ok(breaches)
    }

    fn run(
        &mut self,
        shape: &Shape,
        sparql: &Sparql,
        focus: TermId,
        value: Option<TermId>,
    ) -> Outcome<Vec<Breach<'a>>> {
        let mut given = vec![
            ("this", focus),
            ("currentShape", shape.node),
            ("shapesGraph", self.shapes_graph),
        ];
        given.extend(value.map(|value| ("value", value)));
        given.extend(
            sparql
                .parameters
                .iter()
                .map(|(name, value)| (name.as_str(), *value)),
        );

        let terms = self.graph.terms;
        let answer = sparql.query.bound(terms, &given).run(self.graph)?;
        self.spend(STEPS_TO_PLAN_QUERY + steps_taken(), shape)?;

        let spelt_out = || {
            given
                .iter()
                .map(|&(name, value)| (name.to_owned(), spelt(terms, value)))
        };
        let rows = match answer {
            Answer::Boolean(false) => return Ok(vec![Breach::Row(spelt_out().collect())]),
            Answer::Rows(rows) => rows,
            _ => return Ok(Vec::new()),
        };
        let mut breaches = Vec::new();
        for values in rows.values {
            let pairs = rows.variables.iter().zip(values);
            let mut row: Vec<_> = pairs
                .filter_map(|(variable, value)| Some((variable.as_str().to_owned(), value?)))
                .collect();
            if row.contains(&("failure".into(), oxrdf::Literal::from(true).into())) {
                return Err(Diagnostic::new(
                    Code::Syntax,
                    sparql.query.span,
                    "this query reports a `?failure`",
                )
                .into());
            }
            row.extend(spelt_out());
            breaches.push(Breach::Row(row));
        }
        Ok(breaches)
    }
}

fn miscount<'a>(bound: Bound, values: &[Reached<'a>]) -> Option<Breach<'a>> {
    if bound.admits(values.len()) {
        return None;
    }
    Some(Breach::Count(values.to_vec()))
}

fn stopped(shape: &Shape, reason: &str) -> Box<Diagnostic> {
    let message = format!("validation stopped, since this shape {reason}");
    Diagnostic::new(Code::LimitExceeded, shape.span, message).into()
}
