//! Best-first branch and bound over regions, for one discount.

use std::{
    cmp::Ordering,
    collections::{BTreeSet, BinaryHeap},
};

use super::{
    bound::{Bounder, Relaxed},
    listing::suspects,
    region::{Region, Side},
    scan::Terms,
    solver::{Solver, undercuts},
};
use crate::scenario::Levels;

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
    priced: BTreeSet<(i32, Vec<Levels>)>,
}

/// Regions are split by reorder point once they have this few.
const FEW_POINTS: usize = 3;
/// How many policies are worth pricing to close a region, while splitting it still helps and once it does not.
const MOST_SUSPECTS: [usize; 2] = [12, 2_000];
/// These two cap the memory.
const MOST_REGIONS: usize = 10_000;
const MOST_LEVELS_REMEMBERED: usize = 100_000;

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
        // A policy within rounding of the best does not replace it.
        lowest
            .min(solver.best.settled.cost * (1.0 - 1e-10))
            .max(0.0)
    }

    /// Works until the bound is within the share `gap` of the best policy, which it may improve, or the work runs out.
    pub fn narrow(&mut self, solver: &mut Solver, gap: f64) {
        while self.advance(solver, gap, f64::INFINITY) {}
    }

    /// Takes one step toward a bound within `gap` of the best policy, or of `rival` if that is cheaper. False if the
    /// bound is there, or no step can be taken.
    pub fn advance(&mut self, solver: &mut Solver, gap: f64, rival: f64) -> bool {
        let target = |solver: &Solver| solver.best.settled.cost.min(rival) * (1.0 - gap);
        if solver.is_spent()
            || self.open.len() >= MOST_REGIONS
            || self.lower_bound(solver) >= target(solver)
        {
            return false;
        }
        let Some(Open { bound, relaxed }) = self.open.pop() else {
            self.is_started = true;
            self.add(
                solver,
                self.bounder.everything(solver),
                0.0,
                solver.best.settled.demand,
                target(solver),
            );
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
        let side = side_to_split(
            &relaxed,
            target(solver) - relaxed.bound,
            solver.network.inputs.warehouse.lead_time,
        );
        for half in relaxed.region.halves(side) {
            self.add(solver, half, bound, relaxed.demand, target(solver));
        }
        true
    }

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

    /// Looks in a region for a better policy. True if every policy in it that might be under `target` has been priced.
    fn examine(&mut self, solver: &mut Solver, relaxed: &Relaxed, target: f64) -> bool {
        let Relaxed {
            region,
            toll,
            bound,
            slack,
            ..
        } = *relaxed;
        let (best_before, slack) = (solver.best.settled.cost, slack[0] + slack[1]);
        let is_promising = bound + slack < target;
        let can_list = region.point_count() <= FEW_POINTS;
        if !(is_promising || can_list)
            || !self.bounder.choose(
                solver,
                Terms {
                    delay: region.delay,
                    toll,
                },
            )
        {
            return false;
        }
        let mut suspected = None;
        if can_list {
            let is_thin = slack < (target - bound) / 8.0;
            let most = MOST_SUSPECTS[usize::from(is_thin)] / region.point_count();
            suspected = suspects(solver, relaxed, &self.bounder.choices, target, most);
        }
        let is_closed = match suspected {
            Some(all) => all.into_iter().all(|levels| {
                (region.points[0]..=region.points[1])
                    .all(|point| self.price(solver, &levels, point, region))
            }),
            None if is_promising => {
                let levels =
                    Vec::from_iter(self.bounder.choices.iter().map(|choice| choice.levels));
                self.price(
                    solver,
                    &levels,
                    region.points[0].midpoint(region.points[1]),
                    region,
                );
                false
            }
            None => false,
        };
        if undercuts(solver.best.settled.cost, best_before) {
            solver.polish();
        }
        is_closed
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
        if self.priced.len() * (levels.len() + 8) > MOST_LEVELS_REMEMBERED {
            self.priced.clear();
        }
        solver.network.work += 40 + levels.len() as u64;
        if self.priced.insert((reorder_point, levels.to_vec())) {
            solver.price(
                levels,
                reorder_point,
                region.delay[0].midpoint(region.delay[1]),
            );
        }
        true
    }
}

/// The side whose width costs the bound most. `gap` is what the bound lacks.
fn side_to_split(
    &Relaxed {
        region,
        slack: [to_delay, to_demand],
        ..
    }: &Relaxed,
    gap: f64,
    lead_time: f64,
) -> Side {
    let matters = |slack: f64| slack > gap / 8.0;
    // A unit of lead-time demand stands for about one reorder point.
    let points_from_demand = (region.demand[1] - region.demand[0]) * lead_time;
    match region.point_count() {
        1 => Side::Demand,
        count if count <= FEW_POINTS => Side::Points,
        // `Λ` is favoured: left wide, it would have to be narrowed again in every slice of `T`.
        _ if matters(to_delay) && to_delay > 3.0 * to_demand => Side::Delay,
        // Where neither explains the gap, head for the few reorder points at which policies can be listed.
        count if matters(to_demand) || 2.0 * points_from_demand > count as f64 => Side::Demand,
        _ => Side::Points,
    }
}
