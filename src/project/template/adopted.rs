//! The manifest for an ontology that was there before hootc.

use std::fmt::Write;
use std::path::PathBuf;

use super::project_name;
use crate::edition::Edition;
use crate::project::MANIFEST_NAME;

#[derive(Debug)]
pub(crate) struct Adopted {
    pub(crate) name: String,
    pub(crate) folder: PathBuf,
    /// Whether another project has the `hoot.toml` of that folder.
    pub(crate) shares_folder: bool,
    /// Patterns, from that folder.
    pub(crate) sources: Vec<String>,
    pub(crate) exclude: Vec<String>,
    pub(crate) imports: Vec<String>,
    /// That of the main module, where the imports do not show which it is.
    pub(crate) iri: Option<String>,
    pub(crate) is_dl: bool,
    /// `obo` or report profiles, and the terms that they are limited to.
    pub(crate) report: Vec<String>,
    pub(crate) report_terms: Vec<String>,
    /// Queries and shapes.
    pub(crate) rules: Vec<String>,
}

impl Adopted {
    pub(crate) fn manifest_path(&self) -> PathBuf {
        if self.shares_folder {
            let name = project_name(&self.name);
            self.folder.join(format!("{name}.{MANIFEST_NAME}"))
        } else {
            self.folder.join(MANIFEST_NAME)
        }
    }

    /// It raises no lint's level: the gate is `--deny warnings`, with a baseline.
    pub(super) fn manifest(&self) -> String {
        let name = project_name(&self.name);
        let mut text = format!(
            "# The gate is `hootc check . --deny warnings`, and `hootc explain` lists its lints.\n\
             [project]\nname = \"{name}\"\nedition = {}\n",
            Edition::NEWEST
        );
        text.push_str("# The files that people edit. Their imports are found by header, or through a catalog.\n");
        push_list("sources", &self.sources, &mut text);
        if !self.exclude.is_empty() {
            push_list("exclude", &self.exclude, &mut text);
        }
        if !self.imports.is_empty() {
            text.push_str("# These give terms and axioms, and are not linted.\n");
            push_list("imports", &self.imports, &mut text);
        }
        if let Some(iri) = &self.iri {
            text.push_str("# No module imports all the others. The merged ontology has the header of this one.\n");
            _ = writeln!(text, "iri = {}", toml::Value::from(&**iri));
        }
        if self.is_dl {
            text.push_str("owl-profile = \"dl\"\n");
        }
        for (uses, terms) in [(&self.report, &self.report_terms[..]), (&self.rules, &[])] {
            if !uses.is_empty() {
                text.push_str("\n[[rules]]\n");
                push_list("use", uses, &mut text);
            }
            if !uses.is_empty() && !terms.is_empty() {
                push_list("terms", terms, &mut text);
            }
        }
        _ = write!(text, "\n[build]\noutputs = [\"build/{name}.ttl\"]\n");
        text
    }
}

fn push_list(key: &str, patterns: &[String], text: &mut String) {
    _ = writeln!(text, "{key} = [");
    for pattern in patterns {
        _ = writeln!(text, "    {},", toml::Value::from(&**pattern));
    }
    text.push_str("]\n");
}
