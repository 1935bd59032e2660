//! Writes a document: properties, classes and individuals in their frames, and then the rest.

use std::io::{self, Write};

use super::heading::{Group, Heading, Section, characteristic_name};
use super::place::{FrameName, Plan};
use super::rules::VARIABLES;
use crate::owl::{
    Annotation, Argument, Atom, Axiom, Decoder, EntityKind, Header, PropertyKind, Stated,
};
use crate::rdf::{Layout, TermId, is_turtle_local_name};
use crate::syntax::Loss;
use crate::syntax::axioms::with_axioms;
use crate::syntax::coverage::loss;
use crate::syntax::manchester::Printer;
use crate::syntax::write::in_parallel;

const FRAME_ORDER: [EntityKind; 6] = [
    EntityKind::AnnotationProperty,
    EntityKind::Datatype,
    EntityKind::ObjectProperty,
    EntityKind::DataProperty,
    EntityKind::Class,
    EntityKind::NamedIndividual,
];

pub(super) fn write(layout: &Layout<'_>, out: &mut dyn Write) -> io::Result<()> {
    for (prefix, namespace) in layout.prefixes.iter() {
        writeln!(out, "Prefix: {prefix}: <{namespace}>")?;
    }
    with_axioms(layout, |decoder, set| {
        let plan = Plan::of(decoder, &set);
        let writer = Writer {
            layout,
            decoder,
            plan: &plan,
        };
        out.write_all(writer.header(&set.header).as_bytes())?;

        let (mut named, anonymous): (Vec<FrameName>, Vec<FrameName>) = plan
            .frames
            .keys()
            .partition(|name| layout.terms.is_iri(name.term));
        named.sort_by_cached_key(|name| {
            let rank = FRAME_ORDER.iter().position(|&kind| kind == name.kind);
            (rank, layout.order_of(name.term))
        });
        in_parallel(named.len(), out, |index, text| {
            text.push_str(&writer.frame(named[index]));
        })?;

        let mut rest = Vec::new();
        for name in anonymous {
            rest.push((Heading::Frame(name.kind), writer.frame(name)));
        }
        for &(group, stated) in &plan.loose {
            rest.push(writer.loose(group, stated));
        }
        rest.sort_unstable();
        rest.dedup();
        rest.iter()
            .try_for_each(|(_, text)| out.write_all(text.as_bytes()))
    })
}

pub(super) fn losses(layout: &Layout<'_>) -> Vec<Loss> {
    with_axioms(layout, |decoder, set| {
        let mut losses = Plan::of(decoder, &set).losses;
        losses.extend(set.rest.iter().map(|statement| loss(layout, statement)));
        losses
    })
}

struct Writer<'a> {
    layout: &'a Layout<'a>,
    decoder: Decoder<'a>,
    plan: &'a Plan<'a>,
}

