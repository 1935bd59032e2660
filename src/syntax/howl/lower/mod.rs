//! Turns blocks into statements.

mod link;
mod slips;
mod typed;

use foldhash::HashMap;

pub(super) use link::sort_of_object;

use super::parse::VERSION_0_3;
use super::resolve::{Names, Shape};
use super::{Block, Chunk, HowlFile, Kind, literal};
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::names::{NameError, Scope, Want};
use crate::owl::encode::Encoder;
use crate::rdf::{Builder, Form, Kinds, Lowered, TermId, vocab};
use crate::source::Span;
use typed::TypeLine;

/// `label_files` give the `TYPE` lines that hold from the start.
pub(super) fn lower<'a, 's>(
    chunk: Chunk<'a, 's>,
    label_files: &[&'a HowlFile<'s>],
    scope: &'a Scope<'a>,
) -> Lowered {
    let mut lowerer = Lowerer {
        document: chunk.document,
        names: Names { scope },
        builder: Builder::new(scope.terms),
        predicates: HashMap::default(),
        defaults: HashMap::default(),
        subject: Subject::Missing,
        targets: Vec::new(),
    };
    lowerer.builder.expect(chunk.blocks.len());
    lowerer.catch_up(
        chunk.blocks.first().map_or(0, |block| block.whole.start),
        label_files,
    );
    for (place, block) in chunk.blocks.iter().enumerate() {
        lowerer.block(block, &chunk.blocks[place + 1..]);
    }
    lowerer.builder.finish()
}

#[derive(Clone, Copy)]
enum Subject {
    Missing,
    /// It has a finding already.
    Faulty,
    Known(TermId),
}

/// A statement that later lines may annotate, and the node that bears its annotations.
#[derive(Clone, Copy)]
struct Target {
    triple: [TermId; 3],
    node: Option<TermId>,
}

struct Lowerer<'a, 's> {
    document: &'a HowlFile<'s>,
    names: Names<'a>,
    builder: Builder<'a>,
    /// What each predicate's text has meant since the last directive.
    predicates: HashMap<&'s str, TermId>,
    defaults: HashMap<TermId, TypeLine<'s>>,
    subject: Subject,
    /// The latest statement of each annotation depth. `None` stands for a faulty one.
    targets: Vec<Option<Target>>,
}

impl<'a, 's> Lowerer<'a, 's> {
    /// Takes on the types and the graph that hold at the offset `first`. Their own chunks report their faults.
    fn catch_up(&mut self, first: u32, label_files: &[&'a HowlFile<'s>]) {
        self.inherit_types(first, label_files);
        let document = self.document;
        if let Some(block) = document.directives_before(first, Kind::Graph).next_back() {
            self.builder.graph = self
                .names
                .of_block(document, block, Want::Any, &mut self.builder)
                .unwrap_or(vocab::DEFAULT_GRAPH);
        }
    }

    fn require(&mut self, found: Result<TermId, NameError>, span: Span) -> Option<TermId> {
        self.names.scope.require(found, span, &mut self.builder)
    }

    /// Notes that `name`, which fills `span`, stands for a term.
    fn record(&mut self, term: TermId, name: &str, span: Span) {
        let scope = self.names.scope;
        scope.record_name(term, name, span, Form::Label, &mut self.builder);
    }

    fn fault(&mut self, block: &Block, message: &str) {
        self.builder.report(Diagnostic::new(
            Code::Syntax,
            self.document.span(block.whole),
            message,
        ));
    }

