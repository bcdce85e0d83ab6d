//! Today's cost beside the plan's.

use serde_json::{Value, json};

use super::{Shop, compared, product};
use crate::support::*;

const ONE_BY_ONE: &str = "\
    product,location,min,max\n\
    B,DC,2,3\n\
    B,South,2,2\n\
    007,DC,60,99\n\
    007,North,20,20\n\
    007,South,30,30\n";

#[test]
fn the_saving_splits_into_levels_and_the_offer_with_the_largest_first() {
    let found = compared(ONE_BY_ONE, &[]);
    let today = &found["today"];
    assert_eq!(today["products"][0]["product"], "007");
    assert_eq!(today["products"][0]["stores_lowered"], 2);
    assert_eq!(today["stock"], Value::Null);
    assert_eq!(today["saving_per_year_half_width"], Value::Null);
    let parts = number(&today["levels_saving_per_year"]) + number(&today["offer_saving_per_year"]);
    let products = ["007", "B"].map(|code| number(&product(today, code)["saving_per_year"]));
    assert!(is_close(number(&today["saving_per_year"]), parts, 1e-9));
    assert!(is_close(products[0] + products[1], parts, 1e-9));
    assert!(products[0] > products[1] && products[1] > 0.0);
}

#[test]
fn both_sides_pay_for_their_orders() {
    let shop = Shop::new();
    shop.0
        .file("sales.csv", "Product,Store,W1,W2,W3,W4\n007,Web,2,2,2,2\n");
    let found = shop.run_with("product,location,min,max\n007,DC,0,0\n", &[], printed_json);
    let plan = product(&found, "007");
    let both = product(&found["today"], "007");
    let plan_ordering = 50.0 * 2.0 / number(&plan["order_quantity"]);
    assert!(is_close(
        number(&both["cost"]),
        number(&plan["cost"]) + plan_ordering,
        1e-9
    ));

    // With nothing in stock, each of 2 customers a week waits out the lead time and sets off an order.
    let given = |name: &str| number(&found["assumptions"][name]);
    let waiting = 2.0 * given("supplier_lead_time") * given("backorder_rate") * 1200.0;
    let expected = waiting + 2.0 * (50.0 + given("warehouse_transport_cost"));
    assert!(
        is_close(number(&both["today_cost"]), expected, 1e-6),
        "{both} {expected}"
    );
}

#[test]
fn packs_bring_the_simulation_to_both_sides_of_that_product_alone() {
    let found = compared(&ONE_BY_ONE.replace("North,20,20", "North,15,20"), &[]);
    let by_formula = compared(ONE_BY_ONE, &[]);
    assert_eq!(
        product(&found["today"], "B"),
        product(&by_formula["today"], "B")
    );
    let simulated = product(&found["today"], "007");
    assert!(number(&simulated["saving_per_year_half_width"]) > 0.0);
    for cost in ["cost", "no_discount_cost"] {
        let exact = number(&product(&by_formula["today"], "007")[cost]);
        assert!(
            number(&simulated[cost]) != exact && is_close(number(&simulated[cost]), exact, 0.1)
        );
    }
}

#[test]
fn it_says_so_where_today_s_rules_are_cheaper() {
    // The plan must buy the supplier's minimum of a thousand, which today's rules ignore.
    let shop = Shop::new();
    shop.0
        .file("products.csv", "SKU,Price,Unit cost,MOQ\nB,900,500,1000\n");
    let found = shop.run_with(ONE_BY_ONE, &[], printed_json);
    assert_eq!(found["today"]["cheaper_today"], json!(["B"]));
    assert!(number(&found["today"]["saving_per_year"]) < 0.0);
    let words = shop.run_with(ONE_BY_ONE, &[], printed);
    assert_mentions(
        &words,
        &[
            "Today's rules are cheaper than the plan by",
            "cheaper for 1 product",
            "2 → 1000",
        ],
    );
}

#[test]
fn stock_on_hand_is_over_the_plan_s_maximum_or_short_of_its_minimum() {
    let rules = "product,location,min,max,on_hand\nB,DC,2,3,100\nB,South,2,2,-1\nB,North,0,0,\n";
    let shop = Shop::new();
    let assumptions = shop.0.file(
        "assumptions.json",
        r#"{"version": 1, "discounts": [0], "stock_unsold": false}"#,
    );
    let flags = ["--assumptions", &assumptions];
    let found = shop.run_with(rules, &flags, printed_json);
    let plan = &product(&found["today"], "B")["plan"];
    let over = 100.0 - number(&plan["reorder_point"]) - number(&plan["order_quantity"]);
    let short = number(&plan["store_stock"]);
    assert!(over > 0.0 && short > 0.0);
    let expected = json!({
        "units_over": over, "units_short": short, "value_over": 500.0 * over, "value_short": 500.0 * short,
    });
    assert_agree(&found["today"]["stock"], &expected, 0.0, "stock");
    let words = shop.run_with(rules, &flags, printed);
    assert_mentions(
        &words,
        &[
            &format!("{over} units over"),
            "for lack of rules: 2 products",
        ],
    );
}

#[test]
fn the_plan_may_not_overwrite_the_rules() {
    let shop = Shop::new();
    let message = shop.run_with(ONE_BY_ONE, &["--out", &shop.0.path("rules.csv")], refusal);
    assert_mentions(&message, &["overwrite an input"]);
}

/// Planning this many would take far longer than any test.
#[test]
fn a_plan_too_large_for_a_worksheet_is_refused_before_it_is_made() {
    let shop = Shop::new();
    let sale = |at: usize| format!("P{},S{at},1,1\n", at % 220);
    let listing = |at: usize| format!("P{at},90,40\n");
    let sales = String::from_iter((0..4800).map(sale));
    shop.0.file(
        "sales.csv",
        format!("Product,Store,W1,W2\nP0,Web,1,1\n{sales}"),
    );
    shop.0.file(
        "products.csv",
        format!(
            "SKU,Price,Cost\n{}",
            String::from_iter((0..230).map(listing))
        ),
    );
    let message = shop.run(&["--out", &shop.0.path("plan.xlsx")], refusal);
    assert_mentions(&message, &["220 products in 4800 stores", "CSV"]);
}
