use std::fmt::Write;

use proptest::{prelude::*, sample::Index};
use rand_distr::{Distribution, Gamma, Poisson};
use rand_xoshiro::{Xoshiro256PlusPlus, rand_core::SeedableRng};
use serde_json::{Value, json};

use crate::{random_networks::seeded, support::*};

fn estimate(table: impl AsRef<[u8]>, flags: &[&str]) -> Value {
    printed_json(&[&["demand", "-"], flags].concat(), table.as_ref())
}

fn lines(dates: [&str; 4]) -> String {
    let rest = ["Köln;007;2", "Web;007;1200", "Köln;B-2;3", "Köln;007;-1"];
    dates.iter().zip(rest).fold(
        "Date;Store;Product;Quantity\n".into(),
        |all, (date, rest)| format!("{all}{date};{rest}\n"),
    )
}

const ISO: [&str; 4] = ["2025-01-02", "2025-01-20", "2025-02-03", "2025-02-26"];

/// Each holds the order lines of [`lines`].
const WORKBOOKS: [&str; 3] = ["sales.xls", "sales.ods", "sales-1904.xlsx"];

fn workbook(name: &str) -> Vec<u8> {
    std::fs::read(path(&format!("tests/data/tables/{name}"))).unwrap()
}

/// Order lines for a year from 2024-01-01: `units(day, store, product)` for each of the named.
fn history(
    stores: &[&str],
    products: usize,
    mut units: impl FnMut(i64, usize, usize) -> u32,
) -> String {
    let mut table = String::from("date,store,product,quantity\n");
    for day in 0..364 {
        let date = jiff::civil::date(2024, 1, 1) + jiff::Span::new().days(day);
        for (store, name) in stores.iter().enumerate() {
            for product in 0..products {
                for _ in 0..units(day, store, product) {
                    writeln!(table, "{date},{name},P{product},1").unwrap();
                }
            }
        }
    }
    table
}

fn product<'a>(found: &'a Value, name: &str) -> &'a Value {
    found["products"]
        .as_array()
        .unwrap()
        .iter()
        .find(|product| product["product"] == name)
        .unwrap()
}

fn weekly(product: &Value) -> f64 {
    let stores = product["stores"].as_array().unwrap();
    let in_stores: f64 = stores.iter().map(|store| number(&store["demand"])).sum();
    number(&product["online_demand"]) + in_stores
}

#[test]
fn order_lines_give_net_units_and_weekly_rates() {
    let found = estimate(lines(ISO), &["--online", "Web"]);
    assert_agree(
        product(&found, "007"),
        &json!({"units": 1201, "online_units": 1200, "stores": [{"store": "Köln", "units": 1}]}),
        0.0,
        "",
    );
    // From 2 January to 26 February is eight weeks.
    assert!(is_close(
        weekly(product(&found, "007")),
        1201.0 / 8.0,
        1e-12
    ));
    assert_mentions(
        &refusal(&["demand", "-", "--online", "Net"], lines(ISO).as_bytes()),
        &["Net", "Köln, Web"],
    );
}

/// The dates of [`ISO`] as other programs write them.
const DATE_FORMS: [[&str; 4]; 7] = [
    ["02/01/2025", "20/01/2025", "03/02/2025", "26/02/2025"],
    ["1/2/25", "1/20/25", "2/3/25", "2/26/25"],
    [
        "2.1.2025 08:30",
        "20.1.2025 17:05:09",
        "3.2.2025 9:00",
        "26.2.2025 23:59",
    ],
    [
        "Jan 2, 2025",
        "January 20th, 2025",
        "Mon, Feb 3, 2025 4:15 PM",
        "26-Feb-25",
    ],
    [
        "2. Januar 2025",
        "20 janv. 2025",
        "3 de febrero de 2025",
        "26 févr. 2025",
    ],
    [
        "2025-01-02T08:30:00Z",
        "2025-01-20T23:00:00+01:00",
        "2025/02/03",
        "20250226",
    ],
    ["45659", "45677.75", "45691,5", "45714"],
];

#[test]
fn every_form_of_date_and_workbook_gives_the_same_rates() {
    let workbooks = WORKBOOKS.map(workbook);
    let others = [
        lines(ISO).replace("1200", "1.200") + "Total;;;1.204\n",
        lines(ISO).replace("-1", "(1)"),
    ]
    .map(String::into_bytes);
    let expected = estimate(lines(ISO), &[]);
    for table in DATE_FORMS
        .map(|dates| lines(dates).into_bytes())
        .into_iter()
        .chain(workbooks)
        .chain(others)
    {
        let found = estimate(&table, &[]);
        assert_eq!(
            [&found["products"], &found["from"]],
            [&expected["products"], &expected["from"]],
            "{}",
            String::from_utf8_lossy(&table)
        );
    }
}