    fn block(&mut self, block: &Block, later: &[Block]) {
        let document = self.document;
        match block.kind {
            Kind::Comment => {}
            Kind::Base | Kind::Prefix => self.predicates.clear(),
            Kind::Label => self.label_line(block),
            Kind::Type => match self.type_line(document, block) {
                Ok((predicate, default)) => _ = self.defaults.insert(predicate, default),
                Err(Some(finding)) => self.builder.report(*finding),
                Err(None) => {}
            },
            Kind::Graph if document.raw(block.name).is_empty() => {
                (self.builder.graph, self.subject) = (vocab::DEFAULT_GRAPH, Subject::Missing);
                self.targets.clear();
            }
            Kind::Graph => self.builder.graph = self.subject(block).unwrap_or(vocab::DEFAULT_GRAPH),
            Kind::Declare => self.declaration(block),
            Kind::SubjectOrLink if self.is_link(block) => self.statement(&document.as_link(block)),
            Kind::Subject | Kind::SubjectOrLink => self.subject_line(block, later),
            Kind::Literal | Kind::QuotedLiteral | Kind::Link | Kind::Expression => {
                self.statement(block);
            }
            Kind::Faulty => {
                self.targets.resize(usize::from(block.depth), None);
                self.targets.push(None);
                if matches!(self.subject, Subject::Missing) {
                    self.subject = Subject::Faulty;
                }
            }
        }
    }

    fn label_line(&mut self, block: &Block) {
        self.predicates.clear();
        let (name, span) = (self.document.name(block), self.document.span(block.name));
        let found = self.names.identifier(&name, span, &mut self.builder);
        if let Some(term) = self.require(found, span) {
            self.record(term, &name, span);
            let (scope, label) = (self.names.scope, self.document.span(block.value));
            scope.record(term, label, Form::Label, &mut self.builder);
        }
    }

    /// Whether a [`Kind::SubjectOrLink`] block is an annotation, or starts with a known predicate.
    fn is_link(&mut self, block: &Block) -> bool {
        if block.depth > 0 {
            return true;
        }
        let (names, link) = (self.names, self.document.as_link(block));
        let predicate = names.of_block(self.document, &link, Want::Predicate, &mut self.builder);
        predicate.is_ok()
    }

    /// Starts a subject, and warns if the `later` blocks say nothing about it.
    fn subject_line(&mut self, block: &Block, later: &[Block]) {
        let Some(subject) = self.subject(block) else {
            return;
        };
        // The empty block of a declared term is harmless, and is what `--fix` may leave.
        if !subject.is_builtin() && self.names.scope.kinds(subject).contains(Kinds::TYPED) {
            return;
        }

        let mut kinds = later.iter().map(|block| block.kind);
        let next = kinds.find(|&kind| kind != Kind::Comment && !kind.is_setting());
        if next.is_none_or(Kind::ends_subject) {
            let (name, span) = (self.document.name(block), self.document.span(block.name));
            let message = format!("nothing is said about `{}`", excerpt(&name));
            let finding = Diagnostic::new(Code::IgnoredText, span, message);
            self.builder
                .report(finding.label("a subject with no statement"));
        }
    }

    fn set_subject(&mut self, subject: Option<TermId>) -> Option<TermId> {
        self.subject = subject.map_or(Subject::Faulty, Subject::Known);
        self.targets.clear();
        subject
    }

    fn subject(&mut self, block: &Block) -> Option<TermId> {
        let (name, span) = (self.document.name(block), self.document.span(block.name));
        let found = self
            .names
            .of_block(self.document, block, Want::Any, &mut self.builder);
        match found {
            Ok(subject) => {
                self.record(subject, &name, span);
                self.set_subject(Some(subject))
            }
            Err(error) => {
                let help = self.help_for_subject(&name, &error, span);
                self.report_name(error, span, help);
                self.set_subject(None)
            }
        }
    }

    fn declaration(&mut self, block: &Block) {
        let document = self.document;
        let (name, at) = (document.name(block), document.span(block.name));
        let (found, span) = match Shape::of(&name) {
            _ if name.is_empty() => (
                self.names
                    .scope
                    .label(literal::split(&document.value(block)).0, Want::Any, at),
                document.span(block.value),
            ),
            Shape::Label => (self.names.scope.label(&name, Want::Any, at), at),
            _ => (self.names.identifier(&name, at, &mut self.builder), at),
        };
        let subject = self.require(found, span);
        if let Some(subject) = subject
            && !name.is_empty()
        {
            self.record(subject, &name, at);
        }
        let triple = self
            .set_subject(subject)
            .zip(self.literal(block, Some(vocab::LABEL)))
            .map(|(subject, label)| [subject, vocab::LABEL, label]);
        self.add(triple, block);
    }

