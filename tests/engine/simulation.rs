use omnistock::{Simulation, evaluate, simulate};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::{
    random_networks::{network, seeded},
    support::*,
};

fn with_policy(reorder_point: i32, base_stock: u32, critical_level: u32) -> Value {
    let mut json = paper_case();
    let levels = json!({"base_stock": base_stock, "critical_level": critical_level});
    json["policy"] = json!({"discount": 0.2, "reorder_point": reorder_point, "stores": [levels]});
    json
}

fn leaves(value: &Value) -> Vec<f64> {
    match value {
        Value::Object(fields) => fields
            .iter()
            .filter(|(key, _)| *key != "policy")
            .flat_map(|(_, value)| leaves(value))
            .collect(),
        Value::Array(items) => items.iter().flat_map(leaves).collect(),
        other => vec![number(other)],
    }
}

/// For each measure, whether the formula's value lies within `widths` half-widths of the simulated one.
fn covered(json: &Value, customers: u64, seed: u64, widths: f64) -> Vec<bool> {
    let Simulation {
        mean, half_width, ..
    } = simulate(&scenario(json), customers, seed).unwrap();
    let [mean, half_width, exact] =
        [mean, half_width, evaluate(&scenario(json)).unwrap()].map(|found| leaves(&json!(found)));
    (0..exact.len())
        .map(|at| {
            (mean[at] - exact[at]).abs() <= widths * half_width[at] + 1e-9 * exact[at].max(1.0)
        })
        .collect()
}

fn warehouse_alone() -> Value {
    let mut json = with_policy(3, 0, 0);
    (
        json["stores"],
        json["policy"]["stores"],
        json["warehouse"]["online_demand"],
    ) = (json!([]), json!([]), json!(6));
    json
}

#[test]
fn true_costs_are_matched() {
    for case in cases("simulate") {
        let found = simulate(&scenario(&case["scenario"]), 2_000_000, 1).unwrap();
        let error = (found.half_width.cost.total / 2.04).hypot(number(&case["standard_error"]));
        assert!(
            (found.mean.cost.total - number(&case["true_cost"])).abs() <= 4.0 * error,
            "{}: {:?}",
            case["name"],
            found.mean.cost
        );
    }
}

#[test]
fn every_measure_agrees_where_the_formulas_are_exact() {
    let changed = |mut json: Value, changes: &[(&str, f64)]| {
        changes
            .iter()
            .for_each(|&(place, value)| *json.pointer_mut(place).unwrap() = value.into());
        json
    };
    let exact = [
        warehouse_alone(),
        with_policy(500, 3, 1),
        with_policy(2, 0, 0),
        with_policy(1_000_000, 1000, 0),
        changed(with_policy(-1, 2, 2), &[("/warehouse/lead_time", 0.0)]),
        changed(
            with_policy(-1, 1, 0),
            &[
                ("/warehouse/lead_time", 0.0),
                ("/stores/0/lead_time", 0.0),
                ("/warehouse/order_quantity", 1.0),
            ],
        ),
        changed(
            with_policy(0, 2, 0),
            &[
                ("/stores/0/demand", 0.0),
                ("/warehouse/order_quantity", 3.0),
            ],
        ),
        changed(
            with_policy(4, 2, 0),
            &[("/stores/0/demand", 0.0), ("/warehouse/online_demand", 0.0)],
        ),
        changed(with_policy(9000, 1, 0), &[("/stores/0/demand", 200.0)]),
    ];
    for json in exact {
        let covered = covered(&json, 400_000, 7, 2.0);
        assert!(
            covered.iter().all(|&is_covered| is_covered),
            "{covered:?} for {json}"
        );
    }
}

#[test]
fn intervals_cover_the_true_value_about_95_times_in_100() {
    const SEEDS: u64 = 500;
    for json in [warehouse_alone(), with_policy(500, 2, 1)] {
        let runs = Vec::from_iter((0..SEEDS).map(|seed| covered(&json, 12_000, seed, 1.0)));
        let shares = Vec::from_iter(
            (0..runs[0].len())
                .map(|at| runs.iter().filter(|run| run[at]).count() as f64 / SEEDS as f64),
        );
        // A measure that is exactly 0 is always covered.
        let random = Vec::from_iter(shares.iter().filter(|&&share| share < 1.0));
        assert!(
            random.len() >= 8 && random.iter().all(|share| (0.92..=0.98).contains(*share)),
            "{shares:?}"
        );
    }
}

#[test]
fn a_seed_gives_one_result_on_any_number_of_threads() {
    let scenario = scenario(&with_policy(2, 1, 0));
    let on = |threads, seed| {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap()
            .install(|| simulate(&scenario, 20_000, seed))
    };
    assert_eq!(on(1, 5), on(3, 5));
    assert_ne!(on(1, 5), on(1, 6));
}

#[test]
fn too_few_or_too_many_customers_are_refused() {
    let json = with_policy(2, 1, 0).to_string();
    assert_mentions(
        &refusal(&["simulate", "-", "--customers", "100"], json.as_bytes()),
        &["too short for an interval", "1600"],
    );
    assert_mentions(
        &refusal(&["simulate", "-", "--customers", "1e11"], json.as_bytes()),
        &["limit", "10 billion"],
    );
    assert_mentions(
        &printed(&["simulate", "-", "--customers", "1600"], json.as_bytes()),
        &["Total", "±"],
    );
}

#[test]
fn refining_comes_near_the_best_known_policy() {
    for mut case in cases("simulate") {
        let found = printed_json(
            &["optimize", "-", "--refine"],
            case["scenario"].to_string().as_bytes(),
        );
        let refined = &found["refined"];
        let known = case["best_known"].take();
        assert_eq!(
            refined["policy"] == found["best"]["policy"],
            refined["gain"] == 0.0
        );
        assert!(
            refined["gain"] == 0.0
                || number(&refined["gain"]) > number(&refined["gain_half_width"])
        );
        let [ours, best] = [&refined["policy"], &known["policy"]].map(|policy| {
            case["scenario"]["policy"] = policy.clone();
            simulate(&scenario(&case["scenario"]), 4_000_000, 99)
                .unwrap()
                .mean
                .cost
                .total
        });
        assert!(
            ours <= 1.003 * best,
            "{}: {ours} against {best}",
            case["name"]
        );
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn any_network_gives_finite_measures_that_add_up(json in network(0..4)) {
        let found = simulate(&scenario(&json), 20_000, 3).unwrap();
        prop_assert!(leaves(&json!(found)).iter().all(|&value| value >= 0.0));
        let rows = json["stores"].as_array().unwrap();
        for ((mean, width), row) in found.mean.stores.iter().zip(&found.half_width.stores).zip(rows) {
            let missing = mean.sold + mean.switched + mean.lost - number(&row["demand"]);
            prop_assert!(missing.abs() <= 2.5 * (width.sold + width.switched + width.lost));
        }
    }
}
