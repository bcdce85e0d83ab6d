//! Planning and pricing under any method. What the formulas cannot follow is simulated.

use serde::{Deserialize, Serialize};

use super::{
    Experiment, Interval, Simulation,
    interval::REPLICATIONS,
    search::{self, Budget},
};
use crate::{
    error::Result,
    model::{self, Evaluation, StoreMeasures},
    optimize::{self, Effort, Method, Noise, Optimum, Plan, Plans, obstacles},
    progress::Progress,
    scenario::{Inputs, Policy},
    threads,
};

/// Plans are measured on other customers than they were found on, or the search's luck would count as saving.
const MEASURING_SEED: u64 = 0;
const SEARCH_SEED: u64 = 1;
/// The part of the progress bar that the search gets.
const SEARCH_SHARE: f64 = 0.8;

/// A policy's measures, with half-widths if they are simulated.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Priced {
    pub mean: Evaluation,
    pub half_width: Option<Evaluation>,
}

impl Priced {
    /// The noise of a gain is not known here. That of the cost stands in for it, and is seldom less.
    pub fn plan(&self, inputs: &Inputs) -> Plan {
        let half_width = self.half_width.as_ref().map(|width| width.cost.total);
        Plan {
            noise: half_width.map(|cost| Noise { cost, gain: cost }),
            ..Plan::of(inputs, &self.mean)
        }
    }
}

/// The best plan found for each discount.
pub(crate) fn solve(inputs: &Inputs, method: Method, progress: Progress) -> Result<Plans> {
    match obstacles(inputs).into_iter().next() {
        Some(obstacle) => Err(obstacle.into()),
        None => solve_anyway(inputs, method, progress),
    }
}

/// For a variation of a solvable scenario, which may lie a little past a limit.
pub(crate) fn solve_anyway(inputs: &Inputs, method: Method, progress: Progress) -> Result<Plans> {
    if !method.suited_to(inputs).is_simulation() {
        return Ok(optimize::solve_anyway(inputs, method, progress));
    }
    let effort = method.effort;
    let report = &mut |part| progress(SEARCH_SHARE * part);
    let searched = search::policies(inputs, effort, SEARCH_SEED, report)?;
    let mut policies = Vec::from_iter(&searched.by_discount);
    if effort == Effort::Brief {
        policies = vec![policies[0], policies[searched.cheapest]];
        policies.dedup();
    }
    let report = &mut |part| progress(SEARCH_SHARE + (1.0 - SEARCH_SHARE) * part);
    Ok(measure(
        inputs,
        &experiment(inputs, effort)?,
        &policies,
        report,
    ))
}

/// Meets the same customers as [`solve`], so that a plan has one cost wherever it is shown.
pub(crate) fn price(inputs: &Inputs, policy: &Policy, method: Method) -> Result<Priced> {
    if !method.suited_to(inputs).is_simulation() {
        return Ok(Priced {
            mean: model::evaluate(inputs, policy),
            half_width: None,
        });
    }
    let found = Simulation::run(&experiment(inputs, method.effort)?, policy, &mut |_| {});
    Ok(Priced {
        mean: found.mean,
        half_width: Some(found.half_width),
    })
}

pub(crate) fn optimum(inputs: &Inputs, method: Method, progress: Progress) -> Result<Optimum> {
    let plans = solve(inputs, method, progress)?;
    let best = price(inputs, &plans.best().policy, method)?;
    let no_discount = price(inputs, &plans.no_discount().policy, method)?;
    Ok(plans.optimum(best.mean, no_discount.mean))
}

/// The network's cost with one row at each of these levels.
pub(crate) fn level_costs(
    inputs: &Inputs,
    policy: &Policy,
    row: usize,
    levels: &[crate::scenario::Levels],
    method: Method,
) -> Result<Vec<f64>> {
    if method.suited_to(inputs).is_simulation() {
        let own = price(inputs, policy, method)?.mean.cost.total;
        let extra = search::extra_costs(inputs, policy, row, levels, method.effort, SEARCH_SEED)?;
        return Ok(extra.into_iter().map(|extra| own + extra).collect());
    }
    Ok(model::level_costs(inputs, policy, row, levels))
}

fn experiment(inputs: &Inputs, effort: Effort) -> Result<Experiment<'_>> {
    let experiment = Experiment::new(inputs, Budget::for_pricing(inputs, effort)?, MEASURING_SEED)?;
    Ok(match effort {
        Effort::First => experiment.hurried(),
        Effort::Brief | Effort::Full => experiment,
    })
}

/// The first policy is the one without a discount.
fn measure(
    inputs: &Inputs,
    experiment: &Experiment,
    policies: &[&Policy],
    progress: Progress,
) -> Plans {
    let replicate =
        |replication| experiment.replicate(policies, replication, |found| in_brief(inputs, found));
    let by_replication = threads::map(REPLICATIONS, replicate, progress);
    let plan = |at: usize| {
        let gains = by_replication
            .iter()
            .map(|found| found[0].cost.total - found[at].cost.total);
        let Simulation { mean, half_width } = Simulation::of(
            by_replication
                .iter()
                .map(|found| found[at].clone())
                .collect(),
        );
        Plan {
            policy: policies[at].clone(),
            cost: mean.cost,
            warehouse: mean.warehouse,
            lost: mean.stores[0].lost,
            switched: mean.stores[0].switched,
            units: mean.stores[0].on_hand + mean.warehouse.on_hand,
            lower_bound: None,
            noise: Some(Noise {
                cost: half_width.cost.total,
                gain: Interval::of(gains).half_width,
            }),
        }
    };
    Plans {
        by_discount: (0..policies.len()).map(plan).collect(),
    }
}

/// With all stores added up as one, and no policy: thousands of rows would fill the memory.
fn in_brief(inputs: &Inputs, found: Evaluation) -> Evaluation {
    let all_stores = StoreMeasures {
        on_hand: inputs.sum_over_stores(|row, _| found.stores[row].on_hand),
        lost: inputs.sum_over_stores(|row, _| found.stores[row].lost),
        switched: inputs.sum_over_stores(|row, _| found.stores[row].switched),
        ..StoreMeasures::default()
    };
    Evaluation {
        policy: Policy::default(),
        stores: vec![all_stores],
        ..found
    }
}
