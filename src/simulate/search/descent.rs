//! Improving the policy for one discount. Every candidate meets the same customers.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use ordered_float::OrderedFloat;

use super::{
    budget::{work_per_customer, work_per_run},
    rows::{Rows, Trial},
    start::spread_of_demand,
};
use crate::{
    error::Result,
    scenario::{Inputs, Levels, Policy, limits},
    simulate::{Experiment, experiment::Record, tally::Estimator},
    threads,
};

/// Turns of the rows and the reorder point. A third seldom gains anything.
const MOST_ROUNDS: usize = 6;
/// A round that gains less than this share of the cost is the last.
const WORTH_A_ROUND: f64 = 1.5e-3;
/// The reorder point's steps, as shares of the spread of demand. A finer last step gains about its
/// square, and costs two runs.
const FAR_STEP: f64 = 0.6;
const NEAR_STEP: f64 = 0.15;
const LAST_STEP: f64 = 0.07;
/// A row with this share of the demand changes its own waits, so its trials alone cannot be trusted.
pub(super) const LARGE_ROW: f64 = 0.08;
/// Levels that look dearer than this share of the cost are not worth trying on the whole network.
const CLOSE_CALL: f64 = 0.02;
/// More close calls find more, at a search of the reorder point each.
const MOST_CLOSE_CALLS: usize = 4;

#[derive(Clone)]
pub(super) struct Candidate {
    pub policy: Policy,
    pub cost: f64,
}

/// How far the start may be from the best.
#[derive(Clone, Copy)]
pub(super) enum Distance {
    Far,
    Near,
}

pub(super) struct Descent<'a> {
    inputs: &'a Inputs,
    pub record: Record,
    spread: f64,
    /// In customers served. It is read only between parallel steps, so threads change no result.
    work: AtomicU64,
    most_work: f64,
}

struct CloseCall {
    row: usize,
    levels: Levels,
    extra_cost: f64,
}

pub(super) fn share_of_demand(inputs: &Inputs, row: usize) -> f64 {
    let store = &inputs.stores[row];
    f64::from(store.count) * store.demand / inputs.total_demand()
}

impl<'a> Descent<'a> {
    pub fn new(inputs: &'a Inputs, customers: f64, seed: u64, most_work: f64) -> Result<Self> {
        Ok(Self {
            inputs,
            record: Experiment::record(inputs, customers, seed)?,
            spread: spread_of_demand(inputs),
            work: AtomicU64::new(0),
            most_work,
        })
    }

    fn spend(&self, customers: usize, more: f64) {
        let work = customers as f64 * work_per_customer(self.inputs) + more;
        self.work.fetch_add(work as u64, Relaxed);
    }

    pub fn has_time(&self) -> bool {
        (self.work.load(Relaxed) as f64) < self.most_work
    }

    pub fn price_all(&self, policies: Vec<Policy>) -> Vec<Candidate> {
        let Record { run, customers } = &self.record;
        let cost = |at: usize| {
            self.spend(customers.len(), work_per_run(self.inputs));
            let found = run.follow(
                self.inputs,
                &policies[at],
                customers.as_slice(),
                Estimator::Expected,
            );
            found.cost.total
        };
        let costs = threads::map(policies.len(), cost, &mut |_| {});
        let priced = policies.into_iter().zip(costs);
        priced
            .map(|(policy, cost)| Candidate { policy, cost })
            .collect()
    }

    /// The first of the cheapest. There must be one.
    pub fn cheapest_of(&self, mut policies: Vec<Policy>) -> Candidate {
        policies.dedup();
        let mut priced = self.price_all(policies);
        priced.sort_by_key(|candidate| OrderedFloat(candidate.cost));
        priced.swap_remove(0)
    }

    /// Moves the reorder point and the rows in turn, while the whole network gets cheaper.
    pub fn improve(
        &self,
        start: Candidate,
        distance: Distance,
        tries_close_calls: bool,
    ) -> Candidate {
        let mut best = self.tune_reorder_point(start, distance);
        for _ in 0..MOST_ROUNDS {
            if !self.has_time() {
                break;
            }
            let before = best.cost;
            let trials = self.try_rows(&best.policy);
            let stores = Vec::from_iter(trials.iter().map(|row| row[0].levels));
            let close_calls = self.close_calls(&trials, &best);
            if stores != best.policy.stores {
                best = self.better_of(
                    Policy {
                        stores,
                        ..best.policy
                    },
                    best,
                );
            }
            let is_settled = |best: &Candidate| best.cost > before * (1.0 - WORTH_A_ROUND);
            if tries_close_calls && is_settled(&best) {
                best = self.try_close_calls(close_calls, best);
            }
            if is_settled(&best) {
                break;
            }
        }
        best
    }

