//! Says as what each statement uses its terms: as a class, a property or an individual.

use foldhash::HashSet;

use super::Context;
use crate::diagnostic::{Code, counted};
use crate::names::iri;
use crate::rdf::{Kinds, Statement, TermId, vocab};
use crate::source::narrow;

/// From the most telling to the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::check) enum Usage {
    Class,
    Property,
    Datatype,
    ClassOrDatatype,
    Individual,
    /// The subject of an annotation, or an end of a link whose property has no declared sort.
    Term,
}

impl Usage {
    pub(in crate::check) fn noun(self) -> &'static str {
        match self {
            Self::Class | Self::ClassOrDatatype => "class",
            Self::Property => "property",
            Self::Datatype => "datatype",
            Self::Individual => "individual",
            Self::Term => "term",
        }
    }

    /// The kinds of term that may be used in this way.
    pub(in crate::check) fn kinds(self) -> Kinds {
        match self {
            Self::Class => Kinds::CLASS,
            Self::Property => Kinds::PROPERTY,
            Self::Datatype => Kinds::DATATYPE,
            Self::ClassOrDatatype => Kinds::CLASS | Kinds::DATATYPE,
            Self::Individual => Kinds::INDIVIDUAL,
            Self::Term => Kinds::all(),
        }
    }
}

/// The statements that have one fault in common.
pub(in crate::check) struct Uses<'a> {
    /// The one at which it is reported.
    pub(in crate::check) first: &'a Statement,
    pub(in crate::check) count: usize,
}

impl<'a> Uses<'a> {
    pub(in crate::check) fn new(first: &'a Statement) -> Self {
        Self { first, count: 1 }
    }

    pub(in crate::check) fn add(
        &mut self,
        context: &Context<'_>,
        code: Code,
        statement: &'a Statement,
    ) {
        self.first = context.first_of(code, self.first, statement);
        self.count += 1;
    }
}

/// What to print under the first of `count` uses.
pub(in crate::check) fn label(count: usize) -> String {
    if count > 1 {
        format!(
            "used here, and in {}",
            counted(count - 1, "other statement")
        )
    } else {
        "used here".into()
    }
}

/// How a statement's object is used.
#[derive(Clone, Copy)]
pub(in crate::check) enum Object {
    /// A literal, or a mere address.
    Free,
    One(Usage),
    /// A list, each of whose members is used so.
    List(Usage),
}

pub(in crate::check) fn of_object(context: &Context<'_>, statement: &Statement) -> Object {
    let (_, object) = of_subject_and_object(context, statement);
    object
}

fn of_subject_and_object(context: &Context<'_>, statement: &Statement) -> (Usage, Object) {
    use Object::{Free, List, One};
    use Usage::{Class, ClassOrDatatype, Datatype, Individual, Property, Term};
    let terms = &context.ontology.terms;
    let namespace = |term| terms.is_iri(term).then(|| iri::split(terms.text(term)).0);
    let has_type = |class| context.ontology.graph.has_type(statement.subject, class);
    match statement.predicate {
        vocab::TYPE | vocab::ON_CLASS => (Term, One(Class)),
        vocab::SUBCLASS_OF | vocab::DISJOINT_WITH | vocab::COMPLEMENT_OF => (Class, One(Class)),
        vocab::EQUIVALENT_CLASS => (ClassOrDatatype, One(ClassOrDatatype)),
        vocab::SUBPROPERTY_OF
        | vocab::EQUIVALENT_PROPERTY
        | vocab::INVERSE_OF
        | vocab::PROPERTY_DISJOINT_WITH => (Property, One(Property)),
        vocab::DOMAIN => (Property, One(Class)),
        vocab::RANGE => (Property, One(ClassOrDatatype)),
        vocab::SOME_VALUES_FROM | vocab::ALL_VALUES_FROM => (Term, One(ClassOrDatatype)),
        vocab::ON_PROPERTY | vocab::ASSERTION_PROPERTY => (Term, One(Property)),
        vocab::ON_DATA_RANGE | vocab::ON_DATATYPE | vocab::DATATYPE_COMPLEMENT_OF => {
            (Term, One(Datatype))
        }
        vocab::HAS_VALUE | vocab::SOURCE_INDIVIDUAL | vocab::TARGET_INDIVIDUAL => {
            (Term, One(Individual))
        }
        vocab::DIFFERENT_FROM => (Individual, One(Individual)),
        vocab::SAME_AS => (Term, One(Term)),
        vocab::INTERSECTION_OF | vocab::UNION_OF => (ClassOrDatatype, List(ClassOrDatatype)),
        vocab::DISJOINT_UNION_OF => (Class, List(Class)),
        vocab::ONE_OF => (ClassOrDatatype, List(Individual)),
        vocab::PROPERTY_CHAIN_AXIOM => (Property, List(Property)),
        vocab::HAS_KEY => (Class, List(Property)),
        vocab::MEMBERS if has_type(vocab::ALL_DISJOINT_CLASSES) => (Term, List(Class)),
        vocab::MEMBERS if has_type(vocab::ALL_DISJOINT_PROPERTIES) => (Term, List(Property)),
        vocab::MEMBERS | vocab::DISTINCT_MEMBERS => (Term, List(Individual)),
        predicate => {
            match context.ontology.kinds.of(predicate) & Kinds::OWL_PROPERTY {
                Kinds::OBJECT_PROPERTY => (Individual, One(Individual)),
                Kinds::DATA_PROPERTY => (Individual, Free),
                // With a property of no declared sort, only a link within one namespace is surely no mere address.
                sort if sort.is_empty()
                    && !predicate.is_builtin()
                    && namespace(statement.object) == namespace(statement.subject) =>
                {
                    (Term, One(Term))
                }
                _ => (Term, Free),
            }
        }
    }
}

