//! The sheets that three ERP systems import.

use serde::{Deserialize, Serialize};
use strum::IntoStaticStr;

use crate::{
    export::plans::Reorder,
    sheets::write::Value::{self, Number, Text},
};

/// The warehouse's name, where nothing else gives one.
pub(crate) const DEFAULT_WAREHOUSE: &str = "Warehouse";

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub(crate) enum Erp {
    /// Odoo's reordering rules
    Odoo,
    /// ERPNext's Data Import on Item
    Erpnext,
    /// Business Central's stockkeeping units
    BusinessCentral,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct ErpChoices {
    pub erp: Erp,
    /// If it is empty, the name comes from today's rules, or else is [`DEFAULT_WAREHOUSE`].
    pub warehouse: String,
    /// Whether to leave out the rules that are the same as today's.
    pub only_changes: bool,
}

/// A product's rule in one location.
#[derive(Clone, Copy)]
pub(super) struct ErpRule<'a> {
    pub product: &'a str,
    pub location: &'a str,
    /// The warehouse that supplies a store. The warehouse itself buys.
    pub supplied_from: Option<&'a str>,
    /// None for a store that does not stock the product.
    pub reorder: Option<Reorder>,
}

impl Erp {
    pub fn name(self) -> &'static str {
        match self {
            Self::Odoo => "Odoo",
            Self::Erpnext => "ERPNext",
            Self::BusinessCentral => "Business Central",
        }
    }

    pub(super) fn sheet_name(self) -> &'static str {
        match self {
            Self::Odoo => "Reordering rules",
            Self::Erpnext => "Item",
            Self::BusinessCentral => "Stockkeeping Unit",
        }
    }

    pub(super) fn header(self) -> &'static [&'static str] {
        match self {
            Self::Odoo => &[
                "product_id",
                "location_id",
                "product_min_qty",
                "product_max_qty",
                "qty_multiple",
            ],
            Self::Erpnext => &[
                "ID",
                "reorder_levels.warehouse",
                "reorder_levels.warehouse_reorder_level",
                "reorder_levels.warehouse_reorder_qty",
                "reorder_levels.material_request_type",
            ],
            Self::BusinessCentral => &[
                "Location Code",
                "Item No.",
                "Replenishment System",
                "Transfer-from Code",
                "Reordering Policy",
                "Reorder Point",
                "Reorder Quantity",
                "Maximum Inventory",
                "Order Multiple",
            ],
        }
    }

    /// Why the system cannot follow a warehouse reorder point of −1, if it cannot.
    pub(super) fn why_not_below_zero(self) -> Option<&'static str> {
        match self {
            Self::Odoo => None,
            Self::Erpnext => Some("ERPNext would not reorder for stores that wait"),
            Self::BusinessCentral => Some("Business Central takes a negative reorder point as 0"),
        }
    }

    /// Whether an import replaces all of a product's rules, so that none of them can be left out.
    pub(super) fn replaces_whole_products(self) -> bool {
        self == Self::Erpnext
    }

    /// The rows for one product's rules, with cells in the order of [`Self::header`].
    pub(super) fn rows<'a>(self, rules: &[ErpRule<'a>]) -> Vec<Vec<Value<'a>>> {
        match self {
            Self::Odoo => rules.iter().map(odoo_row).collect(),
            Self::Erpnext => erpnext_rows(rules),
            Self::BusinessCentral => rules.iter().map(business_central_row).collect(),
        }
    }
}

/// Odoo orders below its minimum, so that is one above the reorder point.
fn odoo_row<'a>(rule: &ErpRule<'a>) -> Vec<Value<'a>> {
    let reorder = rule.reorder.unwrap_or(Reorder::ON_DEMAND);
    vec![
        Text(rule.product),
        Text(rule.location),
        Number(reorder.minimum()),
        Number(reorder.maximum()),
        Number(reorder.quantity.into()),
    ]
}

/// ERPNext refuses a level without a quantity, so a store that does not stock the item has no row.
fn erpnext_rows<'a>(rules: &[ErpRule<'a>]) -> Vec<Vec<Value<'a>>> {
    let mut rows = Vec::new();
    for rule in rules {
        let Some(reorder) = rule.reorder else {
            continue;
        };
        // A row with an ID would start another item.
        let id = if rows.is_empty() { rule.product } else { "" };
        rows.push(vec![
            Text(id),
            Text(rule.location),
            Number(reorder.point as f64),
            Number(reorder.quantity.into()),
            Text(replenishment(rule)),
        ]);
    }
    rows
}

/// The numbers that a policy does not use are 0, which clears those of an earlier policy.
fn business_central_row<'a>(rule: &ErpRule<'a>) -> Vec<Value<'a>> {
    let is_store = rule.supplied_from.is_some();
    let policy = match rule.reorder {
        None => "",
        Some(_) if is_store => "Maximum Qty.",
        Some(_) => "Fixed Reorder Qty.",
    };
    let in_store = rule.reorder.filter(|_| is_store);
    let in_warehouse = rule.reorder.filter(|_| !is_store);
    let quantity = |reorder: Reorder| f64::from(reorder.quantity);
    vec![
        Text(rule.location),
        Text(rule.product),
        Text(replenishment(rule)),
        Text(rule.supplied_from.unwrap_or_default()),
        Text(policy),
        Number(rule.reorder.map_or(0.0, |reorder| reorder.point as f64)),
        Number(in_warehouse.map_or(0.0, quantity)),
        Number(in_store.map_or(0.0, Reorder::maximum)),
        Number(rule.reorder.map_or(0.0, quantity)),
    ]
}

fn replenishment(rule: &ErpRule) -> &'static str {
    match rule.supplied_from {
        Some(_) => "Transfer",
        None => "Purchase",
    }
}
