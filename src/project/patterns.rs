//! The globs of a manifest.

use std::path::Path;

use globset::{Glob, GlobBuilder, GlobSet, GlobSetBuilder};

use super::Located;
use crate::diagnostic::{Code, Diagnostic};
use crate::format::Format;
use crate::limits;
use crate::source::Span;

/// The characters that make a pattern more than a path.
pub(super) const WILDCARDS: [char; 4] = ['*', '?', '[', '{'];

/// With `/` between its parts, and neither `./` before it nor `/` after it.
pub(super) fn normalize(pattern: &str) -> String {
    pattern
        .replace('\\', "/")
        .trim_start_matches("./")
        .trim_end_matches('/')
        .to_owned()
}

/// Whether the pattern ends in the file's extension, as `*.ofn` does and `**` or `fruit.*` do not.
pub(super) fn spells_extension_of(pattern: &str, file: &Path) -> bool {
    match (pattern.rsplit_once('.'), file.extension()) {
        (Some((_, spelt)), Some(extension)) => extension.eq_ignore_ascii_case(spelt),
        _ => false,
    }
}

/// Matches the paths that one pattern does. `None` once the pattern has been reported as invalid.
pub(super) fn matcher(
    pattern: &str,
    span: Span,
    findings: &mut Vec<Diagnostic>,
) -> Option<GlobSet> {
    let mut set = GlobSetBuilder::new();
    set.add(glob(pattern, span, findings)?);
    Some(build(&set, span, findings))
}

/// Matches paths relative to the manifest. A pattern that matches a folder matches all within it.
pub(super) fn glob_set(patterns: &[Located], findings: &mut Vec<Diagnostic>) -> GlobSet {
    let Some((_, first_span)) = patterns.first() else {
        return GlobSet::empty();
    };

    let mut set = GlobSetBuilder::new();
    for (pattern, span) in patterns {
        let pattern = normalize(pattern);
        let Some(itself) = glob(&pattern, *span, findings) else {
            continue;
        };
        set.add(itself);
        if let Some(contents) = glob(&format!("{pattern}/**"), *span, findings) {
            set.add(contents);
        }
    }
    build(&set, *first_span, findings)
}

fn glob(pattern: &str, span: Span, findings: &mut Vec<Diagnostic>) -> Option<Glob> {
    if pattern.len() > limits::PATTERN_BYTES {
        let message = format!(
            "this pattern is longer than {} bytes",
            limits::PATTERN_BYTES
        );
        findings.push(Diagnostic::new(Code::LimitExceeded, span, message));
        return None;
    }

    let pattern = with_extension_in_any_case(pattern);
    match GlobBuilder::new(&pattern).literal_separator(true).build() {
        Ok(glob) => Some(glob),
        Err(error) => {
            findings.push(invalid(&error, span));
            None
        }
    }
}

/// `*.nt` becomes `*.[nN][tT]`, since an extension means the same in any case.
fn with_extension_in_any_case(pattern: &str) -> String {
    let Some((stem, extension)) = pattern.rsplit_once("*.") else {
        return pattern.into();
    };
    if Format::from_path(Path::new(pattern)).is_none() {
        return pattern.into();
    }
    // In `*.{en,de}.ttl`, all before the last dot stays as it is.
    let (middle, extension) = extension.split_at(extension.rfind('.').map_or(0, |dot| dot + 1));
    let middle = if middle.contains(WILDCARDS) || middle.contains('/') {
        middle.to_owned()
    } else {
        in_any_case(middle)
    };
    format!("{stem}*.{middle}{}", in_any_case(extension))
}

fn in_any_case(text: &str) -> String {
    let letters: Vec<String> = text
        .chars()
        .map(|c| format!("[{}{}]", c.to_lowercase(), c.to_uppercase()))
        .collect();
    letters.concat()
}

fn build(set: &GlobSetBuilder, span: Span, findings: &mut Vec<Diagnostic>) -> GlobSet {
    set.build().unwrap_or_else(|error| {
        findings.push(invalid(&error, span));
        GlobSet::empty()
    })
}

fn invalid(error: &globset::Error, span: Span) -> Diagnostic {
    let message = format!("this is not a valid pattern: {}", error.kind());
    Diagnostic::new(Code::Manifest, span, message)
}
