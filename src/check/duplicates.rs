//! Finds the sources that are copies or versions of another.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::Context;
use crate::owl::{FileHeader, ontology_key};
use crate::rdf::{Statement, vocab};
use crate::source::{FileId, Role};

/// Files with different ontology IRIs are copies if they share this percentage of the larger one. A
/// release with a new IRI shares 99, and two modules that repeat their annotation properties 20.
const NEARLY_ALIKE_PERCENT: usize = 90;
/// Fewer shared statements than this may be the boilerplate of two small modules.
const FEWEST_TELLING_STATEMENTS: usize = 20;

/// A source that repeats an earlier one.
pub(super) struct Duplicate {
    pub(super) original: FileId,
    pub(super) copy: FileId,
    pub(super) shared: usize,
}

pub(super) fn duplicates(context: &Context<'_>) -> Vec<Duplicate> {
    let ontology = context.ontology;
    // Blank nodes differ between any two files, and the parts of one ontology may each repeat its header.
    let counts = |statement: &&Statement| {
        context.is_own(statement)
            && !ontology.terms.is_blank(statement.subject)
            && !ontology.terms.is_blank(statement.object)
            && statement.object != vocab::ONTOLOGY
    };

    let mut shared: BTreeMap<(FileId, FileId), usize> = BTreeMap::new();
    let mut sizes: HashMap<FileId, usize> = HashMap::default();
    let mut repeats: Vec<&Statement> = ontology.repeats.iter().filter(counts).collect();
    repeats.dedup_by_key(|repeat| (repeat.key(), repeat.span.file));
    for repeat in repeats {
        if let Some(first) = ontology.graph.find(repeat.triple())
            && first.span.file != repeat.span.file
            && context.is_own(first)
        {
            *shared
                .entry((repeat.span.file, first.span.file))
                .or_default() += 1;
            *sizes.entry(repeat.span.file).or_default() += 1;
        }
    }

    let mut first_with_iri: HashMap<&str, FileId> = HashMap::default();
    for header in &context.modules.headers {
        let file = header.span.file;
        if let Some(iri) = iri_of(context, header)
            && context.sources[file].role == Role::Source
        {
            let first = *first_with_iri.entry(iri).or_insert(file);
            if first != file {
                shared.entry((file, first)).or_default();
            }
        }
    }
    if shared.is_empty() {
        return Vec::new();
    }
    for statement in ontology.graph.statements().iter().filter(counts) {
        *sizes.entry(statement.span.file).or_default() += 1;
    }

    let mut duplicates = Vec::new();
    for ((copy, original), shared) in shared {
        let sizes = [original, copy].map(|file| sizes.get(&file).copied().unwrap_or(0));
        let duplicate = Duplicate {
            original,
            copy,
            shared,
        };
        if is_duplicate(context, &duplicate, sizes) {
            duplicates.push(duplicate);
        }
    }
    duplicates.dedup_by_key(|duplicate| duplicate.copy);
    duplicates
}

fn iri_of<'a>(context: &Context<'a>, header: &FileHeader) -> Option<&'a str> {
    let terms = &context.ontology.terms;
    if terms.is_iri(header.node) {
        // With no base, `<>` names a file and no ontology.
        Some(ontology_key(terms.text(header.node))).filter(|iri| !iri.starts_with("file:"))
    } else {
        None
    }
}

fn is_duplicate(context: &Context<'_>, pair: &Duplicate, [a, b]: [usize; 2]) -> bool {
    let [original, copy] = [pair.original, pair.copy].map(|file| {
        let header = context.modules.header_of(file);
        header.filter(|header| header.span.file == file)
    });
    if let (Some(original), Some(copy)) = (original, copy)
        && iri_of(context, original).is_some()
        && iri_of(context, original) == iri_of(context, copy)
    {
        let are_versions = match (original.versions.first(), copy.versions.first()) {
            (Some(one), Some(other)) => one.object != other.object,
            _ => false,
        };
        return are_versions || (pair.shared > 0 && pair.shared * 2 >= a.min(b));
    }
    pair.shared >= FEWEST_TELLING_STATEMENTS && pair.shared * 100 >= a.max(b) * NEARLY_ALIKE_PERCENT
}
