//! The page of one term.

use std::fmt::Write;

use super::GENERAL_AXIOMS;
use super::facts::{Rows, Value};
use super::frame::Frame;
use super::html::{self, Text};
use super::lists::{counted_heading, link_list};
use super::wording::wording;
use super::writer::Writer;
use crate::owl::{Axiom, Decoder, EntityKind};
use crate::rdf::{Statement, TermId, vocab};
use crate::source::Role;
use crate::tools::doc::{AxiomId, Basis, Kind, Page, PageId, is_parent_predicate};

/// How many of its ancestors stand above a term's name.
const ANCESTORS: usize = 6;
const USES_SHOWN: usize = 200;
/// An axiom with more terms than this is not repeated on the page of each, which links to it instead.
const LARGE_AXIOM: usize = 50;

/// The axioms of other terms that name this one.
#[derive(Default)]
struct Uses {
    instances: Vec<PageId>,
    others: Vec<AxiomId>,
}

impl Writer<'_, '_> {
    pub(super) fn term_page(self, id: PageId) -> String {
        let page = &self.site.pages[id];
        let wording = wording(page.kind);
        let home = page.place.map(|place| place.file);
        let definition = self.definition(page.term);

        let mut html = self.trail(id) + &self.head(page);
        if let Some(axiom) = definition {
            html.push_str(&self.lead(axiom, home));
        }
        html.push_str(&self.picture(id));

        let (mut annotations, mut logic) = (Rows::default(), Rows::default());
        for &axiom in self.site.axioms.about(page.term) {
            if Some(axiom) == definition || self.is_in_head(page, axiom) {
                continue;
            }
            if self.is_annotation(&self.statement(axiom)) {
                self.add_fact(&mut annotations, axiom, home);
            } else {
                self.add_fact(&mut logic, axiom, home);
            }
        }
        self.add_inferences(&mut logic, id);
        let uses = self.sort_uses(&mut logic, id);
        html.push_str(&logic.into_section("Axioms"));
        html.push_str(&annotations.into_section("Annotations"));

        let children = self.site.hierarchy.children[id].iter();
        html.push_str(&link_list(
            wording.children,
            children.map(|&link| self.relative(link)),
        ));
        let instances = uses.instances.iter().map(|&page| self.page_link(page));
        html.push_str(&link_list("Instances", instances));
        html.push_str(&self.uses(&uses.others));

        let frame = Frame {
            title: Some(&page.name),
            section: wording.file,
            term: &page.file,
        };
        self.frame(frame, &html)
    }

    fn trail(self, id: PageId) -> String {
        let main_parent = &self.site.hierarchy.main_parent;
        let ancestors = std::iter::successors(main_parent[id], |&page| main_parent[page]);
        let mut steps: Vec<String> = ancestors
            .take(ANCESTORS + 1)
            .map(|page| self.page_link(page))
            .collect();
        if steps.len() > ANCESTORS {
            steps[ANCESTORS] = "…".into();
        }
        let wording = wording(self.site.pages[id].kind);
        steps.push(format!(
            r#"<a href="{}{}">{}</a>"#,
            self.top, wording.file, wording.plural
        ));
        steps.reverse();
        format!(
            "<ol class=\"trail\" aria-label=\"Ancestors\"><li>{}</li></ol>\n",
            steps.join("</li><li>")
        )
    }

