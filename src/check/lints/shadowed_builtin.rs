//! `shadowed-builtin`.

use crate::check::lint::Group;
use crate::check::{Context, Level, Lint};
use crate::diagnostic::{Code, Diagnostic};
use crate::edition::Age;
use crate::names::{Shadow, iri};
use crate::source::{Role, Span};

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::ShadowedBuiltin,
    group: Group::Namespace,
    default: Level::Warn,
    age: Age::New,
    what: "A label that hides a built-in name, such as `comment` or `Class`, which another file uses.",
    why: "The project's labels are looked up before the built-in names, so one new label changes what \
          every other file says. Choose another label, or write the built-in with its prefix. If the \
          project's term is meant, say so with a `LABEL` line.",
    failing: &[
        (
            "fruit.howl",
            "PREFIX ex:> https://example.org/\n\nex:Lime\ntype:> Class\ncomment: Sour.\n",
        ),
        (
            "notes.howl",
            "ex:note\ntype:> AnnotationProperty\nlabel: comment\n",
        ),
    ],
    passing: &[
        (
            "fruit.howl",
            "PREFIX ex:> https://example.org/\n\nex:Lime\ntype:> Class\ncomment: Sour.\n",
        ),
        (
            "notes.howl",
            "ex:note\ntype:> AnnotationProperty\nlabel: tasting note\n",
        ),
    ],
    check: Some(check),
};

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let shadows = context.names.hidden.builtins.iter();
    shadows
        .filter(|&(_, &used_at)| context.sources.role(used_at) != Role::Import)
        .map(|(&shadow, &used_at)| finding(context, shadow, used_at))
        .collect()
}

fn finding(context: &Context<'_>, shadow: Shadow, used_at: Span) -> Diagnostic {
    let terms = &context.ontology.terms;
    let (_, name) = iri::split(terms.text(shadow.builtin));
    let builtin = context.naming.identifier(shadow.builtin);
    let term = context.naming.identifier(shadow.term);

    let message = format!("the label `{name}` hides `{builtin}` from other files");
    Diagnostic::new(LINT.code, shadow.label, message)
        .label(format!("the label of `{term}`"))
        .related(used_at, format!("so here it means `{term}`"))
        .help(format!(
            "choose another label, or write `{builtin}` where that is meant"
        ))
        .term(terms.text(shadow.term))
        .term(terms.text(shadow.builtin))
}
