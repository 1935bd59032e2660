//! Finds the files that repeat another: the same ontology in another syntax or version, and a merge of several.

use std::cmp::Reverse;
use std::hash::Hash;

use foldhash::HashSet;

use super::hints;
use super::{Candidate, Reason, Verdict};
use crate::format::Format;
use crate::project::paths;

/// Two versions of one ontology share this many hundredths of the smaller one's terms. Parts that
/// repeat one header share few.
const SHARED_TERMS: usize = 30;
/// A merge has this many hundredths of its statements from other files. The rest is inferred or imported.
const SHARED_STATEMENTS: usize = 80;

pub(super) fn leave_out(files: &mut [Candidate]) {
    let mut order: Vec<usize> = (0..files.len())
        .filter(|&place| files[place].is_source())
        .collect();
    order.sort_by_cached_key(|&place| preference(&files[place]));

    let mut kept: Vec<usize> = Vec::new();
    for place in order {
        let original = kept
            .iter()
            .find(|&&other| is_same_ontology(files, place, other));
        match original {
            Some(&original) if files[place].verdict == Verdict::Open => {
                let name = paths::relative(&files[original].path, "".as_ref());
                files[place].verdict = Verdict::LeftOut(Reason::CopyOf(name));
                files[place].original = Some(original);
            }
            _ => kept.push(place),
        }
    }
    leave_out_merges(files, kept);
}

/// The least is the likeliest to be the one that people edit.
fn preference(file: &Candidate) -> impl Ord + use<> {
    let path = &file.path;
    let (_, version) = hints::without_versions(&path.to_string_lossy());
    let is_self_contained = file.facts.format.is_none_or(Format::is_self_contained);
    let place = (
        !hints::is_edit_file(path),
        is_self_contained,
        !hints::is_in_source_folder(path),
        hints::is_in_site_folder(path),
    );
    // A release has its imports merged in.
    let form = (
        !file.facts.has_imports,
        path.iter().count(),
        !version.is_empty(),
    );
    (
        place,
        form,
        Reverse(version),
        syntax_rank(file),
        path.clone(),
    )
}

/// From the syntaxes that people write to those that only programs do.
fn syntax_rank(file: &Candidate) -> usize {
    let order = [
        "turtle",
        "trig",
        "ofn",
        "obo",
        "manchester",
        "rdfxml",
        "owlxml",
        "jsonld",
    ];
    let name = file.facts.format.map(Format::name);
    let rank = order.iter().position(|&own| Some(own) == name);
    rank.unwrap_or(order.len())
}

fn is_same_ontology(files: &[Candidate], a: usize, b: usize) -> bool {
    let (first, second) = (&files[a], &files[b]);
    let (own, other) = (&first.facts, &second.facts);
    let shares_terms = || percent_shared(&own.declared, &other.declared) >= SHARED_TERMS;
    // Each has its own IRI, and neither is a part of the other.
    let is_module =
        own.ontology != other.ontology && (own.imports.contains(&b) || other.imports.contains(&a));
    if is_module {
        return false;
    }

    let bare = |text: &str| hints::without_versions(text).0;
    let bare_path = |file: &Candidate| {
        bare(
            &file
                .path
                .with_file_name(hints::stem(&file.path))
                .to_string_lossy(),
        )
    };
    let has_same_name = bare_path(first) == bare_path(second);
    match (&own.ontology, &other.ontology) {
        (Some(own), Some(other)) => {
            let [own, other] = [own, other].map(|iri| iri.trim_end_matches(['#', '/']));
            (own == other
                && (shares_terms() || hints::stem(&first.path) == hints::stem(&second.path)))
                || (has_same_name && (bare(own) == bare(other) || shares_terms()))
        }
        _ => {
            has_same_name
                && !own.triples.is_empty()
                && percent_shared(&own.triples, &other.triples) >= SHARED_TERMS
        }
    }
}

/// Of the smaller set. All of it, if that is empty.
fn percent_shared<T: Eq + Hash>(a: &HashSet<T>, b: &HashSet<T>) -> usize {
    let shared = a.intersection(b).count();
    (shared * 100)
        .checked_div(a.len().min(b.len()))
        .unwrap_or(100)
}

/// A merge holds whole files that it does not import, and little else. Nothing imports it.
fn leave_out_merges(files: &mut [Candidate], mut kept: Vec<usize>) {
    // The sort is stable, so of two equal files the preferred one is the part.
    kept.sort_by_key(|&place| files[place].facts.triples.len());
    for (index, &place) in kept.iter().enumerate() {
        let file = &files[place];
        let is_imported = kept
            .iter()
            .any(|&other| files[other].facts.imports.contains(&place));
        if is_imported || file.verdict != Verdict::Open || hints::is_edit_file(&file.path) {
            continue;
        }

        let is_part = |other: &&Candidate| {
            other.is_source()
                && !other.facts.triples.is_empty()
                && percent_shared(&other.facts.triples, &file.facts.triples) >= SHARED_STATEMENTS
        };
        let earlier = kept[..index]
            .iter()
            .filter(|other| !file.facts.imports.contains(other));
        let parts: Vec<&Candidate> = earlier
            .map(|&other| &files[other])
            .filter(is_part)
            .collect();
        let triples = file.facts.triples.iter();
        let repeated = triples.filter(|triple| {
            parts
                .iter()
                .any(|part| part.facts.triples.contains(*triple))
        });
        let is_merge = repeated.count() * 100 >= file.facts.triples.len() * SHARED_STATEMENTS;
        let holds_edit_file = parts.iter().any(|part| hints::is_edit_file(&part.path));

        if let Some(largest) = parts.last().filter(|_| is_merge || holds_edit_file) {
            let name = paths::relative(&largest.path, "".as_ref());
            files[place].verdict = Verdict::LeftOut(Reason::CopyOf(name));
        }
    }
}
