//! Tells sources from imports, and both from what belongs in no project.

use std::path::Path;

use foldhash::{HashMap, HashSet};

use super::hints::{self, Hint};
use super::{Candidate, Reason, Verdict};
use crate::format::Format;
use crate::rdf::TermId;

/// For each file, whether one that `is_start` imports it at any depth, or is it. A copy stands for its original.
pub(super) fn reached_from(
    files: &[Candidate],
    is_start: impl Fn(&Candidate) -> bool,
) -> Vec<bool> {
    let mut reached: Vec<bool> = files.iter().map(is_start).collect();
    let mut pending: Vec<usize> = (0..files.len()).filter(|&place| reached[place]).collect();
    while let Some(place) = pending.pop() {
        for imported in imports_of(files, place) {
            if !std::mem::replace(&mut reached[imported], true) {
                pending.push(imported);
            }
        }
    }
    reached
}

pub(super) fn imports_of(files: &[Candidate], place: usize) -> impl Iterator<Item = usize> {
    let imports = files[place].facts.imports.iter();
    imports.map(|&imported| files[imported].original.unwrap_or(imported))
}

/// Leaves out what a file's own path or content speaks against. An import may bring it back.
pub(super) fn by_path_and_content(files: &mut [Candidate]) {
    let reasons: Vec<Option<Reason>> = files.iter().map(reason_against).collect();
    let is_sure =
        |(file, reason): (&Candidate, &Option<Reason>)| file.is_source() && reason.is_none();
    // A repository may keep its one ontology in a folder of any name.
    let has_others = files.iter().zip(&reasons).any(is_sure);

    for (file, reason) in files.iter_mut().zip(reasons) {
        match reason {
            Some(reason)
                if file.verdict == Verdict::Open
                    && (has_others || reason == Reason::NoOntology) =>
            {
                file.verdict = Verdict::LeftOut(reason);
            }
            _ => {}
        }
    }
}

fn reason_against(file: &Candidate) -> Option<Reason> {
    let facts = &file.facts;
    if let Some(hint) = hints::of_path(&file.path) {
        return Some(match hint {
            Hint::Import => Reason::UnusedImport,
            Hint::ExampleOrTest => Reason::ExampleOrTest,
            Hint::ReleaseOrOld => Reason::ReleaseOrOld,
            Hint::Generated => Reason::Generated,
        });
    }
    if facts.has_shapes && !facts.defines_vocabulary {
        return Some(Reason::Shapes);
    }
    // A JSON-LD context is such a file. An empty one in another syntax is a source that is still to be written.
    let says_nothing = facts.mentioned.is_empty() && facts.ontology.is_none() && !facts.has_errors;
    let is_context = file.path.to_string_lossy().contains(".json");
    (says_nothing && is_context).then_some(Reason::NoOntology)
}

/// Brings in what the sources import or use, and leaves out the loose files that nothing needs.
pub(super) fn by_imports(files: &mut [Candidate]) {
    leave_out_loose_files(files);

    let reached = reached_from(files, Candidate::is_source);
    for (file, is_reached) in files.iter_mut().zip(reached) {
        match file.verdict {
            Verdict::LeftOut(Reason::ExampleOrTest | Reason::Shapes) if is_reached => {
                file.verdict = Verdict::Open;
            }
            Verdict::LeftOut(_) if is_reached => file.verdict = Verdict::Import,
            _ => {}
        }
    }
    tell_other_publishers(files);
    take_what_declares_terms(files);
}

