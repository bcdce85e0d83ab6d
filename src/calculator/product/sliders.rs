//! What the holding-cost sliders read and set.

use super::every_store::EVERY_STORE;
use crate::{
    scenario::{Field, Inputs, StoreField, WarehouseField},
    text::number::round_to,
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Holding {
    /// The mean over all stores.
    Store,
    Warehouse,
}

impl Holding {
    pub const BOTH: [Self; 2] = [Self::Store, Self::Warehouse];

    pub(super) fn field(self) -> Field {
        match self {
            Self::Store => Field::Store(EVERY_STORE, StoreField::HoldingCost),
            Self::Warehouse => Field::Warehouse(WarehouseField::HoldingCost),
        }
    }

    pub fn get(self, inputs: &Inputs) -> f64 {
        match self {
            Self::Warehouse => inputs.warehouse.holding_cost,
            Self::Store => round_to(inputs.mean_over_stores(|store| store.holding_cost), 10),
        }
    }

    /// Stores keep the proportions that they have in `before`, so that passing through 0 loses nothing.
    pub fn set(self, inputs: &mut Inputs, before: &Inputs, value: f64) {
        let mean = self.get(before);
        match self {
            Self::Warehouse => inputs.warehouse.holding_cost = value,
            Self::Store => {
                for (store, old) in inputs.stores.iter_mut().zip(&before.stores) {
                    store.holding_cost = if mean > 0.0 {
                        round_to(old.holding_cost / mean * value, 10)
                    } else {
                        value
                    };
                }
            }
        }
    }

    /// A round upper end for the slider, which puts the present value in its lower half.
    pub fn range_for(self, inputs: &Inputs) -> f64 {
        let a_price_a_year = inputs.price / inputs.period.per_year();
        let wanted = [3.0 * self.get(inputs), a_price_a_year, 1.0]
            .into_iter()
            .find(|&end| end > 1e-9)
            .unwrap_or(1.0);
        round_to(wanted, 1).min(crate::scenario::limits::ANY_NUMBER)
    }
}
