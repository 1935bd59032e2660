//! The clauses and qualifiers that become annotations: sections 5.6 to 5.8 of the specification.

use super::reader::Reader;
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::owl::Annotation;
use crate::rdf::obo::OBO_IN_OWL;
use crate::rdf::{TermId, vocab};
use crate::source::Span;
use crate::syntax::obo::clause::{Clause, Fault, Word, stray};
use crate::syntax::obo::ids::is_iri;
use crate::syntax::obo::tags::{Tag, Value};

const DEFINITION: &str = "\"A text in quotes.\" [PMID:1]";

fn plain(property: TermId, value: TermId, span: Span) -> Annotation {
    Annotation {
        property,
        value,
        annotations: Vec::new(),
        span,
    }
}

impl<'a> Reader<'a> {
    /// An annotation by a tag that the mapping itself uses.
    pub(super) fn by_tag(&mut self, name: &str, value: TermId, span: Span) -> Option<Annotation> {
        let property = self.property_of(Tag::named(name)?, span);
        Some(plain(property, value, span))
    }

    /// What a clause says, for a tag that stands for an annotation property.
    pub(super) fn tagged(&mut self, tag: &'static Tag, clause: &Clause<'a>) -> Option<Annotation> {
        let span = self.span(clause);
        let mut annotations = Vec::new();
        let value = match tag.value {
            Value::Text | Value::Word | Value::Date => self.text(clause)?,
            Value::Id => self.only_id(clause)?,
            Value::Flag => self.flag(clause)?,
            Value::Relations => self.words_as_string(clause)?,
            Value::Synonym(_) => return self.synonym(tag, clause),
            Value::Definition => {
                let text = match clause.words.first() {
                    Some(&text) => self.quoted(text)?,
                    None => self.incomplete(clause, DEFINITION)?,
                };
                self.words::<1>(clause, DEFINITION)?;
                annotations = self.xrefs(clause)?;
                text
            }
            Value::Xref => {
                let Some(xref) = clause.xrefs.first() else {
                    return self.incomplete(clause, "PMID:1");
                };
                annotations.extend(self.description(xref.description, span));
                self.string(xref.id)
            }
        };
        let property = self.property_of(tag, span);
        self.qualified(property, value, annotations, clause)
    }

    /// What a clause says whose tag is no more than a name in the `oboInOwl` namespace.
    pub(super) fn unreserved(&mut self, clause: &Clause<'a>) -> Option<Annotation> {
        let value = self.words_as_string(clause)?;
        let property = self.in_obo_in_owl(clause.tag, self.span(clause))?;
        self.qualified(property, value, Vec::new(), clause)
    }

    fn in_obo_in_owl(&mut self, name: &str, span: Span) -> Option<TermId> {
        let word = Word {
            raw: self.file.slice(span),
            is_quoted: false,
        };
        let property = self.iri(&[OBO_IN_OWL, name].concat(), word)?;
        Some(self.annotation_property(property, span))
    }

    pub(super) fn qualified(
        &mut self,
        property: TermId,
        value: TermId,
        mut annotations: Vec<Annotation>,
        clause: &Clause<'a>,
    ) -> Option<Annotation> {
        annotations.append(&mut self.qualifiers(clause, &[])?);
        Some(Annotation {
            annotations,
            ..plain(property, value, self.span(clause))
        })
    }

    /// The annotations for a clause's qualifiers, but for those with the keys in `used`.
    pub(super) fn qualifiers(
        &mut self,
        clause: &Clause<'a>,
        used: &[&str],
    ) -> Option<Vec<Annotation>> {
        let span = self.span(clause);
        let mut annotations = Vec::new();
        for qualifier in &clause.qualifiers {
            let key = qualifier.key.raw;
            if used.contains(&key) {
                continue;
            }
            let property = if let Some(tag) = Tag::of_qualifier(key) {
                self.property_of(tag, span)
            } else if key.contains(':') || self.context.properties.contains(key) {
                let property = self.id(qualifier.key)?;
                self.annotation_property(property, span)
            } else {
                self.in_obo_in_owl(&qualifier.key.text(), span)?
            };
            annotations.push(plain(property, self.string(qualifier.value), span));
        }
        Some(annotations)
    }

