use serde_json::{Value, json};

use crate::support::*;

fn result(command: &str, json: &Value) -> Value {
    printed_json(&[command, "-"], json.to_string().as_bytes())
}

#[test]
fn at_the_break_even_the_plan_costs_what_no_discount_does() {
    let mut json = paper_case();
    json["acceptance"] = json!([[0, 0.1], [0.25, 0.75]]);
    let optimum = result("optimize", &json);
    let factor = number(&result("sensitivity", &json)["break_even"]);
    assert!(0.0 < factor && factor < 1.0);
    json["policy"] = optimum["best"]["policy"].clone();
    json["acceptance"][1][1] = json!(0.1 + factor * 0.65);
    assert_agree(
        &result("evaluate", &json)["cost"]["total"],
        &optimum["no_discount"]["cost"]["total"],
        1e-8,
        "cost",
    );
}

#[test]
fn a_discount_that_does_not_pay_has_no_break_even() {
    let mut json = paper_case();
    json["price"] = 1e5.into();
    assert_eq!(result("sensitivity", &json)["break_even"], Value::Null);
}

#[test]
fn each_side_is_the_optimum_of_the_changed_scenario() {
    let found = result("sensitivity", &paper_case());
    let changes: [(&str, &[&str]); 5] = [
        ("demand", &["/stores/0/demand", "/warehouse/online_demand"]),
        ("acceptance", &["/acceptance/1/1"]),
        ("lost_sale_cost", &["/stores/0/lost_sale_cost"]),
        (
            "holding_costs",
            &["/stores/0/holding_cost", "/warehouse/holding_cost"],
        ),
        (
            "lead_times",
            &["/stores/0/lead_time", "/warehouse/lead_time"],
        ),
    ];
    for (at, (input, places)) in changes.into_iter().enumerate() {
        for (side, factor) in [("low", 0.8), ("high", 1.2)] {
            let mut json = paper_case();
            for place in places {
                let value = json.pointer_mut(place).unwrap();
                *value = json!(number(value) * factor);
            }
            let optimum = result("optimize", &json);
            let discount = &optimum["best"]["policy"]["discount"];
            let expected = json!({
                "input": input,
                side: {"factor": factor, "saving": optimum["saving"], "discount": discount},
            });
            assert_agree(&found["inputs"][at], &expected, 1e-12, input);
        }
    }
}

#[test]
fn simulation_agrees_with_the_formulas_where_they_hold() {
    let mut json = paper_case();
    json["discounts"] = json!([0.25]);
    let arguments = ["sensitivity", "-", "--method", "simulation"];
    let simulated = printed_json(&arguments, json.to_string().as_bytes());
    let by_formula = result("sensitivity", &json);
    assert_ne!(simulated, by_formula);
    assert_agree(&simulated["inputs"], &by_formula["inputs"], 0.02, "inputs");
    assert_agree(
        &simulated["break_even"],
        &by_formula["break_even"],
        0.05,
        "break-even",
    );
}
