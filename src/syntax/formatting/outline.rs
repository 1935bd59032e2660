//! A file as a tree of lines, for the syntaxes in which a line belongs to one above it.

use std::borrow::Cow;

use super::{Item, Lead, Page, sort_items};

/// A line as it will be written, and those that belong to it.
pub(in crate::syntax) struct Node<'a, K> {
    /// With its indent, and with the lines that continue it.
    text: Cow<'a, str>,
    /// Its place among its siblings. `None` fixes it, and nothing is sorted past it.
    key: Option<K>,
    children: Vec<Item<Self>>,
    /// The comments below its last child.
    postscript: Lead,
}

impl<'a, K> Node<'a, K> {
    pub(in crate::syntax) fn new(text: impl Into<Cow<'a, str>>, key: Option<K>) -> Self {
        Self {
            text: text.into(),
            key,
            children: Vec::new(),
            postscript: Lead::default(),
        }
    }

    fn has_lines_below(&self) -> bool {
        !self.children.is_empty() || self.postscript.has_comment()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::syntax) enum Spacing {
    AsWritten,
    /// A line at the margin and those that belong to it have a blank line above and below.
    Paragraphs,
}

/// A line of a syntax whose comments are indented as its items are. `depth` is the width of the old indent.
pub(in crate::syntax) enum IndentedLine<'a, K> {
    Blank,
    Comment {
        depth: usize,
        text: &'a str,
    },
    Item {
        depth: usize,
        level: usize,
        node: Node<'a, K>,
    },
}

/// Its methods recurse, so a caller must bound the levels.
pub(in crate::syntax) struct Outline<'a, K> {
    roots: Vec<Item<Node<'a, K>>>,
    /// The last line and those that it belongs to, from the margin inward.
    open: Vec<Item<Node<'a, K>>>,
    /// What has come since the last line.
    pub(in crate::syntax) lead: Lead,
}

impl<'a, K: Ord> Outline<'a, K> {
    pub(in crate::syntax) fn new() -> Self {
        Self {
            roots: Vec::new(),
            open: Vec::new(),
            lead: Lead::default(),
        }
    }

    /// A comment keeps its level. One that is deeper than the next item closes the lines above it,
    /// as a last child does that was commented out.
    pub(in crate::syntax) fn of_indented(lines: Vec<IndentedLine<'a, K>>, indent: &str) -> Self {
        let mut next_levels = vec![0; lines.len() + 1];
        for (place, line) in lines.iter().enumerate().rev() {
            next_levels[place] = match line {
                IndentedLine::Item { level, .. } => *level,
                _ => next_levels[place + 1],
            };
        }

        let mut outline = Self::new();
        let mut open_depths: Vec<usize> = Vec::new();
        for (line, next_level) in lines.into_iter().zip(next_levels) {
            match line {
                IndentedLine::Blank => outline.lead.push_blank_line(),
                IndentedLine::Item { depth, level, node } => {
                    open_depths.truncate(level);
                    open_depths.push(depth);
                    outline.push(level, node);
                }
                IndentedLine::Comment { depth, text } => {
                    let parent = open_depths.iter().rposition(|&open| open < depth);
                    let level = parent.map_or(0, |parent| parent + 1);
                    if level > next_level && !outline.lead.has_comment() {
                        open_depths.truncate(level);
                        outline.lead.push_comment(&(indent.repeat(level) + text));
                        let comments = std::mem::take(&mut outline.lead);
                        outline.push_postscript(level - 1, comments);
                    } else {
                        let indent = indent.repeat(level.min(next_level));
                        outline.lead.push_comment(&(indent + text));
                    }
                }
            }
        }
        outline
    }

    pub(in crate::syntax) fn push(&mut self, level: usize, node: Node<'a, K>) {
        self.close(level);
        self.open.push(Item {
            lead: std::mem::take(&mut self.lead),
            content: node,
        });
    }

    /// Ends the last line at the margin, with the comments that touch it and have a blank line below.
    pub(in crate::syntax) fn end_paragraph(&mut self) {
        if !self.open.is_empty() {
            let comments = self.lead.take_postscript();
            self.push_postscript(0, comments);
        }
    }

    /// Keeps the last line, and those that it belongs to, the last among their siblings.
    pub(in crate::syntax) fn fix_last_lines(&mut self) {
        for item in &mut self.open {
            item.content.key = None;
        }
        // A comment may have closed some of them.
        let mut last = self.open.last_mut();
        while let Some(item) = last {
            item.content.key = None;
            last = item.content.children.last_mut();
        }
    }

    fn push_postscript(&mut self, level: usize, comments: Lead) {
        self.close(level + 1);
        if let Some(item) = self.open.last_mut() {
            item.content.postscript.0.extend(comments.0);
        }
    }

    /// Leaves at most so many lines open.
    fn close(&mut self, level: usize) {
        while self.open.len() > level
            && let Some(item) = self.open.pop()
        {
            match self.open.last_mut() {
                Some(parent) => parent.content.children.push(item),
                None => self.roots.push(item),
            }
        }
    }

    /// Sorts the lines that have keys, and writes all with at most one blank line between two.
    pub(in crate::syntax) fn finish(mut self, spacing: Spacing) -> String {
        self.close(0);
        sort(&mut self.roots);
        if spacing == Spacing::Paragraphs {
            for place in 1..self.roots.len() {
                let neighbours = &self.roots[place - 1..=place];
                if neighbours.iter().any(|root| root.content.has_lines_below()) {
                    self.roots[place].lead.open_gap();
                }
            }
        }

        let mut page = Page::new(' ', 1);
        write(&self.roots, &mut page);
        self.lead.write(0, &mut page);
        page.finish()
    }
}

fn sort<K: Ord>(items: &mut [Item<Node<'_, K>>]) {
    sort_items(items, |node| node.key.is_none(), |a, b| a.key.cmp(&b.key));
    for item in items {
        sort(&mut item.content.children);
    }
}

fn write<K>(items: &[Item<Node<'_, K>>], page: &mut Page) {
    for Item { lead, content } in items {
        lead.write(0, page);
        page.start_line(0);
        page.push(&content.text);
        write(&content.children, page);
        content.postscript.write(0, page);
    }
}