    /// `property_value: relation id`, or `property_value: relation "text" datatype`.
    pub(super) fn property_value(&mut self, clause: &Clause<'a>) -> Option<Annotation> {
        let (relation, value) = match clause.words[..] {
            [_, _, _, extra, ..] => return self.fail(stray(extra.raw)),
            [relation, text, datatype] => {
                let datatype = self.id(datatype)?;
                (relation, self.literal(text, datatype))
            }
            [relation, text] if text.is_quoted && !is_iri(text.raw) => {
                (relation, self.string(text))
            }
            [relation, id] => (relation, self.id_in_qualifier(id)?),
            _ => return self.incomplete(clause, "seeAlso \"some text\" xsd:string"),
        };

        let property = self.id(relation)?;
        let is_relation = self.typedef(property).is_some() && !self.is_metadata_tag(property);
        if !is_relation || self.intake.builder.is_literal(value) {
            self.annotation_property(property, self.span(clause));
        }
        self.qualified(property, value, Vec::new(), clause)
    }

    /// `synonym: "text" SCOPE type [xrefs]`. `tag` is that of the scope to assume.
    pub(super) fn synonym(&mut self, tag: &'static Tag, clause: &Clause<'a>) -> Option<Annotation> {
        let span = self.span(clause);
        let Some((&text, mut rest)) = clause.words.split_first() else {
            return self.incomplete(clause, "\"another name\" EXACT []");
        };
        let value = self.quoted(text)?;

        let mut tag = tag;
        if let Some((scope, after)) = rest.split_first() {
            tag = self.scope(*scope)?;
            rest = after;
        }
        let mut annotations = self.xrefs(clause)?;
        match *rest {
            [] => {}
            [synonym_type] => {
                let synonym_type = self.id(synonym_type)?;
                annotations.extend(self.by_tag("has_synonym_type", synonym_type, span));
            }
            [_, extra, ..] => return self.fail(stray(extra.raw)),
        }
        let property = self.property_of(tag, span);
        self.qualified(property, value, annotations, clause)
    }

    pub(super) fn scope(&mut self, scope: Word<'a>) -> Option<&'static Tag> {
        Tag::of_scope(scope.raw).or_else(|| {
            let message = format!("expected a scope, found `{}`", excerpt(scope.raw));
            let help = "a scope is `EXACT`, `BROAD`, `NARROW` or `RELATED`";
            self.fail(Fault::new(scope.raw, message).help(help))
        })
    }

    fn xrefs(&mut self, clause: &Clause<'a>) -> Option<Vec<Annotation>> {
        let span = self.span(clause);
        let mut annotations = Vec::new();
        for xref in &clause.xrefs {
            let id = self.string(xref.id);
            let mut annotation = self.by_tag("xref", id, span)?;
            let description = self.description(xref.description, span);
            annotation.annotations.extend(description);
            annotations.push(annotation);
        }
        Some(annotations)
    }

    fn description(&mut self, description: Option<Word<'a>>, span: Span) -> Option<Annotation> {
        Some(plain(vocab::LABEL, self.string(description?), span))
    }

    pub(super) fn quoted(&mut self, text: Word<'a>) -> Option<TermId> {
        if !text.is_quoted {
            let message = format!("expected a text in quotes, found `{}`", excerpt(text.raw));
            return self.fail(Fault::new(text.raw, message));
        }
        Some(self.string(text))
    }

    fn text(&mut self, clause: &Clause<'a>) -> Option<TermId> {
        if clause.words.is_empty() {
            return self.empty(clause);
        }
        let [text] = self.words(clause, "text")?;
        Some(self.string(text))
    }

    fn words_as_string(&mut self, clause: &Clause<'a>) -> Option<TermId> {
        if clause.words.is_empty() {
            return self.empty(clause);
        }
        let words: Vec<_> = clause.words.iter().map(|word| word.text()).collect();
        Some(self.intake.builder.plain(&words.join(" ")))
    }

    fn empty(&mut self, clause: &Clause<'a>) -> Option<TermId> {
        let message = format!("`{}` has no value", excerpt(clause.tag));
        let finding = Diagnostic::new(Code::IgnoredText, self.span(clause), message);
        self.intake
            .report(finding.help("give it one, or remove the line"));
        None
    }

    fn flag(&mut self, clause: &Clause<'a>) -> Option<TermId> {
        let [flag] = self.words(clause, "true")?;
        if !matches!(flag.raw, "true" | "false") {
            let message = format!("expected `true` or `false`, found `{}`", excerpt(flag.raw));
            return self.fail(Fault::new(flag.raw, message));
        }
        Some(self.literal(flag, vocab::BOOLEAN))
    }
}
