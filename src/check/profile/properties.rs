//! The global restrictions on object properties, which keep reasoning decidable. A property and its
//! inverse are alike to both, so only names count.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;

use foldhash::HashMap;

use super::{Checker, Rule, for_each_construct};
use crate::diagnostic::Diagnostic;
use crate::owl::{
    Axiom, Characteristic, Construct, Decoder, Expression, Keyword, PropertyKind, Role, Stated,
};
use crate::rdf::{TermId, vocab};
use crate::source::Span;

const SIMPLE: Rule = Rule {
    source: "OWL 2 DL, section 11.2",
    text: "a property that is counted, functional, irreflexive, asymmetric, disjoint or in `Self` must be \
           simple: not transitive, the result of no chain, and above no such property",
};
const REGULAR: Rule = Rule {
    source: "OWL 2 DL, section 11.2",
    text: "a chain's result may be its first or its last link, and may lead to no other link of it",
};

/// An axiom by which one property leads to another.
#[derive(Clone, Copy)]
struct Step {
    from: TermId,
    to: TermId,
    span: Span,
    /// Whether `from` is a link of a chain that gives `to`, and not simply below it.
    is_link: bool,
}

/// A property, and whether only chains have led to it.
type Place = (TermId, bool);

#[derive(Default)]
struct Hierarchy {
    steps: HashMap<TermId, Vec<Step>>,
    /// The transitive properties and the results of chains, each with its axiom.
    composite: Vec<(TermId, Span)>,
    links: Vec<Step>,
}

/// The name in a property or its inverse.
fn named(decoder: Decoder<'_>, property: TermId) -> TermId {
    match decoder.expression(property) {
        Some(Expression::Inverse(name)) if decoder.terms.is_blank(property) => name,
        _ => property,
    }
}

impl Hierarchy {
    fn of(decoder: Decoder<'_>, axioms: &[Stated]) -> Self {
        let mut hierarchy = Self::default();
        for stated in axioms {
            hierarchy.add(decoder, stated);
        }
        hierarchy
    }

    fn add(&mut self, decoder: Decoder<'_>, stated: &Stated) {
        use PropertyKind::Object;
        let span = stated.span;
        let step = |from, to, is_link| Step {
            from: named(decoder, from),
            to: named(decoder, to),
            span,
            is_link,
        };
        let steps = match stated.axiom {
            Axiom::SubPropertyOf {
                kind: Object,
                sub,
                sup,
            } => vec![step(sub, sup, false)],
            Axiom::InverseProperties(..) | Axiom::EquivalentProperties(Object, _) => {
                let [a, _, b] = stated.triple;
                vec![step(a, b, false), step(b, a, false)]
            }
            Axiom::Characteristic {
                property,
                characteristic: Characteristic::Transitive,
                ..
            } => {
                return self.composite.push((named(decoder, property), span));
            }
            Axiom::PropertyChain { ref chain, sup } if chain.len() == 1 => {
                vec![step(chain[0], sup, false)]
            }
            Axiom::PropertyChain { ref chain, sup } => {
                self.composite.push((named(decoder, sup), span));
                let links = match &chain[..] {
                    _ if sup == vocab::TOP_OBJECT_PROPERTY => &[],
                    &[first, second] if first == sup && second == sup => &[],
                    [first, rest @ ..] if *first == sup => rest,
                    [rest @ .., last] if *last == sup => rest,
                    all => all,
                };
                links.iter().map(|&link| step(link, sup, true)).collect()
            }
            _ => return,
        };
        self.links.extend(steps.iter().filter(|step| step.is_link));
        for step in steps {
            self.steps.entry(step.from).or_default().push(step);
        }
    }

    fn from(&self, property: TermId) -> &[Step] {
        self.steps.get(&property).map_or(&[], Vec::as_slice)
    }

    /// For each property that is not simple, the last axiom of a shortest proof of that.
    fn non_simple(&self) -> HashMap<TermId, Step> {
        let mut reasons = HashMap::default();
        let starts = self.composite.iter().map(|&(property, span)| Step {
            from: property,
            to: property,
            span,
            is_link: true,
        });
        let mut pending: VecDeque<Step> = starts.collect();
        while let Some(step) = pending.pop_front() {
            if let Entry::Vacant(reason) = reasons.entry(step.to) {
                reason.insert(step);
                pending.extend(self.from(step.to).iter().filter(|next| !next.is_link));
            }
        }
        reasons
    }

