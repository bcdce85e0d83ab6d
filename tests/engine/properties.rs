use std::cell::Cell;

use omnistock::{Scenario, evaluate, optimize};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::{
    random_networks::{network, seeded},
    support::*,
};

/// Multiplies the named fields, wherever they stand.
fn scaled(json: &Value, keys: &[&str], factor: f64) -> Value {
    let field = |(key, value): (&String, &Value)| {
        (
            key.clone(),
            if keys.contains(&key.as_str()) {
                json!(number(value) * factor)
            } else {
                scaled(value, keys, factor)
            },
        )
    };
    match json {
        Value::Object(fields) => fields.iter().map(field).collect(),
        Value::Array(items) => items
            .iter()
            .map(|item| scaled(item, keys, factor))
            .collect(),
        other => other.clone(),
    }
}

fn extreme() -> impl Strategy<Value = f64> {
    proptest::sample::select(vec![0.0, 5e-324, 1e-300, 1e-12, 1e-3, 1.0, 20.0, 1e6, 1e12])
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn demand_is_sold_switched_or_lost(json in network(0..5)) {
        let found = evaluate(&scenario(&json)).unwrap();
        let mut orders = number(&json["warehouse"]["online_demand"]);
        for (store, row) in found.stores.iter().zip(json["stores"].as_array().unwrap()) {
            prop_assert!(store.sold >= 0.0 && store.switched >= 0.0 && store.lost >= 0.0);
            prop_assert!(is_close(store.sold + store.switched + store.lost, number(&row["demand"]), 1e-12));
            orders += number(&row["count"]) * (store.sold + store.switched);
        }
        prop_assert!(is_close(found.warehouse.demand, orders, 1e-12));
        prop_assert!(is_close(found.warehouse.backorders, found.warehouse.delay * orders, 1e-10));
    }

    #[test]
    fn a_group_equals_its_stores_written_out(json in network(1..4)) {
        let mut stores = Vec::new();
        let mut levels = Vec::new();
        for (row, store) in json["stores"].as_array().unwrap().iter().enumerate() {
            for _ in 0..store["count"].as_u64().unwrap() {
                stores.push(scaled(store, &["count"], 1.0 / number(&store["count"])));
                levels.push(json["policy"]["stores"][row].clone());
            }
        }
        let mut long = json.clone();
        long["stores"] = stores.into();
        long["policy"]["stores"] = levels.into();
        let [grouped, written_out] = [json, long].map(|json| json!(evaluate(&scenario(&json)).unwrap().cost));
        assert_agree(&written_out, &grouped, 1e-10, "cost");
    }

    #[test]
    fn units_of_time_and_money_change_no_decision(json in network(0..4)) {
        let rates = ["demand", "online_demand", "holding_cost", "backorder_cost"];
        let money = [
            "price", "home_delivery_cost", "holding_cost", "backorder_cost", "transport_cost", "lost_sale_cost",
        ];
        let daily = scaled(&scaled(&json, &rates, 1.0 / 7.0), &["lead_time"], 7.0);
        let best = |json: &Value| optimize(&scenario(json)).unwrap().best;
        let plain = best(&json);
        let daily = best(&daily);
        let in_cents = best(&scaled(&json, &money, 100.0));
        prop_assert_eq!(&daily.policy, &plain.policy);
        prop_assert_eq!(&in_cents.policy, &plain.policy);
        prop_assert!(is_close(daily.cost.total * 7.0, plain.cost.total, 1e-9));
    }

    #[test]
    fn json_and_links_round_trip(mut json in network(0..4), name in "\\PC*", note in ".*") {
        (json["name"], json["note"]) = (name.into(), note.into());
        let original = scenario(&json);
        prop_assert_eq!(&Scenario::from_json(&original.to_json()).unwrap(), &original);
        prop_assert_eq!(&Scenario::from_link(&original.to_link("https://example.com/a/#old")).unwrap(), &original);
    }

    #[test]
    fn arbitrary_text_is_refused(text in ".*") {
        prop_assert!(Scenario::from_json(&text).is_err());
        let link = format!("#s={text}");
        prop_assert!(Scenario::from_link(&link).is_err());
    }

    #[test]
    fn a_damaged_link_never_opens_as_another_scenario(
        json in network(0..3),
        place: prop::sample::Index,
        letter in "[A-Za-z0-9_%é-]?",
    ) {
        let original = scenario(&json);
        let mut link = original.to_link("");
        let at = place.index(link.len());
        let cut = Scenario::from_link(&link[..at]);
        link.replace_range(at..=at, &letter);
        for opened in [cut, Scenario::from_link(&link)].into_iter().flatten() {
            prop_assert_eq!(&opened, &original);
        }
    }

}

const EXTREME_PLACES: [&str; 11] = [
    "/price",
    "/home_delivery_cost",
    "/warehouse/online_demand",
    "/warehouse/lead_time",
    "/warehouse/holding_cost",
    "/warehouse/backorder_cost",
    "/stores/0/demand",
    "/stores/0/lead_time",
    "/stores/0/holding_cost",
    "/stores/0/lost_sale_cost",
    "/stores/0/transport_cost",
];

#[test]
fn extreme_numbers_give_finite_results_or_a_refusal() {
    const CASES: u32 = 200;
    let optimised = Cell::new(0);
    let changes = prop::collection::vec((0..EXTREME_PLACES.len(), extreme()), 1..5);
    proptest!(seeded(CASES), |(mut json in network(1..3), changes in changes)| {
        for (place, value) in changes {
            *json.pointer_mut(EXTREME_PLACES[place]).unwrap() = value.into();
        }
        if let Ok(scenario) = Scenario::from_json(&json.to_string()) {
            let optimum = optimize(&scenario);
            optimised.set(optimised.get() + u32::from(optimum.is_ok()));
            let optimum = optimum.map_or(json!(0), |found| json!(found));
            let results = json!([evaluate(&scenario).unwrap(), optimum]);
            // JSON has no NaN or infinity: they are written as null.
            prop_assert!(!results.to_string().contains("null"), "{results}");
        }
    });
    assert!(
        optimised.get() > CASES / 2,
        "only {} of {CASES} had a result",
        optimised.get()
    );
}
