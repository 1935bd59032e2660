//! Cuts a document into its header and its frames, and looks no closer than their ids.

use foldhash::{HashMap, HashSet};

use super::clause::Clause;
use super::tags::FrameKind;

/// The lines of a text, trimmed. One that ends in a backslash goes on in the next, unless that is
/// part of a comment.
pub(super) fn lines(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text;
    // Lines that backslashes join. They are cut off once, however many comments part them again.
    let mut joined = "";
    std::iter::from_fn(move || {
        if joined.is_empty() {
            if rest.is_empty() {
                return None;
            }
            let first = line_length(rest);
            let mut length = first;
            while length < rest.len() && ends_in_backslash(&rest[..length - 1]) {
                length += line_length(&rest[length..]);
            }
            let line;
            (line, rest) = rest.split_at(length);
            if length == first {
                return Some(line.trim());
            }
            joined = line;
        }

        let line;
        joined = joined.trim_start();
        (line, joined) = joined.split_at(length_with_comment(joined));
        Some(line.trim_end())
    })
}

/// Of the first line, with its line feed.
fn line_length(text: &str) -> usize {
    memchr::memchr(b'\n', text.as_bytes()).map_or(text.len(), |end| end + 1)
}

/// Whether the text ends in a backslash that no other escapes.
pub(super) fn ends_in_backslash(text: &str) -> bool {
    let backslashes = text.bytes().rev().take_while(|&byte| byte == b'\\');
    backslashes.count() % 2 == 1
}

/// How much of some joined lines belongs together: all, or up to the end of the first comment.
fn length_with_comment(joined: &str) -> usize {
    if joined.starts_with(['!', '[']) {
        return line_length(joined);
    }
    match Clause::parse(joined).ok().and_then(|clause| clause.comment) {
        Some(comment) => joined.len() - comment.len() + line_length(comment),
        None => joined.len(),
    }
}

/// The lines of a text that are clauses and have no fault.
pub(super) fn sound_clauses(text: &str) -> impl Iterator<Item = Clause<'_>> {
    lines(text)
        .filter(|line| !line.is_empty() && !line.starts_with('!'))
        .filter_map(|line| Clause::parse(line).ok())
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Frame<'a> {
    /// The whole line.
    pub(super) heading: &'a str,
    /// The first line with the tag `id`.
    pub(super) id_line: Option<&'a str>,
    pub(super) body: &'a str,
}

/// The frames that have one kind and one id. They count as one frame.
#[derive(Debug)]
pub(super) struct Entity<'a> {
    /// `None` under a heading that OBO does not have.
    pub(super) kind: Option<FrameKind>,
    /// Where the first frame starts.
    pub(super) offset: usize,
    pub(super) frames: Vec<Frame<'a>>,
}

impl<'a> Entity<'a> {
    pub(super) fn sound_clauses(&self) -> impl Iterator<Item = Clause<'a>> {
        self.frames
            .iter()
            .flat_map(|frame| sound_clauses(frame.body))
    }
}

#[derive(Debug)]
pub(super) struct Outline<'a> {
    pub(super) header: &'a str,
    /// In the order of the text.
    pub(super) entities: Vec<Entity<'a>>,
    /// The relations of `property_value` clauses, as they are written.
    pub(super) properties: HashSet<&'a str>,
}

impl<'a> Outline<'a> {
    pub(super) fn of(text: &'a str) -> Self {
        let offset_of = |line: &str| line.as_ptr().addr() - text.as_ptr().addr();
        let mut frames: Vec<Frame<'a>> = Vec::new();
        let mut properties = HashSet::default();
        for line in lines(text) {
            if line.starts_with('[') {
                frames.push(Frame {
                    heading: line,
                    id_line: None,
                    body: "",
                });
            } else if line.starts_with("id:")
                && let Some(frame) = frames.last_mut()
            {
                frame.id_line.get_or_insert(line);
            } else if let Some(value) = line.strip_prefix("property_value:") {
                properties.extend(value.split_ascii_whitespace().next());
            }
        }

        let mut end = text.len();
        for frame in frames.iter_mut().rev() {
            let start = offset_of(frame.heading);
            frame.body = &text[start + frame.heading.len()..end];
            end = start;
        }

        let mut entities: Vec<Entity<'a>> = Vec::with_capacity(frames.len());
        let mut places = HashMap::default();
        places.reserve(frames.len());
        for frame in frames {
            let kind = kind_of(frame.heading);
            let id = frame
                .id_line
                .and_then(|line| line[3..].split_whitespace().next());
            let mut place = entities.len();
            if let (Some(kind), Some(id)) = (kind, id) {
                place = *places.entry((kind, id)).or_insert(place);
            }
            match entities.get_mut(place) {
                Some(entity) => entity.frames.push(frame),
                None => entities.push(Entity {
                    kind,
                    offset: offset_of(frame.heading),
                    frames: vec![frame],
                }),
            }
        }
        Self {
            header: &text[..end],
            entities,
            properties,
        }
    }
}

pub(super) fn kind_of(heading: &str) -> Option<FrameKind> {
    let before_comment = heading.split('!').next()?.trim_end();
    FrameKind::ALL
        .into_iter()
        .find(|kind| kind.heading() == before_comment)
}
