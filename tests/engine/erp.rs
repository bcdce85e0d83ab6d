//! The files that ERP systems import.

use calamine::{Data, Reader, Xlsx};
use serde_json::{Value, json};

use crate::support::*;

const SYSTEMS: [&str; 3] = ["odoo", "erpnext", "business-central"];

/// One store keeps 8 in packs of 2, one keeps 1, and one keeps none.
fn sofa(reorder_point: i32) -> Value {
    let store = |name: &str, case_pack: u32| {
        json!({"name": name, "demand": 0.5, "lead_time": 1, "holding_cost": 2, "lost_sale_cost": 200,
               "case_pack": case_pack})
    };
    let levels = |base_stock: u32| json!({"base_stock": base_stock, "critical_level": 0});
    json!({
        "version": 1, "name": "007", "price": 200, "acceptance": [[0, 0], [0.25, 0.75]],
        "warehouse": {"online_demand": 0.5, "lead_time": 1, "order_quantity": 20,
                      "holding_cost": 1, "backorder_cost": 20},
        "stores": [store("Malmö", 2), store("Lund", 1), store("Ystad", 1)],
        "policy": {"discount": 0, "reorder_point": reorder_point, "stores": [levels(8), levels(1), levels(0)]},
    })
}

struct Written {
    lines: Vec<String>,
    notes: String,
}

/// Runs a command that writes a CSV file.
#[track_caller]
fn written(arguments: &[&str], input: &[u8]) -> Written {
    let folder = Folder::new();
    let out = folder.path("out.csv");
    let output = run(&[arguments, &["--out", &out]].concat(), input);
    let notes = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{notes}");
    let text = std::fs::read_to_string(out).unwrap();
    Written {
        lines: text.lines().map(String::from).collect(),
        notes,
    }
}

#[track_caller]
fn evaluated(scenario: &Value, system: &str) -> Written {
    let arguments = ["evaluate", "-", "--erp", system, "--warehouse", "MAIN"];
    written(&arguments, scenario.to_string().as_bytes())
}

#[test]
fn odoo_gets_a_minimum_above_the_reorder_point() {
    let file = evaluated(&sofa(5), "odoo");
    let expected = [
        "product_id,location_id,product_min_qty,product_max_qty,qty_multiple",
        "007,MAIN,6,25,20",
        "007,Malmö,7,8,2",
        "007,Lund,1,1,1",
        "007,Ystad,0,0,1",
    ];
    assert_eq!(file.lines, expected);
    assert_eq!(file.notes, "");
}

#[test]
fn erpnext_gets_the_id_once_and_no_row_for_an_unstocked_store() {
    let expected = [
        "ID,reorder_levels.warehouse,reorder_levels.warehouse_reorder_level,\
         reorder_levels.warehouse_reorder_qty,reorder_levels.material_request_type",
        "007,MAIN,5,20,Purchase",
        ",Malmö,6,2,Transfer",
        ",Lund,0,1,Transfer",
    ];
    assert_eq!(evaluated(&sofa(5), "erpnext").lines, expected);
}

#[test]
fn business_central_gets_a_policy_for_each_location_that_stocks_it() {
    let expected = [
        "Location Code,Item No.,Replenishment System,Transfer-from Code,Reordering Policy,\
         Reorder Point,Reorder Quantity,Maximum Inventory,Order Multiple",
        "MAIN,007,Purchase,,Fixed Reorder Qty.,5,20,0,20",
        "Malmö,007,Transfer,MAIN,Maximum Qty.,6,0,8,2",
        "Lund,007,Transfer,MAIN,Maximum Qty.,0,0,1,1",
        "Ystad,007,Transfer,MAIN,,0,0,0,0",
    ];
    assert_eq!(evaluated(&sofa(5), "business-central").lines, expected);
}

#[test]
fn a_reorder_point_below_zero_is_raised_where_it_cannot_be_followed_and_its_cost_is_told() {
    let odoo = evaluated(&sofa(-1), "odoo");
    assert_eq!(odoo.lines[1], "007,MAIN,0,19,20");
    assert_eq!(odoo.notes, "");

    let erpnext = evaluated(&sofa(-1), "erpnext");
    assert_eq!(erpnext.lines[1], "007,MAIN,0,20,Purchase");
    let central = evaluated(&sofa(-1), "business-central");
    assert_eq!(
        central.lines[1],
        "MAIN,007,Purchase,,Fixed Reorder Qty.,0,20,0,20"
    );
    for file in [erpnext, central] {
        assert_mentions(
            &file.notes,
            &["-1 is written as 0 for 1 product", "up to 52"],
        );
    }
}

