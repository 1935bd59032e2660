//! `conflicting-prefix`.

use std::cmp::Reverse;

use crate::check::lint::Group;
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
        let meanings = same_prefix.chunk_by(|a, b| a.namespace == b.namespace);
        // The manifest's meaning is taken as the right one, else the commonest, else the first.
        let usual = meanings.clone().min_by_key(|meaning| {
            let is_in_manifest = context.sources.role(meaning[0].span) == Role::Manifest;
            (!is_in_manifest, Reverse(meaning.len()), meaning[0].span)
        });
        let Some([usual, ..]) = usual else { continue };

        for meaning in meanings {
            if meaning[0].namespace != usual.namespace {
                findings.push(finding(meaning, usual));
            }
        }
    }
    findings
}

/// `bindings` agree with each other, and not with the `usual` one.
fn finding(bindings: &[&Binding], usual: &Binding) -> Diagnostic {
    let Binding {
        prefix,
        namespace,
        span,
        ..
    } = bindings[0];
    let message = format!("the prefix `{prefix}` is bound to two namespaces");
    let mut finding = Diagnostic::new(LINT.code, *span, message)
        .label(format!("here it is <{namespace}>"))
        .related(usual.span, format!("here it is <{}>", usual.namespace))
        .help("make the two agree, or give one of them another prefix")
        .term(namespace)
        .term(&usual.namespace);
    for again in &bindings[1..] {
        finding = finding.related(again.span, format!("here too it is <{namespace}>"));
    }
    finding
}
