//! `relax`: the conjuncts of each definition as subclass statements, for tools that read only those.

use foldhash::{HashMap, HashSet};

use crate::owl::{Axiom, Bound, Decoder, Expression, Identity, Sort, count_digits};
use crate::rdf::{Ontology, Statement, TermId, vocab};

/// A superclass of the sorts that OBO can state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Parent {
    Class(TermId),
    Some { property: TermId, filler: TermId },
}

/// A subclass statement to add.
struct Relaxed {
    class: TermId,
    parent: Parent,
    definition: Statement,
}

/// The statements to add. Their blank nodes are new terms of `ontology`.
pub(super) fn relaxed(ontology: &mut Ontology) -> Vec<Statement> {
    let wanted = unstated_conjuncts(Decoder::from(&*ontology));
    let mut added = Vec::new();
    for Relaxed {
        class,
        parent,
        definition,
    } in wanted
    {
        let mut triples = Vec::new();
        let object = match parent {
            Parent::Class(parent) => parent,
            Parent::Some { property, filler } => {
                // The mapping to RDF lets no two axioms share a node.
                let parts = expression_parts(Decoder::from(&*ontology), vec![property, filler]);
                // An anonymous individual is the subject of no part, and so stays itself.
                let mut copies = HashMap::default();
                for [node, ..] in &parts {
                    copies
                        .entry(*node)
                        .or_insert_with(|| ontology.terms.fresh_blank());
                }
                let copy = |term| copies.get(&term).copied().unwrap_or(term);
                triples.extend(parts.into_iter().map(|part| part.map(copy)));

                let node = ontology.terms.fresh_blank();
                triples.push([node, vocab::TYPE, vocab::RESTRICTION]);
                triples.push([node, vocab::ON_PROPERTY, copy(property)]);
                triples.push([node, vocab::SOME_VALUES_FROM, copy(filler)]);
                node
            }
        };
        triples.push([class, vocab::SUBCLASS_OF, object]);
        added.extend(
            triples
                .into_iter()
                .map(|[subject, predicate, object]| Statement {
                    subject,
                    predicate,
                    object,
                    ..definition
                }),
        );
    }
    added
}

fn unstated_conjuncts(decoder: Decoder<'_>) -> Vec<Relaxed> {
    let mut identity = Identity::within(decoder);
    let mut canonical = |parent| match parent {
        Parent::Class(_) => parent,
        Parent::Some { property, filler } => Parent::Some {
            property: identity.representative(property),
            filler: identity.representative(filler),
        },
    };

    let mut definitions = Vec::new();
    let mut known: HashSet<(TermId, Parent)> = HashSet::default();
    for statement in decoder.graph.statements() {
        if let Some((class, expression)) = definition(decoder, statement) {
            definitions.push((statement, class, expression));
        } else if let [class, vocab::SUBCLASS_OF, parent] = statement.triple() {
            let parent = match decoder.expression(parent) {
                Some(Expression::Some { property, filler }) => Parent::Some { property, filler },
                _ => Parent::Class(parent),
            };
            known.insert((class, canonical(parent)));
        }
    }
    definitions.sort_by_key(|(statement, ..)| statement.span);

    let mut wanted = Vec::new();
    for (&definition, class, expression) in definitions {
        for parent in conjuncts(decoder, expression) {
            let says_nothing = [class, vocab::THING].map(Parent::Class).contains(&parent);
            if !says_nothing && known.insert((class, canonical(parent))) {
                wanted.push(Relaxed {
                    class,
                    parent,
                    definition,
                });
            }
        }
    }
    wanted
}

/// The named class that a statement defines, and the expression that it equals.
fn definition(decoder: Decoder<'_>, statement: &Statement) -> Option<(TermId, Expression)> {
    if !statement.predicate.is_builtin() {
        return None;
    }
    let (class, expression) = match decoder.axiom_of_triple(statement.triple())? {
        Axiom::Definition { name, expression } => (name, *expression),
        Axiom::EquivalentClasses(members) => match members[..] {
            [class, node] if decoder.terms.is_iri(class) => (class, decoder.expression(node)?),
            [node, class] if decoder.terms.is_iri(class) => (class, decoder.expression(node)?),
            _ => return None,
        },
        _ => return None,
    };
    (!decoder.is_data_range(class)).then_some((class, expression))
}

/// The names and existential restrictions that an expression is, or is an intersection of.
fn conjuncts(decoder: Decoder<'_>, expression: Expression) -> Vec<Parent> {
    let mut parents = Vec::new();
    let mut entered = HashSet::default();
    let mut pending = vec![expression];
    while let Some(expression) = pending.pop() {
        let (property, filler) = match expression {
            Expression::And(operands) => {
                for operand in operands {
                    if decoder.terms.is_iri(operand) {
                        parents.push(Parent::Class(operand));
                    } else if entered.insert(operand) {
                        pending.extend(decoder.expression(operand));
                    }
                }
                continue;
            }
            Expression::Some { property, filler } => (property, Some(filler)),
            Expression::Cardinality {
                bound: Bound::Min | Bound::Exactly,
                count,
                property,
                filler,
            } if count_digits(decoder.terms.text(count)) != "0" => (property, filler),
            _ => continue,
        };
        if decoder.sort_of_restriction(property, filler) == Sort::Object {
            let filler = filler.unwrap_or(vocab::THING);
            parents.push(Parent::Some { property, filler });
        }
    }
    parents
}

/// The triples that spell these expressions, at any depth.
fn expression_parts(decoder: Decoder<'_>, mut pending: Vec<TermId>) -> Vec<[TermId; 3]> {
    let mut parts = Vec::new();
    let mut entered = HashSet::default();
    while let Some(node) = pending.pop() {
        if entered.insert(node) {
            let statements = decoder.statements_of_expression(node);
            pending.extend(statements.iter().map(|statement| statement.object));
            parts.extend(statements.into_iter().map(Statement::triple));
        }
    }
    parts
}
