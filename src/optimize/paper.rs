//! The paper's heuristic, Algorithms 2-4, with the corrections in `docs/model.md`.

use std::collections::BTreeMap;

use super::{scan::Terms, solver::Solver};
use crate::{
    model::{Offer, StoreCost, store::measures, warehouse::first_point},
    scenario::{Inputs, Levels, Store},
};

/// `η`: the steps in each grid of delays.
const STEPS: u32 = 10;
/// `ε`: the grid is refined until its step is below this many periods.
const FINEST_STEP: f64 = 0.01;

/// The network as the paper's stores see it: without transport costs, and with `S` at most `S̃` of Algorithm 2.
pub(super) fn stores_view(inputs: &Inputs) -> Inputs {
    let seen = |store: &Store| {
        let cost = |base_stock| {
            let found = measures(
                store,
                Levels {
                    base_stock,
                    critical_level: 0,
                },
                0.0,
                inputs.warehouse.lead_time,
            );
            let parts = StoreCost::of(store, Offer::at(inputs, 0.0), &found);
            parts.holding + parts.lost_sales
        };
        // The cost is convex in `S`, so the first step that does not pay is found by bisection.
        let range = [store.min_stock as i32, store.most_stock() as i32 - 1];
        let ceiling = first_point(range, |stock| cost(stock as u32 + 1) >= cost(stock as u32));
        Store {
            transport_cost: 0.0,
            max_stock: Some(ceiling as u64),
            ..store.clone()
        }
    };
    let mut view = Inputs {
        stores: inputs.stores.iter().map(seen).collect(),
        ..inputs.clone()
    };
    view.warehouse.transport_cost = 0.0;
    view
}

/// Algorithm 4 for one discount. The result is left in `solver.best`.
pub(super) fn search(solver: &mut Solver, stores_view: &Inputs) {
    let inputs = solver.network.inputs;
    let (house, table) = (&inputs.warehouse, &mut solver.network.warehouse);
    table.set_demand(inputs.total_demand());
    let highest_point =
        table.cheapest_point(house, house.backorder_cost, [-1, solver.highest_point]);
    let mut stores = Solver::new(stores_view, solver.network.offer.discount);
    let mut priced = BTreeMap::new();

    // Algorithm 3 at one delay.
    let mut cost_at = |solver: &mut Solver, delay: f64| {
        let terms = Terms {
            delay: [delay; 2],
            toll: 0.0,
        };
        let choose = |row| {
            stores.scanner.hurried = solver.is_spent();
            let levels = stores.cheapest(row, terms, None).levels;
            solver.network.work += std::mem::take(&mut stores.network.work);
            levels
        };
        let levels = Vec::from_iter((0..inputs.stores.len()).map(choose));
        let demand = solver.network.stores_at(&levels, delay).demand;
        let table = &mut solver.network.warehouse;
        solver.network.work += table.set_demand(demand);
        let miss = |point| table.stock(point).backorders - delay * demand;
        let above = first_point([-1, highest_point], |point| miss(point) <= 0.0).min(highest_point);
        let point = if above > -1 && miss(above - 1) <= miss(above).abs() {
            above - 1
        } else {
            above
        };
        *priced
            .entry((point, levels))
            .or_insert_with_key(|(point, levels)| solver.price(levels, *point, delay).cost)
    };

    let [mut low, mut high] = [0.0, house.lead_time];
    loop {
        let step = (high - low) / f64::from(STEPS);
        let mut best = (f64::INFINITY, low);
        for delay in (0..=STEPS).map(|steps| low + f64::from(steps) * step) {
            let cost = cost_at(solver, delay);
            best = if cost < best.0 { (cost, delay) } else { best };
            if solver.is_spent() {
                return;
            }
        }
        [low, high] = [
            (best.1 - step).max(0.0),
            (best.1 + step).min(house.lead_time),
        ];
        if (high - low) / f64::from(STEPS) < FINEST_STEP {
            return;
        }
    }
}
