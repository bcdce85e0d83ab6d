use std::rc::Rc;

use super::*;
use crate::{
    calculator::{
        job::Job,
        product::{
            in_force::Solved,
            jobs::Solve,
            state::{Action, Edit, State},
            work::Work,
        },
    },
    category::{ComparedCosts, PricedToday, plan},
    model::evaluate,
    optimize::Method,
    scenario::{Field, Levels, Period, StoreField},
    text::number::DecimalMark,
};

const ORDERING_COST: f64 = 50.0;

fn product() -> Scenario {
    let json = r#"{
        "version": 1, "price": 200, "acceptance": [[0, 0], [0.25, 0.75]],
        "warehouse": {"online_demand": 0.5, "lead_time": 1, "order_quantity": 10,
                      "holding_cost": 2, "backorder_cost": 20},
        "stores": [{"name": "A", "demand": 0.5, "lead_time": 1, "holding_cost": 20, "lost_sale_cost": 200},
                   {"name": "B", "demand": 1, "lead_time": 1, "holding_cost": 20, "lost_sale_cost": 200}]
    }"#;
    Scenario::from_json(json).unwrap()
}

fn under_rules(pack: u32) -> Scenario {
    let mut inputs = product().to_inputs();
    inputs.warehouse.order_quantity = 4;
    inputs.stores[1].case_pack = pack;
    inputs.policy = Some(Policy::new(
        0.0,
        -1,
        vec![Levels::new(2, 0), Levels::new(6, 0)],
    ));
    Scenario::new(inputs).unwrap()
}

fn opened(pack: u32) -> State {
    let link = link_with_today(&product(), &under_rules(pack), ORDERING_COST, false).unwrap();
    State::new(&link, DecimalMark::Point)
}

fn solve(work: &Work) -> Solved {
    let job = Solve {
        network: work.scenario.bare(),
        method: Method::PROOF,
    };
    let solution = job.clone().run(&mut |_| {}).unwrap();
    Solved::new(job.network, job.method, Rc::new(solution), None)
}

fn compare(work: &Work) -> ComparedCosts {
    let job = work.today_in_force().unwrap().compare(&solve(work));
    job.unwrap().run(&mut |_| {}).unwrap()
}

#[test]
fn a_product_opens_with_todays_rules_as_its_own_policy_and_keeps_them_in_its_link() {
    let work = opened(3).work;
    assert_eq!(work.scenario.bare(), product());
    assert_eq!(work.scenario.policy, under_rules(3).policy);
    assert!(work.owns_todays_rules());
    let reloaded = Work::from_link(&work.to_link("")).unwrap();
    assert_eq!(reloaded.scenario, work.scenario);
    assert_eq!(reloaded.today, work.today);
}

#[test]
fn the_saving_is_that_of_the_categorys_list_with_packs_or_without() {
    let planned = plan(&product(), Method::BRIEF).unwrap();
    for pack in [1, 3] {
        let listed = PricedToday::of(
            &under_rules(pack),
            &product(),
            &planned.no_discount_policy,
            &planned.policy,
            Method::BRIEF,
        )
        .unwrap();
        let found = compare(&opened(pack).work);
        assert_eq!(found, ComparedCosts::of(&listed, ORDERING_COST));
        assert_eq!(found.half_width.is_some(), pack > 1);
    }
}

#[test]
fn both_sides_pay_for_their_own_orders() {
    let work = opened(1).work;
    let with_orders = |scenario: &Scenario, policy: &Policy| {
        let found = evaluate(scenario, policy);
        let orders = found.warehouse.demand / f64::from(scenario.warehouse.order_quantity);
        found.cost.total + ORDERING_COST * orders
    };
    let today = with_orders(&under_rules(1), under_rules(1).own_policy().unwrap());
    let plan = with_orders(&product(), &solve(&work).plan().policy);

    let found = compare(&work);
    assert!((found.saving() - (today - plan)).abs() < 1e-9);
    assert!(found.saving_from_levels() > 0.0 && found.saving_from_offer() > 0.0);
    assert!((found.saving_from_levels() + found.saving_from_offer() - found.saving()).abs() < 1e-9);
    assert_eq!(found.half_width, None);
}

#[test]
fn the_yearly_saving_is_the_same_in_another_period() {
    let mut state = opened(1);
    let yearly = |work: &Work| compare(work).saving() * work.scenario.period.per_year();
    let before = yearly(&state.work);
    state.apply(Edit::Period(Period::Day).into());
    assert!((yearly(&state.work) / before - 1.0).abs() < 1e-4);
}

