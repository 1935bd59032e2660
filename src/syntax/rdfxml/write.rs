//! Writes RDF/XML as ontology editors do, with expressions and lists in place. Oxigraph's serializer
//! would name every blank node.

use std::collections::VecDeque;
use std::io::{self, Write};

use quick_xml::escape::escape;

use super::name::{Name, XML_NAMESPACE, is_xml_name, starts_xml_name};
use crate::rdf::{Layout, Statement, Suffix, TermId, is_name_part, vocab};
use crate::syntax::Loss;
use crate::syntax::write::in_parallel;
use crate::syntax::xml::write::{attribute, close, escape_text, forbidden_character, open};

/// Bound on an element whose namespace has no prefix. No prefix of a project starts with `_`.
const SPARE_PREFIX: &str = "_ns";

pub(super) fn write(layout: &Layout<'_>, out: &mut dyn Write) -> io::Result<()> {
    write!(
        out,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<rdf:RDF xmlns:rdf=\"{}\"",
        vocab::RDF
    )?;
    for (prefix, namespace) in layout.prefixes.iter() {
        if prefix != "rdf" && can_bind(prefix, namespace) {
            let colon = if prefix.is_empty() { "" } else { ":" };
            write!(out, "\n    xmlns{colon}{prefix}=\"{}\"", escape(namespace))?;
        }
    }
    writeln!(out, ">")?;
    in_parallel(layout.blocks().len(), out, |index, text| {
        Writer {
            layout,
            text,
            cells: VecDeque::new(),
        }
        .block(layout.blocks()[index].1);
    })?;
    writeln!(out, "</rdf:RDF>")
}

/// What RDF/XML has no way to spell.
pub(super) fn losses(layout: &Layout<'_>) -> Vec<Loss> {
    let mut spellable = foldhash::HashMap::default();
    let mut losses = Vec::new();
    for statement in layout.graph.statements() {
        let is_spellable = *spellable
            .entry(statement.predicate)
            .or_insert_with(|| split(layout.terms.text(statement.predicate)).is_some());
        if is_spellable {
            losses.extend(forbidden_character(layout, statement));
        } else {
            losses.push(Loss {
                kind: "unspellable predicate",
                span: statement.span,
                is_fatal: true,
            });
        }
    }
    losses
}

/// XML keeps two namespaces, and the prefixes that start with `xml`, for itself.
fn can_bind(prefix: &str, namespace: &str) -> bool {
    (prefix != "rdf" || namespace == vocab::RDF)
        && !prefix
            .get(..3)
            .is_some_and(|start| start.eq_ignore_ascii_case("xml"))
        && !matches!(namespace, XML_NAMESPACE | "http://www.w3.org/2000/xmlns/")
}

/// A namespace, and the longest XML name that the IRI ends in.
fn split(iri: &str) -> Option<(&str, &str)> {
    if Name::reserved(iri).is_some() {
        return None;
    }
    let head = iri.trim_end_matches(is_name_part).len();
    let mut splits = iri[head..]
        .char_indices()
        .map(|(at, _)| iri.split_at(head + at));
    splits.find(|&(namespace, local)| starts_xml_name(local) && can_bind("", namespace))
}

struct Writer<'a> {
    layout: &'a Layout<'a>,
    text: &'a mut String,
    /// The cells of the lists that hold a literal, which a collection cannot. They follow their block.
    cells: VecDeque<TermId>,
}

