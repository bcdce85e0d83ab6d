//! The dates of a sales history with a line per sale or per period.

use jiff::{Span, civil::date};
use serde_json::Value;

use crate::support::*;

fn estimate(table: &str, flags: &[&str]) -> Value {
    printed_json(&[&["demand", "-"], flags].concat(), table.as_bytes())
}

/// A line of one unit for each date.
fn table(header: &str, dates: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let line = |date: &str| format!("{date};North;A;1\n");
    let lines = String::from_iter(dates.into_iter().map(|date| line(date.as_ref())));
    format!("{header};Store;SKU;Qty\n{lines}")
}

/// Thirty days from 2025-03-03 to 2025-05-29.
fn spring(format: &str) -> Vec<String> {
    let day = |at: i64| date(2025, 3, 3) + Span::new().days(3 * at);
    let written = |at: i64| {
        let unix_time = 1_741_007_107 + 3 * at * 86_400;
        let format = format.replace("%s", &unix_time.to_string());
        day(at).at(13, 5, 7, 0).strftime(&format).to_string()
    };
    (0..30).map(written).collect()
}

fn range(found: &Value) -> String {
    format!(
        "{} {}",
        found["from"].as_str().unwrap(),
        found["to"].as_str().unwrap()
    )
}

#[test]
fn days_are_read_as_programs_write_them() {
    for format in [
        "%y.%m.%d",
        "%y-%m-%d",
        "%d/%m/%y",
        "%m/%d/%y",
        "%y%m%d",
        "%d%m%Y",
        "%Y%m%d",
        "%Y%m%dT%H%M%SZ",
        "%Y%m%d%H%M%S",
        "%a %b %d %T CET %Y",
        "%a %b %d %Y %T GMT+0100",
        "%a, %d %b %Y %T +0100",
        "%d%b%Y:%T",
        "%d%b%y:%T",
        "%H:%M %d/%m/%Y",
        "%d-%b-%y %I.%M.%S %p",
        "Montag, %d.%m.%Y %H.%M",
        "%F %T.123 -0500",
        "%G-W%V-%u",
        "%s",
        "%s000",
    ] {
        let found = estimate(&table("Date", spring(format)), &[]);
        assert_eq!(range(&found), "2025-03-03 2025-05-29", "{format}");
    }
    let names = [
        "3 marca 2025",
        "4 de março de 2025",
        "5. huhtikuuta 2025",
        "29 maj 2025",
    ];
    assert_eq!(
        range(&estimate(&table("Date", names), &[])),
        "2025-03-03 2025-05-29"
    );
}

#[test]
fn the_order_of_the_lines_settles_the_order_of_a_date_or_the_user_does() {
    let sorted = [
        "3/1/2025",
        "9/1/2025",
        "2/2/2025",
        "11/2/2025",
        "1/3/2025",
        "7/3/2025",
    ];
    assert_eq!(
        range(&estimate(&table("Date", sorted), &[])),
        "2025-01-03 2025-03-07"
    );
    let doubtful = table("Date", ["25/03/24"]);
    assert_mentions(
        &refusal(&["demand", "-"], doubtful.as_bytes()),
        &["--dates"],
    );
    assert_eq!(estimate(&doubtful, &["--dates", "ymd"])["to"], "2025-03-24");
}

#[test]
fn a_line_covers_its_week_month_or_quarter() {
    for (header, dates, covered) in [
        ("Week", &["202501", "202502"][..], "2024-12-30 2025-01-12"),
        ("Month", &["202501", "202502"], "2025-01-01 2025-02-28"),
        ("Period", &["202512", "202513"], "2025-03-17 2025-03-30"),
        ("Date", &["2025-W21"], "2025-05-19 2025-05-25"),
        ("Date", &["Jul 2025"], "2025-07-01 2025-07-31"),
        (
            "Month",
            &["01/02/2025", "01/03/2025"],
            "2025-02-01 2025-03-31",
        ),
        (
            "Week ending",
            &["2025-05-25", "2025-06-01"],
            "2025-05-19 2025-06-01",
        ),
        ("Period", &["Q4 2024", "2025-Q1"], "2024-10-01 2025-03-31"),
        (
            "Year;Month",
            &["2024;12", "2025;1"],
            "2024-12-01 2025-01-31",
        ),
        (
            "Jahr;Monat",
            &["2025;März", "2025;Mai"],
            "2025-03-01 2025-05-31",
        ),
        (
            "Year;Week",
            &["2025;21", "2025;22"],
            "2025-05-19 2025-06-01",
        ),
        (
            "Year;Month;Day",
            &["2025;3;4", "2025;4;2"],
            "2025-03-04 2025-04-02",
        ),
    ] {
        assert_eq!(
            range(&estimate(&table(header, dates), &[])),
            covered,
            "{header} {dates:?}"
        );
    }
    let chosen = estimate(&table("Date", ["2025-07-15"]), &["--period", "month"]);
    assert_eq!(range(&chosen), "2025-07-01 2025-07-31");
}

#[test]
fn a_placeholder_stops_only_its_line() {
    for placeholder in [
        "9999-12-31",
        "29991231",
        "1900-01-01",
        "0000-00-00",
        "1970-01-01",
        "2015-03-03",
        "#N/A",
        "",
    ] {
        let mut dates = spring("%F");
        dates.insert(7, placeholder.into());
        let found = estimate(&table("Date", dates), &[]);
        assert_eq!(range(&found), "2025-03-03 2025-05-29", "{placeholder}");
        assert_eq!(found["products"][0]["units"], 30);
        assert_mentions(&found["notes"].to_string(), &["Row 9", placeholder]);
    }
}

#[test]
fn a_range_that_is_not_used_is_explained() {
    let found = estimate(
        &table("Date", spring("%F")),
        &["--from", "2024-01-01", "--to", "2025-12-31"],
    );
    assert_eq!(range(&found), "2025-03-03 2025-05-29");
    assert_mentions(&found["notes"].to_string(), &["2024-01-01", "2025-12-31"]);
}
