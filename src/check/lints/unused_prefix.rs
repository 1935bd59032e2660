//! `unused-prefix`.

use crate::check::table::Group;
use crate::check::{Context, Level, Lint};
use crate::diagnostic::{Code, Diagnostic, Remedy};
use crate::edition::Age;
use crate::format::Format;
use crate::names::Binding;
use crate::source::{Role, SourceFile};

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
        let default = in_file.first().filter(|binding| binding.prefix.is_empty());
        // One declaration may set the default namespace as well.
        let sets_default = |binding: &Binding| {
            default
                .is_some_and(|default| binding.span.range().contains(&default.span.range().start))
        };
        let unused = in_file.iter().filter(|binding| {
            !binding.prefix.is_empty()
                && !binding.is_used()
                && !sets_default(binding)
                && !is_spelt(binding, file)
        });
        findings.extend(
            unused
                .filter(|_| file.role <= Role::Source && !file.is_label_file)
                .map(|binding| {
                    Diagnostic::new(
                        LINT.code,
                        binding.span,
                        format!("the prefix `{}` is never used", binding.prefix),
                    )
                    .help("remove this declaration")
                    .term(&binding.namespace)
                    .remedy(Remedy::RemovePrefix(binding.span))
                }),
        );
    }
    findings
}

/// The parsers of the W3C formats expand names by themselves, so there the text must tell.
fn is_spelt(binding: &Binding, file: &SourceFile) -> bool {
    let (text, pattern) = (file.text(), format!("{}:", binding.prefix));
    let is_use = |at: usize| {
        !binding.span.range().contains(&at)
            && !text[..at].ends_with(|c: char| c.is_alphanumeric() || c == '_' || c == '-')
    };
    file.format.is_some_and(Format::is_w3c)
        && text.match_indices(&pattern).any(|(at, _)| is_use(at))
}
