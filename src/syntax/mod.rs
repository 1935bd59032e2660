//! The formats. Each parses text without I/O, lowers it to statements, and may write a document.

mod coverage;
mod edit;
pub(crate) mod hoot;
pub(crate) mod howl;
mod indents;
mod intake;
pub(crate) mod jsonld;
pub(crate) mod manchester;
mod name_cache;
mod occurrences;
mod pieces;
mod quoted;
pub(crate) mod rdfxml;
pub(crate) mod sof;
pub(crate) mod tabtree;
pub(crate) mod turtle;
mod write;

pub(crate) use edit::edits;
pub(crate) use indents::foreign_spaces;
pub(crate) use intake::Part;
pub(crate) use occurrences::occurrences;
pub(crate) use write::{Loss, WriteOptions, holds_named_graphs, losses, may_lose, write};
