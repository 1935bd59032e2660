//! Property paths: reading, following and writing them.

use foldhash::HashSet;

use super::{Outcome, ShapesGraph};
use crate::check::rules::RuleGraph;
use crate::diagnostic::{Code, Diagnostic};
use crate::limits;
use crate::rdf::{Statement, TermId, vocab};

/// Only a property is ever inverted: the inverse of a longer path is rewritten.
pub(super) enum Path {
    Forward(TermId),
    Backward(TermId),
    Sequence(Vec<Path>),
    Alternative(Vec<Path>),
    ZeroOrMore(Box<Path>),
    OneOrMore(Box<Path>),
    ZeroOrOne(Box<Path>),
}

/// A node, with the last statement on the way to it.
#[derive(Clone, Copy)]
pub(super) struct Reached<'a> {
    pub(super) node: TermId,
    pub(super) by: Option<&'a Statement>,
}

impl<'a> Reached<'a> {
    pub(super) fn start(node: TermId) -> Self {
        Self { node, by: None }
    }

    pub(super) fn object_of(statement: &'a Statement) -> Self {
        Self {
            node: statement.object,
            by: Some(statement),
        }
    }

    pub(super) fn subject_of(statement: &'a Statement) -> Self {
        Self {
            node: statement.subject,
            by: Some(statement),
        }
    }
}

/// Keeps the first way to each node.
pub(super) fn keep_distinct(nodes: &mut Vec<Reached<'_>>) {
    if nodes.len() > 1 {
        let mut seen = HashSet::default();
        nodes.retain(|reached| seen.insert(reached.node));
    }
}

impl Path {
    /// `statement` is the shape's `sh:path`.
    pub(super) fn read(source: &ShapesGraph, statement: &Statement) -> Outcome<Self> {
        let mut reader = PathReader {
            source,
            statement,
            parts: 0,
        };
        reader.read(statement.object)
    }

    fn inverse(self) -> Self {
        match self {
            Self::Forward(property) => Self::Backward(property),
            Self::Backward(property) => Self::Forward(property),
            Self::Sequence(parts) => {
                Self::Sequence(parts.into_iter().rev().map(Self::inverse).collect())
            }
            Self::Alternative(parts) => {
                Self::Alternative(parts.into_iter().map(Self::inverse).collect())
            }
            Self::ZeroOrMore(path) => Self::ZeroOrMore(path.inverse().into()),
            Self::OneOrMore(path) => Self::OneOrMore(path.inverse().into()),
            Self::ZeroOrOne(path) => Self::ZeroOrOne(path.inverse().into()),
        }
    }

    /// The nodes that it leads to, each once. Each step is taken from `steps_left`, and with none left the answer is cut short.
    pub(super) fn follow<'a>(
        &self,
        graph: &RuleGraph<'a>,
        from: &[Reached<'a>],
        steps_left: &mut u64,
    ) -> Vec<Reached<'a>> {
        let mut reached = Vec::new();
        if *steps_left == 0 {
            return reached;
        }
        match self {
            &Self::Forward(property) => {
                for start in from {
                    let statements = graph.matching([Some(start.node), Some(property), None]);
                    reached.extend(statements.map(Reached::object_of));
                }
            }
            &Self::Backward(property) => {
                for start in from {
                    let statements = graph.matching([None, Some(property), Some(start.node)]);
                    reached.extend(statements.map(Reached::subject_of));
                }
            }
            Self::Sequence(parts) => {
                reached.extend(from);
                for part in parts {
                    reached = part.follow(graph, &reached, steps_left);
                }
            }
            Self::Alternative(parts) => {
                for part in parts {
                    reached.extend(part.follow(graph, from, steps_left));
                }
            }
            Self::ZeroOrOne(path) => {
                reached.extend(from);
                reached.extend(path.follow(graph, from, steps_left));
            }
            Self::ZeroOrMore(path) => reached = path.closure(graph, from.to_vec(), steps_left),
            Self::OneOrMore(path) => {
                let first = path.follow(graph, from, steps_left);
                reached = path.closure(graph, first, steps_left);
            }
        }
        *steps_left = steps_left.saturating_sub(1 + reached.len() as u64);
        keep_distinct(&mut reached);
        reached
    }

    fn closure<'a>(
        &self,
        graph: &RuleGraph<'a>,
        mut reached: Vec<Reached<'a>>,
        steps_left: &mut u64,
    ) -> Vec<Reached<'a>> {
        let mut seen: HashSet<TermId> = reached.iter().map(|start| start.node).collect();
        let mut followed = 0;
        while followed < reached.len() {
            let next = self.follow(graph, &reached[followed..], steps_left);
            followed = reached.len();
            reached.extend(next.into_iter().filter(|next| seen.insert(next.node)));
        }
        reached
    }

    /// In the syntax of SPARQL.
    pub(super) fn written(&self, name: &dyn Fn(TermId) -> String) -> String {
        let operand = |path: &Self| match path {
            Self::Forward(property) => name(*property),
            _ => format!("({})", path.written(name)),
        };
        let joined =
            |parts: &[Self], mark| parts.iter().map(operand).collect::<Vec<_>>().join(mark);
        match self {
            Self::Forward(property) => name(*property),
            Self::Backward(property) => format!("^{}", name(*property)),
            Self::Sequence(parts) => joined(parts, "/"),
            Self::Alternative(parts) => joined(parts, "|"),
            Self::ZeroOrMore(path) => operand(path) + "*",
            Self::OneOrMore(path) => operand(path) + "+",
            Self::ZeroOrOne(path) => operand(path) + "?",
        }
    }
}

struct PathReader<'s> {
    source: &'s ShapesGraph,
    statement: &'s Statement,
    parts: usize,
}

impl PathReader<'_> {
    fn read(&mut self, node: TermId) -> Outcome<Path> {
        self.parts += 1;
        if self.parts > limits::SHAPE_PATH_PARTS {
            let message = format!(
                "this path holds itself, or has more than {} parts",
                limits::SHAPE_PATH_PARTS
            );
            return Err(Diagnostic::new(Code::LimitExceeded, self.statement.span, message).into());
        }

        let source = self.source;
        if source.terms.is_iri(node) && node != vocab::NIL {
            return Ok(Path::Forward(node));
        }
        if !source.graph.matching(node, vocab::FIRST).is_empty() {
            return Ok(Path::Sequence(self.members(node)?));
        }

        let statements = source.graph.about(node).iter();
        let operators: Vec<_> = statements
            .filter_map(|own| Some((source.local(own.predicate)?, own.object)))
            .collect();
        Ok(match operators[..] {
            [("alternativePath", list)] => Path::Alternative(self.members(list)?),
            [("inversePath", path)] => self.read(path)?.inverse(),
            [("zeroOrMorePath", path)] => Path::ZeroOrMore(self.read(path)?.into()),
            [("oneOrMorePath", path)] => Path::OneOrMore(self.read(path)?.into()),
            [("zeroOrOnePath", path)] => Path::ZeroOrOne(self.read(path)?.into()),
            _ => return Err(self.ill_formed()),
        })
    }

    fn members(&mut self, list: TermId) -> Outcome<Vec<Path>> {
        match self.source.graph.list(list) {
            Some(members) if !members.is_empty() => members
                .into_iter()
                .map(|member| self.read(member))
                .collect(),
            _ => Err(self.ill_formed()),
        }
    }

    fn ill_formed(&self) -> Box<Diagnostic> {
        let complaint = "takes a property, a list of paths, or a node with one operator such as `sh:inversePath`";
        self.source.fault(self.statement, complaint)
    }
}
