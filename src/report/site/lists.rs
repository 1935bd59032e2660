//! The pages that list all terms of one kind as a tree, and the general axioms.

use std::fmt::Write;

use super::GENERAL_AXIOMS;
use super::frame::Frame;
use super::html;
use super::wording::wording;
use super::writer::Writer;
use crate::tools::doc::{Basis, Kind, Link, PageId};

/// Below this many levels, the pages of the terms lead on. Browsers limit how deep elements nest.
const DEPTH: usize = 50;
/// A tree with more terms than this is shown with only its roots open.
const SMALL_TREE: usize = 150;

impl Writer<'_, '_> {
    /// The tops of a kind's tree. An obsolete term with nothing below it is none.
    pub(super) fn roots(self, kind: Kind) -> Vec<PageId> {
        let (pages, hierarchy) = (&self.site.pages, &self.site.hierarchy);
        let is_root = |&id: &PageId| {
            let is_retired = pages[id].is_obsolete && hierarchy.children[id].is_empty();
            pages[id].kind == kind && hierarchy.main_parent[id].is_none() && !is_retired
        };
        (0..pages.len()).filter(is_root).collect()
    }

    pub(super) fn list(self, kind: Kind) -> String {
        let (wording, pages) = (wording(kind), &self.site.pages);
        let mut members: Vec<PageId> = (0..pages.len()).collect();
        members.retain(|&id| pages[id].kind == kind);
        let mut html = list_heading(wording.plural, members.len());

        let roots = self.roots(kind);
        let open_levels = match members.len() {
            ..=SMALL_TREE => DEPTH,
            _ => usize::from(roots.len() <= SMALL_TREE),
        };
        html.push_str("<ul class=\"outline\">\n");
        for page in roots {
            let basis = Basis::Stated;
            self.branch(&mut html, Link { page, basis }, 0, open_levels);
        }
        html.push_str("</ul>\n");

        members.retain(|&id| pages[id].is_obsolete);
        html.push_str(&link_list(
            "Obsolete",
            members.iter().map(|&id| self.page_link(id)),
        ));
        let frame = Frame {
            title: Some(wording.plural),
            section: wording.file,
            term: "",
        };
        self.frame(frame, &html)
    }

    /// A term's children stand only under its main parent, or the page could grow exponentially.
    fn branch(self, html: &mut String, link: Link, depth: usize, open_levels: usize) {
        let hierarchy = &self.site.hierarchy;
        let children = &hierarchy.children[link.page];
        if children.is_empty() || depth == DEPTH {
            return self.leaf(html, link);
        }

        // A link within a summary would be one control within another.
        let open = if depth < open_levels { " open" } else { "" };
        _ = write!(
            html,
            "<li>{}<details{open}><summary>{} below</summary><ul>",
            self.relative(link),
            html::number(children.len())
        );
        for &child in children {
            if hierarchy.main_parent[child.page] == Some(link.page) {
                self.branch(html, child, depth + 1, open_levels);
            } else {
                self.leaf(html, child);
            }
        }
        html.push_str("</ul></details></li>\n");
    }

    fn leaf(self, html: &mut String, link: Link) {
        let has_children = !self.site.hierarchy.children[link.page].is_empty();
        let mark = if has_children {
            r#" <span class="more">…</span>"#
        } else {
            ""
        };
        _ = writeln!(html, "<li>{}{mark}</li>", self.relative(link));
    }

    pub(super) fn general_axioms(self) -> String {
        let axioms = &self.site.axioms;
        let mut html = list_heading("General axioms", axioms.general.len());
        html.push_str("<p>These are about no one term.</p>\n<ul class=\"axioms\">\n");
        for &id in &axioms.general {
            let entry = axioms.all[id];
            _ = writeln!(
                html,
                r#"<li id="hootc-{}">{} {}</li>"#,
                entry.fingerprint.short(),
                self.axiom(entry),
                self.place(entry.statement.span)
            );
        }
        let frame = Frame {
            title: Some("General axioms"),
            section: GENERAL_AXIOMS,
            term: "",
        };
        self.frame(frame, &(html + "</ul>\n"))
    }
}

fn list_heading(title: &str, count: usize) -> String {
    format!(
        "<h1>{title} <span class=\"count\">{}</span></h1>\n",
        html::number(count)
    )
}

pub(super) fn counted_heading(title: &str, count: usize) -> String {
    format!(
        "<h2>{title} <span class=\"count\">{}</span></h2>\n",
        html::number(count)
    )
}

/// Nothing, if there is no link.
pub(super) fn link_list(title: &str, links: impl ExactSizeIterator<Item = String>) -> String {
    if links.len() == 0 {
        return String::new();
    }
    let mut html = counted_heading(title, links.len()) + "<ul class=\"links\">";
    for link in links {
        _ = write!(html, "<li>{link}</li>");
    }
    html + "</ul>\n"
}
