//! The values of data properties that a range excludes.

use foldhash::{HashMap, HashSet};

use super::Context;
use crate::owl::data_range::DataRanges;
use crate::rdf::{Kinds, Ontology, Statement, TermId, vocab};

/// The ranges of no more than so many properties above one property are asked.
const MOST_ANCESTORS: usize = 256;

/// For each triple whose value is excluded, the `rdfs:range` statement that excludes it.
pub(in crate::check) type Excluded<'a> = HashMap<[TermId; 3], &'a Statement>;

fn excluded_values<'a>(context: &Context<'a>) -> Excluded<'a> {
    let Ontology { terms, kinds, .. } = context.ontology;
    let mut ranges: HashMap<TermId, Vec<&Statement>> = HashMap::default();
    let data_ranges = DataRanges::of(context.ontology);
    let mut excluded = Excluded::default();

    for statement in context.own_statements() {
        let sort = kinds.of(statement.predicate) & Kinds::OWL_PROPERTY;
        if sort != Kinds::DATA_PROPERTY || !terms.is_literal(statement.object) {
            continue;
        }
        let ranges = ranges
            .entry(statement.predicate)
            .or_insert_with(|| ranges_of(context, statement.predicate));
        let is_violated =
            |range: &&&Statement| data_ranges.excludes(range.object, statement.object);
        if let Some(&range) = ranges.iter().find(is_violated) {
            excluded.insert(statement.triple(), range);
        }
    }
    excluded
}

/// Those of a property and of the properties above it, in the order of the files.
fn ranges_of<'a>(context: &Context<'a>, property: TermId) -> Vec<&'a Statement> {
    let mut ranges = Vec::new();
    let mut seen = HashSet::default();
    let mut pending = vec![property];
    while let Some(property) = pending.pop() {
        if seen.len() == MOST_ANCESTORS || !seen.insert(property) {
            continue;
        }
        let about = context.ontology.graph.about(property).iter();
        for statement in about.filter(|statement| context.is_evidence(statement)) {
            match statement.predicate {
                vocab::RANGE => ranges.push(statement),
                vocab::SUBPROPERTY_OF | vocab::EQUIVALENT_PROPERTY => {
                    pending.push(statement.object);
                }
                _ => {}
            }
        }
    }
    ranges.sort_by_key(|range| range.span);
    ranges
}

impl<'a> Context<'a> {
    pub(in crate::check) fn excluded_values(&self) -> &Excluded<'a> {
        self.excluded.get_or_init(|| excluded_values(self))
    }
}
