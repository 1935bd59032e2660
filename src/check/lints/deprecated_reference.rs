//! `deprecated-reference`.

use foldhash::{HashMap, HashSet};

use crate::check::table::Group;
use crate::check::usage::{self, Usage};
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
          on it loses meaning. An annotation that merely points to one, such as \"replaces\", is fine.",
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
            mentions.extend((is_axiom && term != statement.subject).then_some((term, statement)));
        },
    );
    let owners = if mentions.is_empty() {
        HashMap::default()
    } else {
        owners(context)
    };
    let owner = |node| {
        std::iter::successors(Some(node), |node| owners.get(node).copied())
            .take(limits::NESTING * 64)
            .last()
            .unwrap_or(node)
    };
    mentions.sort_by_key(|&(term, statement)| (statement.span, term));
    let mut seen = HashSet::default();
    let findings = mentions.into_iter().filter_map(|(term, statement)| {
        let user = Some(owner(statement.subject)).filter(|user| !deprecated.contains_key(user))?;
        // An annotation property is one cause, however many terms it annotates.
        let is_annotation = context.ontology.kinds.is(term, Kinds::ANNOTATION_PROPERTY)
            && term == statement.predicate;
        seen.insert((term, (!is_annotation).then_some(user)))
            .then_some(())?;
        let name = if terms.is_iri(user) {
            format!("`{}`", context.naming.name(user))
        } else {
            "this axiom".into()
        };
        let finding = Diagnostic::new(
            LINT.code,
            context.locate(term, statement),
            format!(
                "{name} uses the deprecated term `{}`",
                context.naming.name(term)
            ),
        );
        let finding = finding
            .related(deprecated[&term].span, "deprecated here")
            .help("use the term that replaces it")
            .term(context.naming.full(term));
        Some(if terms.is_iri(user) {
            finding.term(terms.text(user))
        } else {
            finding
        })
    });
    findings.collect()
}

/// For each blank node, the term that it helps to describe.
fn owners(context: &Context<'_>) -> HashMap<TermId, TermId> {
    let terms = &context.ontology.terms;
    let links = context
        .ontology
        .graph
        .statements()
        .iter()
        .filter_map(|statement| match statement.predicate {
            vocab::ANNOTATED_SOURCE => Some((statement.subject, statement.object)),
            _ => terms
                .is_blank(statement.object)
                .then_some((statement.object, statement.subject)),
        });
    links.collect()
}
