//! Takes in what a parser of a self-contained file reads: it checks each distinct IRI once, holds
//! long names to their limit, and records occurrences on request.

use foldhash::{HashMap, HashSet};
use oxiri::Iri;

use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::limits;
use crate::names::{Binding, iri};
use crate::rdf::{
    Builder, Form, Lowered, Occurrence, Occurrences, PrefixUse, Slot, TermId, Terms, vocab,
};
use crate::source::{SourceFile, Span, gzip};
use crate::syntax::quoted;

/// Stands for a term that is at fault and has been reported. A statement that holds it is left out.
pub(super) const FAULTY: TermId = vocab::DEFAULT_GRAPH;

/// What a file, or a part of one, holds.
#[derive(Clone, Debug)]
pub(crate) struct Part {
    pub(crate) statements: Lowered,
    pub(crate) bindings: Vec<Binding>,
}

/// Why a file is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Task {
    /// For all its statements and findings.
    Whole,
    /// For one of so many pieces. At the first finding it stops, and the file is read again as a whole.
    Piece { of: usize },
    /// For its occurrences alone.
    Occurrences,
}

impl Task {
    /// This task's part of an allowance for the whole file.
    pub(super) fn share(self, allowance: usize) -> usize {
        match self {
            Self::Piece { of } => allowance / of,
            Self::Whole | Self::Occurrences => allowance,
        }
    }
}

/// Bytes of names that are longer than a namespace may be. A prefix or a base lets a file spell such a
/// name in a few bytes, and a subject is spelt once for any number of statements.
#[derive(Default)]
struct LongNames {
    spelt: usize,
    in_statements: usize,
}

pub(super) struct Intake<'a> {
    file: &'a SourceFile,
    task: Task,
    pub(super) builder: Builder<'a>,
    bindings: Vec<Binding>,
    occurrences: Occurrences,
    /// The invalid IRIs that have been met.
    invalid: HashSet<String>,
    /// The warning for each repaired IRI that has not had it yet.
    repairs: HashMap<TermId, String>,
    long_names: LongNames,
    has_stopped: bool,
}

pub(super) fn too_many_long_names(span: Span) -> Diagnostic {
    let message = format!(
        "names of more than {} bytes make this file more than {} times its size",
        limits::NAMESPACE_BYTES,
        limits::LONG_NAME_FACTOR
    );
    Diagnostic::new(Code::LimitExceeded, span, message)
}

/// A base IRI. It need not be valid: each IRI that is resolved against it is checked instead.
pub(super) struct Base(Iri<String>);

impl Base {
    /// That of a file that sets none. It holds no folder, so that the output is the same wherever the project is.
    pub(super) fn of(file: &SourceFile) -> Self {
        let path = gzip::unpacked_path(&file.path);
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let iri = [iri::NO_BASE, &iri::escape(&name, false)].concat();
        Self(Iri::parse_unchecked(iri))
    }

    pub(super) fn as_str(&self) -> &str {
        self.0.as_str()
    }

    /// Puts the IRI that `reference` stands for into `resolved`, by RFC 3986.
    pub(super) fn resolve(&self, reference: &str, resolved: &mut String) {
        resolved.clear();
        if iri::has_scheme(reference) {
            resolved.push_str(reference);
        } else {
            self.0.resolve_into_unchecked(reference, resolved);
        }
    }

    /// The base that `reference` sets where this one is in force.
    pub(super) fn join(&self, reference: &str, span: Span) -> Result<Self, Box<Diagnostic>> {
        let mut resolved = String::new();
        self.resolve(reference, &mut resolved);
        if resolved.len() > limits::NAMESPACE_BYTES {
            let message = format!("a base is longer than {} bytes", limits::NAMESPACE_BYTES);
            return Err(Diagnostic::new(Code::LimitExceeded, span, message).into());
        }
        Ok(Self(Iri::parse_unchecked(resolved)))
    }
}

impl<'a> Intake<'a> {
    pub(super) fn new(file: &'a SourceFile, terms: &'a Terms, task: Task) -> Self {
        let mut builder = Builder::new(terms);
        // The other files of a project soon use the memory that a small one leaves behind.
        if matches!(task, Task::Piece { .. }) {
            builder.expect_text(task.share(file.text().len()));
        }
        Self {
            file,
            task,
            builder,
            bindings: Vec::new(),
            occurrences: Occurrences::default(),
            invalid: HashSet::default(),
            repairs: HashMap::default(),
            long_names: LongNames::default(),
            has_stopped: false,
        }
    }

    pub(super) fn finish(self) -> Part {
        Part {
            statements: self.builder.finish(),
            bindings: self.bindings,
        }
    }

    pub(super) fn into_occurrences(self) -> Occurrences {
        self.occurrences.sorted()
    }

