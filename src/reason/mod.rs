//! The reasoner. `docs/reasoning.md` says what it decides.
//!
//! The saturation in `el` runs first, and answers for all that only axioms of OWL 2 EL bear on. The
//! tableau in `dl` decides the rest.

mod dl;
mod effort;
mod el;
mod gaps;
mod premise;
mod proof;

use foldhash::HashSet;

pub(crate) use self::effort::{Mode, PROGRESS};
pub(crate) use self::el::Taxonomy;
pub(crate) use self::gaps::{Gap, Omission};
pub(crate) use self::premise::is_plain_taxonomy;
pub(crate) use self::proof::{Entity, Failure, Proof};

use self::dl::{Decision, Prover, Theory};
use self::effort::Budget;
use self::el::{Additions, Isolated, Saturation};
use self::premise::Premise;
use self::proof::Claim;
use crate::edition::Inferences;
use crate::rdf::{Kinds, Ontology, Statement, TermId, vocab};

/// All that follows from some of an ontology's statements.
#[derive(Debug)]
pub(crate) struct Reasoner<'a> {
    ontology: &'a Ontology,
    mode: Mode,
    saturation: Saturation<'a>,
    /// `None` if the tableau has nothing to do.
    theory: Option<Theory>,
    decision: Decision,
    additions: Additions,
    /// What fails and is not among the saturation's failures.
    further_empty: Vec<Entity>,
}

#[derive(Debug)]
pub(crate) struct Failures {
    pub(crate) all: Vec<Failure>,
    isolated: Isolated,
}

impl<'a> Reasoner<'a> {
    pub(crate) fn new(
        ontology: &'a Ontology,
        is_evidence: impl Fn(&Statement) -> bool,
        mode: Mode,
    ) -> Self {
        let saturation = Saturation::new(ontology, Premise::all(ontology, is_evidence));
        let mut failing: HashSet<Entity> = saturation.failing().collect();
        let mut reasoner = Self {
            ontology,
            mode,
            further_empty: Vec::new(),
            saturation,
            theory: None,
            decision: Decision::default(),
            additions: Additions::default(),
        };
        // If nothing at all can exist, there is no more to say.
        if failing.contains(&Entity::Class(vocab::THING)) {
            return reasoner;
        }

        let mut empty: Vec<Entity> = reasoner.saturation.empty_properties().collect();
        empty.sort_by_key(|property| ontology.terms.text(property.term()));
        failing.extend(&empty);
        reasoner.further_empty = empty;

        let needs_tableau = mode != Mode::El && !reasoner.saturation.beyond.is_empty();
        if needs_tableau || !reasoner.further_empty.is_empty() {
            let mut premises = reasoner.saturation.premises.clone();
            Premise::sort(&mut premises, ontology);
            reasoner.theory = Theory::read(ontology, &premises);
        }
        if needs_tableau {
            reasoner.decide(&failing);
        }
        reasoner
    }

    fn decide(&mut self, failing: &HashSet<Entity>) {
        let budget = self.budget();
        let Some(theory) = &mut self.theory else {
            return;
        };
        theory.add_classes(self.ontology, declared_classes(self.ontology));
        let beyond = self.saturation.beyond.iter().copied().collect();
        self.decision = Decision::of(self.ontology, theory, &beyond, failing, budget);

        let classes = &self.decision.classes;
        self.further_empty.extend(&classes.empty);
        self.additions = self.saturation.additions(&classes.edges, &classes.empty);
    }

    fn budget(&self) -> Budget {
        Budget::of(self.mode, self.saturation.premises.len())
    }

