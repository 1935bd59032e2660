//! Interns IRIs, blank nodes and literals as 32-bit ids.

use std::borrow::Cow;
use std::hash::{BuildHasher, Hasher};
use std::ops::Range;
use std::sync::LazyLock;

use foldhash::fast::RandomState;
use hashbrown::HashTable;
use rayon::prelude::*;

use super::{LEAST_SHARED, TermId, vocab};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Term<'a> {
    Iri(&'a str),
    Blank,
    Literal(Literal<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Literal<'a> {
    pub(crate) text: &'a str,
    pub(crate) suffix: Suffix<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Suffix<'a> {
    /// An `xsd:string`.
    Plain,
    Language(&'a str),
    Datatype(TermId),
}

impl Suffix<'_> {
    /// Whether it is a language other than English.
    pub(crate) fn is_foreign(self) -> bool {
        matches!(self, Self::Language(language) if language.split('-').next() != Some("en"))
    }

    pub(crate) fn datatype(self) -> Option<TermId> {
        if let Self::Datatype(datatype) = self {
            Some(datatype)
        } else {
            None
        }
    }
}

/// What an entry's text is: one of three marks, or for a literal the id of its datatype or language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Tag(u32);

impl Tag {
    pub(super) const IRI: Self = Self(u32::MAX);
    pub(super) const BLANK: Self = Self(u32::MAX - 1);
    pub(super) const LANGUAGE: Self = Self(u32::MAX - 2);

    pub(super) fn literal(datatype_or_language: TermId) -> Self {
        Self(datatype_or_language.0)
    }

    fn suffix(self) -> Option<TermId> {
        (self.0 < Self::LANGUAGE.0).then_some(TermId(self.0))
    }
}

/// A table of terms. It may extend another one, and then holds only the ids from `first` on.
#[derive(Clone, Debug)]
pub(crate) struct Terms {
    first: usize,
    /// Most questions about a term need only its tag, so the tags lie close together.
    tags: Vec<Tag>,
    /// Where each term's text ends in the arena. It starts where that of the term before ends.
    ends: Vec<usize>,
    arena: String,
    table: HashTable<(TermId, u32)>,
}

/// One for all tables, so that a hash holds in each.
static HASHER: LazyLock<RandomState> = LazyLock::new(RandomState::default);

/// Spreads a stored hash over the bits that the hash table reads.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Terms {
    /// A table that holds the built-in vocabulary, at the ids that `vocab` names.
    pub(crate) fn new() -> Self {
        let mut terms = Self::empty(0);
        for (namespace, local) in vocab::names() {
            terms.iri(&[namespace, local].concat());
        }
        let tag = Tag::literal(vocab::BOOLEAN);
        terms.intern("true", tag, Self::hash("true", tag));
        terms
    }

    fn empty(first: usize) -> Self {
        Self {
            first,
            tags: Vec::new(),
            ends: Vec::new(),
            arena: String::new(),
            table: HashTable::new(),
        }
    }

    /// An empty table whose ids follow this one's.
    pub(super) fn extension(&self) -> Self {
        Self::empty(self.len())
    }

    /// One more than the greatest id.
    pub(crate) fn len(&self) -> usize {
        self.first + self.tags.len()
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = TermId> + use<> {
        (self.first..self.len()).map(TermId::new)
    }

    /// The hash leaves out a literal's suffix, whose id changes when tables are joined.
    pub(super) fn hash(text: &str, tag: Tag) -> u32 {
        let mut hasher = HASHER.build_hasher();
        hasher.write(text.as_bytes());
        hasher.write_u8(u8::from(tag == Tag::IRI));
        (hasher.finish() >> 32) as u32
    }

    fn range(&self, id: TermId) -> Range<usize> {
        let index = id.index() - self.first;
        index
            .checked_sub(1)
            .map_or(0, |previous| self.ends[previous])..self.ends[index]
    }

    fn tag(&self, id: TermId) -> Tag {
        self.tags[id.index() - self.first]
    }

    pub(super) fn find(&self, text: &str, tag: Tag, hash: u32) -> Option<TermId> {
        let is_same =
            |id| self.arena.as_bytes()[self.range(id)] == *text.as_bytes() && self.tag(id) == tag;
        self.table
            .find(widen(hash), |&(id, stored)| stored == hash && is_same(id))
            .map(|&(id, _)| id)
    }

    pub(super) fn intern(&mut self, text: &str, tag: Tag, hash: u32) -> TermId {
        self.find(text, tag, hash).unwrap_or_else(|| {
            let id = self.push(text, tag);
            self.table
                .insert_unique(widen(hash), (id, hash), |&(_, hash)| widen(hash));
            id
        })
    }

    fn push(&mut self, text: &str, tag: Tag) -> TermId {
        let id = TermId::new(self.len());
        self.arena.push_str(text);
        self.ends.push(self.arena.len());
        self.tags.push(tag);
        id
    }

    pub(crate) fn iri(&mut self, iri: &str) -> TermId {
        self.intern(iri, Tag::IRI, Self::hash(iri, Tag::IRI))
    }

    pub(crate) fn plain(&mut self, text: &str) -> TermId {
        let tag = Tag::literal(vocab::STRING);
        self.intern(text, tag, Self::hash(text, tag))
    }

    /// A blank node that no other mention can name.
    pub(crate) fn fresh_blank(&mut self) -> TermId {
        self.push("", Tag::BLANK)
    }

    pub(crate) fn find_iri(&self, iri: &str) -> Option<TermId> {
        self.find(iri, Tag::IRI, Self::hash(iri, Tag::IRI))
    }

    pub(crate) fn find_plain(&self, text: &str) -> Option<TermId> {
        self.find_typed(text, vocab::STRING)
    }

    pub(crate) fn find_typed(&self, text: &str, datatype: TermId) -> Option<TermId> {
        let tag = Tag::literal(datatype);
        self.find(text, tag, Self::hash(text, tag))
    }

    /// The tag may have any letter case.
    pub(crate) fn find_tagged(&self, text: &str, language: &str) -> Option<TermId> {
        let language = conventional_case(language);
        let language = self.find(
            &language,
            Tag::LANGUAGE,
            Self::hash(&language, Tag::LANGUAGE),
        )?;
        self.find_typed(text, language)
    }

    /// The literal with this text and the suffix of `model`.
    pub(crate) fn find_like(&self, text: &str, model: TermId) -> Option<TermId> {
        self.find(text, self.tag(model), Self::hash(text, self.tag(model)))
    }

    /// Makes room for so many terms, with so many bytes of text in all.
    pub(super) fn expect(&mut self, terms: usize, bytes: usize) {
        self.tags.reserve(terms);
        self.ends.reserve(terms);
        self.arena.reserve(bytes);
    }

    /// Makes room for the terms of these extensions at once, which saves growing and copying.
    pub(super) fn reserve(&mut self, extensions: &[&Self]) {
        let total = |size: fn(&Self) -> usize| extensions.iter().copied().map(size).sum();
        self.expect(
            total(|terms| terms.tags.len()),
            total(|terms| terms.arena.len()),
        );
        self.table
            .reserve(total(|terms| terms.table.len()), |&(_, hash)| widen(hash));
    }

    /// Takes in the terms of an extension, and returns the function from its ids to this table's.
    pub(super) fn absorb(&mut self, extension: Self) -> impl Fn(TermId) -> TermId + Sync + use<> {
        let first = extension.first;
        let moved = move |ids: &[TermId], id: TermId| {
            id.index().checked_sub(first).map_or(id, |index| ids[index])
        };
        let has_new_suffix = |id| {
            extension
                .tag(id)
                .suffix()
                .is_some_and(|suffix| suffix.index() >= first)
        };

        // The entries of a hash table lie in the order of their hashes, and so do their places in
        // another. To look them up and to add them in that order spares most misses of the cache.
        let mut known = vec![None; extension.tags.len()];
        if self.len() > first {
            let entries: Vec<&(TermId, u32)> = extension.table.iter().collect();
            let entries = entries.into_par_iter().with_min_len(LEAST_SHARED);
            let shared = entries.filter_map(|&(id, hash)| {
                let is_same = |other| {
                    self.tag(other) == extension.tag(id) && self.text(other) == extension.text(id)
                };
                let &(other, _) = self.table.find(widen(hash), |&(other, its_hash)| {
                    its_hash == hash && is_same(other)
                })?;
                Some((id, other))
            });
            for (id, other) in shared.collect::<Vec<_>>() {
                known[id.index() - first] = Some(other);
            }
        }

        let mut ids: Vec<TermId> = Vec::with_capacity(known.len());
        for (id, &known) in extension.ids().zip(&known) {
            let (text, tag) = (extension.text(id), extension.tag(id));
            ids.push(match (tag.suffix(), known) {
                (Some(suffix), _) if has_new_suffix(id) => {
                    let tag = Tag::literal(moved(&ids, suffix));
                    self.intern(text, tag, Self::hash(text, tag))
                }
                (_, Some(known)) => known,
                (_, None) => self.push(text, tag),
            });
        }
        for &(id, hash) in &extension.table {
            if known[id.index() - first].is_none() && !has_new_suffix(id) {
                self.table
                    .insert_unique(widen(hash), (moved(&ids, id), hash), |&(_, hash)| {
                        widen(hash)
                    });
            }
        }
        drop(extension);
        move |id| moved(&ids, id)
    }

    pub(crate) fn get(&self, id: TermId) -> Term<'_> {
        let tag = self.tag(id);
        let suffix = match tag.suffix() {
            None if tag == Tag::IRI => return Term::Iri(self.text(id)),
            None => return Term::Blank,
            Some(vocab::STRING) => Suffix::Plain,
            Some(id) if self.tag(id) == Tag::LANGUAGE => Suffix::Language(self.text(id)),
            Some(id) => Suffix::Datatype(id),
        };
        Term::Literal(Literal {
            text: self.text(id),
            suffix,
        })
    }

    /// An IRI in full, or a literal without its suffix.
    pub(crate) fn text(&self, id: TermId) -> &str {
        &self.arena[self.range(id)]
    }

    pub(crate) fn literal(&self, id: TermId) -> Option<Literal<'_>> {
        if !self.is_literal(id) {
            return None;
        }
        match self.get(id) {
            Term::Literal(literal) => Some(literal),
            _ => None,
        }
    }

    /// The datatype of a literal that is neither plain nor in a language.
    pub(crate) fn datatype(&self, id: TermId) -> Option<TermId> {
        self.tag(id)
            .suffix()
            .filter(|&suffix| suffix != vocab::STRING && self.is_iri(suffix))
    }

    /// Whether it is a literal with no language, and no datatype but `xsd:string`.
    pub(crate) fn is_string(&self, id: TermId) -> bool {
        self.tag(id) == Tag::literal(vocab::STRING)
    }

    pub(crate) fn is_iri(&self, id: TermId) -> bool {
        self.tag(id) == Tag::IRI
    }

    pub(crate) fn is_blank(&self, id: TermId) -> bool {
        self.tag(id) == Tag::BLANK
    }

    pub(crate) fn is_literal(&self, id: TermId) -> bool {
        self.tag(id).suffix().is_some()
    }
}

/// Language tags are equal whatever their case, so all take the case that BCP 47 recommends: `zh-Hant-TW`.
pub(super) fn conventional_case(tag: &str) -> Cow<'_, str> {
    if tag.bytes().all(|byte| byte.is_ascii_lowercase()) {
        return tag.into();
    }
    let mut in_extension = false;
    let subtags = tag.split('-').enumerate().map(|(index, subtag)| {
        in_extension |= subtag.len() == 1;
        let mut subtag = subtag.to_ascii_lowercase();
        let capitals = match subtag.len() {
            _ if index == 0 || in_extension => 0,
            2 => 2,
            4 => 1,
            _ => 0,
        };
        if let Some(start) = subtag.get_mut(..capitals) {
            start.make_ascii_uppercase();
        }
        subtag
    });
    subtags.collect::<Vec<_>>().join("-").into()
}
