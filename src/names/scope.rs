//! Resolves names to terms, and words the findings for those that resolve to none or to two.

use std::sync::OnceLock;

use super::error::{Meaning, NameError};
use super::labels::Builtins;
use super::{Labels, Names, Suggester, Want, closest, iri, within_brackets, within_single_quotes};
use crate::diagnostic::{CURLY_HELP, CURLY_QUOTES, Code, Diagnostic, Edit, Remedy, excerpt};
use crate::rdf::{Builder, Form, Kinds, TermId, Terms};
use crate::source::Span;

/// The project's names at one stage of linking.
#[derive(Debug)]
pub(crate) struct Scope<'a> {
    pub(crate) names: &'a Names,
    pub(crate) terms: &'a Terms,
    known_labels: OnceLock<Suggester<String>>,
    known_prefixes: OnceLock<Suggester<String>>,
}

impl<'a> Scope<'a> {
    pub(crate) fn new(names: &'a Names, terms: &'a Terms) -> Self {
        Self {
            names,
            terms,
            known_labels: OnceLock::new(),
            known_prefixes: OnceLock::new(),
        }
    }

    pub(crate) fn kinds(&self, term: TermId) -> Kinds {
        self.names.kinds.of(term)
    }

    /// Interns an absolute IRI.
    pub(crate) fn iri(iri: &str, builder: &mut Builder<'_>) -> Result<TermId, NameError> {
        iri::check(iri).map(|()| builder.iri(iri))
    }

    /// Interns a name in a valid namespace.
    pub(crate) fn join(
        namespace: &str,
        local: &str,
        builder: &mut Builder<'_>,
    ) -> Result<TermId, NameError> {
        if namespace.ends_with(['/', '#', '_']) && local.chars().all(iri::is_plain) {
            Ok(builder.iri_in(namespace, local))
        } else {
            Self::iri(&[namespace, local].concat(), builder)
        }
    }

