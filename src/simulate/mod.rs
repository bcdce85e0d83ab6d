//! The real system, customer by customer, and planning on it. See `docs/simulation.md`.

#[cfg(feature = "app")]
mod comparison;
mod customers;
mod depot;
mod estimate;
mod experiment;
mod interval;
pub(crate) mod planning;
#[cfg(feature = "app")]
mod refine;
mod search;
mod shop;
mod system;
mod tally;

pub use estimate::Simulation;
#[cfg(feature = "app")]
pub(crate) use {
    comparison::Comparison,
    customers::uniform,
    experiment::fewest_customers,
    refine::{Refined, refine},
};
pub(crate) use {
    estimate::simulate,
    experiment::{Experiment, enough_customers},
    interval::Interval,
};
