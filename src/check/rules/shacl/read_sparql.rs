//! Reads the queries of shapes: those of `sh:sparql`, of constraint components and of targets.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::ops::Range;
use std::rc::Rc;

use foldhash::HashSet;

use super::model::{Constraint, Kind, Shape, Sparql};
use super::{Outcome, SH, ShapesGraph};
use crate::check::rules::sparql::{Query, with_path};
use crate::names::iri::NO_BASE;
use crate::rdf::{Statement, TermId, vocab};
use crate::source::{Sources, Span};

pub(super) struct SparqlReader<'s> {
    source: &'s ShapesGraph,
    sources: &'s Sources,
    /// The constraint components that the shapes graph defines.
    components: Vec<TermId>,
}

/// One way in which a node fills the parameters of a component or of a target type.
struct Arguments<'s> {
    values: Vec<(String, TermId)>,
    /// The statement of a value, if there is any.
    given_by: Option<&'s Statement>,
}

impl<'s> SparqlReader<'s> {
    pub(super) fn new(source: &'s ShapesGraph, sources: &'s Sources) -> Self {
        let parameters = source.with_property("parameter");
        let mut components: Vec<TermId> = parameters.map(|parameter| parameter.subject).collect();
        components.dedup();
        // SHACL's own vocabulary, if imported, declares the components of the Core.
        components.retain(|&node| {
            source.local(node).is_none() && source.is_a(node, "ConstraintComponent")
        });
        Self {
            source,
            sources,
            components,
        }
    }

    /// `statement` is a `sh:sparql`.
    pub(super) fn constraint(&self, shape: &Shape, statement: &Statement) -> Outcome<Sparql> {
        let Some(select) = self.source.one(statement.object, "select")? else {
            return Err(self
                .source
                .fault(statement, "takes a node with a `sh:select`"));
        };
        Ok(Sparql {
            query: self.validator(select, shape, &[])?,
            parameters: Vec::new(),
            message: self.source.message(statement.object).map(String::from),
        })
    }

    /// `statement` is a `sh:target`. Its value has the query, or else the type of that has.
    pub(super) fn target(&self, statement: &Statement) -> Outcome<Sparql> {
        let (source, node) = (self.source, statement.object);
        let mut owners = [node]
            .into_iter()
            .chain(source.graph.objects(node, vocab::TYPE));
        let Some(select) = owners.find_map(|owner| source.all(owner, "select").first()) else {
            let finding = source.fault(statement, "has a kind of target that is not supported");
            return Err(finding
                .help("the target, or its `sh:SPARQLTargetType`, needs a `sh:select`")
                .into());
        };
        let Ok([arguments]) = <[_; 1]>::try_from(self.arguments(select.subject, node)?) else {
            return Err(source.fault(statement, "needs one value for each parameter of its type"));
        };

        let query = self.query(select, None)?;
        if !query.selects("this") {
            return Err(source.fault(select, "must select `?this`"));
        }
        Ok(Sparql {
            query: query.into(),
            parameters: arguments.values,
            message: None,
        })
    }

    /// Adds a constraint for each component whose parameters the shape fills.
    pub(super) fn add_components(&self, shape: &mut Shape) -> Outcome<()> {
        let source = self.source;
        let own_kind = if shape.path.is_some() {
            "propertyValidator"
        } else {
            "nodeValidator"
        };
        for &component in &self.components {
            for arguments in self.arguments(component, shape.node)? {
                let Some(given_by) = arguments.given_by else {
                    continue;
                };
                let validators = [own_kind, "validator"]
                    .into_iter()
                    .flat_map(|kind| source.all(component, kind));
                let mut texts = validators
                    .flat_map(|validator| {
                        ["select", "ask"].map(|form| source.all(validator.object, form))
                    })
                    .flatten();
                let Some(text) = texts.next() else {
                    let complaint = format!(
                        "has a component with no `sh:{own_kind}` or `sh:validator` in SPARQL"
                    );
                    return Err(source.fault(given_by, &complaint));
                };

                let speakers = [shape.node, text.subject, component];
                let message = speakers.into_iter().find_map(|node| source.message(node));
                let sparql = Sparql {
                    query: self.validator(text, shape, &arguments.values)?,
                    parameters: arguments.values,
                    message: message.map(String::from),
                };
                shape.constraints.push(Constraint {
                    kind: Kind::Sparql(sparql),
                    span: given_by.span,
                });
            }
        }
        Ok(())
    }

    /// There are none if `user` leaves out a parameter of `owner` that is not optional.
    fn arguments(&self, owner: TermId, user: TermId) -> Outcome<Vec<Arguments<'s>>> {
        let source = self.source;
        let mut given = Vec::new();
        let parameters = source.all(owner, "parameter");
        for parameter in parameters {
            let Some(path) = source.one(parameter.object, "path")? else {
                return Err(source.fault(parameter, "takes a node with a `sh:path`"));
            };
            let values = source.graph.matching(user, source.iri(path)?);
            if values.is_empty() && !source.is_set(parameter.object, "optional")? {
                return Ok(Vec::new());
            }
            given.push(values);
        }