#[test]
fn a_workbook_has_only_the_systems_sheet_and_keeps_text_as_text() {
    let mut scenario = sofa(5);
    scenario["stores"][0]["name"] = "=1+1".into();
    for system in SYSTEMS {
        let folder = Folder::new();
        let out = folder.path("plan.xlsx");
        let arguments = ["evaluate", "-", "--out", &out, "--erp", system];
        printed(&arguments, scenario.to_string().as_bytes());
        let mut book: Xlsx<_> = calamine::open_workbook(&out).unwrap();
        let sheets = book.worksheets();
        assert_eq!(sheets.len(), 1);
        for text in ["007", "=1+1"] {
            let mut cells = sheets[0].1.cells();
            assert!(cells.any(|(_, _, cell)| *cell == Data::String(text.into())));
        }

        let csv = evaluated(&scenario, system);
        assert_mentions(&csv.lines[2], &["'=1+1"]);
        assert_mentions(&csv.notes, &["=1+1", "apostrophe"]);
    }
}

#[test]
fn notes_tell_of_the_default_warehouse_the_offer_and_long_codes() {
    let mut scenario = sofa(5);
    scenario["stores"][0]["case_pack"] = 1.into();
    scenario["stores"][0]["name"] = "Malmö Centrum".into();
    scenario["stores"][0]["holding_cost"] = 40.into();
    let arguments = ["optimize", "-", "--erp", "business-central"];
    let file = written(&arguments, scenario.to_string().as_bytes());
    assert!(file.lines[1].starts_with("Warehouse,007,Purchase"));
    assert_mentions(
        &file.notes,
        &[
            "“Warehouse”",
            "count on the offer",
            "“Malmö Centrum” is too long",
        ],
    );
}

#[test]
fn what_a_system_cannot_take_is_refused_with_the_reason() {
    let folder = Folder::new();
    let out = folder.path("plan.csv");
    let refused = |scenario: &Value, flags: &[&str]| {
        let arguments = [&["evaluate", "-", "--out", &out], flags].concat();
        refusal(&arguments, scenario.to_string().as_bytes())
    };
    let mut several = sofa(5);
    several["stores"][1]["count"] = 3.into();
    for system in SYSTEMS {
        let message = refused(&several, &["--erp", system]);
        assert_mentions(
            &message,
            &["“Lund” stands for 3 stores", "each real location"],
        );
    }
    let twice = refused(&sofa(5), &["--erp", "odoo", "--warehouse", "lund"]);
    assert_mentions(&twice, &["Two locations are named “Lund”"]);
    let no_rules = refused(&sofa(5), &["--erp", "odoo", "--only-changes"]);
    assert_mentions(&no_rules, &["--only-changes", "--rules"]);
    assert!(!std::path::Path::new(&out).exists());
    assert_mentions(
        &refusal(&["evaluate", "-", "--erp", "odoo"], b""),
        &["--out"],
    );
}

/// A year of three products in two stores and the web shop.
struct Chain {
    folder: Folder,
    sales: String,
    products: String,
}

impl Chain {
    fn new() -> Self {
        let mut sales = String::from("Date,Store,Product,Quantity\n");
        for month in 1..=12 {
            for day in [3, 10, 17, 24] {
                for line in [
                    "Leeds,chair",
                    "York,chair",
                    "Web,chair",
                    "Leeds,lamp",
                    "Web,lamp",
                    "York,sofa",
                    "Web,sofa",
                ] {
                    sales += &format!("2025-{month:02}-{day:02},{line},1\n");
                }
            }
        }
        let products = "SKU,Price,Unit cost\nchair,200,100\nlamp,90,40\nsofa,900,500\n";
        let folder = Folder::new();
        Self {
            sales: folder.file("sales.csv", sales),
            products: folder.file("products.csv", products),
            folder,
        }
    }

