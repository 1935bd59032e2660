//! `malformed-owl`.

use foldhash::HashMap;

use crate::check::table::Group;
use crate::check::usage::{self, Object, Usage};
use crate::check::{Context, Level, Lint};
use crate::diagnostic::{Code, Diagnostic};
use crate::rdf::owl::{self, Bound};
use crate::rdf::{Ontology, Statement, TermId, datatypes, vocab};

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::MalformedOwl,
    group: Group::Structure,
    default: Level::Warn,
    what: "A restriction, a list or an annotated axiom with a part missing or doubled.",
    why: "OWL tools drop such a structure, or put an error class in its place, and the axiom that \
          holds it is lost.",
    failing: &[(
        "fruit.ttl",
        "@prefix ex: <https://example.org/> .\n@prefix owl: <http://www.w3.org/2002/07/owl#> .\n\n\
         ex:taste a owl:ObjectProperty .\n\
         ex:Lime a owl:Class ;\n    owl:equivalentClass [ a owl:Restriction ; owl:onProperty ex:taste ] .\n",
    )],
    passing: &[(
        "fruit.ttl",
        "@prefix ex: <https://example.org/> .\n@prefix owl: <http://www.w3.org/2002/07/owl#> .\n\n\
         ex:taste a owl:ObjectProperty .\n\
         ex:Lime a owl:Class ;\n    owl:equivalentClass [ a owl:Restriction ; owl:onProperty ex:taste ;\n        \
         owl:someValuesFrom owl:Thing ] .\n",
    )],
    check: Some(check),
};

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let mut findings = Vec::new();
    // For each cell that has been walked, the first cell of that walk.
    let mut walks = HashMap::default();
    for about in context.ontology.graph.subjects() {
        let node = Node { context, about };
        let mut report = |fault: String, at: &Statement| {
            let finding = Diagnostic::new(LINT.code, at.span, fault)
                .help("OWL tools drop a structure that is not whole");
            findings.push(if context.ontology.terms.is_iri(at.subject) {
                finding.term(context.naming.full(at.subject))
            } else {
                finding
            });
        };
        let own = || about.iter().filter(|statement| context.is_own(statement));
        if let Some((fault, first)) = node
            .fault()
            .and_then(|fault| Some((fault, own().min_by_key(|statement| statement.span)?)))
        {
            report(fault, first);
        }
        for statement in own().filter(|statement| statement.predicate.is_builtin()) {
            let fault = match usage::of(context, statement).1 {
                Object::List(_) => list_fault(context, statement, &mut walks),
                _ if statement.predicate == vocab::WITH_RESTRICTIONS => {
                    list_fault(context, statement, &mut walks)
                }
                Object::One(Usage::Class | Usage::ClassOrDatatype) => emptiness(context, statement),
                _ => None,
            };
            if let Some(fault) = fault {
                report(fault, statement);
            }
        }
    }
    findings
}

/// The fault, if `statement` has for its class a blank node that nothing describes.
fn emptiness(context: &Context<'_>, statement: &Statement) -> Option<String> {
    let Ontology { terms, graph, .. } = context.ontology;
    let is_bare_type =
        |said: &Statement| (said.predicate, said.object) == (vocab::TYPE, vocab::CLASS);
    let is_empty = terms.is_blank(statement.object)
        && !context.unread.in_part.contains(&statement.span.file)
        && graph.about(statement.object).iter().all(is_bare_type);
    is_empty.then(|| {
        format!(
            "the class of this `{}` is an empty blank node",
            context.naming.identifier(statement.predicate)
        )
    })
}

/// What is wrong with the list that `statement` has as its object. A faulty cell has its own finding.
fn list_fault(
    context: &Context<'_>,
    statement: &Statement,
    walks: &mut HashMap<TermId, TermId>,
) -> Option<String> {
    let (graph, head) = (&context.ontology.graph, statement.object);
    let predicate = || context.naming.identifier(statement.predicate);
    let mut cell = Some(head)
        .filter(|head| !walks.contains_key(head) && !context.ontology.terms.is_literal(*head))?;
    while cell != vocab::NIL {
        if graph.matching(cell, vocab::FIRST).is_empty()
            && graph.matching(cell, vocab::REST).is_empty()
        {
            return Some(if cell == head {
                format!("`{}` takes a list", predicate())
            } else {
                format!("the list of `{}` does not end in `rdf:nil`", predicate())
            });
        }
        let is_literal = |member| context.ontology.terms.is_literal(member);
        if statement.predicate != vocab::ONE_OF && graph.objects(cell, vocab::FIRST).any(is_literal)
        {
            return Some(format!("the list of `{}` holds a literal", predicate()));
        }
        if let Some(earlier) = walks.insert(cell, head) {
            return (earlier == head)
                .then(|| format!("the list of `{}` runs in a ring", predicate()));
        }
        cell = graph.object(cell, vocab::REST)?;
    }
    None
}

struct Node<'a, 'c> {
    context: &'a Context<'c>,
    about: &'a [Statement],
}

