//! `kind-conflict`.

use foldhash::{HashMap, HashSet};

use crate::check::context::usage::{self, Usage, Uses};
use crate::check::lint::Group;
use crate::check::{Context, Level, Lint};
use crate::diagnostic::{Code, Diagnostic};
use crate::edition::Age;
use crate::rdf::{Kinds, Ontology, Statement, TermId, vocab};

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::KindConflict,
    group: Group::Structure,
    default: Level::Warn,
    age: Age::Established,
    what: "A term that is declared as two kinds that OWL 2 keeps apart, or that is used as a kind it is \
          not declared to be.",
    why: "A property is an object, a data or an annotation property, never two of them, and no class \
          is a datatype. Such an ontology is outside OWL 2 DL, and tools repair it silently, each in \
          its own way. A class or a property that stands for an individual is legal, and is \
          `punned-term`.",
    failing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\n\
         ex:taste\ntype:> ObjectProperty\n\n\
         ex:Lime\ntype:> Class\nsubClassOf:> ex:taste\n",
    )],
    passing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\n\
         ex:taste\ntype:> ObjectProperty\n\n\
         ex:Lime\ntype:> Class\nsubClassOf:>> ex:taste some Thing\n",
    )],
    check: Some(check),
};

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let (terms, kinds) = (&context.ontology.terms, &context.ontology.kinds);
    // RDFS itself calls `rdfs:Literal` a class.
    let clashing: HashSet<TermId> = terms
        .ids()
        .filter(|&term| term != vocab::LITERAL && clash(kinds.of(term)).is_some())
        .collect();
    let mut findings: Vec<Diagnostic> = clashing
        .iter()
        .filter_map(|&term| declared_twice(context, term))
        .collect();

    let misuses = misuses(context, &clashing);
    if misuses.is_empty() {
        return findings;
    }

    // An instance of a class below `rdf:Property` is a property, and a class below `rdfs:Literal` holds data.
    let rdfs_classes = below_builtins(context);
    let is_rdfs_style = |term| {
        let mut types = context.ontology.graph.objects(term, vocab::TYPE);
        rdfs_classes.contains(&term)
            || types.any(|class| !class.is_builtin() && rdfs_classes.contains(&class))
    };
    for (misuse, uses) in misuses {
        if misuse.term.is_builtin() || !is_rdfs_style(misuse.term) {
            findings.push(misused(context, misuse, &uses));
        }
    }
    findings
}

/// A term that stands where only other kinds may.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Misuse {
    term: TermId,
    wanted: Kinds,
}

/// The `clashing` terms have a finding already, and are left out.
fn misuses<'a>(context: &Context<'a>, clashing: &HashSet<TermId>) -> HashMap<Misuse, Uses<'a>> {
    let (terms, kinds) = (&context.ontology.terms, &context.ontology.kinds);
    let mut misuses = HashMap::default();
    let mut demand = |term: TermId, wanted: Kinds, statement| {
        let declared = kinds.of(term).difference(Kinds::TYPED | Kinds::ONTOLOGY);
        // To give `rdf:Property` a type of one's own, as SHACL does, leaves it the class that it is.
        let is_only_described = term.is_builtin() && declared == Kinds::INDIVIDUAL;
        if !declared.is_empty()
            && !is_only_described
            && !declared.intersects(wanted)
            && wanted != Kinds::INDIVIDUAL
            && terms.is_iri(term)
            && !clashing.contains(&term)
            && !has_only_undeclared_types(context, term)
        {
            misuses
                .entry(Misuse { term, wanted })
                .and_modify(|uses: &mut Uses<'a>| uses.add(context, LINT.code, statement))
                .or_insert(Uses::new(statement));
        }
    };

    usage::for_each(
        context,
        |_| true,
        |term, usage, statement| {
            // RDFS lets a class stand below a datatype.
            let wanted = if statement.predicate == vocab::SUBCLASS_OF && term.is_builtin() {
                Usage::ClassOrDatatype
            } else {
                usage
            };
            demand(term, wanted.kinds(), statement);
        },
    );
    for statement in context.own_statements() {
        if let Some(wanted) = wanted_by_property(context, statement) {
            demand(statement.object, wanted, statement);
        }
        if statement.predicate == vocab::INVERSE_OF
            && kinds.is(statement.subject, Kinds::OWL_PROPERTY)
        {
            demand(statement.subject, Kinds::OBJECT_PROPERTY, statement);
        }
    }
    // `ObjectPropertyDomain(:age …)` asks for an object property, though its statement does not.
    for implied in &context.ontology.implied {
        if context.is_own(implied) {
            demand(implied.subject, Kinds::declared_by(implied.object), implied);
        }
    }
    misuses
}

/// Such a type may be a misspelt `owl:Class`, and has its own finding.
fn has_only_undeclared_types(context: &Context<'_>, term: TermId) -> bool {
    let Ontology {
        terms,
        graph,
        kinds,
        ..
    } = context.ontology;
    let mut types = graph.objects(term, vocab::TYPE);
    kinds.of(term) == Kinds::INDIVIDUAL | Kinds::TYPED
        && types.all(|class| terms.is_iri(class) && !context.is_declared(class))
}

fn misused(context: &Context<'_>, Misuse { term, wanted }: Misuse, uses: &Uses<'_>) -> Diagnostic {
    let message = format!(
        "`{}` is used as {}, and is declared as {}",
        context.naming.name(term),
        noun(wanted),
        noun(context.ontology.kinds.of(term))
    );

    let finding = Diagnostic::new(LINT.code, context.locate(term, uses.first), message)
        .label(usage::label(uses.count))
        .help("use another term, or correct the declaration")
        .term(context.naming.full(term));
    match context.ontology.graph.matching(term, vocab::TYPE).first() {
        Some(declaration) => finding.related(declaration.span, "declared here"),
        None => finding,
    }
}

