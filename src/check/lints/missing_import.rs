//! `missing-import`.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};

use crate::check::context::usage::{self, Usage};
use crate::check::lint::Group;
use crate::check::{Context, Level, Lint, argument};
use crate::diagnostic::{Code, Diagnostic};
use crate::edition::Age;
use crate::rdf::{Kinds, Statement, TermId, vocab};
use crate::source::{FileId, Role};

pub(in crate::check) static LINT: Lint = Lint {
    code: Code::MissingImport,
    group: Group::Input,
    default: Level::Warn,
    age: Age::New,
    what: "A term that a module uses, and that only modules outside its import closure declare.",
    why: "The merged project hides the gap, but whoever loads the module alone gets a term with no \
          declaration and none of its axioms. Import the module that declares it, or move the \
          declaration. The lint runs once any source has an `owl:imports`, and passes over a module \
          whose closure has an unresolved import. It passes over annotation properties too, and terms that a \
          module on another host only declares in order to use them.",
    failing: &[
        (
            "all.ttl",
            "@prefix : <https://example.org/> .\n\
             @prefix owl: <http://www.w3.org/2002/07/owl#> .\n\n\
             :all a owl:Ontology ; owl:imports :core, :citrus .\n",
        ),
        (
            "core.ttl",
            "@prefix : <https://example.org/> .\n\
             @prefix owl: <http://www.w3.org/2002/07/owl#> .\n\n\
             :core a owl:Ontology .\n\
             :Fruit a owl:Class .\n",
        ),
        (
            "citrus.ttl",
            "@prefix : <https://example.org/> .\n\
             @prefix owl: <http://www.w3.org/2002/07/owl#> .\n\
             @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n\n\
             :citrus a owl:Ontology .\n\
             :Lime a owl:Class ; rdfs:subClassOf :Fruit .\n",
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
            "citrus.ttl",
            "@prefix : <https://example.org/> .\n\
             @prefix owl: <http://www.w3.org/2002/07/owl#> .\n\
             @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n\n\
             :citrus a owl:Ontology ; owl:imports :core .\n\
             :Lime a owl:Class ; rdfs:subClassOf :Fruit .\n",
        ),
    ],
    check: Some(check),
};

/// The terms that a module uses, each at its first use.
type Uses<'a> = HashMap<TermId, &'a Statement>;

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let Context {
        modules, sources, ..
    } = *context;
    let has_imports = modules
        .imports
        .iter()
        .any(|import| sources.role(import.span) == Role::Source);
    if !has_imports || modules.headers.len() < 2 || !context.unread.in_part.is_empty() {
        return Vec::new();
    }

    let declarations = declarations(context);
    let unresolved = modules
        .imports
        .iter()
        .filter(|import| import.is_unresolved(&context.ontology.terms));
    let with_unresolved: HashSet<FileId> = unresolved.map(|import| import.span.file).collect();
    let imported: HashSet<FileId> = modules
        .imports
        .iter()
        .filter_map(|import| import.file)
        .collect();
    // A file that is only listed under `labels` or `imports` serves the whole project.
    let is_listed = |file| sources[file].role != Role::Source && !imported.contains(&file);

    // By the module that uses, and the one that declares.
    let mut gaps: BTreeMap<(FileId, FileId), Uses<'_>> = BTreeMap::new();
    // An annotation property has no axioms that a module could miss.
    let is_declared = |term: TermId| {
        declarations.contains_key(&term)
            && !term.is_builtin()
            && !context.ontology.kinds.is(term, Kinds::ANNOTATION_PROPERTY)
    };
    usage::for_each(context, is_declared, |term, usage, statement| {
        let file = statement.span.file;
        let declared = &declarations[&term];
        let is_seen =
            |one: &&Statement| modules.sees(file, one.span.file) || is_listed(one.span.file);
        if usage == Usage::Term || declared.iter().any(is_seen) {
            return;
        }
        if let (Some(module), Some(declarer)) =
            (modules.module_of(file), home(context, term, declared))
        {
            let first = gaps
                .entry((module, declarer))
                .or_default()
                .entry(term)
                .or_insert(statement);
            *first = context.first_of(LINT.code, first, statement);
        }
    });

    gaps.into_iter()
        .filter(|((module, _), _)| modules.closure(*module).is_disjoint(&with_unresolved))
        .filter_map(|((module, declarer), uses)| {
            finding(context, module, declarer, uses, &declarations)
        })
        .collect()
}

/// Each statement that gives a term a type, those of the sources first.
fn declarations<'a>(context: &Context<'a>) -> HashMap<TermId, Vec<&'a Statement>> {
    let ontology = context.ontology;
    let mut declarations: HashMap<TermId, Vec<&Statement>> = HashMap::default();
    for statement in ontology.as_written() {
        if statement.predicate == vocab::TYPE
            && statement.object != vocab::ONTOLOGY
            && ontology.terms.is_iri(statement.subject)
        {
            declarations
                .entry(statement.subject)
                .or_default()
                .push(statement);
        }
    }
    declarations
}

/// The module that says most about a term, of those that declare it and are published on its host.
/// `example.org/zoo` may declare `foaf:Agent`, but nobody would import it for that.
fn home(context: &Context<'_>, term: TermId, declared: &[&Statement]) -> Option<FileId> {
    let Context {
        modules, ontology, ..
    } = *context;
    let host = |term| ontology.terms.text(term).split('/').nth(2);
    let said = |file| {
        let about = ontology.graph.about(term).iter();
        about
            .filter(|statement| statement.span.file == file)
            .count()
    };
    let files = declared.iter().map(|declaration| declaration.span.file);
    let file = files
        .filter(|&file| {
            modules
                .header_of(file)
                .is_some_and(|header| host(header.node) == host(term))
        })
        .min_by_key(|&file| std::cmp::Reverse(said(file)))?;
    modules.module_of(file)
}

fn finding(
    context: &Context<'_>,
    module: FileId,
    declarer: FileId,
    uses: Uses<'_>,
    declarations: &HashMap<TermId, Vec<&Statement>>,
) -> Option<Diagnostic> {
    let mut uses: Vec<(TermId, &Statement)> = uses.into_iter().collect();
    uses.sort_by_key(|&(term, statement)| (statement.span, context.ontology.terms.text(term)));
    let &(first, statement) = uses.first()?;
    let terms: Vec<TermId> = uses.iter().map(|&(term, _)| term).collect();

    let file = &context.sources[declarer].name;
    let names = argument::listed(context, &terms);
    let message = format!("this module uses {names} from `{file}`, and does not import it");
    let header = context.modules.header_of(declarer)?.node;
    let help = if context.modules.is_downstream(declarer, module) {
        format!(
            "`{file}` imports this module, so move the declaration here, or this statement there"
        )
    } else {
        format!("add an `owl:imports` of <{}>", context.naming.full(header))
    };

    let mut places = declarations[&first].iter();
    let declaration =
        places.find(|one| context.modules.module_of(one.span.file) == Some(declarer))?;
    let mut finding = Diagnostic::new(LINT.code, context.locate(first, statement), message)
        .label("used here")
        .related(declaration.span, "declared here")
        .help(help);
    for term in terms {
        finding = finding.term(context.naming.full(term));
    }
    Some(finding)
}
