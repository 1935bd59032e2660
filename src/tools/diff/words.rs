//! Finds the added text that is a rewording of a removed one, and the words that differ.

use std::collections::BTreeMap;

use similar::{Algorithm, DiffTag, capture_diff_slices};

use crate::product::compare::{Change, Side};

/// Two lines that are shorter than this, in characters, are as easy to read whole.
const LONG_LINE: usize = 100;
/// Of one term and property, more texts than this on a side are not tried against each other.
const CANDIDATES: usize = 8;
/// More words than this between the first change and the last count as one change. Each costs time for each other.
const WORDS_COMPARED: usize = 10_000;
/// How many characters stand on either side of a change.
const CONTEXT: usize = 40;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Run {
    /// `None` for words that both sides have.
    pub(crate) side: Option<Side>,
    pub(crate) text: String,
}

#[derive(Debug)]
pub(crate) enum Line<'a> {
    Whole(&'a Change),
    /// A removed axiom and an added one. What they share is cut short, with `…`.
    Reworded(Vec<Run>),
}

/// The lines of one term's changes, the reworded ones last.
pub(crate) fn lines<'a>(changes: &[&'a Change]) -> Vec<Line<'a>> {
    let mut by_property: BTreeMap<(&str, bool), Vec<usize>> = BTreeMap::new();
    for (place, change) in changes.iter().enumerate() {
        if let Some(property) = &change.text_property {
            let key = (&**property, change.is_annotated);
            by_property.entry(key).or_default().push(place);
        }
    }

    let mut is_paired = vec![false; changes.len()];
    let mut reworded = Vec::new();
    for places in by_property.values() {
        let (removed, added): (Vec<usize>, Vec<usize>) = places
            .iter()
            .partition(|&&place| changes[place].side == Side::Old);
        if removed.len().max(added.len()) > CANDIDATES {
            continue;
        }

        let mut pairs = Vec::new();
        for &old in &removed {
            for &new in &added {
                if let Some(runs) = rewording(&changes[old].text, &changes[new].text) {
                    pairs.push((old, new, runs));
                }
            }
        }
        pairs.sort_by_cached_key(|(_, _, runs)| changed_length(runs));
        for (old, new, runs) in pairs {
            if !is_paired[old] && !is_paired[new] {
                (is_paired[old], is_paired[new]) = (true, true);
                reworded.push(Line::Reworded(with_less_context(runs)));
            }
        }
    }

    let unpaired = changes.iter().zip(is_paired).filter(|(_, is)| !is);
    let whole = unpaired.map(|(change, _)| Line::Whole(change));
    whole.chain(reworded).collect()
}

fn changed_length(runs: &[Run]) -> usize {
    let changed = runs.iter().filter(|run| run.side.is_some());
    changed.map(|run| run.text.len()).sum()
}

/// `None` if both are short, or if less than half of the shorter is kept.
fn rewording(old: &str, new: &str) -> Option<Vec<Run>> {
    if old.chars().count().max(new.chars().count()) < LONG_LINE {
        return None;
    }
    let runs = runs(old, new);
    let kept = (old.len() + new.len() - changed_length(&runs)) / 2;
    if kept * 2 < old.len().min(new.len()) {
        return None;
    }
    Some(runs)
}

/// Each word, each escape such as `\n`, and each other character.
fn words(mut text: &str) -> Vec<&str> {
    // Chinese and Japanese put no spaces between words.
    let is_letter = |c: char| c.is_alphanumeric() && !('\u{3040}'..='\u{9FFF}').contains(&c);
    let mut words = Vec::new();
    while let Some(first) = text.chars().next() {
        let length = if is_letter(first) {
            text.find(|c| !is_letter(c)).unwrap_or(text.len())
        } else if first == '\\' {
            text.ceil_char_boundary(2)
        } else {
            first.len_utf8()
        };
        let (word, rest) = text.split_at(length);
        words.push(word);
        text = rest;
    }
    words
}

fn runs(old: &str, new: &str) -> Vec<Run> {
    let (old, new) = (words(old), words(new));
    let start = old.iter().zip(&new).take_while(|(a, b)| a == b).count();
    let from_the_end = old[start..].iter().rev().zip(new[start..].iter().rev());
    let end = from_the_end.take_while(|(a, b)| a == b).count();
    let old_middle = &old[start..old.len() - end];
    let new_middle = &new[start..new.len() - end];

    let mut runs = Runs::default();
    runs.keep(&old[..start]);
    if old_middle.len().min(new_middle.len()) > WORDS_COMPARED {
        runs.replace(old_middle, new_middle);
    } else {
        for operation in capture_diff_slices(Algorithm::Myers, old_middle, new_middle) {
            let (tag, old_range, new_range) = operation.as_tag_tuple();
            let (before, after) = (&old_middle[old_range], &new_middle[new_range]);
            // A space that two phrases share would cut one change into many.
            if tag == DiffTag::Equal && before != [" "] {
                runs.keep(before);
            } else {
                runs.replace(before, after);
            }
        }
    }
    runs.keep(&old[old.len() - end..]);
    runs.done
}

#[derive(Default)]
struct Runs {
    done: Vec<Run>,
    removed: String,
    added: String,
}

impl Runs {
    fn replace(&mut self, old: &[&str], new: &[&str]) {
        self.removed.extend(old.iter().copied());
        self.added.extend(new.iter().copied());
    }

    fn keep(&mut self, words: &[&str]) {
        for (side, text) in [
            (Some(Side::Old), std::mem::take(&mut self.removed)),
            (Some(Side::New), std::mem::take(&mut self.added)),
            (None, words.concat()),
        ] {
            if !text.is_empty() {
                self.done.push(Run { side, text });
            }
        }
    }
}

/// Keeps the start of the line, which names the property, and the words around each change.
fn with_less_context(mut runs: Vec<Run>) -> Vec<Run> {
    let last = runs.len().saturating_sub(1);
    for (place, run) in runs.iter_mut().enumerate() {
        if run.side.is_some() || run.text.chars().count() <= 3 * CONTEXT {
            continue;
        }
        let words = words(&run.text);
        let head = words[..words_in_context(words.iter())].concat();
        let tail = words[words.len() - words_in_context(words.iter().rev())..].concat();
        run.text = if place == last {
            format!("{} …", head.trim_end())
        } else {
            format!("{} … {}", head.trim_end(), tail.trim_start())
        };
    }
    runs
}

fn words_in_context<'a>(words: impl Iterator<Item = &'a &'a str>) -> usize {
    let (mut count, mut characters) = (0, 0);
    for word in words {
        characters += word.chars().count();
        if characters > CONTEXT {
            break;
        }
        count += 1;
    }
    count
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_runs_give_back_both_texts() {
        let mut random = fastrand::Rng::with_seed(1);
        let pieces = ["tea", "thé", " ", " ", "\\n", "\\", "茶", ".", "leaf"];
        for _ in 0..2000 {
            let [old, new] = [(); 2].map(|()| {
                let picks = (0..random.usize(..12)).map(|_| pieces[random.usize(..pieces.len())]);
                picks.collect::<String>()
            });
            let runs = runs(&old, &new);
            for (text, other) in [(&old, Side::New), (&new, Side::Old)] {
                let own = runs.iter().filter(|run| run.side != Some(other));
                assert_eq!(own.map(|run| &*run.text).collect::<String>(), *text);
            }
        }
    }
}
