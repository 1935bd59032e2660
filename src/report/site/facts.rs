//! What is said of a term or of an ontology, as rows of a heading and its values.

use std::collections::BTreeMap;
use std::fmt::Write;

use super::html::Text;
use super::writer::{INFERRED, Writer};
use crate::names::iri;
use crate::owl::{self, Axiom, Characteristic, Decoder, PropertyKind};
use crate::rdf::{Statement, TermId, obo, vocab};
use crate::source::FileId;
use crate::tools::doc::AxiomId;

/// The headings of OWL's own predicates, in the order of a page.
const HEADINGS: [(TermId, &str); 16] = [
    (vocab::TYPE, "Type"),
    (vocab::EQUIVALENT_CLASS, "Equivalent to"),
    (vocab::EQUIVALENT_PROPERTY, "Equivalent to"),
    (vocab::SUBCLASS_OF, "Subclass of"),
    (vocab::SUBPROPERTY_OF, "Subproperty of"),
    (vocab::DOMAIN, "Domain"),
    (vocab::RANGE, "Range"),
    (vocab::INVERSE_OF, "Inverse of"),
    (vocab::PROPERTY_CHAIN_AXIOM, "Implied by the chain"),
    (vocab::DISJOINT_UNION_OF, "Disjoint union of"),
    (vocab::DISJOINT_WITH, "Disjoint with"),
    (vocab::PROPERTY_DISJOINT_WITH, "Disjoint with"),
    (vocab::HAS_KEY, "Key"),
    (vocab::SAME_AS, "Same as"),
    (vocab::DIFFERENT_FROM, "Different from"),
    (vocab::IMPORTS, "Imports"),
];

/// So many values, if none is long, run on in one paragraph.
const RUNS_ON_FROM: usize = 6;

#[derive(Default)]
pub(super) struct Rows {
    /// By place in [`HEADINGS`], name, and heading as HTML.
    rows: BTreeMap<(usize, String, String), Vec<Value>>,
}

/// In the order of a row.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Form {
    /// A name, or a text of one word, with no remarks.
    Short,
    Inferred,
    Long,
}

#[derive(PartialEq, Eq)]
pub(super) struct Value {
    form: Form,
    html: String,
}

impl Value {
    pub(super) fn name(html: String) -> Self {
        Self {
            form: Form::Short,
            html,
        }
    }

    pub(super) fn inferred(name: String) -> Self {
        Self {
            form: Form::Inferred,
            html: name + INFERRED,
        }
    }
}

impl Rows {
    pub(super) fn add(&mut self, writer: Writer<'_, '_>, predicate: TermId, value: Value) {
        let key = if let Some(place) = HEADINGS.iter().position(|known| known.0 == predicate) {
            (place, String::new(), HEADINGS[place].1.into())
        } else {
            let name = writer.site.names.name(predicate).to_lowercase();
            (HEADINGS.len(), name, writer.heading(predicate))
        };
        self.rows.entry(key).or_default().push(value);
    }

    /// It comes before all others.
    pub(super) fn add_under(&mut self, heading: &str, html: String) {
        let key = (0, String::new(), heading.into());
        self.rows.entry(key).or_default().push(Value::name(html));
    }

    /// Nothing, if there is no row.
    pub(super) fn into_section(self, title: &str) -> String {
        if self.rows.is_empty() {
            return String::new();
        }
        format!("<h2>{title}</h2>\n{}", self.into_html())
    }

    pub(super) fn into_html(self) -> String {
        let mut html = String::from("<dl class=\"rows\">\n");
        for ((_, _, heading), mut values) in self.rows {
            values.sort_by_cached_key(|value| (value.form, plain(&value.html)));
            values.dedup();
            let runs_on =
                values.len() >= RUNS_ON_FROM && values.iter().all(|value| value.form != Form::Long);
            let class = if runs_on { r#" class="run-on""# } else { "" };
            _ = write!(html, "<div{class}><dt>{heading}</dt>");
            for value in values {
                _ = write!(html, "<dd>{}</dd>", value.html);
            }
            html.push_str("</div>\n");
        }
        html + "</dl>\n"
    }
}

/// What a reader sees of some HTML, for putting it in order.
fn plain(html: &str) -> String {
    let after_tags = html
        .split('<')
        .map(|part| part.split_once('>').map_or(part, |cut| cut.1));
    after_tags.collect::<String>().to_lowercase()
}

impl Writer<'_, '_> {
    pub(super) fn statement(self, axiom: AxiomId) -> Statement {
        *self.site.axioms.all[axiom].statement
    }

