//! Names the formats that lie beside ontologies, share their extensions, and are not read.

use super::cells::{DELIMITERS, row};
use super::detect::{first_line, head, is_json, root_element};
use super::howl;
use crate::format::Format;

#[derive(Clone, Copy, Debug)]
pub(super) struct Foreign {
    pub(super) title: &'static str,
    pub(super) help: &'static str,
}

const DOSDP_HELP: &str =
    "generate its axioms with `dosdp-tools`, and list the result; `exclude` keeps this file out";
const EXCLUDE: &str = "keep it out of the project, with `exclude` in `hoot.toml`";

const fn foreign(title: &'static str, help: &'static str) -> Foreign {
    Foreign { title, help }
}

const DOSDP_PATTERN: Foreign = foreign("a DOSDP pattern", DOSDP_HELP);
const DOSDP_TABLE: Foreign = foreign("the table of a DOSDP pattern", DOSDP_HELP);
const OBO_GRAPHS: Foreign = foreign(
    "OBO Graphs",
    "use the OWL or OBO file that it was made from, or convert it with `robot convert`",
);
const SSSOM: Foreign = foreign(
    "an SSSOM mapping set",
    "convert it to OWL with `sssom convert`, and list the result",
);
const LINKML: Foreign = foreign(
    "a LinkML schema",
    "generate OWL from it with `gen-owl`, and list the result",
);
const ODK: Foreign = foreign("a configuration of the Ontology Development Kit", EXCLUDE);
const BABELON: Foreign = foreign(
    "a Babelon table of translations",
    "convert it to OWL with `babelon convert`, and list the result",
);
const KGX: Foreign = foreign(
    "a KGX table",
    "convert it to N-Triples with `kgx transform`, and list the result",
);
const TRIX: Foreign = foreign("TriX", "save it as TriG or N-Quads");
const SPARQL: Foreign = foreign("a SPARQL query", EXCLUDE);

/// Keys at the top of a YAML or JSON file. SOF has none of them.
const BY_KEY: [(&str, Foreign); 10] = [
    ("pattern_name", DOSDP_PATTERN),
    ("pattern_iri", DOSDP_PATTERN),
    ("graphs", OBO_GRAPHS),
    ("mapping_set_id", SSSOM),
    ("curie_map", SSSOM),
    ("default_range", LINKML),
    ("default_prefix", LINKML),
    ("slots", LINKML),
    ("github_org", ODK),
    ("release_artefacts", ODK),
];

/// Headings that a table has all of. The first row that fits counts.
const BY_HEADINGS: [(&[&str], Foreign); 5] = [
    (&["source_language", "translation_language"], BABELON),
    (&["subject_id", "predicate_id", "object_id"], SSSOM),
    (&["defined_class"], DOSDP_TABLE),
    (&["subject", "predicate", "object"], KGX),
    (&["id", "category", "name"], KGX),
];

/// `format` is the one that the text would be read in. No text that is valid in it has any of these signs.
pub(super) fn recognize(text: &str, format: Format) -> Option<Foreign> {
    let text = head(text);
    match format {
        Format::Sof | Format::SofJson => by_key(text),
        Format::HowlTable => by_headings(text),
        Format::RdfXml => is_trix(text).then_some(TRIX),
        Format::Turtle if is_json(text) => by_key(text),
        Format::Turtle => is_sparql(text).then_some(SPARQL),
        _ => None,
    }
}

fn by_key(text: &str) -> Option<Foreign> {
    let keys: Vec<&str> = if is_json(text) {
        let members = super::json::members(text, |_| true);
        let outermost = members.iter().filter(|member| member.depth == 1);
        outermost.map(|member| member.key).collect()
    } else {
        let lines = text.lines().filter_map(|line| line.split_once(':'));
        lines.map(|(key, _)| key).collect()
    };
    let (_, foreign) = BY_KEY.iter().find(|(key, _)| keys.contains(key))?;
    Some(*foreign)
}

fn by_headings(text: &str) -> Option<Foreign> {
    let line = first_line(text, &['#']);
    for delimiter in DELIMITERS {
        // Above the header of a HOWL table, any text may stand.
        let mut lines = text.lines();
        if lines.any(|line| howl::is_table_header(&row(line, delimiter).0)) {
            return None;
        }
    }

    DELIMITERS.into_iter().find_map(|delimiter| {
        let (cells, _) = row(line, delimiter);
        let has = |heading: &&str| cells.iter().any(|cell| cell.text.trim() == *heading);
        let (_, foreign) = BY_HEADINGS
            .iter()
            .find(|(headings, _)| headings.iter().all(has))?;
        Some(*foreign)
    })
}

fn is_trix(text: &str) -> bool {
    root_element(text).is_some_and(|root| root.eq_ignore_ascii_case("trix"))
        && text.contains("http://www.w3.org/2004/03/trix/")
}

/// Whether the first word after the prefixes is one that starts a query.
fn is_sparql(text: &str) -> bool {
    let is_one_of =
        |word: &str, words: &[&str]| words.iter().any(|one| one.eq_ignore_ascii_case(word));
    let mut first_words = text
        .lines()
        .filter_map(|line| line.split_whitespace().next());
    first_words
        .find(|word| !word.starts_with('#') && !is_one_of(word, &["prefix", "base"]))
        .is_some_and(|word| {
            is_one_of(
                word,
                &["select", "construct", "ask", "describe", "insert", "delete"],
            )
        })
}
