//! Pastes a file's includes into it, and finds the header and the namespaces of the whole.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};

use super::{Line, Outline, allowance};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits;
use crate::names::{Binding, iri};
use crate::source::{FileId, Span};
use crate::syntax::Includes;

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
pub(crate) struct ExpandedOutline<'a> {
    pub(super) nodes: Vec<Node<'a>>,
    pub(super) pastes: Vec<Paste>,
    /// The lines of the files that no document before it holds.
    pub(super) new_lines: usize,
    /// The first default namespace that any of its files sets.
    pub(super) namespace: Option<&'a str>,
    pub(crate) bindings: Vec<Binding>,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

pub(super) fn is_anonymous(id: &str) -> bool {
    matches!(id.as_bytes(), [b'_'] | [b'_', b'1'..=b'9'])
}

impl<'a> ExpandedOutline<'a> {
    /// The documents of `roots`. They share the limits on inheritance and on lines that are pasted more than once.
    pub(crate) fn paste_all(
        roots: &[FileId],
        outlines: &'a [Outline<'a>],
        includes: &Includes,
    ) -> Vec<Self> {
        let outlines: HashMap<FileId, &Outline<'a>> = outlines
            .iter()
            .map(|outline| (outline.file.id, outline))
            .collect();
        let mut paster = Paster {
            outlines: &outlines,
            includes,
            pasted: HashSet::default(),
            repeated_lines: 0,
            open: Vec::new(),
            document: Self::default(),
        };
        let documents = roots
            .iter()
            .filter_map(|root| outlines.get(root))
            .map(|root| {
                paster.open.clear();
                paster.document.new_lines = root.lines.len();
                let result = paster.paste(root, 0, None, 0);
                let mut document = std::mem::take(&mut paster.document);
                if let Err(finding) = result {
                    document = Self {
                        diagnostics: vec![*finding],
                        ..Self::default()
                    };
                }
                document.bind_namespaces();
                document
            });
        let mut documents: Vec<Self> = documents.collect();
        if let Some(finding) = allowance::excess(&documents) {
            for document in &mut documents {
                document.nodes.clear();
            }
            documents.push(Self {
                diagnostics: vec![finding],
                ..Self::default()
            });
        }
        documents
    }

    fn bind_namespaces(&mut self) {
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
            let mut namespace = value
                .text
                .strip_prefix('<')
                .and_then(|inner| inner.strip_suffix('>'))
                .unwrap_or(&value.text);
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

/// A node that a later line may be nested under.
struct OpenNode {
    level: usize,
    place: usize,
}

struct Paster<'a, 'p> {
    outlines: &'p HashMap<FileId, &'a Outline<'a>>,
    includes: &'p Includes,
    pasted: HashSet<FileId>,
    repeated_lines: u64,
    open: Vec<OpenNode>,
    document: ExpandedOutline<'a>,
}

impl<'a> Paster<'a, '_> {
    fn paste(
        &mut self,
        outline: &'a Outline<'a>,
        base: usize,
        paste: Option<usize>,
        depth: usize,
    ) -> Result<(), Box<Diagnostic>> {
        let exceeded = |span, message: String| {
            Err(Box::new(Diagnostic::new(
                Code::LimitExceeded,
                span,
                message,
            )))
        };
        for line in &outline.lines {
            if !line.is_include {
                self.add(line, base + line.level, paste)?;
                continue;
            }
            let Some(&included) = self
                .includes
                .get(&line.span)
                .and_then(|file| self.outlines.get(file))
            else {
                continue;
            };
            if self.pasted.insert(included.file.id) {
                self.document.new_lines += included.lines.len();
            } else {
                // A long line counts as several, since each of its pairs is repeated.
                self.repeated_lines +=
                    (1 + included.lines.len() + included.file.text().len() / 64) as u64;
            }
            if depth == limits::INCLUDE_DEPTH {
                return exceeded(
                    line.span,
                    format!(
                        "includes are nested more than {} files deep",
                        limits::INCLUDE_DEPTH
                    ),
                );
            }
            if self.repeated_lines > limits::REPEATED_LINES {
                return exceeded(
                    line.span,
                    format!("includes repeat more than {} lines", limits::REPEATED_LINES),
                );
            }
            self.document.pastes.push(Paste {
                include: line.span,
                outer: paste,
            });
            self.paste(
                included,
                base + line.level,
                Some(self.document.pastes.len() - 1),
                depth + 1,
            )?;
        }
        Ok(())
    }

    fn add(
        &mut self,
        line: &'a Line<'a>,
        level: usize,
        paste: Option<usize>,
    ) -> Result<(), Box<Diagnostic>> {
        self.open
            .truncate(self.open.partition_point(|open| open.level < level));
        if self.open.len() > limits::DEEP_NESTING {
            let message = format!(
                "lines are nested more than {} levels deep",
                limits::DEEP_NESTING
            );
            return Err(Box::new(Diagnostic::new(
                Code::LimitExceeded,
                line.span,
                message,
            )));
        }
        let nodes = &mut self.document.nodes;
        let parent = self.open.last().map(|open| open.place);
        let above = parent.map(|place| &nodes[place]);
        let is_ontology = || {
            line.value("a")
                .is_some_and(|class| class.text == "owl/Ontology")
        };
        let role = if line.id == SECTIONS[0]
            || above.is_some_and(|above| above.role == Role::Namespaces)
        {
            Role::Namespaces
        } else if SECTIONS.contains(&line.id) {
            Role::Section
        } else if line.value("ns").is_some() && (parent.is_none() || is_ontology()) {
            Role::Header
        } else {
            Role::Item
        };
        let id: Cow<'a, str> = match above.filter(|_| is_anonymous(line.id)) {
            Some(above) if above.id.len() > limits::NAMESPACE_BYTES => {
                let message = format!(
                    "the name of this anonymous item is longer than {} bytes",
                    limits::NAMESPACE_BYTES
                );
                return Err(Box::new(Diagnostic::new(
                    Code::LimitExceeded,
                    line.span,
                    message,
                )));
            }
            Some(above) => [&*above.id, line.id].concat().into(),
            None => line.id.into(),
        };
        self.open.push(OpenNode {
            level,
            place: nodes.len(),
        });
        nodes.push(Node {
            line,
            parent,
            role,
            id,
            paste,
        });
        Ok(())
    }
}
