//! Regular languages over Unicode: their complement and intersection, and their words by length.

use std::hash::Hash;
use std::ops::Range;
use std::sync::{Arc, LazyLock, OnceLock};

use foldhash::{HashMap, HashMapExt};

use super::{MANY, total};
use crate::limits::{AUTOMATON_EDGES, AUTOMATON_STATES, LISTED_TEXT_CHARS};

/// The end of a range of lengths that has none.
pub(super) const UNBOUNDED: u128 = u128::MAX;
/// For how many lengths the words are counted in the search for a cycle, and the steps that this may take.
const CENSUS_LENGTHS: usize = 4 * AUTOMATON_STATES;
const CENSUS_STEPS: usize = 100_000_000;

/// The characters from `first` to `last` lead to `target`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Edge<S = usize> {
    pub(super) first: char,
    pub(super) last: char,
    pub(super) target: S,
}

#[derive(Debug)]
pub(super) struct State<S = usize> {
    pub(super) accepts: bool,
    /// In order. Each character is on one.
    pub(super) edges: Vec<Edge<S>>,
}

/// Deterministic. It starts in the first state, and reaches every other.
#[derive(Debug)]
struct Automaton {
    states: Vec<State>,
    /// For each state, whether infinitely many words end in it.
    is_after_cycle: Vec<bool>,
    census: OnceLock<Census>,
}

#[derive(Clone, Debug)]
pub(super) struct Language {
    automaton: Arc<Automaton>,
    /// Whether the words are those that the automaton accepts, or the others.
    accepted: bool,
}

/// The same automaton, not just the same words.
impl PartialEq for Language {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.automaton, &other.automaton) && self.accepted == other.accepted
    }
}

impl Language {
    pub(super) fn all() -> Self {
        static ALL: LazyLock<Language> = LazyLock::new(|| {
            let edges = vec![Edge {
                first: char::MIN,
                last: char::MAX,
                target: 0,
            }];
            Language::of_states(vec![State {
                accepts: true,
                edges,
            }])
        });
        ALL.clone()
    }

    /// Builds the states that `start` leads to. `None` past the limits.
    pub(super) fn explore<S: Copy + Eq + Hash>(
        start: S,
        mut expand: impl FnMut(S) -> Option<State<S>>,
    ) -> Option<Self> {
        let mut found = vec![start];
        let mut numbers = HashMap::new();
        numbers.insert(start, 0);
        let mut states = Vec::new();
        let mut edge_count = 0;
        while let Some(&next) = found.get(states.len()) {
            let state = expand(next)?;
            let mut edges: Vec<Edge> = Vec::new();
            for Edge {
                first,
                last,
                target,
            } in state.edges
            {
                let target = *numbers.entry(target).or_insert_with(|| {
                    found.push(target);
                    found.len() - 1
                });
                match edges.last_mut() {
                    Some(before) if before.target == target => before.last = last,
                    _ => edges.push(Edge {
                        first,
                        last,
                        target,
                    }),
                }
            }

            edge_count += edges.len();
            if found.len() > AUTOMATON_STATES || edge_count > AUTOMATON_EDGES {
                return None;
            }
            states.push(State {
                accepts: state.accepts,
                edges,
            });
        }

        Some(match states.iter().filter(|state| state.accepts).count() {
            0 => Self::all().complement(),
            accepting if accepting == states.len() => Self::all(),
            _ => Self::of_states(states),
        })
    }

    fn of_states(states: Vec<State>) -> Self {
        let automaton = Automaton {
            is_after_cycle: after_cycles(&states),
            states,
            census: OnceLock::new(),
        };
        Self {
            automaton: Arc::new(automaton),
            accepted: true,
        }
    }

