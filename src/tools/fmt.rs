//! `hootc fmt`: lays files out in memory, and confirms that they still say the same.

use std::collections::BTreeMap;
use std::path::Path;

use rayon::prelude::*;

use super::rewrite::Rewrite;
use crate::compile::{Analysis, analyze, put_in_order};
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::error::Error;
use crate::names::Scope;
use crate::project::{Project, Workspace};
use crate::source::{FileId, Role, SourceFile};
use crate::syntax::{Formatted, Formatter, Order};

/// Whether subjects and statements are moved too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sorting {
    Off,
    Canonical,
}

/// What formatting would do to some files of one project.
pub(crate) struct Formatting {
    pub(crate) workspace: Workspace,
    pub(crate) rewrite: Rewrite,
    /// The files that were laid out, whether or not that changes them.
    pub(crate) laid_out: Vec<FileId>,
    /// Those in a syntax that has no formatter.
    pub(crate) passed_over: Vec<FileId>,
    /// Of the manifest, and of the files that are left because of them.
    pub(crate) errors: Vec<Diagnostic>,
    /// One for each file that would change.
    pub(crate) changes: Vec<Diagnostic>,
}

fn formatter(file: &SourceFile) -> Option<Formatter> {
    file.format?.syntax().formatter
}

/// The text of one file of `analysis`, laid out, with line feeds. `None` if its syntax has no
/// formatter. It means nothing for a file with an error, and nothing here confirms it.
pub(crate) fn formatted(
    file: &SourceFile,
    analysis: &Analysis,
    sorting: Sorting,
) -> Option<Formatted> {
    let order = Order {
        scope: Scope::new(&analysis.names, &analysis.ontology.terms),
        kinds: &analysis.ontology.kinds,
        predicates: &analysis.names.predicate_order,
        sources: &analysis.workspace.sources,
        includes: &analysis.workspace.includes,
    };
    let order = (sorting == Sorting::Canonical).then_some(&order);
    Some((formatter(file)?.format)(file, order))
}

/// Lays out the chosen ones among the sources and label files. It fails if the result would state
/// anything else, or lack a comment.
pub(crate) fn format(
    project: &Project,
    sorting: Sorting,
    is_chosen: impl Fn(&SourceFile) -> bool,
) -> Result<Formatting, Error> {
    let analysis = analyze(project)?;
    let sources = &analysis.workspace.sources;
    let is_wanted =
        |file: &SourceFile| matches!(file.role, Role::Source | Role::Labels) && is_chosen(file);

    let mut errors = analysis.errors();
    errors.retain(|error| {
        let file = &sources[error.span.file];
        file.role == Role::Manifest || is_wanted(file)
    });
    let mut is_sound = vec![!analysis.workspace.has_faulty_manifest(); sources.files().len()];
    for error in &errors {
        is_sound[error.span.file.index()] = false;
    }
    let mut files: Vec<&SourceFile> = sources.files().iter().collect();
    files.retain(|file| is_wanted(file) && is_sound[file.id.index()] && file.format.is_some());

    let texts: Vec<_> = (files.par_iter())
        .map(|file| formatted(file, &analysis, sorting))
        .collect();
    let mut rewrite = Rewrite::default();
    let (mut laid_out, mut passed_over, mut changes) = (Vec::new(), Vec::new(), Vec::new());
    for (file, text) in files.into_iter().zip(texts) {
        match formatter(file).zip(text) {
            None => passed_over.push(file.id),
            Some((_, Err(error))) => errors.push(*error),
            Some((formatter, Ok(text))) => {
                laid_out.push(file.id);
                rewrite.replace(file, &formatter.with_line_ends(&text, file))?;
                if rewrite.content_of(&file.path).is_some() {
                    changes.push(first_change(file, &text, sorting));
                }
            }
        }
    }
    put_in_order(&mut errors, sources);

    if !changes.is_empty() {
        confirm(&analysis, &rewrite)?;
    }
    Ok(Formatting {
        workspace: analysis.workspace,
        rewrite,
        laid_out,
        passed_over,
        errors,
        changes,
    })
}

/// What a file must keep.
#[derive(Default, PartialEq, Eq)]
struct Substance<'a> {
    /// The sum of their fingerprints.
    statements: u64,
    errors: usize,
    /// In alphabetical order. Only of the files that are rewritten.
    comments: Vec<&'a str>,
}

