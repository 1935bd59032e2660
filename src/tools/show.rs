//! `hootc show`: all that is said and inferred of one term.

use foldhash::HashSet;

use crate::compile::{Analysis, Coverage};
use crate::edition::Inferences;
use crate::product::compare::{Entry, Shape, Speller, entries};
use crate::rdf::{Layout, Statement, TermId};
use crate::source::Span;
use crate::syntax::manchester::quote_name;

#[derive(Debug, Default)]
pub(crate) struct Description {
    pub(crate) name: String,
    pub(crate) iri: String,
    pub(crate) stated: Vec<Line>,
    pub(crate) inferred: Vec<String>,
    /// The axioms that name the term and are about something else.
    pub(crate) uses: Vec<Line>,
    pub(crate) coverage: Option<Coverage>,
}

#[derive(Debug)]
pub(crate) struct Line {
    pub(crate) span: Span,
    pub(crate) text: String,
}

pub(crate) fn describe(analysis: &Analysis, term: TermId) -> Description {
    let ontology = &analysis.ontology;
    let naming = analysis.naming().for_messages();
    let layout = Layout::new(&ontology.terms, &ontology.graph, &analysis.prefixes);
    let speller = || Speller::by_label(&layout, &naming);
    let name = |term| {
        naming
            .label(term)
            .map_or_else(|| naming.identifier(term), quote_name)
    };
    let mut description = Description {
        name: naming.name(term),
        iri: ontology.terms.text(term).into(),
        ..Description::default()
    };

    let holders = holders(analysis, term);
    let mut naming_it = entries(&layout);
    naming_it.retain(|entry| names(entry, &holders));
    // An annotated axiom stands for the bare one too.
    let annotated: HashSet<_> = naming_it.iter().filter_map(annotated_fingerprint).collect();
    for entry in naming_it {
        if annotated.contains(&entry.fingerprint) {
            continue;
        }
        let spelt = speller().spell(entry);
        let (lines, text) = match spelt.owner {
            Some(owner) if owner == term => (&mut description.stated, spelt.text),
            Some(owner) => (
                &mut description.uses,
                format!("{} {}", name(owner), spelt.text),
            ),
            None => (&mut description.uses, spelt.text),
        };
        let places = std::iter::once(entry.statement).chain(ontology.repeats_of(entry.statement));
        lines.extend(places.map(|place| Line {
            span: place.span,
            text: text.clone(),
        }));
    }
    for lines in [&mut description.stated, &mut description.uses] {
        lines.sort_by(|a, b| (a.span, &a.text).cmp(&(b.span, &b.text)));
    }

    let mode = analysis.workspace.settings.reasoner;
    let context = analysis.context().with_reasoner(mode, Inferences::All);
    let classification = context.classification();
    if classification.is_inconsistent {
        description
            .inferred
            .push("everything, since the ontology is inconsistent".into());
    } else if classification.unsatisfiable.contains(&term) {
        description
            .inferred
            .push("it is unsatisfiable; `hootc check` says why".into());
    }
    for statement in &classification.inferred {
        let said = || speller().pair(statement.predicate, statement.object);
        if statement.subject == term {
            description.inferred.push(said());
        } else if statement.object == term {
            description
                .inferred
                .push(format!("{} {}", name(statement.subject), said()));
        }
    }
    description.inferred.sort();
    description.coverage = Coverage::of(analysis, &context).map(|mut coverage| {
        // Only what bears on the inferences matters here, and no lint runs.
        coverage.imports.clear();
        coverage
    });
    description
}

fn annotated_fingerprint(entry: &Entry<'_>) -> Option<crate::owl::Fingerprint> {
    match entry.shape {
        Shape::Annotations { target, .. } => Some(target),
        _ => None,
    }
}

fn names(entry: &Entry<'_>, holders: &HashSet<TermId>) -> bool {
    let triple = entry.triple();
    let mut terms = triple.iter().chain([&entry.statement.subject]);
    terms.any(|term| holders.contains(term))
}

/// The term, the literals of which it is the datatype, and the blank nodes that hold one of those at any depth.
fn holders(analysis: &Analysis, term: TermId) -> HashSet<TermId> {
    let (terms, graph) = (&analysis.ontology.terms, &analysis.ontology.graph);
    let mut links: Vec<(TermId, TermId)> = Vec::new();
    let of_blanks = graph
        .statements()
        .iter()
        .filter(|said| terms.is_blank(said.subject));
    for &Statement {
        subject,
        predicate,
        object,
        ..
    } in of_blanks
    {
        links.extend([(predicate, subject), (object, subject)]);
    }
    links.sort_unstable();

    let mut pending = vec![term];
    pending.extend(
        terms
            .ids()
            .filter(|&literal| terms.datatype(literal) == Some(term)),
    );
    let mut holders = HashSet::default();
    while let Some(held) = pending.pop() {
        if holders.insert(held) {
            let from_first = &links[links.partition_point(|link| link.0 < held)..];
            let above = from_first.iter().take_while(|link| link.0 == held);
            pending.extend(above.map(|&(_, holder)| holder));
        }
    }
    holders
}
