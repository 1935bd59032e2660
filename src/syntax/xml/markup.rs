//! Cuts XML into tags and text with quick-xml. Every piece is a slice of the file, and so knows its place.

use memchr::{memchr, memmem};
use quick_xml::Reader;
use quick_xml::events::Event;

use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::limits;
use crate::source::SourceFile;

/// An error ends the element that is being read.
pub(in crate::syntax) type Parsed<T> = Result<T, Box<Diagnostic>>;

/// A syntax error at `place`, which is a slice of the file.
pub(in crate::syntax) fn fault(
    file: &SourceFile,
    place: &str,
    message: impl Into<String>,
) -> Diagnostic {
    Diagnostic::new(Code::Syntax, file.span_of(place), message)
}

pub(in crate::syntax) fn excess(
    file: &SourceFile,
    place: &str,
    message: impl Into<String>,
) -> Box<Diagnostic> {
    Diagnostic::new(Code::LimitExceeded, file.span_of(place), message).into()
}

pub(in crate::syntax) fn stray_bracket(file: &SourceFile, bracket: &str) -> Box<Diagnostic> {
    let finding = fault(file, bracket, "expected the name of an element after `<`");
    finding.help("the sign itself is written `&lt;`").into()
}

/// The error for an end tag where no element is open.
pub(in crate::syntax) fn stray_end(file: &SourceFile, end: Tag<'_>) -> Diagnostic {
    let message = format!(
        "expected no more end tags, found `</{}>`",
        excerpt(end.name)
    );
    fault(file, end.whole, message)
}

/// The error for an end tag that is not that of `start`.
pub(in crate::syntax) fn mismatch(file: &SourceFile, start: Tag<'_>, end: Tag<'_>) -> Diagnostic {
    unclosed(
        file,
        start,
        end.whole,
        &format!("`</{}>`", excerpt(end.name)),
    )
}

/// The error for a file that ends within the element of `start`.
pub(in crate::syntax) fn cut_short(file: &SourceFile, start: Tag<'_>) -> Diagnostic {
    let text = file.text().trim_end();
    unclosed(file, start, &text[text.len()..], "the end of the file")
}

fn unclosed(file: &SourceFile, start: Tag<'_>, place: &str, found: &str) -> Diagnostic {
    let message = format!("expected `</{}>`, found {found}", excerpt(start.name));
    fault(file, place, message).related(file.span_of(start.whole), "opened here")
}

