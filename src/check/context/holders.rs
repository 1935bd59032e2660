//! Says which unresolved import probably holds the terms of a namespace.

use foldhash::HashMap;

use super::Context;
use crate::names::iri;
use crate::owl::{Import, ontology_key};
use crate::rdf::well_known::Vocabulary;
use crate::rdf::{Kinds, TermId, obo, vocab};
use crate::source::Role;

/// A namespace in which the sources describe one term in so many is their own, whatever their headers.
const OWN_SHARE: usize = 4;

/// For each namespace with undeclared terms, the unresolved import that probably holds them.
#[derive(Default)]
pub(super) struct Holders<'a>(HashMap<&'a str, &'a Import>);

impl<'a> Context<'a> {
    /// The unresolved import that probably declares a term that nothing else does.
    pub(in crate::check) fn holder_of(&self, term: TermId) -> Option<&'a Import> {
        let Holders(by_namespace) = self.holders.get_or_init(|| Holders::new(self));
        let namespace = namespace(self.ontology.terms.text(term));
        by_namespace.get(namespace).copied()
    }
}

impl<'a> Holders<'a> {
    /// An import holds the namespace that it is named for. One that is named for none, such as
    /// `merged_import.owl`, holds the OBO id spaces that no file at hand is named for.
    fn new(context: &Context<'a>) -> Self {
        let terms = &context.ontology.terms;
        let unresolved = context.modules.unresolved(context.sources, terms);
        if unresolved.is_empty() {
            return Self::default();
        }
        let mut open: Vec<&str> = context
            .untyped()
            .iter()
            .map(|uses| namespace(terms.text(uses.term)))
            .collect();
        // hootc knows all the terms of these, so an undeclared one is misspelt.
        open.retain(|namespace| {
            id_space(namespace).is_some()
                || Vocabulary::all().all(|known| known.namespace != *namespace)
        });
        open.sort_unstable();
        open.dedup();

        let known = KnownNamespaces::new(context);
        let catch_all = unresolved.iter().find(|import| {
            let iri = terms.text(import.iri);
            !open
                .iter()
                .any(|namespace| is_named_for(iri, namespace) && !known.is_own(namespace))
        });

        let mut holders = HashMap::default();
        for namespace in open {
            let named = |test: fn(&str, &str) -> bool| {
                unresolved
                    .iter()
                    .find(|import| test(terms.text(import.iri), namespace))
            };
            let holder = if known.is_own(namespace) {
                // `…/zoo/upper` lies under the header `…/zoo`, and is still another ontology.
                named(|iri, namespace| ontology_key(iri) == ontology_key(namespace))
                    .filter(|_| !known.is_described(namespace))
            } else if known.is_at_hand(namespace) {
                named(is_named_for)
            } else if id_space(namespace).is_none() {
                named(is_named_for).or_else(|| named(is_beside))
            } else {
                named(is_named_for).or(catch_all)
            };
            holders.extend(holder.map(|&import| (namespace, import)));
        }
        Self(holders)
    }
}

/// What the files that were read say of namespaces.
struct KnownNamespaces<'a> {
    /// The IRIs of the sources' headers and of the manifest, and its namespace.
    own_names: Vec<&'a str>,
    imported_names: Vec<&'a str>,
    /// How many terms of each a source declares and says more about.
    described: HashMap<&'a str, usize>,
    described_in_all: usize,
}

impl<'a> KnownNamespaces<'a> {
    fn new(context: &Context<'a>) -> Self {
        let ontology = context.ontology;
        let terms = &ontology.terms;
        let mut known = Self {
            own_names: Vec::new(),
            imported_names: Vec::new(),
            described: HashMap::default(),
            described_in_all: 0,
        };
        known.own_names.extend(context.ontology_iri);
        known.own_names.extend(context.names.namespace.as_deref());
        for header in context
            .modules
            .headers
            .iter()
            .filter(|one| terms.is_iri(one.node))
        {
            match context.sources.role(header.span) {
                Role::Source => known.own_names.push(terms.text(header.node)),
                _ => known.imported_names.push(terms.text(header.node)),
            }
        }

        for term in terms.ids().filter(|&term| terms.is_iri(term)) {
            if !ontology.kinds.is(term, Kinds::TYPED) || ontology.kinds.is(term, Kinds::ONTOLOGY) {
                continue;
            }
            let namespace = namespace(terms.text(term));

            let mut about = ontology.graph.about(term).iter();
            if about.any(|one| one.predicate != vocab::TYPE && context.is_own(one)) {
                *known.described.entry(namespace).or_default() += 1;
                known.described_in_all += 1;
            }
        }
        known
    }

    fn is_described(&self, namespace: &str) -> bool {
        self.described
            .get(namespace)
            .is_some_and(|count| count * OWN_SHARE >= self.described_in_all)
    }

    fn is_own(&self, namespace: &str) -> bool {
        self.is_described(namespace)
            || self
                .own_names
                .iter()
                .any(|iri| is_named_for(iri, namespace))
    }

    /// The OBO ontologies each copy a few terms of many others, so only a header tells.
    fn is_at_hand(&self, namespace: &str) -> bool {
        self.imported_names
            .iter()
            .any(|iri| is_named_for(iri, namespace))
    }
}

/// The OBO ontologies share one namespace, so there it ends with the id space, as `obo:PATO_` does.
fn namespace(iri: &str) -> &str {
    match iri
        .strip_prefix(obo::OBO)
        .and_then(|local| local.split_once('_'))
    {
        Some((space, _)) if !space.contains(['/', '#']) => &iri[..=obo::OBO.len() + space.len()],
        _ => iri::split(iri).0,
    }
}

fn id_space(namespace: &str) -> Option<&str> {
    namespace.strip_prefix(obo::OBO)?.strip_suffix('_')
}

/// As `…/imports/pato_import.owl` is for `obo:PATO_`, and `…/zoo.owl` or `…/zoo/2.1` for `…/zoo#`.
fn is_named_for(ontology: &str, namespace: &str) -> bool {
    let ontology = ontology_key(ontology);
    let (_, file_name) = iri::split(ontology);
    if let Some(space) = id_space(namespace) {
        let mut words = file_name.split(|c: char| !c.is_alphanumeric());
        return words.any(|word| word.eq_ignore_ascii_case(space));
    }

    let stem = match file_name.rsplit_once('.') {
        Some((_, extension @ ("owl" | "rdf" | "ttl" | "obo"))) => {
            &ontology[..ontology.len() - extension.len() - 1]
        }
        _ => ontology,
    };
    let namespace = ontology_key(namespace).trim_end_matches(':');
    lies_under(ontology, namespace) || lies_under(stem, namespace) || lies_under(namespace, stem)
}

/// As `…/shapes/2011/Solid` is beside `…/shapes/2011/Plane#`: the modules of a family import each
/// other. A host alone, or one folder of it, may be shared by strangers.
fn is_beside(ontology: &str, namespace: &str) -> bool {
    let folder = |iri| {
        ontology_key(iri)
            .rsplit_once('/')
            .map_or("", |(folder, _)| folder)
    };
    folder(ontology) == folder(namespace)
        && folder(ontology).split('/').count() > "https://host/folder".split('/').count()
}

fn lies_under(inner: &str, outer: &str) -> bool {
    let [inner, outer] =
        [inner, outer].map(|iri| iri.split_once("://").map_or(iri, |(_, rest)| rest));
    inner
        .strip_prefix(outer)
        .is_some_and(|rest| rest.is_empty() || rest.starts_with(['/', '#']))
}
