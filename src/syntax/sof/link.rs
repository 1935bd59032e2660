//! Takes SOF files through the linker's passes.

use super::SofFile;
use super::lower::{declare, lower};
use super::parse::parse;
use crate::diagnostic::Diagnostic;
use crate::format::Format;
use crate::names::{Binding, LabelSource};
use crate::syntax::linker::{Borrower, Family, Linker, Pass, Setting, each};

pub(super) static FAMILY: Family = Family {
    parse: parse_all,
    borrows_labels: true,
};

struct Files<'a>(Vec<SofFile<'a>>);

fn parse_all<'a>(setting: Setting<'a>) -> Box<dyn Borrower + 'a> {
    Box::new(Files(setting.parse(&[Format::Sof, Format::SofJson], parse)))
}

impl Borrower for Files<'_> {
    fn hand_over(&mut self, findings: &mut Vec<Diagnostic>, bindings: &mut Vec<Binding>) {
        for file in &mut self.0 {
            findings.append(&mut file.diagnostics);
            bindings.append(&mut file.bindings);
        }
    }

    fn run(&mut self, pass: Pass, linker: &mut Linker<'_>) {
        let files = &self.0;
        match pass {
            // A file may declare a term by its label, and the kinds decide how other files are read.
            Pass::Labels => {
                let declared = linker.provisional(|scope| each(files, |file| declare(file, scope)));
                linker.learn(&declared, LabelSource::Statement);
            }
            Pass::WithLabels => linker.lower(|scope, _| each(files, |file| lower(file, scope))),
            Pass::Prefixes | Pass::WithoutLabels | Pass::Last => {}
        }
    }
}
