//! `unused-prefix`.

use foldhash::HashSet;

use crate::check::lint::Group;
use crate::check::{Context, Level, Lint};
use crate::diagnostic::{Code, Diagnostic, Remedy};
use crate::edition::Age;
use crate::names::Binding;
use crate::source::{Role, SourceFile, Span};

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::UnusedPrefix,
    group: Group::Namespace,
    default: Level::Allow,
    age: Age::Established,
    what: "A prefix that a source or the manifest declares and no name uses.",
    why: "It is clutter, and may be the trace of a name that was meant to use it. A label file is a \
          store of names, so its prefixes are not reported. `--fix` removes the declaration.",
    failing: &[(
        "fruit.howl",
        "PREFIX spice:> https://example.org/spices/\nPREFIX ex:> https://example.org/\n\n\
         ex:Lime\ntype:> Class\n",
    )],
    passing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\nex:Lime\ntype:> Class\n",
    )],
    check: Some(check),
};

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    // A line with an error may hold the one use.
    if !context.unread.in_part.is_empty() {
        return Vec::new();
    }

    let bindings: Vec<&Binding> = context.names.prefixes.iter().collect();
    let mut findings = Vec::new();
    for in_file in bindings.chunk_by(|a, b| a.span.file == b.span.file) {
        let file = &context.sources[in_file[0].span.file];
        if file.role > Role::Source || file.is_label_file {
            continue;
        }

        let recorded = recorded_uses(context, file);
        let default = in_file.first().filter(|binding| binding.prefix.is_empty());
        for binding in in_file {
            // One declaration may set the default namespace as well.
            let sets_default = default
                .is_some_and(|default| binding.span.range().contains(&default.span.range().start));
            let is_used = binding.is_used() || recorded.contains(&(&*binding.prefix, binding.span));
            if !binding.prefix.is_empty() && !sets_default && !is_used {
                findings.push(finding(context, binding));
            }
        }
    }
    findings
}

/// Each prefix that the file's own parser expanded, with the declaration that was in force.
fn recorded_uses<'a>(context: &Context<'_>, file: &'a SourceFile) -> HashSet<(&'a str, Span)> {
    let Some(occurrences) = context.occurrences_in(file.id) else {
        return HashSet::default();
    };
    let uses = occurrences.prefixes.iter();
    uses.map(|used| (file.slice(used.span), used.declaration))
        .collect()
}

fn finding(context: &Context<'_>, binding: &Binding) -> Diagnostic {
    let message = format!("the prefix `{}` is never used", binding.prefix);
    Diagnostic::new(LINT.code, binding.span, message)
        .help("remove this declaration")
        .term(&binding.namespace)
        .remedy(
            Remedy::RemovePrefix,
            context.spellings.remove_prefix(binding.span),
        )
}
