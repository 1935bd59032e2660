//! The tableau for SROIQ(D): it tries to build a model, and a claim follows if none can be built.
//!
//! It works depth first on the node at the top of an agenda, so that a choice and the clash that
//! undoes it are close in time. Nothing here recurses on the graph.

mod blocking;
mod choices;
mod counting;
mod graph;
mod keys;
mod node;
mod propagate;
mod questions;
mod reasons;
mod reuse;
mod values;

use std::collections::VecDeque;
use std::rc::Rc;

use foldhash::{HashMap, HashSet};

pub(super) use self::questions::{Answer, Subsumers};

use self::choices::Choice;
use self::graph::{Checkpoint, Graph};
use self::node::{Kind, NodeId};
use self::reasons::{Conflict, Reason, Reasons};
use self::reuse::Models;
use self::values::Sets;
use super::absorb::Conclusion;
use super::automata::Automata;
use super::concepts::{Concept, Concepts};
use super::theory::Theory;
use crate::reason::Premise;

/// The words of memory that a graph may take, besides those of the next limit: half a gigabyte.
const MOST_WEIGHT: usize = 64 << 20;
const MOST_WEIGHT_PER_AXIOM: usize = 256;

#[derive(Clone, Copy, Debug)]
enum Stop {
    Clash(Reason),
    /// Of steps, or of memory.
    Limit,
}

/// Whether a rule changed the graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Progress {
    Made,
    None,
}

/// How a search ended.
#[derive(Debug)]
enum Outcome {
    Model,
    /// It has levels only if it rests on choices from before the search.
    Conflict(Conflict),
    Limit,
}

pub(super) struct Tableau<'t> {
    theory: &'t Theory,
    /// Those of the theory, and those that the search has made.
    concepts: Concepts,
    automata: Automata<'t>,
    /// By role, what an edge of it says of its end.
    ranges: Vec<Option<Rc<[Conclusion]>>>,
    sets: Sets,
    is_tracing: bool,

    graph: Graph,
    choices: Vec<Choice>,
    /// The facts to which the rules have not been applied, by node and place.
    unexpanded: VecDeque<(NodeId, u32)>,
    /// What was there before the current test.
    base: Checkpoint,
    /// Whether that is complete, and not only what follows of the individuals without a choice.
    base_is_model: bool,
    has_individuals: bool,
    /// The assertions that are left out.
    ignored: HashSet<Premise>,
    /// A second graph, of the individuals before any choice, for a test that their model does not suit.
    unchosen: Option<Graph>,

    models: Models,
    /// The starts whose known models have failed in this test.
    refused: HashSet<u64>,
    /// By class, what tests have shown it to be below.
    learnt: Vec<Vec<Concept>>,
    /// How often each disjunct has been tried in vain.
    failures: HashMap<Concept, u32>,

    steps: u64,
    step_limit: u64,
}

impl<'t> Tableau<'t> {
    pub(super) fn new(theory: &'t Theory) -> Self {
        Self {
            theory,
            concepts: theory.concepts.clone(),
            automata: Automata::new(&theory.roles),
            ranges: vec![None; theory.roles.len()],
            sets: Sets::new(),
            is_tracing: false,
            graph: Graph::new(Reasons::new(false)),
            choices: Vec::new(),
            unexpanded: VecDeque::new(),
            base: Checkpoint::default(),
            base_is_model: true,
            has_individuals: false,
            ignored: HashSet::default(),
            unchosen: None,
            models: Models::default(),
            refused: HashSet::default(),
            learnt: Vec::new(),
            failures: HashMap::default(),
            steps: 0,
            step_limit: u64::MAX,
        }
    }

    /// One that names the premises of each contradiction, and so reuses nothing between tests.
    pub(super) fn tracing(theory: &'t Theory) -> Self {
        Self {
            is_tracing: true,
            graph: Graph::new(Reasons::new(true)),
            ..Self::new(theory)
        }
    }

    /// The steps taken so far. A step is about one look at one label.
    pub(super) fn steps(&self) -> u64 {
        self.steps
    }

    /// Lets the next question take so many steps.
    pub(super) fn allow(&mut self, steps: u64) {
        self.step_limit = self.steps.saturating_add(steps);
    }

    fn spend(&mut self, steps: usize) {
        self.steps += steps as u64;
    }

    fn check_limits(&self) -> Result<(), Stop> {
        let most_weight = MOST_WEIGHT + MOST_WEIGHT_PER_AXIOM * self.theory.axioms.len();
        if self.steps > self.step_limit
            || self.graph.weight() + 4 * self.concepts.len() > most_weight
        {
            return Err(Stop::Limit);
        }
        Ok(())
    }

    fn clash(&mut self, reasons: impl IntoIterator<Item = Reason>) -> Stop {
        Stop::Clash(self.graph.reasons.all(reasons))
    }

    /// Completes the graph, to which `start` has added. It undoes no choice that is there already.
    fn search(&mut self, mut start: Result<(), Stop>) -> Outcome {
        let floor = self.choices.len();
        self.refused.clear();
        loop {
            let stop = match start.and_then(|()| self.complete()) {
                Ok(()) => return Outcome::Model,
                Err(stop) => stop,
            };
            self.unexpanded.clear();
            let Stop::Clash(reason) = stop else {
                return Outcome::Limit;
            };

            let (conflict, steps) = self.graph.reasons.conflict(reason);
            self.spend(steps);
            if conflict
                .levels
                .last()
                .is_none_or(|&level| level as usize <= floor)
            {
                return Outcome::Conflict(conflict);
            }
            start = self.backjump(conflict);
        }
    }

    /// Applies the rules until none is left to apply, or one fails.
    fn complete(&mut self) -> Result<(), Stop> {
        loop {
            self.propagate()?;
            self.spend(1);
            self.check_limits()?;
            let Some(id) = self.graph.next() else {
                if self.check_blocking()? == Progress::None && self.apply_keys()? == Progress::None
                {
                    return Ok(());
                }
                continue;
            };

            let node = &self.graph[id];
            if !node.is_alive() || node.is_finished() {
                self.graph.drop_next();
            } else if self.examine(id)? == Progress::None {
                let size = self.graph[id].size();
                self.graph
                    .update(id, |status| status.finished_at = Some(size));
            }
        }
    }

    /// Applies the first rule that applies to a node.
    fn examine(&mut self, node: NodeId) -> Result<Progress, Stop> {
        if self.has_blocked_ancestor(node) {
            self.graph.update(node, |status| status.blocker = None);
            self.wait(node);
            return Ok(Progress::None);
        }
        if !self.graph[node].is_awake() {
            return self.reuse_or_expand(node);
        }

        if self.enforce_at_mosts(node)? == Progress::Made
            || self.settle_disjunction(node)? == Progress::Made
        {
            return Ok(Progress::Made);
        }
        if self.graph[node].status.kind == Kind::Successor {
            if self.schedule_changed_parent(node) == Progress::Made {
                return Ok(Progress::Made);
            }
            if self.block(node) {
                return Ok(Progress::None);
            }
            self.list_as_twin(node);
        }
        if self.generate(node)? == Progress::Made {
            return Ok(Progress::Made);
        }
        self.settle_values(node)
    }
}
