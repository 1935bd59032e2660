//! Follows `only` along chains of properties, after Horrocks, Kutz and Sattler, "The Even More
//! Irresistible SROIQ".
//!
//! They build an automaton for each role, which may be exponentially large. Here the automaton is
//! deterministic, and a state is made only when a path in some model reaches it. A state is the
//! set of all the ways in which the path may go on.

use foldhash::{HashMap, HashSet};

use super::roles::{Role, Roles};
use crate::source::narrow;

/// The first states are the starts of the roles.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct State(u32);

impl State {
    pub(super) fn start(role: Role) -> Self {
        Self(narrow(role.index()))
    }

    fn index(self) -> usize {
        self.0 as usize
    }
}

/// Where an edge leads from a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Transition {
    None,
    /// The path is whole, and cannot go on.
    End,
    To(State),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Goal {
    /// A path that implies the role.
    Path(Role),
    /// Whatever may follow such a path and still imply the role, or nothing.
    Extension(Role),
}

/// A list of goals to be met in turn, by its place in `Automata::plans`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Plan(u32);

impl Plan {
    const DONE: Self = Self(u32::MAX);
}

#[derive(Debug)]
pub(super) struct Automata<'t> {
    roles: &'t Roles,
    /// The first goal of each plan, and the rest of it.
    plans: Vec<(Goal, Plan)>,
    plan_ids: HashMap<(Goal, Plan), Plan>,
    /// The plans of each state that is no start, and whether one of them may end here.
    states: Vec<(Vec<Plan>, bool)>,
    state_ids: HashMap<Vec<Plan>, State>,
    transitions: HashMap<(State, Role), Transition>,
    started_by: Vec<Option<Vec<Role>>>,
    /// The plans that have been looked at since this was last reset.
    pub(super) steps: u64,
}

impl<'t> Automata<'t> {
    /// The plans that one transition may look at. It stops there, and has used up any budget.
    pub(super) const MOST_STEPS: u64 = 4_000_000;

    pub(super) fn new(roles: &'t Roles) -> Self {
        Self {
            roles,
            plans: Vec::new(),
            plan_ids: HashMap::default(),
            states: Vec::new(),
            state_ids: HashMap::default(),
            transitions: HashMap::default(),
            started_by: vec![None; roles.len()],
            steps: 0,
        }
    }

    /// Whether the path that led to this state implies the role.
    pub(super) fn accepts(&self, state: State) -> bool {
        match state.index().checked_sub(self.roles.len()) {
            Some(later) => self.states[later].1,
            None => false,
        }
    }

    /// The roles that a path which starts with an edge of this role may imply, in order.
    pub(super) fn started_by(&mut self, edge: Role) -> &[Role] {
        self.started_by[edge.index()].get_or_insert_with(|| self.roles.started_by(edge))
    }

    /// `None` if the transition is too large to work out.
    pub(super) fn step(&mut self, state: State, edge: Role) -> Option<Transition> {
        let start = Role::at(state.index());
        let is_start = state.index() < self.roles.len();
        if is_start && !self.roles.is_composite(start) {
            return Some(if self.roles.implies(edge, start) {
                Transition::End
            } else {
                Transition::None
            });
        }
        if let Some(&known) = self.transitions.get(&(state, edge)) {
            return Some(known);
        }

        let plans = if is_start {
            vec![self.plan(Goal::Path(start), Plan::DONE)]
        } else {
            self.states[state.index() - self.roles.len()].0.clone()
        };
        let plans = self.after_edge(plans, edge)?;
        let transition = match plans[..] {
            [] => Transition::None,
            [Plan::DONE] => Transition::End,
            _ => Transition::To(self.state(plans)),
        };
        self.transitions.insert((state, edge), transition);
        Some(transition)
    }

    /// What is left of each of the plans whose first edge can be this one.
    fn after_edge(&mut self, mut pending: Vec<Plan>, edge: Role) -> Option<Vec<Plan>> {
        let roles = self.roles;
        let mut seen = HashSet::default();
        let mut left = Vec::new();
        while let Some(plan) = pending.pop() {
            if plan == Plan::DONE || !seen.insert(plan) {
                continue;
            }
            self.steps += 1;
            if self.steps > Self::MOST_STEPS {
                return None;
            }

            match self.plans[plan.0 as usize] {
                (Goal::Path(role), rest) => {
                    if self.started_by(edge).binary_search(&role).is_err() {
                        continue;
                    }
                    let chains = roles.chains(role);
                    let after = if chains.is_transitive || !chains.after.is_empty() {
                        self.plan(Goal::Extension(roles.representative(role)), rest)
                    } else {
                        rest
                    };
                    if roles.implies(edge, role) {
                        left.push(after);
                    }
                    for links in &chains.whole {
                        pending.push(self.paths(links, after));
                    }
                    for links in &chains.before {
                        pending.push(self.paths(links, plan));
                    }
                }
                (Goal::Extension(role), rest) => {
                    pending.push(rest);
                    let chains = roles.chains(role);
                    if chains.is_transitive {
                        pending.push(self.plan(Goal::Path(role), rest));
                    }
                    for links in &chains.after {
                        pending.push(self.paths(links, plan));
                    }
                }
            }
        }
        left.sort_unstable();
        left.dedup();
        Some(left)
    }

    fn paths(&mut self, links: &[Role], mut rest: Plan) -> Plan {
        for &link in links.iter().rev() {
            rest = self.plan(Goal::Path(link), rest);
        }
        rest
    }

    fn plan(&mut self, goal: Goal, rest: Plan) -> Plan {
        *self.plan_ids.entry((goal, rest)).or_insert_with(|| {
            self.plans.push((goal, rest));
            Plan(narrow(self.plans.len() - 1))
        })
    }

    fn state(&mut self, plans: Vec<Plan>) -> State {
        if let Some(&known) = self.state_ids.get(&plans) {
            return known;
        }
        let state = State(narrow(self.roles.len() + self.states.len()));
        let accepts = plans.iter().any(|&plan| self.may_end(plan));
        self.state_ids.insert(plans.clone(), state);
        self.states.push((plans, accepts));
        state
    }

    fn may_end(&self, mut plan: Plan) -> bool {
        while plan != Plan::DONE {
            match self.plans[plan.0 as usize] {
                (Goal::Path(_), _) => return false,
                (Goal::Extension(_), rest) => plan = rest,
            }
        }
        true
    }
}
