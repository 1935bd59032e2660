//! Parses one Tabtree file into lines, with their levels and pairs.

use std::borrow::Cow;

use super::{Line, Modifier, Outline, Pair, Value};
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::source::{SourceFile, Span};
use crate::syntax::quoted;

/// A bare value may open with an apostrophe, as `'tis` does, but each costs a search to the end of its line.
const MOST_UNCLOSED: usize = 64;

/// The path of each include as it is written, with the span of its brackets.
pub(super) fn include_paths(file: &SourceFile) -> impl Iterator<Item = (&str, Span)> {
    let includes = file
        .text()
        .lines()
        .filter_map(|line| include(line.trim_start()));
    includes.map(|include| (include[1..include.len() - 1].trim(), file.span_of(include)))
}

/// The `[path]` that opens a line.
fn include(line: &str) -> Option<&str> {
    if !line.starts_with('[') {
        return None;
    }
    let mut ends = line.match_indices(']').map(|(at, _)| at + 1);
    let end = ends.find(|&end| ends_token(&line[end..]))?;
    Some(&line[..end])
}

pub(super) fn parse(file: &SourceFile) -> Outline<'_> {
    let mut parser = Parser {
        file,
        diagnostics: Vec::new(),
        unclosed: 0,
    };
    let content: Vec<(&str, &str)> = (file.text().lines())
        .map(|line| line.split_at(line.len() - line.trim_start().len()))
        .filter(|(_, text)| !text.is_empty() && !text.starts_with(';'))
        .collect();
    let spaces_per_tab = parser.spaces_per_tab(&content);

    let mut open_depths: Vec<usize> = Vec::new();
    let mut lines = Vec::with_capacity(content.len());
    for (indent, text) in content {
        parser.check_indent(indent);
        let depth = depth(indent, spaces_per_tab);
        let Some(mut line) = parser.line(text.trim_end()) else {
            continue;
        };
        open_depths.truncate(open_depths.partition_point(|&open| open < depth));
        line.level = open_depths.len();
        open_depths.push(depth);
        lines.push(line);
    }
    Outline {
        file,
        lines,
        spaces_per_tab,
        diagnostics: parser.diagnostics,
    }
}

/// The width of an indent. Where it has both tabs and spaces, only the tabs count.
pub(super) fn depth(indent: &str, spaces_per_tab: usize) -> usize {
    match indent.matches('\t').count() {
        0 => indent.chars().count(),
        tabs => tabs * spaces_per_tab,
    }
}

fn is_key_part(c: char) -> bool {
    c.is_alphanumeric()
        || matches!(c, '_' | '-' | '/' | '|' | '+' | '*')
        || unicode_normalization::char::is_combining_mark(c)
}

/// The key at the start of `text`, with its modifier, and the text after its colon.
fn split_key(text: &str) -> Option<(&str, &str)> {
    let (key, rest) = text.split_at(text.find(|c| !is_key_part(c))?);
    if key.trim_matches(['+', '*']).is_empty() {
        return None;
    }
    Some((key, rest.strip_prefix(':')?))
}

fn split_modifier(key: &str) -> (Modifier, &str) {
    let marks = [
        ("++", Modifier::HereAndBelow),
        ("+", Modifier::Below),
        ("*", Modifier::Instead),
    ];
    marks
        .iter()
        .find_map(|&(mark, modifier)| Some((modifier, key.strip_prefix(mark)?)))
        .unwrap_or((Modifier::None, key))
}

fn split_word(text: &str) -> (&str, &str) {
    text.split_at(text.find(char::is_whitespace).unwrap_or(text.len()))
}

/// Like [`split_word`], but text in quotes counts as one word.
fn split_stray_word(text: &str) -> (&str, &str) {
    let quoted_length = if text.starts_with('"') {
        quoted::closing_quote(text).unwrap_or(0)
    } else {
        0
    };
    let (_, rest) = split_word(&text[quoted_length..]);
    text.split_at(text.len() - rest.len())
}

fn opens_annotation(text: &str) -> bool {
    text.strip_prefix('^').and_then(split_key).is_some()
}

fn ends_token(text: &str) -> bool {
    text.chars().next().is_none_or(char::is_whitespace)
}

struct Parser<'s> {
    file: &'s SourceFile,
    diagnostics: Vec<Diagnostic>,
    /// The values on this line that open with an apostrophe and are bare.
    unclosed: usize,
}

impl<'s> Parser<'s> {
    fn finding(&self, code: Code, text: &str, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(code, self.file.span_of(text), message)
    }

