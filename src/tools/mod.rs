//! The commands that do something else with a project than build it. None of them prints.

pub(crate) mod borrow;
pub(crate) mod diff;
pub(crate) mod doc;
pub(crate) mod fix;
pub(crate) mod fmt;
pub(crate) mod graph;
mod hashes;
pub(crate) mod hooks;
pub(crate) mod init;
pub(crate) mod labels;
pub(crate) mod query;
pub(crate) mod rename;
pub(crate) mod rewrite;
pub(crate) mod show;
