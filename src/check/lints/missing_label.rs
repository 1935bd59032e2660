//! `missing-label`.

use crate::check::lint::Group;
use crate::check::{Context, Level, Lint};
use crate::diagnostic::{Code, Diagnostic};
use crate::edition::Age;
use crate::rdf::{Kinds, Ontology, vocab};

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
    let Ontology {
        terms,
        graph,
        kinds,
        ..
    } = context.ontology;
    let mut findings = Vec::new();
    for about in graph.subjects() {
        let term = about[0].subject;
        let is_entity = terms.is_iri(term)
            && !term.is_builtin()
            && kinds.is(term, Kinds::CLASS | Kinds::PROPERTY | Kinds::INDIVIDUAL);
        if !is_entity || context.has_label(term) {
            continue;
        }

        let declarations = graph.matching(term, vocab::TYPE).iter();
        let own = declarations.filter(|statement| context.is_own(statement));
        if let Some(span) = own.map(|statement| statement.span).min() {
            let message = format!("`{}` has no label", context.naming.identifier(term));
            let finding = Diagnostic::new(LINT.code, span, message)
                .label("declared here")
                .help("give it an `rdfs:label`")
                .term(terms.text(term));
            findings.push(finding);
        }
    }
    findings
}
