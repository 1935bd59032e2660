//! What each file says of itself and of the others. All are read together, so their terms compare by id.

use std::path::{Path, PathBuf};

use foldhash::{HashMap, HashSet};

use super::hints::{self, Hint};
use super::{Candidate, Trial, Verdict};
use crate::check::rules::SH;
use crate::compile::Analysis;
use crate::error::Error;
use crate::format::Format;
use crate::names::iri;
use crate::rdf::well_known::Vocabulary;
use crate::rdf::{Kinds, Statement, TermId, Terms, vocab};
use crate::source::FileId;

const SKOS_CONCEPT: &str = "http://www.w3.org/2004/02/skos/core#Concept";

#[derive(Debug, Default)]
#[expect(clippy::struct_excessive_bools, reason = "each is a fact of its own")]
pub(super) struct Facts {
    pub(super) format: Option<Format>,
    /// The IRI of its header.
    pub(super) ontology: Option<String>,
    pub(super) version: Option<String>,
    /// Whether it has an `owl:imports`, answered or not.
    pub(super) has_imports: bool,
    /// The candidates that it imports or includes.
    pub(super) imports: Vec<usize>,
    /// The named terms to which it gives a type, apart from its header.
    pub(super) declared: HashSet<TermId>,
    /// The namespace of most of those.
    pub(super) namespace: Option<String>,
    /// Those of them that are in that namespace.
    pub(super) own_terms: Vec<TermId>,
    /// Whether a class, a property or a SKOS concept is among them.
    pub(super) defines_vocabulary: bool,
    pub(super) has_shapes: bool,
    pub(super) mentioned: HashSet<TermId>,
    /// Those that have no blank node, and are not about the header.
    pub(super) triples: HashSet<[TermId; 3]>,
    pub(super) has_errors: bool,
}

/// Of several files that answer one import, the earliest in `paths` counts.
pub(super) fn read(trial: Trial<'_>, paths: Vec<PathBuf>) -> Result<Vec<Candidate>, Error> {
    let (imports, sources): (Vec<&Path>, Vec<&Path>) = (paths.iter())
        .map(PathBuf::as_path)
        .partition(|path| hints::of_path(path) == Some(Hint::Import));
    let analysis = trial.analyze(&sources, &imports)?;

    let mut files: Vec<Candidate> = (paths.into_iter())
        .map(|path| Candidate {
            path,
            facts: Facts::default(),
            verdict: Verdict::Open,
            original: None,
        })
        .collect();
    let places = places(trial, &analysis, &mut files);
    learn_statements(&analysis, &places, &mut files);

    let includes = (analysis.workspace.includes.iter()).map(|(at, &file)| (*at, Some(file)));
    let imports = (analysis.modules.imports.iter()).map(|import| (import.span, import.file));
    for (span, answer) in imports.chain(includes) {
        if let Some(&place) = places.get(&span.file) {
            let answer = answer.and_then(|file| places.get(&file));
            files[place].facts.imports.extend(answer);
        }
    }
    for error in analysis.errors() {
        if let Some(&place) = places.get(&error.span.file) {
            files[place].facts.has_errors = true;
        }
    }
    Ok(files)
}

/// The candidate that each file of the analysis is. A link to another candidate is none.
fn places(
    trial: Trial<'_>,
    analysis: &Analysis,
    files: &mut [Candidate],
) -> HashMap<FileId, usize> {
    let by_path: HashMap<PathBuf, usize> = (files.iter().enumerate())
        .map(|(place, file)| (trial.folder.join(&file.path), place))
        .collect();
    let mut places = HashMap::default();
    for file in analysis.workspace.sources.files() {
        if let Some(&place) = by_path.get(&file.path) {
            files[place].facts.format = file.format;
            places.insert(file.id, place);
        }
    }
    places
}

fn learn_statements(analysis: &Analysis, places: &HashMap<FileId, usize>, files: &mut [Candidate]) {
    let ontology = &analysis.ontology;
    let mut by_file: HashMap<FileId, Vec<&Statement>> = HashMap::default();
    for statement in ontology.as_written() {
        let own = by_file.entry(statement.span.file).or_default();
        own.push(statement);
    }
    for (file, statements) in by_file {
        if let Some(&place) = places.get(&file) {
            let mut headers = analysis.modules.headers.iter();
            let header = headers.find(|header| header.span.file == file);
            let header = header.map(|header| header.node);
            files[place]
                .facts
                .learn(&ontology.terms, header, &statements);
        }
    }
}

impl Facts {
    fn learn(&mut self, terms: &Terms, header: Option<TermId>, statements: &[&Statement]) {
        let name = header.filter(|&node| terms.is_iri(node));
        self.ontology = name.map(|name| terms.text(name).into());

        for statement in statements {
            let [subject, predicate, object] = statement.triple();
            self.has_imports |= predicate == vocab::IMPORTS;
            self.has_shapes |= terms.text(predicate).strip_prefix(SH).is_some_and(|name| {
                name.starts_with("target") || matches!(name, "property" | "path" | "sparql")
            });
            if Some(subject) == header {
                if predicate == vocab::VERSION_IRI {
                    self.version = Some(terms.text(object).into());
                }
                continue;
            }

            let named = [subject, predicate, object].into_iter();
            (self.mentioned).extend(named.filter(|&term| terms.is_iri(term) && !term.is_builtin()));
            if !terms.is_blank(subject) && !terms.is_blank(object) {
                self.triples.insert(statement.triple());
            }
            if predicate == vocab::TYPE && terms.is_iri(subject) && object != vocab::ONTOLOGY {
                self.declared.insert(subject);
                let kinds = Kinds::CLASS | Kinds::PROPERTY;
                self.defines_vocabulary |= Kinds::declared_by(object).intersects(kinds)
                    || terms.text(object) == SKOS_CONCEPT;
            }
        }

        let mut counts: HashMap<&str, usize> = HashMap::default();
        // Many files declare the well-known terms that they use, and those are nobody's own.
        let is_own = |term: &&TermId| Vocabulary::split(terms.text(**term)).is_none();
        for &term in self.declared.iter().filter(is_own) {
            *counts.entry(namespace_of(terms.text(term))).or_default() += 1;
        }
        let commonest = counts
            .into_iter()
            .max_by_key(|&(namespace, count)| (count, namespace));
        let namespace = commonest.map(|(namespace, _)| namespace);
        let declared = self.declared.iter().copied();
        self.own_terms = declared
            .filter(|&term| Some(namespace_of(terms.text(term))) == namespace)
            .collect();
        self.namespace = namespace.map(Into::into);
    }
}

/// The OBO Foundry's ontologies share one folder, and differ in what stands before the `_`.
fn namespace_of(term: &str) -> &str {
    let (namespace, local) = iri::split(term);
    match local.split_once('_') {
        Some((prefix, number)) if number.starts_with(|c: char| c.is_ascii_digit()) => {
            &term[..=namespace.len() + prefix.len()]
        }
        _ => namespace,
    }
}
