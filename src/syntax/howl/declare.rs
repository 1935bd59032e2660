//! The first pass: finds the labels and types that a file gives, so that any line may use them.
//! It reports nothing, since lowering meets the same names again.

use foldhash::HashMap;

use super::resolve::{Names, Shape};
use super::{Block, Chunk, HowlFile, Kind, literal};
use crate::names::{Scope, Want};
use crate::rdf::{Builder, Lowered, TermId, vocab};

/// An `rdfs:label` statement for each `LABEL` line.
pub(super) fn explicit_labels(document: &HowlFile<'_>, scope: &Scope<'_>) -> Lowered {
    let mut builder = Builder::new(scope.terms);
    let names = Names { scope };
    for block in document.directives(Kind::Label) {
        let (name, at) = (document.name(block), document.span(block.name));
        if let Ok(term) = names.identifier(&name, at, &mut builder) {
            let label = builder.plain(&document.value(block));
            builder.add(term, vocab::LABEL, label, document.span(block.whole));
        }
    }
    builder.finish()
}

/// Which subjects a pass reads. Those written as labels wait until the others have given theirs.
#[derive(Clone, Copy, Debug)]
pub(super) enum Subjects<'a> {
    Identifiers,
    /// The places in the chunk that an earlier pass left waiting.
    Waiting(&'a [usize]),
}

#[derive(Debug)]
pub(super) struct Declared {
    /// `rdfs:label` and `rdf:type` statements.
    pub(super) statements: Lowered,
    /// The places in the chunk of the subjects that are not known yet and have something to declare.
    pub(super) waiting: Vec<usize>,
}

pub(super) fn declare(chunk: Chunk<'_, '_>, subjects: Subjects<'_>, scope: &Scope<'_>) -> Declared {
    let mut pass = Pass {
        chunk,
        names: Names { scope },
        builder: Builder::new(scope.terms),
        predicates: HashMap::default(),
    };
    let waiting = match subjects {
        Subjects::Identifiers => (0..chunk.blocks.len())
            .filter(|&place| !pass.subject(place, subjects))
            .collect(),
        Subjects::Waiting(places) => places
            .iter()
            .copied()
            .filter(|&place| !pass.subject(place, subjects))
            .collect(),
    };
    Declared {
        statements: pass.builder.finish(),
        waiting,
    }
}

struct Pass<'a, 's> {
    chunk: Chunk<'a, 's>,
    names: Names<'a>,
    builder: Builder<'a>,
    /// What each predicate's text has meant since the last directive.
    predicates: HashMap<&'s str, Option<TermId>>,
}

impl Pass<'_, '_> {
    fn name(&mut self, block: &Block, want: Want) -> Option<TermId> {
        let document = self.chunk.document;
        self.names
            .of_block(document, block, want, &mut self.builder)
            .ok()
    }

    fn predicate(&mut self, block: &Block) -> Option<TermId> {
        let text = self.chunk.document.raw(block.name);
        if let Some(&known) = self.predicates.get(text) {
            return known;
        }
        let predicate = self.name(block, Want::Predicate);
        self.predicates.insert(text, predicate);
        predicate
    }

    fn gives_label(&mut self, block: &Block) -> bool {
        let labels = &self.names.scope.names.labels;
        self.predicate(block)
            .is_some_and(|predicate| labels.is_property(predicate))
    }

    /// The block as a statement, if it is one.
    fn statement(&mut self, block: &Block) -> Option<Block> {
        match block.kind {
            kind if kind.ends_subject() => None,
            Kind::SubjectOrLink => Some(self.chunk.document.as_link(block))
                .filter(|link| self.predicate(link).is_some()),
            _ => Some(*block),
        }
    }

    /// Declares what is said of the subject at `place`, if a subject is there. False if it must wait.
    fn subject(&mut self, place: usize, subjects: Subjects<'_>) -> bool {
        let (document, block) = (self.chunk.document, &self.chunk.blocks[place]);
        if self.statement(block).is_some()
            || (block.kind == Kind::Graph && document.raw(block.name).is_empty())
        {
            return true;
        }

        let (name, at) = (document.name(block), document.span(block.name));
        let subject = match subjects {
            Subjects::Identifiers if Shape::of(&name) == Shape::Label => None,
            Subjects::Identifiers => self.names.identifier(&name, at, &mut self.builder).ok(),
            // `DECLARE: label` has its label for its only name.
            Subjects::Waiting(_) if name.is_empty() => {
                let value = document.value(block);
                let (label, _) = literal::split(&value);
                self.names.scope.label(label, Want::Any, at).ok()
            }
            Subjects::Waiting(_) => self.name(block, Want::Any),
        };

        let mut is_complete = true;
        if block.kind == Kind::Declare && !name.is_empty() {
            is_complete &= self.label(subject, block);
        }
        for block in &self.chunk.blocks[place + 1..] {
            let Some(block) = self.statement(block) else {
                break;
            };
            is_complete &= match block.kind {
                Kind::Prefix | Kind::Base | Kind::Label => {
                    self.predicates.clear();
                    true
                }
                _ if block.depth > 0 => true,
                Kind::Literal | Kind::QuotedLiteral if self.gives_label(&block) => {
                    self.label(subject, &block)
                }
                Kind::Link | Kind::Expression if self.predicate(&block) == Some(vocab::TYPE) => {
                    self.class(subject, &block)
                }
                _ => true,
            };
        }
        is_complete
    }

    fn label(&mut self, subject: Option<TermId>, block: &Block) -> bool {
        let Some(subject) = subject else { return false };
        let value = self.chunk.document.literal(block);
        let label = match literal::split_quoted(&value) {
            Some((text, _)) if block.kind == Kind::QuotedLiteral => self.builder.plain(&text),
            _ => self.builder.plain(literal::split(&value).0),
        };
        self.builder.add(
            subject,
            vocab::LABEL,
            label,
            self.chunk.document.span(block.whole),
        );
        true
    }

    fn class(&mut self, subject: Option<TermId>, block: &Block) -> bool {
        let Some(subject) = subject else { return false };
        let document = self.chunk.document;
        // A type that is not known yet is no built-in one, so it makes an individual.
        let class = self.names.name(
            document.value(block).trim(),
            Want::Any,
            document.span(block.value),
            &mut self.builder,
        );
        self.builder.add(
            subject,
            vocab::TYPE,
            class.unwrap_or(vocab::THING),
            document.span(block.whole),
        );
        true
    }
}
