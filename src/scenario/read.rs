//! From a parsed JSON document to inputs.

use serde_json::Value;

use super::{
    AcceptancePoint, Field, Inputs, Levels, OrderSize, Period, Policy, Rule, Store, StoreField,
    SupplierDelay, Warehouse, WarehouseField, check_row_count, json::Node, limits,
};
use crate::error::Result;

pub(super) fn inputs(document: &Value) -> Result<Inputs> {
    let root = Node::root(document);
    root.expect_fields(&[
        "version",
        "name",
        "note",
        "currency",
        "period",
        "price",
        "home_delivery_cost",
        "acceptance",
        "discounts",
        "units_per_customer",
        "sold_in_sets",
        "warehouse",
        "stores",
        "policy",
        super::settings::FIELD,
    ])?;
    let rows = root.field("stores");
    let rows = rows.items("a list of store rows, possibly empty");
    if let Ok(rows) = &rows {
        check_row_count(rows.len())?;
    }
    Ok(Inputs {
        name: root.field("name").text()?,
        note: root.field("note").text()?,
        currency: root.field("currency").text()?.to_ascii_uppercase(),
        period: root
            .field("period")
            .if_given()
            .map(period)
            .transpose()?
            .unwrap_or_default(),
        price: root.field("price").number(Rule::Amount)?,
        home_delivery_cost: number(root.field("home_delivery_cost"), Field::HomeDeliveryCost)?
            .unwrap_or_default(),
        acceptance: root.field("acceptance").acceptance()?,
        discounts: root.field("discounts").discounts()?,
        units_per_customer: root.field("units_per_customer").order_sizes()?,
        sold_in_sets: root
            .field("sold_in_sets")
            .if_given()
            .map_or(Ok(false), |node| node.flag())?,
        warehouse: warehouse(root.field("warehouse"))?,
        stores: rows?.map(store).collect::<Result<_>>()?,
        policy: root.field("policy").if_given().map(policy).transpose()?,
    })
}

impl Node<'_> {
    pub(crate) fn acceptance(&self) -> Result<Vec<AcceptancePoint>> {
        const POINT: &str = "a [discount, share] pair";
        let point = |node: Node| {
            let shares = node
                .items(POINT)?
                .map(|share| share.number(Rule::Share))
                .collect::<Result<Vec<_>>>()?;
            match shares[..] {
                [discount, share] => Ok(AcceptancePoint { discount, share }),
                _ => Err(node.refuse(POINT)),
            }
        };
        self.items("a list of [discount, share] points")?
            .map(point)
            .collect()
    }

    /// Empty if it is not given.
    pub(crate) fn order_sizes(self) -> Result<Vec<OrderSize>> {
        let size = |units: f64, share| OrderSize {
            units: units as u32,
            share,
        };
        self.shares_of("[units, share]", Field::OrderUnits(0).rule(), size)
    }

    /// Empty if it is not given.
    pub(crate) fn supplier_delays(self) -> Result<Vec<SupplierDelay>> {
        let delay = |periods, share| SupplierDelay { periods, share };
        self.shares_of("[periods late, share]", Rule::Amount, delay)
    }

    fn shares_of<T>(self, shape: &str, rule: Rule, make: fn(f64, f64) -> T) -> Result<Vec<T>> {
        let Some(list) = self.if_given() else {
            return Ok(Vec::new());
        };
        let allowed = format!("a list of 1 to {} {shape} pairs", limits::LIST_POINTS);
        let points = list.items(&allowed)?;
        if !(1..=limits::LIST_POINTS).contains(&points.len()) {
            return Err(list.refuse(&allowed));
        }
        let pair = format!("a {shape} pair");
        let point = |node: Node| match &Vec::from_iter(node.items(&pair)?)[..] {
            [value, share] => Ok(make(value.number(rule)?, share.number(Rule::Share)?)),
            _ => Err(node.refuse(&pair)),
        };
        points.map(point).collect()
    }

    pub(crate) fn discounts(self) -> Result<Option<Vec<f64>>> {
        let shares = |list: Node| {
            list.items("a list of shares from 0 to 1")?
                .map(|share| share.number(Rule::Share))
                .collect()
        };
        self.if_given().map(shares).transpose()
    }
}

/// `None` only for a field that has a default.
fn number(node: Node, field: Field) -> Result<Option<f64>> {
    let node = if field.has_default() {
        node.if_given()
    } else {
        Some(node)
    };
    node.map(|node| node.number(field.rule())).transpose()
}

fn period(node: Node) -> Result<Period> {
    let name = node.text().unwrap_or_default();
    Period::ALL
        .into_iter()
        .find(|period| period.name() == name)
        .ok_or_else(|| node.refuse("day, week, month or year"))
}

fn warehouse(node: Node) -> Result<Warehouse> {
    let numbers = WarehouseField::ALL.map(WarehouseField::key);
    node.expect_fields(&[&numbers[..], &["supplier_delays"]].concat())?;
    let mut house = Warehouse {
        supplier_delays: node.field("supplier_delays").supplier_delays()?,
        ..Warehouse::default()
    };
    for field in WarehouseField::ALL {
        let value = number(node.field(field.key()), Field::Warehouse(field))?;
        field.set(&mut house, value);
    }
    Ok(house)
}

fn store(node: Node) -> Result<Store> {
    node.expect_fields(&[&["name"][..], &StoreField::ALL.map(StoreField::key)].concat())?;
    let mut store = Store {
        name: node.field("name").text()?,
        ..Store::default()
    };
    for field in StoreField::ALL {
        let name = Some(store.name.clone()).filter(|name| !name.trim().is_empty());
        let value = number(node.field(field.key()), Field::Store(0, field))
            .map_err(|error| error.of_store(name))?;
        field.set(&mut store, value);
    }
    Ok(store)
}

fn policy(node: Node) -> Result<Policy> {
    node.expect_fields(&["discount", "reorder_point", "stores"])?;
    let levels = |node: Node| {
        node.expect_fields(&["base_stock", "critical_level"])?;
        let level = |key| {
            node.field(key)
                .number(Field::BaseStock(0).rule())
                .map(|level| level as u32)
        };
        Ok(Levels {
            base_stock: level("base_stock")?,
            critical_level: level("critical_level")?,
        })
    };
    Ok(Policy {
        discount: node.field("discount").number(Rule::Share)?,
        reorder_point: node
            .field("reorder_point")
            .number(Field::ReorderPoint.rule())? as i32,
        stores: node
            .field("stores")
            .items("a list with an entry for each store row")?
            .map(levels)
            .collect::<Result<_>>()?,
    })
}
