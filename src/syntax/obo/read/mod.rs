//! Reads a document. A fault costs one clause, and the frames of a large file are shared among the threads.

mod annotations;
mod context;
mod frame;
mod header;
mod owl_axioms;
mod reader;
mod restriction;
mod term;
mod typedef;

use self::context::Context;
use self::owl_axioms::OwlAxioms;
use self::reader::Reader;
use super::outline::{Entity, Outline};
use crate::rdf::{Occurrences, Terms};
use crate::source::SourceFile;
use crate::syntax::intake::{Intake, Task};
use crate::syntax::{Part, pieces};

pub(super) fn read(file: &SourceFile, terms: &Terms) -> Vec<Part> {
    let document = Document::of(file);
    if let Some(parts) = document.read_in_pieces(terms) {
        return parts;
    }
    vec![document.read_whole(terms, Task::Whole).finish()]
}

pub(super) fn occurrences(file: &SourceFile, terms: &Terms) -> Occurrences {
    let document = Document::of(file);
    document
        .read_whole(terms, Task::Occurrences)
        .into_occurrences()
}

/// What must be known of a whole file before any clause of it can be stated.
struct Document<'a> {
    file: &'a SourceFile,
    outline: Outline<'a>,
    context: Context<'a>,
    owl_axioms: Option<OwlAxioms>,
}

impl<'a> Document<'a> {
    fn of(file: &'a SourceFile) -> Self {
        let outline = Outline::of(file.text());
        Self {
            file,
            context: Context::of(&outline),
            owl_axioms: OwlAxioms::of(file, outline.header),
            outline,
        }
    }

    fn read_whole<'d>(&'d self, terms: &'d Terms, task: Task) -> Intake<'d> {
        let mut reader = Reader::new(self.file, &self.context, terms, task);
        reader.header(self.outline.header, self.owl_axioms.as_ref());
        reader.entities(&self.outline.entities);
        reader.intake
    }

    fn read_in_pieces(&self, terms: &Terms) -> Option<Vec<Part>> {
        pieces::read(0..self.file.text().len(), Some, |piece, task| {
            let mut reader = Reader::new(self.file, &self.context, terms, task);
            if piece.start == 0 {
                reader.header(self.outline.header, self.owl_axioms.as_ref());
            }
            let entities = &self.outline.entities;
            let before = |end| entities.partition_point(|entity: &Entity<'_>| entity.offset < end);
            reader.entities(&entities[before(piece.start)..before(piece.end)]);

            if reader.intake.has_stopped() {
                return None;
            }
            Some(reader.intake.finish())
        })
    }
}
