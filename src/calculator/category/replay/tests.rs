use std::rc::Rc;

use super::*;
use crate::calculator::{
    category::{CategoryAction, CategoryState, assumptions::Assume},
    job::{Answer, Job},
    upload::Upload,
};

fn arm(total: f64) -> Arm {
    let mut arm = Arm::default();
    arm.cost.total = total;
    arm
}

/// A replay in which our plan cost 90, as it did without a discount.
fn against(today: Option<f64>, cover: f64) -> Replay {
    Replay {
        from: "2025-01-01".into(),
        to: "2025-03-31".into(),
        plan: arm(90.0),
        no_discount: arm(90.0),
        cover: arm(cover),
        today: today.map(arm),
        cover_rule: CoverRule {
            store_weeks: 1.0,
            warehouse_weeks: 2.0,
            history_weeks: 8,
        },
        forecast: None,
        weeks: Vec::new(),
        products: Vec::new(),
        notes: Vec::new(),
    }
}

fn telling(replay: &Replay) -> Telling<'_> {
    Telling {
        replay,
        money: &|amount| format!("€{amount}"),
        count: &|units| units.to_string(),
        percent: &|share| format!("{:.0}%", 100.0 * share),
    }
}

#[test]
fn the_verdict_tells_a_loss_as_plainly_as_a_win() {
    let cases = [
        (
            None,
            100.0,
            "€10 (10%) less than the best weeks-of-cover rule",
        ),
        (
            None,
            60.0,
            "€30 (50%) more than the best weeks-of-cover rule",
        ),
        (
            None,
            90.01,
            "about the same as the best weeks-of-cover rule",
        ),
        (None, 0.0, "€90 more than the best weeks-of-cover rule"),
        (
            Some(120.0),
            75.0,
            "€30 (25%) less than today’s rules, but €15 (20%) more than the best weeks-of-cover rule",
        ),
        (
            Some(120.0),
            100.0,
            "€30 (25%) less than today’s rules, and €10 (10%) less than the best weeks-of-cover rule",
        ),
    ];
    for (today, cover, expected) in cases {
        let verdict = telling(&against(today, cover)).verdict();
        assert_eq!(verdict, format!("Our plan would have cost {expected}."));
    }
}

#[test]
fn an_offer_that_did_not_pay_and_a_broken_promise_are_told() {
    let mut replay = against(None, 100.0);
    replay.no_discount = arm(80.0);
    replay.plan.expected_cost = Some(60.0);
    let telling = telling(&replay);
    assert_eq!(
        telling.offer(),
        "Offering discounts did not pay: it cost €10 more."
    );
    assert_eq!(
        telling.promises(),
        [["Our plan", "€60", "€90", "€30 (50%) more"]]
    );
}

#[test]
fn products_are_ranked_against_todays_rules_where_there_are_any() {
    let result = |cost| ReplayResult {
        cost,
        ..ReplayResult::default()
    };
    let product = |code: &str, today, cover| ProductReplay {
        product: code.into(),
        name: String::new(),
        plan: result(10.0),
        no_discount: result(10.0),
        cover: result(cover),
        today: Some(result(today)),
        expected_cost: 10.0,
    };
    let mut replay = against(Some(100.0), 100.0);
    replay.products = vec![
        product("A", 7.0, 50.0),
        product("B", 15.0, 1.0),
        product("C", 10.0, 1.0),
    ];
    let gains = Vec::from_iter(Duel::ranked(&replay).iter().map(Duel::gain));
    assert_eq!(gains, [5.0, 0.0, -3.0]);
    assert!(
        telling(&replay)
            .extent()
            .ends_with("than today’s rules on 1 of 3 products, and dearer on 1.")
    );
}

fn answer<J: Job>(job: &J) -> Box<Answer<J>> {
    let job = job.clone();
    let output = job.clone().run(&mut |_| {});
    Box::new(Answer { job, output })
}

