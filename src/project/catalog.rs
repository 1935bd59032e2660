//! Reads an OASIS XML catalog, such as the `catalog-v001.xml` of Protégé and ROBOT.

use std::borrow::Cow;
use std::cmp::Reverse;

use foldhash::HashMap;
use quick_xml::events::{BytesStart, Event};

use crate::diagnostic::{Code, Diagnostic};
use crate::limits;
use crate::names::iri;
use crate::owl::ontology_key;
use crate::source::{SourceFile, Span};

pub(super) const NAME: &str = "catalog-v001.xml";

/// Where an entry sends an IRI.
#[derive(Clone, Debug)]
pub(super) struct Target {
    /// A URI reference, relative to the catalog.
    pub(super) uri: String,
    /// The entry.
    pub(super) span: Span,
}

#[derive(Debug)]
struct Entry {
    /// The IRI that it matches, or the start or end of one.
    pattern: String,
    target: Target,
}

#[derive(Debug, Default)]
pub(super) struct Catalog {
    /// The `uri` entries, by the [`ontology_key`] of their names.
    uris: HashMap<String, Vec<Entry>>,
    rewrites: Vec<Entry>,
    suffixes: Vec<Entry>,
    delegates: Vec<Entry>,
    pub(super) next: Vec<Target>,
}

impl Catalog {
    /// The files that it offers for an IRI, in the order of *XML Catalogs* 7.2.2: `uri` entries,
    /// then `rewriteURI` and `uriSuffix`, each with the longest match first.
    pub(super) fn files(&self, name: &str) -> Vec<Target> {
        let name = decoded(name);
        let named = self.uris.get(ontology_key(&name)).into_iter().flatten();
        let mut named: Vec<&Entry> = named.collect();
        named.sort_by_key(|entry| entry.pattern != name);
        let mut targets: Vec<Target> = named.iter().map(|entry| entry.target.clone()).collect();

        for entry in &self.rewrites {
            if let Some(rest) = name.strip_prefix(&entry.pattern) {
                targets.push(Target {
                    uri: [&entry.target.uri, rest.trim_end_matches('#')].concat(),
                    span: entry.target.span,
                });
            }
        }
        for entry in &self.suffixes {
            if name.ends_with(&entry.pattern) {
                targets.push(entry.target.clone());
            }
        }
        targets
    }

    /// The catalogs to which it delegates an IRI, with the longest match first.
    pub(super) fn delegates(&self, name: &str) -> Vec<Target> {
        let name = decoded(name);
        self.delegates
            .iter()
            .filter(|entry| name.starts_with(&entry.pattern))
            .map(|entry| entry.target.clone())
            .collect()
    }

    pub(super) fn parse(file: &SourceFile) -> Result<Self, Box<Diagnostic>> {
        let mut reader = quick_xml::Reader::from_str(file.text());
        let mut catalog = Self::default();
        // The `xml:base` in force in each open element, up to its last `/`.
        let mut bases: Vec<String> = Vec::new();
        let offset = |position: u64| usize::try_from(position).unwrap_or(usize::MAX);
        loop {
            let start = offset(reader.buffer_position());
            let event = reader.read_event();
            let span = Span::new(file.id, start..offset(reader.buffer_position()));
            let fault = |error| {
                let message = format!("this catalog is not well-formed XML: {error}");
                Box::new(Diagnostic::new(Code::Syntax, span, message))
            };
            let (tag, is_open) = match event.map_err(fault)? {
                Event::Eof => break,
                Event::Start(tag) => (tag, true),
                Event::Empty(tag) => (tag, false),
                Event::End(_) => {
                    bases.pop();
                    continue;
                }
                _ => continue,
            };

            let outer = bases.last().map_or("", String::as_str);
            let mut base = joined(outer, &attribute(&tag, "xml:base").unwrap_or_default());
            base.truncate(base.rfind('/').map_or(0, |slash| slash + 1));
            if base.len() > limits::NAMESPACE_BYTES || bases.len() > limits::DEEP_NESTING {
                let message = "this catalog has too long a base, or is nested too deeply";
                return Err(Diagnostic::new(Code::LimitExceeded, span, message).into());
            }

            catalog.add(&tag, &base, span);
            if is_open {
                bases.push(base);
            }
        }

        for entries in [
            &mut catalog.rewrites,
            &mut catalog.suffixes,
            &mut catalog.delegates,
        ] {
            entries.sort_by_key(|entry| Reverse(entry.pattern.len()));
        }
        Ok(catalog)
    }