    /// The rival gets the reorder point that suits it.
    fn better_of(&self, rival: Policy, best: Candidate) -> Candidate {
        let rival = self.tune_reorder_point(self.cheapest_of(vec![rival]), Distance::Near);
        if rival.cost < best.cost { rival } else { best }
    }

    fn try_rows(&self, policy: &Policy) -> Vec<Vec<Trial>> {
        let rows = Rows::watch(self.inputs, &self.record, policy);
        self.spend(2 * self.record.customers.len(), work_per_run(self.inputs));
        let descend = |row: usize| {
            let trials = rows.descend(row, policy.stores[row]);
            let stores = self.inputs.stores[row].count as usize;
            self.spend(trials.len() * (rows.customers(row) + 4 * stores), 0.0);
            trials
        };
        threads::map(policy.stores.len(), descend, &mut |_| {})
    }

    fn close_calls(&self, trials: &[Vec<Trial>], best: &Candidate) -> Vec<CloseCall> {
        let mut calls = Vec::new();
        for row in (0..trials.len()).filter(|&row| share_of_demand(self.inputs, row) >= LARGE_ROW) {
            let least = trials[row][0].cost;
            // The more of the demand a row has, the further its trials can be off.
            let doubt = CLOSE_CALL * best.cost * share_of_demand(self.inputs, row).sqrt();
            for &Trial { levels, cost } in &trials[row] {
                if levels != best.policy.stores[row] && cost - least < doubt {
                    calls.push(CloseCall {
                        row,
                        levels,
                        extra_cost: cost - least,
                    });
                }
            }
        }
        calls.sort_by_key(|call| OrderedFloat(call.extra_cost));
        calls.truncate(MOST_CLOSE_CALLS);
        calls
    }

    fn try_close_calls(&self, calls: Vec<CloseCall>, mut best: Candidate) -> Candidate {
        for CloseCall { row, levels, .. } in calls {
            if self.has_time() && levels != best.policy.stores[row] {
                let mut rival = best.policy.clone();
                rival.stores[row] = levels;
                best = self.better_of(rival, best);
            }
        }
        best
    }

    /// Tries a step each way. The step grows while it gains, and then shrinks.
    fn tune_reorder_point(&self, mut best: Candidate, distance: Distance) -> Candidate {
        let in_units = |share: f64| ((share * self.spread) as i32).clamp(1, limits::REORDER_POINT);
        let mut step = match distance {
            Distance::Far => in_units(FAR_STEP).max(2),
            Distance::Near => in_units(NEAR_STEP),
        };
        let mut tried = vec![best.policy.reorder_point];
        let mut gains_in_a_row = 0;
        while step >= in_units(LAST_STEP) && self.has_time() {
            let centre = best.policy.reorder_point;
            let mut points = Vec::from(
                [centre - step, centre + step].map(|point| point.clamp(-1, limits::REORDER_POINT)),
            );
            points.retain(|point| !tried.contains(point));
            tried.extend(&points);
            let at = |reorder_point| Policy {
                reorder_point,
                ..best.policy.clone()
            };
            for rival in self.price_all(points.into_iter().map(at).collect()) {
                if rival.cost < best.cost {
                    best = rival;
                }
            }
            if best.policy.reorder_point == centre {
                gains_in_a_row = 0;
                step /= 2;
            } else {
                gains_in_a_row += 1;
                if gains_in_a_row > 2 {
                    step = (2 * step).min(limits::REORDER_POINT);
                }
            }
        }
        best
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scenario::Scenario;

    #[test]
    fn the_search_stops_within_a_step_of_its_budget() {
        let scenario =
            Scenario::from_json(include_str!("../../../tests/fixtures/v1/scenario.json")).unwrap();
        let far_off = Policy::new(0.0, 5_000, vec![Levels::new(1, 0); scenario.stores.len()]);
        let descent = |most_work| Descent::new(&scenario, 10_000.0, 1, most_work).unwrap();
        let search = |descent: &Descent| {
            let start = descent.cheapest_of(vec![far_off.clone()]);
            descent.improve(start, Distance::Far, true)
        };
        let spent = |descent: &Descent| descent.work.load(Relaxed) as f64;

        let idle = descent(0.0);
        let start = search(&idle);
        assert_eq!(start.policy, far_off);
        let one_run = spent(&idle);

        let hurried = descent(4.0 * one_run);
        let unhurried = descent(f64::INFINITY);
        let early = search(&hurried);
        assert!(early.cost < start.cost);
        assert!(search(&unhurried).cost < early.cost);
        // A step tries the reorder point each way.
        assert!((4.0..=6.0).contains(&(spent(&hurried) / one_run)));
        assert!(spent(&unhurried) > 12.0 * one_run);
    }
}
