//! Collects statements. Each parallel task fills a [`Builder`] over the terms known so far, and the
//! [`Store`] takes in the results in a fixed order.

use foldhash::HashSet;
use rayon::prelude::*;

use super::terms::{Tag, conventional_case};
use super::{Form, LEAST_SHARED, Occurrence, Statement, TermId, Terms, vocab};
use crate::diagnostic::Diagnostic;
use crate::source::{FileId, Span};

/// No syntax takes much less for a statement, or for a new term.
const BYTES_PER_STATEMENT: usize = 24;
const BYTES_PER_TERM: usize = 64;

/// Ties a statement that comes from inheritance or nesting to the place where the rule was written.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Origin {
    pub(crate) statement: Statement,
    pub(crate) rule: Span,
}

#[derive(Clone, Debug)]
pub(crate) struct Store {
    pub(crate) terms: Terms,
    pub(crate) statements: Vec<Statement>,
    pub(crate) origins: Vec<Origin>,
    /// See [`Builder::imply`].
    pub(crate) implied: Vec<Statement>,
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// Those of the files that borrow names, on request.
    pub(crate) occurrences: Vec<Occurrence>,
}

impl Store {
    pub(crate) fn new(terms: Terms) -> Self {
        Self {
            terms,
            statements: Vec::new(),
            origins: Vec::new(),
            implied: Vec::new(),
            diagnostics: Vec::new(),
            occurrences: Vec::new(),
        }
    }

    /// The order of the parts decides the ids of their new terms.
    pub(crate) fn absorb(&mut self, parts: Vec<Lowered>) {
        self.terms
            .reserve(&parts.iter().map(|part| &part.0.terms).collect::<Vec<_>>());
        let mut to_come: usize = parts.iter().map(|part| part.0.statements.len()).sum();
        for Lowered(part) in parts {
            to_come -= part.statements.len();
            self.absorb_one(part);
            self.statements.reserve(to_come);
        }
    }

    fn absorb_one(&mut self, mut part: Self) {
        let moved = self.terms.absorb(part.terms);
        let occurrences = part.occurrences.into_iter();
        self.occurrences.extend(occurrences.map(|one| Occurrence {
            term: moved(one.term),
            ..one
        }));
        let moved = |statement: Statement| Statement {
            subject: moved(statement.subject),
            predicate: moved(statement.predicate),
            object: moved(statement.object),
            graph: moved(statement.graph),
            span: statement.span,
        };
        if self.statements.capacity() == 0 {
            let statements = part.statements.par_iter_mut().with_min_len(LEAST_SHARED);
            statements.for_each(|statement| *statement = moved(*statement));
            self.statements = part.statements;
        } else {
            let statements = part.statements.into_par_iter().with_min_len(LEAST_SHARED);
            self.statements.par_extend(statements.map(moved));
        }
        self.origins
            .extend(part.origins.iter().map(|origin| Origin {
                statement: moved(origin.statement),
                rule: origin.rule,
            }));
        self.implied.extend(part.implied.into_iter().map(moved));
        self.diagnostics.extend(part.diagnostics);
    }
}

/// A finished [`Builder`].
#[derive(Clone, Debug)]
pub(crate) struct Lowered(Store);

/// How much a [`Builder`] held at some time.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Checkpoint {
    statements: usize,
    implied: usize,
    diagnostics: usize,
}

#[derive(Debug)]
pub(crate) struct Builder<'t> {
    base: &'t Terms,
    own: Store,
    scratch: String,
    /// The terms and classes of `own.implied`.
    implied: HashSet<[TermId; 2]>,
    /// The graph that new statements go to.
    pub(crate) graph: TermId,
}

impl<'t> Builder<'t> {
    pub(crate) fn new(base: &'t Terms) -> Self {
        Self {
            base,
            own: Store::new(base.extension()),
            scratch: String::new(),
            implied: HashSet::default(),
            graph: vocab::DEFAULT_GRAPH,
        }
    }

    /// Makes room for about this many statements.
    pub(crate) fn expect(&mut self, statements: usize) {
        self.own.statements.reserve(statements);
    }

    /// Makes room for all that a text of this length is likely to say. Memory that is never written
    /// costs nothing, whereas a list that grows leaves its old copies behind.
    pub(crate) fn expect_text(&mut self, bytes: usize) {
        self.expect(bytes / BYTES_PER_STATEMENT);
        self.own.terms.expect(bytes / BYTES_PER_TERM, bytes / 2);
    }

    pub(crate) fn finish(self) -> Lowered {
        Lowered(self.own)
    }

    fn intern(&mut self, text: &str, tag: Tag) -> TermId {
        let hash = Terms::hash(text, tag);
        self.base
            .find(text, tag, hash)
            .unwrap_or_else(|| self.own.terms.intern(text, tag, hash))
    }

    fn intern_built(&mut self, tag: Tag, build: impl FnOnce(&mut String)) -> TermId {
        let mut text = std::mem::take(&mut self.scratch);
        text.clear();
        build(&mut text);
        let id = self.intern(&text, tag);
        self.scratch = text;
        id
    }

    /// The next id. A term with a smaller one has been seen before.
    pub(crate) fn next_id(&self) -> TermId {
        TermId::new(self.own.terms.len())
    }

