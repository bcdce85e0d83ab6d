use super::*;
use crate::{calculator::category::replay::ReplayAction, category::USUAL_WEEKS_BETWEEN_PLANS};

fn read_files(state: &mut CategoryState) {
    while let Some(kind) = FileKind::ALL
        .into_iter()
        .find(|&kind| state.files[kind].is_awaited())
    {
        read_file(state, kind);
    }
}

fn give_sales(state: &mut CategoryState) {
    let lines = (1..=12).map(|month| format!("2025-{month:02}-15,North,A,2\n"));
    let sales = format!("date,store,sku,quantity\n{}", String::from_iter(lines));
    state.apply(Give(Sales, Upload::new("sales", sales)));
    read_files(state);
}

fn with_files() -> CategoryState {
    let mut state = CategoryState::default();
    let products = Upload::new("products", "sku,price,cost\nA,900,400\n");
    state.apply(Give(Products, products));
    give_sales(&mut state);
    state
}

fn act(state: &mut CategoryState, action: ReplayAction) {
    state.apply(CategoryAction::Replay(action));
}

/// Starts a replay, and gives the last answer that it needs.
fn run(state: &mut CategoryState) -> ReplayAction {
    act(state, ReplayAction::Run);
    loop {
        let pass = state
            .replay
            .running
            .as_ref()
            .unwrap()
            .awaited()
            .unwrap()
            .clone();
        if pass.step == Step::FollowCover {
            return ReplayAction::BatchDone(answer(&pass, 0));
        }
        for batch in 0..pass.batch_count() {
            act(state, ReplayAction::BatchDone(answer(&pass, batch)));
        }
    }
}

#[test]
fn a_replay_waits_for_a_click_and_goes_out_of_date_with_its_inputs() {
    let mut state = with_files();
    assert!(state.replay.can_run() && state.replay.running.as_ref().is_none());
    let answer = run(&mut state);
    act(&mut state, answer);
    assert!(state.replay.is_current() && state.replay.running.as_ref().is_none());

    act(&mut state, ReplayAction::RemakeEvery(0));
    assert!(!state.replay.is_current() && state.replay.running.as_ref().is_none());
    assert!(state.replay.last.as_ref().is_some());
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
        assert!(state.replay.last.as_ref().is_none());
    }
}

#[test]
fn choosing_simulation_for_the_category_leaves_the_replay_on_the_formula() {
    let mut state = with_files();
    state.apply(CategoryAction::Assume(Assume::Simulation(true)));
    act(&mut state, ReplayAction::Run);
    assert!(
        !state
            .replay
            .running
            .as_ref()
            .unwrap()
            .request()
            .assumptions
            .is_simulated()
    );
}

#[test]
fn other_sales_take_the_start_and_the_result_away() {
    let mut state = with_files();
    act(&mut state, ReplayAction::StartOn(Some("2025-10-01".into())));
    let answer = run(&mut state);
    act(&mut state, answer);
    let found = state
        .replay
        .last
        .as_ref()
        .unwrap()
        .outcome
        .as_ref()
        .unwrap();
    assert_eq!(found.from, "2025-10-01");
    give_sales(&mut state);
    assert!(state.replay.choices.start.is_none() && state.replay.last.as_ref().is_none());
}

#[test]
fn no_replay_runs_without_the_rules_that_were_given() {
    let mut state = with_files();
    state.apply(Give(Rules, Upload::new("rules", "no,rules\nin,here\n")));
    act(&mut state, ReplayAction::Run);
    assert!(state.replay.running.as_ref().is_none());
    read_files(&mut state);
    assert!(state.blocks_replay() && !state.replay.can_run());
    state.apply(CategoryAction::RemoveRules);
    assert!(state.replay.can_run() && state.replay.running.as_ref().is_none());
}
