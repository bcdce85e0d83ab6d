//! Against the results of an independent implementation.

use crate::support::*;

#[test]
fn evaluations_agree() {
    for case in cases("evaluate") {
        let found = omnistock::evaluate(&scenario(&case["scenario"])).unwrap();
        assert_agree(
            &serde_json::to_value(found).unwrap(),
            &case["expected"],
            1e-8,
            case["name"].as_str().unwrap(),
        );
    }
}

#[test]
fn optima_are_matched_or_beaten_at_every_discount() {
    for case in cases("optimize") {
        let found = omnistock::optimize(&scenario(&case["scenario"])).unwrap();
        let expected = case["by_discount"].as_array().unwrap();
        assert_eq!(found.by_discount.len(), expected.len());
        let costs = found
            .by_discount
            .iter()
            .zip(expected)
            .map(|(found, expected)| (found.cost, number(&expected["cost"])));
        for (found, expected) in costs.chain([(found.best.cost.total, number(&case["cost"]))]) {
            let is_beaten = case["exhaustive"] == false && found < expected;
            assert!(
                is_beaten || is_close(found, expected, 1e-7),
                "{}: {found} against {expected}",
                case["name"]
            );
        }
    }
}

#[test]
fn every_discount_is_proven_and_exactly_in_small_networks() {
    for case in cases("optimize") {
        let found = omnistock::optimize(&scenario(&case["scenario"])).unwrap();
        let gap = if case["exhaustive"] == true {
            1e-9
        } else {
            1e-3
        };
        let points = found
            .by_discount
            .iter()
            .map(|point| (point.cost, point.lower_bound));
        for (cost, bound) in points.chain([(found.best.cost.total, found.lower_bound)]) {
            assert!(
                (cost / (1.0 + gap)..=cost).contains(&bound.unwrap()),
                "{}: {bound:?} under {cost}",
                case["name"]
            );
        }
    }
}

#[test]
fn the_papers_method_agrees_with_the_python_baseline() {
    let found = printed_json(
        &[
            "optimize",
            &path("benches/scenarios/stores-100.json"),
            "--method",
            "paper",
        ],
        b"",
    );
    assert!(is_close(
        number(&found["best"]["cost"]["total"]),
        4964.666622,
        1e-8
    ));
    assert!(found.get("lower_bound").is_none());
}
