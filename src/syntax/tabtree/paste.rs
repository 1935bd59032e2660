//! Pastes a file's includes into it, and gives each line its parent and its role.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};

use super::document::{ExpandedOutline, Node, Paste, Role, SECTIONS, is_anonymous};
use super::{Line, Outline, allowance};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits;
use crate::source::{FileId, Span};
use crate::syntax::Includes;

/// So many bytes count as one more line, since each pair of a long line is repeated.
const BYTES_PER_LINE: usize = 64;

/// The documents of `roots`. They share the limits on inheritance and on lines that are pasted more than once.
pub(super) fn paste_all<'a>(
    roots: &[FileId],
    outlines: &'a [Outline<'a>],
    includes: &Includes,
) -> Vec<ExpandedOutline<'a>> {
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
        document: ExpandedOutline::default(),
    };

    let mut documents = Vec::new();
    for root in roots.iter().filter_map(|root| outlines.get(root)) {
        paster.open.clear();
        paster.document.new_lines = root.lines.len();
        let result = paster.paste(root, 0, None, 0);
        let mut document = std::mem::take(&mut paster.document);
        match result {
            Ok(()) => document.bind_namespaces(),
            Err(finding) => document = failed(*finding),
        }
        documents.push(document);
    }

    if let Some(finding) = allowance::excess(&documents) {
        for document in &mut documents {
            document.nodes.clear();
        }
        documents.push(failed(finding));
    }
    documents
}

fn failed<'a>(finding: Diagnostic) -> ExpandedOutline<'a> {
    ExpandedOutline {
        diagnostics: vec![finding],
        ..ExpandedOutline::default()
    }
}

fn exceeded(span: Span, message: String) -> Result<(), Box<Diagnostic>> {
    Err(Diagnostic::new(Code::LimitExceeded, span, message).into())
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
                self.repeated_lines +=
                    (1 + included.lines.len() + included.file.text().len() / BYTES_PER_LINE) as u64;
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
            return exceeded(line.span, message);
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
                return exceeded(line.span, message);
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
