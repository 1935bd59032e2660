//! Reads JSON-LD. Its statements know their file and no line.

use oxjsonld::{JsonLdErrorCode, JsonLdParser, JsonLdSyntaxError};

use super::guard;
use crate::diagnostic::{Code, Diagnostic};
use crate::rdf::Terms;
use crate::source::{SourceFile, Span};
use crate::syntax::Part;
use crate::syntax::intake::{Intake, default_base, reworded};

pub(crate) fn read(file: &SourceFile, terms: &Terms) -> Vec<Part> {
    let mut intake = Intake::new(file, terms);
    let whole = Span::new(file.id, 0..0);
    if let Some(finding) = guard::excess(file) {
        intake.builder.report(finding);
        return vec![intake.finish()];
    }
    let parser = JsonLdParser::new()
        .with_base_iri(default_base(file))
        .unwrap_or_default();
    let mut parser = parser.lenient().for_slice(file.text());
    for next in parser.by_ref() {
        match next {
            // JSON-LD leaves out a key that its context does not map.
            Ok(quad) if !crate::names::iri::has_scheme(quad.predicate.as_str()) => {
                let key = format!("\"{}\"", quad.predicate.as_str());
                let finding = Diagnostic::new(
                    Code::IgnoredText,
                    whole,
                    format!("the key {key} is not in the context, so it yields nothing"),
                );
                intake.builder.report(finding);
            }
            Ok(quad) => intake.add(quad.as_ref(), whole),
            Err(error) => {
                intake.builder.report(finding(file, &error));
                return vec![intake.finish()];
            }
        }
    }
    for (prefix, namespace) in parser.prefixes() {
        intake.bind(prefix, namespace, whole);
    }
    vec![intake.finish()]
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
