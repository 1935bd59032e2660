//! Writes functional syntax: one axiom on each line, and those about one term together.

use std::io::{self, Write};

use crate::owl::{
    Annotation, Construct, Decoder, EntityKind, Header, Keyword, Operand, Role, Stated,
    count_digits,
};
use crate::rdf::{Layout, PrefixMap, Suffix, Term, TermId, is_turtle_local_name};
use crate::syntax::axioms::{by_owner, with_axioms};
use crate::syntax::quoted::push_owl_string;
use crate::syntax::write::in_parallel;

pub(super) fn write(layout: &Layout<'_>, out: &mut dyn Write) -> io::Result<()> {
    for (prefix, namespace) in layout.prefixes.iter() {
        writeln!(out, "Prefix({prefix}:=<{namespace}>)")?;
    }
    with_axioms(layout, |decoder, mut set| {
        let printer = Printer {
            layout,
            decoder,
            prefixes: layout.prefixes,
        };
        write!(out, "\n{}", printer.header(&set.header))?;

        let groups = by_owner(layout, &mut set.axioms);
        in_parallel(groups.len(), out, |index, text| {
            text.push('\n');
            for line in printer.axioms(groups[index]) {
                text.extend([&line, "\n"]);
            }
        })?;
        writeln!(out, ")")
    })
}

pub(in crate::syntax) struct Printer<'a> {
    pub(in crate::syntax) layout: &'a Layout<'a>,
    pub(in crate::syntax) decoder: Decoder<'a>,
    pub(in crate::syntax) prefixes: &'a PrefixMap,
}

impl Printer<'_> {
    pub(in crate::syntax) fn header(&self, header: &Header) -> String {
        let in_full = |term| format!("<{}>", self.decoder.terms.text(term));
        let names: Vec<String> = header
            .iri
            .into_iter()
            .chain(header.version)
            .map(in_full)
            .collect();
        let mut imports: Vec<String> = (header.imports.iter())
            .map(|&import| format!("Import({})", in_full(import)))
            .collect();
        imports.sort_unstable();

        let mut text = format!("Ontology({}\n", names.join("\n"));
        for line in imports.iter().chain(&self.annotations(&header.annotations)) {
            text.extend([line, "\n"]);
        }
        text
    }

    /// Each once, by keyword and then by text.
    pub(in crate::syntax) fn axioms<'s>(
        &self,
        axioms: impl IntoIterator<Item = &'s Stated>,
    ) -> impl Iterator<Item = String> {
        let mut lines: Vec<Line> = axioms
            .into_iter()
            .map(|stated| self.axiom(stated))
            .collect();
        lines.sort_unstable();
        lines.dedup();
        lines.into_iter().map(|line| {
            let Line {
                keyword,
                operands,
                annotations,
            } = line;
            [keyword.name(), "(", &annotations, &operands, ")"].concat()
        })
    }

    fn axiom(&self, stated: &Stated) -> Line {
        let construct = Construct::of_axiom(self.decoder, &stated.axiom);
        let mut operands = String::new();
        self.operands(&construct, &mut operands);
        Line {
            keyword: construct.keyword,
            operands,
            annotations: self.leading_annotations(&stated.annotations),
        }
    }

    fn annotations(&self, annotations: &[Annotation]) -> Vec<String> {
        let mut texts = Vec::new();
        for annotation in annotations {
            let mut text = String::from("Annotation(");
            text.push_str(&self.leading_annotations(&annotation.annotations));
            self.term(annotation.property, &mut text);
            text.push(' ');
            self.term(annotation.value, &mut text);
            text.push(')');
            texts.push(text);
        }
        texts.sort_unstable();
        texts
    }

    /// Each with a space after it.
    fn leading_annotations(&self, annotations: &[Annotation]) -> String {
        let mut text = String::new();
        for annotation in self.annotations(annotations) {
            text.extend([&annotation, " "]);
        }
        text
    }

    fn operands(&self, construct: &Construct, text: &mut String) {
        if construct.keyword != Keyword::HasKey {
            return self.list(construct.operands.iter(), text);
        }
        let is_data = |operand: &&Operand| {
            matches!(
                operand,
                Operand::Term(Role::Entity(EntityKind::DataProperty), _)
            )
        };
        let (class, properties) = construct.operands.split_at(1);
        self.list(class.iter(), text);
        text.push_str(" (");
        self.list(properties.iter().filter(|operand| !is_data(operand)), text);
        text.push_str(") (");
        self.list(properties.iter().filter(is_data), text);
        text.push(')');
    }

    fn list<'o>(&self, operands: impl Iterator<Item = &'o Operand>, text: &mut String) {
        for (index, operand) in operands.enumerate() {
            if index > 0 {
                text.push(' ');
            }
            self.operand(operand, text);
        }
    }

    /// The recursion is bounded, since an [`AxiomSet`](crate::owl::AxiomSet) holds no deeper axiom than can be read.
    fn operand(&self, operand: &Operand, text: &mut String) {
        match *operand {
            Operand::Nested(ref facet) if facet.keyword == Keyword::FacetRestriction => {
                self.operands(facet, text);
            }
            Operand::Nested(ref construct) => {
                text.extend([construct.keyword.name(), "("]);
                self.operands(construct, text);
                text.push(')');
            }
            Operand::Term(Role::Count, count) => {
                text.push_str(count_digits(self.decoder.terms.text(count)));
            }
            Operand::Term(role, term) => match self.decoder.spelt_out(term, role) {
                Some(expression) => self.operand(&expression, text),
                None => self.term(term, text),
            },
        }
    }

    fn term(&self, term: TermId, text: &mut String) {
        match self.decoder.terms.get(term) {
            Term::Iri(iri) => match self.prefixes.shorten(iri, is_turtle_local_name) {
                Some((prefix, local)) => text.extend([prefix, ":", local]),
                None => text.extend(["<", iri, ">"]),
            },
            Term::Blank => text.extend(["_:", &self.layout.blank_label(term)]),
            Term::Literal(literal) => {
                push_owl_string(literal.text, text);
                match literal.suffix {
                    Suffix::Plain => {}
                    Suffix::Language(language) => text.extend(["@", language]),
                    Suffix::Datatype(datatype) => {
                        text.push_str("^^");
                        self.term(datatype, text);
                    }
                }
            }
        }
    }
}

/// An axiom's text, in the order by which axioms are sorted.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Line {
    keyword: Keyword,
    operands: String,
    annotations: String,
}
