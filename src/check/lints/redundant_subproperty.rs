//! `redundant-subproperty`.

use crate::check::lint::Group;
use crate::check::{Context, Level, Lint};
use crate::diagnostic::{Code, Diagnostic};
use crate::edition::Age;
use crate::rdf::vocab;

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::RedundantSubproperty,
    group: Group::Taxonomy,
    default: Level::Warn,
    age: Age::Established,
    what: "A subproperty statement that already follows from a chain of others.",
    why: "It adds nothing, and may become false when the properties are rearranged. `--reduce` and \
          `--fix` treat it as they do a redundant subclass statement.",
    failing: &[(
        "uses.tree",
        "pantry a:owl/Ontology ns:https://example.org/\n\
         properties +a:owl/ObjectProperty +hi-inv-rel:subproperty-of\n\
         \tcontains\n\t\thasIngredient\n\t\t\thasSpice subproperty-of:contains\n",
    )],
    passing: &[(
        "uses.tree",
        "pantry a:owl/Ontology ns:https://example.org/\n\
         properties +a:owl/ObjectProperty +hi-inv-rel:subproperty-of\n\
         \tcontains\n\t\thasIngredient\n\t\t\thasSpice\n",
    )],
    check: Some(check),
};

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    context
        .hierarchy(vocab::SUBPROPERTY_OF)
        .redundancies(context, LINT.code, "subproperty")
}
