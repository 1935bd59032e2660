//! The only ways by which text from an ontology enters a page.

use std::fmt::{self, Display, Formatter, Write};

use crate::report::{is_control, visible};

/// Text, for an element or for an attribute in double quotes.
pub(super) struct Text<'a>(pub(super) &'a str);

impl Display for Text<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let is_special = |c: char| {
            matches!(c, '&' | '<' | '>' | '"')
                || (is_control(c) && !matches!(c, '\n' | '\r' | '\t'))
        };
        let mut rest = self.0;
        while let Some((at, special)) = rest.char_indices().find(|&(_, c)| is_special(c)) {
            out.write_str(&rest[..at])?;
            match special {
                '&' => out.write_str("&amp;")?,
                '<' => out.write_str("&lt;")?,
                '>' => out.write_str("&gt;")?,
                '"' => out.write_str("&quot;")?,
                control => out.write_char(visible(control))?,
            }
            rest = &rest[at + special.len_utf8()..];
        }
        out.write_str(rest)
    }
}

/// A name for a narrow box, which may break between the words of `CamelCase`.
pub(super) fn breakable(name: &str) -> String {
    let mut html = String::new();
    let mut start = 0;
    for (at, c) in name.char_indices() {
        if c.is_uppercase() && name[..at].ends_with(char::is_lowercase) {
            _ = write!(html, "{}<wbr>", Text(&name[start..at]));
            start = at;
        }
    }
    _ = write!(html, "{}", Text(&name[start..]));
    html
}

/// Only these become links. Any other scheme might run a script, or start a program.
fn is_web_address(text: &str) -> bool {
    let rest = text
        .strip_prefix("https://")
        .or(text.strip_prefix("http://"));
    rest.is_some_and(|rest| !rest.is_empty())
}

/// `text`, as a link to `iri` if that is on the web.
pub(super) fn external(iri: &str, text: &str) -> String {
    let (address, text) = (Text(iri), Text(text));
    if is_web_address(iri) {
        format!(r#"<a class="out" href="{address}" rel="noreferrer">{text}</a>"#)
    } else {
        format!(r#"<span class="name" title="{address}">{text}</span>"#)
    }
}

/// Running text, in which each word that is a web address is a link.
pub(super) fn prose(text: &str) -> String {
    if !text.contains("://") {
        return Text(text).to_string();
    }
    let mut html = String::new();
    for word in text
        .split_inclusive(|c: char| c.is_whitespace() || matches!(c, '<' | '>' | '"' | '[' | ']'))
    {
        let inner = word.trim_start_matches('(');
        let mut address =
            inner.trim_end_matches(|c: char| c.is_whitespace() || ".,;:!?<>\"'[]".contains(c));
        if !address.contains('(') {
            address = address.trim_end_matches(')');
        }
        if is_web_address(address) {
            let (before, after) = (&word[..word.len() - inner.len()], &inner[address.len()..]);
            _ = write!(
                html,
                "{}{}{}",
                Text(before),
                external(address, address),
                Text(after)
            );
        } else {
            _ = write!(html, "{}", Text(word));
        }
    }
    html
}

/// As in "19,034".
pub(super) fn number(count: usize) -> String {
    if count < 1000 {
        count.to_string()
    } else {
        format!("{},{:03}", number(count / 1000), count % 1000)
    }
}
