//! Takes templates through the linker's passes.

use super::declare::{announce, declare_untyped};
use super::lower::lower;
use super::table::{Template, parse};
use crate::diagnostic::Diagnostic;
use crate::format::Format;
use crate::names::{Binding, LabelSource};
use crate::syntax::linker::{Borrower, Family, Linker, Pass, Setting, each};

pub(super) static FAMILY: Family = Family {
    parse: parse_all,
    borrows_labels: true,
};

struct Files<'a>(Vec<Template<'a>>);

fn parse_all<'a>(setting: Setting<'a>) -> Box<dyn Borrower + 'a> {
    Box::new(Files(setting.parse(&[Format::RobotTemplate], parse)))
}

impl Borrower for Files<'_> {
    fn hand_over(&mut self, findings: &mut Vec<Diagnostic>, _: &mut Vec<Binding>) {
        for file in &mut self.0 {
            findings.append(&mut file.findings);
        }
    }

    fn run(&mut self, pass: Pass, linker: &mut Linker<'_>) {
        let files = &self.0;
        match pass {
            Pass::WithoutLabels => {
                let announced =
                    linker.provisional(|scope| each(files, |file| announce(file, scope)));
                linker.announced.extend(announced);
            }
            // Only now are the kinds known that the other files declare.
            Pass::Labels => {
                let declared =
                    linker.provisional(|scope| each(files, |file| declare_untyped(file, scope)));
                linker.learn(&declared, LabelSource::Statement);
            }
            Pass::WithLabels => linker.lower(|scope, _| each(files, |file| lower(file, scope))),
            Pass::Prefixes | Pass::Last => {}
        }
    }
}
