use super::{rules::give_rules, *};
use crate::{
    calculator::category::{
        kept::{
            KeepAction, Status,
            record::{self, StoredValue},
        },
        replay::ReplayAction,
    },
    error::ErrorKind,
};

const STORED: &str = include_str!("../../../../tests/fixtures/v1/category-storage.json");

fn find(state: &mut CategoryState, entries: &[StoredValue]) {
    let found = KeepAction::Found {
        kept: record::read(entries),
        has_own_assumptions: false,
    };
    state.apply(found.into());
}

fn reloaded(entries: &[StoredValue]) -> CategoryState {
    let mut state = CategoryState::default();
    assert!(state.is_busy());
    find(&mut state, entries);
    state
}

/// Does what the page would, and gives what the storage then holds.
fn write(state: &mut CategoryState) -> Vec<StoredValue> {
    let files = state.files_to_keep().unwrap();
    let entries = record::entries(&files, &state.settings());
    state.apply(KeepAction::Written(files).into());
    entries
}

fn stored() -> Vec<StoredValue> {
    let texts: serde_json::Value = serde_json::from_str(STORED).unwrap();
    let entry = |key| StoredValue::new(key, texts[key].as_str().unwrap().into());
    record::KEYS.map(entry).into()
}

fn read_all(state: &mut CategoryState) {
    read_file(state, Sales);
    read_file(state, Products);
    read_file(state, Rules);
}

#[test]
fn files_answers_and_settings_come_back_and_give_the_same_result() {
    let mut state = running();
    give_sales(&mut state, long_sales());
    find(&mut state, &[]);
    give_rules(&mut state, 20);
    state.apply(Choose(Sales, ReadingChange::HeaderRow(Some(1))));
    read_file(&mut state, Sales);
    state.apply(store_holding(80.0));
    state.apply(Note("Hello".into()));
    state.apply(Replay(ReplayAction::RemakeEvery(13)));
    state.apply(Replay(ReplayAction::Run));
    finish(&mut state, &[0, 1, 2]);

    let mut again = reloaded(&write(&mut state));
    read_all(&mut again);
    finish(&mut again, &[0, 1, 2]);
    assert_eq!(again.summary().unwrap(), state.summary().unwrap());
    assert_eq!(upload(&again, Sales).choices.header_row, Some(1));
    assert!(again.replay.running.is_some());
    assert_eq!(again.replay.choices.every, 13);
    assert!(again.files_to_keep().is_none());
}

#[test]
fn a_note_or_an_assumption_does_not_have_the_files_written_again() {
    let mut state = running();
    find(&mut state, &[]);
    assert!(state.settings_to_keep().is_none());
    write(&mut state);
    let before = state.settings_to_keep().unwrap();
    state.apply(Note("Hello".into()));
    state.apply(CategoryAction::Assume(Assume::Horizon(Some(4))));
    assert!(state.files_to_keep().is_none());
    assert_ne!(state.settings_to_keep().unwrap(), before);
}

#[test]
fn stored_files_open_but_never_over_those_just_given() {
    let mut state = reloaded(&stored());
    read_all(&mut state);
    assert_eq!(state.note, "For Monday’s meeting.");
    assert_eq!(state.assumptions.currency, "EUR");
    assert_eq!(state.demand().unwrap().stores, ["North"]);
    assert_eq!(state.demand().unwrap().range.from, "2025-02-01");
    assert!(state.files.rules_in_force().is_some());

    let mut state = running();
    assert!(state.files_to_keep().is_none());
    find(&mut state, &stored());
    assert_eq!(state.files_to_keep().unwrap().sales.unwrap().name, "sales");
}

#[test]
fn forgetting_leaves_nothing_but_the_assumptions() {
    let mut state = reloaded(&stored());
    state.apply(KeepAction::Forget.into());
    assert!(!state.has_files() && state.note.is_empty());
    assert!(state.settings_to_keep().is_none());
    assert!(write(&mut state).is_empty());
    assert_eq!(state.keeping.status, Status::Empty);
    assert_eq!(state.assumptions.currency, "EUR");
}

#[test]
fn storage_that_refuses_loses_nothing_and_is_tried_again_at_the_next_change() {
    let mut state = done();
    find(&mut state, &[]);
    state.apply(KeepAction::NotWritten(state.files_to_keep().unwrap()).into());
    assert_eq!(state.keeping.status, Status::Refused);
    assert!(state.summary().is_some() && state.files_to_keep().is_none());
    give_rules(&mut state, 20);
    assert!(state.files_to_keep().is_some());
}

#[test]
fn a_missing_cut_or_newer_entry_is_ignored_with_a_reason() {
    let reason = |entries: &[StoredValue]| {
        let state = reloaded(entries);
        assert!(!state.has_files() && state.files_to_keep().is_none());
        match state.keeping.status {
            Status::Unusable(why) => why.kind(),
            other => panic!("{other:?}"),
        }
    };
    for at in 0..record::KEYS.len() {
        let mut entries = stored();
        let whole = entries.remove(at);
        assert_eq!(reason(&entries), ErrorKind::Unreadable);
        entries.push(StoredValue::new(whole.key, whole.bytes[..10].into()));
        assert_eq!(reason(&entries), ErrorKind::Unreadable);
    }
    let newer = StoredValue::new("index", r#"{"version": 2}"#.into());
    assert_eq!(reason(&[newer]), ErrorKind::NewerVersion);
}

#[test]
fn own_sales_take_the_whole_sample_away() {
    let mut state = sample();
    assert!(state.shows_sample());
    give_sales(&mut state, sales());
    assert!(!state.shows_sample());
    assert!(state.files[Products].upload.is_none() && state.files[Rules].upload.is_none());
}

#[test]
fn an_amount_that_nobody_typed_still_follows_the_prices_after_a_reload() {
    let mut state = running();
    find(&mut state, &[]);
    let delivery = Assumption::ALL
        .iter()
        .find(|number| number.key == "home_delivery_cost")
        .unwrap();
    state.apply(CategoryAction::Assume(Assume::Number(delivery, 15.0)));
    let mut again = reloaded(&write(&mut state));
    again.apply(Give(
        Products,
        Upload::new("yen", "sku,price,cost\nP01,180000,100000\n"),
    ));
    settle(&mut again);
    let shown = again.assumptions_shown();
    assert_eq!(
        [shown.home_delivery_cost, shown.ordering_cost],
        [15.0, 5000.0]
    );
}
