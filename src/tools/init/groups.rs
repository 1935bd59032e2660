//! Gives each independent ontology a project.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use petgraph::unionfind::UnionFind;

use super::kit::Kit;
use super::roles::{imports_of, reached_from};
use super::rules::{self, Gates};
use super::{Candidate, Reason, Trial, Verdict, hints};
use crate::error::Error;
use crate::project::template::Adopted;
use crate::project::{Patterns, paths};

pub(super) fn projects(
    trial: Trial<'_>,
    files: &[Candidate],
    kits: &[Kit],
    left_out: &mut Vec<(PathBuf, Reason)>,
) -> Result<Vec<Adopted>, Error> {
    let mut groups = groups(files, kits);
    groups.sort_by_key(|group| {
        let size: usize = group
            .iter()
            .map(|&place| files[place].facts.triples.len())
            .sum();
        std::cmp::Reverse(size)
    });

    let mut projects: Vec<Adopted> = Vec::new();
    for (group, mut gates) in groups.iter().zip(gates(trial, files, &groups)?) {
        let sources: Vec<&Path> = group.iter().map(|&place| &*files[place].path).collect();
        gates.try_out(trial, &sources, left_out)?;
        let mut project = project(trial, files, group, &gates, groups.len() == 1)?;
        project.shares_folder = projects.iter().any(|other| other.folder == project.folder);
        while projects.iter().any(|other| other.name == project.name) {
            project.name.push_str("-2");
        }
        projects.push(project);
    }
    Ok(projects)
}

/// The rules of each group: those in the widest folder around it that holds no other group. Rules in
/// no such folder are for the first group, which is the largest.
fn gates(
    trial: Trial<'_>,
    files: &[Candidate],
    groups: &[Vec<usize>],
) -> Result<Vec<Gates>, Error> {
    let paths = |group: &[usize]| {
        group
            .iter()
            .map(|&place| &files[place].path)
            .collect::<Vec<_>>()
    };
    let mut tops: Vec<Option<PathBuf>> = Vec::new();
    for group in groups {
        let others: Vec<&PathBuf> = groups
            .iter()
            .filter(|other| *other != group)
            .flat_map(|other| paths(other))
            .collect();
        let own = common_folder(paths(group));
        let is_alone_in = |folder: &&Path| !others.iter().any(|other| other.starts_with(folder));
        tops.push(
            own.ancestors()
                .take_while(is_alone_in)
                .last()
                .map(Path::to_owned),
        );
    }

    let mut all = Vec::new();
    for (index, top) in tops.iter().enumerate() {
        let mut gates = match top {
            _ if index == 0 => rules::find(trial, Path::new(""))?,
            Some(top) => rules::find(trial, top)?,
            None => Gates::default(),
        };
        let shapes = files
            .iter()
            .filter(|file| file.verdict == Verdict::LeftOut(Reason::Shapes));
        gates.files.extend(shapes.map(|file| file.path.clone()));

        let owner = |file: &PathBuf| {
            let mut tops = tops.iter();
            tops.position(|top| top.as_ref().is_some_and(|top| file.starts_with(top)))
        };
        gates.files.retain(|file| owner(file).unwrap_or(0) == index);
        all.push(gates);
    }
    Ok(all)
}

/// The sources of each ontology.
fn groups(files: &[Candidate], kits: &[Kit]) -> Vec<Vec<usize>> {
    let sources: Vec<usize> = (0..files.len())
        .filter(|&place| files[place].is_source())
        .collect();
    let mut sets = UnionFind::new(files.len());
    for &a in &sources {
        for &b in &sources {
            let is_in_one_kit = |kit: &Kit| {
                [a, b]
                    .iter()
                    .all(|&place| files[place].path.starts_with(&kit.top))
            };
            if !sets.equiv(a, b) && (kits.iter().any(is_in_one_kit) || builds_on(files, a, b)) {
                sets.union(a, b);
            }
        }
    }

    // A file with no header, or with no terms, is no ontology of its own.
    let is_module = |place: &usize| {
        let facts = &files[*place].facts;
        facts.ontology.is_some() && !facts.declared.is_empty()
    };
    let modules: Vec<usize> = sources.iter().copied().filter(is_module).collect();
    for &place in &sources {
        if !modules.iter().any(|&module| sets.equiv(module, place)) {
            let shared = |module: &&usize| {
                common_folder([&files[place].path, &files[**module].path])
                    .iter()
                    .count()
            };
            let nearest = modules.iter().rev().max_by_key(shared);
            sets.union(place, *nearest.unwrap_or(&sources[0]));
        }
    }

    let mut groups: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for place in sources {
        groups.entry(sets.find(place)).or_default().push(place);
    }
    groups.into_values().collect()
}

