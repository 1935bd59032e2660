//! `hootc rename`: changes a term's IRI or its label wherever it is written.

mod comments;
mod iri;
mod label;

use super::hashes::Hash;
use super::rewrite::Rewrite;
use crate::compile::{Analysis, analyze};
use crate::diagnostic::{Edit, excerpt};
use crate::error::Error;
use crate::source::{Role, SourceFile, Span};

pub(crate) use self::iri::{new_iri, rename_iri};
pub(crate) use self::label::{current_label, rename_label};

/// Edits that a second compilation has confirmed.
#[derive(Debug)]
pub(crate) struct Renaming {
    /// In order.
    pub(crate) edits: Vec<Edit>,
    pub(crate) files: Rewrite,
    pub(crate) notes: Vec<String>,
}

impl Renaming {
    /// `hashes` gives what the statements were and what they are, with the two names taken for one.
    fn confirmed(
        before: &Analysis,
        mut edits: Vec<Edit>,
        hashes: impl FnOnce(&Analysis) -> [Vec<(Hash, Span)>; 2],
    ) -> Result<Self, Error> {
        let files = Rewrite::of_edits(&before.workspace.sources, &mut edits)?;
        let after = analyze(&files.applied_to(&before.workspace.project))?;
        if let Some(error) = after.errors().first() {
            return Err(refusal(
                &after,
                error.span,
                &format!("would then have an error: {}", error.message),
            ));
        }

        let [mut old, mut new] = hashes(&after);
        old.sort_unstable();
        new.sort_unstable();
        let changed = "would then say something else";
        for place in 0..old.len().max(new.len()) {
            match (old.get(place), new.get(place)) {
                (Some(old), Some(new)) if old.0 == new.0 => {}
                (Some(old), new) if new.is_none_or(|new| old.0 < new.0) => {
                    return Err(refusal(before, old.1, changed));
                }
                (_, Some(new)) => return Err(refusal(&after, new.1, changed)),
                (_, None) => {}
            }
        }
        Ok(Self {
            edits,
            files,
            notes: Vec::from_iter(before.workspace.skipped_files_note()),
        })
    }

    /// The manifest and other such files are not rewritten, so their author must hear of each that has the old name.
    fn note_mentions(&mut self, analysis: &Analysis, spellings: &[&str]) {
        let files = analysis.workspace.sources.files().iter();
        let texts = files
            .filter(|file| file.format.is_none())
            .map(|file| (file.name.clone(), file.text().to_owned()))
            .chain(analysis.workspace.side_files());
        for (name, text) in texts {
            let has = |old: &&&str| comments::whole_words(&text, old).next().is_some();
            if let Some(old) = spellings.iter().find(has) {
                let old = excerpt(old);
                self.notes
                    .push(format!("`{name}` has `{old}` too, and is left as it is"));
            }
        }
    }
}

/// An error, which may hide a place where the name is written, stops a renaming.
fn require_no_errors(analysis: &Analysis) -> Result<(), Error> {
    match analysis.errors().first() {
        Some(error) => Err(refusal(
            analysis,
            error.span,
            &format!("has an error: {}", error.message),
        )),
        None => Ok(()),
    }
}

fn editable_files(analysis: &Analysis) -> impl Iterator<Item = &SourceFile> {
    let files = analysis.workspace.sources.files().iter();
    files.filter(|file| file.format.is_some() && file.role != Role::Import)
}

fn refusal(analysis: &Analysis, at: Span, reason: &str) -> Error {
    let place = analysis.workspace.sources.place(at);
    Error::usage(format!("nothing was renamed, since {place} {reason}"))
}
