//! The policies a step away from a given one.

use crate::{
    model::{Offer, evaluate, store::measures},
    order::sort_by_number,
    scenario::{Inputs, Levels, Policy, limits},
};

/// Steps in the base stock and in the critical level.
const STEPS: [(i32, i32); 8] = [
    (1, 0),
    (-1, 0),
    (0, 1),
    (0, -1),
    (1, 1),
    (-1, -1),
    (-1, 1),
    (1, -1),
];

struct StoreMove {
    row: usize,
    levels: Levels,
    /// By the formula.
    extra_cost: f64,
}

/// Those that the scenario allows, the most promising first.
pub(super) fn neighbours(
    inputs: &Inputs,
    current: &Policy,
    others: &[Policy],
    most: usize,
) -> Vec<Policy> {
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
    let load = inputs.total_demand() * inputs.warehouse.lead_time;
    let stride = (load.sqrt() / 4.0).max(2.0) as i32;
    for step in [1, -1, stride, -stride] {
        add(current, step);
    }
    for other in others {
        let only_its_discount = Policy {
            discount: other.discount,
            ..current.clone()
        };
        add(other, 0);
        add(&only_its_discount, 0);
    }
    let moves = store_moves(inputs, current);
    for step in [0, -1, 1] {
        for one in moves.iter().take(most) {
            let mut policy = current.clone();
            policy.stores[one.row] = one.levels;
            add(&policy, step);
        }
    }
    found
}

/// One row's step in `S`, `IC` or both, the cheapest first.
fn store_moves(inputs: &Inputs, current: &Policy) -> Vec<StoreMove> {
    let offer = Offer::at(inputs, current.discount);
    let delay = evaluate(inputs, current).warehouse.delay;
    let mut moves = Vec::new();
    for (row, (store, &now)) in inputs.stores.iter().zip(&current.stores).enumerate() {
        if store.demand == 0.0 {
            continue;
        }
        let cost =
            |levels| offer.store_cost(store, &measures(store, levels, offer.acceptance, delay));
        for (stock_step, level_step) in STEPS {
            let Some(levels) = stepped(now, stock_step, level_step) else {
                continue;
            };
            let allowed = store.min_stock.max(levels.critical_level)..=store.most_stock();
            if allowed.contains(&levels.base_stock) && (level_step == 0 || offer.acceptance > 0.0) {
                let extra_cost = cost(levels) - cost(now);
                moves.push(StoreMove {
                    row,
                    levels,
                    extra_cost,
                });
            }
        }
    }
    sort_by_number(&mut moves, |one| one.extra_cost);
    moves
}

fn stepped(levels: Levels, stock_step: i32, level_step: i32) -> Option<Levels> {
    Some(Levels {
        base_stock: levels.base_stock.checked_add_signed(stock_step)?,
        critical_level: levels.critical_level.checked_add_signed(level_step)?,
    })
}
