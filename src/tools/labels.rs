//! `hootc labels`: the terms that a label file should name.

use foldhash::{HashMap, HashSet};

use crate::compile::Analysis;
use crate::owl::EntityKind;
use crate::rdf::{TermId, vocab};
use crate::source::Role;
use crate::syntax::LabelledTerm;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Selection {
    /// The terms that the sources declare or label, and no import does.
    Own,
    /// The terms of the imports that the sources use.
    Used,
}

#[derive(Debug)]
pub(crate) struct Labels<'a> {
    /// By IRI.
    pub(crate) terms: Vec<LabelledTerm<'a>>,
    /// The labels that were left out because several of the terms have them.
    pub(crate) shared: Vec<&'a str>,
}

pub(crate) fn labels(analysis: &Analysis, selection: Selection) -> Labels<'_> {
    let (ontology, naming) = (&analysis.ontology, analysis.naming().for_messages());
    let mut terms: Vec<LabelledTerm<'_>> = Vec::new();
    for term in selected(analysis, selection) {
        let types = ontology.graph.objects(term, vocab::TYPE);
        let mut kinds: Vec<&str> = types
            .filter(|&class| EntityKind::declared_by(class).is_some())
            .map(|class| ontology.terms.text(class))
            .collect();
        kinds.sort_unstable();
        kinds.dedup();
        terms.push(LabelledTerm {
            iri: ontology.terms.text(term),
            label: naming.label(term),
            kinds,
        });
    }
    terms.sort_by_key(|term| term.iri);

    // Of two `LABEL` lines for one label the later would win, and nobody would be told.
    let mut counts: HashMap<&str, usize> = HashMap::default();
    for label in terms.iter().filter_map(|term| term.label) {
        *counts.entry(label).or_default() += 1;
    }
    for term in &mut terms {
        term.label = term.label.filter(|label| counts[label] == 1);
    }
    terms.retain(|term| term.label.is_some() || !term.kinds.is_empty());

    counts.retain(|_, count| *count > 1);
    let mut shared: Vec<&str> = counts.into_keys().collect();
    shared.sort_unstable();
    Labels { terms, shared }
}

fn selected(analysis: &Analysis, selection: Selection) -> HashSet<TermId> {
    let (terms, sources) = (&analysis.ontology.terms, &analysis.workspace.sources);
    let [mut own, mut used, mut imported] = [(); 3].map(|()| HashSet::default());
    for statement in analysis.ontology.as_written() {
        let introduces =
            statement.predicate == vocab::TYPE || analysis.gives_labels(statement.predicate);
        let role = sources.role(statement.span);
        if role == Role::Source {
            used.extend(statement.triple());
            used.extend(terms.datatype(statement.object));
        }
        match role {
            Role::Source if introduces => _ = own.insert(statement.subject),
            Role::Import if introduces => _ = imported.insert(statement.subject),
            _ => {}
        }
    }

    let mut selected = match selection {
        Selection::Own => &own - &imported,
        Selection::Used => &used & &imported,
    };
    selected.retain(|&term| terms.is_iri(term) && !term.is_builtin());
    selected
}
