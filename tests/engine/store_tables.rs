use serde_json::{Value, json};

use crate::support::*;

const CLEAN: &str = "\
    name,demand,lead_time,holding_cost,lost_sale_cost\n\
    Köln Süd,1.125,1,20.5,1200\n\
    Zürich,0.4,2,18,950\n";

/// The stores that the paper's case has after taking a table.
fn imported(table: impl AsRef<[u8]>, flags: &[&str]) -> Result<Value, String> {
    let folder = Folder::new();
    let table = folder.file("stores", table);
    let out = folder.path("out.csv");
    let output = run(
        &[
            &["stores", "-", "--json", "--stores", &table, "--out", &out],
            flags,
        ]
        .concat(),
        paper_case().to_string().as_bytes(),
    );
    match output.status.code() {
        Some(0) => Ok(serde_json::from_slice::<Value>(&output.stdout).unwrap()["stores"].take()),
        Some(2) => Err(String::from_utf8(output.stderr).unwrap()),
        other => panic!("exit code {other:?}"),
    }
}

#[test]
fn encodings_give_the_same_stores() {
    let expected = imported(CLEAN, &[]).unwrap();
    assert_agree(
        &expected[0],
        &json!({"name": "Köln Süd", "demand": 1.125, "lead_time": 1, "holding_cost": 20.5, "lost_sale_cost": 1200}),
        0.0,
        "",
    );
    let marked = format!("\u{feff}{CLEAN}");
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| Vec::from_iter(text.encode_utf16().flat_map(bytes));
    let legacy = encoding_rs::WINDOWS_1252.encode(CLEAN).0.into_owned();
    for bytes in [
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        legacy,
        marked.into_bytes(),
    ] {
        assert_eq!(imported(bytes, &[]).unwrap(), expected);
    }
    let russian = CLEAN
        .replace("Köln Süd", "Москва центральный")
        .replace("Zürich", "Новосибирск");
    assert_eq!(
        imported(encoding_rs::WINDOWS_1251.encode(&russian).0, &[]),
        imported(&russian, &[])
    );
}

#[test]
fn files_as_people_save_them_give_the_same_stores() {
    let german = CLEAN.replace(',', ";").replace('.', ",");
    let forms = [
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace('\n', "\r"),
        CLEAN.replace(',', "\t"),
        CLEAN.replace(',', " , "),
        format!("sep=|\n{}", CLEAN.replace(',', "|")),
        german.replace("1200", "1.200,00 €"),
        german.replace("1200", "1 200"),
        // The lost sale's 1.200 is ambiguous alone, and follows the other columns.
        german.replace("1200", "1.200"),
        CLEAN.replace("1200", "\"$1,200.00\""),
        format!(
            "Store list, autumn\n\n{}\n,,,,\nTotal,1.525,,,\nExported from the ERP\n",
            CLEAN.replace('\n', "\n\n")
        ),
        format!("{CLEAN},1.525,3,38.5,2150\n"),
        "Region,LOST SALE COST (EUR),Store Name, Lead-Time ,holdingCost,Demand per week\n\
         West,1200,Köln Süd,1,20.5,1.125\n\
         South,950,Zürich,2,18,0.4"
            .into(),
    ];
    let expected = imported(CLEAN, &[]).unwrap();
    for form in forms {
        assert_eq!(imported(&form, &[]), Ok(expected.clone()), "{form}");
    }
}

#[test]
fn a_unit_of_time_in_a_header_is_converted() {
    let stores = imported("Store,Daily demand,Lead time (days)\nA,0.5,14\n", &[]).unwrap();
    assert_agree(
        &stores[0],
        &json!({"demand": 3.5, "lead_time": 2}),
        1e-12,
        "",
    );
}

#[test]
fn totals_and_units_in_cells_are_converted() {
    for table in [
        "Store,Units sold (52 weeks),Lead time\nA,26,14 days\n",
        "Store,Units sold last 28 days,Lead time (hours)\nA,2,336\n",
        "Store,Weekly sales (last 52 weeks),Lead time\nA,0.5,2W\n",
        "Filiale;Absatz pro Woche;Lieferzeit in Tagen\nA;0,5;14\n",
    ] {
        let expected = json!({"name": "A", "demand": 0.5, "lead_time": 2});
        assert_agree(&imported(table, &[]).unwrap()[0], &expected, 1e-12, table);
    }
}

#[test]
fn a_number_of_stores_is_no_name() {
    let stores = imported("Number of stores,Store sales\n4,2\n", &[]).unwrap();
    assert_agree(&stores[0], &json!({"count": 4, "demand": 2}), 0.0, "");
}