    /// Passes over an element that is no entry for URIs, or lacks an attribute.
    fn add(&mut self, tag: &BytesStart<'_>, base: &str, span: Span) {
        let target = |name| {
            let uri = joined(base, &attribute(tag, name)?);
            Some(Target { uri, span })
        };
        let entry = |pattern, uri| {
            Some(Entry {
                pattern: decoded(&attribute(tag, pattern)?).into_owned(),
                target: target(uri)?,
            })
        };

        match tag.local_name().as_ref() {
            b"uri" => {
                if let Some(entry) = entry("name", "uri") {
                    let key = ontology_key(&entry.pattern).to_owned();
                    self.uris.entry(key).or_default().push(entry);
                }
            }
            b"rewriteURI" => self
                .rewrites
                .extend(entry("uriStartString", "rewritePrefix")),
            b"uriSuffix" => self.suffixes.extend(entry("uriSuffix", "uri")),
            b"delegateURI" => self.delegates.extend(entry("uriStartString", "catalog")),
            b"nextCatalog" => self.next.extend(target("catalog")),
            _ => {}
        }
    }
}

fn attribute(tag: &BytesStart<'_>, name: &str) -> Option<String> {
    let Ok(Some(attribute)) = tag.try_get_attribute(name) else {
        return None;
    };
    Some(attribute.unescape_value().ok()?.trim().to_owned())
}

/// `base` is empty or ends in `/`, and may itself be relative.
fn joined(base: &str, reference: &str) -> String {
    let reference = reference.replace('\\', "/");
    if reference.starts_with('/') || iri::has_scheme(&reference) {
        reference
    } else {
        [base, &reference].concat()
    }
}

fn decoded(uri: &str) -> Cow<'_, str> {
    percent_encoding::percent_decode_str(uri).decode_utf8_lossy()
}

/// The path that a URI reference stands for. `None` if it points to the web, where hootc never goes.
pub(super) fn local_path(uri: &str) -> Option<String> {
    let mut schemes = ["file://localhost/", "file://", "file:"].into_iter();
    let has = |scheme: &&str| {
        uri.get(..scheme.len())
            .is_some_and(|start| start.eq_ignore_ascii_case(scheme))
    };
    let path = match schemes.find(has) {
        Some("file://localhost/") => &uri["file://localhost".len()..],
        Some(scheme) => &uri[scheme.len()..],
        None if iri::is_url(uri) => return None,
        None => uri,
    };

    let path = decoded(path).replace('\\', "/");
    // Java writes `C:\zoo` as `file:/C:/zoo`.
    match path.as_bytes() {
        [b'/', drive, b':', b'/', ..] if drive.is_ascii_alphabetic() => Some(path[1..].into()),
        _ => Some(path),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_spelling_of_a_file_uri_gives_its_path() {
        for (uri, path) in [
            ("lib/a%20b.ttl", "lib/a b.ttl"),
            ("lib%5Ca.ttl", "lib/a.ttl"),
            ("file:lib/a.ttl", "lib/a.ttl"),
            ("FILE:lib/a.ttl", "lib/a.ttl"),
            ("file:/zoo/a.ttl", "/zoo/a.ttl"),
            ("file:///zoo/a.ttl", "/zoo/a.ttl"),
            ("file://localhost/zoo/a.ttl", "/zoo/a.ttl"),
            ("file:/C:/zoo/a.ttl", "C:/zoo/a.ttl"),
            ("file:///c%3A/zoo/a.ttl", "c:/zoo/a.ttl"),
            ("C:\\zoo\\a.ttl", "C:/zoo/a.ttl"),
        ] {
            assert_eq!(local_path(uri).as_deref(), Some(path));
        }
        assert_eq!(local_path("https://example.org/a.ttl"), None);
    }
}