    pub(crate) fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            statements: self.own.statements.len(),
            implied: self.own.implied.len(),
            diagnostics: self.own.diagnostics.len(),
        }
    }

    /// Forgets the statements since `checkpoint`, and keeps the findings.
    pub(crate) fn drop_statements(&mut self, checkpoint: Checkpoint) {
        self.own.statements.truncate(checkpoint.statements);
    }

    /// Forgets the statements and findings since `checkpoint`.
    pub(crate) fn roll_back(&mut self, checkpoint: Checkpoint) {
        self.drop_statements(checkpoint);
        self.own.diagnostics.truncate(checkpoint.diagnostics);
    }

    /// Gives other spans to the statements and findings since `checkpoint`.
    pub(crate) fn move_spans(&mut self, checkpoint: Checkpoint, moved: impl Fn(Span) -> Span) {
        let statements = &mut self.own.statements[checkpoint.statements..];
        let implied = &mut self.own.implied[checkpoint.implied..];
        for statement in statements.iter_mut().chain(implied) {
            statement.span = moved(statement.span);
        }
        for finding in &mut self.own.diagnostics[checkpoint.diagnostics..] {
            finding.span = moved(finding.span);
            for related in &mut finding.related {
                related.span = moved(related.span);
            }
        }
    }

    /// `iri` must be absolute and valid.
    pub(crate) fn iri(&mut self, iri: &str) -> TermId {
        self.intern(iri, Tag::IRI)
    }

    /// Like [`Self::iri`], where `is_valid` is asked only about an IRI that is new.
    pub(crate) fn iri_if(&mut self, iri: &str, is_valid: impl FnOnce() -> bool) -> Option<TermId> {
        let hash = Terms::hash(iri, Tag::IRI);
        let known = self.base.find(iri, Tag::IRI, hash);
        let known = known.or_else(|| self.own.terms.find(iri, Tag::IRI, hash));
        if known.is_none() && is_valid() {
            return Some(self.own.terms.intern(iri, Tag::IRI, hash));
        }
        known
    }

    pub(crate) fn iri_in(&mut self, namespace: &str, local: &str) -> TermId {
        self.intern_built(Tag::IRI, |text| text.extend([namespace, local]))
    }

    pub(crate) fn blank(&mut self) -> TermId {
        self.own.terms.fresh_blank()
    }

    /// Blank node labels are private to their file.
    pub(crate) fn named_blank(&mut self, file: FileId, label: &str) -> TermId {
        // The file's number is spelt backwards in letters, which is quicker than formatting it.
        let digits = std::iter::successors(Some(file.index()), |rest| {
            Some(rest / 16).filter(|&rest| rest > 0)
        });
        self.intern_built(Tag::BLANK, |text| {
            text.extend(digits.map(|rest| char::from(b"abcdefghijklmnop"[rest % 16])));
            text.extend([":", label]);
        })
    }

    pub(crate) fn plain(&mut self, text: &str) -> TermId {
        self.typed(text, vocab::STRING)
    }

    pub(crate) fn typed(&mut self, text: &str, datatype: TermId) -> TermId {
        self.intern(text, Tag::literal(datatype))
    }

    pub(crate) fn tagged(&mut self, text: &str, language: &str) -> TermId {
        let language = self.intern(&conventional_case(language), Tag::LANGUAGE);
        self.intern(text, Tag::literal(language))
    }

    fn table_of(&self, id: TermId) -> &Terms {
        if id.index() < self.base.len() {
            self.base
        } else {
            &self.own.terms
        }
    }

    /// An IRI in full, or a literal without its suffix.
    pub(crate) fn text(&self, id: TermId) -> &str {
        self.table_of(id).text(id)
    }

    pub(crate) fn is_iri(&self, id: TermId) -> bool {
        self.table_of(id).is_iri(id)
    }

    pub(crate) fn is_literal(&self, id: TermId) -> bool {
        self.table_of(id).is_literal(id)
    }

    pub(crate) fn add(&mut self, subject: TermId, predicate: TermId, object: TermId, span: Span) {
        self.own.statements.push(Statement {
            subject,
            predicate,
            object,
            graph: self.graph,
            span,
        });
    }

    /// Adds a statement that a rule written at `rule` makes for the line at `span`.
    pub(crate) fn add_derived(
        &mut self,
        [subject, predicate, object]: [TermId; 3],
        span: Span,
        rule: Span,
    ) {
        let statement = Statement {
            subject,
            predicate,
            object,
            graph: self.graph,
            span,
        };
        self.own.statements.push(statement);
        self.own.origins.push(Origin { statement, rule });
    }

    /// Notes that the syntax shows the kind of a term, as `DataPropertyAssertion(:age …)` does, where the
    /// statements will not. That is no declaration, but stands in for a missing one: see [`Ontology::implied`].
    ///
    /// [`Ontology::implied`]: super::Ontology::implied
    pub(crate) fn imply(&mut self, term: TermId, class: TermId, span: Span) {
        if !term.is_builtin() && self.implied.insert([term, class]) {
            self.own.implied.push(Statement {
                subject: term,
                predicate: vocab::TYPE,
                object: class,
                graph: vocab::DEFAULT_GRAPH,
                span,
            });
        }
    }

    /// A new blank node with these predicates and objects.
    pub(crate) fn node(&mut self, pairs: &[(TermId, TermId)], span: Span) -> TermId {
        let node = self.blank();
        for &(predicate, object) in pairs {
            self.add(node, predicate, object, span);
        }
        node
    }

    /// The head of a new RDF list.
    pub(crate) fn list(&mut self, members: &[TermId], span: Span) -> TermId {
        members.iter().rev().fold(vocab::NIL, |rest, &member| {
            self.node(&[(vocab::FIRST, member), (vocab::REST, rest)], span)
        })
    }

    pub(crate) fn record(&mut self, term: TermId, span: Span, form: Form) {
        self.own.occurrences.push(Occurrence {
            term,
            span,
            form,
            object_of: None,
        });
    }

    pub(crate) fn has_findings(&self) -> bool {
        !self.own.diagnostics.is_empty()
    }

    pub(crate) fn report(&mut self, diagnostic: Diagnostic) {
        self.own.diagnostics.push(diagnostic);
    }
}
