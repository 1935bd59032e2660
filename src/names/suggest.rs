//! Finds the known name that a misspelt one most likely stands for.

/// How many names on each side of the misspelling are compared, in each of the two orders.
const NEIGHBOURS: usize = 4;
/// Texts that still differ over more bytes than this, once their common ends are cut, are not close.
const LONGEST_DIFFERENCE: usize = 40;

/// A name may be one edit away for each so many of its characters: `limes` one, `citruses` two.
const CHARACTERS_PER_EDIT: usize = 3;
const MOST_EDITS: usize = 3;

/// The edit distance between two lower-case texts, if it is small for their length.
fn distance(wanted: &str, known: &str) -> Option<usize> {
    let length = wanted.chars().count();
    let allowed = (length / CHARACTERS_PER_EDIT).clamp(1, MOST_EDITS);
    if wanted.len().abs_diff(known.len()) > 2 * allowed {
        return None;
    }

    let head = common_bytes(wanted.chars(), known.chars());
    let (a, b) = (&wanted[head..], &known[head..]);
    let tail = common_bytes(a.chars().rev(), b.chars().rev());
    let (a, b) = (&a[..a.len() - tail], &b[..b.len() - tail]);
    if a.len() > LONGEST_DIFFERENCE {
        return None;
    }

    let distance = strsim::osa_distance(a, b);
    (distance <= allowed && distance < length).then_some(distance)
}

/// The length of the run of characters that both start with.
fn common_bytes(a: impl Iterator<Item = char>, b: impl Iterator<Item = char>) -> usize {
    let common = a.zip(b).take_while(|(a, b)| a == b);
    common.map(|(c, _)| c.len_utf8()).sum()
}

/// The closest of a few names.
pub(crate) fn closest<'a>(
    wanted: &str,
    known: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let folded = wanted.to_lowercase();
    let scored = known
        .into_iter()
        .filter(|&name| name != wanted)
        .filter_map(|name| Some((distance(&folded, &name.to_lowercase())?, name)));
    scored.min().map(|(_, name)| name)
}

/// Finds close names among millions, in logarithmic time. A typo leaves the start or the end of a
/// name whole, so the right name is near it in the order read forwards or in that read backwards.
#[derive(Debug)]
pub(crate) struct Suggester<T> {
    /// Each lower-case name with what it stands for, in alphabetical order.
    names: Vec<(String, T)>,
    /// Places in `names`, ordered by the names read backwards.
    backwards: Vec<usize>,
}

fn backwards(name: &str) -> impl Iterator<Item = u8> {
    name.bytes().rev()
}

impl<T: Ord> Suggester<T> {
    pub(crate) fn new<'a>(names: impl IntoIterator<Item = (&'a str, T)>) -> Self {
        let mut names: Vec<(String, T)> = names
            .into_iter()
            .map(|(name, value)| (name.to_lowercase(), value))
            .collect();
        names.sort_unstable();
        let mut order: Vec<usize> = (0..names.len()).collect();
        order.sort_by(|&a, &b| backwards(&names[a].0).cmp(backwards(&names[b].0)));
        Self {
            names,
            backwards: order,
        }
    }

    /// The close names that were found, closest first, each with its edit distance. Letter case does not count.
    pub(crate) fn near(&self, wanted: &str) -> impl Iterator<Item = (usize, &T)> {
        let wanted = wanted.to_lowercase();
        let around =
            |at: usize| at.saturating_sub(NEIGHBOURS)..self.names.len().min(at + NEIGHBOURS);
        let forward = around(self.names.partition_point(|(name, _)| *name < wanted));
        let backward = around(
            self.backwards
                .partition_point(|&place| backwards(&self.names[place].0).lt(backwards(&wanted))),
        );
        let places = forward.chain(self.backwards[backward].iter().copied());
        let mut found: Vec<_> = places
            .filter_map(|place| Some((distance(&wanted, &self.names[place].0)?, place)))
            .collect();
        found.sort_unstable();
        found
            .into_iter()
            .map(|(distance, place)| (distance, &self.names[place].1))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_typo_at_either_end_is_found_among_many_names() {
        let filler: Vec<String> = (0..5000)
            .map(|n| format!("{}{n}x", ["c", "b", "z"][n % 3]))
            .collect();
        let names = filler.iter().map(String::as_str).chain(["citrus fruit"]);
        let suggester = Suggester::new(names.map(|name| (name, name)));
        for typo in ["zitrus fruit", "citrus friut", "Citrus Fruit"] {
            assert_eq!(
                suggester.near(typo).next().map(|found| *found.1),
                Some("citrus fruit")
            );
        }
        assert_eq!(suggester.near("cabbage").next(), None);
    }
}
