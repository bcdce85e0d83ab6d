//! The real system, customer by customer, with no formula of the model. See `docs/simulation.md`.

mod experiment;
mod interval;
mod refine;
mod system;

use serde::{Deserialize, Serialize};

pub(crate) use experiment::{Experiment, fewest_customers, uniform};
pub(crate) use interval::Interval;
pub(crate) use refine::{Refined, refine};

use crate::progress::Progress;
use crate::{
    error::Result,
    model::{Cost, Evaluation, StoreMeasures, WarehouseMeasures},
    scenario::{Inputs, Policy, limits},
    threads,
};
use interval::REPLICATIONS;

/// What a simulation measured.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Simulation {
    /// The estimates.
    pub mean: Evaluation,
    /// For each estimate, half the width of its 95% interval. The policy is repeated as it is.
    pub half_width: Evaluation,
}

/// `wanted` customers, or more where long lead times would leave that mostly warm-up.
pub(crate) fn enough_customers(inputs: &Inputs, wanted: u64) -> u64 {
    wanted
        .max(fewest_customers(inputs).saturating_mul(2))
        .min(limits::CUSTOMERS)
}

pub(crate) fn simulate(
    inputs: &Inputs,
    policy: &Policy,
    customers: u64,
    seed: u64,
    progress: Progress,
) -> Result<Simulation> {
    let experiment = Experiment::new(inputs, customers, seed)?;
    let mut samples = threads::map(
        REPLICATIONS,
        |replication| experiment.replicate(policy, replication),
        progress,
    );
    let delay = Interval::of_ratio(
        samples
            .iter()
            .map(|sample| [sample.warehouse.backorders, sample.warehouse.demand]),
    );
    let (mut mean, mut half_width) = (samples[0].clone(), samples[0].clone());
    let mut columns = Vec::from_iter(samples.iter_mut().map(numbers));
    for (mean, half_width) in numbers(&mut mean).zip(numbers(&mut half_width)) {
        Interval {
            mean: *mean,
            half_width: *half_width,
        } = Interval::of(
            columns
                .iter_mut()
                .filter_map(|sample| sample.next().map(|value| *value)),
        );
    }
    (mean.warehouse.delay, half_width.warehouse.delay) = (delay.mean, delay.half_width);

    // An event that was never seen may still happen: at up to three times per run, with 95% confidence.
    let acceptance = inputs.acceptance_at(policy.discount);
    for ((store, seen), width) in inputs
        .stores
        .iter()
        .zip(&mean.stores)
        .zip(&mut half_width.stores)
    {
        let unseen = 3.0 / customers as f64 * inputs.total_demand() / f64::from(store.count);
        for (seen, width, share) in [
            (seen.switched, &mut width.switched, acceptance),
            (seen.lost, &mut width.lost, 1.0 - acceptance),
        ] {
            *width = if seen == 0.0 {
                unseen.min(store.demand * share)
            } else {
                *width
            };
        }
    }
    Ok(Simulation { mean, half_width })
}

/// The total cost of each policy in each replication. All policies meet the same customers.
pub(crate) fn costs(
    experiment: &Experiment,
    policies: &[&Policy],
    progress: Progress,
) -> Vec<Vec<f64>> {
    let cost = |run: usize| {
        experiment
            .replicate(policies[run / REPLICATIONS], run % REPLICATIONS)
            .cost
            .total
    };
    threads::map(policies.len() * REPLICATIONS, cost, progress)
        .chunks(REPLICATIONS)
        .map(<[f64]>::to_vec)
        .collect()
}

/// A policy against a reference, on common random numbers.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Comparison {
    pub cost: Interval,
    pub reference: Interval,
    /// Money per period that the policy saves.
    pub gain: Interval,
    /// The gain as a share of the reference's cost.
    pub saving: Interval,
}

impl Comparison {
    pub fn run(
        experiment: &Experiment,
        policy: &Policy,
        reference: &Policy,
        progress: Progress,
    ) -> Self {
        let costs = costs(
            experiment,
            &[policy, reference][..if policy == reference { 1 } else { 2 }],
            progress,
        );
        Self::of(&costs[0], &costs[costs.len() - 1])
    }

    fn of(costs: &[f64], reference: &[f64]) -> Self {
        let pairs = || {
            costs
                .iter()
                .zip(reference)
                .map(|(cost, reference)| [reference - cost, *reference])
        };
        Self {
            cost: Interval::of(costs.iter().copied()),
            reference: Interval::of(reference.iter().copied()),
            gain: Interval::of(pairs().map(|pair| pair[0])),
            saving: Interval::of_ratio(pairs()),
        }
    }

    fn is_gain_clear(&self) -> bool {
        self.gain.mean > self.gain.half_width + 1e-9 * self.reference.mean
    }
}

/// Every measured number of an evaluation.
fn numbers(evaluation: &mut Evaluation) -> impl Iterator<Item = &mut f64> {
    let Cost {
        store_holding,
        lost_sales,
        discounts,
        home_delivery,
        warehouse_holding,
        backorders,
        transport,
        total,
    } = &mut evaluation.cost;
    let WarehouseMeasures {
        demand,
        delay,
        on_hand,
        backorders: waiting,
    } = &mut evaluation.warehouse;
    let stores = evaluation.stores.iter_mut().flat_map(
        |StoreMeasures {
             on_hand,
             sold,
             switched,
             lost,
         }| [on_hand, sold, switched, lost],
    );
    [
        store_holding,
        lost_sales,
        discounts,
        home_delivery,
        warehouse_holding,
        backorders,
        transport,
        total,
        demand,
        delay,
        on_hand,
        waiting,
    ]
    .into_iter()
    .chain(stores)
}
