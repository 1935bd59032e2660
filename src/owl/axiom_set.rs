//! Cuts a whole graph into what an OWL document holds, a header and annotated axioms, and the
//! statements that are left over.

use foldhash::{HashMap, HashSet};

use super::decode::is_assertion_predicate;
use super::grammar::is_owl;
use super::header::{declares_ontology, headers};
use super::{Annotation, Axiom, Construct, Decoder, EntityKind, Fingerprint, Header, Identity};
use crate::limits;
use crate::rdf::{Statement, TermId, vocab};
use crate::source::Span;

/// An axiom as a graph states it.
#[derive(Debug)]
pub(crate) struct Stated {
    pub(crate) axiom: Axiom,
    pub(crate) annotations: Vec<Annotation>,
    /// Its main triple, from which [`Decoder::parts`] gives its other statements.
    pub(crate) triple: [TermId; 3],
    pub(crate) span: Span,
}

#[derive(Debug)]
pub(crate) struct AxiomSet<'a> {
    pub(crate) header: Header,
    /// Each is OWL all the way down. They are in no useful order, and one may come twice. One that
    /// has annotations does not come without them too, since RDF cannot tell whether it was stated so.
    pub(crate) axioms: Vec<Stated>,
    /// The statements that neither the header nor an axiom would give back.
    pub(crate) rest: Vec<&'a Statement>,
}

impl<'a> AxiomSet<'a> {
    pub(crate) fn of(decoder: Decoder<'a>) -> Self {
        let statements = decoder.graph.statements();
        let mut cutter = Cutter::new(decoder);

        // The statements that annotate must be taken first, since they look like assertions.
        let header = cutter.header();
        for statement in statements {
            if statement.predicate == vocab::ANNOTATED_SOURCE {
                cutter.annotated_axiom(statement);
            } else if cutter.makes_axiom_node(statement) {
                cutter.axiom_node(statement);
            }
        }
        for (index, statement) in statements.iter().enumerate() {
            if !cutter.is_taken[index] && !cutter.makes_axiom_node(statement) {
                cutter.plain_axiom(statement);
            }
        }

        let flags = statements.iter().zip(&cutter.is_taken);
        let rest: Vec<&Statement> = flags
            .filter(|(_, is_taken)| !**is_taken)
            .map(|(statement, _)| statement)
            .collect();
        let mut axioms = cutter.axioms;
        axioms.extend(
            rest.iter()
                .filter_map(|statement| rdfs_class(decoder, statement)),
        );
        Self {
            header,
            axioms,
            rest,
        }
    }
}

/// OWL has no `rdfs:Class`. The nearest that it can say is written, and the statement is still left over.
fn rdfs_class(decoder: Decoder<'_>, statement: &Statement) -> Option<Stated> {
    let [class, vocab::TYPE, vocab::RDFS_CLASS] = statement.triple() else {
        return None;
    };
    if !decoder.terms.is_iri(class) {
        return None;
    }
    Some(Stated {
        axiom: Axiom::Declaration(EntityKind::Class, class),
        annotations: Vec::new(),
        triple: statement.triple(),
        span: statement.span,
    })
}

struct Cutter<'a> {
    decoder: Decoder<'a>,
    identity: Identity<'a>,
    axioms: Vec<Stated>,
    /// For each statement of the graph, whether the header or an axiom gives it back.
    is_taken: Vec<bool>,
    /// The nodes that annotate each triple.
    annotators: HashMap<[TermId; 3], Vec<TermId>>,
    /// The axioms that have come with annotations.
    annotated: HashSet<Fingerprint>,
    header: Option<TermId>,
}

impl<'a> Cutter<'a> {
    fn new(decoder: Decoder<'a>) -> Self {
        let header = choose_header(decoder);
        let mut annotators: HashMap<[TermId; 3], Vec<TermId>> = HashMap::default();
        for statement in decoder.graph.with_predicate(vocab::ANNOTATED_SOURCE) {
            // Those of an axiom's own triple are met from the node, and need no index.
            let source = statement.object;
            if (decoder.terms.is_blank(source) || Some(source) == header)
                && let Some(triple) = decoder.annotated_triple(statement.subject)
            {
                annotators
                    .entry(triple)
                    .or_default()
                    .push(statement.subject);
            }
        }
        Self {
            decoder,
            identity: Identity::within(decoder),
            axioms: Vec::new(),
            is_taken: vec![false; decoder.graph.statements().len()],
            annotators,
            annotated: HashSet::default(),
            header,
        }
    }

    fn take(&mut self, statements: impl IntoIterator<Item = &'a Statement>) {
        for statement in statements {
            if let Some(index) = self.decoder.graph.statements().element_offset(statement) {
                self.is_taken[index] = true;
            }
        }
    }

    fn is_taken(&self, statement: &Statement) -> bool {
        let index = self.decoder.graph.statements().element_offset(statement);
        index.is_some_and(|index| self.is_taken[index])
    }

