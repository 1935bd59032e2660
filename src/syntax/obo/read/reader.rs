//! Turns the words of clauses into terms, and reports their faults.
//!
//! A function of the reader that returns `None` has reported why.

use foldhash::{HashMap, HashSet};

use super::context::{Context, Typedef};
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::owl::encode::Encoder;
use crate::owl::{Annotation, Axiom, EntityKind};
use crate::rdf::{Form, Slot, TermId, Terms, vocab};
use crate::source::{SourceFile, Span};
use crate::syntax::intake::{FAULTY, Intake, Task};
use crate::syntax::name_cache::NameCache;
use crate::syntax::obo::clause::{Clause, Fault, Word, stray};
use crate::syntax::obo::tags::Tag;

pub(super) struct Reader<'a> {
    pub(super) file: &'a SourceFile,
    pub(super) context: &'a Context<'a>,
    pub(super) intake: Intake<'a>,
    names: NameCache<'a, TermId>,
    /// The property of each tag that has been used.
    tag_properties: HashMap<&'static str, TermId>,
    annotation_properties: HashSet<TermId>,
    /// The tags that OBO does not have, and that have had their finding.
    pub(super) unknown_tags: HashSet<&'a str>,
    /// Room for one IRI.
    scratch: String,
}

impl<'a> Reader<'a> {
    pub(super) fn new(
        file: &'a SourceFile,
        context: &'a Context<'a>,
        terms: &'a Terms,
        task: Task,
    ) -> Self {
        Self {
            file,
            context,
            intake: Intake::new(file, terms, task),
            names: NameCache::new(),
            tag_properties: HashMap::default(),
            annotation_properties: HashSet::default(),
            unknown_tags: HashSet::default(),
            scratch: String::new(),
        }
    }

    pub(super) fn span(&self, clause: &Clause<'_>) -> Span {
        self.file.span_of(clause.written)
    }

    pub(super) fn fail<T>(&mut self, fault: Fault<'_>) -> Option<T> {
        let mut finding = Diagnostic::new(Code::Syntax, self.file.span_of(fault.at), fault.message);
        finding.help = fault.help.map(Into::into);
        self.intake.report(finding);
        None
    }

    /// Warns of a word that yields nothing.
    pub(super) fn ignore(&mut self, word: Word<'_>, message: String, help: &str) {
        let finding = Diagnostic::new(Code::IgnoredText, self.file.span_of(word.raw), message);
        self.intake.report(finding.help(help));
    }

