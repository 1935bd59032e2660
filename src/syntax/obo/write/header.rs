//! The header frame. It is made last, since it declares the prefixes that the frames use, and holds
//! the axioms that they cannot.

use foldhash::HashSet;

use super::annotations::{Fact, is_trimmed};
use super::line::{Line, Speller, Value, is_unreserved, push_quoted};
use super::plan::is_declaration;
use crate::owl::{Annotation, Axiom, EntityKind, Header, Stated};
use crate::rdf::obo::{self, OBO, OBO_IN_OWL};
use crate::rdf::{PrefixMap, TermId, vocab};
use crate::syntax::functional::Printer;
use crate::syntax::obo::escapes::{Within, push_escaped};
use crate::syntax::obo::ids::version_iri;
use crate::syntax::obo::tags::{self, Place, Tag, header_place};

/// The names in `oboInOwl` that would mean more than an annotation as a tag.
const RESERVED: &[&str] = &[
    "data-version",
    "import",
    "idspace",
    "ontology",
    "owl-axioms",
    "property_value",
];

/// The plain lines of the header.
fn simple<'a>(tag: &'a str, value: &str) -> Line<'a> {
    let mut text = String::new();
    push_escaped(value, Within::Line, &mut text);
    let mut line = Line::new(tag, None);
    line.values.push(Value {
        text,
        ..Value::default()
    });
    line
}

impl<'a> Speller<'a> {
    pub(super) fn header(&mut self, header: &'a Header) -> String {
        self.may_use_idspaces = false;
        let plan = self.plan;
        let terms = plan.layout.terms;
        let mut lines = Vec::new();
        if let Some(name) = &plan.ids.ontology {
            lines.push(simple("ontology", name));
            let version = header.version.map(|version| terms.text(version));
            lines.extend(version.map(|iri| simple("data-version", data_version(name, iri))));
        }
        let imports = header.imports.iter();
        lines.extend(imports.map(|&import| simple("import", terms.text(import))));

        let mut unsaid = Header::default();
        for annotation in &header.annotations {
            match self.ontology_annotation(annotation) {
                Some(line) => lines.push(line),
                None => unsaid.annotations.push(annotation.clone()),
            }
        }
        if !lines.iter().any(|line| line.tag == "format-version") {
            lines.push(simple("format-version", "1.2"));
        }

        let mut others = std::mem::take(&mut self.notes.others);
        others.extend(&plan.loose);
        self.subsets_and_synonym_types(&mut others, &mut lines);
        for prefix in &self.notes.idspaces {
            let namespace = &plan.ids.idspaces[*prefix];
            lines.push(simple("idspace", &format!("{prefix} {namespace}")));
        }

        let rank = |line: &Line<'a>| (header_place(line.tag), line.tag);
        lines.sort_by(|a, b| (rank(a), &a.values).cmp(&(rank(b), &b.values)));
        let mut text = String::new();
        for line in lines {
            self.print(line, &mut text);
        }

        others.retain(|stated| !self.follows_from_use(stated));
        if !others.is_empty() || !unsaid.annotations.is_empty() {
            let document = self.functional_syntax(&unsaid, &others);
            self.print(simple("owl-axioms", &document), &mut text);
        }
        text
    }