    pub(super) fn complement(&self) -> Self {
        Self {
            automaton: self.automaton.clone(),
            accepted: !self.accepted,
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.is_trivial() && !self.accepted
    }

    /// Whether it has all words or none.
    fn is_trivial(&self) -> bool {
        self.automaton.states.len() == 1
    }

    fn ends_in(&self, state: usize) -> bool {
        self.automaton.states[state].accepts == self.accepted
    }

    pub(super) fn intersection(&self, other: &Self) -> Option<Self> {
        if self == other || self.is_empty() || (other.is_trivial() && other.accepted) {
            return Some(self.clone());
        } else if self.is_trivial() || other.is_empty() {
            return Some(other.clone());
        }

        Self::explore((0, 0), |(a, b)| {
            let mut left = self.automaton.states[a].edges.iter().peekable();
            let mut right = other.automaton.states[b].edges.iter().peekable();
            let mut edges = Vec::new();
            while let (Some(x), Some(y)) = (left.peek(), right.peek()) {
                let last = x.last.min(y.last);
                edges.push(Edge {
                    first: x.first.max(y.first),
                    last,
                    target: (x.target, y.target),
                });
                left.next_if(|edge| edge.last == last);
                right.next_if(|edge| edge.last == last);
            }
            Some(State {
                accepts: self.ends_in(a) && other.ends_in(b),
                edges,
            })
        })
    }

    pub(super) fn contains(&self, text: &str) -> bool {
        if self.is_trivial() {
            return self.accepted;
        }
        let mut state = 0;
        for c in text.chars() {
            let edges = &self.automaton.states[state].edges;
            state = edges[edges.partition_point(|edge| edge.last < c)].target;
        }
        self.ends_in(state)
    }

    fn is_infinite(&self) -> bool {
        let mut states = self.automaton.is_after_cycle.iter().enumerate();
        states.any(|(state, &is_after_cycle)| is_after_cycle && self.ends_in(state))
    }

    /// Those of the lengths at which a word may be.
    fn possible(&self, lengths: Range<u128>) -> Range<u128> {
        let longest = if self.is_infinite() {
            // By then the counts have run through their cycle, if they have one that is known.
            lengths.start.saturating_add(2 * CENSUS_LENGTHS as u128)
        } else {
            self.automaton.states.len() as u128
        };
        lengths.start..lengths.end.min(longest)
    }

    /// How many words have one of the lengths. `None` if that is too costly to tell, or if they are
    /// few and yet too long to list.
    pub(super) fn count(&self, lengths: Range<u128>) -> Option<u64> {
        if self.is_empty() {
            return Some(0);
        } else if lengths.end == UNBOUNDED && self.is_infinite() {
            return Some(MANY);
        }
        let mut count = 0;
        for length in self.possible(lengths) {
            let words = self.count_at(length)?;
            count = total([count, words]);
            if count == MANY {
                break;
            } else if words > 0 && length > LISTED_TEXT_CHARS as u128 {
                return None;
            }
        }
        Some(count)
    }

    fn count_at(&self, length: u128) -> Option<u64> {
        let Automaton { states, census, .. } = &*self.automaton;
        let census = census.get_or_init(|| Census::take(states));
        Some(census.at(length)?[usize::from(self.accepted)])
    }

    /// The words that `count` counts, which must be fewer than [`MANY`].
    pub(super) fn list(&self, lengths: Range<u128>) -> Vec<Arc<str>> {
        let states = &self.automaton.states;
        let mut words = Vec::new();
        // For each number of characters, the states from which just so many end a word.
        let mut can_end: Vec<Vec<bool>> =
            vec![(0..states.len()).map(|it| self.ends_in(it)).collect()];
        for length in self.possible(lengths) {
            if self.count_at(length).unwrap_or(0) == 0 {
                continue;
            }
            while can_end.len() as u128 <= length {
                let shorter = &can_end[can_end.len() - 1];
                let leads_on = |state: &State| state.edges.iter().any(|edge| shorter[edge.target]);
                can_end.push(states.iter().map(leads_on).collect());
            }
            spell(states, &can_end, &mut words);
        }
        words
    }
}

/// Adds the words of the greatest length that `can_end` covers.
fn spell(states: &[State], can_end: &[Vec<bool>], words: &mut Vec<Arc<str>>) {
    let length = can_end.len() - 1;
    let mut word = Vec::new();
    let mut choices = Vec::new();
    let mut state = 0;
    loop {
        if word.len() == length {
            words.push(word.iter().collect::<String>().into());
        } else {
            let viable = &can_end[length - word.len() - 1];
            for edge in states[state]
                .edges
                .iter()
                .filter(|edge| viable[edge.target])
            {
                choices.extend((edge.first..=edge.last).map(|c| (word.len(), c, edge.target)));
            }
        }

        let Some((position, c, target)) = choices.pop() else {
            return;
        };
        word.truncate(position);
        word.push(c);
        state = target;
    }
}

/// The states that are left when those with no edge into them are taken away, again and again.
fn after_cycles(states: &[State]) -> Vec<bool> {
    let mut incoming = vec![0_usize; states.len()];
    for edge in states.iter().flat_map(|state| &state.edges) {
        incoming[edge.target] += 1;
    }
    let mut free: Vec<usize> = (0..states.len()).filter(|&it| incoming[it] == 0).collect();
    while let Some(state) = free.pop() {
        for edge in &states[state].edges {
            incoming[edge.target] -= 1;
            if incoming[edge.target] == 0 {
                free.push(edge.target);
            }
        }
    }
    incoming.into_iter().map(|edges| edges > 0).collect()
}

/// How many words of each length an automaton rejects and accepts. Counts stop at [`MANY`], so most
/// soon repeat.
#[derive(Debug)]
struct Census {
    by_length: Vec<[u64; 2]>,
    /// The length from which the counts repeat, if they were seen to.
    cycle_start: Option<usize>,
}

impl Census {
    fn take(states: &[State]) -> Self {
        let widths: Vec<_> = states.iter().map(widths).collect();
        let mut by_length = Vec::new();
        let mut words = vec![0; states.len()];
        words[0] = 1;
        // Brent's search for a cycle: each row is compared with that at the last power of two.
        let (mut earlier, mut earlier_length) = (Vec::new(), 0);
        let mut steps = 0;
        while by_length.len() < CENSUS_LENGTHS && steps < CENSUS_STEPS {
            if words == earlier {
                return Self {
                    by_length,
                    cycle_start: Some(earlier_length),
                };
            } else if by_length.len().is_power_of_two() {
                earlier.clone_from(&words);
                earlier_length = by_length.len();
            }

            let mut counts = [0; 2];
            let mut longer = vec![0; states.len()];
            for (state, &count) in words.iter().enumerate().filter(|(_, count)| **count > 0) {
                let outcome = usize::from(states[state].accepts);
                counts[outcome] = total([counts[outcome], count]);
                for &(target, width) in &widths[state] {
                    longer[target] = total([longer[target], count.saturating_mul(width)]);
                }
                steps += widths[state].len();
            }
            by_length.push(counts);
            words = longer;
        }
        Self {
            by_length,
            cycle_start: None,
        }
    }

    fn at(&self, length: u128) -> Option<[u64; 2]> {
        let known = self.by_length.len() as u128;
        let mut index = length;
        if length >= known {
            let start = self.cycle_start? as u128;
            index = start + (length - start) % (known - start);
        }
        Some(self.by_length[usize::try_from(index).ok()?])
    }
}

/// Each state that follows this one, with the number of characters that lead there.
fn widths(state: &State) -> Vec<(usize, u64)> {
    let mut widths = HashMap::new();
    for edge in &state.edges {
        let (width, _) = (edge.first..=edge.last).size_hint();
        *widths.entry(edge.target).or_default() += width as u64;
    }
    widths.into_iter().collect()
}