#[test]
fn numbers_in_another_unit_are_refused() {
    for (table, cause) in [
        ("Store,Weekly sales\nA,$400\n", "money"),
        ("Store,Sales (EUR)\nA,400\n", "money"),
        ("Store,Sales\nA,125000\n", "money"),
        ("Store,Units sold YTD\nA,26\n", "what time"),
        (
            "Store,Demand,Holding cost (% per year)\nA,1,25\n",
            "percent",
        ),
        ("Store,Demand,Holding cost\nA,1,25%\n", "percent"),
        ("Store,Demand,Lead time\nA,1,45\n", "--lead-time-unit"),
        ("Store,Demand,Max stock\nA,1,#N/A\n", "error"),
        ("Store,Demand\n#REF!,1\n", "error"),
        ("North,1\nSouth,2\n", "no header"),
    ] {
        assert_mentions(&imported(table, &[]).unwrap_err(), &[cause]);
    }
}

#[test]
fn a_missing_column_takes_the_scenarios_value_or_the_one_set() {
    let stores = imported(
        "shop,pieces\nA,2\n",
        &["--column", "demand=pieces", "--set", "lead_time=3"],
    )
    .unwrap();
    assert_agree(
        &stores[0],
        &json!({"name": "A", "demand": 2, "lead_time": 3, "holding_cost": 20, "lost_sale_cost": 200}),
        0.0,
        "",
    );
}

