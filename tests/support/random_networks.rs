//! Random small networks, with zeros, groups and shelf limits among them.

use std::ops::Range;

use proptest::{
    prelude::*,
    test_runner::{Config, RngSeed},
};
use serde_json::{Value, json};

/// The same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(2022),
        failure_persistence: None,
        ..Config::default()
    }
}

fn mostly(range: Range<f64>) -> impl Strategy<Value = f64> {
    prop_oneof![1 => Just(0.0), 7 => range]
}

fn store() -> impl Strategy<Value = (Value, Value)> {
    let lost_sale = prop_oneof![3 => mostly(5.0..400.0), 1 => 1e3..1e5];
    let stock = (
        prop_oneof![3 => Just(0u32), 1 => 1..3u32],
        proptest::option::of(0..4u32),
    );
    let count = prop_oneof![4 => Just(1u32), 2 => 2..5u32];
    (
        count,
        mostly(0.05..2.0),
        mostly(0.1..2.0),
        mostly(1.0..30.0),
        lost_sale,
        mostly(0.0..20.0),
        stock,
        (0..4u32, 0..3u32),
    )
        .prop_map(|(count, demand, lead_time, holding, lost_sale, transport, (least, room), (open, guarded))| {
            // Free stock needs a shelf limit.
            let most = room.or((holding == 0.0).then_some(3)).map(|room| least + room);
            let store = json!({"count": count, "demand": demand, "lead_time": lead_time, "holding_cost": holding,
                "lost_sale_cost": lost_sale, "transport_cost": transport, "min_stock": least, "max_stock": most});
            (store, json!({"base_stock": open + guarded, "critical_level": guarded}))
        })
}

prop_compose! {
    /// A scenario with a policy.
    pub fn network(rows: Range<usize>)(
        rows in proptest::collection::vec(store(), rows),
        (price, delivery) in (mostly(20.0..500.0), mostly(0.0..30.0)),
        (free, rise) in (prop_oneof![Just(0.0), 0.0..0.4], mostly(0.0..1.2)),
        (online, lead_time, quantity) in (mostly(0.05..2.0), mostly(0.2..4.0), 1..12),
        (holding, backorder, transport) in (0.5..15.0, mostly(1.0..120.0), mostly(0.0..15.0)),
        (discount, reorder_point) in (0.0..0.4, -1..12),
    ) -> Value {
        let (stores, levels): (Vec<_>, Vec<_>) = rows.into_iter().unzip();
        json!({
            "version": 1, "price": price, "home_delivery_cost": delivery,
            "acceptance": [[0, free], [0.3, f64::min(free + rise, 1.0)]], "discounts": [0.1, 0.3],
            "warehouse": {"online_demand": online, "lead_time": lead_time, "order_quantity": quantity,
                "holding_cost": holding, "backorder_cost": backorder, "transport_cost": transport},
            "stores": stores,
            "policy": {"discount": discount, "reorder_point": reorder_point, "stores": levels},
        })
    }
}
