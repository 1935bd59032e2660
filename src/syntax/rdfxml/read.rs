//! Reads an RDF/XML file: whole, in pieces, or for its occurrences.

use super::content::Content;
use super::parser::Parser;
use crate::rdf::{Occurrences, Terms};
use crate::source::{SourceFile, Span};
use crate::syntax::intake::Task;
use crate::syntax::xml::siblings::{sibling_after, sibling_before};
use crate::syntax::{Part, pieces};

pub(super) fn read(file: &SourceFile, terms: &Terms) -> Vec<Part> {
    if let Some(parts) = read_in_pieces(file, terms) {
        return parts;
    }
    let mut parser = Parser::new(file, terms, Task::Whole);
    parser.read_rest();
    vec![parser.intake.finish()]
}

/// Reads the file again. `terms` must hold those that [`read`] gave.
pub(super) fn occurrences(file: &SourceFile, terms: &Terms) -> Occurrences {
    let mut parser = Parser::new(file, terms, Task::Occurrences);
    parser.read_rest();
    parser.intake.into_occurrences()
}

/// Those of the outermost node around a span. `None` if the guess at where that starts and ends was wrong.
pub(super) fn occurrences_around(
    file: &SourceFile,
    terms: &Terms,
    span: Span,
) -> Option<Occurrences> {
    let mut parser = within_root(file, terms, Task::Occurrences);
    let root = open_root(&parser)?;
    let (text, body) = (file.text(), root.range().end);
    let start = sibling_before(text, body, span.range().start)?;
    let end = sibling_after(text, body)?(span.range().end)?;

    parser.seek(start..end);
    parser.read_until(|_| false);
    if parser.intake.builder.has_findings() || open_root(&parser) != Some(root) {
        return None;
    }
    Some(parser.intake.into_occurrences())
}

/// A parser that has read the document type and the first start tag.
fn within_root<'a>(file: &'a SourceFile, terms: &'a Terms, task: Task) -> Parser<'a> {
    let mut parser = Parser::new(file, terms, task);
    parser.read_until(|parser| !parser.open.is_empty());
    parser
}

/// The start tag of `rdf:RDF`, if the parser stands between the nodes within it.
fn open_root(parser: &Parser<'_>) -> Option<Span> {
    match &parser.open[..] {
        [root] if matches!(root.content, Content::Nodes) => {
            Some(parser.file.span_of(root.tag.whole))
        }
        _ => None,
    }
}

/// The nodes within `rdf:RDF` stand alone. Cuts before start tags that are indented as the first node is.
fn read_in_pieces(file: &SourceFile, terms: &Terms) -> Option<Vec<Part>> {
    let text = file.text();
    if !pieces::is_worth_cutting(text.len()) {
        return None;
    }
    let root = open_root(&within_root(file, terms, Task::Whole))?;
    let body = root.range().end..text.len();

    let boundary_after = sibling_after(text, body.start)?;

    pieces::read(body, boundary_after, |piece, task| {
        let mut parser = within_root(file, terms, task);
        let is_last = piece.end == text.len();
        parser.seek(piece);
        if is_last {
            parser.read_rest();
        } else {
            parser.read_until(|_| false);
        }

        if parser.intake.has_stopped() || (!is_last && open_root(&parser) != Some(root)) {
            return None;
        }
        Some(parser.intake.finish())
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::Format;
    use crate::rdf::vocab::RDF;
    use crate::source::{Role, Sources, Text};

    /// The names that are recorded around the first `marked`, joined by spaces.
    fn names_around(nodes: &str, marked: &str) -> Option<String> {
        let text = format!("<r:RDF xmlns:r='{RDF}' xmlns='urn:e:'>\n {nodes}\n <Z/>\n</r:RDF>");
        let start = text.find(marked).unwrap();
        let mut sources = Sources::default();
        let file = sources.add("a".into(), "a".into(), Role::Source, Text::from(text));
        file.format = Some(Format::RdfXml);

        let span = Span::new(file.id, start..start + marked.len());
        let found = occurrences_around(file, &Terms::new(), span)?.terms;
        let names: Vec<&str> = found.iter().map(|one| file.slice(one.span)).collect();
        Some(names.join(" "))
    }

    #[test]
    fn only_the_node_around_a_span_is_read_again() {
        let nodes = "<A/>\n <B>\n  <p>one</p>\n </B>\n <C/>";
        assert_eq!(names_around(nodes, "<p>").unwrap(), "B p one p B");
        assert_eq!(names_around(nodes, "<C/>").unwrap(), "C");
        assert_eq!(names_around("<B>\n <p>one</p>\n </B>", "<p>"), None);
    }
}
