//! The real system, customer by customer, and planning on it. See `docs/simulation.md`.

mod comparison;
mod customers;
mod depot;
mod estimate;
mod experiment;
mod interval;
mod ledger;
pub(crate) mod planning;
mod refine;
mod search;
mod shop;
mod system;
mod tally;

pub use self::estimate::Simulation;
pub(crate) use self::{
    comparison::Comparison,
    customers::{Customer, uniform},
    depot::Supplier,
    estimate::simulate,
    experiment::{Experiment, enough_customers, fewest_customers},
    interval::Interval,
    ledger::Ledger,
    refine::{Refined, refine},
    system::{Start, StockRules, System},
};
