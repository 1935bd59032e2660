//! `asserted-equivalence`.

use crate::check::lint::Group;
use crate::check::{Context, Level, Lint};
use crate::diagnostic::{Code, Diagnostic};
use crate::edition::Age;
use crate::rdf::{Kinds, Statement, TermId, vocab};

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::AssertedEquivalence,
    group: Group::Logic,
    default: Level::Allow,
    age: Age::New,
    what: "Two named classes that are stated to be equal.",
    why: "Some projects want one term for each class, since data that uses the one is then missed by \
          a search for the other. With `inferred-equivalence`, this lint finds every such pair.",
    failing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\n\
         ex:Aubergine\ntype:> Class\n\n\
         ex:Eggplant\ntype:> Class\nequivalentClass:> ex:Aubergine\n",
    )],
    passing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\n\
         ex:Aubergine\ntype:> Class\nlabel: aubergine\ncomment: Also called eggplant.\n",
    )],
    check: Some(check),
};

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let ontology = context.ontology;
    let is_named_class = |term: TermId| {
        ontology.terms.is_iri(term)
            && !term.is_builtin()
            && !ontology.kinds.is(term, Kinds::DATATYPE)
    };
    let stated = ontology.graph.with_predicate(vocab::EQUIVALENT_CLASS);
    let between_names = stated.filter(|statement| {
        statement.subject != statement.object
            && is_named_class(statement.subject)
            && is_named_class(statement.object)
    });
    let places = between_names.flat_map(|statement| context.occurrences(statement));
    places
        .map(|statement| finding(context, statement))
        .collect()
}

fn finding(context: &Context<'_>, statement: &Statement) -> Diagnostic {
    let (naming, classes) = (&context.naming, [statement.subject, statement.object]);
    let [one, other] = classes.map(|class| naming.name(class));
    let message = format!("`{one}` and `{other}` are stated to be the same class");
    let finding = Diagnostic::new(LINT.code, statement.span, message)
        .help("keep one of them, and deprecate the other or make it a synonym")
        .term(naming.full(statement.subject))
        .term(naming.full(statement.object));
    context.with_origin(finding, statement)
}
