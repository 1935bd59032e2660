//! Cuts Turtle into tokens. It never fails: text that is no token comes as a [`Flaw`]. Only white
//! space lies between the tokens, so a tool that lays a file out can work from them alone.
//!
//! The productions are those of RDF 1.1 Turtle, section 6.5. TriG, N-Triples and N-Quads share them.

use std::ops::Range;

use memchr::{memchr2, memchr3};

use crate::rdf::{is_name_part, is_name_start};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// `<…>`. What stands between the brackets is checked when it is first interned.
    Iri,
    PrefixedName,
    BlankLabel,
    String {
        /// Whether it stands in triple quotes.
        is_long: bool,
        has_escapes: bool,
    },
    /// A language tag, `@prefix` or `@base`.
    AtWord,
    /// A name with no colon, such as `a`, `true` or `PREFIX`.
    Word,
    Integer,
    Decimal,
    Double,
    /// `^^`
    Carets,
    Dot,
    Semicolon,
    Comma,
    OpenBracket,
    CloseBracket,
    OpenParenthesis,
    CloseParenthesis,
    OpenBrace,
    CloseBrace,
    Comment,
    Flawed(Flaw),
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flaw {
    /// It reaches to the end of its line.
    UnclosedIri,
    /// It reaches to the end of its line, or to a quote on a later line that seems meant to close it.
    UnclosedString,
    /// It reaches to the end of the file.
    UnclosedLongString,
    /// A prefixed name, up to a `\` or a `%` that starts no escape, and the character after that.
    NameEscape,
    /// A character that starts no token.
    Character,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Token {
    pub(crate) kind: Kind,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Token {
    pub(crate) fn range(self) -> Range<usize> {
        self.start..self.end
    }

    /// Its range without the angle brackets of an IRI or the quotes of a string.
    pub(crate) fn content(self) -> Range<usize> {
        let delimiter = match self.kind {
            Kind::String { is_long: true, .. } => 3,
            Kind::String { .. } | Kind::Iri => 1,
            _ => 0,
        };
        self.start + delimiter..self.end - delimiter
    }
}

/// The characters that a `\` may stand before in a local name.
pub(super) const LOCAL_ESCAPES: &[u8] = b"_~.-!$&'()*+,;=/?#@%";

/// The OWL API indents a line by as much as its subject is long, so spaces are skipped in such runs.
pub(super) const INDENT: &str = "        ";

/// The ASCII characters of `PN_CHARS`.
const IS_NAME_BYTE: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte: u8 = 0;
    while byte < 128 {
        table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'-';
        byte += 1;
    }
    table
};

/// `PN_CHARS_BASE`. The writers leave out the two joiners, which cannot be seen.
fn is_letter(c: char) -> bool {
    is_name_start(c) || matches!(c, '\u{200C}' | '\u{200D}')
}

/// `PN_CHARS_U | [0-9]`
fn starts_label(c: char) -> bool {
    c.is_ascii_digit() || c == '_' || is_letter(c)
}

/// `PN_CHARS`
fn is_name_character(c: char) -> bool {
    c != '.' && (is_name_part(c) || is_letter(c) || matches!(c, '\u{203F}' | '\u{2040}'))
}

#[derive(Clone, Debug)]
pub(crate) struct Lexer<'a> {
    text: &'a str,
    at: usize,
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        Some(self.token()).filter(|token| token.kind != Kind::End)
    }
}

impl<'a> Lexer<'a> {
    /// Reads `range` of the text, and counts offsets from the start of the text.
    pub(crate) fn new(text: &'a str, range: Range<usize>) -> Self {
        Self {
            text: &text[..range.end],
            at: range.start,
        }
    }