#[test]
fn ambiguous_dates_follow_another_column_or_ask() {
    let table = lines(["01/02/2025", "03/02/2025", "04/03/2025", "05/03/2025"]);
    assert_mentions(
        &refusal(&["demand", "-"], table.as_bytes()),
        &["ambiguous", "01/02/2025", "--dates"],
    );
    assert_eq!(estimate(&table, &["--dates", "mdy"])["to"], "2025-05-03");
    let delivered = table
        .replace("Quantity\n", "Quantity;Delivered\n")
        .replace(";-1", ";-1;19/03/2025");
    assert_eq!(estimate(delivered, &[])["to"], "2025-03-05");
    assert_mentions(
        &refusal(
            &["demand", "-"],
            lines([ISO[0], "2025-02-30", ISO[2], ISO[3]]).as_bytes(),
        ),
        &["Row 3", "column A (Date)", "2025-02-30"],
    );
}

/// Three weeks each.
const WEEK_HEADERS: [&str; 12] = [
    "2024-W51;2024-W52;2025-W01",
    "Week 51;Week 52;Week 1",
    "KW 51/24;KW 52/24;KW 01/25",
    "2/12/24;9/12/24;16/12/24",
    "12/2/24;12/9/24;12/16/24",
    "22-Feb;29-Feb;7-Mar",
    "45628;45635;45642",
    "202511;202512;202513",
    "202451;202452;202501",
    "12/25;13/25;14/25",
    "06/01;13/01;20/01",
    "1/6;1/13;1/20",
];

/// Three months of 92 days in all.
const MONTH_HEADERS: [&str; 10] = [
    "Nov-24;Dec-24;Jan-25",
    "24-Nov;24-Dec;25-Jan",
    "2024-11;2024-12;2025-01",
    "11/2024;12/2024;01/2025",
    "202407;202408;202409",
    "07/24;08/24;09/24",
    "November;December;January",
    "01/11/24;01/12/24;01/01/25",
    "Jan 2025;Dec 2024;Nov 2024",
    "30.11.2024;31.12.2024;31.01.2025",
];

#[test]
fn period_headers_are_read_as_spreadsheets_write_them() {
    let weeks = WEEK_HEADERS.map(|headers| (headers, 21.0));
    let months = MONTH_HEADERS.map(|headers| (headers, 92.0));
    for (headers, days) in weeks.into_iter().chain(months) {
        let found = estimate(
            format!(
                "Sales by period\nRow Labels;{headers};Total\nSofa;2;;4;6\nGrand Total;2;;4;6\n"
            ),
            &[],
        );
        assert_eq!(found["products"].as_array().unwrap().len(), 1, "{headers}");
        assert!(
            is_close(weekly(product(&found, "Sofa")), 6.0 * 7.0 / days, 1e-12),
            "{headers}: {found}"
        );
    }
}

#[test]
fn a_blank_means_not_on_sale_only_in_a_table_with_zeros() {
    let with_zeros = estimate("Item,W1,W2,W3,W4\nA,,,2,0\nB,1,1,1,1\n", &[]);
    assert!(is_close(weekly(product(&with_zeros, "A")), 1.0, 1e-12));
    assert_mentions(&with_zeros["notes"].to_string(), &["not on sale"]);
    let without = estimate("Item,W1,W2,W3,W4\nA,,,2,\nB,1,1,1,1\n", &[]);
    assert!(is_close(weekly(product(&without, "A")), 0.5, 1e-12));
    assert_mentions(&without["notes"].to_string(), &["zero sales"]);
}

#[test]
fn a_store_that_never_had_a_product_on_sale_gets_no_demand_for_it() {
    let found = estimate(
        "Item,Store,W1,W2\nA,Big,90,90\nA,Small,1,0\nB,Small,1,1\n",
        &[],
    );
    assert_agree(
        &product(&found, "B")["stores"],
        &json!([{"demand": 0}, {"demand": 1}]),
        1e-12,
        "",
    );
}

#[test]
fn a_stray_byte_or_a_name_typed_twice_is_noted() {
    let table = [
        lines(ISO).replace("Web", "KÖLN").as_bytes(),
        b"2025-02-26;Bonn\xA0;007;1\n",
    ]
    .concat();
    assert_mentions(
        &estimate(table, &[])["notes"].to_string(),
        &["damaged", "“Köln” and “KÖLN” look alike"],
    );
}

#[test]
fn a_leading_store_column_makes_one_product() {
    let found = estimate("Store,Region,W1,W2\nNorth,X,1,3\nSouth,X,2,0\n", &[]);
    assert_agree(
        &found["products"],
        &json!([{"units": 6, "stores": [{"store": "North", "demand": 2}, {"store": "South", "demand": 1}]}]),
        1e-12,
        "",
    );
}

#[test]
fn time_before_an_opening_or_launch_is_not_charged_but_a_slow_start_is() {
    let table = history(&["Old", "New"], 3, |day, store, product| {
        match (store, product) {
            (1, _) if day < 182 => 0,
            (_, 0) => 1,
            (_, 1) => u32::from(day >= 273),
            _ => u32::from(store == 0 && [200, 290, 340].contains(&day)),
        }
    });
    let found = estimate(&table, &[]);
    for name in ["P0", "P1"] {
        assert_agree(
            &product(&found, name)["stores"],
            &json!([{"demand": 7}, {"demand": 7}]),
            0.03,
            name,
        );
    }
    assert!(number(&product(&found, "P2")["stores"][0]["demand"]) <= 3.0 / 52.0);
    let autumn = estimate(&table, &["--from", "2024-10-01", "--to", "2024-10-28"]);
    assert_eq!(product(&autumn, "P0")["units"], 56);
    assert!(is_close(weekly(product(&autumn, "P0")), 14.0, 1e-12));
}

