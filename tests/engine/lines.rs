//! Which lines of an export count as sales, and the account of them.

use serde_json::Value;

use crate::support::*;

/// Lines for `Date,Store,SKU,Qty` and further columns, each on a day of its own.
fn table(more_headers: &str, lines: &[&str]) -> String {
    let dated = |(at, line): (usize, &&str)| format!("2025-03-{:02},{line}\n", at + 3);
    let lines: String = lines.iter().enumerate().map(dated).collect();
    format!("Date,Store,SKU,Qty{more_headers}\n{lines}")
}

fn demand(table: &str, flags: &[&str]) -> Value {
    printed_json(&[&["demand", "-"], flags].concat(), table.as_bytes())
}

fn units(table: &str, flags: &[&str]) -> f64 {
    let found = demand(table, flags);
    let products = found["products"].as_array().unwrap().iter();
    products.map(|product| number(&product["units"])).sum()
}

fn said(table: &str, flags: &[&str]) -> String {
    let output = run(&[&["demand", "-"], flags].concat(), table.as_bytes());
    String::from_utf8(output.stderr).unwrap()
}

#[test]
fn status_and_type_columns_are_understood() {
    for (header, sale, other, expected) in [
        ("Status", "Shipped", "2,Cancelled", 9.0),
        ("Financial Status", "paid", "2,refunded", 9.0),
        ("Financial Status", "paid", "2,partially_refunded", 11.0),
        ("Order status", "wc-completed", "2,wc-failed", 9.0),
        ("State", "Sales Order", "2,Quotation", 9.0),
        ("Status", "Shipped", "-2,Returned", 7.0),
        ("Belegart", "Rechnung", "2,Gutschrift", 7.0),
        ("Type", "Sale", "-2,Refund", 7.0),
        ("Transaction type", "Purchase", "2,Return", 7.0),
        ("Mutatiesoort", "Verkoop", "2,Inkoop", 9.0),
        ("Cancelled at", "", "2,2025-04-01 10:00", 9.0),
        ("IsReturn", "FALSE", "2,TRUE", 7.0),
        ("X1", "Sale", "2,Void", 9.0),
        ("Payment type", "Cash", "2,Credit", 11.0),
        ("Payment method", "Cash", "2,Transfer", 11.0),
        ("Product type", "Sofa", "2,Sample", 11.0),
        ("State", "Ohio", "2,New York", 11.0),
        ("Type", "Chair", "2,Table", 11.0),
        ("Type", "Sofa", "2,Sample", 11.0),
        ("Type", "Mug", "2,Transfer paper", 11.0),
        ("Type", "Cash", "2,Credit", 11.0),
        ("Type", "Card", "2,Bank transfer", 11.0),
        ("Type", "Cash", "2,Refund", 7.0),
        ("Type", "", "2,Transfer", 9.0),
        ("Deal", "Lease", "2,Purchase", 11.0),
        ("Note", "", "2,Cancelled", 9.0),
    ] {
        let lines = [
            format!("A,P,4,{sale}"),
            format!("A,P,{other}"),
            format!("A,P,5,{sale}"),
        ];
        let table = table(&format!(",{header}"), &lines.each_ref().map(String::as_str));
        assert_eq!(units(&table, &[]), expected, "{table}");
    }
}

#[test]
fn an_unknown_value_is_asked_about_and_a_flag_answers() {
    let table = table(",Entry Type", &["A,P,4,Sale", "A,P,2,Z9", "A,P,5,Sale"]);
    assert_mentions(
        &refusal(&["demand", "-"], table.as_bytes()),
        &["“Z9” (1 line)", "--sale", "--skip"],
    );
    assert_eq!(units(&table, &["--sale", "entry type=z9"]), 11.0);
    assert_eq!(units(&table, &["--return", "Entry Type=Z9"]), 7.0);
    assert_eq!(units(&table, &["--skip", "Entry Type=Z9"]), 9.0);
    assert_eq!(units(&table, &["--only", "Entry Type=Z9"]), 2.0);
}

#[test]
fn an_unknown_value_does_not_hide_a_status_under_an_unknown_header() {
    let lines = [
        "A,P,1,Shipped",
        "A,P,2,Voided",
        "A,P,4,Shipped",
        "A,P,8,Parked",
    ];
    let table = table(",Stage", &lines);
    assert_mentions(
        &refusal(&["demand", "-"], table.as_bytes()),
        &["Stage", "“Parked” (1 line)", "--sale"],
    );
    assert_eq!(units(&table, &["--sale", "Stage=Parked"]), 13.0);
    assert_eq!(units(&table, &["--skip", "Stage=Parked"]), 5.0);
}

#[test]
fn an_unknown_word_for_a_sale_does_not_make_sales_of_the_other_lines() {
    for (header, others) in [
        ("Movement", ["Purchase", "Purchase"]),
        ("Movement", ["Goods receipt", "Goods receipt"]),
        ("Type", ["Transfer out", "Transfer out"]),
        ("Art", ["Wareneingang", "Umlagerung"]),
        ("X1", ["Purchase", "Stock transfer"]),
        ("X1", ["Cancelled", "Cancelled"]),
    ] {
        let mut lines = vec!["A,P,1,Z1".to_owned(); 4];
        lines.extend(others.map(|other| format!("A,P,5,{other}")));
        let lines = Vec::from_iter(lines.iter().map(String::as_str));
        let table = table(&format!(",{header}"), &lines);
        assert_mentions(
            &refusal(&["demand", "-"], table.as_bytes()),
            &[header, "“Z1” (4 lines)", "--sale"],
        );
        let answer = format!("{header}=Z1");
        assert_eq!(units(&table, &["--sale", &answer]), 4.0, "{table}");
    }
}

