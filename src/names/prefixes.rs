//! The prefixes and base IRIs that each file binds.

use std::sync::atomic::{AtomicBool, Ordering};

use foldhash::HashMap;

use super::{NameError, Place};
use crate::rdf::vocab;
use crate::rdf::well_known::Vocabulary;
use crate::source::{FileId, Sources, Span};

/// A base IRI is kept as the binding of this prefix, which no syntax can spell.
const BASE: &str = "<base>";

#[derive(Debug)]
pub(crate) struct Binding {
    /// Empty for a file's default namespace.
    pub(crate) prefix: String,
    /// Empty while it is not known, and for good if its declaration is at fault.
    pub(crate) namespace: String,
    /// The whole declaration.
    pub(crate) span: Span,
    used: AtomicBool,
}

impl Clone for Binding {
    fn clone(&self) -> Self {
        Self {
            used: AtomicBool::new(self.is_used()),
            ..Self::new(&self.prefix, &self.namespace, self.span)
        }
    }
}

impl Binding {
    pub(crate) fn new(prefix: impl Into<String>, namespace: impl Into<String>, span: Span) -> Self {
        Self {
            prefix: prefix.into(),
            namespace: namespace.into(),
            span,
            used: AtomicBool::new(false),
        }
    }

    pub(crate) fn base(iri: impl Into<String>, span: Span) -> Self {
        Self::new(BASE, iri, span)
    }

    pub(crate) fn is_used(&self) -> bool {
        self.used.load(Ordering::Relaxed)
    }

    pub(crate) fn mark_used(&self) {
        if !self.is_used() {
            self.used.store(true, Ordering::Relaxed);
        }
    }

    fn use_namespace(&self) -> Result<&str, NameError> {
        self.mark_used();
        if self.namespace.is_empty() {
            Err(NameError::Unresolved)
        } else {
            Ok(&self.namespace)
        }
    }
}

/// What a prefix means to a file that does not bind it.
#[derive(Clone, Copy, Debug)]
struct Shared {
    place: Place,
    binding: usize,
    /// A binding in the same place with another namespace.
    conflicting: Option<usize>,
}

/// The bindings of one prefix on either side of a place in their file.
struct Around<'a> {
    latest: Option<&'a Binding>,
    next: Option<&'a Binding>,
}

#[derive(Debug, Default)]
pub(crate) struct Prefixes {
    /// By file, prefix and position.
    bindings: Vec<Binding>,
    /// Where each file's bindings start, and one more entry for the end.
    starts: Vec<usize>,
    shared: HashMap<String, Shared>,
}

impl Prefixes {
    pub(crate) fn new(mut bindings: Vec<Binding>, sources: &Sources) -> Self {
        fn key(binding: &Binding) -> (FileId, &str, u32) {
            (binding.span.file, &binding.prefix, binding.span.start)
        }
        bindings.sort_by(|a, b| key(a).cmp(&key(b)));
        bindings.dedup_by(|a, b| key(a) == key(b));
        let starts = (0..=sources.files().len())
            .map(|file| bindings.partition_point(|binding| binding.span.file.index() < file))
            .collect();
        let mut prefixes = Self {
            bindings,
            starts,
            shared: HashMap::default(),
        };
        prefixes.share(sources);
        prefixes
    }

    /// Gives bindings that were left open their namespaces. Each is named by its span.
    pub(crate) fn settle(&mut self, mut namespaces: HashMap<Span, String>, sources: &Sources) {
        for binding in self
            .bindings
            .iter_mut()
            .filter(|binding| binding.namespace.is_empty())
        {
            binding.namespace = namespaces.remove(&binding.span).unwrap_or_default();
        }
        self.share(sources);
    }

    /// Other files see the last binding that a file gives each prefix.
    fn share(&mut self, sources: &Sources) {
        self.shared.clear();
        for (index, binding) in self.bindings.iter().enumerate() {
            let next = self.bindings.get(index + 1);
            let is_replaced = next.is_some_and(|next| {
                next.span.file == binding.span.file && next.prefix == binding.prefix
            });
            let place = Place::of(&sources[binding.span.file]);
            let farthest = if binding.prefix == BASE {
                Place::Context
            } else {
                Place::Sources
            };
            if is_replaced || binding.prefix.is_empty() || place > farthest {
                continue;
            }

            let this = Shared {
                place,
                binding: index,
                conflicting: None,
            };
            let shared = self.shared.entry(binding.prefix.clone()).or_insert(this);
            if place < shared.place || (place == shared.place && binding.namespace.is_empty()) {
                *shared = this;
            } else if place == shared.place
                && self.bindings[shared.binding].namespace != binding.namespace
            {
                shared.conflicting.get_or_insert(index);
            }
        }
    }

    /// Every prefix binding, by file, prefix and position.
    pub(crate) fn iter(&self) -> impl Iterator<Item = &Binding> {
        self.bindings
            .iter()
            .filter(|binding| binding.prefix != BASE && !binding.namespace.is_empty())
    }

    fn of_file(&self, file: FileId) -> &[Binding] {
        &self.bindings[self.starts[file.index()]..self.starts[file.index() + 1]]
    }

    /// The bindings of `prefix` in the file of `at`.
    fn around(&self, prefix: &str, at: Span) -> Around<'_> {
        let file = self.of_file(at.file);
        // Prefixes are short or empty, and on an empty string glibc's `memcmp` can be very slow.
        let order = |binding: &Binding| binding.prefix.bytes().cmp(prefix.bytes());
        let rest = &file[file.partition_point(|binding| order(binding).is_lt())..];
        let all = &rest[..rest.partition_point(|binding| order(binding).is_eq())];