    /// The namespace of a prefix used at `at`. That of the empty prefix is the file's default
    /// namespace, or else the project's.
    pub(crate) fn namespace(&self, prefix: &str, at: Span) -> Result<&'a str, NameError> {
        match self.names.prefixes.namespace(prefix, at) {
            Err(NameError::UndeclaredPrefix(_)) if prefix.is_empty() => self
                .names
                .namespace
                .as_deref()
                .ok_or_else(|| NameError::NoNamespace(String::new())),
            found => found,
        }
    }

    /// Likewise for the name `prefix:local`, which a finding then shows.
    fn namespace_of(&self, prefix: &str, local: &str, at: Span) -> Result<&'a str, NameError> {
        match self.namespace(prefix, at) {
            Err(NameError::NoNamespace(_)) => Err(NameError::NoNamespace(local.into())),
            found => found,
        }
    }

    /// Interns `prefix:local`, or with the empty prefix a bare name.
    pub(crate) fn prefixed(
        &self,
        prefix: &str,
        local: &str,
        at: Span,
        builder: &mut Builder<'_>,
    ) -> Result<TermId, NameError> {
        Self::join(self.namespace_of(prefix, local, at)?, local, builder)
    }

    /// The IRI of `<iri>`, of a URL, of `prefix:local` or of a bare name.
    pub(crate) fn expand(&self, name: &str, at: Span) -> Result<String, NameError> {
        let expanded = match within_brackets(name) {
            Some(iri) => iri.to_owned(),
            None if iri::is_url(name) => name.to_owned(),
            None => {
                let (prefix, local) = name.split_once(':').unwrap_or(("", name));
                [self.namespace_of(prefix, local, at)?, local].concat()
            }
        };
        iri::check(&expanded).map(|()| expanded)
    }

    /// The term that a label means at `at`, if any file or built-in defines the label.
    pub(crate) fn find_label(
        &self,
        label: &str,
        want: Want,
        at: Span,
    ) -> Option<Result<TermId, NameError>> {
        let Names { labels, kinds, .. } = self.names;
        labels.find(label, want, at, self.terms, kinds, Builtins::BeforeImports)
    }

    /// Like [`Self::find_label`], for a syntax in which an imported class "range" beats `rdfs:range`.
    pub(crate) fn find_label_before_builtins(
        &self,
        label: &str,
        want: Want,
        at: Span,
    ) -> Option<Result<TermId, NameError>> {
        let Names { labels, kinds, .. } = self.names;
        labels.find(label, want, at, self.terms, kinds, Builtins::AfterImports)
    }

    pub(crate) fn label(&self, label: &str, want: Want, at: Span) -> Result<TermId, NameError> {
        self.find_label(label, want, at)
            .unwrap_or_else(|| Err(NameError::UnknownLabel(label.into())))
    }

    /// The term in `namespace` that has `label`. `name` is the whole of `prefix:label`.
    pub(crate) fn qualified_label(
        &self,
        name: &str,
        namespace: &str,
        label: &str,
        at: Span,
    ) -> Option<Result<TermId, NameError>> {
        let found = self
            .names
            .labels
            .find_within(label, namespace, at, self.terms)?;
        let labelled = match found {
            Ok(labelled) => labelled,
            Err(error) => return Some(Err(error)),
        };

        // A term that has the label as well as the name is what both readings mean.
        if let Some(curie) = self.terms.find_iri(&[namespace, label].concat())
            && curie != labelled.term
            && self.names.kinds.is(curie, Kinds::TYPED)
        {
            return Some(Err(NameError::LabelOrCurie {
                name: name.into(),
                labelled,
                curie,
            }));
        }
        Some(Ok(labelled.term))
    }

    /// The known labels that are close to `label`, each with its edit distance. Letter case does not count.
    pub(crate) fn labels_near(&self, label: &str) -> impl Iterator<Item = (usize, &str)> {
        let known = self.known_labels.get_or_init(|| {
            let defined = self
                .names
                .labels
                .defined()
                .map(|label| self.terms.text(label));
            Suggester::new(
                defined
                    .chain(Labels::builtins().map(|label| -> &'a str { label }))
                    .map(|label| (label, label.into())),
            )
        });
        known
            .near(label)
            .map(|(distance, label)| (distance, label.as_str()))
    }

    /// The finding for a name at `span`, unless its cause has one already.
    pub(crate) fn explain(&self, error: NameError, span: Span) -> Option<Diagnostic> {
        let finding = match error {
            NameError::Unresolved => return None,
            NameError::InvalidIri { .. } | NameError::LongNamespace => error.in_iri(span),
            NameError::UndeclaredPrefix(prefix) => self.undeclared_prefix(&prefix, span),
            NameError::UnknownLabel(label) => self.unknown_label(&label, span),
            NameError::AmbiguousPrefix { prefix, meanings } => {
                let message = match prefix {
                    Some(prefix) => format!("the prefix `{prefix}` is ambiguous"),
                    None => "the base IRI is ambiguous".into(),
                };
                let mut finding =
                    ambiguous(span, message).help("declare it in this file, or make the two agree");
                for (namespace, span) in *meanings {
                    finding = finding
                        .related(span, format!("here it is <{namespace}>"))
                        .term(namespace);
                }
                finding
            }
            NameError::AmbiguousLabel { label, meanings } => {
                self.ambiguous_label(&label, meanings, span)
            }
            NameError::LabelOrCurie {
                name,
                labelled,
                curie,
            } => {
                let (by_label, by_prefix) =
                    (self.terms.text(labelled.term), self.terms.text(curie));
                let message = format!("`{name}` is one term's label and another's prefixed name");
                ambiguous(span, message)
                    .related(labelled.span, format!("as a label it is <{by_label}>"))
                    .help(format!("write <{by_label}> or <{by_prefix}>"))
                    .term(by_label)
                    .term(by_prefix)
            }
            NameError::NoBase => Diagnostic::new(Code::Syntax, span, "a relative IRI needs a base")
                .help("add a `BASE` line above, or write the whole IRI"),
            NameError::NoNamespace(name) => {
                let help = "give the file a default namespace, set `namespace` in `hoot.toml`, \
                            or pass `--namespace`";
                Diagnostic::new(Code::UndeclaredPrefix, span, "bare names have no namespace")
                    .unknown_name("")
                    .label(format!("`{}` needs one", excerpt(&name)))
                    .help(help)
            }
        };
        Some(finding)
    }

    fn undeclared_prefix(&self, prefix: &str, span: Span) -> Diagnostic {
        let known = self.known_prefixes.get_or_init(|| {
            Suggester::new(self.names.prefixes.known().map(|name| (name, name.into())))
        });
        let suggestion = closest(prefix, known.near(prefix).map(|(_, name)| name.as_str()));

        let message = format!("the prefix `{}` is not declared", excerpt(prefix));
        Diagnostic::new(Code::UndeclaredPrefix, span, message)
            .unknown_name(prefix)
            .label("unknown prefix")
            .suggest(
                suggestion,
                "declare it in this file, in a label file, or under `[prefixes]` in `hoot.toml`",
            )
    }

    fn unknown_label(&self, label: &str, span: Span) -> Diagnostic {
        let is_of_another_kind = self.find_label(label, Want::Any, span).is_some();
        let wanted = if is_of_another_kind {
            "property"
        } else {
            "term"
        };
        let message = format!("no {wanted} has the label `{}`", excerpt(label));
        let finding = Diagnostic::new(Code::UnknownLabel, span, message)
            .unknown_name(label)
            .label("unknown label");

        if is_of_another_kind {
            finding
                .help("that is the label of a class or an individual, which cannot be a predicate")
        } else if label.starts_with(CURLY_QUOTES) {
            finding.help(CURLY_HELP)
        } else {
            let near: Vec<(usize, &str)> = self.labels_near(label).collect();
            let finding = finding.suggest(
                near.first().map(|&(_, label)| label),
                "give a term this label, or add the file that does to `labels` or `imports`",
            );
            match in_other_case(&near) {
                Some(meant) => finding.remedy(Remedy::MendError, respelling(span, label, meant)),
                None => finding,
            }
        }
    }

    fn ambiguous_label(&self, label: &str, meanings: [Meaning; 2], span: Span) -> Diagnostic {
        let message = format!("the label `{}` is ambiguous", excerpt(label));
        let mut finding = ambiguous(span, message).help(
            "write a prefixed name or `prefix:label` instead, or choose one with a `LABEL` line",
        );
        for meaning in meanings {
            let iri = self.terms.text(meaning.term);
            finding = finding
                .related(meaning.span, format!("here it is <{iri}>"))
                .term(iri);
        }
        finding
    }

    /// Notes that a term is written at `span`, if that was asked for.
    pub(crate) fn record(&self, term: TermId, span: Span, form: Form, builder: &mut Builder<'_>) {
        if self.names.records_occurrences {
            builder.record(term, span, form);
        }
    }

    /// Likewise for `name`, in a syntax that reads as a label whatever can be one. A label has the
    /// given form. Of `prefix:label`, only the label is noted.
    pub(crate) fn record_name(
        &self,
        term: TermId,
        name: &str,
        span: Span,
        as_label: Form,
        builder: &mut Builder<'_>,
    ) {
        if !self.names.records_occurrences || !builder.is_iri(term) {
            return;
        }
        let has_label = |label| self.names.labels.gives(term, label, self.terms);
        let (span, form) = match name.split_once(':') {
            _ if has_label(name) => (span, as_label),
            _ if name.starts_with('<') => (span.without_marks(), Form::Name),
            Some((prefix, local)) if !builder.text(term).ends_with(local) => {
                let after_prefix = span.part(prefix.len() + 1..name.len());
                match within_single_quotes(local) {
                    _ if has_label(local) => (after_prefix, Form::Label),
                    Some(label) if has_label(label) => (after_prefix.without_marks(), Form::Label),
                    _ => (span, Form::Name),
                }
            }
            Some(_) => (span, Form::Name),
            None => (span, as_label),
        };
        builder.record(term, span, form);
    }

    /// The term, or `None` once the reason has been reported.
    pub(crate) fn require<T>(
        &self,
        found: Result<T, NameError>,
        span: Span,
        builder: &mut Builder<'_>,
    ) -> Option<T> {
        match found {
            Ok(value) => Some(value),
            Err(error) => {
                if let Some(finding) = self.explain(error, span) {
                    builder.report(finding);
                }
                None
            }
        }
    }
}

fn ambiguous(span: Span, message: String) -> Diagnostic {
    Diagnostic::new(Code::AmbiguousName, span, message).label("has two meanings")
}

/// The one label among these that differs from the wanted one in letter case alone.
fn in_other_case<'l>(near: &[(usize, &'l str)]) -> Option<&'l str> {
    let mut alike = near.iter().filter(|&&(distance, _)| distance == 0);
    let &(_, first) = alike.next()?;
    alike.all(|&(_, other)| other == first).then_some(first)
}

/// `None` unless `span` holds the label as it is, with or without quotes.
fn respelling(span: Span, label: &str, meant: &str) -> Option<Vec<Edit>> {
    let mut spans = [span, span.without_marks()].into_iter();
    let span = spans.find(|span| span.range().len() == label.len())?;
    Some(vec![Edit::new(span, meant)])
}
