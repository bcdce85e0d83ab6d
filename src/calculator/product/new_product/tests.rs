use super::{Answers, DecimalMark, Question};
use crate::{
    calculator::product::{
        examples::example,
        state::{Action, Edit, State},
    },
    library::{CategoryInputs, ListedProduct, OrderLine, plan_category},
    scenario::{Inputs, Store},
    text::number::DecimalMark::{Comma, Point},
};

pub(in crate::calculator::product) fn mattress() -> Answers {
    let texts = ["Mattress", "eur", "900", "400", "20", "10", "4", "6", ""];
    let answered = Question::ALL.into_iter().zip(texts);
    answered.fold(Answers::default(), |answers, (question, text)| {
        answers.with(question, text.into())
    })
}

fn mistakes_with(question: Question, text: &str) -> Vec<(Question, String)> {
    let mistakes = mattress().with(question, text.into()).work(Point);
    let mistakes = mistakes.unwrap_err().into_iter();
    Vec::from_iter(mistakes.map(|mistake| (mistake.question, mistake.sentence)))
}

#[test]
fn the_answers_and_the_rules_of_thumb_make_a_scenario() {
    let scenario = mattress().work(Point).unwrap().scenario;
    assert_eq!((&*scenario.name, &*scenario.currency), ("Mattress", "EUR"));
    let [store] = &scenario.stores[..] else {
        panic!("the stores share one row");
    };
    assert_eq!((store.count, store.demand), (20, 0.5));
    // Half of 400 over the 52.18 weeks of a year, and the margin.
    assert_eq!((store.holding_cost, store.lost_sale_cost), (3.83299, 500.0));
    let warehouse = &scenario.warehouse;
    assert_eq!((warehouse.online_demand, warehouse.lead_time), (4.0, 6.0));
    // √(2 × 50 × 14 / 1.5332) = 30.2
    assert_eq!(warehouse.order_quantity, 30);
    assert!(!scenario.needs_simulation());
}

#[test]
fn a_category_gives_the_same_scenario_for_the_same_product() {
    let mut category = CategoryInputs::default();
    for month in 1..=12 {
        let date = format!("2025-{month:02}-{:02}", 2 * month);
        for (store, units) in [("North", 3), ("South", 3), ("Web", 2)] {
            let sale = OrderLine::new(&date, store, "Mattress", 1);
            category.sales.extend(vec![sale; units]);
        }
    }
    let mut product = ListedProduct::new("Mattress", 900.0, 400.0);
    product.lead_time = Some(6.0);
    category.products.push(product);
    category.web_shop = Some("Web".into());
    category.assumptions.currency = "EUR".into();
    category.assumptions.delivery_interval = 0.5;
    let planned = plan_category(&category)
        .unwrap()
        .products
        .remove(0)
        .scenario;

    let answers = mattress()
        .with(Question::Stores, "2".into())
        .with(Question::StoreSales, planned.store_demand().to_string())
        .with(
            Question::WebSales,
            planned.warehouse.online_demand.to_string(),
        )
        .with(Question::DeliveryDays, "2".into());
    let in_one_row = Inputs {
        note: String::new(),
        units_per_customer: Vec::new(),
        stores: vec![Store {
            name: "Typical store".into(),
            count: 2,
            ..planned.stores[0].clone()
        }],
        ..(*planned).clone()
    };
    assert_eq!(*answers.work(Point).unwrap().scenario, in_one_row);
}

#[test]
fn numbers_are_read_with_the_decimal_mark_of_the_browser() {
    let answers = mattress()
        .with(Question::Price, "€ 1.200".into())
        .with(Question::DeliveryDays, "0,5".into());
    let scenario = answers.work(Comma).unwrap().scenario;
    assert_eq!(scenario.price, 1200.0);
    assert_eq!(scenario.stores[0].delivery_interval, 2.0);
}

#[test]
fn each_mistake_is_told_at_its_question() {
    use Question::*;
    let cases = [
        (Price, "", "Price is empty, but must be a number above 0."),
        (UnitCost, "0", "is “0”, but must be a number above 0."),
        (UnitCost, "900", "must be below the price of 900."),
        (UnitCost, "40%", "not a percentage"),
        (Stores, "2.5", "a whole number from 1 to 20000"),
        (StoreSales, "0", "must be a number above 0."),
        (StoreSales, "12000", "the limit is 500."),
        (WebSales, "-1", "Web sales is “-1”"),
        (LeadTime, "30 days", "Supplier lead time is “30 days”"),
        (LeadTime, "9000", "the limit is 100000."),
        (DeliveryDays, "8", "at most 7, or empty."),
        (DeliveryDays, "0.0001", "the limit is 500."),
        (Currency, "euro", "a three-letter code"),
    ];
    for (question, text, expected) in cases {
        let found = mistakes_with(question, text);
        assert_eq!(found.len(), 1, "{found:?}");
        assert_eq!(found[0].0, question, "{found:?}");
        assert!(found[0].1.contains(expected), "{found:?}");
    }
}

#[test]
fn a_new_product_is_one_step_of_undo() {
    let mut state = State::new("", Point);
    state.apply(Edit::Open(mattress().work(Point).unwrap().into()).into());
    assert_eq!(state.work.scenario.price, 900.0);
    state.apply(Action::Undo);
    assert_eq!(state.work.scenario, example(0));
    assert!(state.work.draft.origin.is_example() && !state.can_undo());
}

#[test]
fn the_assumed_amounts_fit_the_size_of_the_price() {
    let planned = |price: &str, cost: &str| {
        let answers = mattress()
            .with(Question::Price, price.into())
            .with(Question::UnitCost, cost.into());
        answers.work(DecimalMark::Point).unwrap().scenario
    };
    let euros = planned("1800", "1000");
    for (price, cost, scale) in [
        ("180000", "100000", 100.0),
        ("18", "10", 0.1),
        ("0.8", "0.5", 0.01),
    ] {
        let other = planned(price, cost);
        assert_eq!(other.home_delivery_cost, 15.0 * scale);
        assert_eq!(other.stores[0].transport_cost, 2.0 * scale);
    }
    let yen = planned("180000", "100000");
    assert_eq!(yen.warehouse.order_quantity, euros.warehouse.order_quantity);
    for (price, cost) in [("20", "10"), ("10000", "10")] {
        assert_eq!(planned(price, cost).home_delivery_cost, 15.0);
    }
}
