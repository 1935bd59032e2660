//! `punned-term`.

use foldhash::HashMap;

use super::kind_conflict::noun;
use crate::check::context::usage::{self, Usage, Uses};
use crate::check::lint::Group;
use crate::check::{Context, Level, Lint};
use crate::diagnostic::{Code, Diagnostic, FormerFinding};
use crate::edition::Age;
use crate::rdf::{Kinds, TermId, vocab};

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::PunnedTerm,
    group: Group::Structure,
    default: Level::Allow,
    age: Age::New,
    what: "A class, a property or a datatype that is used as an individual, and not declared as one.",
    why: "OWL 2 allows it, and treats the two as unrelated: what is said of the individual does not \
          hold of the members of the class. Where that is meant, declare the term an \
          `owl:NamedIndividual` too. Otherwise write a restriction, or use an annotation property.",
    failing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\n\
         ex:taste\ntype:> ObjectProperty\n\n\
         ex:sour\ntype:> NamedIndividual\n\n\
         ex:Lime\ntype:> Class\nex:taste:> ex:sour\n",
    )],
    passing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\n\
         ex:taste\ntype:> ObjectProperty\n\n\
         ex:sour\ntype:> NamedIndividual\n\n\
         ex:Lime\ntype:> Class\nsubClassOf:>> ex:taste value ex:sour\n",
    )],
    check: Some(check),
};

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let kinds = &context.ontology.kinds;
    let is_no_individual = |term| {
        kinds.is(term, Kinds::CLASS | Kinds::PROPERTY | Kinds::DATATYPE)
            && !kinds.is(term, Kinds::INDIVIDUAL)
    };
    let mut puns: HashMap<TermId, Uses<'_>> = HashMap::default();
    usage::for_each(context, is_no_individual, |term, usage, statement| {
        if usage == Usage::Individual {
            puns.entry(term)
                .and_modify(|uses| uses.add(context, LINT.code, statement))
                .or_insert(Uses::new(statement));
        }
    });
    puns.iter()
        .map(|(&term, uses)| finding(context, term, uses))
        .collect()
}

fn finding(context: &Context<'_>, term: TermId, uses: &Uses<'_>) -> Diagnostic {
    let message = format!(
        "`{}` is used as an individual, and is declared as {}",
        context.naming.name(term),
        noun(context.ontology.kinds.of(term))
    );
    let mut finding = Diagnostic::new(LINT.code, context.locate(term, uses.first), message)
        .label(usage::label(uses.count))
        .help(
            "use another term, or if it is meant as both, declare it an `owl:NamedIndividual` too",
        )
        .term(context.naming.full(term));
    if let Some(declaration) = context.ontology.graph.matching(term, vocab::TYPE).first() {
        finding = finding.related(declaration.span, "declared here");
    }
    finding.formerly.push(FormerFinding {
        code: Code::KindConflict,
        terms: finding.terms.clone(),
    });
    finding
}
