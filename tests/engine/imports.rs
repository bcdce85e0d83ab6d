//! Small files in the shapes that real exports have, with what each must give. `cases.json` lists them.

mod plurals;

use std::process::Output;

use regex_lite::RegexBuilder;
use serde_json::{Value, json};

use crate::support::*;

const FOLDER: &str = "tests/data/imports";

fn words(list: &Value) -> Vec<&str> {
    let words = list.as_array().unwrap().iter();
    words.map(|word| word.as_str().unwrap()).collect()
}

fn is_file(word: &str) -> bool {
    word.contains('.')
}

fn run_case(command: &[&str]) -> Output {
    let scratch = Folder::new();
    let in_folder = |word: &&str| match is_file(word) {
        true => path(&format!("{FOLDER}/{word}")),
        false => word.to_string(),
    };
    let mut arguments = Vec::from_iter(command.iter().map(in_folder));
    if command[0] == "stores" {
        arguments.extend(["--out".into(), scratch.path("stores.csv")]);
    }
    arguments.push("--json".into());
    run(&Vec::from_iter(arguments.iter().map(String::as_str)), b"")
}

fn each(list: &Value, part: impl Fn(&Value) -> Value) -> Vec<Value> {
    list.as_array().unwrap().iter().map(part).collect()
}

fn sorted_numbers(mut numbers: Vec<Value>) -> Value {
    numbers.sort_by(|a, b| number(a).total_cmp(&number(b)));
    numbers.into()
}

/// Stores and products are told apart by their counts, as names may be tidied.
fn figure_of_demand(found: &Value, name: &str) -> Value {
    let counts = |product: &Value| {
        let mut units = each(&product["stores"], |store| store["units"].clone());
        units.retain(|units| units != 0);
        sorted_numbers(units)
    };
    let rate = |product: &Value| {
        let rates = each(&product["stores"], |store| store["demand"].clone());
        json!(rates.iter().map(number).sum::<f64>())
    };
    match name {
        "dates" => json!([found["from"], found["to"]]),
        "rates" => sorted_numbers(each(&found["products"], rate)),
        _ => {
            let mut counts = each(&found["products"], counts);
            counts.sort_by_key(Value::to_string);
            counts.into()
        }
    }
}

fn outcome(command: &str, found: &Value, figures: &[&str]) -> Value {
    let plan = |one: &Value| {
        json!([
            one["product"],
            one["cost"],
            one["reorder_point"],
            one["order_quantity"]
        ])
    };
    match command {
        "demand" => figures
            .iter()
            .map(|name| figure_of_demand(found, name))
            .collect(),
        "category" => {
            let mut plans = each(&found["products"], plan);
            plans.sort_by_key(|plan| plan[0].to_string());
            plans.into()
        }
        _ => found["stores"].clone(),
    }
}

fn matches(pattern: &Value, text: &str) -> bool {
    let build = |pattern| {
        RegexBuilder::new(pattern)
            .case_insensitive(true)
            .build()
            .unwrap()
    };
    pattern
        .as_str()
        .is_some_and(|pattern| build(pattern).is_match(text))
}

fn check(case: &Value) {
    let name = case["name"].as_str().unwrap();
    let command = words(&case["run"]);
    let output = run_case(&command);
    let found: Value = serde_json::from_slice(&output.stdout).unwrap_or_default();
    let mut said = format!(
        "{}{}",
        String::from_utf8_lossy(&output.stderr),
        found["skipped"]
    );
    for file in command.iter().filter(|word| is_file(word)) {
        said = said.replace(&path(&format!("{FOLDER}/{file}")), "");
    }
    assert!(
        case["says"].is_null() || matches(&case["says"], &said),
        "{name}: {said}"
    );
    assert!(
        !matches(&json!(r"(^|\s)1 [a-z]{2,}[^su\W]s\b"), &said),
        "{name} has a plural after 1: {said}"
    );
    if case["stops"].is_string() {
        assert_eq!(output.status.code(), Some(2), "{name}: {said}");
        assert!(matches(&case["stops"], &said), "{name}: {said}");
        return;
    }
    assert!(output.status.success(), "{name}: {said}");
    let figures = case.get("compare").map_or(vec!["units", "dates"], words);
    let expected = match case.get("same_as") {
        Some(other) => {
            let other = serde_json::from_slice(&run_case(&words(other)).stdout).unwrap();
            outcome(command[0], &other, &figures)
        }
        None => case["gives"].clone(),
    };
    if expected.is_null() {
        assert!(case["says"].is_string(), "{name} expects nothing");
    } else {
        assert_agree(
            &outcome(command[0], &found, &figures),
            &expected,
            0.01,
            name,
        );
    }
}

#[test]
fn every_sample_export_is_read_rightly_stops_with_its_cause() {
    let cases = read_json(&format!("{FOLDER}/cases.json"));
    let cases = cases.as_array().unwrap();
    assert_eq!(cases.len(), 55);
    cases.iter().for_each(check);
}
