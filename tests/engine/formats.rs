use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use omnistock::{Scenario, optimize};
use serde_json::{Value, json};

use crate::support::*;

/// The paper's case with one field set.
fn with(pointer: &str, value: Value) -> Value {
    let (mut json, (parent, key)) = (paper_case(), pointer.rsplit_once('/').unwrap());
    json.pointer_mut(parent).unwrap()[key] = value;
    json
}

/// A link as another program would make it from the description of the format.
fn foreign_link(text: &str) -> String {
    format!(
        "https://example.com/#s={}",
        URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec(text.as_bytes(), 9))
    )
}

#[test]
fn a_refusal_names_the_field_its_value_and_what_is_allowed() {
    let store = paper_case()["stores"][0].clone();
    let levels = |base: u32, critical: u32| {
        let store = json!({"base_stock": base, "critical_level": critical});
        json!({"discount": 0, "reorder_point": 0, "stores": [store]})
    };
    let faults: [(&str, Value, &[&str]); 23] = [
        (
            "/price",
            json!(-1),
            &["price is -1", "from 0 to 1,000,000,000,000"],
        ),
        ("/price", json!("200"), &["price is \"200\"", "a number"]),
        ("/price", json!(null), &["price is missing", "a number"]),
        ("/price", json!(2e12), &["price is 2,000,000,000,000,"]),
        ("/price", json!(1e300), &["price is a number of 301 digits"]),
        ("/price", json!(-1e-9), &["price is -0.000000001"]),
        ("/version", json!(2), &["version is 2", "newer"]),
        (
            "/period",
            json!("hour"),
            &["period", "hour", "day, week, month or year"],
        ),
        (
            "/currency",
            json!("euros"),
            &["currency", "EUROS", "three-letter"],
        ),
        (
            "/stores/0/demnad",
            json!(1),
            &["stores[0].demnad", "unknown", "demand"],
        ),
        (
            "/stores/0/count",
            json!(1.5),
            &["stores[0].count is 1.5", "whole number"],
        ),
        (
            "/stores/0/demand",
            json!(501),
            &["stores[0].demand", "limit is 500"],
        ),
        ("/stores/0/min_stock", json!(1001), &["min_stock", "1000"]),
        (
            "/warehouse/order_quantity",
            json!(0),
            &["order_quantity is 0", "from 1 to 100000"],
        ),
        (
            "/warehouse/lead_time",
            json!(1e5),
            &["warehouse.lead_time", "limit is 100000"],
        ),
        ("/acceptance", json!([]), &["acceptance is empty"]),
        (
            "/acceptance",
            json!([[0.1, 0.5], [0.1, 0.6]]),
            &["acceptance[1][0]", "above"],
        ),
        (
            "/acceptance",
            json!([[0.1, 0.5], [0.2, 0.4]]),
            &["acceptance[1][1]", "at least"],
        ),
        (
            "/discounts",
            json!(vec![0.1; 102]),
            &["discounts", "limit is 101"],
        ),
        (
            "/stores",
            json!(vec![&store; 5001]),
            &["5001 rows", "limit is 5000"],
        ),
        (
            "/stores",
            json!(vec![&store; 2001]),
            &["20010", "limit is 20000"],
        ),
        (
            "/policy",
            levels(1, 2),
            &["critical_level is 2", "from 0 to 1"],
        ),
        ("/note", json!("x".repeat(5_000_000)), &["5 MB"]),
    ];
    for (pointer, value, parts) in faults {
        assert_mentions(
            &Scenario::from_json(&with(pointer, value).to_string())
                .unwrap_err()
                .to_string(),
            parts,
        );
    }
}

#[test]
fn broken_json_is_reported_with_its_line() {
    let message = |text: &str| Scenario::from_json(text).unwrap_err().to_string();
    assert_mentions(&message("{\n\"version\": 1,\n\"price\": ,\n}"), &["line 3"]);
    assert_mentions(
        &message("{\"price\": 1,\n\"price\": 2}"),
        &["price is given twice", "line 2"],
    );
    assert_mentions(&message("{\"price\": 1e999}"), &["price", "out of range"]);
    assert_mentions(&message(&"[".repeat(100_000)), &["recursion limit"]);
}

#[test]
fn free_stock_is_refused_only_where_no_finite_stock_is_best() {
    let message = |json: &Value| optimize(&scenario(json)).unwrap_err().to_string();
    assert_mentions(
        &message(&with("/warehouse/holding_cost", json!(0))),
        &["warehouse.holding_cost", "no finite"],
    );
    let free = with("/stores/0/holding_cost", json!(0));
    assert_mentions(&message(&free), &["stores[0].holding_cost", "no finite"]);
    for (key, value, stock) in [
        ("max_stock", 3, 3),
        ("demand", 0, 0),
        ("lost_sale_cost", 0, 0),
    ] {
        let mut json = free.clone();
        json["stores"][0][key] = value.into();
        assert_eq!(
            optimize(&scenario(&json))
                .unwrap()
                .no_discount
                .policy
                .stores[0]
                .base_stock,
            stock,
            "{key}"
        );
    }
}

