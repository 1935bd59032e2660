//! The questions that the tableau answers: are the individuals possible, and can a concept have a member?

use foldhash::HashSet;

use super::graph::{Checkpoint, Graph};
use super::node::{Kind, NodeId};
use super::reasons::{Reason, Reasons};
use super::{Outcome, Stop, Tableau};
use crate::reason::Premise;
use crate::reason::dl::axioms::{Assertion, Axiom};
use crate::reason::dl::concepts::{Concept, Individual, Shape};
use crate::reason::dl::roles::Role;
use crate::source::narrow;

#[derive(Debug)]
pub(in crate::reason::dl) enum Answer {
    Possible(Subsumers),
    /// If the tableau traces, with the premises that it used, but for those on the hierarchy of roles.
    Impossible(Vec<Premise>),
    Open,
}

/// The named classes of the member that was found. It is in no other.
#[derive(Debug, Default)]
pub(in crate::reason::dl) struct Subsumers {
    /// Every member is in these.
    pub(in crate::reason::dl) certain: Vec<Concept>,
    /// It is in these by a choice.
    pub(in crate::reason::dl) possible: Vec<Concept>,
}

impl Tableau<'_> {
    /// Builds a model of the individuals, without the `ignored` assertions. Later questions add to it.
    pub(in crate::reason::dl) fn model_individuals(
        &mut self,
        ignored: &HashSet<Premise>,
    ) -> Answer {
        self.forget_individuals();
        self.ignore(ignored);
        self.has_individuals = true;
        let start = self.add_individuals();
        let answer = match self.search(start) {
            Outcome::Model => self.found(None),
            Outcome::Conflict(conflict) => Answer::Impossible(conflict.premises),
            Outcome::Limit => Answer::Open,
        };
        if matches!(answer, Answer::Possible(_)) {
            self.base = self.graph.checkpoint();
        } else {
            self.forget_individuals();
        }
        answer
    }

    pub(in crate::reason::dl) fn ignore(&mut self, assertions: &HashSet<Premise>) {
        self.ignored.clone_from(assertions);
    }

    /// Later questions may then only be asked if no class leads to an individual.
    pub(in crate::reason::dl) fn forget_individuals(&mut self) {
        self.graph.restore(Checkpoint::default());
        self.choices.clear();
        self.base = Checkpoint::default();
        self.has_individuals = false;
        self.unchosen = None;
    }

    fn add_individuals(&mut self) -> Result<(), Stop> {
        let theory = self.theory;
        // A model has one element at least.
        for _ in 0..theory.individuals.len().max(1) {
            self.graph.add_node(Kind::Root, None);
        }
        for individual in (0..narrow(theory.individuals.len())).map(Individual) {
            let nominal = self.concepts.nominal(individual);
            self.add(NodeId(individual.0), nominal, Reason::NONE)?;
        }

        // The nodes are dormant, so none is merged before all is said.
        for (axiom, premise) in &theory.axioms {
            if let Axiom::Assertion(assertion) = axiom
                && !self.ignored.contains(premise)
            {
                let reason = self
                    .graph
                    .reasons
                    .with_premise(Reason::NONE, Some(*premise));
                self.assert(assertion, reason)?;
            }
        }
        for assertion in &theory.added_assertions {
            self.assert(assertion, Reason::NONE)?;
        }
        for node in 0..self.graph.node_count() {
            self.wake(NodeId::at(node))?;
        }
        self.propagate()
    }

    fn assert(&mut self, assertion: &Assertion, reason: Reason) -> Result<(), Stop> {
        match *assertion {
            Assertion::Member(individual, class) => self.add(NodeId(individual.0), class, reason),
            Assertion::Related(subject, role, value) => {
                self.relate(NodeId(subject.0), role, NodeId(value.0), reason)
            }
            Assertion::Different(ref members) => {
                if matches!(members[..], [a, b] if a == b) {
                    return Err(Stop::Clash(reason));
                }
                let nodes: Vec<NodeId> = members.iter().map(|member| NodeId(member.0)).collect();
                self.set_apart(&nodes, reason);
                Ok(())
            }
        }
    }

    /// Whatever has a value for the role.
    pub(in crate::reason::dl) fn subjects_of(&mut self, role: Role) -> Concept {
        self.concepts.some(role, Concept::TOP)
    }

    /// Notes that all members of a class are in a concept, which spares later tests the search.
    pub(in crate::reason::dl) fn learn(&mut self, class: Concept, above: Concept) {
        if self.learnt.len() <= class.index() {
            self.learnt.resize(class.index() + 1, Vec::new());
        }
        self.learnt[class.index()].push(above);
    }

    /// Whether something can be in all the concepts.
    pub(in crate::reason::dl) fn test(&mut self, concepts: &[Concept]) -> Answer {
        if let Some(answer) = self.test_on_base(concepts) {
            return answer;
        }
        self.test_afresh(concepts)
    }

    /// Likewise, but the choices for the individuals are made anew.
    pub(in crate::reason::dl) fn test_afresh(&mut self, concepts: &[Concept]) -> Answer {
        let is_ready = self.unchosen.is_some();
        let unchosen = self.unchosen.take();
        let unchosen = unchosen.unwrap_or_else(|| Graph::new(Reasons::new(self.is_tracing)));
        let model = std::mem::replace(&mut self.graph, unchosen);
        let (choices, base) = (std::mem::take(&mut self.choices), self.base);
        let had_individuals = std::mem::replace(&mut self.has_individuals, true);
        self.base_is_model = false;

        let start = if is_ready {
            Ok(())
        } else {
            self.add_individuals()
        };
        self.unexpanded.clear();
        self.base = self.graph.checkpoint();
        let answer = match start {
            Ok(()) => self.test_on_base(concepts).unwrap_or(Answer::Open),
            Err(Stop::Clash(reason)) => {
                Answer::Impossible(self.graph.reasons.conflict(reason).0.premises)
            }
            Err(Stop::Limit) => Answer::Open,
        };

        let unchosen = std::mem::replace(&mut self.graph, model);
        self.unchosen = start.ok().map(|()| unchosen);
        (self.choices, self.base) = (choices, base);
        (self.has_individuals, self.base_is_model) = (had_individuals, true);
        answer
    }

    /// `None` if the test fails for a choice that the base has made.
    fn test_on_base(&mut self, concepts: &[Concept]) -> Option<Answer> {
        let floor = self.choices.len();
        let subject = self.graph.add_node(Kind::Root, None);
        let mut concepts = concepts.iter();
        let start = concepts.try_for_each(|&concept| self.add(subject, concept, Reason::NONE));
        let start = start.and_then(|()| self.wake(subject));

        let answer = match self.search(start) {
            Outcome::Model => Some(self.found(Some(subject))),
            Outcome::Conflict(conflict) if conflict.levels.is_empty() => {
                Some(Answer::Impossible(conflict.premises))
            }
            Outcome::Conflict(_) => None,
            Outcome::Limit => Some(Answer::Open),
        };
        self.choices.truncate(floor);
        self.graph.restore(self.base);
        answer
    }

    fn found(&mut self, subject: Option<NodeId>) -> Answer {
        if !self.is_tracing && self.remember_models().is_err() {
            return Answer::Open;
        }
        let mut subsumers = Subsumers::default();
        if let Some(subject) = subject {
            let (node, merged) = self.survivor(subject);
            let reasons = &self.graph.reasons;
            for fact in &self.graph[node].facts {
                if let Shape::Class(_) = self.concepts[fact.concept] {
                    if reasons.is_certain(fact.reason) && reasons.is_certain(merged) {
                        subsumers.certain.push(fact.concept);
                    } else {
                        subsumers.possible.push(fact.concept);
                    }
                }
            }
        }
        Answer::Possible(subsumers)
    }
}
