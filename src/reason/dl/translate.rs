//! Turns the expressions of OWL into concepts and roles.

use foldhash::HashMap;

use super::concepts::{Concept, Concepts, Individual, SetId};
use super::roles::Role;
use crate::limits;
use crate::owl::values::{Value, ValueSet};
use crate::owl::{Bound, Decoder, Expression, Sort, count_digits, is_expression_part};
use crate::rdf::{Kinds, TermId, Terms, vocab};
use crate::reason::Gap;
use crate::source::narrow;

/// A larger cardinality is left out. No model with so many neighbours would fit in memory.
const LARGEST_COUNT: u32 = 1_000_000_000;

/// What one axiom mentions that can only be judged once all are read.
#[derive(Debug, Default)]
pub(super) struct Mentions {
    /// The roles that OWL 2 DL wants to be simple.
    pub(super) counted: Vec<Role>,
    /// The datatypes that are not built in, and the literals whose value is not known.
    pub(super) opaque: Vec<TermId>,
}

pub(super) struct Translator<'a> {
    pub(super) decoder: Decoder<'a>,
    pub(super) concepts: Concepts,
    /// A property that is not declared may be one of each sort.
    pub(super) properties: Vec<(TermId, Sort)>,
    pub(super) individuals: Vec<TermId>,
    pub(super) value_sets: Vec<ValueSet>,
    pub(super) mentions: Mentions,
    role_ids: HashMap<(TermId, Sort), Role>,
    individual_ids: HashMap<TermId, Individual>,
    /// The concept of each expression, datatype and literal, and how deep it is.
    known: HashMap<(TermId, Sort), (Concept, usize)>,
    /// The depth of the deepest part of the expression that is being read.
    deepest: usize,
}

impl<'a> Translator<'a> {
    pub(super) fn new(decoder: Decoder<'a>) -> Self {
        Self {
            decoder,
            concepts: Concepts::new(),
            properties: Vec::new(),
            individuals: Vec::new(),
            value_sets: Vec::new(),
            mentions: Mentions::default(),
            role_ids: HashMap::default(),
            individual_ids: HashMap::default(),
            known: HashMap::default(),
            deepest: 0,
        }
    }

    pub(super) fn class(&mut self, term: TermId) -> Result<Concept, Gap> {
        self.nested(term, Sort::Object, 0)
    }

    /// A class or a data range.
    pub(super) fn of_sort(&mut self, term: TermId, sort: Sort) -> Result<Concept, Gap> {
        self.nested(term, sort, 0)
    }

    /// The expression that a name bears itself.
    pub(super) fn definition(
        &mut self,
        expression: Expression,
        sort: Sort,
    ) -> Result<Concept, Gap> {
        self.expression(expression, sort, 0)
    }

    pub(super) fn individual(&mut self, term: TermId) -> Result<Individual, Gap> {
        if self.decoder.terms.is_literal(term) {
            return Err(Gap::MixedSorts);
        }
        Ok(*self.individual_ids.entry(term).or_insert_with(|| {
            self.individuals.push(term);
            Individual(narrow(self.individuals.len() - 1))
        }))
    }

    /// The class of one individual, or the range of one literal.
    pub(super) fn value(&mut self, term: TermId, sort: Sort) -> Result<Concept, Gap> {
        if sort == Sort::Object {
            let individual = self.individual(term)?;
            return Ok(self.concepts.nominal(individual));
        }
        if !self.decoder.terms.is_literal(term) {
            return Err(Gap::MixedSorts);
        }
        Ok(self.data_name(term, |terms| {
            Some(ValueSet::of_values(vec![Value::of_literal(term, terms)?]))
        }))
    }