    fn prover(&self) -> Option<Prover<'_>> {
        let theory = self.theory.as_ref()?;
        Some(self.decision.prover(self.ontology, theory, self.budget()))
    }

    /// What it could not take or decide. With none, all that it does not report is false.
    pub(crate) fn omissions(&self) -> Vec<Omission<'a>> {
        let axiom = |premise: Premise, gap| Omission::Axiom(premise.statement(self.ontology), gap);
        let beyond = self.saturation.beyond.iter();
        let mut omissions: Vec<Omission<'a>> = match &self.theory {
            _ if self.mode == Mode::El => beyond
                .map(|&premise| axiom(premise, Gap::BeyondEl))
                .collect(),
            Some(theory) => theory
                .gaps
                .iter()
                .map(|&(premise, gap)| axiom(premise, gap))
                .collect(),
            None if self
                .failing()
                .any(|entity| entity == Entity::Class(vocab::THING)) =>
            {
                Vec::new()
            }
            None => beyond
                .map(|&premise| axiom(premise, Gap::TooLarge))
                .collect(),
        };
        if !self.saturation.is_complete() {
            omissions.push(Omission::Unsaturated);
        }
        if self.decision.consistency.is_open {
            omissions.push(Omission::OpenConsistency);
        }
        let open = &self.decision.classes.open;
        omissions.extend(open.iter().copied().map(Omission::Open));
        omissions
    }

    /// The classes that can have no members, the properties that nothing can have, and the
    /// individuals that cannot exist.
    pub(crate) fn failing(&self) -> impl Iterator<Item = Entity> {
        let individuals = self
            .decision
            .consistency
            .failures
            .iter()
            .flat_map(Failure::entities);
        let further = individuals.chain(self.further_empty.iter().copied());
        self.saturation.failing().chain(further)
    }

    /// Whether the statements contradict each other, whatever members the classes have.
    pub(crate) fn is_inconsistent(&self) -> bool {
        self.failing().any(Entity::must_exist)
    }

    /// Groups all that fails but the `ignored`.
    pub(crate) fn failures(&self, ignored: &HashSet<Entity>) -> Failures {
        let (mut all, isolated) = self.saturation.failures(ignored);
        let individuals = self.decision.consistency.failures.iter();
        all.extend(
            individuals
                .filter(|failure| !failure.entities().all(|one| ignored.contains(&one)))
                .cloned(),
        );

        let mut empty = self.further_empty.clone();
        empty.retain(|entity| !ignored.contains(entity));
        if !empty.is_empty()
            && let Some(mut prover) = self.prover()
        {
            prover.add_failures(&mut all, &empty);
        }
        Failures { all, isolated }
    }

    /// Why one of the entities of a failure fails.
    pub(crate) fn prove_failure(
        &self,
        failures: &Failures,
        failure: &Failure,
        entity: Entity,
    ) -> Proof {
        let claim = Claim::Fails(entity);
        match &failure.proof {
            Some(proof) if entity == failure.root => proof.clone(),
            None if !failure.further_dependants.contains(&entity) => {
                let count = failures.all.len();
                let proof = self
                    .saturation
                    .prove_failure(&failures.isolated, entity, count);
                self.without_spare_statements(proof, claim, count)
            }
            _ => self
                .prover()
                .map(|mut prover| prover.prove(claim))
                .unwrap_or_default(),
        }
    }

    /// The saturation may need a statement that the whole meaning of another makes needless.
    fn without_spare_statements(&self, mut proof: Proof, claim: Claim, count: usize) -> Proof {
        let is_beyond = |premise| self.saturation.beyond.binary_search(premise).is_ok();
        if self.mode != Mode::El && !proof.is_partial && proof.premises.iter().any(is_beyond) {
            let budget = Budget::Steps(self.budget().steps() / count.max(1) as u64);
            let needed =
                dl::Shrinker::new(self.ontology, budget).shrink(proof.premises.clone(), claim);
            proof.premises.retain(|premise| needed.contains(premise));
        }
        proof
    }

    pub(crate) fn taxonomy(&self, inferences: Inferences) -> Taxonomy<'_> {
        match inferences {
            Inferences::OfEl => self.saturation.taxonomy(&Additions::default()),
            Inferences::All => self.saturation.taxonomy(&self.additions),
        }
    }

    /// A part of the taxonomy, often a small one, that holds every set of classes that are equal
    /// other than by a cycle of subclass statements between names.
    pub(crate) fn taxonomy_of_definitions(&self, inferences: Inferences) -> Taxonomy<'_> {
        match inferences {
            Inferences::OfEl => self
                .saturation
                .taxonomy_of_definitions(&Additions::default()),
            Inferences::All => self.saturation.taxonomy_of_definitions(&self.additions),
        }
    }

    /// Whether the tableau may have found more than the saturation.
    pub(crate) fn has_additions(&self) -> bool {
        !self.decision.classes.edges.is_empty()
    }

    /// Why the classes of each pair are equal, where it takes the tableau to show that.
    pub(crate) fn prove_equal(&self, pairs: &[[TermId; 2]]) -> Vec<Proof> {
        let Some(mut prover) = self.prover().filter(|_| !pairs.is_empty()) else {
            return Vec::new();
        };
        pairs
            .iter()
            .map(|&[a, b]| prover.prove(Claim::Equivalent(a, b)))
            .collect()
    }

    /// The subclass statements that are `asked` about and that follow from the rest in OWL 2 EL,
    /// without the help of each other or of those that are `gone`.
    pub(crate) fn entailed(
        &self,
        asked: impl Fn(&Statement) -> bool,
        gone: impl Fn(&Statement) -> bool,
    ) -> Vec<(&'a Statement, Proof)> {
        self.saturation.entailed(asked, gone)
    }
}

fn declared_classes(ontology: &Ontology) -> impl Iterator<Item = TermId> {
    let is_class =
        |&term: &TermId| ontology.kinds.is(term, Kinds::CLASS) && ontology.terms.is_iri(term);
    ontology.terms.ids().filter(is_class)
}
