//! The hook and the workflow. Those of the template need no address; a git URL pins them to this version.

use std::str::FromStr;

use super::Start;

const TAG: &str = concat!("v", env!("CARGO_PKG_VERSION"));

/// Where hootc can be cloned from. It holds nothing that YAML, a shell or git would take for more than an address.
#[derive(Clone, Debug)]
pub(crate) struct GitUrl(String);

impl FromStr for GitUrl {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let is_plain = |c: char| c.is_ascii_alphanumeric() || "-._~:/@%+".contains(c);
        if crate::names::iri::is_url(text) && text.chars().all(is_plain) {
            Ok(Self(text.into()))
        } else {
            Err("expected a URL with a scheme, such as `https://` or `ssh://`")
        }
    }
}

pub(super) fn hook(template: &str, git: Option<&GitUrl>) -> String {
    let Some(GitUrl(url)) = git else {
        return template.into();
    };
    format!(
        "# `pre-commit install` turns this on. With hootc on your PATH, `hootc-check-system` saves building it.
repos:
  - repo: {url}
    rev: {TAG}
    hooks:
      - id: hootc-check
        args: [--deny, warnings, --]
"
    )
}

pub(super) fn workflow(template: &str, start: Start<'_>, git: Option<&GitUrl>) -> String {
    let mut text = template.to_owned();
    // A repository that was there before has its own way to release.
    if let Start::Existing(_) = start
        && let Some(build) = text.find("      - name: Build")
    {
        text.truncate(build);
    }
    if let Some(GitUrl(url)) = git {
        text = text
            .replace("${{ vars.HOOTC_GIT_URL }}", url)
            .replace("${{ vars.HOOTC_GIT_REF || 'HEAD' }}", TAG);
        let is_about_variables = |line: &&str| line.contains("repository variable");
        let lines = text.split_inclusive('\n');
        text = lines.filter(|line| !is_about_variables(line)).collect();
    }
    text
}
