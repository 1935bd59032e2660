//! Finds the blank nodes that HOWL can fold into other lines: expressions, and the nodes that bear annotations.

use foldhash::{HashMap, HashSet};

use super::spelling::Spelling;
use crate::owl::{self, Decoder};
use crate::rdf::{Layout, Statement, TermId, vocab};
use crate::syntax::howl::lower::{annotation_class, sort_of_object};
use crate::syntax::manchester::{self, Setting};

/// Annotations nested deeper than this stay blank node subjects.
const DEPTH: usize = 16;
/// An annotation node has a type, a source, a property and a target before it says anything.
const FRAME_STATEMENTS: usize = 4;

#[derive(Default)]
pub(super) struct Folding {
    folded: HashSet<TermId>,
    /// The nodes that annotate each statement, by its key, in writing order.
    annotation_nodes: HashMap<[TermId; 4], Vec<TermId>>,
}

impl Folding {
    pub(super) fn new(layout: &Layout<'_>, spelling: &Spelling<'_>) -> Self {
        let mut folding = Self::default();
        folding.fold_annotations(layout);
        let annotation_nodes = folding.folded.clone();
        let is_label = |text: &str| spelling.is_label(text);
        for statement in layout
            .graph
            .statements()
            .iter()
            .filter(|statement| layout.terms.is_blank(statement.object))
        {
            // Each annotation node uses the object once more. A second node would repeat the line, and so the expression.
            let nodes = folding.annotation_nodes(statement).len();
            if nodes > 1 || usize::from(layout.uses(statement.object)) != 1 + nodes {
                continue;
            }
            let setting = Setting {
                layout,
                graph: statement.graph,
                kinds: &layout.kinds,
                is_label: &is_label,
                is_beside: |_| false,
            };
            let sort = if annotation_nodes.contains(&statement.subject) {
                None
            } else {
                sort_of_object(layout.kinds.of(statement.subject), statement.predicate)
            };
            let expression = match statement.predicate {
                vocab::PROPERTY_CHAIN_AXIOM => {
                    manchester::exact_chain_nodes(setting, statement.object)
                }
                _ => manchester::exact_nodes(setting, statement.object, sort),
            };
            folding.folded.extend(expression.into_iter().flatten());
        }
        folding
    }

    pub(super) fn is_folded(&self, term: TermId) -> bool {
        self.folded.contains(&term)
    }

    pub(super) fn annotation_nodes(&self, statement: &Statement) -> &[TermId] {
        self.annotation_nodes
            .get(&statement.key())
            .map_or(&[], Vec::as_slice)
    }

    fn fold_annotations(&mut self, layout: &Layout<'_>) {
        let mut by_source: HashMap<TermId, Vec<TermId>> = HashMap::default();
        for statement in layout.graph.with_predicate(vocab::ANNOTATED_SOURCE) {
            by_source
                .entry(statement.object)
                .or_default()
                .push(statement.subject);
        }
        for &node in by_source.values().flatten() {
            let mut found = Vec::new();
            if gather(layout, &by_source, node, 1, &mut found).is_some() {
                for (key, node) in found {
                    self.folded.insert(node);
                    self.annotation_nodes.entry(key).or_default().push(node);
                }
            }
        }
        self.annotation_nodes
            .values_mut()
            .for_each(|nodes| nodes.sort_by(|&a, &b| layout.compare(a, b)));
    }
}

/// Succeeds if `>` lines at `depth` would make just this node and those that annotate it.
fn gather(
    layout: &Layout<'_>,
    by_source: &HashMap<TermId, Vec<TermId>>,
    node: TermId,
    depth: usize,
    found: &mut Vec<([TermId; 4], TermId)>,
) -> Option<()> {
    let about = layout.graph.about(node);
    let [source, property, target] = Decoder::from(layout).annotated_triple(node)?;
    let key = [source, property, target, about.first()?.graph];
    let stated = layout.graph.about(source);
    let annotated = &stated[stated.binary_search_by_key(&key, Statement::key).ok()?];
    let nested = by_source.get(&node).map_or(&[][..], Vec::as_slice);
    let fits = layout.terms.is_blank(node)
        && depth <= DEPTH
        && (depth == 1 || owl::is_annotation(annotated))
        && about.len() > FRAME_STATEMENTS
        && about.iter().all(|statement| statement.graph == key[3])
        && layout.graph.object(node, vocab::TYPE)
            == Some(annotation_class(depth, layout.kinds.of(source), property))
        && usize::from(layout.uses(node)) == nested.len()
        && layout.uses(node) < u8::MAX;
    if !fits {
        return None;
    }

    found.push((key, node));
    nested
        .iter()
        .try_for_each(|&inner| gather(layout, by_source, inner, depth + 1, found))
}
