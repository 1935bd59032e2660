//! Reads `hoot.toml`. It is walked by hand, so that one run reports every fault at its place.

use std::path::Path;

use toml::Spanned;
use toml::de::{DeTable, DeValue};
use toml_parser::lexer::TokenKind;

use super::patterns::glob_set;
use super::settings::{Except, External, Located, Output, RuleTable, Settings};
use crate::check::profile::Profile;
use crate::check::rules::Over;
use crate::check::{Level, LevelSetting, Selector, UnknownLint};
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::edition::{Edition, OtherHeaders};
use crate::format::Format;
use crate::limits;
use crate::names::{closest, iri};
use crate::reason::Mode;
use crate::source::{SourceFile, Span};
use crate::syntax::WriteOptions;

type Value<'a> = Spanned<DeValue<'a>>;

/// Counts the open brackets and the parts of dotted keys, since the parser's errors have no kinds.
fn is_nested_too_deeply(text: &str) -> bool {
    // For each open bracket, the depth of what it holds.
    let mut open = Vec::new();
    let mut depth = 0;
    for token in toml_parser::Source::new(text).lex() {
        match token.kind() {
            TokenKind::Dot => depth += 1,
            TokenKind::LeftSquareBracket | TokenKind::LeftCurlyBracket => {
                depth += 1;
                open.push(depth);
            }
            TokenKind::RightSquareBracket | TokenKind::RightCurlyBracket => _ = open.pop(),
            TokenKind::Comma | TokenKind::Newline => depth = open.last().copied().unwrap_or(0),
            _ => {}
        }
        if depth >= limits::TOML_NESTING {
            return true;
        }
    }
    false
}

pub(super) fn parse(file: &SourceFile) -> (Settings, Vec<Diagnostic>) {
    let mut reader = Reader {
        file,
        settings: Settings::default(),
        findings: Vec::new(),
    };
    match DeTable::parse(file.text()) {
        Ok(root) => reader.root(&Spanned::new(0..0, DeValue::Table(root.into_inner()))),
        Err(error) => {
            let span = Span::new(file.id, error.span().unwrap_or(0..0));
            let finding = if is_nested_too_deeply(file.text()) {
                Diagnostic::new(
                    Code::LimitExceeded,
                    span,
                    "tables and lists are nested too deeply",
                )
            } else {
                Diagnostic::new(
                    Code::Manifest,
                    span,
                    error.message().trim().replace('\n', "; "),
                )
            };
            reader.findings.push(finding);
        }
    }
    (reader.settings, reader.findings)
}

struct Reader<'a> {
    file: &'a SourceFile,
    settings: Settings,
    findings: Vec<Diagnostic>,
}

fn quoted_list<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    names
        .into_iter()
        .map(|name| format!("`{name}`"))
        .collect::<Vec<_>>()
        .join(", ")
}

