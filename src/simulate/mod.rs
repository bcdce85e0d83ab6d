//! The real system, customer by customer, and planning on it. See `docs/simulation.md`.

mod comparison;
mod customers;
mod depot;
mod estimate;
mod experiment;
mod interval;
pub(crate) mod planning;
mod refine;
pub(crate) mod rerun;
mod search;
mod shop;
mod system;
mod tally;

pub use estimate::Simulation;
pub(crate) use refine::{Refined, refine};
pub(crate) use {comparison::Comparison, customers::uniform, experiment::fewest_customers};
pub(crate) use {
    estimate::simulate,
    experiment::{Experiment, enough_customers},
    interval::Interval,
};