impl Node<'_, '_> {
    /// The distinct triples whose predicate passes `test`.
    fn triples(&self, test: impl Fn(TermId) -> bool) -> impl Iterator<Item = &Statement> {
        self.about
            .chunk_by(|a, b| a.triple() == b.triple())
            .map(|same| &same[0])
            .filter(move |statement| test(statement.predicate))
    }

    fn has(&self, predicate: TermId) -> bool {
        self.about
            .iter()
            .any(|statement| statement.predicate == predicate)
    }

    /// The fault, unless each of `predicates` is there exactly once.
    fn needs(&self, what: &str, predicates: &[TermId]) -> Option<String> {
        predicates.iter().find_map(|&wanted| {
            let amount = match self.triples(|predicate| predicate == wanted).count() {
                0 => "no",
                1 => return None,
                _ => "more than one",
            };
            Some(format!(
                "this {what} has {amount} `{}`",
                self.context.naming.identifier(wanted)
            ))
        })
    }

    fn fault(&self) -> Option<String> {
        let subject = self.about[0].subject;
        let is_blank = self.context.ontology.terms.is_blank(subject);
        self.about
            .iter()
            .take_while(|statement| statement.predicate.is_builtin())
            .find_map(|statement| match (statement.predicate, statement.object) {
                (vocab::TYPE, vocab::RESTRICTION) | (vocab::ON_PROPERTY, _) => {
                    Some(self.restriction_fault())
                }
                (vocab::TYPE, vocab::AXIOM | vocab::ANNOTATION) | (vocab::ANNOTATED_SOURCE, _) => {
                    Some(self.needs(
                        "annotated axiom",
                        &[
                            vocab::ANNOTATED_SOURCE,
                            vocab::ANNOTATED_PROPERTY,
                            vocab::ANNOTATED_TARGET,
                        ],
                    ))
                }
                (vocab::TYPE, vocab::ALL_DISJOINT_CLASSES | vocab::ALL_DISJOINT_PROPERTIES) => {
                    Some(self.needs("group", &[vocab::MEMBERS]))
                }
                (vocab::TYPE, vocab::ALL_DIFFERENT) if !self.has(vocab::DISTINCT_MEMBERS) => {
                    Some(self.needs("group", &[vocab::MEMBERS]))
                }
                (vocab::TYPE, vocab::NEGATIVE_PROPERTY_ASSERTION) => {
                    let target = if self.has(vocab::TARGET_VALUE) {
                        vocab::TARGET_VALUE
                    } else {
                        vocab::TARGET_INDIVIDUAL
                    };
                    Some(self.needs(
                        "negative assertion",
                        &[vocab::SOURCE_INDIVIDUAL, vocab::ASSERTION_PROPERTY, target],
                    ))
                }
                (vocab::FIRST | vocab::REST, _) => {
                    Some(self.needs("list cell", &[vocab::FIRST, vocab::REST]))
                }
                (vocab::ON_DATATYPE | vocab::WITH_RESTRICTIONS, _) => Some(self.needs(
                    "datatype restriction",
                    &[vocab::ON_DATATYPE, vocab::WITH_RESTRICTIONS],
                )),
                (vocab::TYPE | vocab::LABEL | vocab::COMMENT | vocab::SUBCLASS_OF, _) => None,
                (predicate, _) if owl::is_constraint(predicate) => Some(self.restriction_fault()),
                (predicate, _) if is_blank && owl::is_constructor(predicate) => {
                    Some(self.doubled("expression"))
                }
                _ => None,
            })?
    }

    fn doubled(&self, what: &str) -> Option<String> {
        let mut parts = self
            .triples(owl::is_constructor)
            .map(|statement| self.context.naming.identifier(statement.predicate));
        parts.next().zip(parts.next()).map(|(first, second)| {
            if first == second {
                format!("this {what} has more than one `{first}`")
            } else {
                format!("this {what} has both `{first}` and `{second}`")
            }
        })
    }

    fn restriction_fault(&self) -> Option<String> {
        let on = if self.has(vocab::ON_PROPERTIES) {
            vocab::ON_PROPERTIES
        } else {
            vocab::ON_PROPERTY
        };
        let filler = if self.has(vocab::ON_DATA_RANGE) {
            vocab::ON_DATA_RANGE
        } else {
            vocab::ON_CLASS
        };
        self.needs("restriction", &[on])
            .or_else(|| self.doubled("restriction"))
            .or_else(|| {
                let Some(constraint) = self.triples(owl::is_constraint).next() else {
                    return Some(
                        "this restriction has no `owl:someValuesFrom`, \
                     `owl:allValuesFrom`, `owl:hasValue` or cardinality"
                            .into(),
                    );
                };
                let (_, is_qualified) = Bound::of(constraint.predicate)?;
                let count = self
                    .context
                    .ontology
                    .terms
                    .literal(constraint.object)?
                    .text
                    .trim();
                if !datatypes::is_integer(count) || count.starts_with('-') {
                    Some(
                        "the cardinality of this restriction is not a whole number of zero or more"
                            .into(),
                    )
                } else if is_qualified {
                    self.needs("qualified restriction", &[filler])
                } else {
                    self.has(filler).then(|| {
                        format!(
                            "this restriction has `{}` and no qualified cardinality",
                            self.context.naming.identifier(filler)
                        )
                    })
                }
            })
    }
}