    fn header(&mut self) -> Header {
        let Decoder { terms, graph, .. } = self.decoder;
        let Some(node) = self.header else {
            return Header::default();
        };
        let mut header = Header::default();
        self.take(graph.find([node, vocab::TYPE, vocab::ONTOLOGY]));

        if terms.is_iri(node) {
            header.iri = Some(node);
            let versions = graph.matching(node, vocab::VERSION_IRI).iter();
            let versions = versions.filter(|version| terms.is_iri(version.object));
            let version = versions.max_by_key(|version| terms.text(version.object));
            header.version = version.map(|version| version.object);
            self.take(version);
        }
        for import in graph.matching(node, vocab::IMPORTS) {
            if terms.is_iri(import.object) {
                header.imports.push(import.object);
                self.take([import]);
            }
        }
        header.annotations = self.annotations(node, 0);
        header
    }

    /// Takes the annotations that stand on a node, each with those that annotate it in turn.
    fn annotations(&mut self, node: TermId, depth: usize) -> Vec<Annotation> {
        let Decoder { terms, graph, .. } = self.decoder;
        let mut annotations = Vec::new();
        for statement in graph.about(node) {
            let value = statement.object;
            let is_value = !terms.is_blank(value) || self.decoder.is_anonymous_individual(value);
            if !is_assertion_predicate(statement.predicate) || !is_value || self.is_taken(statement)
            {
                continue;
            }
            self.take([statement]);

            let annotation = |annotations| Annotation {
                property: statement.predicate,
                value,
                annotations,
                span: statement.span,
            };
            let annotators = self
                .annotators
                .remove(&statement.triple())
                .unwrap_or_default();
            if annotators.is_empty() || depth + 2 >= limits::NESTING {
                annotations.push(annotation(Vec::new()));
                continue;
            }
            for annotator in annotators {
                self.take_frame(annotator, self.decoder.reification(annotator));
                annotations.push(annotation(self.annotations(annotator, depth + 1)));
            }
        }
        annotations
    }

    /// An axiom has no name in OWL. If its node has one, the node's type is left over to show that loss.
    fn take_frame(&mut self, node: TermId, frame: Vec<&'a Statement>) {
        let has_name = self.decoder.terms.is_iri(node);
        let is_lost = |statement: &Statement| {
            has_name && statement.subject == node && statement.predicate == vocab::TYPE
        };
        self.take(frame.into_iter().filter(|statement| !is_lost(statement)));
    }

    /// The axiom of a main triple, if it is OWL all the way down.
    fn decode(&self, triple: [TermId; 3]) -> Option<Axiom> {
        let axiom = self.decoder.axiom_of_triple(triple)?;
        is_owl(self.decoder, &Construct::of_axiom(self.decoder, &axiom)).then_some(axiom)
    }

    /// Whether this is the main statement of an axiom that has a node of its own to bear annotations.
    fn makes_axiom_node(&self, statement: &Statement) -> bool {
        self.decoder.is_main_triple_of_node(statement.triple())
    }

    fn axiom_node(&mut self, statement: &'a Statement) {
        let triple = statement.triple();
        let Some(axiom) = self.decode(triple) else {
            return;
        };
        let mut frame = self.decoder.parts(triple);
        frame.push(statement);
        self.take_frame(statement.subject, frame);

        let annotations = self.annotations(statement.subject, 0);
        self.axioms.push(Stated {
            axiom,
            annotations,
            triple,
            span: statement.span,
        });
    }

    /// `source` is the `owl:annotatedSource` of a node.
    fn annotated_axiom(&mut self, source: &'a Statement) {
        let node = source.subject;
        let Some(triple) = self.decoder.annotated_triple(node) else {
            return;
        };
        if self.is_taken(source) || self.decoder.is_main_triple_of_node(triple) {
            return;
        }
        let Some(axiom) = self.decode(triple) else {
            return;
        };
        self.take_frame(node, self.decoder.reification(node));
        self.take(self.decoder.parts(triple));

        self.annotated.insert(self.identity.of_axiom(&axiom));
        let annotations = self.annotations(node, 0);
        self.axioms.push(Stated {
            axiom,
            annotations,
            triple,
            span: source.span,
        });
    }

    fn plain_axiom(&mut self, statement: &'a Statement) {
        let triple = statement.triple();
        let Some(axiom) = self.decode(triple) else {
            return;
        };
        self.take([statement]);
        if !matches!(axiom, Axiom::PropertyAssertion(_)) {
            self.take(self.decoder.parts(triple));
        }

        if self.annotated.is_empty() || !self.annotated.contains(&self.identity.of_axiom(&axiom)) {
            self.axioms.push(Stated {
                axiom,
                annotations: Vec::new(),
                triple,
                span: statement.span,
            });
        }
    }
}

/// Of several headers, the one that most is said about.
fn choose_header(Decoder { terms, graph, .. }: Decoder<'_>) -> Option<TermId> {
    let mut relevant: Vec<&Statement> = Vec::new();
    for about in graph.subjects() {
        let is_ontology = about.iter().any(declares_ontology);
        let is_relevant = |one: &&Statement| is_ontology || one.predicate == vocab::IMPORTS;
        relevant.extend(about.iter().filter(is_relevant));
    }
    headers(&relevant, terms)
        .into_iter()
        .map(|header| header.subject)
        .min_by_key(|&node| (std::cmp::Reverse(graph.about(node).len()), terms.text(node)))
}
