//! The graph of a project's files, and of the four ways in which one depends on another.

use std::collections::BTreeSet;

use foldhash::HashMap;
use petgraph::graph::{DiGraph, NodeIndex};

use crate::compile::Analysis;
use crate::rdf::{Ontology, Statement, TermId, vocab};
use crate::source::{FileId, Role, SourceFile};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Dependency {
    Includes,
    TakesNames,
    Imports,
    UsesTerms,
}

/// The nodes are in the order of their names.
pub(crate) type FileGraph<'a> = DiGraph<&'a SourceFile, Dependency>;

pub(crate) fn file_graph(analysis: &Analysis) -> FileGraph<'_> {
    let sources = &analysis.workspace.sources;
    let mut files: Vec<&SourceFile> = sources
        .files()
        .iter()
        .filter(|file| file.role != Role::Manifest)
        .collect();
    files.sort_by_key(|file| &file.name);

    let includes = analysis
        .workspace
        .includes
        .iter()
        .map(|(span, &file)| (span.file, file, Dependency::Includes));
    let imports = analysis
        .modules
        .imports
        .iter()
        .filter_map(|import| Some((import.span.file, import.file?, Dependency::Imports)));
    let label_files: Vec<FileId> = files
        .iter()
        .filter(|file| file.is_label_file)
        .map(|file| file.id)
        .collect();
    let borrowers = files.iter().filter(|file| {
        file.role == Role::Source
            && file
                .format
                .is_some_and(|format| !format.is_self_contained())
    });
    let names = borrowers.flat_map(|file| {
        label_files
            .iter()
            .map(|&labels| (file.id, labels, Dependency::TakesNames))
    });
    let uses = uses(&analysis.ontology)
        .into_iter()
        .map(|(user, declarer)| (user, declarer, Dependency::UsesTerms));

    let mut graph = FileGraph::new();
    let nodes: HashMap<FileId, NodeIndex> = files
        .iter()
        .map(|&file| (file.id, graph.add_node(file)))
        .collect();
    let edges: BTreeSet<_> = (includes.chain(imports).chain(names).chain(uses))
        .filter(|(from, to, _)| from != to)
        .filter_map(|(from, to, kind)| Some((*nodes.get(&from)?, *nodes.get(&to)?, kind)))
        .collect();
    for (from, to, kind) in edges {
        graph.add_edge(from, to, kind);
    }
    graph
}

/// Each file that mentions a term without declaring it, with each file that does declare it.
fn uses(ontology: &Ontology) -> BTreeSet<(FileId, FileId)> {
    let statements = || ontology.as_written();
    let is_declaration = |statement: &&Statement| {
        statement.predicate == vocab::TYPE
            && statement.object != vocab::ONTOLOGY
            && ontology.terms.is_iri(statement.subject)
            && !statement.subject.is_builtin()
    };
    let mut declarers: HashMap<TermId, BTreeSet<FileId>> = HashMap::default();
    for statement in statements().filter(is_declaration) {
        declarers
            .entry(statement.subject)
            .or_default()
            .insert(statement.span.file);
    }

    let mut uses = BTreeSet::new();
    for statement in statements() {
        let file = statement.span.file;
        for term in statement.triple() {
            if let Some(files) = declarers.get(&term)
                && !files.contains(&file)
            {
                uses.extend(files.iter().map(|&declarer| (file, declarer)));
            }
        }
    }
    uses
}
