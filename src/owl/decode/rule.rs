//! SWRL's RDF syntax: section 6 of the submission.

use super::Reading;
use crate::owl::rule::swrl_name;
use crate::owl::{Argument, Atom, Fault, Rule};
use crate::rdf::{TermId, vocab};

impl Reading<'_> {
    /// `[ a swrl:Imp ; swrl:body ( … ) ; swrl:head ( … ) ]`
    pub(super) fn rule(&mut self, node: TermId) -> Result<Rule, Fault> {
        Ok(Rule {
            body: self.atoms(node, "body")?,
            head: self.atoms(node, "head")?,
        })
    }

    /// The one object of the SWRL property with this local name.
    fn swrl_part(&mut self, node: TermId, name: &str) -> Result<TermId, Fault> {
        let (terms, graph) = (self.decoder.terms, self.decoder.graph);
        let mut predicates = graph
            .about(node)
            .iter()
            .map(|statement| statement.predicate);
        let predicate = predicates.find(|&predicate| swrl_name(terms, predicate) == Some(name));
        let predicate = predicate.ok_or(Fault::Rule)?;
        self.record(graph.matching(node, predicate));
        graph.object(node, predicate).ok_or(Fault::Rule)
    }

    fn swrl_list(&mut self, node: TermId, name: &str) -> Result<Vec<TermId>, Fault> {
        let list = self.swrl_part(node, name)?;
        self.list(list).map_err(|_| Fault::Rule)
    }

    fn atoms(&mut self, rule: TermId, name: &str) -> Result<Vec<Atom>, Fault> {
        let nodes = self.swrl_list(rule, name)?;
        nodes.into_iter().map(|node| self.atom(node)).collect()
    }

    fn atom(&mut self, node: TermId) -> Result<Atom, Fault> {
        let (terms, graph) = (self.decoder.terms, self.decoder.graph);
        let class = graph
            .objects(node, vocab::TYPE)
            .find_map(|class| swrl_name(terms, class));
        self.record_types(node, |other| {
            class.is_some() && swrl_name(terms, other) == class
        });

        Ok(match class.ok_or(Fault::Rule)? {
            "ClassAtom" => Atom::Class(self.swrl_part(node, "classPredicate")?, self.first(node)?),
            "DataRangeAtom" => {
                Atom::DataRange(self.swrl_part(node, "dataRange")?, self.first(node)?)
            }
            "IndividualPropertyAtom" => {
                let property = self.swrl_part(node, "propertyPredicate")?;
                Atom::ObjectProperty(property, self.first(node)?, self.second(node)?)
            }
            "DatavaluedPropertyAtom" => {
                let property = self.swrl_part(node, "propertyPredicate")?;
                Atom::DataProperty(property, self.first(node)?, self.second(node)?)
            }
            "SameIndividualAtom" => Atom::SameIndividual(self.first(node)?, self.second(node)?),
            "DifferentIndividualsAtom" => {
                Atom::DifferentIndividuals(self.first(node)?, self.second(node)?)
            }
            "BuiltinAtom" => {
                let function = self.swrl_part(node, "builtin")?;
                let arguments = self.swrl_list(node, "arguments")?;
                Atom::BuiltIn(
                    function,
                    arguments
                        .into_iter()
                        .map(|term| self.argument(term))
                        .collect(),
                )
            }
            _ => return Err(Fault::Rule),
        })
    }

    fn first(&mut self, atom: TermId) -> Result<Argument, Fault> {
        let term = self.swrl_part(atom, "argument1")?;
        Ok(self.argument(term))
    }

    fn second(&mut self, atom: TermId) -> Result<Argument, Fault> {
        let term = self.swrl_part(atom, "argument2")?;
        Ok(self.argument(term))
    }

    fn argument(&mut self, term: TermId) -> Argument {
        let (terms, graph) = (self.decoder.terms, self.decoder.graph);
        let is_variable_class = |class| swrl_name(terms, class) == Some("Variable");
        if graph.objects(term, vocab::TYPE).any(is_variable_class) {
            self.record_types(term, is_variable_class);
            Argument::Variable(term)
        } else {
            Argument::Constant(term)
        }
    }
}
