//! A lower bound on the cost of every policy in a region, by Lagrangian relaxation of the order rate.
//!
//! `docs/optimizer.md` says why it holds.

use super::{
    floor::{Floor, Slack},
    region::{Region, Tables},
    scan::{PricedLevels, WarehouseTerms},
    solver::Solver,
};
use crate::model::{Range, warehouse::WarehouseTable};

/// More tolls tighten a region's bound, at a scan of every store each; fewer leave more regions to split.
const TOLLS_TRIED: usize = 6;
/// How far the first step in the toll goes, in units of the step that would reach the target if the bound were linear.
/// A longer one brackets the peak sooner, and more loosely.
const FIRST_STRIDE: f64 = 3.0;
/// A larger toll could overflow the stores' costs.
const LARGEST_TOLL: f64 = 1e100;
/// The share of its terms that a bound gives up. Less could leave it above the truth by rounding; more would keep a gap
/// from closing.
const ROUNDING: f64 = 1e-13;
/// The first region also holds policies this much dearer than the best, so that rounding cuts off none that matters.
const COST_ROOM: f64 = 1.000_001;
/// What a bound counts against the work budget at each end of the order rate, beyond filling the table there.
const WORK_PER_TABLE: u64 = 50;

/// The stores and the warehouse, each at its own best under one toll.
#[derive(Clone, Copy, Debug)]
pub(super) struct Relaxed {
    pub region: Region,
    pub bound: f64,
    pub toll: f64,
    /// The order rate that the stores' choices give.
    pub demand: f64,
    /// How fast the bound rises with the toll: the stores' orders, less those that the warehouse would like.
    excess: f64,
    pub slack: Slack,
}

impl Relaxed {
    /// What the stores were offered.
    pub fn terms(&self) -> WarehouseTerms {
        WarehouseTerms {
            delay: self.region.delay,
            toll: self.toll,
        }
    }
}

/// The stores' choices, added up over the network.
#[derive(Default)]
struct StoreTotals {
    cost: f64,
    /// The sum of the costs without their signs, which sets the size of the rounding.
    magnitude: f64,
    lost: f64,
    slack: f64,
}

pub(super) struct Bounder {
    tables: Tables,
    /// The stores' choices under the toll of the last bound.
    pub choices: Vec<PricedLevels>,
    total_demand: f64,
    /// What transport would cost if no customer were lost.
    full_transport: f64,
}

impl Bounder {
    pub fn new(solver: &Solver) -> Self {
        let inputs = solver.network.inputs;
        let total_demand = inputs.total_demand();
        let full_transport = inputs.warehouse.transport_cost * total_demand
            + inputs.sum_over_stores(|_, store| store.transport_cost * store.demand);
        Self {
            tables: Tables {
                low: WarehouseTable::new(&inputs.warehouse),
                high: WarehouseTable::new(&inputs.warehouse),
            },
            choices: Vec::new(),
            total_demand,
            full_transport,
        }
    }

    /// The region that holds every policy that is cheaper than the best so far.
    pub fn everything(&self, solver: &Solver) -> Region {
        let inputs = solver.network.inputs;
        let house = &inputs.warehouse;
        let best = solver.best_cost() * COST_ROOM;
        // Neither lost sales nor backorders can cost more than all of the best policy. `max` and `min` pass over 0/0.
        let losses = inputs.stores.iter().map(|store| store.lost_sale_cost);
        let cheapest_loss = losses.fold(f64::INFINITY, f64::min);
        let always_ordering =
            house.online_demand + solver.network.offer.acceptance * inputs.store_demand();
        let fewest_orders = always_ordering
            .max(self.total_demand - best / cheapest_loss)
            .min(self.total_demand);
        let longest_delay = house
            .lead_time
            .min(best / (house.backorder_cost * fewest_orders));
        Region {
            delay: Range::new(0.0, longest_delay),
            demand: Range::new(fewest_orders, self.total_demand),
            reorder_points: solver.reorder_points,
        }
    }

