//! Chooses the writer for a format, and says beforehand what the format cannot hold.

use std::io::{self, Write};

use rayon::prelude::*;

use super::{hoot, howl, jsonld, rdfxml, sof, turtle};
use crate::format::Format;
use crate::rdf::Layout;
use crate::source::Span;

/// Choices that only some formats have.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct WriteOptions {
    pub(crate) sof_form: sof::Form,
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

/// Other formats are given a document with every statement in the default graph.
pub(crate) fn holds_named_graphs(format: Format) -> bool {
    matches!(
        format,
        Format::Howl | Format::NQuads | Format::TriG | Format::JsonLd
    )
}

/// Whether [`losses`] can find any, and so is worth laying the document out for.
pub(crate) fn may_lose(format: Format) -> bool {
    matches!(
        format,
        Format::RdfXml | Format::Hoot | Format::Sof | Format::SofJson
    )
}

pub(crate) fn losses(format: Format, layout: &Layout<'_>) -> Vec<Loss> {
    match format {
        Format::RdfXml => rdfxml::xml_losses(layout),
        Format::Hoot => hoot::losses(layout),
        Format::Sof | Format::SofJson => sof::losses(layout, format),
        _ => Vec::new(),
    }
}

pub(crate) fn write(
    format: Format,
    layout: &Layout<'_>,
    options: WriteOptions,
    out: &mut dyn Write,
) -> io::Result<()> {
    match format {
        Format::Howl => howl::write(layout, out),
        Format::Hoot => hoot::write(layout, hoot::Revision::First, out),
        Format::HootLossless => hoot::write(layout, hoot::Revision::Lossless, out),
        Format::Sof | Format::SofJson => sof::write(layout, format, options.sof_form, out),
        Format::Turtle | Format::TriG => turtle::write_turtle(layout, out),
        Format::NTriples | Format::NQuads => turtle::write_lines(layout, out),
        Format::RdfXml => rdfxml::write_xml(layout, out),
        Format::JsonLd => jsonld::write_json_ld(layout, out),
        Format::HowlTable | Format::HowlJson | Format::Tabtree => Err(io::Error::new(
            io::ErrorKind::Unsupported,
            format!("a graph cannot be written as `{format}`"),
        )),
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
