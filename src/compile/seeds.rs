//! Finds the terms that the lists of `hootc extract` name.

use super::finder::unquoted;
use super::{Analysis, TermFinder};
use crate::diagnostic::Diagnostic;
use crate::rdf::TermId;

#[derive(Debug, Default)]
pub(crate) struct Seeds {
    pub(crate) terms: Vec<TermId>,
    /// One for each line that names no term.
    pub(crate) missing: Vec<Diagnostic>,
    /// One for each line that could name several.
    pub(crate) ambiguous: Vec<Diagnostic>,
}

pub(crate) fn seeds(analysis: &Analysis) -> Seeds {
    let finder = TermFinder::new(analysis);
    let mut seeds = Seeds::default();
    for (place, &file) in analysis.workspace.term_lists.iter().enumerate() {
        // The first holds the terms of the command line.
        let is_listed = place > 0;
        let file = &analysis.workspace.sources[file];
        for line in file.text().split(['\n', '\r']) {
            // Lists that were joined with `cat` have a byte order mark on later lines too.
            let line = line.trim_start_matches('\u{feff}').trim();
            if is_empty_row(line) || line.starts_with('#') {
                continue;
            }

            // A label may hold what looks like a comment, and an IRI a comma, so the longest is tried first.
            let name = without_remark(line);
            let span = file.span_of(name);
            let first_word = line.split([' ', '\t']).next();
            let identifier = first_word.filter(|word| word.len() > name.len());
            let mut readings = [Some(line), identifier, Some(name)].into_iter().flatten();
            match readings.find_map(|text| finder.term(text, span)) {
                Some(Ok(term)) => seeds.terms.push(term),
                Some(Err(error)) => seeds.ambiguous.extend(finder.scope.explain(error, span)),
                None if is_listed && is_heading(name) => {}
                None => seeds.missing.push(finder.not_found(name, span)),
            }
        }
    }
    seeds
}

/// A spreadsheet keeps the separators of a row that has no values.
fn is_empty_row(line: &str) -> bool {
    line.trim_matches([',', ';', '\t', ' ']).is_empty()
}

/// Cuts off a `# comment`, OBO's `! label`, further cells of a table, and any words after an identifier.
fn without_remark(line: &str) -> &str {
    if let Some(quote @ ('"' | '\'')) = line.chars().next() {
        let mut quotes = line.match_indices(quote).map(|(at, _)| at).skip(1);
        let closing = quotes.find(|&at| line[at + 1..].starts_with([' ', '\t', ',', ';']));
        return closing.map_or(line, |end| &line[..=end]);
    }

    let first_word = line.split([' ', '\t', ',', ';']).next().unwrap_or(line);
    if first_word.trim_end_matches(':').contains(':') {
        return first_word;
    }
    let ends = [" #", " !", "\t"]
        .into_iter()
        .filter_map(|mark| line.find(mark));
    line[..ends.min().unwrap_or(line.len())].trim_end()
}

/// Whether a name that is no term heads a column, as in the results of a query.
fn is_heading(name: &str) -> bool {
    let first_cell = name.split([',', ';']).next().unwrap_or(name);
    let word = unquoted(first_cell.trim()).to_lowercase();
    word.starts_with('?') || ["term", "id", "iri"].contains(&word.as_str())
}
