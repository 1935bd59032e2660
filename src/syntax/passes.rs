//! Takes the files that borrow names through the linker's passes, which let each use what the others define.

use super::linker::{Family, Linker, Pass, Setting};
use super::{REGISTRY, Reader};
use crate::names::{Binding, Names, Prefixes};
use crate::rdf::Store;
use crate::source::Sources;

/// Adds the statements of all files that borrow names to `store`, which holds those of the
/// self-contained files. `bindings` are the prefixes of those, and of the manifest.
pub(crate) fn link_borrowers(
    setting: Setting<'_>,
    store: &mut Store,
    mut bindings: Vec<Binding>,
) -> Names {
    let families = families_in(setting.sources);
    let mut borrowers = Vec::new();
    for family in &families {
        let mut borrower = (family.parse)(setting);
        borrower.hand_over(&mut store.diagnostics, &mut bindings);
        borrowers.push(borrower);
    }

    let mut linker = Linker {
        sources: setting.sources,
        store,
        names: Names {
            prefixes: Prefixes::new(bindings, setting.sources),
            namespace: setting.namespace.map(String::from),
            records_occurrences: setting.records_occurrences,
            ..Names::default()
        },
        announced: Vec::new(),
    };
    let mut run = |pass, linker: &mut Linker<'_>| {
        for borrower in &mut borrowers {
            borrower.run(pass, linker);
        }
    };

    run(Pass::Prefixes, &mut linker);
    linker.learn_label_properties(setting.label_properties);
    run(Pass::WithoutLabels, &mut linker);
    if setting.needs_labels || families.iter().any(|family| family.borrows_labels) {
        linker.learn_all();
        run(Pass::Labels, &mut linker);
        run(Pass::WithLabels, &mut linker);
    }
    run(Pass::Last, &mut linker);
    linker.names.hidden = linker.names.labels.take_hidden();
    linker.learn_predicate_order(setting.predicate_order);
    linker.names
}

/// Each once, in the order of the registry.
fn families_in(sources: &Sources) -> Vec<&'static Family> {
    let mut families: Vec<&'static Family> = Vec::new();
    for syntax in REGISTRY {
        let mut files = sources.files().iter();
        if let Some(Reader::Borrowing(family)) = syntax.reader
            && !families.iter().any(|&known| std::ptr::eq(known, family))
            && files.any(|file| file.format == Some(syntax.format))
        {
            families.push(family);
        }
    }
    families
}
