//! A small cache that keeps what the last build used.

use crate::Result;
use std::sync::Arc;

pub struct Memo<K, V>(Vec<(K, Arc<V>, bool)>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<K: PartialEq, V> Memo<K, V> {
    pub fn find(&mut self, key: &K) -> Option<Arc<V>> {
        let entry = self.0.iter_mut().find(|entry| entry.0 == *key)?;
        entry.2 = true;
        Some(entry.1.clone())
    }

    pub fn get(&mut self, key: K, make: impl FnOnce() -> Result<V>) -> Result<Arc<V>> {
        if let Some(found) = self.find(&key) {
            return Ok(found);
        }
        let made = Arc::new(make()?);
        self.0.push((key, made.clone(), true));
        Ok(made)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Forgets what has not been asked for since the last time.
    pub fn prune(&mut self) {
        self.0.retain_mut(|entry| std::mem::take(&mut entry.2));
    }
}