    /// The clause on a line. Also `None` for a line that is blank or a comment.
    pub(super) fn clause(&mut self, line: &'a str) -> Option<Clause<'a>> {
        if line.is_empty() {
            return None;
        }
        if line.starts_with('!') {
            self.intake.record_comment(self.file.span_of(line));
            return None;
        }

        let clause = match Clause::parse(line) {
            Ok(clause) => clause,
            Err(fault) => return self.fail(fault),
        };
        if let Some(comment) = clause.comment {
            self.intake.record_comment(self.file.span_of(comment));
        }
        if let Some(comment) = clause.unintended_comment() {
            let message = "this `!` starts a comment, so the value ends before it";
            let finding = Diagnostic::new(Code::IgnoredText, self.file.span_of(comment), message);
            let help = "write `\\!` to keep it, or a space before it if a comment is meant";
            self.intake.report(finding.help(help));
        }
        Some(clause)
    }

    /// The words of a clause that must have just so many. `example` is a value that it could have.
    pub(super) fn words<const N: usize>(
        &mut self,
        clause: &Clause<'a>,
        example: &str,
    ) -> Option<[Word<'a>; N]> {
        match clause.words.get(N) {
            Some(extra) => self.fail(stray(extra.raw)),
            None => match clause.words[..].try_into() {
                Ok(words) => Some(words),
                Err(_) => self.incomplete(clause, example),
            },
        }
    }

    pub(super) fn incomplete<T>(&mut self, clause: &Clause<'a>, example: &str) -> Option<T> {
        let tag = excerpt(clause.tag);
        let message = format!("the value of `{tag}` is incomplete");
        let finding = Diagnostic::new(Code::Syntax, self.span(clause), message);
        self.intake
            .report(finding.help(format!("it looks like `{tag}: {example}`")));
        None
    }

    /// The term of a clause whose value is one id.
    pub(super) fn only_id(&mut self, clause: &Clause<'a>) -> Option<TermId> {
        let [id] = self.words(clause, "ZOO:0000001")?;
        self.id(id)
    }

    pub(super) fn id(&mut self, id: Word<'a>) -> Option<TermId> {
        if id.is_quoted || id.raw.is_empty() {
            return self.fail(Fault::new(id.raw, "expected an id, found a string"));
        }
        self.id_in_qualifier(id)
    }

    /// An id that may stand in quotes.
    pub(super) fn id_in_qualifier(&mut self, id: Word<'a>) -> Option<TermId> {
        if let Some(term) = self.names.get(id.raw) {
            return Some(term);
        }
        let span = self.file.span_of(id.raw);
        self.context.ids.expand(&id.text(), &mut self.scratch);
        let term = self.intake.repaired_iri(&self.scratch, span);
        self.intake.warn_if_repaired(term, span);
        if term == FAULTY {
            return None;
        }

        if self.intake.is_recording() {
            self.record_id(id, term);
        } else {
            self.names.insert(id.raw, term);
        }
        Some(term)
    }

    fn record_id(&mut self, id: Word<'a>, term: TermId) {
        let form = if self.context.ids.shorthands.contains_key(id.raw) {
            Form::Alias
        } else {
            Form::Name
        };
        self.intake
            .record_as(form, term, self.file.span_of(id.raw), None);
        if let Some((prefix, _)) = id.raw.split_once(':')
            && let Some(declaration) = self.context.idspace_clauses.get(prefix)
        {
            self.intake
                .record_prefix(self.file.span_of(prefix), self.file.span_of(declaration));
        }
    }

    /// The term for an IRI that is written in full, or that a word leads to.
    pub(super) fn iri(&mut self, iri: &str, word: Word<'_>) -> Option<TermId> {
        let span = self.file.span_of(word.raw);
        let term = self.intake.repaired_iri(iri, span);
        self.intake.warn_if_repaired(term, span);
        Some(term).filter(|&term| term != FAULTY)
    }

    pub(super) fn string(&mut self, word: Word<'_>) -> TermId {
        self.literal(word, vocab::STRING)
    }

    pub(super) fn literal(&mut self, word: Word<'_>, datatype: TermId) -> TermId {
        let span = self.file.span_of(word.raw);
        let literal = self.intake.owl_literal(&word.text(), datatype, "", span);
        self.intake.record(literal, span, None);
        literal
    }

    /// An id that is used as an object property.
    pub(super) fn relation(&mut self, id: Word<'a>) -> Option<TermId> {
        let relation = self.id_in_qualifier(id)?;
        let span = self.file.span_of(id.raw);
        self.intake
            .builder
            .imply(relation, vocab::OBJECT_PROPERTY, span);
        Some(relation)
    }

    /// What this file's Typedef for a term says, if it has one.
    pub(super) fn typedef(&self, term: TermId) -> Option<Typedef> {
        let iri = self.intake.builder.text(term);
        self.context.typedefs.get(iri).copied()
    }

    pub(super) fn is_metadata_tag(&self, term: TermId) -> bool {
        self.typedef(term)
            .is_some_and(|typedef| typedef.is_metadata_tag)
    }

    /// OBO files do not declare their annotation properties, so the first use does.
    pub(super) fn annotation_property(&mut self, property: TermId, span: Span) -> TermId {
        if !property.is_builtin() && self.annotation_properties.insert(property) {
            self.declare(EntityKind::AnnotationProperty, property, span);
        }
        property
    }

    /// The property of a tag. Its first use declares and labels it.
    pub(super) fn property_of(&mut self, tag: &'static Tag, span: Span) -> TermId {
        if let Some(&property) = self.tag_properties.get(tag.name) {
            return property;
        }
        let property = self.intake.builder.iri(tag.property);
        self.tag_properties.insert(tag.name, property);
        if let Some(label) = tag.label {
            let label = self.intake.builder.plain(label);
            self.add([property, vocab::LABEL, label], span);
        }
        self.annotation_property(property, span)
    }

    pub(super) fn declare(&mut self, kind: EntityKind, term: TermId, span: Span) {
        self.add([term, vocab::TYPE, kind.class()], span);
    }

    pub(super) fn add(&mut self, [subject, predicate, object]: [TermId; 3], span: Span) {
        self.intake.add(Slot { subject, predicate }, object, span);
    }

    pub(super) fn encoder(&mut self, span: Span) -> Encoder<'_, 'a> {
        Encoder::new(&mut self.intake.builder, span)
    }

    pub(super) fn state(&mut self, axiom: &Axiom, annotations: &[Annotation], span: Span) {
        self.encoder(span).axiom(axiom, annotations);
    }

    /// States the axiom of a clause, with the clause's qualifiers as its annotations.
    pub(super) fn state_clause(&mut self, axiom: &Axiom, clause: &Clause<'a>) -> Option<()> {
        let annotations = self.qualifiers(clause, &[])?;
        self.state(axiom, &annotations, self.span(clause));
        Some(())
    }
}
