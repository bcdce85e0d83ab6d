//! The sheet of assumptions.

use serde::{Deserialize, Serialize};

use crate::{
    category::{Assumption, Category, DateRange},
    scenario::{AcceptancePoint, Field, Inputs, Store, StoreField, WarehouseField},
    sheets::write::Value,
    text::number::plain,
};

/// A row of the sheet.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Setting {
    name: String,
    value: String,
}

impl Setting {
    fn new(name: impl Into<String>, value: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            value: value.into(),
        }
    }

    pub fn simulation() -> Self {
        Self::new("method", "simulation")
    }

    fn of_acceptance(point: &AcceptancePoint) -> Self {
        let name = format!("acceptance at a discount of {}", plain(point.discount));
        Self::new(name, plain(point.share))
    }

    /// The value is a number only if that loses nothing of its text, as `007` would.
    pub fn cells(&self) -> Vec<Value<'_>> {
        let value = match self.value.parse::<f64>() {
            Ok(number) if number.is_finite() && plain(number) == self.value => {
                Value::Number(number)
            }
            _ => Value::Text(&self.value),
        };
        vec![Value::Text(&self.name), value]
    }
}

pub(super) fn of_scenario(inputs: &Inputs) -> Vec<Setting> {
    let mut settings = vec![
        Setting::new("period", inputs.period.name()),
        Setting::new("currency", &inputs.currency),
        Setting::new("note", &inputs.note),
    ];
    let fields = [Field::Price, Field::HomeDeliveryCost]
        .into_iter()
        .chain(WarehouseField::ALL.map(Field::Warehouse));
    for field in fields {
        let value = field.get(inputs).map(plain).unwrap_or_default();
        settings.push(Setting::new(field.path(), value));
    }
    settings.extend(inputs.acceptance.iter().map(Setting::of_acceptance));
    settings.extend(of_customers_and_supplier(inputs));
    for field in [StoreField::DeliveryInterval, StoreField::CasePack] {
        settings.extend(of_stores(inputs, field));
    }
    settings
}

fn of_customers_and_supplier(inputs: &Inputs) -> Vec<Setting> {
    let mut settings = Vec::new();
    for size in &inputs.units_per_customer {
        let name = format!("units_per_customer: share who buy {}", size.units);
        settings.push(Setting::new(name, plain(size.share)));
    }
    if inputs.sold_in_sets {
        settings.push(Setting::new("sold_in_sets", "true"));
    }
    for delay in &inputs.warehouse.supplier_delays {
        let name = format!("supplier_delays: share late by {}", plain(delay.periods));
        settings.push(Setting::new(name, plain(delay.share)));
    }
    settings
}

/// Nothing if every store has the default.
fn of_stores(inputs: &Inputs, field: StoreField) -> Option<Setting> {
    let first = field.get(inputs.stores.first()?);
    if inputs.stores.iter().any(|store| field.get(store) != first) {
        return Some(Setting::new(field.key(), "differs by store"));
    }
    let value = first.filter(|_| first != field.get(&Store::default()))?;
    Some(Setting::new(field.key(), plain(value)))
}

pub(super) fn of_category(category: &Category) -> Vec<Setting> {
    let assumptions = &category.assumptions;
    let DateRange { from, to } = &category.range;
    let number = |number: &Assumption| Setting::new(number.key, plain(number.get(assumptions)));
    let discounts = assumptions.shared_inputs().discounts_to_try();
    let discounts = Vec::from_iter(discounts.into_iter().map(plain));
    let mut settings = Vec::from_iter(Assumption::ALL.iter().map(number));
    settings.extend([
        Setting::new("currency", &assumptions.currency),
        Setting::new("stock_unsold", assumptions.stock_unsold.to_string()),
        Setting::new("discounts", discounts.join("; ")),
    ]);
    settings.extend(assumptions.acceptance.iter().map(Setting::of_acceptance));
    settings.push(Setting::new("sales from", from));
    settings.push(Setting::new("sales to", to));
    if let Some(forecast) = &category.forecast {
        settings.push(Setting::new("forecast", &forecast.summary));
    }
    if assumptions.is_simulated() {
        settings.extend(of_simulated_category(category));
    }
    settings
}

fn of_simulated_category(category: &Category) -> Vec<Setting> {
    let assumptions = &category.assumptions;
    let mut settings = of_customers_and_supplier(&assumptions.shared_inputs());
    let mut sold = category.entries.iter().flat_map(|entry| &entry.demand);
    let has_sizes = sold.any(|sold| !sold.units_per_customer.is_empty());
    if assumptions.units_per_customer.is_empty() && has_sizes {
        settings.push(Setting::new(
            "units_per_customer",
            "from each product's order lines",
        ));
    }
    if assumptions.delivery_interval > 0.0 {
        settings.push(Setting::new(
            "delivery_interval",
            plain(assumptions.delivery_interval),
        ));
    }
    if assumptions.case_pack > 1 {
        settings.push(Setting::new("case_pack", assumptions.case_pack.to_string()));
    }
    settings.push(Setting::simulation());
    settings
}
