//! Holds JSON-LD to the limits before it is parsed, since the parser recurses through a context and
//! expands a whole object before it yields the first statement.

use foldhash::HashMap;
use serde_json::Value;

use super::contexts::ContextFiles;
use crate::diagnostic::{Code, Diagnostic};
use crate::limits;
use crate::names::iri;
use crate::source::{SourceFile, Span};
use crate::syntax::intake::too_many_long_names;
use crate::syntax::{json, quoted};

/// A string that is longer than a namespace may be.
struct Long<'s> {
    text: &'s str,
    /// The string before it, which is its key if it is a value. `None` if it is a key itself.
    key: Option<&'s str>,
    /// The commas of the object that it stands in, each of which may repeat it.
    repeats: usize,
}

/// How much stands before an open bracket.
#[derive(Default)]
struct Bracket {
    commas: usize,
    long_strings: usize,
}

/// The most that a term's IRI may take.
#[derive(Clone, Copy, Default, PartialEq)]
struct Expansion {
    /// The other terms that it is defined through.
    steps: usize,
    bytes: usize,
}

/// The first limit that the file passes.
pub(super) fn excess(file: &SourceFile, files: &ContextFiles) -> Option<Diagnostic> {
    let text = file.text();
    let exceeded = |span, message| Some(Diagnostic::new(Code::LimitExceeded, span, message));
    let mut open: Vec<Bracket> = Vec::new();
    let (mut unweighed, mut weighed): (Vec<Long<'_>>, Vec<Long<'_>>) = Default::default();
    let (mut at, mut commas, mut brackets, mut previous) = (0, 0, 0, "");
    let mut contexts = Contexts::default();
    while let Some(byte) = text.as_bytes().get(at) {
        match byte {
            b'"' => {
                let Some(length) = quoted::closing_quote(&text[at..]) else {
                    break;
                };
                let string = &text[at + 1..at + length];
                at += length;
                let value = || text[at + 1..].trim_ascii_start().strip_prefix(':');
                if length > limits::NAMESPACE_BYTES {
                    unweighed.push(Long {
                        text: string,
                        key: value().is_none().then_some(previous),
                        repeats: 0,
                    });
                } else if string.starts_with(['@', '\\'])
                    && at >= contexts.end
                    && json::unescape(string) == "@context"
                    && let Some(value) = value()
                {
                    contexts.read(file, value, file.span_of(string));
                }
                previous = string;
            }
            b',' => commas += 1,
            b'[' | b'{' if open.len() == limits::NESTING => {
                let message = format!(
                    "arrays and objects are nested more than {} levels deep",
                    limits::NESTING
                );
                return exceeded(Span::new(file.id, at..at + 1), message);
            }
            b'[' | b'{' => {
                brackets += 1;
                open.push(Bracket {
                    commas,
                    long_strings: unweighed.len(),
                });
            }
            b']' | b'}' => {
                let before = open.pop().unwrap_or_default();
                weighed.extend(unweighed.drain(before.long_strings..).map(|long| Long {
                    repeats: commas - before.commas,
                    ..long
                }));
            }
            _ => {}
        }
        at += 1;
    }
    for (_, loaded) in &files.loaded {
        contexts.define("", loaded.context.clone(), loaded.named_at);
    }
    if let Some((span, message)) = contexts.excess() {
        return exceeded(span, message);
    }
    too_many_terms(file, files, &contexts, brackets)
        .or_else(|| too_many_names(file, &weighed, &contexts))
}

/// The parser copies all the terms for each context. A term's own context may come into force in any
/// object, and there are no more of those than `brackets`.
fn too_many_terms(
    file: &SourceFile,
    files: &ContextFiles,
    contexts: &Contexts,
    brackets: usize,
) -> Option<Diagnostic> {
    let uses = if contexts.is_scoped {
        brackets
    } else {
        contexts.count
    };
    let copies = uses
        .max(files.references)
        .saturating_mul(files.most_loads.max(1));
    let allowance = limits::CONTEXT_TERMS + file.text().len();
    if contexts.terms().saturating_mul(copies) <= allowance {
        return None;
    }

    let &(_, _, span) = contexts.definitions.first()?;
    let message = format!("the contexts of this file put more than {allowance} terms in force");
    Some(Diagnostic::new(Code::LimitExceeded, span, message))
}

