use serde_json::Value;

use crate::support::*;

/// Runs `replay` through one of the helpers, on a year in which two products sell twice a month.
fn replay<T>(helper: fn(&[&str], &[u8]) -> T, flags: &[&str]) -> T {
    let mut sales = String::from("date,store,product,quantity\n");
    for month in 1..=12 {
        for (day, store, product) in [
            (3, "North", "A"),
            (9, "Web", "A"),
            (17, "South", "B"),
            (24, "North", "B"),
        ] {
            sales += &format!("2025-{month:02}-{day:02},{store},{product},1\n");
        }
    }
    let folder = Folder::new();
    let sales = folder.file("sales.csv", sales);
    let list = "product,name,price,cost\nA,So\u{1b}[2Jfa,900,400\nB,Bed,500,300\n";
    let products = folder.file("products.csv", list);
    helper(
        &[&["replay", &sales, &products, "--online", "Web"], flags].concat(),
        b"",
    )
}

fn total(replay: &Value, arm: &str) -> f64 {
    number(&replay[arm]["cost"]["total"])
}

#[test]
fn the_json_has_every_arm_from_the_start_that_was_asked_for() {
    let found = replay(printed_json, &["--start", "2025-07-01", "--every", "0"]);
    assert_eq!(found["from"], "2025-07-01");
    assert_eq!(found["to"], "2025-12-24");
    assert!(found.get("today").is_none());
    for arm in ["plan", "no_discount", "cover"] {
        assert_eq!(number(&found[arm]["wanted"]), 18.0);
        let products = found["products"].as_array().unwrap().iter();
        let sum = products.map(|one| number(&one[arm]["cost"])).sum();
        assert!(is_close(sum, total(&found, arm), 1e-9));
    }
}

#[test]
fn the_tables_give_the_same_costs_and_say_what_a_replay_cannot_show() {
    let found = replay(printed_json, &[]);
    let text = replay(printed, &[]);
    assert!(text.starts_with("Our plan would have cost"));
    assert!(!text.contains('\u{1b}'));
    for arm in ["plan", "no_discount", "cover"] {
        assert_mentions(&text, &[&format!("{:.2}", total(&found, arm))]);
    }
    let promised = format!("{:.2}", number(&found["plan"]["expected_cost"]));
    assert_mentions(
        &text,
        &[
            &promised,
            "every 4 weeks",
            "real shelves",
            "on trust",
            "in hindsight",
        ],
    );
}

#[test]
fn the_forecast_is_auto_unless_another_is_asked_for() {
    assert_eq!(
        replay(printed_json, &[]),
        replay(printed_json, &["--forecast", "auto"])
    );
}

#[test]
fn bad_flags_are_refused_with_their_cause() {
    for flags in [
        &["--out", "plan.csv"][..],
        &["--erp", "odoo"],
        &["--only-changes"],
    ] {
        assert_mentions(&replay(refusal, flags), &["writes no file"]);
    }
    assert_mentions(
        &replay(refusal, &["--start", "soon"]),
        &["“soon” is not a date"],
    );
    assert_mentions(
        &replay(refusal, &["--start", "2025-01-05"]),
        &["2025-01-31"],
    );
    assert_mentions(
        &replay(refusal, &["--to", "2025-01-20"]),
        &["too short", "at least"],
    );
    assert_mentions(&replay(refusal, &["--every", "often"]), &["--every"]);
}

#[test]
fn the_last_forecast_is_told() {
    let found = replay(printed_json, &["--horizon", "4"]);
    assert_eq!(found["forecast"]["horizon"], 4);
    let summary = found["forecast"]["summary"].as_str().unwrap();
    assert_mentions(&replay(printed, &["--horizon", "4"]), &[summary]);
    assert_eq!(
        replay(printed_json, &["--forecast", "average"]).get("forecast"),
        None
    );
}

#[test]
fn the_costs_over_time_are_those_of_four_weeks_each() {
    let found = replay(printed_json, &[]);
    let text = replay(printed, &[]);
    let weeks = found["cover"]["by_week"].as_array().unwrap();
    let cost: f64 = weeks[4..8].iter().map(|week| number(&week["cost"])).sum();
    let first_day = found["weeks"][4].as_str().unwrap();
    let row = text.lines().find(|line| line.contains(first_day)).unwrap();
    assert_mentions(row, &[&format!("{cost:.2}")]);
}

fn with_rules(rows: &str) -> Value {
    let folder = Folder::new();
    let rules = folder.file(
        "rules.csv",
        format!("product,location,min,max\nA,DC,2,5\nA,North,1,1\n{rows}"),
    );
    replay(printed_json, &["--rules", &rules])
}

#[test]
fn rules_for_unknown_products_or_stores_are_listed_and_stop_nothing() {
    let found = with_rules("A,Atlantis,1,1\nZ9,DC,1,2\n");
    assert_eq!(found["today"], with_rules("")["today"]);
    assert_eq!(found["products"].as_array().unwrap().len(), 1);
    let notes = [
        "1 product without rules of today (B)",
        "1 product (Z9)",
        "1 location (Atlantis)",
    ];
    assert_mentions(&found["notes"].to_string(), &notes);
}

#[test]
fn a_product_whose_rules_cannot_be_followed_is_left_out_with_the_reason() {
    let notes = with_rules("B,South,1,1\n")["notes"].to_string();
    assert_mentions(&notes, &["For B: It has no rule for the warehouse."]);
}

#[test]
fn a_warehouse_that_reorders_far_below_zero_is_not_replayed_under_another_rule() {
    let found = with_rules("B,DC,-5,5\nB,South,1,1\n");
    assert_eq!(found["today"], with_rules("")["today"]);
    assert_mentions(
        &found["notes"].to_string(),
        &["For B: Its warehouse reorders at -6"],
    );
}

/// Runs `replay` through one of the helpers, on these sales of product A.
fn replay_of<T>(helper: fn(&[&str], &[u8]) -> T, sales: &str, flags: &[&str]) -> T {
    let folder = Folder::new();
    let sales = folder.file("sales.csv", sales);
    let products = folder.file("products.csv", "product,price,cost\nA,900,400\n");
    helper(&[&["replay", &sales, &products], flags].concat(), b"")
}

#[test]
fn no_arm_knows_the_sales_before_the_first_day_to_use() {
    let with_january = |units: u32| {
        let mut sales = format!("date,store,product,quantity\n2025-01-20,North,A,{units}\n");
        for month in 2..=6 {
            for day in [1, 8, 15, 22] {
                sales += &format!("2025-{month:02}-{day:02},North,A,1\n");
            }
        }
        replay_of(
            printed_json,
            &sales,
            &["--from", "2025-02-01", "--start", "2025-03-05"],
        )
    };
    assert_eq!(with_january(1)["cover"], with_january(90)["cover"]);
}

#[test]
fn monthly_totals_are_replayed_once_the_first_month_has_ended() {
    let sales = "product,store,2025-01,2025-02,2025-03,2025-04\nA,North,3,4,5,6\n";
    assert_mentions(
        &replay_of(refusal, sales, &["--start", "2025-01-29"]),
        &["a whole period", "from 2025-02-01"],
    );
    let found = replay_of(printed_json, sales, &["--start", "2025-02-01"]);
    assert_eq!(number(&found["plan"]["wanted"]), 15.0);
    // Most of January is in this range, so the first plan has it.
    let flags = ["--from", "2025-01-03", "--start", "2025-02-01"];
    assert_eq!(
        replay_of(printed_json, sales, &flags)["plan"],
        found["plan"]
    );
}
