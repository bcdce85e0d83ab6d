//! The sheet of reorder rules: a row for each product and location.

use std::iter::once;

use super::plans::{ExportedPlans, ExportedProduct, ExportedStore, Reorder};
use crate::{
    scenario::Levels,
    sheets::write::{Sheet, Value},
};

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

pub(super) fn sheet(plans: &ExportedPlans) -> Sheet<'_> {
    let rows = plans.products.iter().flat_map(|product| {
        let stores = plans.stores.iter().zip(&product.policy.stores);
        once(PlanRow::of_warehouse(product))
            .chain(stores.map(|(store, levels)| PlanRow::of_store(store, levels)))
            .map(|row| row.cells(product))
    });
    Sheet {
        name: "Plan",
        header: HEADER.into(),
        rows: Box::new(rows),
    }
}

struct PlanRow<'a> {
    location: &'a str,
    location_type: &'static str,
    count: u32,
    /// None for a store that does not stock the product.
    reorder: Option<Reorder>,
    critical_level: Option<f64>,
}

impl<'a> PlanRow<'a> {
    fn of_warehouse(product: &ExportedProduct) -> Self {
        Self {
            location: "Warehouse",
            location_type: "warehouse",
            count: 1,
            reorder: Some(Reorder {
                point: product.policy.reorder_point.into(),
                quantity: product.order_quantity,
            }),
            critical_level: None,
        }
    }

    fn of_store(store: &'a ExportedStore, levels: &Levels) -> Self {
        Self {
            location: &store.name,
            location_type: "store",
            count: store.count,
            reorder: Reorder::in_store(levels.base_stock, store.case_pack),
            critical_level: Some(levels.critical_level.into()),
        }
    }

    /// In the order of [`HEADER`].
    fn cells(&self, product: &'a ExportedProduct) -> Vec<Value<'a>> {
        let levels = self.reorder.unwrap_or(Reorder::ON_DEMAND);
        let ordered = self.reorder.map_or(0, |reorder| reorder.quantity);
        vec![
            Value::Text(&product.code),
            Value::Text(&product.name),
            Value::Text(self.location),
            Value::Text(self.location_type),
            Value::Number(self.count.into()),
            Value::Text(self.reorder.map_or("no", |_| "yes")),
            Value::Number(levels.point as f64),
            Value::Number(levels.minimum()),
            Value::Number(levels.maximum()),
            Value::Number(ordered.into()),
            self.critical_level.map_or(Value::Text(""), Value::Number),
            Value::Number(product.policy.discount),
        ]
    }
}
