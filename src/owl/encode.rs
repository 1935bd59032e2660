//! From axioms and expressions to statements: section 2 of the mapping.

use smallvec::{SmallVec, smallvec};

use super::rule::SWRL;
use super::{
    Annotation, Argument, Assertion, Atom, Axiom, Expression, Facet, Quantifier, Rule, Sort,
};
use crate::rdf::{Builder, TermId, vocab};
use crate::source::Span;

type Triple = [TermId; 3];

/// The object of one of an expression's statements.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Object<'e> {
    Term(TermId),
    List(&'e [TermId]),
    Facets(&'e [Facet]),
}

/// The predicates and objects of an expression's node: its row of Table 1. `sort` is that of a
/// Boolean expression itself, and that of the values of a restriction.
pub(crate) fn row(expression: &Expression, sort: Sort) -> SmallVec<[(TermId, Object<'_>); 4]> {
    use Object::{Facets, List, Term};
    let (class, complement, on_filler) = match sort {
        Sort::Object => (vocab::CLASS, vocab::COMPLEMENT_OF, vocab::ON_CLASS),
        Sort::Data => (
            vocab::DATATYPE,
            vocab::DATATYPE_COMPLEMENT_OF,
            vocab::ON_DATA_RANGE,
        ),
    };
    let boolean = (vocab::TYPE, Term(class));
    let restriction = (vocab::TYPE, Term(vocab::RESTRICTION));
    let on = |property| (vocab::ON_PROPERTY, Term(property));

    match *expression {
        Expression::And(ref operands) => {
            smallvec![boolean, (vocab::INTERSECTION_OF, List(operands))]
        }
        Expression::Or(ref operands) => smallvec![boolean, (vocab::UNION_OF, List(operands))],
        Expression::OneOf(ref members) => smallvec![boolean, (vocab::ONE_OF, List(members))],
        Expression::Not(operand) => smallvec![boolean, (complement, Term(operand))],
        Expression::Some { property, filler } => {
            smallvec![
                restriction,
                on(property),
                (vocab::SOME_VALUES_FROM, Term(filler))
            ]
        }
        Expression::Only { property, filler } => {
            smallvec![
                restriction,
                on(property),
                (vocab::ALL_VALUES_FROM, Term(filler))
            ]
        }
        Expression::Value { property, value } => {
            smallvec![restriction, on(property), (vocab::HAS_VALUE, Term(value))]
        }
        Expression::HasSelf { property } => {
            smallvec![
                restriction,
                on(property),
                (vocab::HAS_SELF, Term(vocab::TRUE))
            ]
        }
        Expression::Cardinality {
            bound,
            count,
            property,
            filler: None,
        } => {
            smallvec![restriction, on(property), (bound.predicate(), Term(count))]
        }
        Expression::Cardinality {
            bound,
            count,
            property,
            filler: Some(filler),
        } => smallvec![
            restriction,
            on(property),
            (bound.qualified_predicate(), Term(count)),
            (on_filler, Term(filler)),
        ],
        Expression::Nary {
            quantifier,
            ref properties,
            filler,
        } => {
            let constraint = match quantifier {
                Quantifier::Some => vocab::SOME_VALUES_FROM,
                Quantifier::Only => vocab::ALL_VALUES_FROM,
            };
            smallvec![
                restriction,
                (vocab::ON_PROPERTIES, List(properties)),
                (constraint, Term(filler))
            ]
        }
        Expression::Inverse(property) => smallvec![(vocab::INVERSE_OF, Term(property))],
        Expression::Facets {
            datatype,
            ref facets,
        } => smallvec![
            (vocab::TYPE, Term(vocab::DATATYPE)),
            (vocab::ON_DATATYPE, Term(datatype)),
            (vocab::WITH_RESTRICTIONS, Facets(facets)),
        ],
    }
}

/// States what is written at one place of a file.
pub(crate) struct Encoder<'e, 't> {
    builder: &'e mut Builder<'t>,
    span: Span,
}

impl<'e, 't> Encoder<'e, 't> {
    pub(crate) fn new(builder: &'e mut Builder<'t>, span: Span) -> Self {
        Self { builder, span }
    }

    /// The literal for a cardinality.
    pub(crate) fn count(&mut self, digits: &str) -> TermId {
        self.builder.typed(digits, vocab::NON_NEGATIVE_INTEGER)
    }

    /// The blank node that stands for an expression. For `sort`, see [`row`].
    pub(crate) fn expression(&mut self, expression: &Expression, sort: Sort) -> TermId {
        let node = self.builder.blank();
        for (predicate, object) in row(expression, sort) {
            let object = match object {
                Object::Term(term) => term,
                Object::List(members) => self.list(members),
                Object::Facets(facets) => {
                    let nodes: Vec<TermId> = facets
                        .iter()
                        .map(|facet| self.node(&[(facet.name, facet.value)]))
                        .collect();
                    self.list(&nodes)
                }
            };
            self.add([node, predicate, object]);
        }
        node
    }

    /// States an axiom with its annotations.
    pub(crate) fn axiom(&mut self, axiom: &Axiom, annotations: &[Annotation]) {
        let is_a_node = match axiom {
            Axiom::NegativeAssertion(_) | Axiom::Rule(_) => true,
            Axiom::DisjointClasses(members)
            | Axiom::DisjointProperties(_, members)
            | Axiom::DifferentIndividuals(members) => members.len() != 2,
            _ => false,
        };
        for triple in self.main_triples(axiom) {
            self.add(triple);
            if is_a_node {
                self.annotate(triple[0], annotations);
            } else {
                self.reify(triple, vocab::AXIOM, annotations);
            }
        }
    }

    /// States annotations of an ontology, or of the node of an axiom: Table 2.
    pub(crate) fn annotate(&mut self, subject: TermId, annotations: &[Annotation]) {
        for annotation in annotations {
            let triple = [subject, annotation.property, annotation.value];
            let mut encoder = Encoder::new(self.builder, annotation.span);
            encoder.add(triple);
            encoder.reify(triple, vocab::ANNOTATION, &annotation.annotations);
        }
    }

    /// States all of an axiom but its main triples, and returns those. Only an equivalence of
    /// three or more has several.
    pub(crate) fn main_triples(&mut self, axiom: &Axiom) -> SmallVec<[Triple; 1]> {
        let chain = |members: &[TermId], predicate| {
            members
                .windows(2)
                .map(|pair| [pair[0], predicate, pair[1]])
                .collect()
        };
        let triple = match *axiom {
            Axiom::EquivalentClasses(ref members) => {
                return chain(members, vocab::EQUIVALENT_CLASS);
            }
            Axiom::EquivalentProperties(_, ref members) => {
                return chain(members, vocab::EQUIVALENT_PROPERTY);
            }
            Axiom::SameIndividual(ref members) => return chain(members, vocab::SAME_AS),

            Axiom::DisjointClasses(ref members) => {
                self.apart(members, vocab::DISJOINT_WITH, vocab::ALL_DISJOINT_CLASSES)
            }
            Axiom::DisjointProperties(_, ref members) => self.apart(
                members,
                vocab::PROPERTY_DISJOINT_WITH,
                vocab::ALL_DISJOINT_PROPERTIES,
            ),
            Axiom::DifferentIndividuals(ref members) => {
                self.apart(members, vocab::DIFFERENT_FROM, vocab::ALL_DIFFERENT)
            }

            Axiom::Declaration(kind, entity) => [entity, vocab::TYPE, kind.class()],
            Axiom::SubClassOf { sub, sup } => [sub, vocab::SUBCLASS_OF, sup],
            Axiom::DisjointUnion { class, ref members } => {
                [class, vocab::DISJOINT_UNION_OF, self.list(members)]
            }
            Axiom::Definition {
                name,
                ref expression,
            } => {
                let is_data = matches!(**expression, Expression::Facets { .. });
                let sort = if is_data { Sort::Data } else { Sort::Object };
                [
                    name,
                    vocab::EQUIVALENT_CLASS,
                    self.expression(expression, sort),
                ]
            }
            Axiom::DatatypeDefinition { datatype, range } => {
                [datatype, vocab::EQUIVALENT_CLASS, range]
            }
            Axiom::HasKey {
                class,
                ref properties,
            } => [class, vocab::HAS_KEY, self.list(properties)],
            Axiom::SubPropertyOf { sub, sup, .. } => [sub, vocab::SUBPROPERTY_OF, sup],
            Axiom::PropertyChain { ref chain, sup } => {
                [sup, vocab::PROPERTY_CHAIN_AXIOM, self.list(chain)]
            }
            // As the subject, the node of `inverse p` would get a second `owl:inverseOf`.
            Axiom::InverseProperties(a, b) if !self.builder.is_iri(a) => [b, vocab::INVERSE_OF, a],
            Axiom::InverseProperties(a, b) => [a, vocab::INVERSE_OF, b],
            Axiom::Domain {
                property, domain, ..
            } => [property, vocab::DOMAIN, domain],
            Axiom::Range {
                property, range, ..
            } => [property, vocab::RANGE, range],
            Axiom::Characteristic {
                property,
                characteristic,
                ..
            } => [property, vocab::TYPE, characteristic.class()],
            Axiom::ClassAssertion { individual, class } => [individual, vocab::TYPE, class],
            Axiom::PropertyAssertion(Assertion {
                property,
                subject,
                value,
                ..
            }) => [subject, property, value],
            Axiom::NegativeAssertion(assertion) => self.negative_assertion(assertion),
            Axiom::Rule(ref rule) => self.rule(rule),
        };
        smallvec![triple]
    }

    /// `T(SEQ y1 … yn)`.
    pub(crate) fn list(&mut self, members: &[TermId]) -> TermId {
        self.builder.list(members, self.span)
    }

    fn add(&mut self, [subject, predicate, object]: Triple) {
        self.builder.add(subject, predicate, object, self.span);
    }

    fn node(&mut self, pairs: &[(TermId, TermId)]) -> TermId {
        self.builder.node(pairs, self.span)
    }

    /// Two that are disjoint or different make a triple, and more make a node of the class `group`.
    fn apart(&mut self, members: &[TermId], predicate: TermId, group: TermId) -> Triple {
        if let &[a, b] = members {
            return [a, predicate, b];
        }
        let list = self.list(members);
        [self.node(&[(vocab::MEMBERS, list)]), vocab::TYPE, group]
    }

    fn negative_assertion(&mut self, assertion: Assertion) -> Triple {
        let is_data = self.builder.is_literal(assertion.value);
        let target = if is_data {
            vocab::TARGET_VALUE
        } else {
            vocab::TARGET_INDIVIDUAL
        };
        let node = self.node(&[
            (vocab::ASSERTION_PROPERTY, assertion.property),
            (vocab::SOURCE_INDIVIDUAL, assertion.subject),
            (target, assertion.value),
        ]);
        [node, vocab::TYPE, vocab::NEGATIVE_PROPERTY_ASSERTION]
    }

    fn reify(&mut self, triple: Triple, class: TermId, annotations: &[Annotation]) {
        if !annotations.is_empty() {
            let node = self.reification(triple, class);
            self.annotate(node, annotations);
        }
    }

    /// A node of the class `owl:Axiom` or `owl:Annotation` that can bear a triple's annotations.
    pub(crate) fn reification(
        &mut self,
        [source, property, target]: Triple,
        class: TermId,
    ) -> TermId {
        self.node(&[
            (vocab::TYPE, class),
            (vocab::ANNOTATED_SOURCE, source),
            (vocab::ANNOTATED_PROPERTY, property),
            (vocab::ANNOTATED_TARGET, target),
        ])
    }

    fn swrl(&mut self, name: &str) -> TermId {
        self.builder.iri_in(SWRL, name)
    }

    fn rule(&mut self, rule: &Rule) -> Triple {
        let body = (self.swrl("body"), self.atoms(&rule.body));
        let head = (self.swrl("head"), self.atoms(&rule.head));
        [self.node(&[body, head]), vocab::TYPE, self.swrl("Imp")]
    }

    fn atoms(&mut self, atoms: &[Atom]) -> TermId {
        let cell_type = (vocab::TYPE, self.swrl("AtomList"));
        let mut rest = vocab::NIL;
        for atom in atoms.iter().rev() {
            let first = self.atom(atom);
            rest = self.node(&[cell_type, (vocab::FIRST, first), (vocab::REST, rest)]);
        }
        rest
    }

    fn atom(&mut self, atom: &Atom) -> TermId {
        let (class, predicate, arguments): (_, _, &[Argument]) = match *atom {
            Atom::Class(class, a) => ("ClassAtom", Some(("classPredicate", class)), &[a]),
            Atom::DataRange(range, a) => ("DataRangeAtom", Some(("dataRange", range)), &[a]),
            Atom::ObjectProperty(property, a, b) => (
                "IndividualPropertyAtom",
                Some(("propertyPredicate", property)),
                &[a, b],
            ),
            Atom::DataProperty(property, a, b) => (
                "DatavaluedPropertyAtom",
                Some(("propertyPredicate", property)),
                &[a, b],
            ),
            Atom::SameIndividual(a, b) => ("SameIndividualAtom", None, &[a, b]),
            Atom::DifferentIndividuals(a, b) => ("DifferentIndividualsAtom", None, &[a, b]),
            Atom::BuiltIn(function, ref arguments) => {
                ("BuiltinAtom", Some(("builtin", function)), arguments)
            }
        };
        let arguments: Vec<TermId> = arguments
            .iter()
            .map(|&argument| self.argument(argument))
            .collect();

        let mut parts: Vec<(&str, TermId)> = predicate.into_iter().collect();
        if let Atom::BuiltIn(..) = atom {
            parts.push(("arguments", self.list(&arguments)));
        } else {
            parts.extend(["argument1", "argument2"].into_iter().zip(arguments));
        }

        let mut pairs = vec![(vocab::TYPE, self.swrl(class))];
        for (name, object) in parts {
            pairs.push((self.swrl(name), object));
        }
        self.node(&pairs)
    }

    fn argument(&mut self, argument: Argument) -> TermId {
        match argument {
            Argument::Constant(term) => term,
            Argument::Variable(variable) => {
                let class = self.swrl("Variable");
                self.add([variable, vocab::TYPE, class]);
                variable
            }
        }
    }
}