    /// In a file that indents some lines with tabs and others with spaces, how wide a tab most likely is.
    fn spaces_per_tab(&mut self, lines: &[(&str, &str)]) -> usize {
        let indents = || lines.iter().map(|&(indent, _)| indent);
        let spaced = || indents().filter(|indent| !indent.is_empty() && !indent.contains('\t'));
        let Some(first) = spaced().next() else {
            return 1;
        };
        if !indents().any(|indent| indent.contains('\t')) {
            return 1;
        }

        let widths = || spaced().map(|indent| indent.chars().count());
        let usual = [4, 2]
            .into_iter()
            .find(|usual| widths().all(|width| width % usual == 0));
        let width = usual.or_else(|| widths().min()).unwrap_or(1);
        let finding = self.finding(
            Code::MixedIndentation,
            first,
            "this line is indented with spaces, and others with tabs",
        );
        self.diagnostics.push(
            finding
                .label(format!("a tab is taken to be {width} wide"))
                .help("indent the whole file in one way"),
        );
        width
    }

    fn check_indent(&mut self, indent: &str) {
        let tabs = indent.matches('\t').count();
        if tabs > 0 && tabs < indent.len() {
            let finding = self.finding(
                Code::MixedIndentation,
                indent,
                "this indent has both tabs and spaces",
            );
            self.diagnostics.push(
                finding
                    .label("only the tabs count")
                    .help("remove the spaces"),
            );
        }
    }

