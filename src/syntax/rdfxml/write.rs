//! Writes RDF/XML as ontology editors do, with expressions and lists in place. Oxigraph's serializer
//! would name every blank node.

use std::collections::VecDeque;
use std::io::{self, Write};

use quick_xml::escape::escape;

use crate::rdf::{Layout, Statement, Suffix, TermId, is_name_part, is_name_start, vocab};
use crate::syntax::write::in_parallel;
use crate::syntax::{Loss, xml};

/// The names in the RDF namespace that are syntax, and so can be no predicate or class.
const SYNTAX_NAMES: [&str; 12] = [
    "RDF",
    "Description",
    "ID",
    "about",
    "parseType",
    "resource",
    "nodeID",
    "datatype",
    "li",
    "aboutEach",
    "aboutEachPrefix",
    "bagID",
];
/// Bound on an element whose namespace has no prefix. No prefix of a project starts with `_`.
const SPARE_PREFIX: &str = "_ns";

pub(crate) fn write_xml(layout: &Layout<'_>, out: &mut dyn Write) -> io::Result<()> {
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
pub(crate) fn xml_losses(layout: &Layout<'_>) -> Vec<Loss> {
    let mut spellable = foldhash::HashMap::default();
    let losses = layout.graph.statements().iter().filter_map(|statement| {
        let is_element = || split(layout.terms.text(statement.predicate)).is_some();
        if *spellable
            .entry(statement.predicate)
            .or_insert_with(is_element)
        {
            return xml::forbidden_character(layout, statement);
        }
        Some(Loss {
            kind: "unspellable predicate",
            span: statement.span,
            is_fatal: true,
        })
    });
    losses.collect()
}

/// XML keeps two namespaces, and the prefixes that start with `xml`, for itself.
fn can_bind(prefix: &str, namespace: &str) -> bool {
    (prefix != "rdf" || namespace == vocab::RDF)
        && !prefix
            .get(..3)
            .is_some_and(|start| start.eq_ignore_ascii_case("xml"))
        && !matches!(
            namespace,
            "http://www.w3.org/XML/1998/namespace" | "http://www.w3.org/2000/xmlns/"
        )
}

fn opens_name(text: &str) -> bool {
    text.starts_with(|c| is_name_start(c) || c == '_')
}

fn is_syntax(iri: &str) -> bool {
    iri.strip_prefix(vocab::RDF)
        .is_some_and(|name| SYNTAX_NAMES.contains(&name))
}

/// A namespace, and the longest XML name that the IRI ends in.
fn split(iri: &str) -> Option<(&str, &str)> {
    let head = iri.trim_end_matches(is_name_part).len();
    let mut splits = iri[head..]
        .char_indices()
        .map(|(at, _)| iri.split_at(head + at));
    splits
        .find(|&(namespace, local)| opens_name(local) && can_bind("", namespace) && !is_syntax(iri))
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
            self.open("rdf:Description", 1);
            self.identify("rdf:about", cell);
            self.text.push_str(">\n");
            for statement in self.layout.graph.about(cell) {
                self.property(statement, statement.predicate == vocab::FIRST, 2);
            }
            self.close("rdf:Description", 1);
        }
    }

    /// The element name of an IRI, by one of the project's prefixes.
    fn prefixed(&self, term: TermId) -> Option<String> {
        let terms = self.layout.terms;
        let iri = Some(terms.text(term)).filter(|iri| terms.is_iri(term) && !is_syntax(iri))?;
        let is_name = |local: &str| opens_name(local) && local.chars().all(is_name_part);
        let (prefix, local) = self.layout.prefixes.shorten(iri, is_name)?;
        let colon = if prefix.is_empty() { "" } else { ":" };
        can_bind(prefix, &iri[..iri.len() - local.len()]).then(|| [prefix, colon, local].concat())
    }

    fn open(&mut self, name: &str, depth: usize) {
        self.text
            .extend(std::iter::repeat_n("    ", depth).chain(["<", name]));
    }

    fn close(&mut self, name: &str, depth: usize) {
        self.text
            .extend(std::iter::repeat_n("    ", depth).chain(["</", name, ">\n"]));
    }

    fn attribute(&mut self, name: &str, value: &str) {
        self.text.extend([" ", name, "=\"", &escape(value), "\""]);
    }

    /// Names an IRI in the attribute `name`, or a blank node in its own.
    fn identify(&mut self, name: &str, term: TermId) {
        if self.layout.terms.is_iri(term) {
            self.attribute(name, self.layout.terms.text(term));
        } else {
            self.attribute("rdf:nodeID", &self.layout.blank_label(term));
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
        self.open(name, depth);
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
        self.close(name, depth);
    }

    fn property(
        &mut self,
        &Statement {
            predicate, object, ..
        }: &Statement,
        may_nest: bool,
        depth: usize,
    ) {
        let Layout { terms, graph, .. } = self.layout;
        let (name, namespace) = self.prefixed(predicate).map_or_else(
            || {
                let (namespace, local) = split(terms.text(predicate)).unwrap_or_default();
                (format!("{SPARE_PREFIX}:{local}"), Some(namespace))
            },
            |name| (name, None),
        );
        self.open(&name, depth);
        if let Some(namespace) = namespace {
            self.attribute(&format!("xmlns:{SPARE_PREFIX}"), namespace);
        }
        if let Some(literal) = terms.literal(object) {
            match literal.suffix {
                Suffix::Plain => {}
                Suffix::Language(language) => self.attribute("xml:lang", language),
                Suffix::Datatype(datatype) => self.attribute("rdf:datatype", terms.text(datatype)),
            }
            self.text.extend([">", &xml::escape_text(literal.text)]);
            return self.close(&name, 0);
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
        self.close(&name, depth);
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
        self.open("rdf:Description", depth);
        self.identify("rdf:about", member);
        self.text.push_str("/>\n");
    }
}
