//! The prefixes with which IRIs are shortened, in output and in messages.

use foldhash::HashSet;

use super::vocab;
use crate::source::narrow;

#[derive(Clone, Debug, Default)]
pub(crate) struct PrefixMap {
    /// Each prefix and its namespace, by prefix.
    declared: Vec<(String, String)>,
    /// One entry per namespace, in the namespaces' order.
    namespaces: Vec<Namespace>,
}

#[derive(Clone, Copy, Debug)]
struct Namespace {
    /// Its place in `declared`.
    declaration: usize,
    /// The place in `namespaces` of the longest namespace that this one extends.
    parent: Option<usize>,
}

impl PrefixMap {
    /// The first binding of a prefix holds. The built-in prefixes are added where they are free,
    /// and a prefix that Turtle cannot spell is left out.
    pub(crate) fn new<'a>(bindings: impl IntoIterator<Item = (&'a str, &'a str)>) -> Self {
        let mut seen = HashSet::default();
        let mut declared: Vec<(String, String)> = (bindings.into_iter().chain(vocab::PREFIXES))
            .filter(|&(prefix, _)| is_turtle_prefix(prefix) && seen.insert(prefix))
            .map(|(prefix, namespace)| (prefix.to_owned(), namespace.to_owned()))
            .collect();
        declared.sort();
        // Of the prefixes for one namespace, a built-in one is used, else the shortest that is not empty.
        let preference = |index: usize| {
            let (prefix, namespace) = &declared[index];
            (
                namespace,
                !vocab::PREFIXES.contains(&(prefix, namespace)),
                prefix.is_empty(),
                prefix.len(),
                index,
            )
        };
        let mut order: Vec<usize> = (0..declared.len()).collect();
        order.sort_by_key(|&index| preference(index));
        order.dedup_by_key(|index| &declared[*index].1);
        let mut map = Self {
            declared,
            namespaces: Vec::new(),
        };
        for declaration in order {
            let parent = map.longest_within(
                &map.declared[declaration].1,
                map.namespaces.len().checked_sub(1),
            );
            map.namespaces.push(Namespace {
                declaration,
                parent,
            });
        }
        map
    }

    /// Each prefix and its namespace, by prefix.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.declared
            .iter()
            .map(|(prefix, namespace)| (prefix.as_str(), namespace.as_str()))
    }

    fn binding(&self, place: usize) -> &(String, String) {
        &self.declared[self.namespaces[place].declaration]
    }

    fn longest_within(&self, iri: &str, from: Option<usize>) -> Option<usize> {
        std::iter::successors(from, |&place| self.namespaces[place].parent)
            .find(|&place| iri.starts_with(&self.binding(place).1))
    }

    /// The place of the longest namespace in which the local name of `iri` fits.
    pub(crate) fn locate(&self, iri: &str, fits: impl Fn(&str) -> bool) -> Option<u32> {
        let before = self
            .namespaces
            .partition_point(|entry| self.declared[entry.declaration].1.as_str() <= iri);
        let longest = self.longest_within(iri, before.checked_sub(1));
        let mut places = std::iter::successors(longest, |&place| self.namespaces[place].parent);
        places
            .find(|&place| fits(&iri[self.binding(place).1.len()..]))
            .map(narrow)
    }

    /// The prefix and namespace at a place that [`Self::locate`] gave.
    pub(crate) fn at(&self, place: u32) -> (&str, &str) {
        let (prefix, namespace) = self.binding(place as usize);
        (prefix, namespace)
    }

    /// The prefix and local name by the longest namespace whose local name fits.
    pub(crate) fn shorten<'i>(
        &self,
        iri: &'i str,
        fits: impl Fn(&str) -> bool,
    ) -> Option<(&str, &'i str)> {
        let (prefix, namespace) = self.at(self.locate(iri, fits)?);
        Some((prefix, &iri[namespace.len()..]))
    }
}

/// Turtle's `PN_CHARS_BASE`, without the two zero-width joiners.
pub(crate) fn is_name_start(c: char) -> bool {
    matches!(c, 'A'..='Z' | 'a'..='z' | '\u{C0}'..='\u{D6}' | '\u{D8}'..='\u{F6}' | '\u{F8}'..='\u{2FF}'
        | '\u{370}'..='\u{37D}' | '\u{37F}'..='\u{1FFF}' | '\u{2070}'..='\u{218F}' | '\u{2C00}'..='\u{2FEF}'
        | '\u{3001}'..='\u{D7FF}' | '\u{F900}'..='\u{FDCF}' | '\u{FDF0}'..='\u{FFFD}' | '\u{10000}'..='\u{EFFFF}')
}

/// What may follow the first character of a name, in Turtle and in XML.
pub(crate) fn is_name_part(c: char) -> bool {
    is_name_start(c) || matches!(c, '0'..='9' | '_' | '-' | '.' | '\u{B7}' | '\u{300}'..='\u{36F}')
}

fn is_turtle_prefix(prefix: &str) -> bool {
    prefix.is_empty() || (prefix.starts_with(is_name_start) && is_turtle_local_name(prefix))
}

/// Whether Turtle can spell a local name with no escape.
pub(crate) fn is_turtle_local_name(local: &str) -> bool {
    local.starts_with(|c: char| is_name_start(c) || c.is_ascii_digit() || c == '_')
        && !local.ends_with('.')
        && local.chars().all(is_name_part)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_longest_namespace_that_fits_is_used() {
        let map = PrefixMap::new([("o", "x:o/"), ("a", "x:o/A_"), ("b", "x:o/B_")]);
        assert_eq!(
            map.shorten("x:o/A_1", is_turtle_local_name),
            Some(("a", "1"))
        );
        assert_eq!(
            map.shorten("x:o/A_-1", is_turtle_local_name),
            Some(("o", "A_-1"))
        );
        assert_eq!(
            map.shorten("x:o/C_1", is_turtle_local_name),
            Some(("o", "C_1"))
        );
        assert_eq!(map.shorten("x:p", is_turtle_local_name), None);
    }
}
