//! `duplicate-ontology`.

use crate::check::duplicates::{Duplicate, duplicates};
use crate::check::lint::Group;
use crate::check::{Context, Level, Lint};
use crate::diagnostic::{Code, Diagnostic, counted};
use crate::edition::Age;
use crate::source::Span;

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::DuplicateOntology,
    group: Group::Input,
    default: Level::Warn,
    age: Age::New,
    what: "Two sources that are copies or versions of one ontology.",
    why: "The project merges them, so old statements come back beside the new ones. Keep the file that \
          people edit, and `exclude` the other. Two files count as such if they have one ontology IRI \
          and either different version IRIs or half their statements in common, or else if they are \
          nearly alike. Warnings that arise only between the two are not reported.",
    failing: &[
        (
            "fruit.ttl",
            "@prefix : <https://example.org/> .\n\
             @prefix owl: <http://www.w3.org/2002/07/owl#> .\n\
             @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n\n\
             :fruit a owl:Ontology .\n\
             :Fruit a owl:Class .\n\
             :Lime a owl:Class ; rdfs:subClassOf :Fruit ; rdfs:label \"key lime\" .\n",
        ),
        (
            "release.ttl",
            "@prefix : <https://example.org/> .\n\
             @prefix owl: <http://www.w3.org/2002/07/owl#> .\n\
             @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n\n\
             :fruit a owl:Ontology .\n\
             :Fruit a owl:Class .\n\
             :Lime a owl:Class ; rdfs:subClassOf :Fruit ; rdfs:label \"lime\" .\n",
        ),
    ],
    passing: &[(
        "fruit.ttl",
        "@prefix : <https://example.org/> .\n\
             @prefix owl: <http://www.w3.org/2002/07/owl#> .\n\
             @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n\n\
             :fruit a owl:Ontology .\n\
             :Fruit a owl:Class .\n\
             :Lime a owl:Class ; rdfs:subClassOf :Fruit ; rdfs:label \"key lime\" .\n",
    )],
    check: Some(check),
};

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let place = |file| match context.modules.header_of(file) {
        Some(header) if header.span.file == file => header.span,
        _ => Span::new(file, 0..0),
    };
    let finding = |duplicate: Duplicate| {
        let original = &context.sources[duplicate.original].name;
        let message = format!("this file is a copy or another version of `{original}`");
        Diagnostic::new(LINT.code, place(duplicate.copy), message)
            .label(format!(
                "the two have {} in common",
                counted(duplicate.shared, "statement")
            ))
            .related(place(duplicate.original), "the other one")
            .help("keep the one that people edit in `sources`, and `exclude` the other")
    };
    duplicates(context).into_iter().map(finding).collect()
}
