//! The assumptions as a versioned JSON file, and their numbers by name.

use super::{Assumptions, Forecast, forecast::HORIZONS};
use crate::{
    error::Result,
    optimize::PlanningMethod,
    scenario::{
        Rule, StoreField,
        json::{self, Node},
    },
    text::decode_json,
};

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
        lost_sale_multiple: "Lost sale", "× margin",
            "Below 1 if customers buy something else; above 1 if they stay away.";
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
    pub(crate) fn from_file(bytes: &[u8]) -> Result<Self> {
        let document = json::parse(&decode_json(bytes)?)?;
        let root = Node::root(&document);
        let others = [
            "version",
            "currency",
            "acceptance",
            "discounts",
            "stock_unsold",
            "units_per_customer",
            "sold_in_sets",
            "supplier_delays",
            "delivery_interval",
            "case_pack",
            "method",
            "forecast",
            "horizon",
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
                read.state(number.key);
            }
        }
        if let Some(node) = root.field("acceptance").if_given() {
            read.acceptance = node.acceptance()?;
        }
        if let Some(node) = root.field("stock_unsold").if_given() {
            read.stock_unsold = node.flag()?;
        }
        read.read_operations(&root)?;
        read.method = root.field("method").if_given().map(method).transpose()?;
        read.forecast = root
            .field("forecast")
            .if_given()
            .map(forecast)
            .transpose()?;
        if let Some(node) = root.field("horizon").if_given() {
            read.horizon = Some(node.number(HORIZONS)? as u32);
        }
        read.check_as_file()?;
        Ok(read)
    }

    fn read_operations(&mut self, root: &Node) -> Result<()> {
        if let Some(node) = root.field("units_per_customer").if_given() {
            self.units_per_customer = node.order_sizes()?;
        }
        if let Some(node) = root.field("sold_in_sets").if_given() {
            self.sold_in_sets = node.flag()?;
        }
        if let Some(node) = root.field("supplier_delays").if_given() {
            self.supplier_delays = node.supplier_delays()?;
        }
        if let Some(node) = root.field("delivery_interval").if_given() {
            self.delivery_interval = node.number(StoreField::DeliveryInterval.rule())?;
        }
        if let Some(node) = root.field("case_pack").if_given() {
            self.case_pack = node.number(StoreField::CasePack.rule())? as u32;
        }
        Ok(())
    }

    pub(crate) fn to_json(&self) -> String {
        json::write_lines(self)
    }

    /// Without the amounts that nobody has stated, so that they still follow the prices when this is read.
    pub(crate) fn to_stated_json(&self) -> String {
        let mut fields: serde_json::Map<_, _> =
            serde_json::from_str(&self.to_json()).unwrap_or_default();
        for (key, _) in self.clone().unstated_amounts() {
            fields.remove(key);
        }
        serde_json::Value::Object(fields).to_string()
    }
}

fn forecast(node: Node) -> Result<Forecast> {
    match node.text().as_deref() {
        Ok("average") => Ok(Forecast::Average),
        Ok("auto") => Ok(Forecast::Auto),
        _ => Err(node.refuse("\"auto\" or \"average\"")),
    }
}

fn method(node: Node) -> Result<PlanningMethod> {
    match node.text().as_deref() {
        Ok("proven") => Ok(PlanningMethod::Proven),
        Ok("simulation") => Ok(PlanningMethod::Simulation),
        _ => Err(node.refuse("\"simulation\" or \"proven\"")),
    }
}
