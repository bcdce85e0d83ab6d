mod simulation;

use calamine::{Data, Reader, Xlsx};
use serde_json::{Value, json};

use crate::support::*;

const SALES: &str = "\
    Product,Store,W1,W2,W3,W4\n\
    007,Web,2,2,2,2\n\
    007,North,1,1,1,1\n\
    007,South,0,0,0,0\n\
    =B,South,1,0,1,0\n\
    free,North,1,0,0,0\n\
    loss,North,1,0,0,0\n\
    bad,North,1,0,0,0\n\
    unlisted,North,1,0,0,0\n\
    returned,North,1,-1,0,0\n";
const PRODUCTS: &str = "\
    SKU;Description;Price;Unit cost;Lead time (days);Pack size\n\
    007;Sofa;1.200,00 €;521,79;21;4\n\
    =B;Bike;900;500;;\n\
    free;;10;0;;\n\
    loss;;10;12;;\n\
    bad;;ask;3;;\n\
    unsold;;10;5;;\n\
    returned;;10;5;;\n";

fn planned(folder: &Folder, flags: &[&str]) -> Value {
    let sales = folder.file("sales.csv", SALES);
    let products = folder.file("products.csv", PRODUCTS);
    printed_json(
        &[&["category", &sales, &products, "--online", "Web"], flags].concat(),
        b"",
    )
}

#[test]
fn every_product_is_planned_or_has_a_reason() {
    let found = planned(&Folder::new(), &[]);
    let mut codes = Vec::from_iter(
        found["products"]
            .as_array()
            .unwrap()
            .iter()
            .map(|one| one["product"].as_str().unwrap()),
    );
    codes.sort_unstable();
    assert_eq!(codes, ["007", "=B"]);
    let reasons = [
        ("free", "unit cost is 0"),
        ("loss", "no margin"),
        ("bad", "Row 6, column C (Price) is “ask”"),
        ("unsold", "no sales"),
        ("returned", "no sales"),
        ("unlisted", "not in the product list"),
    ];
    assert_eq!(found["skipped"].as_array().unwrap().len(), reasons.len());
    for (skipped, (product, reason)) in found["skipped"].as_array().unwrap().iter().zip(reasons) {
        assert_mentions(
            &format!(
                "{} {}",
                skipped["product"],
                skipped["reason"].as_str().unwrap()
            ),
            &[product, reason],
        );
    }
}

#[test]
fn a_product_costs_what_its_scenario_by_the_documented_defaults_does() {
    let folder = Folder::new();
    let found = planned(&folder, &[])["products"]
        .as_array()
        .unwrap()
        .iter()
        .find(|one| one["product"] == "007")
        .unwrap()
        .clone();
    let rates = printed_json(
        &["demand", &folder.path("sales.csv"), "--online", "Web"],
        b"",
    )["products"][0]
        .take();
    // A unit cost of 521.79 makes 10 a week. The economic quantity is √(2 · 50 · 3 / 2) = 12.2: three packs of four.
    let store = |at: usize| {
        json!({
            "demand": rates["stores"][at]["demand"],
            "lead_time": 1,
            "holding_cost": 5,
            "lost_sale_cost": 678.21,
            "transport_cost": 2,
        })
    };
    let by_hand = json!({
        "version": 1,
        "price": 1200,
        "home_delivery_cost": 15,
        "acceptance": [[0, 0.1], [0.1, 0.5], [0.25, 0.8]],
        "stores": [store(0), store(1)],
        "warehouse": {
            "online_demand": rates["online_demand"],
            "lead_time": 3,
            "order_quantity": 12,
            "holding_cost": 2,
            "backorder_cost": 24,
            "transport_cost": 1,
        },
    });
    let optimum = omnistock::optimize(&scenario(&by_hand)).unwrap();
    let expected = json!({
        "cost": optimum.best.cost.total,
        "no_discount_cost": optimum.no_discount.cost.total,
        "discount": optimum.best.policy.discount,
        "reorder_point": optimum.best.policy.reorder_point,
    });
    assert_agree(&found, &expected, 1e-4, "");
}

#[test]
fn the_workbook_keeps_codes_as_text_and_holds_the_assumptions() {
    let folder = Folder::new();
    let out = folder.path("plan.xlsx");
    planned(
        &folder,
        &[
            "--out",
            &out,
            "--only-where-sold",
            "--assumptions",
            &path("tests/fixtures/v1/assumptions.json"),
        ],
    );
    let mut book: Xlsx<_> = calamine::open_workbook(&out).unwrap();
    let plan = book.worksheet_range("Plan").unwrap();
    let assumptions = book.worksheet_range("Assumptions").unwrap();
    let text = |text: &str| Data::String(text.into());
    let stocked = |product, store| {
        plan.rows()
            .find(|row| row[0] == text(product) && row[2] == text(store))
            .unwrap()[5]
            .clone()
    };
    assert_eq!(
        [
            stocked("007", "North"),
            stocked("007", "South"),
            stocked("=B", "North")
        ],
        [text("yes"), text("no"), text("no")]
    );
    assert!(
        assumptions
            .rows()
            .any(|row| row == [text("ordering_cost"), Data::Float(80.0)])
    );
    assert!(book.worksheet_formula("Plan").unwrap().is_empty());
}

#[test]
fn assumptions_of_version_1_open_whole_and_bad_ones_are_named() {
    let folder = Folder::new();
    let fixture = "tests/fixtures/v1/assumptions.json";
    let mut used = planned(&folder, &["--assumptions", &path(fixture)])["assumptions"].take();
    used["version"] = 1.into();
    assert_agree(&used, &read_json(fixture), 0.0, "assumptions");
    for (content, part) in [
        (r#"{"version": 2}"#, "newer"),
        (
            r#"{"version": 1, "ordering_cost": -1}"#,
            "ordering_cost is -1",
        ),
        (
            r#"{"version": 1, "store_holding_rate": 0}"#,
            "store_holding_rate is 0",
        ),
    ] {
        let sales = folder.path("sales.csv");
        let products = folder.path("products.csv");
        let bad = folder.file("bad.json", content);
        assert_mentions(
            &refusal(&["category", &sales, &products, "--assumptions", &bad], b""),
            &["bad.json", part],
        );
    }
}

#[test]
fn assumed_amounts_fit_the_size_of_the_money_unless_they_are_stated() {
    let folder = Folder::new();
    let sales = folder.file("sales.csv", SALES);
    let plan = |price: f64, flags: &[&str]| {
        let list = folder.file(
            "list.csv",
            format!("SKU,Price,Unit cost\n007,{price},{}\n", price / 2.0),
        );
        printed_json(
            &[&["category", &sales, &list, "--online", "Web"], flags].concat(),
            b"",
        )
    };
    let euros = plan(1800.0, &[]);
    let yen = plan(180_000.0, &[]);
    assert_eq!(euros["assumptions"]["home_delivery_cost"], 15.0);
    assert_eq!(yen["assumptions"]["home_delivery_cost"], 1500.0);
    for field in ["order_quantity", "reorder_point", "discount"] {
        assert_eq!(yen["products"][0][field], euros["products"][0][field]);
    }
    assert_mentions(&yen["notes"].to_string(), &["scaled by 100"]);

    let stated = folder.file("stated.json", r#"{"version": 1, "ordering_cost": 50}"#);
    let cheap = plan(0.8, &["--assumptions", &stated]);
    assert_eq!(cheap["assumptions"]["ordering_cost"], 50.0);
    assert_eq!(cheap["assumptions"]["store_transport_cost"], 0.02);
}
