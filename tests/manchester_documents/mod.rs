//! Whole documents in Manchester syntax, read and written.

mod corpus;
mod read;
mod write;

use crate::support::Case;

/// A folder with `farm.omn`, in which `:` is `https://example.org/` and the first frame is on line 3.
fn farm(frames: &str) -> Case {
    let header = "Prefix: : <https://example.org/>\nOntology: <https://example.org/farm>";
    Case::new().file("farm.omn", format!("{header}\n{frames}\n"))
}

/// The forms among the random axioms that the syntax cannot hold, or not with their annotations.
fn is_lossy(axiom: &str) -> bool {
    let (keyword, mut rest) = axiom.split_once('(').unwrap();
    if keyword == "DLSafeRule" {
        return rest.starts_with("Annotation(");
    }
    let mut depth = 0;
    while depth > 0 || rest.starts_with("Annotation(") {
        let at = rest.find(['(', ')']).unwrap();
        depth += if rest[at..].starts_with('(') { 1 } else { -1 };
        rest = rest[at + 1..].trim_start();
    }
    rest.starts_with("ObjectInverseOf(")
}
