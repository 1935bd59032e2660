//! The first pass: notes the shape of each node, and stops where aliases or nesting pass a limit.

use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use crate::diagnostic::{Code, Diagnostic};
use crate::limits;
use crate::source::Span;
use crate::syntax::sof::allowance;

/// What a node costs besides its text, so that many empty nodes count too.
const NODE_BYTES: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    String,
    /// A number or a Boolean.
    Value,
    Null,
    List,
    Map,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Excess {
    Depth,
    Size,
}

impl Excess {
    pub(super) fn finding(self, span: Span) -> Diagnostic {
        let message = match self {
            Self::Depth => format!(
                "lists and maps are nested more than {} levels deep",
                limits::SOF_NESTING
            ),
            Self::Size => {
                format!(
                    "aliases make this file more than {} times its size",
                    limits::SOF_REPEAT_FACTOR
                )
            }
        };
        Diagnostic::new(Code::LimitExceeded, span, message)
    }
}

pub(super) struct Survey {
    /// In the order that the nodes start.
    pub(super) shapes: Vec<Shape>,
    pub(super) excess: Option<Excess>,
    depth: usize,
    bytes_left: usize,
}

impl Survey {
    pub(super) fn new(file_length: usize) -> Self {
        Self {
            shapes: Vec::new(),
            excess: None,
            depth: 0,
            bytes_left: allowance(file_length),
        }
    }

    fn note<E: de::Error>(&mut self, shape: Shape, bytes: usize) -> Result<(), E> {
        match self.bytes_left.checked_sub(NODE_BYTES + bytes) {
            None => self.excess = Some(Excess::Size),
            Some(_) if self.depth > limits::SOF_NESTING => self.excess = Some(Excess::Depth),
            Some(left) => self.bytes_left = left,
        }
        self.shapes.push(shape);
        self.excess
            .map_or(Ok(()), |_| Err(E::custom("a limit is exceeded")))
    }

    /// `next` surveys one more member, and says whether there was one.
    fn collection<E: de::Error>(
        &mut self,
        shape: Shape,
        mut next: impl FnMut(&mut Self) -> Result<bool, E>,
    ) -> Result<(), E> {
        self.depth += 1;
        self.note(shape, 0)?;
        while next(self)? {}
        self.depth -= 1;
        Ok(())
    }
}

impl<'de> DeserializeSeed<'de> for &mut Survey {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

macro_rules! visit_values {
    ($($method:ident $type:ty),*) => {
        $(fn $method<E: de::Error>(self, _: $type) -> Result<(), E> {
            self.note(Shape::Value, 0)
        })*
    };
}

impl<'de> Visitor<'de> for &mut Survey {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("text, a list or a map, with no `!` tag")
    }

    visit_values!(visit_bool bool, visit_i64 i64, visit_u64 u64, visit_i128 i128, visit_u128 u128, visit_f64 f64);

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        self.note(Shape::String, text.len())
    }

    fn visit_unit<E: de::Error>(self) -> Result<(), E> {
        self.note(Shape::Null, 0)
    }

    /// A file with no document has no node.
    fn visit_none<E: de::Error>(self) -> Result<(), E> {
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        self.collection(Shape::List, |survey| {
            Ok(items.next_element_seed(survey)?.is_some())
        })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        self.collection(Shape::Map, |survey| {
            match entries.next_key_seed(&mut *survey)? {
                Some(()) => entries.next_value_seed(survey).map(|()| true),
                None => Ok(false),
            }
        })
    }
}
