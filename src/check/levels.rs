//! Decides which findings are reported, and whether as warnings or as errors.

use globset::GlobSet;

use super::Lint;
use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::names::closest;
use crate::source::{Role, Sources};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Level {
    Allow,
    Warn,
    Deny,
}

impl Level {
    pub(crate) const ALL: [Self; 3] = [Self::Allow, Self::Warn, Self::Deny];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Allow => "allow",
            Self::Warn => "warn",
            Self::Deny => "deny",
        }
    }
}

/// What a level is set for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Selector {
    Lint(Code),
    /// Every lint at level warn.
    Warnings,
}

impl Selector {
    /// Fails with a message, and with the likely name if there is one.
    pub(crate) fn parse(name: &str) -> Result<Self, (String, Option<&'static str>)> {
        match Code::from_name(name) {
            _ if name == "warnings" => Ok(Self::Warnings),
            Some(code) if !code.is_always_error() => Ok(Self::Lint(code)),
            Some(_) => Err((
                format!("`{name}` is always an error, and has no level"),
                None,
            )),
            None => {
                let lints = Code::ALL
                    .iter()
                    .filter(|&&code| !code.is_always_error())
                    .map(|code| code.name());
                Err((
                    format!("there is no lint named `{name}`"),
                    closest(name, lints.chain(["warnings"])),
                ))
            }
        }
    }
}

/// One `[[except]]` of the manifest. A finding must match each list that is given.
#[derive(Clone, Debug)]
pub(crate) struct Exception {
    pub(crate) code: Code,
    /// Matched against paths relative to the manifest.
    pub(crate) files: Option<GlobSet>,
    /// Matched against the full IRIs in a finding's `terms`.
    pub(crate) terms: Option<GlobSet>,
}

#[derive(Clone, Debug)]
pub(crate) struct Levels(Vec<Level>);

impl Levels {
    /// Applies the manifest's levels to the defaults, and the flags' levels to those. `warnings`
    /// comes last; it can deny a lint that a flag names, and cannot silence it.
    pub(crate) fn new(manifest: &[(Selector, Level)], flags: &[(Selector, Level)]) -> Self {
        let warnings = |settings: &[(Selector, Level)]| {
            settings
                .iter()
                .rfind(|setting| setting.0 == Selector::Warnings)
                .map(|setting| setting.1)
        };
        let level = |&code: &Code| {
            let named = |settings: &[(Selector, Level)]| {
                settings
                    .iter()
                    .rfind(|setting| setting.0 == Selector::Lint(code))
                    .map(|setting| setting.1)
            };
            let default = Lint::of(code).map_or(Level::Warn, |lint| lint.default);
            match named(flags).or(named(manifest)).unwrap_or(default) {
                Level::Warn if named(flags).is_some() => warnings(flags)
                    .filter(|&level| level == Level::Deny)
                    .unwrap_or(Level::Warn),
                Level::Warn => warnings(flags)
                    .or(warnings(manifest))
                    .unwrap_or(Level::Warn),
                level => level,
            }
        };
        Self(Code::ALL.iter().map(level).collect())
    }

    pub(crate) fn of(&self, code: Code) -> Level {
        self.0[code as usize]
    }

    /// Allows every lint but these.
    pub(crate) fn keep_only(&mut self, codes: &[Code]) {
        for &code in Code::ALL
            .iter()
            .filter(|&&code| !code.is_always_error() && !codes.contains(&code))
        {
            self.0[code as usize] = Level::Allow;
        }
    }

    /// Gives each finding its severity, and drops those that are allowed or lie in an import.
    pub(crate) fn apply(&self, findings: &mut Vec<Diagnostic>, sources: &Sources) {
        findings.retain_mut(|finding| {
            let level = self.of(finding.code);
            finding.severity = if level == Level::Deny {
                Severity::Error
            } else {
                Severity::Warning
            };
            let is_about_an_import = !finding.code.is_always_error()
                && finding.code != Code::LossyOutput
                && sources.role(finding.span) == Role::Import;
            level != Level::Allow && !is_about_an_import
        });
    }
}

impl Exception {
    /// `path` is that of the finding's file, relative to the manifest.
    pub(crate) fn covers(&self, finding: &Diagnostic, path: impl FnOnce() -> String) -> bool {
        self.code == finding.code
            && self
                .terms
                .as_ref()
                .is_none_or(|terms| finding.terms.iter().any(|term| terms.is_match(term)))
            && self
                .files
                .as_ref()
                .is_none_or(|files| files.is_match(path()))
    }
}
