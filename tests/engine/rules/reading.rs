//! Many ways to write the same rules.

use serde_json::{Value, json};

use super::{Shop, compared, product, refused};
use crate::support::*;

/// The warehouse orders 10 at 8. North keeps 3 and orders one by one, and South orders 2 at 4.
const PLAIN: &str = "\
    product,location,reorder_point,order_quantity\n\
    007,Warehouse,8,10\n\
    007,North,2,1\n\
    007,South,4,2\n";

fn sofa(rules: &str, flags: &[&str]) -> Value {
    product(&compared(rules, flags)["today"], "007").clone()
}

#[track_caller]
fn assert_reads_as_plain(rules: &str, flags: &[&str]) {
    assert_eq!(sofa(rules, flags), sofa(PLAIN, &[]), "{rules}");
}

#[test]
fn a_reorder_point_and_a_quantity_give_the_levels() {
    let levels = json!({"reorder_point": 8, "order_quantity": 10, "store_stock": 9});
    assert_eq!(sofa(PLAIN, &[])["today"], levels);
    assert_reads_as_plain(
        "SKU,Store,Reorder level,Max\n007,DC,8,18\n007,North,2,3\n007,South,4,6\n",
        &[],
    );
}

#[test]
fn a_minimum_reorders_below_it_unless_the_flag_says_otherwise() {
    let below =
        "product,location,min,max\n007,DC,9,18\n007,North,3,3\n007,South,5,6\n007,West,0,0\n";
    assert_reads_as_plain(below, &[]);
    assert_mentions(
        &compared(below, &[])["notes"].to_string(),
        &["below the minimum", "--reorder at"],
    );
    let at = "product,location,min,max\n007,DC,8,18\n007,North,3,3\n007,South,4,6\n007,West,0,0\n";
    assert_reads_as_plain(at, &["--reorder", "at"]);
    assert!(
        !compared(at, &["--reorder", "at"])["notes"]
            .to_string()
            .contains("--reorder")
    );
}

#[test]
fn a_stocked_store_with_a_minimum_of_0_reorders_when_sold_out() {
    let found = compared(
        "product,location,min,max\n007,DC,9,18\n007,North,0,2\n",
        &[],
    );
    assert_eq!(product(&found["today"], "007")["today"]["store_stock"], 2);
    assert_mentions(&found["notes"].to_string(), &["minimum of 0", "1 row"]);
}

#[test]
fn odoo_reorders_below_its_minimum_in_multiples() {
    let rules = "\
        id,product_id,location_id,product_min_qty,product_max_qty,qty_multiple\n\
        1,[007] Sofa,WH/Stock,9.0,15.0,5\n\
        2,[007] Sofa,North/Stock,3.0,3.0,1\n\
        3,[007] Sofa,South/Stock,5.0,6.0,0\n\
        4,[007] Sofa,West/Stock,0,0,1\n";
    assert_reads_as_plain(rules, &[]);
    assert!(
        !compared(rules, &[])["notes"]
            .to_string()
            .contains("--reorder")
    );
}

#[test]
fn erpnext_names_an_item_on_its_first_row_only() {
    let rules = "\
        ID,reorder_levels.warehouse,reorder_levels.warehouse_reorder_level,reorder_levels.warehouse_reorder_qty,\
        reorder_levels.material_request_type\n\
        C,,,,\n\
        B,Tilburg - AC,1,2,Purchase\n\
        007,North - AC,2,1,Transfer\n\
        ,Tilburg - AC,8,10,Purchase\n\
        ,Closed - AC,1,1,Transfer\n\
        ,South - AC,4,2,Transfer\n";
    assert_reads_as_plain(rules, &[]);
    assert_eq!(compared(rules, &[])["today"]["without_rules"], json!(["C"]));
}

#[test]
fn business_central_follows_each_row_s_policy() {
    let rules = "\
        Location Code,Item No.,Replenishment System,Transfer-from Code,Reordering Policy,Reorder Point,\
        Reorder Quantity,Maximum Inventory,Order Multiple\n\
        BLUE,007,Purchase,,Fixed Reorder Qty.,8,10,99,0\n\
        NORTH,007,Transfer,BLUE,Maximum Qty.,2,7,3,0\n\
        SOUTH,007,Transfer,BLUE,Maximum Qty.,4,0,5,2\n\
        WEST,007,Transfer,BLUE,,3,3,9,0\n\
        BLUE,B,Purchase,,Fixed Reorder Qty.,1,2,0,0\n\
        SOUTH,B,Transfer,BLUE,Lot-for-Lot,0,0,0,0\n";
    assert_reads_as_plain(rules, &[]);
    let left_out = compared(rules, &[])["today"]["left_out"].to_string();
    assert_mentions(&left_out, &["Row 7", "Lot-for-Lot"]);
}

