//! Spells terms, values and axioms as HTML, with links from the folder of one page.

use std::fmt::Write;

use super::html::{self, Text};
use super::{Book, TERMS};
use crate::owl::Expression;
use crate::product::compare::{Entry, Markup, Speller};
use crate::rdf::{Suffix, TermId, Terms};
use crate::source::Span;
use crate::syntax::manchester::quote_name;
use crate::tools::doc::{Basis, Link, PageId, Site};

pub(super) const INFERRED: &str = r#" <span class="tag inferred">inferred</span>"#;

#[derive(Clone, Copy)]
pub(super) struct Writer<'b, 'a> {
    pub(super) book: &'b Book<'a>,
    pub(super) site: &'a Site<'a>,
    pub(super) terms: &'a Terms,
    /// The way from the page to the top of the site.
    pub(super) top: &'static str,
}

impl<'b, 'a> Writer<'b, 'a> {
    pub(super) fn at_top(book: &'b Book<'a>) -> Self {
        Self {
            book,
            site: book.site,
            terms: book.site.layout.terms,
            top: "",
        }
    }

    pub(super) fn among_terms(book: &'b Book<'a>) -> Self {
        Self {
            top: "../",
            ..Self::at_top(book)
        }
    }

    pub(super) fn address(self, page: PageId) -> String {
        let file = &self.site.pages[page].file;
        if self.top.is_empty() {
            format!("{TERMS}/{file}.html")
        } else {
            format!("{file}.html")
        }
    }

    fn link_with(self, page: PageId, text: &str) -> String {
        let is_obsolete = self.site.pages[page].is_obsolete;
        let class = if is_obsolete {
            r#" class="obsolete""#
        } else {
            ""
        };
        format!(
            r#"<a href="{}"{class}>{}</a>"#,
            self.address(page),
            Text(text)
        )
    }

    pub(super) fn page_link(self, page: PageId) -> String {
        self.link_with(page, &self.site.pages[page].name)
    }

    pub(super) fn relative(self, link: Link) -> String {
        match link.basis {
            Basis::Stated => self.page_link(link.page),
            Basis::Inferred => self.page_link(link.page) + INFERRED,
        }
    }

    /// The name of a property, at the head of its values.
    pub(super) fn heading(self, property: TermId) -> String {
        let words = self.site.names.name(property).replace('_', " ");
        match self.site.page_of(property) {
            Some(page) => self.link_with(page, &words),
            None => html::external(self.terms.text(property), &words),
        }
    }

    /// A term that stands alone.
    pub(super) fn name(self, term: TermId) -> String {
        if let Some(page) = self.site.page_of(term) {
            return self.page_link(page);
        }
        let names = &self.site.names;
        let text = names
            .label(term)
            .map_or_else(|| names.identifier(term), Into::into);
        html::external(self.terms.text(term), &text)
    }

    /// A term within an expression, where a name of several words needs quotes.
    fn operand(self, term: TermId) -> String {
        let Some(page) = self.site.page_of(term) else {
            return self.name(term);
        };
        let name = &self.site.pages[page].name;
        if name.contains(' ') || self.site.names.label(term).is_some() {
            self.link_with(page, &quote_name(name))
        } else {
            self.link_with(page, name)
        }
    }

    fn manchester(self, spell: impl FnOnce(Speller<'_, '_>) -> String) -> String {
        let markup = Markup {
            name: &|term| self.operand(term),
            text: |text| format!(r#"<span class="literal">{}</span>"#, Text(text)),
        };
        let speller = Speller::with_markup(self.site.layout, &self.site.names.naming, markup);
        format!(r#"<span class="owl">{}</span>"#, spell(speller))
    }

    pub(super) fn joined(self, terms: &[TermId], separator: &str) -> String {
        self.manchester(|speller| {
            let spelt: Vec<String> = terms.iter().map(|&term| speller.term(term)).collect();
            spelt.join(separator)
        })
    }

    pub(super) fn expression(self, expression: &Expression) -> String {
        self.manchester(|speller| speller.expression(expression))
    }

    pub(super) fn axiom(self, entry: Entry<'_>) -> String {
        self.manchester(|speller| {
            let spelt = speller.spell(entry);
            match spelt.owner {
                Some(owner) => format!("{} {}", self.operand(owner), spelt.text),
                None => spelt.text,
            }
        })
    }

    /// A name, a literal or an expression.
    pub(super) fn value(self, term: TermId) -> String {
        if self.terms.is_iri(term) {
            return self.name(term);
        }
        let Some(literal) = self.terms.literal(term) else {
            return self.manchester(|speller| speller.term(term));
        };

        let text = html::prose(literal.text.trim());
        let mut html = String::from(r#"<span class="text" dir="auto""#);
        _ = match literal.suffix {
            Suffix::Plain => write!(html, ">{text}</span>"),
            Suffix::Language(language) => write!(
                html,
                r#" lang="{0}">{text}</span> <span class="tag">{0}</span>"#,
                Text(language)
            ),
            Suffix::Datatype(datatype) => write!(
                html,
                r#">{text}</span> <span class="tag">{}</span>"#,
                Text(&self.site.names.identifier(datatype))
            ),
        };
        html
    }

    /// A file and a line.
    pub(super) fn place(self, span: Span) -> String {
        let file = &self.site.analysis.workspace.sources[span.file];
        let line = file.line_of(span.start as usize) + 1;
        let path = Text(&self.book.paths[span.file.index()]);
        format!(r#"<span class="place">{path}:{line}</span>"#)
    }
}
