//! The customers of a simulation. They depend on the scenario and the seed, never on the policy.

use rand_distr::{Distribution, weighted::WeightedAliasIndex};
use rand_xoshiro::{
    Xoshiro256PlusPlus,
    rand_core::{Rng, SeedableRng},
};

use super::{interval::REPLICATIONS, system::System};
use crate::{
    error::{Error, Result},
    model::Evaluation,
    scenario::{Inputs, Policy, limits},
};

/// Each replication starts with full shelves, and runs for between these many spans before it is measured. The length
/// is random, so that a store that cycles like a clock is not always caught in the same phase.
const WARM_UP_SPANS: [f64; 2] = [6.0, 10.0];
const FEWEST_PER_REPLICATION: f64 = 50.0;

/// Time is counted in mean gaps between customers, which keeps it in range for any rates.
pub(crate) struct Experiment<'a> {
    inputs: &'a Inputs,
    seed: u64,
    /// The measured length of one replication.
    duration: f64,
    span: f64,
    /// Picks the store that a customer visits, counting rows written out; the web shop is last. `None` without demand.
    places: Option<WeightedAliasIndex<f64>>,
}

/// The customers who come while one unit travels from the supplier to the furthest store: the system's memory.
fn span(inputs: &Inputs) -> f64 {
    let furthest = inputs
        .stores
        .iter()
        .filter(|store| store.demand > 0.0)
        .map(|store| store.lead_time)
        .fold(0.0, f64::max);
    inputs.total_demand() * (inputs.warehouse.lead_time + furthest)
}

/// With fewer, replications are too short for their means to be near normal.
pub(crate) fn fewest_customers(inputs: &Inputs) -> u64 {
    (REPLICATIONS as f64 * span(inputs).max(FEWEST_PER_REPLICATION)).ceil() as u64
}

impl<'a> Experiment<'a> {
    pub fn new(inputs: &'a Inputs, customers: u64, seed: u64) -> Result<Self> {
        let (fewest, limit) = (fewest_customers(inputs), limits::CUSTOMERS);
        if customers > limit {
            return Err(Error::past_limit(format!(
                "{customers} customers are past the limit of {limit} (10 billion) for one simulation."
            )));
        }
        if customers < fewest {
            let beyond = if fewest > limit {
                ", which is past the limit of 10 billion"
            } else {
                ""
            };
            return Err(Error::invalid(format!(
                "A run of {customers} customers is too short for an interval. With these lead times it needs at least {fewest}{beyond}."
            )));
        }
        let stores = inputs
            .stores
            .iter()
            .flat_map(|store| std::iter::repeat_n(store.demand, store.count as usize));
        let rate = inputs.total_demand();
        let shares = stores
            .chain([inputs.warehouse.online_demand])
            .map(|demand| demand / rate);
        let places = (rate > 0.0)
            .then(|| WeightedAliasIndex::new(shares.collect()))
            .transpose();
        let places = places.map_err(|cause| {
            Error::invalid(format!("These demands cannot be simulated: {cause}."))
        })?;
        Ok(Self {
            inputs,
            seed,
            duration: customers as f64 / REPLICATIONS as f64,
            span: span(inputs),
            places,
        })
    }

    pub(super) fn replicate(&self, policy: &Policy, replication: usize) -> Evaluation {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(self.seed);
        (0..replication).for_each(|_| random.jump());
        let mut system = System::new(self.inputs, policy, uniform(&mut random));
        let start = self.span
            * (WARM_UP_SPANS[0] + (WARM_UP_SPANS[1] - WARM_UP_SPANS[0]) * uniform(&mut random));
        self.send_customers(&mut system, &mut random, [0.0, start]);
        system.start_measuring(start);
        self.send_customers(&mut system, &mut random, [start, start + self.duration]);
        system.averages(start + self.duration)
    }

    /// Every customer takes the same three draws, so that two policies meet the same customers.
    fn send_customers(
        &self,
        system: &mut System,
        random: &mut Xoshiro256PlusPlus,
        [mut now, end]: [f64; 2],
    ) {
        let Some(places) = &self.places else { return };
        loop {
            // `libm` gives the same bits on every platform, which `f64::ln` does not promise.
            now -= libm::log(1.0 - uniform(random));
            if now >= end {
                return;
            }
            system.serve(now, places.sample(random), uniform(random));
        }
    }
}

/// In `[0, 1)`.
pub(crate) fn uniform(random: &mut Xoshiro256PlusPlus) -> f64 {
    (random.next_u64() >> 11) as i64 as f64 / (1u64 << 53) as f64
}
