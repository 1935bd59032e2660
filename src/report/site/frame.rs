//! What stands around the content of every page.

use std::fmt::Write;

use super::html::Text;
use super::wording::wording;
use super::writer::Writer;
use super::{GENERAL_AXIOMS, HOME};

/// A second guard: even markup that slipped through could run no script and fetch nothing.
const POLICY: &str = "default-src 'none'; script-src 'self' file:; style-src 'self' file:; \
    img-src data:; base-uri 'none'; form-action 'none'";

/// Which page is framed.
#[derive(Clone, Copy)]
pub(super) struct Frame<'a> {
    /// `None` for the home page.
    pub(super) title: Option<&'a str>,
    /// The file of the entry in the menu that it belongs to.
    pub(super) section: &'a str,
    /// The file of a term's page, without its extension.
    pub(super) term: &'a str,
}

impl Writer<'_, '_> {
    pub(super) fn frame(self, frame: Frame<'_>, content: &str) -> String {
        let Frame { section, term, .. } = frame;
        let (top, ontology) = (self.top, Text(&self.book.title));
        let title = match frame.title {
            Some(title) => format!("{} · {ontology}", Text(title)),
            None => ontology.to_string(),
        };
        let menu = self.menu(section);
        // An id starts with `hootc-`, so that `index.html#Bread` is free to mean a term.
        format!(
            r##"<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width,initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{POLICY}">
<title>{title}</title>
<link rel="icon" href="data:,"><link rel="stylesheet" href="{top}site.css">
<script defer src="{top}tree-data.js"></script><script defer src="{top}site.js"></script>
</head><body data-top="{top}" data-section="{section}" data-term="{term}">
<header><a class="skip" href="#hootc-main">Skip to the content</a><a class="title" href="{top}{HOME}">{ontology}</a></header>
<nav aria-label="Site"><ul class="menu">{menu}</ul></nav>
<main id="hootc-main">
{content}</main>
</body></html>
"##
        )
    }

    /// It has no counts, or one new term would change every file.
    fn menu(self, section: &str) -> String {
        let mut entries = vec![(HOME, "Overview")];
        for &(kind, _) in &self.book.kinds {
            let wording = wording(kind);
            entries.push((wording.file, wording.plural));
        }
        if !self.site.axioms.general.is_empty() {
            entries.push((GENERAL_AXIOMS, "General axioms"));
        }

        let mut html = String::new();
        for (file, text) in entries {
            let current = if file == section {
                r#" aria-current="true""#
            } else {
                ""
            };
            _ = write!(
                html,
                r#"<li><a href="{}{file}"{current}>{text}</a></li>"#,
                self.top
            );
        }
        html
    }
}
