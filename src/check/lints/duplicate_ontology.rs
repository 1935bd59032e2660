//! `duplicate-ontology`.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};

use crate::check::context::logic::CONTRADICTIONS;
use crate::check::lint::Group;
use crate::check::{Context, Level, Lint};
use crate::diagnostic::{Code, Diagnostic, counted};
use crate::edition::Age;
use crate::owl::{FileHeader, ontology_key};
use crate::rdf::{Statement, vocab};
use crate::source::{FileId, Role, Span};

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

/// Files with different ontology IRIs are copies if they share this percentage of the larger one. A
/// release with a new IRI shares 99, and two modules that repeat their annotation properties 20.
const NEARLY_ALIKE_PERCENT: usize = 90;
/// Fewer shared statements than this may be the boilerplate of two small modules.
const FEWEST_TELLING_STATEMENTS: usize = 20;

/// A source that repeats an earlier one.
struct Duplicate {
    original: FileId,
    copy: FileId,
    shared: usize,
}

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

fn duplicates(context: &Context<'_>) -> Vec<Duplicate> {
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

/// Drops each finding that needs both files of a duplicate, and one of two that are alike. A
/// contradiction stays, since it is an error of the merged ontology whatever its cause.
pub(in crate::check) fn drop_consequences(context: &Context<'_>, findings: &mut Vec<Diagnostic>) {
    if !findings.iter().any(|finding| finding.code == LINT.code) {
        return;
    }
    let mut originals: HashMap<FileId, FileId> = HashMap::default();
    for Duplicate { original, copy, .. } in duplicates(context) {
        let original = *originals.entry(original).or_insert(original);
        originals.insert(copy, original);
    }

    // What another file says too is no reason to think that a finding needs this one.
    let ontology = context.ontology;
    let mut shared: Vec<Span> = Vec::new();
    for repeat in ontology
        .repeats
        .iter()
        .filter(|repeat| context.is_own(repeat))
    {
        if let Some(first) = ontology.graph.find(repeat.triple())
            && first.span.file != repeat.span.file
        {
            shared.extend([first.span, repeat.span]);
        }
    }
    // Several statements may have one span, as those of a line of Turtle do.
    let statements = ontology.graph.statements().iter();
    let exclusive: HashSet<Span> = statements
        .filter(|statement| ontology.repeats_of(statement).is_empty())
        .map(|statement| statement.span)
        .collect();
    shared.retain(|span| !exclusive.contains(span));
    shared.sort_unstable();
    let is_shared = |span: Span| {
        let after = shared.partition_point(|one| (one.file, one.start) <= (span.file, span.start));
        shared[..after]
            .last()
            .is_some_and(|one| one.file == span.file && span.end <= one.end)
    };

    let mut seen: HashMap<(FileId, Code, String), FileId> = HashMap::default();
    findings.retain(|finding| {
        if finding.code == LINT.code || CONTRADICTIONS.contains(&finding.code) {
            return true;
        }

        let mut files_by_original: HashMap<FileId, FileId> = HashMap::default();
        let related = finding.related.iter().map(|related| related.span);
        for span in related
            .chain([finding.span])
            .filter(|&span| !is_shared(span))
        {
            if let Some(&original) = originals.get(&span.file)
                && *files_by_original.entry(original).or_insert(span.file) != span.file
            {
                return false;
            }
        }

        let file = finding.span.file;
        match originals.get(&file) {
            Some(&original) if !finding.terms.is_empty() => {
                let key = (original, finding.code, finding.terms.join(" "));
                *seen.entry(key).or_insert(file) == file
            }
            _ => true,
        }
    });
}

/// The files that repeat another.
pub(super) fn copies(context: &Context<'_>) -> Vec<FileId> {
    duplicates(context)
        .iter()
        .map(|duplicate| duplicate.copy)
        .collect()
}
