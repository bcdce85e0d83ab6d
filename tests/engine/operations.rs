//! Late suppliers, delivery days, packs and sets, against an independent implementation and published costs.

use omnistock::{Simulation, evaluate, optimize, simulate};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::{
    random_networks::{network, seeded},
    support::*,
};

/// A 95% half-width from 32 replications, in standard errors.
const HALF_WIDTH: f64 = 2.04;
/// Customers on whom two plans are compared. With fewer, noise would take up much of the 0.5% allowed.
const JUDGING_CUSTOMERS: u64 = 2_000_000;

fn by_simulation(command: &str, json: &Value) -> Value {
    printed_json(
        &[command, "-", "--method", "simulation"],
        json.to_string().as_bytes(),
    )
}

/// Every policy meets the same customers, and none that a search has seen.
fn simulated(json: &Value, policy: &Value, customers: u64) -> Simulation {
    let mut json = json.clone();
    json["policy"] = policy.clone();
    simulate(&scenario(&json), customers, 99).unwrap()
}

fn true_cost(json: &Value, policy: &Value) -> f64 {
    simulated(json, policy, JUDGING_CUSTOMERS).mean.cost.total
}

#[track_caller]
fn assert_parts_agree(case: &Value, cost: &Value, half_width: &Value) {
    for (part, known) in case["cost"].as_object().unwrap() {
        let error = (number(&half_width[part]) / HALF_WIDTH).hypot(number(&known[1]));
        assert!(
            (number(&cost[part]) - number(&known[0])).abs() <= 4.0 * error,
            "{}, {part}: {} ± {} against {known}",
            case["name"],
            cost[part],
            half_width[part]
        );
    }
}

#[test]
fn each_cost_part_agrees_within_noise() {
    for case in cases("operations") {
        let json = &case["scenario"];
        let long = simulated(json, &json["policy"], JUDGING_CUSTOMERS);
        assert_parts_agree(&case, &json!(long.mean.cost), &json!(long.half_width.cost));
        let short = by_simulation("evaluate", json);
        assert_parts_agree(&case, &short["cost"], &short["half_width"]["cost"]);
    }
}

