//! A message about one thing is in the singular, verbs too.

use crate::support::*;

/// What a command says of its tables.
fn said(command: &[&str], tables: &[&str]) -> String {
    let folder = Folder::new();
    let file = |(at, table): (usize, &&str)| folder.file(&at.to_string(), table);
    let files = Vec::from_iter(tables.iter().enumerate().map(file));
    let files = Vec::from_iter(files.iter().map(String::as_str));
    let output = run(&[command, &files].concat(), b"");
    String::from_utf8(output.stderr).unwrap()
}

#[test]
fn a_message_on_sales_agrees_with_its_count() {
    const LINES: &str = "Date,Store,SKU,Qty,Status\n2025-03-03,N,A,5,Sale\n2025-03-04,S,B,4,Sale\n";
    for (line, of_one, other_line, of_two) in [
        (
            ",,A,1,Sale",
            "1 row leaves Date, Store blank",
            ",,B,1,Sale",
            "2 rows leave",
        ),
        (
            "2025-03-05,N,A,1,Return",
            "1 line with “Return” under Status counted as a return.",
            "2025-03-05,S,B,1,Return",
            "counted as returns.",
        ),
        (
            "2025-03-05,N,A,1,Z1",
            "this value in column E (Status) is a sale",
            "2025-03-05,N,A,1,Z2",
            "these values in column E (Status) are sales",
        ),
        (
            "2025-03-05,,A,1,Sale",
            "If this is a web order,",
            "2025-03-06,,A,1,Sale",
            "If these are web orders,",
        ),
        (
            "Total,,,1,",
            "own total is 1 unit,",
            "Total,,,2,",
            "own total is 2 units,",
        ),
    ] {
        let one = format!("{LINES}{line}\n");
        assert_mentions(&said(&["demand"], &[&one]), &[of_one]);
        assert_mentions(
            &said(&["demand"], &[&format!("{one}{other_line}\n")]),
            &[of_two],
        );
    }
}

#[test]
fn a_table_with_one_of_something_says_so() {
    for (table, expected) in [
        ("SKU\nA\n", "The header in row 1 is: SKU."),
        ("SKU,2025-W10\nA,3\n", "There is 1 column of a week."),
        (
            "Date,SKU,Qty\nNorth,,\n2025-03-03,A,1\n2025-03-04,B,1\n",
            "The group heading “North” was taken",
        ),
        (
            "Date,SKU,Qty\n2025-03-03,A,-1\n2025-03-04,A,-1\n2025-03-05,A,-1\n2025-03-06,A,9\n",
            "the other is too large",
        ),
        (
            "SKU,2025-01,2025-02,2025-03\n,Revenue,Revenue,Revenue\nA,1,2,3\n",
            "not clear that this counts",
        ),
    ] {
        assert_mentions(&said(&["demand"], &[table]), &[expected]);
    }
}

#[test]
fn one_location_sells_as_a_store() {
    let folder = Folder::new();
    let rules = folder.file("rules", "sku,location,min,max\nA,North,1,2\n");
    let tables = ["SKU,Store,W1,W2\nA,North,1,2\n", "sku,price,cost\nA,9,4\n"];
    assert_mentions(
        &said(&["category", "--rules", &rules], &tables),
        &["North sells as a store."],
    );
}
