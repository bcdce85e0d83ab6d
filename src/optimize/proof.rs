//! Best-first branch and bound over regions, for one discount.

use std::{
    cmp::Ordering,
    collections::{BTreeSet, BinaryHeap},
};

use super::{
    bound::{Bounder, Relaxed},
    floor::Slack,
    listing::suspects,
    region::{Region, Side},
    solver::{Decisions, Solver, undercuts},
};
use crate::{model::Range, scenario::Levels};

/// With this few reorder points, a region's policies are listed. More would close regions sooner, but each listed
/// policy is priced at every one.
const FEW_REORDER_POINTS: usize = 3;
/// How many policies are worth pricing to close a region while splitting it still helps. More save splits, and are
/// priced in vain where a split would have ruled them out.
const MOST_SUSPECTS_IF_WIDE: usize = 12;
/// The same once splitting no longer helps, so that only listing can close the region.
const MOST_SUSPECTS_IF_THIN: usize = 2_000;
/// Slack under this share of a region's gap is not worth a split. A smaller share splits more and lists less.
const MINOR_SLACK: f64 = 1.0 / 8.0;
/// The delay is split only if it gives away this many times what `Λ` does: left wide, `Λ` would have to be narrowed
/// again in every slice of the delay.
const DEMAND_PREFERENCE: f64 = 3.0;
/// Caps the memory. A proof that needs more open regions stops with a wider gap.
const MOST_REGIONS: usize = 10_000;
/// Caps the memory, at the cost of pricing some policies twice.
const MOST_LEVELS_REMEMBERED: usize = 100_000;
/// The memory that a remembered policy takes beyond its rows, in levels.
const LEVELS_PER_ENTRY: usize = 8;
/// What looking a policy up counts against the work budget, beyond a step for each row.
const WORK_PER_LOOKUP: u64 = 40;
/// A policy within rounding of the best does not replace it, so the bound stays this share below the best. It must be
/// above the solver's tie and below [`EXACT_GAP`](super::EXACT_GAP).
const TIE_ROOM: f64 = 1e-10;

/// A region that has not been ruled out.
struct Open {
    /// The highest bound known, which may be that of a larger region.
    bound: f64,
    relaxed: Relaxed,
}

impl Ord for Open {
    /// The lowest bound comes first out of the heap.
    fn cmp(&self, other: &Self) -> Ordering {
        other.bound.total_cmp(&self.bound)
    }
}

impl PartialOrd for Open {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Open {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Open {}

pub(super) struct Proof {
    bounder: Bounder,
    open: BinaryHeap<Open>,
    is_started: bool,
    /// Neighbouring regions suspect the same policies.
    priced: BTreeSet<Decisions>,
}

impl Proof {
    pub fn new(solver: &Solver) -> Self {
        Self {
            bounder: Bounder::new(solver),
            open: BinaryHeap::new(),
            is_started: false,
            priced: BTreeSet::new(),
        }
    }

    /// No policy costs less than this, whenever the work stops.
    pub fn lower_bound(&self, solver: &Solver) -> f64 {
        let lowest = if self.is_started {
            self.open.peek().map_or(f64::INFINITY, |open| open.bound)
        } else {
            0.0
        };
        lowest.min(solver.best_cost() * (1.0 - TIE_ROOM)).max(0.0)
    }

    /// Works until the bound is within the share `gap` of the best policy, which it may improve, or the work runs out.
    pub fn narrow(&mut self, solver: &mut Solver, gap: f64) {
        while self.advance(solver, gap, f64::INFINITY) {}
    }

    /// Takes one step toward a bound within `gap` of the best policy, or of `rival` if that is cheaper. False if the
    /// bound is there, or no step can be taken.
    pub fn advance(&mut self, solver: &mut Solver, gap: f64, rival: f64) -> bool {
        let target = |solver: &Solver| solver.best_cost().min(rival) * (1.0 - gap);
        if solver.is_spent()
            || self.open.len() >= MOST_REGIONS
            || self.lower_bound(solver) >= target(solver)
        {
            return false;
        }
        let Some(Open { bound, relaxed }) = self.open.pop() else {
            self.is_started = true;
            let everything = self.bounder.everything(solver);
            let demand_hint = solver.best.settled.demand;
            self.add(solver, everything, 0.0, demand_hint, target(solver));
            return true;
        };
        if self.examine(solver, &relaxed, target(solver)) {
            // Listing settles the region only up to the target; a narrower gap must look again.
            self.open.push(Open {
                bound: target(solver),
                relaxed,
            });
            return true;
        }
        let lead_time = solver.network.inputs.warehouse.lead_time;
        let side = side_to_split(&relaxed, target(solver) - relaxed.bound, lead_time);
        for half in relaxed.region.halves(side) {
            self.add(solver, half, bound, relaxed.demand, target(solver));
        }
        true
    }