    fn add(&mut self, triple: Option<[TermId; 3]>, block: &Block) {
        if let Some([subject, predicate, object]) = triple {
            self.builder
                .add(subject, predicate, object, self.document.span(block.whole));
        }
        self.targets
            .push(triple.map(|triple| Target { triple, node: None }));
    }

    fn statement(&mut self, block: &Block) {
        let depth = usize::from(block.depth);
        if depth > self.targets.len() {
            let missing = if self.targets.is_empty() {
                "a statement"
            } else {
                "an annotation with one arrow fewer"
            };
            self.fault(block, &format!("expected {missing} above this annotation"));
        }
        self.targets.resize(depth, None);
        let predicate = self.predicate(block);
        if let Some(predicate) = predicate {
            let document = self.document;
            self.record(
                predicate,
                document.raw(block.name),
                document.span(block.name),
            );
        }
        let object = match block.kind {
            Kind::Literal | Kind::QuotedLiteral => {
                self.check_continuations(block);
                self.literal(block, predicate)
            }
            _ => self.link(block, predicate),
        };
        let subject = match self.subject {
            Subject::Missing if depth == 0 => {
                self.fault(block, "expected a subject line above this statement");
                self.set_subject(None)
            }
            _ if predicate.is_none() || object.is_none() => None,
            _ if depth > 0 => self.annotation_node(block),
            Subject::Known(subject) => Some(subject),
            Subject::Missing | Subject::Faulty => None,
        };
        let triple = match (subject, predicate, object) {
            (Some(subject), Some(predicate), Some(object)) => Some([subject, predicate, object]),
            _ => None,
        };
        self.add(triple, block);
    }

    /// The one node that bears all the annotations of the latest target.
    fn annotation_node(&mut self, block: &Block) -> Option<TermId> {
        let target = self.targets.last_mut()?.as_mut()?;
        let [source, property, _] = target.triple;
        let class = annotation_class(block.depth.into(), self.names.scope.kinds(source), property);
        let mut encoder = Encoder::new(&mut self.builder, self.document.span(block.whole));
        Some(
            *target
                .node
                .get_or_insert_with(|| encoder.reification(target.triple, class)),
        )
    }

    fn predicate(&mut self, block: &Block) -> Option<TermId> {
        let (text, span) = (
            self.document.raw(block.name),
            self.document.span(block.name),
        );
        if let Some(&predicate) = self.predicates.get(text) {
            return Some(predicate);
        }
        let found = self
            .names
            .of_block(self.document, block, Want::Predicate, &mut self.builder);
        let is_0_3 = (text.ends_with(']') && text.contains(" ["))
            || text.contains(" LANGUAGE ")
            || text.contains(" TYPE ");
        let message = match found {
            Err(NameError::UnknownLabel(_)) if is_0_3 => VERSION_0_3,
            Ok(term) if !self.builder.is_iri(term) => "expected a predicate, found a blank node",
            _ => {
                return self
                    .require(found, span)
                    .inspect(|&predicate| _ = self.predicates.insert(text, predicate));
            }
        };
        self.builder
            .report(Diagnostic::new(Code::Syntax, span, message));
        None
    }
}

/// The type of the node that bears the annotations at `depth`. An annotation on the header is no axiom.
pub(super) fn annotation_class(depth: usize, source: Kinds, property: TermId) -> TermId {
    if depth > 1 || (property != vocab::TYPE && source.contains(Kinds::ONTOLOGY)) {
        vocab::ANNOTATION
    } else {
        vocab::AXIOM
    }
}
