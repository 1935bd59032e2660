//! Writes HOOT. What the compact sections cannot hold is lost in version 1.0, and goes to subject
//! blocks in the later revision.

use std::io::{self, Write};

use super::plan::{Entry, Plan};
use super::spell::Speller;
use super::{CHARACTERISTICS, FIELDS, Revision, Table};
use crate::rdf::{Layout, Statement, TermId, vocab};
use crate::syntax::Loss;
use crate::syntax::write::in_parallel;

/// The statements that version 1.0 cannot hold.
pub(super) fn losses(layout: &Layout<'_>) -> Vec<Loss> {
    Plan::new(layout, Revision::First).coverage.losses()
}

pub(super) fn write(
    layout: &Layout<'_>,
    revision: Revision,
    out: &mut dyn Write,
) -> io::Result<()> {
    let plan = Plan::new(layout, revision);
    let is_lossless = revision == Revision::Lossless;
    let written = layout
        .graph
        .statements()
        .iter()
        .filter(|statement| is_lossless || plan.coverage.holds(statement));
    let mentions = written
        .flat_map(Statement::triple)
        .chain(plan.groups.iter().flatten().copied());
    let writer = Writer {
        speller: Speller::new(layout, revision, mentions),
        plan: &plan,
    };

    let mut text = String::new();
    writer.speller.prefix_lines(&mut text);
    writer.trees(&mut text);
    for (table, entries) in &plan.tables {
        writer.table(table, entries, &mut text);
    }
    writer.groups(&mut text);
    out.write_all(text.as_bytes())?;
    if !is_lossless {
        return Ok(());
    }
    let has_rest = |subject: &TermId| {
        !layout
            .graph
            .about(*subject)
            .iter()
            .all(|statement| plan.coverage.holds(statement))
    };
    let subjects: Vec<TermId> = layout
        .blocks()
        .iter()
        .map(|&(_, subject)| subject)
        .filter(has_rest)
        .collect();
    in_parallel(subjects.len(), out, |index, block| {
        if index > 0 || !text.is_empty() {
            block.push('\n');
        }
        writer.speller.term(subjects[index], block);
        block.push(':');
        writer.pairs(subjects[index], 1, block);
        block.push('\n');
    })
}

fn open_section(text: &mut String) {
    if !text.is_empty() {
        text.push('\n');
    }
}

fn indent(level: usize, text: &mut String) {
    text.extend(std::iter::repeat_n(' ', level));
}

fn new_line(level: usize, text: &mut String) {
    text.push('\n');
    indent(level, text);
}

struct Writer<'a> {
    plan: &'a Plan<'a>,
    speller: Speller<'a>,
}

impl Writer<'_> {
    /// The spelling of version 1.0 or that of the later revision.
    fn either<T>(&self, first: T, later: T) -> T {
        if self.plan.revision == Revision::First {
            first
        } else {
            later
        }
    }

    fn trees(&self, text: &mut String) {
        for (index, line) in self.plan.trees.iter().enumerate() {
            if line.level == 0 {
                // Classes with no parent and no child make one list.
                let is_root = |index: usize| {
                    self.plan
                        .trees
                        .get(index)
                        .is_none_or(|line| line.level == 0)
                };
                if index == 0 || !is_root(index - 1) || !is_root(index + 1) {
                    open_section(text);
                }
                text.push_str(self.either("", "class "));
            }
            indent(line.level, text);
            self.speller.term(line.class, text);
            if let Some(label) = line.label {
                text.push(' ');
                self.speller.term(label, text);
            }
            text.push('\n');
        }
    }

    fn table(&self, table: &Table, entries: &[Entry], text: &mut String) {
        let is_used = |&field: &usize| entries.iter().any(|entry| !entry.values[field].is_empty());
        let fields: Vec<usize> = (0..FIELDS.len()).filter(is_used).collect();
        open_section(text);
        text.extend([self.either(table.name, table.symbol), "{iri"]);
        text.extend(fields.iter().flat_map(|&field| [",", FIELDS[field].0]));
        text.push_str("}:\n");
        for Entry { property, values } in entries {
            for row in 0..values.iter().map(Vec::len).fold(1, usize::max) {
                text.push(' ');
                self.speller.cell(*property, text);
                let width = fields
                    .iter()
                    .rposition(|&field| row < values[field].len())
                    .map_or(0, |last| last + 1);
                for &field in &fields[..width] {
                    text.push(',');
                    match values[field].get(row) {
                        Some(&class) if FIELDS[field].1 == vocab::TYPE => {
                            text.extend(
                                CHARACTERISTICS
                                    .iter()
                                    .find(|known| known.1 == class)
                                    .map(|known| known.0),
                            );
                        }
                        Some(&value) => self.speller.cell(value, text),
                        None => {}
                    }
                }
                text.push('\n');
            }
        }
    }

    fn groups(&self, text: &mut String) {
        if self.plan.groups.is_empty() {
            return;
        }
        let [heading, open, between, close] =
            self.either(["Disjoint: ", "{", ",", "}"], ["! ", "(", " ", ")"]);
        open_section(text);
        for (index, group) in self.plan.groups.iter().enumerate() {
            text.push_str(if index == 0 { heading } else { "," });
            for (index, &class) in group.iter().enumerate() {
                text.push_str(if index == 0 { open } else { between });
                self.speller.term(class, text);
            }
            text.push_str(close);
        }
        text.push('\n');
    }

    /// Each predicate on a new line at `level`, with its objects. The layout bounds the recursion.
    fn pairs(&self, subject: TermId, level: usize, text: &mut String) {
        let mut statements = self.plan.layout.statements(vocab::DEFAULT_GRAPH, subject);
        statements.retain(|statement| !self.plan.coverage.holds(statement));
        for run in statements.chunk_by(|a, b| a.predicate == b.predicate) {
            new_line(level, text);
            match run[0].predicate {
                vocab::TYPE => text.push('a'),
                predicate => self.speller.term(predicate, text),
            }
            for (index, statement) in run.iter().enumerate() {
                text.push(if index == 0 { ' ' } else { ',' });
                self.object(statement.object, level, text);
            }
        }
    }

    fn object(&self, term: TermId, level: usize, text: &mut String) {
        let layout = self.plan.layout;
        if !layout.is_inline(term) {
            return self.speller.term(term, text);
        }
        let Some(members) = layout.inline_list(term) else {
            text.push('[');
            self.pairs(term, level + 1, text);
            if !layout.graph.about(term).is_empty() {
                new_line(level, text);
            }
            return text.push(']');
        };
        let is_flat = !members.iter().any(|&member| layout.is_inline(member));
        text.push('(');
        for (index, &member) in members.iter().enumerate() {
            if !is_flat {
                new_line(level + 1, text);
            } else if index > 0 {
                text.push(' ');
            }
            self.object(member, level + 1, text);
        }
        if !is_flat {
            new_line(level, text);
        }
        text.push(')');
    }
}
