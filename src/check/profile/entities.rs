//! What DL asks of names and literals: declarations, one kind each, no reserved words, valid values.

use foldhash::HashSet;

use super::{Checker, Rule, for_each_construct, terms_of};
use crate::owl::{Annotation, Axiom, AxiomSet, EntityKind, Role};
use crate::rdf::{Kinds, TermId, datatypes, vocab, well_known};
use crate::source::Span;

const DECLARED: Rule = Rule {
    source: "OWL 2 DL, section 5.8.1",
    text: "each class, property and datatype must be declared as what it is used as",
};
const ONE_KIND: Rule = Rule {
    source: "OWL 2 DL, section 5.8.1",
    text: "no term may be two kinds of property, or both a class and a datatype",
};
const RESERVED: Rule = Rule {
    source: "OWL 2 DL, sections 5.1 to 5.6",
    text: "a name in the namespaces of RDF, RDFS, OWL and XSD has only the use that OWL 2 gives it",
};
const LEXICAL: Rule = Rule {
    source: "OWL 2 DL, section 5.7",
    text: "the text of a literal must be one that its datatype has",
};

/// The datatypes of XML Schema that OWL 2 has built in.
const XSD_OF_OWL: &str = "decimal integer nonNegativeInteger nonPositiveInteger positiveInteger \
    negativeInteger long int short byte unsignedLong unsignedInt unsignedShort unsignedByte double \
    float string normalizedString token language Name NCName NMTOKEN boolean hexBinary base64Binary \
    anyURI dateTime dateTimeStamp";

/// Each use of a term as a kind that has been looked at.
type Seen = HashSet<(EntityKind, TermId)>;

impl Checker<'_, '_> {
    pub(super) fn entities(&mut self, set: &AxiomSet<'_>) {
        let mut seen = Seen::default();
        self.annotations(&set.header.annotations, &mut seen);
        for stated in &set.axioms {
            self.annotations(&stated.annotations, &mut seen);
            if let Axiom::Declaration(kind, term) = stated.axiom {
                self.term(Some(kind), term, stated.span, &mut seen);
                self.one_kind(kind, term, stated.span);
                continue;
            }
            for_each_construct(self.decoder, stated, &mut |construct| {
                for (role, term) in terms_of(construct) {
                    if role != Role::Count {
                        self.term(role.entity_kind(), term, stated.span, &mut seen);
                    }
                }
            });
        }
    }

    fn annotations(&mut self, annotations: &[Annotation], seen: &mut Seen) {
        for annotation in annotations {
            let kind = Some(EntityKind::AnnotationProperty);
            self.term(kind, annotation.property, annotation.span, seen);
            self.term(None, annotation.value, annotation.span, seen);
            self.annotations(&annotation.annotations, seen);
        }
    }

    fn term(&mut self, kind: Option<EntityKind>, term: TermId, span: Span, seen: &mut Seen) {
        let terms = self.decoder.terms;
        if let Some(datatype) = terms.datatype(term) {
            self.term(Some(EntityKind::Datatype), datatype, span, seen);
            let is_invalid = datatypes::fault(terms.text(datatype), terms.text(term)).is_some();
            if is_invalid && self.is_built_in(EntityKind::Datatype, datatype) {
                let message = format!("{} is no value of its datatype", self.name(term));
                self.report(LEXICAL, term, span, message);
            }
        } else if let Some(kind) = kind
            && terms.is_iri(term)
            && seen.insert((kind, term))
        {
            self.entity(kind, term, span);
        }
    }

    fn entity(&mut self, kind: EntityKind, term: TermId, span: Span) {
        if self.is_built_in(kind, term) {
            return;
        }
        let iri = self.decoder.terms.text(term);
        // A later version of OWL may add any datatype of XML Schema, so those may be declared.
        let is_other_xsd = kind == EntityKind::Datatype && iri.starts_with(vocab::XSD);
        let (rule, fault) = if vocab::split(iri).is_some() && !is_other_xsd {
            (RESERVED, "is reserved")
        } else if kind != EntityKind::NamedIndividual && !self.is_declared(kind, term) {
            (DECLARED, "is not declared as one")
        } else {
            return;
        };
        let message = format!(
            "`{}` is used as {}, and {fault}",
            self.name(term),
            kind.noun()
        );
        self.report(rule, term, span, message);
    }

    pub(super) fn is_built_in(&self, kind: EntityKind, term: TermId) -> bool {
        let iri = self.decoder.terms.text(term);
        match kind {
            EntityKind::Class
            | EntityKind::ObjectProperty
            | EntityKind::DataProperty
            | EntityKind::AnnotationProperty => {
                Kinds::of_builtin(term, iri).intersects(Kinds::declared_by(kind.class()))
            }
            // RDF and XML Schema have more datatypes than OWL 2 takes.
            EntityKind::Datatype => match iri.strip_prefix(vocab::XSD) {
                Some(local) => XSD_OF_OWL.split_whitespace().any(|name| name == local),
                None => matches!(
                    term,
                    vocab::LITERAL
                        | vocab::PLAIN_LITERAL
                        | vocab::LANG_STRING
                        | vocab::XML_LITERAL
                        | vocab::REAL
                        | vocab::RATIONAL
                ),
            },
            EntityKind::NamedIndividual => false,
        }
    }

    fn is_declared(&self, kind: EntityKind, term: TermId) -> bool {
        let context = self.context;
        // Table 6 of the mapping takes OWL 1's characteristics for declarations.
        let older = [
            vocab::TRANSITIVE_PROPERTY,
            vocab::SYMMETRIC_PROPERTY,
            vocab::INVERSE_FUNCTIONAL_PROPERTY,
        ];
        let mut types = self.decoder.graph.objects(term, vocab::TYPE);
        let declares = |class| {
            class == kind.class() || (kind == EntityKind::ObjectProperty && older.contains(&class))
        };

        // An import that could not be read may declare it, and has its own finding.
        let mut imports = context.modules.imports.iter();
        let may_be_elsewhere = !context.ontology.kinds.is(term, Kinds::TYPED)
            && (context.unread.any_missing
                || imports.any(|import| import.is_unresolved(self.decoder.terms)));
        let is_declared_by_build = context.declares_well_known
            && well_known::kind_of(self.decoder.terms.text(term)).is_some();
        types.any(declares) || may_be_elsewhere || is_declared_by_build
    }

    fn one_kind(&mut self, kind: EntityKind, term: TermId, span: Span) {
        use EntityKind::{
            AnnotationProperty, Class, DataProperty, Datatype, NamedIndividual, ObjectProperty,
        };
        let apart: &[EntityKind] = match kind {
            Class | Datatype => &[Class, Datatype],
            ObjectProperty | DataProperty | AnnotationProperty => {
                &[ObjectProperty, DataProperty, AnnotationProperty]
            }
            NamedIndividual => &[],
        };
        for &other in apart.iter().filter(|&&other| other != kind) {
            if let Some(declaration) = self.decoder.graph.find([term, vocab::TYPE, other.class()])
                && self.is_first(ONE_KIND, term)
            {
                let message = format!(
                    "`{}` is declared as {} and as {}",
                    self.name(term),
                    kind.noun(),
                    other.noun()
                );
                let finding = self.finding(ONE_KIND, term, span, message);
                self.findings
                    .push(finding.related(declaration.span, other.noun()));
            }
        }
    }
}
