//! The OWL view: reads the class expression, data range or inverse property that a node stands for.

use super::{Graph, Statement, TermId, Terms, vocab};

/// One level of an expression. Its operands are terms, which may be expressions in turn.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Expression {
    And(Vec<TermId>),
    Or(Vec<TermId>),
    Not(TermId),
    OneOf(Vec<TermId>),
    Some {
        property: TermId,
        filler: TermId,
    },
    Only {
        property: TermId,
        filler: TermId,
    },
    Value {
        property: TermId,
        value: TermId,
    },
    HasSelf {
        property: TermId,
    },
    /// `count` is a literal.
    Cardinality {
        bound: Bound,
        count: TermId,
        property: TermId,
        filler: Option<TermId>,
    },
    Inverse(TermId),
    /// A datatype with facets and their literals.
    Facets {
        datatype: TermId,
        facets: Vec<(TermId, TermId)>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Bound {
    Min,
    Max,
    Exactly,
}

impl Bound {
    pub(crate) fn predicate(self, is_qualified: bool) -> TermId {
        match (self, is_qualified) {
            (Self::Min, false) => vocab::MIN_CARDINALITY,
            (Self::Max, false) => vocab::MAX_CARDINALITY,
            (Self::Exactly, false) => vocab::CARDINALITY,
            (Self::Min, true) => vocab::MIN_QUALIFIED_CARDINALITY,
            (Self::Max, true) => vocab::MAX_QUALIFIED_CARDINALITY,
            (Self::Exactly, true) => vocab::QUALIFIED_CARDINALITY,
        }
    }

    /// The bound that a predicate sets, and whether it is qualified.
    pub(crate) fn of(predicate: TermId) -> Option<(Self, bool)> {
        let all = [Self::Min, Self::Max, Self::Exactly]
            .into_iter()
            .flat_map(|bound| [(bound, false), (bound, true)]);
        all.into_iter()
            .find(|&(bound, is_qualified)| bound.predicate(is_qualified) == predicate)
    }
}

/// Whether a predicate says what a restriction demands.
pub(crate) fn is_constraint(predicate: TermId) -> bool {
    matches!(
        predicate,
        vocab::SOME_VALUES_FROM | vocab::ALL_VALUES_FROM | vocab::HAS_VALUE | vocab::HAS_SELF
    ) || (predicate.is_builtin() && Bound::of(predicate).is_some())
}

/// Whether a predicate makes its subject an expression.
pub(crate) fn is_constructor(predicate: TermId) -> bool {
    is_constraint(predicate)
        || matches!(
            predicate,
            vocab::INTERSECTION_OF
                | vocab::UNION_OF
                | vocab::COMPLEMENT_OF
                | vocab::DATATYPE_COMPLEMENT_OF
                | vocab::ONE_OF
                | vocab::INVERSE_OF
                | vocab::ON_DATATYPE
        )
}

/// The expression that `node` stands for, if exactly one is described in full.
pub(crate) fn expression(graph: &Graph, node: TermId) -> Option<Expression> {
    let mut constructors = graph
        .about(node)
        .iter()
        .filter(|statement| is_constructor(statement.predicate));
    let first = constructors.next()?;
    if constructors.any(|other| other.triple() != first.triple()) {
        return None;
    }
    let object = first.object;
    let property = || graph.object(node, vocab::ON_PROPERTY);
    Some(match first.predicate {
        vocab::INTERSECTION_OF => Expression::And(graph.list(object)?),
        vocab::UNION_OF => Expression::Or(graph.list(object)?),
        vocab::COMPLEMENT_OF | vocab::DATATYPE_COMPLEMENT_OF => Expression::Not(object),
        vocab::ONE_OF => Expression::OneOf(graph.list(object)?),
        vocab::INVERSE_OF => Expression::Inverse(object),
        vocab::SOME_VALUES_FROM => Expression::Some {
            property: property()?,
            filler: object,
        },
        vocab::ALL_VALUES_FROM => Expression::Only {
            property: property()?,
            filler: object,
        },
        vocab::HAS_VALUE => Expression::Value {
            property: property()?,
            value: object,
        },
        vocab::HAS_SELF => Expression::HasSelf {
            property: property()?,
        },
        vocab::ON_DATATYPE => {
            let facet = |node| match graph.about(node) {
                [only] => Some((only.predicate, only.object)),
                _ => None,
            };
            let nodes = graph.list(graph.object(node, vocab::WITH_RESTRICTIONS)?)?;
            Expression::Facets {
                datatype: object,
                facets: nodes.into_iter().map(facet).collect::<Option<_>>()?,
            }
        }
        predicate => {
            let (bound, is_qualified) = Bound::of(predicate)?;
            let filler = graph
                .object(node, vocab::ON_CLASS)
                .or_else(|| graph.object(node, vocab::ON_DATA_RANGE));
            if is_qualified && filler.is_none() {
                return None;
            }
            Expression::Cardinality {
                bound,
                count: object,
                property: property()?,
                filler,
            }
        }
    })
}

/// The triple that an `owl:Axiom` or `owl:Annotation` node annotates.
pub(crate) fn annotated_triple(graph: &Graph, node: TermId) -> Option<[TermId; 3]> {
    let part = |predicate| graph.object(node, predicate);
    Some([
        part(vocab::ANNOTATED_SOURCE)?,
        part(vocab::ANNOTATED_PROPERTY)?,
        part(vocab::ANNOTATED_TARGET)?,
    ])
}

/// Whether a statement of an annotation node is one of the annotations.
pub(crate) fn is_annotation(statement: &Statement) -> bool {
    !matches!(
        statement.predicate,
        vocab::TYPE | vocab::ANNOTATED_SOURCE | vocab::ANNOTATED_PROPERTY | vocab::ANNOTATED_TARGET
    )
}

/// The triples with this predicate that carry annotations, by OWL's reification or by RDF's.
pub(crate) fn annotated(graph: &Graph, predicate: TermId) -> impl Iterator<Item = [TermId; 3]> {
    let mentions = graph
        .statements()
        .iter()
        .filter(move |statement| statement.object == predicate);
    mentions.filter_map(
        move |&Statement {
                  subject: node,
                  predicate: role,
                  ..
              }| match role {
            vocab::ANNOTATED_PROPERTY => annotated_triple(graph, node),
            vocab::PREDICATE => Some([
                graph.object(node, vocab::SUBJECT)?,
                predicate,
                graph.object(node, vocab::OBJECT)?,
            ]),
            _ => None,
        },
    )
}

pub(crate) fn marks_deprecated(terms: &Terms, statement: &Statement) -> bool {
    match statement.predicate {
        vocab::DEPRECATED => matches!(terms.text(statement.object), "true" | "1"),
        vocab::TYPE => matches!(
            statement.object,
            vocab::DEPRECATED_CLASS | vocab::DEPRECATED_PROPERTY
        ),
        _ => false,
    }
}

pub(crate) fn is_deprecated(terms: &Terms, graph: &Graph, term: TermId) -> bool {
    graph
        .about(term)
        .iter()
        .any(|statement| marks_deprecated(terms, statement))
}
