//! A term between its parents and its children. The boxes are HTML, so that their text wraps on a
//! phone, and only the lines between the rows are SVG.

use std::fmt::Write;

use super::html::{self, Text};
use super::writer::Writer;
use crate::owl::{Decoder, Expression};
use crate::rdf::{TermId, vocab};
use crate::tools::doc::{Basis, Link, PageId};

const BOXES_IN_A_ROW: usize = 4;
/// How many of the upper boxes are kept for relations, if parents could fill them all.
const KEPT_FOR_RELATIONS: usize = 2;

struct Neighbour {
    page: PageId,
    /// The CSS class of its box and its line.
    style: &'static str,
    /// What stands over its name.
    caption: String,
}

impl From<&Link> for Neighbour {
    fn from(link: &Link) -> Self {
        let (style, caption) = match link.basis {
            Basis::Stated => ("stated", ""),
            Basis::Inferred => ("inferred", "inferred"),
        };
        Self {
            page: link.page,
            style,
            caption: caption.into(),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Row {
    Upper,
    Lower,
}

impl Writer<'_, '_> {
    /// Nothing, for a term with no neighbour.
    pub(super) fn picture(self, id: PageId) -> String {
        let page = &self.site.pages[id];
        let (parents, children) = (
            &self.site.hierarchy.parents[id],
            &self.site.hierarchy.children[id],
        );
        let relations = self.relations(page.term);
        let above = parents.len() + relations.len();
        if above + children.len() == 0 {
            return String::new();
        }

        let mut parents = parents.clone();
        parents.sort_by_key(|link| link.basis);
        parents.truncate(BOXES_IN_A_ROW - relations.len().min(KEPT_FOR_RELATIONS));
        let upper = parents.iter().map(Neighbour::from).chain(relations);
        let upper: Vec<Neighbour> = upper.take(BOXES_IN_A_ROW).collect();
        let lower: Vec<Neighbour> = children
            .iter()
            .take(BOXES_IN_A_ROW)
            .map(Into::into)
            .collect();

        let mut html = String::from(r#"<figure class="picture" aria-label="Neighbourhood">"#);
        html.push_str(&more(above - upper.len()));
        html.push_str(&self.boxes(&upper, Row::Upper));
        html.push_str(&lines(&upper, Row::Upper));
        let class = if lower.is_empty() {
            "self"
        } else {
            "self target"
        };
        _ = write!(
            html,
            r#"<div class="{class}"><span>{}</span></div>"#,
            Text(&page.name)
        );
        html.push_str(&lines(&lower, Row::Lower));
        html.push_str(&self.boxes(&lower, Row::Lower));
        html.push_str(&more(children.len() - lower.len()));
        html + "</figure>\n"
    }

    /// The terms to which its axioms lead, other than its parents.
    fn relations(self, term: TermId) -> Vec<Neighbour> {
        let decoder = Decoder::from(self.site.layout);
        let mut found: Vec<(String, PageId)> = Vec::new();
        let mut add = |property: TermId, target: TermId| {
            if let Some(page) = self.site.page_of(target)
                && self.terms.is_iri(property)
            {
                found.push((self.site.names.name(property), page));
            }
        };

        for said in decoder.graph.about(term) {
            match said.predicate {
                vocab::SUBCLASS_OF | vocab::EQUIVALENT_CLASS => {
                    let conjuncts = match decoder.expression(said.object) {
                        Some(Expression::And(conjuncts)) => conjuncts,
                        _ => vec![said.object],
                    };
                    for conjunct in conjuncts {
                        if let Some(
                            Expression::Some { property, filler }
                            | Expression::Value {
                                property,
                                value: filler,
                            },
                        ) = decoder.expression(conjunct)
                        {
                            add(property, filler);
                        }
                    }
                }
                vocab::TYPE | vocab::DOMAIN | vocab::RANGE => add(said.predicate, said.object),
                predicate if !predicate.is_builtin() && !self.is_annotation(said) => {
                    add(predicate, said.object);
                }
                _ => {}
            }
        }

        found.sort();
        found.dedup();
        let neighbour = |(caption, page)| Neighbour {
            page,
            style: "related",
            caption,
        };
        found.into_iter().map(neighbour).collect()
    }

    fn boxes(self, neighbours: &[Neighbour], row: Row) -> String {
        if neighbours.is_empty() {
            return String::new();
        }
        let class = if row == Row::Upper { " target" } else { "" };
        let mut html = String::from(r#"<div class="row">"#);
        for Neighbour {
            page,
            style,
            caption,
        } in neighbours
        {
            _ = write!(
                html,
                r#"<div class="{style}{class}"><a href="{}">"#,
                self.address(*page)
            );
            if !caption.is_empty() {
                _ = write!(html, "<small>{}</small> ", Text(caption));
            }
            _ = write!(
                html,
                "<span>{}</span></a></div>",
                html::breakable(&self.site.pages[*page].name)
            );
        }
        html + "</div>"
    }
}

fn more(count: usize) -> String {
    if count == 0 {
        return String::new();
    }
    format!(r#"<p class="more">and {} more</p>"#, html::number(count))
}

/// The drawing is two units wide for each box of a full row, and a shorter row stands in its middle.
fn lines(neighbours: &[Neighbour], row: Row) -> String {
    if neighbours.is_empty() {
        return String::new();
    }
    let middle = BOXES_IN_A_ROW;
    let (at_box, at_term) = if row == Row::Upper { (0, 2) } else { (2, 0) };
    let mut html = format!(
        r#"<svg viewBox="0 0 {} 2" preserveAspectRatio="none" aria-hidden="true">"#,
        2 * BOXES_IN_A_ROW
    );
    for (place, Neighbour { style, .. }) in neighbours.iter().enumerate() {
        let x = middle + 2 * place + 1 - neighbours.len();
        _ = write!(
            html,
            r#"<path class="{style}" d="M{x} {at_box}C{x} {at_term} {middle} {at_box} {middle} {at_term}"/>"#
        );
    }
    html + "</svg>"
}
