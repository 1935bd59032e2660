//! Finds imported ontologies through `catalog-v001.xml`, as Protégé and ROBOT write it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use quick_xml::events::{BytesStart, Event};

use super::Workspace;
use super::files::confine;
use super::load::Request;
use crate::diagnostic::{Code, Diagnostic};
use crate::error::Error;
use crate::limits;
use crate::names::iri;
use crate::source::{FileId, Role, SourceFile, Span};

pub(super) const NAME: &str = "catalog-v001.xml";

/// One `<uri name="…" uri="…"/>`.
#[derive(Clone, Debug)]
pub(super) struct Entry {
    /// Relative to the catalog.
    path: String,
    span: Span,
}

/// The first entry for each name.
pub(super) type Catalog = foldhash::HashMap<String, Entry>;

impl Workspace {
    /// The file that a catalog maps the import at `at` to, loading it if it is new. The catalogs in
    /// the importing file's folder and above it, up to the root, are asked in turn.
    pub(crate) fn import_by_catalog(
        &mut self,
        name: &str,
        at: Span,
    ) -> Result<Option<FileId>, Error> {
        let path = self.sources[at.file].path.clone();
        let root = Arc::clone(&self.roots[at.file.index()]);
        for folder in path
            .ancestors()
            .skip(1)
            .take_while(|folder| folder.starts_with(&root))
        {
            if !self.catalogs.contains_key(folder) {
                let entries = self.read_catalog(folder.join(NAME), &root, at)?;
                self.catalogs.insert(folder.into(), entries);
            }
            let Some(entry) = self.catalogs[folder].get(name).cloned() else {
                continue;
            };
            let Some(request) = self.reference(&entry.path, entry.span, Role::Import) else {
                break;
            };

            let target = self.project.resolve(&request.path);
            let first = self.sources.files().len();
            self.read_all(vec![request])?;
            self.follow_includes(first)?;
            return Ok(self.file_at(&target));
        }
        Ok(None)
    }

    fn read_catalog(
        &mut self,
        path: PathBuf,
        root: &Arc<Path>,
        at: Span,
    ) -> Result<Catalog, Error> {
        if !self.project.files.exists(&path) {
            return Ok(Catalog::default());
        }
        let resolved = match confine(&*self.project.files, &path, root) {
            Ok(resolved) => resolved,
            Err(forbidden) => {
                let name = self.project.display(&path);
                self.findings.push(forbidden.finding(at, &name));
                return Ok(Catalog::default());
            }
        };

        self.read_all(vec![Request {
            path,
            role: Role::Manifest,
            is_label_file: false,
            format: None,
            named_at: Some(at),
            root: Arc::clone(root),
        }])?;
        let Some(file) = self.file_at(&resolved) else {
            return Ok(Catalog::default());
        };

        match entries(&self.sources[file]) {
            Ok(catalog) => Ok(catalog),
            Err(finding) => {
                self.findings.push(*finding);
                Ok(Catalog::default())
            }
        }
    }
}

fn attribute(tag: &BytesStart<'_>, name: &str) -> Option<String> {
    let Ok(Some(attribute)) = tag.try_get_attribute(name) else {
        return None;
    };
    Some(attribute.unescape_value().ok()?.into_owned())
}

fn entries(file: &SourceFile) -> Result<Catalog, Box<Diagnostic>> {
    let mut reader = quick_xml::Reader::from_str(file.text());
    let mut entries = Catalog::default();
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
            Event::Eof => return Ok(entries),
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
            return Err(Box::new(Diagnostic::new(
                Code::LimitExceeded,
                span,
                message,
            )));
        }

        if tag.local_name().as_ref() == b"uri"
            && let (Some(name), Some(uri)) = (attribute(&tag, "name"), attribute(&tag, "uri"))
        {
            let uri = joined(&base, &uri);
            let path = uri
                .strip_prefix("file://")
                .or(uri.strip_prefix("file:"))
                .unwrap_or(&uri);
            // An entry may also point to the web, where hootc never goes.
            if !iri::is_url(path) {
                let path = percent_encoding::percent_decode_str(path)
                    .decode_utf8_lossy()
                    .into_owned();
                entries.entry(name).or_insert(Entry { path, span });
            }
        }
        if is_open {
            bases.push(base);
        }
    }
}

/// `base` is empty or ends in `/`, and may itself be relative.
fn joined(base: &str, reference: &str) -> String {
    let is_absolute = reference.starts_with('/') || iri::has_scheme(reference);
    [if is_absolute { "" } else { base }, reference].concat()
}
