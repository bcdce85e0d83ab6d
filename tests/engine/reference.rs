//! Against the results of an independent implementation.

use crate::support::*;

#[test]
fn evaluations_agree() {
    for case in cases("evaluate") {
        let found = omnistock::evaluate(&scenario(&case["scenario"])).unwrap();
        assert_agree(&serde_json::to_value(found).unwrap(), &case["expected"], 1e-8, case["name"].as_str().unwrap());
    }
}

#[test]
fn optima_are_matched_or_beaten_at_every_discount() {
    for case in cases("optimize") {
        let found = omnistock::optimize(&scenario(&case["scenario"])).unwrap();
        let expected = case["by_discount"].as_array().unwrap();
        assert_eq!(found.by_discount.len(), expected.len());
        let costs =
            found.by_discount.iter().zip(expected).map(|(found, expected)| (found.cost, number(&expected["cost"])));
        for (found, expected) in costs.chain([(found.best.cost.total, number(&case["cost"]))]) {
            let is_beaten = case["exhaustive"] == false && found < expected;
            assert!(is_beaten || is_close(found, expected, 1e-7), "{}: {found} against {expected}", case["name"]);
        }
    }
}