#[test]
fn what_has_stopped_is_flagged_and_can_be_left_out() {
    let table = history(&["Open", "Closed"], 2, |day, store, product| {
        u32::from(day < 200 || store + product == 0)
    });
    let found = estimate(&table, &[]);
    assert_eq!(
        [&found["stopped_stores"], &found["stopped_products"]],
        [&json!(["Closed"]), &json!(["P1"])]
    );
    assert_agree(
        &estimate(&table, &["--drop-stopped"])["products"],
        &json!([{"product": "P0", "units": 364, "stores": [{"store": "Open"}]}]),
        0.0,
        "",
    );
}

#[test]
fn a_bad_fit_gets_its_warning() {
    let table = history(&["A"], 5, |day, _, product| match product {
        0 => u32::from(day % 3 == 0),
        1 => 2,
        2 => u32::from(day % 100 == 0),
        3 => u32::from(day % 9 == 0 || day >= 305),
        _ => 12 * u32::from(day % 30 == 0),
    });
    let found = estimate(table.replace("P0,1", "P0,2"), &[]);
    for (name, warning) in [
        ("P0", "several_units_per_order"),
        ("P1", "fast_mover"),
        ("P2", "few_sales"),
        ("P3", "seasonal"),
        ("P4", "lumpy"),
    ] {
        assert_eq!(
            product(&found, name)["warnings"],
            json!([warning]),
            "{name}"
        );
    }
}

#[test]
fn pooled_rates_are_closer_to_the_truth_than_raw_ones() {
    let stores = ["A", "B", "C", "D", "E", "F", "G", "H"];
    // From stores that sell alike to stores with tastes of their own.
    for (seed, likeness) in [(1, 50.0), (2, 8.0), (3, 2.0)] {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let taste = Gamma::new(likeness, 1.0 / likeness).unwrap();
        let truth = Vec::from_iter((0..40 * 8).map(|at| {
            0.004 * (1 + at / 8 % 5) as f64 * (2 + at % 8) as f64 * taste.sample(&mut random)
        }));
        let found = estimate(
            history(&stores, 40, |_, store, product| {
                Poisson::new(truth[8 * product + store] / 7.0)
                    .unwrap()
                    .sample(&mut random) as u32
            }),
            &[],
        );
        let mut pooled = 0.0;
        let mut raw = 0.0;
        for product in found["products"].as_array().unwrap() {
            let at: usize = product["product"].as_str().unwrap()[1..].parse().unwrap();
            for store in product["stores"].as_array().unwrap() {
                let place = stores.iter().position(|name| store["store"] == *name);
                let rate = truth[8 * at + place.unwrap()];
                pooled += (number(&store["demand"]) - rate).powi(2);
                raw += (number(&store["units"]) / 52.0 - rate).powi(2);
            }
        }
        assert!(
            pooled < raw * if likeness > 5.0 { 0.6 } else { 0.95 },
            "{pooled} against {raw}"
        );
    }
}

#[test]
fn a_table_past_the_limit_is_refused() {
    assert_mentions(
        &refusal(&["demand", "-"], "a\n".repeat(5_000_100).as_bytes()),
        &["limit", "5 million rows"],
    );
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn arbitrary_bytes_never_panic_a_reader(
        kind in 0..6usize,
        changes in prop::collection::vec((any::<Index>(), any::<u8>()), 1..12),
    ) {
        let mut bytes = match kind {
            0 => changes.iter().map(|&(_, byte)| byte).collect(),
            1 => lines(ISO).into_bytes(),
            2 => b"sku,store,price,cost,demand,Jan-24,Feb-24,Mar-24\nA,N,9,4,1,0,2,\nB,S,8,3,2,1,,1\n".to_vec(),
            _ => workbook(WORKBOOKS[kind - 3]),
        };
        for (place, byte) in changes {
            *place.get_mut(&mut bytes) = byte;
        }
        let folder = Folder::new();
        let file = folder.file("table", bytes);
        let scenario = path("benches/scenarios/paper-best.json");
        for command in [&["demand", &file][..], &["category", &file, &file], &["link", &scenario, "--stores", &file]] {
            let output = run(command, b"");
            let message = String::from_utf8_lossy(&output.stderr);
            prop_assert!(matches!(output.status.code(), Some(0 | 2)) && !message.contains("panicked"), "{message}");
        }
    }
}

#[test]
fn money_is_not_counted_as_units() {
    for table in [
        "Date,Store,SKU,Sales\n2025-01-20,A,B,$899.00\n",
        "SKU;Week 1;Week 2\nB;899 EUR;\n",
    ] {
        assert_mentions(
            &refusal(&["demand", "-"], table.as_bytes()),
            &["Row 2", "899", "not money"],
        );
    }
}
