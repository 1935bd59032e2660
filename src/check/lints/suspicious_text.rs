//! `suspicious-text`. The parsers report what only one syntax can get wrong, and this the labels.

use crate::check::lint::Group;
use crate::check::{Context, Level, Lint};
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::edition::Age;
use crate::rdf::Statement;

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::SuspiciousText,
    group: Group::Input,
    default: Level::Warn,
    age: Age::New,
    what: "Legal text that is almost surely a mistake: a HOWL continuation line that reads as a statement; \
           a label in quotes, with a remark at its end or with outer spaces; a Tabtree id that is a \
           CURIE or starts with `#`; a tag that OBO does not have.",
    why: "It compiles, and says something other than what its author meant. Most of these are habits \
          from another syntax.",
    failing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\nex:Lime\ntype:> Class\ncomment: Sour.\n  label: lime\n",
    )],
    passing: &[(
        "fruit.howl",
        "PREFIX ex:> https://example.org/\n\nex:Lime\ntype:> Class\ncomment: Sour.\nlabel: lime\n",
    )],
    check: Some(check),
};

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let labels = context.labels().filter(|label| context.is_own(label));
    labels.filter_map(|label| finding(context, label)).collect()
}

fn finding(context: &Context<'_>, label: &Statement) -> Option<Diagnostic> {
    let terms = &context.ontology.terms;
    let text = terms.text(label.object);
    // A string in quotes ends where its author meant it to. A bare value runs to the end of its line.
    let is_bare = || context.sources.slice(label.span).trim_end().ends_with(text);

    let (fault, help) = if is_in_quotes(text.trim()) {
        ("is in quotes", "remove them; they are part of the label")
    } else if text.trim() != text {
        (
            "starts or ends with white space",
            "remove it; other tools take it for part of the label",
        )
    } else if has_remark(text) && is_bare() {
        (
            "ends in what looks like a remark",
            "put a remark on a line of its own",
        )
    } else {
        return None;
    };
    let message = format!("the label `{}` {fault}", excerpt(text.trim()));
    let finding = Diagnostic::new(LINT.code, label.span, message)
        .help(help)
        .term(terms.text(label.subject));
    Some(finding)
}

/// `"lime"` is, and `"lime" or "lemon"` is not.
pub(in crate::check) fn is_in_quotes(text: &str) -> bool {
    [('"', '"'), ('\'', '\''), ('“', '”')]
        .into_iter()
        .any(|(open, close)| {
            let inner = text
                .strip_prefix(open)
                .and_then(|rest| rest.strip_suffix(close));
            inner.is_some_and(|inner| !inner.contains(close))
        })
}

/// `lime # sour` has, and `C# program` and `track #1` have not.
fn has_remark(text: &str) -> bool {
    text.contains(" # ") || text.contains(" // ")
}
