//! What the tests share: a scratch project, a run of `hootc`, graphs to compare, and the peers.

mod case;
mod graph;
mod manual;
mod peers;

pub(crate) use case::{Case, Run};
pub(crate) use graph::Graph;
pub(crate) use manual::run_example;
pub(crate) use peers::{corpus, peer, robot, sarif_schema};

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
