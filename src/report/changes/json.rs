//! Every difference, as one JSON object.

use std::io::{self, Write};

use serde_json::{Value, json};

use crate::product::compare::{Change, Side};
use crate::tools::diff::{ChangedTerm, Difference};

pub(super) fn write(difference: &Difference, out: &mut dyn Write) -> io::Result<()> {
    let document = json!({
        "added": difference.count(Side::New),
        "removed": difference.count(Side::Old),
        "terms": difference.terms.iter().map(term).collect::<Vec<_>>(),
        "general": {
            "removed": axioms(&difference.general, Side::Old),
            "added": axioms(&difference.general, Side::New),
        },
        "not_compared": difference.not_compared,
    });
    serde_json::to_writer_pretty(&mut *out, &document)?;
    writeln!(out)
}

fn term(term: &ChangedTerm) -> Value {
    json!({
        "iri": term.subject.iri,
        "label": term.subject.label,
        "changes": term.events.iter().map(|event| event.name()).collect::<Vec<_>>(),
        "removed": axioms(&term.changes, Side::Old),
        "added": axioms(&term.changes, Side::New),
    })
}

fn axioms(changes: &[Change], side: Side) -> Vec<&str> {
    let own = changes.iter().filter(|change| change.side == side);
    own.map(|change| &*change.text).collect()
}
