//! Links and files give the same decision back, or none.

use proptest::{collection::vec, prelude::*};

use super::{
    choice::{PlanSource, ServiceTarget},
    examples::{EXAMPLES, example},
    new_product::tests::mattress,
    sliders::Holding,
    state::{Action, Edit, State},
    today::link_with_today,
    view::Screen,
    work::{Pinned, Work},
};
use crate::{
    optimize::PlanningMethod,
    random_networks::seeded,
    scenario::{Field, Inputs, Levels, Period, Policy, Scenario, StoreField, link::damaged},
    text::number::DecimalMark::Point,
};

const FILE: &str = include_str!("../../../tests/fixtures/v1/decision.json");
const LINK: &str = include_str!("../../../tests/fixtures/v1/decision-link.txt");

/// All that the plan in force, and what is said of it, follow from.
#[derive(Debug, PartialEq)]
struct Decision {
    scenario: Scenario,
    source: PlanSource,
    planner: PlanningMethod,
    todays_rules: Option<(Option<Policy>, u32, f64)>,
    has_typed_rules: bool,
    made_up: Vec<&'static str>,
    pinned: Option<Pinned>,
}

fn decision(work: &Work) -> Decision {
    let today = work.today_in_force();
    Decision {
        scenario: work.scenario.clone(),
        source: work.view.choice.source(work.scenario.policy.is_some()),
        planner: work.planner(),
        todays_rules: today.map(|today| {
            (
                today.policy().cloned(),
                today.order_quantity(),
                today.ordering_cost,
            )
        }),
        has_typed_rules: work.has_typed_rules,
        made_up: work.draft.origin.assumed_names(),
        pinned: work.pinned.clone(),
    }
}

fn rules_for(inputs: &Inputs, stock: u32) -> Policy {
    let levels = |row: usize| Levels::new(6 + stock + row as u32, 0);
    Policy::new(
        0.0,
        stock as i32,
        (0..inputs.stores.len()).map(levels).collect(),
    )
}

/// An example, a new product, or a category's product with today's rules.
fn starts() -> Vec<String> {
    let mut links = Vec::from_iter((0..EXAMPLES.len()).map(|index| example(index).to_link("")));
    let listed = Scenario::new(Inputs {
        name: "Listed".into(),
        ..example(1).to_inputs()
    })
    .unwrap();
    let under_rules = listed.with_policy(rules_for(&listed, 3)).unwrap();
    links.push(link_with_today(&listed, &under_rules, 37.5, false).unwrap());
    links.push(mattress().work(Point).unwrap().to_link(""));
    links
}

const KINDS_OF_STEP: u32 = 17;

/// `size` is from 0 to 1.
fn step(kind: u32, size: f64, inputs: &Inputs) -> Action {
    let whole = (size * 4.0) as usize;
    let edit = match kind {
        0 => Edit::Follow(PlanSource::Discount(size)),
        1 => Edit::Follow(PlanSource::Target(ServiceTarget {
            level: size,
            without_discount: whole < 2,
        })),
        2 => Edit::Follow(PlanSource::Own),
        3 => Edit::Follow(PlanSource::Best),
        4 => Edit::Adopt(rules_for(inputs, whole as u32)),
        5 => Edit::TodaysRules(rules_for(inputs, whole as u32)),
        6 => Edit::OwnPolicy(None),
        7 => Edit::Planner([PlanningMethod::Paper, PlanningMethod::Simulation][whole % 2]),
        8 => Edit::Pin(whole > 0),
        9 => Edit::Type(Field::Price, format!("{:.2}", 500.0 + 1000.0 * size)),
        10 => Edit::Type(
            Field::Store(0, StoreField::CasePack),
            (whole + 1).to_string(),
        ),
        11 => Edit::Slide(Holding::Store, 1.0 + 9.0 * size),
        12 => Edit::Period(Period::ALL[whole]),
        13 => Edit::Stores(inputs.stores.iter().rev().cloned().collect()),
        14 => Edit::CopyStore(0),
        15 => Edit::Name(format!("“&end=1\" {size} #s=?")),
        _ => return Action::Show(Screen::Summary),
    };
    edit.into()
}

