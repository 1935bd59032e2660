//! The differences as a comment on a pull request.
//!
//! All text from the ontology stands in code spans, where no markup, link, `@mention` or `#12` takes effect.

use std::fmt::Write;

use foldhash::HashSet;

use super::axiom_counts;
use crate::diagnostic::{counted, first_few};
use crate::product::compare::{Change, Side};
use crate::report::printable;
use crate::tools::diff::words::{self, Line, Run};
use crate::tools::diff::{ChangedTerm, Difference, Event};

/// GitHub refuses a comment of more than 65,536 characters. This leaves room for a workflow's own words.
const MOST_BYTES: usize = 60_000;
/// What a section needs for its heading and its last line.
const SECTION_BYTES: usize = 200;
const LINES_OF_A_TERM: usize = 12;
const CHARACTERS_OF_A_LINE: usize = 500;
const CHARACTERS_OF_A_NAME: usize = 200;
const CHARACTERS_OF_A_CHANGED_RUN: usize = 200;
const FILES_NAMED: usize = 5;

/// One entry of a list.
enum Item<'a> {
    Term(&'a ChangedTerm),
    General(Line<'a>),
}

struct Section<'a> {
    title: String,
    items: Vec<Item<'a>>,
}

pub(super) fn render(difference: &Difference) -> String {
    let mut text = summary(difference);
    if !difference.not_compared.is_empty() {
        let files = &difference.not_compared;
        let names = first_few(files.iter().map(|file| name(file)), FILES_NAMED);
        _ = writeln!(text, "\nOnly sources are compared. Also changed: {names}.");
    }

    // The shortest go first, so that the longer ones share the room that those do not need.
    let sections = sections(difference);
    let mut by_length: Vec<usize> = (0..sections.len()).collect();
    by_length.sort_by_key(|&place| sections[place].items.len());
    let mut rendered = vec![String::new(); sections.len()];
    let mut room = MOST_BYTES.saturating_sub(text.len());
    for (done, place) in by_length.into_iter().enumerate() {
        rendered[place] = section(&sections[place], room / (sections.len() - done));
        room = room.saturating_sub(rendered[place].len());
    }
    text + &rendered.concat()
}

/// The terms whose first event this is.
fn terms_with(difference: &Difference, event: Event) -> impl Iterator<Item = &ChangedTerm> {
    let terms = difference.terms.iter();
    terms.filter(move |term| !term.is_header && term.events.first() == Some(&event))
}

fn summary(difference: &Difference) -> String {
    if difference.is_empty() {
        return "**No axiom differs.**\n".into();
    }
    let mut parts = Vec::new();
    for event in Event::ALL {
        match terms_with(difference, event).count() {
            0 => {}
            count if parts.is_empty() => {
                parts.push(format!("{} {}", counted(count, "term"), event.name()));
            }
            count => parts.push(format!("{count} {}", event.name())),
        }
    }
    if parts.is_empty() {
        parts.push("No term changed".into());
    }
    format!("**{}** ({})\n", parts.join(", "), axiom_counts(difference))
}

fn sections(difference: &Difference) -> Vec<Section<'_>> {
    let mut sections = Vec::new();
    for event in Event::ALL {
        let (initial, rest) = event.name().split_at(1);
        sections.push(Section {
            title: initial.to_uppercase() + rest,
            items: terms_with(difference, event).map(Item::Term).collect(),
        });
    }
    let general = lines(&difference.general).into_iter();
    sections.push(Section {
        title: "General axioms".into(),
        items: general.map(Item::General).collect(),
    });
    let headers = difference.terms.iter().filter(|term| term.is_header);
    sections.push(Section {
        title: "Ontology headers".into(),
        items: headers.map(Item::Term).collect(),
    });
    sections.retain(|section| !section.items.is_empty());
    sections
}

