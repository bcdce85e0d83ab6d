//! What is still assumed follows the price, the unit cost and the demand.

use super::{Origin, Source, UnitCost, column, is_same};
use crate::{
    calculator::{
        product::{
            draft::{Draft, Typed},
            new_product::{Basics, read_above_zero},
        },
        typing,
    },
    error::Error,
    scenario::{Field, Inputs, Period, Problem, Rule, StoreField, WarehouseField},
    text::number::{DecimalMark, readable},
};

const WAREHOUSE_COSTS: [Field; 2] = [
    Field::Warehouse(WarehouseField::HoldingCost),
    Field::Warehouse(WarehouseField::BackorderCost),
];
const STORE_COSTS: [StoreField; 2] = [StoreField::HoldingCost, StoreField::LostSaleCost];

/// What "New product" would assume for the price and demand of these inputs, in their period. It has one store.
pub(super) fn assumed_for(inputs: &Inputs, unit_cost: f64) -> Inputs {
    let to_weekly = inputs.period.per_year() / Period::Week.per_year();
    let basics = Basics {
        price: inputs.price,
        unit_cost,
        stores: 1,
        store_sales: inputs.store_demand() * to_weekly,
        web_sales: inputs.warehouse.online_demand * to_weekly,
        ..Basics::default()
    };
    let mut assumed = basics.inputs();
    // A price that leaves no margin is reported as such, and not as a cost below 0 in every store.
    assumed.stores[0].lost_sale_cost = assumed.stores[0].lost_sale_cost.max(0.0);
    assumed.convert_to(inputs.period);
    assumed
}

impl UnitCost {
    pub fn text(&self, mark: DecimalMark) -> String {
        match &self.typed {
            Some(typed) => typed.text.clone(),
            None => typing::show(self.value, Rule::Amount, mark),
        }
    }

    /// What is wrong with the typed text, as a sentence.
    pub fn mistake(&self) -> Option<String> {
        let refusal = self.typed.as_ref()?.refusal.as_ref()?;
        Some(format!("Unit cost {refusal}"))
    }
}

impl Origin {
    /// What keeps the assumed costs from being worked out.
    pub(in crate::calculator::product) fn problem(&self, inputs: &Inputs) -> Option<Problem> {
        let unit_cost = self.unit_cost()?;
        if let Some(mistake) = unit_cost.mistake() {
            return Some(Error::invalid(mistake).into());
        }
        let needs_margin = self.is_marked(column(StoreField::LostSaleCost));
        (needs_margin && inputs.price <= unit_cost.value).then(|| {
            let text = format!(
                "is {}, but must be above the unit cost of {}: a lost sale is assumed to cost the margin.",
                readable(inputs.price),
                readable(unit_cost.value),
            );
            Problem::invalid(Field::Price, text)
        })
    }
}

impl Draft {
    pub(in crate::calculator::product) fn type_unit_cost(
        &self,
        text: String,
        mark: DecimalMark,
    ) -> Self {
        let mut origin = self.origin.clone();
        if let Source::NewProduct(unit_cost) = &mut origin.source {
            let read = read_above_zero(&text, mark);
            unit_cost.value = *read.as_ref().unwrap_or(&unit_cost.value);
            let refusal = read.err();
            unit_cost.typed = Some(Typed { text, refusal });
        }
        self.with_origin(origin)
    }

    /// Works out the assumed costs for a new price or unit cost.
    ///
    /// `before` is the form before this run of keystrokes. It tells which rows are assumed, so that a row of the
    /// user's own is not carried off by a value that passes it on the way.
    pub(in crate::calculator::product) fn with_assumed_costs(self, before: &Self) -> Self {
        let (Some(now), Some(then)) = (self.assumed(), before.assumed()) else {
            return self;
        };
        let is_marked = |field| self.origin.is_marked(field);
        self.edit(|inputs| {
            for field in WAREHOUSE_COSTS
                .into_iter()
                .filter(|&field| is_marked(field))
            {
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
    pub(in crate::calculator::product) fn with_assumed_quantity(self) -> Self {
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
