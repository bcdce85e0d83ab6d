//! A local search by simulation, from the formula's optimum.

use serde::{Deserialize, Serialize};

use super::{Comparison, Experiment, costs, enough_customers};
use crate::progress::Progress;
use crate::{
    error::Result,
    model::{Offer, evaluate, store::measures},
    order::sort_by_number,
    scenario::{Inputs, Levels, Policy, limits},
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

const ROUNDS: u64 = 8;
/// Customers for each rival in a race's first heat. Each later heat has a quarter of the rivals and four times the customers.
const FIRST_HEAT: u64 = 250_000;
const HEATS: u32 = 3;
const MOST_RIVALS: u64 = 48;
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
    let (mut current, mut done) = (best.clone(), 0.0);
    for round in 0..ROUNDS {
        // Most searches end early, so each round gets half of the progress that is left.
        let share = (0.9 - done) / 2.0;
        let winner = race(
            inputs,
            &current,
            others,
            seed.wrapping_add(1 + round * u64::from(HEATS)),
            &mut |part| progress(done + share * part),
        )?;
        done += share;
        let Some(winner) = winner else { break };
        current = winner;
    }
    let found = Comparison::run(&fresh, &current, best, &mut |part| {
        progress(done + (1.0 - done) * part)
    });
    let (policy, cost, gain) = if found.is_gain_clear() {
        (current, found.cost, found.gain.mean)
    } else {
        (best.clone(), found.reference, 0.0)
    };
    Ok(Refined {
        policy,
        cost: cost.mean,
        half_width: cost.half_width,
        gain,
        gain_half_width: found.gain.half_width,
    })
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
    let mut rivals = neighbours(
        inputs,
        current,
        others,
        (MOST_RIVALS * FIRST_HEAT / first_heat).max(8) as usize,
    );
    for heat in 0..HEATS {
        let experiment = Experiment::new(
            inputs,
            first_heat.max(FIRST_HEAT << (2 * heat)),
            seed.wrapping_add(heat.into()),
        )?;
        let field = Vec::from_iter([current].into_iter().chain(&rivals));
        let costs = costs(&experiment, &field, &mut |part| {
            progress((f64::from(heat) + part) / f64::from(HEATS))
        });
        let mut ranked = Vec::from_iter(
            costs[1..]
                .iter()
                .map(|rival| Comparison::of(rival, &costs[0]))
                .zip(rivals),
        );
        sort_by_number(&mut ranked, |rival| -rival.0.gain.mean);
        let is_last = heat + 1 == HEATS;
        ranked.truncate((ranked.len() / 4).max(3));
        ranked.retain(|(found, _)| {
            if is_last {
                found.is_gain_clear()
            } else {
                found.gain.mean + 2.0 * found.gain.half_width > 0.0
            }
        });
        rivals = ranked.into_iter().map(|rival| rival.1).collect();
        if rivals.is_empty() {
            break;
        }
    }
    Ok(rivals.into_iter().next())
}

/// Policies a step away that the scenario allows, the most promising first.
fn neighbours(inputs: &Inputs, current: &Policy, others: &[Policy], most: usize) -> Vec<Policy> {
    let mut found: Vec<Policy> = Vec::new();
    let mut add = |policy: &Policy, point_step: i32| {
        let policy = Policy {
            reorder_point: (policy.reorder_point + point_step).clamp(-1, limits::REORDER_POINT),
            ..policy.clone()
        };
        if found.len() < most && policy != *current && !found.contains(&policy) {
            found.push(policy);
        }
    };
    // In a large network one unit of reorder point is lost in the noise, so a longer step is tried too.
    let stride =
        ((inputs.total_demand() * inputs.warehouse.lead_time).sqrt() / 4.0).max(2.0) as i32;
    [1, -1, stride, -stride]
        .into_iter()
        .for_each(|step| add(current, step));
    for other in others {
        add(other, 0);
        add(
            &Policy {
                discount: other.discount,
                ..current.clone()
            },
            0,
        );
    }
    let moves = Vec::from_iter(store_moves(inputs, current).into_iter().take(most).map(
        |(row, levels)| {
            let mut policy = current.clone();
            policy.stores[row] = levels;
            policy
        },
    ));
    for step in [0, -1, 1] {
        moves.iter().for_each(|policy| add(policy, step));
    }
    found
}

/// One row's step in `S`, `IC` or both, ranked by what the formula says that it costs that row.
fn store_moves(inputs: &Inputs, current: &Policy) -> Vec<(usize, Levels)> {
    let (offer, delay) = (
        Offer::at(inputs, current.discount),
        evaluate(inputs, current).warehouse.delay,
    );
    let mut moves = Vec::new();
    for (row, (store, &now)) in inputs
        .stores
        .iter()
        .zip(&current.stores)
        .enumerate()
        .filter(|(_, (store, _))| store.demand > 0.0)
    {
        let cost =
            |levels| offer.store_cost(store, &measures(store, levels, offer.acceptance, delay));
        for (stock_step, level_step) in [
            (1, 0),
            (-1, 0),
            (0, 1),
            (0, -1),
            (1, 1),
            (-1, -1),
            (-1, 1),
            (1, -1),
        ] {
            let Some((base_stock, critical_level)) = now
                .base_stock
                .checked_add_signed(stock_step)
                .zip(now.critical_level.checked_add_signed(level_step))
            else {
                continue;
            };
            let is_allowed =
                (store.min_stock.max(critical_level)..=store.most_stock()).contains(&base_stock);
            if is_allowed && (level_step == 0 || offer.acceptance > 0.0) {
                let levels = Levels {
                    base_stock,
                    critical_level,
                };
                moves.push((cost(levels) - cost(now), row, levels));
            }
        }
    }
    sort_by_number(&mut moves, |found| found.0);
    moves
        .into_iter()
        .map(|(_, row, levels)| (row, levels))
        .collect()
}
