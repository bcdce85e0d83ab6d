//! Looking up names that may not be unique.

use std::collections::BTreeMap;

/// Each key leads to its one place in a list, or to none if it fits several.
pub(super) struct Places(BTreeMap<String, Option<usize>>);

impl Places {
    pub fn of(keys: impl Iterator<Item = String>) -> Self {
        let mut places = BTreeMap::new();
        for (at, key) in keys.enumerate() {
            places
                .entry(key)
                .and_modify(|place| *place = None)
                .or_insert(Some(at));
        }
        Self(places)
    }

    pub fn has(&self, key: &str) -> bool {
        self.0.contains_key(key)
    }

    /// Takes these places to fit several, so that no key leads to them.
    pub fn withhold(&mut self, is_disputed: impl Fn(usize) -> bool) {
        for place in self.0.values_mut() {
            place.take_if(|place| is_disputed(*place));
        }
    }

    pub fn get(&self, key: &str) -> Option<usize> {
        self.0.get(key).copied().flatten()
    }
}
