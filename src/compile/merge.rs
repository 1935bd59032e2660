//! Makes the one ontology that is written: the sources' statements under a single header.

use foldhash::HashSet;

use super::imports::Import;
use super::{Linked, Merged};
use crate::check::Revision;
use crate::diagnostic::{Code, Diagnostic};
use crate::project::{External, Purpose, Workspace};
use crate::rdf::{Graph, Kinds, Ontology, Statement, TermId, Terms, vocab};
use crate::source::{FileId, Role, Span};

pub(super) fn merge(
    linked: Linked,
    workspace: &Workspace,
    revision: Revision,
    findings: &mut Vec<Diagnostic>,
) -> Merged {
    let Linked {
        ontology,
        prefixes,
        imports,
        ..
    } = linked;
    let settings = &workspace.settings;
    let is_merged = |file: FileId| {
        settings.external == External::Merge || workspace.sources[file].role == Role::Source
    };
    let dropped = with_their_expressions(&revision.removed, &ontology);
    // Few subjects lose a statement, and this spares the others a lookup.
    let mut loses_some = vec![false; ontology.terms.len()];
    for [subject, ..] in &dropped {
        loses_some[subject.index()] = true;
    }
    let is_written = |statement: &Statement| {
        is_merged(statement.span.file)
            && !(loses_some[statement.subject.index()] && dropped.contains(&statement.key()))
    };
    let declarations = if settings.external == External::Declare {
        declarations(&ontology, &revision.added, is_written)
    } else {
        Vec::new()
    };

    let Ontology {
        mut terms, graph, ..
    } = ontology;
    let mut statements = graph.into_statements();
    statements.retain(is_written);
    statements.extend(declarations.into_iter().chain(revision.added));
    if workspace.project.options.purpose != Purpose::Convert {
        Header {
            workspace,
            imports: &imports,
            is_merged: &is_merged,
        }
        .unify(&mut statements, &mut terms, findings);
    }
    Merged {
        graph: Graph::new(statements, terms.len()),
        terms,
        prefixes,
    }
}

/// The keys of `statements`, and of those that describe blank nodes which nothing else uses.
fn with_their_expressions(statements: &[Statement], ontology: &Ontology) -> HashSet<[TermId; 4]> {
    let is_between_names = |statement: &Statement| {
        ontology.terms.is_iri(statement.subject) && ontology.terms.is_iri(statement.object)
    };
    if statements.iter().all(is_between_names) {
        return statements.iter().map(Statement::key).collect();
    }
    let mut uses = vec![0_u32; ontology.terms.len()];
    for statement in ontology.graph.statements() {
        uses[statement.object.index()] += 1;
    }
    // A blank node that is the subject of an axiom is in use, too.
    let is_axiom = |statement: &Statement| {
        matches!(
            statement.predicate,
            vocab::SUBCLASS_OF
                | vocab::EQUIVALENT_CLASS
                | vocab::DISJOINT_WITH
                | vocab::SUBPROPERTY_OF
                | vocab::HAS_KEY
        )
    };
    let is_structure = |statement: &Statement| {
        !is_axiom(statement)
            && statement.predicate.is_builtin()
            && !ontology
                .kinds
                .is(statement.predicate, Kinds::ANNOTATION_PROPERTY)
    };
    let (mut keys, mut pending) = (HashSet::default(), statements.to_vec());
    while let Some(statement) = pending.pop() {
        if !keys.insert(statement.key()) {
            continue;
        }
        uses[statement.object.index()] -= 1;
        let ends = [
            Some(statement.object),
            is_axiom(&statement).then_some(statement.subject),
        ];
        for node in ends
            .into_iter()
            .flatten()
            .filter(|&node| ontology.terms.is_blank(node) && uses[node.index()] == 0)
        {
            let about = ontology.graph.about(node);
            if about
                .iter()
                .all(|statement| is_structure(statement) || keys.contains(&statement.key()))
            {
                pending.extend(about);
            }
        }
    }
    keys
}

