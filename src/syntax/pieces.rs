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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::Format;
    use crate::rdf::Terms;
    use crate::source::{Role, Sources, Text};
    use crate::syntax::Reader;

    fn parts_on_three_threads(format: Format, text: String) -> usize {
        let Some(Reader::SelfContained { read, .. }) = format.syntax().reader else {
            panic!("{format} is self-contained");
        };
        let mut sources = Sources::default();
        let file = sources.add("a".into(), "a".into(), Role::Source, Text::from(text));
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(3)
            .build()
            .unwrap();
        pool.install(|| read(file, &Terms::new()).len())
    }

    #[test]
    fn a_large_file_is_read_in_one_piece_for_each_thread() {
        let value = "x".repeat(LEAST_BYTES / 10);
        let statements = format!("e:a e:p '{value}' .\n").repeat(31);
        let text = format!("@prefix e: <urn:e:> .\n{statements}");
        assert_eq!(parts_on_three_threads(Format::Turtle, text), 3);

        let nodes = format!("\n  <A>\n    <p>{value}</p>\n  </A>").repeat(31);
        let text = format!(
            "<r:RDF xmlns:r='{}' xmlns='urn:e:'>{nodes}\n</r:RDF>",
            crate::rdf::vocab::RDF
        );
        assert_eq!(parts_on_three_threads(Format::RdfXml, text), 3);
    }
}
