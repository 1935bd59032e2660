//! Gives the merged ontology its one header, and moves the remaining imports to it.

use std::collections::hash_map::Entry;

use foldhash::{HashMap, HashSet};

use super::selection::Selection;
use crate::compile::{Analysis, Request, TermAt};
use crate::diagnostic::{Code, Diagnostic};
use crate::edition::OtherHeaders;
use crate::owl::{Decoder, Import, Modules, ontology_key};
use crate::rdf::{Ontology, Statement, TermId, vocab};
use crate::source::Span;

pub(super) struct Header {
    /// The `owl:Ontology` that stays. `None` if neither the manifest nor a source names one.
    ontology: Option<TermAt>,
    /// The IRI that it gets in place of its own.
    new_iri: Option<TermId>,
    version: Option<TermAt>,
    version_iri: Option<TermAt>,
    /// The IRIs of the imports whose files are merged.
    merged_imports: HashSet<TermId>,
    /// The nodes that annotate an `owl:imports`.
    import_annotations: HashSet<TermId>,
    /// By key, what becomes of the statements of the other headers. The rest stay as they are.
    changes: HashMap<[TermId; 4], Change>,
}

#[derive(Clone, Copy)]
enum Change {
    Drop,
    /// The product's header takes the place of the subject.
    MoveSubject,
    /// Likewise of the object, in the `owl:annotatedSource` of a statement that moves.
    MoveObject,
}

impl Header {
    pub(super) fn plan(
        analysis: &Analysis,
        ontology: &Ontology,
        request: &Request,
        selection: &Selection,
    ) -> Self {
        let is_merged = |import: &&Import| import.file.is_some_and(|file| selection.replaces(file));
        let merged_imports = analysis.modules.imports.iter().filter(is_merged);

        let mut import_annotations = HashSet::default();
        if !analysis.modules.imports.is_empty() {
            for statement in ontology.graph.with_predicate(vocab::ANNOTATED_PROPERTY) {
                if statement.object == vocab::IMPORTS && selection.keeps(statement) {
                    import_annotations.insert(statement.subject);
                }
            }
        }

        let manifest = request.header;
        let chosen = choose(analysis, request, selection);
        let node = chosen.map(|chosen| chosen.term);
        let iri = manifest.product_iri.or(manifest.iri).map(|iri| iri.term);
        let setting = request
            .recipe
            .headers
            .unwrap_or(analysis.workspace.edition().other_headers);
        Self {
            ontology: chosen,
            new_iri: iri.filter(|&iri| Some(iri) != node),
            changes: changes(&analysis.modules, ontology, node, setting, selection),
            version: manifest.version,
            version_iri: manifest.version_iri,
            merged_imports: merged_imports.map(|import| import.iri).collect(),
            import_annotations,
        }
    }

    /// The header of the product.
    pub(super) fn node(&self) -> Option<TermId> {
        self.new_iri.or(self.ontology.map(|ontology| ontology.term))
    }

    pub(super) fn apply(&self, statements: &mut Vec<Statement>, findings: &mut Vec<Diagnostic>) {
        let header = self.ontology.map(|ontology| ontology.term);
        self.change_other_headers(statements);

        let mut is_declared = false;
        statements.retain_mut(|statement| match statement.predicate {
            vocab::TYPE if statement.object == vocab::ONTOLOGY => {
                let stays = Some(statement.subject) == header;
                is_declared |= stays;
                stays
            }
            vocab::IMPORTS => {
                statement.subject = header.unwrap_or(statement.subject);
                !self.merged_imports.contains(&statement.object)
            }
            // The annotations of an import move with it.
            vocab::ANNOTATED_SOURCE if self.import_annotations.contains(&statement.subject) => {
                statement.object = header.unwrap_or(statement.object);
                true
            }
            _ => true,
        });

        if !is_declared && let Some(TermAt { term, span }) = self.ontology {
            statements.push(statement([term, vocab::TYPE, vocab::ONTOLOGY], span));
        }

        self.rename(statements);
        self.add_versions(statements, findings);
    }

    /// A version IRI names a version of the old ontology, so it does not come along.
    fn rename(&self, statements: &mut Vec<Statement>) {
        let (Some(TermAt { term: old, .. }), Some(new)) = (self.ontology, self.new_iri) else {
            return;
        };
        statements.retain(|one| one.subject != old || one.predicate != vocab::VERSION_IRI);
        for statement in statements {
            if statement.subject == old {
                statement.subject = new;
            } else if statement.predicate == vocab::ANNOTATED_SOURCE && statement.object == old {
                statement.object = new;
            }
        }
    }

    fn add_versions(&self, statements: &mut Vec<Statement>, findings: &mut Vec<Diagnostic>) {
        let Some(header) = self.node() else {
            let unborne = [
                (self.version, Code::IgnoredText),
                (self.version_iri, Code::Manifest),
            ];
            for (version, code) in unborne {
                let Some(TermAt { span, .. }) = version else {
                    continue;
                };
                let message = "the ontology has no header to bear this version";
                findings.push(Diagnostic::new(code, span, message).help("set `iri` as well"));
            }
            return;
        };
        if let Some(TermAt { term, span }) = self.version {
            statements.push(statement([header, vocab::VERSION_INFO, term], span));
        }
        if let Some(TermAt { term, span }) = self.version_iri {
            statements.retain(|one| one.subject != header || one.predicate != vocab::VERSION_IRI);
            statements.push(statement([header, vocab::VERSION_IRI, term], span));
        }
    }

