//! What the stores of a table get in a field for which it has no column.

use serde::{Deserialize, Serialize};

use crate::{
    scenario::{Store, StoreField, matching_rows},
    text::number::round_to,
};

/// The digits of a mean that stands in for a column. More are truer to the stores, and harder to read in a field.
const MEAN_DIGITS: usize = 6;

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Fallbacks {
    /// The stores that the table replaces.
    pub present: Vec<Store>,
    /// What the user has set for every store, in the order of [`StoreField::ALL`].
    pub given: [Option<f64>; StoreField::ALL.len()],
}

impl Fallbacks {
    pub fn of(present: &[Store]) -> Self {
        Self {
            present: present.to_vec(),
            ..Self::default()
        }
    }

    /// For each store of the table, the present store that it is.
    pub fn known(&self, imported: &[Store]) -> Vec<Option<&Store>> {
        let rows = matching_rows(&self.present, imported).into_iter();
        rows.map(|row| Some(&self.present[row?])).collect()
    }

    /// The value of each store, from what [`Self::known`] gave. Without a given one, a known store keeps its own.
    pub fn values(&self, field: StoreField, known: &[Option<&Store>]) -> Vec<Option<f64>> {
        let for_new_store = self.for_new_store(field);
        let value = |before: &Option<&Store>| {
            let before = before.filter(|before| hands_on(before, field));
            self.given[field as usize].or(before.map_or(for_new_store, |before| field.get(before)))
        };
        known.iter().map(value).collect()
    }

    /// The mean of a cost or a lead time. Of the other fields it is what all present stores agree on, or the default.
    pub fn for_new_store(&self, field: StoreField) -> Option<f64> {
        use StoreField::{Count, Demand, HoldingCost, LeadTime, LostSaleCost, TransportCost};
        let default = field.get(&Store::default()).filter(|_| field.has_default());
        let common = common_value(&self.present, field);
        match field {
            Count | Demand => default,
            LeadTime | HoldingCost | LostSaleCost | TransportCost => {
                common.or_else(|| self.mean(field)).or(default)
            }
            _ => common.or(default),
        }
    }

    fn mean(&self, field: StoreField) -> Option<f64> {
        let count = |store: &Store| f64::from(store.count);
        let stores: f64 = self.present.iter().map(count).sum();
        let weighted = |store: &Store| count(store) * field.get(store).unwrap_or_default();
        let total: f64 = self.present.iter().map(weighted).sum();
        (stores > 0.0).then(|| round_to(total / stores, MEAN_DIGITS))
    }
}

/// A row without a name may stand for the whole chain, which is not the one store that takes its place.
fn hands_on(before: &Store, field: StoreField) -> bool {
    !matches!(field, StoreField::Count | StoreField::Demand) || !before.name.trim().is_empty()
}

/// The value on which all stores agree.
pub(crate) fn common_value(stores: &[Store], field: StoreField) -> Option<f64> {
    let first = field.get(stores.first()?);
    first.filter(|_| stores.iter().all(|store| field.get(store) == first))
}
