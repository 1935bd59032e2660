//! The checks of declarations, and of the axioms that place and define a class.

use foldhash::HashSet;

use super::view::Clash;
use super::{Check, Row, View};
use crate::check::Level;
use crate::rdf::{Statement, obo, vocab};

/// Namespaces that are mistaken for that of the OBO Foundry.
const WRONG_NAMESPACES: [&str; 3] = [
    "https://purl.obolibrary.org/obo/",
    "http://purl.org/obo/",
    "http://www.obofoundry.org/",
];

pub(super) static CHECKS: &[Check] = &[
    Check {
        name: "invalid_entity_uri",
        default: Level::Warn,
        explanation: "A term is declared under `https://purl.obolibrary.org/obo/`, \
                      `http://purl.org/obo/` or `http://www.obofoundry.org/`. It is then another \
                      term than the one that other OBO ontologies use. ROBOT counts these \
                      violations, but leaves them out of its table.",
        help: "the IRI of an OBO term starts with `http://purl.obolibrary.org/obo/`",
        rows: invalid_iri,
    },
    Check {
        name: "illegal_use_of_built_in_vocabulary",
        default: Level::Deny,
        explanation: "A statement describes `rdf:type`, for example as an annotation property. \
                      OWL 2 reserves that term, and a tool may then read class assertions as annotations.",
        help: "remove this statement",
        rows: described_builtin,
    },
    Check {
        name: "missing_superclass",
        default: Level::Warn,
        explanation: "A class that is not deprecated has no `rdfs:subClassOf`, so it stands at the \
                      top of the hierarchy. That is right for a root and an oversight elsewhere. A \
                      class that is only declared, or only equivalent to or disjoint with others, \
                      does not count.",
        help: "give it a superclass; for a root, that is `owl:Thing`",
        rows: missing_superclass,
    },
    Check {
        name: "multiple_asserted_superclasses",
        default: Level::Allow,
        explanation: "A class states several named superclasses. Some projects state one, and \
                      leave the others to the reasoner. Each is one violation, unless its axiom is \
                      marked `is_inferred`.",
        help: "state one superclass, and let a logical definition imply the others",
        rows: multiple_superclasses,
    },
    Check {
        name: "equivalent_pair",
        default: Level::Warn,
        explanation: "A class is stated to be equivalent to a named class, so one thing has two \
                      identifiers. The subject is the one whose IRI sorts first.",
        help: "keep one class and deprecate the other, or make one a subclass",
        rows: equivalent_pair,
    },
    Check {
        name: "equivalent_class_axiom_no_genus",
        default: Level::Warn,
        explanation: "A class is equivalent to a bare `some` restriction with a named filler. Such \
                      a definition does not say what sort of thing the class is, and so takes in \
                      more than its author meant.",
        help: "intersect the restriction with a named class",
        rows: no_genus,
    },
    Check {
        name: "multiple_equivalent_classes",
        default: Level::Warn,
        explanation: "A class is equivalent to several classes or expressions, unions apart. That \
                      makes them equivalent to each other, which is seldom meant.",
        help: "keep one equivalence, and make the others subclass axioms",
        rows: multiple_equivalents,
    },
    Check {
        name: "multiple_equivalent_class_definitions",
        default: Level::Deny,
        explanation: "A class is equivalent to several intersections, so it has several logical \
                      definitions. Whatever meets one is inferred to meet the others, and an OBO \
                      file can hold only one.",
        help: "keep one logical definition",
        rows: multiple_logical_definitions,
    },
];

fn invalid_iri(view: &View<'_, '_>) -> Vec<Row> {
    let rows = view.annotations(vocab::TYPE).filter_map(|declaration| {
        let iri = view.terms.text(declaration.subject);
        let mut namespaces = WRONG_NAMESPACES.iter();
        let wrong = namespaces.find(|&namespace| iri.starts_with(namespace))?;
        let message = format!(
            "the IRI of {} starts with `{wrong}`",
            view.name(declaration.subject)
        );
        Some(Row::of(declaration, message))
    });
    rows.collect()
}

fn described_builtin(view: &View<'_, '_>) -> Vec<Row> {
    let statements = view.graph.matching([Some(vocab::TYPE), None, None]);
    let rows = statements.map(|statement| {
        let message = "`rdf:type` is built in, and may not be declared or described";
        Row {
            value: view.if_named(statement.object),
            ..Row::of(statement, message.into())
        }
    });
    rows.collect()
}

