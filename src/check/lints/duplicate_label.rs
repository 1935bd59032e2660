//! `duplicate-label`.

use std::cell::LazyCell;
use std::collections::BTreeMap;

use foldhash::HashMap;
use petgraph::unionfind::UnionFind;

use crate::check::lint::Group;
use crate::check::{Context, Level, Lint};
use crate::diagnostic::{Code, Diagnostic, counted, excerpt};
use crate::edition::Age;
use crate::names::label_key;
use crate::owl;
use crate::rdf::{Kinds, Ontology, Statement, Suffix, TermId, Terms, vocab};

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::DuplicateLabel,
    group: Group::Structure,
    default: Level::Warn,
    age: Age::Established,
    what: "Two terms with one label in one language.",
    why: "People pick terms by their labels, and in HOWL such a label cannot be used at all. A \
          deprecated term may keep a label that its successor has, and terms that are stated to be \
          equal may share theirs. A label that a source shares only with an import is reported if a \
          file uses it as a name.",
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
    let mut keyed: Vec<(TermId, &Statement)> = context
        .labels()
        .map(|statement| (keys.of(statement.object, terms), statement))
        .collect();
    keyed.sort_by_key(|&(key, _)| key);

    let needs_own_label = |term| {
        !owl::is_deprecated(terms, graph, term) && !context.ontology.kinds.is(term, Kinds::ONTOLOGY)
    };
    let equals = LazyCell::new(|| equal_terms(context.ontology));
    // Terms that share their labels in several languages are one fault.
    let mut faults: BTreeMap<Vec<TermId>, Diagnostic> = BTreeMap::new();
    for same in keyed.chunk_by(|(a, _), (b, _)| a == b) {
        if same.len() < 2 {
            continue;
        }
        let mut labels: Vec<&Statement> = same.iter().map(|&(_, statement)| statement).collect();
        labels.retain(|statement| needs_own_label(statement.subject));
        labels.dedup_by_key(|statement| statement.subject);
        if !is_confusing(context, &labels, &equals) {
            continue;
        }

        let subjects = labels.iter().map(|label| label.subject).collect();
        let Some(new) = finding(context, labels) else {
            continue;
        };
        let is_first = |old: &Diagnostic| (new.span, &new.message) < (old.span, &old.message);
        if faults.get(&subjects).is_none_or(is_first) {
            faults.insert(subjects, new);
        }
    }
    faults.into_values().collect()
}

/// Whether one of the project's authors could take one of these terms for another.
fn is_confusing(context: &Context<'_>, labels: &[&Statement], equals: &UnionFind<usize>) -> bool {
    let terms = &context.ontology.terms;
    let is_used_as_name = |label: &Statement| {
        let key = terms.find_plain(&label_key(terms.text(label.object)));
        key.is_some_and(|key| context.names.hidden.shared_labels.contains(&key))
    };
    let mut meanings = labels
        .iter()
        .filter(|label| context.is_authored(label))
        .filter(|label| context.is_own(label) || is_used_as_name(label))
        .map(|label| equals.find(label.subject.index()));
    let first = meanings.next();
    meanings.any(|meaning| Some(meaning) != first)
}

fn equal_terms(ontology: &Ontology) -> UnionFind<usize> {
    let mut equals = UnionFind::new(ontology.terms.len());
    for statement in ontology.graph.statements() {
        if matches!(
            statement.predicate,
            vocab::EQUIVALENT_CLASS | vocab::EQUIVALENT_PROPERTY | vocab::SAME_AS
        ) {
            equals.union(statement.subject.index(), statement.object.index());
        }
    }
    equals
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
