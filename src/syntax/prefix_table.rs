//! The prefixes of an OWL document, which it declares once, at its top.

use foldhash::HashMap;

use super::intake::{FAULTY, Intake};
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::limits;
use crate::names::{NameError, closest};
use crate::rdf::{TermId, vocab};
use crate::source::Span;

/// Only so many undeclared prefixes get a suggestion, since each costs a look at all the declared ones.
const SUGGESTIONS: usize = 100;

struct Prefix {
    /// `None` if its declaration is at fault, and has its own finding.
    namespace: Option<String>,
    /// `None` for one that needs none.
    declaration: Option<Span>,
}

pub(super) struct PrefixTable {
    prefixes: HashMap<String, Prefix>,
    /// How this syntax declares a prefix.
    help: &'static str,
    undeclared: usize,
    /// Room for one IRI in full.
    expanded: String,
}

impl PrefixTable {
    pub(super) fn new(help: &'static str) -> Self {
        let mut table = Self {
            prefixes: HashMap::default(),
            help,
            undeclared: 0,
            expanded: String::new(),
        };
        table.assume(&vocab::PREFIXES);
        table
    }

    /// Adds prefixes that need no declaration.
    pub(super) fn assume(&mut self, prefixes: &[(&str, &str)]) {
        for &(prefix, namespace) in prefixes {
            let meaning = Prefix {
                namespace: Some(namespace.into()),
                declaration: None,
            };
            self.prefixes.insert(prefix.into(), meaning);
        }
    }

    /// `span` is that of the whole declaration.
    pub(super) fn declare(&mut self, prefix: &str, iri: &str, span: Span, intake: &mut Intake<'_>) {
        let mut namespace = None;
        if iri.len() > limits::NAMESPACE_BYTES {
            intake.report(NameError::LongNamespace.in_iri(span));
        } else {
            intake.bind(prefix, iri, span);
            namespace = Some(iri.into());
        }
        let meaning = Prefix {
            namespace,
            declaration: Some(span),
        };
        self.prefixes.insert(prefix.into(), meaning);
    }

    pub(super) fn has(&self, prefix: &str) -> bool {
        self.prefixes.contains_key(prefix)
    }

    /// The term for `prefix:local`, which is written at `span`, or [`FAULTY`] once that is reported.
    pub(super) fn expand(
        &mut self,
        prefix: &str,
        local: &str,
        span: Span,
        intake: &mut Intake<'_>,
    ) -> TermId {
        let Some(meaning) = self.prefixes.get(prefix) else {
            let finding = self.undeclared(prefix, span);
            intake.report(finding);
            return FAULTY;
        };
        if let Some(declaration) = meaning.declaration {
            intake.record_prefix(span.part(0..prefix.len()), declaration);
        }
        let Some(namespace) = &meaning.namespace else {
            return FAULTY;
        };

        self.expanded.clear();
        self.expanded.extend([namespace, local]);
        let term = intake.repaired_iri(&self.expanded, span);
        intake.warn_if_repaired(term, span);
        term
    }

    fn undeclared(&mut self, prefix: &str, span: Span) -> Diagnostic {
        self.undeclared += 1;
        let mut suggestion = None;
        if self.undeclared <= SUGGESTIONS && !prefix.is_empty() {
            suggestion = closest(prefix, self.prefixes.keys().map(String::as_str));
        }
        let message = if prefix.is_empty() {
            "the empty prefix `:` is not declared".into()
        } else {
            format!("the prefix `{}` is not declared", excerpt(prefix))
        };
        Diagnostic::new(Code::UndeclaredPrefix, span, message)
            .unknown_name(prefix)
            .label("unknown prefix")
            .suggest(suggestion, self.help)
    }
}