    pub(super) fn is_annotation(self, statement: &Statement) -> bool {
        let decoder = Decoder::from(&self.site.analysis.ontology);
        match decoder.axiom_of_triple(statement.triple()) {
            Some(Axiom::PropertyAssertion(assertion)) => {
                matches!(
                    assertion.kind,
                    PropertyKind::Annotation | PropertyKind::Unknown
                )
            }
            _ => false,
        }
    }

    /// The annotation that best says what `term` is.
    pub(super) fn definition(self, term: TermId) -> Option<AxiomId> {
        let rank = |&axiom: &AxiomId| {
            let said = self.statement(axiom);
            let literal = self.terms.literal(said.object)?;
            let property = self.terms.text(said.predicate);
            let name = self.site.names.label(said.predicate);
            let rank = match name.unwrap_or(iri::split(property).1) {
                _ if matches!(property, obo::DEFINITION | obo::ELUCIDATION) => 0,
                "definition" => 0,
                "description" | "abstract" => 1,
                "comment" => 2,
                _ => return None,
            };
            Some((rank, literal.suffix.is_foreign(), axiom))
        };
        let best = self.site.axioms.about(term).iter().filter_map(rank).min();
        best.map(|(_, _, axiom)| axiom)
    }

    /// A definition, as the paragraph under a page's heading.
    pub(super) fn lead(self, axiom: AxiomId, home: Option<FileId>) -> String {
        let text = self.value(self.statement(axiom).object);
        let remarks = self.remarks(axiom, home);
        format!("<p class=\"lead\">{text}{remarks}</p>\n")
    }

    /// Adds the axiom's value, with the remarks on it.
    pub(super) fn add_fact(self, rows: &mut Rows, axiom: AxiomId, home: Option<FileId>) {
        let said = self.statement(axiom);
        let remarks = self.remarks(axiom, home);
        if said.predicate == vocab::TYPE && Characteristic::stated_by(said.object).is_some() {
            let name = iri::split(self.terms.text(said.object))
                .1
                .trim_end_matches("Property");
            rows.add_under("Characteristics", format!("{}{remarks}", Text(name)));
            return;
        }

        let decoder = Decoder::from(self.site.layout);
        let (mut predicate, mut html) = (said.predicate, self.value(said.object));
        match decoder.axiom_of_triple(said.triple()) {
            Some(Axiom::PropertyChain { chain, .. }) => html = self.joined(&chain, " o "),
            Some(
                Axiom::DisjointUnion { members, .. }
                | Axiom::HasKey {
                    properties: members,
                    ..
                },
            ) => {
                html = self.joined(&members, ", ");
            }
            Some(Axiom::Definition { expression, .. }) => {
                (predicate, html) = (vocab::EQUIVALENT_CLASS, self.expression(&expression));
            }
            _ => {}
        }
        let is_word =
            !self.terms.is_blank(said.object) && !self.terms.text(said.object).contains(' ');
        let value = Value {
            form: if is_word && remarks.is_empty() {
                Form::Short
            } else {
                Form::Long
            },
            html: html + &remarks,
        };
        rows.add(self, predicate, value);
    }

    /// The annotations of an axiom, its graph, and its place if that is not in the file `home`.
    fn remarks(self, axiom: AxiomId, home: Option<FileId>) -> String {
        let said = self.statement(axiom);
        let mut html = String::new();
        if said.graph != vocab::DEFAULT_GRAPH {
            _ = write!(
                html,
                r#" <span class="tag">in graph {}</span>"#,
                self.value(said.graph)
            );
        }
        if home.is_some_and(|home| home != said.span.file) {
            _ = write!(html, " {}", self.place(said.span));
        }

        let mut by_property: BTreeMap<String, Vec<String>> = BTreeMap::new();
        for &node in self.site.axioms.annotations_of(axiom) {
            let about = self.site.layout.graph.about(node).iter();
            for note in about.filter(|note| owl::is_annotation(note)) {
                let values = by_property.entry(self.heading(note.predicate)).or_default();
                values.push(self.value(note.object));
            }
        }
        for (property, mut values) in by_property {
            values.sort();
            _ = write!(
                html,
                r#"<small class="remark">{property}: {}</small>"#,
                values.join(", ")
            );
        }
        html
    }
}