impl Writer<'_> {
    fn block(&mut self, subject: TermId) {
        self.node(subject, !self.layout.is_anonymous(subject), 1);
        while let Some(cell) = self.cells.pop_front() {
            open("rdf:Description", 1, self.text);
            self.identify("rdf:about", cell);
            self.text.push_str(">\n");
            for statement in self.layout.graph.about(cell) {
                self.property(statement, statement.predicate == vocab::FIRST, 2);
            }
            close("rdf:Description", 1, self.text);
        }
    }

    /// The element name of an IRI, by one of the project's prefixes.
    fn prefixed(&self, term: TermId) -> Option<String> {
        let terms = self.layout.terms;
        let iri = terms.text(term);
        if !terms.is_iri(term) || Name::reserved(iri).is_some() {
            return None;
        }
        let (prefix, local) = self.layout.prefixes.shorten(iri, is_xml_name)?;
        let colon = if prefix.is_empty() { "" } else { ":" };
        can_bind(prefix, &iri[..iri.len() - local.len()]).then(|| [prefix, colon, local].concat())
    }

    /// Names an IRI in the attribute `name`, or a blank node in its own.
    fn identify(&mut self, name: &str, term: TermId) {
        if self.layout.terms.is_iri(term) {
            attribute(name, self.layout.terms.text(term), self.text);
        } else {
            attribute("rdf:nodeID", &self.layout.blank_label(term), self.text);
        }
    }

    fn node(&mut self, subject: TermId, is_named: bool, depth: usize) {
        let mut statements = self.layout.statements(vocab::DEFAULT_GRAPH, subject);
        let class = statements
            .first()
            .filter(|first| first.predicate == vocab::TYPE);
        let class = class.and_then(|first| self.prefixed(first.object));
        statements.drain(..usize::from(class.is_some()));
        let name = class.as_deref().unwrap_or("rdf:Description");
        open(name, depth, self.text);
        if is_named {
            self.identify("rdf:about", subject);
        }
        if statements.is_empty() {
            return self.text.push_str("/>\n");
        }
        self.text.push_str(">\n");
        for statement in statements {
            self.property(statement, true, depth + 1);
        }
        close(name, depth, self.text);
    }

    fn property(&mut self, statement: &Statement, may_nest: bool, depth: usize) {
        let Layout { terms, graph, .. } = self.layout;
        let [_, predicate, object] = statement.triple();
        let (name, namespace) = if let Some(name) = self.prefixed(predicate) {
            (name, None)
        } else {
            let (namespace, local) = split(terms.text(predicate)).unwrap_or_default();
            (format!("{SPARE_PREFIX}:{local}"), Some(namespace))
        };
        open(&name, depth, self.text);
        if let Some(namespace) = namespace {
            attribute(&format!("xmlns:{SPARE_PREFIX}"), namespace, self.text);
        }
        if let Some(literal) = terms.literal(object) {
            match literal.suffix {
                Suffix::Plain => {}
                Suffix::Language(language) => attribute("xml:lang", language, self.text),
                Suffix::Datatype(datatype) => {
                    attribute("rdf:datatype", terms.text(datatype), self.text);
                }
            }
            self.text.extend([">", &escape_text(literal.text)]);
            return close(&name, 0, self.text);
        }
        if !may_nest || !self.layout.is_inline(object) {
            return self.refer_to(object);
        }
        match self.layout.inline_list(object) {
            None => {
                self.text.push_str(">\n");
                self.node(object, false, depth + 1);
            }
            // A collection holds nodes alone, so these cells are written one by one.
            Some(members) if members.iter().any(|&member| terms.is_literal(member)) => {
                self.cells.extend(graph.cells(object));
                return self.refer_to(object);
            }
            Some(members) => {
                self.text.push_str(" rdf:parseType=\"Collection\">\n");
                for member in members {
                    self.member(member, depth + 1);
                }
            }
        }
        close(&name, depth, self.text);
    }

    /// Ends the tag of a property whose object is written elsewhere.
    fn refer_to(&mut self, object: TermId) {
        self.identify("rdf:resource", object);
        self.text.push_str("/>\n");
    }

    fn member(&mut self, member: TermId, depth: usize) {
        if self.layout.is_inline(member) {
            return self.node(member, false, depth);
        }
        open("rdf:Description", depth, self.text);
        self.identify("rdf:about", member);
        self.text.push_str("/>\n");
    }
}
