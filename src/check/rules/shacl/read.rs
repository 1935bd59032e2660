//! Reads the shapes that some statements are about, and those that they lead to.

use foldhash::{HashMap, HashSet};

use super::model::{Constraint, Kind, Shape, ShapeId, Target};
use super::path::Path;
use super::read_sparql::SparqlReader;
use super::value_test::{Bound, Comparison, NodeKind, ValueTest, regular_expression};
use super::{Outcome, ShapesGraph, vocabulary};
use crate::diagnostic::Diagnostic;
use crate::rdf::{Statement, TermId};
use crate::source::{Sources, Span};

/// The parameters that a node shape must not have.
const NEED_A_PATH: [&str; 6] = [
    "minCount",
    "maxCount",
    "uniqueLang",
    "lessThan",
    "lessThanOrEquals",
    "qualifiedValueShape",
];

/// The parameters that a shape may have only once.
const SINGLE: [&str; 12] = [
    "datatype",
    "nodeKind",
    "minCount",
    "maxCount",
    "minExclusive",
    "minInclusive",
    "maxExclusive",
    "maxInclusive",
    "minLength",
    "maxLength",
    "languageIn",
    "in",
];

/// The shapes are of no use if there are `faults`.
pub(super) fn shapes(
    source: &ShapesGraph,
    sources: &Sources,
    mut roots: Vec<&Statement>,
    faults: &mut Vec<Diagnostic>,
) -> Vec<Shape> {
    let mut reader = Reader {
        source,
        sparql: SparqlReader::new(source, sources),
        ids: HashMap::default(),
        mentions: Vec::new(),
        faults,
    };
    roots.sort_by_key(|statement| statement.span);
    for statement in roots {
        reader.id(statement.subject, statement.span);
    }

    let mut shapes = Vec::new();
    while let Some(&(node, span)) = reader.mentions.get(shapes.len()) {
        let about = source.graph.about(node).iter();
        let mut shape = Shape {
            node,
            span: about.map(|own| own.span).min().unwrap_or(span),
            path: None,
            targets: Vec::new(),
            constraints: Vec::new(),
            is_violation: true,
            message: source.message(node).map(String::from),
        };
        if let Err(fault) = reader.fill(&mut shape) {
            reader.faults.push(*fault);
        }
        shapes.push(shape);
    }
    shapes
}

struct Reader<'s> {
    source: &'s ShapesGraph,
    sparql: SparqlReader<'s>,
    ids: HashMap<TermId, ShapeId>,
    /// For each shape, its node and where it was first met.
    mentions: Vec<(TermId, Span)>,
    faults: &'s mut Vec<Diagnostic>,
}

