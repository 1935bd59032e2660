//! Writes a document. An axiom becomes a clause only if that reads back as the same axiom, and all
//! others go into the header's `owl-axioms`. The exceptions are losses: OBO has no language tags,
//! and a qualifier's value is always a string.

mod annotations;
mod header;
mod line;
mod logic;
mod names;
mod plan;

use std::io::{self, Write};

use rayon::prelude::*;

use self::line::{Notes, Speller};
use self::plan::{Frame, Plan};
use super::escapes::{OTHER_LINE_ENDS, Within, push_escaped};
use crate::owl::{AxiomSet, Decoder};
use crate::rdf::Layout;
use crate::syntax::Loss;
use crate::syntax::axioms::with_axioms;
use crate::syntax::coverage::loss;

pub(super) fn write(layout: &Layout<'_>, out: &mut dyn Write) -> io::Result<()> {
    with_axioms(layout, |decoder, set| {
        let Document { texts, .. } = Document::of(layout, decoder, &set);
        texts
            .iter()
            .try_for_each(|text| out.write_all(text.as_bytes()))
    })
}

pub(super) fn losses(layout: &Layout<'_>) -> Vec<Loss> {
    with_axioms(layout, |decoder, set| {
        let mut losses = Document::of(layout, decoder, &set).losses;
        losses.extend(set.rest.iter().map(|statement| loss(layout, statement)));

        let terms = layout.terms;
        for statement in layout.graph.statements() {
            let value = statement.object;
            if terms.is_literal(value) && terms.text(value).contains(OTHER_LINE_ENDS) {
                losses.push(Loss::of("carriage return", statement.span));
            }
        }
        losses
    })
}

struct Document {
    /// The header, and then runs of frames.
    texts: Vec<String>,
    losses: Vec<Loss>,
}

impl Document {
    fn of<'a>(layout: &'a Layout<'a>, decoder: Decoder<'a>, set: &'a AxiomSet<'a>) -> Self {
        const RUN: usize = 512;
        let plan = Plan::of(layout, decoder, set);
        let runs: Vec<(String, Notes<'_>)> = (plan.frames.par_chunks(RUN))
            .map(|frames| {
                let mut speller = Speller::new(&plan);
                let mut text = String::new();
                for frame in frames {
                    speller.frame(frame, &mut text);
                }
                (text, speller.notes)
            })
            .collect();

        let mut speller = Speller::new(&plan);
        let mut texts = vec![String::new()];
        for (text, notes) in runs {
            texts.push(text);
            speller.notes.absorb(notes);
        }
        texts[0] = speller.header(&set.header);
        Self {
            texts,
            losses: speller.notes.losses,
        }
    }
}

impl<'a> Speller<'a> {
    fn frame(&mut self, frame: &Frame<'a>, text: &mut String) {
        let id = self.id(frame.term).unwrap_or_default();
        let mut lines = Vec::with_capacity(frame.axioms.len());
        for &stated in &frame.axioms {
            if self.goes_without_saying(frame, stated) {
                let [_, property, _] = stated.triple;
                self.notes.declared.insert(property);
                self.notes.labelled.insert(property);
                continue;
            }
            match self.line(frame, stated) {
                Some(line) => lines.push(line),
                None => self.notes.others.push(stated),
            }
        }
        let lines = self.without_repeated_tags(frame, lines);

        text.extend(["\n", frame.kind.heading(), "\n"]);
        if lines.first().is_none_or(|line| line.tag != "id") {
            text.push_str("id: ");
            push_escaped(id, Within::Word, text);
            text.push('\n');
        }
        for line in lines {
            self.print(line, text);
        }
    }
}