    /// Nothing is read past a limit.
    pub(super) fn report(&mut self, finding: Diagnostic) {
        if self.has_stopped {
            return;
        }
        self.has_stopped =
            finding.code == Code::LimitExceeded || matches!(self.task, Task::Piece { .. });
        self.builder.report(finding);
    }

    /// Reports a fault after which the rest of the file makes no sense.
    pub(super) fn give_up(&mut self, finding: Diagnostic) {
        self.report(finding);
        self.has_stopped = true;
    }

    pub(super) fn has_stopped(&self) -> bool {
        self.has_stopped
    }

    /// A namespace that could not be written again is not offered to other files.
    pub(super) fn bind(&mut self, prefix: &str, namespace: &str, span: Span) {
        if iri::check_namespace(namespace).is_ok() {
            self.bindings.push(Binding::new(prefix, namespace, span));
        }
    }

    /// For a prefix that goes without saying in this syntax.
    pub(super) fn bind_unwritten(&mut self, prefix: &str, namespace: &str, span: Span) {
        let binding = Binding::new(prefix, namespace, span);
        binding.mark_used();
        self.bindings.push(binding);
    }

    /// Takes in a document that this file quotes. `in_file` says where each of its spans is written.
    /// Its prefixes are its own.
    pub(super) fn embedded(
        &mut self,
        read: impl FnOnce(&mut Self),
        in_file: impl Fn(Span) -> Span,
    ) {
        let bindings = std::mem::take(&mut self.bindings);
        let occurrences = std::mem::take(&mut self.occurrences);
        let checkpoint = self.builder.checkpoint();
        read(self);

        self.builder.move_spans(checkpoint, &in_file);
        self.bindings = bindings;
        let within = std::mem::replace(&mut self.occurrences, occurrences);
        for occurrence in within.terms {
            self.record_as(
                occurrence.form,
                occurrence.term,
                in_file(occurrence.span),
                None,
            );
        }
    }

    pub(super) fn add(&mut self, slot: Slot, object: TermId, span: Span) {
        let Slot { subject, predicate } = slot;
        if subject == FAULTY || predicate == FAULTY || object == FAULTY || self.is_recording() {
            return;
        }
        if self.long_names.spelt > 0 {
            self.weigh_statement(slot, object, span);
        }
        self.builder.add(subject, predicate, object, span);
    }

    fn weigh_statement(&mut self, slot: Slot, object: TermId, span: Span) {
        let named_object = Some(object).filter(|&object| self.builder.is_iri(object));
        let names = [slot.subject, slot.predicate, self.builder.graph];
        for name in names.into_iter().chain(named_object) {
            let length = self.builder.text(name).len();
            if length > limits::NAMESPACE_BYTES {
                self.long_names.in_statements += length;
            }
        }
        self.limit_long_names(span);
    }

    fn weigh(&mut self, name: &str, span: Span) {
        if name.len() > limits::NAMESPACE_BYTES {
            self.long_names.spelt += name.len();
            self.limit_long_names(span);
        }
    }

    fn limit_long_names(&mut self, span: Span) {
        let allowance = self.task.share(limits::long_names(self.file.text().len()));
        if self.long_names.spelt.max(self.long_names.in_statements) > allowance {
            self.report(too_many_long_names(span));
        }
    }

    /// The term, if `text` is a valid absolute IRI. Nothing is reported if it is not.
    pub(super) fn valid_iri(&mut self, text: &str, span: Span) -> Option<TermId> {
        if !iri::has_scheme(text) {
            return None;
        }
        let term = self.builder.iri_if(text, || iri::check(text).is_ok())?;
        self.weigh(text, span);
        Some(term)
    }

    /// An invalid IRI is an error at its first use.
    pub(super) fn iri(&mut self, text: &str, span: Span) -> TermId {
        if let Some(term) = self.valid_iri(text, span) {
            return term;
        }
        self.weigh(text, span);
        if let Err(error) = iri::check(text)
            && self.invalid.insert(text.into())
        {
            self.report(error.in_iri(span));
        }
        FAULTY
    }

    /// Real files have brackets and the like in their IRIs, and other tools open them. Such an IRI is
    /// percent-encoded, and [`Self::warn_if_repaired`] says so.
    pub(super) fn repaired_iri(&mut self, text: &str, span: Span) -> TermId {
        if let Some(term) = self.valid_iri(text, span) {
            return term;
        }
        let escaped = iri::escape(text, true);
        let Some(term) = self.valid_iri(&escaped, span) else {
            return self.iri(text, span);
        };

        if self.invalid.insert(text.into()) {
            let warning = format!(
                "`{}` is not a valid IRI, and is read as `{}`",
                excerpt(text),
                excerpt(&escaped)
            );
            self.repairs.insert(term, warning);
        }
        term
    }

