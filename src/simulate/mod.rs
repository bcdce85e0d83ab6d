//! The real system, customer by customer, with no formula of the model. See `docs/simulation.md`.

#[cfg(feature = "app")]
mod comparison;
mod customers;
mod depot;
mod estimate;
mod experiment;
mod interval;
#[cfg(feature = "app")]
mod neighbours;
#[cfg(feature = "app")]
mod refine;
mod system;

pub use estimate::Simulation;
#[cfg(feature = "app")]
pub(crate) use {
    comparison::Comparison,
    customers::uniform,
    experiment::{enough_customers, fewest_customers},
    refine::{Refined, refine},
};
pub(crate) use {estimate::simulate, experiment::Experiment, interval::Interval};
