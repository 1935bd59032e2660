//! Turns the bytes that an editor saved into text with line feeds, and edited text back into
//! bytes of the same kind.

use std::hash::Hash;
use std::io;
use std::ops::Range;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use xxhash_rust::xxh3::Xxh3;

use super::encoding::{evident, guess, unmarked_utf16};
use super::gzip;
use crate::limits;

const MARK: &str = "\u{FEFF}";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LineEnd {
    Lf,
    CrLf,
    Cr,
}

/// A file's text, and how it was stored.
#[derive(Debug)]
pub(crate) struct Text {
    decoded: String,
    /// The text with its own line ends and indents, where those differ.
    saved: Option<String>,
    encoding: &'static Encoding,
    /// How many byte-order marks it opens with.
    marks: usize,
    /// Whether the encoding is a guess at something other than Unicode.
    is_guess: bool,
    /// Where the first bytes stood that mean nothing in the encoding.
    first_invalid_byte: Option<usize>,
    may_have_no_break_space: bool,
    is_gzipped: bool,
}

impl Text {
    /// Unpacks a file if need be, and decodes it. It fails as [`gzip::unpack`] does.
    pub(crate) fn of_file(mut bytes: Vec<u8>) -> io::Result<Self> {
        let is_gzipped = gzip::is_packed(&bytes);
        if is_gzipped {
            bytes = gzip::unpack(&bytes, limits::FILE_BYTES)?;
        }
        let text = Self::decode(bytes);
        if text.decoded.len() as u64 > limits::FILE_BYTES {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        Ok(Self { is_gzipped, ..text })
    }

    pub(crate) fn decode(mut bytes: Vec<u8>) -> Self {
        let mark = Encoding::for_bom(&bytes);
        if let Some((_, length)) = mark {
            bytes.drain(..length);
        }
        let known = mark
            .map(|(encoding, _)| encoding)
            .or_else(|| unmarked_utf16(&bytes));
        let as_utf8 = match known {
            Some(encoding) if encoding != UTF_8 => Err(bytes),
            _ => String::from_utf8(bytes).map_err(std::string::FromUtf8Error::into_bytes),
        };
        let mut text = Self::from(String::new());
        text.marks = usize::from(mark.is_some());
        let mut is_damaged = false;
        text.decoded = as_utf8.unwrap_or_else(|bytes| {
            let known = known.or_else(|| evident(&bytes));
            text.is_guess = known.is_none();
            text.encoding = known.unwrap_or_else(|| guess(&bytes));
            let (decoded, had_errors) = text.encoding.decode_without_bom_handling(&bytes);
            is_damaged = had_errors;
            decoded.into_owned()
        });
        // A tool that took the first mark for text has added a second.
        if text.decoded.starts_with(MARK) {
            text.marks += 1;
            text.decoded.remove(0);
        }
        text.unify_line_ends();
        if is_damaged {
            let first = text.decoded.find(char::REPLACEMENT_CHARACTER);
            text.first_invalid_byte = Some(first.unwrap_or(0));
        }
        text
    }

    /// One search serves for both carriage returns and no-break spaces, so that a clean file needs no other.
    fn unify_line_ends(&mut self) {
        let Some(first) = memchr::memchr2(b'\r', 0xC2, self.decoded.as_bytes()) else {
            return;
        };
        self.may_have_no_break_space = true;
        if memchr::memchr(b'\r', &self.decoded.as_bytes()[first..]).is_some() {
            let unified = self.decoded.replace("\r\n", "\n").replace('\r', "\n");
            self.saved = Some(std::mem::replace(&mut self.decoded, unified));
        }
    }

    /// Puts back each carriage return that is no part of the file's own kind of line end.
    /// `line_end_of` is given the text as it was saved.
    pub(crate) fn keep_stray_carriage_returns(
        &mut self,
        line_end_of: impl FnOnce(&str) -> LineEnd,
    ) {
        let Some(saved) = &self.saved else {
            return;
        };
        match line_end_of(saved) {
            LineEnd::Lf => self.decoded = self.saved.take().unwrap_or_default(),
            LineEnd::CrLf => self.decoded = saved.replace("\r\n", "\n"),
            LineEnd::Cr => {}
        }
    }

    /// As [`Self::keep_stray_carriage_returns`], for a syntax whose first line holds no string.
    pub(crate) fn keep_carriage_returns_within_lines(&mut self) {
        self.keep_stray_carriage_returns(|text| {
            let first_end = text.find(['\r', '\n']).unwrap_or(text.len());
            match &text.as_bytes()[first_end..] {
                [b'\n', ..] => LineEnd::Lf,
                [b'\r', b'\n', ..] => LineEnd::CrLf,
                _ => LineEnd::Cr,
            }
        });
    }

    pub(crate) fn may_have_no_break_space(&self) -> bool {
        self.may_have_no_break_space
    }

    /// Puts a plain space for the no-break space or tab at each of these offsets, which are in order.
    pub(crate) fn unify_spaces(&mut self, offsets: Vec<usize>) {
        if offsets.is_empty() {
            return;
        }
        let (mut unified, mut copied) = (String::with_capacity(self.decoded.len()), 0);
        for at in offsets {
            unified.extend([&self.decoded[copied..at], " "]);
            copied = self.decoded.ceil_char_boundary(at + 1);
        }
        unified.push_str(&self.decoded[copied..]);
        self.saved
            .get_or_insert(std::mem::replace(&mut self.decoded, unified));
    }

    pub(crate) fn as_str(&self) -> &str {
        &self.decoded
    }

    /// The text with the line ends and indents that it was saved with.
    pub(crate) fn as_saved(&self) -> &str {
        self.saved.as_deref().unwrap_or(&self.decoded)
    }

    pub(crate) fn encoding_name(&self) -> &'static str {
        self.encoding.name()
    }

