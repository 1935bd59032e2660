//! The keys that JSON-LD drops, with all that stands under them.
//!
//! hootc parses leniently, so that an invalid IRI is reported and not dropped. The parser then takes a
//! key that no context maps for a predicate, and reads on below it. So such keys are found, and their
//! values blanked out, before the statements count.

use std::fmt::Write;

use foldhash::HashSet;
use oxrdf::{Quad, Term};

use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::edition::Age;
use crate::names::{closest, iri};
use crate::source::{SourceFile, Span};
use crate::syntax::json::{self, Member};

const KEYWORDS: [&str; 23] = [
    "@base",
    "@container",
    "@context",
    "@direction",
    "@graph",
    "@id",
    "@import",
    "@included",
    "@index",
    "@json",
    "@language",
    "@list",
    "@nest",
    "@none",
    "@prefix",
    "@propagate",
    "@protected",
    "@reverse",
    "@set",
    "@type",
    "@value",
    "@version",
    "@vocab",
];

/// The members outside contexts and JSON literals whose keys are wanted.
fn members(text: &str, is_wanted: impl Fn(&str) -> bool) -> Vec<Member<'_>> {
    let is_opaque = |key: &str| matches!(key, "@context" | "@value");
    let mut members = json::members(text, |key| {
        is_opaque(key) || is_wanted(&json::unescape(key))
    });
    let mut opaque_end = 0;
    members.retain(|member| {
        if member.value.start < opaque_end || member.value.is_empty() {
            return false;
        }
        if is_opaque(member.key) {
            opaque_end = member.value.end;
        }
        !is_opaque(member.key)
    });
    members
}

/// The outermost members that are dropped, among those with one of these `keys`.
///
/// A context may map a key in one place and not in another. So each such member gets its number as
/// one more value, and `parse` shows under which predicate that number comes out.
pub(super) fn dropped<'t>(
    text: &'t str,
    keys: &HashSet<String>,
    parse: impl FnOnce(&str, &mut dyn FnMut(Quad)),
) -> Vec<Member<'t>> {
    let candidates = members(text, |key| keys.contains(key));
    let mut numbers: HashSet<usize> = HashSet::default();
    parse(&numbered(text, &candidates), &mut |quad| {
        if let Term::Literal(value) = &quad.object
            && !iri::has_scheme(quad.predicate.as_str())
            && let Some(number) = value.value().strip_prefix('\0')
        {
            numbers.extend(number.parse::<usize>());
        }
    });

    let mut dropped: Vec<Member<'_>> = Vec::new();
    for (number, member) in candidates.into_iter().enumerate() {
        let is_within_last = dropped
            .last()
            .is_some_and(|last| member.value.start < last.value.end);
        if numbers.contains(&number) && !is_within_last {
            dropped.push(member);
        }
    }
    dropped
}

/// `"key": value` becomes `"key": ["\u00007", value]` for the member with the number 7.
fn numbered(text: &str, members: &[Member<'_>]) -> String {
    let mut insertions: Vec<(usize, Option<usize>)> = Vec::new();
    for (number, member) in members.iter().enumerate() {
        insertions.extend([(member.value.start, Some(number)), (member.value.end, None)]);
    }
    insertions.sort_unstable();

    let mut numbered = String::with_capacity(text.len());
    let mut copied = 0;
    for (at, number) in insertions {
        numbered.push_str(&text[copied..at]);
        copied = at;
        match number {
            Some(number) => _ = write!(numbered, "[\"\\u0000{number}\","),
            None => numbered.push(']'),
        }
    }
    numbered + &text[copied..]
}

/// The text with nothing under these members. Every offset stays.
pub(super) fn blanked(text: &str, members: &[Member<'_>]) -> String {
    let mut blanked = text.to_owned();
    for Member { value, .. } in members {
        if value.len() >= 2 && text[value.clone()].starts_with(['{', '[']) {
            let empty_array = format!("[{}]", " ".repeat(value.len() - 2));
            blanked.replace_range(value.clone(), &empty_array);
        }
    }
    blanked
}

pub(super) fn unmapped(key: &str, span: Span) -> Diagnostic {
    let message = format!(
        "the key \"{}\" is not in the context, so it yields nothing",
        excerpt(key)
    );
    let mut finding = Diagnostic::new(Code::IgnoredText, span, message)
        .help("map it to an IRI in the context, or to `null` if it is meant to be left out");
    finding.former_spans.push(Span::new(span.file, 0..0));
    finding
}

/// One finding for each key, at its first use.
pub(super) fn findings(
    file: &SourceFile,
    members: &[Member<'_>],
    finding: impl Fn(&str, Span) -> Diagnostic,
) -> Vec<Diagnostic> {
    let mut findings = Vec::new();
    let mut seen = HashSet::default();
    for member in members {
        if seen.insert(member.key) {
            findings.push(finding(
                &json::unescape(member.key),
                file.span_of(member.key),
            ));
        }
    }
    findings
}

/// JSON-LD drops a key such as `@lable` too, since a later version may make it a keyword.
pub(super) fn unknown_keywords(file: &SourceFile) -> Vec<Diagnostic> {
    let is_unknown = |key: &str| {
        let letters = key.strip_prefix('@').unwrap_or_default();
        !letters.is_empty()
            && letters.bytes().all(|byte| byte.is_ascii_alphabetic())
            && !KEYWORDS.contains(&key)
    };
    findings(file, &members(file.text(), is_unknown), |key, span| {
        let message = format!(
            "the key \"{}\" is no keyword of JSON-LD, so it yields nothing",
            excerpt(key)
        );
        Diagnostic::new(Code::IgnoredText, span, message)
            .suggest(
                closest(key, KEYWORDS),
                "remove the `@`, and map the key in the context",
            )
            .age(Age::New)
    })
}
