//! The search by simulation, over all discounts. See `docs/simulation.md`.

mod budget;
mod chart;
mod descent;
mod rows;
mod start;

pub(super) use budget::Budget;
pub(super) use chart::extra_costs;
use ordered_float::OrderedFloat;

use self::descent::{Candidate, Descent, Distance};
use crate::{
    error::Result,
    optimize::{Effort, Plans},
    progress::Progress,
    scenario::{Inputs, Policy},
};

/// A discount that the first pass finds dearer than the best by this share is not searched again.
/// More would guard against a poor first pass, at a fine search each.
const IN_THE_RUNNING: f64 = 0.004;
/// The part of the work and of the progress bar that the first pass gets.
const FIRST_PASS: f64 = 0.4;

pub(super) struct Searched {
    pub by_discount: Vec<Policy>,
    /// The place of the cheapest, on the search's own customers.
    pub cheapest: usize,
}

/// A good policy for each discount.
pub(super) fn policies(
    inputs: &Inputs,
    effort: Effort,
    seed: u64,
    progress: Progress,
) -> Result<Searched> {
    let budget = Budget::for_search(inputs, effort)?;
    let formula = start::formula_plans(inputs);
    let mut descent = Descent::new(inputs, budget.coarse, seed, FIRST_PASS * budget.most_work)?;
    let mut found = first_pass(&descent, &formula, budget.anchors, &mut |part| {
        progress(FIRST_PASS * part)
    });

    let finalists = finalists(&found, budget.finalists);
    drop(descent);
    descent = Descent::new(
        inputs,
        budget.fine,
        seed,
        (1.0 - FIRST_PASS) * budget.most_work,
    )?;
    let tries_close_calls = effort != Effort::First;
    let mut cheapest = finalists[0];
    for (done, &at) in finalists.iter().enumerate() {
        let own = found[at].policy.clone();
        let start = descent.cheapest_of(vec![
            at_discount(&found[cheapest].policy, own.discount),
            own,
        ]);
        found[at] = descent.improve(start, Distance::Near, tries_close_calls);
        // Of equal costs, the lower discount is the better.
        if (found[at].cost, at) < (found[cheapest].cost, cheapest) {
            cheapest = at;
        }
        progress(FIRST_PASS + (1.0 - FIRST_PASS) * (done + 1) as f64 / finalists.len() as f64);
    }
    if effort == Effort::Full {
        cheapest = share_the_best(&descent, &mut found, &finalists, cheapest);
    }
    let by_discount = found
        .into_iter()
        .map(|candidate| candidate.policy)
        .collect();
    Ok(Searched {
        by_discount,
        cheapest,
    })
}

fn at_discount(policy: &Policy, discount: f64) -> Policy {
    Policy {
        discount,
        ..policy.clone()
    }
}

/// Searches a few discounts, and gives each of the others the better levels of the two around it.
fn first_pass(
    descent: &Descent,
    formula: &Plans,
    anchor_count: usize,
    progress: Progress,
) -> Vec<Candidate> {
    let starts = Vec::from_iter(formula.by_discount.iter().map(|plan| &plan.policy));
    let last = starts.len() - 1;
    let favourite = starts.partition_point(|start| start.discount < formula.best().policy.discount);
    let evenly = |anchor: usize| (anchor * last).div_ceil(anchor_count - 1);
    let is_anchor =
        |at: usize| at == favourite || (0..anchor_count).any(|anchor| evenly(anchor) == at);

    // Outward from the formula's favourite, so that each starts from a neighbour.
    let mut searched: Vec<Option<Candidate>> = vec![None; starts.len()];
    let outward = Vec::from_iter(
        (favourite..=last)
            .chain((0..favourite).rev())
            .filter(|&at| is_anchor(at)),
    );
    for (done, &at) in outward.iter().enumerate() {
        let options = with_neighbours(&searched, at, starts[at].discount, Some(starts[at]));
        let distance = if done == 0 {
            Distance::Far
        } else {
            Distance::Near
        };
        searched[at] = Some(descent.improve(descent.cheapest_of(options), distance, false));
        progress((done + 1) as f64 / outward.len() as f64);
    }
    let filled = |at: usize| {
        let from_neighbours =
            || descent.cheapest_of(with_neighbours(&searched, at, starts[at].discount, None));
        searched[at].clone().unwrap_or_else(from_neighbours)
    };
    (0..starts.len()).map(filled).collect()
}

/// The nearest searched policy on either side, at this discount, and then `own`.
fn with_neighbours(
    searched: &[Option<Candidate>],
    at: usize,
    discount: f64,
    own: Option<&Policy>,
) -> Vec<Policy> {
    let below = searched[..at].iter().flatten().next_back();
    let above = searched[at..].iter().flatten().next();
    let neighbours = below
        .into_iter()
        .chain(above)
        .map(|neighbour| &neighbour.policy);
    neighbours
        .chain(own)
        .map(|policy| at_discount(policy, discount))
        .collect()
}

/// The cheapest discount, then 0, from which the saving is measured, and then the runners-up.
fn finalists(found: &[Candidate], most: usize) -> Vec<usize> {
    let mut ranked = Vec::from_iter(0..found.len());
    ranked.sort_by_key(|&at| OrderedFloat(found[at].cost));
    let least = found[ranked[0]].cost;
    ranked.retain(|&at| found[at].cost <= least * (1.0 + IN_THE_RUNNING));
    ranked.truncate(most);
    if !ranked.contains(&0) {
        ranked.insert(1, 0);
    }
    ranked
}

/// Lets the other discounts take the best plan's levels, so that the curve has no dip where more
/// care was spent. Gives the place of the cheapest.
fn share_the_best(
    descent: &Descent,
    found: &mut [Candidate],
    finalists: &[usize],
    mut cheapest: usize,
) -> usize {
    let best = found[cheapest].policy.clone();
    for at in (0..found.len()).filter(|at| !finalists.contains(at)) {
        if !descent.has_time() {
            break;
        }
        let own = found[at].policy.clone();
        found[at] = descent.cheapest_of(vec![at_discount(&best, own.discount), own]);
        if found[at].cost < found[cheapest].cost {
            cheapest = at;
        }
    }
    cheapest
}
