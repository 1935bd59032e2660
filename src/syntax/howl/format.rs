//! Lays HOWL out: one space after each keyword, run of arrows and separator, and a blank line
//! between subjects. A literal keeps every character, since its spaces are part of it.

use super::parse::{parse, unindent};
use super::resolve::Names;
use super::{Block, Extent, HowlFile, Kind};
use crate::names::Want;
use crate::rdf::{Builder, TermId};
use crate::source::SourceFile;
use crate::syntax::formatting::{
    Formatted, Formatter, Node, Order, Outline, Rank, Spacing, unexpected,
};

pub(super) const FORMATTER: Formatter = Formatter {
    format,
    comments,
    strings: None,
};

/// A subject; or a predicate, whether its object is no link, and that object as it is written.
type Key<'a> = (Rank<'a>, bool, &'a str);

fn comments(file: &SourceFile) -> Vec<&str> {
    let document = parse(file);
    let blocks = document.runs.iter().flatten();
    let comments = blocks.filter(|block| block.kind == Kind::Comment);
    comments.map(|block| document.raw(block.whole)).collect()
}

fn format(file: &SourceFile, order: Option<&Order<'_>>) -> Formatted {
    let document = parse(file);
    let blocks = document.runs.concat();
    let mut sorter = order.map(|order| Sorter {
        document: &document,
        order,
        builder: Builder::new(order.scope.terms),
    });

    let mut outline: Outline<'_, Key<'_>> = Outline::new();
    let mut end = 0;
    // Whether an annotation would be of a line that is no statement, such as a `DECLARE`.
    let mut is_below_margin = true;
    let mut is_below_setting = false;
    for (place, block) in blocks.iter().enumerate() {
        let range = document.span(block.whole).range();
        if file.text()[end..range.start].matches('\n').count() > 1 {
            outline.lead.push_blank_line();
        }
        end = range.end;

        match block.kind {
            Kind::Faulty => return Err(unexpected(file, range)),
            Kind::Comment => {
                outline
                    .lead
                    .push_comment(document.raw(block.whole).trim_end());
                continue;
            }
            _ => {}
        }
        let text = spelt(&document, block);

        let statement = match block.kind {
            Kind::Literal | Kind::QuotedLiteral | Kind::Link | Kind::Expression => Some(*block),
            Kind::SubjectOrLink => {
                let link = document.as_link(block);
                let is_link = block.depth > 0
                    || (sorter.as_mut())
                        .is_none_or(|sorter| sorter.term(&link, Want::Predicate).is_some());
                Some(link).filter(|_| is_link)
            }
            _ => None,
        };
        if let Some(statement) = statement {
            is_below_margin &= block.depth > 0;
            let key = match &mut sorter {
                Some(sorter) if !is_below_margin => Some(sorter.statement(&statement)),
                _ => None,
            };
            outline.push(1 + usize::from(block.depth), Node::new(text, key));
        } else {
            if block.kind.is_setting() && !is_below_setting && continues_subject(&blocks[place..]) {
                outline.fix_last_lines();
            }
            let key = match &mut sorter {
                Some(sorter) if !block.kind.is_setting() && block.kind != Kind::Graph => {
                    Some(sorter.subject(block))
                }
                _ => None,
            };
            outline.end_paragraph();
            outline.push(0, Node::new(text, key));
            is_below_margin = true;
        }
        is_below_setting = block.kind.is_setting();
    }

    outline.lead.push_blank_line();
    outline.end_paragraph();
    Ok(outline.finish(Spacing::Paragraphs))
}

/// Whether the statements of the subject above may go on after these settings.
fn continues_subject(blocks: &[Block]) -> bool {
    let mut others = blocks.iter();
    let next = others.find(|block| !block.kind.is_setting() && block.kind != Kind::Comment);
    next.is_some_and(|next| !next.kind.ends_subject())
}

fn spelt(document: &HowlFile<'_>, block: &Block) -> String {
    let between = |start, end| document.raw(Extent { start, end }).trim();
    let (name, value) = (document.raw(block.name), document.raw(block.value));
    if block.kind == Kind::Base {
        return format!("BASE {value}");
    }

    // A keyword, or the arrows of an annotation.
    let mut text = String::from(between(block.whole.start, block.name.start));
    // In the first column, `#` would start a comment.
    if (!text.is_empty() && !name.is_empty()) || name.starts_with('#') {
        text.push(' ');
    }
    text.push_str(name);
    if matches!(
        block.kind,
        Kind::Subject | Kind::SubjectOrLink | Kind::Graph
    ) {
        return text;
    }

    text.push_str(between(block.name.end, block.value.start));
    let value = if block.kind == Kind::Literal {
        value
    } else {
        value.trim_end()
    };
    for (place, line) in value.split('\n').enumerate() {
        match unindent(line) {
            _ if value.is_empty() => {}
            _ if place == 0 => text.extend([" ", line]),
            None | Some("") => text.push('\n'),
            Some(line) => text.extend(["\n  ", line]),
        }
    }
    text
}

struct Sorter<'a> {
    document: &'a HowlFile<'a>,
    order: &'a Order<'a>,
    builder: Builder<'a>,
}

impl<'a> Sorter<'a> {
    fn term(&mut self, block: &Block, want: Want) -> Option<TermId> {
        let names = Names {
            scope: &self.order.scope,
        };
        (names.of_block(self.document, block, want, &mut self.builder)).ok()
    }

    fn subject(&mut self, block: &Block) -> Key<'a> {
        // `DECLARE: label` names its subject by that label.
        let mut named = *block;
        if self.document.raw(block.name).is_empty() {
            named.name = block.value;
        }
        let term = self.term(&named, Want::Any);
        (
            self.order.subject(term, self.document.raw(named.name)),
            false,
            "",
        )
    }

    fn statement(&mut self, block: &Block) -> Key<'a> {
        let term = self.term(block, Want::Predicate);
        let predicate = self.order.predicate(term, self.document.raw(block.name));
        let value = self.document.raw(block.value).trim_end();
        (predicate, block.kind != Kind::Link, value)
    }
}
