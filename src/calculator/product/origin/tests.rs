use super::column;
use crate::{
    calculator::product::{
        draft::Draft,
        examples::{EXAMPLES, example},
        messages::explain,
        new_product::tests::mattress,
        sliders::Holding,
        state::{Action, Edit, State},
        work::Work,
    },
    import::fallbacks::Fallbacks,
    scenario::{Field, Period, Store, StoreField, WarehouseField},
    text::number::DecimalMark::Point,
};

const LOST_SALE: Field = column(StoreField::LostSaleCost);
const HOLDING: Field = column(StoreField::HoldingCost);
const BACKORDER: Field = Field::Warehouse(WarehouseField::BackorderCost);
const QUANTITY: Field = Field::Warehouse(WarehouseField::OrderQuantity);

fn new_product() -> State {
    let mut state = State::new("", Point);
    state.apply(Edit::Open(mattress().work(Point).unwrap().into()).into());
    state
}

/// Types a text key by key, and leaves the field.
fn type_in(state: &mut State, field: Field, text: &str) {
    for end in 1..=text.len() {
        state.apply(Edit::Type(field, text[..end].into()).into());
    }
    state.apply(Action::Rest);
}

fn reloaded(state: &State) -> Draft {
    Work::from_link(&state.work.to_link("")).unwrap().draft
}

fn text(state: &State, field: Field) -> String {
    state.work.draft.text(field, Point)
}

#[test]
fn an_example_is_known_as_one_without_a_setting_in_its_link() {
    for index in 0..EXAMPLES.len() {
        let link = Work::from(example(index)).to_link("");
        assert!(!link.contains("assumed="), "{link}");
        let draft = Work::from_link(&link).unwrap().draft;
        assert!(draft.origin.is_example());
        assert_eq!(draft.origin.mark(Field::Price), None);
    }
    let mut state = State::new("", Point);
    state.apply(Edit::Slide(Holding::Store, 12.0).into());
    assert!(reloaded(&state).origin.is_example());
}

#[test]
fn an_example_under_another_name_and_price_still_has_the_examples_stores() {
    let mut state = State::new("", Point);
    state.apply(Edit::Name("Mattress".into()).into());
    assert!(!state.work.draft.origin.is_example());
    type_in(&mut state, Field::Price, "900");
    let draft = reloaded(&state);
    assert!(draft.origin.began_as_example() && !draft.origin.is_example());
    assert_eq!(
        draft.origin.assumed_topics()[..2],
        ["stores", "online demand"]
    );
    assert_eq!(draft.origin.mark(Field::Price), None);
    assert_eq!(draft.origin.mark(LOST_SALE), Some("example"));
    assert_eq!(draft.inputs.stores, example(0).stores);
}

#[test]
fn a_column_keeps_its_mark_until_its_last_row_is_changed() {
    let mut state = State::new("", Point);
    state.apply(Edit::Period(Period::Day).into());
    for row in 0..12 {
        assert!(state.work.draft.origin.is_marked(HOLDING), "row {row}");
        type_in(&mut state, Field::Store(row, StoreField::HoldingCost), "9");
    }
    assert!(!state.work.draft.origin.is_marked(HOLDING));
}

#[test]
fn an_import_leaves_the_marks_of_the_columns_that_it_lacks() {
    for mut state in [State::new("", Point), new_product()] {
        let filled = Fallbacks::of(&state.work.draft.inputs.stores);
        let store = Store {
            demand: 2.0,
            lead_time: 3.0,
            holding_cost: filled.for_new_store(StoreField::HoldingCost).unwrap(),
            lost_sale_cost: 77.0,
            ..Store::default()
        };
        state.apply(Edit::Stores(vec![store; 2]).into());
        let origin = &state.work.draft.origin;
        let marked = StoreField::ALL
            .into_iter()
            .filter(|&field| origin.is_marked(column(field)));
        assert_eq!(Vec::from_iter(marked), [StoreField::HoldingCost]);
    }
}

