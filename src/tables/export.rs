//! Plans as ERPs take them: a row for each product and location.

use std::iter::once;

use serde::{Deserialize, Serialize};

use super::write::{Format, Sheet, Value, write};
use crate::{
    category::{
        Assumption, Assumptions, Category, DateRange, ONLY_PRODUCT, PlannedProduct, Ranked,
    },
    error::{Error, Result},
    scenario::{AcceptancePoint, Field, Inputs, Levels, Policy, WarehouseField, packed},
    text::number::plain,
};

/// The plans of products that share their stores.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct PlanBook {
    stores: Vec<StoreRow>,
    products: Vec<ProductPlan>,
    assumptions: Vec<Setting>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct StoreRow {
    name: String,
    count: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct ProductPlan {
    code: String,
    name: String,
    order_quantity: u32,
    #[serde(with = "packed")]
    policy: Policy,
}

/// A row of the sheet of assumptions.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Setting {
    name: String,
    value: String,
}

/// Under the header.
const MOST_SHEET_ROWS: u64 = 1_048_575;

const HEADER: [&str; 12] = [
    "product",
    "product_name",
    "location",
    "location_type",
    "count",
    "stocked",
    "reorder_point",
    "min",
    "max",
    "order_quantity",
    "critical_level",
    "discount",
];

impl PlanBook {
    pub fn of_scenario(inputs: &Inputs, policy: &Policy) -> Self {
        let name = if inputs.name.is_empty() {
            ONLY_PRODUCT
        } else {
            &inputs.name
        };
        let stores = inputs
            .stores
            .iter()
            .enumerate()
            .map(|(row, store)| StoreRow {
                name: store.label(row),
                count: store.count,
            });
        let product = ProductPlan {
            code: name.into(),
            name: name.into(),
            order_quantity: inputs.warehouse.order_quantity,
            policy: policy.clone(),
        };
        Self {
            stores: stores.collect(),
            products: vec![product],
            assumptions: scenario_settings(inputs),
        }
    }

    pub fn of_category(category: &Category, outcomes: &[Result<PlannedProduct>]) -> Self {
        let stores = category.stores.iter().map(|name| StoreRow {
            name: name.clone(),
            count: 1,
        });
        let products = category
            .ranked(outcomes)
            .into_iter()
            .map(|Ranked { entry, plan }| {
                let product = &category.entries[entry].product;
                ProductPlan {
                    code: product.code.clone(),
                    name: product.name.clone(),
                    order_quantity: plan.order_quantity,
                    policy: plan.policy.clone(),
                }
            });
        let DateRange { from, to } = &category.range;
        let mut assumptions = category_settings(&category.assumptions);
        assumptions.push(Setting::new("sales from", from));
        assumptions.push(Setting::new("sales to", to));
        Self {
            stores: stores.collect(),
            products: products.collect(),
            assumptions,
        }
    }

    /// Refuses a plan with more rows than the format holds, which is known before any product is planned.
    pub fn check_size(format: Format, products: usize, stores: usize) -> Result<()> {
        // Each product has a row for the warehouse too.
        let rows = products as u64 * (stores as u64 + 1);
        if format == Format::Xlsx && rows > MOST_SHEET_ROWS {
            return Err(Error::past_limit(format!(
                "The plan of {products} products in {stores} stores has {rows} rows, \
                 and a worksheet holds {MOST_SHEET_ROWS}. Export it as CSV."
            )));
        }
        Ok(())
    }

    /// The plan, the assumptions, and then `more` sheets.
    pub fn write<'a>(&'a self, format: Format, more: Option<Sheet<'a>>) -> Result<Vec<u8>> {
        Self::check_size(format, self.products.len(), self.stores.len())?;
        let plan = Sheet {
            name: "Plan",
            header: HEADER.into(),
            rows: Box::new(self.products.iter().flat_map(|product| self.rows(product))),
        };
        let assumptions = Sheet {
            name: "Assumptions",
            header: vec!["assumption", "value"],
            rows: Box::new(self.assumptions.iter().map(Setting::cells)),
        };
        let sheets = [plan, assumptions].into_iter().chain(more);
        write(format, sheets.collect())
    }

    fn rows<'a>(&'a self, product: &'a ProductPlan) -> impl Iterator<Item = Vec<Value<'a>>> {
        let stores = self
            .stores
            .iter()
            .zip(&product.policy.stores)
            .map(|(store, levels)| ReorderRule::of_store(store, levels));
        once(ReorderRule::of_warehouse(product))
            .chain(stores)
            .map(|rule| rule.cells(product))
    }
}

/// When a location orders a product, and how much.
struct ReorderRule<'a> {
    location: &'a str,
    location_type: &'static str,
    count: u32,
    is_stocked: bool,
    reorder_point: f64,
    order_quantity: f64,
    critical_level: Option<f64>,
}

impl<'a> ReorderRule<'a> {
    fn of_warehouse(product: &ProductPlan) -> Self {
        Self {
            location: "Warehouse",
            location_type: "warehouse",
            count: 1,
            is_stocked: true,
            reorder_point: product.policy.reorder_point.into(),
            order_quantity: product.order_quantity.into(),
            critical_level: None,
        }
    }

    /// A store replaces each unit that it sells.
    fn of_store(store: &'a StoreRow, levels: &Levels) -> Self {
        Self {
            location: &store.name,
            location_type: "store",
            count: store.count,
            is_stocked: levels.base_stock > 0,
            reorder_point: f64::from(levels.base_stock) - 1.0,
            order_quantity: 1.0,
            critical_level: Some(levels.critical_level.into()),
        }
    }

    /// In the order of [`HEADER`].
    fn cells(&self, product: &'a ProductPlan) -> Vec<Value<'a>> {
        let min = self.reorder_point + 1.0;
        let max = self.reorder_point + self.order_quantity;
        let ordered = if self.is_stocked {
            self.order_quantity
        } else {
            0.0
        };
        vec![
            Value::Text(&product.code),
            Value::Text(&product.name),
            Value::Text(self.location),
            Value::Text(self.location_type),
            Value::Number(self.count.into()),
            Value::Text(if self.is_stocked { "yes" } else { "no" }),
            Value::Number(self.reorder_point),
            Value::Number(min),
            Value::Number(max),
            Value::Number(ordered),
            self.critical_level.map_or(Value::Text(""), Value::Number),
            Value::Number(product.policy.discount),
        ]
    }
}

impl Setting {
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

fn scenario_settings(inputs: &Inputs) -> Vec<Setting> {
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
    settings
}

fn category_settings(assumptions: &Assumptions) -> Vec<Setting> {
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
    settings
}
