//! The choices of the search, and the jump back to the latest one that a clash rests on.

use smallvec::SmallVec;

use super::graph::Checkpoint;
use super::node::{Fact, Kind, NodeId};
use super::reasons::{Conflict, Reason};
use super::{Progress, Stop, Tableau};
use crate::reason::dl::concepts::{Concept, Shape};
use crate::source::narrow;

#[derive(Clone, Debug)]
pub(super) enum Options {
    /// One of these holds at the node, for this reason. The next to try is the last.
    Disjuncts(NodeId, SmallVec<[Concept; 4]>, Reason),
    SameOrDifferent(NodeId, NodeId),
    /// Either the parent of a dormant node takes on what a known model demands of it, or the node is
    /// expanded after all.
    ReuseOrExpand {
        node: NodeId,
        key: u64,
        demands: Vec<Concept>,
    },
}

#[derive(Debug)]
pub(super) struct Choice {
    before: Checkpoint,
    options: Options,
}

impl Tableau<'_> {
    /// Settles the next disjunction of a node that is open.
    pub(super) fn settle_disjunction(&mut self, node: NodeId) -> Result<Progress, Stop> {
        let (start, end) = (self.graph[node].status.chosen, self.graph[node].facts.len());
        for place in start as usize..end {
            let Fact {
                concept, reason, ..
            } = self.graph[node].facts[place];
            let Shape::Or(operands) = self.concepts[concept] else {
                continue;
            };
            if self.theory.rules.of(concept).is_absorbed {
                continue;
            }
            let disjuncts: SmallVec<[Concept; 4]> = self.concepts.operands(operands).into();
            self.spend(disjuncts.len());
            if disjuncts
                .iter()
                .any(|&disjunct| self.graph[node].has(disjunct))
            {
                continue;
            }
            self.graph
                .update(node, |status| status.chosen = narrow(place + 1));
            self.choose_among(node, &disjuncts, reason)?;
            return Ok(Progress::Made);
        }
        self.graph
            .update(node, |status| status.chosen = narrow(end));
        Ok(Progress::None)
    }

    pub(super) fn choose_among(
        &mut self,
        node: NodeId,
        disjuncts: &[Concept],
        mut reason: Reason,
    ) -> Result<(), Stop> {
        let mut open = SmallVec::<[Concept; 4]>::new();
        for &disjunct in disjuncts {
            match self.graph[node].reason_for(!disjunct) {
                Some(excluded) => reason = self.graph.reasons.both(reason, excluded),
                None => open.push(disjunct),
            }
        }
        match open[..] {
            [] => Err(Stop::Clash(reason)),
            [only] => self.add(node, only, reason),
            _ => {
                open.sort_by_key(|&disjunct| {
                    std::cmp::Reverse((self.cost(node, disjunct), disjunct))
                });
                self.choose(Options::Disjuncts(node, open, reason))
            }
        }
    }

    /// What has often failed comes last, and then what makes the model larger.
    fn cost(&self, node: NodeId, disjunct: Concept) -> (u32, u8) {
        let is_root = self.graph[node].status.kind == Kind::Root;
        let size = match self.concepts[disjunct] {
            Shape::Only(..) | Shape::AtMost(_) | Shape::Negation => 0,
            Shape::Or(_) => 1,
            // A class that is only chosen for the subject of a test takes another test to rule out.
            Shape::Class(_) if is_root => 5,
            Shape::And(_) => 3,
            Shape::AtLeast(_) => 4,
            _ => 2,
        };
        let failures = self.failures.get(&disjunct).copied().unwrap_or(0);
        ((failures + 1).ilog2() / 2, size)
    }

    /// Opens a choice, and takes its first option.
    pub(super) fn choose(&mut self, options: Options) -> Result<(), Stop> {
        self.spend(8);
        let before = self.graph.checkpoint();
        let reason = self
            .graph
            .reasons
            .choice(narrow(self.choices.len() + 1), before.time + 1);
        self.choices.push(Choice {
            before,
            options: options.clone(),
        });

        match options {
            Options::Disjuncts(node, open, why) => {
                let reason = self.graph.reasons.both(reason, why);
                self.add(node, open[open.len() - 1], reason)
            }
            Options::SameOrDifferent(a, b) => self.merge(a, b, reason),
            Options::ReuseOrExpand { node, demands, .. } => {
                let parent = self.graph[node].parent.unwrap_or(node);
                demands
                    .into_iter()
                    .try_for_each(|demand| self.add(parent, demand, reason))
            }
        }
    }

    /// Goes back to the last level of `conflict`, and takes the next option there.
    pub(super) fn backjump(&mut self, mut conflict: Conflict) -> Result<(), Stop> {
        let level = conflict.levels.pop().unwrap_or(0);
        self.choices.truncate(level as usize);
        let Some(Choice { before, options }) = self.choices.pop() else {
            return Err(Stop::Limit);
        };
        self.spend((self.graph.now() - before.time) as usize / 4);
        self.graph.restore(before);
        let refuted = self.graph.reasons.after_failure(&conflict, before.time + 1);

        match options {
            Options::Disjuncts(node, mut open, why) => {
                let tried = open.pop().unwrap_or(Concept::BOTTOM);
                *self.failures.entry(tried).or_default() += 1;
                // The negation of a name costs nothing, and keeps later choices from trying it again.
                if self.concepts[!tried] == Shape::Negation {
                    self.add(node, !tried, refuted)?;
                    self.propagate()?;
                }

                // The choice is now among the rest, and rests on what ruled out the first.
                let (node, merged) = self.survivor(node);
                let reason = self.graph.reasons.all([why, refuted, merged]);
                if self.graph[node].is_alive() {
                    self.choose_among(node, &open, reason)?;
                }
                Ok(())
            }
            Options::SameOrDifferent(a, b) => {
                self.set_apart(&[a, b], refuted);
                Ok(())
            }
            Options::ReuseOrExpand { node, key, .. } => {
                self.refused.insert(key);
                self.expand_successor(node)
            }
        }
    }
}
