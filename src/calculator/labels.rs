//! What the page calls each field, with its unit and a line of help.

use super::operations::{EVERY_STORE, List};
use crate::scenario::{Field, Inputs, Problem, StoreField, WarehouseField};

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
    match field {
        Field::Currency => Label {
            name: "Currency",
            unit: "",
            help: "A code such as USD or EUR.",
        },
        Field::Price => Label {
            name: "Price",
            unit: "{money}",
            help: "What one unit sells for.",
        },
        Field::HomeDeliveryCost => Label {
            name: "Home delivery cost",
            unit: "{money}",
            help: "Extra cost for each customer who switches.",
        },
        Field::AcceptanceDiscount(_) => in_list("Discount offered", "%"),
        Field::AcceptanceShare(_) => in_list("Customers who accept", "%"),
        Field::Discounts => Label {
            name: "Discounts to try",
            unit: "%",
            help: "Such as 5; 10; 15. Empty tries each whole percent.",
        },
        Field::OrderUnits(_) => in_list("Units bought at once", "units"),
        Field::OrderShare(_) => in_list("Share of customers", "%"),
        Field::DelayPeriods(_) => in_list("Time late", "{period}s"),
        Field::DelayShare(_) => in_list("Share of deliveries", "%"),
        Field::Warehouse(field) => warehouse_label(field),
        Field::Store(_, field) => store_label(field),
        Field::PolicyDiscount => Label {
            name: "My discount",
            unit: "%",
            help: "Taken off the price for home delivery.",
        },
        Field::ReorderPoint => Label {
            name: "My reorder point",
            unit: "units",
            help: "Warehouse stock plus supply on its way, less orders waiting.",
        },
        Field::BaseStock(_) => Label {
            name: "Stock to keep",
            unit: "units",
            help: "On the shelf or on its way.",
        },
        Field::CriticalLevel(_) => Label {
            name: "Critical level",
            unit: "units",
            help: "Offer with this many or fewer left.",
        },
    }
}

/// A list has one line of help for all its fields.
fn in_list(name: &'static str, unit: &'static str) -> Label {
    Label {
        name,
        unit,
        help: "",
    }
}

fn warehouse_label(field: WarehouseField) -> Label {
    match field {
        WarehouseField::OnlineDemand => Label {
            name: "Online demand",
            unit: "per {period}",
            help: "Web-shop units, without any who switch.",
        },
        WarehouseField::LeadTime => Label {
            name: "Supplier lead time",
            unit: "{period}s",
            help: "From placing an order to its arrival.",
        },
        WarehouseField::OrderQuantity => Label {
            name: "Order quantity",
            unit: "units",
            help: "How many the warehouse orders at once.",
        },
        WarehouseField::HoldingCost => Label {
            name: "Warehouse holding cost",
            unit: "{money}/{period}",
            help: "Keeping one unit in the warehouse.",
        },
        WarehouseField::BackorderCost => Label {
            name: "Backorder cost",
            unit: "{money}/{period}",
            help: "Keeping one order waiting.",
        },
        WarehouseField::TransportCost => Label {
            name: "Warehouse transport cost",
            unit: "{money}",
            help: "Moving one unit through the warehouse.",
        },
    }
}

fn store_label(field: StoreField) -> Label {
    match field {
        StoreField::Count => Label {
            name: "Count",
            unit: "stores",
            help: "Equal stores that share this row.",
        },
        StoreField::Demand => Label {
            name: "Demand",
            unit: "per {period}",
            help: "Units that customers want, in one store.",
        },
        StoreField::LeadTime => Label {
            name: "Lead time",
            unit: "{period}s",
            help: "From warehouse to shelf.",
        },
        StoreField::HoldingCost => Label {
            name: "Holding cost",
            unit: "{money}/{period}",
            help: "Keeping one unit in the store.",
        },
        StoreField::LostSaleCost => Label {
            name: "Lost sale",
            unit: "{money}",
            help: "Margin and goodwill lost with each unit.",
        },
        StoreField::TransportCost => Label {
            name: "Transport",
            unit: "{money}",
            help: "Moving one unit to the store.",
        },
        StoreField::MinStock => Label {
            name: "Display units",
            unit: "units",
            help: "The least stock to keep.",
        },
        StoreField::DeliveryInterval => Label {
            name: "Truck interval",
            unit: "{period}s",
            help: "A truck every so often. 0 is at once.",
        },
        StoreField::CasePack => Label {
            name: "Case pack",
            unit: "units",
            help: "Sent to a store in packs of this many.",
        },
        StoreField::MaxStock => Label {
            name: "Shelf limit",
            unit: "units",
            help: "The most that fits. Empty is no limit.",
        },
    }
}

/// A name that tells the field from every other on the page.
pub(crate) fn full_name(field: Field, inputs: &Inputs) -> String {
    let name = label(field).name;
    match field {
        Field::AcceptanceDiscount(point) | Field::AcceptanceShare(point) => {
            format!("{name}, point {}", point + 1)
        }
        Field::DelayPeriods(at) | Field::DelayShare(at) => {
            format!("{name}, {}", List::Delays.row_name(at, inputs))
        }
        Field::OrderUnits(at) | Field::OrderShare(at) => {
            format!("{name}, {}", List::OrderSizes.row_name(at, inputs))
        }
        Field::Store(EVERY_STORE, _) => format!("{name} of every store"),
        Field::Store(row, _) | Field::BaseStock(row) | Field::CriticalLevel(row) => {
            let store = inputs.stores.get(row).map(|store| store.label(row));
            format!("{name} of {}", store.unwrap_or_default())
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
