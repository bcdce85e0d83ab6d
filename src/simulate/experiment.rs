//! Independent runs on random customers, who depend on the scenario and the seed, never on the policy.

use std::{iter, ops::Range};

use rand_distr::weighted::WeightedAliasIndex;
use rand_xoshiro::{Xoshiro256PlusPlus, rand_core::SeedableRng};

use super::{
    customers::{RandomCustomers, Source, uniform},
    interval::REPLICATIONS,
    system::System,
};
use crate::{
    error::{Error, Result},
    model::Evaluation,
    scenario::{Inputs, Policy, limits},
};

/// A replication starts with full shelves, and runs for this many spans before it is measured.
/// Longer forgets the start better, and costs time. The length is random, so that a store that
/// cycles like a clock is not always caught in the same phase.
const WARM_UP_SPANS: Range<f64> = 6.0..10.0;
/// With fewer, the means of the replications are too far from normal for an interval.
const FEWEST_PER_REPLICATION: f64 = 50.0;
/// Several policies share one record of up to this many customers. A record saves drawing them
/// again, and takes 24 bytes for each.
const LONGEST_RECORD: f64 = 200_000.0;

/// Time is counted in mean gaps between customers, which keeps it in range for any rates.
pub(crate) struct Experiment<'a> {
    inputs: &'a Inputs,
    seed: u64,
    /// The measured length of one replication.
    duration: f64,
    span: f64,
    /// Picks the place that a customer visits. `None` without demand.
    places: Option<WeightedAliasIndex<f64>>,
}

/// How one replication begins, and when it is measured.
struct Run {
    warehouse_phase: f64,
    measured: Range<f64>,
}

/// The system's memory: the customers who come while a unit goes from the supplier to the furthest store.
fn span(inputs: &Inputs) -> f64 {
    let furthest = inputs
        .stores
        .iter()
        .filter(|store| store.demand > 0.0)
        .map(|store| store.lead_time)
        .fold(0.0, f64::max);
    inputs.total_demand() * (inputs.warehouse.lead_time + furthest)
}

pub(crate) fn fewest_customers(inputs: &Inputs) -> u64 {
    (REPLICATIONS as f64 * span(inputs).max(FEWEST_PER_REPLICATION)).ceil() as u64
}

/// `wanted` customers, or more where long lead times would leave that mostly warm-up.
#[cfg(feature = "app")]
pub(crate) fn enough_customers(inputs: &Inputs, wanted: u64) -> u64 {
    let fewest = fewest_customers(inputs).saturating_mul(2);
    wanted.max(fewest).min(limits::CUSTOMERS)
}

fn check_length(inputs: &Inputs, customers: u64) -> Result<()> {
    let limit = limits::CUSTOMERS;
    if customers > limit {
        return Err(Error::past_limit(format!(
            "{customers} customers are past the limit of {limit} (10 billion) for one simulation."
        )));
    }
    let fewest = fewest_customers(inputs);
    if customers < fewest {
        let beyond = if fewest > limit {
            ", which is past the limit of 10 billion"
        } else {
            ""
        };
        return Err(Error::invalid(format!(
            "A run of {customers} customers is too short for an interval. \
            With these lead times it needs at least {fewest}{beyond}."
        )));
    }
    Ok(())
}

fn places(inputs: &Inputs) -> Result<Option<WeightedAliasIndex<f64>>> {
    let rate = inputs.total_demand();
    if rate == 0.0 {
        return Ok(None);
    }
    let shares = inputs
        .stores
        .iter()
        .flat_map(|store| iter::repeat_n(store.demand, store.count as usize))
        .chain([inputs.warehouse.online_demand])
        .map(|demand| demand / rate);
    let refusal = |cause| Error::invalid(format!("These demands cannot be simulated: {cause}."));
    WeightedAliasIndex::new(shares.collect())
        .map(Some)
        .map_err(refusal)
}

impl<'a> Experiment<'a> {
    pub fn new(inputs: &'a Inputs, customers: u64, seed: u64) -> Result<Self> {
        check_length(inputs, customers)?;
        Ok(Self {
            inputs,
            seed,
            duration: customers as f64 / REPLICATIONS as f64,
            span: span(inputs),
            places: places(inputs)?,
        })
    }

    /// What each policy comes to in one replication. All meet the same customers.
    pub(super) fn replicate(&self, policies: &[&Policy], replication: usize) -> Vec<Evaluation> {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(self.seed);
        (0..replication).for_each(|_| random.jump());
        let run = self.draw_run(&mut random);
        let customers = || RandomCustomers {
            places: self.places.as_ref(),
            random: random.clone(),
            now: 0.0,
        };
        if policies.len() == 1 || run.measured.end > LONGEST_RECORD {
            let follow = |policy: &&Policy| self.follow(policy, &run, customers());
            return policies.iter().map(follow).collect();
        }
        let mut source = customers();
        let mut record = Vec::new();
        for end in [run.measured.start, run.measured.end] {
            record.extend(iter::from_fn(|| source.next_before(end)));
        }
        let follow = |policy: &&Policy| self.follow(policy, &run, record.as_slice());
        policies.iter().map(follow).collect()
    }

    fn draw_run(&self, random: &mut Xoshiro256PlusPlus) -> Run {
        let warehouse_phase = uniform(random);
        let Range {
            start: fewest,
            end: most,
        } = WARM_UP_SPANS;
        let start = self.span * (fewest + (most - fewest) * uniform(random));
        Run {
            warehouse_phase,
            measured: start..start + self.duration,
        }
    }

    fn follow(&self, policy: &Policy, run: &Run, mut customers: impl Source) -> Evaluation {
        let mut system = System::new(self.inputs, policy, run.warehouse_phase);
        system.serve_until(run.measured.start, &mut customers);
        system.start_measuring(run.measured.start);
        system.serve_until(run.measured.end, &mut customers);
        system.averages(run.measured.end)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scenario::{Levels, Scenario};

    #[test]
    fn recorded_customers_give_the_same_result_as_drawn_ones() {
        let scenario =
            Scenario::from_json(include_str!("../../tests/fixtures/v1/scenario.json")).unwrap();
        let policy = Policy::new(0.1, 3, vec![Levels::new(2, 1); scenario.stores.len()]);
        let experiment = Experiment::new(&scenario, 100_000, 7).unwrap();
        let drawn = experiment.replicate(&[&policy], 3);
        let recorded = experiment.replicate(&[&policy, &policy], 3);
        assert!(drawn[0].warehouse.demand > 0.0);
        assert_eq!(recorded[1], drawn[0]);
    }
}
