//! What the page calls each field, with its unit, and help that says where its number comes from.

use super::{every_store::EVERY_STORE, share_list::ShareList};
use crate::scenario::{Field, Inputs, StoreField, WarehouseField};

pub(crate) struct FieldLabel {
    pub name: &'static str,
    /// `{money}` and `{period}` stand for the scenario's.
    unit: &'static str,
    pub help: &'static str,
}

impl FieldLabel {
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

pub(crate) fn label(field: Field) -> FieldLabel {
    match field {
        Field::Currency => FieldLabel {
            name: "Currency",
            unit: "",
            help: "A code such as USD or EUR. Changing it converts nothing.",
        },
        Field::Price => FieldLabel {
            name: "Price",
            unit: "{money}",
            help: "What one unit sells for, without VAT. Take the average after markdowns from your sales report.",
        },
        Field::HomeDeliveryCost => FieldLabel {
            name: "Home delivery cost",
            unit: "{money}",
            help: "Your carrier’s rate for a delivery to a home, less the transport to a store, \
                   which is charged as well.",
        },
        Field::AcceptanceDiscount(_) => in_list("Discount offered", "%"),
        Field::AcceptanceShare(_) => in_list("Customers who accept", "%"),
        Field::Discounts => FieldLabel {
            name: "Discounts to try",
            unit: "%",
            help: "Those that your pricing allows, such as 5; 10; 15. Empty tries each whole percent.",
        },
        Field::OrderUnits(_) => in_list("Units bought at once", "units"),
        Field::OrderShare(_) => in_list("Share of customers", "%"),
        Field::DelayPeriods(_) => in_list("Time late", "{period}s"),
        Field::DelayShare(_) => in_list("Share of deliveries", "%"),
        Field::Warehouse(field) => warehouse_label(field),
        Field::Store(_, field) => store_label(field),
        Field::PolicyDiscount => FieldLabel {
            name: "My discount",
            unit: "%",
            help: "Taken off the price for home delivery.",
        },
        Field::ReorderPoint => FieldLabel {
            name: "My reorder point",
            unit: "units",
            help: "Warehouse stock plus supply on its way, less orders waiting.",
        },
        Field::BaseStock(_) => FieldLabel {
            name: "Stock to keep",
            unit: "units",
            help: "On the shelf or on its way.",
        },
        Field::CriticalLevel(_) => FieldLabel {
            name: "Critical level",
            unit: "units",
            help: "Offer with this many or fewer left.",
        },
    }
}

/// A list has one line of help for all its fields.
fn in_list(name: &'static str, unit: &'static str) -> FieldLabel {
    FieldLabel {
        name,
        unit,
        help: "",
    }
}

fn warehouse_label(field: WarehouseField) -> FieldLabel {
    match field {
        WarehouseField::OnlineDemand => FieldLabel {
            name: "Online demand",
            unit: "per {period}",
            help: "Units that the web shop sells, from a year of its orders. \
                   Leave out store customers who took home delivery.",
        },
        WarehouseField::LeadTime => FieldLabel {
            name: "Supplier lead time",
            unit: "{period}s",
            help: "From order date to goods-in date, averaged over recent purchase orders. \
                   If you enter late deliveries under “How you operate”, give the promised time.",
        },
        WarehouseField::OrderQuantity => FieldLabel {
            name: "Order quantity",
            unit: "units",
            help: "What you usually order from the supplier at once. The buyer knows it, \
                   and it is on the last purchase orders.",
        },
        WarehouseField::HoldingCost => FieldLabel {
            name: "Warehouse holding cost",
            unit: "{money}/{period}",
            help: "Keeping one unit in the warehouse: capital, ageing, insurance and space. \
                   Finance has the rate. The rule of thumb is 20% of the unit cost a year.",
        },
        WarehouseField::BackorderCost => FieldLabel {
            name: "Backorder cost",
            unit: "{money}/{period}",
            help: "Keeping one order waiting: the share of waiting customers who cancel, times the margin. \
                   Customer service knows the share. The rule of thumb is 2% of the price a week.",
        },
        WarehouseField::TransportCost => FieldLabel {
            name: "Warehouse transport cost",
            unit: "{money}",
            help: "Moving one unit through the warehouse, from your logistics rates for goods-in and picking.",
        },
    }
}

fn store_label(field: StoreField) -> FieldLabel {
    match field {
        StoreField::Count => FieldLabel {
            name: "Count",
            unit: "stores",
            help: "How many equal stores share a row, from your list of the stores that sell the product.",
        },
        StoreField::Demand => FieldLabel {
            name: "Demand",
            unit: "per {period}",
            help: "Units that customers want in one store. Take a year of its sales, \
                   and divide by the share of days on which it had stock.",
        },
        StoreField::LeadTime => FieldLabel {
            name: "Lead time",
            unit: "{period}s",
            help: "From a store’s order to its shelf, by the transport schedule. \
                   Leave out any wait for warehouse stock, and a truck interval that you enter.",
        },
        StoreField::HoldingCost => FieldLabel {
            name: "Holding cost",
            unit: "{money}/{period}",
            help: "Keeping one unit in a store: capital, markdowns and what the floor space could earn. \
                   Finance has the rates. The rule of thumb is 50% of the unit cost a year.",
        },
        StoreField::LostSaleCost => FieldLabel {
            name: "Lost sale",
            unit: "{money}",
            help: "What a customer who leaves without it costs you. Start from the margin. Add accessories \
                   and goodwill, and take off the share who buy another model, which store staff know.",
        },
        StoreField::TransportCost => FieldLabel {
            name: "Transport",
            unit: "{money}",
            help: "Moving one unit to a store: the cost of a truck run, divided by the units on it.",
        },
        StoreField::MinStock => FieldLabel {
            name: "Display units",
            unit: "units",
            help: "The least stock to keep, such as the units that the shelf plan puts on show.",
        },
        StoreField::DeliveryInterval => FieldLabel {
            name: "Truck interval",
            unit: "{period}s",
            help: "The time between trucks to a store, from the transport schedule. 0 sends each order at once.",
        },
        StoreField::CasePack => FieldLabel {
            name: "Case pack",
            unit: "units",
            help: "The smallest pack that the warehouse sends to a store, from the item master.",
        },
        StoreField::MaxStock => FieldLabel {
            name: "Shelf limit",
            unit: "units",
            help: "The most that fits, by the shelf plan or the store manager. Empty is no limit.",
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
            format!("{name}, {}", ShareList::Delays.row_name(at, inputs))
        }
        Field::OrderUnits(at) | Field::OrderShare(at) => {
            format!("{name}, {}", ShareList::OrderSizes.row_name(at, inputs))
        }
        Field::Store(EVERY_STORE, StoreField::Count) if inputs.stores.len() == 1 => {
            "Number of stores".into()
        }
        Field::Store(EVERY_STORE, _) => format!("{name} of every store"),
        Field::Store(..) | Field::BaseStock(_) | Field::CriticalLevel(_) => {
            format!("{name} of {}", field.store_in(inputs).unwrap_or_default())
        }
        _ => name.into(),
    }
}