impl Reader<'_> {
    fn span<T>(&self, value: &Spanned<T>) -> Span {
        Span::new(self.file.id, value.span())
    }

    fn fault<T>(&mut self, span: Span, message: impl Into<String>) -> Option<T> {
        self.findings
            .push(Diagnostic::new(Code::Manifest, span, message));
        None
    }

    fn expect<T>(&mut self, found: Option<T>, value: &Value<'_>, wanted: &str) -> Option<T> {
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

    fn entries<'v>(&mut self, table: &'v Value<'v>) -> Vec<(Located, &'v Value<'v>)> {
        let entries = self
            .expect(table.get_ref().as_table(), table, "a table")
            .into_iter()
            .flatten();
        entries
            .map(|(key, value)| ((key.get_ref().to_string(), self.span(key)), value))
            .collect()
    }

    /// The value of each of `keys`, of which the first `required` must be there.
    fn table<'v, const N: usize>(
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

    fn string(&mut self, value: &Value<'_>) -> Option<Located> {
        self.expect(value.get_ref().as_str(), value, "a string")
            .map(|text| (text.to_owned(), self.span(value)))
    }

    fn array<'v>(&mut self, value: Option<&'v Value<'v>>) -> Vec<&'v Value<'v>> {
        value
            .and_then(|value| self.expect(value.get_ref().as_array(), value, "a list"))
            .into_iter()
            .flatten()
            .collect()
    }

    fn strings<'v>(&mut self, value: Option<&'v Value<'v>>) -> Vec<Located> {
        self.array(value)
            .into_iter()
            .filter_map(|item| self.string(item))
            .collect()
    }

    fn flag(&mut self, value: Option<&Value<'_>>) -> bool {
        value
            .and_then(|value| self.expect(value.get_ref().as_bool(), value, "`true` or `false`"))
            .unwrap_or(false)
    }

    fn choice<T: Copy>(&mut self, value: &Value<'_>, choices: &[(&str, T)]) -> Option<T> {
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
            finding = finding.help(format!("did you mean `{name}`?"));
        }
        self.findings.push(finding);
        None
    }

    fn iri(&mut self, value: &Value<'_>) -> Option<Located> {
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

    fn selector(&mut self, (name, span): &Located) -> Option<Selector> {
        match Selector::parse(name) {
            Ok(selector) => Some(selector),
            Err(UnknownLint {
                message,
                suggestion,
            }) => {
                let finding = Diagnostic::new(Code::Manifest, *span, message);
                self.findings
                    .push(finding.suggest(suggestion, "`hootc explain` lists the lints"));
                None
            }
        }
    }

    /// `None` once it has been reported as unknown.
    fn edition(&mut self, value: &Value<'_>) -> Option<Edition> {
        let integer = self.expect(value.get_ref().as_integer(), value, "a number")?;
        let number = i64::from_str_radix(integer.as_str(), integer.radix());
        let edition = number.ok().and_then(Edition::from_number);
        if edition.is_none() {
            let message = format!("unknown edition `{}`", excerpt(&integer.to_string()));
            let finding = Diagnostic::new(Code::Manifest, self.span(value), message);
            self.findings.push(finding.help(Edition::upgrade_help()));
        }
        edition
    }

    fn root<'v>(&mut self, root: &'v Value<'v>) {
        // A later edition may have other keys, so the rest cannot be judged without knowing it.
        let project = root.get_ref().get("project");
        if let Some(value) = project.and_then(|project| project.get_ref().get("edition")) {
            let Some(edition) = self.edition(value) else {
                return;
            };
            self.settings.edition = edition;
        }

        let [project, prefixes, build, lints, except, rules] = self.table(
            root,
            ["project", "prefixes", "build", "lints", "except", "rules"],
            1,
        );
        if let Some(project) = project {
            self.project(project);
        }
        if let Some(prefixes) = prefixes {
            self.prefixes(prefixes);
        }
        if let Some(build) = build {
            self.build(build);
        }
        if let Some(lints) = lints {
            self.lints(lints);
        }
        let tables = self.array(rules).into_iter();
        self.settings.rules = tables.map(|table| self.rules(table)).collect();
        self.settings.exceptions = self
            .array(except)
            .into_iter()
            .filter_map(|table| self.exception(table))
            .collect();
    }

    fn prefixes<'v>(&mut self, table: &'v Value<'v>) {
        let is_part = |c: char| c.is_alphanumeric() || "_-.".contains(c);
        for ((prefix, span), value) in self.entries(table) {
            if prefix.is_empty() || !prefix.chars().all(is_part) {
                self.fault::<()>(
                    span,
                    "a prefix is made of letters, digits, `_`, `-` and `.`; the \
                     default namespace is `project.namespace`",
                );
            } else if let Some((namespace, end)) = self.iri(value) {
                self.settings
                    .prefixes
                    .push((prefix, (namespace, span.to(end))));
            }
        }
    }

    fn lints<'v>(&mut self, table: &'v Value<'v>) {
        for (name, value) in self.entries(table) {
            let selector = self.selector(&name);
            let level = self.choice(value, &Level::ALL.map(|level| (level.name(), level)));
            if let (Some(selector), Some(level)) = (selector, level) {
                self.settings.levels.push(LevelSetting { selector, level });
            }
        }
    }

    fn project<'v>(&mut self, table: &'v Value<'v>) {
        let keys = [
            "name",
            "sources",
            "edition",
            "exclude",
            "labels",
            "label-properties",
            "imports",
            "follow-imports",
            "iri",
            "version",
            "namespace",
            "owl-profile",
            "reasoner",
        ];
        let [
            name,
            sources,
            _edition,
            exclude,
            labels,
            label_properties,
            imports,
            follow_imports,
            iri,
            version,
            namespace,
            profile,
            reasoner,
        ] = self.table(table, keys, 2);

        // Nothing uses the name, but it must be a string.
        if let Some(name) = name {
            self.string(name);
        }
        if let Some(sources) = sources
            && sources
                .get_ref()
                .as_array()
                .is_some_and(|list| list.is_empty())
        {
            self.fault::<()>(self.span(sources), "a project needs at least one source");
        }

        self.settings.sources = self.strings(sources);
        self.settings.exclude = self.strings(exclude);
        self.settings.labels = self.strings(labels);
        self.settings.label_properties = self.strings(label_properties);
        self.settings.imports = self.strings(imports);
        self.settings.follow_imports = self.flag(follow_imports);
        self.settings.iri = iri.and_then(|value| self.iri(value));
        let profiles = [("dl", Profile::Dl), ("el", Profile::El)];
        self.settings.profile = profile.and_then(|value| self.choice(value, &profiles));
        let modes = [("auto", Mode::Auto), ("dl", Mode::Dl), ("el", Mode::El)];
        let mode = reasoner.and_then(|value| self.choice(value, &modes));
        self.settings.reasoner = mode.unwrap_or_default();
        self.settings.version = version.and_then(|value| self.string(value));
        self.settings.namespace = namespace
            .and_then(|value| self.iri(value))
            .map(|(namespace, _)| namespace);
    }

    fn build<'v>(&mut self, table: &'v Value<'v>) {
        let [outputs, external, headers, reduce, infer] = self.table(
            table,
            ["outputs", "external", "headers", "reduce", "infer"],
            0,
        );
        let outputs = self.array(outputs);
        if let Some(surplus) = outputs.get(limits::OUTPUTS) {
            let message = format!("there are more than {} outputs", limits::OUTPUTS);
            self.findings.push(Diagnostic::new(
                Code::LimitExceeded,
                self.span(surplus),
                message,
            ));
        }
        self.settings.outputs = outputs
            .into_iter()
            .take(limits::OUTPUTS)
            .filter_map(|output| self.output(output))
            .collect();

        let choices = [
            ("omit", External::Omit),
            ("declare", External::Declare),
            ("merge", External::Merge),
        ];
        self.settings.external = external
            .and_then(|value| self.choice(value, &choices))
            .unwrap_or_default();
        let choices = [
            ("keep", OtherHeaders::Keep),
            ("drop", OtherHeaders::Drop),
            ("merge", OtherHeaders::Merge),
        ];
        self.settings.headers = headers.and_then(|value| self.choice(value, &choices));
        self.settings.reduce = self.flag(reduce);
        self.settings.infer = self.flag(infer);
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

    fn rules<'v>(&mut self, table: &'v Value<'v>) -> RuleTable {
        let [uses, level, over, terms] = self.table(table, ["use", "level", "over", "terms"], 1);
        let levels = Level::ALL.map(|level| (level.name(), level));
        let scopes = [
            ("sources", Over::Sources),
            ("imports", Over::Imports),
            ("inferred", Over::Inferred),
        ];
        let default = RuleTable::default();
        RuleTable {
            uses: self.strings(uses),
            level: level
                .and_then(|value| self.choice(value, &levels))
                .unwrap_or(default.level),
            over: over
                .and_then(|value| self.choice(value, &scopes))
                .unwrap_or(default.over),
            terms: self.strings(terms),
        }
    }

    fn exception<'v>(&mut self, table: &'v Value<'v>) -> Option<Except> {
        // A rule says which lint is meant.
        let required = usize::from(table.get_ref().get("rule").is_none());
        let [lint, rule, files, terms, reason] = self.table(
            table,
            ["lint", "rule", "files", "terms", "reason"],
            required,
        );
        if let Some(reason) = reason {
            self.string(reason);
        }
        let (patterns, terms) = (self.strings(files), self.strings(terms));
        let rule = rule.and_then(|rule| self.string(rule));

        let lint = match (lint, &rule) {
            (Some(lint), _) => self.string(lint)?,
            (None, rule) => (Code::RuleViolation.name().into(), rule.as_ref()?.1),
        };
        let Selector::Lint(code) = self.selector(&lint)? else {
            return self.fault(lint.1, "an exception names one lint");
        };
        if rule.is_some() && code != Code::RuleViolation {
            return self.fault(lint.1, "only a `rule-violation` has a `rule`");
        }
        if patterns.is_empty() && terms.is_empty() && rule.is_none() {
            return self.fault(
                lint.1,
                "an exception needs `files` or `terms`; to turn a lint off, allow it under `[lints]`",
            );
        }

        let files = if patterns.is_empty() {
            None
        } else {
            Some(glob_set(&patterns, &mut self.findings))
        };
        Some(Except {
            code,
            rule: rule.map(|(name, _)| name),
            files,
            terms,
        })
    }
}
