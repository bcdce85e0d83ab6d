//! What is still assumed follows the price, the unit cost and the demand.

use super::{
    draft::Draft,
    origin::{column, is_same},
    rules_of_thumb::assumed_for,
};
use crate::{
    scenario::{Field, Inputs, StoreField, WarehouseField},
    text::number::DecimalMark,
};

const SINGLE_COSTS: [Field; 4] = [
    Field::HomeDeliveryCost,
    Field::Warehouse(WarehouseField::TransportCost),
    Field::Warehouse(WarehouseField::HoldingCost),
    Field::Warehouse(WarehouseField::BackorderCost),
];
const STORE_COSTS: [StoreField; 3] = [
    StoreField::HoldingCost,
    StoreField::LostSaleCost,
    StoreField::TransportCost,
];

impl Draft {
    pub(super) fn type_unit_cost(&self, text: String, mark: DecimalMark) -> Self {
        let mut origin = self.origin.clone();
        origin.type_unit_cost(text, mark);
        self.with_origin(origin)
    }

    /// Works out the assumed costs for a new price or unit cost.
    ///
    /// `before` is the form before this run of keystrokes. It tells which rows are assumed, so that a row of the
    /// user's own is not carried off by a value that passes it on the way.
    pub(super) fn with_assumed_costs(self, before: &Self) -> Self {
        let (Some(now), Some(then)) = (self.assumed(), before.assumed()) else {
            return self;
        };
        let is_marked = |field| self.origin.is_marked(field);
        self.edit(|inputs| {
            for field in SINGLE_COSTS.into_iter().filter(|&field| is_marked(field)) {
                field.set(inputs, field.get(&now));
            }
            for field in STORE_COSTS
                .into_iter()
                .filter(|&field| is_marked(column(field)))
            {
                for (store, old) in inputs.stores.iter_mut().zip(&before.inputs.stores) {
                    if is_same(field.get(old), field.get(&then.stores[0])) {
                        field.set(store, field.get(&now.stores[0]));
                    }
                }
            }
        })
    }

    /// Works out an assumed order quantity, and checks the form against its marks as they are now.
    pub(super) fn with_assumed_quantity(self) -> Self {
        let Some(assumed) = self.assumed() else {
            return self;
        };
        let quantity = Field::Warehouse(WarehouseField::OrderQuantity);
        self.edit(|inputs| {
            if self.origin.is_marked(quantity) {
                inputs.warehouse.order_quantity = assumed.warehouse.order_quantity;
            }
        })
    }

    fn assumed(&self) -> Option<Inputs> {
        Some(assumed_for(&self.inputs, self.origin.unit_cost()?.value))
    }
}
