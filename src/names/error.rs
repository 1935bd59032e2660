//! Why a name stands for no term.

use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::limits;
use crate::rdf::TermId;
use crate::source::Span;

/// A term, and where it got its label.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Meaning {
    pub(super) term: TermId,
    pub(super) span: Span,
    pub(super) is_explicit: bool,
}

/// Why a name stands for no term. Cheap to make, since lookups are often only tried.
#[derive(Clone, Debug)]
pub(crate) enum NameError {
    UndeclaredPrefix(String),
    UnknownLabel(String),
    /// `prefix` is `None` for the base IRI.
    AmbiguousPrefix {
        prefix: Option<String>,
        meanings: Box<[(String, Span); 2]>,
    },
    AmbiguousLabel {
        label: String,
        meanings: [Meaning; 2],
    },
    /// `prefix:text` is one term's label and another term's CURIE.
    LabelOrCurie {
        name: String,
        labelled: Meaning,
        curie: TermId,
    },
    InvalidIri {
        iri: String,
        reason: String,
    },
    LongNamespace,
    NoBase,
    NoNamespace(String),
    /// It depends on a declaration that is at fault, and has its own finding.
    Unresolved,
}

impl NameError {
    /// The finding for a fault in an IRI's own text, which needs no other names to explain it.
    pub(crate) fn in_iri(&self, span: Span) -> Diagnostic {
        match self {
            Self::InvalidIri { iri, reason } => Diagnostic::new(
                Code::Syntax,
                span,
                format!("`{}` is not a valid IRI", excerpt(iri)),
            )
            .label(reason),
            _ => Diagnostic::new(
                Code::LimitExceeded,
                span,
                format!(
                    "a namespace is longer than {} bytes",
                    limits::NAMESPACE_BYTES
                ),
            ),
        }
    }
}
