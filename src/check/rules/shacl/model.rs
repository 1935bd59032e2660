//! Shapes, as they are once read.

use std::rc::Rc;

use foldhash::HashSet;

use super::path::Path;
use super::value_test::{Bound, ValueTest};
use crate::check::rules::sparql::Query;
use crate::rdf::TermId;
use crate::source::Span;

/// A place in the list of all shapes.
pub(super) type ShapeId = usize;

/// One that is deactivated has no targets and no constraints.
pub(super) struct Shape {
    pub(super) node: TermId,
    pub(super) span: Span,
    /// `None` for a node shape.
    pub(super) path: Option<Path>,
    pub(super) targets: Vec<Target>,
    pub(super) constraints: Vec<Constraint>,
    /// Whether its severity is `sh:Violation`.
    pub(super) is_violation: bool,
    pub(super) message: Option<String>,
}

pub(super) enum Target {
    Node(TermId),
    Class(TermId),
    SubjectsOf(TermId),
    ObjectsOf(TermId),
    Select(Box<Sparql>),
}

pub(super) struct Constraint {
    pub(super) kind: Kind,
    pub(super) span: Span,
}

pub(super) enum Kind {
    Value(ValueTest),
    Class(TermId),
    Count(Bound),
    UniqueLang,
    HasValue(TermId),
    Equals(TermId),
    Disjoint(TermId),
    LessThan(TermId),
    LessThanOrEquals(TermId),
    Not(ShapeId),
    /// `sh:and`, and `sh:node` as a list of one.
    And(Vec<ShapeId>),
    Or(Vec<ShapeId>),
    Xone(Vec<ShapeId>),
    Property(ShapeId),
    Qualified {
        shape: ShapeId,
        /// A value that conforms to one of these does not count.
        siblings: Vec<ShapeId>,
        bound: Bound,
    },
    /// With the properties that are allowed.
    Closed(HashSet<TermId>),
    Sparql(Sparql),
}

/// A SELECT whose rows are results or focus nodes, or an ASK that each value must satisfy.
pub(super) struct Sparql {
    pub(super) query: Rc<Query>,
    /// The name of each variable, with its value.
    pub(super) parameters: Vec<(String, TermId)>,
    /// It goes before that of the shape.
    pub(super) message: Option<String>,
}
