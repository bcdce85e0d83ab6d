//! Independent runs on random customers, who depend on the scenario and the seed, never on the policy.

use std::{iter, ops::Range};

use rand_distr::weighted::WeightedAliasIndex;
use rand_xoshiro::{Xoshiro256PlusPlus, rand_core::SeedableRng};

use super::{
    customers::{Customer, Customers, RandomCustomers, uniform},
    depot::Supplier,
    interval::REPLICATIONS,
    system::{Start, System, clock},
    tally::Estimator,
};
use crate::{
    error::{Error, Result},
    model::Evaluation,
    scenario::{Inputs, OrderSize, Policy, limits},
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

pub(crate) struct Experiment<'a> {
    inputs: &'a Inputs,
    seed: u64,
    estimator: Estimator,
    /// The measured length of one replication.
    duration: f64,
    span: f64,
    /// Picks the place that a customer visits. `None` without demand.
    places: Option<WeightedAliasIndex<f64>>,
    sizes: Vec<OrderSize>,
}

/// How one replication begins, and when it is measured.
pub(super) struct Run {
    start: Start,
    pub measured: Range<f64>,
}

impl Run {
    pub fn start<'a>(&self, inputs: &'a Inputs, policy: &'a Policy) -> System<'a> {
        System::new(
            inputs,
            policy,
            inputs.warehouse.order_quantity,
            self.start.clone(),
        )
    }

    pub fn follow(
        &self,
        inputs: &Inputs,
        policy: &Policy,
        mut customers: impl Customers,
        estimator: Estimator,
    ) -> Evaluation {
        let mut system = self.start(inputs, policy);
        system.serve_until(self.measured.start, &mut customers);
        system.start_measuring(self.measured.start);
        system.serve_until(self.measured.end, &mut customers);
        system.averages(self.measured.end, estimator)
    }
}

/// A run with its customers written down.
pub(super) struct Record {
    pub run: Run,
    pub customers: Vec<Customer>,
}

/// The system's memory: the customers who come while a unit goes from the supplier to the furthest store.
pub(super) fn span(inputs: &Inputs) -> f64 {
    let furthest = inputs
        .stores
        .iter()
        .filter(|store| store.demand > 0.0)
        .map(|store| store.lead_time + store.delivery_interval)
        .fold(0.0, f64::max);
    clock(inputs) * (inputs.warehouse.lead_time + inputs.longest_supplier_delay() + furthest)
}

/// The customers whom all replications together serve before they measure.
pub(super) fn warm_up_customers(inputs: &Inputs) -> f64 {
    REPLICATIONS as f64 * span(inputs) * WARM_UP_SPANS.start.midpoint(WARM_UP_SPANS.end)
}

pub(crate) fn fewest_customers(inputs: &Inputs) -> u64 {
    (REPLICATIONS as f64 * span(inputs).max(FEWEST_PER_REPLICATION)).ceil() as u64
}

/// `wanted` customers, or more where long lead times would leave that mostly warm-up.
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
        Self::of_duration(inputs, customers as f64 / REPLICATIONS as f64, seed)
    }

    fn of_duration(inputs: &'a Inputs, duration: f64, seed: u64) -> Result<Self> {
        Ok(Self {
            inputs,
            seed,
            estimator: Estimator::Expected,
            duration,
            span: span(inputs),
            places: places(inputs)?,
            sizes: inputs.order_sizes(),
        })
    }

    pub(super) fn with(self, estimator: Estimator) -> Self {
        Self { estimator, ..self }
    }

    /// With half the warm-up, which is most of a short run. What is left of the start is lost in its noise.
    pub(super) fn hurried(self) -> Self {
        let span = self.span / 2.0;
        Self { span, ..self }
    }

    /// One long run, for a search.
    pub(super) fn record(inputs: &'a Inputs, customers: f64, seed: u64) -> Result<Record> {
        let experiment = Self::of_duration(inputs, customers, seed)?;
        let (run, source) = experiment.draw(REPLICATIONS / 2);
        Ok(Record {
            customers: write_down(&run, source),
            run,
        })
    }

    /// What each policy comes to in one replication, as `keep` reduces it. All meet the same customers.
    pub(super) fn replicate<T>(
        &self,
        policies: &[&Policy],
        replication: usize,
        keep: impl Fn(Evaluation) -> T,
    ) -> Vec<T> {
        let (run, source) = self.draw(replication);
        if policies.len() == 1 || run.measured.end > LONGEST_RECORD {
            let follow =
                |policy: &&Policy| run.follow(self.inputs, policy, source.clone(), self.estimator);
            return policies.iter().map(follow).map(keep).collect();
        }
        let record = write_down(&run, source);
        let follow =
            |policy: &&Policy| run.follow(self.inputs, policy, record.as_slice(), self.estimator);
        policies.iter().map(follow).map(keep).collect()
    }

    fn draw(&self, replication: usize) -> (Run, RandomCustomers<'_>) {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(self.seed);
        (0..replication).for_each(|_| random.jump());
        let mut for_supplier = random.clone();
        for_supplier.long_jump();
        let mut warehouse_phase = uniform(&mut random);
        if self.estimator == Estimator::Expected {
            // Spread evenly, they give a true mean even if no replication sees a whole order cycle.
            warehouse_phase = (replication as f64 + warehouse_phase) / REPLICATIONS as f64;
        }
        let Range {
            start: fewest,
            end: most,
        } = WARM_UP_SPANS;
        let start = self.span * (fewest + (most - fewest) * uniform(&mut random));
        let clock = clock(self.inputs);
        let supplier = Supplier::new(&self.inputs.warehouse, clock, for_supplier);
        let run = Run {
            start: Start {
                clock,
                supplier,
                warehouse_phase,
            },
            measured: start..start + self.duration,
        };
        let source = RandomCustomers {
            places: self.places.as_ref(),
            sizes: &self.sizes,
            random,
            now: 0.0,
        };
        (run, source)
    }
}

fn write_down(run: &Run, mut source: RandomCustomers) -> Vec<Customer> {
    let expected = run.measured.end;
    let mut customers = Vec::with_capacity((expected + 6.0 * expected.sqrt()) as usize);
    for end in [run.measured.start, run.measured.end] {
        customers.extend(iter::from_fn(|| source.next_before(end)));
    }
    customers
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
        let drawn = experiment.replicate(&[&policy], 3, |found| found);
        let recorded = experiment.replicate(&[&policy, &policy], 3, |found| found);
        assert!(drawn[0].warehouse.demand > 0.0);
        assert_eq!(recorded[1], drawn[0]);
    }
}
