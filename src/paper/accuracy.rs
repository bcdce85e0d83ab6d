//! Table 1: how far the formulas are from simulation, for one store.

use rayon::prelude::*;

use super::{markdown, mean, percent, settings::combinations};
use crate::{
    model::{Evaluation, evaluate},
    optimize::enumerate::all_levels,
    scenario::{AcceptancePoint, Inputs, Policy, Store, Warehouse},
    simulate::simulate,
};

/// One setting in this many is simulated; all would take as many times longer. A prime, so that the sample does not
/// keep step with any loop of the grid.
const EVERY: usize = 23;
/// As in the paper: 50 runs of 30,000.
const CUSTOMERS: u64 = 1_500_000;
/// Any will do, as the table shows no costs.
const DISCOUNT: f64 = 0.1;

/// A network of one store, and the policy to run it by.
struct Case {
    inputs: Inputs,
    policy: Policy,
}

/// One thing, found both ways.
struct Compared<T> {
    simulated: T,
    formula: T,
}

impl Compared<f64> {
    fn relative_error(self) -> f64 {
        (self.formula / self.simulated - 1.0).abs()
    }

    fn absolute_error(self) -> f64 {
        (self.simulated - self.formula).abs()
    }
}

fn grid() -> Vec<Case> {
    let networks = combinations([
        &[0.5, 1.0, 2.0, 4.0, 8.0],
        &[1.0, 4.0],
        &[1.0, 3.0, 6.0],
        &[0.2, 0.7],
    ]);
    let mut cases = Vec::new();
    for [demand, online_demand, lead_time, share] in networks {
        let network = Inputs {
            acceptance: vec![AcceptancePoint {
                discount: DISCOUNT,
                share,
            }],
            warehouse: Warehouse {
                online_demand,
                lead_time,
                ..Warehouse::default()
            },
            stores: vec![Store {
                demand,
                lead_time: 1.0,
                ..Store::default()
            }],
            ..Inputs::default()
        };
        add_cases(&network, &mut cases);
    }
    cases
}

/// Adds the network under each policy and order quantity in the paper's ranges.
fn add_cases(network: &Inputs, cases: &mut Vec<Case>) {
    let load = network.total_demand() * network.warehouse.lead_time;
    let most_stock = (2.0 * network.store_demand()).min(6.0) as u32;
    for levels in all_levels(1..=most_stock) {
        for reorder_point in load as i32..=(2.0 * load).min(20.0) as i32 {
            for order_quantity in 1..=reorder_point.min(10) as u32 {
                let mut inputs = network.clone();
                inputs.warehouse.order_quantity = order_quantity;
                let policy = Policy {
                    discount: DISCOUNT,
                    reorder_point,
                    stores: vec![levels],
                };
                cases.push(Case { inputs, policy });
            }
        }
    }
}

fn compare(case: &Case, seed: u64) -> Compared<Evaluation> {
    let simulation = simulate(&case.inputs, &case.policy, CUSTOMERS, seed, &mut |_| {});
    Compared {
        simulated: simulation.expect("the run is long enough").mean,
        formula: evaluate(&case.inputs, &case.policy),
    }
}

pub(super) fn table() -> String {
    let grid = grid();
    let sample = grid.par_iter().enumerate().step_by(EVERY);
    let found: Vec<_> = sample
        .map(|(seed, case)| compare(case, seed as u64))
        .collect();

    let figures = |read: fn(&Evaluation) -> f64| {
        found.iter().map(move |both| Compared {
            simulated: read(&both.simulated),
            formula: read(&both.formula),
        })
    };
    let errors = |read| figures(read).map(Compared::relative_error);
    let order_rate = mean(errors(|one| one.warehouse.demand));
    let store_stock = mean(errors(|one| one.stores[0].on_hand));
    let warehouse_stock = mean(errors(|one| one.warehouse.on_hand));
    let lost_within = mean(errors(|one| one.stores[0].lost).map(|error| f64::from(error < 0.05)));

    let backorders = || figures(|one| one.warehouse.backorders);
    let large = || backorders().filter(|both| both.simulated > 1.0);
    let small = backorders().filter(|both| both.simulated <= 1.0);
    let large_error = mean(large().map(Compared::relative_error));
    let small_error = mean(small.map(Compared::absolute_error));

    let row = |name: &str, published: &str, here: String| vec![name.into(), published.into(), here];
    let rows = [
        row(
            "settings",
            "22,814",
            format!("{} of {}", found.len(), grid.len()),
        ),
        row(
            "warehouse order rate, mean error",
            "0.086%",
            percent(order_rate, 3),
        ),
        row("store stock, mean error", "0.6%", percent(store_stock, 2)),
        row(
            "warehouse stock, mean error",
            "0.39%",
            percent(warehouse_stock, 2),
        ),
        row("lost sales within 5%", "92%", percent(lost_within, 1)),
        row(
            "settings with backorders above 1",
            "",
            large().count().to_string(),
        ),
        row(
            "backorders above 1, mean error",
            "1.1%",
            percent(large_error, 1),
        ),
        row(
            "other backorders, mean error in units",
            "0.013",
            format!("{small_error:.3}"),
        ),
    ];
    markdown(&["", "published", "here"], rows)
}

#[test]
fn the_grid_has_the_documented_size() {
    assert_eq!(grid().len(), 30_902);
}
