//! The real system, customer by customer, and planning on it. See `docs/simulation.md`.

#[cfg(feature = "app")]
mod comparison;
mod customers;
mod depot;
mod estimate;
mod experiment;
mod interval;
pub(crate) mod planning;
#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
mod refine;
#[cfg(feature = "app")]
pub(crate) mod rerun;
mod search;
mod shop;
mod system;
mod tally;

pub use estimate::Simulation;
#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
pub(crate) use refine::{Refined, refine};
#[cfg(feature = "app")]
pub(crate) use {comparison::Comparison, customers::uniform, experiment::fewest_customers};
pub(crate) use {
    estimate::simulate,
    experiment::{Experiment, enough_customers},
    interval::Interval,
};
