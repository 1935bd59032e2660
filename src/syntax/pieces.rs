//! Shares a large file among the threads. A parser guesses where statements start. The first piece
//! starts at a true boundary, and a piece that ends cleanly proves that the next one does too.

use std::ops::Range;

use rayon::prelude::*;

use super::Part;
use super::intake::Task;

/// A smaller piece is not worth a thread.
const LEAST_BYTES: usize = 1 << 19;

/// Whether a file of this length could be cut at all.
pub(super) fn is_worth_cutting(length: usize) -> bool {
    count(length) > 1
}

fn count(length: usize) -> usize {
    (length / LEAST_BYTES).clamp(1, rayon::current_num_threads())
}

/// Reads `body` in pieces, in parallel. `boundary_after` guesses the next place to cut, and `read` gives
/// `None` for a piece that did not end cleanly. Then so does this, and the file must be read as a whole.
pub(super) fn read(
    body: Range<usize>,
    boundary_after: impl Fn(usize) -> Option<usize>,
    read: impl Fn(Range<usize>, Task) -> Option<Part> + Sync,
) -> Option<Vec<Part>> {
    let wanted = count(body.len());
    let targets = (1..wanted).map(|piece| body.start + body.len() / wanted * piece);
    let mut bounds = vec![body.start];
    bounds.extend(targets.filter_map(boundary_after));
    bounds.push(body.end);
    bounds.dedup();

    let pieces = bounds.len() - 1;
    if pieces < 2 {
        return None;
    }
    bounds
        .par_windows(2)
        .map(|ends| read(ends[0]..ends[1], Task::Piece { of: pieces }))
        .collect()
}
