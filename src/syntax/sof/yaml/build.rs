//! The second pass: builds the tree, and takes every scalar as the text that was written.

use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};

use super::Node;
use super::scalar::{Locator, Scalar};
use super::survey::Shape;
use crate::source::{SourceFile, Span};
use crate::syntax::sof::{Notation, allowance};

pub(super) struct Build<'s> {
    notation: Notation,
    shapes: std::vec::IntoIter<Shape>,
    locator: Locator<'s>,
    /// The first pass could not see how long a number is, and an alias may repeat a long one.
    bytes_left: usize,
    pub(super) scalars: Vec<Scalar<'s>>,
}

impl<'s> Build<'s> {
    pub(super) fn new(file: &'s SourceFile, notation: Notation, shapes: Vec<Shape>) -> Self {
        let bytes_left = allowance(file.text().len());
        Self {
            notation,
            shapes: shapes.into_iter(),
            locator: Locator::new(file),
            bytes_left,
            scalars: Vec::new(),
        }
    }

    fn text<E: de::Error>(&mut self, scalar: Scalar<'s>) -> Result<Node, E> {
        let too_large = || E::custom("aliases repeat too much text");
        self.bytes_left = self
            .bytes_left
            .checked_sub(scalar.text.len())
            .ok_or_else(too_large)?;
        self.scalars.push(scalar);
        Ok(Node::Text(self.scalars.len() - 1))
    }

    /// Serde gives no place for a list or a map, so its first scalar stands for it.
    fn span_from(&self, first_scalar: usize) -> Span {
        self.scalars
            .get(first_scalar)
            .or(self.scalars.last())
            .map_or(self.locator.here(), |scalar| scalar.span)
    }
}

impl<'s> DeserializeSeed<'s> for &mut Build<'s> {
    type Value = Node;

    fn deserialize<D: Deserializer<'s>>(self, deserializer: D) -> Result<Node, D::Error> {
        let Some(shape) = self.shapes.next() else {
            return Ok(Node::Map(Vec::new(), self.locator.here()));
        };
        let node = match shape {
            Shape::List | Shape::Map => deserializer.deserialize_any(self)?,
            Shape::Value | Shape::Null if self.notation == Notation::Json => {
                deserializer.deserialize_ignored_any(IgnoredAny)?;
                let word = self.locator.json_word();
                self.text::<D::Error>(word)?
            }
            _ => deserializer.deserialize_str(self)?,
        };
        Ok(match node {
            Node::Text(scalar) if shape == Shape::Null => Node::Null(scalar),
            node => node,
        })
    }
}

impl<'s> Visitor<'s> for &mut Build<'s> {
    type Value = Node;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("text, a list or a map")
    }

    fn visit_borrowed_str<E: de::Error>(self, text: &'s str) -> Result<Node, E> {
        let scalar = self.locator.verbatim(text);
        self.text(scalar)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Node, E> {
        let scalar = self.locator.decoded(text);
        self.text(scalar)
    }

    fn visit_seq<A: SeqAccess<'s>>(self, mut access: A) -> Result<Node, A::Error> {
        let (first, mut items) = (self.scalars.len(), Vec::new());
        while let Some(item) = access.next_element_seed(&mut *self)? {
            items.push(item);
        }
        Ok(Node::List(items, self.span_from(first)))
    }

    fn visit_map<A: MapAccess<'s>>(self, mut access: A) -> Result<Node, A::Error> {
        let (first, mut entries) = (self.scalars.len(), Vec::new());
        while let Some(key) = access.next_key_seed(&mut *self)? {
            entries.push((key, access.next_value_seed(&mut *self)?));
        }
        Ok(Node::Map(entries, self.span_from(first)))
    }
}
