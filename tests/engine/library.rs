//! What a program can do without files, and what an error tells it.

use omnistock::{
    CategoryInputs, ErrorKind, Levels, ListedProduct, OrderLine, Place, Policy, Scenario, optimize,
    plan_category,
};
use serde_json::json;

use crate::support::*;

fn field(path: &str) -> Option<Place> {
    Some(Place::Field(path.into()))
}

#[test]
fn errors_give_their_kind_and_place() {
    let with = |pointer: &str, value| {
        let mut json = paper_case();
        *json.pointer_mut(pointer).unwrap() = value;
        json.to_string()
    };
    let position = Some(Place::Position { row: 2, column: 3 });
    for (text, kind, place) in [
        ("{\n  x".into(), ErrorKind::Unreadable, position),
        (
            with("/version", json!(2)),
            ErrorKind::NewerVersion,
            field("version"),
        ),
        (
            with("/price", json!(null)),
            ErrorKind::Missing,
            field("price"),
        ),
        (
            with("/acceptance", json!([])),
            ErrorKind::Missing,
            field("acceptance"),
        ),
        (
            with("/stores/0/demand", json!("x")),
            ErrorKind::Invalid,
            field("stores[0].demand"),
        ),
        (
            with("/stores/0/demand", json!(900)),
            ErrorKind::PastLimit,
            field("stores[0].demand"),
        ),
    ] {
        let error = Scenario::from_json(&text).unwrap_err();
        assert_eq!(error.kind(), kind, "{error}");
        assert_eq!(error.place(), place.as_ref(), "{error}");
    }
    let free = Scenario::from_json(&with("/stores/0/holding_cost", json!(0))).unwrap();
    assert_eq!(optimize(&free).unwrap_err().kind(), ErrorKind::Unsolvable);
}

#[test]
fn what_is_built_in_code_is_checked() {
    let paper = scenario(&paper_case());
    let mut inputs = paper.to_inputs();
    inputs.warehouse.lead_time = f64::NAN;
    let place = |error: omnistock::Error| error.place().cloned();
    assert_eq!(
        place(Scenario::new(inputs).unwrap_err()),
        field("warehouse.lead_time")
    );

    let refused = |stores| place(paper.with_policy(Policy::new(0.1, 0, stores)).unwrap_err());
    assert_eq!(refused(vec![]), field("policy.stores"));
    assert_eq!(
        refused(vec![Levels::new(1, 2)]),
        field("policy.stores[0].critical_level")
    );
}

fn small_category() -> CategoryInputs {
    let mut inputs = CategoryInputs::default();
    for day in 1..=28 {
        let store = ["North", "South", "North", "Web"][day % 4];
        inputs
            .sales
            .push(OrderLine::new(&format!("2025-02-{day:02}"), store, "A", 1));
    }
    inputs.products.push(ListedProduct::new("A", 900.0, 500.0));
    inputs.web_shop = Some("Web".into());
    inputs
}

#[test]
fn a_category_in_memory_gets_its_rates_and_the_best_policy() {
    let plan = plan_category(&small_category()).unwrap();
    let product = &plan.products[0];
    let scenario = &product.scenario;
    let in_stores: f64 = scenario.stores.iter().map(|store| store.demand).sum();
    assert!(is_close(scenario.warehouse.online_demand, 7.0 / 4.0, 1e-5));
    assert!(is_close(in_stores, 21.0 / 4.0, 1e-5));
    assert!(is_close(
        product.cost,
        optimize(scenario).unwrap().best.cost.total,
        1e-3
    ));
}

#[test]
fn a_bad_product_stops_only_itself_and_a_bad_date_names_its_line() {
    let mut inputs = small_category();
    inputs.products.push(ListedProduct::new("B", f64::NAN, 1.0));
    let plan = plan_category(&inputs).unwrap();
    assert_eq!(plan.products.len(), 1);
    assert_eq!(
        plan.unplanned[0].reason.place().cloned(),
        field("products[1].price")
    );

    inputs.sales[3].date = "2025-02-30".into();
    let error = plan_category(&inputs).unwrap_err();
    assert_eq!(error.place().cloned(), field("sales[3].date"));
}
