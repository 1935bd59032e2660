//! `wrong-value-kind`.

use foldhash::HashMap;

use crate::check::context::usage::{self, Object};
use crate::check::lint::Group;
use crate::check::misspelling::syntax_of;
use crate::check::{Context, Level, Lint};
use crate::diagnostic::{Code, Diagnostic, Remedy, excerpt};
use crate::edition::Age;
use crate::names::{Scope, Want};
use crate::owl::{Bound, Sort};
use crate::rdf::{KindTable, Kinds, Ontology, Statement, TermId, vocab};

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::WrongValueKind,
    group: Group::Structure,
    default: Level::Warn,
    age: Age::Established,
    what: "A literal where a link belongs, or a link where a literal belongs, by the sort of the property \
           or else by its range.",
    why: "The statement then says nothing that a reasoner or an editor can use. In HOWL the cause is \
          nearly always `:` for `:>`. `--fix` makes a link of text that names a declared term.",
    failing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\nex:Lime\ntype: Class\n",
    )],
    passing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\nex:Lime\ntype:> Class\n",
    )],
    check: Some(check),
};

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let terms = &context.ontology.terms;
    let scope = Scope::new(context.names, terms);
    let by_range = sorts_by_range(context);
    let target = |statement: &Statement| {
        declared_term(
            terms.text(statement.object).trim(),
            statement,
            &scope,
            &context.ontology.kinds,
        )
    };

    let mut findings = Vec::new();
    for statement in context.own_statements() {
        let is_literal = terms.is_literal(statement.object);
        let is_wrong = match by_range.get(&statement.predicate).copied().flatten() {
            // Years and addresses often have a class for their range, so the text must name a term.
            Some(Sort::Object) => is_literal && target(statement).is_some(),
            Some(Sort::Data) => !is_literal,
            _ if is_literal => wanted(context, statement) == Some(Sort::Object),
            _ => wanted(context, statement) == Some(Sort::Data),
        };
        if !is_wrong {
            continue;
        }

        for statement in context.occurrences(statement) {
            let finding = if is_literal {
                should_be_link(context, statement, target(statement))
            } else {
                should_be_literal(context, statement)
            };
            let finding = finding
                .term(context.naming.full(statement.subject))
                .term(terms.text(statement.predicate));
            findings.push(context.with_origin(finding, statement));
        }
    }
    findings
}

/// `target` is the term that the literal names.
fn should_be_link(
    context: &Context<'_>,
    statement: &Statement,
    target: Option<TermId>,
) -> Diagnostic {
    let terms = &context.ontology.terms;
    let predicate = context.naming.name(statement.predicate);
    let text = terms.text(statement.object);
    let message = format!(
        "`{predicate}` takes a link, and `{}` is a literal",
        excerpt(text)
    );
    let help = syntax_of(context, statement.span.file).value_help.link;
    let finding = Diagnostic::new(LINT.code, statement.span, message).help(help);

    let Some(target) = target.map(|target| terms.text(target)) else {
        return finding;
    };
    let remedy = Remedy::MakeLink {
        span: statement.span,
        text: text.into(),
        target: target.into(),
    };
    finding.remedy(remedy, context.spellings.make_link(statement, target))
}

fn should_be_literal(context: &Context<'_>, statement: &Statement) -> Diagnostic {
    let predicate = context.naming.name(statement.predicate);
    let object = context.naming.name(statement.object);
    let message = format!("`{predicate}` takes a literal, and `{object}` is a link");
    let help = syntax_of(context, statement.span.file).value_help.literal;
    Diagnostic::new(LINT.code, statement.span, message).help(help)
}

/// What the sources' ranges ask of the values of each property that is of no declared sort.
fn sorts_by_range(context: &Context<'_>) -> HashMap<TermId, Option<Sort>> {
    let Ontology { graph, kinds, .. } = context.ontology;
    let mut sorts = HashMap::default();
    for range in graph
        .with_predicate(vocab::RANGE)
        .filter(|range| context.is_own(range))
    {
        if range.subject.is_builtin()
            || kinds.of(range.subject) & Kinds::PROPERTY != Kinds::OTHER_PROPERTY
        {
            continue;
        }
        let sort = match range.object {
            object if kinds.is(object, Kinds::DATATYPE) => Some(Sort::Data),
            object if graph.has_type(object, vocab::CLASS) => Some(Sort::Object),
            _ => None,
        };
        let agreed = sorts.entry(range.subject).or_insert(sort);
        *agreed = if *agreed == sort { sort } else { None };
    }
    sorts
}

fn wanted(context: &Context<'_>, statement: &Statement) -> Option<Sort> {
    let of_values = |property| {
        let kinds = context.ontology.kinds.of(property);
        if kinds.contains(Kinds::ANNOTATION_PROPERTY) {
            None
        } else {
            Sort::of_values(kinds)
        }
    };
    match statement.predicate {
        predicate if !predicate.is_builtin() => of_values(predicate),
        vocab::HAS_VALUE => context
            .ontology
            .graph
            .object(statement.subject, vocab::ON_PROPERTY)
            .and_then(of_values),
        vocab::IMPORTS
        | vocab::VERSION_IRI
        | vocab::SAME_AS
        | vocab::REST
        | vocab::ANNOTATED_SOURCE
        | vocab::ANNOTATED_PROPERTY => Some(Sort::Object),
        vocab::LABEL | vocab::DEPRECATED | vocab::HAS_SELF | vocab::TARGET_VALUE => {
            Some(Sort::Data)
        }
        vocab::COMMENT | vocab::ANNOTATED_TARGET | vocab::FIRST => None,
        _ if !matches!(usage::of_object(context, statement), Object::Free) => Some(Sort::Object),
        predicate => Bound::of(predicate).map(|_| Sort::Data),
    }
}

/// The term that a literal's text would name, if it has that label or is declared.
fn declared_term(
    text: &str,
    statement: &Statement,
    scope: &Scope<'_>,
    kinds: &KindTable,
) -> Option<TermId> {
    let by_prefix = || {
        let (prefix, local) = text.split_once(':')?;
        scope
            .terms
            .find_iri(&[scope.names.prefixes.peek(prefix, statement.span)?, local].concat())
    };
    let by_identifier = by_prefix().or_else(|| scope.terms.find_iri(text.trim_matches(['<', '>'])));
    by_identifier
        .filter(|&term| kinds.is(term, Kinds::TYPED))
        .or_else(|| scope.find_label(text, Want::Any, statement.span)?.ok())
}
