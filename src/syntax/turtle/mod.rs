//! Turtle and its family: TriG, N-Triples and N-Quads.

mod directives;
mod escapes;
mod faults;
mod lexer;
mod lines;
mod parser;
mod read;
mod statements;
mod terms;
mod write;

pub(crate) use read::{first_line_end, occurrences, read, string_tokens};
pub(crate) use write::{write_lines, write_turtle};
