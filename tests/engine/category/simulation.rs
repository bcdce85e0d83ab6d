//! Planning a category by simulation, and what its exports say.

use super::*;

const LIST: &str = "SKU,Price,Unit cost,Pack size,MOQ\nchair,200,100,4,\nsofa,900,500,4,30\n";

/// A year in which chairs sell in fours, and sofas one by one.
fn order_lines() -> String {
    let mut lines = String::from("Date,Store,Product,Quantity\n");
    for month in 1..=12 {
        for (day, store) in [(3, "North"), (14, "South"), (25, "Web")] {
            lines += &format!("2025-{month:02}-{day:02},{store},chair,4\n");
            lines += &format!("2025-{month:02}-{day:02},{store},sofa,1\n");
        }
    }
    lines
}

fn furniture(folder: &Folder, flags: &[&str]) -> Value {
    let sales = folder.file("sales.csv", order_lines());
    let products = folder.file("products.csv", LIST);
    printed_json(
        &[&["category", &sales, &products, "--online", "Web"], flags].concat(),
        b"",
    )
}

fn product<'a>(found: &'a Value, code: &str) -> &'a Value {
    let mut products = found["products"].as_array().unwrap().iter();
    products.find(|one| one["product"] == code).unwrap()
}

fn sheet(path: &str, name: &str) -> Vec<Vec<String>> {
    let mut book: Xlsx<_> = calamine::open_workbook(path).unwrap();
    let cells = book.worksheet_range(name).unwrap();
    let texts = |row: &[Data]| row.iter().map(Data::to_string).collect();
    cells.rows().map(texts).collect()
}

#[test]
fn order_lines_give_the_units_that_the_formula_only_warns_of() {
    let folder = Folder::new();
    let out = folder.path("plan.xlsx");
    let formula = furniture(&folder, &["--out", &out]);
    let chair = product(&formula, "chair");
    assert_eq!(chair["warnings"][0], "several_units_per_order");
    assert!(chair.get("half_width").is_none());
    assert_mentions(&formula["notes"].to_string(), &["--method simulation"]);
    let ranking = sheet(&out, "Ranking");
    let row = ranking.iter().find(|row| row[0] == "chair").unwrap();
    assert_eq!(row[10], "formula");
    assert_mentions(&row[11], &["several units"]);

    let simulated = furniture(&folder, &["--method", "simulation"]);
    assert!(!simulated.to_string().contains("several"));
    assert!(product(&simulated, "chair")["half_width"].as_f64().unwrap() > 0.0);
    let growth = |code| {
        let cost = |found| product(found, code)["cost"].as_f64().unwrap();
        cost(&simulated) / cost(&formula)
    };
    assert!(growth("chair") > 1.2, "{}", growth("chair"));
    assert!((growth("sofa") - 1.0).abs() < 0.05, "{}", growth("sofa"));
}

#[test]
fn the_order_quantity_is_at_least_the_minimum_in_whole_packs() {
    let found = furniture(&Folder::new(), &[]);
    assert_eq!(product(&found, "sofa")["order_quantity"], 32);
    assert_eq!(product(&found, "chair")["order_quantity"], 28);
}

#[test]
fn a_field_in_use_brings_simulation_and_reaches_the_export() {
    let folder = Folder::new();
    let given = json!({
        "version": 1,
        "units_per_customer": [[1, 0.5], [2, 0.5]],
        "sold_in_sets": true,
        "supplier_delays": [[0, 0.7], [2, 0.3]],
        "delivery_interval": 1,
        "case_pack": 2,
        "method": "proven",
    });
    let file = folder.file("assumptions.json", given.to_string());
    let out = folder.path("plan.xlsx");
    let mut found = furniture(&folder, &["--assumptions", &file, "--out", &out]);
    assert_eq!(found["method"], "simulation");
    found["assumptions"]["version"] = 1.into();
    assert_agree(&found["assumptions"], &given, 0.0, "assumptions");

    let settings = Vec::from_iter(sheet(&out, "Assumptions").iter().map(|row| row.join("=")));
    let expected = [
        "units_per_customer: share who buy 2=0.5",
        "sold_in_sets=true",
        "supplier_delays: share late by 2=0.3",
        "delivery_interval=1",
        "case_pack=2",
        "method=simulation",
    ];
    assert_mentions(&settings.join("\n"), &expected);
    let plan = sheet(&out, "Plan");
    let stocked = Vec::from_iter(
        plan.iter()
            .filter(|row| row[3] == "store" && row[5] == "yes"),
    );
    assert!(!stocked.is_empty());
    for row in stocked {
        let [reorder_point, min, max, quantity] =
            [6, 7, 8, 9].map(|at| row[at].parse::<i32>().unwrap());
        assert_eq!([reorder_point, min, quantity], [max - 2, max - 1, 2]);
    }
}

#[test]
fn packs_go_with_stores_that_may_stock_nothing() {
    let folder = Folder::new();
    let file = folder.file("assumptions.json", r#"{"version": 1, "case_pack": 3}"#);
    let found = planned(&folder, &["--assumptions", &file, "--only-where-sold"]);
    assert_eq!(found["products"].as_array().unwrap().len(), 2);
}

#[test]
fn bad_operations_are_named_as_in_the_file() {
    let folder = Folder::new();
    let sales = folder.file("sales.csv", SALES);
    let products = folder.file("products.csv", PRODUCTS);
    for (field, part) in [
        (
            r#""supplier_delays": [[0, 0.5], [1, 0.2]]"#,
            ": supplier_delays[1]",
        ),
        (
            r#""units_per_customer": [[101, 1]]"#,
            ": units_per_customer[0]",
        ),
        (r#""case_pack": 0"#, ": case_pack is 0"),
        (r#""delivery_interval": -1"#, ": delivery_interval is -1"),
        (r#""method": "paper""#, ": method is"),
    ] {
        let bad = folder.file("bad.json", format!(r#"{{"version": 1, {field}}}"#));
        let arguments = ["category", &sales, &products, "--assumptions", &bad];
        assert_mentions(&refusal(&arguments, b""), &[part]);
    }
}
