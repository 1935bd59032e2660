//! Takes some of a graph's axioms out of it, each with every statement that spells it.

use foldhash::HashMap;

use super::decode::{is_assertion_predicate, is_constructor};
use super::rule::swrl_name;
use super::{Axiom, Decoder, EntityKind};
use crate::rdf::{Kinds, Statement, TermId, vocab};

/// What is taken or left as a whole: an axiom, the annotations of one, or a statement that is no OWL.
///
/// The annotations of an axiom have the `triple` of that axiom, so whatever judges by it gives both one fate.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Unit<'a> {
    pub(crate) triple: [TermId; 3],
    /// One of its statements.
    pub(crate) lead: &'a Statement,
    /// Whether all that is said of the subject of `lead` belongs to it.
    is_node: bool,
}

/// Any other statement is a part of one of these, or describes a blank node that one of these names.
pub(crate) fn units(decoder: Decoder<'_>) -> Vec<Unit<'_>> {
    let Decoder { terms, graph, .. } = decoder;
    let mut is_mentioned = vec![false; terms.len()];
    for statement in graph.statements() {
        if statement.predicate != vocab::ANNOTATED_SOURCE {
            is_mentioned[statement.object.index()] = true;
        }
    }

    let mut units = Vec::new();
    for about in graph.subjects() {
        let node = about[0].subject;
        if let Some(unit) = node_unit(decoder, about) {
            if followed(decoder, node).is_none() {
                units.push(unit);
            }
            continue;
        }
        let stands_alone = !terms.is_blank(node)
            || (!is_mentioned[node.index()] && decoder.is_anonymous_individual(node));
        for lead in about {
            if stands_alone || is_about_expression(decoder, lead.triple()) {
                units.push(Unit {
                    triple: lead.triple(),
                    lead,
                    is_node: false,
                });
            }
        }
    }
    units
}

/// The unit of a node that annotates a triple, or that is an axiom as a group of disjoint classes is.
fn node_unit<'a>(decoder: Decoder<'a>, about: &'a [Statement]) -> Option<Unit<'a>> {
    let first = about.first()?;
    let (triple, lead) = if let Some(triple) = reified(decoder, first.subject) {
        (triple, first)
    } else {
        let lead = about.iter().find(|statement| {
            decoder.is_main_triple_of_node(statement.triple())
                && decoder.axiom_of_triple(statement.triple()).is_some()
        })?;
        (lead.triple(), lead)
    };
    Some(Unit {
        triple,
        lead,
        is_node: true,
    })
}

/// The triple that a node annotates, by OWL's reification or by RDF's.
fn reified(decoder: Decoder<'_>, node: TermId) -> Option<[TermId; 3]> {
    let object = |predicate| decoder.graph.object(node, predicate);
    decoder.annotated_triple(node).or_else(|| {
        Some([
            object(vocab::SUBJECT)?,
            object(vocab::PREDICATE)?,
            object(vocab::OBJECT)?,
        ])
    })
}

/// If a node annotates a statement of another node that is only taken whole, that other node.
fn followed(decoder: Decoder<'_>, node: TermId) -> Option<TermId> {
    let triple @ [source, ..] = reified(decoder, node)?;
    let is_whole = if decoder.terms.is_blank(source) {
        !is_about_expression(decoder, triple)
    } else {
        reified(decoder, source).is_some()
    };
    is_whole.then_some(source)
}

/// Whether a triple with a blank subject is an axiom of its own, as `p some A ⊑ B` is.
fn is_about_expression(decoder: Decoder<'_>, triple: [TermId; 3]) -> bool {
    !decoder.is_main_triple_of_node(triple)
        && !matches!(
            decoder.axiom_of_triple(triple),
            None | Some(
                Axiom::PropertyAssertion(_)
                    | Axiom::ClassAssertion { .. }
                    | Axiom::SameIndividual(_)
                    | Axiom::DifferentIndividuals(_)
            )
        )
}

/// The statements of the units that have been taken.
pub(crate) struct Excerpt<'a> {
    decoder: Decoder<'a>,
    statements: Vec<&'a Statement>,
    /// By statement of the graph.
    is_taken: Vec<bool>,
    /// By term, whether it has been taken as a node.
    is_entered: Vec<bool>,
    /// For a node, those that annotate its statements.
    followers: HashMap<TermId, Vec<TermId>>,
}

