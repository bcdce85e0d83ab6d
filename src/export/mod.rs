//! Plans as reorder rules: a row for each product and location.

pub(crate) mod erp;
mod erp_notes;
mod for_erp;
mod ranking;
mod settings;

use std::iter::once;

use serde::{Deserialize, Serialize};

use self::{
    for_erp::{Destination, ErpFile},
    ranking::Standing,
    settings::Setting,
};
use crate::{
    category::{Category, ONLY_PRODUCT, PlannedProduct, Product, Ranked},
    error::{Error, Result},
    scenario::{Inputs, Levels, Policy, packed},
    sheets::write::{Format, Sheet, Value, write},
};

/// The plans of products that share their stores.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct PlanBook {
    stores: Vec<StoreRow>,
    products: Vec<ProductPlan>,
    /// A category's whole list, by which today's rules are told apart.
    listed: Vec<Product>,
    assumptions: Vec<Setting>,
    /// Only a category has one.
    ranking: Option<Vec<Standing>>,
    /// None for the plain export.
    destination: Option<Destination>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct StoreRow {
    name: String,
    count: u32,
    case_pack: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct ProductPlan {
    code: String,
    name: String,
    order_quantity: u32,
    /// Of a unit in the warehouse.
    yearly_holding_cost: f64,
    #[serde(with = "packed")]
    policy: Policy,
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
                case_pack: store.case_pack,
            });
        let product = ProductPlan {
            code: name.into(),
            name: name.into(),
            order_quantity: inputs.warehouse.order_quantity,
            yearly_holding_cost: inputs.warehouse.holding_cost * inputs.period.per_year(),
            policy: policy.clone(),
        };
        let book = Self {
            stores: stores.collect(),
            products: vec![product],
            listed: Vec::new(),
            assumptions: settings::of_scenario(inputs),
            ranking: None,
            destination: None,
        };
        book.simulated_if(inputs.needs_simulation())
    }

    /// Says among the assumptions that the plan stands on simulation.
    pub fn simulated_if(mut self, is_simulated: bool) -> Self {
        let method = Setting::simulation();
        if is_simulated && !self.assumptions.contains(&method) {
            self.assumptions.push(method);
        }
        self
    }

    pub fn of_category(category: &Category, outcomes: &[Result<PlannedProduct>]) -> Self {
        let stores = category.stores.iter().map(|name| StoreRow {
            name: name.clone(),
            count: 1,
            case_pack: category.assumptions.case_pack,
        });
        let ranked = category.ranked(outcomes);
        let product_plan = |&Ranked { entry, plan }: &Ranked| {
            let product = &category.entries[entry].product;
            let unit_cost = product.terms.as_ref().map_or(0.0, |terms| terms.unit_cost);
            ProductPlan {
                code: product.code.clone(),
                name: product.name.clone(),
                order_quantity: plan.order_quantity,
                yearly_holding_cost: category.assumptions.warehouse_holding_rate * unit_cost,
                policy: plan.policy.clone(),
            }
        };
        let ranking = ranked.iter().map(|&one| Standing::of(category, one));
        Self {
            stores: stores.collect(),
            products: ranked.iter().map(product_plan).collect(),
            listed: category.listed_products().cloned().collect(),
            assumptions: settings::of_category(category),
            ranking: Some(ranking.collect()),
            destination: None,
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

    /// The plan, the assumptions, a category's ranking, and then `more` sheets; or else a system's one sheet.
    pub fn write<'a>(&'a self, format: Format, more: Option<Sheet<'a>>) -> Result<Vec<u8>> {
        if let Some(destination) = &self.destination {
            return ErpFile::new(self, destination)?.write(format);
        }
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
        let ranking = self.ranking.as_deref().map(ranking::sheet);
        let sheets = [plan, assumptions].into_iter().chain(ranking).chain(more);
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

    /// A store orders a pack whenever a whole one fits under its base stock.
    fn of_store(store: &'a StoreRow, levels: &Levels) -> Self {
        let is_stocked = levels.base_stock > 0;
        // Without stock there are no packs, and so `min` is never negative.
        let pack = f64::from(if is_stocked { store.case_pack } else { 1 });
        Self {
            location: &store.name,
            location_type: "store",
            count: store.count,
            is_stocked,
            reorder_point: f64::from(levels.base_stock) - pack,
            order_quantity: pack,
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::ErrorKind;

    #[test]
    fn a_plan_must_fit_its_sheet() {
        let check = PlanBook::check_size;
        assert!(check(Format::Xlsx, 1_023, 1_024).is_ok());
        assert_eq!(
            check(Format::Xlsx, 1_024, 1_023).unwrap_err().kind(),
            ErrorKind::PastLimit
        );
        assert!(check(Format::Csv, 1_024, 1_023).is_ok());
    }
}
