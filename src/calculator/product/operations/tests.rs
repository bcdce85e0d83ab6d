use serde_json::{Value, json};

use super::{OperationsChange, store_columns};
use crate::{
    calculator::product::{
        differences::differences,
        draft::Draft,
        every_store::EVERY_STORE,
        examples::example,
        messages::explain,
        share_list::ShareList,
        state::{Action, Edit, State},
        work::Work,
    },
    scenario::{Field, Period, Scenario, StoreField},
    text::number::DecimalMark::Point,
};

const EVERY_PACK: Field = Field::Store(EVERY_STORE, StoreField::CasePack);
const EVERY_TRUCK: Field = Field::Store(EVERY_STORE, StoreField::DeliveryInterval);

fn typed(draft: &Draft, field: Field, text: &str) -> Draft {
    draft.type_into(field, text.into(), Point)
}

fn plain() -> Draft {
    Draft::from(&example(0))
}

fn json_of(draft: &Draft) -> Value {
    serde_json::from_str(&draft.scenario.as_ref().unwrap().to_json()).unwrap()
}

fn with_sizes(sizes: Value) -> Draft {
    let mut json = json_of(&plain());
    json["units_per_customer"] = sizes;
    Draft::from(&Scenario::from_json(&json.to_string()).unwrap())
}

fn sizes(draft: &Draft) -> Vec<(u32, f64)> {
    let sizes = draft.inputs.units_per_customer.iter();
    sizes.map(|size| (size.units, size.share)).collect()
}

#[test]
fn the_usual_share_is_the_rest() {
    let draft = OperationsChange::Add(ShareList::OrderSizes).apply_to(&plain());
    assert_eq!(sizes(&draft), [(2, 0.1), (1, 0.9)]);
    let draft = typed(&draft, Field::OrderShare(0), "1 in 4");
    assert_eq!(sizes(&draft), [(2, 0.25), (1, 0.75)]);
    let draft = typed(&draft, Field::OrderShare(0), "100");
    assert_eq!(sizes(&draft), [(2, 1.0)]);
    let draft = typed(&draft, Field::OrderShare(0), "70");
    assert_eq!(sizes(&draft), [(2, 0.7), (1, 0.3)]);
    let draft = OperationsChange::Remove(ShareList::OrderSizes, 0).apply_to(&draft);
    assert_eq!(draft.inputs, plain().inputs);
}

#[test]
fn a_list_from_a_file_shows_whole() {
    let rows = |sizes| ShareList::OrderSizes.exceptions(&with_sizes(sizes));
    assert_eq!(rows(json!([[1, 0.5], [2, 0.25], [4, 0.25]])), [1, 2]);
    assert_eq!(rows(json!([[4, 0.5], [2, 0.5]])), [0, 1]);
    assert_eq!(rows(json!([[2, 0.5], [1, 0.25], [1, 0.25]])), [0, 2]);
}

#[test]
fn a_row_stays_while_the_usual_value_is_typed_into_it() {
    let draft = typed(&with_sizes(json!([[4, 1]])), Field::OrderUnits(0), "1");
    assert_eq!(ShareList::OrderSizes.exceptions(&draft), [0]);
    assert_eq!(
        sizes(&typed(&draft, Field::OrderUnits(0), "12")),
        [(12, 1.0)]
    );
}

#[test]
fn too_large_shares_are_a_mistake_that_any_row_can_mend() {
    let draft = with_sizes(json!([[1, 0.5], [2, 0.25], [4, 0.25]]));
    let draft = typed(&draft, Field::OrderShare(1), "90");
    assert_eq!(draft.text(Field::OrderShare(0), Point), "90");
    let message = explain(&draft.problems[0], &draft.inputs);
    assert!(message.contains("115%"), "{message}");
    let draft = typed(&draft, Field::OrderShare(1), "5");
    assert_eq!(sizes(&draft), [(2, 0.9), (4, 0.05), (1, 0.05)]);
    assert!(draft.problems.is_empty());
}

#[test]
fn a_field_for_every_store_and_its_column_follow_each_other() {
    assert_eq!(store_columns(&plain()).len(), 8);
    let cell = Field::Store(1, StoreField::CasePack);
    let draft = typed(&typed(&plain(), cell, "x"), EVERY_PACK, "2");
    assert!(draft.inputs.stores.iter().all(|store| store.case_pack == 2));
    assert_eq!(draft.text(cell, Point), "2");
    assert_eq!(store_columns(&draft).last(), Some(&StoreField::CasePack));
    assert_eq!(draft.add_store().text(EVERY_PACK, Point), "2");
    assert_eq!(typed(&draft, cell, "3").text(EVERY_PACK, Point), "");
    assert_eq!(typed(&draft, EVERY_PACK, "1").inputs, plain().inputs);
}

#[test]
fn mistakes_survive_a_reload_and_undo_takes_them_back() {
    let mut state = State::new("", Point);
    state.apply(Edit::Operations(OperationsChange::Add(ShareList::Delays)).into());
    state.apply(Edit::Type(Field::DelayPeriods(0), "soon".into()).into());
    state.apply(Edit::Type(EVERY_PACK, "2.5".into()).into());
    let reloaded = Work::from_link(&state.work.to_link("")).unwrap().draft;
    assert_eq!(reloaded.text(Field::DelayPeriods(0), Point), "soon");
    assert_eq!(
        explain(reloaded.problem(EVERY_PACK).unwrap(), &reloaded.inputs),
        "Case pack of every store is “2.5”, but must be a whole number from 1 to 100."
    );
    (0..3).for_each(|_| state.apply(Action::Undo));
    assert_eq!(state.work.draft.inputs, plain().inputs);
}

#[test]
fn a_comparison_lists_all_five_in_the_period_of_the_form() {
    let mut draft = with_sizes(json!([[1, 0.75], [2, 0.25]]));
    for change in [
        OperationsChange::Add(ShareList::Delays),
        OperationsChange::SoldInSets(true),
    ] {
        draft = change.apply_to(&draft);
    }
    let texts = [
        (Field::DelayShare(0), "30"),
        (Field::DelayPeriods(0), "2"),
        (EVERY_TRUCK, "1"),
        (EVERY_PACK, "2"),
    ];
    for (field, text) in texts {
        draft = typed(&draft, field, text);
    }
    let draft = draft.edit(|inputs| inputs.convert_to(Period::Day));
    assert_eq!(draft.text(EVERY_TRUCK, Point), "7");
    let found = differences(&example(0).in_period(Period::Day), &draft.inputs, Point);
    assert_eq!(
        Vec::from_iter(found.iter().map(|[_, old, new]| format!("{old} → {new}"))),
        [
            "none → 3 in 10 deliveries are late, by 14 days",
            "none → 1 in 4 customers buys 2",
            "no → yes",
            "0 days → 7 days",
            "1 → 2",
        ]
    );
}
