//! The keys of the paper's Table 1, which the reader and the writer both go by.

use super::Entity;
use crate::rdf::{TermId, vocab};

/// What a key in a frame states of the frame's owner.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum InFrame {
    /// The owner is the subject of this predicate, and each value an object.
    Subject(TermId),
    /// The owner is the object.
    Object(TermId),
    Union,
    Characteristic(TermId),
    Related {
        is_negative: bool,
    },
}

/// What a key states in a section of axioms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum InAxioms {
    Equal,
    Disjoint,
    Union,
    Characteristic(TermId),
    /// A map from subjects of this predicate to objects.
    Pairs(TermId),
    NotRelated,
}

pub(super) const CHARACTERISTICS: [(&str, TermId); 7] = [
    ("functional", vocab::FUNCTIONAL_PROPERTY),
    ("inverse functional", vocab::INVERSE_FUNCTIONAL_PROPERTY),
    ("reflexive", vocab::REFLEXIVE_PROPERTY),
    ("irreflexive", vocab::IRREFLEXIVE_PROPERTY),
    ("symmetric", vocab::SYMMETRIC_PROPERTY),
    ("asymmetric", vocab::ASYMMETRIC_PROPERTY),
    ("transitive", vocab::TRANSITIVE_PROPERTY),
];

const RELATED: [(&str, InFrame); 2] = [
    ("related", InFrame::Related { is_negative: false }),
    ("not related", InFrame::Related { is_negative: true }),
];

/// Rows 2 to 33. Of two keys with one meaning, the first is written.
pub(super) fn in_frame(owner: Entity) -> impl Iterator<Item = (&'static str, InFrame)> + Clone {
    use InFrame::{Object, Subject, Union};
    let own: &[_] = match owner {
        Entity::Class => &[
            ("subsumed by", Subject(vocab::SUBCLASS_OF)),
            ("subsumes", Object(vocab::SUBCLASS_OF)),
            ("equivalent to", Subject(vocab::EQUIVALENT_CLASS)),
            ("disjoint union of", Union),
            ("disjoint from", Subject(vocab::DISJOINT_WITH)),
            ("domain of", Object(vocab::DOMAIN)),
            ("range of", Object(vocab::RANGE)),
            ("members", Object(vocab::TYPE)),
        ],
        Entity::Property => &[
            ("subsumed by", Subject(vocab::SUBPROPERTY_OF)),
            ("subsumes", Object(vocab::SUBPROPERTY_OF)),
            ("equivalent to", Subject(vocab::EQUIVALENT_PROPERTY)),
            ("inverse", Subject(vocab::INVERSE_OF)),
            ("inverses", Subject(vocab::INVERSE_OF)),
            ("disjoint from", Subject(vocab::PROPERTY_DISJOINT_WITH)),
            ("domain", Subject(vocab::DOMAIN)),
            ("range", Subject(vocab::RANGE)),
        ],
        Entity::Individual => &[
            ("same as", Subject(vocab::SAME_AS)),
            ("different from", Subject(vocab::DIFFERENT_FROM)),
            ("member of", Subject(vocab::TYPE)),
        ],
    };
    let related = RELATED.into_iter().filter(move |_| owner != Entity::Class);
    own.iter()
        .copied()
        .chain(characteristics(owner, InFrame::Characteristic))
        .chain(related)
}

/// Rows 34 to 56, but for those whose key is an operand.
pub(super) fn in_axioms(section: Entity) -> impl Iterator<Item = (&'static str, InAxioms)> + Clone {
    use InAxioms::{Disjoint, Equal, NotRelated, Pairs, Union};
    let own: &[_] = match section {
        Entity::Class => &[
            ("disjoint", Disjoint),
            ("equal", Equal),
            ("disjoint union", Union),
        ],
        Entity::Property => &[
            ("disjoint", Disjoint),
            ("equal", Equal),
            ("domain", Pairs(vocab::DOMAIN)),
            ("range", Pairs(vocab::RANGE)),
            ("inverse", Pairs(vocab::INVERSE_OF)),
        ],
        Entity::Individual => &[
            ("same", Equal),
            ("different", Disjoint),
            ("not related", NotRelated),
        ],
    };
    own.iter()
        .copied()
        .chain(characteristics(section, InAxioms::Characteristic))
}

fn characteristics<T>(
    entity: Entity,
    meaning: fn(TermId) -> T,
) -> impl Iterator<Item = (&'static str, T)> + Clone {
    let all = CHARACTERISTICS
        .into_iter()
        .filter(move |_| entity == Entity::Property);
    all.map(move |(key, class)| (key, meaning(class)))
}
