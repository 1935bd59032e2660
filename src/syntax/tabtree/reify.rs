//! Writes the `rdf:Statement` that bears a value's `^key:value` annotations.

use xxhash_rust::xxh3::xxh3_64;

use crate::names::iri;
use crate::rdf::{Builder, TermId, vocab};
use crate::source::Span;

/// An annotated triple that has no node yet.
pub(super) struct Reified<'a> {
    pub(super) namespace: &'a str,
    /// `Stmt_<subject>_<key>_<value>`, which different triples may share.
    pub(super) name: String,
    pub(super) triple: [TermId; 3],
    /// What tells the triple from others, the same on every run.
    pub(super) spelling: String,
    pub(super) span: Span,
    pub(super) annotations: Vec<(TermId, TermId, Span)>,
}

/// Of different triples that ask for one name, all but the first in alphabetical order get a hash added.
pub(super) fn write(mut all: Vec<Reified<'_>>, builder: &mut Builder<'_>) {
    all.sort_by(|a, b| {
        (a.namespace, &a.name, &a.spelling).cmp(&(b.namespace, &b.name, &b.spelling))
    });
    for namesakes in all.chunk_by(|a, b| (a.namespace, &a.name) == (b.namespace, &b.name)) {
        for reified in namesakes {
            let mut name = iri::escape(&reified.name, false).into_owned();
            if reified.triple != namesakes[0].triple {
                name = format!("{name}_{:016x}", xxh3_64(reified.spelling.as_bytes()));
            }
            let node = builder.iri_in(reified.namespace, &name);
            let [subject, predicate, object] = reified.triple;
            for (key, value) in [
                (vocab::TYPE, vocab::STATEMENT),
                (vocab::SUBJECT, subject),
                (vocab::PREDICATE, predicate),
                (vocab::OBJECT, object),
            ] {
                builder.add(node, key, value, reified.span);
            }
            for &(key, value, span) in &reified.annotations {
                builder.add(node, key, value, span);
            }
        }
    }
}
