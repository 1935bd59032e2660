//! `duplicate-label`.

use foldhash::HashMap;

use crate::check::table::Group;
use crate::check::{Context, Level, Lint};
use crate::diagnostic::{Code, Diagnostic, counted, excerpt};
use crate::edition::Age;
use crate::names::label_key;
use crate::owl;
use crate::rdf::{Kinds, Statement, Suffix, TermId, Terms, vocab};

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
    let mut keys = LabelKeys::default();
    let mut keyed: Vec<(TermId, &Statement)> = graph
        .with_predicate(vocab::LABEL)
        .filter(|statement| terms.is_iri(statement.subject) && terms.is_literal(statement.object))
        .map(|statement| (keys.of(statement.object, terms), statement))
        .collect();
    keyed.sort_by_key(|&(key, _)| key);

    let needs_own_label = |term| {
        !owl::is_deprecated(terms, graph, term) && !context.ontology.kinds.is(term, Kinds::ONTOLOGY)
    };
    let mut findings = Vec::new();
    for same in keyed.chunk_by(|(a, _), (b, _)| a == b) {
        if same.len() < 2 {
            continue;
        }
        let mut labels: Vec<&Statement> = same.iter().map(|&(_, statement)| statement).collect();
        labels.retain(|statement| needs_own_label(statement.subject));
        labels.dedup_by_key(|statement| statement.subject);
        findings.extend(finding(context, labels));
    }
    findings
}

/// Gives one id to the labels that are the same but for outer white space and composed accents.
#[derive(Default)]
struct LabelKeys<'a> {
    /// For each normal form that is no term itself, the first label that has it.
    first_labels: HashMap<(String, Suffix<'a>), TermId>,
}

impl<'a> LabelKeys<'a> {
    fn of(&mut self, label: TermId, terms: &'a Terms) -> TermId {
        let Some(literal) = terms.literal(label) else {
            return label;
        };
        // Equal literals have equal ids, so only a label that is not in its normal form needs a lookup.
        let normal = label_key(literal.text);
        if normal == literal.text {
            return label;
        }
        if let Some(key) = terms.find_like(&normal, label) {
            return key;
        }
        let key = (normal.into_owned(), literal.suffix);
        *self.first_labels.entry(key).or_insert(label)
    }
}

/// The first label counts as the original, with those of imports first. The finding stands at the
/// next one that a source gives.
fn finding(context: &Context<'_>, mut labels: Vec<&Statement>) -> Option<Diagnostic> {
    let terms = &context.ontology.terms;
    labels.sort_by_key(|statement| (context.is_own(statement), statement.span));
    let place = (1..labels.len()).find(|&place| context.is_own(labels[place]))?;
    let duplicate = labels[place];

    let message = format!(
        "{} have the label `{}`",
        counted(labels.len(), "term"),
        excerpt(terms.text(duplicate.object))
    );
    let whose = |label: &Statement| {
        format!(
            "the label of `{}`",
            context.naming.identifier(label.subject)
        )
    };
    let mut finding = Diagnostic::new(LINT.code, duplicate.span, message)
        .label(whose(duplicate))
        .help("give each term a label of its own");
    for (index, label) in labels.into_iter().enumerate() {
        finding = finding.term(terms.text(label.subject));
        if index != place {
            finding = finding.related(label.span, whose(label));
        }
    }
    Some(finding)
}
