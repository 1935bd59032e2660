//! OBO Graphs JSON, by the Gene Ontology Consortium: an ontology as nodes and edges, for programs
//! that need no more of OWL. It is only written.

mod build;
mod meta;
mod model;

use std::io::{self, Write};

use super::axioms::with_axioms;
use super::coverage::loss;
use super::{Loss, Syntax, Writer};
use crate::format::Format;
use crate::rdf::Layout;

pub(super) static OBO_GRAPHS: Syntax = Syntax {
    writer: Some(Writer::Graph {
        write: |layout, _, out| write(layout, out),
        losses: Some(losses),
        holds_named_graphs: false,
    }),
    ..Syntax::new(Format::OboGraphs, "obo-json", "OBO Graphs JSON")
};

fn write(layout: &Layout<'_>, out: &mut dyn Write) -> io::Result<()> {
    with_axioms(layout, |decoder, set| {
        let (graph, _) = build::graph(decoder, &set);
        let mut out = io::BufWriter::new(out);
        serde_json::to_writer_pretty(&mut out, &model::Document { graphs: [graph] })?;
        writeln!(out)?;
        out.flush()
    })
}

fn losses(layout: &Layout<'_>) -> Vec<Loss> {
    with_axioms(layout, |decoder, set| {
        let (_, mut losses) = build::graph(decoder, &set);
        losses.extend(set.rest.iter().map(|statement| loss(layout, statement)));
        losses
    })
}
