//! Recognises what is often saved under an ontology's name and is none that hootc reads.

use std::ops::Range;

use super::detect::{head, root_element, unmistakable_syntax};
use super::foreign;
use crate::format::Format;

/// Why a file is not handed to any parser.
#[derive(Debug)]
pub(crate) struct Refusal {
    pub(crate) range: Range<usize>,
    pub(crate) message: String,
    pub(crate) help: String,
}

/// `format` is the one that the file would be read in.
pub(crate) fn refusal(text: &str, format: Option<Format>) -> Option<Refusal> {
    let start = head(text).trim_start();
    let offset = head(text).len() - start.len();
    let refuse = |message: &str, help: &str| {
        let range = offset..offset + start.lines().next().map_or(0, str::len);
        Some(Refusal {
            range,
            message: message.into(),
            help: help.into(),
        })
    };
    let root = root_element(start).unwrap_or_default();
    if is_binary(head(text), format) {
        let message = "this is a binary file, not text".into();
        return Some(Refusal {
            range: 0..0,
            message,
            help: "unpack it, or export it as text".into(),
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
            help: "finish the merge".into(),
        });
    }
    if let Some(foreign) = foreign::recognize(text, format?) {
        let message = format!("this is {}, which hootc does not read", foreign.title);
        return refuse(&message, foreign.help);
    }
    let format = format.filter(|format| format.is_self_contained())?;
    if let Some(real) = unmistakable_syntax(text)
        && real.format != format
    {
        return refuse(
            &format!("this is {}, not {}", real.title, format.syntax().title),
            &format!(
                "rename it to end in `.{}`, or pass `--from {}`",
                real.extensions[0], real.name
            ),
        );
    }

    None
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
    if format.is_some_and(Format::is_self_contained)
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
