//! The paper's heuristic, Algorithms 2-4, with the corrections in `docs/model.md`.

use std::collections::BTreeMap;

use super::{
    scan::WarehouseTerms,
    solver::{Decisions, Solver},
};
use crate::{
    model::{Offer, Range, StoreCost, store::measures},
    scenario::{Inputs, Levels, Store},
};

/// `η`: the steps in each grid of delays. More miss fewer good policies, at a scan of every store each.
const GRID_STEPS: u32 = 10;
/// `ε`: the grid is refined until its step is below this many periods. A finer one takes more grids.
const FINEST_STEP: f64 = 0.01;

/// The network as the paper's stores see it: without transport costs, and with `S` at most `S̃`.
pub(super) fn stores_view(inputs: &Inputs) -> Inputs {
    let seen = |store: &Store| Store {
        transport_cost: 0.0,
        max_stock: Some(highest_base_stock(inputs, store) as u64),
        ..store.clone()
    };
    let mut view = Inputs {
        stores: inputs.stores.iter().map(seen).collect(),
        ..inputs.clone()
    };
    view.warehouse.transport_cost = 0.0;
    view
}

/// `S̃` of Algorithm 2: the best base stock if nobody switches and every refill waits as long as it can.
fn highest_base_stock(inputs: &Inputs, store: &Store) -> i32 {
    let offer = Offer::at(inputs, 0.0);
    let cost = |base_stock: i32| {
        let levels = Levels {
            base_stock: base_stock as u32,
            critical_level: 0,
        };
        let flows = measures(store, levels, 0.0, inputs.warehouse.lead_time);
        let parts = StoreCost::of(store, offer, &flows);
        parts.holding + parts.lost_sales
    };
    // The cost is convex in `S`, so the first step that does not pay is found by bisection.
    let base_stocks = Range::new(store.min_stock as i32, store.most_stock() as i32 - 1);
    base_stocks.first_where(|base_stock| cost(base_stock + 1) >= cost(base_stock))
}

/// Algorithm 4 for one discount. The result is left in `solver.best`.
pub(super) fn search(solver: &mut Solver, stores_view: &Inputs) {
    let longest_delay = solver.network.inputs.warehouse.lead_time;
    let mut heuristic = Heuristic::new(solver, stores_view);
    let mut delays = Range::new(0.0, longest_delay);
    loop {
        let step = delays.width() / f64::from(GRID_STEPS);
        let mut least_cost = f64::INFINITY;
        let mut best_delay = delays.low;
        for steps in 0..=GRID_STEPS {
            let delay = delays.low + f64::from(steps) * step;
            let cost = heuristic.cost_at(solver, delay);
            if cost < least_cost {
                least_cost = cost;
                best_delay = delay;
            }
            if solver.is_spent() {
                return;
            }
        }
        delays = Range {
            low: (best_delay - step).max(0.0),
            high: (best_delay + step).min(longest_delay),
        };
        if delays.width() / f64::from(GRID_STEPS) < FINEST_STEP {
            return;
        }
    }
}

/// Algorithm 3, which turns a delay into a policy.
struct Heuristic<'a> {
    /// Chooses the stores' levels in their own view of the network.
    stores: Solver<'a>,
    /// Up to the best reorder point if no customer were lost.
    reorder_points: Range<i32>,
    /// Neighbouring delays often lead to the same policy.
    costs: BTreeMap<Decisions, f64>,
}

impl<'a> Heuristic<'a> {
    fn new(solver: &mut Solver, stores_view: &'a Inputs) -> Self {
        let inputs = solver.network.inputs;
        let house = &inputs.warehouse;
        let table = &mut solver.network.warehouse;
        table.set_demand(inputs.total_demand());
        let highest =
            table.cheapest_reorder_point(house, house.backorder_cost, solver.reorder_points);
        Self {
            stores: Solver::new(stores_view, solver.network.offer.discount),
            reorder_points: Range::new(solver.reorder_points.low, highest),
            costs: BTreeMap::new(),
        }
    }

    /// The true cost of the policy that this delay leads to.
    fn cost_at(&mut self, solver: &mut Solver, delay: f64) -> f64 {
        let levels = self.levels_at(solver, delay);
        let reorder_point = self.reorder_point_for(solver, &levels, delay);
        let price =
            |decisions: &Decisions| solver.price(&decisions.levels, reorder_point, delay).cost;
        let known = self.costs.entry(Decisions {
            reorder_point,
            levels,
        });
        *known.or_insert_with_key(price)
    }

    fn levels_at(&mut self, solver: &mut Solver, delay: f64) -> Vec<Levels> {
        let terms = WarehouseTerms {
            delay: Range::only(delay),
            toll: 0.0,
        };
        let rows = 0..solver.network.inputs.stores.len();
        let choose = |row| {
            self.stores.scanner.hurried = solver.is_spent();
            let levels = self.stores.cheapest(row, terms, None).levels;
            solver.network.work += std::mem::take(&mut self.stores.network.work);
            levels
        };
        rows.map(choose).collect()
    }

    /// The reorder point whose delay is nearest to `delay`.
    fn reorder_point_for(&self, solver: &mut Solver, levels: &[Levels], delay: f64) -> i32 {
        let demand = solver.network.stores_at(levels, delay).demand;
        solver.network.move_warehouse_to(demand);
        let miss = |point| solver.network.warehouse.stock(point).backorders - delay * demand;
        let Range { low, high } = self.reorder_points;
        let above = self
            .reorder_points
            .first_where(|point| miss(point) <= 0.0)
            .min(high);
        if above > low && miss(above - 1) <= miss(above).abs() {
            above - 1
        } else {
            above
        }
    }
}
