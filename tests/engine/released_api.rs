//! A program as it was written against the first release. Add to it; never change it.

use std::error::Error as StdError;

use omnistock::{
    Cost, DiscountCost, Error, Evaluation, Levels, Optimum, Policy, Scenario, Simulation,
    StoreMeasures, WarehouseMeasures,
};
use serde::{Serialize, de::DeserializeOwned};

const SCENARIO: &str = include_str!("../fixtures/v1/scenario.json");

fn is_shareable<T: Clone + std::fmt::Debug + PartialEq + Send + Sync + 'static>() {}

fn is_data<T: Serialize + DeserializeOwned + Clone + std::fmt::Debug + PartialEq + Send + Sync>() {}

fn is_output<T: Serialize + Clone + std::fmt::Debug + PartialEq + Send + Sync>() {}

fn is_plain<T: Copy + Default>() {}

#[test]
fn the_types_keep_their_traits() {
    is_shareable::<Scenario>();
    is_shareable::<Error>();
    is_data::<Error>();
    is_data::<Evaluation>();
    is_data::<Simulation>();
    is_output::<Optimum>();
    is_output::<DiscountCost>();
    is_data::<Policy>();
    is_plain::<Cost>();
    is_plain::<Levels>();
    is_plain::<StoreMeasures>();
    is_plain::<WarehouseMeasures>();
}

#[test]
fn a_program_for_the_first_release_runs() -> Result<(), Box<dyn StdError>> {
    let from_json: fn(&str) -> Result<Scenario, Error> = Scenario::from_json;
    let from_link: fn(&str) -> Result<Scenario, Error> = Scenario::from_link;
    let to_json: fn(&Scenario) -> String = Scenario::to_json;
    let to_link: fn(&Scenario, &str) -> String = Scenario::to_link;
    let evaluate: fn(&Scenario) -> Result<Evaluation, Error> = omnistock::evaluate;
    let optimize: fn(&Scenario) -> Result<Optimum, Error> = omnistock::optimize;
    let simulate: fn(&Scenario, u64, u64) -> Result<Simulation, Error> = omnistock::simulate;

    let scenario = from_json(SCENARIO)?;
    assert_eq!(from_json(&to_json(&scenario))?, scenario);
    assert_eq!(
        from_link(&to_link(&scenario, "https://example.com/"))?,
        scenario
    );
    assert!(from_json("{").unwrap_err().to_string().contains("JSON"));

    let own = evaluate(&scenario)?;
    check_fields(&own);

    let Optimum {
        best,
        no_discount,
        saving,
        by_discount,
        ..
    } = optimize(&scenario)?;
    assert!(best.cost.total <= own.cost.total);
    assert!((saving - (1.0 - best.cost.total / no_discount.cost.total)).abs() < 1e-12);
    let DiscountCost {
        discount,
        cost,
        lower_bound,
        ..
    } = by_discount[0];
    let bound: f64 = lower_bound.unwrap();
    assert_eq!(discount, 0.0);
    assert!(bound <= cost);

    let Simulation {
        mean, half_width, ..
    } = simulate(&scenario, 200_000, 1)?;
    check_fields(&mean);
    assert!(half_width.cost.total > 0.0);
    Ok(())
}

fn check_fields(found: &Evaluation) {
    let Cost {
        store_holding,
        lost_sales,
        discounts,
        home_delivery,
        warehouse_holding,
        backorders,
        transport,
        total,
        ..
    } = found.cost;
    let parts: f64 = store_holding
        + lost_sales
        + discounts
        + home_delivery
        + warehouse_holding
        + backorders
        + transport;
    assert!((parts / total - 1.0).abs() < 1e-9);

    let WarehouseMeasures {
        demand,
        delay,
        on_hand,
        backorders,
        ..
    } = found.warehouse;
    assert!(on_hand > 0.0 && (demand * delay - backorders).abs() < 1e-6);

    let StoreMeasures {
        on_hand,
        sold,
        switched,
        lost,
        ..
    } = found.stores[0];
    assert!(on_hand > 0.0 && sold + switched + lost > 0.0);

    let Policy {
        discount,
        reorder_point,
        stores,
        ..
    } = found.policy.clone();
    let Levels {
        base_stock,
        critical_level,
        ..
    } = stores[0];
    let typed: (f64, i32, u32, u32) = (discount, reorder_point, base_stock, critical_level);
    assert!(typed.0 <= 1.0 && typed.1 >= -1 && typed.3 <= typed.2);
}
