use super::*;

fn arm(total: f64) -> Arm {
    let mut arm = Arm::default();
    arm.cost.total = total;
    arm
}

/// A replay in which our plan cost 90, as it did without a discount.
fn against(today: Option<f64>, cover: f64) -> Replay {
    Replay {
        from: "2025-01-01".into(),
        to: "2025-03-31".into(),
        plan: arm(90.0),
        no_discount: arm(90.0),
        cover: arm(cover),
        today: today.map(arm),
        cover_rule: CoverRule {
            store_weeks: 1.0,
            warehouse_weeks: 2.0,
            history_weeks: 8,
        },
        forecast: None,
        weeks: Vec::new(),
        products: Vec::new(),
        notes: Vec::new(),
    }
}

fn wording(replay: &Replay) -> ReplayWording<'_> {
    ReplayWording {
        replay,
        money: &|amount| format!("€{amount}"),
        count: &|units| units.to_string(),
        percent: &|share| format!("{:.0}%", 100.0 * share),
    }
}

#[test]
fn the_verdict_tells_a_loss_as_plainly_as_a_win() {
    let cases = [
        (
            None,
            100.0,
            "€10 (10%) less than the best weeks-of-cover rule",
        ),
        (
            None,
            60.0,
            "€30 (50%) more than the best weeks-of-cover rule",
        ),
        (
            None,
            90.01,
            "about the same as the best weeks-of-cover rule",
        ),
        (None, 0.0, "€90 more than the best weeks-of-cover rule"),
        (
            Some(120.0),
            75.0,
            "€30 (25%) less than today’s rules, but €15 (20%) more than the best weeks-of-cover rule",
        ),
        (
            Some(120.0),
            100.0,
            "€30 (25%) less than today’s rules, and €10 (10%) less than the best weeks-of-cover rule",
        ),
    ];
    for (today, cover, expected) in cases {
        let verdict = wording(&against(today, cover)).verdict();
        assert_eq!(verdict, format!("Our plan would have cost {expected}."));
    }
}

#[test]
fn an_offer_that_did_not_pay_and_a_broken_promise_are_told() {
    let mut replay = against(None, 100.0);
    replay.no_discount = arm(80.0);
    replay.plan.expected_cost = Some(60.0);
    let wording = wording(&replay);
    assert_eq!(
        wording.offer(),
        "Offering discounts did not pay: it cost €10 more."
    );
    assert_eq!(
        wording.promises(),
        [["Our plan", "€60", "€90", "€30 (50%) more"]]
    );
}

#[test]
fn products_are_ranked_against_todays_rules_where_there_are_any() {
    let result = |cost| ReplayResult {
        cost,
        ..ReplayResult::default()
    };
    let product = |code: &str, today, cover| ProductReplay {
        product: code.into(),
        name: String::new(),
        plan: result(10.0),
        no_discount: result(10.0),
        cover: result(cover),
        today: Some(result(today)),
        expected_cost: 10.0,
    };
    let mut replay = against(Some(100.0), 100.0);
    replay.products = vec![
        product("A", 7.0, 50.0),
        product("B", 15.0, 1.0),
        product("C", 10.0, 1.0),
    ];
    let gains = Vec::from_iter(ProductGain::ranked(&replay).iter().map(ProductGain::gain));
    assert_eq!(gains, [5.0, 0.0, -3.0]);
    assert!(
        wording(&replay)
            .extent()
            .ends_with("than today’s rules on 1 of 3 products, and dearer on 1.")
    );
}
