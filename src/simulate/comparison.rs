//! Policies side by side, on the same customers.

use serde::{Deserialize, Serialize};

use super::{Experiment, Interval, interval::REPLICATIONS};
use crate::{progress::Progress, scenario::Policy, threads};

/// The total cost of each policy in each replication.
fn costs(experiment: &Experiment, policies: &[&Policy], progress: Progress) -> Vec<Vec<f64>> {
    let totals =
        |replication| experiment.replicate(policies, replication, |found| found.cost.total);
    let by_replication = threads::map(REPLICATIONS, totals, progress);
    let of_policy = |policy: usize| by_replication.iter().map(|totals| totals[policy]).collect();
    (0..policies.len()).map(of_policy).collect()
}

/// A policy against a reference.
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
        let mut policies = vec![policy, reference];
        policies.dedup();
        let costs = costs(experiment, &policies, progress);
        Self::of(&costs[0], &costs[costs.len() - 1])
    }

    fn of(costs: &[f64], reference: &[f64]) -> Self {
        let gains = Vec::from_iter(
            reference
                .iter()
                .zip(costs)
                .map(|(reference, cost)| reference - cost),
        );
        Self {
            cost: Interval::of(costs.iter().copied()),
            reference: Interval::of(reference.iter().copied()),
            gain: Interval::of(gains.iter().copied()),
            saving: Interval::of_ratio(&gains, reference),
        }
    }

    pub(super) fn is_gain_clear(&self) -> bool {
        self.gain.mean > self.gain.half_width + 1e-9 * self.reference.mean
    }
}
