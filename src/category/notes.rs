//! What a reader should know about a category, and why a product is left out. `wording` puts these into sentences.

use serde::{Deserialize, Serialize};

use super::Misfit;
use crate::{calendar::Day, error::Error};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Note {
    /// The range starts on another day than was asked for.
    StartMoved(MovedDay),
    EndMoved(MovedDay),
    LinesOutsideRange {
        outside: usize,
        all: usize,
    },
    /// The rates are averages over it.
    StrongSeason,
    NoWebShop,
    /// The amounts that nobody stated are their defaults times this scale.
    AmountsScaled {
        scale: f64,
        typical_price: f64,
    },
    /// The plain average was asked for, though a forecast predicts this history clearly better.
    ForecastWouldHelp,
    StoresStopped {
        stores: Vec<String>,
        are_left_out: bool,
    },
    ProductsStopped {
        products: Vec<String>,
        are_left_out: bool,
    },
    Misfits {
        misfit: Misfit,
        products: usize,
    },
    /// Their customers buy several units, which the formulas do not follow.
    LargerOrders {
        products: usize,
    },
    /// The formulas were asked for, and cannot follow the assumptions.
    SimulatedInstead,
    /// A replay spread each period's total over it.
    TotalsSpread,
    NeverPlanned {
        products: Vec<String>,
    },
    WithoutRules {
        products: Vec<String>,
    },
    /// The reason is that of the first.
    UnusableRules {
        products: Vec<String>,
        reason: Reason,
    },
    ProductsOnlyInRules {
        products: Vec<String>,
    },
    LocationsOnlyInRules {
        locations: Vec<String>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct MovedDay {
    pub asked: Day,
    pub used: Day,
    /// If not, it moved because the file holds totals of whole periods.
    pub is_past_the_sales: bool,
}

/// Why a product has no plan, or is not compared with today's rules.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Reason {
    NoSales,
    NoNetSales {
        units: f64,
    },
    Stopped,
    NotListed,
    FreeToHold,
    NoMargin {
        price: f64,
        unit_cost: f64,
    },
    NoRules,
    NoWarehouseRule,
    ReorderPointTooLow {
        reorder_point: i32,
    },
    MaximumTooHigh {
        store: String,
        maximum: u32,
    },
    TwoRules {
        store: String,
    },
    /// Without a store, it is the warehouse's order.
    OrderTooLarge {
        store: Option<String>,
        units: u32,
        limit: u32,
    },
    /// By a reader, by a scenario's checks, or by a worker.
    Refused(Error),
}

/// What is found for one product. A reason stops no other product.
pub(crate) type PerProduct<T> = Result<T, Reason>;

impl From<Error> for Reason {
    fn from(error: Error) -> Self {
        Self::Refused(error)
    }
}