    /// Bounds a region and keeps it, unless it is empty. `known` is the bound of a region that holds it.
    fn add(
        &mut self,
        solver: &mut Solver,
        region: Region,
        known: f64,
        demand_hint: f64,
        target: f64,
    ) {
        if let Some(relaxed) = self.bounder.bound(solver, region, demand_hint, target) {
            self.open.push(Open {
                bound: relaxed.bound.max(known),
                relaxed,
            });
        }
    }

    /// Looks in a region for a better policy. True if each policy in it that might be under `target` has been priced.
    fn examine(&mut self, solver: &mut Solver, relaxed: &Relaxed, target: f64) -> bool {
        let region = relaxed.region;
        let is_promising = relaxed.bound + relaxed.slack.total() < target;
        let can_list = region.reorder_points.count() <= FEW_REORDER_POINTS;
        if !(is_promising || can_list) || !self.bounder.choose(solver, relaxed.terms()) {
            return false;
        }
        let best_before = solver.best_cost();
        let listed = if can_list {
            let most = most_suspects(relaxed, target);
            suspects(solver, relaxed, &self.bounder.choices, target, most)
        } else {
            None
        };
        let is_closed = match listed {
            Some(policies) => self.price_all(solver, &policies, region),
            None => {
                if is_promising {
                    self.price_choices(solver, region);
                }
                false
            }
        };
        if undercuts(solver.best_cost(), best_before) {
            solver.polish();
        }
        is_closed
    }

    /// Prices the store levels at each of the region's reorder points. False if the work ran out first.
    fn price_all(&mut self, solver: &mut Solver, policies: &[Vec<Levels>], region: Region) -> bool {
        let Range { low, high } = region.reorder_points;
        policies
            .iter()
            .all(|levels| (low..=high).all(|point| self.price(solver, levels, point, region)))
    }

    /// Prices the stores' own choices, in the middle of the region.
    fn price_choices(&mut self, solver: &mut Solver, region: Region) {
        let levels = Vec::from_iter(self.bounder.choices.iter().map(|choice| choice.levels));
        let Range { low, high } = region.reorder_points;
        self.price(solver, &levels, low.midpoint(high), region);
    }

    /// False if the work ran out first.
    fn price(
        &mut self,
        solver: &mut Solver,
        levels: &[Levels],
        reorder_point: i32,
        region: Region,
    ) -> bool {
        if solver.is_spent() {
            return false;
        }
        if self.priced.len() * (levels.len() + LEVELS_PER_ENTRY) > MOST_LEVELS_REMEMBERED {
            self.priced.clear();
        }
        solver.network.work += WORK_PER_LOOKUP + levels.len() as u64;
        let decisions = Decisions {
            reorder_point,
            levels: levels.to_vec(),
        };
        if self.priced.insert(decisions) {
            solver.price(levels, reorder_point, region.delay.middle());
        }
        true
    }
}

/// How many sets of store levels are worth listing in a region.
fn most_suspects(relaxed: &Relaxed, target: f64) -> usize {
    let is_thin = relaxed.slack.total() < MINOR_SLACK * (target - relaxed.bound);
    let policies = if is_thin {
        MOST_SUSPECTS_IF_THIN
    } else {
        MOST_SUSPECTS_IF_WIDE
    };
    policies / relaxed.region.reorder_points.count()
}

/// The side whose width costs the bound most. `gap` is what the bound lacks.
fn side_to_split(relaxed: &Relaxed, gap: f64, lead_time: f64) -> Side {
    let Slack {
        to_delay,
        to_demand,
    } = relaxed.slack;
    let matters = |slack: f64| slack > MINOR_SLACK * gap;
    // A unit of lead-time demand stands for about one reorder point.
    let points_from_demand = relaxed.region.demand.width() * lead_time;
    match relaxed.region.reorder_points.count() {
        1 => Side::Demand,
        count if count <= FEW_REORDER_POINTS => Side::ReorderPoints,
        _ if matters(to_delay) && to_delay > DEMAND_PREFERENCE * to_demand => Side::Delay,
        // Where neither explains the gap, head for the few reorder points at which policies can be listed.
        count if matters(to_demand) || 2.0 * points_from_demand > count as f64 => Side::Demand,
        _ => Side::ReorderPoints,
    }
}
