//! Writes a label file: `PREFIX` and `LABEL` lines, and the kind of each term.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use super::spelling::{named_prefixes, prefix_line};
use crate::rdf::{PrefixMap, is_turtle_local_name, vocab};

#[derive(Debug)]
pub(crate) struct LabelledTerm<'a> {
    pub(crate) iri: &'a str,
    /// One line.
    pub(crate) label: Option<&'a str>,
    /// The IRIs of the built-in classes that it is declared to be in.
    pub(crate) kinds: Vec<&'a str>,
}

pub(crate) fn label_file(terms: &[LabelledTerm<'_>], prefixes: &PrefixMap) -> String {
    let prefixes = named_prefixes(prefixes);
    let labels: BTreeSet<&str> = terms.iter().filter_map(|term| term.label).collect();
    // `prefix:label` would be read as the term with that label.
    let fits = |local: &str| is_turtle_local_name(local) && !local.ends_with('-');
    let mut used = BTreeMap::new();

    let (mut label_lines, mut declarations) = (String::new(), String::new());
    for term in terms {
        let place = prefixes.locate(term.iri, |local| {
            fits(local) && (term.label == Some(local) || !labels.contains(local))
        });
        let name = match place.map(|place| prefixes.at(place)) {
            Some((prefix, namespace)) => {
                used.insert(prefix, namespace);
                format!("{prefix}:{}", &term.iri[namespace.len()..])
            }
            None => format!("<{}>", term.iri),
        };
        if let Some(label) = term.label {
            _ = writeln!(label_lines, "LABEL {name}: {label}");
        }
        if !term.kinds.is_empty() {
            _ = writeln!(declarations, "\n{name}");
        }
        for (prefix, local) in term.kinds.iter().filter_map(|kind| vocab::split(kind)) {
            _ = writeln!(declarations, "rdf:type:> {prefix}:{local}");
        }
    }

    let prefix_lines: String = used.into_iter().map(prefix_line).collect();
    let parts = [&*prefix_lines, &label_lines, declarations.trim_start()];
    let parts: Vec<&str> = parts.into_iter().filter(|part| !part.is_empty()).collect();
    parts.join("\n")
}
