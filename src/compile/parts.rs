//! What each file is to a product that takes only some of the sources.

use foldhash::HashSet;

use super::Analysis;
use crate::check::Part;
use crate::diagnostic::Diagnostic;
use crate::project::Recipe;
use crate::source::FileId;

/// By file. A source that the product leaves out is an import to it if its own sources import
/// that. Otherwise it is outside, as are the imports that only such sources need.
pub(super) fn parts(
    analysis: &Analysis,
    recipe: &Recipe,
    faults: &mut Vec<Diagnostic>,
) -> Vec<Part> {
    let Analysis {
        workspace, modules, ..
    } = analysis;
    let mut parts = workspace.parts();
    if recipe.sources.is_empty() {
        return parts;
    }

    let own: HashSet<FileId> = workspace.sources_of(recipe, faults).into_iter().collect();
    let mut needed: HashSet<FileId> = HashSet::default();
    let mut needed_by_others: HashSet<FileId> = HashSet::default();
    for file in workspace.sources.files() {
        if own.contains(&file.id) {
            needed.extend(modules.closure(file.id));
        } else if parts[file.id.index()] == Part::Source {
            needed_by_others.extend(modules.closure(file.id));
        }
    }

    for file in workspace.sources.files() {
        let part = &mut parts[file.id.index()];
        if own.contains(&file.id) || *part == Part::Labels {
            continue;
        }
        if needed.contains(&file.id) {
            *part = Part::Import;
        } else if file.is_label_file {
            *part = Part::Labels;
        } else if needed_by_others.contains(&file.id) {
            *part = Part::Outside;
        }
    }
    parts
}