        let (before, rest) =
            all.split_at(all.partition_point(|binding| binding.span.end <= at.start));
        Around {
            latest: before.last(),
            next: rest.iter().find(|binding| binding.span.start > at.start),
        }
    }

    /// The file's latest binding of `prefix` at `at`, or else its next.
    fn own(&self, prefix: &str, at: Span) -> Option<&Binding> {
        let Around { latest, next } = self.around(prefix, at);
        latest.or(next)
    }

    /// What the file of `at` itself binds `prefix` to there.
    pub(crate) fn in_file(&self, prefix: &str, at: Span) -> Option<Result<&str, NameError>> {
        self.own(prefix, at).map(Binding::use_namespace)
    }

    /// What the other files bind `prefix` to.
    fn shared(&self, prefix: &str) -> Option<Result<&str, NameError>> {
        let shared = self.shared.get(prefix)?;
        let binding = &self.bindings[shared.binding];
        let namespace = binding.use_namespace();
        let (Ok(_), Some(conflicting)) = (&namespace, shared.conflicting) else {
            return Some(namespace);
        };

        let both = [binding, &self.bindings[conflicting]];
        Some(Err(NameError::AmbiguousPrefix {
            prefix: if prefix == BASE {
                None
            } else {
                Some(prefix.into())
            },
            meanings: Box::new(both.map(|binding| (binding.namespace.clone(), binding.span))),
        }))
    }

    /// What the manifest or a label file binds `prefix` to.
    pub(crate) fn in_context(&self, prefix: &str) -> Option<Result<&str, NameError>> {
        if self.shared.get(prefix)?.place == Place::Context {
            self.shared(prefix)
        } else {
            None
        }
    }

    /// The namespace of a prefix that is used at `at`.
    pub(crate) fn namespace(&self, prefix: &str, at: Span) -> Result<&str, NameError> {
        match self.declared(prefix, at) {
            Err(error @ NameError::UndeclaredPrefix(_)) => well_known(prefix).ok_or(error),
            found => found,
        }
    }

    /// Like [`Self::namespace`], without the prefixes of the well-known vocabularies.
    pub(crate) fn declared(&self, prefix: &str, at: Span) -> Result<&str, NameError> {
        let found = self
            .in_file(prefix, at)
            .or_else(|| self.shared(prefix))
            .or_else(|| builtin(prefix).map(Ok));
        found.unwrap_or_else(|| Err(NameError::UndeclaredPrefix(prefix.into())))
    }

    /// Like [`Self::namespace`], for a lint that only asks: it does not count as a use.
    pub(crate) fn peek(&self, prefix: &str, at: Span) -> Option<&str> {
        if let Some(binding) = self.own(prefix, at) {
            return Some(&binding.namespace);
        }
        match self.shared.get(prefix) {
            Some(shared) => Some(&self.bindings[shared.binding].namespace),
            None => builtin(prefix).or_else(|| well_known(prefix)),
        }
    }

    /// Each prefix that the file of `at` has bound there, with its namespace.
    pub(crate) fn in_force(&self, at: Span) -> Vec<(&str, &str)> {
        let file = self.of_file(at.file);
        let of_each_prefix = file.chunk_by(|a, b| a.prefix == b.prefix);
        of_each_prefix
            .filter_map(|all| all.iter().rfind(|binding| binding.span.end <= at.start))
            .filter(|binding| binding.prefix != BASE && !binding.namespace.is_empty())
            .map(|binding| (&*binding.prefix, &*binding.namespace))
            .collect()
    }

    /// Each prefix with a name that a file which borrows them can use at `at`, with its namespace.
    pub(crate) fn borrowable(&self, at: Span) -> Vec<(&str, &str)> {
        let shared = self.shared.iter();
        let shared = shared.filter(|(_, shared)| shared.conflicting.is_none());
        let own = self.in_force(at).into_iter().map(|(prefix, _)| prefix);
        let mut prefixes: Vec<&str> = own.chain(shared.map(|(prefix, _)| &**prefix)).collect();
        prefixes.extend(vocab::PREFIXES.map(|(prefix, _)| prefix));
        prefixes.retain(|&prefix| !prefix.is_empty() && prefix != BASE);
        prefixes.sort_unstable();
        prefixes.dedup();
        let bound = |prefix| Some((prefix, self.peek(prefix, at)?));
        prefixes.into_iter().filter_map(bound).collect()
    }

    /// The base IRI at `at`: the file's latest, or else that of the label files.
    pub(crate) fn base(&self, at: Span) -> Result<&str, NameError> {
        let latest = self.around(BASE, at).latest.map(Binding::use_namespace);
        latest
            .or_else(|| self.shared(BASE))
            .unwrap_or(Err(NameError::NoBase))
    }

    /// The prefixes that any file may use.
    pub(super) fn known(&self) -> impl Iterator<Item = &str> {
        let shared = self
            .shared
            .keys()
            .map(String::as_str)
            .filter(|&prefix| prefix != BASE);
        let builtins = vocab::PREFIXES.iter().map(|builtin| builtin.0);
        let usual = Vocabulary::all().map(|vocabulary| vocabulary.prefixes[0]);
        shared.chain(builtins.chain(usual).map(|prefix| -> &str { prefix }))
    }
}

fn builtin(prefix: &str) -> Option<&'static str> {
    vocab::PREFIXES
        .iter()
        .find(|builtin| builtin.0 == prefix)
        .map(|builtin| builtin.1)
}

fn well_known(prefix: &str) -> Option<&'static str> {
    Some(Vocabulary::with_prefix(prefix)?.namespace)
}
