//! From the ids of one document to IRIs: section 5.9 of the specification.

use foldhash::HashMap;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use crate::names::iri;
use crate::rdf::obo::OBO;
use crate::rdf::vocab;

/// What is percent-encoded in the local part of an id.
const ENCODED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'_')
    .remove(b'-')
    .remove(b'.')
    .remove(b'*');

/// The name that the OWL API gives to an ontology without one, for the sake of its bare ids.
const UNNAMED: &str = "TEMP";

#[derive(Debug, Default)]
pub(super) struct Ids {
    /// The value of the header's `ontology` tag.
    pub(super) ontology: Option<String>,
    /// The namespace of each prefix that an `idspace` declares.
    pub(super) idspaces: HashMap<String, String>,
    /// For the bare id of a Typedef, the xref that names it.
    pub(super) shorthands: HashMap<String, String>,
}

/// Whether an id is its own IRI.
pub(super) fn is_iri(id: &str) -> bool {
    let schemes = ["http:", "https:", "ftp:", "urn:"];
    schemes.iter().any(|scheme| id.starts_with(scheme)) || iri::is_url(id)
}

/// Which of a Typedef's xrefs gives it its IRI, if its id is bare.
pub(super) fn naming_xref<X: AsRef<str>>(xrefs: &[X]) -> Option<&X> {
    let from = |prefix| xrefs.iter().find(|xref| xref.as_ref().starts_with(prefix));
    from("RO:").or_else(|| from("BFO:")).or(xrefs.first())
}

impl Ids {
    /// Puts the IRI of `id` into `iri`. It may be invalid.
    pub(super) fn expand(&self, id: &str, iri: &mut String) {
        iri.clear();
        let mut id = id;
        if !id.contains(':')
            && let Some(xref) = self.shorthands.get(id)
        {
            id = xref;
        }

        let Some((prefix, local)) = id.split_once(':') else {
            iri.extend([OBO, self.ontology.as_deref().unwrap_or(UNNAMED), "#"]);
            iri.extend(utf8_percent_encode(id, ENCODED));
            return;
        };
        if is_iri(id) {
            iri.push_str(id);
            return;
        }

        if let Some(namespace) = self.namespace(prefix) {
            iri.push_str(namespace);
        } else {
            // The mark tells `A:b_c` from `A_b:c`.
            let separator = if local.contains('_') { "_#" } else { "_" };
            iri.extend([OBO, prefix, separator]);
        }
        iri.extend(utf8_percent_encode(local, ENCODED));
    }

    pub(super) fn iri(&self, id: &str) -> String {
        let mut iri = String::new();
        self.expand(id, &mut iri);
        iri
    }

    fn namespace(&self, prefix: &str) -> Option<&str> {
        let standard = vocab::PREFIXES.iter().find(|(name, _)| *name == prefix);
        match standard {
            Some((_, namespace)) => Some(namespace),
            None => self.idspaces.get(prefix).map(String::as_str),
        }
    }
}

/// The IRI for the value of an `ontology` tag.
pub(super) fn ontology_iri(name: &str) -> String {
    if name.contains(':') {
        name.into()
    } else {
        format!("{OBO}{name}.owl")
    }
}

/// The IRI for the value of a `data-version` tag.
pub(super) fn version_iri(ontology: &str, version: &str) -> String {
    if is_iri(version) {
        version.into()
    } else {
        iri::escape(&format!("{OBO}{ontology}/{version}/{ontology}.owl"), true).into_owned()
    }
}

/// `obo:GO_1` is `GO:1`, `obo:NCIT_#C_1` is `NCIT:C_1`, and `obo:zoo#eats` is `eats`.
pub(super) fn foundry_id(iri: &str) -> Option<String> {
    let name = iri.strip_prefix(OBO)?;
    let decoded = |local| percent_decode_str(local).decode_utf8().ok();
    let (prefix, local) = match name.split_once('#') {
        Some((before, local)) => match before.strip_suffix('_') {
            Some(prefix) => (prefix, local),
            None => return decoded(local).map(Into::into),
        },
        None => name.rsplit_once('_')?,
    };
    // `obo:valid_for_go` is no term of an ontology called `valid_for`.
    let is_id = !prefix.contains('/')
        && (prefix.starts_with(char::is_uppercase) || !prefix.contains('_'))
        && !local.is_empty();
    if !is_id {
        return None;
    }
    Some(format!("{prefix}:{}", decoded(local)?))
}