#[test]
fn a_report_is_read_like_any_other_table() {
    let rules = "\
        Dispositionsdaten\n\n\
        Artikelnummer;Filiale;Status;Mindestbestand;Höchstbestand\n\
        7;Zentrallager;aktiv;9,00;18,00\n\
        7;north;aktiv;3,00;3,00\n\
        7;NORTH;aktiv;3,00;3,00\n\
        7;South;aktiv;5,00;6,00\n\
        7;West;alt;5,00;6,00\n\
        Summe;;;25,00;36,00\n";
    assert_reads_as_plain(rules, &["--rules-skip", "Status=alt"]);
    let odd = "What,Where,Low,High\nSofa,DC,9,18\nSofa,North,3,3\nSofa,South,5,6\n";
    let columns = ["product=What", "location=Where", "min=Low", "max=High"];
    assert_reads_as_plain(
        odd,
        &columns.map(|column| ["--rules-column", column]).concat(),
    );
    assert_mentions(
        &refused("product,location,min\n007,DC,1\n", &[]),
        &["--rules-column max=HEADER"],
    );
}

#[test]
fn the_warehouse_is_found_or_asked_for() {
    let named = |name: &str| PLAIN.replace("Warehouse", name);
    let with_closed_store = |name: &str| named(name) + "007,Closed,1,1\n";
    assert_reads_as_plain(&named("Tilburg"), &[]);
    assert_reads_as_plain(&with_closed_store("Central DC"), &[]);
    assert_reads_as_plain(&with_closed_store("web"), &[]);
    assert_reads_as_plain(&with_closed_store("Tilburg"), &["--warehouse", "tilburg"]);
    assert_mentions(
        &refused(&with_closed_store("Tilburg"), &[]),
        &["Tilburg", "Closed", "--warehouse NAME"],
    );
    assert_mentions(&refused(&named("West"), &[]), &["--warehouse NAME"]);
    assert_mentions(
        &refused(PLAIN, &["--warehouse", "Breda"]),
        &["Breda", "North", "--warehouse NAME"],
    );

    let typed = "\
        product,location,location_type,reorder_point,order_quantity\n\
        007,North,warehouse,8,10\n\
        007,North,store,2,1\n\
        007,South,store,4,2\n";
    assert_reads_as_plain(typed, &[]);
    assert_reads_as_plain(typed, &["--warehouse", "North"]);
    assert_reads_as_plain(typed, &["--warehouse", "WH/Stock"]);
}

#[test]
fn what_cannot_be_compared_is_listed_and_stops_nothing() {
    let found = &compared(
        &format!("{PLAIN}007,Closed,1,1\nGone,North,1,1\nB,South,1,1\n"),
        &[],
    )["today"];
    assert_eq!(found["products"].as_array().unwrap().len(), 1);
    assert_eq!(found["unknown_stores"], json!(["Closed"]));
    assert_eq!(found["unknown_products"], json!(["Gone"]));
    assert_eq!(found["without_rules"], json!(["C"]));
    assert_eq!(
        found["left_out"],
        json!([{"product": "B", "reason": "It has no rule for the warehouse."}])
    );

    let reason =
        |rows: &str| compared(&format!("{PLAIN}{rows}"), &[])["today"]["left_out"].to_string();
    assert_mentions(&reason("007,North,3,1\n"), &["Rows 3 and 5"]);
    assert_mentions(
        &reason("007,West,3,101\n"),
        &["West", "101", "limit is 100"],
    );
    assert_mentions(
        &reason("007,West,5000,1\n"),
        &["West", "5001", "limit is 1000"],
    );
}

#[test]
fn rules_that_name_one_product_exactly_are_not_lent_to_its_lookalike() {
    let shop = Shop::new();
    shop.0
        .file("sales.csv", format!("{}7,North,1,1,1,1\n", super::SALES));
    shop.0.file(
        "products.csv",
        format!("{}7,Stool,90,40\n", super::PRODUCTS),
    );
    let found = shop.run_with(PLAIN, &[], printed_json);
    assert_eq!(found["today"]["without_rules"], json!(["B", "C", "7"]));
}

