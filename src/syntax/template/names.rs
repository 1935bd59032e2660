//! Says what a name means in a template: a label, else a prefixed name or an IRI.

use std::cell::RefCell;

use foldhash::{HashMap, HashSet};

use super::prefixes;
use super::table::{Row, Template};
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::edition::Age;
use crate::names::{
    NameError, Scope, Want, closest, iri, label_key, within_brackets, within_single_quotes,
};
use crate::rdf::obo::OBO;
use crate::rdf::{Builder, Form, Kinds, TermId};
use crate::source::Span;

/// The schemes of IRIs that have no `//`, and so look like prefixes.
const SCHEMES: [&str; 4] = ["urn", "mailto", "tag", "tel"];

/// How many unknown prefixes of a file get a suggestion, which takes a search.
const SUGGESTIONS: usize = 100;

/// Where a name stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Usage {
    /// As a class, an individual or a datatype.
    Operand,
    Property,
    /// As the value of an annotation, which may be any IRI.
    Link,
}

/// The last terms of a template that have one label.
#[derive(Clone, Copy, Default)]
struct Labelled {
    property: Option<TermId>,
    other: Option<TermId>,
}

pub(super) struct Names<'a> {
    pub(super) scope: &'a Scope<'a>,
    own_labels: HashMap<String, Labelled>,
    /// The unknown prefixes that have had their warning.
    guessed: RefCell<HashSet<String>>,
}

impl<'a> Names<'a> {
    pub(super) fn new(scope: &'a Scope<'a>) -> Self {
        Self {
            scope,
            own_labels: HashMap::default(),
            guessed: RefCell::default(),
        }
    }

    /// Where two rows of a template have one label, ROBOT takes the later, and real templates count on it.
    pub(super) fn learn_own_labels(&mut self, template: &Template<'_>, builder: &mut Builder<'_>) {
        for (term, row) in self.identified_rows(template, builder) {
            for label in template.labels(row) {
                let key = label_key(&label.value()).into_owned();
                let labelled = self.own_labels.entry(key).or_default();
                if self.scope.kinds(term).intersects(Kinds::PROPERTY) {
                    labelled.property = Some(term);
                } else {
                    labelled.other = Some(term);
                }
            }
        }
    }

    /// The rows whose `ID` stands for a term, each with that term.
    pub(super) fn identified_rows<'t, 's>(
        &self,
        template: &'t Template<'s>,
        builder: &mut Builder<'_>,
    ) -> Vec<(TermId, &'t Row<'s>)> {
        let Some(column) = template.id_column() else {
            return Vec::new();
        };
        let mut rows = Vec::new();
        for row in &template.rows {
            let Some(id) = row.cell(column) else { continue };
            let at = template.file.span_of(id.text.trim());
            if let Ok(term) = self.identifier(id.value().trim(), Usage::Operand, at, builder) {
                rows.push((term, row));
            }
        }
        rows
    }

    pub(super) fn label(
        &self,
        label: &str,
        usage: Usage,
        at: Span,
    ) -> Option<Result<TermId, NameError>> {
        let own = self.own_labels.get(&*label_key(label));
        let Labelled { property, other } = own.copied().unwrap_or_default();
        let (own, want) = match usage {
            Usage::Property => (property, Want::Predicate),
            Usage::Operand | Usage::Link => (other.or(property), Want::Any),
        };
        match own {
            Some(term) => Some(Ok(term)),
            None => self.scope.find_label_before_builtins(label, want, at),
        }
    }

    /// A label may stand in single quotes, or without them.
    pub(super) fn name(
        &self,
        name: &str,
        usage: Usage,
        at: Span,
        builder: &mut Builder<'_>,
    ) -> Result<TermId, NameError> {
        if let Some(found) = self.label(name, usage, at) {
            return found;
        }
        let Some(inner) = within_single_quotes(name) else {
            return self.identifier(name, usage, at, builder);
        };
        self.label(inner, usage, at)
            .unwrap_or_else(|| self.identifier(inner, usage, at, builder))
    }

