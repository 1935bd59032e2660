//! `entailed-subclass`.

use foldhash::HashSet;

use crate::check::lint::Group;
use crate::check::{Context, Level, Lint, argument};
use crate::diagnostic::{Code, Diagnostic};
use crate::edition::Age;
use crate::rdf::{Statement, TermId};

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::EntailedSubclass,
    group: Group::Logic,
    default: Level::Allow,
    age: Age::Established,
    what: "A subclass statement that the reasoner derives from the other axioms anyway.",
    why: "Projects that let definitions build the hierarchy use it to find parents that are still kept \
          by hand; `--infer` writes the direct ones into the output. The reported statements can all \
          be removed together. Those that `redundant-subclass` reports are not repeated.",
    failing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\n\
         ex:Fruit\ntype:> Class\n\n\
         ex:Sour\ntype:> Class\n\n\
         ex:SourFruit\ntype:> Class\nequivalentClass:>> ex:Fruit and ex:Sour\nsubClassOf:> ex:Fruit\n",
    )],
    passing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\n\
         ex:Fruit\ntype:> Class\n\n\
         ex:Sour\ntype:> Class\n\n\
         ex:SourFruit\ntype:> Class\nequivalentClass:>> ex:Fruit and ex:Sour\n",
    )],
    check: Some(check),
};

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let reported = reported_as_redundant(context);
    let is_reported = |statement: &Statement| reported.contains(&statement.triple());
    let entailed = context
        .reasoner()
        .entailed(|statement| context.is_own(statement), is_reported);

    let naming = &context.naming;
    let findings = entailed.iter().map(|(statement, proof)| {
        let Statement {
            subject,
            object,
            span,
            ..
        } = **statement;
        let message = format!(
            "that `{}` is a subclass of `{}` follows anyway",
            naming.name(subject),
            naming.name(object)
        );
        let is_trivial = proof.statements(context.ontology).next().is_none();
        let finding = Diagnostic::new(LINT.code, span, message)
            .label(if is_trivial {
                "always true"
            } else {
                "follows from the statements below"
            })
            .help("remove this statement; `--infer` adds the direct parents that follow")
            .term(naming.full(subject))
            .term(naming.full(object));
        argument::with_steps(context, finding, proof, 0)
    });
    findings.collect()
}

fn reported_as_redundant(context: &Context<'_>) -> HashSet<[TermId; 3]> {
    if context.levels.of(Code::RedundantSubclass) == Level::Allow {
        return HashSet::default();
    }
    let redundant = context
        .subclass_statements()
        .filter(|&(_, is_redundant)| is_redundant);
    redundant.map(|(statement, _)| statement.triple()).collect()
}
