use super::*;
use crate::{category::RulesComparison, import::Remedy};

/// For all products but the first, and for one that is unknown.
pub(super) fn give_rules(state: &mut CategoryState, max: u32) {
    let rows = (1..=PRODUCTS).map(|code| format!("P{code:02},Warehouse,9,{max}\n"));
    let csv = format!("sku,location,min,max\n{}", String::from_iter(rows));
    state.apply(Give(Rules, Upload::new("rules", csv)));
    read_file(state, Rules);
}

/// What the workers would answer, the last batch first.
pub(super) fn prices(state: &CategoryState) -> Vec<CategoryAction> {
    let pass = awaited(state).unwrap();
    assert_eq!(pass.step, Step::PriceRules);
    (0..pass.batch_count())
        .rev()
        .map(|batch| BatchDone(answer(pass, batch)))
        .collect()
}

fn comparison_after(
    state: &mut CategoryState,
    answers: Vec<CategoryAction>,
) -> Option<Shared<RulesComparison>> {
    for answer in answers {
        state.apply(answer);
    }
    state.comparison().cloned()
}

#[test]
fn rules_are_priced_once_the_plans_are_there_as_the_command_line_prices_them() {
    let mut state = running();
    give_rules(&mut state, 20);
    assert!(!state.is_comparing() && state.comparison().is_none());
    finish(&mut state, &[0, 1, 2]);
    let answers = prices(&state);
    let comparison = comparison_after(&mut state, answers).unwrap();
    assert_eq!(comparison.products.len(), PRODUCTS - 1);
    assert_eq!(comparison.without_rules, ["P00"]);
    assert_eq!(comparison.unknown_products, [format!("P{PRODUCTS}")]);

    let (planned, _) = result(&state);
    let category = &planned.category;
    let rules = state.files.rules_in_force().unwrap();
    let index = category.rule_index(rules);
    let plans = planned.outcomes.iter().flatten().enumerate();
    let price = |(entry, plan): (usize, _)| {
        let own = index.rules_or_reason(&category.entries[entry].product, &category.stores)?;
        category.price_today(entry, &own, plan)
    };
    let priced = Vec::from_iter(plans.map(price));
    assert_eq!(
        *comparison,
        category.compare(rules, &planned.outcomes, &priced)
    );
    assert_eq!(planned.link_under(0, Some(rules)), planned.link(0));
    assert!(
        planned
            .link_under(1, Some(rules))
            .unwrap()
            .contains("today=")
    );

    state.apply(SortBy(Column::Cost));
    assert!(comparison_after(&mut state, Vec::new()) == Some(comparison));
}

#[test]
fn other_rules_keep_the_plans_and_drop_the_old_prices() {
    let mut state = done();
    let (planned, _) = result(&state);
    give_rules(&mut state, 20);
    let late = prices(&state);
    give_rules(&mut state, 30);
    assert!(comparison_after(&mut state, late).is_none());
    let answers = prices(&state);
    let comparison = comparison_after(&mut state, answers).unwrap();
    assert_eq!(comparison.products[0].today.order_quantity, 22);

    // A maximum below its minimum is refused.
    give_rules(&mut state, 5);
    assert!(
        !state.is_comparing()
            && state.comparison().is_none()
            && state.files.rules_in_force().is_none()
    );
    assert!(result(&state).0 == planned && !state.is_outdated());
}

#[test]
fn the_samples_rules_cover_every_product_and_go_with_its_sales() {
    let mut state = sample();
    let demand = state.demand().unwrap();
    let products = state.files.products.as_ref().unwrap();
    let index = state.files.rules.as_ref().unwrap().index(products.iter());
    assert_eq!(products.len(), 60);
    for product in products.iter() {
        index.rules_or_reason(product, &demand.stores).unwrap();
    }
    state.apply(Give(Sales, sales()));
    assert!(state.files[Rules].upload.is_none() && state.files.rules.as_ref().is_none());
}

#[test]
fn the_sales_tell_which_location_is_the_warehouse() {
    let mut state = CategoryState::default();
    let rules = "sku,location,min,max\nA,Leeds,1,2\nA,Rugby,5,9\n";
    state.apply(Give(Rules, Upload::new("rules", rules)));
    read_file(&mut state, Rules);
    let refusal = state.files[Rules]
        .present()
        .unwrap()
        .refusal
        .as_ref()
        .unwrap();
    assert_eq!(refusal.remedy, Some(Remedy::Warehouse));

    give_sales(
        &mut state,
        Upload::new("sales", "sku,store,W1,W2\nA,Leeds,1,2\n"),
    );
    read_file(&mut state, Rules);
    assert_eq!(state.files.rules.as_ref().unwrap().stores, ["Leeds"]);

    state.apply(Choose(
        Rules,
        ReadingChange::Warehouse(Some("Leeds".into())),
    ));
    read_file(&mut state, Rules);
    assert_eq!(state.files.rules.as_ref().unwrap().stores, ["Rugby"]);
}
