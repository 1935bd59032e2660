//! The header's `owl-axioms` clauses, which hold escaped functional syntax: section 5.0.4 of the specification.

use crate::rdf::obo::{OBO, OBO_IN_OWL};
use crate::source::{SourceFile, Span, narrow};
use crate::syntax::functional;
use crate::syntax::header::Header;
use crate::syntax::intake::Intake;
use crate::syntax::obo::escapes::for_each_character;
use crate::syntax::obo::outline::sound_clauses;

/// Those that need no declaration here, besides OWL's own.
const PREFIXES: [(&str, &str); 4] = [
    ("", OBO),
    ("oboInOwl", OBO_IN_OWL),
    ("dc", "http://purl.org/dc/elements/1.1/"),
    ("xml", "http://www.w3.org/XML/1998/namespace"),
];

pub(super) struct OwlAxioms {
    /// The values of the clauses, as one document.
    document: SourceFile,
    /// For each byte of it, and for its end, where the OBO file has that.
    offsets: Vec<u32>,
}

impl OwlAxioms {
    pub(super) fn of(file: &SourceFile, header: &str) -> Option<Self> {
        let mut text = String::new();
        let mut offsets = Vec::new();
        let clauses = sound_clauses(header).filter(|clause| clause.tag == "owl-axioms");
        for value in clauses.flat_map(|clause| clause.words) {
            let span = file.span_of(value.raw);
            for_each_character(value.raw, |offset, character| {
                text.push(character);
                offsets.resize(text.len(), span.start + narrow(offset));
            });
            text.push('\n');
            offsets.push(span.end);
        }
        let (first, last) = (*offsets.first()?, *offsets.last()?);

        // The specification has bare axioms here, and the OWL API a whole document.
        if !functional::is_functional(&text) {
            const OPENING: &str = "Ontology(";
            text = format!("{OPENING}{text})");
            offsets.splice(..0, [first; OPENING.len()]);
        }
        offsets.resize(text.len() + 1, last);
        Some(Self {
            document: file.with_text(text),
            offsets,
        })
    }

    /// An annotation of the ontology within it goes to `header`.
    pub(super) fn read<'a>(&'a self, header: Header, intake: &mut Intake<'a>) {
        let in_file = |offset: u32| self.offsets.get(offset as usize).copied().unwrap_or(offset);
        intake.embedded(
            |intake| functional::read_embedded(&self.document, header, &PREFIXES, intake),
            |span| Span {
                file: span.file,
                start: in_file(span.start),
                end: in_file(span.end),
            },
        );
    }
}
