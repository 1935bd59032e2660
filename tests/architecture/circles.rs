//! No two modules of a folder use each other, directly or by way of others.

use std::collections::BTreeMap;
use std::hash::RandomState;

use petgraph::algo::tarjan_scc;
use petgraph::graphmap::DiGraphMap;
use regex::Regex;

use super::source_files;

type ModulePath = Vec<String>;

/// For each module, the paths within the crate that its code names, from the crate's root.
type Uses = BTreeMap<ModulePath, Vec<ModulePath>>;

/// `a::{b, c::{d as e}}` gives `a::b` and `a::c::d`.
fn expand(tree: &str) -> Vec<ModulePath> {
    let innermost = Regex::new(r"([\w:]*)\{([^{}]*)\}").unwrap();
    let mut flat = tree.to_owned();
    while innermost.is_match(&flat) {
        let spread = innermost.replace_all(&flat, |group: &regex::Captures| {
            let items = group[2].split(',').map(str::trim);
            let items = items.filter(|item| !item.is_empty());
            let paths: Vec<_> = items.map(|item| format!("{}{item}", &group[1])).collect();
            paths.join(",")
        });
        flat = spread.into_owned();
    }
    flat.split(',')
        .filter_map(|path| path.split_whitespace().next())
        .map(|path| path.split("::").map(String::from).collect())
        .collect()
}

/// A path into another crate comes out as an item of `module` itself, and so joins no two modules.
fn from_root(module: &[String], path: ModulePath) -> ModulePath {
    let mut whole = module.to_vec();
    for part in path {
        match part.as_str() {
            "crate" => whole.clear(),
            "super" => drop(whole.pop()),
            "self" => {}
            _ => whole.push(part),
        }
    }
    whole
}

fn uses<'a>(files: impl IntoIterator<Item = (&'a str, &'a str)>) -> Uses {
    let paths = Regex::new(r#"\buse ([^;"]+);|\b((?:crate|super)(?:::\w+)+)"#).unwrap();
    let mut uses = Uses::new();
    for (file, code) in files {
        let parts = file.trim_end_matches(".rs").split(['/', '\\']);
        let parts = parts.filter(|part| !["mod", "lib"].contains(part));
        let module: ModulePath = parts.map(String::from).collect();
        let named = paths
            .captures_iter(code)
            .flat_map(|found| expand(found.extract::<1>().1[0]))
            .map(|path| from_root(&module, path))
            .collect();
        uses.insert(module, named);
    }
    uses
}

/// The module that defines what `path` names. A parent may only pass it on.
fn home<'a>(path: &'a [String], uses: &'a Uses) -> &'a [String] {
    let depth = (1..=path.len())
        .rfind(|&depth| uses.contains_key(&path[..depth]))
        .unwrap_or(0);
    let (module, rest) = path.split_at(depth);
    let passed_on = uses.get(module).into_iter().flatten().find(|used| {
        let is_from_child = used.starts_with(module) && used.len() > depth + 1;
        is_from_child && used.last() == rest.first() && uses.contains_key(&used[..=depth])
    });
    passed_on.map_or(module, |used| home(used, uses))
}

fn circles(uses: &Uses) -> Vec<Vec<String>> {
    let mut siblings = DiGraphMap::<_, _, RandomState>::new();
    for (module, paths) in uses {
        for path in paths {
            let other = home(path, uses);
            if let Some(fork) = module.iter().zip(other).position(|(a, b)| a != b) {
                siblings.add_edge(&module[..=fork], &other[..=fork], ());
            }
        }
    }
    let mut circles = tarjan_scc(&siblings);
    circles.retain(|members| members.len() > 1);
    for members in &mut circles {
        members.sort();
    }
    let names = |members: &Vec<&[String]>| members.iter().map(|path| path.join("::")).collect();
    circles.iter().map(names).collect()
}

#[test]
fn no_imports_form_a_circle() {
    let files = source_files();
    let uses = uses(files.iter().map(|file| (&*file.path, &*file.code)));
    let circles = circles(&uses);
    assert!(circles.is_empty(), "{circles:#?}");
}

#[test]
fn a_circle_is_found_through_a_folder_and_through_what_a_parent_passes_on() {
    let uses = uses([
        ("a/mod.rs", "pub use read::Reader;"),
        ("a/read.rs", "use super::{names, write::{Page as Sheet}};"),
        ("a/names.rs", "use std::fmt;"),
        ("a/write/mod.rs", "use page::Page;"),
        ("a/write/page.rs", "fn new(reader: crate::a::Reader) {}"),
    ]);
    assert_eq!(circles(&uses), [["a::read", "a::write"]]);
}
