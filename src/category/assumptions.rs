//! What the sales and the product list do not say, as a versioned JSON file.

use serde::{Deserialize, Serialize};

use crate::scenario::AcceptancePoint;
use crate::scenario::Problem;
use crate::{
    error::Result,
    scenario::{
        Inputs, Rule, Scenario, Warehouse,
        json::{self, Node},
    },
    text::decode_json,
};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Assumptions {
    pub currency: String,
    pub store_holding_rate: f64,
    pub warehouse_holding_rate: f64,
    pub store_lead_time: f64,
    pub supplier_lead_time: f64,
    pub lost_sale_multiple: f64,
    pub backorder_rate: f64,
    pub home_delivery_cost: f64,
    pub store_transport_cost: f64,
    pub warehouse_transport_cost: f64,
    pub ordering_cost: f64,
    pub acceptance: Vec<AcceptancePoint>,
    pub discounts: Option<Vec<f64>>,
    /// Whether a store may stock a product that it has never sold.
    pub stock_unsold: bool,
}

impl Default for Assumptions {
    fn default() -> Self {
        Self {
            currency: String::new(),
            store_holding_rate: 0.5,
            warehouse_holding_rate: 0.2,
            store_lead_time: 1.0,
            supplier_lead_time: 4.0,
            lost_sale_multiple: 1.0,
            backorder_rate: 0.02,
            home_delivery_cost: 15.0,
            store_transport_cost: 2.0,
            warehouse_transport_cost: 1.0,
            ordering_cost: 50.0,
            acceptance: vec![
                AcceptancePoint {
                    discount: 0.0,
                    share: 0.1,
                },
                AcceptancePoint {
                    discount: 0.1,
                    share: 0.5,
                },
                AcceptancePoint {
                    discount: 0.25,
                    share: 0.8,
                },
            ],
            discounts: None,
            stock_unsold: true,
        }
    }
}

/// One of the plain numbers, for the file and for the page's form.
pub(crate) struct Assumption {
    pub key: &'static str,
    pub name: &'static str,
    /// A unit that starts with `%` is a share in the file.
    pub unit: &'static str,
    pub help: &'static str,
    pub place: fn(&mut Assumptions) -> &mut f64,
}

macro_rules! assumptions {
    ($($key:ident: $name:literal, $unit:literal, $help:literal;)*) => {
        &[$(Assumption { key: stringify!($key), name: $name, unit: $unit, help: $help, place: |all| &mut all.$key }),*]
    };
}

impl Assumption {
    pub const ALL: &[Self] = assumptions! {
        store_holding_rate: "Holding in a store", "% a year", "Of the unit cost: capital, floor space and ageing.";
        warehouse_holding_rate: "Holding in the warehouse", "% a year", "Of the unit cost.";
        store_lead_time: "Store lead time", "weeks", "From warehouse to shelf.";
        supplier_lead_time: "Supplier’s lead time", "weeks", "Where the product list gives none.";
        lost_sale_multiple: "Lost sale", "× margin", "Below 1 if customers buy something else; above 1 if they stay away.";
        backorder_rate: "Backorder", "% a week", "Of the price, for each order that waits.";
        home_delivery_cost: "Home delivery", "each", "Extra cost for a customer who switches.";
        store_transport_cost: "Transport to a store", "a unit", "From the warehouse.";
        warehouse_transport_cost: "Warehouse transport", "a unit", "Moving a unit through the warehouse.";
        ordering_cost: "Ordering cost", "an order", "Sets the order quantity, rounded to whole packs.";
    };

    pub fn get(&self, assumptions: &Assumptions) -> f64 {
        *(self.place)(&mut assumptions.clone())
    }
}

impl Assumptions {
    /// Every field but `version` may be left out.
    pub fn from_file(bytes: &[u8]) -> Result<Self> {
        let document = json::parse(&decode_json(bytes)?)?;
        let root = Node::root(&document);
        let others = [
            "version",
            "currency",
            "acceptance",
            "discounts",
            "stock_unsold",
        ];
        root.expect_fields(&Vec::from_iter(
            others
                .into_iter()
                .chain(Assumption::ALL.iter().map(|number| number.key)),
        ))?;
        let mut read = Self {
            currency: root.field("currency").text()?.to_ascii_uppercase(),
            discounts: root.field("discounts").discounts()?,
            ..Self::default()
        };
        for number in Assumption::ALL {
            if let Some(node) = root.field(number.key).if_given() {
                *(number.place)(&mut read) = node.number(Rule::Amount)?;
            }
        }
        if let Some(node) = root.field("acceptance").if_given() {
            read.acceptance = node.acceptance()?;
        }
        if let Some(node) = root.field("stock_unsold").if_given() {
            read.stock_unsold = node.flag()?;
        }
        read.check()?;
        Ok(read)
    }

    pub fn to_json(&self) -> String {
        json::write_lines(self)
    }

    /// The part of a scenario that is the same for every product.
    pub fn shared_inputs(&self) -> Inputs {
        Inputs {
            currency: self.currency.clone(),
            home_delivery_cost: self.home_delivery_cost,
            acceptance: self.acceptance.clone(),
            discounts: self.discounts.clone(),
            warehouse: Warehouse {
                order_quantity: 1,
                transport_cost: self.warehouse_transport_cost,
                ..Warehouse::default()
            },
            ..Inputs::default()
        }
    }

    pub fn check(&self) -> std::result::Result<(), Problem> {
        for (key, rate) in [
            ("store_holding_rate", self.store_holding_rate),
            ("warehouse_holding_rate", self.warehouse_holding_rate),
        ] {
            if rate == 0.0 {
                return Err(crate::Error::invalid(format!(
                    "{key} is 0, but must be above 0: if holding stock is free, no finite stock is best."
                ))
                .into());
            }
        }
        Scenario::check(self.shared_inputs().into()).map(drop)
    }
}