    fn ontology_annotation(&mut self, annotation: &'a Annotation) -> Option<Line<'a>> {
        let fact = Fact {
            property: annotation.property,
            value: annotation.value,
            annotations: &annotation.annotations,
            span: annotation.span,
            stated: None,
        };
        let mut tags = self.plan.tags_of(fact.property).iter();
        let line = match tags.find(|tag| tag.place == Place::Header) {
            Some(tag) => self.tagged(tag, fact),
            None => self.unreserved(fact),
        };
        line.or_else(|| self.property_value(fact))
    }

    /// A string by a property of `oboInOwl`, such as `saved-by`, has its name as its tag.
    fn unreserved(&mut self, fact: Fact<'a>) -> Option<Line<'a>> {
        let iri = self.plan.layout.terms.text(fact.property);
        let tag = iri.strip_prefix(OBO_IN_OWL)?;
        let mut checked = Line::new(tag, None);
        let text = self.string(fact.value, fact.span, &mut checked)?;
        let fits = match tag {
            "date" => is_header_date(text),
            "default-namespace" => is_trimmed(text) && !text.contains(char::is_whitespace),
            _ => is_trimmed(text) && is_unreserved(tag) && !RESERVED.contains(&tag),
        };
        if !fits {
            return None;
        }
        checked.values = simple(tag, text).values;
        checked.by_id.push(fact.property);
        self.qualify(checked, fact.annotations)
    }

    /// Takes their axioms from `others`.
    fn subsets_and_synonym_types(
        &mut self,
        others: &mut Vec<&'a Stated>,
        lines: &mut Vec<Line<'a>>,
    ) {
        // A line holds the annotations of its subproperty axiom, and none of its description.
        let mut said = HashSet::default();
        let mut descriptions = HashSet::default();
        for &stated in &*others {
            let Axiom::SubPropertyOf { sub, sup, .. } = stated.axiom else {
                continue;
            };
            let tag = if self.plan.is(sup, obo::SUBSET_PROPERTY) {
                "subsetdef"
            } else if self.plan.is(sup, obo::SYNONYM_TYPE_PROPERTY) {
                "synonymtypedef"
            } else {
                continue;
            };
            let mut triples = vec![];
            let mut line = Line::new(tag, Some(stated));
            line.by_tag.push(sup);
            line.by_id.push(sub);
            if self.describe(sub, &mut line, &mut triples).is_some()
                && let Some(line) = self.qualify(line, &stated.annotations)
            {
                lines.push(line);
                said.insert(stated.triple);
                descriptions.extend(triples);
            }
        }
        others.retain(|stated| {
            let is_description =
                stated.annotations.is_empty() && descriptions.contains(&stated.triple);
            !said.contains(&stated.triple) && !is_description
        });
    }

    /// Gives the line of a subset or a synonym type its value. `triples` gets those that it says.
    fn describe(
        &mut self,
        term: TermId,
        line: &mut Line<'a>,
        triples: &mut Vec<[TermId; 3]>,
    ) -> Option<()> {
        let layout = self.plan.layout;
        let is_subset = line.tag == "subsetdef";
        let mut text = String::new();
        push_escaped(self.id(term)?, Within::Word, &mut text);
        text.push(' ');

        let property = if is_subset {
            vocab::COMMENT
        } else {
            vocab::LABEL
        };
        let mut descriptions: Vec<_> = layout.graph.matching(term, property).iter().collect();
        descriptions.sort_by_key(|statement| layout.terms.text(statement.object));
        let description = descriptions.into_iter().find_map(|statement| {
            let description = self.string(statement.object, statement.span, line)?;
            triples.push(statement.triple());
            Some(description)
        });
        push_quoted(description.unwrap_or_default(), &mut text);

        if !is_subset
            && let Some(has_scope) = layout.terms.find_iri(obo::SCOPE)
            && let Some(scope) = layout.graph.object(term, has_scope)
            && let [
                Tag {
                    value: tags::Value::Synonym(name),
                    ..
                },
            ] = self.plan.tags_of(scope)
        {
            text.extend([" ", name]);
            triples.push([term, has_scope, scope]);
            line.by_tag.extend([has_scope, scope]);
        }
        line.values.push(Value {
            text,
            ..Value::default()
        });
        Some(())
    }

    /// Whether this is the declaration or the label that the reader gives to an annotation property in use.
    fn follows_from_use(&self, stated: &Stated) -> bool {
        let plan = self.plan;
        let [term, property, value] = stated.triple;
        // Each of the other two comes with an `alt_id` alone.
        let has_alt_id =
            (self.notes.labelled.iter()).any(|&used| plan.is(used, obo::ALTERNATIVE_ID));
        if is_declaration(stated) {
            let is_of_merging =
                plan.is(term, obo::OBSOLESCENCE_REASON) || plan.is(term, obo::REPLACED_BY);
            return value == EntityKind::AnnotationProperty.class()
                && (term.is_builtin()
                    || self.notes.declared.contains(&term)
                    || (has_alt_id && is_of_merging));
        }
        let is_labelled =
            self.notes.labelled.contains(&term) || (has_alt_id && plan.is(term, obo::REPLACED_BY));
        let mut labels = plan.tags_of(term).iter().filter_map(|tag| tag.label);
        property == vocab::LABEL
            && stated.annotations.is_empty()
            && is_labelled
            && labels.any(|label| plan.layout.terms.find_plain(label) == Some(value))
    }

    fn functional_syntax(&self, header: &Header, axioms: &[&Stated]) -> String {
        let prefixes = PrefixMap::new([]);
        let printer = Printer {
            layout: self.plan.layout,
            decoder: self.plan.decoder,
            prefixes: &prefixes,
        };
        let mut text = String::new();
        for (prefix, namespace) in prefixes.iter() {
            text.extend(["Prefix(", prefix, ":=<", namespace, ">)\n"]);
        }
        text.extend(["\n", &printer.header(header)]);
        for axiom in printer.axioms(axioms.iter().copied()) {
            text.extend([&axiom, "\n"]);
        }
        text + ")"
    }
}

/// The short form of a version IRI if it has one, and else the IRI.
fn data_version<'i>(ontology: &str, iri: &'i str) -> &'i str {
    let short = iri
        .strip_prefix(&format!("{OBO}{ontology}/"))
        .and_then(|rest| rest.strip_suffix(&format!("/{ontology}.owl")));
    short
        .filter(|short| !short.is_empty() && version_iri(ontology, short) == iri)
        .unwrap_or(iri)
}

/// `31:01:2020 23:59`
fn is_header_date(text: &str) -> bool {
    let shape = text
        .chars()
        .map(|c| if c.is_ascii_digit() { '0' } else { c });
    shape.eq("00:00:0000 00:00".chars())
}
