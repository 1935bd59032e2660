//! Reads the atoms of a rule. They all look alike, so the frames and the arguments tell them apart.

use super::frames;
use super::names::SWRL_BUILT_INS;
use super::read::Reader;
use crate::names::Want;
use crate::owl::{Argument, Atom, Axiom, EntityKind, Rule, Sort};
use crate::rdf::{Kinds, TermId};
use crate::syntax::manchester::lower::Vocabulary;
use crate::syntax::manchester::{Expr, Quoting};

/// Where the OWL API puts a variable that is written as `?x`.
pub(super) const VARIABLES: &str = "urn:swrl:var#";

impl Reader<'_, '_> {
    pub(super) fn rule(&mut self, rule: &frames::Rule<'_>) -> Option<Axiom> {
        let body = self.each(&rule.body, Self::atom);
        let head = self.each(&rule.head, Self::atom)?;
        Some(Axiom::Rule(Box::new(Rule { body: body?, head })))
    }

    fn atom(&mut self, atom: &frames::Atom<'_>) -> Option<Atom> {
        let arguments = self.each(&atom.arguments, Self::argument);
        let word = match &atom.predicate {
            Expr::Name(name) if name.quoting == Quoting::Bare => &*name.text,
            _ => "",
        };
        match (word, arguments.as_deref()) {
            ("SameAs" | "sameAs", Some(&[a, b])) => return Some(Atom::SameIndividual(a, b)),
            ("DifferentFrom" | "differentFrom", Some(&[a, b])) => {
                return Some(Atom::DifferentIndividuals(a, b));
            }
            _ => {}
        }

        let (predicate, sort) = self.walk().lower_with_sort(&atom.predicate)?;
        let arguments = arguments?;
        let is_inverse = matches!(atom.predicate, Expr::Inverse(_));
        let is_name = matches!(atom.predicate, Expr::Name(_));
        if is_name && self.is_built_in(predicate, word, &arguments) {
            return Some(Atom::BuiltIn(predicate, arguments));
        }

        let kinds = self.names.kinds(predicate);
        let is_property = kinds.intersects(Kinds::OBJECT_PROPERTY | Kinds::DATA_PROPERTY);
        let is_class = kinds.intersects(Kinds::CLASS | Kinds::DATATYPE);
        match arguments[..] {
            [a] if sort == Sort::Data => Some(Atom::DataRange(predicate, a)),
            [a] if is_class || !(is_property || is_inverse) => Some(Atom::Class(predicate, a)),
            [a, b] if is_property || is_inverse || (is_name && !is_class) => {
                if kinds.contains(Kinds::DATA_PROPERTY) || self.is_literal(b) {
                    self.imply(predicate, EntityKind::DataProperty);
                    return Some(Atom::DataProperty(predicate, a, b));
                }
                Some(Atom::ObjectProperty(predicate, a, b))
            }
            _ => {
                let message = "a class takes one argument, and a property takes two";
                self.names.refuse(atom.span, message)
            }
        }
    }

    /// One of SWRL's own, or a name with no frame that is written in full or has arguments that
    /// no class or property could have.
    fn is_built_in(&mut self, term: TermId, written: &str, arguments: &[Argument]) -> bool {
        if self.names.builder().text(term).starts_with(SWRL_BUILT_INS) {
            return true;
        }
        self.names.kinds(term).is_empty()
            && (written.starts_with('<') || arguments.len() > 2 || self.is_literal(arguments[0]))
    }

    fn is_literal(&mut self, argument: Argument) -> bool {
        matches!(argument, Argument::Constant(term) if self.names.builder().is_literal(term))
    }

    fn argument(&mut self, argument: &frames::Argument<'_>) -> Option<Argument> {
        Some(match argument {
            frames::Argument::Constant(value) => {
                Argument::Constant(self.walk().value_term(value, None)?)
            }
            frames::Argument::Variable(name) if name.text.contains([':', '<']) => {
                Argument::Variable(self.names.name(name, Want::Any)?)
            }
            frames::Argument::Variable(name) => {
                let span = self.names.span(name);
                Argument::Variable(self.names.iri_in(VARIABLES, &name.text, span)?)
            }
        })
    }
}