/// Runs the jobs that read files, as the page would.
fn read_files(state: &mut CategoryState) {
    loop {
        let action = if let Some(job) = state.sales.awaited() {
            CategoryAction::SalesRead(answer(job))
        } else if let Some(job) = state.products.awaited() {
            CategoryAction::ProductsRead(answer(job))
        } else if let Some(job) = state.rules.awaited() {
            CategoryAction::RulesRead(answer(job))
        } else {
            return;
        };
        state.apply(action);
    }
}

fn give_sales(state: &mut CategoryState) {
    let lines = (1..=12).map(|month| format!("2025-{month:02}-15,North,A,2\n"));
    let sales = format!("date,store,sku,quantity\n{}", String::from_iter(lines));
    state.apply(CategoryAction::GiveSales(Upload::new("sales", sales)));
    read_files(state);
}

fn with_files() -> CategoryState {
    let mut state = CategoryState::default();
    let products = Upload::new("products", "sku,price,cost\nA,900,400\n");
    state.apply(CategoryAction::GiveProducts(products));
    give_sales(&mut state);
    state
}

fn act(state: &mut CategoryState, action: ReplayAction) {
    state.apply(CategoryAction::Replay(action));
}

/// Starts a replay, and gives what its worker would answer.
fn run(state: &mut CategoryState) -> ReplayAction {
    act(state, ReplayAction::Run);
    let question = state.replay.awaited().unwrap().clone();
    let outcome: Rc<Replay> = question.job().run(&mut |_| {}).unwrap();
    ReplayAction::Replayed(question.into(), Ok(outcome))
}

#[test]
fn a_replay_waits_for_a_click_and_goes_out_of_date_with_its_inputs() {
    let mut state = with_files();
    assert!(state.replay.can_run() && state.replay.awaited().is_none());
    let answer = run(&mut state);
    act(&mut state, answer);
    assert!(state.replay.is_current() && state.replay.awaited().is_none());

    act(&mut state, ReplayAction::RemakeEvery(0));
    assert!(!state.replay.is_current() && state.replay.awaited().is_none());
    assert!(state.replay.last().is_some());
    act(
        &mut state,
        ReplayAction::RemakeEvery(USUAL_WEEKS_BETWEEN_PLANS),
    );
    assert!(state.replay.is_current());
}

#[test]
fn an_answer_is_dropped_after_a_cancel_or_a_change() {
    for change in [ReplayAction::Cancel, ReplayAction::RemakeEvery(1)] {
        let mut state = with_files();
        let answer = run(&mut state);
        act(&mut state, change);
        act(&mut state, answer);
        assert!(state.replay.last().is_none());
    }
}

#[test]
fn choosing_simulation_for_the_category_leaves_the_replay_on_the_formula() {
    let mut state = with_files();
    state.apply(CategoryAction::Assume(Assume::Simulation(true)));
    act(&mut state, ReplayAction::Run);
    assert!(!state.replay.awaited().unwrap().assumptions.is_simulated());
}

#[test]
fn other_sales_take_the_start_and_the_result_away() {
    let mut state = with_files();
    act(&mut state, ReplayAction::StartOn(Some("2025-10-01".into())));
    let answer = run(&mut state);
    act(&mut state, answer);
    let found = state.replay.last().unwrap().outcome.as_ref().unwrap();
    assert_eq!(found.from, "2025-10-01");
    give_sales(&mut state);
    assert!(state.replay.start.is_none() && state.replay.last().is_none());
}

#[test]
fn no_replay_runs_without_the_rules_that_were_given() {
    let mut state = with_files();
    state.apply(CategoryAction::GiveRules(Upload::new(
        "rules",
        "no,rules\nin,here\n",
    )));
    act(&mut state, ReplayAction::Run);
    assert!(state.replay.awaited().is_none());
    read_files(&mut state);
    assert!(state.blocks_replay() && !state.replay.can_run());
    state.apply(CategoryAction::RemoveRules);
    assert!(state.replay.can_run() && state.replay.awaited().is_none());
}