#[test]
fn typing_and_sliding_take_a_mark_off_and_a_mistake_does_not() {
    let mut state = new_product();
    assert_eq!(state.work.draft.origin.assumed_names().len(), 10);
    assert_eq!(state.work.draft.origin.mark(Field::Price), None);
    type_in(&mut state, BACKORDER, "x");
    assert_eq!(reloaded(&state).origin.mark(BACKORDER), Some("assumed"));
    state.apply(Edit::Type(BACKORDER, "18".into()).into());
    state.apply(Edit::Slide(Holding::Store, 5.0).into());
    state.apply(Edit::Period(Period::Month).into());
    let draft = reloaded(&state);
    assert_eq!(
        (draft.origin.mark(BACKORDER), draft.origin.mark(HOLDING)),
        (None, None)
    );
    assert_eq!(draft.origin.assumed_names().len(), 8);
}

#[test]
fn what_is_assumed_follows_the_price_the_unit_cost_and_the_demand() {
    let mut state = new_product();
    type_in(&mut state, Field::Price, "1500");
    assert_eq!(
        [LOST_SALE, BACKORDER].map(|field| text(&state, field)),
        ["1100", "30"]
    );
    state.apply(Edit::UnitCost("800".into()).into());
    let texts = [LOST_SALE, HOLDING, QUANTITY].map(|field| text(&state, field));
    assert_eq!(texts, ["700", "7.66598", "21"]);
    type_in(
        &mut state,
        Field::Warehouse(WarehouseField::OnlineDemand),
        "46",
    );
    assert_eq!(text(&state, QUANTITY), "43");

    state.apply(Edit::Period(Period::Day).into());
    type_in(&mut state, Field::Price, "1400");
    assert_eq!(
        [BACKORDER, QUANTITY].map(|field| text(&state, field)),
        ["4", "43"]
    );
}

#[test]
fn the_users_own_numbers_follow_nothing() {
    let mut state = new_product();
    type_in(&mut state, QUANTITY, "50");
    type_in(&mut state, BACKORDER, "7");
    state.apply(Edit::AddStore.into());
    assert_eq!(state.work.scenario.store_count(), 21.0);
    type_in(&mut state, Field::Store(1, StoreField::LostSaleCost), "200");
    // On its way, the price passes 600, at which the assumed lost sale is 200 too.
    type_in(&mut state, Field::Price, "6000");
    state.apply(Edit::UnitCost("1000".into()).into());
    let stores = &state.work.scenario.stores;
    assert_eq!(
        [stores[0].lost_sale_cost, stores[1].lost_sale_cost],
        [5000.0, 200.0]
    );
    assert_eq!(
        [QUANTITY, BACKORDER].map(|field| text(&state, field)),
        ["50", "7"]
    );
}

#[test]
fn a_price_without_a_margin_is_a_mistake_while_the_lost_sale_is_assumed() {
    let mut state = new_product();
    type_in(&mut state, Field::Price, "300");
    let draft = reloaded(&state);
    let said = Vec::from_iter(
        draft
            .problems
            .iter()
            .map(|problem| explain(problem, &draft.inputs)),
    );
    assert_eq!(said.len(), 1);
    assert!(said[0].starts_with("Price is 300, but must be above the unit cost of 400"));
    type_in(&mut state, Field::Price, "450");
    assert_eq!(text(&state, LOST_SALE), "50");
    type_in(&mut state, Field::Price, "300");
    type_in(&mut state, LOST_SALE, "9");
    assert!(state.work.draft.problems.is_empty());
}

#[test]
fn a_refused_unit_cost_outlasts_a_reload() {
    let mut state = new_product();
    state.apply(Edit::UnitCost("a lot".into()).into());
    let draft = reloaded(&state);
    assert_eq!(draft.origin.unit_cost().unwrap().text(Point), "a lot");
    assert!(draft.scenario.is_none());
}

#[test]
fn a_stored_link_keeps_its_marks_and_a_damaged_setting_is_refused() {
    let link = include_str!("../../../../tests/fixtures/v1/assumed-link.txt").trim();
    let draft = Work::from_link(link).unwrap().draft;
    assert_eq!(draft.origin.unit_cost().unwrap().value, 400.0);
    assert_eq!(
        (draft.origin.mark(HOLDING), draft.origin.mark(LOST_SALE)),
        (Some("assumed"), None)
    );
    let (start, _) = link.split_once("assumed=").unwrap();
    for setting in [
        "lh",
        "lh_0",
        "lh_NaN",
        "lh_example0",
        "lh_example99",
        "lh_4_x",
    ] {
        assert!(
            Work::from_link(&format!("{start}assumed={setting}")).is_err(),
            "{setting}"
        );
    }
}
