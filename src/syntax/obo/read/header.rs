//! The header frame: section 5.0 of the specification.

use super::context::is_too_long;
use super::owl_axioms::OwlAxioms;
use super::reader::Reader;
use crate::names::{NameError, iri};
use crate::owl::{Annotation, Axiom, PropertyKind};
use crate::rdf::{TermId, obo, vocab};
use crate::source::Span;
use crate::syntax::header::Header;
use crate::syntax::intake::Base;
use crate::syntax::obo::clause::{Clause, Fault, stray};
use crate::syntax::obo::ids::{ontology_iri, version_iri};
use crate::syntax::obo::outline::lines;
use crate::syntax::obo::tags::{Place, Tag};

/// Ids leave these out, and the other syntaxes are easier to read with them.
const USUAL_PREFIXES: [(&str, &str); 2] = [("obo", obo::OBO), ("oboInOwl", obo::OBO_IN_OWL)];

impl<'a> Reader<'a> {
    pub(super) fn header(&mut self, text: &'a str, owl_axioms: Option<&'a OwlAxioms>) {
        let clauses: Vec<Clause<'a>> = lines(text).filter_map(|line| self.clause(line)).collect();
        let mut header = Header::default();
        let mut names = clauses.iter().filter(|clause| clause.tag == "ontology");
        if let Some(clause) = names.next() {
            self.name(&mut header, clause);
        }
        for clause in names {
            let fault = Fault::new(clause.written, "the header has an `ontology` already");
            self.fail::<()>(fault);
        }

        for clause in &clauses {
            self.header_clause(&mut header, clause);
        }
        for (prefix, namespace) in USUAL_PREFIXES {
            if !self.context.ids.idspaces.contains_key(prefix) {
                let start = Span::new(self.file.id, 0..0);
                self.intake.bind_unwritten(prefix, namespace, start);
            }
        }
        if let Some(owl_axioms) = owl_axioms {
            owl_axioms.read(header, &mut self.intake);
        }
    }

    fn name(&mut self, header: &mut Header, clause: &Clause<'a>) -> Option<()> {
        let [name] = self.words(clause, "zoo")?;
        self.within_limit(clause)?;
        let iri = self.iri(&ontology_iri(&name.text()), name)?;
        header.name(iri, self.span(clause), &mut self.intake);
        Some(())
    }

    fn within_limit(&mut self, clause: &Clause<'a>) -> Option<()> {
        if clause.words.iter().any(|&word| is_too_long(word)) {
            let finding = NameError::LongNamespace.in_iri(self.span(clause));
            self.intake.report(finding);
            return None;
        }
        Some(())
    }

    fn header_clause(&mut self, header: &mut Header, clause: &Clause<'a>) -> Option<()> {
        let makes_no_axiom = match clause.tag {
            "ontology" | "owl-axioms" | "import" | "idspace" => true,
            "data-version" => self.context.ids.ontology.is_some(),
            _ => false,
        };
        if makes_no_axiom && let Some(qualifier) = clause.qualifiers.first() {
            let message = format!("OWL has no place for the qualifiers of `{}`", clause.tag);
            self.ignore(qualifier.key, message, "write a comment, after `!`");
        }

        let annotation = match (clause.tag, &self.context.ids.ontology) {
            ("ontology" | "owl-axioms", _) => return Some(()),
            ("import", _) => return self.import(header, clause),
            ("idspace", _) => return self.idspace(clause),
            ("subsetdef", _) => return self.subset(clause),
            ("synonymtypedef", _) => return self.synonym_type(clause),
            ("data-version", Some(ontology)) => {
                let [version] = self.words(clause, "releases/2020-01-31")?;
                let iri = self.iri(&version_iri(ontology, &version.text()), version)?;
                header.version(iri, self.span(clause), &mut self.intake);
                return Some(());
            }
            ("id", _) => {
                let fault = Fault::new(clause.written, "this `id` is in no frame");
                return self.fail(fault.help("start the frame with a line such as `[Term]`"));
            }
            ("property_value", _) => self.property_value(clause)?,
            (name, _) => match Tag::named(name).filter(|tag| tag.place == Place::Header) {
                Some(tag) => self.tagged(tag, clause)?,
                None => self.unreserved(clause)?,
            },
        };
        let span = annotation.span;
        let node = header.node(span, &mut self.intake);
        self.encoder(span).annotate(node, &[annotation]);
        Some(())
    }

    /// Its value is an IRI, a path, or the name of an OBO Foundry ontology.
    fn import(&mut self, header: &mut Header, clause: &Clause<'a>) -> Option<()> {
        let [target] = self.words(clause, "http://purl.obolibrary.org/obo/ro.owl")?;
        let written = target.text();
        let mut full = String::new();
        if iri::has_scheme(&written) || written.contains('.') {
            Base::of(self.file).resolve(&written, &mut full);
        } else {
            full = ontology_iri(&written);
        }
        let iri = self.iri(&full, target)?;
        self.intake.record(iri, self.file.span_of(target.raw), None);
        header.import(iri, self.span(clause), &mut self.intake);
        Some(())
    }

    /// `idspace: prefix IRI "description"`. OWL has no place for the description, as it has none for a comment.
    fn idspace(&mut self, clause: &Clause<'a>) -> Option<()> {
        self.within_limit(clause)?;
        let (prefix, namespace) = match clause.words[..] {
            [prefix, namespace] => (prefix, namespace),
            [prefix, namespace, description] if description.is_quoted => (prefix, namespace),
            [_, _, .., extra] => return self.fail(stray(extra.raw)),
            _ => return self.incomplete(clause, "dcterms http://purl.org/dc/terms/"),
        };
        self.intake
            .bind(&prefix.text(), &namespace.text(), self.span(clause));
        Some(())
    }

    /// `subsetdef: id "description"`
    fn subset(&mut self, clause: &Clause<'a>) -> Option<()> {
        let [id, description] = self.words(clause, "zoo_slim \"The commonest animals\"")?;
        let (subset, description) = (self.id(id)?, self.quoted(description)?);
        self.add([subset, vocab::COMMENT, description], self.span(clause));
        self.below_tag(subset, clause)
    }

    /// `synonymtypedef: id "name" SCOPE`, where the scope may be left out.
    fn synonym_type(&mut self, clause: &Clause<'a>) -> Option<()> {
        let span = self.span(clause);
        let (id, name, scope) = match clause.words[..] {
            [id, name] => (id, name, None),
            [id, name, scope] => (id, name, Some(self.scope(scope)?)),
            [_, _, _, extra, ..] => return self.fail(stray(extra.raw)),
            _ => return self.incomplete(clause, "layperson \"A name in everyday use\" EXACT"),
        };
        let (synonym_type, name) = (self.id(id)?, self.quoted(name)?);
        self.add([synonym_type, vocab::LABEL, name], span);

        if let Some(scope) = scope {
            let scope = self.property_of(scope, span);
            let annotation: Annotation = self.by_tag("scope", scope, span)?;
            self.assert(synonym_type, &annotation);
        }
        self.below_tag(synonym_type, clause)
    }

    /// States that a subset or a synonym type is a subproperty of the property of its clause's tag.
    fn below_tag(&mut self, property: TermId, clause: &Clause<'a>) -> Option<()> {
        let span = self.span(clause);
        let axiom = Axiom::SubPropertyOf {
            kind: PropertyKind::Annotation,
            sub: self.annotation_property(property, span),
            sup: self.property_of(Tag::named(clause.tag)?, span),
        };
        self.state_clause(&axiom, clause)
    }
}
