//! `unresolved-import`.

use foldhash::HashMap;

use super::undeclared_term::needs_declaration;
use crate::check::lint::Group;
use crate::check::{Context, Level, Lint};
use crate::diagnostic::{Code, Diagnostic, counted};
use crate::edition::Age;
use crate::owl::Import;
use crate::rdf::TermId;
use crate::source::{Role, Span};

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::UnresolvedImport,
    group: Group::Input,
    default: Level::Warn,
    age: Age::Established,
    what: "An `owl:imports` that resolves to no file of the project.",
    why: "hootc never opens a network connection, so it cannot check against that ontology's terms and \
          axioms. Save a copy and list it under `imports`, or map it in a `catalog-v001.xml`. A file \
          is matched by its ontology IRI or its version IRI. Undeclared terms that the import probably \
          holds are counted here, and are no `undeclared-term`; one in the project's own namespace \
          still is.",
    failing: &[(
        "pantry.howl",
        "PREFIX ex:> https://example.org/\n\nex:pantry\ntype:> Ontology\nimports:> ex:units\n",
    )],
    passing: &[
        (
            "pantry.howl",
            "PREFIX ex:> https://example.org/\n\nex:pantry\ntype:> Ontology\nimports:> ex:units\n",
        ),
        (
            "units.ttl",
            "<https://example.org/units> a <http://www.w3.org/2002/07/owl#Ontology> .\n",
        ),
    ],
    check: Some(check),
};

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let terms = &context.ontology.terms;
    let unresolved = context.modules.unresolved(context.sources, terms);
    if unresolved.is_empty() {
        return Vec::new();
    }

    // By the IRI of the import.
    let mut held: HashMap<TermId, Vec<TermId>> = HashMap::default();
    for uses in context.untyped() {
        if needs_declaration(context, uses)
            && let Some(import) = context.holder_of(uses.term)
        {
            held.entry(import.iri).or_default().push(uses.term);
        }
    }
    unresolved
        .into_iter()
        .filter_map(|import| {
            finding(
                context,
                import,
                held.remove(&import.iri).unwrap_or_default(),
            )
        })
        .collect()
}

fn finding(context: &Context<'_>, import: &Import, mut held: Vec<TermId>) -> Option<Diagnostic> {
    let terms = &context.ontology.terms;
    let iri = terms.text(import.iri);
    let message = format!("no file of the project is <{iri}>");
    let mut finding = Diagnostic::new(LINT.code, import.span, message)
        .help("save a copy and list it under `imports` in `hoot.toml`, or map it in a `catalog-v001.xml`")
        .term(iri);

    // An import of an import is for the summary, unless a source needs its terms.
    if context.sources.role(import.span) == Role::Import {
        if held.is_empty() {
            return None;
        }
        finding.span = way_to(context, import).unwrap_or(import.span);
        finding = finding.age(Age::New).related(import.span, "imported here");
    }

    if !held.is_empty() {
        held.sort_by_key(|&term| terms.text(term));
        let count = counted(held.len(), "undeclared term");
        let example = context.naming.identifier(held[0]);
        let such_as = if held.len() == 1 { "" } else { "such as " };
        finding = finding.label(format!("it probably holds {count}, {such_as}`{example}`"));
    }
    for dead_end in &import.dead_ends {
        finding = finding.related(dead_end.span, &dead_end.reason);
    }
    Some(finding)
}

/// Where a source imports the file of `import`, at any depth. Else the start of the project's first file.
fn way_to(context: &Context<'_>, import: &Import) -> Option<Span> {
    let leads_there = |own: &&Import| {
        context.sources.role(own.span) == Role::Source
            && own
                .file
                .is_some_and(|file| context.modules.closure(file).contains(&import.span.file))
    };
    let own = context.modules.imports.iter().filter(leads_there);
    own.map(|own| own.span).min().or_else(|| {
        let first = context
            .sources
            .files()
            .iter()
            .find(|file| file.role != Role::Import)?;
        Some(Span::new(first.id, 0..0))
    })
}