/// Visits each use that a source makes of an IRI that `is_wanted`.
pub(in crate::check) fn for_each<'a>(
    context: &Context<'a>,
    is_wanted: impl Fn(TermId) -> bool,
    mut visit: impl FnMut(TermId, Usage, &'a Statement),
) {
    let (terms, graph) = (&context.ontology.terms, &context.ontology.graph);
    let wanted: Vec<bool> = terms
        .ids()
        .map(|term| terms.is_iri(term) && is_wanted(term))
        .collect();
    if !wanted.contains(&true) {
        return;
    }
    let mut visit = |term: TermId, usage, statement| {
        if wanted[term.index()] {
            visit(term, usage, statement);
        }
    };
    // Lists may share their tails, or run in a cycle.
    let mut cells_seen = HashSet::default();
    for statement in context.own_statements() {
        let has_none = !statement.triple().iter().any(|term| wanted[term.index()]);
        if has_none && terms.is_string(statement.object) {
            continue;
        }
        let (subject, object) = of_subject_and_object(context, statement);
        if statement.subject != statement.graph {
            visit(statement.subject, subject, statement);
        }
        visit(statement.predicate, Usage::Property, statement);
        if terms.is_literal(statement.object) {
            if let Some(datatype) = terms.datatype(statement.object) {
                visit(datatype, Usage::Datatype, statement);
            }
            continue;
        }
        match object {
            Object::Free => {}
            Object::One(usage) => visit(statement.object, usage, statement),
            Object::List(usage) => {
                for member in graph
                    .cells(statement.object)
                    .take_while(|&cell| cells_seen.insert(cell))
                    .flat_map(|cell| graph.matching(cell, vocab::FIRST))
                {
                    visit(member.object, usage, member);
                }
            }
        }
    }
}

/// The uses of one term that has no type.
pub(in crate::check) struct Untyped<'a> {
    pub(in crate::check) term: TermId,
    pub(in crate::check) first: &'a Statement,
    /// The most telling of its uses.
    pub(in crate::check) usage: Usage,
    pub(in crate::check) count: usize,
    /// Whether it is only ever the subject of annotations.
    pub(in crate::check) is_only_annotated: bool,
    /// Whether it is a subject in a file with an error, which may have lost its type.
    pub(in crate::check) may_have_lost_type: bool,
}

/// Each IRI that a source uses and nothing gives a type, not even a well-known vocabulary.
fn untyped<'a>(context: &Context<'a>) -> Vec<Untyped<'a>> {
    let (terms, kinds) = (&context.ontology.terms, &context.ontology.kinds);
    let is_untyped = |term| !kinds.is(term, Kinds::TYPED);
    let mut found: Vec<Untyped<'a>> = Vec::new();
    if !terms
        .ids()
        .any(|term| is_untyped(term) && terms.is_iri(term))
    {
        return found;
    }

    // Where each term is in `found`.
    let mut places = vec![u32::MAX; terms.len()];
    for_each(context, is_untyped, |term, usage, statement| {
        if places[term.index()] == u32::MAX {
            places[term.index()] = narrow(found.len());
            found.push(Untyped {
                term,
                first: statement,
                usage,
                count: 0,
                is_only_annotated: true,
                may_have_lost_type: false,
            });
        }

        let uses = &mut found[places[term.index()] as usize];
        let is_subject = term == statement.subject;
        uses.first = context.first_of(Code::UndeclaredTerm, uses.first, statement);
        uses.usage = uses.usage.min(usage);
        uses.count += context.occurrences(statement).count();
        uses.is_only_annotated &=
            is_subject && kinds.is(statement.predicate, Kinds::ANNOTATION_PROPERTY);
        uses.may_have_lost_type |=
            is_subject && context.unread.in_part.contains(&statement.span.file);
    });
    found.retain(|uses| !context.is_declared(uses.term));
    found
}

impl<'a> Context<'a> {
    pub(in crate::check) fn untyped(&self) -> &[Untyped<'a>] {
        self.untyped.get_or_init(|| untyped(self))
    }
}