    pub(crate) fn is_guess(&self) -> bool {
        self.is_guess
    }

    pub(crate) fn first_invalid_byte(&self) -> Option<usize> {
        self.first_invalid_byte
    }

    /// Returns a function from offsets in the text, given in rising order, to offsets in [`Self::as_saved`].
    pub(crate) fn saved_offsets(&self) -> impl FnMut(usize) -> usize {
        let (text, saved) = (self.decoded.as_bytes(), self.as_saved().as_bytes());
        let (mut at, mut extra) = (0, 0);
        move |offset| {
            while at < offset && text.len() + extra < saved.len() {
                let is_pair = matches!(
                    (text.get(at), saved.get(at + extra..)),
                    (Some(b'\n'), Some([b'\r', b'\n', ..])) | (Some(b' '), Some([0xC2, ..]))
                );
                (at, extra) = (at + 1, extra + usize::from(is_pair));
            }
            offset + extra
        }
    }

    /// What the first line ends with.
    pub(crate) fn line_end(&self) -> &'static str {
        let Some(feed) = self.decoded.find('\n') else {
            return "\n";
        };
        match self.as_saved().as_bytes().get(self.saved_offsets()(feed)..) {
            Some([b'\r', b'\n', ..]) => "\r\n",
            Some([b'\r', ..]) => "\r",
            _ => "\n",
        }
    }

    /// The text [as saved](Self::as_saved) after `edits`, which are in order and apart. New lines end as
    /// the first line does.
    pub(crate) fn edited<'e>(
        &self,
        edits: impl IntoIterator<Item = (Range<usize>, &'e str)>,
    ) -> Option<String> {
        let (saved, line_end) = (self.as_saved(), self.line_end());
        let mut saved_offset = self.saved_offsets();
        let mut text = String::new();
        let mut copied = 0;
        for (range, replacement) in edits {
            text.push_str(saved.get(copied..saved_offset(range.start))?);
            text.push_str(&replacement.replace('\n', line_end));
            copied = saved_offset(range.end);
        }
        text.push_str(saved.get(copied..)?);
        Some(text)
    }

    /// The bytes of a file that holds `text` and is stored as this one is. `None` if the encoding
    /// cannot hold it.
    pub(crate) fn stored(&self, text: &str) -> Option<Vec<u8>> {
        let bytes = self.encode(&(MARK.repeat(self.marks) + text))?;
        if !self.is_gzipped {
            return Some(bytes);
        }
        let mut packed = Vec::new();
        gzip::pack(&mut packed, |out| out.write_all(&bytes)).ok()?;
        Some(packed)
    }

    /// A hash of the text as it was saved, and of how it was stored.
    pub(crate) fn fingerprint(&self) -> u128 {
        let mut hasher = Xxh3::new();
        (self.as_saved(), self.encoding.name()).hash(&mut hasher);
        (self.marks, self.is_gzipped).hash(&mut hasher);
        hasher.digest128()
    }

    fn encode(&self, text: &str) -> Option<Vec<u8>> {
        if self.encoding == UTF_16LE {
            Some(text.encode_utf16().flat_map(u16::to_le_bytes).collect())
        } else if self.encoding == UTF_16BE {
            Some(text.encode_utf16().flat_map(u16::to_be_bytes).collect())
        } else {
            let (bytes, _, had_errors) = self.encoding.encode(text);
            (!had_errors).then(|| bytes.into_owned())
        }
    }
}

impl From<String> for Text {
    fn from(decoded: String) -> Self {
        Self {
            decoded,
            saved: None,
            encoding: UTF_8,
            marks: 0,
            is_guess: false,
            first_invalid_byte: None,
            may_have_no_break_space: false,
            is_gzipped: false,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_edit_keeps_the_mark_and_each_line_end() {
        let text = Text::decode(b"\xEF\xBB\xBFa\r\nb\r\nc\nd\r".to_vec());
        assert_eq!(text.as_str(), "a\nb\nc\nd\n");
        let edited = text.edited([(2..4, ""), (6..7, "e")]).unwrap();
        assert_eq!(text.stored(&edited).unwrap(), b"\xEF\xBB\xBFa\r\nc\ne\r");
    }

    #[test]
    fn an_edit_keeps_the_no_break_spaces_of_other_lines() {
        let mut text = Text::decode("\u{A0}a\r\n\u{A0}b\r\n\u{A0}c".into());
        text.unify_spaces(vec![0, 4, 8]);
        assert_eq!(text.as_str(), " a\n b\n c");
        assert_eq!(text.edited([(3..6, "")]).unwrap(), "\u{A0}a\r\n\u{A0}c");
    }
}
