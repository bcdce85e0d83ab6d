//! Columns as shops and ERPs head them.

use serde_json::{Value, json};

use crate::support::*;

const LINES: &str = "\
    2025-03-03,North,A-1,1\n2025-03-07,South,A-1,2\n2025-03-12,North,B-2,1\n\
    2025-03-20,South,B-2,3\n2025-03-25,North,A-1,1\n2025-04-06,South,B-2,1\n";
const HEADER: &str = "date,store,sku,qty";
const LIST: &str = "sku,price,cost\nA-1,400,200\nB-2,900,500\n";

/// The products of a command's result, or its error.
fn products(command: &str, tables: &[&str], flags: &[&str]) -> Result<Value, String> {
    let folder = Folder::new();
    let files = tables.iter().zip(["first", "second"]);
    let paths = Vec::from_iter(files.map(|(table, name)| folder.file(name, table)));
    let paths = Vec::from_iter(paths.iter().map(String::as_str));
    let output = run(&[&[command, "--json"], &paths[..], flags].concat(), b"");
    match output.status.code() {
        Some(0) => Ok(serde_json::from_slice::<Value>(&output.stdout).unwrap()["products"].take()),
        Some(2) => Err(String::from_utf8(output.stderr).unwrap()),
        other => panic!("exit code {other:?}"),
    }
}

fn demand(table: &str, flags: &[&str]) -> Result<Value, String> {
    products("demand", &[table], flags)
}

fn plans_from(sales: &str, list: &str, flags: &[&str]) -> Result<Vec<Value>, String> {
    let planned = products("category", &[sales, list], flags)?;
    let figures = |one: &Value| json!([one["product"], one["cost"], one["reorder_point"]]);
    Ok(planned.as_array().unwrap().iter().map(figures).collect())
}

fn plans(list: &str, flags: &[&str]) -> Result<Vec<Value>, String> {
    plans_from(&format!("{HEADER}\n{LINES}"), list, flags)
}

/// The sales with `cells` in front of each line.
fn after(cells: &str) -> String {
    String::from_iter(LINES.lines().map(|line| format!("{cells},{line}\n")))
}

#[test]
fn headers_are_known_by_their_words() {
    let expected = demand(&format!("{HEADER}\n{LINES}"), &[]).unwrap();
    for header in [
        "Posting Date,Warehouse,Item Code,Stock Qty",
        "Posting Date,Location Code,Item No.,Invoiced Quantity",
        "day,POS location name,Product variant SKU,Net items sold",
        "date,store_nbr,model,unit_sales",
        "date,shop_id,item_id,item_cnt_day",
        "Order Date,Warehouse,Order Lines/Product,Order Lines/Quantity",
        "BUDAT,WERKS,MATNR,MENGE",
        "Buchungsdatum,Filialnummer,Art.-Nr.,Verkaufsmenge",
        "Verkoopdatum,Vestiging,Artikelcode,Aantal verkocht",
        "Date de vente,Code magasin,Référence,Qté vendue",
        "Fecha de venta,Sucursal,Código de artículo,Unidades vendidas",
        "Data vendita,Punto vendita,Codice articolo,Quantità",
        "Data da venda,Loja,Código do produto,Quantidade",
        "Data sprzedaży,Sklep,Kod towaru,Ilość",
        "Salgsdato,Butik,Varenummer,Antal",
        "When,Store,SKU,Qty",
    ] {
        let found = demand(&format!("{header}\n{LINES}"), &[]);
        assert_eq!(found, Ok(expected.clone()), "{header}");
    }
}

#[test]
fn a_word_can_rule_a_column_out() {
    let expected = demand(&format!("{HEADER}\n{LINES}"), &[]).unwrap();
    let table = "Ship date,Month,Customer location,Store type,Quantity on hand,Sales,\
        Posting date,Retail store,Variant SKU,Net items sold\n"
        .to_string()
        + &after("2025-05-01,3,Leeds,Mall,40,19.99");
    assert_eq!(demand(&table, &[]), Ok(expected));
}

#[test]
fn an_order_or_its_line_is_not_the_product() {
    let expected = demand(&format!("{HEADER}\n{LINES}"), &[]).unwrap();
    for (header, cell) in [
        ("Order Reference,Date,Store,Order Lines/Product,Qty", "S001"),
        ("Reference,Date,Store,Product name,Qty", "S001"),
        ("Item,Billing Date,Plant,Material,Billed Quantity", "10"),
    ] {
        let found = demand(&format!("{header}\n{}", after(cell)), &[]);
        assert_eq!(found, Ok(expected.clone()), "{header}");
    }
}

#[test]
fn two_likely_columns_that_differ_are_asked_about() {
    let table = format!(
        "Invoice line date,Posting date,Store,SKU,Qty\n{}",
        after("2025-05-01")
    );
    assert_mentions(
        &demand(&table, &[]).unwrap_err(),
        &["column A", "column B", "--column date"],
    );
}

