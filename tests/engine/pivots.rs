//! Sales histories with a column per period.

use serde_json::Value;

use crate::support::*;

fn estimate(table: &str, flags: &[&str]) -> Value {
    printed_json(&[&["demand", "-"], flags].concat(), table.as_bytes())
}

/// Such as "A North 3, A South 1".
fn counts(found: &Value) -> String {
    let mut counts = Vec::new();
    for product in found["products"].as_array().unwrap() {
        for store in product["stores"].as_array().unwrap() {
            let names = [&product["product"], &store["store"]].map(|name| name.as_str().unwrap());
            counts.push(format!("{} {}", names.join(" "), store["units"]));
        }
    }
    counts.sort();
    counts.join(", ")
}

#[test]
fn headers_of_several_rows_give_the_units() {
    for table in [
        ",2024,,2025\nSKU,Nov,Dec,Jan\nA,1,2,3\n",
        "SKU,2024,2024,2025\n,Nov,Dec,Jan\nA,1,2,3\n",
        ",Nov 2024,,Dec 2024,,Jan 2025,\nSKU,Units,Value,Units,Value,Units,Value\nA,1,10,2,20,3,30\n",
        ",2024,,,,2025,\n,Nov,Nov,Dec,Dec,Jan,Jan\nSKU,Sales,Qty,Sales,Qty,Sales,Qty\nA,10,1,20,2,30,3\n",
        ",Revenue,,,Units,,\nSKU,Nov-24,Dec-24,Jan-25,Nov-24,Dec-24,Jan-25\nA,10,20,30,1,2,3\n",
        "SKU,Nov-24,Dec-24,Jan-25\n,pcs,pcs,pcs\nA,1,2,3\n",
        "SKU,Nov-24,Dec-24,Q4 2024,2024 Total,Jan-25,Total\nA,1,2,3,3,3,6\n",
    ] {
        let found = estimate(table, &[]);
        assert_eq!(counts(&found), "A Store 6", "{table}");
        assert_eq!(
            [&found["from"], &found["to"]],
            ["2024-11-01", "2025-01-31"],
            "{table}"
        );
    }
    let money = "SKU,Nov-24,Dec-24\n,EUR,EUR\nA,10,20\n";
    assert_mentions(
        &refusal(&["demand", "-"], money.as_bytes()),
        &["EUR", "units"],
    );
}

#[test]
fn numbered_periods_have_the_length_that_their_word_or_the_user_gives() {
    let weekly = |found: Value| number(&found["products"][0]["stores"][0]["demand"]);
    assert!(is_close(
        weekly(estimate("SKU,d_1,d_2,d_3\nA,2,2,2\n", &[])),
        14.0,
        1e-12
    ));
    let weeks = String::from_iter((1..=104).map(|week| format!(",Week {week}")));
    assert_eq!(
        counts(&estimate(
            &format!("SKU{weeks}\nA{}\n", ",1".repeat(104)),
            &[]
        )),
        "A Store 104"
    );
    for table in ["SKU,1,2,3\nA,2,2,2\n", "SKU,P01,P02,P03\nA,2,2,2\n"] {
        assert_mentions(&refusal(&["demand", "-"], table.as_bytes()), &["--period"]);
        assert!(is_close(
            weekly(estimate(table, &["--period", "week"])),
            2.0,
            1e-12
        ));
    }
}

#[test]
fn a_week_across_new_year_may_have_either_year() {
    for header in ["W51 2024,W52 2024,W1 2024", "W51 2024,W52 2025,W1 2025"] {
        let found = estimate(&format!("SKU,{header}\nA,1,2,3\n"), &[]);
        assert_eq!(
            [&found["from"], &found["to"]],
            ["2024-12-16", "2025-01-05"],
            "{header}"
        );
    }
}

#[test]
fn groups_and_subtotals_are_not_counted_twice() {
    for table in [
        "Row Labels,W1,W2\nNorth,3,4\n  A1,1,1\n  B2,2,3\nSouth,5,1\n  A1,4,\n  B2,1,1\nGrand Total,8,5\n",
        "Row Labels,W1,W2\nNorth,3,4\nA1,1,1\nB2,2,3\nSouth,5,1\nA1,4,\nB2,1,1\n",
        "Row Labels,W1,W2\nA1,,\n North,1,1\n South,4,\nB2,,\n North,2,3\n South,1,1\n",
        "Store,SKU,W1,W2\nNorth,,3,4\n,A1,1,1\n,B2,2,3\nSouth,,5,1\n,A1,4,\n,B2,1,1\n",
        "Store,SKU,W1,W2\nNorth,A1,1,1\n,B2,2,3\nTotal North,,3,4\nSouth,A1,4,\n,B2,1,1\nSouth Total,,5,1\n,,8,5\n",
        "Store,SKU,W1,W2\nNorth,A1,-1,-1\nNorth,B2,-2,-3\nSouth,A1,-4,\nSouth,B2,-1,-1\nTotal,,-8,-5\n",
    ] {
        let found = estimate(table, &[]);
        assert_eq!(
            counts(&found),
            "A1 North 2, A1 South 4, B2 North 5, B2 South 2",
            "{table}"
        );
        assert!(!found["notes"].to_string().contains("own total"), "{table}");
    }
    let categories = "Item,W1,W2\nLamps,3,4\n A1,1,1\n B2,2,3\nBeds,4,1\n C3,4,1\n";
    assert_eq!(
        counts(&estimate(categories, &[])),
        "A1 Store 2, B2 Store 5, C3 Store 5"
    );
}

#[test]
fn a_total_is_checked_against_the_cells() {
    let found = estimate("Item,W1,W2\nBench,1,1\nGym Total,1,2\nTotal,5,5\n", &[]);
    assert_eq!(counts(&found), "Bench Store 2, Gym Total Store 3");
    assert_mentions(&found["notes"].to_string(), &["own total is 10"]);
}

#[test]
fn one_netted_zero_does_not_change_what_blanks_mean() {
    let table = "Item,W1,W2,W3,W4\nA,1,,0,3\n";
    let weekly = |flags| number(&estimate(table, flags)["products"][0]["stores"][0]["demand"]);
    assert!(is_close(weekly(&[]), 1.0, 1e-12));
    assert!(is_close(
        weekly(&["--blanks", "not-on-sale"]),
        4.0 / 3.0,
        1e-12
    ));
}

#[test]
fn a_fraction_stops_only_its_product_and_an_error_is_no_blank() {
    let found = estimate("Item,W1,W2\nCloth,2.5,1\nLamp,1,2\n", &[]);
    assert_eq!(counts(&found), "Lamp Store 3");
    assert_mentions(&found["notes"].to_string(), &["Row 2", "whole units"]);
    assert_mentions(
        &refusal(&["demand", "-"], b"Item,W1,W2\nLamp,#N/A,#N/A\nBed,1,1\n"),
        &["Row 2", "#N/A"],
    );
}
