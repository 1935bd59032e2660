//! Syntactic locality modules: the part of an ontology from which all follows that the whole says
//! of some terms.

mod circuit;
mod conditions;

use foldhash::{HashMap, HashSet};

use self::conditions::{Conditions, Outside};
use super::rule::swrl_name;
use super::{Axiom, Decoder, Excerpt, PropertyKind, Signature, Unit, is_expression_part, units};
use crate::rdf::{Kinds, Statement, TermId, vocab};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Method {
    /// The terms and all that is above them
    #[default]
    #[value(alias = "bottom")]
    Bot,
    /// The terms and all that is below them
    Top,
    /// The terms and what relates them to each other
    Star,
}

/// The module for `seeds`, among the axioms whose statements are `is_offered`. It has the
/// declarations and annotations of its terms, and no header.
pub(crate) fn module<'a>(
    decoder: Decoder<'a>,
    is_offered: impl Fn(&Statement) -> bool,
    seeds: &[TermId],
    method: Method,
) -> Excerpt<'a> {
    let mut axioms = Vec::new();
    let mut descriptions: HashMap<TermId, Vec<Unit<'a>>> = HashMap::default();
    for unit in units(decoder) {
        let [subject, predicate, _] = unit.triple;
        let is_of_header = decoder.kinds.of(subject) - Kinds::TYPED == Kinds::ONTOLOGY;
        if !is_offered(unit.lead) || is_of_header || predicate == vocab::IMPORTS {
            continue;
        }
        match decoder.axiom_of_triple(unit.triple) {
            Some(axiom) if is_logical(decoder, &axiom) => axioms.push(Logical { unit, axiom }),
            // On a name, these belong to its definition.
            None if is_expression_part(unit.lead) => {}
            _ => descriptions.entry(subject).or_default().push(unit),
        }
    }

    match method {
        Method::Bot => keep_non_local(decoder, &mut axioms, seeds, Outside::Empty),
        Method::Top => keep_non_local(decoder, &mut axioms, seeds, Outside::Everything),
        Method::Star => loop {
            keep_non_local(decoder, &mut axioms, seeds, Outside::Empty);
            let count = axioms.len();
            keep_non_local(decoder, &mut axioms, seeds, Outside::Everything);
            if axioms.len() == count {
                break;
            }
        },
    }

    let mut excerpt = Excerpt::new(decoder);
    let mut signature = Signature::new(decoder);
    let mut terms = seeds.to_vec();
    for Logical { unit, axiom } in axioms {
        excerpt.take(unit);
        terms.extend(signature.of_axiom(&axiom));
    }

    // The annotation properties that these use are described too, and then those that they use.
    let mut seen = 0;
    loop {
        for term in terms.drain(..) {
            for unit in descriptions.remove(&term).unwrap_or_default() {
                excerpt.take(unit);
            }
        }
        let new = &excerpt.statements()[seen..];
        if new.is_empty() {
            break;
        }
        seen += new.len();
        let used = new.iter().flat_map(|statement| decoder.used_in(statement));
        terms.extend(used.filter(|&term| decoder.kinds.is(term, Kinds::ANNOTATION_PROPERTY)));
    }
    excerpt.declare_used();
    excerpt
}

struct Logical<'a> {
    unit: Unit<'a>,
    axiom: Axiom,
}

fn is_logical(decoder: Decoder<'_>, axiom: &Axiom) -> bool {
    match *axiom {
        Axiom::Declaration(..) => false,
        Axiom::ClassAssertion { class, .. } => swrl_name(decoder.terms, class).is_none(),
        Axiom::PropertyAssertion(fact) => {
            matches!(fact.kind, PropertyKind::Object | PropertyKind::Data)
        }
        Axiom::SubPropertyOf { kind, .. }
        | Axiom::EquivalentProperties(kind, _)
        | Axiom::Domain { kind, .. }
        | Axiom::Range { kind, .. } => kind != PropertyKind::Annotation,
        _ => true,
    }
}

/// Keeps the least set of axioms such that the others are local for `seeds` and the names in it.
fn keep_non_local(
    decoder: Decoder<'_>,
    axioms: &mut Vec<Logical<'_>>,
    seeds: &[TermId],
    outside: Outside,
) {
    let mut conditions = Conditions::new(decoder, outside);
    let mut places = HashMap::default();
    for (place, Logical { axiom, .. }) in axioms.iter().enumerate() {
        // Axioms may share a condition, so each gets a gate of its own.
        let condition = conditions.of(axiom);
        places.insert(conditions.circuit.any(&[condition]), place);
    }

    let Conditions { circuit, names, .. } = conditions;
    let mut circuit = circuit.run();
    for gate in seeds.iter().filter_map(|seed| names.get(seed)) {
        circuit.open(*gate);
    }
    let mut signature = Signature::new(decoder);
    let mut non_local = HashSet::default();
    while let Some(gate) = circuit.next_open() {
        let Some(&place) = places.get(&gate) else {
            continue;
        };
        non_local.insert(place);
        let used = signature.of_axiom(&axioms[place].axiom);
        for gate in used.iter().filter_map(|name| names.get(name)) {
            circuit.open(*gate);
        }
    }

    let all = std::mem::take(axioms).into_iter().enumerate();
    axioms.extend(
        all.filter(|(place, _)| non_local.contains(place))
            .map(|(_, axiom)| axiom),
    );
}
