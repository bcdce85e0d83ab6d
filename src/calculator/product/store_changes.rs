//! How a plan's stock differs from that of the rules that it replaces.

use crate::scenario::{Inputs, Policy};

#[derive(Debug, Default, PartialEq)]
pub(crate) struct StoreChanges {
    /// Stores, not rows, that keep fewer units than before.
    pub lowered: usize,
    pub raised: usize,
    /// The stock to keep, over all stores.
    pub units_before: f64,
    pub units_after: f64,
    /// The rows that change, in the order of the store table.
    pub rows: Vec<usize>,
}

impl StoreChanges {
    /// Both policies have a row for each of `inputs`.
    pub fn between(inputs: &Inputs, before: &Policy, after: &Policy) -> Self {
        let mut changes = Self::default();
        let pairs = before.stores.iter().zip(&after.stores);
        for (row, (store, (before, after))) in inputs.stores.iter().zip(pairs).enumerate() {
            let count = store.count as usize;
            changes.units_before += f64::from(store.count) * f64::from(before.base_stock);
            changes.units_after += f64::from(store.count) * f64::from(after.base_stock);
            changes.lowered += count * usize::from(after.base_stock < before.base_stock);
            changes.raised += count * usize::from(after.base_stock > before.base_stock);
            if after.base_stock != before.base_stock {
                changes.rows.push(row);
            }
        }
        changes
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{calculator::product::examples::example, scenario::Levels};

    #[test]
    fn a_row_counts_for_each_of_its_stores() {
        let mut inputs = example(0).to_inputs();
        inputs.stores.truncate(3);
        inputs.stores[0].count = 5;
        let keeping =
            |stock: [u32; 3]| Policy::new(0.0, 0, stock.map(|units| Levels::new(units, 0)).into());
        let changes = StoreChanges::between(&inputs, &keeping([3, 2, 1]), &keeping([1, 2, 4]));
        let expected = StoreChanges {
            lowered: 5,
            raised: 1,
            units_before: 18.0,
            units_after: 11.0,
            rows: vec![0, 2],
        };
        assert_eq!(changes, expected);
    }
}
