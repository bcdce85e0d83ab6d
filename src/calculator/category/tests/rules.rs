use super::*;
use crate::tables::Remedy;

#[test]
fn the_samples_rules_cover_every_product_and_go_with_its_sales() {
    let mut state = sample();
    let demand = state.sales.content().unwrap();
    let index = state.rules.content().unwrap().index();
    let products = state.products.content().unwrap();
    assert_eq!(products.len(), 60);
    for product in products.iter() {
        index.rules_or_reason(product, &demand.stores).unwrap();
    }
    state.apply(GiveSales(sales()));
    assert!(state.rules.job().is_none() && state.rules.content().is_none());
}

#[test]
fn the_sales_tell_which_location_is_the_warehouse() {
    let mut state = CategoryState::default();
    let rules = "sku,location,min,max\nA,Leeds,1,2\nA,Rugby,5,9\n";
    state.apply(GiveRules(Upload::new("rules", rules)));
    state.apply(RulesRead(read(&state.rules)));
    let refusal = state.rules.present().unwrap().content.as_ref().unwrap_err();
    assert_eq!(refusal.remedy, Some(Remedy::Warehouse));

    give_sales(
        &mut state,
        Upload::new("sales", "sku,store,W1,W2\nA,Leeds,1,2\n"),
    );
    state.apply(RulesRead(read(&state.rules)));
    assert_eq!(state.rules.content().unwrap().stores, ["Leeds"]);

    state.apply(ChooseForRules(Choice::Warehouse(Some("Leeds".into()))));
    state.apply(RulesRead(read(&state.rules)));
    assert_eq!(state.rules.content().unwrap().stores, ["Rugby"]);
}
