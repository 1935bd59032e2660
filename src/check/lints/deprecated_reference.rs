//! `deprecated-reference`.

use foldhash::{HashMap, HashSet};

use crate::check::context::usage::{self, Usage};
use crate::check::lint::Group;
use crate::check::{Context, Level, Lint};
use crate::diagnostic::{Code, Diagnostic};
use crate::edition::Age;
use crate::limits;
use crate::owl;
use crate::rdf::{Kinds, Statement, TermId, vocab};

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::DeprecatedReference,
    group: Group::Structure,
    default: Level::Warn,
    age: Age::Established,
    what: "An axiom of a live term that uses an `owl:deprecated` term.",
    why: "A deprecated term is no longer kept up, and usually has lost its own axioms, so what depends \
          on it loses meaning. An annotation that merely points to one, such as \"replaces\", is fine. \
          So is an equivalence, a disjointness or an inverse, which is as much the deprecated term's own.",
    failing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\n\
         ex:Agrume\ntype:> Class\ndeprecated: true^^xsd:boolean\n\n\
         ex:Citrus\ntype:> Class\n\n\
         ex:Lime\ntype:> Class\nsubClassOf:> ex:Agrume\n",
    )],
    passing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\n\
         ex:Agrume\ntype:> Class\ndeprecated: true^^xsd:boolean\n\n\
         ex:Citrus\ntype:> Class\n\n\
         ex:Lime\ntype:> Class\nsubClassOf:> ex:Citrus\n",
    )],
    check: Some(check),
};

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let (terms, graph) = (&context.ontology.terms, &context.ontology.graph);
    let marks = graph
        .statements()
        .iter()
        .filter(|statement| owl::marks_deprecated(terms, statement));
    let deprecated: HashMap<TermId, &Statement> = marks.map(|mark| (mark.subject, mark)).collect();
    if deprecated.is_empty() {
        return Vec::new();
    }

    let mut mentions = Vec::new();
    usage::for_each(
        context,
        |term| deprecated.contains_key(&term),
        |term, usage, statement| {
            // A link by a property of no declared sort may be an annotation.
            let is_axiom = usage != Usage::Term || statement.predicate.is_builtin();
            if is_axiom && term != statement.subject && !is_symmetric(statement) {
                mentions.push((term, statement));
            }
        },
    );
    if mentions.is_empty() {
        return Vec::new();
    }
    mentions.sort_by_key(|&(term, statement)| (statement.span, term));

    let owners = owners(context);
    let mut reported = HashSet::default();
    let mut findings = Vec::new();
    for (term, statement) in mentions {
        let user = outermost_owner(&owners, statement.subject);
        if deprecated.contains_key(&user) {
            continue;
        }
        // An annotation property is one cause, however many terms it annotates.
        let is_annotation = context.ontology.kinds.is(term, Kinds::ANNOTATION_PROPERTY)
            && term == statement.predicate;
        let cause = (term, if is_annotation { None } else { Some(user) });
        if reported.insert(cause) {
            let finding = finding(context, term, user, statement);
            findings.push(finding.related(deprecated[&term].span, "deprecated here"));
        }
    }
    findings
}

/// Such an axiom is as much the deprecated term's own, whichever way round it is written.
fn is_symmetric(statement: &Statement) -> bool {
    matches!(
        statement.predicate,
        vocab::DISJOINT_WITH
            | vocab::EQUIVALENT_CLASS
            | vocab::EQUIVALENT_PROPERTY
            | vocab::PROPERTY_DISJOINT_WITH
            | vocab::INVERSE_OF
            | vocab::SAME_AS
            | vocab::DIFFERENT_FROM
    )
}

fn finding(context: &Context<'_>, term: TermId, user: TermId, statement: &Statement) -> Diagnostic {
    let (terms, naming) = (&context.ontology.terms, &context.naming);
    let who = if terms.is_iri(user) {
        format!("`{}`", naming.name(user))
    } else {
        "this axiom".into()
    };
    let message = format!("{who} uses the deprecated term `{}`", naming.name(term));

    let finding = Diagnostic::new(LINT.code, context.locate(term, statement), message)
        .help("use the term that replaces it")
        .term(naming.full(term));
    if terms.is_iri(user) {
        finding.term(terms.text(user))
    } else {
        finding
    }
}

/// For each blank node, the term that it helps to describe.
fn owners(context: &Context<'_>) -> HashMap<TermId, TermId> {
    let mut owners = HashMap::default();
    for statement in context.ontology.graph.statements() {
        if statement.predicate == vocab::ANNOTATED_SOURCE {
            owners.insert(statement.subject, statement.object);
        } else if context.ontology.terms.is_blank(statement.object) {
            owners.insert(statement.object, statement.subject);
        }
    }
    owners
}

/// Blank nodes may own each other in a cycle, so the way up is followed no further than this.
const MOST_OWNERS: usize = limits::NESTING * 64;

fn outermost_owner(owners: &HashMap<TermId, TermId>, mut node: TermId) -> TermId {
    for _ in 1..MOST_OWNERS {
        match owners.get(&node) {
            Some(&owner) => node = owner,
            None => break,
        }
    }
    node
}
