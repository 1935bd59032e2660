//! SWRL rules, after *A Syntax for Rules in OWL 2* by Glimm, Horridge, Parsia and Patel-Schneider.

use super::{Assembled, Assembler, Operands, Take, Tree, iri, literal, only_iri};
use crate::owl::{Argument, Atom, Keyword as K, Rule};

impl<'a, 't> Assembler<'a, 't> {
    pub(super) fn rule(&mut self, rest: &mut Operands<'_>) -> Assembled<Rule> {
        Ok(Rule {
            body: self.atoms(rest, K::Body, "`Body`")?,
            head: self.atoms(rest, K::Head, "`Head`")?,
        })
    }

    fn atoms(&mut self, rest: &mut Operands<'_>, part: K, name: &str) -> Assembled<Vec<Atom>> {
        let tree = rest.next(name)?;
        if tree.keyword() != Some(part) {
            return Err(tree.is_not(name));
        }
        let mut within = tree.operands();
        let mut atoms = Vec::new();
        while let Some(atom) = within.optional() {
            atoms.push(self.atom(atom)?);
        }
        Ok(atoms)
    }

    fn atom(&mut self, tree: Tree<'_>) -> Assembled<Atom> {
        let rest = &mut tree.operands();
        let individual: Take<'a, 't> = Self::individual;
        let value: Take<'a, 't> = |_, rest| literal(rest);

        let atom = match tree.keyword() {
            Some(K::ClassAtom) => Atom::Class(self.class(rest)?, self.argument(rest, individual)?),
            Some(K::DataRangeAtom) => {
                Atom::DataRange(self.data_range(rest)?, self.argument(rest, value)?)
            }
            Some(K::ObjectPropertyAtom) => Atom::ObjectProperty(
                self.object_property(rest)?,
                self.argument(rest, individual)?,
                self.argument(rest, individual)?,
            ),
            Some(K::DataPropertyAtom) => Atom::DataProperty(
                self.data_property(rest)?,
                self.argument(rest, individual)?,
                self.argument(rest, value)?,
            ),
            Some(K::SameIndividualAtom) => Atom::SameIndividual(
                self.argument(rest, individual)?,
                self.argument(rest, individual)?,
            ),
            Some(K::DifferentIndividualsAtom) => Atom::DifferentIndividuals(
                self.argument(rest, individual)?,
                self.argument(rest, individual)?,
            ),
            Some(K::BuiltInAtom) => {
                let function = iri(rest)?;
                let mut arguments = Vec::new();
                while arguments.is_empty() || rest.peek().is_some() {
                    arguments.push(self.argument(rest, value)?);
                }
                Atom::BuiltIn(function, arguments)
            }
            _ => return Err(tree.is_not("an atom, such as `ClassAtom`")),
        };
        rest.end()?;
        Ok(atom)
    }

    fn argument(&mut self, rest: &mut Operands<'_>, constant: Take<'a, 't>) -> Assembled<Argument> {
        match rest.peek() {
            Some(tree) if tree.keyword() == Some(K::Variable) => {
                rest.optional();
                Ok(Argument::Variable(only_iri(tree)?))
            }
            _ => Ok(Argument::Constant(constant(self, rest)?)),
        }
    }
}
