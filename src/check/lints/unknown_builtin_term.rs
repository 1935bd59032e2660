//! `unknown-builtin-term`.

use foldhash::HashMap;

use crate::check::table::Group;
use crate::check::usage;
use crate::check::{Context, Level, Lint};
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::edition::Age;
use crate::names::closest;
use crate::rdf::{Statement, TermId, vocab};

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::UnknownBuiltinTerm,
    group: Group::Namespace,
    default: Level::Warn,
    age: Age::Established,
    what: "A name in the RDF, RDFS, OWL or XSD namespace that the standard does not define.",
    why: "To other tools it is an unknown term with no meaning, so the axiom that it should state is \
          missing.",
    failing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\nex:Lime\ntype:> Class\nowl:subClassOf:> Thing\n",
    )],
    passing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\nex:Lime\ntype:> Class\nrdfs:subClassOf:> Thing\n",
    )],
    check: Some(check),
};

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let terms = &context.ontology.terms;
    // The namespaces themselves are fair to name, and RDF has `_1`, `_2` and so on.
    let is_defined = |(prefix, local): (&str, &str)| {
        local.is_empty()
            || (prefix == "rdf"
                && local
                    .strip_prefix('_')
                    .is_some_and(|number| number.parse::<u64>().is_ok()))
    };
    let is_unknown = |&term: &TermId| {
        !term.is_builtin()
            && terms.is_iri(term)
            && vocab::split(terms.text(term)).is_some_and(|name| !is_defined(name))
    };
    let mut unknown: HashMap<TermId, (Option<&Statement>, usize)> = terms
        .ids()
        .filter(is_unknown)
        .map(|term| (term, (None, 0)))
        .collect();
    if unknown.is_empty() {
        return Vec::new();
    }
    for statement in context.own_statements() {
        let datatype = terms.datatype(statement.object);
        for term in statement.triple().into_iter().chain(datatype) {
            if let Some((first, count)) = unknown.get_mut(&term) {
                *first = Some(context.first_of(LINT.code, first.unwrap_or(statement), statement));
                *count += 1;
            }
        }
    }
    let findings = unknown.into_iter().filter_map(|(term, (first, count))| {
        let (prefix, local) = vocab::split(terms.text(term))?;
        let message = format!(
            "{} does not define `{prefix}:{}`",
            prefix.to_uppercase(),
            excerpt(local)
        );
        let finding = Diagnostic::new(LINT.code, context.locate(term, first?), message)
            .label(usage::label(count));
        Some(
            finding
                .suggest(
                    likely(prefix, local),
                    "a term of your own belongs in your own namespace",
                )
                .term(terms.text(term)),
        )
    });
    findings.collect()
}

/// The same name in another of the namespaces, else a close one, in this namespace first.
fn likely(prefix: &str, local: &str) -> Option<String> {
    let all =
        || vocab::names().filter_map(|(namespace, name)| Some((vocab::split(namespace)?.0, name)));
    let here = || all().filter(|known| known.0 == prefix);
    let named = |wanted: &str| here().chain(all()).find(|known| known.1 == wanted);
    let alike = || {
        here()
            .map(|known| (strsim::jaro_winkler(local, known.1), known))
            .filter(|found| found.0 > 0.88)
            .max_by(|a, b| a.0.total_cmp(&b.0))
    };
    let found = here()
        .find(|known| known.1.eq_ignore_ascii_case(local))
        .or_else(|| named(local));
    let found = found.or_else(|| Some(alike()?.1));
    found
        .or_else(|| named(closest(local, all().map(|known| known.1))?))
        .map(|(prefix, name)| format!("{prefix}:{name}"))
}
