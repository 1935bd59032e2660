//! What the fuzz targets share. The checks are those of the property tests, so CI keeps them compiling.

#[path = "../../tests/hostile/trial.rs"]
pub mod trial;

/// Handing a tiny file to another thread takes longer than compiling it, and blurs the coverage.
pub fn use_one_thread() {
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(1)
        .use_current_thread();
    pool.build_global().expect("no pool has started yet");
}
