//! Takes HOWL files through the linker's passes. A label may name a subject that gives another
//! label, so the labels are learned in rounds.

use rayon::prelude::*;

use super::declare::{Subjects, declare, explicit_labels};
use super::lower::lower;
use super::parse::parse;
use super::prefixes::{open_bindings, settle_bindings};
use super::table::parse_table;
use super::{Chunk, HowlFile};
use crate::diagnostic::Diagnostic;
use crate::format::Format;
use crate::limits;
use crate::names::{Binding, LabelSource};
use crate::syntax::linker::{Borrower, Family, Linker, Pass, Setting, each};

pub(super) static FAMILY: Family = Family {
    parse: parse_all,
    borrows_labels: true,
};

struct Files<'a>(Vec<HowlFile<'a>>);

fn parse_all<'a>(setting: Setting<'a>) -> Box<dyn Borrower + 'a> {
    let files = setting.parse(&[Format::Howl, Format::HowlTable], |file| {
        if file.format == Some(Format::HowlTable) {
            parse_table(file)
        } else {
            parse(file)
        }
    });
    Box::new(Files(files))
}

impl Borrower for Files<'_> {
    fn hand_over(&mut self, findings: &mut Vec<Diagnostic>, bindings: &mut Vec<Binding>) {
        for file in &mut self.0 {
            findings.append(&mut file.diagnostics);
            bindings.extend(open_bindings(file));
        }
    }

    fn run(&mut self, pass: Pass, linker: &mut Linker<'_>) {
        let files = &self.0;
        let chunks: Vec<_> = files.iter().flat_map(HowlFile::chunks).collect();
        match pass {
            Pass::Prefixes => {
                let terms = &linker.store.terms;
                let faults = settle_bindings(files, &mut linker.names, terms, linker.sources);
                linker.store.diagnostics.extend(faults);
            }
            Pass::Labels => {
                let explicit =
                    linker.provisional(|scope| each(files, |file| explicit_labels(file, scope)));
                linker.learn(&explicit, LabelSource::Directive);
                declare_in_rounds(&chunks, linker);
            }
            Pass::WithLabels => {
                let label_files: Vec<_> =
                    files.iter().filter(|file| file.is_label_file()).collect();
                linker.lower(|scope, _| each(&chunks, |&chunk| lower(chunk, &label_files, scope)));
            }
            Pass::WithoutLabels | Pass::Last => {}
        }
    }
}

/// The first round takes the subjects that are identifiers. Each later one takes those that wait for a label.
fn declare_in_rounds(chunks: &[Chunk<'_, '_>], linker: &mut Linker<'_>) {
    let mut waiting: Vec<Vec<usize>> = vec![Vec::new(); chunks.len()];
    for round in 0..limits::NAME_CHAIN {
        let is_first = round == 0;
        let declared = linker.provisional(|scope| {
            let tasks = chunks.par_iter().zip(&mut waiting);
            tasks
                .filter(|(_, waiting)| is_first || !waiting.is_empty())
                .map(|(&chunk, waiting)| {
                    let subjects = if is_first {
                        Subjects::Identifiers
                    } else {
                        Subjects::Waiting(waiting)
                    };
                    let declared = declare(chunk, subjects, scope);
                    *waiting = declared.waiting;
                    declared.statements
                })
                .collect()
        });
        if declared.is_empty() && !is_first {
            break;
        }
        linker.learn(&declared, LabelSource::Statement);
    }
}