fn random_work() -> impl Strategy<Value = Work> {
    let steps = vec((0..KINDS_OF_STEP, 0.0..1.0), 0..9);
    (prop::sample::select(starts()), steps).prop_map(|(start, steps)| {
        let mut state = State::new(&start, Point);
        for (kind, size) in steps {
            state.apply(step(kind, size, &state.work.draft.inputs));
        }
        state.work
    })
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_link_and_a_file_give_the_same_plan_in_force(work in random_work()) {
        let file = work.to_file();
        prop_assert_eq!(decision(&Work::from_link(&work.to_link("")).unwrap()), decision(&work));
        prop_assert_eq!(decision(&Work::from_file(file.as_bytes()).unwrap()), decision(&work));
        prop_assert_eq!(Scenario::from_json(&file).unwrap(), work.scenario);
    }
}

proptest! {
    #![proptest_config(seeded(25))]

    #[test]
    fn every_shorter_prefix_of_a_link_is_refused_or_opens_the_same_plan(work in random_work()) {
        let link = work.to_link("");
        for end in 0..link.len() {
            match Work::from_link(&link[..end]) {
                Ok(opened) => prop_assert_eq!(decision(&opened), decision(&work), "{}", &link[..end]),
                Err(refusal) => prop_assert_eq!(refusal, damaged()),
            }
        }
    }
}

#[test]
fn the_stored_file_and_link_open_on_their_decision() {
    let work = Work::from_file(FILE.as_bytes()).unwrap();
    let found = decision(&work);
    assert_eq!(found.source, PlanSource::Discount(0.1));
    assert_eq!(work.view.choice.target.unwrap().level, 0.999);
    assert!(found.has_typed_rules && found.pinned.is_some());
    assert!(found.made_up.contains(&"online demand") && !found.made_up.contains(&"price"));
    assert_eq!(decision(&Work::from_link(LINK).unwrap()), found);
    assert_eq!(decision(&Work::from_file(LINK.as_bytes()).unwrap()), found);
    let (cut, _) = LINK.split_once("&check").unwrap();
    assert_eq!(Work::from_link(cut), Err(damaged()));
}

#[test]
fn a_trackers_query_changes_nothing_and_settings_by_hand_count() {
    let plain = example(0).to_link("");
    let (unchecked, _) = plain.split_once('&').unwrap();
    let by_hand = format!("{plain}&target=0.999");
    let open = |link: &str| Work::from_link(link).unwrap();
    for link in [LINK.trim(), &plain, unchecked, &by_hand] {
        for query in [
            "?utm_source=mail",
            "&utm_source=mail",
            "?utm_source=mail&utm_medium=a.b",
        ] {
            assert_eq!(
                decision(&open(&format!("{link}{query}"))),
                decision(&open(link))
            );
        }
    }
    for end in [
        "&plan=own&end=1",
        "&end=1&plan=own",
        "&end=1?utm_source=mail&plan=own",
    ] {
        let link = LINK.trim().replace("&end=1", end);
        assert_eq!(decision(&open(&link)).source, PlanSource::Own);
    }
    let changed = open(&LINK.replace("&discount=0.1&", "&discount=0.2&"));
    assert_eq!(decision(&changed).source, PlanSource::Discount(0.2));
}

#[test]
fn a_file_without_a_decision_is_as_earlier_releases_wrote_it() {
    assert_eq!(
        Work::from(example(0)).on(Screen::Summary).to_file(),
        example(0).to_json()
    );
}

#[test]
fn a_file_whose_settings_cannot_be_right_says_so() {
    let refusal = |wrong: &str| {
        let file = FILE.replace("\"rules\":\"entered\"", wrong);
        Work::from_file(file.as_bytes()).unwrap_err().to_string()
    };
    assert!(refusal("\"today\":\"abc\"").starts_with("Its settings are damaged"));
    assert!(refusal("\"today\":\"a&b\"").starts_with("settings.today is \"a&b\""));
    assert!(refusal("\"pin_plan\":\"mine\"").ends_with("but must be own."));
    assert!(refusal("\"dicsount\":0.1").starts_with("settings.dicsount is an unknown field"));
}
