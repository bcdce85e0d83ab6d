//! What a cell shows is what it means, whatever kind of file holds it.

use rust_xlsxwriter::{Format, Workbook};

use crate::support::{assert_mentions, printed_json, refusal};

const LINES: [[&str; 4]; 4] = [
    ["Date", "Store", "SKU", "Qty"],
    ["2025-01-06", "North", "000123", "1"],
    ["2025-02-03", "North", "000123", "2"],
    ["2025-03-03", "South", "000045", "4"],
];

fn table(row: impl Fn([&str; 4]) -> String) -> String {
    LINES.map(row).concat()
}

#[track_caller]
fn assert_holds_the_lines(file: &[u8]) {
    let products = |file| printed_json(&["demand", "-"], file)["products"].clone();
    let plain = table(|cells| cells.join(",") + "\n");
    assert_eq!(products(file), products(plain.as_bytes()));
}

#[test]
fn a_formatted_workbook_reads_as_it_shows() {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    let padded = Format::new().set_num_format("000000");
    sheet
        .merge_range(0, 0, 0, 3, "Sales by store", &Format::new())
        .unwrap();
    sheet.write_row(1, 0, LINES[0]).unwrap();
    for (row, [date, _, code, units]) in (2..).zip(&LINES[1..]) {
        sheet.write(row, 0, *date).unwrap();
        sheet
            .write_with_format(row, 2, code.parse::<u32>().unwrap(), &padded)
            .unwrap();
        sheet.write(row, 3, units.parse::<u32>().unwrap()).unwrap();
    }
    sheet
        .merge_range(2, 1, 3, 1, "North", &Format::new())
        .unwrap();
    sheet
        .write(4, 1, "South")
        .unwrap()
        .set_row_hidden(4)
        .unwrap();
    assert_holds_the_lines(&book.save_to_buffer().unwrap());
}

#[test]
fn a_web_page_reads_as_its_table() {
    let rows = table(|cells| format!("<tr><td>{}</td></tr>", cells.join("</td><td>")));
    assert_holds_the_lines(format!("<html><h1>Sales</h1><table>{rows}</table></html>").as_bytes());
}

#[test]
fn wrapped_codes_are_codes() {
    let file = table(|[date, store, code, units]| format!("{date},{store},=\"{code}\",{units}\n"));
    assert_holds_the_lines(file.as_bytes());
}

#[test]
fn a_document_is_refused_with_advice() {
    assert_mentions(
        &refusal(&["demand", "-"], b"%PDF-1.7"),
        &["not a table", "xlsx or csv"],
    );
}
