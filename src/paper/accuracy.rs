//! Table 1: how far the formulas are from simulation, for one store.

use rayon::prelude::*;

use super::{markdown, mean, percent, settings::combinations};
use crate::scenario::AcceptancePoint;
use crate::{
    model::{Evaluation, evaluate},
    scenario::{Inputs, Levels, Policy, Store, Warehouse},
    simulate::simulate,
};

/// A prime, so that the sample does not keep step with any loop of the grid.
const EVERY: usize = 23;
/// As in the paper: 50 runs of 30,000.
const CUSTOMERS: u64 = 1_500_000;

fn grid() -> Vec<(Inputs, Policy)> {
    let mut settings = Vec::new();
    for [demand, online_demand, lead_time, acceptance] in combinations([
        &[0.5, 1.0, 2.0, 4.0, 8.0],
        &[1.0, 4.0],
        &[1.0, 3.0, 6.0],
        &[0.2, 0.7],
    ]) {
        let load = (demand + online_demand) * lead_time;
        let stocks = 1..=(2.0 * demand).min(6.0) as u32;
        for levels in stocks.flat_map(|base_stock| {
            (0..=base_stock).map(move |critical_level| Levels {
                base_stock,
                critical_level,
            })
        }) {
            let points = load as i32..=(2.0 * load).min(20.0) as i32;
            for (reorder_point, order_quantity) in points
                .flat_map(|point| (1..=point.min(10) as u32).map(move |quantity| (point, quantity)))
            {
                let warehouse = Warehouse {
                    online_demand,
                    lead_time,
                    order_quantity,
                    ..Warehouse::default()
                };
                let stores = vec![Store {
                    demand,
                    lead_time: 1.0,
                    ..Store::default()
                }];
                let inputs = Inputs {
                    acceptance: vec![AcceptancePoint {
                        discount: 0.1,
                        share: acceptance,
                    }],
                    warehouse,
                    stores,
                    ..Inputs::default()
                };
                settings.push((
                    inputs,
                    Policy {
                        discount: 0.1,
                        reorder_point,
                        stores: vec![levels],
                    },
                ));
            }
        }
    }
    settings
}

pub(super) fn table() -> String {
    let grid = grid();
    let both = |(seed, (inputs, policy)): (usize, &(Inputs, Policy))| {
        let simulated = simulate(inputs, policy, CUSTOMERS, seed as u64, &mut |_| {})
            .expect("the run is long enough");
        [simulated.mean, evaluate(inputs, policy)]
    };
    let found: Vec<[Evaluation; 2]> = grid
        .par_iter()
        .enumerate()
        .step_by(EVERY)
        .map(both)
        .collect();
    let pairs =
        |read: fn(&Evaluation) -> f64| found.iter().map(move |both| both.each_ref().map(read));
    let error = |[simulated, formula]: [f64; 2]| (formula / simulated - 1.0).abs();
    let backorders = || pairs(|one| one.warehouse.backorders);
    let rows = [
        (
            "settings",
            "22,814",
            format!("{} of {}", found.len(), grid.len()),
        ),
        (
            "warehouse order rate, mean error",
            "0.086%",
            percent(mean(pairs(|one| one.warehouse.demand).map(error)), 3),
        ),
        (
            "store stock, mean error",
            "0.6%",
            percent(mean(pairs(|one| one.stores[0].on_hand).map(error)), 2),
        ),
        (
            "warehouse stock, mean error",
            "0.39%",
            percent(mean(pairs(|one| one.warehouse.on_hand).map(error)), 2),
        ),
        (
            "lost sales within 5%",
            "92%",
            percent(
                mean(pairs(|one| one.stores[0].lost).map(|pair| f64::from(error(pair) < 0.05))),
                1,
            ),
        ),
        (
            "settings with backorders above 1",
            "",
            backorders()
                .filter(|pair| pair[0] > 1.0)
                .count()
                .to_string(),
        ),
        (
            "backorders above 1, mean error",
            "1.1%",
            percent(
                mean(backorders().filter(|pair| pair[0] > 1.0).map(error)),
                1,
            ),
        ),
        (
            "other backorders, mean error in units",
            "0.013",
            format!(
                "{:.3}",
                mean(
                    backorders()
                        .filter(|pair| pair[0] <= 1.0)
                        .map(|[a, b]| (a - b).abs())
                )
            ),
        ),
    ];
    markdown(
        &["", "published", "here"],
        rows.map(|(name, published, here)| vec![name.into(), published.into(), here]),
    )
}
