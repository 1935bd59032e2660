//! Reads JSON-LD. Its statements know their file and no line.

use oxjsonld::{JsonLdErrorCode, JsonLdParser, JsonLdSyntaxError};
use oxrdf::{GraphNameRef, QuadRef, TermRef};

use super::guard;
use crate::diagnostic::{Code, Diagnostic};
use crate::names::iri;
use crate::rdf::{Occurrences, PrefixUse, Slot, TermId, Terms, vocab};
use crate::source::{SourceFile, Span};
use crate::syntax::intake::{Base, Intake, Task};
use crate::syntax::{Part, quoted};

pub(crate) fn read(file: &SourceFile, terms: &Terms) -> Vec<Part> {
    let mut intake = Intake::new(file, terms, Task::Whole);
    let whole = whole_file(file);
    if let Some(finding) = guard::excess(file) {
        intake.report(finding);
        return vec![intake.finish()];
    }

    let parser = JsonLdParser::new()
        .with_base_iri(Base::of(file).as_str())
        .unwrap_or_default();
    let mut parser = parser.lenient().for_slice(file.text());
    for next in parser.by_ref() {
        match next {
            // JSON-LD leaves out a key that its context does not map.
            Ok(quad) if !iri::has_scheme(quad.predicate.as_str()) => {
                let key = quad.predicate.as_str();
                let message =
                    format!("the key \"{key}\" is not in the context, so it yields nothing");
                intake.report(Diagnostic::new(Code::IgnoredText, whole, message));
            }
            Ok(quad) => add(&mut intake, quad.as_ref(), whole),
            Err(error) => intake.give_up(finding(file, &error)),
        }
        if intake.has_stopped() {
            return vec![intake.finish()];
        }
    }

    for (prefix, namespace) in parser.prefixes() {
        intake.bind(prefix, namespace, whole);
    }
    vec![intake.finish()]
}

/// Only the uses of prefixes: each key or value that has the shape `prefix:name`.
pub(crate) fn occurrences(file: &SourceFile) -> Occurrences {
    let mut occurrences = Occurrences::default();
    let mut rest = file.text();
    while let Some(start) = rest.find('"')
        && let Some(length) = quoted::closing_quote(&rest[start..])
    {
        let string = &rest[start + 1..start + length];
        rest = &rest[start + length + 1..];
        if let Some((prefix, _)) = string.split_once(':') {
            occurrences.prefixes.push(PrefixUse {
                span: file.span_of(prefix),
                declaration: whole_file(file),
            });
        }
    }
    occurrences
}

/// The span of every statement and of every binding.
fn whole_file(file: &SourceFile) -> Span {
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
    if matches!(
        error.code(),
        Some(JsonLdErrorCode::LoadingRemoteContextFailed)
    ) {
        const KEY: &str = "\"@context\"";
        let span = Span::new(
            file.id,
            text.find(KEY).map_or(0..0, |at| at..at + KEY.len()),
        );
        return Diagnostic::new(
            Code::Syntax,
            span,
            "this is a remote context, and hootc never opens a network connection",
        )
        .help("write the context itself into the file");
    }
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
