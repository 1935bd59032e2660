//! `duplicate-label`.

use std::borrow::Cow;

use crate::check::table::Group;
use crate::check::{Context, Level, Lint};
use crate::diagnostic::{Code, Diagnostic, counted, excerpt};
use crate::edition::Age;
use crate::names::label_key;
use crate::owl;
use crate::rdf::{Kinds, Statement, TermId, vocab};

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::DuplicateLabel,
    group: Group::Structure,
    default: Level::Warn,
    age: Age::Established,
    what: "Two terms with one label in one language.",
    why: "People pick terms by their labels, and in HOWL such a label cannot be used at all. A \
          deprecated term may keep a label that its successor has.",
    failing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\n\
         ex:Lime\ntype:> Class\nlabel: lime\n\n\
         ex:Quicklime\ntype:> Class\nlabel: lime\n",
    )],
    passing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\n\
         ex:Lime\ntype:> Class\nlabel: lime\n\n\
         ex:Quicklime\ntype:> Class\nlabel: quicklime\n",
    )],
    check: Some(check),
};

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let (terms, graph) = (&context.ontology.terms, &context.ontology.graph);
    let labels = || {
        graph.with_predicate(vocab::LABEL).filter(|statement| {
            terms.is_iri(statement.subject) && terms.is_literal(statement.object)
        })
    };
    // Equal literals have equal ids, so only a label that is not in its normal form needs a lookup.
    let mut respelt = foldhash::HashMap::default();
    let mut key = |label: TermId| match (label_key(terms.text(label)), terms.literal(label)) {
        (text, Some(literal)) if text != literal.text => {
            terms.find_like(&text, label).unwrap_or_else(|| {
                *respelt
                    .entry((Cow::into_owned(text), literal.suffix))
                    .or_insert(label)
            })
        }
        _ => label,
    };
    let mut keyed: Vec<(TermId, &Statement)> = labels()
        .map(|statement| (key(statement.object), statement))
        .collect();
    keyed.sort_by_key(|&(key, _)| key);
    let findings = keyed
        .chunk_by(|a, b| a.0 == b.0)
        .filter(|same| same.len() > 1)
        .filter_map(|same| {
            let counts = |statement: &&Statement| {
                !owl::is_deprecated(terms, graph, statement.subject)
                    && !context
                        .ontology
                        .kinds
                        .is(statement.subject, Kinds::ONTOLOGY)
            };
            let mut namesakes: Vec<&Statement> = same
                .iter()
                .map(|&(_, statement)| statement)
                .filter(counts)
                .collect();
            namesakes.dedup_by_key(|statement| statement.subject);
            namesakes.sort_by_key(|statement| (context.is_own(statement), statement.span));
            let place = namesakes
                .iter()
                .skip(1)
                .position(|statement| context.is_own(statement))?
                + 1;
            let at = namesakes[place];
            let message = format!(
                "{} have the label `{}`",
                counted(namesakes.len(), "term"),
                excerpt(terms.text(at.object))
            );
            let says = |statement: &Statement| {
                format!(
                    "the label of `{}`",
                    context.naming.identifier(statement.subject)
                )
            };
            let mut finding = Diagnostic::new(LINT.code, at.span, message)
                .label(says(at))
                .help("give each term a label of its own");
            finding.terms = namesakes
                .iter()
                .map(|statement| terms.text(statement.subject).into())
                .collect();
            namesakes.remove(place);
            Some(namesakes.into_iter().fold(finding, |finding, other| {
                finding.related(other.span, says(other))
            }))
        });
    findings.collect()
}
