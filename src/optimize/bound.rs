//! A lower bound on the cost of every policy in a region, by Lagrangian relaxation of the order rate.
//!
//! `docs/optimizer.md` says why it holds.

use super::{
    region::{Floor, Region, Tables},
    scan::{Choice, Terms},
    solver::Solver,
};
use crate::model::warehouse::WarehouseTable;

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
    /// Roughly what the bound gives away to the width of the delay's range, and of the order rate's.
    pub slack: [f64; 2],
}

pub(super) struct Bounder {
    tables: Tables,
    /// The stores' choices under the toll of the last bound.
    pub choices: Vec<Choice>,
    total_demand: f64,
    /// What transport would cost if no customer were lost.
    full_transport: f64,
}

const TOLLS_TRIED: usize = 6;

impl Bounder {
    pub fn new(solver: &Solver) -> Self {
        let inputs = solver.network.inputs;
        let (total_demand, table) = (
            inputs.total_demand(),
            WarehouseTable::new(&inputs.warehouse),
        );
        let full_transport = inputs.warehouse.transport_cost * total_demand
            + inputs.sum_over_stores(|_, store| store.transport_cost * store.demand);
        Self {
            tables: [table.clone(), table],
            choices: Vec::new(),
            total_demand,
            full_transport,
        }
    }

    /// The region that holds every policy that is cheaper than the best so far.
    pub fn everything(&self, solver: &Solver) -> Region {
        let (inputs, best) = (solver.network.inputs, solver.best.settled.cost * 1.000_001);
        let house = &inputs.warehouse;
        // Neither lost sales nor backorders can cost more than all of the best policy. `max` and `min` pass over 0/0.
        let cheapest_loss = inputs
            .stores
            .iter()
            .map(|store| store.lost_sale_cost)
            .fold(f64::INFINITY, f64::min);
        let always_ordering =
            house.online_demand + solver.network.offer.acceptance * inputs.store_demand();
        let fewest = always_ordering
            .max(self.total_demand - best / cheapest_loss)
            .min(self.total_demand);
        Region {
            delay: [
                0.0,
                house.lead_time.min(best / (house.backorder_cost * fewest)),
            ],
            demand: [fewest, self.total_demand],
            points: [-1, solver.highest_point],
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
        if self.tables[0].demand() == region.demand[1]
            || self.tables[1].demand() == region.demand[0]
        {
            self.tables.swap(0, 1);
        }
        for (table, demand) in self.tables.iter_mut().zip(region.demand) {
            solver.network.work += table.set_demand(demand) + 50;
        }
        let region = region.tightened(&self.tables)?;
        let floor = Floor::of(region, &self.tables, &solver.network.inputs.warehouse);

        // The bound is concave in the toll. Step out until its peak is bracketed, then intersect the two tangents.
        let mut last = self.relax(solver, region, &floor, floor.slope_near(demand_hint));
        let (mut best, mut bracket, mut stride) = (last, [None::<Relaxed>; 2], 1.5);
        for _ in 1..TOLLS_TRIED {
            if best.bound >= target || last.excess == 0.0 {
                break;
            }
            bracket[usize::from(last.excess < 0.0)] = Some(last);
            let toll = if let [Some(below), Some(above)] = bracket {
                let step = (above.bound - below.bound - above.excess * (above.toll - below.toll))
                    / (below.excess - above.excess);
                let peak = below.bound + below.excess * step;
                if peak - best.bound < (target - best.bound) / 2.0 {
                    break;
                }
                below.toll + step
            } else {
                stride *= 2.0;
                last.toll + stride * (target - last.bound) / last.excess
            };
            if !toll.is_finite() || toll.abs() > 1e100 {
                break;
            }
            last = self.relax(solver, region, &floor, toll);
            best = if last.bound > best.bound { last } else { best };
        }
        Some(best)
    }

    /// Fills `choices` as they were for an earlier bound. False if the work ran out.
    pub fn choose(&mut self, solver: &mut Solver, terms: Terms) -> bool {
        self.choices.clear();
        for row in 0..solver.network.inputs.stores.len() {
            if solver.is_spent() {
                return false;
            }
            self.choices.push(solver.cheapest(row, terms, None));
        }
        true
    }

    fn relax(&mut self, solver: &mut Solver, region: Region, floor: &Floor, toll: f64) -> Relaxed {
        if !self.choose(
            solver,
            Terms {
                delay: region.delay,
                toll,
            },
        ) {
            return Relaxed {
                region,
                bound: 0.0,
                toll,
                demand: region.demand[1],
                excess: 0.0,
                slack: floor.slack,
            };
        }
        let (mut stores, mut size, mut lost, mut slack) = (0.0, 0.0, 0.0, 0.0);
        for (store, choice) in solver.network.inputs.stores.iter().zip(&self.choices) {
            let count = f64::from(store.count);
            stores += count * choice.cost;
            size += count * choice.cost.abs();
            lost += count * choice.lost[0].midpoint(choice.lost[1]);
            slack += count * choice.slack;
        }
        let demand = self.total_demand - lost;

        // The warehouse picks the order rate that suits it, and is paid the toll for it.
        let values = floor
            .corners
            .map(|(demand, cost)| cost + toll * (self.total_demand - demand));
        let least = values.into_iter().fold(f64::INFINITY, f64::min);
        let rounding =
            1e-13 * (size + self.full_transport + least.abs() + toll.abs() * self.total_demand);
        let mut wished = floor
            .corners
            .iter()
            .zip(values)
            .filter(|(_, value)| *value <= least + rounding)
            .map(|(corner, _)| corner.0);
        let lowest = wished.next().unwrap_or(demand);
        let excess = demand - demand.min(wished.next_back().unwrap_or(lowest)).max(lowest);
        let bound = stores + self.full_transport + least - rounding;
        Relaxed {
            region,
            bound,
            toll,
            demand,
            excess,
            slack: [slack + floor.slack[0], floor.slack[1]],
        }
    }
}
