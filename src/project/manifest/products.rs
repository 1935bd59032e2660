//! `[build]` and `[[product]]`.

use std::path::Path;

use super::{Reader, Value};
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::edition::OtherHeaders;
use crate::format::Format;
use crate::limits;
use crate::project::{External, Located, Output, Recipe, Reduce};
use crate::syntax::WriteOptions;

/// The keys of a product. `[build]` has those after the first two.
const KEYS: [&str; 11] = [
    "name",
    "sources",
    "outputs",
    "external",
    "headers",
    "reduce",
    "infer",
    "relax",
    "keep",
    "iri",
    "version-iri",
];

impl Reader<'_> {
    pub(super) fn build<'v>(&mut self, table: &'v Value<'v>) {
        let [_name, _sources, keys @ ..] = KEYS;
        let values = self.table(table, keys, 0);
        self.settings.build = self.recipe(values);
    }

    pub(super) fn products<'v>(&mut self, tables: Option<&'v Value<'v>>) {
        if let Some(table) = tables.filter(|tables| tables.get_ref().is_table()) {
            let message = "a product starts with `[[product]]`, in two pairs of brackets";
            self.fault::<()>(self.span(table), message);
            return;
        }
        let tables = self.array(tables);
        if let Some(surplus) = tables.get(limits::PRODUCTS) {
            let message = format!("there are more than {} products", limits::PRODUCTS);
            let finding = Diagnostic::new(Code::LimitExceeded, self.span(surplus), message);
            self.findings.push(finding);
        }

        for table in tables.into_iter().take(limits::PRODUCTS) {
            let [name, sources, values @ ..] = self.table(table, KEYS, 1);
            let product = Recipe {
                name: name.and_then(|name| self.product_name(name)),
                sources: self.some_strings(sources, "a product needs at least one source"),
                ..self.recipe(values)
            };
            self.settings.products.push(product);
        }
    }

    fn product_name(&mut self, value: &Value<'_>) -> Option<Located> {
        let (name, span) = self.string(value)?;
        if name.trim().is_empty() {
            return self.fault(span, "a product needs a name");
        }
        let products = self.settings.products.iter();
        let mut names = products.filter_map(|product| product.name.as_ref());
        if let Some(&(_, first)) = names.find(|(other, _)| *other == name) {
            let message = format!("two products are named `{}`", excerpt(&name));
            let finding = Diagnostic::new(Code::Manifest, span, message);
            self.findings.push(finding.related(first, "the first one"));
        }
        Some((name, span))
    }

    fn recipe<'v>(&mut self, values: [Option<&'v Value<'v>>; 9]) -> Recipe {
        let [
            outputs,
            external,
            headers,
            reduce,
            infer,
            relax,
            keep,
            iri,
            version_iri,
        ] = values;
        let externals = [
            ("omit", External::Omit),
            ("declare", External::Declare),
            ("merge", External::Merge),
            ("extract", External::Extract),
        ];
        let other_headers = [
            ("keep", OtherHeaders::Keep),
            ("drop", OtherHeaders::Drop),
            ("merge", OtherHeaders::Merge),
        ];
        Recipe {
            outputs: self.outputs(outputs),
            external: external
                .and_then(|value| self.choice(value, &externals))
                .unwrap_or_default(),
            headers: headers.and_then(|value| self.choice(value, &other_headers)),
            reduce: reduce
                .and_then(|value| self.reduce(value))
                .unwrap_or_default(),
            infer: self.flag(infer),
            relax: self.flag(relax),
            keep: self.some_strings(keep, "`keep` needs at least one term"),
            iri: iri.and_then(|value| self.iri(value)),
            version_iri: version_iri.and_then(|value| self.string(value)),
            ..Recipe::default()
        }
    }

    fn reduce(&mut self, value: &Value<'_>) -> Option<Reduce> {
        const WANTED: &str = "`true`, `false` or `\"entailed\"`";
        match value.get_ref().as_str() {
            Some("entailed") => Some(Reduce::Entailed),
            Some(other) => {
                let message = format!("expected {WANTED}, found `\"{}\"`", excerpt(other));
                self.fault(self.span(value), message)
            }
            None if self.expect(value.get_ref().as_bool(), value, WANTED)? => Some(Reduce::Chains),
            None => Some(Reduce::Off),
        }
    }

    fn outputs<'v>(&mut self, list: Option<&'v Value<'v>>) -> Vec<Output> {
        let outputs = self.array(list);
        let room = limits::OUTPUTS - self.settings.outputs().count();
        if let Some(surplus) = outputs.get(room) {
            let message = format!("there are more than {} outputs", limits::OUTPUTS);
            let finding = Diagnostic::new(Code::LimitExceeded, self.span(surplus), message);
            self.findings.push(finding);
        }
        let outputs = outputs.into_iter().take(room);
        outputs.filter_map(|output| self.output(output)).collect()
    }

    fn output<'v>(&mut self, value: &'v Value<'v>) -> Option<Output> {
        let [path, format] = if value.get_ref().is_table() {
            self.table(value, ["path", "format"], 1)
        } else {
            [Some(value), None]
        };
        let (path, span) = self.string(path?)?;

        let writable: Vec<_> = Format::all()
            .filter(|format| format.is_writable())
            .map(|format| (format.name(), format))
            .collect();
        let format = match (format, Format::from_path(Path::new(&path))) {
            (Some(format), _) => self.choice(format, &writable)?,
            (None, Some(format)) if format.is_writable() => format,
            (None, Some(format)) => {
                return self.fault(
                    span,
                    format!("hootc reads `{format}` and does not write it"),
                );
            }
            (None, None) if path == "-" => Format::DEFAULT,
            (None, None) => {
                return self.fault(
                    span,
                    "this extension names no format; write `{ path = \"…\", format = \"…\" }`",
                );
            }
        };
        Some(Output {
            path: if path == "-" {
                None
            } else {
                Some(path.replace('\\', "/").into())
            },
            format,
            options: WriteOptions::default(),
            span: Some(span),
        })
    }
}