#[test]
fn plans_come_near_the_best_known_and_cost_what_they_say() {
    let mut faults = Vec::new();
    for case in cases("operations") {
        let json = &case["scenario"];
        let name = &case["name"];
        let best = &by_simulation("optimize", json)["best"];
        let reported = number(&best["cost"]["total"]);
        let cost = true_cost(json, &best["policy"]);
        let known = true_cost(json, &json["policy"]);
        if cost > 1.005 * known {
            faults.push(format!(
                "{name} costs {cost}, and the best known plan {known}"
            ));
        }
        if !is_close(reported, cost, 0.015) {
            faults.push(format!("{name} costs {cost}, but reports {reported}"));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

/// The base-stock costs of Zipkin (Operations Research, 2008, Table 3).
#[test]
fn zipkins_lost_sales_costs_are_reproduced() {
    const DEMAND: f64 = 5.0;
    let published = [
        (1.0, 4.0, 12, 4.16),
        (1.0, 39.0, 16, 7.86),
        (2.0, 9.0, 19, 6.32),
        (3.0, 19.0, 26, 8.60),
    ];
    for (lead_time, penalty, base_stock, expected) in published {
        let json = json!({
            "version": 1, "price": 1, "acceptance": [[0, 0], [0.1, 0]],
            "warehouse": {
                "online_demand": 0, "lead_time": 0, "order_quantity": 1, "holding_cost": 1, "backorder_cost": 1,
            },
            "stores": [{
                "demand": DEMAND, "lead_time": lead_time, "delivery_interval": 1,
                "holding_cost": 1, "lost_sale_cost": penalty,
            }],
        });
        let levels = json!({"base_stock": base_stock, "critical_level": 0});
        let policy = json!({"discount": 0, "reorder_point": 100, "stores": [levels]});
        let lost = simulated(&json, &policy, 12_000_000).mean.stores[0].lost;
        let cost = f64::from(base_stock) - (lead_time + 1.0) * (DEMAND - lost) + penalty * lost;
        assert!(is_close(cost, expected, 0.005), "{cost} against {expected}");
    }
}

#[test]
fn simulation_finds_the_plan_that_the_formula_misses() {
    let json = read_json("tests/data/formula-gap.json");
    let formula = json!(optimize(&scenario(&json)).unwrap().best.policy);
    let found = by_simulation("optimize", &json);
    let of_formula = true_cost(&json, &formula);
    let of_simulation = true_cost(&json, &found["best"]["policy"]);
    assert!(is_close(of_formula, 35.3, 0.01), "{of_formula}");
    // By benches/baseline/simpy_network.py, with seeds 0 to 9 and 300,000 customers each: a standard error of 0.04.
    // Its policy was 10% off, a reorder point of 27, and a base stock of 3 with a critical level of 0.
    let by_simpy = 32.05;
    assert!(is_close(of_simulation, by_simpy, 0.005), "{of_simulation}");
    let reported = number(&found["best"]["cost"]["total"]);
    assert!(is_close(reported, of_simulation, 0.015), "{reported}");
}

#[test]
fn the_same_inputs_give_the_same_plan_on_any_number_of_threads() {
    let file = path("tests/fixtures/v1/operations.json");
    let on = |threads: &str| {
        let output = std::process::Command::new(env!("CARGO_BIN_EXE_omnistock"))
            .args(["optimize", &file, "--json"])
            .env("RAYON_NUM_THREADS", threads)
            .output()
            .unwrap();
        assert!(output.status.success());
        String::from_utf8(output.stdout).unwrap()
    };
    let first = on("3");
    assert_eq!(on("3"), first);
    assert_eq!(on("1"), first);
}

#[test]
fn the_five_fields_open_as_they_were_saved() {
    let json = read_json("tests/fixtures/v1/operations.json");
    let link = std::fs::read_to_string(path("tests/fixtures/v1/operations-link.txt")).unwrap();
    let saved = scenario(&json);
    assert_eq!(omnistock::Scenario::from_link(&link).unwrap(), saved);
    let written = serde_json::from_str(&saved.to_json()).unwrap();
    assert_agree(&written, &json, 0.0, "saved");
}

#[test]
fn bad_values_name_their_field() {
    let too_many = Vec::from_iter((1..=21).map(|point| json!([point, 1.0 / 21.0])));
    let bad = [
        (
            "/units_per_customer",
            json!([[1, 0.5], [2, 0.4]]),
            "units_per_customer",
        ),
        (
            "/units_per_customer",
            json!([[1, 1], [2, 0]]),
            "units_per_customer[1]",
        ),
        (
            "/units_per_customer",
            json!([[0, 1]]),
            "units_per_customer[0]",
        ),
        (
            "/units_per_customer",
            json!([[1.5, 1]]),
            "units_per_customer[0]",
        ),
        (
            "/units_per_customer",
            json!([[101, 1]]),
            "units_per_customer[0]",
        ),
        ("/units_per_customer", json!(too_many), "units_per_customer"),
        ("/sold_in_sets", json!("yes"), "sold_in_sets"),
        (
            "/warehouse/supplier_delays",
            json!([[0, 0.7], [1, 0.7]]),
            "warehouse.supplier_delays",
        ),
        (
            "/warehouse/supplier_delays",
            json!([[-1, 1]]),
            "warehouse.supplier_delays[0]",
        ),
        (
            "/warehouse/supplier_delays",
            json!([[1e13, 1]]),
            "warehouse.supplier_delays[0]",
        ),
        (
            "/warehouse/supplier_delays",
            json!(too_many),
            "warehouse.supplier_delays",
        ),
        (
            "/stores/0/delivery_interval",
            json!(-1),
            "stores[0].delivery_interval",
        ),
        ("/stores/0/case_pack", json!(0), "stores[0].case_pack"),
        ("/stores/0/case_pack", json!(101), "stores[0].case_pack"),
        // This store must keep from 1 to 8 units.
        ("/stores/0/case_pack", json!(9), "stores[0].case_pack"),
    ];
    for (place, value, field) in bad {
        let mut json = read_json("tests/fixtures/v1/operations.json");
        json.as_object_mut().unwrap().remove("policy");
        *json.pointer_mut(place).unwrap() = value;
        assert_mentions(
            &refusal(&["optimize", "-"], json.to_string().as_bytes()),
            &[field],
        );
    }
}

fn scale(value: &mut Value, factor: f64) {
    *value = json!(number(value) * factor);
}

fn stores_of(json: &mut Value) -> &mut Vec<Value> {
    json["stores"].as_array_mut().unwrap()
}

/// Gives a store packs, and counts its limits and its base stock in them, so that they stay allowed.
fn supply_in_packs(json: &mut Value, row: usize, pack: u64) {
    let places = [
        format!("/stores/{row}/min_stock"),
        format!("/stores/{row}/max_stock"),
        format!("/policy/stores/{row}/base_stock"),
    ];
    for place in places {
        let stock = json.pointer_mut(&place).unwrap();
        *stock = json!(stock.as_u64().map(|units| units * pack));
    }
    json["stores"][row]["case_pack"] = pack.into();
}

prop_compose! {
    /// A scenario with a policy, and with the five fields at random.
    fn real_network()(
        mut json in network(1..4),
        (units, share_of_large, in_sets) in (2..5, 0.1..0.9, any::<bool>()),
        (delay, share_of_late) in (0.1..3.0, 0.1..0.9),
        intervals in proptest::collection::vec(prop_oneof![Just(0.0), Just(1.0), 0.2..2.0], 3),
        packs in [1..4u64, 1..4, 1..4],
    ) -> Value {
        json["units_per_customer"] = json!([[1, 1.0 - share_of_large], [units, share_of_large]]);
        json["sold_in_sets"] = in_sets.into();
        json["warehouse"]["supplier_delays"] = json!([[0, 1.0 - share_of_late], [delay, share_of_late]]);
        for row in 0..stores_of(&mut json).len() {
            json["stores"][row]["delivery_interval"] = json!(intervals[row]);
            supply_in_packs(&mut json, row, packs[row]);
        }
        json
    }
}

const DAYS_PER_WEEK: f64 = 7.0;

fn in_days(weekly: &Value) -> Value {
    let mut json = weekly.clone();
    json["period"] = "day".into();
    let warehouse = &mut json["warehouse"];
    for rate in ["online_demand", "holding_cost", "backorder_cost"] {
        scale(&mut warehouse[rate], 1.0 / DAYS_PER_WEEK);
    }
    scale(&mut warehouse["lead_time"], DAYS_PER_WEEK);
    for delay in warehouse["supplier_delays"].as_array_mut().unwrap() {
        scale(&mut delay[0], DAYS_PER_WEEK);
    }
    for store in stores_of(&mut json) {
        scale(&mut store["demand"], 1.0 / DAYS_PER_WEEK);
        scale(&mut store["holding_cost"], 1.0 / DAYS_PER_WEEK);
        scale(&mut store["lead_time"], DAYS_PER_WEEK);
        scale(&mut store["delivery_interval"], DAYS_PER_WEEK);
    }
    json
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn every_unit_is_sold_switched_or_lost(json in real_network()) {
        let Simulation { mean, half_width, .. } = simulated(&json, &json["policy"], 40_000);
        for (row, store) in json["stores"].as_array().unwrap().iter().enumerate() {
            let found = mean.stores[row];
            let width = half_width.stores[row];
            let missing = number(&store["demand"]) - (found.sold + found.switched + found.lost);
            prop_assert!(missing.abs() <= 2.5 * (width.sold + width.switched + width.lost));
        }
    }

    #[test]
    fn fields_at_their_defaults_change_nothing(json in network(0..4)) {
        let mut spelt_out = json.clone();
        spelt_out["units_per_customer"] = json!([[1, 1]]);
        spelt_out["sold_in_sets"] = false.into();
        spelt_out["warehouse"]["supplier_delays"] = json!([[0, 1]]);
        for store in stores_of(&mut spelt_out) {
            store["delivery_interval"] = 0.into();
            store["case_pack"] = 1.into();
        }
        let plain = scenario(&json);
        let spelt_out = scenario(&spelt_out);
        prop_assert_eq!(evaluate(&spelt_out), evaluate(&plain));
        prop_assert_eq!(optimize(&spelt_out), optimize(&plain));
        prop_assert_eq!(simulate(&spelt_out, 10_000, 3), simulate(&plain, 10_000, 3));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(6) })]

    #[test]
    fn the_period_changes_no_decision_beyond_noise(weekly in real_network()) {
        let by_week = by_simulation("optimize", &weekly);
        let by_day = by_simulation("optimize", &in_days(&weekly));
        let noise = number(&by_week["half_width"]) + 1e-9;

        let reported = number(&by_week["best"]["cost"]["total"]);
        let reported_by_day = DAYS_PER_WEEK * number(&by_day["best"]["cost"]["total"]);
        prop_assert!((reported - reported_by_day).abs() <= 2.0 * noise);

        let cost_of = |found: &Value| simulated(&weekly, &found["best"]["policy"], 400_000).mean.cost.total;
        prop_assert!((cost_of(&by_week) - cost_of(&by_day)).abs() <= noise);
    }
}
