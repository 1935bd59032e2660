//! Reads JSON-LD. Its statements know their file and no line.

use std::collections::BTreeMap;
use std::sync::Arc;

use foldhash::HashSet;
use oxjsonld::{JsonLdParser, JsonLdRemoteDocument, JsonLdSyntaxError, SliceJsonLdParser};
use oxrdf::{GraphNameRef, Quad, QuadRef, TermRef};

use super::contexts::ContextFiles;
use super::{guard, keys};
use crate::diagnostic::{Code, Diagnostic};
use crate::names::iri;
use crate::rdf::{Slot, TermId, Terms, vocab};
use crate::source::{SourceFile, Span};
use crate::syntax::intake::{Base, Intake, Task};
use crate::syntax::{Part, json};

pub(super) fn read(file: &SourceFile, terms: &Terms) -> Vec<Part> {
    let refused = |findings: Vec<Diagnostic>| {
        let mut intake = Intake::new(file, terms, Task::Whole);
        for finding in findings {
            intake.report(finding);
        }
        vec![intake.finish()]
    };
    let contexts = match ContextFiles::of(file) {
        Ok(contexts) => contexts,
        Err(findings) => return refused(findings),
    };
    if let Some(finding) = guard::excess(file, &contexts) {
        return refused(vec![finding]);
    }

    let reader = Reader {
        file,
        terms,
        contexts,
    };
    let (mut intake, mut unmapped) = reader.statements(file.text());
    let mut findings = keys::unknown_keywords(file);
    if !unmapped.is_empty() {
        let dropped = keys::dropped(file.text(), &unmapped, |text, take| {
            reader.parser(text).map_while(Result::ok).for_each(take);
        });
        (intake, unmapped) = reader.statements(&keys::blanked(file.text(), &dropped));

        findings.extend(keys::findings(file, &dropped, keys::unmapped));
        for member in &dropped {
            unmapped.remove(&*json::unescape(member.key));
        }
        findings.extend(
            unmapped
                .iter()
                .map(|key| keys::unmapped(key, whole_file(file))),
        );
    }

    for finding in findings {
        intake.report(finding);
    }
    vec![intake.finish()]
}

/// Parses `text` as if it were that of `file`, up to any error.
pub(super) fn quads(file: &SourceFile, terms: &Terms, text: &str) -> Option<Vec<Quad>> {
    let reader = Reader {
        file,
        terms,
        contexts: ContextFiles::of(file).ok()?,
    };
    Some(reader.parser(text).map_while(Result::ok).collect())
}

struct Reader<'a> {
    file: &'a SourceFile,
    terms: &'a Terms,
    contexts: ContextFiles,
}

impl<'a> Reader<'a> {
    fn parser<'t>(&self, text: &'t str) -> SliceJsonLdParser<'t> {
        let loaded = self.contexts.loaded.iter();
        let texts: BTreeMap<String, Arc<str>> = loaded
            .map(|(url, loaded)| (url.clone(), Arc::clone(&loaded.text)))
            .collect();

        let parser = JsonLdParser::new()
            .with_base_iri(Base::of(self.file).as_str())
            .unwrap_or_default();
        parser
            .lenient()
            .for_slice(text)
            .with_load_document_callback(move |url, _| {
                let text = texts.get(url).ok_or("it is no file of the project")?;
                Ok(JsonLdRemoteDocument {
                    document: text.as_bytes().to_vec(),
                    document_url: url.into(),
                })
            })
    }

    /// Also returns the keys that no context maps. `text` has the offsets of the file.
    fn statements(&self, text: &str) -> (Intake<'a>, HashSet<String>) {
        let mut intake = Intake::new(self.file, self.terms, Task::Whole);
        let mut unmapped = HashSet::default();
        let whole = whole_file(self.file);

        let mut parser = self.parser(text);
        for next in parser.by_ref() {
            match next {
                Ok(quad) if !iri::has_scheme(quad.predicate.as_str()) => {
                    unmapped.insert(quad.predicate.into_string());
                }
                Ok(quad) => add(&mut intake, quad.as_ref(), whole),
                Err(error) => intake.give_up(finding(self.file, &error)),
            }
            if intake.has_stopped() {
                return (intake, unmapped);
            }
        }

        for (prefix, namespace) in parser.prefixes() {
            intake.bind(prefix, namespace, whole);
        }
        (intake, unmapped)
    }
}

/// The span of every statement and of every binding.
pub(super) fn whole_file(file: &SourceFile) -> Span {
    Span::new(file.id, 0..0)
}

fn add(intake: &mut Intake<'_>, quad: QuadRef<'_>, span: Span) {
    intake.builder.graph = match quad.graph_name {
        GraphNameRef::DefaultGraph => vocab::DEFAULT_GRAPH,
        GraphNameRef::NamedNode(name) => term(intake, name.into(), span),
        GraphNameRef::BlankNode(name) => term(intake, name.into(), span),
    };
    let subject = term(intake, quad.subject.into(), span);
    let predicate = term(intake, quad.predicate.into(), span);
    let object = term(intake, quad.object, span);
    intake.add(Slot { subject, predicate }, object, span);
}

fn term(intake: &mut Intake<'_>, term: TermRef<'_>, span: Span) -> TermId {
    match term {
        TermRef::NamedNode(name) => intake.iri(name.as_str(), span),
        TermRef::BlankNode(node) => intake.labelled_blank(node.as_str(), span),
        TermRef::Literal(literal) => {
            if let Some(language) = literal.language() {
                return intake.tagged(literal.value(), language, span);
            }
            let datatype = intake.iri(literal.datatype().as_str(), span);
            intake.typed(literal.value(), datatype)
        }
    }
}

/// The library's message in the style of a finding.
fn reworded(message: &str) -> String {
    let mut message: String = message.trim_end_matches('.').chars().take(300).collect();
    if !message.chars().nth(1).is_some_and(char::is_uppercase)
        && let Some(first) = message.get_mut(..1)
    {
        first.make_ascii_lowercase();
    }
    message
}

fn finding(file: &SourceFile, error: &JsonLdSyntaxError) -> Diagnostic {
    let text = file.text();
    let offset =
        |offset: u64| text.floor_char_boundary(usize::try_from(offset).unwrap_or(usize::MAX));
    let range = error.location().map_or(0..0, |place| {
        offset(place.start.offset)..offset(place.end.offset)
    });
    let message = error.to_string();
    let without_place = message
        .split_once(": ")
        .filter(|_| error.location().is_some())
        .map_or(&*message, |(_, rest)| rest);
    Diagnostic::new(
        Code::Syntax,
        Span::new(file.id, range),
        reworded(without_place),
    )
}
