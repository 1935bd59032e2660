//! Says what the names and literals of a document stand for.

use foldhash::HashMap;

use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::names::Want;
use crate::owl::{EntityKind, Sort};
use crate::rdf::{Builder, Form, Kinds, TermId};
use crate::source::{SourceFile, Span};
use crate::syntax::intake::{Base, FAULTY, Intake};
use crate::syntax::manchester::lower::Vocabulary;
use crate::syntax::manchester::{Name, Quoting};
use crate::syntax::prefix_table::PrefixTable;

/// The OWL API writes the prefix `swrlb:` for this, and does not declare it.
pub(super) const SWRL_BUILT_INS: &str = "http://www.w3.org/2003/11/swrlb#";

pub(super) struct Names<'a, 'i> {
    file: &'a SourceFile,
    pub(super) intake: &'i mut Intake<'a>,
    prefixes: PrefixTable,
    base: Base,
    /// Room for one IRI in full.
    scratch: String,
    /// What the file's frames say that each term is.
    framed: HashMap<TermId, Kinds>,
    /// The terms that have each label, and where it is given.
    labels: HashMap<String, Vec<(TermId, Span)>>,
}

impl<'a, 'i> Names<'a, 'i> {
    pub(super) fn new(file: &'a SourceFile, intake: &'i mut Intake<'a>) -> Self {
        Self {
            file,
            intake,
            prefixes: PrefixTable::new(
                "add a line such as `Prefix: ex: <https://example.org/>`, or `Prefix: : <…>` for names with no prefix",
            ),
            base: Base::of(file),
            scratch: String::new(),
            framed: HashMap::default(),
            labels: HashMap::default(),
        }
    }

    pub(super) fn declare_prefix(&mut self, prefix: &str, reference: &str, span: Span) {
        self.base.resolve(reference, &mut self.scratch);
        self.prefixes
            .declare(prefix, &self.scratch, span, self.intake);
    }

    pub(super) fn note_frame(&mut self, term: TermId, kind: EntityKind) {
        *self.framed.entry(term).or_default() |= Kinds::declared_by(kind.class());
    }

    pub(super) fn note_label(&mut self, term: TermId, label: &str, span: Span) {
        let bearers = self.labels.entry(label.into()).or_default();
        // Two are enough to show that a label is ambiguous.
        if bearers.len() < 2 && bearers.iter().all(|&(bearer, _)| bearer != term) {
            bearers.push((term, span));
        }
    }

    pub(super) fn span(&self, name: &Name<'_>) -> Span {
        Span::new(self.file.id, name.range.clone())
    }

    /// Reports a syntax error, for a function that then gives nothing.
    pub(super) fn refuse<T>(&mut self, span: Span, message: impl Into<String>) -> Option<T> {
        self.intake
            .report(Diagnostic::new(Code::Syntax, span, message));
        None
    }

    /// The term for `namespace` and `local`, which is written at `span`.
    pub(super) fn iri_in(&mut self, namespace: &str, local: &str, span: Span) -> Option<TermId> {
        let term = self.intake.iri(&[namespace, local].concat(), span);
        (term != FAULTY).then_some(term)
    }

    fn iri(&mut self, text: &str, span: Span) -> Option<TermId> {
        if text.starts_with('<') {
            self.base
                .resolve(&text[1..text.len() - 1], &mut self.scratch);
            let term = self.intake.repaired_iri(&self.scratch, span);
            self.intake.warn_if_repaired(term, span);
            self.intake.record(term, span.part(1..text.len() - 1), None);
            return (term != FAULTY).then_some(term);
        }
        let term = match text.split_once(':').unwrap_or(("", text)) {
            ("_", _) => return self.refuse(span, "expected a name, found an anonymous individual"),
            ("swrlb", local) if !self.prefixes.has("swrlb") => {
                self.iri_in(SWRL_BUILT_INS, local, span)?
            }
            (prefix, local) => self.prefixes.expand(prefix, local, span, self.intake),
        };
        self.intake.record(term, span, None);
        (term != FAULTY).then_some(term)
    }

    fn labelled(&mut self, label: &str, span: Span) -> Option<TermId> {
        let shown = excerpt(label);
        let finding = match self.labels.get(label).map(Vec::as_slice) {
            Some(&[(term, _)]) => {
                self.intake
                    .record_as(Form::QuotedLabel, term, span.without_marks(), None);
                return Some(term);
            }
            Some(&[(_, first), (_, second)]) => {
                let message = format!("more than one term has the label `{shown}`");
                Diagnostic::new(Code::AmbiguousName, span, message)
                    .related(first, "this one")
                    .related(second, "and this one")
                    .help("write the term's IRI")
            }
            _ => {
                let message = format!("no frame of this file gives the label `{shown}`");
                Diagnostic::new(Code::UnknownLabel, span, message)
                    .help("write the term's IRI, or give it this `rdfs:label` here")
            }
        };
        self.intake.report(finding);
        None
    }

    fn recorded(&mut self, literal: TermId, written: &Name<'_>) -> Option<TermId> {
        let span = written.within_quotes(self.span(written));
        self.intake.record(literal, span, None);
        (literal != FAULTY).then_some(literal)
    }
}

impl<'a> Vocabulary<'a> for Names<'a, '_> {
    fn builder(&mut self) -> &mut Builder<'a> {
        &mut self.intake.builder
    }

    fn name(&mut self, name: &Name<'_>, _: Want) -> Option<TermId> {
        let span = self.span(name);
        match name.quoting {
            Quoting::Bare => self.iri(&name.text, span),
            Quoting::Single => self.labelled(&name.text, span),
            Quoting::Double => self.refuse(span, "expected a name, found a literal"),
        }
    }

    fn individual(&mut self, name: &Name<'_>) -> Option<TermId> {
        match name.text.strip_prefix("_:") {
            Some(label) if name.quoting == Quoting::Bare => {
                Some(self.intake.labelled_blank(label, self.span(name)))
            }
            _ => self.name(name, Want::Any),
        }
    }

    fn kinds(&self, term: TermId) -> Kinds {
        let framed = self.framed.get(&term).copied().unwrap_or_default();
        framed | Kinds::of_builtin(term, self.intake.builder.text(term))
    }

    /// A string is a literal wherever it stands, and the checks say if it should not be.
    fn reads_as_data(&self, name: &Name<'_>, expected: Option<Sort>) -> bool {
        name.quoting == Quoting::Double || expected != Some(Sort::Object)
    }

    fn typed(&mut self, written: &Name<'_>, text: &str, datatype: TermId) -> Option<TermId> {
        let literal = self
            .intake
            .owl_literal(text, datatype, "", self.span(written));
        self.recorded(literal, written)
    }

    fn tagged(&mut self, written: &Name<'_>, language: &str) -> Option<TermId> {
        let span = self.file.span_of(language);
        let literal = self.intake.tagged(&written.text, language, span);
        self.recorded(literal, written)
    }
}