    /// A property, or the inverse of one.
    pub(super) fn role(&mut self, term: TermId, sort: Sort) -> Result<Role, Gap> {
        let Decoder { terms, kinds, .. } = self.decoder;
        if !terms.is_iri(term) {
            return match self.decoder.expression(term) {
                Some(Expression::Inverse(named)) if terms.is_iri(named) && sort == Sort::Object => {
                    Ok(self.role(named, sort)?.inverse())
                }
                _ => Err(Gap::Malformed),
            };
        }
        if Sort::of_values(kinds.of(term)).is_some_and(|declared| declared != sort) {
            return Err(Gap::MixedSorts);
        }
        if term == vocab::TOP_DATA_PROPERTY {
            return Err(Gap::TopDataProperty);
        }

        Ok(*self.role_ids.entry((term, sort)).or_insert_with(|| {
            self.properties.push((term, sort));
            Role::of_property(self.properties.len() - 1)
        }))
    }

    /// A role that OWL 2 DL wants to be simple where it stands.
    pub(super) fn counted_role(&mut self, term: TermId, sort: Sort) -> Result<Role, Gap> {
        let role = self.role(term, sort)?;
        self.mentions.counted.push(role);
        Ok(role)
    }

    fn value_set(&mut self, set: ValueSet) -> Concept {
        self.value_sets.push(set);
        self.concepts
            .values(SetId(narrow(self.value_sets.len() - 1)))
    }

    /// A datatype or a literal, whose values `read` may know.
    fn data_name(&mut self, term: TermId, read: impl Fn(&Terms) -> Option<ValueSet>) -> Concept {
        if let Some(&(concept, _)) = self.known.get(&(term, Sort::Data)) {
            return concept;
        }
        let Some(set) = read(self.decoder.terms) else {
            self.mentions.opaque.push(term);
            return self.concepts.datatype(term);
        };
        let concept = self.value_set(set);
        self.known.insert((term, Sort::Data), (concept, 0));
        concept
    }

    fn name(&mut self, term: TermId, sort: Sort) -> Result<Concept, Gap> {
        let kinds = self.decoder.kinds.of(term) & (Kinds::CLASS | Kinds::DATATYPE);
        match (sort, term) {
            _ if self.decoder.terms.is_literal(term) => Err(Gap::Malformed),
            (Sort::Object, vocab::THING) | (Sort::Data, vocab::LITERAL) => Ok(Concept::TOP),
            (Sort::Object, vocab::NOTHING) => Ok(Concept::BOTTOM),
            (Sort::Object, _) if kinds == Kinds::DATATYPE => Err(Gap::MixedSorts),
            (Sort::Object, _) => Ok(self.concepts.class(term)),
            (Sort::Data, _) if kinds == Kinds::CLASS => Err(Gap::MixedSorts),
            (Sort::Data, _) => Ok(self.data_name(term, |terms| ValueSet::of_datatype(term, terms))),
        }
    }

    fn nested(&mut self, term: TermId, sort: Sort, depth: usize) -> Result<Concept, Gap> {
        if !self.decoder.terms.is_blank(term) {
            return self.name(term, sort);
        }
        // An expression that is shared counts with its whole depth wherever it stands.
        let known = self.known.get(&(term, sort)).copied();
        let bottom = depth + known.map_or(0, |(_, height)| height);
        if bottom > limits::NESTING {
            return Err(Gap::TooLarge);
        }
        if let Some((concept, _)) = known {
            self.deepest = self.deepest.max(bottom);
            return Ok(concept);
        }

        let around = std::mem::replace(&mut self.deepest, depth);
        let concept = match self.decoder.expression(term) {
            Some(expression) => self.expression(expression, sort, depth + 1)?,
            // OWL 1 has classes with no name and no definition.
            None if self.is_bare_class(term) && sort == Sort::Object => self.concepts.marker(),
            None => return Err(Gap::Malformed),
        };
        self.known
            .insert((term, sort), (concept, self.deepest - depth));
        self.deepest = self.deepest.max(around);
        Ok(concept)
    }

    fn is_bare_class(&self, node: TermId) -> bool {
        let mut about = self.decoder.graph.about(node).iter();
        about.all(|statement| match statement.predicate {
            vocab::TYPE => statement.object != vocab::RESTRICTION,
            _ => !is_expression_part(statement),
        })
    }

    fn all(&mut self, terms: &[TermId], sort: Sort, depth: usize) -> Result<Vec<Concept>, Gap> {
        let concepts = terms.iter().map(|&term| self.nested(term, sort, depth));
        concepts.collect()
    }