    pub(super) fn warn_if_repaired(&mut self, term: TermId, span: Span) {
        if !self.repairs.is_empty()
            && let Some(warning) = self.repairs.remove(&term)
        {
            self.report(Diagnostic::new(Code::IgnoredText, span, warning));
        }
    }

    pub(super) fn labelled_blank(&mut self, label: &str, span: Span) -> TermId {
        self.weigh(label, span);
        self.builder.named_blank(self.file.id, label)
    }

    pub(super) fn typed(&mut self, text: &str, datatype: TermId) -> TermId {
        if datatype == FAULTY {
            return FAULTY;
        }
        self.builder.typed(text, datatype)
    }

    /// `span` is that of the language tag. An empty tag makes a plain literal.
    pub(super) fn tagged(&mut self, text: &str, language: &str, span: Span) -> TermId {
        if language.is_empty() {
            return self.builder.plain(text);
        }
        self.weigh(language, span);
        if !quoted::is_turtle_tag(language) {
            let message = format!("expected a language tag, found `{}`", excerpt(language));
            let finding = Diagnostic::new(Code::Syntax, span, message);
            self.report(finding.help("a tag looks like `en` or `pt-BR`"));
            return FAULTY;
        }
        self.builder.tagged(text, language)
    }

    /// A literal of an OWL syntax, in which `"lime@en"^^rdf:PlainLiteral` is `"lime"@en`. `span` is
    /// that of the language tag or the datatype.
    pub(super) fn owl_literal(
        &mut self,
        text: &str,
        datatype: TermId,
        language: &str,
        span: Span,
    ) -> TermId {
        if !language.is_empty() {
            return self.tagged(text, language, span);
        }
        if datatype != vocab::PLAIN_LITERAL {
            return self.typed(text, datatype);
        }
        let (text, language) = quoted::split_plain_literal(text);
        self.tagged(text, language, span)
    }

    pub(super) fn is_recording(&self) -> bool {
        self.task == Task::Occurrences
    }

    pub(super) fn record(&mut self, term: TermId, span: Span, object_of: Option<Slot>) {
        if self.is_recording() {
            let form = if self.builder.is_literal(term) {
                Form::Literal
            } else {
                Form::Name
            };
            self.record_as(form, term, span, object_of);
        }
    }

    pub(super) fn record_as(
        &mut self,
        form: Form,
        term: TermId,
        span: Span,
        object_of: Option<Slot>,
    ) {
        if self.is_recording() && term != FAULTY {
            self.occurrences.terms.push(Occurrence {
                term,
                span,
                form,
                object_of,
            });
        }
    }

    pub(super) fn record_prefix(&mut self, span: Span, declaration: Span) {
        if self.is_recording() {
            let prefix = PrefixUse { span, declaration };
            self.occurrences.prefixes.push(prefix);
        }
    }

    pub(super) fn record_comment(&mut self, span: Span) {
        if self.is_recording() {
            self.occurrences.comments.push(span);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::Format;
    use crate::source::{Role, Sources, Text};

    /// The text of the terms, of the prefixes and of the comments, each joined by `|`.
    fn recorded(format: Format, text: &str) -> [String; 3] {
        let mut sources = Sources::default();
        let file = sources.add(
            "a".into(),
            "a".into(),
            Role::Source,
            Text::from(text.to_owned()),
        );
        file.format = Some(format);
        let found = format.syntax().occurrences(file, &Terms::new()).unwrap();

        let spans: [Vec<Span>; 3] = [
            found.terms.iter().map(|term| term.span).collect(),
            found.prefixes.iter().map(|prefix| prefix.span).collect(),
            found.comments,
        ];
        spans.map(|spans| {
            let texts: Vec<&str> = spans.into_iter().map(|span| file.slice(span)).collect();
            texts.join("|")
        })
    }

    #[test]
    fn turtle_records_each_term_prefix_and_comment_even_after_an_error() {
        let text = "# one\nPREFIX e: <urn:e:>\ne:a , . <b> a ( 1 # two\n '#x'^^e:t ) .";
        assert_eq!(
            recorded(Format::Turtle, text),
            ["e:a|b|a|1|#x|e:t", "e|e", "# one|# two"]
        );
    }

    #[test]
    fn rdf_xml_records_end_tags_too() {
        let text = "<e:A xmlns:e='urn:e:' e:p='1'><!-- one --><e:q>2</e:q></e:A>";
        assert_eq!(
            recorded(Format::RdfXml, text),
            ["e:A|e:p|1|e:q|2|e:q|e:A", "e|e|e|e|e", "<!-- one -->"]
        );
    }
}
