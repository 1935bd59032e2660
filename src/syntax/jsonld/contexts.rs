//! The contexts that a file names and does not hold. Those that are files of the project are read.

use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use oxiri::Iri;
use serde_json::Value;

use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::limits;
use crate::names::iri;
use crate::source::{Companion, FileId, SourceFile, Span};
use crate::syntax::intake::Base;
use crate::syntax::json;

/// A string that stands for a context.
struct Reference {
    url: String,
    span: Span,
}

impl Reference {
    /// `None` for one on the web.
    fn path(&self) -> Option<String> {
        if iri::has_scheme(&self.url) || self.url.starts_with("//") {
            return None;
        }
        let path = percent_encoding::percent_decode_str(&self.url);
        Some(path.decode_utf8_lossy().into_owned())
    }
}

/// Each once.
pub(super) fn local_paths(file: &SourceFile) -> Vec<(String, Span)> {
    let mut paths = Vec::new();
    let mut seen = HashSet::default();
    for reference in references(file.text(), file.id) {
        if let Some(path) = reference.path()
            && seen.insert(path.clone())
        {
            paths.push((path, reference.span));
        }
    }
    paths
}

fn references(text: &str, file: FileId) -> Vec<Reference> {
    let is_wanted = |key: &str| {
        key.starts_with(['@', '\\'])
            && matches!(&*json::unescape(key), "@context" | "@import" | "@value")
    };
    let mut references = Vec::new();
    // A JSON literal may hold any key.
    let mut literal_end = 0;
    for member in json::members(text, is_wanted) {
        if member.value.start < literal_end || member.depth > limits::NESTING {
            continue;
        }
        if json::unescape(member.key) == "@value" {
            literal_end = member.value.end;
            continue;
        }

        let value = &text[member.value.clone()];
        for range in json::outermost_strings(value) {
            if let Ok(url) = serde_json::from_str(&value[range.clone()]) {
                let span = Span::new(file, member.value.clone()).part(range);
                references.push(Reference { url, span });
            }
        }
    }
    references
}

/// A context file, as the parser asks for it.
pub(super) struct Loaded {
    file: FileId,
    pub(super) text: Arc<str>,
    pub(super) context: Value,
    /// Where it is first named.
    pub(super) named_at: Span,
    /// The URLs of the contexts that it names.
    names: Vec<String>,
}

/// The context files of one JSON-LD file.
#[derive(Default)]
pub(super) struct ContextFiles {
    /// In the order in which they are met.
    pub(super) loaded: Vec<(String, Loaded)>,
    /// How often the file itself names one.
    pub(super) references: usize,
    /// The most files that one reference loads.
    pub(super) most_loads: usize,
}

impl ContextFiles {
    /// Fails with what is wrong. That may be nothing, if the project has reported a missing file.
    pub(super) fn of(file: &SourceFile) -> Result<Self, Vec<Diagnostic>> {
        let mut loader = Loader {
            companions: (file.companions.iter())
                .map(|companion| ((companion.named_in, &*companion.path), companion))
                .collect(),
            files: Self::default(),
            places: HashMap::default(),
            findings: Vec::new(),
            has_failed: false,
        };
        let mut named = loader.follow(Base::of(file).as_str(), file.text(), file.id);
        let mut next = 0;
        while let Some((url, loaded)) = loader.files.loaded.get(next) {
            // Contexts that name each other may get ever longer URLs. They are refused below.
            if next > loader.companions.len() {
                break;
            }
            let (url, text, file) = (url.clone(), Arc::clone(&loaded.text), loaded.file);
            loader.files.loaded[next].1.names = loader.follow(&url, &text, file);
            next += 1;
        }
        if loader.has_failed {
            return Err(loader.findings);
        }

        loader.files.references = named.len();
        named.sort_unstable();
        named.dedup();
        let is_cut_short = next < loader.files.loaded.len();
        for url in &named {
            let loads = loader.count_loads(url);
            if loads > limits::CONTEXT_FILES || is_cut_short {
                let message = format!(
                    "this context loads itself, or more than {} others",
                    limits::CONTEXT_FILES
                );
                let span = loader.loaded(url).named_at;
                return Err(vec![Diagnostic::new(Code::LimitExceeded, span, message)]);
            }
            loader.files.most_loads = loader.files.most_loads.max(loads);
        }
        Ok(loader.files)
    }
}

