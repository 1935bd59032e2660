//! The first page: what the ontology says of itself, and what it consists of.

use std::fmt::Write;

use super::facts::Rows;
use super::frame::Frame;
use super::html::{self, Text};
use super::lists::{counted_heading, link_list};
use super::wording::wording;
use super::writer::Writer;
use super::{HOME, contradiction};
use crate::names::iri;
use crate::rdf::{TermId, vocab};
use crate::report::coverage;
use crate::source::Role;
use crate::tools::doc::{AxiomId, Kind, Site};

const TITLES: [&str; 2] = [
    "http://purl.org/dc/terms/title",
    "http://purl.org/dc/elements/1.1/title",
];
/// The title stands on every page, so a longer text is passed over.
const LONGEST_TITLE: usize = 200;
/// More classes than this are no overview.
const TOP_CLASSES: usize = 40;

fn ontology_iri<'a>(site: &Site<'a>) -> Option<&'a str> {
    let terms = site.layout.terms;
    match &site.analysis.workspace.settings.iri {
        Some((iri, _)) => Some(iri),
        None => site
            .header()
            .filter(|&node| terms.is_iri(node))
            .map(|node| terms.text(node)),
    }
}

/// Its title or its label; else the end of its IRI; else the name of its first file.
pub(super) fn title(site: &Site<'_>) -> String {
    let (terms, graph) = (site.layout.terms, site.layout.graph);
    let stated = site.header().and_then(|header| {
        let about = graph.about(header).iter();
        let title = about
            .filter(|said| TITLES.contains(&terms.text(said.predicate)))
            .filter_map(|said| terms.literal(said.object))
            .map(|title| (title.suffix.is_foreign(), title.text.trim()))
            .min();
        title
            .map(|(_, text)| text)
            .or_else(|| site.names.label(header))
    });
    let from_iri = ontology_iri(site).map(|iri| iri::split(iri.trim_end_matches(['/', '#'])).1);
    let mut files = site.analysis.workspace.sources.files().iter();
    let first = files.find(|file| file.role == Role::Source);
    let from_file = first.and_then(|file| file.path.file_stem()?.to_str());

    let mut candidates = [stated, from_iri, from_file].into_iter().flatten();
    let title = candidates.find(|title| (1..=LONGEST_TITLE).contains(&title.len()));
    title.unwrap_or("Ontology").into()
}

impl Writer<'_, '_> {
    pub(super) fn home(self) -> String {
        let site = self.site;
        let mut html = format!(
            "<h1 dir=\"auto\">{}</h1>\n<p class=\"origin\">",
            Text(&self.book.title)
        );
        if let Some(iri) = ontology_iri(site) {
            _ = write!(html, r#"<code class="iri">{}</code>"#, Text(iri));
        }
        if let Some((version, _)) = &site.analysis.workspace.settings.version {
            _ = write!(
                html,
                r#"<span class="tag kind">version {}</span>"#,
                Text(version)
            );
        }
        html.push_str("</p>\n");

        let definition = site.header().and_then(|header| self.definition(header));
        if let Some(axiom) = definition {
            html.push_str(&self.lead(axiom, None));
        }
        html.push_str(&self.counts());
        html.push_str(&self.top_classes());
        if let Some(header) = site.header() {
            html.push_str(&self.metadata(header, definition).into_section("Metadata"));
        }
        html.push_str(&self.other_headers());
        html.push_str(&self.making().into_section("About this site"));
        html.push_str(&self.prefixes());

        let frame = Frame {
            title: None,
            section: HOME,
            term: "",
        };
        self.frame(frame, &html)
    }

    fn counts(self) -> String {
        let mut html = String::from(r#"<ul class="cards">"#);
        for &(kind, count) in &self.book.kinds {
            let wording = wording(kind);
            let noun = if count == 1 {
                wording.singular.into()
            } else {
                wording.plural.to_lowercase()
            };
            let count = html::number(count);
            _ = write!(
                html,
                r#"<li><a href="{}"><b>{count}</b> {noun}</a></li>"#,
                wording.file
            );
        }
        html + "</ul>\n"
    }

    /// The roots, or the children of the only one.
    fn top_classes(self) -> String {
        let mut classes = self.roots(Kind::Class);
        let mut title = String::from("Top classes");
        if let [root] = classes[..] {
            let children = &self.site.hierarchy.children[root];
            if !children.is_empty() {
                title = format!("Below {}", self.page_link(root));
                classes = children.iter().map(|link| link.page).collect();
            }
        }
        if classes.len() > TOP_CLASSES {
            return String::new();
        }
        link_list(&title, classes.iter().map(|&page| self.page_link(page)))
    }

    fn metadata(self, header: TermId, shown_above: Option<AxiomId>) -> Rows {
        let mut rows = Rows::default();
        for &axiom in self.site.axioms.about(header) {
            let said = self.statement(axiom);
            let declares = said.predicate == vocab::TYPE && said.object == vocab::ONTOLOGY;
            if !declares && Some(axiom) != shown_above {
                self.add_fact(&mut rows, axiom, None);
            }
        }
        rows
    }

    fn other_headers(self) -> String {
        let headers = self.site.other_headers();
        if headers.is_empty() {
            return String::new();
        }
        let mut html = counted_heading("Other ontologies in the sources", headers.len());
        for header in headers {
            _ = writeln!(
                html,
                "<details><summary>{}</summary>{}</details>",
                Text(&self.site.names.identifier(header)),
                self.metadata(header, None).into_html()
            );
        }
        html
    }

    /// What the site was made from, and what it cannot show.
    fn making(self) -> Rows {
        let mut rows = Rows::default();
        for file in self.site.analysis.workspace.sources.files() {
            let heading = match file.role {
                Role::Source => "Sources",
                Role::Import if file.format.is_some() => "Imported files",
                _ => continue,
            };
            let path = Text(&self.book.paths[file.id.index()]);
            rows.add_under(heading, format!("<code>{path}</code>"));
        }
        if let Some(covered) = &self.site.coverage {
            for iri in &covered.unresolved {
                rows.add_under("Imports not read", html::external(iri, iri));
            }
            let mut verdict = String::from(coverage::name(&covered.reasoning));
            if let Some(contradiction) = contradiction(self.site) {
                _ = write!(verdict, "; {contradiction}");
            }
            rows.add_under("Reasoning", verdict);
        }
        rows
    }

    fn prefixes(self) -> String {
        let mut rows = Rows::default();
        for (prefix, namespace) in self.site.analysis.prefixes.iter() {
            let heading = format!("<code>{}:</code>", Text(prefix));
            rows.add_under(&heading, format!("<code>{}</code>", Text(namespace)));
        }
        format!(
            "<details><summary>Prefixes</summary>{}</details>\n",
            rows.into_html()
        )
    }
}