    fn line(&mut self, text: &'s str) -> Option<Line<'s>> {
        if let Some(id) = include(text) {
            let rest = text[id.len()..].trim_start();
            if !rest.is_empty() && !rest.starts_with(';') {
                self.diagnostics.push(self.finding(
                    Code::IgnoredText,
                    rest,
                    "an include takes nothing after it",
                ));
            }
            return Some(Line {
                level: 0,
                id,
                span: self.file.span_of(id),
                is_include: true,
                pairs: Vec::new(),
            });
        }

        let (id, rest) = split_word(text);
        if id.starts_with('[') {
            self.diagnostics.push(self.finding(
                Code::Syntax,
                text,
                "expected `]` at the end of the include",
            ));
            return None;
        }
        if id.contains(',') {
            let finding = self.finding(
                Code::IgnoredText,
                text,
                "an id cannot hold a comma, so this line yields nothing",
            );
            self.diagnostics
                .push(finding.help("a list of values stays on the line of its key"));
            return None;
        }
        Some(Line {
            level: 0,
            id,
            span: self.file.span_of(id),
            is_include: false,
            pairs: self.pairs(rest),
        })
    }

    fn pairs(&mut self, mut rest: &'s str) -> Vec<Pair<'s>> {
        let mut pairs = Vec::new();
        self.unclosed = 0;
        // Text that yields nothing. Words next to each other share one finding.
        let mut stray: Option<Diagnostic> = None;
        loop {
            rest = rest.trim_start();
            if rest.is_empty() || rest.starts_with(';') {
                break;
            }
            let token = rest;
            match split_key(token) {
                Some((key, after)) if !ends_token(after) => {
                    self.diagnostics.extend(stray.take());
                    let Some((pair, after)) = self.pair(token, key, after) else {
                        return pairs;
                    };
                    if token[..token.len() - after.len()].ends_with(',') {
                        let finding = self.finding(
                            Code::IgnoredText,
                            &token[token.len() - after.len() - 1..][..1],
                            "this list ends at a comma",
                        );
                        stray = Some(finding.help("a list holds no white space: `key:a,b`"));
                    }
                    pairs.push(pair);
                    rest = after;
                }
                _ => {
                    let word;
                    (word, rest) = split_stray_word(token);
                    let finding = stray.get_or_insert_with(|| self.not_a_pair(word));
                    finding.span = finding.span.to(self.file.span_of(word));
                }
            }
        }
        self.diagnostics.extend(stray);
        pairs.shrink_to_fit();
        pairs
    }

    fn not_a_pair(&self, word: &str) -> Diagnostic {
        if let Some((key, _)) = split_key(word) {
            let message = format!("`{}` has no value", excerpt(key));
            return self
                .finding(Code::IgnoredText, word, message)
                .help("a value follows its colon with no space");
        }

        let help = if word.contains(':') {
            "a key holds letters, digits, `_`, `-` and `/`"
        } else {
            "ids and bare values hold no spaces; a remark starts with `;`"
        };
        let message = format!("`{}` is not a pair", excerpt(word));
        self.finding(Code::IgnoredText, word, message).help(help)
    }

    /// The pair at the start of `token`, and the text after it. `None` if the rest of the line cannot be read.
    fn pair(&mut self, token: &'s str, key: &'s str, text: &'s str) -> Option<(Pair<'s>, &'s str)> {
        let key_span = self.file.span_of(split_modifier(key).1);
        let (modifier, key): (_, Cow<'s, str>) = match (split_modifier(key), key.split_once('/')) {
            // The author's compiler takes the modifier after the prefix.
            ((Modifier::None, _), Some((prefix, local))) if local.starts_with(['+', '*']) => {
                let (modifier, local) = split_modifier(local);
                (modifier, format!("{prefix}/{local}").into())
            }
            ((modifier, key), _) => (modifier, key.into()),
        };

        let is_list = text.starts_with('`');
        let (values, rest) = if is_list {
            self.list(text)?
        } else {
            self.values(text)?
        };
        let span = self.file.span_of(&token[..token.len() - rest.len()]);
        Some((
            Pair {
                modifier,
                key,
                key_span,
                values,
                is_list,
                span,
            },
            rest,
        ))
    }

    fn list(&mut self, text: &'s str) -> Option<(Vec<Value<'s>>, &'s str)> {
        let Some((inner, rest)) = text[1..].split_once('`') else {
            self.diagnostics
                .push(self.finding(Code::Syntax, text, "expected a closing backtick"));
            return None;
        };
        Some((
            inner
                .split(',')
                .map(str::trim)
                .filter(|member| !member.is_empty())
                .map(|member| self.bare(member))
                .collect(),
            rest,
        ))
    }

    fn bare(&self, text: &'s str) -> Value<'s> {
        Value {
            text: text.into(),
            is_quoted: false,
            language: None,
            span: self.file.span_of(text),
            annotations: Vec::new(),
        }
    }

    fn values(&mut self, mut rest: &'s str) -> Option<(Vec<Value<'s>>, &'s str)> {
        let mut values = Vec::with_capacity(1);
        loop {
            let mut value;
            (value, rest) = self.value(rest)?;
            while let Some((key, text)) = rest.strip_prefix('^').and_then(split_key) {
                let annotation;
                (annotation, rest) = self.value(text)?;
                let span = self.file.span_of(key).to(annotation.span);
                if self.is_present(&annotation, span) {
                    value.annotations.push(Pair {
                        modifier: Modifier::None,
                        key: key.into(),
                        key_span: self.file.span_of(key),
                        values: vec![annotation],
                        is_list: false,
                        span,
                    });
                }
            }
            if self.is_present(&value, value.span) {
                values.push(value);
            }
            match rest.strip_prefix(',') {
                Some(after) if ends_token(after) => return Some((values, after)),
                Some(after) => rest = after,
                None => return Some((values, rest)),
            }
        }
    }

    fn is_present(&mut self, value: &Value<'_>, span: Span) -> bool {
        let is_present = value.is_quoted || !value.text.is_empty();
        if !is_present {
            self.diagnostics.push(Diagnostic::new(
                Code::IgnoredText,
                span,
                "a value is missing here",
            ));
        }
        is_present
    }

    fn value(&mut self, text: &'s str) -> Option<(Value<'s>, &'s str)> {
        if text.starts_with(['"', '\''])
            && let Some(string) = self.string(text)
        {
            return Some(string);
        }

        if text.starts_with('\'') {
            self.unclosed += 1;
        }
        if text.starts_with(['"', '“', '„', '”', '‘']) || self.unclosed > MOST_UNCLOSED {
            let message = if text.starts_with(['"', '\'']) {
                "expected a closing quote"
            } else {
                "expected a straight quote, found curly quotes"
            };
            self.diagnostics
                .push(self.finding(Code::Syntax, text, message));
            return None;
        }

        let end = text.char_indices().find(|&(at, c)| {
            c.is_whitespace() || c == ',' || (c == '^' && opens_annotation(&text[at..]))
        });
        let (bare, rest) = text.split_at(end.map_or(text.len(), |(at, _)| at));
        Some((self.bare(bare), rest))
    }

    /// A string ends at the first quote that ends its value, so quotes within words need no escape.
    fn string(&self, text: &'s str) -> Option<(Value<'s>, &'s str)> {
        for (inner_quotes, end) in quoted::quotes(text).enumerate() {
            let after = &text[end + 1..];
            let language = after
                .strip_prefix('@')
                .map(quoted::leading_tag)
                .filter(|tag| quoted::is_language_tag(tag));
            let rest = &after[language.map_or(0, |tag| tag.len() + 1)..];
            let continues_list = rest
                .strip_prefix(',')
                .is_some_and(|next| inner_quotes % 2 == 0 || !ends_token(next));

            if ends_token(rest) || continues_list || opens_annotation(rest) {
                let value = Value {
                    text: quoted::unescape(&text[1..end]),
                    is_quoted: true,
                    language,
                    span: self.file.span_of(&text[..text.len() - rest.len()]),
                    annotations: Vec::new(),
                };
                return Some((value, rest));
            }
        }
        None
    }
}
