//! The value spaces of OWL 2's datatype map, and exact sets of values, after section 4 of OWL 2's
//! structure, XSD 1.1 Part 2 and *rdf:PlainLiteral*.
//!
//! - `literal` reads the `value` of a literal, and `datatype` gives the values of a datatype or a facet.
//! - `regions` is a set that is described, not listed: a part of each `line` of ordered values,
//!   and `texts` by their length and their `automaton`, which comes from a `pattern`.

mod automaton;
mod datatype;
mod line;
mod literal;
mod pattern;
mod rational;
mod regions;
mod steps;
#[cfg(test)]
mod tests;
mod texts;
mod value;

use std::sync::{Arc, LazyLock};

use smallvec::SmallVec;

use super::Facet;
use crate::rdf::{TermId, Terms, vocab};
use datatype::Datatype;
pub(super) use datatype::Space;
pub(crate) use pattern::escaped_class;
use regions::Regions;
pub(crate) use value::Value;

/// A count that stands for itself and all greater ones, the infinite ones too.
const MANY: u64 = u64::MAX;

static EVERYTHING: LazyLock<Arc<Regions>> =
    LazyLock::new(|| Arc::new(Regions::none().complement()));

/// A set of data values.
#[derive(Clone, Debug)]
pub(crate) struct ValueSet {
    /// `None` in a set that only lists its values.
    regions: Option<Arc<Regions>>,
    /// In order. Those inside the regions are taken out of the set, and the others are added.
    exceptions: SmallVec<[Value; 1]>,
}

impl ValueSet {
    /// The whole data domain, which also has infinitely many values outside every known datatype.
    pub(crate) fn all() -> Self {
        Self::of_regions(EVERYTHING.clone())
    }

    pub(crate) fn of_values(mut values: Vec<Value>) -> Self {
        values.sort_unstable();
        values.dedup();
        Self {
            regions: None,
            exceptions: values.into_iter().collect(),
        }
    }

    /// `None` outside the datatype map, to which `rdf:langString` is added.
    pub(crate) fn of_datatype(datatype: TermId, terms: &Terms) -> Option<Self> {
        if datatype == vocab::LITERAL {
            return Some(Self::all());
        }
        Some(Self::of_regions(Datatype::of(datatype, terms)?.regions()?))
    }

    /// `None` for a datatype outside the map, a facet or a value that it does not allow, and a
    /// pattern that is invalid or passes the limits.
    pub(crate) fn restricted(datatype: TermId, facets: &[Facet], terms: &Terms) -> Option<Self> {
        let mut set = Self::of_datatype(datatype, terms)?;
        for &facet in facets {
            let kept = Datatype::of(datatype, terms)?.space().facet(facet, terms)?;
            set = set.intersection(&Self::of_regions(Arc::new(kept)))?;
        }
        Some(set)
    }

    fn of_regions(regions: Arc<Regions>) -> Self {
        Self {
            regions: Some(regions),
            exceptions: SmallVec::new(),
        }
    }

    pub(crate) fn complement(&self) -> Self {
        let regions = match &self.regions {
            None => Some(EVERYTHING.clone()),
            Some(regions) if Arc::ptr_eq(regions, &EVERYTHING) => None,
            Some(regions) => Some(Arc::new(regions.complement())),
        };
        Self {
            regions,
            exceptions: self.exceptions.clone(),
        }
    }

    /// `None` only if the automata of patterns would pass the limits.
    pub(crate) fn intersection(&self, other: &Self) -> Option<Self> {
        let regions = match (&self.regions, &other.regions) {
            (None, None) if other.exceptions.len() < self.exceptions.len() => {
                return Some(other.listed_within(self));
            }
            (None, _) => return Some(self.listed_within(other)),
            (_, None) => return Some(other.listed_within(self)),
            (Some(a), Some(b)) if Arc::ptr_eq(a, b) || Arc::ptr_eq(b, &EVERYTHING) => a.clone(),
            (Some(a), Some(b)) if Arc::ptr_eq(a, &EVERYTHING) => b.clone(),
            (Some(a), Some(b)) => Arc::new(a.intersection(b)?),
        };

        let mut exceptions = SmallVec::<[Value; 1]>::new();
        for value in self.exceptions.iter().chain(&other.exceptions) {
            let is_in_both = self.contains(value) && other.contains(value);
            if is_in_both != regions.contains(value) {
                exceptions.push(value.clone());
            }
        }
        exceptions.sort();
        exceptions.dedup();
        Some(Self {
            regions: Some(regions),
            exceptions,
        })
    }

    fn listed_within(&self, other: &Self) -> Self {
        let shared = self.exceptions.iter().filter(|value| other.contains(value));
        Self {
            regions: None,
            exceptions: shared.cloned().collect(),
        }
    }

    pub(crate) fn contains(&self, value: &Value) -> bool {
        self.regions_contain(value) != self.is_exception(value)
    }

    fn regions_contain(&self, value: &Value) -> bool {
        let regions = self.regions.as_ref();
        regions.is_some_and(|regions| regions.contains(value))
    }

    fn is_exception(&self, value: &Value) -> bool {
        self.exceptions.binary_search(value).is_ok()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.count() == 0
    }

    fn count(&self) -> u64 {
        let mut count = self.regions.as_ref().map_or(0, |regions| regions.count());
        for value in &self.exceptions {
            if count == MANY {
                break;
            } else if self.regions_contain(value) {
                count -= 1;
            } else {
                count += 1;
            }
        }
        count
    }

    /// All the values, in an order that depends on them alone. `None` if there are more than `limit`.
    pub(crate) fn values_up_to(&self, limit: usize) -> Option<Vec<Value>> {
        let count = self.count();
        if count == MANY || count > limit as u64 {
            return None;
        }
        let Some(regions) = &self.regions else {
            return Some(self.exceptions.to_vec());
        };

        let mut values = regions.values();
        values.retain(|value| !self.is_exception(value));
        let added = self.exceptions.iter().filter(|it| !regions.contains(it));
        values.extend(added.cloned());
        values.sort_unstable();
        Some(values)
    }
}

/// The sum of counts, of which each may be [`MANY`].
fn total(counts: impl IntoIterator<Item = u64>) -> u64 {
    counts.into_iter().fold(0, u64::saturating_add)
}