impl<'a> Excerpt<'a> {
    pub(crate) fn new(decoder: Decoder<'a>) -> Self {
        let mut followers: HashMap<TermId, Vec<TermId>> = HashMap::default();
        for statement in decoder.graph.statements() {
            if matches!(
                statement.predicate,
                vocab::ANNOTATED_SOURCE | vocab::SUBJECT
            ) && let Some(source) = followed(decoder, statement.subject)
            {
                followers.entry(source).or_default().push(statement.subject);
            }
        }
        Self {
            decoder,
            statements: Vec::new(),
            is_taken: vec![false; decoder.graph.statements().len()],
            is_entered: vec![false; decoder.terms.len()],
            followers,
        }
    }

    /// In the order in which they were taken.
    pub(crate) fn statements(&self) -> &[&'a Statement] {
        &self.statements
    }

    pub(crate) fn take(&mut self, unit: Unit<'a>) {
        let Unit { lead, .. } = unit;
        let mut nodes = Vec::new();
        if unit.is_node || self.decoder.terms.is_blank(lead.subject) {
            nodes.push(lead.subject);
        } else if is_constructor(lead.predicate) {
            for part in self.decoder.frame(lead.triple()) {
                self.add(part, &mut nodes);
            }
        }
        self.add(lead, &mut nodes);

        while let Some(node) = nodes.pop() {
            if std::mem::replace(&mut self.is_entered[node.index()], true) {
                continue;
            }
            nodes.extend(self.followers.get(&node).into_iter().flatten());
            for statement in self.decoder.graph.about(node) {
                if !is_about_expression(self.decoder, statement.triple()) {
                    self.add(statement, &mut nodes);
                }
            }
        }
    }

    fn add(&mut self, statement: &'a Statement, nodes: &mut Vec<TermId>) {
        let Some(index) = self.decoder.graph.statements().element_offset(statement) else {
            return;
        };
        if !std::mem::replace(&mut self.is_taken[index], true) {
            self.statements.push(statement);
            if self.decoder.terms.is_blank(statement.object) {
                nodes.push(statement.object);
            }
        }
    }

    /// Takes the declaration of each term that is used so far. Without them, RDF may be read as other axioms.
    pub(crate) fn declare_used(&mut self) {
        let Decoder { terms, graph, .. } = self.decoder;
        let mut is_used = vec![false; terms.len()];
        for statement in &self.statements {
            for term in self.decoder.used_in(statement) {
                is_used[term.index()] = true;
            }
        }

        for statement in graph.with_predicate(vocab::TYPE) {
            let class = statement.object;
            let is_declaration = EntityKind::declared_by(class).is_some()
                || matches!(
                    class,
                    vocab::RDFS_CLASS | vocab::PROPERTY | vocab::ONTOLOGY_PROPERTY
                )
                || swrl_name(terms, class) == Some("Variable");
            if is_declaration && is_used[statement.subject.index()] {
                self.add(statement, &mut Vec::new());
            }
        }
    }
}

impl Decoder<'_> {
    /// The names that a statement uses as entities. The value of an annotation is a mere IRI, unless
    /// it is an annotation property, as OBO's subsets are.
    pub(crate) fn used_in(self, statement: &Statement) -> impl Iterator<Item = TermId> {
        let [subject, predicate, object] = statement.triple();
        let is_mention = match predicate {
            vocab::ANNOTATED_TARGET | vocab::IMPORTS | vocab::VERSION_IRI => true,
            _ if self.terms.is_blank(subject) && swrl_name(self.terms, predicate).is_some() => {
                false
            }
            _ => {
                is_assertion_predicate(predicate)
                    && !self.kinds.is(predicate, Kinds::OBJECT_PROPERTY)
            }
        };
        let value = if is_mention && !self.kinds.is(object, Kinds::ANNOTATION_PROPERTY) {
            None
        } else {
            Some(object)
        };
        let used = [
            Some(subject),
            Some(predicate),
            value,
            self.terms.datatype(object),
        ];
        used.into_iter()
            .flatten()
            .filter(move |&term| self.terms.is_iri(term))
    }
}
