//! What the writers share: their options, their losses, and printing in parallel.

use std::io::{self, Write};

use rayon::prelude::*;

use crate::source::Span;

/// Choices that only some formats have.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct WriteOptions {
    pub(crate) sof_form: SofForm,
}

/// Where SOF writes axioms. One that the form has no place for goes wherever else it can.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum SofForm {
    /// Rows 1 to 6 of Table 1 in the SOF paper.
    ClassFrame,
    /// Rows 10 to 25.
    PropertyFrame,
    /// Rows 28 to 33.
    IndividualFrame,
    /// Rows 1 to 33.
    #[default]
    Frame,
    /// Rows 34 to 56.
    Axiom,
    /// Every row.
    Full,
}

impl SofForm {
    pub(crate) const NAMES: [(&str, Self); 6] = [
        ("class-frame", Self::ClassFrame),
        ("property-frame", Self::PropertyFrame),
        ("individual-frame", Self::IndividualFrame),
        ("frame", Self::Frame),
        ("axiom", Self::Axiom),
        ("full", Self::Full),
    ];
}

/// A statement that a format cannot hold.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Loss {
    /// What sort of statement it is, as a noun in the singular: "annotation".
    pub(crate) kind: &'static str,
    pub(crate) span: Span,
    /// Whether the document cannot be written at all.
    pub(crate) is_fatal: bool,
}

impl Loss {
    /// One that leaves the rest of the document whole.
    pub(super) fn of(kind: &'static str, span: Span) -> Self {
        Self {
            kind,
            span,
            is_fatal: false,
        }
    }
}

/// Writes the text that `print` makes for each index below `count`, in order. One batch is written
/// while the next is printed in parallel, so the whole output is never in memory.
pub(super) fn in_parallel(
    count: usize,
    out: &mut dyn Write,
    print: impl Fn(usize, &mut String) + Sync,
) -> io::Result<()> {
    const RUN: usize = 256;
    const BATCH: usize = 32;
    let print_batch = |first: usize, texts: &mut [String]| {
        texts.par_iter_mut().enumerate().for_each(|(run, text)| {
            text.clear();
            let start = first + run * RUN;
            (start..count.min(start + RUN)).for_each(|index| print(index, text));
        });
    };
    let mut write = |texts: &[String]| {
        texts
            .iter()
            .try_for_each(|text| out.write_all(text.as_bytes()))
    };
    let (mut ready, mut next) = (vec![String::new(); BATCH], vec![String::new(); BATCH]);
    for first in (0..count).step_by(RUN * BATCH) {
        rayon::in_place_scope(|scope| {
            scope.spawn(|_| print_batch(first, &mut next));
            write(&ready)
        })?;
        std::mem::swap(&mut ready, &mut next);
    }
    write(&ready)
}
