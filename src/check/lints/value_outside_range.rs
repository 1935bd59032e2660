//! `value-outside-range`.

use crate::check::lint::Group;
use crate::check::{Context, Level, Lint};
use crate::diagnostic::{Code, Diagnostic, Remedy, excerpt};
use crate::edition::Age;
use crate::owl::data_range::is_in_datatype_map;
use crate::rdf::{Statement, Suffix, TermId, datatypes, vocab};

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::ValueOutsideRange,
    group: Group::Structure,
    default: Level::Deny,
    // It is a contradiction, and so an error in every edition.
    age: Age::Established,
    what: "A value of a data property that its range, or that of a property above it, excludes.",
    why: "For a reasoner the whole ontology is then inconsistent. hootc reports each such value and \
          reasons without it, so that it hides no other finding. Text is no number, whatever it looks \
          like, and an `xsd:integer` is no `xsd:float`. `--fix` adds the datatype to text \
          that fits it.",
    failing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\n\
         ex:grams\ntype:> DatatypeProperty\nrange:> xsd:decimal\n\n\
         ex:lime1\ntype:> NamedIndividual\nex:grams: 67.5\n",
    )],
    passing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\n\
         ex:grams\ntype:> DatatypeProperty\nrange:> xsd:decimal\n\n\
         ex:lime1\ntype:> NamedIndividual\nex:grams: 67.5^^xsd:decimal\n",
    )],
    check: Some(check),
};

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let excluded = context.excluded_values();
    if excluded.is_empty() {
        return Vec::new();
    }
    let mut findings = Vec::new();
    for statement in context.own_statements() {
        if let Some(range) = excluded.get(&statement.triple()) {
            let places = context.occurrences(statement);
            findings.extend(places.map(|place| finding(context, place, range)));
        }
    }
    findings
}

fn finding(context: &Context<'_>, statement: &Statement, range: &Statement) -> Diagnostic {
    let (terms, naming) = (&context.ontology.terms, &context.naming);
    let (value, wanted) = (statement.object, naming.name(range.object));
    let suffix = terms
        .literal(value)
        .map_or(Suffix::Plain, |literal| literal.suffix);
    let what = match suffix {
        Suffix::Plain => "this is plain text".into(),
        Suffix::Language(language) => format!("this is text in the language `{language}`"),
        Suffix::Datatype(datatype) => {
            format!("this is of the datatype `{}`", naming.name(datatype))
        }
    };

    let message = format!(
        "`{}` is outside `{wanted}`, the range of `{}`",
        excerpt(terms.text(value)),
        naming.name(range.subject)
    );
    let mut finding = Diagnostic::new(LINT.code, context.locate(value, statement), message)
        .label(what)
        .related(range.span, "the range")
        .help("correct the value, or widen the range")
        .term(naming.full(statement.subject))
        .term(terms.text(statement.predicate));

    if is_spelling_of(context, range.object, terms.text(value)) {
        finding = finding.help(format!("give it the datatype `{wanted}`"));
        if suffix == Suffix::Plain {
            let datatype = terms.text(range.object);
            let remedy = Remedy::AddDatatype {
                span: statement.span,
                text: terms.text(value).into(),
                datatype: datatype.into(),
            };
            finding = finding.remedy(remedy, context.spellings.add_datatype(statement, datatype));
        }
    }

    // Of the other datatypes OWL 2 says nothing, so only XSD calls this a contradiction.
    let mut datatypes = suffix.datatype().into_iter().chain([range.object]);
    if !datatypes.all(|datatype| is_in_datatype_map(datatype, terms)) {
        finding = finding.age(Age::New);
    }
    context.with_origin(finding, statement)
}

/// Whether `range` is a datatype of XSD in which `text` spells a value.
fn is_spelling_of(context: &Context<'_>, range: TermId, text: &str) -> bool {
    let datatype = context.ontology.terms.text(range);
    datatype.starts_with(vocab::XSD) && datatypes::fault(datatype, text).is_none()
}
