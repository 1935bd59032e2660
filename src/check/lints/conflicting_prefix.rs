//! `conflicting-prefix`.

use crate::check::table::Group;
use crate::check::{Context, Level, Lint};
use crate::diagnostic::{Code, Diagnostic};
use crate::edition::Age;
use crate::names::Binding;
use crate::source::Role;

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::ConflictingPrefix,
    group: Group::Namespace,
    default: Level::Warn,
    age: Age::Established,
    what: "One prefix, the empty one aside, bound to two namespaces in the project.",
    why: "The same name then means different terms in different files, which is rarely meant and hard \
          to see. Make the bindings agree, or rename one.",
    failing: &[
        (
            "fruit.howl",
            "PREFIX ex:> https://example.org/\n\nex:Lime\ntype:> Class\n",
        ),
        (
            "spices.howl",
            "PREFIX ex:> https://example.org/spices/\n\nex:Clove\ntype:> Class\n",
        ),
    ],
    passing: &[
        (
            "fruit.howl",
            "PREFIX ex:> https://example.org/\n\nex:Lime\ntype:> Class\n",
        ),
        (
            "spices.howl",
            "PREFIX spice:> https://example.org/spices/\n\nspice:Clove\ntype:> Class\n",
        ),
    ],
    check: Some(check),
};

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let is_linted = |binding: &&Binding| {
        !binding.prefix.is_empty() && context.sources.role(binding.span) != Role::Import
    };
    let mut bindings: Vec<&Binding> = context.names.prefixes.iter().filter(is_linted).collect();
    bindings.sort_by_key(|binding| (&binding.prefix, &binding.namespace, binding.span));
    let mut findings = Vec::new();
    for same_prefix in bindings.chunk_by(|a, b| a.prefix == b.prefix) {
        let meanings: Vec<&[&Binding]> = same_prefix
            .chunk_by(|a, b| a.namespace == b.namespace)
            .collect();
        // The manifest's meaning is taken as the right one, else the commonest, else the first.
        let weight = |meaning: &&&[&Binding]| {
            (
                context.sources.role(meaning[0].span) != Role::Manifest,
                usize::MAX - meaning.len(),
                meaning[0].span,
            )
        };
        let Some(usual) = meanings.iter().min_by_key(weight).map(|meaning| meaning[0]) else {
            continue;
        };
        for meaning in meanings
            .iter()
            .filter(|meaning| meaning[0].namespace != usual.namespace)
        {
            let Binding {
                prefix,
                namespace,
                span,
                ..
            } = meaning[0];
            let finding = Diagnostic::new(
                LINT.code,
                *span,
                format!("the prefix `{prefix}` is bound to two namespaces"),
            )
            .label(format!("here it is <{namespace}>"))
            .related(usual.span, format!("here it is <{}>", usual.namespace))
            .help("make the two agree, or give one of them another prefix")
            .term(namespace)
            .term(&usual.namespace);
            findings.push(meaning[1..].iter().fold(finding, |finding, again| {
                finding.related(again.span, format!("here too it is <{namespace}>"))
            }));
        }
    }
    findings
}
