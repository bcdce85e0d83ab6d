//! What the page calls each field, with its unit and a line of help.

use crate::{
    scenario::Problem,
    scenario::{Field, Inputs, StoreField, WarehouseField},
};

pub(crate) struct Label {
    pub name: &'static str,
    /// `{money}` and `{period}` stand for the scenario's.
    unit: &'static str,
    pub help: &'static str,
}

impl Label {
    pub fn unit(&self, inputs: &Inputs) -> String {
        let money = if inputs.currency.is_empty() {
            "money"
        } else {
            &inputs.currency
        };
        self.unit
            .replace("{money}", money)
            .replace("{period}", inputs.period.name())
    }
}

pub(crate) fn label(field: Field) -> Label {
    let (name, unit, help) = match field {
        Field::Currency => ("Currency", "", "A code such as USD or EUR."),
        Field::Price => ("Price", "{money}", "What one unit sells for."),
        Field::HomeDeliveryCost => (
            "Home delivery cost",
            "{money}",
            "Extra cost for each customer who switches.",
        ),
        Field::AcceptanceDiscount(_) => ("Discount offered", "%", ""),
        Field::AcceptanceShare(_) => ("Customers who accept", "%", ""),
        Field::Discounts => (
            "Discounts to try",
            "%",
            "Such as 5; 10; 15. Empty tries each whole percent.",
        ),
        Field::Warehouse(field) => match field {
            WarehouseField::OnlineDemand => (
                "Online demand",
                "per {period}",
                "Web-shop orders, without any who switch.",
            ),
            WarehouseField::LeadTime => (
                "Supplier lead time",
                "{period}s",
                "From placing an order to its arrival.",
            ),
            WarehouseField::OrderQuantity => (
                "Order quantity",
                "units",
                "How many the warehouse orders at once.",
            ),
            WarehouseField::HoldingCost => (
                "Warehouse holding cost",
                "{money}/{period}",
                "Keeping one unit in the warehouse.",
            ),
            WarehouseField::BackorderCost => (
                "Backorder cost",
                "{money}/{period}",
                "Keeping one order waiting.",
            ),
            WarehouseField::TransportCost => (
                "Warehouse transport cost",
                "{money}",
                "Moving one unit through the warehouse.",
            ),
        },
        Field::Store(_, field) => match field {
            StoreField::Count => ("Count", "stores", "Equal stores that share this row."),
            StoreField::Demand => (
                "Demand",
                "per {period}",
                "Customers who want it, in one store.",
            ),
            StoreField::LeadTime => ("Lead time", "{period}s", "From warehouse to shelf."),
            StoreField::HoldingCost => (
                "Holding cost",
                "{money}/{period}",
                "Keeping one unit in the store.",
            ),
            StoreField::LostSaleCost => (
                "Lost sale",
                "{money}",
                "Margin and goodwill of a customer who leaves.",
            ),
            StoreField::TransportCost => ("Transport", "{money}", "Moving one unit to the store."),
            StoreField::MinStock => ("Display units", "units", "The least stock to keep."),
            StoreField::MaxStock => (
                "Shelf limit",
                "units",
                "The most that fits. Empty is no limit.",
            ),
        },
        Field::PolicyDiscount => ("My discount", "%", "Taken off the price for home delivery."),
        Field::ReorderPoint => (
            "My reorder point",
            "units",
            "Warehouse stock plus supply on its way, less orders waiting.",
        ),
        Field::BaseStock(_) => ("Stock to keep", "units", "On the shelf or on its way."),
        Field::CriticalLevel(_) => (
            "Critical level",
            "units",
            "Offer with this many or fewer left.",
        ),
    };
    Label { name, unit, help }
}

/// A name that tells the field from every other on the page.
pub(crate) fn full_name(field: Field, inputs: &Inputs) -> String {
    let name = label(field).name;
    match field {
        Field::AcceptanceDiscount(point) | Field::AcceptanceShare(point) => {
            format!("{name}, point {}", point + 1)
        }
        Field::Store(row, _) | Field::BaseStock(row) | Field::CriticalLevel(row) => {
            format!(
                "{name} of {}",
                inputs
                    .stores
                    .get(row)
                    .map(|store| store.label(row))
                    .unwrap_or_default()
            )
        }
        _ => name.into(),
    }
}

/// A problem as a sentence in the page's words.
pub(crate) fn explain(problem: &Problem, inputs: &Inputs) -> String {
    problem.field.map_or_else(
        || problem.text.clone(),
        |field| format!("{} {}", full_name(field, inputs), problem.text),
    )
}
