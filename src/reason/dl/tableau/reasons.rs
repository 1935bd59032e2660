//! What each fact rests on: the choices, for backjumping, and on request the premises, for proofs.

use foldhash::HashSet;

use crate::reason::Premise;
use crate::source::narrow;

/// A place in the trail, which orders all that has happened to the graph.
pub(super) type Time = u32;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Reason(u32);

impl Reason {
    pub(super) const NONE: Self = Self(0);
}

#[derive(Clone, Copy, Debug)]
enum Part {
    /// The choice of the entry's own level; at level 0, a choice whose other options all failed.
    Choice,
    Premise(Premise),
    Both(Reason, Reason),
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    part: Part,
    /// The latest choice in it that is still open, counted from 1.
    level: u32,
    /// When the latest choice in it was made, open or not.
    time: Time,
}

/// All that a clash rests on.
#[derive(Clone, Debug, Default)]
pub(super) struct Conflict {
    /// In order.
    pub(super) levels: Vec<u32>,
    pub(super) premises: Vec<Premise>,
}

/// Joining two reasons takes one entry. Only a clash pays for walking them.
#[derive(Debug)]
pub(super) struct Reasons {
    entries: Vec<Entry>,
    traces_premises: bool,
}

impl Reasons {
    pub(super) fn new(traces_premises: bool) -> Self {
        let none = Entry {
            part: Part::Choice,
            level: 0,
            time: 0,
        };
        Self {
            entries: vec![none],
            traces_premises,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn truncate(&mut self, len: usize) {
        // The first entry is `NONE`.
        self.entries.truncate(len.max(1));
    }

    fn entry(&self, reason: Reason) -> Entry {
        self.entries[reason.0 as usize]
    }

    fn push(&mut self, part: Part, level: u32, time: Time) -> Reason {
        self.entries.push(Entry { part, level, time });
        Reason(narrow(self.entries.len() - 1))
    }

    /// Whether it rests on no open choice.
    pub(super) fn is_certain(&self, reason: Reason) -> bool {
        self.entry(reason).level == 0
    }

    /// Whether it rests on a choice, open or not, that was made after `time`.
    pub(super) fn has_choice_after(&self, reason: Reason, time: Time) -> bool {
        self.entry(reason).time > time
    }

    pub(super) fn choice(&mut self, level: u32, time: Time) -> Reason {
        self.push(Part::Choice, level, time)
    }

    pub(super) fn both(&mut self, a: Reason, b: Reason) -> Reason {
        if a == Reason::NONE || a == b {
            return b;
        }
        if b == Reason::NONE {
            return a;
        }
        let (one, other) = (self.entry(a), self.entry(b));
        if !self.traces_premises {
            if one.level == 0 && one.time <= other.time {
                return b;
            }
            if other.level == 0 && other.time <= one.time {
                return a;
            }
        }
        self.push(
            Part::Both(a, b),
            one.level.max(other.level),
            one.time.max(other.time),
        )
    }

    pub(super) fn all(&mut self, reasons: impl IntoIterator<Item = Reason>) -> Reason {
        let reasons = reasons.into_iter();
        reasons.fold(Reason::NONE, |all, reason| self.both(all, reason))
    }

    pub(super) fn with_premise(&mut self, reason: Reason, premise: Option<Premise>) -> Reason {
        match premise {
            Some(premise) if self.traces_premises => {
                let stated = self.push(Part::Premise(premise), 0, 0);
                self.both(reason, stated)
            }
            _ => reason,
        }
    }

    /// The reason for the next option of a choice made at `time`, when the one before it met `conflict`.
    pub(super) fn after_failure(&mut self, conflict: &Conflict, time: Time) -> Reason {
        let mut reason = self.choice(0, time);
        for &level in &conflict.levels {
            let choice = self.choice(level, time);
            reason = self.both(reason, choice);
        }
        for &premise in &conflict.premises {
            reason = self.with_premise(reason, Some(premise));
        }
        reason
    }

    /// Also returns the steps that this took.
    pub(super) fn conflict(&self, reason: Reason) -> (Conflict, usize) {
        let mut found = Conflict::default();
        let mut seen = HashSet::default();
        let mut pending = vec![reason];
        while let Some(reason) = pending.pop() {
            let Entry { part, level, .. } = self.entry(reason);
            if (level == 0 && !self.traces_premises) || !seen.insert(reason) {
                continue;
            }
            match part {
                Part::Choice if level == 0 => {}
                Part::Choice => found.levels.push(level),
                Part::Premise(premise) => found.premises.push(premise),
                Part::Both(a, b) => pending.extend([a, b]),
            }
        }
        found.levels.sort_unstable();
        found.levels.dedup();
        found.premises.sort_unstable();
        found.premises.dedup();
        (found, seen.len())
    }
}