fn missing_superclass(view: &View<'_, '_>) -> Vec<Row> {
    view.described_terms()
        .filter(|&term| !view.has_any(term, &[vocab::SUBCLASS_OF]) && view.is_class(term))
        .filter_map(|class| {
            let message = format!("{} has no superclass", view.name(class));
            Some(Row::about(Some(class), view.declaration(class)?, message))
        })
        .collect()
}

fn multiple_superclasses(view: &View<'_, '_>) -> Vec<Row> {
    let mark = view.terms.find_iri(obo::IS_INFERRED);
    let is_inferred = |link: &Statement| {
        let values = mark.map(|mark| view.qualifiers(link, mark));
        let mut values = values.into_iter().flatten();
        values.any(|value| view.terms.text(value) == "true")
    };
    let links = view
        .annotations(vocab::SUBCLASS_OF)
        .filter(|link| view.terms.is_iri(link.object));

    let mut clashes = view.clashes(links, |link| link.subject);
    clashes.retain(|clash| !is_inferred(clash.statement));
    let rows = clashes.into_iter().map(|Clash { statement, other }| {
        let message = format!(
            "{} has the superclass {} as well as {}",
            view.name(statement.subject),
            view.name(statement.object),
            view.name(other.object)
        );
        Row::of(statement, message).related(other.span, "the other superclass")
    });
    rows.collect()
}

/// Those of named classes.
fn equivalences(view: &View<'_, '_>) -> Vec<Statement> {
    let mut links = view.symmetric(vocab::EQUIVALENT_CLASS);
    links.retain(|link| view.terms.is_iri(link.subject));
    links
}

fn equivalent_pair(view: &View<'_, '_>) -> Vec<Row> {
    equivalences(view)
        .iter()
        .filter(|link| view.terms.is_iri(link.object))
        .map(|link| {
            let (class, other) = (view.name(link.subject), view.name(link.object));
            Row::of(
                link,
                format!("{class} is equivalent to the named class {other}"),
            )
        })
        .collect()
}

fn no_genus(view: &View<'_, '_>) -> Vec<Row> {
    let links = equivalences(view);
    let rows = links.iter().filter_map(|link| {
        let filler = view.if_named(view.value(link.object, vocab::SOME_VALUES_FROM)?)?;
        let property = view.value(link.object, vocab::ON_PROPERTY)?;
        let message = format!(
            "{} is defined as {}, with no genus",
            view.name(link.subject),
            view.name(link.object)
        );
        Some(Row {
            property: view.if_named(property),
            value: Some(filler),
            ..Row::of(link, message)
        })
    });
    rows.collect()
}

fn multiple_equivalents(view: &View<'_, '_>) -> Vec<Row> {
    let mut links = equivalences(view);
    links.retain(|link| !view.has_any(link.object, &[vocab::UNION_OF]));
    several(
        view,
        &links,
        "is equivalent to more than one class or expression",
    )
}

fn multiple_logical_definitions(view: &View<'_, '_>) -> Vec<Row> {
    let mut links = equivalences(view);
    links.retain(|link| view.has_any(link.object, &[vocab::INTERSECTION_OF]));
    several(view, &links, "has more than one logical definition")
}

/// The equivalences of each class that has several. All those with expressions are one row.
fn several(view: &View<'_, '_>, links: &[Statement], fault: &str) -> Vec<Row> {
    let mut rows = Vec::new();
    for of_class in links.chunk_by(|a, b| a.subject == b.subject) {
        if of_class.len() < 2 {
            continue;
        }
        // Two files may state one expression, each with blank nodes of its own.
        let mut seen = HashSet::default();
        let mut distinct: Vec<&Statement> = of_class.iter().collect();
        distinct.sort_by_key(|link| view.rank(link));
        distinct.retain(|link| seen.insert(view.context.naming.full(link.object)));
        if distinct.len() < 2 {
            continue;
        }

        rows.extend(distinct.into_iter().map(|link| Row {
            value: view.if_named(link.object),
            ..Row::of(link, format!("{} {fault}", view.name(link.subject)))
        }));
    }
    rows
}
