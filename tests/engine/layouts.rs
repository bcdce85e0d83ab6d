//! One random history, written in every layout, gives the same counts back.

use std::collections::BTreeMap;

use proptest::prelude::*;

use crate::{random_networks::seeded, support::*};

const STORES: [&str; 3] = ["Northgate", "Old Town", "Vallée"];
const PRODUCTS: [&str; 3] = ["CHR-30", "LMP-10", "TBL-20"];
const MONTHS: [&str; 6] = ["Jan", "Feb", "Mar", "Apr", "May", "Jun"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Line {
    month: usize,
    day: u32,
    store: &'static str,
    product: &'static str,
    units: i64,
}

impl Line {
    fn date(&self) -> String {
        format!("2025-{:02}-{:02}", self.month + 1, self.day)
    }
}

/// Orders of one or two lines. Days are past the 12th, so that no order of day and month is in doubt.
fn history() -> impl Strategy<Value = Vec<Line>> {
    let order = (
        0..MONTHS.len(),
        13..29u32,
        0..3usize,
        0..3usize,
        1..4i64,
        any::<bool>(),
    );
    prop::collection::vec(order, 25..60).prop_map(|orders| {
        let mut lines = Vec::new();
        for (month, day, store, product, units, has_second) in orders {
            let line = Line {
                month,
                day,
                store: STORES[store],
                product: PRODUCTS[product],
                units,
            };
            lines.push(line);
            lines.extend(has_second.then_some(Line {
                product: PRODUCTS[(product + 1) % 3],
                ..line
            }));
        }
        lines.sort();
        lines
    })
}

fn rows(header: &str, lines: &[Line], row: impl Fn(&Line) -> String) -> String {
    let rows: String = lines.iter().map(|line| row(line) + "\n").collect();
    format!("{header}\n{rows}")
}

fn row_layouts(lines: &[Line]) -> Vec<String> {
    let plain = |line: &Line| format!("{},{},{}", line.date(), line.store, line.product);
    let cells = |line: &Line| format!("{},{}", plain(line), line.units);
    let html = |line: &Line| {
        format!(
            "<tr><td>{}</td></tr>",
            cells(line).replace(',', "</td><td>")
        )
    };
    vec![
        rows("Date,Store,SKU,Qty", lines, cells),
        rows("Date,Store,SKU,Qty\n,,,pcs", lines, cells),
        rows(
            "<table><tr><th>Date<th>Store<th>SKU<th>Qty</tr>",
            lines,
            html,
        ) + "</table>",
        rows("Menge;Artikelnummer;Filiale;Belegdatum", lines, |line| {
            let Line {
                month,
                day,
                store,
                product,
                units,
            } = line;
            format!("{units},00;{product};{store};{day}.{:02}.2025", month + 1)
        }),
        rows("Year,Month,Store,SKU,Qty", lines, |line| {
            format!(
                "2025,{},{},{},{}",
                line.month + 1,
                line.store,
                line.product,
                line.units
            )
        }),
        rows(
            "Posting Date,Location Code,Item No.,Quantity,Entry Type",
            lines,
            |line| format!("{0},-{1},Sale\n{0},9,Purchase", plain(line), line.units),
        ),
        rows("Date,Store,SKU,Qty,Type,Status", lines, |line| {
            let more = line.units + 1;
            format!(
                "{0},{more},Sale,Paid\n{0},1,Return,Paid\n{0},5,Sale,Cancelled",
                plain(line)
            )
        }),
    ]
}

fn order_layouts(lines: &[Line]) -> Vec<String> {
    let mut repeated = String::from("Name,Created at,Location,Lineitem sku,Lineitem quantity\n");
    let mut blank = String::from(
        "Order Reference,Order Date,Warehouse,Order Lines/Product,Order Lines/Quantity\n",
    );
    let orders = lines.chunk_by(|a, b| a.date() == b.date() && a.store == b.store);
    for (order, lines) in orders.enumerate() {
        for (at, line) in lines.iter().enumerate() {
            let Line {
                store,
                product,
                units,
                ..
            } = *line;
            let date = line.date();
            let own_store = if at == 0 { store } else { "" };
            let own_fields = if at == 0 {
                format!("S{order},{date},{store}")
            } else {
                ",,".into()
            };
            repeated += &format!("#{order},{date} 10:15:00 +0100,{own_store},{product},{units}\n");
            blank += &format!("{own_fields},[{product}] Its name,{units}\n");
        }
    }
    vec![repeated, blank]
}

fn group_layouts(lines: &[Line]) -> Vec<String> {
    let mut headed = String::from("Date,SKU,Qty\n");
    let mut with_subtotals = String::from("Store,Date,SKU,Qty\n");
    for store in STORES {
        let own = Vec::from_iter(lines.iter().filter(|line| line.store == store));
        let sum: i64 = own.iter().map(|line| line.units).sum();
        headed += &format!("Store: {store},,{sum}\n");
        for (at, line) in own.iter().enumerate() {
            let cells = format!("{},{},{}\n", line.date(), line.product, line.units);
            headed += &cells;
            with_subtotals += &format!("{},{cells}", if at == 0 { store } else { "" });
        }
        with_subtotals += &format!("{store} Total,,,{sum}\n");
    }
    vec![headed, with_subtotals]
}

fn pivot_layouts(lines: &[Line]) -> Vec<String> {
    let by_month = |is_in: &dyn Fn(&Line) -> bool, cell: &dyn Fn(i64) -> String| {
        let sum = |month| {
            lines
                .iter()
                .filter(|line| line.month == month && is_in(line))
                .map(|line| line.units)
                .sum()
        };
        String::from_iter((0..MONTHS.len()).map(|month| format!(",{}", cell(sum(month))))) + "\n"
    };
    let headers = |cell: &dyn Fn(usize) -> String| String::from_iter((0..MONTHS.len()).map(cell));
    let months = headers(&|month| format!(",{} 2025", MONTHS[month]));
    let plain = |units: i64| units.to_string();
    let mut flat = format!("Store,SKU{months}\n");
    let mut nested = format!("Row Labels{months}\n");
    let mut numbered = format!(
        "store_id,item_id{}\n",
        headers(&|month| format!(",Month {}", month + 1))
    );
    let mut with_values = format!(
        ",{}\nStore,SKU{}\n",
        headers(&|month| format!(",{} 2025,", MONTHS[month])),
        ",Units,Value".repeat(MONTHS.len()),
    );
    for store in STORES {
        nested += &format!("{store}{}", by_month(&|line| line.store == store, &plain));
        for product in PRODUCTS {
            let is_in = |line: &Line| line.store == store && line.product == product;
            let cells = by_month(&is_in, &plain);
            flat += &format!("{store},{product}{cells}");
            numbered += &format!("{store},{product}{cells}");
            nested += &format!("  {product}{cells}");
            with_values += &format!(
                "{store},{product}{}",
                by_month(&is_in, &|units| format!("{units},{}", 399 * units))
            );
        }
    }
    vec![flat, nested, numbered, with_values]
}

/// Units by store and product, without zeros.
fn counts_in(table: &str) -> BTreeMap<String, i64> {
    let found = printed_json(&["demand", "-"], table.as_bytes());
    let mut counts = BTreeMap::new();
    for product in found["products"].as_array().unwrap() {
        for store in product["stores"].as_array().unwrap() {
            let key = format!(
                "{}/{}",
                store["store"].as_str().unwrap(),
                product["product"].as_str().unwrap()
            );
            counts.insert(key, store["units"].as_i64().unwrap());
        }
    }
    counts.retain(|_, units| *units != 0);
    counts
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn every_layout_gives_the_same_counts(lines in history()) {
        let mut expected = BTreeMap::new();
        for line in &lines {
            *expected.entry(format!("{}/{}", line.store, line.product)).or_default() += line.units;
        }
        for layouts in [row_layouts, order_layouts, group_layouts, pivot_layouts] {
            for table in layouts(&lines) {
                prop_assert_eq!(&counts_in(&table), &expected, "{}", table);
            }
        }
    }
}
