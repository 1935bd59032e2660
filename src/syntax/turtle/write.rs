//! Writes Turtle and TriG for people to read, and N-Triples and N-Quads in the same order.

use std::io::{self, Write};

use rayon::prelude::*;

use crate::rdf::{Layout, Statement, Suffix, Term, TermId, datatypes, is_turtle_local_name, vocab};
use crate::syntax::quoted::push_quoted;
use crate::syntax::write::in_parallel;

/// A bracketed node or a list stays on one line if it takes no more bytes than this.
const LINE_BYTES: usize = 90;

/// Writes Turtle, or TriG if the document has named graphs.
pub(crate) fn write_turtle(layout: &Layout<'_>, out: &mut dyn Write) -> io::Result<()> {
    for (prefix, namespace) in layout.prefixes.iter() {
        writeln!(out, "@prefix {prefix}: <{namespace}> .")?;
    }
    let shorten = |index| {
        let term = TermId::new(index);
        if !layout.terms.is_iri(term) {
            return None;
        }
        layout.prefixes.locate(layout.terms.text(term), |local| {
            local.is_empty() || is_turtle_local_name(local)
        })
    };
    let writer = Writer {
        layout,
        prefixes: (0..layout.terms.len())
            .into_par_iter()
            .map(shorten)
            .collect(),
    };
    let blocks = layout.blocks();
    in_parallel(blocks.len(), out, |index, text| {
        let (graph, subject) = blocks[index];
        let is_edge = |neighbour: usize| {
            graph != vocab::DEFAULT_GRAPH
                && blocks.get(neighbour).is_none_or(|block| block.0 != graph)
        };
        text.push('\n');
        if is_edge(index.wrapping_sub(1)) {
            writer.term(graph, text);
            text.push_str(" {\n");
        }
        writer.block(graph, subject, text);
        if is_edge(index + 1) {
            text.push_str("}\n");
        }
    })
}

/// Writes N-Triples, or N-Quads if the document has named graphs.
pub(crate) fn write_lines(layout: &Layout<'_>, out: &mut dyn Write) -> io::Result<()> {
    let writer = Writer {
        layout,
        prefixes: Vec::new(),
    };
    in_parallel(layout.blocks().len(), out, |index, text| {
        layout.for_each_statement(layout.blocks()[index], &mut |statement| {
            for term in statement
                .key()
                .into_iter()
                .filter(|&term| term != vocab::DEFAULT_GRAPH)
            {
                writer.term(term, text);
                text.push(' ');
            }
            text.push_str(".\n");
        });
    })
}

struct Writer<'a> {
    layout: &'a Layout<'a>,
    /// For each term, the place of the prefix that shortens it. Empty in the line formats.
    prefixes: Vec<Option<u32>>,
}

/// A new line at `depth`, or else a space.
fn space(depth: Option<usize>, text: &mut String) {
    text.push(if depth.is_some() { '\n' } else { ' ' });
    (0..depth.unwrap_or(0)).for_each(|_| text.push_str("    "));
}

impl Writer<'_> {
    fn term(&self, term: TermId, text: &mut String) {
        match self.layout.terms.get(term) {
            Term::Iri(iri) => match self
                .prefixes
                .get(term.index())
                .copied()
                .flatten()
                .map(|place| self.layout.prefixes.at(place))
            {
                Some((prefix, namespace)) => text.extend([prefix, ":", &iri[namespace.len()..]]),
                None => text.extend(["<", iri, ">"]),
            },
            Term::Blank => text.extend(["_:", &self.layout.blank_label(term)]),
            Term::Literal(literal) => {
                push_quoted(text, literal.text);
                match literal.suffix {
                    Suffix::Plain => {}
                    Suffix::Language(language) => text.extend(["@", language]),
                    Suffix::Datatype(datatype) => {
                        text.push_str("^^");
                        self.term(datatype, text);
                    }
                }
            }
        }
    }

    fn block(&self, graph: TermId, subject: TermId, text: &mut String) {
        if self.layout.is_anonymous(subject) {
            text.push_str("[]");
        } else {
            self.term(subject, text);
        }
        self.pairs(&self.layout.statements(graph, subject), Some(1), text);
        text.push_str(" .\n");
    }

    /// Each predicate with its objects: on lines of their own at `depth`, or else all on this one.
    fn pairs(&self, statements: &[&Statement], depth: Option<usize>, text: &mut String) {
        for (index, statement) in statements.iter().enumerate() {
            let continues = index > 0 && statements[index - 1].predicate == statement.predicate;
            if continues {
                text.push_str(" ,");
                space(depth.map(|depth| depth + 1), text);
            } else {
                text.push_str(if index > 0 { " ;" } else { "" });
                space(depth, text);
                if statement.predicate == vocab::TYPE {
                    text.push('a');
                } else {
                    self.term(statement.predicate, text);
                }
                text.push(' ');
            }
            self.object(
                statement.object,
                statement.graph,
                depth.map(|depth| depth + usize::from(continues)),
                text,
            );
        }
    }

    fn object(&self, term: TermId, graph: TermId, depth: Option<usize>, text: &mut String) {
        if !self.layout.is_inline(term) {
            return match self
                .layout
                .terms
                .literal(term)
                .filter(|literal| is_bare(literal.text, literal.suffix))
            {
                Some(literal) => text.push_str(literal.text),
                None => self.term(term, text),
            };
        }
        let members = self.layout.inline_list(term);
        let statements = if members.is_some() {
            Vec::new()
        } else {
            self.layout.statements(graph, term)
        };
        let bracketed = |depth: Option<usize>, text: &mut String| {
            let inner = depth.map(|depth| depth + 1);
            text.push(if members.is_some() { '(' } else { '[' });
            for &member in members.iter().flatten() {
                space(inner, text);
                self.object(member, graph, inner, text);
            }
            self.pairs(&statements, inner, text);
            space(depth, text);
            text.push(if members.is_some() { ')' } else { ']' });
        };
        let mut parts = statements
            .iter()
            .map(|statement| statement.object)
            .chain(members.iter().flatten().copied());
        if parts.all(|part| !self.layout.is_inline(part)) {
            let start = text.len();
            bracketed(None, text);
            if text.len() - start <= LINE_BYTES {
                return;
            }
            text.truncate(start);
        }
        bracketed(depth, text);
    }
}

/// Whether Turtle reads the text, with no quotes, as this very literal.
fn is_bare(text: &str, suffix: Suffix<'_>) -> bool {
    match suffix {
        Suffix::Datatype(vocab::INTEGER) => datatypes::is_integer(text),
        Suffix::Datatype(vocab::DECIMAL) => {
            datatypes::is_decimal(text) && text.contains('.') && !text.ends_with('.')
        }
        Suffix::Datatype(vocab::BOOLEAN) => matches!(text, "true" | "false"),
        _ => false,
    }
}
