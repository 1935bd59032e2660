//! `redundant-subclass`.

use crate::check::lint::Group;
use crate::check::{Context, Level, Lint};
use crate::diagnostic::{Code, Diagnostic};
use crate::edition::Age;
use crate::rdf::vocab;

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::RedundantSubclass,
    group: Group::Taxonomy,
    default: Level::Warn,
    age: Age::Established,
    what: "A subclass statement that already follows from a chain of others.",
    why: "It adds nothing, and it outlives the next rearrangement of the tree, when it may become \
          false. The finding shows the chain. Class expressions of the same structure count as one \
          class, and the statements of imports count as evidence. `--reduce` leaves such statements \
          out of the output and `--fix` removes them from the source; both keep one that carries \
          annotations, or whose proof needs an import that is not merged. A module that imports this \
          one is no evidence, and `--fix` relies only on the module's import closure.",
    failing: &[(
        "fruit.tree",
        "pantry a:owl/Ontology ns:https://example.org/\n\
         classes +a:owl/Class +hi-inv-rel:subclass-of\n\
         \tFood\n\t\tCitrus\n\t\t\tLime subclass-of:Food\n",
    )],
    passing: &[(
        "fruit.tree",
        "pantry a:owl/Ontology ns:https://example.org/\n\
         classes +a:owl/Class +hi-inv-rel:subclass-of\n\
         \tFood\n\t\tCitrus\n\t\t\tLime\n",
    )],
    check: Some(check),
};

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    context
        .hierarchy(vocab::SUBCLASS_OF)
        .redundancies(context, LINT.code, "subclass")
}
