//! `[lints]`, `[[rules]]` and `[[except]]`.

use super::{Reader, Value};
use crate::check::rules::Over;
use crate::check::{Level, LevelSetting, Selector, UnknownLint};
use crate::diagnostic::{Code, Diagnostic};
use crate::project::Located;
use crate::project::patterns::glob_set;
use crate::project::settings::{Except, RuleTable};

impl Reader<'_> {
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

    pub(super) fn lints<'v>(&mut self, table: &'v Value<'v>) {
        for (name, value) in self.entries(table) {
            let selector = self.selector(&name);
            let level = self.choice(value, &Level::ALL.map(|level| (level.name(), level)));
            if let (Some(selector), Some(level)) = (selector, level) {
                self.settings.levels.push(LevelSetting { selector, level });
            }
        }
    }

    pub(super) fn rules<'v>(&mut self, table: &'v Value<'v>) -> RuleTable {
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

    pub(super) fn exception<'v>(&mut self, table: &'v Value<'v>) -> Option<Except> {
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