#[test]
fn too_large_a_search_is_refused() {
    let mut json = with("/acceptance", json!([[1, 1]]));
    json["discounts"] = Value::Null;
    json["stores"] = json!(vec![
        json!({"demand": 400, "lead_time": 1, "holding_cost": 1, "lost_sale_cost": 9});
        25
    ]);
    assert_mentions(
        &optimize(&scenario(&json)).unwrap_err().to_string(),
        &["101", "1000000"],
    );
}

#[test]
fn links_from_other_programs_and_through_mail_open() {
    let json = paper_case().to_string();
    let original = scenario(&paper_case());
    let wrapped = original
        .to_link("https://example.com/")
        .as_bytes()
        .chunks(70)
        .collect::<Vec<_>>()
        .join(&b"\r\n"[..]);
    let wrapped = format!("<{}>", String::from_utf8(wrapped).unwrap());
    for link in [
        foreign_link(&json),
        foreign_link(&json) + "&view=summary&unknown=1",
        wrapped,
    ] {
        assert_eq!(Scenario::from_link(&link).unwrap(), original);
    }
}

fn escaped(text: &str, mark: char) -> String {
    let escape = |c: char| match c {
        'a'..='z' | 'A'..='Z' | '0'..='9' | '.' => c.to_string(),
        _ => format!("{mark}{:02X}", c as u32),
    };
    text.chars().map(escape).collect()
}

fn safe_link(link: &str) -> String {
    let link = escaped(link, '%');
    format!("https://safelinks.example/?url={link}&data=05%7C02%7C&sdata=a%2Bb%3D&reserved=0")
}

fn proofpoint_v2(link: &str) -> String {
    let link = escaped(link, '-').replace("-2F", "_");
    format!("https://urldefense.example/v2/url?u={link}&d=DwMF&s=a-b_c&e=")
}

fn proofpoint_v3(link: &str) -> String {
    let removed = URL_SAFE_NO_PAD.encode(String::from_iter(link.matches(['#', '%'])));
    let link = link.replace("##", "**A").replace(['#', '%'], "*");
    format!("https://urldefense.example/v3/__{link}__;{removed}!!Ab-c!dE_f$")
}

/// The forms in which a link may arrive.
fn as_mailed(link: &str) -> Vec<String> {
    let ends = [
        ";", "]", ">", "\"", "'", "”", "»", ").", "!", "?", "*", "%3E", "%22", "&gt;", "。",
    ];
    let mut forms = Vec::from_iter(ends.map(|end| format!("{link}{end}")));
    let in_query = link
        .replace('#', "%23")
        .replace('=', "%3D")
        .replace('&', "%26");
    forms.extend([
        link.replace('#', "%23"),
        link.replace('&', "&amp;"),
        escaped(link, '%'),
        escaped(&escaped(link, '%'), '%'),
        format!("https://search.example/url?q={in_query}&sa=D&usg=AOv"),
        format!("<{}>", safe_link(link)),
        safe_link(&format!("{link};")),
        safe_link(&proofpoint_v2(link)),
        safe_link(&proofpoint_v3(link)),
        proofpoint_v2(link),
        proofpoint_v2(&safe_link(link)),
        proofpoint_v3(link),
        proofpoint_v3(&link.replace('#', "##")),
        proofpoint_v3(&safe_link(link)),
    ]);
    forms
}

#[test]
fn a_link_opens_through_punctuation_and_mail_scanners() {
    let original = scenario(&paper_case());
    let own = original.to_link("https://example.com/tools/");
    for link in [own, foreign_link(&paper_case().to_string())] {
        for form in as_mailed(&link) {
            assert_eq!(Scenario::from_link(&form).as_ref(), Ok(&original), "{form}");
        }
    }
}

#[test]
fn a_damaged_link_opens_as_no_other_scenario_however_it_is_wrapped() {
    let original = scenario(&paper_case());
    let link = original.to_link("https://example.com/");
    for at in link.find('#').unwrap()..link.len() {
        let changed = format!("{}Q{}", &link[..at], &link[at + 1..]);
        for form in [as_mailed(&changed), as_mailed(&link[..at])].concat() {
            if let Ok(opened) = Scenario::from_link(&form) {
                assert_eq!(opened, original, "{form}");
            }
        }
    }
}

#[test]
fn a_link_says_why_it_does_not_open() {
    let message = |link: &str| Scenario::from_link(link).unwrap_err().to_string();
    assert_mentions(
        &message(&foreign_link(&paper_case().to_string())[..90]),
        &["cut off"],
    );
    assert_mentions(
        &message(&foreign_link(&with("/version", json!(2)).to_string())),
        &["newer"],
    );
    assert_mentions(&message(&foreign_link(&" ".repeat(20_000_000))), &["5 MB"]);
}

#[test]
fn what_version_1_saved_opens_with_the_same_results() {
    let read =
        |name: &str| std::fs::read_to_string(path(&format!("tests/fixtures/v1/{name}"))).unwrap();
    let saved = Scenario::from_json(&read("scenario.json")).unwrap();
    assert_eq!(Scenario::from_link(&read("link.txt")).unwrap(), saved);
    assert_agree(
        &serde_json::from_str(&saved.to_json()).unwrap(),
        &read_json("tests/fixtures/v1/scenario.json"),
        0.0,
        "saved",
    );
    assert_agree(
        &json!(optimize(&saved).unwrap()),
        &read_json("tests/fixtures/v1/optimum.json"),
        1e-9,
        "optimum",
    );
}
