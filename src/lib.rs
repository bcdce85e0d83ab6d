//! Which discount to offer for home delivery, at what stock level, and how much to stock where, for slow-moving goods
//! sold in stores and online. The model is that of Gabor, van Ommeren and Sleptchenko (EJOR, 2022).
//!
//! Build a [`Scenario`] in code, or read one with [`Scenario::from_json`]. Then [`optimize()`] finds its best
//! policy, and [`evaluate`] and [`simulate()`] price any policy. [`plan_category`] plans many products
//! from their sales.
//!
//! ```
//! use omnistock::{Inputs, Scenario, Store};
//!
//! let mut store = Store::default();
//! store.count = 10;
//! store.demand = 0.5;
//! store.lead_time = 1.0;
//! store.holding_cost = 20.0;
//! store.lost_sale_cost = 200.0;
//! store.transport_cost = 10.0;
//!
//! let mut inputs = Inputs::default();
//! inputs.price = 200.0;
//! inputs.acceptance = vec![[0.0, 0.0].into(), [0.25, 0.75].into()];
//! inputs.warehouse.online_demand = 0.5;
//! inputs.warehouse.lead_time = 1.0;
//! inputs.warehouse.order_quantity = 10;
//! inputs.warehouse.holding_cost = 10.0;
//! inputs.warehouse.backorder_cost = 20.0;
//! inputs.warehouse.transport_cost = 10.0;
//! inputs.stores.push(store);
//!
//! let optimum = omnistock::optimize(&Scenario::new(inputs)?)?;
//! assert_eq!(optimum.best.policy.discount, 0.25);
//! assert_eq!(format!("{:.1}%", 100.0 * optimum.saving), "19.8%");
//! # Ok::<(), omnistock::Error>(())
//! ```

#![warn(missing_docs)]
#![forbid(unsafe_code)]
// Each front end uses only a part of the crate, so only a build with all of them can tell what is unused.
#![cfg_attr(
    not(all(feature = "page", feature = "paper", not(target_arch = "wasm32"))),
    allow(dead_code, unused_imports)
)]

mod analysis;
mod calendar;
mod category;
mod error;
mod library;
mod model;
mod optimize;
mod progress;
mod scenario;
mod shared;
mod simulate;
mod text;
mod threads;
mod wording;

#[cfg(feature = "app")]
mod export;
#[cfg(feature = "app")]
mod import;
#[cfg(feature = "app")]
mod sheets;

#[cfg(any(feature = "workers", all(test, feature = "app")))]
mod calculator;
#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
#[doc(hidden)]
pub mod cli;
#[cfg(all(any(test, feature = "paper"), not(target_arch = "wasm32")))]
#[doc(hidden)]
pub mod paper;
#[cfg(all(test, not(target_arch = "wasm32")))]
#[path = "../tests/support/random_networks.rs"]
mod random_networks;
#[cfg(feature = "workers")]
#[doc(hidden)]
pub mod web;

pub use category::{Assumptions, Forecast};
pub use error::{Error, ErrorKind, Place};
pub use library::{
    CategoryInputs, CategoryPlan, ListedProduct, OrderLine, ProductPlan, Unplanned, plan_category,
};
pub use model::{Cost, Evaluation, StoreMeasures, WarehouseMeasures};
pub use optimize::{DiscountCost, Optimum, PlanningMethod};
pub use scenario::{
    AcceptancePoint, Inputs, Levels, OrderSize, Period, Policy, Scenario, Store, SupplierDelay,
    Warehouse,
};
pub use simulate::Simulation;

/// Prices the scenario's own `policy`. [`Scenario::with_policy`] gives it any other.
///
/// If the scenario uses a field that the formulas cannot follow, such as `supplier_delays`, the policy is simulated.
///
/// # Errors
///
/// If the scenario has no policy, or must be simulated and is too large for that.
///
/// ```
/// # let scenario = omnistock::Scenario::from_json(include_str!("calculator/product/examples/paper.json"))?;
/// use omnistock::{Levels, Policy, evaluate};
///
/// // With empty shelves and no offer, 10 stores lose half a sale each, at 200 a sale.
/// let policy = Policy::new(0.0, 5, vec![Levels::new(0, 0)]);
/// assert_eq!(evaluate(&scenario.with_policy(policy)?)?.cost.lost_sales, 1000.0);
/// # Ok::<(), omnistock::Error>(())
/// ```
pub fn evaluate(scenario: &Scenario) -> Result<Evaluation, Error> {
    let priced =
        simulate::planning::price(scenario, scenario.own_policy()?, optimize::Method::PROOF)?;
    Ok(priced.mean)
}

/// Finds the cheapest policy for each of the scenario's discounts, with a lower bound that proves it.
///
/// If the scenario uses a field that the formulas cannot follow, such as `supplier_delays`, it is planned by
/// simulation, and the result has half-widths in place of bounds.
///
/// # Errors
///
/// If a holding cost of 0 leaves no finite best stock, or the scenario is past the limit for optimising.
///
/// ```
/// # let scenario = omnistock::Scenario::from_json(include_str!("calculator/product/examples/paper.json"))?;
/// let optimum = omnistock::optimize(&scenario)?;
/// assert_eq!(format!("{:.2}", optimum.best.cost.total), "422.18");
/// # Ok::<(), omnistock::Error>(())
/// ```
pub fn optimize(scenario: &Scenario) -> Result<Optimum, Error> {
    simulate::planning::optimum(scenario, optimize::Method::PROOF, &mut |_| {})
}

/// Simulates the scenario's own `policy` for about `customers` customers after warm-up. A seed gives the same result on
/// every platform and any number of threads.
///
/// # Errors
///
/// If the scenario has no policy, or `customers` is too few for an interval or more than 10 billion.
///
/// ```
/// # let scenario = omnistock::Scenario::from_json(include_str!("calculator/product/examples/paper.json"))?;
/// let best = omnistock::optimize(&scenario)?.best;
/// let found = omnistock::simulate(&scenario.with_policy(best.policy)?, 100_000, 1)?;
/// assert!((found.mean.cost.total / best.cost.total - 1.0).abs() < 0.03);
/// # Ok::<(), omnistock::Error>(())
/// ```
pub fn simulate(scenario: &Scenario, customers: u64, seed: u64) -> Result<Simulation, Error> {
    simulate::simulate(
        scenario,
        scenario.own_policy()?,
        customers,
        seed,
        &mut |_| {},
    )
}

/// Runs the README's example as a test.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
