//! `hootc diff` as a reviewer uses it: against a revision, in Markdown and JSON, and on a project's files.

mod borrow;
mod formats;
mod git;

const PREFIXES: &str = "@prefix : <https://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> . \
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n";

fn turtle(statements: &str) -> String {
    [PREFIXES, statements].concat()
}