#[test]
fn data_is_never_the_header() {
    for table in [LINES.into(), after("2025-05-01"), after("Outlet")] {
        assert_mentions(&demand(&table, &[]).unwrap_err(), &["no header"]);
    }
}

#[test]
fn the_chosen_header_row_is_taken() {
    let expected = demand(&format!("{HEADER}\n{LINES}"), &[]);
    let table = format!("{HEADER}\nWhen,Store,SKU,Qty\n{LINES}");
    assert_eq!(demand(&table, &["--header-row", "2"]), expected);
    assert_mentions(
        &demand(&table, &["--header-row", "99"]).unwrap_err(),
        &["Row 99"],
    );
}

#[test]
fn money_is_not_taken_for_units() {
    let with = |title: &str, tail: &str| {
        format!(
            "date,store,sku,{title}\n{}",
            LINES.replace('\n', &format!("{tail}\n"))
        )
    };
    for table in [
        with("Sales", "00"),
        with("Sales", ".99"),
        with("Amount", "7"),
        with("Sales (EUR)", ""),
    ] {
        assert_mentions(&demand(&table, &[]).unwrap_err(), &["money", "--column"]);
    }
    let expected = demand(&with("Qty", ""), &[]).unwrap();
    assert_eq!(demand(&with("Sales", ""), &[]), Ok(expected.clone()));
    assert_eq!(demand(&with("Qty", " pcs"), &[]), Ok(expected));
    assert!(demand(&with("Sales", "00"), &["--column", "quantity=Sales"]).is_ok());
}

#[test]
fn product_lists_of_shops_and_erps_give_the_same_plans() {
    let expected = plans(LIST, &[]).unwrap();
    assert_eq!(expected.len(), 2);
    for list in [
        "ID,SKU,Sale price,Regular price,Cost of goods\n1,A-1,,400,200\n2,B-2,700,900,500\n",
        "Handle,Title,Variant SKU,Variant Compare At Price,Variant Price,Image Src,Cost per item\n\
         a,Lamp,A-1,450,400,a.jpg,200\na,,,,,b.jpg,\nb,Table,B-2,990,900,c.jpg,500\n",
        "Product_ID,Product_Price,Product_Cost\nA-1,400,200\nB-2,900,500\n",
        "sku,supply_price,retail_price\nA-1,200,400\nB-2,500,900\n",
        "Item Code,Valuation Rate,Standard Selling Rate\nA-1,200,400\nB-2,500,900\n",
        "Référence;Prix d'achat HT;Prix de vente HT\nA-1;200;400\nB-2;500;900\n",
        "Art.-Nr.;EK-Preis;VK-Preis\nA-1;200;400\nB-2;500;900\n",
        "Product,Price,Cost\n[A-1] Lamp,400,200\n[B-2] Table,900,500\n",
        "Product ID,Barcode,Price,Cost\n7,A-1,400,200\n8,B-2,900,500\n",
    ] {
        assert_eq!(plans(list, &[]), Ok(expected.clone()), "{list}");
    }
}

#[test]
fn the_code_in_the_sales_is_the_one_that_the_list_has() {
    let sales = format!("Product ID,date,store,Barcode,qty\n{}", after("77"));
    assert_eq!(plans_from(&sales, LIST, &[]), plans(LIST, &[]));
}

#[test]
fn a_lead_time_has_the_unit_that_is_named() {
    let list = |title: &str, cell: &str| {
        format!("sku,price,cost,{title}\nA-1,400,200,{cell}\nB-2,900,500,{cell}\n")
    };
    let expected = plans(&list("Lead time", "12"), &[]).unwrap();
    assert_ne!(expected, plans(LIST, &[]).unwrap());
    let check = |list: String, flags: &[&str]| {
        assert_agree(
            &json!(plans(&list, flags).unwrap()),
            &json!(expected),
            1e-9,
            &list,
        );
    };
    for cell in [
        "12W",
        "84 days",
        "2016 hours",
        "12 Wochen",
        "60 working days",
        "2016:00:00",
    ] {
        check(list("Lead Time Calculation", cell), &[]);
    }
    check(list("Lieferzeit in Tagen", "84"), &[]);
    check(list("Lead time", "84"), &["--lead-time-unit", "days"]);
    let refusal = plans(&list("Lead time", "84"), &[]).unwrap_err();
    assert_mentions(&refusal, &["84 weeks", "--lead-time-unit"]);
}

#[test]
fn a_repeated_product_is_counted_once_in_the_account() {
    let folder = Folder::new();
    let sales = folder.file("sales", format!("{HEADER}\n{LINES}"));
    let list = folder.file("list", format!("{LIST}A-1,400,200\n"));
    let said = String::from_utf8(run(&["category", &sales, &list], b"").stderr).unwrap();
    assert_mentions(
        &said,
        &["3 lines read, 2 used, 1 left out as a repeated product."],
    );
}