#[derive(Debug)]
pub(in crate::syntax) enum Markup<'a> {
    Start(Tag<'a>),
    End(Tag<'a>),
    /// With its references still in it.
    Text(&'a str),
    /// What stands between `<![CDATA[` and `]]>`.
    CharacterData(&'a str),
    Comment(&'a str),
    /// The XML declaration, or a processing instruction.
    Instruction,
    Doctype(Doctype<'a>),
    /// A `<` that no name follows.
    StrayBracket(&'a str),
}

#[derive(Clone, Copy, Debug)]
pub(in crate::syntax) struct Tag<'a> {
    /// From `<` to `>`.
    pub(in crate::syntax) whole: &'a str,
    pub(in crate::syntax) name: &'a str,
}

#[derive(Clone, Copy, Debug)]
pub(in crate::syntax) struct Attribute<'a> {
    pub(in crate::syntax) whole: &'a str,
    pub(in crate::syntax) name: &'a str,
    /// Without its quotes, and with its references still in it.
    pub(in crate::syntax) value: &'a str,
}

#[derive(Debug)]
pub(in crate::syntax) struct Doctype<'a> {
    pub(in crate::syntax) whole: &'a str,
    /// Each `<!…>` of its internal subset.
    pub(in crate::syntax) declarations: Vec<&'a str>,
}

impl Doctype<'_> {
    pub(in crate::syntax) fn misplaced(&self, file: &SourceFile) -> Box<Diagnostic> {
        let message = "expected at most one document type, before the first element";
        fault(file, self.whole, message).into()
    }
}

/// `S ::= (#x20 | #x9 | #xD | #xA)+`, and the no-break space that indents text copied from a web page.
pub(in crate::syntax) fn skip_spaces(mut text: &str) -> &str {
    loop {
        text = text.trim_ascii_start();
        match text.strip_prefix('\u{A0}') {
            Some(rest) => text = rest,
            None => return text,
        }
    }
}

pub(in crate::syntax) fn is_blank(text: &str) -> bool {
    skip_spaces(text).is_empty()
}

/// The name at the start of the text. Its characters are checked in the IRI that it makes.
fn leading_name(text: &str) -> &str {
    let is_end = |byte: u8| {
        byte <= b'>' && (byte <= b' ' || matches!(byte, b'>' | b'/' | b'=' | b'<' | b'"' | b'\''))
    };
    &text[..text.bytes().position(is_end).unwrap_or(text.len())]
}

impl<'a> Tag<'a> {
    /// Whether it is `<name/>`, which has no end tag.
    pub(in crate::syntax) fn closes_itself(self) -> bool {
        self.whole.ends_with("/>")
    }

    /// Whether a missing quote or `>` has made one tag of several, so that the nesting is not known from here on.
    pub(in crate::syntax) fn swallows_another(self) -> bool {
        self.whole[1..].contains('<')
    }

    /// Puts those of a start tag into `attributes`. `Attribute ::= Name Eq AttValue`
    pub(in crate::syntax) fn read_attributes(
        self,
        file: &SourceFile,
        attributes: &mut Vec<Attribute<'a>>,
    ) -> Parsed<()> {
        attributes.clear();
        let mut rest = &self.whole[1 + self.name.len()..];
        loop {
            rest = skip_spaces(rest);
            if matches!(rest, ">" | "/>") {
                return Ok(());
            }

            let attribute = leading_attribute(file, rest)?;
            if attributes.len() == limits::XML_ATTRIBUTES {
                let message = format!(
                    "this element has more than {} attributes",
                    limits::XML_ATTRIBUTES
                );
                return Err(excess(file, attribute.whole, message));
            }
            if let Some(first) = attributes.iter().find(|other| other.name == attribute.name) {
                let message = format!(
                    "expected `{}` only once in this tag",
                    excerpt(attribute.name)
                );
                let finding = fault(file, attribute.whole, message);
                return Err(finding
                    .related(file.span_of(first.whole), "first here")
                    .into());
            }
            attributes.push(attribute);
            rest = &rest[attribute.whole.len()..];
        }
    }
}

/// `text` is the rest of a tag, with its `>`.
fn leading_attribute<'a>(file: &SourceFile, text: &'a str) -> Parsed<Attribute<'a>> {
    let name = leading_name(text);
    if name.is_empty() {
        let found = &text[..text.ceil_char_boundary(1)];
        let message = format!("expected an attribute or the `>` of the tag, found `{found}`");
        return Err(fault(file, found, message).into());
    }
    let Some(after_equals) = skip_spaces(&text[name.len()..]).strip_prefix('=') else {
        let message = format!("expected a `=` and a value after `{}`", excerpt(name));
        let help = "if this is no attribute, a quote or a `>` may be missing before it";
        return Err(fault(file, name, message).help(help).into());
    };

    let quoted = skip_spaces(after_equals);
    let Some(value) = leading_quoted(quoted) else {
        let message = format!("expected the value of `{}` in quotes", excerpt(name));
        let found = &quoted[..quoted.ceil_char_boundary(1)];
        return Err(fault(file, found, message).into());
    };
    let whole = &text[..text.len() - quoted.len() + value.len() + 2];
    Ok(Attribute { whole, name, value })
}

/// What stands between the quotes at the start of the text.
pub(in crate::syntax) fn leading_quoted(text: &str) -> Option<&str> {
    let (&quote @ (b'"' | b'\''), rest) = text.as_bytes().split_first()? else {
        return None;
    };
    Some(&text[1..=memchr(quote, rest)?])
}

pub(in crate::syntax) struct Scanner<'a> {
    file: &'a SourceFile,
    /// The file's text, up to where the scanner stops.
    text: &'a str,
    at: usize,
    /// It is started anew after what it cannot read, always at a `<`.
    reader: Option<Reader<&'a [u8]>>,
    /// The offset at which `reader` was started.
    origin: usize,
}

impl<'a> Scanner<'a> {
    pub(in crate::syntax) fn new(file: &'a SourceFile, range: std::ops::Range<usize>) -> Self {
        Self {
            file,
            text: &file.text()[..range.end],
            at: range.start,
            reader: None,
            origin: 0,
        }
    }

