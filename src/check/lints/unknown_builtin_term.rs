//! `unknown-builtin-term`.

use foldhash::{HashMap, HashSet};

use crate::check::context::usage::{self, Uses};
use crate::check::lint::Group;
use crate::check::{Context, Level, Lint, misspelling};
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::edition::Age;
use crate::names::closest;
use crate::rdf::{TermId, vocab};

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

/// The Jaro-Winkler similarity above which a name is suggested: `DataProperty` is so like
/// `DatatypeProperty`, and `hasPart` is not so like `hasValue`.
const SIMILAR: f64 = 0.88;

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let terms = &context.ontology.terms;
    let unknown: HashSet<TermId> = terms
        .ids()
        .filter(|&term| !term.is_builtin() && terms.is_iri(term) && is_unknown(terms.text(term)))
        .collect();
    if unknown.is_empty() {
        return Vec::new();
    }

    let mut all_uses: HashMap<TermId, Uses<'_>> = HashMap::default();
    for statement in context.own_statements() {
        let datatype = terms.datatype(statement.object);
        for term in statement.triple().into_iter().chain(datatype) {
            if unknown.contains(&term) {
                all_uses
                    .entry(term)
                    .and_modify(|uses| uses.add(context, LINT.code, statement))
                    .or_insert(Uses::new(statement));
            }
        }
    }
    all_uses
        .iter()
        .filter_map(|(&term, uses)| finding(context, term, uses))
        .collect()
}

/// Whether an IRI that is no built-in term lies in a built-in namespace.
fn is_unknown(iri: &str) -> bool {
    let Some((prefix, local)) = vocab::split(iri) else {
        return false;
    };
    // The namespaces themselves are fair to name, and RDF has `_1`, `_2` and so on.
    let number = local.strip_prefix('_');
    let is_numbered = prefix == "rdf" && number.is_some_and(|number| number.parse::<u64>().is_ok());
    !local.is_empty() && !is_numbered
}

fn finding(context: &Context<'_>, term: TermId, uses: &Uses<'_>) -> Option<Diagnostic> {
    let iri = context.ontology.terms.text(term);
    let (prefix, local) = vocab::split(iri)?;
    let message = format!(
        "{} does not define `{prefix}:{}`",
        prefix.to_uppercase(),
        excerpt(local)
    );
    let suggestion = likely(prefix, local).map(|name| format!("{}:{}", name.prefix, name.local));

    let finding = Diagnostic::new(LINT.code, context.locate(term, uses.first), message)
        .label(usage::label(uses.count))
        .suggest(
            suggestion,
            "a term of your own belongs in your own namespace",
        )
        .term(iri);
    Some(match certain(prefix, local) {
        Some(meant) => misspelling::with_correction(context, finding, term, &meant.iri()),
        None => finding,
    })
}

#[derive(Clone, Copy)]
struct Name {
    prefix: &'static str,
    namespace: &'static str,
    local: &'static str,
}

impl Name {
    fn iri(self) -> String {
        [self.namespace, self.local].concat()
    }
}

fn builtin_names() -> impl Iterator<Item = Name> {
    vocab::names().filter_map(|(namespace, local)| {
        let (prefix, _) = vocab::split(namespace)?;
        Some(Name {
            prefix,
            namespace,
            local,
        })
    })
}

/// The one built-in name that differs only in letter case, or else only in its namespace.
fn certain(prefix: &str, local: &str) -> Option<Name> {
    let alike = || builtin_names().filter(|name| name.local.eq_ignore_ascii_case(local));
    let mut candidates: Vec<Name> = alike().filter(|name| name.prefix == prefix).collect();
    if candidates.is_empty() {
        candidates = alike().filter(|name| name.local == local).collect();
    }
    match candidates[..] {
        [only] => Some(only),
        _ => None,
    }
}

/// The same name in another letter case or namespace, else a close one, in this namespace first.
fn likely(prefix: &str, local: &str) -> Option<Name> {
    let here = || builtin_names().filter(|name| name.prefix == prefix);
    let anywhere = |wanted: &str| {
        here()
            .chain(builtin_names())
            .find(|name| name.local == wanted)
    };

    if let Some(name) = here().find(|name| name.local.eq_ignore_ascii_case(local)) {
        return Some(name);
    }
    if let Some(name) = anywhere(local) {
        return Some(name);
    }

    let similarity = |name: &Name| strsim::jaro_winkler(local, name.local);
    let most_similar = here().max_by(|a, b| similarity(a).total_cmp(&similarity(b)));
    if let Some(name) = most_similar
        && similarity(&name) > SIMILAR
    {
        return Some(name);
    }
    anywhere(closest(local, builtin_names().map(|name| name.local))?)
}
