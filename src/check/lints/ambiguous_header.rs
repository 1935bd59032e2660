//! `ambiguous-header`.

use foldhash::HashSet;

use crate::check::duplicates::duplicates;
use crate::check::lint::Group;
use crate::check::{Context, Level, Lint, argument};
use crate::diagnostic::{Code, Diagnostic, counted};
use crate::edition::Age;
use crate::owl::{FileHeader, ontology_key};
use crate::rdf::TermId;
use crate::source::Role;

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::AmbiguousHeader,
    group: Group::Input,
    default: Level::Warn,
    age: Age::New,
    what: "Several headers of which any could be the merged ontology's, or a header with two version \
          IRIs.",
    why: "The merged ontology has one header, and hootc takes the first by path that no other source \
          imports. If there are several, adding or renaming a file changes the IRI and the metadata \
          that are published. Set `iri` in `hoot.toml`, or let one source import the others. Within \
          one file, OWL allows one header and one version IRI.",
    failing: &[
        (
            "core.ttl",
            "@prefix : <https://example.org/> .\n\
             @prefix owl: <http://www.w3.org/2002/07/owl#> .\n\n\
             :core a owl:Ontology .\n\
             :Fruit a owl:Class .\n",
        ),
        (
            "herbs.ttl",
            "@prefix : <https://example.org/> .\n\
             @prefix owl: <http://www.w3.org/2002/07/owl#> .\n\n\
             :herbs a owl:Ontology .\n",
        ),
    ],
    passing: &[
        (
            "core.ttl",
            "@prefix : <https://example.org/> .\n\
             @prefix owl: <http://www.w3.org/2002/07/owl#> .\n\n\
             :core a owl:Ontology .\n\
             :Fruit a owl:Class .\n",
        ),
        (
            "herbs.ttl",
            "@prefix : <https://example.org/> .\n\
             @prefix owl: <http://www.w3.org/2002/07/owl#> .\n\n\
             :herbs a owl:Ontology ; owl:imports :core .\n",
        ),
    ],
    check: Some(check),
};

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let mut findings: Vec<Diagnostic> = several_roots(context).into_iter().collect();
    let headers = &context.modules.headers;
    for of_file in headers.chunk_by(|a, b| a.span.file == b.span.file) {
        if context.sources.role(of_file[0].span) == Role::Source {
            findings.extend(several_in_one_file(context, of_file));
            findings.extend(
                of_file
                    .iter()
                    .filter_map(|header| several_versions(context, header)),
            );
        }
    }
    findings
}

fn several_roots(context: &Context<'_>) -> Option<Diagnostic> {
    // A file that could not be read may hold the imports that settle it.
    if context.ontology_iri.is_some()
        || context.unread.any_missing
        || !context.unread.in_part.is_empty()
    {
        return None;
    }
    let terms = &context.ontology.terms;
    let mut roots = context.modules.roots(context.sources);
    roots.dedup_by_key(|root| root.span.file);
    let mut iris = HashSet::default();
    roots
        .retain(|root| terms.is_iri(root.node) && iris.insert(ontology_key(terms.text(root.node))));
    if roots.len() > 1 {
        let duplicates = duplicates(context);
        roots.retain(|root| duplicates.iter().all(|one| one.copy != root.span.file));
    }
    let [chosen, ref others @ ..] = roots[..] else {
        return None;
    };
    if others.is_empty() {
        return None;
    }

    let message = format!(
        "{} could each be the merged ontology's",
        counted(roots.len(), "header")
    );
    let mut finding = Diagnostic::new(LINT.code, chosen.span, message)
        .label("this one is taken, since its file comes first")
        .help("set `iri` in `hoot.toml`, or let one source import the others");
    for other in others {
        finding = finding.related(other.span, "no source imports this one either");
    }
    Some(finding)
}

fn several_in_one_file(context: &Context<'_>, headers: &[FileHeader]) -> Option<Diagnostic> {
    let [first, second, ..] = headers else {
        return None;
    };
    let nodes: Vec<TermId> = headers.iter().map(|header| header.node).collect();
    let message = format!(
        "this file has the headers {}",
        argument::listed(context, &nodes)
    );
    let finding = Diagnostic::new(LINT.code, second.span, message)
        .related(first.span, "the first header")
        .help("give each ontology a file of its own, or remove the header that is not meant");
    Some(finding)
}

fn several_versions(context: &Context<'_>, header: &FileHeader) -> Option<Diagnostic> {
    let [first, second, ..] = header.versions[..] else {
        return None;
    };
    let name = context.naming.identifier(header.node);
    let message = format!(
        "`{name}` has {}",
        counted(header.versions.len(), "version IRI")
    );
    let finding = Diagnostic::new(LINT.code, context.locate(second.object, &second), message)
        .related(context.locate(first.object, &first), "the first one")
        .help("keep one; `owl:priorVersion` names an earlier version")
        .term(context.naming.full(header.node));
    Some(finding)
}