/// Those of a term's kinds that OWL 2 does not allow together.
fn clash(kinds: Kinds) -> Option<Kinds> {
    [Kinds::OWL_PROPERTY, Kinds::CLASS | Kinds::DATATYPE]
        .into_iter()
        .map(|apart| kinds & apart)
        .find(|both| both.bits().count_ones() > 1)
}

pub(super) fn noun(kinds: Kinds) -> &'static str {
    let nouns = [
        (Kinds::CLASS, "a class"),
        (Kinds::DATATYPE, "a datatype"),
        (Kinds::OBJECT_PROPERTY, "an object property"),
        (Kinds::DATA_PROPERTY, "a data property"),
        (Kinds::ANNOTATION_PROPERTY, "an annotation property"),
        (Kinds::OTHER_PROPERTY, "a property"),
    ];
    match kinds & Kinds::OWL_PROPERTY {
        Kinds::OWL_PROPERTY => "a property",
        sorts if sorts == Kinds::OBJECT_PROPERTY | Kinds::DATA_PROPERTY => {
            "an object or data property"
        }
        _ => nouns
            .iter()
            .find(|(kind, _)| kinds.contains(*kind))
            .map_or("an individual", |(_, noun)| noun),
    }
}

fn declared_twice(context: &Context<'_>, term: TermId) -> Option<Diagnostic> {
    let both = clash(context.ontology.kinds.of(term))?;
    let kind = |statement: &Statement| Kinds::declared_by(statement.object) & both;
    // A datatype is an `rdfs:Class` too, and may say so.
    let declarations = || {
        context
            .ontology
            .graph
            .matching(term, vocab::TYPE)
            .iter()
            .filter(|s| !kind(s).is_empty() && s.object != vocab::RDFS_CLASS)
    };
    let last = declarations()
        .filter(|statement| context.is_own(statement))
        .max_by_key(|statement| statement.span)?;
    let other = declarations().find(|other| kind(other) != kind(last));
    let other_kind = match other {
        Some(other) => kind(other),
        // A built-in term has its kind with no declaration.
        None if term.is_builtin() => both.difference(kind(last)),
        None => return None,
    };

    let message = format!(
        "`{}` is declared as {} and as {}",
        context.naming.name(term),
        noun(other_kind),
        noun(kind(last))
    );
    let mut finding = Diagnostic::new(LINT.code, last.span, message)
        .label(noun(kind(last)))
        .help("OWL 2 allows only one of these; keep one, or make two terms");
    if let Some(other) = other {
        finding = finding.related(other.span, noun(other_kind));
    }
    Some(context.with_origin(finding.term(context.naming.full(term)), last))
}

/// The kinds that a statement's object may be, where the sort of a property narrows them.
fn wanted_by_property(context: &Context<'_>, statement: &Statement) -> Option<Kinds> {
    let kinds = &context.ontology.kinds;
    // A term of the wrong kind altogether has its finding already.
    let if_any = |kind: Kinds, wanted: Kinds| kinds.is(statement.object, kind).then_some(wanted);
    let values = |property| match kinds.of(property) & Kinds::OWL_PROPERTY {
        Kinds::OBJECT_PROPERTY => if_any(Kinds::DATATYPE, Kinds::CLASS),
        Kinds::DATA_PROPERTY => if_any(Kinds::CLASS, Kinds::DATATYPE),
        _ => None,
    };
    match statement.predicate {
        vocab::RANGE => values(statement.subject),
        vocab::SOME_VALUES_FROM | vocab::ALL_VALUES_FROM => values(
            context
                .ontology
                .graph
                .object(statement.subject, vocab::ON_PROPERTY)?,
        ),
        vocab::ON_PROPERTY => if_any(
            Kinds::OWL_PROPERTY,
            Kinds::OBJECT_PROPERTY | Kinds::DATA_PROPERTY,
        ),
        vocab::INVERSE_OF => if_any(Kinds::OWL_PROPERTY, Kinds::OBJECT_PROPERTY),
        vocab::SUBPROPERTY_OF | vocab::EQUIVALENT_PROPERTY => if_any(
            Kinds::OWL_PROPERTY,
            kinds.of(statement.subject) & Kinds::OWL_PROPERTY,
        )
        .filter(|sort| sort.bits().is_power_of_two()),
        _ => None,
    }
}

/// The classes below a built-in class or datatype other than `owl:Thing`.
fn below_builtins(context: &Context<'_>) -> HashSet<TermId> {
    let mut children: HashMap<TermId, Vec<TermId>> = HashMap::default();
    for statement in context.ontology.graph.with_predicate(vocab::SUBCLASS_OF) {
        children
            .entry(statement.object)
            .or_default()
            .push(statement.subject);
    }
    let is_top = |class: &TermId| {
        class.is_builtin() && !matches!(*class, vocab::THING | vocab::NOTHING | vocab::RESOURCE)
    };
    let mut pending: Vec<TermId> = children.keys().copied().filter(is_top).collect();
    let mut below = HashSet::default();
    while let Some(class) = pending.pop() {
        for &child in children.get(&class).into_iter().flatten() {
            if below.insert(child) {
                pending.push(child);
            }
        }
    }
    below
}
