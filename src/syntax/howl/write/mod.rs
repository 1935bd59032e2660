//! Writes HOWL 0.2 for a person to go on editing: labels, Manchester expressions and `>` annotations
//! wherever they give the same statements back, and blank node subjects elsewhere.

mod folding;
pub(super) mod labels;
mod spelling;

use std::io::{self, Write};

use self::folding::Folding;
use self::spelling::Spelling;
use super::literal::{self, Ending};
use crate::owl;
use crate::rdf::{Layout, Statement, Suffix, TermId, vocab};
use crate::syntax::manchester::Printer;
use crate::syntax::quoted::push_quoted;
use crate::syntax::write::in_parallel;

pub(super) fn write(layout: &Layout<'_>, out: &mut dyn Write) -> io::Result<()> {
    let spelling = Spelling::new(layout);
    out.write_all(spelling.preamble().as_bytes())?;
    let writer = Writer {
        layout,
        folding: Folding::new(layout, &spelling),
        spelling,
    };
    let blocks = layout.blocks();
    in_parallel(blocks.len(), out, |index, text| {
        let (graph, _) = blocks[index];
        let graph_above = match index {
            0 => vocab::DEFAULT_GRAPH,
            _ => blocks[index - 1].0,
        };
        if graph != graph_above {
            text.extend(["\nGRAPH ", &writer.spelling.identifier(graph), "\n"]);
        }

        let mut subject = None;
        layout.for_each_statement(blocks[index], &mut |statement| {
            if !writer.folding.is_folded(statement.subject) {
                if subject.replace(statement.subject) != Some(statement.subject) {
                    text.extend(["\n", &writer.spelling.identifier(statement.subject), "\n"]);
                }
                writer.annotated(statement, 0, text);
            }
        });
    })
}

struct Writer<'a> {
    layout: &'a Layout<'a>,
    spelling: Spelling<'a>,
    folding: Folding,
}

impl Writer<'_> {
    /// One line's annotations make one node, so a statement with several nodes is written once for each.
    fn annotated(&self, statement: &Statement, depth: usize, text: &mut String) {
        let nodes = self.folding.annotation_nodes(statement);
        if nodes.is_empty() {
            self.statement(statement, depth, text);
        }
        for &node in nodes {
            self.statement(statement, depth, text);
            let annotations = self
                .layout
                .statements(statement.graph, node)
                .into_iter()
                .filter(|annotation| owl::is_annotation(annotation));
            annotations.for_each(|annotation| self.annotated(annotation, depth + 1, text));
        }
    }

    fn statement(&self, statement: &Statement, depth: usize, text: &mut String) {
        let Layout { terms, graph, .. } = self.layout;
        text.extend([
            &*">".repeat(depth),
            if depth > 0 { " " } else { "" },
            &self.spelling.predicate(statement.predicate),
        ]);
        let object = statement.object;
        if let Some(literal) = terms.literal(object) {
            self.literal(literal.text, literal.suffix, text);
        } else if self.folding.is_folded(object) {
            let name = |term: TermId| self.spelling.operand(term);
            let printer = Printer::new(self.layout.into(), &name);
            let parts: Vec<String> = graph
                .list(object)
                .unwrap_or_else(|| vec![object])
                .into_iter()
                .map(|part| printer.print(part))
                .collect();
            text.extend([":>> ", &parts.join(" o ")]);
        } else {
            text.extend([":> ", &self.spelling.name(object)]);
        }
        text.push('\n');
    }

    fn literal(&self, value: &str, suffix: Suffix<'_>, text: &mut String) {
        let with = |ending: Ending<'_>| match ending {
            Ending::None => String::new(),
            Ending::Language(tag) => format!("@{tag}"),
            Ending::Datatype(name) => format!("^^{name}"),
        };
        // A plain value that ends as a tag or a datatype would is protected by its own datatype.
        let looks_suffixed = suffix == Suffix::Plain && literal::split(value).1 != Ending::None;
        let datatype = if looks_suffixed {
            Some(vocab::STRING)
        } else {
            suffix.datatype()
        };
        let datatype = datatype.map(|datatype| self.spelling.identifier(datatype));
        let ending = match suffix {
            Suffix::Language(tag) => Ending::Language(tag),
            _ => datatype.as_deref().map_or(Ending::None, Ending::Datatype),
        };

        let written = format!("{value}{}", with(ending));
        let is_spellable = !value.is_empty()
            && value.trim() == value
            && !value.contains(|c: char| c.is_control() && c != '\n' && c != '\t');
        if is_spellable && literal::split(&written) == (value, ending) {
            for (index, line) in written.split('\n').enumerate() {
                let start = match line {
                    _ if index == 0 => ": ",
                    "" => "\n",
                    _ => "\n  ",
                };
                text.extend([start, line]);
            }
        } else {
            text.push_str(":= ");
            push_quoted(text, value);
            if !looks_suffixed {
                text.push_str(&with(ending));
            }
        }
    }
}
