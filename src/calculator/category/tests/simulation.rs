//! The formula's provisional results, and the simulation that replaces them.

use super::*;
use crate::{
    calculator::category::{
        operations::{List, ListChange},
        ranking::Basis,
    },
    category::Misfit,
    scenario::link::Link,
};

/// A full batch and a short one.
const CHAIRS: usize = Settings::PAGE.simulated_batch_products() + 1;

fn assume(state: &mut CategoryState, change: Assume) {
    state.apply(CategoryAction::Assume(change));
}

/// Chairs that sell in pairs, the later ones more often, with the formula's results in.
fn chairs() -> CategoryState {
    let mut sales = String::from("date,sku,quantity\n");
    let mut list = String::from("sku,price,cost\n");
    for code in 0..CHAIRS {
        list += &format!("C{code},200,100\n");
        for day in 1..=6 + 2 * code {
            sales += &format!("2025-{:02}-{day:02},C{code},2\n", 1 + day % 12);
        }
    }
    let mut state = CategoryState::default();
    state.apply(Give(Sales, Upload::new("sales", sales)));
    state.apply(Give(Products, Upload::new("products", list)));
    settle(&mut state);
    finish(&mut state, &[0]);
    state
}

fn bases(state: &CategoryState) -> Vec<Basis> {
    let (planned, _) = result(state);
    Vec::from_iter((0..CHAIRS).map(|entry| planned.row(entry).unwrap().basis))
}

#[test]
fn the_largest_products_are_simulated_first_and_a_cancel_keeps_them() {
    let mut state = chairs();
    assert_eq!(bases(&state), [Basis::Provisional; CHAIRS]);
    finish(&mut state, &[0]);
    let late = plan_batch(&state, 1);
    state.apply(Cancel);
    state.apply(BatchDone(late));
    assert!(awaited(&state).is_none());
    assert_eq!(bases(&state)[0], Basis::Provisional);
    assert_eq!(bases(&state)[1..], [Basis::Simulation; CHAIRS - 1]);

    state.apply(Plan);
    assert_eq!(awaited(&state).unwrap().batch_count(), 1);
    finish(&mut state, &[0]);
    assert!(awaited(&state).is_none());
    let (planned, _) = result(&state);
    assert_eq!(planned.provisional(), 0);
    assert_eq!(planned.outcomes[0], plan_alone(&planned, 0));
}

#[test]
fn an_opened_product_keeps_its_scenario_method_and_warnings() {
    let mut state = chairs();
    let opened = |state: &CategoryState| Link::parse(&result(state).0.link(0).unwrap()).unwrap();
    let link = opened(&state);
    assert_eq!(link.setting("method"), Some("simulation"));
    assert_eq!(
        link.scenario,
        result(&state).0.category.noted_scenario(0).unwrap()
    );
    assert_eq!(link.scenario.units_per_customer[0].units, 2);
    assert_eq!(link.scenario.note, Misfit::FewSales.sentences());

    assume(&mut state, Assume::Simulation(false));
    finish(&mut state, &[0]);
    assert_eq!(bases(&state), [Basis::Formula; CHAIRS]);
    let link = opened(&state);
    assert_eq!(link.setting("method"), None);
    assert!(!link.scenario.needs_simulation());
    assert!(link.scenario.note.contains("several units"));
}

#[test]
fn provisional_results_add_the_mean_waits_to_the_lead_times() {
    let mut state = running();
    assume(&mut state, Assume::Simulation(false));
    assume(&mut state, Assume::DeliveryInterval(2.0));
    assume(&mut state, Assume::CasePack(3));
    assume(
        &mut state,
        Assume::List(List::SupplierDelays, ListChange::Add),
    );
    let crate::category::Task::Plan { category, method } = awaited(&state).unwrap().task(0) else {
        panic!("the products are not being planned");
    };
    let scenario = category.scenario_for(0, method).unwrap();
    assert!(!scenario.needs_simulation() && !method.is_simulation());
    assert_eq!(scenario.warehouse.lead_time, 4.3);
    assert_eq!(scenario.stores[0].lead_time, 2.0);
    finish(&mut state, &[0, 1, 2]);
    assert_eq!(result(&state).0.provisional(), PRODUCTS);
}

#[test]
fn the_first_row_of_a_list_keeps_the_shares_adding_up() {
    let mut state = CategoryState::default();
    let mut shares_after = |change| {
        assume(&mut state, Assume::List(List::OrderSizes, change));
        assert!(state.assumptions.check().is_ok());
        Vec::from_iter(
            state
                .assumptions
                .units_per_customer
                .iter()
                .map(|size| size.share),
        )
    };
    assert_eq!(shares_after(ListChange::Add), [0.7, 0.3]);
    assert_eq!(shares_after(ListChange::Add), [0.4, 0.3, 0.3]);
    assert_eq!(
        shares_after(ListChange::Share { row: 2, share: 0.1 }),
        [0.6, 0.3, 0.1]
    );
    assert_eq!(shares_after(ListChange::Remove(1)), [0.9, 0.1]);
    assert_eq!(shares_after(ListChange::Remove(5)), [0.9, 0.1]);
    assert!(shares_after(ListChange::Remove(1)).is_empty());
}