    /// Notes that the text at `at`, with any quotes, stands for a term.
    pub(super) fn record(
        &self,
        term: TermId,
        written: &str,
        at: Span,
        as_label: Form,
        builder: &mut Builder<'_>,
    ) {
        let in_quotes = within_single_quotes(written);
        match in_quotes {
            Some(name) => {
                let form = Form::LabelInExpression;
                self.scope
                    .record_name(term, name, at.without_marks(), form, builder);
            }
            None => self.scope.record_name(term, written, at, as_label, builder),
        }
    }

    /// A prefixed name or an IRI. What has the shape of neither is an unknown label.
    pub(super) fn identifier(
        &self,
        name: &str,
        usage: Usage,
        at: Span,
        builder: &mut Builder<'_>,
    ) -> Result<TermId, NameError> {
        if let Some(inner) = within_brackets(name) {
            return Scope::iri(inner, builder);
        }
        let Some((prefix, local)) = name.split_once(':') else {
            return Err(NameError::UnknownLabel(name.into()));
        };
        if local.starts_with("//") {
            return Scope::iri(name, builder);
        }
        if name.contains(char::is_whitespace) {
            return Err(NameError::UnknownLabel(name.into()));
        }

        // The manifest can do what ROBOT's `--prefix` does. A source cannot, so its `dc` does not count.
        let declared = self.scope.names.prefixes.in_context(prefix);
        let namespace = declared
            .or_else(|| prefixes::vocabulary(prefix).map(Ok))
            .unwrap_or_else(|| self.scope.namespace(prefix, at));
        match namespace {
            Ok(namespace) => Scope::join(namespace, local, builder),
            Err(NameError::UndeclaredPrefix(_)) => {
                self.undeclared(prefix, local, usage, at, builder)
            }
            Err(error) => Err(error),
        }
    }

    fn undeclared(
        &self,
        prefix: &str,
        local: &str,
        usage: Usage,
        at: Span,
        builder: &mut Builder<'_>,
    ) -> Result<TermId, NameError> {
        let in_obo = format!("{OBO}{prefix}_{local}");
        if prefixes::is_id_space(prefix) {
            return Scope::iri(&in_obo, builder);
        }
        let as_written = format!("{prefix}:{local}");
        if SCHEMES.contains(&prefix) {
            return Scope::iri(&as_written, builder);
        }

        // ROBOT keeps a link such as `PMID:1` as it is written, unless it is given the prefix.
        let looks_like_id_space = prefix.starts_with(|c: char| c.is_ascii_uppercase());
        let is_known = self.scope.terms.find_iri(&in_obo).is_some();
        let guess = if usage == Usage::Link && !is_known && iri::has_scheme(&as_written) {
            as_written
        } else if looks_like_id_space {
            in_obo
        } else {
            return Err(NameError::UndeclaredPrefix(prefix.into()));
        };
        let term = Scope::iri(&guess, builder)?;
        self.warn_of_guess(prefix, &guess, at, builder);
        Ok(term)
    }

    fn warn_of_guess(&self, prefix: &str, guess: &str, at: Span, builder: &mut Builder<'_>) {
        let mut guessed = self.guessed.borrow_mut();
        if !guessed.insert(prefix.into()) {
            return;
        }
        let mut suggestion = None;
        if guessed.len() <= SUGGESTIONS {
            suggestion = closest(prefix, prefixes::id_spaces());
        }

        let mut help = String::from("declare it under `[prefixes]` in `hoot.toml`");
        if let Some(near) = suggestion {
            help = format!("{help}, unless you meant `{near}`");
        }
        let message = format!(
            "the prefix `{}` is not declared, and is none of the OBO Foundry's",
            excerpt(prefix)
        );
        let finding = Diagnostic::new(Code::SuspiciousNamespace, at, message)
            .label(format!("read as <{}>", excerpt(guess)))
            .help(help)
            .term(guess)
            .age(Age::New);
        builder.report(finding);
    }
}
