//! Takes HOOT files through the linker's passes. They borrow prefixes and no labels, so they are
//! lowered early, and the other files can use their labels.

use super::HootFile;
use super::lower::lower;
use super::parse::parse;
use crate::diagnostic::Diagnostic;
use crate::format::Format;
use crate::names::Binding;
use crate::syntax::linker::{Borrower, Family, Linker, Pass, Setting, each};

pub(super) static FAMILY: Family = Family {
    parse: parse_all,
    borrows_labels: false,
};

struct Files<'a>(Vec<HootFile<'a>>);

fn parse_all<'a>(setting: Setting<'a>) -> Box<dyn Borrower + 'a> {
    let formats = [Format::Hoot, Format::HootLossless];
    Box::new(Files(setting.parse(&formats, parse)))
}

impl Borrower for Files<'_> {
    fn hand_over(&mut self, findings: &mut Vec<Diagnostic>, bindings: &mut Vec<Binding>) {
        for file in &mut self.0 {
            findings.append(&mut file.diagnostics);
            bindings.append(&mut file.bindings);
        }
    }

    fn run(&mut self, pass: Pass, linker: &mut Linker<'_>) {
        if pass == Pass::WithoutLabels {
            let files = std::mem::take(&mut self.0);
            linker.lower(|scope, _| each(&files, |file| lower(file, scope)));
        }
    }
}
