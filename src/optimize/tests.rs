#![cfg(not(target_arch = "wasm32"))]

use proptest::prelude::*;

use super::{
    bound::Bounder,
    proof::Proof,
    region::{Region, Side},
    *,
};
use crate::{
    model::{Evaluation, Range, evaluate},
    random_networks::{network, seeded},
    scenario::{Levels, Policy, Scenario, Store},
};

fn checked(json: &serde_json::Value) -> Scenario {
    Scenario::from_json(&json.to_string()).unwrap()
}

/// Pinning the stock to the policy's makes a bound tight, so that a small error shows.
fn limit_stock(inputs: &mut Inputs, policy: &Policy, pins_stock: bool) {
    for (store, levels) in inputs.stores.iter_mut().zip(&policy.stores) {
        let base_stocks = if pins_stock {
            Range::only(levels.base_stock)
        } else {
            Range::new(0, 8)
        };
        store.min_stock = base_stocks.low;
        store.max_stock = Some(base_stocks.high.into());
    }
}

/// How far a region reaches below and above a policy on one side, from 0 to 1.
#[derive(Clone, Copy, Debug)]
struct Reach {
    down: f64,
    up: f64,
}

fn reach() -> impl Strategy<Value = Reach> {
    let share = || prop_oneof![Just(0.0), 0.0..0.05, 0.0..1.0];
    (share(), share()).prop_map(|(down, up)| Reach { down, up })
}

fn region_around(inputs: &Inputs, found: &Evaluation, reaches: [Reach; 3]) -> Region {
    let [delay, demand, points] = reaches;
    let around = |value: f64, most: f64, reach: Reach| Range {
        low: value * (1.0 - reach.down),
        high: value + (most - value).max(0.0) * reach.up,
    };
    let reorder_point = found.policy.reorder_point;
    Region {
        delay: around(found.warehouse.delay, inputs.warehouse.lead_time, delay),
        demand: around(found.warehouse.demand, inputs.total_demand(), demand),
        reorder_points: Range {
            low: (reorder_point - (12.0 * points.down) as i32).max(-1),
            high: reorder_point + (12.0 * points.up) as i32,
        },
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_optimum_equals_enumeration_and_the_bound_is_below_it(json in network(0..3)) {
        let inputs = checked(&json);
        for plan in solve(&inputs, Method::PROOF, &mut |_| {}).unwrap().by_discount {
            let least = enumerate::least_cost(&inputs, &plan.policy);
            let bound = plan.lower_bound.unwrap();
            prop_assert!((plan.cost.total - least).abs() <= 1e-9 * least, "{plan:?} against {least}");
            prop_assert!(bound <= least && bound >= least * (1.0 - EXACT_GAP), "{bound} against {least}");
        }
    }

    #[test]
    fn larger_networks_are_proven_at_every_discount(json in network(3..30)) {
        for plan in solve(&checked(&json), Method::PROOF, &mut |_| {}).unwrap().by_discount {
            prop_assert!(plan.cost.total <= plan.lower_bound.unwrap() * (1.0 + PROVEN_GAP));
        }
    }

    #[test]
    fn a_proof_cut_short_still_holds(json in network(1..6), work in 0..20_000u64) {
        let inputs = checked(&json);
        let optimum = solve(&inputs, Method::PROOF, &mut |_| {}).unwrap().no_discount().cost.total;
        // Starts from a poor policy, so that the bound cannot lean on the search.
        let mut solver = Solver::new(&inputs, 0.0);
        let least_stock = |store: &Store| Levels { base_stock: store.min_stock, critical_level: 0 };
        solver.price(&Vec::from_iter(inputs.stores.iter().map(least_stock)), -1, 0.0);
        solver.allow(work);
        let mut proof = Proof::new(&solver);
        proof.narrow(&mut solver, PROVEN_GAP);
        prop_assert!(proof.lower_bound(&solver) <= optimum);
    }
}

proptest! {
    #![proptest_config(seeded(4000))]

    /// Far stronger than comparing with the optimum, which a bound that is wrong in one region can pass.
    #[test]
    fn a_region_is_bounded_below_any_policy_in_it(
        json in network(0..4),
        reaches in prop::array::uniform3(reach()),
        pins_stock: bool,
    ) {
        let mut inputs = (*checked(&json)).clone();
        let policy = inputs.policy.clone().unwrap();
        limit_stock(&mut inputs, &policy, pins_stock);
        let found = evaluate(&inputs, &policy);
        let mut solver = Solver::new(&inputs, policy.discount);
        solver.allow(u64::MAX);
        let mut bounder = Bounder::new(&solver);
        let region = region_around(&inputs, &found, reaches);
        // A target above the cost makes the bound try its hardest.
        let target = 1.01 * found.cost.total + 1e-9;
        let mut bound = |region| {
            let relaxed = bounder.bound(&mut solver, region, found.warehouse.demand, target);
            relaxed.map_or(f64::INFINITY, |relaxed| relaxed.bound)
        };
        let most = found.cost.total * (1.0 + 1e-10);
        prop_assert!(bound(region) <= most, "{region:?} holds {found:?}");
        for side in [Side::Delay, Side::Demand] {
            prop_assert!(region.halves(side).map(&mut bound).iter().any(|&half| half <= most));
        }
    }
}
