//! Which discount to offer for home delivery, at what stock level, and how much to stock where, for slow-moving goods
//! sold in stores and online. The model is that of Gabor, van Ommeren and Sleptchenko (EJOR, 2022).
//!
//! ```
//! let scenario = omnistock::Scenario::from_json(
//!     r#"{
//!       "version": 1, "price": 200, "acceptance": [[0, 0], [0.25, 0.75]],
//!       "warehouse": {"online_demand": 0.5, "lead_time": 1, "order_quantity": 10,
//!                     "holding_cost": 10, "backorder_cost": 20, "transport_cost": 10},
//!       "stores": [{"count": 10, "demand": 0.5, "lead_time": 1,
//!                   "holding_cost": 20, "lost_sale_cost": 200, "transport_cost": 10}]
//!     }"#,
//! )?;
//! let optimum = omnistock::optimize(&scenario)?;
//! assert_eq!(optimum.best.policy.discount, 0.25);
//! assert_eq!(format!("{:.1}%", 100.0 * optimum.saving), "19.8%");
//! # Ok::<(), omnistock::Error>(())
//! ```

#![warn(missing_docs)]
#![forbid(unsafe_code)]

#[cfg(feature = "app")]
mod analysis;
#[cfg(feature = "app")]
#[cfg_attr(
    not(all(target_arch = "wasm32", feature = "page")),
    expect(
        dead_code,
        reason = "only the page uses all of it, and its build shows what is unused"
    )
)]
mod calculator;
mod calendar;
mod category;
#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
#[doc(hidden)]
pub mod cli;
mod error;
mod model;
mod optimize;
mod order;
#[cfg(all(any(test, feature = "paper"), not(target_arch = "wasm32")))]
#[doc(hidden)]
pub mod paper;
mod progress;
#[cfg(all(test, not(target_arch = "wasm32")))]
#[path = "../tests/support/random_networks.rs"]
mod random_networks;
mod scenario;
mod simulate;
#[cfg(feature = "app")]
mod tables;
mod text;
mod threads;
#[cfg(all(target_arch = "wasm32", feature = "workers"))]
#[doc(hidden)]
pub mod web;

pub use error::{Error, ErrorKind, Place};
pub use model::{Cost, Evaluation, StoreMeasures, WarehouseMeasures};
pub use optimize::{DiscountCost, Optimum};
pub use scenario::{AcceptancePoint, Inputs, Levels, Period, Policy, Scenario, Store, Warehouse};
pub use simulate::Simulation;

/// Prices the scenario's own `policy`.
///
/// # Errors
///
/// If the scenario has no policy.
pub fn evaluate(scenario: &Scenario) -> Result<Evaluation, Error> {
    Ok(model::evaluate(scenario, scenario.own_policy()?))
}

/// Finds the cheapest policy for each of the scenario's discounts, with a lower bound that proves it.
///
/// # Errors
///
/// If a holding cost of 0 leaves no finite best stock, or the scenario is past the limit for optimising.
pub fn optimize(scenario: &Scenario) -> Result<Optimum, Error> {
    Ok(optimize::solve(scenario, optimize::Method::Proof, &mut |_| {})?.optimum(scenario))
}

/// Simulates the scenario's own `policy` for about `customers` customers after warm-up. A seed gives the same result on
/// every platform and any number of threads.
///
/// # Errors
///
/// If the scenario has no policy, or `customers` is too few for an interval or more than 10 billion.
pub fn simulate(scenario: &Scenario, customers: u64, seed: u64) -> Result<Simulation, Error> {
    simulate::simulate(
        scenario,
        scenario.own_policy()?,
        customers,
        seed,
        &mut |_| {},
    )
}
