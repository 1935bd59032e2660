//! The one integration binary. Most tests write a few files, run `hootc`, and read what it says.

#![expect(clippy::disallowed_methods, reason = "tests set up their own files")]

mod api;
mod architecture;
mod axioms;
mod baseline;
mod ci_formats;
mod command_line;
mod console;
mod corpus;
mod diff;
mod editions;
mod examples;
mod explanations;
mod fix;
mod foreign;
mod functional;
mod graph;
mod gzip;
mod hooks;
mod hoot;
mod hostile;
mod howl;
mod howl_output;
mod init;
mod lints;
mod logic;
mod manchester;
mod manchester_documents;
mod manifest;
mod manual;
mod merge;
mod names;
mod obo;
mod owlxml;
mod rdf;
mod releases;
mod round_trip;
mod saved;
mod sof;
mod stale;
mod support;
mod tables;
mod tabtree;
mod taxonomy;
mod template;
