//! Following store rows from one version of a scenario to the next.

use std::collections::BTreeMap;

use super::{Inputs, Policy, Store};

/// For each row of `new`, the row of `old` with the same name. Rows without one go by their place
/// or, once rows have come or gone, by their demand.
pub(crate) fn matching_rows(old: &[Store], new: &[Store]) -> Vec<Option<usize>> {
    let key = |row: usize, store: &Store| {
        if store.name.trim().is_empty() && old.len() != new.len() {
            format!("\n{}", store.demand)
        } else {
            store.label(row)
        }
    };
    let mut unmatched = BTreeMap::<String, Vec<usize>>::new();
    for (row, store) in old.iter().enumerate().rev() {
        unmatched.entry(key(row, store)).or_default().push(row);
    }
    let take_match = |(row, store)| unmatched.get_mut(&key(row, store))?.pop();
    new.iter().enumerate().map(take_match).collect()
}

impl Inputs {
    /// With other stores. An own policy follows them by name, or by place if no row has moved, and
    /// otherwise goes.
    pub(crate) fn with_stores(&self, stores: Vec<Store>) -> Self {
        let follow = |policy| followed(policy, &self.stores, &stores);
        let policy = self.policy.as_ref().and_then(follow);
        Self {
            stores,
            policy,
            ..self.clone()
        }
    }
}

fn followed(policy: &Policy, old: &[Store], new: &[Store]) -> Option<Policy> {
    let matches = matching_rows(old, new);
    let has_moved = |row: usize| matches[row].is_some_and(|before| before != row);
    let is_in_place = new.len() == old.len() && !(0..new.len()).any(has_moved);
    let levels = |row: usize| {
        let before = if is_in_place { row } else { matches[row]? };
        policy.stores.get(before).copied()
    };
    let stores = (0..new.len()).map(levels).collect::<Option<_>>()?;
    Some(Policy { stores, ..*policy })
}