    /// The next token, which at the end is [`Kind::End`] again and again.
    pub(crate) fn token(&mut self) -> Token {
        self.skip_white_space();
        let start = self.at;
        let kind = match self.byte(0) {
            None => Kind::End,
            Some(b'<') => self.iri(),
            Some(quote @ (b'"' | b'\'')) => self.string(quote),
            Some(b';') => self.take(1, Kind::Semicolon),
            Some(b',') => self.take(1, Kind::Comma),
            Some(b'[') => self.take(1, Kind::OpenBracket),
            Some(b']') => self.take(1, Kind::CloseBracket),
            Some(b'(') => self.take(1, Kind::OpenParenthesis),
            Some(b')') => self.take(1, Kind::CloseParenthesis),
            Some(b'{') => self.take(1, Kind::OpenBrace),
            Some(b'}') => self.take(1, Kind::CloseBrace),
            Some(b'^') if self.byte(1) == Some(b'^') => self.take(2, Kind::Carets),
            Some(b'.') if self.digits(1) == 0 => self.take(1, Kind::Dot),
            Some(b'0'..=b'9' | b'+' | b'-' | b'.') => self.number(),
            Some(b'#') => self.comment(),
            Some(b'@') => self.at_word(),
            Some(b'_') if self.byte(1) == Some(b':') => self.blank_label(),
            Some(b'a'..=b'z' | b'A'..=b'Z' | b':') => self.name(),
            Some(_) if self.character().is_some_and(is_letter) => self.name(),
            Some(b'\\') => {
                self.at += 1;
                self.stray_character()
            }
            Some(_) => self.stray_character(),
        };
        Token {
            kind,
            start,
            end: self.at,
        }
    }

    fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }

    fn byte(&self, ahead: usize) -> Option<u8> {
        self.text.as_bytes().get(self.at + ahead).copied()
    }

    fn character(&self) -> Option<char> {
        self.text[self.at..].chars().next()
    }

    fn take(&mut self, length: usize, kind: Kind) -> Kind {
        self.at += length;
        kind
    }

    fn skip_character(&mut self) {
        self.at += self.character().map_or(0, char::len_utf8);
    }

    fn stray_character(&mut self) -> Kind {
        self.skip_character();
        Kind::Flawed(Flaw::Character)
    }

    /// `WS ::= #x20 | #x9 | #xD | #xA`
    fn skip_white_space(&mut self) {
        while let Some(byte @ (b' ' | b'\t' | b'\n' | b'\r')) = self.byte(0) {
            self.at += 1;
            while byte == b'\n' && self.rest().starts_with(INDENT.as_bytes()) {
                self.at += INDENT.len();
            }
        }
    }

    fn comment(&mut self) -> Kind {
        let rest = self.rest();
        let length = memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
        self.take(length, Kind::Comment)
    }

    /// ``IRIREF ::= '<' ([^#x00-#x20<>"{}|^`\] | UCHAR)* '>'``
    fn iri(&mut self) -> Kind {
        let rest = self.rest();
        match memchr2(b'>', b'\n', rest) {
            Some(end) if rest[end] == b'>' => self.take(end + 1, Kind::Iri),
            end => self.take(end.unwrap_or(rest.len()), Kind::Flawed(Flaw::UnclosedIri)),
        }
    }

    /// `STRING_LITERAL_QUOTE ::= '"' ([^#x22#x5C#xA#xD] | ECHAR | UCHAR)* '"'`, and likewise with `'`.
    fn string(&mut self, quote: u8) -> Kind {
        let rest = self.rest();
        if rest.starts_with(&[quote; 3]) {
            return self.long_string(quote);
        }

        let mut has_escapes = false;
        let mut length = 1;
        while let Some(found) = memchr3(quote, b'\\', b'\n', &rest[length..]) {
            length += found + 1;
            match rest[length - 1] {
                b'\n' => {
                    let length = late_closing_quote(rest, length).unwrap_or(length - 1);
                    return self.take(length, Kind::Flawed(Flaw::UnclosedString));
                }
                b'\\' => {
                    has_escapes = true;
                    if rest.get(length).is_some_and(|&next| next != b'\n') {
                        length += 1;
                    }
                }
                _ => {
                    let is_long = false;
                    return self.take(
                        length,
                        Kind::String {
                            is_long,
                            has_escapes,
                        },
                    );
                }
            }
        }
        self.take(rest.len(), Kind::Flawed(Flaw::UnclosedString))
    }

    /// `STRING_LITERAL_LONG_QUOTE ::= '"""' (('"' | '""')? ([^"\] | ECHAR | UCHAR))* '"""'`, and likewise with `'`.
    fn long_string(&mut self, quote: u8) -> Kind {
        let rest = self.rest();
        let mut has_escapes = false;
        let mut length = 3;
        while let Some(found) = memchr2(quote, b'\\', &rest[length..]) {
            length += found;
            if rest[length..].starts_with(&[quote; 3]) {
                let is_long = true;
                return self.take(
                    length + 3,
                    Kind::String {
                        is_long,
                        has_escapes,
                    },
                );
            }
            if rest[length] == b'\\' {
                has_escapes = true;
                length += 1;
            }
            length = rest.len().min(length + 1);
        }
        self.take(rest.len(), Kind::Flawed(Flaw::UnclosedLongString))
    }

    /// `LANGTAG ::= '@' [a-zA-Z]+ ('-' [a-zA-Z0-9]+)*`. This takes in `@en_US` too, so that the error can quote it.
    fn at_word(&mut self) -> Kind {
        self.at += 1;
        if self.skip_name_bytes() == 0 {
            return Kind::Flawed(Flaw::Character);
        }
        Kind::AtWord
    }

    fn digits(&self, ahead: usize) -> usize {
        let rest = self.rest().iter().skip(ahead);
        rest.take_while(|byte| byte.is_ascii_digit()).count()
    }

    /// The length of `EXPONENT ::= [eE] [+-]? [0-9]+`, if one stands so far ahead.
    fn exponent(&self, ahead: usize) -> Option<usize> {
        if !matches!(self.byte(ahead), Some(b'e' | b'E')) {
            return None;
        }
        let sign = usize::from(matches!(self.byte(ahead + 1), Some(b'+' | b'-')));
        match self.digits(ahead + 1 + sign) {
            0 => None,
            digits => Some(1 + sign + digits),
        }
    }

    /// ```text
    /// INTEGER ::= [+-]? [0-9]+
    /// DECIMAL ::= [+-]? [0-9]* '.' [0-9]+
    /// DOUBLE  ::= [+-]? ([0-9]+ '.' [0-9]* EXPONENT | '.' [0-9]+ EXPONENT | [0-9]+ EXPONENT)
    /// ```
    fn number(&mut self) -> Kind {
        let sign = usize::from(matches!(self.byte(0), Some(b'+' | b'-')));
        let whole = self.digits(sign);
        let mut length = sign + whole;
        let mut kind = Kind::Integer;

        if self.byte(length) == Some(b'.') {
            let fraction = self.digits(length + 1);
            if fraction > 0 || (whole > 0 && self.exponent(length + 1).is_some()) {
                length += 1 + fraction;
                kind = Kind::Decimal;
            }
        }
        if length == sign {
            return self.stray_character();
        }

        match self.exponent(length) {
            Some(exponent) => self.take(length + exponent, Kind::Double),
            None => self.take(length, kind),
        }
    }

    fn skip_name_bytes(&mut self) -> usize {
        let rest = self.rest();
        let length = rest
            .iter()
            .position(|&byte| !IS_NAME_BYTE[usize::from(byte)])
            .unwrap_or(rest.len());
        self.at += length;
        length
    }

    /// `((PN_CHARS | '.')* PN_CHARS)?`
    fn skip_name_characters(&mut self) {
        let mut end = self.at;
        loop {
            if self.skip_name_bytes() > 0 {
                end = self.at;
            }
            match self.byte(0) {
                Some(b'.') => self.at += 1,
                Some(0x80..) if self.character().is_some_and(is_name_character) => {
                    self.skip_character();
                    end = self.at;
                }
                _ => break,
            }
        }
        self.at = end;
    }

    /// `BLANK_NODE_LABEL ::= '_:' (PN_CHARS_U | [0-9]) ((PN_CHARS | '.')* PN_CHARS)?`
    fn blank_label(&mut self) -> Kind {
        self.at += 2;
        if !self.character().is_some_and(starts_label) {
            return Kind::Flawed(Flaw::Character);
        }
        self.skip_name_characters();
        Kind::BlankLabel
    }

    /// `PNAME_NS ::= PN_PREFIX? ':'` and `PNAME_LN ::= PNAME_NS PN_LOCAL`, or a keyword.
    fn name(&mut self) -> Kind {
        self.skip_name_characters();
        if self.byte(0) != Some(b':') {
            return Kind::Word;
        }
        self.at += 1;

        let has_local_name = self
            .character()
            .is_some_and(|c| starts_label(c) || matches!(c, ':' | '%' | '\\'));
        if has_local_name {
            self.local_name()
        } else {
            Kind::PrefixedName
        }
    }

    /// ```text
    /// PN_LOCAL ::= (PN_CHARS_U | ':' | [0-9] | PLX) ((PN_CHARS | '.' | ':' | PLX)* (PN_CHARS | ':' | PLX))?
    /// PLX      ::= '%' HEX HEX | PN_LOCAL_ESC
    /// ```
    fn local_name(&mut self) -> Kind {
        loop {
            self.skip_name_characters();
            // Dots belong to the name if more of it follows them.
            let dots = self.rest().iter().take_while(|&&byte| byte == b'.').count();
            let length = match &self.rest()[dots..] {
                [b':', ..] => 1,
                [b'\\', escaped, ..] if LOCAL_ESCAPES.contains(escaped) => 2,
                [b'%', high, low, ..] if high.is_ascii_hexdigit() && low.is_ascii_hexdigit() => 3,
                [b'\\' | b'%', ..] => {
                    self.at += dots + 1;
                    self.skip_character();
                    return Kind::Flawed(Flaw::NameEscape);
                }
                _ => return Kind::PrefixedName,
            };
            self.at += dots + length;
        }
    }
}

