//! A second opinion on a plan: the search by simulation, and a test of what it finds.

use serde::{Deserialize, Serialize};

use super::{Comparison, Experiment, enough_customers, search};
use crate::{
    error::Result,
    optimize::Effort,
    progress::Progress,
    scenario::{Inputs, Policy},
};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Refined {
    pub policy: Policy,
    pub cost: f64,
    pub half_width: f64,
    /// Money per period against the formula's policy; 0 if nothing beat that beyond noise.
    pub gain: f64,
    pub gain_half_width: f64,
}

/// Four times as many would halve the result's interval.
const FINAL_CUSTOMERS: u64 = 12_000_000;
/// The part of the progress bar that the search gets.
const SEARCH_SHARE: f64 = 0.6;

pub(crate) fn refine(
    inputs: &Inputs,
    best: &Policy,
    seed: u64,
    progress: Progress,
) -> Result<Refined> {
    // The final measurement has random numbers that the search never saw, or its luck would count as gain.
    let fresh = Experiment::new(inputs, enough_customers(inputs, FINAL_CUSTOMERS), seed)?;
    let report = &mut |part| progress(SEARCH_SHARE * part);
    // Planning has used the next seed, and a second opinion needs other customers.
    let searched = search::policies(inputs, Effort::Full, seed.wrapping_add(2), report)?;
    let rival = &searched.by_discount[searched.cheapest];

    let report = &mut |part| progress(SEARCH_SHARE + (1.0 - SEARCH_SHARE) * part);
    let found = Comparison::run(&fresh, rival, best, report);
    let is_better = found.is_gain_clear();
    let cost = if is_better {
        found.cost
    } else {
        found.reference
    };
    Ok(Refined {
        policy: if is_better { rival } else { best }.clone(),
        cost: cost.mean,
        half_width: cost.half_width,
        gain: if is_better { found.gain.mean } else { 0.0 },
        gain_half_width: found.gain.half_width,
    })
}
