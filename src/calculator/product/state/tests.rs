use super::*;
use crate::scenario::Field;

fn fresh() -> State {
    State::new("", DecimalMark::Point)
}

fn price(text: &str) -> Action {
    Edit::Type(Field::Price, text.into()).into()
}

#[test]
fn only_another_view_or_product_is_a_move() {
    let mut state = fresh();
    state.apply(price("900"));
    state.apply(Action::Show(Screen::Calculator));
    assert_eq!(state.journey, Journey::default());
    state.apply(Action::Show(Screen::Summary));
    state.apply(Edit::Open(Box::new(example(1).into())).into());
    let expected = Journey {
        moves: 2,
        products: 1,
    };
    assert_eq!(state.journey, expected);
}

#[test]
fn going_back_to_another_view_keeps_later_edits() {
    let mut state = fresh();
    let earlier = state.work.to_link("");
    state.apply(Action::Show(Screen::Summary));
    state.apply(price("900"));
    state.apply(Action::Revisit(earlier));
    assert_eq!(state.screen(), Some(Screen::Calculator));
    assert_eq!(state.work.scenario.price, 900.0);
}

#[test]
fn a_category_that_was_sent_leaves_the_work_alone() {
    let mut state = fresh();
    state.apply(price("900"));
    state.apply(Action::OpenLink("#c=packed".into()));
    assert_eq!(state.screen(), None);
    state.apply(Action::Show(Screen::Calculator));
    assert_eq!(state.category_summary, None);
    assert_eq!(state.work.scenario.price, 900.0);
}

#[test]
fn a_categorys_product_is_still_known_as_one_after_a_reload() {
    let mut state = fresh();
    state.apply(Action::OpenFromCategory(Work::from(example(1)).to_link("")));
    let reloaded = State::new(&state.work.to_link(""), DecimalMark::Point);
    assert!(reloaded.work.view.is_from_category);
    assert!(!fresh().work.view.is_from_category);
}
