//! A document as it is written, before its names are resolved.

use super::heading::{Group, Section};
use crate::owl::{Characteristic, EntityKind};
use crate::source::Span;
use crate::syntax::manchester::{Expr, Name, Property, Value};

#[derive(Default)]
pub(super) struct Document<'a> {
    pub(super) prefixes: Vec<Prefix<'a>>,
    pub(super) iri: Option<Spanned<Name<'a>>>,
    pub(super) version: Option<Spanned<Name<'a>>>,
    pub(super) imports: Vec<Spanned<Name<'a>>>,
    pub(super) annotations: Vec<Annotated<'a, Annotation<'a>>>,
    pub(super) frames: Vec<Frame<'a>>,
    pub(super) groups: Vec<Annotated<'a, Members<'a>>>,
    pub(super) rules: Vec<Annotated<'a, Rule<'a>>>,
    pub(super) comments: Vec<Span>,
}

pub(super) struct Spanned<T> {
    pub(super) value: T,
    pub(super) span: Span,
}

/// What may have `Annotations:` before it. The span leaves those out.
pub(super) struct Annotated<'a, T> {
    pub(super) annotations: Vec<Annotated<'a, Annotation<'a>>>,
    pub(super) value: T,
    pub(super) span: Span,
}

pub(super) struct Prefix<'a> {
    pub(super) name: &'a str,
    /// Without its angle brackets.
    pub(super) iri: &'a str,
    pub(super) span: Span,
}

pub(super) struct Annotation<'a> {
    pub(super) property: Name<'a>,
    pub(super) value: Value<'a>,
}

pub(super) struct Frame<'a> {
    pub(super) kind: EntityKind,
    /// Its annotations are those of the declaration.
    pub(super) subject: Annotated<'a, Expr<'a>>,
    pub(super) entries: Vec<Annotated<'a, Entry<'a>>>,
}

/// One axiom of a frame.
pub(super) enum Entry<'a> {
    Annotation(Annotation<'a>),
    /// One class expression, data range, property, individual or IRI.
    One(Section, Expr<'a>),
    /// A disjoint union, a key or a chain.
    Many(Section, Vec<Expr<'a>>),
    Characteristic(Characteristic),
    Fact(Fact<'a>),
}

pub(super) struct Fact<'a> {
    pub(super) is_negative: bool,
    pub(super) property: Property<'a>,
    pub(super) value: Value<'a>,
}

pub(super) struct Members<'a> {
    pub(super) group: Group,
    pub(super) members: Vec<Expr<'a>>,
}

pub(super) struct Rule<'a> {
    pub(super) body: Vec<Atom<'a>>,
    pub(super) head: Vec<Atom<'a>>,
}

pub(super) struct Atom<'a> {
    pub(super) predicate: Expr<'a>,
    pub(super) arguments: Vec<Argument<'a>>,
    pub(super) span: Span,
}

pub(super) enum Argument<'a> {
    /// The name after the `?`.
    Variable(Name<'a>),
    Constant(Value<'a>),
}
