//! A small cache that keeps what the last build used.

use crate::Result;
use std::sync::{Arc, Weak};
use tripatch_core::dataset::SurfaceDataset;
use tripatch_core::schemes::{Fit, Surface};

/// Keys hold floats, and there are a few dozen at most, so they are compared and not hashed.
pub struct Memo<K, V> {
    entries: Vec<Entry<K, V>>,
}

struct Entry<K, V> {
    key: K,
    value: Arc<V>,
    /// Since the last pruning.
    was_used: bool,
}

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self {
            entries: Vec::new(),
        }
    }
}

impl<K: PartialEq, V> Memo<K, V> {
    pub fn find(&mut self, key: &K) -> Option<Arc<V>> {
        let entry = self.entries.iter_mut().find(|entry| entry.key == *key)?;
        entry.was_used = true;
        Some(entry.value.clone())
    }

    pub fn get(&mut self, key: K, make: impl FnOnce() -> Result<V>) -> Result<Arc<V>> {
        if let Some(found) = self.find(&key) {
            return Ok(found);
        }
        let value = Arc::new(make()?);
        self.entries.push(Entry {
            key,
            value: value.clone(),
            was_used: true,
        });
        Ok(value)
    }

    /// Where both have a key, the value of `self` counts.
    pub fn union(mut self, mut other: Self) -> Self {
        let is_new = |entry: &Entry<K, V>| self.entries.iter().all(|own| own.key != entry.key);
        other.entries.retain(is_new);
        self.entries.extend(other.entries);
        self
    }

    pub fn filter_map(self, change: impl Fn(&V) -> Option<V>) -> Self {
        let changed = |entry: Entry<K, V>| {
            let value = Arc::new(change(&entry.value)?);
            Some(Entry { value, ..entry })
        };
        Self {
            entries: self.entries.into_iter().filter_map(changed).collect(),
        }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Forgets what has not been asked for since the last time.
    pub fn prune(&mut self) {
        self.entries.retain(|entry| entry.was_used);
        for entry in &mut self.entries {
            entry.was_used = false;
        }
    }
}

// A derived `Clone` would ask it of `V` too.
impl<K: Clone, V> Clone for Memo<K, V> {
    fn clone(&self) -> Self {
        let share = |entry: &Entry<K, V>| Entry {
            key: entry.key.clone(),
            value: entry.value.clone(),
            was_used: entry.was_used,
        };
        Self {
            entries: self.entries.iter().map(share).collect(),
        }
    }
}

/// Stands for a surface in a key. It may be of another data set than the cache.
#[derive(Clone)]
pub struct SurfaceKey {
    fit: Fit,
    /// Weak, so that a key frees the data but keeps its address from being used again.
    data: Weak<SurfaceDataset>,
}

impl SurfaceKey {
    pub fn of(surface: &Surface) -> Self {
        Self {
            fit: surface.report.fit.clone(),
            data: Arc::downgrade(&surface.measured),
        }
    }
}

impl PartialEq for SurfaceKey {
    fn eq(&self, other: &Self) -> bool {
        self.fit == other.fit && self.data.ptr_eq(&other.data)
    }
}
