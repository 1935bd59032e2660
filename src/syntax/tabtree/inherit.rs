//! Walks a document, and says which pairs hold for each line once inheritance is applied.

use std::rc::Rc;

use foldhash::HashSet;

use super::document::ExpandedOutline;
use super::{Line, Modifier, Pair};

/// A pair that holds for a line.
#[derive(Clone, Copy)]
pub(super) struct EffectivePair<'a> {
    pub(super) pair: &'a Pair<'a>,
    pub(super) is_inherited: bool,
}

/// The two keys that turn nesting into triples have older spellings.
pub(super) fn canonical_key<'a>(pair: &'a Pair<'_>) -> &'a str {
    match &*pair.key {
        "hierarchy-relation" | "section-hierarchy-relation" => "hi-rel",
        "hierarchy-inverse-relation" | "section-hierarchy-inverse-relation" => "hi-inv-rel",
        key => key,
    }
}

/// Calls `visit` with the place of each node and the pairs that hold for it.
pub(super) fn walk<'a>(
    document: &'a ExpandedOutline<'a>,
    mut visit: impl FnMut(usize, &[EffectivePair<'a>]),
) {
    let nothing: Rc<[&Pair<'_>]> = Rc::new([]);
    // What each open node hands down to the lines below it.
    let mut open: Vec<(usize, Rc<[&Pair<'_>]>)> = Vec::new();
    let mut effective = Vec::new();
    for (place, node) in document.nodes.iter().enumerate() {
        open.truncate(open.partition_point(|&(above, _)| Some(above) <= node.parent));
        let inherited = Rc::clone(open.last().map_or(&nothing, |(_, pairs)| pairs));
        let line = node.line;

        effective.clear();
        effective.extend(
            not_replaced(&inherited, line, &[Modifier::Instead]).map(|pair| EffectivePair {
                pair,
                is_inherited: true,
            }),
        );
        effective.extend(
            own(
                line,
                &[Modifier::None, Modifier::HereAndBelow, Modifier::Instead],
            )
            .map(|pair| EffectivePair {
                pair,
                is_inherited: false,
            }),
        );
        effective.retain(|effective| !cancels(effective.pair));

        visit(place, &effective);
        open.push((place, handed_down(&inherited, line).unwrap_or(inherited)));
    }
}

fn own<'a>(line: &'a Line<'a>, wanted: &'static [Modifier]) -> impl Iterator<Item = &'a Pair<'a>> {
    line.pairs
        .iter()
        .filter(move |pair| wanted.contains(&pair.modifier))
}

fn not_replaced<'a>(
    inherited: &[&'a Pair<'a>],
    line: &'a Line<'a>,
    by: &'static [Modifier],
) -> impl Iterator<Item = &'a Pair<'a>> {
    let keys: HashSet<&str> = own(line, by).map(canonical_key).collect();
    inherited
        .iter()
        .copied()
        .filter(move |pair| !keys.contains(canonical_key(pair)))
}

/// What a line hands down to those below it, unless that is just what it inherits.
pub(super) fn handed_down<'a>(
    inherited: &[&'a Pair<'a>],
    line: &'a Line<'a>,
) -> Option<Rc<[&'a Pair<'a>]>> {
    let modifiers = &[Modifier::Below, Modifier::HereAndBelow];
    own(line, modifiers).next()?;
    Some(
        not_replaced(inherited, line, modifiers)
            .chain(own(line, modifiers))
            .collect(),
    )
}

/// `*key:<none>` replaces the inherited values with nothing.
fn cancels(pair: &Pair<'_>) -> bool {
    pair.modifier != Modifier::None
        && matches!(&pair.values[..], [value] if !value.is_quoted && value.text == "<none>")
}