    /// `None` at the end. Nothing can be read after an error.
    pub(in crate::syntax) fn next(&mut self) -> Parsed<Option<Markup<'a>>> {
        let rest = &self.text[self.at..];
        let markup = match rest.as_bytes() {
            [] => return Ok(None),
            // quick-xml would end a document type at a `>` within quotes.
            [b'<', b'!', b'D' | b'd', ..] => {
                let doctype = doctype(rest).ok_or_else(|| self.unclosed(rest))?;
                self.skip(doctype.whole.len());
                Markup::Doctype(doctype)
            }
            [
                b'<',
                b'a'..=b'z' | b'A'..=b'Z' | b'_' | 0x80.. | b'/' | b'!' | b'?',
                ..,
            ] => self.event(rest)?,
            [b'<', ..] => Markup::StrayBracket(self.skip(1)),
            bytes if self.reader.is_none() => {
                Markup::Text(self.skip(memchr(b'<', bytes).unwrap_or(bytes.len())))
            }
            _ => self.event(rest)?,
        };
        Ok(Some(markup))
    }

    /// Takes so many bytes without quick-xml.
    fn skip(&mut self, length: usize) -> &'a str {
        self.reader = None;
        self.at += length;
        &self.text[self.at - length..self.at]
    }

    fn event(&mut self, rest: &'a str) -> Parsed<Markup<'a>> {
        let reader = self.reader.get_or_insert_with(|| {
            self.origin = self.at;
            // The parser matches end tags itself, to say where the start tag is.
            let mut reader = Reader::from_str(rest);
            reader.config_mut().check_end_names = false;
            reader.config_mut().allow_unmatched_ends = true;
            reader
        });
        let Ok(event) = reader.read_event() else {
            return Err(self.unclosed(rest));
        };
        let end = self.origin + usize::try_from(reader.buffer_position()).unwrap_or(0);
        let whole = &self.text[self.at..end];
        self.at = end;

        Ok(match event {
            Event::Start(_) | Event::Empty(_) => {
                let name = leading_name(&whole["<".len()..]);
                Markup::Start(Tag { whole, name })
            }
            Event::End(_) => {
                let name = whole["</".len()..whole.len() - 1].trim_end();
                Markup::End(Tag { whole, name })
            }
            Event::Text(_) | Event::Eof => Markup::Text(whole),
            Event::CData(_) => {
                Markup::CharacterData(&whole["<![CDATA[".len()..whole.len() - "]]>".len()])
            }
            Event::Comment(_) => Markup::Comment(whole),
            Event::Decl(_) | Event::PI(_) | Event::DocType(_) => Markup::Instruction,
        })
    }

    /// The error for the markup at the start of `rest`, which cannot be read.
    fn unclosed(&self, rest: &str) -> Box<Diagnostic> {
        let message = match rest.as_bytes() {
            [_, b'!', b'-', b'-', ..] => "expected a `-->` to end this comment",
            [_, b'!', b'D' | b'd', ..] => "expected a `>` to end this document type",
            _ if rest.starts_with("<![CDATA[") => "expected a `]]>` to end this character data",
            [_, b'!', ..] => "expected `<!--`, `<![CDATA[` or `<!DOCTYPE`",
            [_, b'?', ..] => "expected a `?>` to end this instruction",
            _ => "expected a `>` to end this tag, and a closing quote for each value in it",
        };
        let first_line = rest.lines().next().unwrap_or_default();
        fault(self.file, first_line.trim_end(), message).into()
    }
}

/// `doctypedecl ::= '<!DOCTYPE' S Name (S ExternalID)? S? ('[' intSubset ']' S?)? '>'`
fn doctype(text: &str) -> Option<Doctype<'_>> {
    let mut declarations = Vec::new();
    let mut declaration_start = None;
    let mut at = "<!".len();
    loop {
        let rest = &text.as_bytes()[at..];
        match rest {
            [] => return None,
            [b'<', b'!', b'-', b'-', ..] => at += memmem::find(rest, b"-->")? + 2,
            [b'<', b'?', ..] => at += memmem::find(rest, b"?>")? + 1,
            [quote @ (b'"' | b'\''), after @ ..] => at += memchr(*quote, after)? + 1,
            [b'<', ..] => declaration_start = Some(at),
            [b'>', ..] => {
                let Some(start) = declaration_start.take() else {
                    let whole = &text[..=at];
                    return Some(Doctype {
                        whole,
                        declarations,
                    });
                };
                declarations.push(&text[start..=at]);
            }
            _ => {}
        }
        at += 1;
    }
}