/// A file that defines no terms, imports nothing and is not imported is a part of the modules near it.
/// If it is near none, it is something else.
fn leave_out_loose_files(files: &mut [Candidate]) {
    let is_module = |file: &Candidate| {
        let facts = &file.facts;
        file.is_source()
            && facts.ontology.is_some()
            && (facts.defines_vocabulary || facts.has_imports || !facts.imports.is_empty())
    };
    let modules: Vec<&Candidate> = files.iter().filter(|file| is_module(file)).collect();
    let is_needed = reached_from(files, is_module);

    let mut verdicts = Vec::new();
    for (place, file) in files.iter().enumerate() {
        if file.verdict != Verdict::Open || is_needed[place] {
            continue;
        }
        let format = file.facts.format;
        let can_be_included = format.is_some_and(|format| format.syntax().includes.is_some());
        let is_near = |module: &&Candidate| {
            module.path.parent().is_some_and(|folder| {
                file.path.parent() == Some(folder)
                    || (file.path.starts_with(folder) && folder != Path::new(""))
            })
        };
        let is_data = format.is_some_and(Format::is_self_contained)
            && !file.facts.defines_vocabulary
            && !file.facts.has_errors;

        if can_be_included
            && file.facts.ontology.is_none()
            && modules.iter().any(|module| module.facts.format == format)
        {
            verdicts.push((place, Reason::NotIncluded));
        } else if is_data && !modules.is_empty() && !modules.iter().any(is_near) {
            verdicts.push((place, Reason::Data));
        }
    }
    for (place, reason) in verdicts {
        files[place].verdict = Verdict::LeftOut(reason);
    }
}

/// A file that the others import is an import, if it has another publisher than each that nothing imports.
fn tell_other_publishers(files: &mut [Candidate]) {
    let publisher = |file: &Candidate| file.facts.ontology.as_deref().map(hints::publisher);
    let imported: HashSet<usize> = (0..files.len())
        .filter(|&place| files[place].is_source())
        .flat_map(|place| imports_of(files, place))
        .collect();
    let roots =
        (0..files.len()).filter(|place| files[*place].is_source() && !imported.contains(place));
    let own: HashSet<String> = roots.filter_map(|place| publisher(&files[place])).collect();
    if own.is_empty() {
        return;
    }

    // A repository may publish under two names, and then keeps those files together.
    let own_folders: Vec<_> = (files.iter())
        .filter(|file| file.is_source() && publisher(file).is_some_and(|name| own.contains(&name)))
        .filter_map(|file| Some((file.path.parent()?.to_owned(), host(&publisher(file)?))))
        .collect();
    for place in imported {
        let file = &mut files[place];
        let Some(name) = publisher(file) else {
            continue;
        };
        let is_beside_its_host = own_folders.iter().any(|(folder, own_host)| {
            file.path.parent() == Some(folder)
                && *own_host == host(&name)
                && own_host != "purl.obolibrary.org"
        });
        if file.verdict == Verdict::Open && !own.contains(&name) && !is_beside_its_host {
            file.verdict = Verdict::Import;
        }
    }
}

fn host(publisher: &str) -> String {
    publisher.split('/').next().unwrap_or_default().into()
}

/// A file among the imports that nothing imports is still one, if it declares a term that the sources only use.
fn take_what_declares_terms(files: &mut [Candidate]) {
    let mut missing: HashSet<TermId> = (files.iter().filter(|file| file.is_source()))
        .flat_map(|file| file.facts.mentioned.iter().copied())
        .collect();
    for file in files
        .iter()
        .filter(|file| !matches!(file.verdict, Verdict::LeftOut(_)))
    {
        missing.retain(|term| !file.facts.declared.contains(term));
    }

    // The file that gives most goes first, so that few are taken.
    loop {
        let unused = (files.iter().enumerate())
            .filter(|(_, file)| file.verdict == Verdict::LeftOut(Reason::UnusedImport));
        let gains: HashMap<usize, usize> = unused
            .map(|(place, file)| (place, file.facts.declared.intersection(&missing).count()))
            .collect();
        let best = gains
            .into_iter()
            .max_by_key(|&(place, gain)| (gain, std::cmp::Reverse(place)));
        let Some((place, 1..)) = best else { return };
        files[place].verdict = Verdict::Import;
        missing.retain(|term| !files[place].facts.declared.contains(term));
    }
}
