//! Which comments belong to what, and how sorting moves them.
//!
//! A comment right above an item describes it, and moves with it. One with a blank line below is a
//! heading: it stays, and nothing is sorted past it.

use std::cmp::Ordering;

use super::Page;

/// The comments and blank lines above something. A blank line is an empty string.
#[derive(Debug, Default)]
pub(in crate::syntax) struct Lead(pub(in crate::syntax) Vec<String>);

impl Lead {
    pub(in crate::syntax) fn push_blank_line(&mut self) {
        self.0.push(String::new());
    }

    pub(in crate::syntax) fn push_comment(&mut self, comment: &str) {
        self.0.push(comment.into());
    }

    pub(in crate::syntax) fn has_comment(&self) -> bool {
        self.0.iter().any(|line| !line.is_empty())
    }

    /// How many blank lines it starts with.
    pub(in crate::syntax) fn gap(&self) -> usize {
        self.0.iter().take_while(|line| line.is_empty()).count()
    }

    /// Makes it start with a blank line.
    pub(in crate::syntax) fn open_gap(&mut self) {
        if self.gap() == 0 {
            self.0.insert(0, String::new());
        }
    }

    pub(in crate::syntax) fn close_gap(&mut self) {
        self.0.drain(..self.gap());
    }

    /// The number of lines up to the last blank one.
    pub(in crate::syntax) fn heading_length(&self) -> usize {
        let last_blank = self.0.iter().rposition(String::is_empty);
        last_blank.map_or(0, |place| place + 1)
    }

    pub(in crate::syntax) fn has_heading(&self) -> bool {
        self.heading_length() > self.gap()
    }

    /// Takes the comments that touch what is above and not what is below, such as a last statement
    /// that was commented out.
    pub(in crate::syntax) fn take_postscript(&mut self) -> Self {
        let first_blank = self.0.iter().position(String::is_empty);
        Self(self.0.drain(..first_blank.unwrap_or(0)).collect())
    }

    pub(in crate::syntax) fn write(&self, indent: usize, page: &mut Page) {
        for line in &self.0 {
            if line.is_empty() {
                page.blank_line();
            } else {
                page.start_line(indent);
                page.push(line);
            }
        }
    }
}

/// Something that sorting can move, with the lines above it.
#[derive(Debug)]
pub(in crate::syntax) struct Item<T> {
    pub(in crate::syntax) lead: Lead,
    pub(in crate::syntax) content: T,
}

/// Sorts each run of items between headings and fixed items. Equal items keep their order.
pub(in crate::syntax) fn sort_items<T>(
    items: &mut [Item<T>],
    is_fixed: impl Fn(&T) -> bool,
    compare: impl Fn(&T, &T) -> Ordering,
) {
    let are_in_one_run = |above: &Item<T>, below: &Item<T>| {
        !is_fixed(&above.content) && !is_fixed(&below.content) && !below.lead.has_heading()
    };
    for run in items.chunk_by_mut(are_in_one_run) {
        if run.is_sorted_by(|a, b| compare(&a.content, &b.content).is_le()) {
            continue;
        }

        // Blank lines that grouped the items mean nothing in the new order, so all get the least gap.
        let mut gap = usize::MAX;
        for Item { lead, .. } in &mut run[1..] {
            gap = gap.min(lead.gap());
            lead.close_gap();
        }
        let first = &mut run[0].lead;
        let heading: Vec<String> = first.0.drain(..first.heading_length()).collect();

        run.sort_by(|a, b| compare(&a.content, &b.content));

        run[0].lead.0.splice(..0, heading);
        for Item { lead, .. } in &mut run[1..] {
            lead.0.splice(..0, vec![String::new(); gap]);
        }
    }
}