struct Loader<'f> {
    companions: HashMap<(FileId, &'f str), &'f Companion>,
    files: ContextFiles,
    /// Where each URL is in `files`.
    places: HashMap<String, usize>,
    findings: Vec<Diagnostic>,
    has_failed: bool,
}

impl Loader<'_> {
    fn loaded(&self, url: &str) -> &Loaded {
        &self.files.loaded[self.places[url]].1
    }

    /// Loads the contexts that a text at `base` names, and returns their URLs.
    fn follow(&mut self, base: &str, text: &str, file: FileId) -> Vec<String> {
        let mut urls = Vec::new();
        let mut faulty = HashSet::default();
        for reference in references(text, file) {
            if faulty.contains(&reference.url) {
                continue;
            }
            match self.load(base, &reference) {
                Ok(url) => urls.push(url),
                Err(finding) => {
                    self.has_failed = true;
                    self.findings.extend(finding.map(|finding| *finding));
                    faulty.insert(reference.url);
                }
            }
        }
        urls
    }

    /// Fails with no finding where the project has made one.
    fn load(
        &mut self,
        base: &str,
        reference: &Reference,
    ) -> Result<String, Option<Box<Diagnostic>>> {
        let fault = |message: &str, help: &str| {
            Some(Box::new(
                Diagnostic::new(Code::Syntax, reference.span, message).help(help),
            ))
        };
        let Some(path) = reference.path() else {
            return Err(fault(
                "this is a remote context, and hootc never opens a network connection",
                "save a copy in the project and write its path, or write the context itself here",
            ));
        };
        let key = (reference.span.file, &*path);
        let Some(&companion) = self.companions.get(&key) else {
            return Err(None);
        };
        let Ok(url) = Iri::parse_unchecked(base).resolve(&reference.url) else {
            return Err(fault(
                "this path is not a valid URL",
                "write `/` between folders, and `%20` for a space",
            ));
        };

        let url = url.into_inner();
        if self.places.contains_key(&url) {
            // A file's base holds no folder, so `../a.json` and `a.json` are one URL.
            if self.loaded(&url).file != companion.file {
                let message = format!(
                    "another context of this file ends in `{}` too",
                    excerpt(&reference.url)
                );
                return Err(fault(&message, "rename one of the two"));
            }
            return Ok(url);
        }

        let loaded = Loaded {
            file: companion.file,
            text: Arc::clone(&companion.text),
            context: context_of(companion, reference.span)?,
            named_at: reference.span,
            names: Vec::new(),
        };
        self.places.insert(url.clone(), self.files.loaded.len());
        self.files.loaded.push((url.clone(), loaded));
        Ok(url)
    }

    /// It stops just past the limit, since a cycle would never end.
    fn count_loads(&self, url: &str) -> usize {
        let mut waiting = vec![url];
        let mut count = 0;
        while let Some(url) = waiting.pop()
            && count <= limits::CONTEXT_FILES
        {
            count += 1;
            waiting.extend(self.loaded(url).names.iter().map(String::as_str));
        }
        count
    }
}

fn context_of(companion: &Companion, named_at: Span) -> Result<Value, Box<Diagnostic>> {
    let text = &*companion.text;
    let (offset, message) = match serde_json::from_str::<Value>(text) {
        Ok(mut json) => match json.get_mut("@context") {
            Some(context) => return Ok(context.take()),
            None => (0, "expected an object with the key `@context`"),
        },
        Err(error) => {
            let lines = text
                .split_inclusive('\n')
                .take(error.line().saturating_sub(1));
            let line_start: usize = lines.map(str::len).sum();
            (
                line_start + error.column().saturating_sub(1),
                "expected valid JSON",
            )
        }
    };
    let start = text.floor_char_boundary(offset);
    let span = Span::new(companion.file, start..text.ceil_char_boundary(start + 1));
    let finding = Diagnostic::new(Code::Syntax, span, message);
    Err(finding
        .related(named_at, "it is named as a context here")
        .into())
}
