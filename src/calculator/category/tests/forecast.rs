use super::*;
use crate::{calculator::category::ScopeChange, calendar::read_iso};

fn asked(state: &CategoryState) -> (Forecast, Option<u32>) {
    let scope = state.pipeline.as_ref().unwrap().request().scope_in_force();
    (scope.forecast, scope.horizon)
}

#[test]
fn the_sales_are_read_with_the_forecast_of_the_assumptions() {
    let mut state = done();
    assert_eq!(asked(&state), (Forecast::Auto, None));
    state.apply(CategoryAction::Assume(Assume::Horizon(Some(4))));
    assert_eq!(asked(&state), (Forecast::Auto, Some(4)));
    assert!(state.is_outdated());
    state.apply(CategoryAction::Assume(Assume::Forecast(Forecast::Average)));
    state.apply(Rescope(ScopeChange::From(None)));
    state.apply(Give(Sales, sales()));
    assert_eq!(asked(&state), (Forecast::Average, Some(4)));
    state.apply(OpenAssumptions(Ok(Assumptions::default())));
    assert_eq!(asked(&state), (Forecast::Auto, None));
}

#[test]
fn the_best_seller_is_shown_until_another_is_chosen() {
    let mut state = done();
    assert_eq!(state.chosen_product(), Some(4));
    state.apply(ShowRatesOf(PRODUCTS - 1));
    assert_eq!(state.chosen_product(), Some(PRODUCTS - 1));
    give_sales(
        &mut state,
        Upload::new("fewer", "sku,W1,W2\nA,1,1\nB,2,2\n"),
    );
    assert_eq!(state.chosen_product(), Some(1));
}

#[test]
fn the_forecast_follows_the_last_sales_for_the_horizon() {
    let mut state = sample();
    let mut sold = state.demand().unwrap().products.iter();
    let sofa = sold.position(|one| one.product == "0101").unwrap();
    state.apply(ShowRatesOf(sofa));
    let outlook = state.outlook().unwrap();
    assert_eq!(outlook.title, "Sofa Basic (0101)");
    let day = |date| f64::from(read_iso(date).unwrap());
    let [start, end] = &outlook.forecast;
    assert_eq!([start.day, end.day], ["2026-01-01", "2026-04-01"].map(day));
    let history = day("2024-01-01")..start.day;
    assert!(outlook.sales.iter().all(|rate| history.contains(&rate.day)));

    state.apply(CategoryAction::Assume(Assume::Forecast(Forecast::Average)));
    forecast(&mut state);
    assert!(state.outlook().is_none());
}
