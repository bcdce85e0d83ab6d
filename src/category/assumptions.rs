//! What the sales and the product list do not say.

use serde::{Deserialize, Serialize};

use super::{Forecast, forecast::HORIZONS};
use crate::{
    error::{Error, ErrorKind},
    optimize::PlanningMethod,
    scenario::{
        AcceptancePoint, Field, Inputs, OrderSize, Problem, Rule, Scenario, Store, StoreField,
        SupplierDelay, Warehouse,
    },
    text::number::readable,
};

/// What holds for every product of a category. `docs/category.md` explains the defaults.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Assumptions {
    /// A code such as `EUR`, or nothing.
    pub currency: String,
    /// The yearly cost of keeping a unit in a store, as a share of its unit cost.
    pub store_holding_rate: f64,
    /// The same for the warehouse.
    pub warehouse_holding_rate: f64,
    /// Weeks from the warehouse to the shelf.
    pub store_lead_time: f64,
    /// Weeks from the supplier, for products that have no lead time of their own.
    pub supplier_lead_time: f64,
    /// The cost of a lost sale, as a multiple of the margin.
    pub lost_sale_multiple: f64,
    /// The weekly cost of a unit that waits at the warehouse, as a share of its price.
    pub backorder_rate: f64,
    /// The extra cost of delivering to a store customer who takes the offer.
    pub home_delivery_cost: f64,
    /// The cost of moving a unit to a store.
    pub store_transport_cost: f64,
    /// The cost of moving a unit through the warehouse.
    pub warehouse_transport_cost: f64,
    /// The cost of an order to the supplier, which sets the order quantity.
    pub ordering_cost: f64,
    /// How many accept at each discount, by rising discount.
    pub acceptance: Vec<AcceptancePoint>,
    /// The discounts to try. Without them, every whole percent along the acceptance curve is tried.
    pub discounts: Option<Vec<f64>>,
    /// Whether a store may stock a product that it has never sold.
    pub stock_unsold: bool,
    /// How many units customers buy. If empty, a simulation takes them from each product's order lines.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub units_per_customer: Vec<OrderSize>,
    /// Whether a store customer who cannot have all of their units takes none.
    #[serde(default, skip_serializing_if = "is_default")]
    pub sold_in_sets: bool,
    /// How many weeks late the supplier's deliveries are. If empty, all are on time.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub supplier_delays: Vec<SupplierDelay>,
    /// Weeks between the trucks to a store, or 0 if goods leave at once.
    #[serde(default, skip_serializing_if = "is_default")]
    pub delivery_interval: f64,
    /// Stores are supplied in packs of this many units.
    #[serde(default = "single_unit", skip_serializing_if = "is_single_unit")]
    pub case_pack: u32,
    /// Without one, the formulas plan. They cannot follow the five fields above, so any of those brings simulation.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub method: Option<PlanningMethod>,
    /// Without one, [`plan_category`](crate::plan_category) plans for the history's average.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub forecast: Option<Forecast>,
    /// The weeks after the last sale that a forecast is for: from 1 to 52, and 13 if none is given.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub horizon: Option<u32>,
    /// The keys of the amounts that a user has set to their very default, which then follows no price.
    #[serde(skip)]
    pub(crate) stated: Vec<&'static str>,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

fn single_unit() -> u32 {
    1
}

fn is_single_unit(pack: &u32) -> bool {
    *pack == 1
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
            units_per_customer: Vec::new(),
            sold_in_sets: false,
            supplier_delays: Vec::new(),
            delivery_interval: 0.0,
            case_pack: 1,
            method: None,
            forecast: None,
            horizon: None,
            stated: Vec::new(),
        }
    }
}

impl Assumptions {
    /// The part of a scenario that is the same for every product.
    pub(crate) fn shared_inputs(&self) -> Inputs {
        Inputs {
            currency: self.currency.clone(),
            home_delivery_cost: self.home_delivery_cost,
            acceptance: self.acceptance.clone(),
            discounts: self.discounts.clone(),
            units_per_customer: self.units_per_customer.clone(),
            sold_in_sets: self.sold_in_sets,
            warehouse: Warehouse {
                order_quantity: 1,
                supplier_delays: self.supplier_delays.clone(),
                transport_cost: self.warehouse_transport_cost,
                ..Warehouse::default()
            },
            ..Inputs::default()
        }
    }

    /// Whether they hold anything that the formulas cannot follow.
    pub(crate) fn needs_simulation(&self) -> bool {
        self.has_trucks_or_packs() || self.shared_inputs().needs_simulation()
    }

    pub(crate) fn has_trucks_or_packs(&self) -> bool {
        self.delivery_interval > 0.0 || self.case_pack > 1
    }

    pub(crate) fn is_simulated(&self) -> bool {
        self.method == Some(PlanningMethod::Simulation) || self.needs_simulation()
    }

    /// What is the same for every product in every store.
    pub(super) fn shared_store(&self) -> Store {
        Store {
            lead_time: self.store_lead_time,
            transport_cost: self.store_transport_cost,
            delivery_interval: self.delivery_interval,
            case_pack: self.case_pack,
            ..Store::default()
        }
    }

    /// As [`Self::check`], with each field under its name in the file.
    pub(crate) fn check_as_file(&self) -> Result<(), Error> {
        self.check().map_err(|problem| match problem.field {
            Some(field @ (Field::DelayPeriods(_) | Field::DelayShare(_))) => {
                let path = field.path();
                Error::of_field(
                    problem.kind,
                    path.trim_start_matches("warehouse."),
                    &problem.text,
                )
            }
            _ => problem.into(),
        })
    }

    pub(crate) fn check(&self) -> Result<(), Problem> {
        check_holding_rate("store_holding_rate", self.store_holding_rate)?;
        check_holding_rate("warehouse_holding_rate", self.warehouse_holding_rate)?;
        check_store_field(StoreField::DeliveryInterval, self.delivery_interval)?;
        check_store_field(StoreField::CasePack, self.case_pack.into())?;
        if self.method == Some(PlanningMethod::Paper) {
            let text = "is paper, but that is for one product. It must be proven or simulation.";
            return Err(Error::of_field(ErrorKind::Invalid, "method", text).into());
        }
        if let Some(weeks) = self.horizon {
            check_number("horizon", HORIZONS, weeks.into())?;
        }
        Scenario::check(self.shared_inputs().into()).map(drop)
    }
}

fn check_store_field(field: StoreField, value: f64) -> Result<(), Error> {
    check_number(field.key(), field.rule(), value)
}

fn check_number(key: &str, rule: Rule, value: f64) -> Result<(), Error> {
    if !rule.allows(value) {
        let text = rule.refusal(&readable(value));
        return Err(Error::of_field(ErrorKind::Invalid, key, &text));
    }
    Ok(())
}

fn check_holding_rate(key: &str, rate: f64) -> Result<(), Error> {
    if rate == 0.0 {
        let text = "is 0, but must be above 0: if holding stock is free, no finite stock is best.";
        return Err(Error::of_field(ErrorKind::Unsolvable, key, text));
    }
    Ok(())
}
