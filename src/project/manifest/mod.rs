//! Reads `hoot.toml`. It is walked by hand, so that one run reports every fault at its place.

mod checks;
mod products;
mod values;

use toml::Spanned;
use toml::de::{DeTable, DeValue};
use toml_parser::lexer::TokenKind;

use super::settings::Settings;
use crate::check::Profile;
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::edition::Edition;
use crate::limits;
use crate::reason::Mode;
use crate::source::{SourceFile, Span};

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

impl Reader<'_> {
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

        let [project, prefixes, build, products, lints, except, rules] = self.table(
            root,
            [
                "project", "prefixes", "build", "product", "lints", "except", "rules",
            ],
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
        self.products(products);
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
            "predicate-order",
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
            predicate_order,
        ] = self.table(table, keys, 2);

        // Nothing uses the name, but it must be a string.
        if let Some(name) = name {
            self.string(name);
        }
        self.settings.sources = self.some_strings(sources, "a project needs at least one source");
        self.settings.exclude = self.strings(exclude);
        self.settings.labels = self.strings(labels);
        self.settings.label_properties = self.strings(label_properties);
        self.settings.predicate_order = self.strings(predicate_order);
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
}
