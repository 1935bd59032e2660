//! A file with its includes pasted in, and the namespaces of the whole.

use std::borrow::Cow;

use foldhash::HashMap;

use super::Line;
use crate::diagnostic::Diagnostic;
use crate::names::{Binding, iri, within_brackets};
use crate::source::{FileId, Span};

pub(super) const SECTIONS: [&str; 5] = [
    "namespaces",
    "classes",
    "properties",
    "individuals",
    "restrictions",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Item,
    Header,
    Section,
    /// `namespaces`, or a line below it.
    Namespaces,
}

/// A line at one of the places where it is pasted.
#[derive(Debug)]
pub(super) struct Node<'a> {
    pub(super) line: &'a Line<'a>,
    pub(super) parent: Option<usize>,
    pub(super) role: Role,
    /// The line's id; for an anonymous item, joined to its parent's.
    pub(super) id: Cow<'a, str>,
    /// The paste that brought it in.
    pub(super) paste: Option<usize>,
}

/// One use of an include.
#[derive(Clone, Copy, Debug)]
pub(super) struct Paste {
    pub(super) include: Span,
    pub(super) outer: Option<usize>,
}

/// A file that no other includes, with all that it includes.
#[derive(Debug, Default)]
pub(super) struct ExpandedOutline<'a> {
    pub(super) nodes: Vec<Node<'a>>,
    pub(super) pastes: Vec<Paste>,
    /// The lines of the files that no document before it holds.
    pub(super) new_lines: usize,
    /// The first default namespace that any of its files sets.
    pub(super) namespace: Option<&'a str>,
    pub(super) bindings: Vec<Binding>,
    pub(super) diagnostics: Vec<Diagnostic>,
}

pub(super) fn is_anonymous(id: &str) -> bool {
    matches!(id.as_bytes(), [b'_'] | [b'_', b'1'..=b'9'])
}

impl ExpandedOutline<'_> {
    pub(super) fn bind_namespaces(&mut self) {
        // A `no-prefix` line beats the header of its file.
        let mut defaults: HashMap<FileId, Binding> = HashMap::default();
        for node in self
            .nodes
            .iter()
            .filter(|node| matches!(node.role, Role::Header | Role::Namespaces))
        {
            let line = node.line;
            let Some(value) = line.value("ns") else {
                continue;
            };
            let mut namespace = within_brackets(&value.text).unwrap_or(&value.text);
            if let Err(error) = iri::check_namespace(namespace) {
                self.diagnostics.push(error.in_iri(value.span));
                namespace = "";
            }
            let span = line
                .span
                .to(line.pairs.last().map_or(line.span, |pair| pair.span));
            let is_default = line
                .value("no-prefix")
                .is_some_and(|value| value.text == "true");
            if is_default || (node.role == Role::Header && !defaults.contains_key(&span.file)) {
                // Its span is the value's alone, so that the line's other names see the binding.
                defaults.insert(span.file, Binding::new("", namespace, value.span));
                self.namespace = self.namespace.filter(|_| !is_default).or(Some(namespace));
            }
            if node.role == Role::Namespaces {
                self.bindings.push(Binding::new(line.id, namespace, span));
            }
        }
        self.bindings.extend(defaults.into_values());
    }
}
