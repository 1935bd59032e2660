//! `hootc graph`: the graphs that `report/` draws.

mod classes;
mod files;

pub(crate) use classes::{ClassTree, class_tree};
pub(crate) use files::{Dependency, FileGraph, file_graph};