#[test]
fn a_bad_row_is_named() {
    let with_row = |row: &str| {
        refused(
            &format!("product,location,min,max\n007,DC,9,18\n{row}\nB,DC,1,2\n"),
            &[],
        )
    };
    assert_mentions(
        &with_row("007,North,5,3"),
        &["Row 3", "(max)", "minimum of 5"],
    );
    assert_mentions(&with_row("007,North,5,0"), &["Row 3", "minimum of 5"]);
    assert_mentions(&with_row("007,North,5,"), &["Row 3", "(max) is empty"]);
    assert_mentions(&with_row("007,North,,3"), &["Row 3", "(min) is empty"]);
    assert_mentions(&with_row("007,North,few,3"), &["Row 3", "few"]);
    assert_mentions(&with_row("007,North,1,#N/A"), &["Row 3", "error"]);
    assert_mentions(&with_row("007,North,1,1e30"), &["Row 3"]);
    assert_mentions(&with_row("007,,1,3"), &["Row 3", "(location) is empty"]);
    assert_mentions(&with_row(",North,1,3"), &["Row 3", "(product) is empty"]);
    assert_mentions(
        &refused("product,location,min,max\n007,,,\n", &[]),
        &["no rules"],
    );
}

/// Equal costs show that every location reorders at the same stock, and as much.
#[test]
fn each_export_reads_back_as_rules_that_reorder_at_the_same_stock() {
    let formats: [(&str, &[&str]); 6] = [
        ("plan.csv", &[]),
        ("plan.xlsx", &[]),
        ("odoo.csv", &["--erp", "odoo", "--warehouse", "Tilburg"]),
        ("erpnext.csv", &["--erp", "erpnext"]),
        (
            "erpnext.xlsx",
            &["--erp", "erpnext", "--warehouse", "Tilburg"],
        ),
        (
            "central.xlsx",
            &["--erp", "business-central", "--warehouse", "BLUE"],
        ),
    ];
    let shop = Shop::new();
    for case_pack in [1, 2] {
        // With dear backorders no reorder point is −1, which two of the systems cannot follow.
        // If nobody accepts delivery there is no critical level, which no rules can state.
        let assumptions = json!({
            "version": 1, "acceptance": [[0, 0]], "case_pack": case_pack,
            "stock_unsold": false, "backorder_rate": 0.5,
        });
        let assumptions = shop.0.file("assumptions.json", assumptions.to_string());
        for (name, flags) in formats {
            let path = shop.0.path(name);
            shop.run(
                &[&["--assumptions", &assumptions, "--out", &path], flags].concat(),
                printed,
            );
            let found = shop.run(
                &["--assumptions", &assumptions, "--rules", &path],
                printed_json,
            );
            assert_eq!(found["today"]["cheaper_today"], json!([]));
            for code in ["007", "B", "C"] {
                let one = product(&found["today"], code);
                assert_eq!(one["today"], one["plan"], "{name}");
                assert_eq!(one["today_cost"], one["cost"], "{name}");
            }
        }
    }
}

#[test]
fn a_warehouse_that_keeps_nothing_reads_back_from_the_plain_export_and_from_odoo() {
    let shop = Shop::new();
    let assumptions =
        json!({"version": 1, "discounts": [0], "ordering_cost": 0, "backorder_rate": 0.0001});
    let assumptions = shop.0.file("assumptions.json", assumptions.to_string());
    let path = shop.0.path("plan.csv");
    shop.0.file(
        "sales.csv",
        "Product,Store,W1,W2,W3,W4\nB,Web,1,0,0,0\nB,North,0,0,0,0\n",
    );
    for flags in [&[][..], &["--erp", "odoo"]] {
        shop.run(
            &[&["--assumptions", &assumptions, "--out", &path], flags].concat(),
            printed,
        );
        let found = shop.run(
            &["--assumptions", &assumptions, "--rules", &path],
            printed_json,
        );
        let one = product(&found["today"], "B");
        assert_eq!(one["today"]["reorder_point"], -1);
        assert_eq!(one["today"], one["plan"]);
    }
}

#[test]
fn only_the_rules_that_differ_from_today_s_are_exported() {
    let shop = Shop::new();
    let today = shop.0.path("today.csv");
    let changes = shop.0.path("changes.csv");
    let only_changes = ["--erp", "odoo", "--only-changes", "--out", &changes];
    assert_mentions(&shop.run(&only_changes, refusal), &["--rules"]);

    shop.run(
        &["--erp", "odoo", "--warehouse", "Tilburg", "--out", &today],
        printed,
    );
    let today = std::fs::read_to_string(today).unwrap();
    let is_changed = |line: &&str| line.contains("007,Tilburg");
    let others = Vec::from_iter(today.lines().filter(|line| !is_changed(line))).join("\n");
    shop.run_with(
        &format!("{others}\n007,Tilburg,500,600,1\n"),
        &only_changes,
        printed,
    );
    let changes = std::fs::read_to_string(changes).unwrap();
    assert_eq!(
        Vec::from_iter(changes.lines().skip(1)),
        [today.lines().find(is_changed).unwrap()]
    );
}
