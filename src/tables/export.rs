//! Plans as ERPs take them: a row for each product and location.

use serde::{Deserialize, Serialize};

use super::write::{Format, Sheet, Value, write};
use crate::category::{Assumption, Assumptions, Category, ONLY_PRODUCT, PlannedProduct, Product};
use crate::scenario::AcceptancePoint;
use crate::scenario::packed;
use crate::{
    error::Result,
    scenario::{Field, Inputs, Policy, WarehouseField},
    text::number::plain,
};

/// The plans of products that share their stores.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct PlanBook {
    /// Each store row's name and count.
    pub stores: Vec<(String, u32)>,
    pub products: Vec<ProductPlan>,
    /// Names and values.
    pub assumptions: Vec<(String, String)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct ProductPlan {
    pub code: String,
    pub name: String,
    pub order_quantity: u32,
    #[serde(with = "packed")]
    pub policy: Policy,
}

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
        let fields = [Field::Price, Field::HomeDeliveryCost]
            .into_iter()
            .chain(WarehouseField::ALL.map(Field::Warehouse));
        let numbers = fields.map(|field| {
            (
                field.path(),
                field.get(inputs).map(plain).unwrap_or_default(),
            )
        });
        let labels = [
            ("period", inputs.period.name()),
            ("currency", &inputs.currency),
            ("note", &inputs.note),
        ]
        .map(|(name, text)| (name.into(), text.into()));
        let name = if inputs.name.is_empty() {
            ONLY_PRODUCT.into()
        } else {
            inputs.name.clone()
        };
        Self {
            stores: inputs
                .stores
                .iter()
                .enumerate()
                .map(|(row, store)| (store.label(row), store.count))
                .collect(),
            products: vec![ProductPlan {
                code: name.clone(),
                name,
                order_quantity: inputs.warehouse.order_quantity,
                policy: policy.clone(),
            }],
            assumptions: labels
                .into_iter()
                .chain(numbers)
                .chain(curve_rows(&inputs.acceptance))
                .collect(),
        }
    }

    pub fn of_category(category: &Category, outcomes: &[Result<PlannedProduct>]) -> PlanBook {
        let product = |(entry, outcome): (usize, &PlannedProduct)| {
            let Product { code, name, .. } = category.entries[entry].product.clone();
            ProductPlan {
                code,
                name,
                order_quantity: outcome.order_quantity,
                policy: outcome.policy.clone(),
            }
        };
        let range = ["sales from", "sales to"]
            .map(String::from)
            .into_iter()
            .zip(category.range.clone());
        PlanBook {
            stores: category
                .stores
                .iter()
                .map(|name| (name.clone(), 1))
                .collect(),
            products: category.ranked(outcomes).into_iter().map(product).collect(),
            assumptions: assumption_rows(&category.assumptions)
                .into_iter()
                .chain(range)
                .collect(),
        }
    }

    /// The plan, the assumptions, and then `more` sheets.
    pub fn write<'a>(&'a self, format: Format, more: Option<Sheet<'a>>) -> Result<Vec<u8>> {
        let plan = Sheet {
            name: "Plan",
            header: HEADER.into(),
            rows: Box::new(self.products.iter().flat_map(|product| self.rows(product))),
        };
        let rows = self.assumptions.iter().map(|(name, text)| {
            let number = text
                .parse()
                .ok()
                .filter(|&number| plain(number) == *text && f64::is_finite(number));
            vec![
                Value::Text(name),
                number.map_or(Value::Text(text), Value::Number),
            ]
        });
        let assumptions = Sheet {
            name: "Assumptions",
            header: vec!["assumption", "value"],
            rows: Box::new(rows),
        };
        write(
            format,
            [plan, assumptions].into_iter().chain(more).collect(),
        )
    }

    fn rows<'a>(&'a self, product: &'a ProductPlan) -> impl Iterator<Item = Vec<Value<'a>>> {
        let (policy, quantity) = (&product.policy, f64::from(product.order_quantity));
        let row = move |location: &'a str,
                        kind,
                        count: u32,
                        point: f64,
                        quantity: f64,
                        critical_level: Value<'a>| {
            let is_stocked = kind == "warehouse" || point >= 0.0;
            let labels = [&product.code, &product.name, location, kind].map(Value::Text);
            let stocked = [
                Value::Number(count.into()),
                Value::Text(if is_stocked { "yes" } else { "no" }),
            ];
            let rule = [
                point,
                point + 1.0,
                point + quantity,
                if is_stocked { quantity } else { 0.0 },
            ]
            .map(Value::Number);
            [
                &labels[..],
                &stocked,
                &rule,
                &[critical_level, Value::Number(policy.discount)],
            ]
            .concat()
        };
        let stores = self
            .stores
            .iter()
            .zip(&policy.stores)
            .map(move |((name, count), levels)| {
                row(
                    name,
                    "store",
                    *count,
                    f64::from(levels.base_stock) - 1.0,
                    1.0,
                    Value::Number(levels.critical_level.into()),
                )
            });
        [row(
            "Warehouse",
            "warehouse",
            1,
            policy.reorder_point.into(),
            quantity,
            Value::Text(""),
        )]
        .into_iter()
        .chain(stores)
    }
}

/// Names and values for an exported workbook.
fn assumption_rows(assumptions: &Assumptions) -> Vec<(String, String)> {
    let numbers = Assumption::ALL
        .iter()
        .map(|number| (number.key.into(), plain(number.get(assumptions))));
    let discounts = Vec::from_iter(
        assumptions
            .shared_inputs()
            .discounts_to_try()
            .into_iter()
            .map(plain),
    )
    .join("; ");
    let others = [
        ("currency", assumptions.currency.clone()),
        ("stock_unsold", assumptions.stock_unsold.to_string()),
        ("discounts", discounts),
    ];
    numbers
        .chain(others.map(|(name, value)| (name.into(), value)))
        .chain(curve_rows(&assumptions.acceptance))
        .collect()
}

fn curve_rows(acceptance: &[AcceptancePoint]) -> impl Iterator<Item = (String, String)> {
    acceptance
        .iter()
        .map(|&AcceptancePoint { discount, share }| {
            (
                format!("acceptance at a discount of {}", plain(discount)),
                plain(share),
            )
        })
}
