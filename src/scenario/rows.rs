//! Following store rows from one version of a scenario to the next.

use std::collections::BTreeMap;

use super::{Inputs, Policy, Store};

/// For each row of `new`, the row of `old` with the same name. Rows without one go by their place or, once rows have
/// come or gone, by their demand.
pub(crate) fn matching_rows(old: &[Store], new: &[Store]) -> Vec<Option<usize>> {
    matching_by(old, new, &|row, store| {
        if store.name.trim().is_empty() && old.len() != new.len() {
            format!("\n{}", store.demand)
        } else {
            name_key(&store.label(row))
        }
    })
}

/// For each row of `new`, the row of `old` that is surely the same store. Nothing if a single one is in doubt.
pub(crate) fn same_stores(old: &[Store], new: &[Store]) -> Option<Vec<usize>> {
    let unchanged = matching_by(old, new, &|_, store| {
        format!("{}\n{}", name_key(&store.name), store.demand)
    });
    if !unchanged.contains(&None) {
        return unchanged.into_iter().collect();
    }
    // Only their demand tells two stores of one name apart.
    let namesakes = rows_by_key(old, &|row, store| name_key(&store.label(row)));
    let is_sure = |before: usize, now: &Store| {
        let is_unique = namesakes[&name_key(&old[before].label(before))].len() == 1;
        is_unique || old[before].demand == now.demand
    };
    let matches = matching_rows(old, new).into_iter().zip(new);
    matches
        .map(|(before, now)| before.filter(|&before| is_sure(before, now)))
        .collect()
}

/// Exports differ in the case of a name, and in the spaces around it.
fn name_key(name: &str) -> String {
    name.trim().to_lowercase()
}

/// What a store is known by, given its row.
type Key<'a> = &'a dyn Fn(usize, &Store) -> String;

/// Rows that share a key are paired in their order.
fn matching_by(old: &[Store], new: &[Store], key: Key) -> Vec<Option<usize>> {
    let mut unmatched = rows_by_key(old, key);
    let take_match = |(row, store)| unmatched.get_mut(&key(row, store))?.pop();
    new.iter().enumerate().map(take_match).collect()
}

/// The last row comes first.
fn rows_by_key(stores: &[Store], key: Key) -> BTreeMap<String, Vec<usize>> {
    let mut rows = BTreeMap::<String, Vec<usize>>::new();
    for (row, store) in stores.iter().enumerate().rev() {
        rows.entry(key(row, store)).or_default().push(row);
    }
    rows
}

impl Inputs {
    /// With other stores. An own policy follows them if it has a rule for each, and otherwise goes.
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
    let levels = |before: usize| policy.stores.get(before).copied();
    let stores = same_stores(old, new)?
        .into_iter()
        .map(levels)
        .collect::<Option<_>>()?;
    Some(Policy { stores, ..*policy })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each store is its name, a colon and its demand.
    fn same(old: &str, new: &str) -> Option<Vec<usize>> {
        let store = |text: &str| {
            let (name, demand) = text.split_once(':').unwrap();
            Store {
                name: name.into(),
                demand: demand.parse().unwrap(),
                ..Store::default()
            }
        };
        let stores = |list: &str| Vec::from_iter(list.split(',').map(store));
        same_stores(&stores(old), &stores(new))
    }

    #[test]
    fn a_store_is_known_by_its_name_and_never_by_the_place_of_another() {
        assert_eq!(same("York:1,Hull:2", " HULL:7,york:8"), Some(vec![1, 0]));
        assert_eq!(same("York:1,Hull:2", "Hull:7"), Some(vec![1]));
        for others in ["Bath:1,Ely:2", "York:1,Ely:2", ":1,:2", "York:1,York:1"] {
            assert_eq!(same("York:1,Hull:2", others), None, "{others}");
        }
        assert_eq!(same(":1,:2", "York:1,Hull:2"), None);
    }

    #[test]
    fn stores_of_one_name_are_known_only_by_their_demand() {
        assert_eq!(same("York:1,York:2", "York:2,York:1"), Some(vec![1, 0]));
        assert_eq!(same("York:1,York:2", "York:3,York:4"), None);
    }

    #[test]
    fn stores_without_names_are_known_by_their_demand_or_else_by_their_place() {
        assert_eq!(same(":1,:2", ":2,:1"), Some(vec![1, 0]));
        assert_eq!(same(":1,:2", ":3,:4"), Some(vec![0, 1]));
        assert_eq!(same(":1,:2", ":3"), None);
    }
}
