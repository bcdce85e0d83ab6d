//! Table 2: how close the paper's heuristic, and our optimiser, come to enumeration.

use rayon::prelude::*;

use super::{
    markdown, mean, percent,
    settings::{Setting, grid, solved},
};
use crate::{
    optimize::{Method, enumerate::least_cost},
    scenario::Store,
};

/// The share by which the heuristic's cost and ours exceed enumeration's.
fn excess(setting: &Setting) -> [f64; 2] {
    // A row for each store, so that two equal stores may get different levels.
    let mut inputs = setting.inputs();
    inputs.stores = vec![
        Store {
            count: 1,
            ..inputs.stores[0].clone()
        };
        setting.stores as usize
    ];
    let [papers, ours] = [Method::Paper, Method::Proof].map(|method| solved(&inputs, method));
    let least = ours
        .by_discount
        .iter()
        .map(|plan| least_cost(&inputs, &plan.policy))
        .fold(f64::INFINITY, f64::min);
    [papers, ours].map(|plans| plans.best().cost.total / least - 1.0)
}

pub(super) fn table() -> String {
    let rows = [(1.0, ["91%", "2.23%"]), (2.0, ["90%", "2.27%"])]
        .into_iter()
        .flat_map(|(stores, published)| {
            let found: Vec<[f64; 2]> = grid(&[stores], &[1.0]).par_iter().map(excess).collect();
            let within = |method: usize| {
                percent(
                    mean(
                        found
                            .iter()
                            .map(|excess| f64::from(excess[method] <= 0.001)),
                    ),
                    1,
                )
            };
            let worst = |method: usize| {
                percent(
                    found
                        .iter()
                        .map(|excess| excess[method].abs())
                        .fold(0.0, f64::max),
                    2,
                )
            };
            [
                vec![
                    format!("N = {stores}: within 0.1%, of {} settings", found.len()),
                    published[0].into(),
                    within(0),
                    within(1),
                ],
                vec![
                    format!("N = {stores}: largest difference"),
                    published[1].into(),
                    worst(0),
                    worst(1),
                ],
            ]
        });
    markdown(
        &["", "published", "its heuristic here", "our optimiser"],
        rows,
    )
}
