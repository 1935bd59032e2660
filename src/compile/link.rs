//! Reads every file, and those that their imports bring in, into one set of statements.

use rayon::prelude::*;

use super::cache::{Cache, read_alone};
use super::imports::Resolver;
use crate::error::Error;
use crate::names::{Binding, Names};
use crate::owl::{self, FileHeader, Modules};
use crate::project::Workspace;
use crate::rdf::{Ontology, PrefixMap, Store, Terms};
use crate::source::{Role, SourceFile, Sources};
use crate::syntax::{self, Setting};

/// The statements and names of all files.
#[derive(Debug)]
pub(crate) struct Linked {
    pub(crate) ontology: Ontology,
    pub(crate) names: Names,
    pub(crate) prefixes: PrefixMap,
    pub(crate) modules: Modules,
}

/// Adds its findings to the workspace's.
pub(crate) fn link(workspace: &mut Workspace) -> Result<Linked, Error> {
    link_with(workspace, None)
}

pub(super) fn link_with(
    workspace: &mut Workspace,
    mut cache: Option<&mut Cache>,
) -> Result<Linked, Error> {
    let mut resolver = Resolver::default();
    // An import that a catalog brings in may define labels, so linking starts anew when one is found late.
    loop {
        let mut store = Store::new(cache.as_deref().map_or_else(Terms::new, Cache::builtins));
        let mut bindings = Vec::new();
        let mut read = 0;
        while read < workspace.sources.files().len() {
            read_self_contained(
                &workspace.sources.files()[read..],
                &mut store,
                &mut bindings,
                cache.as_deref_mut(),
            );
            read = workspace.sources.files().len();
            let imports = resolver.resolve(workspace, &store)?;
            workspace.adopt_imports(&imports);
        }
        let names = link_borrowers(workspace, &mut store, bindings);
        let imports = resolver.resolve(workspace, &store)?;
        let has_new_sources = workspace.adopt_imports(&imports);
        if read == workspace.sources.files().len() && !has_new_sources {
            if let Some(cache) = cache {
                cache.keep_only(&workspace.sources);
            }
            let headers = FileHeader::all(&store.statements, &store.terms);
            let modules = Modules::new(&workspace.sources, headers, imports, &workspace.includes);
            workspace.findings.append(&mut store.diagnostics);
            let prefixes = prefix_map(&names, &workspace.sources);
            let mut ontology = Ontology::new(store, |statement| {
                (workspace.sources.role(statement.span), statement.span)
            });
            workspace.findings.extend(owl::limit_lists(&mut ontology));
            return Ok(Linked {
                ontology,
                names,
                prefixes,
                modules,
            });
        }
    }
}

fn link_borrowers(workspace: &Workspace, store: &mut Store, mut bindings: Vec<Binding>) -> Names {
    let (settings, options) = (&workspace.settings, &workspace.project.options);
    for (prefix, (namespace, span)) in &settings.prefixes {
        bindings.push(Binding::new(prefix, namespace, *span));
    }
    let setting = Setting {
        sources: &workspace.sources,
        includes: &workspace.includes,
        namespace: settings.namespace.as_deref(),
        label_properties: &settings.label_properties,
        predicate_order: &settings.predicate_order,
        // Each of these may name terms by their labels.
        needs_labels: !settings.predicate_order.is_empty()
            || !settings.exceptions.is_empty()
            || workspace.recipes().any(|recipe| !recipe.keep.is_empty())
            || !workspace.term_lists.is_empty()
            || options.records_occurrences,
        records_occurrences: options.records_occurrences,
    };
    syntax::link_borrowers(setting, store, bindings)
}

fn read_self_contained(
    files: &[SourceFile],
    store: &mut Store,
    bindings: &mut Vec<Binding>,
    cache: Option<&mut Cache>,
) {
    let parts = match cache {
        Some(cache) => cache.read(files),
        None => (files.par_iter())
            .flat_map_iter(|file| read_alone(file, &store.terms))
            .collect(),
    };
    let parts = parts.into_iter();
    let (statements, declared): (Vec<_>, Vec<_>) =
        parts.map(|part| (part.statements, part.bindings)).unzip();
    store.absorb(statements);
    bindings.extend(declared.into_iter().flatten());
}

/// The manifest's prefixes first, then those of the sources and of the label files.
fn prefix_map(names: &Names, sources: &Sources) -> PrefixMap {
    let mut bindings: Vec<&Binding> = names
        .prefixes
        .iter()
        .filter(|binding| sources.role(binding.span) != Role::Import)
        .collect();
    bindings.sort_by_key(|binding| {
        (
            sources.role(binding.span),
            binding.span.file,
            std::cmp::Reverse(binding.span.start),
        )
    });
    let default = names.namespace.as_deref().map(|namespace| ("", namespace));
    PrefixMap::new(
        default.into_iter().chain(
            bindings
                .iter()
                .map(|binding| (&*binding.prefix, &*binding.namespace)),
        ),
    )
}
