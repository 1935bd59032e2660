//! A function on an ordered set that changes its value at finitely many keys.

#[derive(Clone, Debug)]
pub(super) struct Steps<K, V> {
    /// The value below every key.
    first: V,
    /// In order. Each value holds from its key up to the next one.
    changes: Vec<(K, V)>,
}

/// From `start`, up to but without `end`. `None` is no bound.
pub(super) struct Step<'a, K, V> {
    pub(super) start: Option<&'a K>,
    pub(super) end: Option<&'a K>,
    pub(super) value: &'a V,
}

impl<K: Clone + Ord, V: PartialEq> Steps<K, V> {
    pub(super) fn constant(value: V) -> Self {
        Self {
            first: value,
            changes: Vec::new(),
        }
    }

    /// Has `value` from `key` on, which must be greater than the keys so far.
    pub(super) fn then(mut self, key: K, value: V) -> Self {
        let last = self.changes.last().map_or(&self.first, |(_, last)| last);
        if *last != value {
            self.changes.push((key, value));
        }
        self
    }

    /// The key is made only if the value depends on it.
    pub(super) fn at(&self, key: impl FnOnce() -> K) -> &V {
        if self.changes.is_empty() {
            return &self.first;
        }
        let key = key();
        match self.changes.partition_point(|(start, _)| *start <= key) {
            0 => &self.first,
            passed => &self.changes[passed - 1].1,
        }
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = Step<'_, K, V>> {
        (0..=self.changes.len()).map(|index| {
            let change = index.checked_sub(1).map(|before| &self.changes[before]);
            Step {
                start: change.map(|(key, _)| key),
                end: self.changes.get(index).map(|(key, _)| key),
                value: change.map_or(&self.first, |(_, value)| value),
            }
        })
    }

    pub(super) fn map(&self, change: impl Fn(&V) -> V) -> Self {
        let changes = self.changes.iter();
        Self {
            first: change(&self.first),
            changes: changes.map(|(key, it)| (key.clone(), change(it))).collect(),
        }
    }

    pub(super) fn combine(&self, other: &Self, join: impl Fn(&V, &V) -> Option<V>) -> Option<Self> {
        let changes = self.changes.iter().chain(&other.changes);
        let mut keys: Vec<&K> = changes.map(|(key, _)| key).collect();
        keys.sort();
        keys.dedup();

        let mut combined = Self::constant(join(&self.first, &other.first)?);
        for key in keys {
            let value = join(self.at(|| key.clone()), other.at(|| key.clone()))?;
            combined = combined.then(key.clone(), value);
        }
        Some(combined)
    }
}
