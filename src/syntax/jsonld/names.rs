//! The names in a JSON-LD file. Its parser gives no places, so they are told by their shape: a
//! string counts if it spells a known IRI, in full, by a prefix, by the vocabulary or by the base.

use foldhash::HashMap;
use serde_json::Value;

use super::contexts::ContextFiles;
use super::literals;
use super::read::whole_file;
use crate::diagnostic::Edit;
use crate::rdf::{Form, Occurrence, Occurrences, PrefixUse, Terms};
use crate::source::SourceFile;
use crate::syntax::edit::Editor;
use crate::syntax::intake::Base;
use crate::syntax::json;

/// Statements have no place here, so only a name or a text can be edited.
pub(super) const EDITOR: Editor = Editor {
    remove_statement: |_, _| None,
    remove_prefix: |_, _| None,
    make_link: |_, _, _| None,
    add_datatype: |_, _, _| None,
    spell: |spellings, iri, at| match spellings.prefixed(iri, at) {
        Some((prefix, local)) if !prefix.is_empty() => format!("{prefix}:{local}"),
        _ => iri.into(),
    },
    write_name: |spellings, span, iri| Some(vec![Edit::new(span, spellings.name(iri, span)?)]),
    find_text: literals::find_text,
    ..Editor::LIKE_TURTLE
};

pub(super) fn occurrences(file: &SourceFile, terms: &Terms) -> Occurrences {
    let context = Context::of(file);
    let mut occurrences = Occurrences::default();
    let keys = context.keywords_of_values(file.text());
    for string in json::strings(file.text()) {
        let span = file.span_of(string);
        if let Some((prefix, _)) = string.split_once(':') {
            occurrences.prefixes.push(PrefixUse {
                span: file.span_of(prefix),
                declaration: whole_file(file),
            });
        }
        let string = &*json::unescape(string);
        let iri = match (string.split_once(':'), keys.get(&span.range().start)) {
            (_, Some(&("@value" | "@base" | "@vocab"))) => None,
            (Some((prefix, local)), _) => {
                let namespace = context.text(prefix).filter(|_| !local.starts_with("//"));
                Some(namespace.map_or(string.into(), |namespace| [namespace, local].concat()))
            }
            (None, Some(&"@id")) => Some(context.by_base(string)),
            (None, Some(&"@type")) => context.by_vocabulary(string),
            (None, _) if json::is_key(file, span) => context.by_vocabulary(string),
            (None, _) => None,
        };
        let term = iri.and_then(|iri| terms.find_iri(&iri));
        occurrences.terms.extend(term.map(|term| Occurrence {
            term,
            span,
            form: Form::Name,
            object_of: None,
        }));
    }
    occurrences
}

/// The definitions of all the contexts of a file, wherever each is in force.
struct Context {
    definitions: HashMap<String, Value>,
    base: Base,
}

impl Context {
    fn of(file: &SourceFile) -> Self {
        let loaded = ContextFiles::of(file).unwrap_or_default().loaded;
        let mut pending: Vec<Value> = loaded.into_iter().map(|(_, file)| file.context).collect();
        for member in json::members(file.text(), |key| key == "@context") {
            pending.extend(serde_json::from_str::<Value>(&file.text()[member.value]));
        }
        let mut definitions = HashMap::default();
        while let Some(context) = pending.pop() {
            match context {
                Value::Array(contexts) => pending.extend(contexts),
                Value::Object(entries) => {
                    for (key, definition) in entries {
                        definitions.entry(key).or_insert(definition);
                    }
                }
                _ => {}
            }
        }

        let own = Base::of(file);
        let stated = definitions.get("@base").and_then(Value::as_str);
        let base = stated.and_then(|base| own.join(base, whole_file(file)).ok());
        Self {
            base: base.unwrap_or(own),
            definitions,
        }
    }

    /// The IRI or the keyword for which a term is defined to stand.
    fn text(&self, term: &str) -> Option<&str> {
        let definition = self.definitions.get(term)?;
        definition.get("@id").unwrap_or(definition).as_str()
    }

    /// For the start of each string that is a value, the keyword that its key counts as. That is `@value`
    /// for a property that does not make names of its values.
    fn keywords_of_values<'k>(&'k self, text: &'k str) -> HashMap<usize, &'k str> {
        let mut keywords = HashMap::default();
        let mut end_of_context = 0;
        for member in json::members(text, |_| true) {
            if member.key == "@context" {
                end_of_context = end_of_context.max(member.value.end);
            }
            let keyword = match self.meaning(member.key) {
                keyword if keyword.starts_with('@') => keyword,
                _ if member.value.start < end_of_context => continue,
                _ => "@value",
            };
            let strings = json::outermost_strings(&text[member.value.clone()]).into_iter();
            keywords.extend(strings.map(|string| (member.value.start + string.start + 1, keyword)));
        }
        keywords
    }

    /// The keyword that a key is or stands for. One whose values are names counts as `@id` or `@type`.
    fn meaning<'k>(&'k self, key: &'k str) -> &'k str {
        let definition = self.definitions.get(key);
        match definition.and_then(|definition| definition.get("@type")?.as_str()) {
            Some("@id") => "@id",
            Some("@vocab") => "@type",
            _ => self.text(key).unwrap_or(key),
        }
    }

    /// `None` for a term with an IRI of its own, since only its definition spells that.
    fn by_vocabulary(&self, term: &str) -> Option<String> {
        let vocabulary = self.text("@vocab").filter(|_| self.text(term).is_none())?;
        Some([vocabulary, term].concat())
    }

    fn by_base(&self, reference: &str) -> String {
        let mut iri = String::new();
        self.base.resolve(reference, &mut iri);
        iri
    }
}
