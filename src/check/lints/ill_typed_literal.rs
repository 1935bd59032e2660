//! `ill-typed-literal`.

use crate::check::lint::Group;
use crate::check::{Context, Level, Lint};
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::edition::Age;
use crate::rdf::datatypes;

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::IllTypedLiteral,
    group: Group::Structure,
    default: Level::Warn,
    age: Age::Established,
    what: "A value outside its datatype.",
    why: "An ill-typed literal makes an ontology inconsistent for a reasoner, and breaks comparisons \
          in queries. In Tabtree such a value is kept as plain text.",
    failing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\nex:Lime\ntype:> Class\nversionInfo: 2024-02-30^^xsd:date\n",
    )],
    passing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\nex:Lime\ntype:> Class\nversionInfo: 2024-02-29^^xsd:date\n",
    )],
    check: Some(check),
};

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let terms = &context.ontology.terms;
    let findings = context.own_statements().filter_map(|statement| {
        let datatype = terms.datatype(statement.object)?;
        let text = terms.text(statement.object);
        let mut age = datatypes::fault(terms.text(datatype), text)?;
        if !datatype.is_builtin() {
            age = Age::New;
        }
        let message = format!(
            "`{}` is not a valid `{}`",
            excerpt(text),
            context.naming.identifier(datatype)
        );
        let finding = Diagnostic::new(
            LINT.code,
            context.locate(statement.object, statement),
            message,
        );
        Some(
            finding
                .age(age)
                .help("correct the value, or give it a datatype that it fits")
                .term(terms.text(datatype))
                .term(context.naming.full(statement.subject)),
        )
    });
    findings.collect()
}
