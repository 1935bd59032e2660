//! Turtle and its family: TriG, N-Triples and N-Quads.

mod marks;
mod read;
mod write;

pub(crate) use marks::turtle_strings;
pub(crate) use read::read;
pub(crate) use write::{write_lines, write_turtle};
