//! `unresolved-import`.

use crate::check::table::Group;
use crate::check::{Context, Level, Lint};
use crate::diagnostic::{Code, Diagnostic};
use crate::edition::Age;

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::UnresolvedImport,
    group: Group::Input,
    default: Level::Warn,
    age: Age::Established,
    what: "An `owl:imports` that resolves to no file of the project.",
    why: "hootc never opens a network connection, so it cannot check against that ontology's terms and \
          axioms. Save a copy and list it under `imports`, or map it in a `catalog-v001.xml`. A file \
          is matched by its ontology IRI or its version IRI.",
    failing: &[(
        "pantry.howl",
        "PREFIX ex:> https://example.org/\n\nex:pantry\ntype:> Ontology\nimports:> ex:units\n",
    )],
    passing: &[
        (
            "pantry.howl",
            "PREFIX ex:> https://example.org/\n\nex:pantry\ntype:> Ontology\nimports:> ex:units\n",
        ),
        (
            "units.ttl",
            "<https://example.org/units> a <http://www.w3.org/2002/07/owl#Ontology> .\n",
        ),
    ],
    check: Some(check),
};

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let terms = &context.ontology.terms;
    let mut findings = Vec::new();
    for import in context.modules.unresolved(context.sources, terms) {
        let iri = terms.text(import.iri);
        let message = format!("no file of the project is <{iri}>");
        let mut finding = Diagnostic::new(LINT.code, import.span, message)
            .help("save a copy and list it under `imports` in `hoot.toml`, or map it in a `catalog-v001.xml`")
            .term(iri);
        for dead_end in &import.dead_ends {
            finding = finding.related(dead_end.span, &dead_end.reason);
        }
        findings.push(finding);
    }
    findings
}
