//! Refuses two things before `serde_yaml` sees them: deep nesting, which costs it much time and memory,
//! and an anchor that is defined twice, after which it resolves aliases wrongly.
//!
//! Brackets in comments and scalars must not count, so this follows YAML's tokens.

use foldhash::HashSet;

use super::survey::Excess;
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::limits;
use crate::source::SourceFile;
use crate::syntax::quoted;

fn is_line_break(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

fn is_blank(c: char) -> bool {
    c == ' ' || c == '\t' || is_line_break(c)
}

fn ends_token(text: &str) -> bool {
    text.chars().next().is_none_or(is_blank)
}

fn is_flow_mark(c: char) -> bool {
    ",[]{}".contains(c)
}

fn length_until(text: &str, end: impl Fn(char) -> bool) -> usize {
    text.find(end).unwrap_or(text.len())
}

fn is_document_marker(line: &str) -> bool {
    line.strip_prefix("---")
        .or_else(|| line.strip_prefix("..."))
        .is_some_and(ends_token)
}

pub(super) fn check(file: &SourceFile) -> Result<(), Box<Diagnostic>> {
    let mut lexer = Lexer {
        rest: file.text(),
        column: 0,
        brackets: 0,
        blocks: 0,
        node_column: None,
        least_indent: 0,
    };
    let mut anchors = HashSet::default();
    while let Some(token) = lexer.token() {
        if lexer.brackets.max(lexer.blocks) > limits::SOF_NESTING {
            return Err(Excess::Depth.finding(file.span_of(token)).into());
        }
        if token.starts_with('&') && !anchors.insert(token) {
            let message = format!("expected a new anchor, found `{}` again", excerpt(token));
            return Err(Diagnostic::new(Code::Syntax, file.span_of(token), message)
                .help("give it another name")
                .into());
        }
    }
    Ok(())
}

struct Lexer<'s> {
    rest: &'s str,
    column: usize,
    brackets: usize,
    /// The lists and maps that this line has opened without brackets.
    blocks: usize,
    /// Where the node starts that a colon on this line would make a key.
    node_column: Option<usize>,
    /// The indent from which a line continues the scalar above it.
    least_indent: usize,
}

impl<'s> Lexer<'s> {
    fn take(&mut self, length: usize) -> &'s str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        for c in taken.chars() {
            self.column += 1;
            if is_line_break(c) {
                (self.column, self.node_column, self.blocks) = (0, None, 0);
            }
        }
        taken
    }

    fn token(&mut self) -> Option<&'s str> {
        self.take(length_until(self.rest, |c| !is_blank(c)));
        let first = self.rest.chars().next()?;
        let after = &self.rest[first.len_utf8()..];
        let in_brackets = self.brackets > 0;
        let start = *self.node_column.get_or_insert(self.column);
        let length = match first {
            _ if self.column == 0 && is_document_marker(self.rest) => 3,
            '\u{FEFF}' if self.column == 0 => first.len_utf8(),
            '#' | '%' => length_until(self.rest, is_line_break),
            '[' | '{' => {
                self.brackets += 1;
                1
            }
            ']' | '}' | ',' => {
                self.brackets -= usize::from(in_brackets && first != ',');
                1
            }
            '?' | ':' if in_brackets => 1,
            '-' | '?' | ':' if ends_token(after) => {
                (self.least_indent, self.node_column) = (start + 1, None);
                self.blocks += usize::from(!in_brackets);
                1
            }
            '"' => quoted::closing_quote(self.rest).map_or(self.rest.len(), |end| end + 1),
            // A doubled quote reads as two scalars in a row, which comes to the same.
            '\'' => after.find('\'').map_or(self.rest.len(), |end| end + 2),
            '&' | '*' => {
                1 + length_until(after, |c| !c.is_ascii_alphanumeric() && !"_-".contains(c))
            }
            '!' => length_until(self.rest, |c| {
                is_blank(c) || (is_flow_mark(c) && !after.starts_with('<'))
            }),
            '|' | '>' if !in_brackets => self.scalar_length(|_| false),
            _ => self.scalar_length(|rest| {
                rest.strip_prefix(':').is_some_and(ends_token)
                    || rest
                        .strip_prefix(is_blank)
                        .is_some_and(|next| next.starts_with('#'))
                    || (in_brackets && rest.starts_with(is_flow_mark))
            }),
        };
        Some(self.take(length))
    }

    /// The bytes up to where the rest `ends` the scalar, or a line is indented too little to continue it.
    fn scalar_length(&self, ends: impl Fn(&str) -> bool) -> usize {
        let is_end = |&(at, c): &(usize, char)| {
            let next = &self.rest[at + c.len_utf8()..];
            let is_outdented = || {
                let indent = length_until(next, |c| c != ' ');
                self.brackets == 0
                    && indent < self.least_indent
                    && !next[indent..].starts_with(is_line_break)
            };
            ends(&self.rest[at..])
                || (is_line_break(c) && (is_outdented() || is_document_marker(next)))
        };
        self.rest
            .char_indices()
            .skip(1)
            .find(is_end)
            .map_or(self.rest.len(), |(at, _)| at)
    }
}
