//! Remembers what the names that were read lately stand for. A few names, such as `rdfs:label`, make
//! up most of a file, and each is then neither expanded nor looked up among all terms.

use std::hash::{BuildHasher, Hasher};

use foldhash::fast::FixedState;

const PLACES: usize = 512;

#[derive(Clone, Copy)]
struct Entry<'a, T> {
    name: &'a str,
    meaning: T,
    generation: usize,
}

/// Each name has one place, and pushes out the name that was there.
pub(super) struct NameCache<'a, T> {
    entries: Vec<Option<Entry<'a, T>>>,
    /// An entry of an earlier generation is forgotten.
    generation: usize,
}

fn place(name: &str) -> usize {
    let mut hasher = FixedState::default().build_hasher();
    hasher.write(name.as_bytes());
    (hasher.finish() >> 32) as usize % PLACES
}

impl<'a, T: Copy> NameCache<'a, T> {
    pub(super) fn new() -> Self {
        Self {
            entries: vec![None; PLACES],
            generation: 0,
        }
    }

    pub(super) fn get(&self, name: &str) -> Option<T> {
        match &self.entries[place(name)] {
            Some(entry) if entry.generation == self.generation && entry.name == name => {
                Some(entry.meaning)
            }
            _ => None,
        }
    }

    pub(super) fn insert(&mut self, name: &'a str, meaning: T) {
        self.entries[place(name)] = Some(Entry {
            name,
            meaning,
            generation: self.generation,
        });
    }

    /// Forgets every name, because a prefix has changed.
    pub(super) fn clear(&mut self) {
        self.generation += 1;
    }
}
