//! What EL leaves out of DL.

use foldhash::{HashMap, HashSet};

use super::{Checker, Rule, for_each_construct, terms_of};
use crate::owl::{Axiom, Construct, EntityKind, Identity, Keyword, PropertyKind, Role, Stated};
use crate::rdf::{TermId, vocab};

const GRAMMAR: Rule = Rule {
    source: "OWL 2 EL, section 2.2",
    text: "EL has `and`, `some`, `value`, `Self` and sets of one, and no inverses, anonymous individuals or rules",
};
const DATATYPES: Rule = Rule {
    source: "OWL 2 EL, section 2.2.1",
    text: "EL has only the datatypes whose intersections are empty or endless",
};
const RANGES: Rule = Rule {
    source: "OWL 2 EL, section 2.2.6",
    text: "the last link of a chain must have each range of the chain's result",
};

const XSD_OF_EL: &str = "decimal integer nonNegativeInteger string normalizedString token Name NCName \
    NMTOKEN hexBinary base64Binary anyURI dateTime dateTimeStamp";

fn is_in_el(construct: &Construct) -> bool {
    use Keyword as K;
    match construct.keyword {
        K::ObjectOneOf | K::DataOneOf => construct.operands.len() == 1,
        K::DisjointUnion
        | K::InverseObjectProperties
        | K::DisjointObjectProperties
        | K::DisjointDataProperties
        | K::FunctionalObjectProperty
        | K::InverseFunctionalObjectProperty
        | K::IrreflexiveObjectProperty
        | K::SymmetricObjectProperty
        | K::AsymmetricObjectProperty
        | K::DLSafeRule
        | K::ObjectInverseOf
        | K::ObjectUnionOf
        | K::ObjectComplementOf
        | K::ObjectAllValuesFrom
        | K::ObjectMinCardinality
        | K::ObjectMaxCardinality
        | K::ObjectExactCardinality
        | K::DataAllValuesFrom
        | K::DataMinCardinality
        | K::DataMaxCardinality
        | K::DataExactCardinality
        | K::DataUnionOf
        | K::DataComplementOf
        | K::DatatypeRestriction => false,
        _ => true,
    }
}

impl Checker<'_, '_> {
    pub(super) fn el(&mut self, axioms: &[Stated]) {
        for stated in axioms {
            let mut fault = None;
            for_each_construct(self.decoder, stated, &mut |construct| {
                if fault.is_none() {
                    fault = self.outside_el(construct);
                }
            });
            if let Some((rule, what)) = fault {
                self.report(
                    rule,
                    stated.triple[0],
                    stated.span,
                    format!("{what} is not part of OWL 2 EL"),
                );
            }
        }
        self.ranges_of_chains(axioms);
    }

    /// The value of an annotation has no meaning, so any datatype will do for it.
    fn outside_el(&self, construct: &Construct) -> Option<(Rule, String)> {
        if !is_in_el(construct) {
            return Some((GRAMMAR, format!("`{}`", construct.keyword.name())));
        }
        let terms = self.decoder.terms;
        terms_of(construct).find_map(|(role, term)| {
            let datatype = match role {
                Role::Individual if terms.is_blank(term) => {
                    return Some((GRAMMAR, "an anonymous individual".into()));
                }
                Role::Literal => terms.datatype(term)?,
                _ if role.entity_kind() == Some(EntityKind::Datatype) => term,
                _ => return None,
            };
            let local = terms.text(datatype).strip_prefix(vocab::XSD)?;
            if XSD_OF_EL.split_whitespace().any(|name| name == local) {
                return None;
            }
            Some((DATATYPES, format!("`{}`", self.name(datatype))))
        })
    }

    fn ranges_of_chains(&mut self, axioms: &[Stated]) {
        let mut identity = Identity::within(self.decoder);
        let mut above: HashMap<TermId, Vec<TermId>> = HashMap::default();
        let mut ranges: HashMap<TermId, Vec<(TermId, &Stated)>> = HashMap::default();
        for stated in axioms {
            let [subject, _, object] = stated.triple;
            match stated.axiom {
                Axiom::SubPropertyOf { .. } => above.entry(subject).or_default().push(object),
                Axiom::EquivalentProperties(..) => {
                    above.entry(subject).or_default().push(object);
                    above.entry(object).or_default().push(subject);
                }
                Axiom::Range {
                    kind: PropertyKind::Object,
                    ..
                } => {
                    let own = ranges.entry(subject).or_default();
                    own.push((identity.representative(object), stated));
                }
                _ => {}
            }
        }
        let ranges_of = |property: TermId| {
            let (mut seen, mut pending) = (HashSet::from_iter([property]), vec![property]);
            let mut found: Vec<(TermId, &Stated)> = Vec::new();
            while let Some(next) = pending.pop() {
                found.extend(ranges.get(&next).into_iter().flatten());
                pending.extend(
                    above
                        .get(&next)
                        .into_iter()
                        .flatten()
                        .filter(|&&parent| seen.insert(parent)),
                );
            }
            found
        };

        for stated in axioms {
            let Axiom::PropertyChain { ref chain, sup } = stated.axiom else {
                continue;
            };
            let Some(&last) = chain.last() else { continue };
            let own = ranges_of(last);
            let is_missing =
                |(range, _): &(TermId, &Stated)| own.iter().all(|(other, _)| other != range);
            if let Some((range, axiom)) = ranges_of(sup)
                .into_iter()
                .filter(is_missing)
                .min_by_key(|(_, axiom)| axiom.span)
            {
                let message = format!(
                    "`{}` ends this chain, and lacks the range `{}`",
                    self.name(last),
                    self.name(range)
                );
                let finding = self.finding(RANGES, sup, stated.span, message);
                self.findings
                    .push(finding.related(axiom.span, "a range of the chain's result"));
            }
        }
    }
}
