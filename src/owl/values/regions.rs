//! A set of values that datatypes and facets describe, as one part of each value space.

use super::automaton::Language;
use super::line::{Cut, Intervals, Line};
use super::rational::Rational;
use super::texts::Texts;
use super::value::Value;
use super::{MANY, total};

/// Into how many groups the ranges of languages in one set may cut the tags.
const MOST_TAG_GROUPS: usize = 256;

#[derive(Clone, Debug)]
pub(super) struct Regions {
    lines: [Intervals; Line::ALL.len()],
    pub(super) strings: Texts,
    pub(super) uris: Texts,
    /// Each language tag is in one group. Each group has infinitely many, since a tag with one more
    /// private subtag matches the same ranges.
    pub(super) tagged: Vec<TagGroup>,
}

#[derive(Clone, Debug)]
pub(super) struct TagGroup {
    pub(super) tags: Language,
    pub(super) texts: Texts,
}

impl Regions {
    pub(super) fn none() -> Self {
        Self {
            lines: Line::ALL.map(|_| Intervals::constant(false)),
            strings: Texts::none(),
            uris: Texts::none(),
            tagged: vec![TagGroup {
                tags: Language::all(),
                texts: Texts::none(),
            }],
        }
    }

    pub(super) fn with(mut self, lines: &[Line], intervals: &Intervals) -> Self {
        for &line in lines {
            self.lines[line as usize] = intervals.clone();
        }
        self
    }

    pub(super) fn complement(&self) -> Self {
        let tagged = self.tagged.iter().map(|group| TagGroup {
            tags: group.tags.clone(),
            texts: group.texts.complement(),
        });
        Self {
            lines: self.lines.each_ref().map(|line| line.map(|inside| !inside)),
            strings: self.strings.complement(),
            uris: self.uris.complement(),
            tagged: tagged.collect(),
        }
    }

    pub(super) fn intersection(&self, other: &Self) -> Option<Self> {
        let mut lines = Line::ALL.map(|_| Intervals::constant(false));
        for (index, line) in lines.iter_mut().enumerate() {
            *line = self.lines[index].combine(&other.lines[index], |a, b| Some(*a && *b))?;
        }

        let mut tagged = Vec::new();
        for a in &self.tagged {
            for b in &other.tagged {
                let tags = a.tags.intersection(&b.tags)?;
                if !tags.is_empty() {
                    let texts = a.texts.intersection(&b.texts)?;
                    tagged.push(TagGroup { tags, texts });
                }
            }
            if tagged.len() > MOST_TAG_GROUPS {
                return None;
            }
        }

        Some(Self {
            lines,
            strings: self.strings.intersection(&other.strings)?,
            uris: self.uris.intersection(&other.uris)?,
            tagged,
        })
    }

    pub(super) fn contains(&self, value: &Value) -> bool {
        match value {
            Value::Integer(number) => self.has(Line::Integers, || Rational::whole(*number)),
            Value::Number(number) => self.has(Line::of_number(number), || Rational::clone(number)),
            Value::Float(rank) => self.has(Line::Floats, || Rational::whole(*rank)),
            Value::Double(rank) => self.has(Line::Doubles, || Rational::whole(*rank)),
            Value::Boolean(truth) => self.has(Line::Booleans, || Rational::whole(u8::from(*truth))),
            Value::Hex(bytes) => self.has(Line::Hex, || Rational::whole(bytes.len())),
            Value::Base64(bytes) => self.has(Line::Base64, || Rational::whole(bytes.len())),
            Value::Time {
                seconds,
                offset: Some(_),
            } => self.has(Line::ZonedTimes, || Rational::clone(seconds)),
            Value::Time { seconds, .. } => self.has(Line::LocalTimes, || Rational::clone(seconds)),
            Value::Xml(_) => self.has(Line::Xml, || Rational::whole(0)),
            Value::String(text) => self.strings.contains(text),
            Value::Uri(text) => self.uris.contains(text),
            Value::Tagged { text, language } => {
                let mut groups = self.tagged.iter();
                groups.any(|group| group.tags.contains(language) && group.texts.contains(text))
            }
        }
    }

    fn has(&self, line: Line, point: impl FnOnce() -> Rational) -> bool {
        *self.lines[line as usize].at(|| Cut::before(point()))
    }

    pub(super) fn count(&self) -> u64 {
        if self.tagged.iter().any(|group| group.texts.count() > 0) {
            return MANY;
        }
        let on_lines = Line::ALL.map(|line| line.count(&self.lines[line as usize]));
        total([total(on_lines), self.strings.count(), self.uris.count()])
    }

    /// They must be fewer than [`MANY`].
    pub(super) fn values(&self) -> Vec<Value> {
        let mut values = Vec::new();
        for line in Line::ALL {
            line.list(&self.lines[line as usize], &mut values);
        }
        values.extend(self.strings.list().into_iter().map(Value::String));
        values.extend(self.uris.list().into_iter().map(Value::Uri));
        values
    }
}