    /// A way from a chain's result back to this link of it: first through other chains, then through superproperties.
    fn way_back(&self, link: Step) -> Option<Vec<Step>> {
        let mut came_by: HashMap<Place, Option<(Place, Step)>> = HashMap::default();
        came_by.insert((link.to, true), None);
        let mut pending = VecDeque::from([(link.to, true)]);
        while let Some(place @ (property, by_chains)) = pending.pop_front() {
            if property == link.from {
                let way = std::iter::successors(came_by[&place], |(before, _)| came_by[before]);
                return Some(way.map(|(_, step)| step).collect());
            }
            for &step in self
                .from(property)
                .iter()
                .filter(|step| by_chains || !step.is_link)
            {
                came_by.entry((step.to, step.is_link)).or_insert_with(|| {
                    pending.push_back((step.to, step.is_link));
                    Some((place, step))
                });
            }
        }
        None
    }
}

fn needs_simple_property(keyword: Keyword) -> bool {
    use Keyword as K;
    matches!(
        keyword,
        K::ObjectMinCardinality
            | K::ObjectMaxCardinality
            | K::ObjectExactCardinality
            | K::ObjectHasSelf
            | K::FunctionalObjectProperty
            | K::InverseFunctionalObjectProperty
            | K::IrreflexiveObjectProperty
            | K::AsymmetricObjectProperty
            | K::DisjointObjectProperties
    )
}

/// The names of the properties that a construct needs to be simple.
fn must_be_simple(decoder: Decoder<'_>, construct: &Construct) -> Vec<TermId> {
    let mut properties = Vec::new();
    if !needs_simple_property(construct.keyword) {
        return properties;
    }
    construct.for_each_term(&mut |role, term| {
        if role.entity_kind() == Role::ObjectProperty.entity_kind() {
            properties.push(named(decoder, term));
        }
    });
    // The others are in the filler of a cardinality, which is visited by itself.
    if construct.keyword != Keyword::DisjointObjectProperties {
        properties.truncate(1);
    }
    properties
}

impl Checker<'_, '_> {
    pub(super) fn properties(&mut self, axioms: &[Stated]) {
        let hierarchy = Hierarchy::of(self.decoder, axioms);
        let reasons = hierarchy.non_simple();
        for stated in axioms
            .iter()
            .filter(|stated| !matches!(stated.axiom, Axiom::PropertyAssertion(_)))
        {
            for_each_construct(self.decoder, stated, &mut |construct| {
                for property in must_be_simple(self.decoder, construct) {
                    self.simple(property, construct.keyword, stated, &reasons);
                }
            });
        }

        let mut links = hierarchy.links.clone();
        links.dedup_by_key(|link| (link.span, link.from));
        for link in links {
            if let Some(way) = hierarchy.way_back(link) {
                let (result, part) = (self.name(link.to), self.name(link.from));
                let message = format!(
                    "this chain makes `{result}` of `{part}`, which is made of `{result}` in turn"
                );
                let finding = self.finding(REGULAR, link.to, link.span, message);
                self.findings.push(self.with_steps(finding, way));
            }
        }
    }

    fn simple(
        &mut self,
        property: TermId,
        keyword: Keyword,
        stated: &Stated,
        reasons: &HashMap<TermId, Step>,
    ) {
        let is_built_in = matches!(
            property,
            vocab::TOP_OBJECT_PROPERTY | vocab::BOTTOM_OBJECT_PROPERTY
        );
        if !is_built_in && !reasons.contains_key(&property) {
            return;
        }
        let message = format!(
            "`{}` is not simple, and stands in `{}`",
            self.name(property),
            keyword.name()
        );
        let finding = self.finding(SIMPLE, property, stated.span, message);
        let before = |step: &Step| reasons.get(&step.from).copied().filter(|_| !step.is_link);
        let proof = std::iter::successors(reasons.get(&property).copied(), before);
        self.findings
            .push(self.with_steps(finding, proof.collect()));
    }

    fn with_steps(&self, mut finding: Diagnostic, steps: Vec<Step>) -> Diagnostic {
        for step in steps {
            let (from, to) = (self.name(step.from), self.name(step.to));
            let message = match step {
                Step { is_link: false, .. } => format!("`{from}` leads to `{to}`"),
                _ if step.from == step.to => {
                    format!("`{to}` is transitive, or the result of a chain")
                }
                _ => format!("a chain makes `{to}` of `{from}`"),
            };
            finding = finding.related(step.span, message);
        }
        finding
    }
}