/// In at most `room` bytes. If not all terms fit with their axioms, the last third holds names alone.
fn section(section: &Section<'_>, room: usize) -> String {
    let room = room.saturating_sub(SECTION_BYTES);
    let mut items = Vec::new();
    let mut length = 0;
    for item in &section.items {
        let text = match item {
            Item::Term(term) => term_with_axioms(term),
            Item::General(general) => format!("- {}\n", line(general)),
        };
        if length + text.len() > room {
            break;
        }
        length += text.len();
        items.push(text);
    }

    let in_full = items.len();
    let has_terms = matches!(section.items.first(), Some(Item::Term(_)));
    if in_full < section.items.len() && has_terms {
        while length > room / 3 * 2 {
            length -= items.pop().map_or(length, |text| text.len());
        }
        for item in &section.items[items.len()..] {
            let Item::Term(term) = item else { break };
            let text = heading(term);
            if length + text.len() > room {
                break;
            }
            length += text.len();
            items.push(text);
        }
    }

    let count = section.items.len();
    let mut text = format!("\n### {} ({count})\n\n{}", section.title, items.concat());
    if items.len() < count {
        _ = writeln!(text, "- … and {} more", count - items.len());
    }
    if in_full < count {
        text.push_str("\nThis list is cut short. `hootc diff --to text` shows all.\n");
    }
    text
}

fn heading(term: &ChangedTerm) -> String {
    let identifier = name(&term.subject.identifier);
    let mut text = match &term.subject.label {
        Some(label) => format!("- **{}** {identifier}", name(label)),
        None => format!("- **{identifier}**"),
    };
    let others: Vec<&str> = term.events[1..].iter().map(|event| event.name()).collect();
    if !others.is_empty() {
        _ = write!(text, ", also {}", others.join(" and "));
    }
    text + "\n"
}

fn term_with_axioms(term: &ChangedTerm) -> String {
    let mut text = heading(term);
    let lines = lines(&term.changes);
    for shown in lines.iter().take(LINES_OF_A_TERM) {
        _ = writeln!(text, "  - {}", line(shown));
    }
    if lines.len() > LINES_OF_A_TERM {
        _ = writeln!(text, "  - … and {} more", lines.len() - LINES_OF_A_TERM);
    }
    text
}

/// An axiom that comes or goes with its annotations has one line, and logic stands before text.
fn lines(changes: &[Change]) -> Vec<Line<'_>> {
    let annotated = changes.iter().filter(|change| change.is_annotated);
    let annotated: HashSet<_> = annotated
        .map(|change| (change.side, change.triple))
        .collect();
    let mut shown: Vec<&Change> = changes.iter().collect();
    shown
        .retain(|change| change.is_annotated || !annotated.contains(&(change.side, change.triple)));

    let mut lines = words::lines(&shown);
    lines.sort_by_key(|line| match line {
        Line::Whole(change) => (change.text_property.is_some(), change.text_property.clone()),
        Line::Reworded(_) => (true, None),
    });
    lines
}

fn line(line: &Line<'_>) -> String {
    match line {
        Line::Whole(change) => {
            let sign = match change.side {
                Side::Old => "−",
                Side::New => "\\+",
            };
            format!("{sign} {}", code(&change.text, CHARACTERS_OF_A_LINE))
        }
        Line::Reworded(runs) => reworded(runs),
    }
}

fn reworded(runs: &[Run]) -> String {
    let mut text = String::from("± ");
    for run in runs {
        if run.side.is_none() && text.chars().count() > 2 * CHARACTERS_OF_A_LINE {
            return text + " …";
        }
        let changed = || {
            if run.text.trim().is_empty() {
                code(&run.text.replace(' ', "␣"), CHARACTERS_OF_A_CHANGED_RUN)
            } else {
                code(&run.text, CHARACTERS_OF_A_CHANGED_RUN)
            }
        };
        _ = match run.side {
            None => write!(text, "{}", code(&run.text, CHARACTERS_OF_A_LINE)),
            Some(Side::Old) => write!(text, "<del>{}</del>", changed()),
            Some(Side::New) => write!(text, "<ins>{}</ins>", changed()),
        };
    }
    text
}

fn name(text: &str) -> String {
    code(text, CHARACTERS_OF_A_NAME)
}

/// A code span of the first characters of `text`. Its fence is longer than any row of backticks within.
fn code(text: &str, characters: usize) -> String {
    let mut shown: String = printable(text).chars().take(characters).collect();
    if text.chars().nth(characters).is_some() {
        shown.push('…');
    }
    let longest_row = shown.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_row + 1);

    // Markdown takes one space from each end, if both have one.
    let has_two_spaces = shown.starts_with(' ') && shown.ends_with(' ') && shown.trim() != "";
    if has_two_spaces || shown.starts_with('`') || shown.ends_with('`') {
        format!("{fence} {shown} {fence}")
    } else {
        format!("{fence}{shown}{fence}")
    }
}
