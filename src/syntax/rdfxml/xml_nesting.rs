//! Holds the open elements of an XML file to the limits. The parser searches all their namespaces
//! for each name, and copies them into each element at the top of an XML literal.

use super::xml_markup;
use crate::limits;

/// While the open tags are shorter than this together, their namespaces are not worth counting.
const FEW_BYTES: usize = 16 << 10;

#[derive(Clone, Copy, Default)]
struct Open {
    /// The bytes of this start tag and of those around it.
    bytes: usize,
    namespaces: usize,
    is_literal: bool,
}

pub(super) struct Nesting {
    open: Vec<Open>,
    /// Bytes that XML literals may still repeat.
    allowance: usize,
}

impl Nesting {
    pub(super) fn new(file_length: usize) -> Self {
        Self {
            open: Vec::new(),
            allowance: limits::long_names(file_length),
        }
    }

    pub(super) fn depth(&self) -> usize {
        self.open.len()
    }

    pub(super) fn close(&mut self) {
        self.open.pop();
    }

    /// Fails with the message for the limit that the tag passes.
    pub(super) fn enter(
        &mut self,
        tag: &str,
        is_empty: bool,
        is_literal: bool,
    ) -> Result<(), String> {
        let around = self.open.last().copied().unwrap_or_default();
        if around.is_literal {
            self.allowance = self.allowance.checked_sub(around.bytes).ok_or_else(|| {
                format!(
                    "XML literals make this file more than {} times its size",
                    limits::LONG_NAME_FACTOR
                )
            })?;
        }
        if is_empty {
            return Ok(());
        }
        let mut open = Open {
            bytes: around.bytes + tag.len(),
            is_literal,
            ..around
        };
        if open.bytes > FEW_BYTES {
            open.namespaces += xml_markup::attributes(tag)
                .filter(|(name, ..)| name.starts_with("xmlns"))
                .count();
        }
        self.open.push(open);
        if self.open.len() > limits::DEEP_NESTING {
            Err(format!(
                "elements are nested more than {} levels deep",
                limits::DEEP_NESTING
            ))
        } else if open.namespaces > limits::XML_ATTRIBUTES {
            Err(format!(
                "more than {} namespaces are declared around this place",
                limits::XML_ATTRIBUTES
            ))
        } else {
            Ok(())
        }
    }
}