fn substance<'a>(analysis: &'a Analysis, rewrite: &Rewrite) -> BTreeMap<&'a Path, Substance<'a>> {
    let files = analysis.workspace.sources.files();
    let mut substances: Vec<Substance<'a>> = Vec::new();
    for file in files {
        let mut substance = Substance::default();
        if let Some(formatter) = formatter(file)
            && rewrite.content_of(&file.path).is_some()
        {
            let comments = (formatter.comments)(file).into_iter();
            substance.comments = comments.map(str::trim).collect();
            substance.comments.sort_unstable();
        }
        substances.push(substance);
    }

    for (file, fingerprint) in analysis.ontology.fingerprints() {
        let sum = &mut substances[file.index()].statements;
        *sum = sum.wrapping_add(fingerprint);
    }
    for error in analysis.errors() {
        substances[error.span.file.index()].errors += 1;
    }
    files
        .iter()
        .map(|file| &*file.path)
        .zip(substances)
        .collect()
}

fn confirm(before: &Analysis, rewrite: &Rewrite) -> Result<(), Error> {
    let project = &before.workspace.project;
    let mut rewritten = rewrite.applied_to(project);
    if let Some(content) = rewrite.content_of(&project.resolve(Path::new("-"))) {
        rewritten.options.standard_input = Some(content.into());
    }
    let after = analyze(&rewritten)?;

    let (old, new) = rayon::join(|| substance(before, rewrite), || substance(&after, rewrite));
    let mut paths = old.keys().chain(new.keys());
    match paths.find(|&path| old.get(path) != new.get(path)) {
        None => Ok(()),
        Some(path) => Err(Error::usage(format!(
            "the new layout would change the statements or the comments of `{}`, so no file was changed",
            project.display(path)
        ))),
    }
}

fn first_change(file: &SourceFile, formatted: &str, sorting: Sorting) -> Diagnostic {
    let mut new_lines = formatted.split_inclusive('\n');
    let mut place = &file.text()[..0];
    let mut label = "its lines differ in their ends, or in white space that cannot be seen".into();
    for old in file.text().split_inclusive('\n') {
        let new = new_lines.next();
        if new == Some(old) {
            continue;
        }
        (place, label) = difference(
            old.trim_end_matches('\n'),
            new.map(|new| new.trim_end_matches('\n')),
        );
        break;
    }

    let (message, help) = match sorting {
        Sorting::Off => ("this file is not formatted", "run `hootc fmt`"),
        Sorting::Canonical => (
            "this file is not formatted and sorted",
            "run `hootc fmt --sort`",
        ),
    };
    let span = file.span_of(place);
    Diagnostic::new(Code::Unformatted, span, message)
        .label(label)
        .help(help)
}

/// The part of a line that would change, and what would become of it.
fn difference<'a>(old: &'a str, new: Option<&str>) -> (&'a str, String) {
    match new {
        None => (old, "this line would go".into()),
        Some(new) if new == old => (old, "this line would get a line end".into()),
        Some(new) if new == old.trim_end() => {
            (&old[new.len()..], "this white space would go".into())
        }
        Some("") => (old, "a blank line would stand here".into()),
        Some(new) => {
            let pairs = old.chars().zip(new.chars());
            let same: usize = pairs
                .take_while(|(a, b)| a == b)
                .map(|(a, _)| a.len_utf8())
                .sum();
            let last_word = old[..same]
                .trim_end()
                .rfind(' ')
                .map_or(0, |space| space + 1);
            (
                &old[last_word..],
                format!("this would be `{}`", excerpt(&new[last_word..])),
            )
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "<urn:a> <urn:p> [ <urn:q> 1 ] , [ <urn:q> 2 ; <urn:r> 3 ] . # why";

    fn is_confirmed(new: &str) -> bool {
        let files = [("a.ttl", TEXT), ("b.ttl", "<urn:a> <urn:p> <urn:b> .")];
        let analysis = analyze(&Project::from_memory(files)).unwrap();
        let file = &analysis.workspace.sources.files()[0];
        let mut rewrite = Rewrite::default();
        rewrite.replace(file, new).unwrap();
        confirm(&analysis, &rewrite).is_ok()
    }

    #[test]
    fn only_the_same_statements_and_comments_are_confirmed() {
        assert!(is_confirmed(
            "# why\n<urn:a> <urn:p> [ <urn:r> 3 ; <urn:q> 2 ] , [ <urn:q> 1 ] ."
        ));
        for wrong in [
            TEXT.replace("# why", ""),
            TEXT.replace('3', "4"),
            TEXT.replace("1 ] , [ <urn:q> 2", "2 ] , [ <urn:q> 1"),
            TEXT.replace(" . ", " , <urn:b> . "),
            TEXT.replace(" . ", " . <urn:c> "),
        ] {
            assert!(!is_confirmed(&wrong), "{wrong}");
        }
    }
}
