//! `hootc fmt` for one document, as edits of the lines that change.

use std::time::Duration;

use lsp_types::{DocumentFormattingParams, Position, Range, TextEdit};
use similar::{DiffTag, TextDiff};

use super::positions::Encoding;
use super::view::Session;
use crate::error::Error;
use crate::source::{Text, narrow};
use crate::tools::fmt::{self, Sorting};

/// After this, the edits are larger than they need be.
const DIFF_TIME: Duration = Duration::from_millis(500);

/// The editor's options for indents do not count, since a file has one layout.
pub(super) fn format(
    session: &Session,
    params: &DocumentFormattingParams,
) -> Result<Option<Vec<TextEdit>>, Error> {
    let Some((view, file)) = session.file(&params.text_document.uri) else {
        return Ok(None);
    };
    // Editors format on each save, so what the findings say already is no reason to complain.
    let project = &view.analysis().workspace.project;
    let formatting = fmt::format(project, Sorting::Off, |other| other.path == file.path)?;
    if !formatting.passed_over.is_empty()
        && let Some(format) = file.format
    {
        super::transport::log(format!(
            "`{}` is {}, which hootc does not lay out",
            file.name,
            format.syntax().title
        ));
    }
    if formatting.laid_out.is_empty() {
        return Ok(None);
    }
    let Some(content) = formatting.rewrite.content_of(&file.path) else {
        return Ok(Some(Vec::new()));
    };

    let new = Text::of_file(content.to_vec()).map_err(Error::output)?;
    let mut edits = line_edits(
        file.content.as_saved(),
        new.as_saved(),
        session.client.encoding,
    );
    if let Some(first) = edits.first_mut() {
        first.range.start = first.range.start.max(view.position(file.id, 0));
        first.range.end = first.range.end.max(first.range.start);
    }
    Ok(Some(edits))
}

fn line_edits(old: &str, new: &str, encoding: Encoding) -> Vec<TextEdit> {
    let diff = TextDiff::configure()
        .timeout(DIFF_TIME)
        .diff_lines(old, new);
    let (old, new) = (diff.old_slices(), diff.new_slices());
    let start_of = |line: usize| match old.last() {
        Some(last) if line == old.len() && !last.ends_with(['\n', '\r']) => {
            Position::new(narrow(line - 1), encoding.width(last))
        }
        _ => Position::new(narrow(line), 0),
    };

    let changes = diff
        .ops()
        .iter()
        .filter(|change| change.tag() != DiffTag::Equal);
    let edits = changes.map(|change| {
        let lines = change.old_range();
        let range = Range::new(start_of(lines.start), start_of(lines.end));
        TextEdit::new(range, new[change.new_range()].concat())
    });
    edits.collect()
}
