//! What the tests share: a scratch project, a run of `hootc`, graphs to compare, and the peers.

mod case;
mod graph;
pub(crate) mod merged;
mod oracle;
mod peers;
mod random_axioms;

pub(crate) use case::{Case, Run};
pub(crate) use graph::Graph;
pub(crate) use oracle::{axioms_apart, both_ways, no_axiom_apart, without_imports};
pub(crate) use peers::{corpus, peer, robot, robot_jar, sarif_schema};
pub(crate) use random_axioms::{axioms_of, functional_document, random_axioms};

use proptest::test_runner::{Config, RngSeed};

/// Property tests are seeded, so a failure repeats.
pub(crate) fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}