impl Reader<'_> {
    fn id(&mut self, node: TermId, span: Span) -> ShapeId {
        *self.ids.entry(node).or_insert_with(|| {
            self.mentions.push((node, span));
            self.mentions.len() - 1
        })
    }

    /// The shape of `node`, which `statement` names or lists.
    fn shape(&mut self, node: TermId, statement: &Statement) -> Outcome<ShapeId> {
        if self.source.terms.is_literal(node) {
            return Err(self
                .source
                .fault(statement, "takes shapes, and a literal is none"));
        }
        Ok(self.id(node, statement.span))
    }

    fn members(&mut self, statement: &Statement) -> Outcome<Vec<ShapeId>> {
        let members = self.source.list(statement)?.into_iter();
        members
            .map(|member| self.shape(member, statement))
            .collect()
    }

    fn fill(&mut self, shape: &mut Shape) -> Outcome<()> {
        let (source, node) = (self.source, shape.node);
        if source.is_set(node, "deactivated")? {
            return Ok(());
        }
        if let Some(path) = source.one(node, "path")? {
            shape.path = Some(Path::read(source, path)?);
        }
        if let Some(severity) = source.one(node, "severity")? {
            shape.is_violation = match source.local(source.iri(severity)?) {
                Some("Violation") => true,
                Some("Warning" | "Info") | None => false,
                // A misspelt `sh:Violation` would only warn.
                Some(_) => {
                    let complaint =
                        "takes `sh:Violation`, `sh:Warning`, `sh:Info`, or an IRI of your own";
                    return Err(source.fault(severity, complaint));
                }
            };
        }
        if source.is_own_target(node) {
            shape.targets.push(Target::Class(node));
        }

        let mut statements: Vec<&Statement> = source.graph.about(node).iter().collect();
        statements.sort_by_key(|statement| statement.span);
        for statement in statements {
            self.faults.extend(vocabulary::fault(source, statement));
            if let Some(property) = source.local(statement.predicate)
                && let Err(fault) = self.add(shape, property, statement)
            {
                self.faults.push(*fault);
            }
        }
        self.sparql.add_components(shape)
    }

    fn add(&mut self, shape: &mut Shape, property: &str, statement: &Statement) -> Outcome<()> {
        let source = self.source;
        if NEED_A_PATH.contains(&property) && shape.path.is_none() {
            return Err(source.fault(statement, "needs a shape with a `sh:path`"));
        }
        if SINGLE.contains(&property) {
            source.one(shape.node, property)?;
        }

        shape.targets.extend(self.target(property, statement)?);
        let kind = match value_test(source, property, statement)? {
            Some(test) => Some(Kind::Value(test)),
            None => self.constraint(shape, property, statement)?,
        };
        let span = statement.span;
        shape
            .constraints
            .extend(kind.map(|kind| Constraint { kind, span }));
        Ok(())
    }

    fn target(&mut self, property: &str, statement: &Statement) -> Outcome<Option<Target>> {
        let source = self.source;
        Ok(Some(match property {
            "targetNode" => Target::Node(statement.object),
            "targetClass" => Target::Class(source.iri(statement)?),
            "targetSubjectsOf" => Target::SubjectsOf(source.iri(statement)?),
            "targetObjectsOf" => Target::ObjectsOf(source.iri(statement)?),
            "target" => Target::Select(self.sparql.target(statement)?.into()),
            _ => return Ok(None),
        }))
    }

    fn constraint(
        &mut self,
        shape: &Shape,
        property: &str,
        statement: &Statement,
    ) -> Outcome<Option<Kind>> {
        let (source, value) = (self.source, statement.object);
        Ok(Some(match property {
            "class" => Kind::Class(source.iri(statement)?),
            "minCount" => Kind::Count(Bound::AtLeast(source.count(statement)?)),
            "maxCount" => Kind::Count(Bound::AtMost(source.count(statement)?)),
            "uniqueLang" if source.is_set(shape.node, property)? => Kind::UniqueLang,
            "hasValue" => Kind::HasValue(value),
            "equals" => Kind::Equals(source.iri(statement)?),
            "disjoint" => Kind::Disjoint(source.iri(statement)?),
            "lessThan" => Kind::LessThan(source.iri(statement)?),
            "lessThanOrEquals" => Kind::LessThanOrEquals(source.iri(statement)?),
            "not" => Kind::Not(self.shape(value, statement)?),
            "node" => Kind::And(vec![self.shape(value, statement)?]),
            "and" => Kind::And(self.members(statement)?),
            "or" => Kind::Or(self.members(statement)?),
            "xone" => Kind::Xone(self.members(statement)?),
            "property" => {
                if source.all(value, "path").is_empty() && !source.is_set(value, "deactivated")? {
                    return Err(source.fault(statement, "takes a shape with a `sh:path`"));
                }
                Kind::Property(self.shape(value, statement)?)
            }
            "qualifiedMinCount" => {
                return self.qualified(shape.node, Bound::AtLeast(source.count(statement)?));
            }
            "qualifiedMaxCount" => {
                return self.qualified(shape.node, Bound::AtMost(source.count(statement)?));
            }
            "closed" if source.is_set(shape.node, property)? => {
                Kind::Closed(allowed_properties(source, shape.node)?)
            }
            "sparql" if !source.is_set(value, "deactivated")? => {
                Kind::Sparql(self.sparql.constraint(shape, statement)?)
            }
            _ => return Ok(None),
        }))
    }

    /// A count without a `sh:qualifiedValueShape` is no constraint.
    fn qualified(&mut self, node: TermId, bound: Bound) -> Outcome<Option<Kind>> {
        let source = self.source;
        let Some(own) = source.one(node, "qualifiedValueShape")? else {
            return Ok(None);
        };

        let mut siblings = Vec::new();
        if source.is_set(node, "qualifiedValueShapesDisjoint")? {
            let parents = source
                .with_property("property")
                .filter(|parent| parent.object == node);
            let properties = parents.flat_map(|parent| source.all(parent.subject, "property"));
            for other in
                properties.flat_map(|property| source.all(property.object, "qualifiedValueShape"))
            {
                if other.object != own.object {
                    siblings.push(self.shape(other.object, other)?);
                }
            }
        }
        let shape = self.shape(own.object, own)?;
        Ok(Some(Kind::Qualified {
            shape,
            siblings,
            bound,
        }))
    }
}

