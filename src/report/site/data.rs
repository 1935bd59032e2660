//! What the script needs to know. It comes as scripts too, since a page from `file://` can fetch no JSON.

use serde_json::{Value, json};

use super::Book;
use super::wording::wording;
use crate::tools::doc::{Basis, Site};

/// `assets/site.js` has the shape of a row.
pub(super) fn tree(book: &Book<'_>) -> String {
    let Site {
        pages, hierarchy, ..
    } = book.site;
    let mut rows = Vec::new();
    for (id, page) in pages.iter().enumerate() {
        let parents = |basis| {
            let links = hierarchy.parents[id]
                .iter()
                .filter(|link| link.basis == basis);
            links.map(|link| link.page).collect::<Vec<_>>()
        };
        rows.push(json!([
            page.name,
            page.file,
            book.kinds.iter().position(|&(kind, _)| kind == page.kind),
            u8::from(page.is_obsolete),
            hierarchy.main_parent[id],
            parents(Basis::Stated),
            parents(Basis::Inferred),
        ]));
    }

    let kinds = book.kinds.iter().map(|&(kind, _)| wording(kind));
    let kinds: Vec<Value> = kinds
        .map(|kind| json!({ "file": kind.file, "singular": kind.singular, "plural": kind.plural }))
        .collect();
    script("hootcKinds", &kinds) + &script("hootcTerms", &rows)
}

/// For each term, its identifier, its IRI and its other names. This is loaded on the first search.
pub(super) fn search(site: &Site<'_>) -> String {
    let mut rows = Vec::new();
    for page in &site.pages {
        let mut row = vec![&*page.identifier, site.layout.terms.text(page.term)];
        let names = site.names.all(page.term).into_iter();
        row.extend(names.filter(|name| *name != page.name));
        rows.push(json!(row));
    }
    script("hootcNames", &rows)
}

fn script(variable: &str, rows: &[Value]) -> String {
    let lines: Vec<String> = rows.iter().map(Value::to_string).collect();
    // No `<` is left, in case a host or a tool puts the script within a page.
    let rows = lines.join(",\n").replace('<', "\\u003c");
    format!("var {variable} = [\n{rows}\n];\n")
}
