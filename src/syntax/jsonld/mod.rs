//! JSON-LD.

mod guard;
mod read;
mod write;

pub(crate) use read::{occurrences, read};
pub(crate) use write::write_json_ld;