/// The length of a string that runs over a line break, if the next quote is followed by what follows a string.
fn late_closing_quote(string: &[u8], mut length: usize) -> Option<usize> {
    let quote = string[0];
    loop {
        length += memchr2(quote, b'\\', string.get(length..)?)? + 1;
        if string[length - 1] == quote {
            break;
        }
        length += 1;
    }
    let next = string[length..].trim_ascii_start().first()?;
    b".;,])@^".contains(next).then_some(length)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tokens(text: &str) -> Vec<&str> {
        let lexer = Lexer::new(text, 0..text.len());
        lexer.map(|token| &text[token.range()]).collect()
    }

    #[test]
    fn a_dot_belongs_to_a_name_or_a_number_only_if_more_follows() {
        assert_eq!(
            tokens("a:b.c. _:x.y.. :.:z 1. 1.5.5 1.e2 true.:é\\.."),
            [
                "a:b.c", ".", "_:x.y", ".", ".", ":", ".", ":z", "1", ".", "1.5", ".5", "1.e2",
                "true", ".", ":é\\.", "."
            ]
        );
    }

    #[test]
    fn a_comment_is_a_token_and_a_hash_in_a_string_or_an_iri_starts_none() {
        assert_eq!(
            tokens("<#a> '#\\'' \"\"\"#\n\"\"\"@en # it's\n;"),
            ["<#a>", "'#\\''", "\"\"\"#\n\"\"\"", "@en", "# it's", ";"]
        );
    }
}
