//! Decides how a large file is shared among the threads.

use std::ops::Range;

/// A smaller piece is not worth a thread.
const LEAST_BYTES: usize = 1 << 19;

/// The offsets near which to cut `range`. There are none if one thread should read it all.
pub(super) fn targets(range: Range<usize>) -> impl Iterator<Item = usize> {
    let pieces = (range.len() / LEAST_BYTES).clamp(1, rayon::current_num_threads());
    (1..pieces).map(move |piece| range.start + range.len() / pieces * piece)
}