impl Writer<'_> {
    fn header(&self, header: &Header) -> String {
        let mut text = String::from("\nOntology:");
        for iri in header.iri.into_iter().chain(header.version) {
            text.extend([" ", &self.in_full(iri)]);
        }
        text.push('\n');

        let mut imports: Vec<String> = header
            .imports
            .iter()
            .map(|&iri| self.in_full(iri))
            .collect();
        imports.sort_unstable();
        for import in imports {
            text.extend(["Import: ", &import, "\n"]);
        }
        text + &self.annotations(&header.annotations, 0)
    }

    fn frame(&self, name: FrameName) -> String {
        let (heading, subject) = (Heading::Frame(name.kind).name(), self.print(name.term));
        let mut declarations = Vec::new();
        let mut entries = Vec::new();
        for stated in &self.plan.frames[&name] {
            let annotations = self.annotations(&stated.annotations, 2);
            match self.entry(&stated.axiom) {
                Some((section, item)) => entries.push((section, item, annotations)),
                None if annotations.is_empty() => {}
                None => declarations.push(format!("\n{heading}:\n{annotations}  {subject}\n")),
            }
        }
        if declarations.is_empty() {
            declarations.push(format!("\n{heading}: {subject}\n"));
        }
        declarations.sort_unstable();
        declarations.dedup();
        entries.sort_unstable();
        entries.dedup();

        let mut text = declarations.concat();
        for list in entries.chunk_by(|a, b| a.0 == b.0 && takes_many_axioms(a.0)) {
            text.extend(["    ", list[0].0.name(), ":\n"]);
            for (index, (_, item, annotations)) in list.iter().enumerate() {
                let end = if index + 1 < list.len() { ",\n" } else { "\n" };
                text.extend([annotations, "        ", item, end]);
            }
        }
        text
    }

    /// What an axiom says in the frame that it has been given. A declaration is the frame itself.
    fn entry(&self, axiom: &Axiom) -> Option<(Section, String)> {
        use Section as S;
        Some(match *axiom {
            Axiom::Declaration(..) | Axiom::Rule(_) => return None,
            Axiom::SubClassOf { sup, .. } => (S::SubClassOf, self.print(sup)),
            Axiom::SubPropertyOf { sup, .. } => (S::SubPropertyOf, self.print(sup)),
            Axiom::EquivalentClasses(ref members) | Axiom::EquivalentProperties(_, ref members) => {
                (S::EquivalentTo, self.print(members[1]))
            }
            Axiom::DisjointClasses(ref members) | Axiom::DisjointProperties(_, ref members) => {
                (S::DisjointWith, self.print(members[1]))
            }
            Axiom::SameIndividual(ref members) => (S::SameAs, self.print(members[1])),
            Axiom::DifferentIndividuals(ref members) => (S::DifferentFrom, self.print(members[1])),
            Axiom::Definition { ref expression, .. } => {
                let name = |term| self.name(term);
                let printer = Printer::for_document(self.decoder, &name);
                (S::EquivalentTo, printer.expression(expression, 1))
            }
            Axiom::DatatypeDefinition { range, .. } => (S::EquivalentTo, self.print(range)),
            Axiom::DisjointUnion { ref members, .. } => {
                (S::DisjointUnionOf, self.joined(members, ", "))
            }
            Axiom::HasKey { ref properties, .. } => (S::HasKey, self.joined(properties, ", ")),

            Axiom::PropertyChain { ref chain, .. } => {
                (S::SubPropertyChain, self.joined(chain, " o "))
            }
            Axiom::InverseProperties(_, other) => (S::InverseOf, self.print(other)),
            Axiom::Domain { kind, domain, .. } => (S::Domain, self.end(kind, domain)),
            Axiom::Range { kind, range, .. } => (S::Range, self.end(kind, range)),
            Axiom::Characteristic { characteristic, .. } => (
                S::Characteristics,
                characteristic_name(characteristic).into(),
            ),
            Axiom::ClassAssertion { class, .. } => (S::Types, self.print(class)),
            Axiom::PropertyAssertion(fact) => match fact.kind {
                PropertyKind::Object | PropertyKind::Data => {
                    (S::Facts, self.joined(&[fact.property, fact.value], " "))
                }
                _ => (S::Annotations, self.annotation(fact.property, fact.value)),
            },
            Axiom::NegativeAssertion(fact) => {
                let fact = self.joined(&[fact.property, fact.value], " ");
                (S::Facts, format!("not {fact}"))
            }
        })
    }

    /// A domain or a range. The OWL API reads that of an annotation property only in full.
    fn end(&self, kind: PropertyKind, term: TermId) -> String {
        match kind {
            PropertyKind::Object | PropertyKind::Data => self.print(term),
            _ => self.in_full(term),
        }
    }

    fn loose(&self, group: Option<Group>, stated: &Stated) -> (Heading, String) {
        let heading = group.map_or(Heading::Rule, Heading::Group);
        let body = match &stated.axiom {
            Axiom::Rule(rule) => {
                format!(
                    "    {} -> {}",
                    self.atoms(&rule.body),
                    self.atoms(&rule.head)
                )
            }
            Axiom::EquivalentClasses(members)
            | Axiom::DisjointClasses(members)
            | Axiom::EquivalentProperties(_, members)
            | Axiom::DisjointProperties(_, members)
            | Axiom::SameIndividual(members)
            | Axiom::DifferentIndividuals(members) => {
                let annotations = self.annotations(&stated.annotations, 1);
                format!("{annotations}    {}", self.joined(members, ",\n    "))
            }
            _ => String::new(),
        };
        (heading, format!("\n{}:\n{body}\n", heading.name()))
    }

    fn atoms(&self, atoms: &[Atom]) -> String {
        let atoms: Vec<String> = atoms.iter().map(|atom| self.atom(atom)).collect();
        atoms.join(", ")
    }

    /// A built-in is told by its full IRI, and by having no frame.
    fn atom(&self, atom: &Atom) -> String {
        let (predicate, arguments): (String, &[Argument]) = match *atom {
            Atom::Class(class, a) if self.decoder.terms.is_blank(class) => {
                (format!("({})", self.print(class)), &[a])
            }
            Atom::Class(term, a) | Atom::DataRange(term, a) => (self.print(term), &[a]),
            Atom::ObjectProperty(property, a, b) | Atom::DataProperty(property, a, b) => {
                (self.name(property), &[a, b])
            }
            Atom::SameIndividual(a, b) => ("SameAs".into(), &[a, b]),
            Atom::DifferentIndividuals(a, b) => ("DifferentFrom".into(), &[a, b]),
            Atom::BuiltIn(function, ref arguments) => (self.in_full(function), arguments),
        };
        let arguments: Vec<String> = arguments.iter().map(|&one| self.argument(one)).collect();
        format!("{predicate}({})", arguments.join(", "))
    }

    fn argument(&self, argument: Argument) -> String {
        match argument {
            Argument::Constant(term) => self.print(term),
            Argument::Variable(term) => {
                match self.decoder.terms.text(term).strip_prefix(VARIABLES) {
                    Some(local) if is_turtle_local_name(local) => format!("?{local}"),
                    _ => format!("?{}", self.in_full(term)),
                }
            }
        }
    }

    /// An `Annotations:` list on lines of its own, or nothing.
    fn annotations(&self, annotations: &[Annotation], depth: usize) -> String {
        if annotations.is_empty() {
            return String::new();
        }
        let indent = "    ".repeat(depth);
        let mut items = Vec::new();
        for annotation in annotations {
            let item = self.annotation(annotation.property, annotation.value);
            let nested = self.annotations(&annotation.annotations, depth + 1);
            items.push(format!("{nested}{indent}    {item}"));
        }
        items.sort_unstable();
        format!("{indent}Annotations:\n{}\n", items.join(",\n"))
    }

    /// The OWL API reads a prefixed name as a value only if it has one of these frames.
    fn annotation(&self, property: TermId, value: TermId) -> String {
        use EntityKind as K;
        let has_frame = [
            K::Class,
            K::ObjectProperty,
            K::DataProperty,
            K::NamedIndividual,
        ]
        .into_iter()
        .any(|kind| {
            self.plan
                .frames
                .contains_key(&FrameName { kind, term: value })
        });
        if self.decoder.terms.is_iri(value) && !has_frame {
            return format!("{} {}", self.name(property), self.in_full(value));
        }
        self.joined(&[property, value], " ")
    }

    fn joined(&self, terms: &[TermId], separator: &str) -> String {
        let texts: Vec<String> = terms.iter().map(|&term| self.print(term)).collect();
        texts.join(separator)
    }

    fn print(&self, term: TermId) -> String {
        Printer::for_document(self.decoder, &|term| self.name(term)).print(term)
    }

    fn name(&self, term: TermId) -> String {
        if self.decoder.terms.is_blank(term) {
            return format!("_:{}", self.layout.blank_label(term));
        }
        let iri = self.decoder.terms.text(term);
        match self.layout.prefixes.shorten(iri, is_turtle_local_name) {
            Some((prefix, local)) => [prefix, ":", local].concat(),
            None => self.in_full(term),
        }
    }

    fn in_full(&self, term: TermId) -> String {
        format!("<{}>", self.decoder.terms.text(term))
    }
}

/// Whether commas separate axioms in this section, and not the operands of one.
fn takes_many_axioms(section: Section) -> bool {
    !matches!(
        section,
        Section::DisjointUnionOf | Section::HasKey | Section::SubPropertyChain
    )
}
