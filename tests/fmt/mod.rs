//! `hootc fmt`. Its property tests are in `hostile/formatting.rs`, beside the checks of the fuzzer.

mod command;
mod corpus;
mod layout;
mod order;

use crate::support::Case;

/// A file of each syntax that has all that can be untidy in it.
pub(crate) const SAMPLES: [(&str, &str); 6] = [
    ("a.trig", include_str!("samples/a.trig")),
    ("a.howl", include_str!("samples/a.howl")),
    ("a.tree", include_str!("samples/a.tree")),
    ("a.hoot", include_str!("samples/a.hoot")),
    ("a.obo", include_str!("samples/a.obo")),
    ("a.ofn", include_str!("samples/a.ofn")),
];

/// The file after `fmt` with these flags, which must keep its graph and leave a second run nothing to do.
#[track_caller]
fn formatted(name: &str, text: &str, flags: &str) -> String {
    let case = Case::new().file(name, text);
    let before = case.graph(&format!("convert {name}"));
    case.run(&format!("fmt {name} {flags}")).succeeds();
    case.graph(&format!("convert {name}")).equals(&before);
    case.run(&format!("fmt {name} {flags} --check")).succeeds();
    case.read(name)
}