#[test]
fn other_stores_end_the_comparison_until_that_is_undone() {
    let edits = [
        Edit::RemoveStore(0),
        Edit::CopyStore(0),
        Edit::StoreName(0, "C".into()),
        Edit::Type(Field::Store(0, StoreField::Count), "2".into()),
        Edit::OwnPolicy(None),
    ];
    for edit in edits {
        let mut state = opened(1);
        state.apply(edit.into());
        assert_eq!(state.work.today_in_force(), None);
        assert!(!state.work.to_link("").contains("&today="));
        state.apply(Action::Undo);
        assert!(state.work.owns_todays_rules());
    }
}

#[test]
fn a_changed_own_policy_is_not_called_todays_and_leaves_the_saving_as_it_was() {
    let mut state = opened(1);
    let before = compare(&state.work);
    state.apply(Edit::Type(Field::BaseStock(0), "9".into()).into());
    assert!(!state.work.owns_todays_rules());
    let reloaded = Work::from_link(&state.work.to_link("")).unwrap();
    assert_eq!(compare(&reloaded), before);
}

#[test]
fn rules_below_the_plans_pack_are_compared_without_an_own_policy() {
    let mut inputs = product().to_inputs();
    inputs.stores[0].case_pack = 4;
    let in_packs = Scenario::new(inputs).unwrap();
    let link = link_with_today(&in_packs, &under_rules(1), ORDERING_COST, true).unwrap();
    let work = Work::from_link(&link).unwrap();
    assert_eq!(work.scenario, in_packs);
    assert_eq!(work.today_in_force().unwrap().under_rules, under_rules(1));
}

#[test]
fn rules_that_cannot_be_right_make_a_link_damaged() {
    let open = |text: &str| {
        Work::from_link(&format!(
            "{}&today={}",
            product().to_link(""),
            pack_setting(text)
        ))
    };
    assert!(open("50 4 -1 2 1 6 3").is_ok());
    let wrong = [
        "",
        "50 4 -1 2 1",
        "50 4 -1 2 1 6 3 1 1",
        "NaN 4 -1 2 1 6 3",
        "50 0 -1 2 1 6 3",
        "50 4 -2 2 1 6 3",
        "50 4 -1 2 0 6 3",
        "50 4 -1 2 1 6 7",
    ];
    for text in wrong {
        assert_eq!(open(text), Err(damaged()), "{text}");
    }
}

#[test]
fn the_rules_follow_their_stores_into_another_order_and_no_other_stores() {
    let mut state = opened(1);
    let before = compare(&state.work).today_cost;
    let mut stores = product().stores.clone();
    stores.reverse();
    stores[0].name = "b".into();
    state.apply(Edit::Stores(stores.clone()).into());
    let reloaded = Work::from_link(&state.work.to_link("")).unwrap();
    assert!(reloaded.owns_todays_rules());
    assert!((compare(&reloaded).today_cost - before).abs() < 1e-9);

    stores[0].name = "C".into();
    state.apply(Edit::Stores(stores).into());
    assert_eq!(state.work.today_in_force(), None);
    assert_eq!(state.work.scenario.policy, None);
}

#[test]
fn only_a_policy_that_was_entered_as_todays_rules_is_called_so() {
    let rules = || under_rules(1).policy.clone().unwrap();
    let is_todays_after = |edits: Vec<Edit>| {
        let mut state = State::new(&product().to_link(""), DecimalMark::Point);
        edits.into_iter().for_each(|edit| state.apply(edit.into()));
        let reloaded = Work::from_link(&state.work.to_link("")).unwrap();
        assert_eq!(reloaded.has_typed_rules, state.work.has_typed_rules);
        reloaded.has_typed_rules
    };
    let offer = Edit::Type(Field::PolicyDiscount, "5".into());
    assert!(is_todays_after(vec![Edit::TodaysRules(rules()), offer]));
    assert!(!is_todays_after(vec![Edit::OwnPolicy(Some(rules()))]));
    for edit in [
        Edit::OwnPolicy(Some(rules())),
        Edit::Adopt(rules()),
        Edit::Stores(vec![Store::default(); 2]),
    ] {
        assert!(!is_todays_after(vec![Edit::TodaysRules(rules()), edit]));
    }
}
