//! Interns what the Oxigraph parsers yield. They run in their lenient mode, and each distinct IRI
//! is checked once here instead.

use oxrdf::{GraphNameRef, QuadRef, TermRef};

use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::format::Format;
use crate::limits;
use crate::names::{Binding, iri};
use crate::rdf::{Builder, Lowered, TermId, Terms, vocab};
use crate::source::{SourceFile, Span};
use crate::syntax::quoted;

/// What a file, or a part of one, holds.
#[derive(Debug)]
pub(crate) struct Part {
    pub(crate) statements: Lowered,
    pub(crate) bindings: Vec<Binding>,
}

pub(super) struct Intake<'a> {
    file: &'a SourceFile,
    pub(super) builder: Builder<'a>,
    bindings: Vec<Binding>,
    /// The subject of the statement before, which is most often that of the next.
    subject: TermId,
    /// Each IRI that had to be escaped, and what it became.
    repaired: foldhash::HashMap<TermId, TermId>,
    /// Bytes that long names may still take. `None` once the file has passed a limit.
    allowance: Option<usize>,
}

/// The base of a file that sets none. It holds no folder, so that the output is the same wherever the project is.
pub(super) fn default_base(file: &SourceFile) -> String {
    format!(
        "file:///{}",
        iri::escape(
            &file.path.file_name().unwrap_or_default().to_string_lossy(),
            false
        )
    )
}

/// A parser's message in the style of a finding.
pub(super) fn reworded(message: &str) -> String {
    let mut message = message
        .trim_end_matches('.')
        .chars()
        .take(300)
        .collect::<String>();
    if !message.chars().nth(1).is_some_and(char::is_uppercase)
        && let Some(first) = message.get_mut(..1)
    {
        first.make_ascii_lowercase();
    }
    message
}

pub(super) fn too_many_long_names(span: Span) -> Diagnostic {
    let message = format!(
        "names of more than {} bytes make this file more than {} times its size",
        limits::NAMESPACE_BYTES,
        limits::LONG_NAME_FACTOR
    );
    Diagnostic::new(Code::LimitExceeded, span, message)
}

impl<'a> Intake<'a> {
    pub(super) fn new(file: &'a SourceFile, terms: &'a Terms) -> Self {
        Self {
            file,
            builder: Builder::new(terms),
            bindings: Vec::new(),
            subject: vocab::DEFAULT_GRAPH,
            repaired: foldhash::HashMap::default(),
            allowance: Some(limits::long_names(file.text().len())),
        }
    }

    /// Cuts the allowance to that of one piece. If a piece needs more, the file is read again as a whole.
    pub(super) fn share_among(&mut self, pieces: usize) {
        self.allowance = self.allowance.map(|allowance| allowance / pieces);
    }

    pub(super) fn finish(self) -> Part {
        Part {
            statements: self.builder.finish(),
            bindings: self.bindings,
        }
    }

    /// Reports a limit that the file has passed, or a fault after which it makes no sense. The reader then stops.
    pub(super) fn give_up(&mut self, finding: Diagnostic) {
        if self.allowance.take().is_some() {
            self.builder.report(finding);
        }
    }

    pub(super) fn has_given_up(&self) -> bool {
        self.allowance.is_none()
    }

    /// A prefix, a base or a subject is written once and may be repeated in any number of statements.
    fn weigh(&mut self, name: &str, span: Span) {
        if name.len() <= limits::NAMESPACE_BYTES {
            return;
        }
        if let Some(left) = self.allowance.and_then(|left| left.checked_sub(name.len())) {
            self.allowance = Some(left);
        } else {
            self.give_up(too_many_long_names(span));
        }
    }

    /// A namespace that could not be written again is not lent.
    pub(super) fn bind(&mut self, prefix: &str, namespace: &str, span: Span) {
        if iri::check_namespace(namespace).is_ok() {
            self.bindings.push(Binding::new(prefix, namespace, span));
        }
    }

    pub(super) fn add(&mut self, quad: QuadRef<'_>, span: Span) {
        let triple = self.intern(quad, span);
        self.builder.add(triple[0], triple[1], triple[2], span);
    }

    /// Interns a quad's triple, and makes its graph the current one.
    pub(super) fn intern(&mut self, quad: QuadRef<'_>, span: Span) -> [TermId; 3] {
        self.builder.graph = match quad.graph_name {
            GraphNameRef::DefaultGraph => vocab::DEFAULT_GRAPH,
            GraphNameRef::NamedNode(name) => self.term(name.into(), span),
            GraphNameRef::BlankNode(name) => self.term(name.into(), span),
        };
        self.subject = match quad.subject.into() {
            TermRef::NamedNode(name)
                if self.builder.text(self.subject) == name.as_str()
                    && !self.subject.is_builtin()
                    && self.builder.is_iri(self.subject) =>
            {
                self.weigh(name.as_str(), span);
                self.subject
            }
            subject => self.term(subject, span),
        };
        [
            self.subject,
            self.iri(quad.predicate.as_str(), span),
            self.term(quad.object, span),
        ]
    }

    fn term(&mut self, term: TermRef<'_>, span: Span) -> TermId {
        match term {
            TermRef::NamedNode(name) => self.iri(name.as_str(), span),
            TermRef::BlankNode(node) => {
                self.weigh(node.as_str(), span);
                self.builder.named_blank(self.file.id, node.as_str())
            }
            TermRef::Literal(literal) => match literal.language() {
                Some("") => self.builder.plain(literal.value()),
                Some(language) => {
                    self.weigh(language, span);
                    if !quoted::is_turtle_tag(language) {
                        self.builder.report(Diagnostic::new(
                            Code::Syntax,
                            span,
                            format!("expected a language tag, found `{}`", excerpt(language)),
                        ));
                    }
                    self.builder.tagged(literal.value(), language)
                }
                None if literal.datatype() == oxrdf::vocab::xsd::STRING => {
                    self.builder.plain(literal.value())
                }
                None => {
                    let datatype = self.iri(literal.datatype().as_str(), span);
                    self.builder.typed(literal.value(), datatype)
                }
            },
        }
    }

    fn iri(&mut self, text: &str, span: Span) -> TermId {
        self.weigh(text, span);
        let next = self.builder.next_id();
        let term = self.builder.iri(text);
        if term < next && term != vocab::DEFAULT_GRAPH {
            return self.repaired.get(&term).copied().unwrap_or(term);
        }
        let Err(error) = iri::check(text) else {
            return term;
        };
        // Real RDF/XML has spaces and the like in its IRIs, and other tools open it.
        let escaped = iri::escape(text, true);
        if self.file.format != Some(Format::RdfXml) || iri::check(&escaped).is_err() {
            self.builder.report(error.in_iri(span));
            return term;
        }
        let message = format!(
            "`{}` is not a valid IRI, and is read as `{}`",
            excerpt(text),
            excerpt(&escaped)
        );
        self.builder
            .report(Diagnostic::new(Code::IgnoredText, span, message));
        let repaired = self.builder.iri(&escaped);
        self.repaired.insert(term, repaired);
        repaired
    }
}
