//! `missing-label`.

use crate::check::table::Group;
use crate::check::{Context, Level, Lint};
use crate::diagnostic::{Code, Diagnostic};
use crate::edition::Age;
use crate::rdf::{Kinds, vocab};

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::MissingLabel,
    group: Group::Structure,
    default: Level::Allow,
    age: Age::Established,
    what: "A class, property or individual that a source declares and nothing labels.",
    why: "Editors and browsers show a term with no `rdfs:label` by its IRI, which for a numbered term \
          says nothing.",
    failing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\nex:Lime\ntype:> Class\n",
    )],
    passing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\nex:Lime\ntype:> Class\nlabel: lime\n",
    )],
    check: Some(check),
};

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let (terms, graph) = (&context.ontology.terms, &context.ontology.graph);
    let findings = graph
        .subjects()
        .map(|about| about[0].subject)
        .filter_map(|term| {
            let is_entity = terms.is_iri(term)
                && !term.is_builtin()
                && context
                    .ontology
                    .kinds
                    .is(term, Kinds::CLASS | Kinds::PROPERTY | Kinds::INDIVIDUAL);
            let declarations = graph
                .matching(term, vocab::TYPE)
                .iter()
                .filter(|statement| is_entity && context.is_own(statement));
            let first = declarations
                .min_by_key(|statement| statement.span)
                .filter(|_| graph.matching(term, vocab::LABEL).is_empty())?;
            let finding = Diagnostic::new(
                LINT.code,
                first.span,
                format!("`{}` has no label", context.naming.identifier(term)),
            );
            Some(
                finding
                    .label("declared here")
                    .help("give it an `rdfs:label`")
                    .term(terms.text(term)),
            )
        });
    findings.collect()
}