/// Whether one file imports another, shares its namespace, or uses a term of the other's namespace.
fn builds_on(files: &[Candidate], a: usize, b: usize) -> bool {
    let (own, other) = (&files[a].facts, &files[b].facts);
    let is_borrowed = |term| own.mentioned.contains(term) && !own.declared.contains(term);
    imports_of(files, a).any(|imported| imported == b)
        || (own.namespace.is_some() && own.namespace == other.namespace)
        || other.own_terms.iter().any(is_borrowed)
}

fn common_folder<'p>(paths: impl IntoIterator<Item = &'p PathBuf>) -> PathBuf {
    let mut folders = paths.into_iter().filter_map(|path| path.parent());
    let mut common = folders.next().unwrap_or(Path::new("")).to_owned();
    for folder in folders {
        while !folder.starts_with(&common) && common.pop() {}
    }
    common
}

fn project(
    trial: Trial<'_>,
    files: &[Candidate],
    group: &[usize],
    gates: &Gates,
    is_alone: bool,
) -> Result<Adopted, Error> {
    let sources: Vec<&Path> = group.iter().map(|&place| &*files[place].path).collect();
    let read = trial.files_read(&sources)?;

    // What a catalog brings in needs no line of the manifest.
    let is_used = |file: &Candidate| {
        let mut own = group.iter().map(|&place| &files[place].facts.mentioned);
        own.any(|mentioned| !mentioned.is_disjoint(&file.facts.declared))
    };
    let in_group = |file: &Candidate| sources.contains(&&*file.path);
    let reached = reached_from(files, |file| {
        in_group(file) || (file.verdict == Verdict::Import && is_used(file))
    });
    let imports: Vec<PathBuf> = (files.iter().zip(reached))
        .filter(|(file, is_reached)| *is_reached && !in_group(file) && !read.contains(&file.path))
        .map(|(file, _)| file.path.clone())
        .collect();

    let (main, is_only_root) = main_module(files, group);
    let mut folder = trial.folder.to_owned();
    let mut name = folder
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned();
    if !is_alone {
        folder.extend(&common_folder(
            read.iter().chain(&imports).chain(&gates.files),
        ));
        name = hints::stem(&files[main].path)
            .trim_end_matches("-edit")
            .into();
    }

    // A release may come to lie beside an edit file, so that is never part of a pattern.
    let absolute = |path: &Path| trial.folder.join(path);
    let (edit_files, others): (Vec<&Path>, Vec<&Path>) =
        sources.iter().partition(|path| hints::is_edit_file(path));
    let mut patterns: Vec<String> = (edit_files.into_iter())
        .map(|path| paths::relative(&absolute(path), &folder))
        .collect();
    let others: Vec<PathBuf> = others.into_iter().map(absolute).collect();
    let Patterns { picks, exclude } = trial.project.patterns_of(&others, &folder)?;
    patterns.extend(picks);

    let relative = |path: &PathBuf| paths::relative(&absolute(path), &folder);
    let is_report = |path: &&PathBuf| path.extension() == Some("txt".as_ref());
    let (profiles, rules): (Vec<&PathBuf>, Vec<&PathBuf>) = gates.files.iter().partition(is_report);
    let mut report: Vec<String> = profiles.into_iter().map(relative).collect();
    if report.is_empty() && gates.has_default_report {
        report.push("obo".into());
    }
    let mut report_terms: Vec<String> = gates
        .report_bases
        .iter()
        .map(|base| format!("{base}*"))
        .collect();
    if !report_terms.is_empty() {
        report_terms.extend(files[main].facts.ontology.clone());
    }

    Ok(Adopted {
        report,
        report_terms,
        rules: rules.into_iter().map(relative).collect(),
        is_dl: gates.is_dl,
        name,
        sources: patterns,
        exclude,
        imports: imports
            .iter()
            .map(|path| paths::relative(&absolute(path), &folder))
            .collect(),
        iri: files[main].facts.ontology.clone().filter(|_| !is_only_root),
        folder,
        shares_folder: false,
    })
}

/// The module whose header suits the merged ontology, and whether the imports show that by themselves.
fn main_module(files: &[Candidate], group: &[usize]) -> (usize, bool) {
    let modules: Vec<usize> = (group.iter().copied())
        .filter(|&place| files[place].facts.ontology.is_some())
        .collect();
    let closures: Vec<Vec<bool>> = (modules.iter())
        .map(|&module| reached_from(files, |file| file.path == files[module].path))
        .collect();

    // An edit file, or else one that imports most of the others, or else the most central.
    let standing = |&(index, &module): &(usize, &usize)| {
        let below = modules
            .iter()
            .filter(|&&other| closures[index][other])
            .count();
        let above = closures.iter().filter(|closure| closure[module]).count();
        let file = &files[module];
        let majority = Some(below).filter(|below| below * 2 > modules.len());
        (
            hints::is_edit_file(&file.path),
            majority,
            above * below,
            file.facts.triples.len(),
        )
    };
    match modules.iter().enumerate().max_by_key(standing) {
        Some((index, &main)) => (main, modules.iter().all(|&other| closures[index][other])),
        None => (group[0], true),
    }
}
