//! Lists of values by small dense keys, stored in two flat arrays.

use std::ops::Index;

#[derive(Clone, Debug, Default)]
pub(crate) struct Adjacency<T> {
    starts: Vec<u32>,
    values: Vec<T>,
}

impl<T: Copy + Default> Adjacency<T> {
    /// Each key is below `keys`. Its values keep their order.
    pub(crate) fn new(keys: usize, pairs: impl Iterator<Item = (u32, T)> + Clone) -> Self {
        let mut starts = vec![0_u32; keys + 2];
        for (key, _) in pairs.clone() {
            starts[key as usize + 2] += 1;
        }
        for key in 1..starts.len() {
            starts[key] += starts[key - 1];
        }
        let mut values = vec![T::default(); starts[keys + 1] as usize];
        for (key, value) in pairs {
            let next = &mut starts[key as usize + 1];
            values[*next as usize] = value;
            *next += 1;
        }
        Self { starts, values }
    }
}

impl<T> Index<u32> for Adjacency<T> {
    type Output = [T];

    fn index(&self, key: u32) -> &[T] {
        &self.values[self.starts[key as usize] as usize..self.starts[key as usize + 1] as usize]
    }
}
