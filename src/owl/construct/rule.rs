//! The keywords and the operands of a SWRL rule, as the OWL API has them.

use super::{Construct, DATA_PROPERTY, Operand, Role};
use crate::owl::{Argument, Atom, Keyword, Rule};

pub(super) fn construct(rule: &Rule) -> Construct {
    let part = |keyword, atoms: &[Atom]| Construct {
        keyword,
        operands: atoms.iter().map(|one| atom(one).into()).collect(),
    };
    Construct::new(Keyword::DLSafeRule)
        .with_nested(part(Keyword::Body, &rule.body))
        .with_nested(part(Keyword::Head, &rule.head))
}

fn atom(atom: &Atom) -> Construct {
    let argument = |role, argument| match argument {
        Argument::Constant(term) => Operand::Term(role, term),
        Argument::Variable(name) => Construct::new(Keyword::Variable)
            .with(Role::Iri, name)
            .into(),
    };
    let individual = |term| argument(Role::Individual, term);
    let literal = |term| argument(Role::Literal, term);

    match *atom {
        Atom::Class(class, a) => Construct::new(Keyword::ClassAtom)
            .with(Role::Class, class)
            .with_nested(individual(a)),
        Atom::DataRange(range, a) => Construct::new(Keyword::DataRangeAtom)
            .with(Role::DataRange, range)
            .with_nested(literal(a)),
        Atom::ObjectProperty(property, a, b) => Construct::new(Keyword::ObjectPropertyAtom)
            .with(Role::ObjectProperty, property)
            .with_nested(individual(a))
            .with_nested(individual(b)),
        Atom::DataProperty(property, a, b) => Construct::new(Keyword::DataPropertyAtom)
            .with(DATA_PROPERTY, property)
            .with_nested(individual(a))
            .with_nested(literal(b)),
        Atom::SameIndividual(a, b) => Construct::new(Keyword::SameIndividualAtom)
            .with_nested(individual(a))
            .with_nested(individual(b)),
        Atom::DifferentIndividuals(a, b) => Construct::new(Keyword::DifferentIndividualsAtom)
            .with_nested(individual(a))
            .with_nested(individual(b)),
        Atom::BuiltIn(function, ref arguments) => {
            let mut call = Construct::new(Keyword::BuiltInAtom).with(Role::Iri, function);
            call.operands.extend(arguments.iter().copied().map(literal));
            call
        }
    }
}
