//! Writes OWL/XML, with the axioms about one term together.

use std::io::{self, Write};

use quick_xml::escape::escape;

use crate::owl::{
    Annotation, Construct, Decoder, EntityKind, Header, Keyword as K, Operand, Role, Stated,
    count_digits,
};
use crate::rdf::{Layout, Suffix, Term, TermId, is_turtle_local_name, vocab};
use crate::syntax::axioms::{self, by_owner, with_axioms};
use crate::syntax::write::in_parallel;
use crate::syntax::xml::write::{attribute, close, escape_text, forbidden_character, open};
use crate::syntax::{Loss, quoted};

pub(super) fn write(layout: &Layout<'_>, out: &mut dyn Write) -> io::Result<()> {
    with_axioms(layout, |decoder, mut set| {
        let printer = Printer { layout, decoder };
        out.write_all(printer.header(&set.header).as_bytes())?;

        let groups = by_owner(layout, &mut set.axioms);
        in_parallel(groups.len(), out, |index, text| {
            printer.axioms(groups[index], text);
        })?;
        writeln!(out, "</Ontology>")
    })
}

pub(super) fn losses(layout: &Layout<'_>) -> Vec<Loss> {
    let mut losses = axioms::losses(layout);
    let statements = layout.graph.statements().iter();
    losses.extend(statements.filter_map(|statement| forbidden_character(layout, statement)));
    losses
}

struct Printer<'a> {
    layout: &'a Layout<'a>,
    decoder: Decoder<'a>,
}

impl Printer<'_> {
    fn header(&self, header: &Header) -> String {
        let in_full = |term| escape(self.decoder.terms.text(term));
        let mut text = format!(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<Ontology xmlns=\"{}\"",
            vocab::OWL
        );
        for (name, iri) in [("ontologyIRI", header.iri), ("versionIRI", header.version)] {
            if let Some(iri) = iri {
                text.extend(["\n    ", name, "=\"", &in_full(iri), "\""]);
            }
        }
        text.push_str(">\n");

        for (prefix, namespace) in self.layout.prefixes.iter() {
            open("Prefix", 1, &mut text);
            attribute("name", prefix, &mut text);
            attribute("IRI", namespace, &mut text);
            text.push_str("/>\n");
        }
        let mut imports: Vec<_> = header.imports.iter().copied().map(in_full).collect();
        imports.sort_unstable();
        for import in imports {
            text.extend(["    <Import>", &import, "</Import>\n"]);
        }
        text + &self.annotations(&header.annotations, 1)
    }

    /// Each once, by keyword and then by text.
    fn axioms(&self, axioms: &[Stated], text: &mut String) {
        let mut elements = Vec::new();
        for stated in axioms {
            let construct = Construct::of_axiom(self.decoder, &stated.axiom);
            let mut operands = String::new();
            self.operands(&construct.operands, 2, &mut operands);
            let annotations = self.annotations(&stated.annotations, 2);
            elements.push((construct.keyword, operands, annotations));
        }
        elements.sort_unstable();
        elements.dedup();

        for (keyword, operands, annotations) in elements {
            open(keyword.name(), 1, text);
            text.extend([">\n", &annotations, &operands]);
            close(keyword.name(), 1, text);
        }
    }

    fn annotations(&self, annotations: &[Annotation], depth: usize) -> String {
        let mut elements = Vec::new();
        for annotation in annotations {
            let mut text = String::new();
            open("Annotation", depth, &mut text);
            text.extend([">\n", &self.annotations(&annotation.annotations, depth + 1)]);
            let property = Role::Entity(EntityKind::AnnotationProperty);
            self.term(property, annotation.property, depth + 1, &mut text);
            self.term(Role::Annotated, annotation.value, depth + 1, &mut text);
            close("Annotation", depth, &mut text);
            elements.push(text);
        }
        elements.sort_unstable();
        elements.concat()
    }

    /// The recursion is bounded, since an [`AxiomSet`](crate::owl::AxiomSet) holds no deeper axiom than can be read.
    fn operands(&self, operands: &[Operand], depth: usize, text: &mut String) {
        for operand in operands {
            match *operand {
                Operand::Nested(ref construct) => self.construct(construct, depth, text),
                Operand::Term(role, term) => match self.decoder.spelt_out(term, role) {
                    Some(expression) => self.operands(&[expression], depth, text),
                    None => self.term(role, term, depth, text),
                },
            }
        }
    }

    /// A first operand that is a count or a bare IRI goes into an attribute.
    fn construct(&self, construct: &Construct, depth: usize, text: &mut String) {
        let terms = self.decoder.terms;
        open(construct.keyword.name(), depth, text);
        let mut children = &construct.operands[..];
        if let [
            Operand::Term(role @ (Role::Count | Role::Iri), first),
            rest @ ..,
        ] = children
        {
            match (role, construct.keyword) {
                (Role::Count, _) => {
                    attribute("cardinality", count_digits(terms.text(*first)), text);
                }
                (_, K::FacetRestriction) => attribute("facet", terms.text(*first), text),
                (_, K::Variable | K::BuiltInAtom) => attribute("IRI", terms.text(*first), text),
                _ => self.name_attribute(*first, text),
            }
            children = rest;
        }

        if children.is_empty() {
            return text.push_str("/>\n");
        }
        text.push_str(">\n");
        self.operands(children, depth + 1, text);
        close(construct.keyword.name(), depth, text);
    }

    fn term(&self, role: Role, term: TermId, depth: usize, text: &mut String) {
        match (self.decoder.terms.get(term), role.entity_kind()) {
            (Term::Iri(_), Some(kind)) => {
                open(K::from(kind).name(), depth, text);
                self.name_attribute(term, text);
                text.push_str("/>\n");
            }
            (Term::Iri(iri), None) => {
                let (name, content) = match self.abbreviated(iri) {
                    Some(abbreviated) => ("AbbreviatedIRI", abbreviated.into()),
                    None => ("IRI", escape(iri)),
                };
                open(name, depth, text);
                text.extend([">", &content]);
                close(name, 0, text);
            }
            (Term::Blank, _) => {
                open("AnonymousIndividual", depth, text);
                attribute("nodeID", &self.layout.blank_label(term), text);
                text.push_str("/>\n");
            }
            (Term::Literal(literal), _) => self.literal(literal.text, literal.suffix, depth, text),
        }
    }

    fn literal(&self, mut value: &str, suffix: Suffix<'_>, depth: usize, text: &mut String) {
        open("Literal", depth, text);
        match suffix {
            Suffix::Plain => {}
            Suffix::Language(language) => attribute("xml:lang", language, text),
            Suffix::Datatype(vocab::PLAIN_LITERAL) => {
                let language;
                (value, language) = quoted::split_plain_literal(value);
                attribute("xml:lang", language, text);
            }
            Suffix::Datatype(datatype) => {
                attribute("datatypeIRI", self.decoder.terms.text(datatype), text);
            }
        }
        text.extend([">", &escape_text(value)]);
        close("Literal", 0, text);
    }

    fn abbreviated(&self, iri: &str) -> Option<String> {
        let (prefix, local) = self.layout.prefixes.shorten(iri, is_turtle_local_name)?;
        Some([prefix, ":", local].concat())
    }

    fn name_attribute(&self, term: TermId, text: &mut String) {
        let iri = self.decoder.terms.text(term);
        match self.abbreviated(iri) {
            Some(abbreviated) => attribute("abbreviatedIRI", &abbreviated, text),
            None => attribute("IRI", iri, text),
        }
    }
}
