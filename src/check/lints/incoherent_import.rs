//! `incoherent-import`.

use foldhash::HashSet;

use crate::check::lint::Group;
use crate::check::{Context, Level, Lint, argument};
use crate::diagnostic::{Code, Diagnostic};
use crate::edition::Age;
use crate::rdf::TermId;
use crate::reason::{Entity, Failure, Failures, Omission, Proof, Reasoner};
use crate::source::Role;

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::IncoherentImport,
    group: Group::Logic,
    default: Level::Warn,
    age: Age::New,
    what: "A contradiction among the imports alone.",
    why: "No source is at fault, but whoever loads the ontology with its imports meets the \
          contradiction, and it hides the same fault in the sources. Often two imports are of versions \
          that do not fit together. Under `external = \"merge\"` the imports are part of the output, \
          and this is `unsatisfiable-class` or `inconsistent-ontology` instead.",
    failing: &[
        (
            "hoot.toml",
            "[project]\n\
             name = \"pantry\"\n\
             sources = [\"pantry.ttl\"]\n\
             imports = [\"plants.ttl\"]\n",
        ),
        (
            "pantry.ttl",
            "@prefix : <https://example.org/> .\n\
             @prefix owl: <http://www.w3.org/2002/07/owl#> .\n\n\
             :pantry a owl:Ontology ; owl:imports :plants .\n",
        ),
        (
            "plants.ttl",
            "@prefix : <https://example.org/> .\n\
             @prefix owl: <http://www.w3.org/2002/07/owl#> .\n\
             @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n\n\
             :plants a owl:Ontology .\n\
             :Fruit a owl:Class .\n\
             :Vegetable a owl:Class ; owl:disjointWith :Fruit .\n\
             :Tomato a owl:Class ; rdfs:subClassOf :Fruit, :Vegetable .\n",
        ),
    ],
    passing: &[
        (
            "hoot.toml",
            "[project]\n\
             name = \"pantry\"\n\
             sources = [\"pantry.ttl\"]\n\
             imports = [\"plants.ttl\"]\n",
        ),
        (
            "pantry.ttl",
            "@prefix : <https://example.org/> .\n\
             @prefix owl: <http://www.w3.org/2002/07/owl#> .\n\n\
             :pantry a owl:Ontology ; owl:imports :plants .\n",
        ),
        (
            "plants.ttl",
            "@prefix : <https://example.org/> .\n\
             @prefix owl: <http://www.w3.org/2002/07/owl#> .\n\
             @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n\n\
             :plants a owl:Ontology .\n\
             :Fruit a owl:Class .\n\
             :Vegetable a owl:Class ; owl:disjointWith :Fruit .\n\
             :Tomato a owl:Class ; rdfs:subClassOf :Fruit .\n",
        ),
    ],
    check: Some(check),
};

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let mut files = context.sources.files().iter();
    if context.merges_external || !files.any(|file| file.role == Role::Import) {
        return Vec::new();
    }
    // What fails among the imports fails in the whole too, which is known already.
    let Some(of_whole) = context.failures() else {
        return Vec::new();
    };
    let reasoner = context.external_reasoner();
    let mut findings = of_imports(context, reasoner, &reasoner.failures(&HashSet::default()));

    // The whole has a larger budget, and so may settle what the imports alone leave open.
    let is_open = |omission: &Omission<'_>| !matches!(omission, Omission::Axiom(..));
    if reasoner.omissions().iter().any(is_open) {
        findings.extend(of_imports(context, context.reasoner(), of_whole));
    }
    findings
}

/// A finding for each failure whose proof needs no source.
fn of_imports(
    context: &Context<'_>,
    reasoner: &Reasoner<'_>,
    failures: &Failures,
) -> Vec<Diagnostic> {
    let findings = failures.all.iter().filter_map(|failure| {
        let proof = reasoner.prove_failure(failures, failure, failure.root);
        if (proof.statements(context.ontology)).any(|statement| context.is_own(statement)) {
            return None;
        }
        finding(context, failure, &proof)
    });
    findings.collect()
}

fn finding(context: &Context<'_>, failure: &Failure, proof: &Proof) -> Option<Diagnostic> {
    let root = failure.root;
    let name = context.naming.name(root.term());
    let message = match root {
        Entity::Individual(_) => format!("by the imports alone, `{name}` cannot exist"),
        Entity::Property(_) => {
            format!("by the imports alone, nothing can have a value for `{name}`")
        }
        Entity::Class(_) if root.must_exist() => {
            "by the imports alone, nothing at all can exist".into()
        }
        Entity::Class(_) => format!("by the imports alone, `{name}` can have no members"),
    };
    let finding = argument::finding_in_import(context, LINT.code, message, proof)?;

    let dependants: Vec<TermId> = failure.entities().skip(1).map(Entity::term).collect();
    let advice = "update the imports, or tell their maintainers";
    Some(argument::with_dependants(
        context,
        finding,
        root.term(),
        &dependants,
        advice,
    ))
}