        let of = |statements: Vec<&'s Statement>| Arguments {
            values: statements
                .iter()
                .map(|own| {
                    (
                        local_name(source.terms.text(own.predicate)).into(),
                        own.object,
                    )
                })
                .collect(),
            given_by: statements.into_iter().min_by_key(|own| own.span),
        };
        // Each value of a sole parameter is a constraint of its own.
        if let [values @ [_, ..]] = given[..] {
            return Ok(values.iter().map(|value| of(vec![value])).collect());
        }
        if let Some(second) = given.iter().find_map(|values| values.get(1)) {
            return Err(source.fault(second, "may have only one value"));
        }
        Ok(vec![of(given.into_iter().flatten().collect())])
    }

    /// A query that runs with `$this` and more bound beforehand.
    fn validator(
        &self,
        text: &Statement,
        shape: &Shape,
        parameters: &[(String, TermId)],
    ) -> Outcome<Rc<Query>> {
        let terms = &self.source.terms;
        let path = shape
            .path
            .as_ref()
            .map(|path| path.written(&|property| format!("<{}>", terms.text(property))));
        let query = self.query(text, path.as_deref())?;

        let mut returned = vec!["this"];
        if query.is_ask() {
            returned.push("value");
        }
        let mut bound = vec!["shapesGraph", "currentShape"];
        bound.extend(&returned);
        bound.extend(parameters.iter().map(|(name, _)| name.as_str()));
        match query.obstacle_to_binding(&bound, &returned) {
            Some(obstacle) => {
                let finding = self.source.fault(text, &format!("must not {obstacle}"));
                Err(finding
                    .help(
                        "SHACL forbids that, since `$this` and the parameters are bound beforehand",
                    )
                    .into())
            }
            None => Ok(query.into()),
        }
    }

    /// `statement` is a `sh:select` or a `sh:ask`, and `path` stands in for its `$PATH`.
    fn query(&self, statement: &Statement, path: Option<&str>) -> Outcome<Query> {
        let source = self.source;
        let written = source.text(statement)?;
        let body = path.map_or_else(|| written.into(), |path| with_path(written, path));
        let mut text = String::new();
        for (prefix, namespace) in self.prefixes(statement)? {
            if body.contains(&format!("{prefix}:")) {
                _ = write!(text, "PREFIX {prefix}: <{namespace}> ");
            }
        }
        let prologue = text.len();
        text.push_str(&body);

        // A fault has its exact place only in a query that is written as it is, with no escapes.
        let span = statement.span;
        let start = self.sources[span.file].slice(span).find(&body);
        let place = |range: Range<usize>| match start {
            Some(start) if range.start >= prologue => {
                let start = span.start as usize + start;
                Span::new(
                    span.file,
                    start + range.start - prologue..start + range.end - prologue,
                )
            }
            _ => span,
        };
        let query = Query::parse(&text, NO_BASE, place)?;
        match source.local(statement.predicate) {
            Some("ask") if !query.is_ask() => Err(source.fault(statement, "takes an ASK")),
            Some("select") if !query.is_select() => Err(source.fault(statement, "takes a SELECT")),
            _ => Ok(query),
        }
    }

    /// Those that its `sh:prefixes` declare. Many shapes count on those of their file too.
    fn prefixes(&self, query: &Statement) -> Outcome<BTreeMap<&'s str, &'s str>> {
        let source = self.source;
        let mut declared = BTreeMap::new();
        let mut pending: Vec<TermId> = source
            .all(query.subject, "prefixes")
            .iter()
            .map(|own| own.object)
            .collect();
        let mut seen = HashSet::default();
        while let Some(owner) = pending.pop() {
            if !seen.insert(owner) {
                continue;
            }
            pending.extend(source.graph.objects(owner, vocab::IMPORTS));
            for declare in source.all(owner, "declare") {
                let (Some(prefix), Some(namespace)) = (
                    source.one(declare.object, "prefix")?,
                    source.one(declare.object, "namespace")?,
                ) else {
                    return Err(source.fault(
                        declare,
                        "takes a node with a `sh:prefix` and a `sh:namespace`",
                    ));
                };
                let namespace = source.terms.text(namespace.object);
                if declared
                    .insert(source.text(prefix)?, namespace)
                    .is_some_and(|other| other != namespace)
                {
                    return Err(source.fault(prefix, "is declared for two namespaces"));
                }
            }
        }

        let mut prefixes = BTreeMap::from(vocab::PREFIXES);
        prefixes.insert("sh", SH);
        let of_file = source
            .prefixes
            .iter()
            .filter(|(file, ..)| *file == query.span.file);
        prefixes
            .extend(of_file.map(|(_, prefix, namespace)| (prefix.as_str(), namespace.as_str())));
        prefixes.extend(declared);
        Ok(prefixes)
    }
}

/// The name of a parameter's variable.
fn local_name(iri: &str) -> &str {
    iri.rsplit(['#', '/', ':']).next().unwrap_or(iri)
}
