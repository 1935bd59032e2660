//! Cuts a graph into the entries that are compared: its axioms, their annotations, and the
//! statements that are no axioms.

use foldhash::HashSet;

use crate::owl::{self, Decoder, Fingerprint, Identity};
use crate::rdf::{Layout, Statement, TermId, vocab};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry<'a> {
    pub(crate) fingerprint: Fingerprint,
    /// The main statement, or the first about the node.
    pub(crate) statement: &'a Statement,
    pub(crate) shape: Shape,
}

impl Entry<'_> {
    /// The triple that it states, or that it annotates.
    pub(crate) fn triple(&self) -> [TermId; 3] {
        match self.shape {
            Shape::Annotations { triple, .. } => triple,
            _ => self.statement.triple(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// One statement, with the expressions and other blank nodes within it. Most are axioms.
    Statement,
    /// An axiom that is a blank node, with its annotations: a group, a negative assertion or a rule.
    AxiomNode,
    /// The annotations that a blank node gives a triple.
    Annotations {
        triple: [TermId; 3],
        /// That of the entry which is the bare triple.
        target: Fingerprint,
    },
    /// All that is said about a blank node that no other entry holds.
    Node,
}

/// The statements about blank nodes that only spell an expression or an axiom.
struct Spelling {
    statements: HashSet<[TermId; 4]>,
    subjects: HashSet<TermId>,
}

impl Spelling {
    fn of(decoder: Decoder<'_>) -> Self {
        let mut parts: Vec<&Statement> = Vec::new();
        for about in decoder.graph.subjects() {
            let node = about[0].subject;
            parts.extend(decoder.statements_of_expression(node));
            if let Some(triple) = decoder.annotated_triple(node) {
                parts.extend(decoder.frame(triple));
            }
            for statement in about
                .iter()
                .filter(|statement| statement.predicate.is_builtin())
            {
                parts.extend(decoder.frame(statement.triple()));
            }
        }
        parts.retain(|part| decoder.terms.is_blank(part.subject));
        Self {
            statements: parts.iter().map(|part| part.key()).collect(),
            subjects: parts.iter().map(|part| part.subject).collect(),
        }
    }

    fn has(&self, statement: &Statement) -> bool {
        self.statements.contains(&statement.key())
    }
}

/// Each entry once.
pub(crate) fn entries<'a>(layout: &'a Layout<'a>) -> Vec<Entry<'a>> {
    let mut cutter = Cutter {
        layout,
        spelling: Spelling::of(layout.into()),
        identity: Identity::portable(layout),
        entries: Vec::new(),
    };
    let mut loose = Vec::new();
    // In the layout's order, since the fingerprints of a cycle depend on where it is entered.
    for &block in layout.blocks() {
        let mut current = None;
        layout.for_each_statement(block, &mut |statement| {
            if layout.terms.is_iri(statement.subject) {
                cutter.add_statement(statement);
            } else if current.replace(statement.subject) != Some(statement.subject)
                && !cutter.add_blank(statement)
            {
                loose.push(statement);
            }
        });
    }

    // A node is no entry of its own if another has taken it in. Those that nothing uses come first.
    loose.retain(|statement| !layout.is_inline(statement.subject));
    loose.sort_by_key(|statement| layout.uses(statement.subject) > 0);
    for statement in loose {
        if !cutter.identity.covers(statement.subject) {
            let fingerprint = cutter.identity.of_term(statement.subject);
            cutter.add(fingerprint, statement, Shape::Node);
        }
    }

    let mut entries = cutter.entries;
    let mut seen = HashSet::default();
    entries.retain(|entry| seen.insert(entry.fingerprint));
    entries
}

struct Cutter<'a> {
    layout: &'a Layout<'a>,
    spelling: Spelling,
    identity: Identity<'a>,
    entries: Vec<Entry<'a>>,
}

impl<'a> Cutter<'a> {
    fn add(&mut self, content: Fingerprint, statement: &'a Statement, shape: Shape) {
        let fingerprint = content.then(&[self.identity.of_term(statement.graph)]);
        self.entries.push(Entry {
            fingerprint,
            statement,
            shape,
        });
    }

    fn add_statement(&mut self, statement: &'a Statement) {
        let fingerprint = self.identity.of_triple(statement.triple());
        self.add(fingerprint, statement, Shape::Statement);
    }

    /// Adds the entries that the blank subject of `first` heads. It says whether that settles the node.
    fn add_blank(&mut self, first: &'a Statement) -> bool {
        let decoder = Decoder::from(self.layout);
        let node = first.subject;
        let mut said: Vec<&Statement> = decoder.graph.about(node).iter().collect();
        said.retain(|statement| !self.spelling.has(statement));

        if let Some(triple) = decoder.annotated_triple(node) {
            let is_frame_type = |statement: &Statement| {
                statement.predicate == vocab::TYPE
                    && matches!(statement.object, vocab::AXIOM | vocab::ANNOTATION)
            };
            said.retain(|said| {
                owl::is_annotation(said) || (said.predicate == vocab::TYPE && !is_frame_type(said))
            });
            let annotations = self.identity.of_description(said.into_iter());
            let bare = self.identity.of_triple(triple);
            let target = bare.then(&[self.identity.of_term(first.graph)]);
            let shape = Shape::Annotations { triple, target };
            self.add(bare.then(&[annotations]), first, shape);
            return true;
        }

        let is_main = |statement: &&Statement| {
            decoder.is_main_triple_of_node(statement.triple())
                && decoder.axiom_of_triple(statement.triple()).is_some()
        };
        if let Some(place) = said.iter().position(is_main) {
            let main = said.remove(place);
            let mut fingerprint = self.identity.of_triple(main.triple());
            if !said.is_empty() {
                fingerprint = fingerprint.then(&[self.identity.of_description(said.into_iter())]);
            }
            self.add(fingerprint, main, Shape::AxiomNode);
            return true;
        }

        if !self.spelling.subjects.contains(&node) {
            return false;
        }
        for statement in said {
            self.add_statement(statement);
        }
        // A list cell or an atom is always within its axiom. An expression may be within none.
        decoder.expression(node).is_none()
    }
}