    fn change_other_headers(&self, statements: &mut Vec<Statement>) {
        let Some(TermAt { term: header, .. }) = self.ontology else {
            return;
        };
        if self.changes.is_empty() {
            return;
        }
        statements.retain_mut(|statement| {
            match self.changes.get(&statement.key()) {
                Some(Change::Drop) => return false,
                Some(Change::MoveSubject) => statement.subject = header,
                Some(Change::MoveObject) => statement.object = header,
                None => {}
            }
            true
        });
    }
}

/// The header whose annotations the product has: one of its sources' that the manifest names, else
/// the project's, else that of its root module. A product of some sources prefers its root module's.
fn choose(analysis: &Analysis, request: &Request, selection: &Selection) -> Option<TermAt> {
    let Analysis {
        workspace, modules, ..
    } = analysis;
    let is_of_a_source = |iri: &TermAt| {
        let mut headers = modules.headers.iter();
        headers.any(|header| header.node == iri.term && selection.is_source(header.span.file))
    };
    let roots = modules.roots_among(&workspace.sources, |file| selection.is_source(file));
    let root = roots.first().map(|root| TermAt {
        term: root.node,
        span: root.span,
    });

    let manifest = request.header;
    let named = [manifest.product_iri, manifest.iri]
        .into_iter()
        .flatten()
        .find(is_of_a_source);
    let unnamed = if request.recipe.sources.is_empty() {
        manifest.iri.or(root)
    } else {
        root.or(manifest.iri)
    };
    named.or(unnamed).or(manifest.product_iri)
}

/// What `headers` does to the merged headers other than `header`.
fn changes(
    modules: &Modules,
    ontology: &Ontology,
    header: Option<TermId>,
    setting: OtherHeaders,
    selection: &Selection,
) -> HashMap<[TermId; 4], Change> {
    let Ontology { terms, graph, .. } = ontology;
    let mut changes = HashMap::default();
    let Some(header) = header.filter(|_| setting != OtherHeaders::Keep) else {
        return changes;
    };

    let mut others: HashSet<TermId> = HashSet::default();
    for other in &modules.headers {
        if other.node != header && selection.merges(other.span.file) {
            others.insert(other.node);
        }
    }
    if others.is_empty() {
        return changes;
    }

    for &other in &others {
        // `iri` may spell the source's own header with or without its final `#`.
        let is_same = terms.is_iri(other)
            && ontology_key(terms.text(other)) == ontology_key(terms.text(header));
        for statement in graph.about(other) {
            let change = match statement.triple() {
                [_, vocab::IMPORTS, _] | [_, vocab::TYPE, vocab::ONTOLOGY] => continue,
                _ if is_same => Change::MoveSubject,
                [_, vocab::VERSION_IRI, _] => Change::Drop,
                _ if setting == OtherHeaders::Merge => Change::MoveSubject,
                _ => Change::Drop,
            };
            changes.insert(statement.key(), change);
        }
    }

    // The annotations of a statement share its fate.
    let decoder = Decoder::from(ontology);
    let mut annotated = others;
    while !annotated.is_empty() {
        let mut dropped_nodes = HashSet::default();
        for source in graph.with_predicate(vocab::ANNOTATED_SOURCE) {
            if !annotated.contains(&source.object) || changes.contains_key(&source.key()) {
                continue;
            }
            let statement = decoder
                .annotated_triple(source.subject)
                .and_then(|triple| graph.find(triple));
            match statement.and_then(|statement| changes.get(&statement.key())) {
                Some(Change::Drop) => {
                    let about = graph.about(source.subject).iter();
                    changes.extend(about.map(|statement| (statement.key(), Change::Drop)));
                    dropped_nodes.insert(source.subject);
                }
                Some(_) => _ = changes.insert(source.key(), Change::MoveObject),
                None => {}
            }
        }
        annotated = dropped_nodes;
    }

    drop_unused_values(ontology, &mut changes);
    changes
}

/// Drops what is said of each blank node that only dropped statements use, such as a creator's name.
fn drop_unused_values(ontology: &Ontology, changes: &mut HashMap<[TermId; 4], Change>) {
    let Ontology { terms, graph, .. } = ontology;
    let mut pending: Vec<TermId> = changes
        .iter()
        .filter(|(_, change)| matches!(change, Change::Drop))
        .map(|(&[_, _, object, _], _)| object)
        .filter(|&object| terms.is_blank(object))
        .collect();
    if pending.is_empty() {
        return;
    }

    let mut uses = vec![0_u32; terms.len()];
    for statement in graph.statements() {
        uses[statement.object.index()] += 1;
    }
    while let Some(node) = pending.pop() {
        uses[node.index()] -= 1;
        if uses[node.index()] > 0 {
            continue;
        }
        for statement in graph.about(node) {
            if let Entry::Vacant(entry) = changes.entry(statement.key()) {
                entry.insert(Change::Drop);
                if terms.is_blank(statement.object) {
                    pending.push(statement.object);
                }
            }
        }
    }
}

fn statement([subject, predicate, object]: [TermId; 3], span: Span) -> Statement {
    Statement {
        subject,
        predicate,
        object,
        graph: vocab::DEFAULT_GRAPH,
        span,
    }
}
