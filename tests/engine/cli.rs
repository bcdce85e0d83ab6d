use serde_json::{Value, json};

use crate::support::*;

#[test]
fn a_file_standard_input_and_a_link_give_the_same_result() {
    let file = path("benches/scenarios/paper-best.json");
    let json = paper_case().to_string();
    let link = printed(&["link", &file], b"");
    assert!(link.starts_with("http://127.0.0.1:8080/#s="));
    let utf16: Vec<u8> = format!("\u{feff}{json}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let expected = printed_json(&["optimize", &file], b"");
    assert!(is_close(number(&expected["saving"]), 0.198, 1e-3));
    for (source, input) in [
        ("-", json.as_bytes()),
        ("-", &utf16),
        ("-", link.as_bytes()),
        (link.trim(), b""),
    ] {
        assert_eq!(printed_json(&["optimize", source], input), expected);
    }
}

#[test]
fn the_best_policy_evaluates_to_the_best_cost() {
    let mut json = paper_case();
    let best = printed_json(&["optimize", "-"], json.to_string().as_bytes())["best"].take();
    json["policy"] = best["policy"].clone();
    assert_eq!(
        printed_json(&["evaluate", "-"], json.to_string().as_bytes()),
        best
    );
}

#[test]
fn tables_are_readable_and_names_cannot_drive_the_terminal() {
    let mut json = paper_case();
    json["stores"][0]["name"] = "High\u{1b}[2Jstreet".into();
    assert_mentions(
        &printed(&["optimize", "-"], json.to_string().as_bytes()),
        &["422.18", "526.43", "19.8%", "High [2Jstreet"],
    );
}

#[test]
fn bad_input_exits_with_2_and_a_message() {
    assert_mentions(
        &refusal(&["evaluate", "-"], paper_case().to_string().as_bytes()),
        &["policy is missing"],
    );
    assert_mentions(
        &refusal(&["optimize", "no-such-file.json"], b""),
        &["no-such-file.json"],
    );
    assert_mentions(
        &refusal(&["link", "https://example.com/#s=abc"], b""),
        &["cut off"],
    );
    assert_mentions(
        &refusal(&["optimize", "-"], b"{\"name\": \"caf\xe9\"}"),
        &["UTF-8"],
    );
}

fn tables(command: &str, json: &Value) -> String {
    printed(&[command, "-"], json.to_string().as_bytes())
}

fn with_its_best_policy(mut json: Value) -> Value {
    let mut found = printed_json(&["optimize", "-"], json.to_string().as_bytes());
    json["policy"] = found["best"]["policy"].take();
    json
}

#[test]
fn tables_claim_proof_only_where_the_formula_holds() {
    let near = with_its_best_policy(paper_case());
    assert_mentions(&tables("optimize", &near), &["cheaper under the model"]);
    let far = with_its_best_policy(read_json("tests/data/formula-gap.json"));
    for command in ["optimize", "evaluate"] {
        assert!(!tables(command, &near).contains("formula"));
        let text = tables(command, &far);
        assert_mentions(&text, &["% off here", "costs 35.", "--method simulation"]);
        assert!(!text.contains("under the model"), "{text}");
    }
}

#[test]
fn tables_say_when_the_formula_was_not_checked() {
    let mut json = paper_case();
    json["warehouse"]["online_demand"] = 90_000.into();
    let json = with_its_best_policy(json);
    for command in ["optimize", "evaluate"] {
        assert_mentions(&tables(command, &json), &["not checked", "too large"]);
    }
}

#[test]
fn a_field_in_use_refuses_the_formulas_by_its_name() {
    let fields = [
        ("", "units_per_customer", json!([[1, 0.5], [2, 0.5]])),
        ("/warehouse", "supplier_delays", json!([[0, 0.5], [2, 0.5]])),
        ("/stores/0", "delivery_interval", json!(1)),
        ("/stores/0", "case_pack", json!(2)),
    ];
    for (place, field, value) in fields {
        let mut json = paper_case();
        json.pointer_mut(place).unwrap()[field] = value;
        for command in ["evaluate", "optimize", "sensitivity"] {
            for method in ["proven", "paper"] {
                let message = refusal(
                    &[command, "-", "--method", method],
                    json.to_string().as_bytes(),
                );
                assert_mentions(&message, &[field, "--method simulation"]);
            }
        }
    }
}

#[test]
fn a_field_in_use_gives_half_widths_in_place_of_bounds() {
    let mut json = read_json("tests/fixtures/v1/operations.json");
    let found = printed_json(&["optimize", "-"], json.to_string().as_bytes());
    assert!(!found.to_string().contains("lower_bound"));
    assert!(number(&found["half_width"]) > 0.0);
    assert!(number(&found["saving_half_width"]) >= 0.0);
    for point in found["by_discount"].as_array().unwrap() {
        assert!(number(&point["half_width"]) > 0.0);
        assert!(number(&point["cost"]) >= number(&found["best"]["cost"]["total"]));
    }

    json["policy"] = found["best"]["policy"].clone();
    let mut priced = printed_json(&["evaluate", "-"], json.to_string().as_bytes());
    let half_width = priced
        .as_object_mut()
        .unwrap()
        .remove("half_width")
        .unwrap();
    assert_eq!(priced, found["best"]);
    assert_agree(
        &half_width["cost"]["total"],
        &found["half_width"],
        1e-9,
        "half-width",
    );

    for command in ["optimize", "evaluate"] {
        let text = tables(command, &json);
        assert_mentions(&text, &["±", "95%"]);
        assert!(!text.contains("under the model"), "{text}");
    }
}

#[test]
fn refining_works_under_simulation() {
    let file = path("tests/fixtures/v1/operations.json");
    let found = printed_json(&["optimize", &file, "--refine", "--seed", "3"], b"");
    let refined = &found["refined"];
    let gain = number(&refined["gain"]);
    assert_eq!(refined["policy"] == found["best"]["policy"], gain == 0.0);
    assert!(gain == 0.0 || gain > number(&refined["gain_half_width"]));
    let noise = number(&refined["half_width"]) + number(&found["half_width"]);
    let difference = number(&refined["cost"]) + gain - number(&found["best"]["cost"]["total"]);
    assert!(difference.abs() <= 2.0 * noise, "{refined}");
}

#[test]
fn an_own_policy_follows_its_stores_by_name_and_is_not_handed_to_others() {
    let mut json = paper_case();
    let named = |name: &str| {
        let mut store = paper_case()["stores"][0].take();
        store["name"] = name.into();
        store
    };
    let levels = |stock: u32| json!({"base_stock": stock, "critical_level": 0});
    json["stores"] = json!([named("York"), named("Hull")]);
    json["policy"] = json!({"discount": 0, "reorder_point": 3, "stores": [levels(2), levels(7)]});
    let folder = Folder::new();
    let file = folder.file("scenario.json", json.to_string());

    let same = folder.file("same.csv", "store,demand\nHull,3\nYork,2\n");
    let found = printed_json(&["evaluate", &file, "--stores", &same], b"");
    assert_eq!(found["policy"]["stores"], json!([levels(7), levels(2)]));

    let others = folder.file("others.csv", "store,demand\nBath,1\nEly,1\n");
    let message = refusal(&["evaluate", &file, "--stores", &others], b"");
    assert_mentions(
        &message,
        &["no rule for some of the stores", "policy is missing"],
    );
}

#[test]
fn a_file_with_a_decision_is_read_and_its_link_keeps_that() {
    let file = path("tests/fixtures/v1/decision.json");
    let mut inputs = read_json("tests/fixtures/v1/decision.json");
    inputs.as_object_mut().unwrap().remove("settings").unwrap();
    for command in ["evaluate", "optimize"] {
        let output = run(&[command, &file, "--json"], b"");
        let plain = run(&[command, "-", "--json"], inputs.to_string().as_bytes());
        assert!(output.status.success() && plain.stderr.is_empty());
        assert_eq!(output.stdout, plain.stdout);
        let note = String::from_utf8(output.stderr).unwrap();
        assert_mentions(&note, &["the plan at 10% off is in force"]);
    }

    let link = printed(&["link", &file], b"");
    assert_mentions(
        &link,
        &["&discount=0.1&", "&rules=entered&", "&assumed=s", "&end=1"],
    );
    let tracked = format!("{}&utm_source=mail", link.trim());
    assert_eq!(printed(&["link", &tracked], b""), link);
    let (cut, _) = link.split_once("&rules").unwrap();
    assert_mentions(&refusal(&["optimize", cut], b""), &["cut off"]);

    let folder = Folder::new();
    let others = folder.file("others.csv", "store,demand\nBath,1\n");
    let link = printed(&["link", &file, "--stores", &others], b"");
    assert_mentions(&link, &["&discount=0.1&", "&assumed=o"]);
    assert!(!link.contains("&rules="));
}
