//! `multiple-labels`.

use std::collections::{BTreeMap, BTreeSet};

use crate::check::lint::Group;
use crate::check::{Context, Level, Lint};
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::edition::Age;
use crate::names::label_key;
use crate::rdf::{Kinds, Statement, Suffix};
use crate::source::FileId;

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::MultipleLabels,
    group: Group::Structure,
    default: Level::Warn,
    age: Age::New,
    what: "One term to which the sources give two labels in one language.",
    why: "Often two terms have run together, because a subject line was lost or an identifier was \
          copied. `--fix` then removes no statement on the evidence of that term. Otherwise keep one \
          label and make the other a synonym, since tools pick one at random. A module may give a \
          label of its own to a term of one that it imports.",
    failing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\n\
         ex:Lime\ntype:> Class\nlabel: lime\n\n\
         type:> Class\nlabel: lemon\n",
    )],
    passing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\n\
         ex:Lime\ntype:> Class\nlabel: lime\n\n\
         ex:Lemon\ntype:> Class\nlabel: lemon\n",
    )],
    check: Some(check),
};

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let labels: Vec<&Statement> = context
        .labels()
        .filter(|label| context.is_own(label))
        .collect();
    let mut findings = Vec::new();
    for of_term in labels.chunk_by(|a, b| (a.subject, a.predicate) == (b.subject, b.predicate)) {
        // Each module may have a title of its own for the ontology that they share.
        if of_term.len() > 1
            && !context
                .ontology
                .kinds
                .is(of_term[0].subject, Kinds::ONTOLOGY)
        {
            findings.extend(finding(context, &rivals(context, of_term)));
        }
    }
    findings
}

/// The different labels in the first language that has several, in the order of the files.
fn rivals<'a>(context: &Context<'_>, labels: &[&'a Statement]) -> Vec<&'a Statement> {
    let mut by_language: BTreeMap<&str, BTreeMap<_, &Statement>> = BTreeMap::new();
    for &label in labels.iter().filter(|label| context.is_authored(label)) {
        let Some(literal) = context.ontology.terms.literal(label.object) else {
            continue;
        };
        let language = match literal.suffix {
            Suffix::Language(language) => language,
            _ => "",
        };
        let texts = by_language.entry(language).or_default();
        let first = texts.entry(label_key(literal.text)).or_insert(label);
        if label.span < first.span {
            *first = label;
        }
    }

    for texts in by_language.into_values() {
        let mut rivals: Vec<&Statement> = texts.into_values().collect();
        let files: BTreeSet<FileId> = rivals.iter().map(|label| label.span.file).collect();
        rivals.retain(|label| {
            let relabels = |&file: &FileId| context.modules.is_downstream(label.span.file, file);
            !files.iter().any(relabels)
        });
        if rivals.len() > 1 {
            rivals.sort_by_key(|label| label.span);
            return rivals;
        }
    }
    Vec::new()
}

fn finding(context: &Context<'_>, rivals: &[&Statement]) -> Option<Diagnostic> {
    let [first, second, others @ ..] = rivals else {
        return None;
    };
    let terms = &context.ontology.terms;
    let message = format!(
        "`{}` has both the labels `{}` and `{}`",
        context.naming.identifier(first.subject),
        excerpt(terms.text(first.object)),
        excerpt(terms.text(second.object))
    );

    let mut finding = Diagnostic::new(LINT.code, second.span, message)
        .label("a second label")
        .related(first.span, "the first label")
        .help("if these are two terms, give each its own subject; if not, make one label a synonym")
        .term(terms.text(first.subject));
    for other in others {
        finding = finding.related(other.span, "another label");
    }
    Some(finding)
}
