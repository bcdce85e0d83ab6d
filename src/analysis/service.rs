//! What a service level costs: plans found under other prices on a lost customer, each costed at the true one.

use serde::{Deserialize, Serialize};

use super::for_variations;
use crate::{
    error::Result,
    optimize::{Method, Plan},
    progress::Progress,
    scenario::Inputs,
    simulate::planning::{price, solve_anyway},
    threads,
};

/// The best plans under one price on a lost customer: a point on each of the two curves.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Pair {
    pub best_discount: Plan,
    pub no_discount: Plan,
}

/// How to read each curve's plan from a pair.
const SIDES: [fn(&Pair) -> &Plan; 2] = [|pair| &pair.best_discount, |pair| &pair.no_discount];

/// Multiples of the usual price on a lost customer. 1 gives the optimum, which the caller has. More points smooth
/// the curve, at a search each.
const CURVE: [f64; 10] = [0.3, 0.6, 1.5, 2.2, 3.3, 5.0, 9.0, 20.0, 60.0, 300.0];
/// So dear that only a shelf limit stands in the way.
const DEAREST: f64 = 1e9;
/// The halvings of the multiple's range, on a log scale. More come nearer to the target, at a search each.
const BISECTIONS: u32 = 11;
/// A level that misses its target by no more than this does so by rounding.
const ROUNDING: f64 = 1e-12;

/// The share of store customers who are served, from the shelf or by delivery.
pub(crate) fn level(inputs: &Inputs, plan: &Plan) -> f64 {
    let customers = inputs.store_demand();
    if customers > 0.0 {
        (1.0 - plan.lost / customers).max(0.0)
    } else {
        1.0
    }
}

fn meets(inputs: &Inputs, plan: &Plan, target: f64) -> bool {
    // Rounding must not turn "nearly everyone" into 100%.
    if target < 1.0 {
        level(inputs, plan) >= target - ROUNDING
    } else {
        // A simulation cannot show that nobody is ever lost.
        plan.lost == 0.0 && plan.noise.is_none()
    }
}

/// What a lost customer costs on average. Where that is nothing, any amount above 0 serves as a scale.
fn usual_lost_sale_cost(inputs: &Inputs) -> f64 {
    let mean = inputs.mean_over_stores(|store| store.lost_sale_cost);
    [mean, inputs.price]
        .into_iter()
        .find(|&cost| cost > 0.0)
        .unwrap_or(1.0)
}

/// The best plans if a lost customer cost this multiple of the usual.
///
/// Above 1, every store's price rises by the same amount, as a customer counts the same toward the level in any store.
fn plans_at(inputs: &Inputs, multiple: f64, method: Method) -> Result<Pair> {
    let usual = usual_lost_sale_cost(inputs);
    let mut priced = inputs.clone();
    for store in &mut priced.stores {
        store.lost_sale_cost = if multiple < 1.0 {
            store.lost_sale_cost * multiple
        } else {
            store.lost_sale_cost + (multiple - 1.0) * usual
        };
    }
    let plans = solve_anyway(&priced, for_variations(inputs, method), &mut |_| {})?;
    let at_true_cost =
        |plan: &Plan| price(inputs, &plan.policy, method).map(|found| found.plan(inputs));
    Ok(Pair {
        best_discount: at_true_cost(plans.best())?,
        no_discount: at_true_cost(plans.no_discount())?,
    })
}

/// Plans from poor service to nearly perfect.
pub(crate) fn curve(inputs: &Inputs, method: Method, progress: Progress) -> Result<Vec<Pair>> {
    let at_point = |point: usize| plans_at(inputs, CURVE[point], method);
    threads::map(CURVE.len(), at_point, progress)
        .into_iter()
        .collect()
}

/// Plans on either side of where each curve crosses `target`, and those with the best service there is.
pub(crate) fn around(
    inputs: &Inputs,
    target: f64,
    method: Method,
    progress: Progress,
) -> Result<Vec<Pair>> {
    let mut found = vec![plans_at(inputs, DEAREST, method)?];
    for (sides_done, side) in SIDES.into_iter().enumerate() {
        if !meets(inputs, side(&found[0]), target) {
            continue;
        }
        let mut short = 1.0;
        let mut enough = DEAREST;
        for step in 0..BISECTIONS {
            let multiple = f64::sqrt(short * enough);
            let plans = plans_at(inputs, multiple, method)?;
            if meets(inputs, side(&plans), target) {
                enough = multiple;
            } else {
                short = multiple;
            }
            found.push(plans);
            let share_of_side = f64::from(step + 1) / f64::from(BISECTIONS);
            progress((sides_done as f64 + share_of_side) / SIDES.len() as f64);
        }
    }
    Ok(found)
}

/// The cheapest plan that meets the target; otherwise the best level among the plans.
pub(crate) fn cheapest_meeting<'a>(
    inputs: &Inputs,
    plans: impl Iterator<Item = &'a Plan> + Clone,
    target: f64,
) -> std::result::Result<&'a Plan, f64> {
    let meeting = plans.clone().filter(|plan| meets(inputs, plan, target));
    meeting
        .min_by(|a, b| a.cost.total.total_cmp(&b.cost.total))
        .ok_or_else(|| plans.map(|plan| level(inputs, plan)).fold(0.0, f64::max))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::evaluate;
    use crate::scenario::{AcceptancePoint, Store, Warehouse};

    fn network(stores: Vec<Store>) -> Inputs {
        Inputs {
            price: 200.0,
            acceptance: vec![
                AcceptancePoint {
                    discount: 0.0,
                    share: 0.0,
                },
                AcceptancePoint {
                    discount: 0.25,
                    share: 0.75,
                },
            ],
            warehouse: Warehouse {
                online_demand: 0.5,
                lead_time: 1.0,
                order_quantity: 10,
                holding_cost: 10.0,
                backorder_cost: 20.0,
                transport_cost: 10.0,
                ..Warehouse::default()
            },
            stores,
            ..Inputs::default()
        }
    }

    fn store(demand: f64) -> Store {
        Store {
            demand,
            lead_time: 1.0,
            holding_cost: 20.0,
            lost_sale_cost: 200.0,
            transport_cost: 10.0,
            ..Store::default()
        }
    }

    #[test]
    fn a_target_is_met_closely_at_the_true_lost_sale_cost() {
        // Unequal stores, so that the level rises in small steps.
        let inputs = network(
            (3..15)
                .map(|tenths| store(f64::from(tenths) / 10.0))
                .collect(),
        );
        let found = around(&inputs, 0.995, Method::PROOF, &mut |_| {}).unwrap();
        let [with, without] =
            SIDES.map(|side| cheapest_meeting(&inputs, found.iter().map(side), 0.995).unwrap());
        for plan in [with, without] {
            assert!((0.995..0.9965).contains(&level(&inputs, plan)));
            assert_eq!(plan.cost, evaluate(&inputs, &plan.policy).cost);
        }
        assert!(with.cost.total < without.cost.total && without.policy.discount == 0.0);
    }

    #[test]
    fn shelf_limits_rule_a_high_target_out() {
        let inputs = network(vec![Store {
            count: 10,
            max_stock: Some(1),
            ..store(0.5)
        }]);
        let found = around(&inputs, 0.99, Method::PROOF, &mut |_| {}).unwrap();
        // One unit, a load of 0.5 and no delay: sold out a third of the time.
        let plans = found.iter().map(|pair| &pair.no_discount);
        let best = cheapest_meeting(&inputs, plans, 0.99).unwrap_err();
        assert!((best - 2.0 / 3.0).abs() < 1e-6);
    }
}