/// A key, an id or a language may be repeated for each statement of its object.
fn too_many_names(
    file: &SourceFile,
    strings: &[Long<'_>],
    contexts: &Contexts,
) -> Option<Diagnostic> {
    let allowance = limits::long_names(file.text().len());
    let mut bytes = 0_usize;
    for long in strings {
        if long
            .key
            .is_none_or(|key| contexts.may_mean_id(&json::unescape(key)))
        {
            bytes = bytes.saturating_add(long.text.len().saturating_mul(long.repeats));
        }
        if bytes > allowance {
            return Some(too_many_long_names(file.span_of(long.text)));
        }
    }
    None
}

/// What all the contexts of a file define, taken together.
#[derive(Default)]
struct Contexts {
    /// Each term, with a text that it is defined by and the context's place.
    definitions: Vec<(String, String, Span)>,
    /// The terms that stand for `@id`.
    aliases: foldhash::HashSet<String>,
    /// Where the last context ends.
    end: usize,
    count: usize,
    /// Whether a term has a context of its own.
    is_scoped: bool,
}

impl Contexts {
    /// `text` starts with a context. If it is not valid, the parser says why.
    fn read(&mut self, file: &SourceFile, text: &str, span: Span) {
        let mut values = serde_json::Deserializer::from_str(text).into_iter::<Value>();
        let context = values.next();
        self.count += 1;
        self.end = file.span_of(text).range().start + values.byte_offset();
        context
            .into_iter()
            .flatten()
            .for_each(|context| self.define("", context, span));
    }

    /// `serde_json` bounds the depth.
    fn define(&mut self, term: &str, value: Value, span: Span) {
        match value {
            Value::String(text) if text == "@id" => _ = self.aliases.insert(term.into()),
            Value::String(text) => self.definitions.push((term.into(), text, span)),
            Value::Array(items) => items
                .into_iter()
                .for_each(|item| self.define(term, item, span)),
            Value::Object(entries) => {
                for (key, value) in entries {
                    self.is_scoped |= key == "@context";
                    let is_about_term =
                        key.starts_with('@') && !["@vocab", "@base"].contains(&&*key);
                    if key.len() > limits::NAMESPACE_BYTES || key.contains(':') {
                        self.definitions.push((key.clone(), key.clone(), span));
                    }
                    // `"@type": "@id"` makes no alias.
                    if key.len() <= limits::NAMESPACE_BYTES && (key != "@type" || value != "@id") {
                        self.define(if is_about_term { term } else { &key }, value, span);
                    }
                }
            }
            _ => {}
        }
    }

    fn terms(&self) -> usize {
        self.definitions
            .iter()
            .map(|(term, ..)| term)
            .collect::<foldhash::HashSet<_>>()
            .len()
    }

    fn may_mean_id(&self, key: &str) -> bool {
        matches!(key, "@id" | "@language") || self.aliases.contains(key)
    }

    /// Works out in rounds how long each term's IRI may be, and through how many others it is defined.
    fn excess(&self) -> Option<(Span, String)> {
        let too_long = |span| {
            Some((
                span,
                format!(
                    "this context makes an IRI longer than {} bytes",
                    limits::NAMESPACE_BYTES
                ),
            ))
        };
        let mut relative = 0;
        for (term, text, span) in &self.definitions {
            // A relative base or vocabulary lengthens the one before.
            if term.starts_with('@') && !iri::has_scheme(text) {
                relative += text.len();
            }
            if relative > limits::NAMESPACE_BYTES {
                return too_long(*span);
            }
        }
        let mut known: HashMap<&str, Expansion> = HashMap::default();
        loop {
            let mut has_grown = false;
            for (term, text, span) in &self.definitions {
                let (prefix, local) = text.split_once(':').unwrap_or((text, ""));
                let through = known
                    .get(prefix)
                    .filter(|_| prefix != term && !local.starts_with("//"));
                let (steps, bytes) = match through {
                    Some(before) => (before.steps + 1, before.bytes + local.len()),
                    None => (0, text.len()),
                };
                if bytes > limits::NAMESPACE_BYTES {
                    return too_long(*span);
                }
                if steps > limits::NAME_CHAIN {
                    let message = format!(
                        "a term is defined through itself, or through more than {} others",
                        limits::NAME_CHAIN
                    );
                    return Some((*span, message));
                }
                let old = known.get(&**term).copied().unwrap_or_default();
                let new = Expansion {
                    steps: steps.max(old.steps),
                    bytes: bytes.max(old.bytes),
                };
                has_grown |= known.insert(term, new) != Some(new);
            }
            if !has_grown {
                return None;
            }
        }
    }
}