    fn expression(
        &mut self,
        expression: Expression,
        sort: Sort,
        depth: usize,
    ) -> Result<Concept, Gap> {
        match (expression, sort) {
            (Expression::And(operands), _) => {
                let operands = self.all(&operands, sort, depth)?;
                Ok(self.concepts.and(operands))
            }
            (Expression::Or(operands), _) => {
                let operands = self.all(&operands, sort, depth)?;
                Ok(self.concepts.or(operands))
            }
            (Expression::Not(operand), _) => Ok(!self.nested(operand, sort, depth)?),
            (Expression::OneOf(members), _) => self.one_of(&members, sort),
            (Expression::Facets { datatype, facets }, Sort::Data) => {
                let set = ValueSet::restricted(datatype, &facets, self.decoder.terms);
                Ok(self.value_set(set.ok_or(Gap::Datatype)?))
            }
            (Expression::Nary { .. }, _) => Err(Gap::Datatype),
            (Expression::Inverse(_), _) => Err(Gap::Malformed),
            (Expression::Facets { .. }, Sort::Object) | (_, Sort::Data) => Err(Gap::MixedSorts),
            (restriction, Sort::Object) => self.restriction(&restriction, depth),
        }
    }

    fn one_of(&mut self, members: &[TermId], sort: Sort) -> Result<Concept, Gap> {
        let terms = self.decoder.terms;
        let values = members
            .iter()
            .map(|&member| Value::of_literal(member, terms));
        if sort == Sort::Data
            && let Some(values) = values.collect()
        {
            return Ok(self.value_set(ValueSet::of_values(values)));
        }
        let members = members.iter().map(|&member| self.value(member, sort));
        let members: Vec<Concept> = members.collect::<Result<_, _>>()?;
        Ok(self.concepts.or(members))
    }

    fn restriction(&mut self, restriction: &Expression, depth: usize) -> Result<Concept, Gap> {
        let decoder = self.decoder;
        match *restriction {
            Expression::Some { property, filler } | Expression::Only { property, filler } => {
                let sort = decoder.sort_of_restriction(property, Some(filler));
                let role = self.role(property, sort)?;
                let filler = self.nested(filler, sort, depth)?;
                Ok(match restriction {
                    Expression::Some { .. } => self.concepts.some(role, filler),
                    _ => self.concepts.only(role, filler),
                })
            }
            Expression::Value { property, value } => {
                let sort = decoder.sort_of_restriction(property, Some(value));
                let role = self.role(property, sort)?;
                let value = self.value(value, sort)?;
                Ok(self.concepts.some(role, value))
            }
            Expression::HasSelf { property } => {
                let role = self.counted_role(property, Sort::Object)?;
                Ok(self.concepts.has_self(role))
            }
            Expression::Cardinality {
                bound,
                count,
                property,
                filler,
            } => {
                let count = count_digits(decoder.terms.text(count)).parse().ok();
                let count = count.filter(|&count| count <= LARGEST_COUNT);
                let count = count.ok_or(Gap::TooLarge)?;
                let sort = decoder.sort_of_restriction(property, filler);
                let role = self.role(property, sort)?;
                let filler = match filler {
                    Some(filler) => self.nested(filler, sort, depth)?,
                    None => Concept::TOP,
                };
                Ok(self.cardinality(bound, count, role, filler))
            }
            _ => Err(Gap::Malformed),
        }
    }

    fn cardinality(&mut self, bound: Bound, count: u32, role: Role, filler: Concept) -> Concept {
        // `min 1` is `some`, and `max 0` is `only not`, which any role may have.
        let largest_plain = u32::from(bound == Bound::Min);
        if count > largest_plain {
            self.mentions.counted.push(role);
        }
        let concepts = &mut self.concepts;
        match bound {
            Bound::Min => concepts.at_least(count, role, filler),
            Bound::Max => concepts.at_most(count, role, filler),
            Bound::Exactly => {
                let least = concepts.at_least(count, role, filler);
                let most = concepts.at_most(count, role, filler);
                concepts.and([least, most])
            }
        }
    }
}