/// The stores and the notes after a table has replaced two stores that differ in everything.
fn over_two_stores(table: &str, flags: &[&str]) -> (Value, String) {
    let mut json = paper_case();
    json["stores"] = json!([
        {"name": "York", "count": 3, "demand": 1, "lead_time": 1, "holding_cost": 10, "lost_sale_cost": 100,
         "transport_cost": 4, "min_stock": 2, "max_stock": 5},
        {"name": "Hull", "demand": 2, "lead_time": 3, "holding_cost": 30, "lost_sale_cost": 300, "transport_cost": 8},
    ]);
    let folder = Folder::new();
    let table = folder.file("stores.csv", table);
    let command = [
        "stores",
        "-",
        "--json",
        "--stores",
        &table,
        "--out",
        &folder.path("out.csv"),
    ];
    let output = run(&[&command, flags].concat(), json.to_string().as_bytes());
    let printed = serde_json::from_slice::<Value>(&output.stdout).unwrap_or_default();
    (
        printed["stores"].clone(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

#[test]
fn a_store_that_is_still_there_keeps_what_the_table_lacks_and_a_new_one_gets_the_mean() {
    let (stores, notes) = over_two_stores(
        "name,demand\nHull,5\nBath,6\nYork,7\n",
        &["--set", "lost_sale_cost=50"],
    );
    let expected = json!([
        {"name": "Hull", "demand": 5.0, "lead_time": 3.0, "holding_cost": 30.0, "lost_sale_cost": 50.0,
         "transport_cost": 8.0},
        {"name": "Bath", "demand": 6.0, "lead_time": 1.5, "holding_cost": 15.0, "lost_sale_cost": 50.0,
         "transport_cost": 5.0},
        {"name": "York", "count": 3, "demand": 7.0, "lead_time": 1.0, "holding_cost": 10.0, "lost_sale_cost": 50.0,
         "transport_cost": 4.0, "min_stock": 2, "max_stock": 5},
    ]);
    assert_eq!(stores, expected);
    assert_mentions(
        &notes,
        &[
            "already there keeps",
            "lead time 1.5 weeks, holding cost 15 a week",
            "sale cost 50",
        ],
    );
}

#[test]
fn the_demand_is_kept_only_if_every_store_is_known_and_no_column_could_be_it() {
    let (stores, _) = over_two_stores("name,holding_cost\nHull,5\nYork,7\n", &[]);
    assert_eq!([&stores[0]["demand"], &stores[1]["demand"]], [2.0, 1.0]);
    for table in [
        "name,holding_cost\nHull,5\nBath,7\n",
        "name,holding_cost,pieces\nHull,5,1\nYork,7,1\n",
    ] {
        assert_mentions(
            &over_two_stores(table, &[]).1,
            &["No column was recognised as the demand"],
        );
    }
}

#[test]
fn a_row_without_a_name_hands_its_count_to_no_store() {
    for table in ["name,demand\nStore 1,1\nStore 2,1\n", "demand\n1\n"] {
        assert_eq!(imported(table, &[]).unwrap()[0]["count"], Value::Null);
    }
}

#[test]
fn stores_of_one_name_are_pointed_out() {
    let (stores, notes) = over_two_stores("name,demand\nBath,5\nEly,6\nBATH,7\n", &[]);
    assert_eq!(stores.as_array().unwrap().len(), 3);
    assert_mentions(&notes, &["More than one row is called Bath."]);
}

#[test]
fn what_cannot_be_read_is_named() {
    let check =
        |table: &str, parts: &[&str]| assert_mentions(&imported(table, &[]).unwrap_err(), parts);
    check(
        &CLEAN.replace("0.4", "n/a"),
        &["Row 3", "column B (demand)", "“n/a”"],
    );
    check(
        &CLEAN.replace("\nZ", "\n\n\nZ").replace("0.4", "-1"),
        &["Row 5", "“-1”"],
    );
    check(
        &CLEAN.replace(",18,", ",,"),
        &["Row 3", "holding_cost", "empty"],
    );
    check(&CLEAN.replace("0.4", "0,4"), &["Row 3", "6 cells"]);
    check(
        &CLEAN.replace("Köln", "\"Köln"),
        &["Row 2", "quotation mark"],
    );
    check(
        "name;demand\nA;1,5\nB;2.5\n",
        &["mix decimal marks", "row 2", "row 3"],
    );
    check("name;demand\nA;1.125\nB;2\n", &["“1.125”", "--decimal"]);
    check("name,colour\nA,red\n", &["demand", "colour", "--column"]);
    check("name,demand,Demand\nA,1,2\n", &["column B", "column C"]);
    assert_eq!(
        imported("name;demand\nA;1.125\nB;2\n", &["--decimal", "point"]).unwrap()[0]["demand"],
        1.125
    );
}

#[test]
fn an_exported_table_imports_unchanged() {
    let folder = Folder::new();
    let mut json = paper_case();
    let names = [
        "=1+1",
        "+49 221",
        "-",
        "@home",
        "007",
        "'=quoted",
        "a,\"b\";\nc",
        "",
        "東京",
        "Total",
    ];
    let store = |(at, name): (usize, &str)| {
        json!({
            "name": name,
            "count": at + 1,
            "demand": 1.0 / (at + 3) as f64,
            "lead_time": 1.125,
            "holding_cost": 1e-9,
            "lost_sale_cost": 1e9,
            "min_stock": at % 2,
            "max_stock": (at % 3 == 0).then_some(at + 1),
        })
    };
    json["stores"] = names.into_iter().enumerate().map(store).collect();
    for name in ["stores.csv", "stores.xlsx"] {
        let written = printed_json(
            &["stores", "-", "--out", &folder.path(name)],
            json.to_string().as_bytes(),
        );
        assert_eq!(
            imported(std::fs::read(folder.path(name)).unwrap(), &[]).unwrap(),
            written["stores"],
            "{name}"
        );
    }
    assert_mentions(
        &std::fs::read_to_string(folder.path("stores.csv")).unwrap(),
        &["\n'=1+1,", "\n'@home,", "\n007,"],
    );
}

#[test]
fn a_plan_has_the_reorder_rule_as_erps_take_it() {
    let folder = Folder::new();
    let mut json = paper_case();
    json["stores"] = json!([json["stores"][0], json["stores"][0]]);
    json["policy"] = json!({
        "discount": 0.15,
        "reorder_point": 4,
        "stores": [{"base_stock": 3, "critical_level": 1}, {"base_stock": 0, "critical_level": 0}],
    });
    printed(
        &["evaluate", "-", "--out", &folder.path("plan.csv")],
        json.to_string().as_bytes(),
    );
    let expected = "\
        product,product_name,location,location_type,count,stocked,\
        reorder_point,min,max,order_quantity,critical_level,discount\r\n\
        Product,Product,Warehouse,warehouse,1,yes,4,5,14,10,,0.15\r\n\
        Product,Product,Store 1,store,10,yes,2,3,3,1,1,0.15\r\n\
        Product,Product,Store 2,store,10,no,-1,0,0,0,0,0.15\r\n";
    assert_eq!(
        std::fs::read_to_string(folder.path("plan.csv")).unwrap(),
        expected
    );
}

#[test]
fn a_failed_export_leaves_the_old_file_whole() {
    let folder = Folder::new();
    let mut json = paper_case();
    let old = folder.file("plan.xlsx", "last week's plan");
    json["stores"][0]["name"] = "too long for a cell ".repeat(2000).into();
    assert_mentions(
        &refusal(
            &["optimize", "-", "--out", &old],
            json.to_string().as_bytes(),
        ),
        &["cannot be written"],
    );
    assert_eq!(std::fs::read_to_string(old).unwrap(), "last week's plan");
}

/// The delivery interval, in weeks, of a store with one more column.
fn interval(header: &str, cell: &str) -> Result<f64, String> {
    let stores = imported(format!("name,demand,{header}\nA,1,{cell}\n"), &[])?;
    Ok(stores[0]["delivery_interval"].as_f64().unwrap_or(0.0))
}

#[test]
fn delivery_intervals_are_read_in_their_usual_forms() {
    for (header, cell, weeks) in [
        ("delivery_interval", "6", 6.0),
        ("Delivery interval", "2", 2.0),
        ("Delivery interval", "", 0.0),
        ("Delivery every (days)", "14", 2.0),
        ("Delivery every (days)", "1 week", 1.0),
        ("Days between deliveries", "3.5", 0.5),
        ("Delivery frequency (days)", "7", 1.0),
        ("Deliveries per week", "2", 0.5),
        ("Deliveries/week", "4", 0.25),
        ("Delivery frequency (per week)", "2", 0.5),
        ("Delivery frequency", "Weekly", 1.0),
        ("Delivery frequency", "daily", 1.0 / 7.0),
        ("Delivery frequency", "fortnightly", 2.0),
        ("Delivery frequency", "every other week", 2.0),
        ("Delivery frequency", "Every 3 weeks", 3.0),
        ("Delivery frequency", "5 working days", 1.0),
        ("Delivery frequency", "twice a week", 0.5),
        ("Delivery frequency", "4x per week", 0.25),
    ] {
        let found = interval(header, cell).unwrap();
        assert!(
            (found - weeks).abs() < 1e-12,
            "{header}: {cell} gave {found}"
        );
    }
}

#[test]
fn a_delivery_interval_in_doubt_is_refused() {
    for (header, cell) in [("Delivery interval", "7"), ("Delivery frequency", "2")] {
        assert_mentions(
            &interval(header, cell).unwrap_err(),
            &[header, "name no unit"],
        );
    }
    for cell in [
        "biweekly",
        "bi-weekly",
        "2x weekly",
        "2/week",
        "0 a week",
        "Mon",
        "-1",
        "#N/A",
    ] {
        assert_mentions(
            &interval("Delivery every (days)", cell).unwrap_err(),
            &[cell],
        );
    }
    assert_mentions(
        &interval("Deliveries per week", "0").unwrap_err(),
        &["between deliveries"],
    );
}

#[test]
fn case_packs_are_whole_numbers_under_their_usual_headers() {
    let pack = |header, cell| imported(format!("name,demand,{header}\nA,1,{cell}\n"), &[]);
    for header in ["case_pack", "Case pack", "Pack size", "Units per case"] {
        assert_eq!(pack(header, "6").unwrap()[0]["case_pack"], 6, "{header}");
    }
    for cell in ["0", "2.5", "101"] {
        assert_mentions(
            &pack("Case pack", cell).unwrap_err(),
            &[cell, "from 1 to 100"],
        );
    }
}

#[test]
fn trucks_and_packs_are_exported_only_in_use_and_outlast_a_table_without_them() {
    let folder = Folder::new();
    let out = folder.path("out.csv");
    let stores_of = |json: &Value, flags: &[&str]| {
        let arguments = [&["stores", "-", "--json", "--out", &out], flags].concat();
        let output = run(&arguments, json.to_string().as_bytes());
        serde_json::from_slice::<Value>(&output.stdout).unwrap()["stores"].take()
    };
    let exported = || std::fs::read_to_string(&out).unwrap();
    let mut json = paper_case();
    stores_of(&json, &[]);
    assert_mentions(&exported(), &["max_stock\r\n"]);

    json["stores"][0]["delivery_interval"] = json!(3.0 / 7.0);
    json["stores"] = json!([json["stores"][0], json["stores"][0]]);
    json["stores"][0]["case_pack"] = json!(4);
    let stores = stores_of(&json, &[]);
    assert_mentions(&exported(), &["max_stock,delivery_interval,case_pack\r\n"]);
    assert_eq!(imported(exported(), &[]).unwrap(), stores);

    let replaced = stores_of(&json, &["--stores", &folder.file("plain.csv", CLEAN)]);
    assert_eq!(
        replaced[1]["delivery_interval"],
        stores[0]["delivery_interval"]
    );
    assert_mentions(&exported(), &["max_stock,delivery_interval\r\n"]);
}
