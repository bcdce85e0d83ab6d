//! Table 2: how close the paper's heuristic, and our optimiser, come to enumeration.

use rayon::prelude::*;

use super::{
    BY_METHOD_HEADER, ByMethod, markdown, mean, percent,
    settings::{Setting, grid, solved},
};
use crate::{
    optimize::{Method, Plan, enumerate::least_cost},
    scenario::Store,
};

/// What the paper reports for a number of stores.
struct Published {
    stores: f64,
    within: &'static str,
    largest_difference: &'static str,
}

const PUBLISHED: [Published; 2] = [
    Published {
        stores: 1.0,
        within: "91%",
        largest_difference: "2.23%",
    },
    Published {
        stores: 2.0,
        within: "90%",
        largest_difference: "2.27%",
    },
];

/// The share by which each method's cost exceeds enumeration's.
fn excess(setting: &Setting) -> ByMethod<f64> {
    // A row for each store, so that two equal stores may get different levels.
    let mut inputs = setting.inputs();
    let store = Store {
        count: 1,
        ..inputs.stores[0].clone()
    };
    inputs.stores = vec![store; setting.stores as usize];

    let heuristic = solved(&inputs, Method::PAPER);
    let optimiser = solved(&inputs, Method::PROOF);
    let enumerated = |plan: &Plan| least_cost(&inputs, &plan.policy);
    let least = optimiser
        .by_discount
        .iter()
        .map(enumerated)
        .fold(f64::INFINITY, f64::min);
    ByMethod {
        heuristic: heuristic.best().cost.total / least - 1.0,
        optimiser: optimiser.best().cost.total / least - 1.0,
    }
}

fn share_within(excesses: &[f64]) -> String {
    let is_within = excesses.iter().map(|&excess| f64::from(excess <= 0.001));
    percent(mean(is_within), 1)
}

fn largest_difference(excesses: &[f64]) -> String {
    let differences = excesses.iter().map(|excess| excess.abs());
    percent(differences.fold(0.0, f64::max), 2)
}

pub(super) fn table() -> String {
    let mut rows = Vec::new();
    for published in PUBLISHED {
        let stores = published.stores;
        let found: Vec<_> = grid(&[stores], &[1.0]).par_iter().map(excess).collect();
        let excesses = ByMethod {
            heuristic: Vec::from_iter(found.iter().map(|excess| excess.heuristic)),
            optimiser: Vec::from_iter(found.iter().map(|excess| excess.optimiser)),
        };
        let name = format!("N = {stores}: within 0.1%, of {} settings", found.len());
        rows.push(excesses.row(&name, published.within, share_within));
        let name = format!("N = {stores}: largest difference");
        rows.push(excesses.row(&name, published.largest_difference, largest_difference));
    }
    markdown(&BY_METHOD_HEADER, rows)
}
