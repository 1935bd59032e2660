//! Walks RDF lists. Any list may be cut short or run in a cycle, so nothing else follows `rdf:rest`.

use super::{Graph, TermId, vocab};

/// How a walk along a list ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ListEnd {
    Nil,
    /// The last cell has no `rdf:rest`, or several.
    Open,
    Cycle,
}

/// The cells of a list, from its head. Those of a cycle may come again before it is noticed.
pub(crate) struct Cells<'a> {
    graph: &'a Graph,
    next: Result<TermId, ListEnd>,
    count: usize,
    /// Brent's method: a cycle comes back to the cell that was marked at some power of two.
    marked: TermId,
}

impl Cells<'_> {
    /// Walks what is left of the list.
    pub(crate) fn end(mut self) -> ListEnd {
        loop {
            if let Err(end) = self.next {
                return end;
            }
            self.next();
        }
    }
}

impl Iterator for Cells<'_> {
    type Item = TermId;

    fn next(&mut self) -> Option<TermId> {
        let cell = self.next.ok()?;
        self.count += 1;
        if self.count.is_power_of_two() {
            self.marked = cell;
        }
        self.next = match self.graph.object(cell, vocab::REST) {
            None => Err(ListEnd::Open),
            Some(vocab::NIL) => Err(ListEnd::Nil),
            Some(next) if next == self.marked => Err(ListEnd::Cycle),
            Some(next) => Ok(next),
        };
        Some(cell)
    }
}

impl Graph {
    pub(crate) fn cells(&self, head: TermId) -> Cells<'_> {
        Cells {
            graph: self,
            next: if head == vocab::NIL {
                Err(ListEnd::Nil)
            } else {
                Ok(head)
            },
            count: 0,
            marked: head,
        }
    }

    /// The members of a well-formed list.
    pub(crate) fn list(&self, head: TermId) -> Option<Vec<TermId>> {
        let mut cells = self.cells(head);
        let mut members = Vec::new();
        for cell in cells.by_ref() {
            members.push(self.object(cell, vocab::FIRST)?);
        }
        (cells.end() == ListEnd::Nil).then_some(members)
    }
}
