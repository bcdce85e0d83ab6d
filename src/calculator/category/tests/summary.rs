use super::{
    rules::{give_rules, prices},
    *,
};
use crate::{
    calculator::category::{
        replay::ReplayAction,
        summary::{Advice, CategorySummary, Hold, LONGEST_NOTE},
    },
    error::ErrorKind,
    scenario::link::{pack_setting, unpack_setting},
};

const STORED_LINK: &str = include_str!("../../../../tests/fixtures/v1/category-link.txt");

fn price_rules(state: &mut CategoryState) {
    for answer in prices(state) {
        state.apply(answer);
    }
}

fn stored() -> CategorySummary {
    CategorySummary::from_fragment(STORED_LINK).unwrap()
}

/// The stored link, with its JSON changed and its checksum right.
fn stored_with(change: impl Fn(&mut serde_json::Value)) -> String {
    let json = unpack_setting(&STORED_LINK.trim()["#c=".len()..]).unwrap();
    let mut json = serde_json::from_str(&json).unwrap();
    change(&mut json);
    format!("#c={}", pack_setting(&json.to_string()))
}

fn refusal(fragment: &str) -> ErrorKind {
    CategorySummary::from_fragment(fragment).unwrap_err().kind()
}

#[test]
fn a_summary_has_the_totals_and_leaders_of_the_result() {
    let mut state = done();
    let (planned, order) = result(&state);
    let summary = state.summary().unwrap();
    assert_eq!(summary.offer.saving, planned.savings().total());
    assert_eq!(summary.products.planned, PRODUCTS);
    assert_eq!(summary.leaders[0].name, planned.rows(order)[0].product.code);

    give_rules(&mut state, 20);
    price_rules(&mut state);
    let summary = state.summary().unwrap();
    let comparison = state.comparison().unwrap();
    assert_eq!(summary.today.as_ref().unwrap().costs, comparison.total);
    let largest_gain = comparison.products[0].costs.saving();
    assert_eq!(summary.leaders[0].against_today, Some(largest_gain));
    assert_eq!(
        CategorySummary::from_fragment(&summary.to_fragment()),
        Ok(summary)
    );
}

#[test]
fn a_result_is_held_back_until_it_is_final() {
    assert_eq!(running().hold(), Some(Hold::Outdated));
    let mut state = running();
    give_sales(&mut state, long_sales());
    finish(&mut state, &[0, 1, 2]);
    assert_eq!(state.hold(), None);
    give_rules(&mut state, 20);
    assert_eq!(state.hold(), Some(Hold::Comparing));
    price_rules(&mut state);
    state.apply(Replay(ReplayAction::Run));
    assert_eq!(state.hold(), Some(Hold::Replaying));
    state.apply(Replay(ReplayAction::Cancel));
    assert_eq!(state.hold(), None);
    give_sales(&mut state, Upload::new("broken", "date,quantity\nsoon,1\n"));
    assert_eq!(state.hold(), Some(Hold::Outdated));

    let mut state = done();
    state.apply(CategoryAction::Assume(Assume::Simulation(true)));
    finish(&mut state, &[0, 1, 2]);
    assert_eq!(state.hold(), Some(Hold::Provisional));
}

#[test]
fn the_advice_follows_a_loss_on_paper_or_in_the_replay() {
    let mut summary = stored();
    assert_eq!(summary.advice(), Advice::ChangeRules);
    summary.replay.as_mut().unwrap().plan.cost *= 10.0;
    assert_eq!(summary.advice(), Advice::Wait);
    summary.today.as_mut().unwrap().costs.cost *= 10.0;
    assert_eq!(summary.advice(), Advice::KeepRules);
    summary.today = None;
    assert_eq!(summary.advice(), Advice::Wait);
    summary.replay = None;
    assert_eq!(summary.advice(), Advice::Offer);
    summary.offer.products = 0;
    assert_eq!(summary.advice(), Advice::NoOffer);
    summary.products.planned = 0;
    assert_eq!(summary.advice(), Advice::NothingPlanned);
}

#[test]
fn a_stored_link_opens_also_after_mail_has_wrapped_it() {
    let summary = stored();
    assert_eq!(summary.note, "For Monday’s meeting.");
    assert_eq!(summary.assumptions.currency, "EUR");
    assert!(summary.is_sample && summary.replay.is_some() && summary.today.is_some());
    let (start, end) = STORED_LINK.trim().split_at(70);
    let wrapped = format!("{start}%0D%0A{end}).&utm_source=mail").replacen('=', "%3D", 1);
    assert_eq!(CategorySummary::from_fragment(&wrapped), Ok(summary));
}

#[test]
fn a_long_note_costs_products_before_it_costs_a_link_that_mail_takes() {
    let mut summary = stored();
    let all = summary.leaders.len();
    let letter = |at: usize| char::from(b'a' + (at * at * at % 1009 % 26) as u8);
    summary.note = (0..LONGEST_NOTE).map(letter).collect();
    let opened = CategorySummary::from_fragment(&summary.to_fragment()).unwrap();
    assert_eq!(opened.note, summary.note);
    assert!((5..all).contains(&opened.leaders.len()));
}

#[test]
fn no_cut_or_changed_link_opens_as_another_result() {
    let link = STORED_LINK.trim();
    for at in 0..link.len() {
        assert_eq!(refusal(&link[..at]), ErrorKind::Unreadable);
        let changed = format!("{}A{}", &link[..at], &link[at + 1..]);
        if let Ok(opened) = CategorySummary::from_fragment(&changed) {
            assert_eq!(opened, stored());
        }
    }
    assert_eq!(refusal("#c=é.ééééé"), ErrorKind::Unreadable);
}

#[test]
fn a_link_that_is_newer_too_long_or_impossible_says_so() {
    let newer = stored_with(|json| *json = serde_json::json!({"version": 2}));
    assert_eq!(refusal(&newer), ErrorKind::NewerVersion);
    let inflating = stored_with(|json| json["note"] = "a".repeat(60_000).into());
    assert_eq!(refusal(&inflating), ErrorKind::PastLimit);
    let long = format!("#c={}", "A".repeat(60_000));
    assert_eq!(refusal(&long), ErrorKind::PastLimit);
    let impossible = stored_with(|json| json["assumptions"]["ordering_cost"] = (-1).into());
    assert_eq!(refusal(&impossible), ErrorKind::Unreadable);
}

#[test]
fn a_replays_gain_is_scaled_to_a_year() {
    let mut replay = stored().replay.unwrap();
    replay.from = "2025-01-01".into();
    replay.to = "2025-01-10".into();
    replay.plan.cost = replay.outline().today.unwrap().cost.total - 1000.0;
    let gain = replay.yearly_gain_over_today().unwrap();
    assert!((36_400.0..36_530.0).contains(&gain), "{gain}");
}
