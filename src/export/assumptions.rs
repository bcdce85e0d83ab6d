//! The sheet of assumptions.

use serde::{Deserialize, Serialize};

use crate::{
    category::{Assumption, Category, DateRange},
    scenario::{AcceptancePoint, Field, Inputs, Store, StoreField, WarehouseField},
    sheets::write::{Sheet, Value},
    text::number::plain,
};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct AssumptionRow {
    name: String,
    value: String,
}

impl AssumptionRow {
    fn new(name: impl Into<String>, value: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            value: value.into(),
        }
    }

    fn of_acceptance(point: &AcceptancePoint) -> Self {
        let name = format!("acceptance at a discount of {}", plain(point.discount));
        Self::new(name, plain(point.share))
    }

    /// The value is a number only if that loses nothing of its text, as `007` would.
    fn cells(&self) -> Vec<Value<'_>> {
        let value = match self.value.parse::<f64>() {
            Ok(number) if number.is_finite() && plain(number) == self.value => {
                Value::Number(number)
            }
            _ => Value::Text(&self.value),
        };
        vec![Value::Text(&self.name), value]
    }
}

pub(super) fn sheet(rows: &[AssumptionRow], is_simulated: bool) -> Sheet<'_> {
    let method = is_simulated.then(|| vec![Value::Text("method"), Value::Text("simulation")]);
    Sheet {
        name: "Assumptions",
        header: vec!["assumption", "value"],
        rows: Box::new(rows.iter().map(AssumptionRow::cells).chain(method)),
    }
}

pub(super) fn of_scenario(inputs: &Inputs) -> Vec<AssumptionRow> {
    let mut rows = vec![
        AssumptionRow::new("period", inputs.period.name()),
        AssumptionRow::new("currency", &inputs.currency),
        AssumptionRow::new("note", &inputs.note),
    ];
    let fields = [Field::Price, Field::HomeDeliveryCost]
        .into_iter()
        .chain(WarehouseField::ALL.map(Field::Warehouse));
    for field in fields {
        let value = field.get(inputs).map(plain).unwrap_or_default();
        rows.push(AssumptionRow::new(field.path(), value));
    }
    rows.extend(inputs.acceptance.iter().map(AssumptionRow::of_acceptance));
    rows.extend(of_customers_and_supplier(inputs));
    for field in [StoreField::DeliveryInterval, StoreField::CasePack] {
        rows.extend(of_stores(inputs, field));
    }
    rows
}

fn of_customers_and_supplier(inputs: &Inputs) -> Vec<AssumptionRow> {
    let mut rows = Vec::new();
    for size in &inputs.units_per_customer {
        let name = format!("units_per_customer: share who buy {}", size.units);
        rows.push(AssumptionRow::new(name, plain(size.share)));
    }
    if inputs.sold_in_sets {
        rows.push(AssumptionRow::new("sold_in_sets", "true"));
    }
    for delay in &inputs.warehouse.supplier_delays {
        let name = format!("supplier_delays: share late by {}", plain(delay.periods));
        rows.push(AssumptionRow::new(name, plain(delay.share)));
    }
    rows
}

/// Nothing if every store has the default.
fn of_stores(inputs: &Inputs, field: StoreField) -> Option<AssumptionRow> {
    let first = field.get(inputs.stores.first()?);
    if inputs.stores.iter().any(|store| field.get(store) != first) {
        return Some(AssumptionRow::new(field.key(), "differs by store"));
    }
    let value = first.filter(|_| first != field.get(&Store::default()))?;
    Some(AssumptionRow::new(field.key(), plain(value)))
}

pub(super) fn of_category(category: &Category) -> Vec<AssumptionRow> {
    let assumptions = &category.assumptions;
    let DateRange { from, to } = &category.range;
    let number =
        |number: &Assumption| AssumptionRow::new(number.key, plain(number.get(assumptions)));
    let discounts = assumptions.shared_inputs().discounts_to_try();
    let discounts = Vec::from_iter(discounts.into_iter().map(plain));
    let mut rows = Vec::from_iter(Assumption::ALL.iter().map(number));
    rows.extend([
        AssumptionRow::new("currency", &assumptions.currency),
        AssumptionRow::new("stock_unsold", assumptions.stock_unsold.to_string()),
        AssumptionRow::new("discounts", discounts.join("; ")),
    ]);
    rows.extend(
        assumptions
            .acceptance
            .iter()
            .map(AssumptionRow::of_acceptance),
    );
    rows.push(AssumptionRow::new("sales from", from));
    rows.push(AssumptionRow::new("sales to", to));
    if let Some(forecast) = &category.forecast {
        rows.push(AssumptionRow::new("forecast", forecast.summary()));
    }
    if assumptions.is_simulated() {
        rows.extend(of_simulated_category(category));
    }
    rows
}

fn of_simulated_category(category: &Category) -> Vec<AssumptionRow> {
    let assumptions = &category.assumptions;
    let mut rows = of_customers_and_supplier(&assumptions.shared_inputs());
    let mut sold = category.entries.iter().flat_map(|entry| &entry.demand);
    let has_sizes = sold.any(|sold| !sold.units_per_customer.is_empty());
    if assumptions.units_per_customer.is_empty() && has_sizes {
        rows.push(AssumptionRow::new(
            "units_per_customer",
            "from each product's order lines",
        ));
    }
    if assumptions.delivery_interval > 0.0 {
        rows.push(AssumptionRow::new(
            "delivery_interval",
            plain(assumptions.delivery_interval),
        ));
    }
    if assumptions.case_pack > 1 {
        rows.push(AssumptionRow::new(
            "case_pack",
            assumptions.case_pack.to_string(),
        ));
    }
    rows
}