fn value_test(
    source: &ShapesGraph,
    property: &str,
    statement: &Statement,
) -> Outcome<Option<ValueTest>> {
    Ok(Some(match property {
        "datatype" => ValueTest::Datatype(source.iri(statement)?),
        "nodeKind" => {
            let kind = source.local(statement.object).and_then(NodeKind::named);
            let complaint = "takes `sh:IRI`, `sh:BlankNode`, `sh:Literal`, or a pair such as `sh:BlankNodeOrIRI`";
            ValueTest::NodeKind(kind.ok_or_else(|| source.fault(statement, complaint))?)
        }
        "minExclusive" => ValueTest::Range(Comparison::Greater, source.literal(statement)?),
        "minInclusive" => ValueTest::Range(Comparison::AtLeast, source.literal(statement)?),
        "maxExclusive" => ValueTest::Range(Comparison::Less, source.literal(statement)?),
        "maxInclusive" => ValueTest::Range(Comparison::AtMost, source.literal(statement)?),
        "minLength" => ValueTest::Length(Bound::AtLeast(source.count(statement)?)),
        "maxLength" => ValueTest::Length(Bound::AtMost(source.count(statement)?)),
        "pattern" => {
            let flags = source.one(statement.subject, "flags")?;
            let flags = flags.map_or(Ok(""), |flags| source.text(flags))?;
            let Some(pattern) = regular_expression(source.text(statement)?, flags) else {
                let finding = source.fault(
                    statement,
                    "takes a regular expression, with flags among `smixq`",
                );
                return Err(finding
                    .help("look-ahead, look-behind and back references are not supported")
                    .into());
            };
            ValueTest::Pattern(pattern)
        }
        "languageIn" => {
            let ranges = source.list(statement)?;
            if !ranges.iter().all(|&range| source.terms.is_string(range)) {
                return Err(source.fault(statement, "takes a list of strings"));
            }
            ValueTest::LanguageIn(
                ranges
                    .iter()
                    .map(|&range| source.terms.text(range).into())
                    .collect(),
            )
        }
        "in" => ValueTest::In(source.list(statement)?),
        _ => return Ok(None),
    }))
}

fn allowed_properties(source: &ShapesGraph, shape: TermId) -> Outcome<HashSet<TermId>> {
    let properties = source.all(shape, "property").iter();
    let paths = properties.flat_map(|property| source.all(property.object, "path"));
    let mut allowed: HashSet<TermId> = paths.map(|path| path.object).collect();
    if let Some(ignored) = source.one(shape, "ignoredProperties")? {
        allowed.extend(source.list(ignored)?);
    }
    Ok(allowed)
}
