//! Reads the values of a manifest by their types, and reports one of another type at its place.

use toml::Spanned;

use super::{Reader, Value};
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::names::{closest, iri};
use crate::project::Located;
use crate::source::Span;

fn quoted_list<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    names
        .into_iter()
        .map(|name| format!("`{name}`"))
        .collect::<Vec<_>>()
        .join(", ")
}

impl Reader<'_> {
    pub(super) fn span<T>(&self, value: &Spanned<T>) -> Span {
        Span::new(self.file.id, value.span())
    }

    pub(super) fn fault<T>(&mut self, span: Span, message: impl Into<String>) -> Option<T> {
        self.findings
            .push(Diagnostic::new(Code::Manifest, span, message));
        None
    }

    pub(super) fn expect<T>(
        &mut self,
        found: Option<T>,
        value: &Value<'_>,
        wanted: &str,
    ) -> Option<T> {
        found.or_else(|| {
            self.fault(
                self.span(value),
                format!(
                    "expected {wanted}, found a value of type {}",
                    value.get_ref().type_str()
                ),
            )
        })
    }

    pub(super) fn entries<'v>(&mut self, table: &'v Value<'v>) -> Vec<(Located, &'v Value<'v>)> {
        let entries = self
            .expect(table.get_ref().as_table(), table, "a table")
            .into_iter()
            .flatten();
        entries
            .map(|(key, value)| ((key.get_ref().to_string(), self.span(key)), value))
            .collect()
    }

    /// The value of each of `keys`, of which the first `required` must be there.
    pub(super) fn table<'v, const N: usize>(
        &mut self,
        table: &'v Value<'v>,
        keys: [&str; N],
        required: usize,
    ) -> [Option<&'v Value<'v>>; N] {
        let mut values = [None; N];
        let mut suggested = Vec::new();
        for ((key, span), value) in self.entries(table) {
            if let Some(place) = keys.iter().position(|known| *known == key) {
                values[place] = Some(value);
                continue;
            }
            let suggestion = closest(&key, keys);
            suggested.extend(suggestion);
            let finding = Diagnostic::new(
                Code::Manifest,
                span,
                format!("unknown key `{}`", excerpt(&key)),
            );
            self.findings.push(finding.suggest(
                suggestion,
                format!("the keys here are {}", quoted_list(keys)),
            ));
        }

        // A key that was suggested for a misspelt one has its finding already.
        for (key, value) in keys.iter().zip(values).take(required) {
            if value.is_none() && !suggested.contains(key) && table.get_ref().is_table() {
                self.fault::<()>(self.span(table), format!("the key `{key}` is missing"));
            }
        }
        values
    }

    pub(super) fn string(&mut self, value: &Value<'_>) -> Option<Located> {
        self.expect(value.get_ref().as_str(), value, "a string")
            .map(|text| (text.to_owned(), self.span(value)))
    }

    pub(super) fn array<'v>(&mut self, value: Option<&'v Value<'v>>) -> Vec<&'v Value<'v>> {
        value
            .and_then(|value| self.expect(value.get_ref().as_array(), value, "a list"))
            .into_iter()
            .flatten()
            .collect()
    }

    pub(super) fn strings<'v>(&mut self, value: Option<&'v Value<'v>>) -> Vec<Located> {
        self.array(value)
            .into_iter()
            .filter_map(|item| self.string(item))
            .collect()
    }

    /// A list that may be missing, and may not be empty.
    pub(super) fn some_strings<'v>(
        &mut self,
        value: Option<&'v Value<'v>>,
        if_empty: &str,
    ) -> Vec<Located> {
        if let Some(value) = value
            && value
                .get_ref()
                .as_array()
                .is_some_and(|list| list.is_empty())
        {
            self.fault::<()>(self.span(value), if_empty);
        }
        self.strings(value)
    }

    pub(super) fn flag(&mut self, value: Option<&Value<'_>>) -> bool {
        value
            .and_then(|value| self.expect(value.get_ref().as_bool(), value, "`true` or `false`"))
            .unwrap_or(false)
    }

    pub(super) fn choice<T: Copy>(
        &mut self,
        value: &Value<'_>,
        choices: &[(&str, T)],
    ) -> Option<T> {
        let (text, span) = self.string(value)?;
        if let Some(&(_, chosen)) = choices.iter().find(|(name, _)| *name == text) {
            return Some(chosen);
        }

        let names = choices.iter().map(|&(name, _)| name);
        let message = format!(
            "`{}` is not one of {}",
            excerpt(&text),
            quoted_list(names.clone())
        );
        let mut finding = Diagnostic::new(Code::Manifest, span, message);
        if let Some(name) = closest(&text, names) {
            finding = finding.did_you_mean(name);
        }
        self.findings.push(finding);
        None
    }

    pub(super) fn iri(&mut self, value: &Value<'_>) -> Option<Located> {
        let (text, span) = self.string(value)?;
        match iri::check_namespace(&text) {
            Ok(()) => return Some((text, span)),
            Err(error) => self.findings.push(Diagnostic {
                code: Code::Manifest,
                ..error.in_iri(span)
            }),
        }
        None
    }
}