    fn command<'a>(&'a self, flags: &[&'a str]) -> Vec<&'a str> {
        let start = [
            "category",
            &self.sales,
            &self.products,
            "--online",
            "Web",
            "--only-where-sold",
        ];
        [&start, flags].concat()
    }

    fn export(&self, system: &str) -> Vec<String> {
        written(
            &self.command(&["--erp", system, "--warehouse", "MAIN"]),
            b"",
        )
        .lines
    }

    fn changes(&self, system: &str, today: &[String]) -> Written {
        let rules = self.folder.file("rules.csv", today.join("\n"));
        let against_today = ["--rules", &rules, "--erp", system, "--only-changes"];
        written(&self.command(&against_today), b"")
    }
}

#[test]
fn each_file_reads_back_as_rules_that_need_no_change() {
    let chain = Chain::new();
    for system in SYSTEMS {
        let whole = chain.export(system);
        assert!(whole.len() > 7, "{whole:?}");
        let changes = chain.changes(system, &whole);
        assert_eq!(changes.lines, whole[..1], "{system}");
        assert_mentions(&changes.notes, &["for 0 of 3 products"]);
    }
}

#[test]
fn only_the_changed_rows_are_written_but_for_erpnext_their_whole_item() {
    let chain = Chain::new();
    let whole = chain.export("odoo");
    let row = |start: &str| {
        whole
            .iter()
            .position(|line| line.starts_with(start))
            .unwrap()
    };
    let mut today = whole.clone();
    today[row("chair,York")] = "chair,York,40,40,1".into();
    today[row("lamp,York")] = "lamp,York,1,1,1".into();

    let mut changed = chain.changes("odoo", &today).lines.split_off(1);
    changed.sort();
    assert_eq!(
        changed,
        [whole[row("chair,York")].as_str(), "lamp,York,0,0,1"]
    );

    let items = chain.changes("erpnext", &today).lines;
    let expected = chain.export("erpnext");
    // The sofa has a row for the warehouse and one for York.
    assert_eq!(items.len(), expected.len() - 2);
    assert!(!items.concat().contains("sofa"));
}

#[test]
fn locations_go_out_under_the_names_in_todays_rules_and_a_product_without_rules_goes_whole() {
    let chain = Chain::new();
    let today = [
        "product_id,location_id,product_min_qty,product_max_qty",
        "chair,WH/Stock,90,99",
        "chair,Leeds/Stock,40,40",
        "chair,York/Stock,40,40",
    ];
    let renamed = chain.export("odoo").into_iter().map(|line| {
        line.replace("MAIN", "WH/Stock")
            .replace("Leeds", "Leeds/Stock")
            .replace("York", "York/Stock")
    });
    let changes = chain.changes("odoo", &today.map(String::from));
    assert_eq!(changes.lines, Vec::from_iter(renamed));
}

#[test]
fn the_plain_workbook_ranks_products_by_their_saving() {
    let chain = Chain::new();
    let out = chain.folder.path("plan.xlsx");
    let found = printed_json(&chain.command(&["--out", &out]), b"");
    let mut book: Xlsx<_> = calamine::open_workbook(&out).unwrap();
    let ranking = book.worksheet_range("Ranking").unwrap();
    let header = ranking.headers().unwrap();
    assert!(header.contains(&"warnings".into()));
    let column = header
        .iter()
        .position(|title| title == "saving_per_year")
        .unwrap();
    let saving = |row: &[Data]| row[column].to_string().parse::<f64>().unwrap();
    let savings = Vec::from_iter(ranking.rows().skip(1).map(saving));
    assert!(savings.len() == 3 && savings.is_sorted_by(|a, b| a >= b));
    assert!(is_close(
        savings.iter().sum(),
        number(&found["saving_per_year"]),
        1e-9
    ));
}

/// The value of an assumption in a plan's workbook.
fn assumed(workbook: &str, name: &str) -> Option<String> {
    let mut book: Xlsx<_> = calamine::open_workbook(workbook).unwrap();
    let sheet = book.worksheet_range("Assumptions").unwrap();
    let row = sheet.rows().find(|row| row[0] == name)?;
    Some(row[1].to_string())
}

#[test]
fn a_category_says_what_its_forecast_chose_in_words_in_json_and_in_the_workbook() {
    let chain = Chain::new();
    let out = chain.folder.path("plan.xlsx");
    let flags = ["--out", &out, "--forecast", "auto", "--horizon", "4"];
    let found = printed_json(&chain.command(&flags), b"");
    let summary = found["forecast"]["summary"].as_str().unwrap();
    assert_eq!(found["assumptions"]["forecast"], "auto");
    assert_eq!(found["assumptions"]["horizon"], 4);
    assert_eq!(assumed(&out, "forecast").as_deref(), Some(summary));
    assert!(printed(&chain.command(&flags), b"").starts_with(summary));

    let plain = printed_json(&chain.command(&flags[..2]), b"");
    assert_eq!(plain.get("forecast"), None);
    assert_eq!(assumed(&out, "forecast"), None);
}

#[test]
fn a_products_workbook_says_when_it_was_simulated_by_choice() {
    let folder = Folder::new();
    let out = folder.path("plan.xlsx");
    let mut scenario = sofa(5);
    scenario["stores"][0]["case_pack"] = 1.into();
    let method_after = |method: &str| {
        printed(
            &["evaluate", "-", "--method", method, "--out", &out],
            scenario.to_string().as_bytes(),
        );
        assumed(&out, "method")
    };
    assert_eq!(method_after("simulation").as_deref(), Some("simulation"));
    assert_eq!(method_after("proven"), None);
}

#[test]
fn a_product_is_not_taken_to_have_the_rules_of_another_with_a_like_code() {
    let mut sales = String::from("date,store,product,quantity\n");
    for month in 1..=12 {
        sales += &format!("2025-{month:02}-10,York,007,1\n2025-{month:02}-10,York,7,1\n");
    }
    let folder = Folder::new();
    let chain = Chain {
        sales: folder.file(
            "sales.csv",
            sales + "2025-06-01,Web,007,1\n2025-06-01,Web,7,1\n",
        ),
        products: folder.file(
            "products.csv",
            "SKU,Price,Unit cost\n007,200,100\n7,200,100\n",
        ),
        folder,
    };
    let whole = chain.export("odoo");
    let without = |start: &str| {
        let lines = whole.iter().filter(|line| !line.starts_with(start));
        Vec::from_iter(lines.cloned())
    };
    assert_eq!(whole.len(), 5);
    assert_eq!(chain.changes("odoo", &without("7,")).lines, without("007,"));
}
