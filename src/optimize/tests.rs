#![cfg(not(target_arch = "wasm32"))]

use proptest::prelude::*;

use super::{
    bound::Bounder,
    region::{Region, Side},
    *,
};
use crate::{
    model::evaluate,
    random_networks::{network, seeded},
    scenario::{Levels, Scenario},
};

fn checked(json: &serde_json::Value) -> Scenario {
    Scenario::from_json(&json.to_string()).unwrap()
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_optimum_equals_enumeration_and_the_bound_is_below_it(json in network(0..3)) {
        let inputs = checked(&json);
        for plan in solve(&inputs, Method::Proof, &mut |_| {}).unwrap().by_discount {
            let least = enumerate::least_cost(&inputs, &plan.policy);
            let bound = plan.lower_bound.unwrap();
            prop_assert!((plan.cost.total - least).abs() <= 1e-9 * least, "{plan:?} against {least}");
            prop_assert!(bound <= least && bound >= least * (1.0 - EXACT_GAP), "{bound} against {least}");
        }
    }

    #[test]
    fn larger_networks_are_proven_at_every_discount(json in network(3..30)) {
        for plan in solve(&checked(&json), Method::Proof, &mut |_| {}).unwrap().by_discount {
            prop_assert!(plan.cost.total <= plan.lower_bound.unwrap() * (1.0 + PROVEN_GAP));
        }
    }

    #[test]
    fn a_proof_cut_short_still_holds(json in network(1..6), work in 0..20_000u64) {
        let inputs = checked(&json);
        let optimum = solve(&inputs, Method::Proof, &mut |_| {}).unwrap().no_discount().cost.total;
        // Starts from a poor policy, so that the bound cannot lean on the search.
        let mut solver = Solver::new(&inputs, 0.0);
        solver.price(&Vec::from_iter(inputs.stores.iter().map(|store| Levels { base_stock: store.min_stock, critical_level: 0 })), -1, 0.0);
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
        reach in prop::array::uniform6(prop_oneof![Just(0.0), 0.0..0.05, 0.0..1.0]),
        pins_stock: bool,
    ) {
        let mut inputs = (*checked(&json)).clone();
        let policy = inputs.policy.clone().unwrap();
        // Pinning the stock to the policy's makes the bound tight, so that a small error shows.
        for (store, levels) in inputs.stores.iter_mut().zip(&policy.stores) {
            (store.min_stock, store.max_stock) = if pins_stock { (levels.base_stock, Some(levels.base_stock.into())) } else { (0, Some(8)) };
        }
        let found = evaluate(&inputs, &policy);
        let mut solver = Solver::new(&inputs, policy.discount);
        solver.allow(u64::MAX);
        let mut bounder = Bounder::new(&solver);
        let around = |value: f64, most: f64, down: f64, up: f64| [value * (1.0 - down), value + (most - value).max(0.0) * up];
        let region = Region {
            delay: around(found.warehouse.delay, inputs.warehouse.lead_time, reach[0], reach[1]),
            demand: around(found.warehouse.demand, inputs.total_demand(), reach[2], reach[3]),
            points: [(policy.reorder_point - (12.0 * reach[4]) as i32).max(-1), policy.reorder_point + (12.0 * reach[5]) as i32],
        };
        // A target above the cost makes the bound try its hardest.
        let mut bound = |region| bounder.bound(&mut solver, region, found.warehouse.demand, 1.01 * found.cost.total + 1e-9).map_or(f64::INFINITY, |relaxed| relaxed.bound);
        let most = found.cost.total * (1.0 + 1e-10);
        prop_assert!(bound(region) <= most, "{region:?} holds {found:?}");
        for side in [Side::Delay, Side::Demand] {
            prop_assert!(region.halves(side).map(&mut bound).iter().any(|&half| half <= most));
        }
    }
}