    /// Bounds a region, and stops improving the bound once it reaches `target`. `None` if the region is empty.
    ///
    /// `demand_hint` is where the stores' order rate is expected. If the work runs out, the bound is 0.
    pub fn bound(
        &mut self,
        solver: &mut Solver,
        region: Region,
        demand_hint: f64,
        target: f64,
    ) -> Option<Relaxed> {
        solver.network.work += self.move_tables(region.demand);
        let region = region.tightened(&self.tables)?;
        let floor = Floor::of(region, &self.tables, &solver.network.inputs.warehouse);

        // The bound is concave in the toll. Step out until its peak is bracketed, then intersect the two tangents.
        let mut last = self.relax(solver, region, &floor, floor.slope_near(demand_hint));
        let mut best = last;
        let mut below_peak: Option<Relaxed> = None;
        let mut above_peak: Option<Relaxed> = None;
        let mut stride = FIRST_STRIDE;
        for _ in 1..TOLLS_TRIED {
            if best.bound >= target || last.excess == 0.0 {
                break;
            }
            if last.excess < 0.0 {
                above_peak = Some(last);
            } else {
                below_peak = Some(last);
            }
            let toll = if let (Some(below), Some(above)) = (below_peak, above_peak) {
                let step = (above.bound - below.bound - above.excess * (above.toll - below.toll))
                    / (below.excess - above.excess);
                let peak = below.bound + below.excess * step;
                // If no toll can close half of the gap, splitting the region does more.
                if peak - best.bound < (target - best.bound) / 2.0 {
                    break;
                }
                below.toll + step
            } else {
                let step = stride * (target - last.bound) / last.excess;
                stride *= 2.0;
                last.toll + step
            };
            if !toll.is_finite() || toll.abs() > LARGEST_TOLL {
                break;
            }
            last = self.relax(solver, region, &floor, toll);
            if last.bound > best.bound {
                best = last;
            }
        }
        Some(best)
    }

    /// Fills `choices` with every row's cheapest levels on these terms. False if the work ran out.
    pub fn choose(&mut self, solver: &mut Solver, terms: WarehouseTerms) -> bool {
        self.choices.clear();
        for row in 0..solver.network.inputs.stores.len() {
            if solver.is_spent() {
                return false;
            }
            self.choices.push(solver.cheapest(row, terms, None));
        }
        true
    }

    /// Moves the tables to the ends of `demand`, and returns the work that it took.
    fn move_tables(&mut self, demand: Range<f64>) -> u64 {
        let Tables { low, high } = &mut self.tables;
        // Neighbouring regions share an end, whose table need not be filled again.
        if low.demand() == demand.high || high.demand() == demand.low {
            std::mem::swap(low, high);
        }
        low.set_demand(demand.low) + high.set_demand(demand.high) + 2 * WORK_PER_TABLE
    }

    fn relax(&mut self, solver: &mut Solver, region: Region, floor: &Floor, toll: f64) -> Relaxed {
        let unbounded = Relaxed {
            region,
            bound: 0.0,
            toll,
            demand: region.demand.high,
            excess: 0.0,
            slack: floor.slack,
        };
        if !self.choose(solver, unbounded.terms()) {
            return unbounded;
        }
        let stores = self.store_totals(solver);
        let demand = self.total_demand - stores.lost;

        // The warehouse picks the order rate that suits it, and is paid the toll for it.
        let values = floor
            .corners
            .map(|corner| corner.cost + toll * (self.total_demand - corner.demand));
        let least = values.into_iter().fold(f64::INFINITY, f64::min);
        let magnitude =
            stores.magnitude + self.full_transport + least.abs() + toll.abs() * self.total_demand;
        let rounding = ROUNDING * magnitude;
        let mut wished = floor
            .corners
            .iter()
            .zip(values)
            .filter(|(_, value)| *value <= least + rounding)
            .map(|(corner, _)| corner.demand);
        let lowest_wished = wished.next().unwrap_or(demand);
        let highest_wished = wished.next_back().unwrap_or(lowest_wished);
        Relaxed {
            region,
            bound: stores.cost + self.full_transport + least - rounding,
            toll,
            demand,
            excess: demand - demand.min(highest_wished).max(lowest_wished),
            slack: Slack {
                to_delay: stores.slack + floor.slack.to_delay,
                to_demand: floor.slack.to_demand,
            },
        }
    }

    fn store_totals(&self, solver: &Solver) -> StoreTotals {
        let mut totals = StoreTotals::default();
        for (store, choice) in solver.network.inputs.stores.iter().zip(&self.choices) {
            let count = f64::from(store.count);
            totals.cost += count * choice.cost;
            totals.magnitude += count * choice.cost.abs();
            totals.lost += count * choice.lost.middle();
            totals.slack += count * choice.slack;
        }
        totals
    }
}
