//! Works out `PREFIX` and `BASE` lines, whose IRIs may be written through other prefixes, a base or a label.

use std::borrow::Cow;
use std::cell::LazyCell;

use foldhash::HashMap;

use super::resolve::{Names as HowlNames, Shape};
use super::{Block, HowlFile, Kind};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits;
use crate::names::{Binding, NameError, Names, Scope, iri};
use crate::rdf::Terms;
use crate::source::{FileId, Sources};

fn declarations<'d>(document: &'d HowlFile<'_>) -> impl Iterator<Item = &'d Block> {
    document
        .directives(Kind::Prefix)
        .chain(document.directives(Kind::Base))
}

/// The document's bindings, whose namespaces [`settle_bindings`] fills in.
pub(super) fn open_bindings<'d>(document: &'d HowlFile<'_>) -> impl Iterator<Item = Binding> + 'd {
    declarations(document).map(|block| match block.kind {
        Kind::Base => Binding::base("", document.span(block.whole)),
        _ => Binding::new(document.name(block), "", document.span(block.whole)),
    })
}

/// Settles the bindings in rounds, each of which may use those of the rounds before.
pub(super) fn settle_bindings(
    documents: &[HowlFile<'_>],
    names: &mut Names,
    terms: &Terms,
    sources: &Sources,
) -> Vec<Diagnostic> {
    let mut open: Vec<_> = documents
        .iter()
        .flat_map(|document| declarations(document).map(move |block| (document, block)))
        .collect();
    let mut findings = Vec::new();
    let labels = LazyCell::new(|| label_lines(documents));

    for _ in 0..limits::NAME_CHAIN {
        let scope = Scope::new(names, terms);
        let mut settled = HashMap::default();
        open.retain(|&(document, block)| {
            match namespace(document, block, &labels, &scope) {
                Ok(namespace) => _ = settled.insert(document.span(block.whole), namespace),
                Err(NameError::Unresolved) => return true,
                Err(error) => findings.extend(scope.explain(error, document.span(block.value))),
            }
            false
        });
        if settled.is_empty() {
            break;
        }
        names.prefixes.settle(settled, sources);
    }

    // What is still open follows from a finding above, or else from a cycle or a very long chain.
    if let (Some((document, block)), []) = (open.first(), &findings[..]) {
        let message = format!(
            "this IRI is defined through itself, or through more than {} others",
            limits::NAME_CHAIN
        );
        findings.push(
            Diagnostic::new(Code::UndeclaredPrefix, document.span(block.value), message)
                .help("write the whole IRI"),
        );
    }
    findings
}

/// The first `LABEL` line for each text: in each file, and under `None` in all of them.
type LabelLines<'d> = HashMap<(Option<FileId>, Cow<'d, str>), (&'d HowlFile<'d>, &'d Block)>;

fn label_lines<'d>(documents: &'d [HowlFile<'d>]) -> LabelLines<'d> {
    let mut lines = LabelLines::default();
    for document in documents {
        for line in document.directives(Kind::Label) {
            for file in [Some(document.file.id), None] {
                lines
                    .entry((file, document.value(line)))
                    .or_insert((document, line));
            }
        }
    }
    lines
}

fn namespace<'d>(
    document: &HowlFile<'d>,
    block: &Block,
    labels: &LazyCell<LabelLines<'d>, impl FnOnce() -> LabelLines<'d>>,
    scope: &Scope<'_>,
) -> Result<String, NameError> {
    let name = document.value(block);
    // No other label is known yet, so only `LABEL` lines count, the file's own first.
    let mut label_line = None;
    if Shape::of(&name) == Shape::Label {
        let own = labels.get(&(Some(document.file.id), name.clone()));
        label_line = own.or_else(|| labels.get(&(None, name.clone())));
    }

    let names = HowlNames { scope };
    let namespace = match label_line {
        Some((document, line)) => names.expand(&document.name(line), document.span(line.name))?,
        None => names.expand(&name, document.span(block.value))?,
    };
    iri::check_namespace(&namespace).map(|()| namespace)
}
