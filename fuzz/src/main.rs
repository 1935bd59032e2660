//! Fuzzes the parser that `FUZZ_TARGET` names. The checks are those of the property tests.

#![no_main]

#[path = "../../tests/hostile/trial.rs"]
mod trial;

use std::sync::LazyLock;

use trial::Target;
use xxhash_rust::xxh3::xxh3_64;

/// The lints, the reasoner and the round trips cost fifty times what reading does.
const INPUTS_PER_WHOLE_TRIAL: u64 = 64;

static NAME: LazyLock<String> =
    LazyLock::new(|| std::env::var("FUZZ_TARGET").expect("FUZZ_TARGET names a folder of corpus/"));

libfuzzer_sys::fuzz_target!(init: use_one_thread(), |input: &[u8]| {
    // The input itself decides how far it goes, so that a failure can be repeated.
    if *NAME == "fmt" {
        trial::fmt(input);
    } else if xxh3_64(input).is_multiple_of(INPUTS_PER_WHOLE_TRIAL) {
        target(&NAME)(input).try_all();
    } else {
        target(&NAME)(input).read();
    }
});

fn target(name: &str) -> Target {
    match name {
        "functional" => trial::functional,
        "hoot" => trial::hoot,
        "howl" => trial::howl,
        "jsonld" => trial::jsonld,
        "manchester" => trial::manchester,
        "manchester_document" => trial::manchester_document,
        "manifest" => trial::manifest,
        "obo" => trial::obo,
        "owlxml" => trial::owlxml,
        "rdfxml" => trial::rdfxml,
        "sof" => trial::sof,
        "table" => trial::table,
        "tabtree" => trial::tabtree,
        "template" => trial::template,
        "turtle" => trial::turtle,
        _ => panic!("there is no target `{name}`"),
    }
}

/// Handing a tiny file to another thread takes longer than compiling it, and blurs the coverage.
fn use_one_thread() {
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(1)
        .use_current_thread();
    pool.build_global().expect("no pool has started yet");
}
