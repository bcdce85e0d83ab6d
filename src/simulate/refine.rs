//! A local search by simulation, from the formula's optimum.

use serde::{Deserialize, Serialize};

use super::{Comparison, Experiment, comparison::costs, enough_customers, neighbours::neighbours};
use crate::{
    error::Result,
    order::sort_by_number,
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

/// Steps from the formula's policy. More reach further where the formula is far off, and take longer.
const ROUNDS: u64 = 8;
/// Customers for each rival in a race's first heat. Each later heat has a quarter of the rivals and
/// four times the customers. Fewer are quicker, and drop more good rivals by bad luck.
const FIRST_HEAT: u64 = 250_000;
const HEATS: u32 = 3;
/// More rivals cover more store rows, and lengthen the first heat.
const MOST_RIVALS: u64 = 48;
/// Four times as many would halve the result's interval.
const FINAL_CUSTOMERS: u64 = 12_000_000;

/// `others` are the formula's best policies at the discounts next to that of `best`.
pub(crate) fn refine(
    inputs: &Inputs,
    best: &Policy,
    others: &[Policy],
    seed: u64,
    progress: Progress,
) -> Result<Refined> {
    // The final measurement has random numbers that the search never saw, or its luck would count as gain.
    let fresh = Experiment::new(inputs, enough_customers(inputs, FINAL_CUSTOMERS), seed)?;
    let mut current = best.clone();
    let mut done = 0.0;
    for round in 0..ROUNDS {
        // Most searches end early, so each round gets half of the progress that is left.
        let share = (0.9 - done) / 2.0;
        let round_seed = seed.wrapping_add(1 + round * u64::from(HEATS));
        let report = &mut |part| progress(done + share * part);
        let winner = race(inputs, &current, others, round_seed, report)?;
        done += share;
        let Some(winner) = winner else { break };
        current = winner;
    }
    let report = &mut |part| progress(done + (1.0 - done) * part);
    let found = Comparison::run(&fresh, &current, best, report);
    let is_better = found.is_gain_clear();
    let cost = if is_better {
        found.cost
    } else {
        found.reference
    };
    Ok(Refined {
        policy: if is_better { current } else { best.clone() },
        cost: cost.mean,
        half_width: cost.half_width,
        gain: if is_better { found.gain.mean } else { 0.0 },
        gain_half_width: found.gain.half_width,
    })
}

struct Rival {
    policy: Policy,
    found: Comparison,
}

/// The neighbour that clearly beats `current`, if any does.
fn race(
    inputs: &Inputs,
    current: &Policy,
    others: &[Policy],
    seed: u64,
    progress: Progress,
) -> Result<Option<Policy>> {
    let first_heat = enough_customers(inputs, FIRST_HEAT);
    let most = (MOST_RIVALS * FIRST_HEAT / first_heat).max(8) as usize;
    let mut rivals = neighbours(inputs, current, others, most);
    for heat in 0..HEATS {
        let customers = first_heat.max(FIRST_HEAT << (2 * heat));
        let experiment = Experiment::new(inputs, customers, seed.wrapping_add(heat.into()))?;
        let field = Vec::from_iter([current].into_iter().chain(&rivals));
        let report = &mut |part| progress((f64::from(heat) + part) / f64::from(HEATS));
        let costs = costs(&experiment, &field, report);
        let judge = |(policy, own): (Policy, &Vec<f64>)| Rival {
            policy,
            found: Comparison::of(own, &costs[0]),
        };
        let mut ranked = Vec::from_iter(rivals.into_iter().zip(&costs[1..]).map(judge));
        sort_by_number(&mut ranked, |rival| -rival.found.gain.mean);
        ranked.truncate((ranked.len() / 4).max(3));
        if heat + 1 == HEATS {
            ranked.retain(|rival| rival.found.is_gain_clear());
        } else {
            ranked.retain(|rival| rival.found.gain.mean + 2.0 * rival.found.gain.half_width > 0.0);
        }
        rivals = ranked.into_iter().map(|rival| rival.policy).collect();
        if rivals.is_empty() {
            break;
        }
    }
    Ok(rivals.into_iter().next())
}
