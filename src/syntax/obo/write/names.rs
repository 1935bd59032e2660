//! Finds an id for each IRI. One is taken only if the reader would expand it to that IRI again.

use rayon::prelude::*;

use crate::names::iri;
use crate::rdf::obo::{OBO, OBO_IN_OWL};
use crate::rdf::{Layout, TermId, vocab};
use crate::syntax::obo::ids::{Ids, foundry_id, is_iri};

/// The ids that a document could use: with all of the project's prefixes as its idspaces.
pub(super) fn possible_ids(layout: &Layout<'_>, ontology: Option<TermId>) -> Ids {
    let mut ids = Ids {
        ontology: ontology.map(|term| ontology_name(layout.terms.text(term)).to_owned()),
        ..Ids::default()
    };
    for (prefix, namespace) in layout.prefixes.iter().chain([("oboInOwl", OBO_IN_OWL)]) {
        let is_standard = vocab::PREFIXES.iter().any(|(name, _)| *name == prefix);
        // `GO:1` needs no idspace to be `obo:GO_1`.
        let is_foundry = namespace
            .strip_prefix(OBO)
            .is_some_and(|rest| rest.is_empty() || rest.strip_suffix('_') == Some(prefix));
        if !prefix.is_empty() && !is_standard && !is_foundry && namespace.is_ascii() {
            let declared = ids.idspaces.entry(prefix.into());
            declared.or_insert_with(|| namespace.into());
        }
    }
    ids
}

/// The value of the `ontology` tag.
fn ontology_name(iri: &str) -> &str {
    let name = iri
        .strip_prefix(OBO)
        .and_then(|rest| rest.strip_suffix(".owl"));
    name.filter(|name| !name.is_empty() && !name.contains(':'))
        .unwrap_or(iri)
}

/// The id of each term, by its index. `None` for one that is no IRI, or that no id leads to.
/// `preferred` gives the id that a term asks for, and `may_be_bare` whether it can do without a prefix.
pub(super) fn ids_of_terms<'a>(
    layout: &'a Layout<'a>,
    ids: &Ids,
    preferred: impl Fn(TermId) -> Option<&'a str> + Sync,
    may_be_bare: impl Fn(TermId) -> bool + Sync,
) -> Vec<Option<Box<str>>> {
    let terms = layout.terms;
    let id_of = |expanded: &mut String, term: TermId| {
        if !terms.is_iri(term) {
            return None;
        }
        let iri = terms.text(term);
        let mut leads_back = |id: &String| {
            let is_bare = !id.contains(':') && !ids.shorthands.contains_key(id);
            ids.expand(id, expanded);
            expanded == iri && is_one_word(id) && (!is_bare || may_be_bare(term))
        };
        let candidates = [
            &(|| preferred(term).map(String::from)) as &dyn Fn() -> Option<String>,
            &|| foundry_id(iri),
            &|| with_prefix(layout, iri),
            &|| Some(format!("oboInOwl:{}", iri.strip_prefix(OBO_IN_OWL)?)),
            &|| Some(iri.into()),
        ];
        let mut ids = candidates.into_iter().filter_map(|candidate| candidate());
        ids.find(&mut leads_back).map(String::into_boxed_str)
    };
    (0..terms.len())
        .into_par_iter()
        .map_init(String::new, |room, index| id_of(room, TermId::new(index)))
        .collect()
}

fn is_one_word(id: &str) -> bool {
    // Strict parsers allow no escape in an address.
    let is_faulty_address = is_iri(id) && id.contains('!');
    !is_faulty_address
        && !id.is_empty()
        && !id.starts_with(['[', ':'])
        && !id.contains(char::is_whitespace)
}

fn with_prefix(layout: &Layout<'_>, iri: &str) -> Option<String> {
    let fits = |local: &str| !local.is_empty() && iri::split(local).0.is_empty();
    let (prefix, local) = layout.prefixes.shorten(iri, fits)?;
    Some(format!("{prefix}:{local}"))
}
