//! Tells from a file's content what it really is.

use std::ops::Range;

use crate::format::Format;

/// Why a file is not handed to any parser.
#[derive(Debug)]
pub(crate) struct Refusal {
    pub(crate) range: Range<usize>,
    pub(crate) message: String,
    pub(crate) help: &'static str,
}

const CONVERT: &str = "save it as RDF/XML or Turtle, in Protégé or with `robot convert`";

fn head(text: &str) -> &str {
    &text[..text.floor_char_boundary(64 << 10)]
}

/// The format of a file whose extension (`.owl`, `.rdf`, `.json`) or lack of one leaves it open.
pub(crate) fn detect_format(text: &str, by_extension: Option<Format>) -> Format {
    let start = head(text).trim_start();
    let is_json = start.starts_with('{')
        || start
            .strip_prefix('[')
            .is_some_and(|rest| rest.trim_start().starts_with('{'));
    let has_keyword = || {
        ["\"@context\"", "\"@id\"", "\"@graph\""]
            .iter()
            .any(|keyword| text.contains(keyword))
    };
    match by_extension {
        Some(Format::SofJson) if has_keyword() || start.trim_end() == "[]" => Format::JsonLd,
        Some(format) if format != Format::RdfXml => format,
        _ if is_json && has_keyword() => Format::JsonLd,
        _ if root_element(start).is_some() => Format::RdfXml,
        None if is_json => Format::SofJson,
        _ => Format::Turtle,
    }
}

/// The name of the first XML element, or an empty one if the text is XML and has none near its start.
fn root_element(start: &str) -> Option<&str> {
    let first = start.strip_prefix('<')?;
    let is_name = |c: char| c.is_alphanumeric() || "_-.:".contains(c);
    let name_length = |tag: &str| tag.find(|c| !is_name(c)).unwrap_or(tag.len());
    if !first.starts_with(['?', '!']) {
        let (name, rest) = first.split_at(name_length(first));
        return (rest.starts_with(char::is_whitespace) || name.eq_ignore_ascii_case("html"))
            .then_some(name);
    }
    let mut rest = start;
    while let Some((_, tag)) = rest.split_once('<') {
        rest = match tag.strip_prefix("!--") {
            Some(comment) => comment.split_once("-->").map_or("", |(_, after)| after),
            None if tag.starts_with(['?', '!']) => tag,
            None => return Some(&tag[..name_length(tag)]),
        };
    }
    Some("")
}

/// Recognises what is often saved under an ontology's name and is none that hootc reads.
pub(crate) fn refusal(text: &str, format: Option<Format>) -> Option<Refusal> {
    let start = head(text).trim_start();
    let offset = head(text).len() - start.len();
    let refuse = |message: &str, help| {
        let range = offset..offset + start.lines().next().map_or(0, str::len);
        Some(Refusal {
            range,
            message: message.into(),
            help,
        })
    };
    let root = root_element(start).unwrap_or_default();
    if is_binary(head(text), format) {
        let message = "this is a binary file, not text".into();
        return Some(Refusal {
            range: 0..0,
            message,
            help: "unpack it, or export it as text",
        });
    }
    if start.starts_with("version https://git-lfs.github.com/spec/") {
        return refuse(
            "this is a Git LFS pointer, not the file itself",
            "run `git lfs pull`",
        );
    }
    if root.eq_ignore_ascii_case("html")
        || start
            .get(..14)
            .is_some_and(|tag| tag.eq_ignore_ascii_case("<!doctype html"))
    {
        return refuse(
            "this is an HTML page, not an ontology",
            "a download may have failed; fetch the raw file again",
        );
    }
    if let Some(range) = conflict_marker(text) {
        return Some(Refusal {
            range,
            message: "this file holds a merge conflict marker".into(),
            help: "finish the merge",
        });
    }
    if !format.is_some_and(Format::is_w3c) {
        return None;
    }
    let first = start
        .lines()
        .map(str::trim)
        .find(|line| !line.is_empty() && !line.starts_with(['#', '!']))
        .unwrap_or_default();
    let opens_with = |words: &[&str]| words.iter().any(|word| first.starts_with(word));
    let syntax = if root == "Ontology"
        && start.contains("\"http://www.w3.org/2002/07/owl#\"")
        && !start.contains("rdf:about")
    {
        "OWL/XML"
    } else if opens_with(&["Prefix(", "Ontology(", "Prefix (", "Ontology ("]) {
        "OWL functional syntax"
    } else if opens_with(&["Prefix: ", "Ontology: "]) && !first.ends_with(['.', ';']) {
        "an OWL Manchester syntax document"
    } else if opens_with(&["format-version:", "[Term]", "[Typedef]"]) {
        "OBO format"
    } else {
        return None;
    };
    refuse(
        &format!("this is {syntax}, which hootc does not read"),
        CONVERT,
    )
}

/// A stray control character may be data; many of them, or an archive's signature, are not. A string in
/// the W3C formats may hold any number, so there the first must also stand before any quote.
fn is_binary(head: &str, format: Option<Format>) -> bool {
    let signatures = ["PK\u{3}\u{4}", "%PDF-", "\u{1f}", "\0"];
    if signatures
        .iter()
        .any(|signature| head.starts_with(signature))
    {
        return true;
    }

    let is_control = |byte: &u8| *byte < 9 || (14..27).contains(byte);
    let mut before_controls = head.bytes().take_while(|byte| !is_control(byte));
    if format.is_some_and(Format::is_w3c)
        && before_controls.any(|byte| matches!(byte, b'"' | b'\''))
    {
        return false;
    }
    let controls = head.bytes().filter(is_control).count();
    controls > 2 && controls * 25 > head.len()
}

fn conflict_marker(text: &str) -> Option<Range<usize>> {
    let bytes = text.as_bytes();
    let start = memchr::memmem::find_iter(bytes, "<<<<<<< ")
        .find(|&at| at == 0 || bytes[at - 1] == b'\n')?;
    memchr::memmem::find(&bytes[start..], b"\n=======")?;
    Some(start..start + text[start..].find('\n')?)
}
