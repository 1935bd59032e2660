//! Decides which findings are reported, and whether as warnings or as errors.

use globset::GlobSet;

use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::edition::{Age, Edition, NewFindings};
use crate::names::closest;
use crate::source::{Role, Sources};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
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

/// Why a name is no [`Selector`].
#[derive(Debug)]
pub(crate) struct UnknownLint {
    pub(crate) message: String,
    pub(crate) suggestion: Option<&'static str>,
}

impl Selector {
    pub(crate) fn parse(name: &str) -> Result<Self, UnknownLint> {
        if name == "warnings" {
            return Ok(Self::Warnings);
        }
        match Code::from_name(name) {
            Some(code) if code.is_always_error() => Err(UnknownLint {
                message: format!("`{name}` is always an error, and has no level"),
                suggestion: None,
            }),
            Some(code) => Ok(Self::Lint(code)),
            None => {
                let lints = Code::ALL.iter().filter(|&&code| !code.is_always_error());
                let names = lints.map(|code| code.name()).chain(["warnings"]);
                Err(UnknownLint {
                    message: format!("there is no lint named `{name}`"),
                    suggestion: closest(name, names),
                })
            }
        }
    }
}

/// One `[[except]]` of the manifest. A finding must match each list that is given.
#[derive(Clone, Debug)]
pub(crate) struct Exception {
    pub(crate) code: Code,
    /// The name of one rule.
    pub(crate) rule: Option<String>,
    /// Matched against paths relative to the manifest.
    pub(crate) files: Option<GlobSet>,
    /// Matched against the full IRIs in a finding's `terms`.
    pub(crate) terms: Option<GlobSet>,
}

/// One entry of `[lints]`, or one `--allow`, `--warn` or `--deny`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LevelSetting {
    pub(crate) selector: Selector,
    pub(crate) level: Level,
}

/// Of two settings for the same thing, the later one holds.
fn last_setting(settings: &[LevelSetting], selector: Selector) -> Option<Level> {
    let last = settings.iter().rfind(|one| one.selector == selector)?;
    Some(last.level)
}

/// What holds for a lint until something sets its level.
#[derive(Clone, Copy, Debug)]
pub(super) struct LintDefault {
    pub(super) level: Level,
    pub(super) age: Age,
}

impl LintDefault {
    pub(super) const WARN: Self = Self {
        level: Level::Warn,
        age: Age::Established,
    };
}

/// The level of one lint, for a finding of each age.
#[derive(Clone, Copy, Debug)]
struct LintLevel {
    established: Level,
    new: Level,
    /// For a finding that is as old as its lint.
    usual: Level,
}

impl LintLevel {
    const ALLOW: Self = Self {
        established: Level::Allow,
        new: Level::Allow,
        usual: Level::Allow,
    };

    /// Applies the manifest's levels to the default, and the flags' levels to those. `warnings`
    /// comes last; it can deny a lint that a flag names, and cannot silence it.
    fn new(
        code: Code,
        default: LintDefault,
        manifest: &[LevelSetting],
        flags: &[LevelSetting],
        edition: Edition,
    ) -> Self {
        let by_flag = last_setting(flags, Selector::Lint(code));
        let named = by_flag.or(last_setting(manifest, Selector::Lint(code)));

        let warnings = match (by_flag, last_setting(flags, Selector::Warnings)) {
            (Some(_), Some(Level::Deny)) => Level::Deny,
            (Some(_), _) => Level::Warn,
            (None, Some(level)) => level,
            (None, None) => last_setting(manifest, Selector::Warnings).unwrap_or(Level::Warn),
        };
        let established = match named.unwrap_or(default.level) {
            Level::Warn => warnings,
            level => level,
        };

        let is_capped = edition.new_findings == NewFindings::WarnAtMost && named.is_none();
        let new = if is_capped {
            established.min(Level::Warn)
        } else {
            established
        };
        let usual = match default.age {
            Age::Established => established,
            Age::New => new,
        };
        Self {
            established,
            new,
            usual,
        }
    }
}

/// The level of every lint.
#[derive(Clone, Debug)]
pub(crate) struct Levels {
    /// In the order of `Code::ALL`.
    lints: Vec<LintLevel>,
    /// That of a `rule-violation` whose rule only warns.
    warning_rules: Level,
}

impl Default for Levels {
    /// Every lint warns.
    fn default() -> Self {
        Self::new(|_| LintDefault::WARN, &[], &[], Edition::default())
    }
}

impl Levels {
    pub(super) fn new(
        default_of: fn(Code) -> LintDefault,
        manifest: &[LevelSetting],
        flags: &[LevelSetting],
        edition: Edition,
    ) -> Self {
        let level = |code, default| LintLevel::new(code, default, manifest, flags, edition);
        Self {
            lints: Code::ALL
                .iter()
                .map(|&code| level(code, default_of(code)))
                .collect(),
            warning_rules: level(Code::RuleViolation, LintDefault::WARN).established,
        }
    }

    pub(crate) fn of(&self, code: Code) -> Level {
        self.lints[code as usize].usual
    }

    /// The level of those findings of a lint that release 0.1 did not make.
    pub(super) fn of_new(&self, code: Code) -> Level {
        self.lints[code as usize].new
    }

    fn of_finding(&self, finding: &Diagnostic) -> Level {
        match finding.age {
            _ if finding.rule.as_ref().is_some_and(|rule| !rule.is_denied) => self.warning_rules,
            Age::Established => self.of(finding.code),
            Age::New => self.of_new(finding.code),
        }
    }

    /// Whether only the edition keeps a finding from being an error.
    pub(crate) fn is_capped(&self, finding: &Diagnostic) -> bool {
        finding.rule.is_none()
            && self.of_finding(finding) < self.lints[finding.code as usize].established
    }

    /// Allows every lint but these.
    pub(crate) fn keep_only(&mut self, codes: &[Code]) {
        for &code in Code::ALL {
            if !code.is_always_error() && !codes.contains(&code) {
                self.lints[code as usize] = LintLevel::ALLOW;
            }
        }
    }

    /// Gives each finding its severity, and drops those that are allowed or lie in an import.
    pub(crate) fn apply(&self, findings: &mut Vec<Diagnostic>, sources: &Sources) {
        findings.retain_mut(|finding| {
            let level = self.of_finding(finding);
            finding.severity = if level == Level::Deny {
                Severity::Error
            } else {
                Severity::Warning
            };
            let is_about_an_import =
                !finding.code.may_stand_in_import() && sources.role(finding.span) == Role::Import;
            level != Level::Allow && !is_about_an_import
        });
    }
}

impl Exception {
    /// `path` is that of the finding's file, relative to the manifest.
    pub(crate) fn covers(&self, finding: &Diagnostic, path: impl FnOnce() -> String) -> bool {
        let broken = finding.rule.as_ref().map(|rule| &rule.name);
        self.code == finding.code
            && (self.rule.is_none() || self.rule.as_ref() == broken)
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
