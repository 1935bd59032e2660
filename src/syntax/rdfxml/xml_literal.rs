//! Mends the value of an XML literal. The parser adds every namespace in scope to its outer
//! elements, even those that they declare already; RDF/XML 7.2.17 keeps the ones that are used.

use foldhash::HashSet;

use super::xml_markup::{self, Markup};

fn prefix(name: &str) -> Option<&str> {
    Some(name.split_once(':')?.0)
}

pub(super) fn with_used_namespaces(literal: &str) -> String {
    let tags = || {
        let markup = xml_markup::scan(literal, 0);
        markup
            .filter(|(markup, _)| matches!(markup, Markup::Start | Markup::Empty))
            .map(|(_, range)| &literal[range])
    };
    let mut used: HashSet<&str> = HashSet::default();
    for tag in tags() {
        used.insert(prefix(xml_markup::element_name(tag)).unwrap_or(""));
        used.extend(xml_markup::attributes(tag).filter_map(|(name, ..)| prefix(name)));
    }
    let (mut mended, mut copied) = (String::new(), 0);
    for tag in tags() {
        let mut declared = HashSet::default();
        for (name, _, whole) in xml_markup::attributes(tag) {
            let Some(prefix) = name
                .strip_prefix("xmlns:")
                .or((name == "xmlns").then_some(""))
            else {
                continue;
            };
            if !(used.contains(prefix) && declared.insert(prefix)) {
                let start = whole.as_ptr().addr() - literal.as_ptr().addr();
                mended.push_str(literal[copied..start].trim_end());
                copied = start + whole.len();
            }
        }
    }
    mended + &literal[copied..]
}
