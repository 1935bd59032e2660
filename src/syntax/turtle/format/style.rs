//! Finds the habits that most of a file has, among those that are common.

/// The first is for a file with no majority, and an earlier one wins a tie.
const STEPS: [&str; 5] = ["    ", "  ", "\t", "   ", "        "];

#[derive(Clone, Copy)]
pub(super) struct Style {
    /// One level of indentation.
    pub(super) step: &'static str,
    /// Whether later predicates, objects and members stand right below the first, as Protégé has it.
    pub(super) is_aligned: bool,
    pub(super) comma: &'static str,
}

/// How many lines agree with each habit.
#[derive(Default)]
pub(super) struct Votes {
    predicates: usize,
    steps: [usize; STEPS.len()],
    aligned: usize,
    spaced_commas: usize,
    tight_commas: usize,
}

impl Votes {
    /// `indent` is what a predicate has beyond its subject's. `first_column` is where the first
    /// predicate would stand, if that is on the subject's line.
    pub(super) fn count_predicate(&mut self, indent: &str, first_column: Option<usize>) {
        self.predicates += 1;
        if let Some(place) = STEPS.iter().position(|&step| step == indent) {
            self.steps[place] += 1;
        }
        let is_aligned = match first_column {
            Some(first) => (first..=first + 1).contains(&indent.len()) && !indent.contains('\t'),
            None => indent == STEPS[0],
        };
        if is_aligned {
            self.aligned += 1;
        }
    }

    pub(super) fn count_comma(&mut self, is_after_space: bool) {
        if is_after_space {
            self.spaced_commas += 1;
        } else {
            self.tight_commas += 1;
        }
    }

    pub(super) fn style(&self) -> Style {
        let most = self.steps.into_iter().max().unwrap_or(0);
        let is_aligned = self.aligned > most && 2 * self.aligned > self.predicates;
        let step = match self.steps.iter().position(|&votes| votes == most) {
            Some(place) if !is_aligned && 2 * most > self.predicates => STEPS[place],
            _ => STEPS[0],
        };
        let is_tight = self.tight_commas > self.spaced_commas;
        Style {
            step,
            is_aligned,
            comma: if is_tight { "," } else { " ," },
        }
    }
}
