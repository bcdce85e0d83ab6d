//! One policy's measures, each with its interval.

use serde::{Deserialize, Serialize};

use super::{Experiment, Interval, interval::REPLICATIONS, tally::Estimator};
use crate::{
    error::Result,
    model::{Evaluation, StoreMeasures},
    progress::Progress,
    scenario::{Inputs, Policy},
    threads,
};

/// An event that was never seen may still happen: up to this often in a run, with 95% confidence.
const UNSEEN_EVENTS: f64 = 3.0;

/// What a simulation measured.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Simulation {
    /// The estimates.
    pub mean: Evaluation,
    /// For each estimate, half the width of its 95% interval. The policy is repeated as it is.
    pub half_width: Evaluation,
}

pub(crate) fn simulate(
    inputs: &Inputs,
    policy: &Policy,
    customers: u64,
    seed: u64,
    progress: Progress,
) -> Result<Simulation> {
    let experiment = Experiment::new(inputs, customers, seed)?.with(Estimator::Counted);
    let mut found = Simulation::run(&experiment, policy, progress);
    found.allow_for_unseen_events(inputs, customers);
    Ok(found)
}

impl Simulation {
    pub(super) fn run(experiment: &Experiment, policy: &Policy, progress: Progress) -> Self {
        let replicate = |replication| {
            experiment
                .replicate(&[policy], replication, |found| found)
                .remove(0)
        };
        Self::of(threads::map(REPLICATIONS, replicate, progress))
    }

    pub(super) fn of(mut samples: Vec<Evaluation>) -> Self {
        let backorders = Vec::from_iter(samples.iter().map(|one| one.warehouse.backorders));
        let demand = Vec::from_iter(samples.iter().map(|one| one.warehouse.demand));
        let mut mean = samples[0].clone();
        let mut half_width = samples[0].clone();
        let mut samples = Vec::from_iter(samples.iter_mut().map(numbers));
        for (mean, half_width) in numbers(&mut mean).zip(numbers(&mut half_width)) {
            let next_of_each = samples.iter_mut().filter_map(Iterator::next);
            let interval = Interval::of(next_of_each.map(|value| *value));
            *mean = interval.mean;
            *half_width = interval.half_width;
        }
        let delay = Interval::of_ratio(&backorders, &demand);
        mean.warehouse.delay = delay.mean;
        half_width.warehouse.delay = delay.half_width;
        Self { mean, half_width }
    }

    fn allow_for_unseen_events(&mut self, inputs: &Inputs, customers: u64) {
        let acceptance = inputs.acceptance_at(self.mean.policy.discount);
        let in_network = UNSEEN_EVENTS / customers as f64 * inputs.total_demand();
        for (row, store) in inputs.stores.iter().enumerate() {
            let seen = &self.mean.stores[row];
            let width = &mut self.half_width.stores[row];
            let unseen = in_network / f64::from(store.count);
            if seen.switched == 0.0 {
                width.switched = unseen.min(store.demand * acceptance);
            }
            if seen.lost == 0.0 {
                width.lost = unseen.min(store.demand * (1.0 - acceptance));
            }
        }
    }
}

/// Every measured number of an evaluation.
fn numbers(evaluation: &mut Evaluation) -> impl Iterator<Item = &mut f64> {
    let cost = &mut evaluation.cost;
    let warehouse = &mut evaluation.warehouse;
    let of_network = [
        &mut cost.store_holding,
        &mut cost.lost_sales,
        &mut cost.discounts,
        &mut cost.home_delivery,
        &mut cost.warehouse_holding,
        &mut cost.backorders,
        &mut cost.transport,
        &mut cost.total,
        &mut warehouse.demand,
        &mut warehouse.delay,
        &mut warehouse.on_hand,
        &mut warehouse.backorders,
    ];
    let of_stores = evaluation.stores.iter_mut().flat_map(store_numbers);
    of_network.into_iter().chain(of_stores)
}

fn store_numbers(store: &mut StoreMeasures) -> [&mut f64; 4] {
    [
        &mut store.on_hand,
        &mut store.sold,
        &mut store.switched,
        &mut store.lost,
    ]
}
