//! `external = "declare"`: declarations for the terms that a product uses and other files define.

use foldhash::HashMap;

use super::selection::Selection;
use crate::rdf::{Kinds, Ontology, Statement, TermId, vocab, well_known};

/// A declaration for each term of a label file or an import that the kept or `inferred` statements use.
pub(super) fn external_declarations(
    ontology: &Ontology,
    inferred: &[Statement],
    selection: &Selection,
) -> Vec<Statement> {
    let Ontology { terms, graph, .. } = ontology;
    let kept = graph
        .statements()
        .iter()
        .filter(|statement| selection.keeps(statement));
    let mut is_used = vec![false; terms.len()];
    for statement in kept.chain(inferred) {
        let datatype = terms.datatype(statement.object);
        for term in statement.triple().into_iter().chain(datatype) {
            is_used[term.index()] = true;
        }
    }

    let mut declarations = Vec::new();
    for statement in graph.with_predicate(vocab::TYPE) {
        let term = statement.subject;
        let is_wanted = is_used[term.index()] && terms.is_iri(term) && !term.is_builtin();
        if is_wanted
            && !selection.keeps(statement)
            && let Some(class) = declaring_class(statement.object)
        {
            declarations.push(Statement {
                object: class,
                graph: vocab::DEFAULT_GRAPH,
                ..*statement
            });
        }
    }
    declarations
}

/// A declaration for each term of a well-known vocabulary that is used, and that no file declares.
pub(super) fn well_known_declarations(
    ontology: &Ontology,
    selection: &Selection,
) -> Vec<Statement> {
    let Ontology {
        terms,
        graph,
        kinds,
        ..
    } = ontology;
    let unknown = terms
        .ids()
        .filter(|&term| terms.is_iri(term) && kinds.of(term).is_empty());
    let mut known: HashMap<TermId, Kinds> = unknown
        .filter_map(|term| Some((term, well_known::kind_of(terms.text(term))?)))
        .collect();
    if known.is_empty() {
        return Vec::new();
    }

    // Ontologies annotate with `skos:exactMatch` or `foaf:homepage`, whatever sort their authors gave
    // them. So a property keeps that sort only where an axiom needs it to be more than an annotation.
    let mut first_uses = HashMap::default();
    let mut axiom_sorts = HashMap::default();
    for statement in graph
        .statements()
        .iter()
        .filter(|statement| selection.keeps(statement))
    {
        let datatype = terms.datatype(statement.object);
        for term in statement.triple().into_iter().chain(datatype) {
            let Some(&kind) = known.get(&term) else {
                continue;
            };
            first_uses.entry(term).or_insert(*statement);
            if let Some(sort) = sort_in_axiom(ontology, statement, term, kind) {
                axiom_sorts.insert(term, sort);
            }
        }
    }
    for kind in known
        .values_mut()
        .filter(|kind| kind.intersects(Kinds::PROPERTY))
    {
        *kind = Kinds::ANNOTATION_PROPERTY;
    }
    known.extend(axiom_sorts);

    let declarations = first_uses.into_iter().filter_map(|(term, statement)| {
        Some(Statement {
            subject: term,
            predicate: vocab::TYPE,
            object: class_of(known[&term])?,
            graph: vocab::DEFAULT_GRAPH,
            span: statement.span,
        })
    });
    declarations.collect()
}

/// The sort that a statement needs of a well-known `property`, if an annotation property will not do.
/// `kind` is what its vocabulary says.
fn sort_in_axiom(
    ontology: &Ontology,
    statement: &Statement,
    property: TermId,
    kind: Kinds,
) -> Option<Kinds> {
    let logical = Kinds::OBJECT_PROPERTY | Kinds::DATA_PROPERTY;
    if !kind.intersects(Kinds::PROPERTY) || property == statement.predicate {
        return None;
    }
    match statement.predicate {
        vocab::SUBPROPERTY_OF | vocab::EQUIVALENT_PROPERTY | vocab::PROPERTY_DISJOINT_WITH => {
            let kinds = &ontology.kinds;
            let sort = (kinds.of(statement.subject) | kinds.of(statement.object)) & logical;
            Some(sort).filter(|sort| !sort.is_empty())
        }
        vocab::INVERSE_OF => Some(Kinds::OBJECT_PROPERTY),
        vocab::ON_PROPERTY | vocab::FIRST if kind.intersects(logical) => Some(kind),
        // The vocabulary does not say which sort, so each reader will tell it from the restriction.
        vocab::ON_PROPERTY => Some(Kinds::OTHER_PROPERTY),
        _ => None,
    }
}

fn class_of(kind: Kinds) -> Option<TermId> {
    Some(match kind {
        Kinds::CLASS => vocab::CLASS,
        Kinds::DATATYPE => vocab::DATATYPE,
        Kinds::OBJECT_PROPERTY => vocab::OBJECT_PROPERTY,
        Kinds::DATA_PROPERTY => vocab::DATA_PROPERTY,
        Kinds::ANNOTATION_PROPERTY => vocab::ANNOTATION_PROPERTY,
        Kinds::INDIVIDUAL => vocab::NAMED_INDIVIDUAL,
        _ => return None,
    })
}

/// The class that declares a term of this type: `owl:ObjectProperty` for `owl:TransitiveProperty`.
fn declaring_class(stated: TermId) -> Option<TermId> {
    match stated {
        vocab::RDFS_CLASS | vocab::PROPERTY => Some(stated),
        _ => class_of(Kinds::declared_by(stated)),
    }
}
