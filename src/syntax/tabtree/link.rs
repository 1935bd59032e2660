//! Takes Tabtree files through the linker's passes. They are lowered last, since a range that any
//! file declares says how their values are read.

use foldhash::HashSet;
use self_cell::self_cell;

use super::document::ExpandedOutline;
use super::lower::{declare, lower};
use super::paste::paste_all;
use super::{Outline, parse};
use crate::diagnostic::Diagnostic;
use crate::format::Format;
use crate::names::Binding;
use crate::rdf::Statement;
use crate::source::FileId;
use crate::syntax::linker::{Borrower, Family, Linker, Pass, Setting};

pub(super) static FAMILY: Family = Family {
    parse: parse_all,
    borrows_labels: false,
};

type Trees<'a> = Vec<ExpandedOutline<'a>>;

self_cell!(
    /// The outline of each file, and the trees that their includes paste them into.
    struct Pasted<'a> {
        owner: Vec<Outline<'a>>,
        #[covariant]
        dependent: Trees,
    }
);

struct Files<'a> {
    pasted: Pasted<'a>,
    /// What the trees declare, as far as it can be read before the ranges are known.
    schema: Vec<Statement>,
}

fn parse_all<'a>(setting: Setting<'a>) -> Box<dyn Borrower + 'a> {
    let outlines = setting.parse(&[Format::Tabtree], parse::parse);
    let pasted = Pasted::new(outlines, |outlines| {
        paste_all(&roots(setting), outlines, setting.includes)
    });
    Box::new(Files {
        pasted,
        schema: Vec::new(),
    })
}

/// The files that are compiled by themselves: those that no file of the same or a nearer role includes.
fn roots(
    Setting {
        sources, includes, ..
    }: Setting<'_>,
) -> Vec<FileId> {
    let included: HashSet<FileId> = includes
        .iter()
        .filter(|&(&span, &file)| sources.role(span) <= sources[file].role)
        .map(|(_, &file)| file)
        .collect();
    let files = sources.files().iter();
    files
        .filter(|file| file.format == Some(Format::Tabtree) && !included.contains(&file.id))
        .map(|file| file.id)
        .collect()
}

impl Borrower for Files<'_> {
    fn hand_over(&mut self, findings: &mut Vec<Diagnostic>, bindings: &mut Vec<Binding>) {
        self.pasted.with_dependent_mut(|outlines, trees| {
            for outline in outlines {
                findings.extend(outline.diagnostics.iter().cloned());
            }
            for tree in trees {
                findings.append(&mut tree.diagnostics);
                bindings.append(&mut tree.bindings);
            }
        });
    }

    fn run(&mut self, pass: Pass, linker: &mut Linker<'_>) {
        let trees = self.pasted.borrow_dependent();
        match pass {
            _ if trees.is_empty() => {}
            Pass::WithoutLabels => {
                self.schema = linker.provisional(|scope| vec![declare(trees, scope)]);
                linker.announced.extend(&self.schema);
            }
            Pass::Last => linker
                .lower(|scope, known| vec![lower(trees, known.iter().chain(&self.schema), scope)]),
            Pass::Prefixes | Pass::Labels | Pass::WithLabels => {}
        }
    }
}