    fn head(self, page: &Page) -> String {
        let mut html = format!(
            "<h1 dir=\"auto\">{}</h1>\n<p class=\"badges\"><span class=\"tag kind\">{}</span>",
            Text(&page.name),
            wording(page.kind).singular
        );
        let sources = &self.site.analysis.workspace.sources;
        if page.is_external {
            let origin = match page.place.map(|place| sources.role(place)) {
                None => "not described here",
                Some(Role::Source) => "from another part of the project",
                Some(_) => "imported",
            };
            _ = write!(html, r#" <span class="tag">{origin}</span>"#);
        }
        if page.is_obsolete {
            html.push_str(r#" <span class="tag alarm">obsolete</span>"#);
        }
        if self.site.classification.unsatisfiable.contains(&page.term) {
            html.push_str(r#" <span class="tag alarm">unsatisfiable</span>"#);
        }

        let iri = self.terms.text(page.term);
        if page.identifier != iri && page.identifier != page.name {
            _ = write!(html, " <code>{}</code>", Text(&page.identifier));
        }
        _ = write!(
            html,
            "</p>\n<p class=\"origin\"><code class=\"iri\">{}</code>",
            Text(iri)
        );
        html.extend(page.place.map(|place| self.place(place)));
        html + "</p>\n"
    }

    /// Whether the head of the page says all that this axiom does.
    fn is_in_head(self, page: &Page, axiom: AxiomId) -> bool {
        let said = self.statement(axiom);
        let is_alone = || {
            self.site
                .layout
                .graph
                .matching(page.term, said.predicate)
                .len()
                == 1
        };
        let is_title = self.site.names.is_label_property(said.predicate)
            && self.terms.text(said.object) == page.name
            && is_alone();
        let declared = match EntityKind::declared_by(said.object) {
            Some(EntityKind::Class) => Some(Kind::Class),
            Some(EntityKind::Datatype) => Some(Kind::Datatype),
            Some(EntityKind::ObjectProperty) => Some(Kind::ObjectProperty),
            Some(EntityKind::DataProperty) => Some(Kind::DataProperty),
            Some(EntityKind::AnnotationProperty) => Some(Kind::AnnotationProperty),
            Some(EntityKind::NamedIndividual) => Some(Kind::Individual),
            None => None,
        };
        let is_kind = said.predicate == vocab::TYPE && declared == Some(page.kind);
        (is_title || is_kind) && self.site.axioms.annotations_of(axiom).is_empty()
    }

    fn add_inferences(self, rows: &mut Rows, id: PageId) {
        for &link in &self.site.hierarchy.parents[id] {
            if link.basis == Basis::Inferred {
                rows.add(
                    self,
                    vocab::SUBCLASS_OF,
                    Value::inferred(self.page_link(link.page)),
                );
            }
        }
        let equals = self.book.equals.get(&self.site.pages[id].term);
        for &equal in equals.into_iter().flatten() {
            rows.add(
                self,
                vocab::EQUIVALENT_CLASS,
                Value::inferred(self.name(equal)),
            );
        }
    }

    /// An axiom that says the same of each of its terms joins `rows`, whichever term it was written under.
    fn sort_uses(self, rows: &mut Rows, id: PageId) -> Uses {
        let term = self.site.pages[id].term;
        let mut uses = Uses::default();
        for &axiom in self.site.axioms.using(term) {
            let said = self.statement(axiom);
            let subject = self
                .site
                .page_of(said.subject)
                .filter(|_| said.object == term);
            if let Some(subject) = subject {
                if said.predicate == vocab::TYPE {
                    uses.instances.push(subject);
                    continue;
                }
                if is_parent_predicate(self.terms, said.predicate)
                    && self.site.hierarchy.has_link(subject, id)
                {
                    continue;
                }
            }

            match self.peers(axiom, &said, term) {
                Some((predicate, peers)) => {
                    for peer in peers {
                        rows.add(self, predicate, Value::name(self.value(peer)));
                    }
                }
                None => uses.others.push(axiom),
            }
        }
        uses.instances.sort_unstable();
        uses.instances.dedup();
        uses.others.sort_by_cached_key(|&axiom| {
            let subject = self.site.page_of(self.statement(axiom).subject);
            (subject.is_none(), subject)
        });
        uses
    }

    /// If `term` is a member of a symmetric axiom, the predicate that says so and the other members.
    fn peers(
        self,
        axiom: AxiomId,
        said: &Statement,
        term: TermId,
    ) -> Option<(TermId, Vec<TermId>)> {
        if self.site.axioms.sizes[axiom] > LARGE_AXIOM {
            return None;
        }
        let decoder = Decoder::from(self.site.layout);
        let (predicate, mut members) = match decoder.axiom_of_triple(said.triple())? {
            Axiom::EquivalentClasses(members) => (vocab::EQUIVALENT_CLASS, members.to_vec()),
            Axiom::EquivalentProperties(_, members) => {
                (vocab::EQUIVALENT_PROPERTY, members.to_vec())
            }
            Axiom::DisjointClasses(members) => (vocab::DISJOINT_WITH, members.to_vec()),
            Axiom::DisjointProperties(_, members) => {
                (vocab::PROPERTY_DISJOINT_WITH, members.to_vec())
            }
            Axiom::SameIndividual(members) => (vocab::SAME_AS, members.to_vec()),
            Axiom::DifferentIndividuals(members) => (vocab::DIFFERENT_FROM, members.to_vec()),
            Axiom::InverseProperties(a, b) => (vocab::INVERSE_OF, vec![a, b]),
            _ => return None,
        };
        members.remove(members.iter().position(|&member| member == term)?);
        Some((predicate, members))
    }

    fn uses(self, uses: &[AxiomId]) -> String {
        if uses.is_empty() {
            return String::new();
        }
        let mut html = counted_heading("Used by", uses.len()) + "<ul class=\"axioms\">\n";
        for &axiom in uses.iter().take(USES_SHOWN) {
            _ = writeln!(html, "<li>{}</li>", self.use_in(axiom));
        }
        if uses.len() > USES_SHOWN {
            let rest = html::number(uses.len() - USES_SHOWN);
            _ = writeln!(html, r#"<li class="more">and {rest} more</li>"#);
        }
        html + "</ul>\n"
    }

    fn use_in(self, axiom: AxiomId) -> String {
        let (entry, size) = (self.site.axioms.all[axiom], self.site.axioms.sizes[axiom]);
        if size <= LARGE_AXIOM {
            return self.axiom(entry);
        }
        let [subject, ..] = entry.triple();
        let size = html::number(size);
        match self.site.page_of(subject) {
            Some(page) => format!("{}, in an axiom of {size} terms", self.page_link(page)),
            None => format!(
                r#"<a href="{}{GENERAL_AXIOMS}#hootc-{}">a general axiom of {size} terms</a>"#,
                self.top,
                entry.fingerprint.short()
            ),
        }
    }
}