#[test]
fn an_unknown_value_does_not_hide_purchases_under_an_unknown_header() {
    let table = table(",X1", &["A,P,1,Sale", "A,P,2,Purchase", "A,P,4,Z9"]);
    assert_mentions(&refusal(&["demand", "-"], table.as_bytes()), &["“Z9”"]);
    assert_eq!(units(&table, &["--sale", "X1=Z9"]), 5.0);
}

#[test]
fn names_and_groups_of_products_are_no_status() {
    let names = ["A,P,1,Sofa", "A,R,2,Refund", "A,J,4,Adjustment"];
    assert_eq!(units(&table(",Text", &names), &[]), 7.0);
    let groups = ["A,P,1,Shirts", "A,Q,2,Shirts", "A,R,4,Transfers"].repeat(2);
    assert_eq!(units(&table(",Type", &groups), &[]), 14.0);
}

#[test]
fn a_credit_beside_cash_is_asked_about() {
    let table = table(",Transaction type", &["A,P,4,Cash", "A,P,1,Credit"]);
    assert_mentions(&refusal(&["demand", "-"], table.as_bytes()), &["“Credit”"]);
    assert_eq!(units(&table, &["--sale", "Transaction type=Credit"]), 5.0);
    assert_eq!(units(&table, &["--return", "Transaction type=Credit"]), 3.0);
}

#[test]
fn a_few_remarks_with_status_words_are_no_status() {
    let lines = [
        "A,P,1,",
        "A,P,2,replaces a cancelled one",
        "A,P,4,delivery on Friday",
        "A,P,8,ring twice",
        "A,P,16,-",
    ];
    assert_eq!(units(&table(",Remark", &lines), &[]), 31.0);
}

#[test]
fn any_column_can_be_filtered() {
    let table = table(",Region", &["A,P,1,North", "B,P,2,South", "C,P,4,East"]);
    assert_eq!(
        units(&table, &["--only", "Region=North", "--only", "Region=East"]),
        5.0
    );
    assert_eq!(units(&table, &["--skip", "Store=b"]), 5.0);
    assert_mentions(
        &said(&table, &["--skip", "Region=West"]),
        &["No row has “West”"],
    );
    assert_mentions(
        &said(&table, &["--only", "Region=West"]),
        &["leaves no rows"],
    );
    assert_mentions(
        &said(&table, &["--only", "Area=West"]),
        &["“Area”", "Region"],
    );
}

#[test]
fn a_ledger_is_turned_round_unless_deliveries_hide_in_it() {
    let sales = ["A,P,-2", "A,P,-3", "A,P,-4"];
    assert_eq!(
        units(&table("", &[&sales[..], &["A,P,1"]].concat()), &[]),
        8.0
    );
    let mixed = table("", &[&sales[..], &["A,P,12"]].concat());
    assert_mentions(
        &refusal(&["demand", "-"], mixed.as_bytes()),
        &["a delivery", "--sign"],
    );
    assert_eq!(units(&mixed, &["--sign", "positive"]), 3.0);
}

#[test]
fn an_odd_line_stops_only_itself_and_the_account_adds_up() {
    let lines = [
        "A,P,3",
        "A,,1",
        "A,CLOTH,2.5",
        "#N/A,P,1",
        "A,CLOTH,2",
        "B,P,4",
        "B,P,1",
    ];
    let table = table("", &lines) + "Total,,,14.5\n";
    assert_eq!(units(&table, &[]), 8.0);
    let parts = [
        "8 lines read, 3 used",
        "1 left out as a total",
        "1 left out for lack of a product",
        "2 left out for a product that is not sold in whole units, such as “CLOTH”",
        "#N/A",
        "Qty (quantity)",
        "Found 8 units of 1 product in 2 stores, from 2025-03-03 to 2025-03-09",
        "total of 14.5 is accounted for",
    ];
    assert_mentions(&said(&table, &[]), &parts);
}

#[test]
fn a_fee_needs_no_quantity_but_a_sale_does() {
    assert_eq!(
        units(&table("", &["A,P,3", "A,SHIPPING,", "B,P,4"]), &[]),
        7.0
    );
    let slip = table("", &["A,P,3", "A,P,", "B,P,4"]);
    assert_mentions(
        &refusal(&["demand", "-"], slip.as_bytes()),
        &["Row 3", "empty"],
    );
}

#[test]
fn a_total_that_the_lines_do_not_reach_is_pointed_out() {
    let table = table("", &["A,P,3", "B,P,4"]) + "Total,,,70\n";
    assert_mentions(&said(&table, &[]), &["own total is 70 units", "come to 7"]);
}

#[test]
fn an_orders_status_holds_for_its_further_lines() {
    let table = "Name,Status,Created at,Lineitem sku,Lineitem quantity\n\
        #1,paid,2025-03-03,P,1\n#2,voided,2025-03-04,P,2\n#2,,2025-03-04,Q,4\n#3,paid,2025-03-05,Q,8\n";
    assert_eq!(units(table, &[]), 9.0);
}

#[test]
fn spellings_of_a_store_are_one_and_rounded_codes_are_refused() {
    let found = demand(
        &table("", &["Straße,P,1", "STRASSE,P,1", "ｓｔｒａßｅ,P,1"]),
        &[],
    );
    assert_eq!(found["products"][0]["stores"].as_array().unwrap().len(), 1);
    let rounded = table("", &["A,4.01299E+12,1"]);
    assert_mentions(
        &refusal(&["demand", "-"], rounded.as_bytes()),
        &["E+12", "as text"],
    );
}