/// A declaration for each term of a label file or an import that the written or `added` statements use.
fn declarations(
    ontology: &Ontology,
    added: &[Statement],
    is_written: impl Fn(&Statement) -> bool,
) -> Vec<Statement> {
    let Ontology { terms, graph, .. } = ontology;
    let mut is_used = vec![false; terms.len()];
    for statement in graph
        .statements()
        .iter()
        .filter(|statement| is_written(statement))
        .chain(added)
    {
        let datatype = terms.datatype(statement.object);
        statement
            .triple()
            .into_iter()
            .chain(datatype)
            .for_each(|term| is_used[term.index()] = true);
    }
    let is_wanted = |statement: &&Statement| {
        is_used[statement.subject.index()]
            && terms.is_iri(statement.subject)
            && !statement.subject.is_builtin()
            && !is_written(statement)
    };
    let declared = graph
        .with_predicate(vocab::TYPE)
        .filter(is_wanted)
        .filter_map(|statement| {
            let object = match Kinds::declared_by(statement.object) {
                Kinds::CLASS if statement.object == vocab::RDFS_CLASS => vocab::RDFS_CLASS,
                Kinds::CLASS => vocab::CLASS,
                Kinds::DATATYPE => vocab::DATATYPE,
                Kinds::OBJECT_PROPERTY => vocab::OBJECT_PROPERTY,
                Kinds::DATA_PROPERTY => vocab::DATA_PROPERTY,
                Kinds::ANNOTATION_PROPERTY => vocab::ANNOTATION_PROPERTY,
                Kinds::OTHER_PROPERTY if statement.object == vocab::PROPERTY => vocab::PROPERTY,
                Kinds::INDIVIDUAL => vocab::NAMED_INDIVIDUAL,
                _ => return None,
            };
            Some(Statement {
                object,
                graph: vocab::DEFAULT_GRAPH,
                ..*statement
            })
        });
    declared.collect()
}

struct Header<'a> {
    workspace: &'a Workspace,
    imports: &'a [Import],
    is_merged: &'a dyn Fn(FileId) -> bool,
}

impl Header<'_> {
    /// The manifest's IRI, else the first header by path that no other source imports.
    fn choose(&self, statements: &[Statement], terms: &mut Terms) -> Option<(TermId, Span)> {
        let sources = &self.workspace.sources;
        if let Some((iri, span)) = &self.workspace.settings.iri {
            return Some((terms.iri(iri), *span));
        }
        let by_others = self.imports.iter().filter(|import| {
            sources.role(import.span) == Role::Source && import.file != Some(import.span.file)
        });
        let imported: HashSet<FileId> = by_others.filter_map(|import| import.file).collect();
        let headers = statements.iter().filter(|statement| {
            is_header(statement) && sources.role(statement.span) == Role::Source
        });
        let first = headers.min_by_key(|header| {
            (
                imported.contains(&header.span.file),
                &sources[header.span.file].path,
                header.span.start,
            )
        });
        first.map(|header| (header.subject, header.span))
    }

    fn unify(
        &self,
        statements: &mut Vec<Statement>,
        terms: &mut Terms,
        findings: &mut Vec<Diagnostic>,
    ) {
        let header = self.choose(statements, terms);
        let merged: HashSet<TermId> = self
            .imports
            .iter()
            .filter(|import| import.file.is_some_and(self.is_merged))
            .map(|import| import.iri)
            .collect();
        let header_term = header.map(|(term, _)| term);
        let mut is_typed = false;
        let annotates_import = |said: &&Statement| {
            (said.predicate, said.object) == (vocab::ANNOTATED_PROPERTY, vocab::IMPORTS)
        };
        let notes = statements
            .iter()
            .take_while(|_| !self.imports.is_empty())
            .filter(annotates_import);
        let notes: HashSet<TermId> = notes.map(|said| said.subject).collect();
        statements.retain_mut(|statement| match statement.predicate {
            vocab::TYPE if is_header(statement) => {
                is_typed |= Some(statement.subject) == header_term;
                Some(statement.subject) == header_term
            }
            vocab::IMPORTS => {
                statement.subject = header_term.unwrap_or(statement.subject);
                !merged.contains(&statement.object)
            }
            // The annotations of an import move with it.
            vocab::ANNOTATED_SOURCE if notes.contains(&statement.subject) => {
                statement.object = header_term.unwrap_or(statement.object);
                true
            }
            _ => true,
        });
        let mut add = |subject, predicate, object, span| {
            statements.push(Statement {
                subject,
                predicate,
                object,
                graph: vocab::DEFAULT_GRAPH,
                span,
            });
        };
        if let Some((header, span)) = header.filter(|_| !is_typed) {
            add(header, vocab::TYPE, vocab::ONTOLOGY, span);
        }
        match (&self.workspace.settings.version, header_term) {
            (Some((version, span)), Some(header)) => {
                add(header, vocab::VERSION_INFO, terms.plain(version), *span);
            }
            (Some((_, span)), None) => {
                findings.push(
                    Diagnostic::new(
                        Code::IgnoredText,
                        *span,
                        "the ontology has no header to bear this version",
                    )
                    .help("set `iri` as well"),
                );
            }
            (None, _) => {}
        }
    }
}

fn is_header(statement: &Statement) -> bool {
    statement.predicate == vocab::TYPE && statement.object == vocab::ONTOLOGY
}
