use super::{
    choice::PlanSource,
    differences::differences,
    every_store::EVERY_STORE,
    examples::{EXAMPLES, example},
    jobs::{Solve, VaryLevels},
    messages::explain,
    sliders::Holding,
    state::{Action, Edit, State},
    work::Work,
};
use crate::{
    calculator::job::Job,
    optimize::Method,
    scenario::{Field, Levels, Period, Policy, Store, StoreField},
    text::number::DecimalMark,
};

fn after(edits: impl IntoIterator<Item = Edit>) -> State {
    let mut state = State::new("", DecimalMark::Point);
    edits.into_iter().for_each(|edit| state.apply(edit.into()));
    state
}

fn typing(field: Field, text: &str) -> Edit {
    Edit::Type(field, text.into())
}

#[test]
fn every_example_has_a_discount_that_pays() {
    for index in 0..EXAMPLES.len() {
        let plans = Solve {
            network: example(index),
            method: Method::SEARCH,
        }
        .run(&mut |_| {})
        .unwrap()
        .plans;
        assert!(plans.saving_of(plans.best()) > 0.02, "example {index}");
    }
}

#[test]
fn bad_text_stays_names_its_field_and_survives_a_reload() {
    let state = after([
        typing(Field::Price, "900"),
        typing(Field::Store(1, StoreField::Demand), "-3"),
    ]);
    let reloaded = Work::from_link(&state.work.to_link("")).unwrap();
    for work in [&state.work, &reloaded] {
        assert_eq!(
            work.draft
                .text(Field::Store(1, StoreField::Demand), DecimalMark::Point),
            "-3"
        );
        let message = explain(&work.draft.problems[0], &work.draft.inputs);
        assert_eq!(
            message,
            "Demand of Rotterdam is “-3”, but must be a number from 0 to 1,000,000,000,000."
        );
        assert_eq!(
            (work.draft.network.is_none(), work.scenario.price),
            (true, 900.0)
        );
    }
}

#[test]
fn fields_that_contradict_each_other_survive_a_reload() {
    let state = after([typing(Field::AcceptanceShare(2), "1")]);
    let reloaded = Work::from_link(&state.work.to_link("")).unwrap();
    assert_eq!(reloaded.draft.inputs, state.work.draft.inputs);
    assert!(reloaded.draft.problem(Field::AcceptanceShare(2)).is_some());
}

#[test]
fn bad_text_moves_and_goes_with_its_row() {
    let demand = |row| Field::Store(row, StoreField::Demand);
    let mut state = after([
        typing(demand(3), "x"),
        Edit::RemoveStore(0),
        Edit::CopyStore(0),
        Edit::CopyStore(0),
    ]);
    assert!(state.work.draft.problem(demand(4)).is_some());
    state.apply(Edit::RemoveStore(4).into());
    assert!(state.work.draft.problems.is_empty());
}

#[test]
fn undo_takes_a_run_of_keystrokes_as_one_step() {
    let mut state = after([
        typing(Field::Price, "9"),
        typing(Field::Price, "90"),
        Edit::RemoveStore(0),
    ]);
    state.apply(Action::Undo);
    assert_eq!(
        (state.work.scenario.price, state.work.scenario.stores.len()),
        (90.0, 12)
    );
    state.apply(Action::Undo);
    assert_eq!(
        (&state.work.scenario, state.can_undo()),
        (&example(0), false)
    );
    state.apply(Action::Redo);
    assert_eq!(state.work.scenario.price, 90.0);
}

#[test]
fn the_store_slider_keeps_proportions_through_zero() {
    let mean = Holding::Store.get(&example(0));
    let state = after([
        Edit::SetHolding(Holding::Store, 0.0),
        Edit::SetHolding(Holding::Store, 2.0 * mean),
    ]);
    for (now, before) in state.work.scenario.stores.iter().zip(&example(0).stores) {
        assert!((now.holding_cost / before.holding_cost - 2.0).abs() < 1e-8);
    }
}

#[test]
fn a_round_of_periods_gives_the_typed_numbers_back() {
    let state = after([Period::Month, Period::Day, Period::Year, Period::Week].map(Edit::Period));
    assert_eq!(state.work.scenario, example(0));
}

#[test]
fn the_link_holds_the_sliders() {
    let state = after([
        Edit::Slide(Holding::Warehouse, 19.0),
        Edit::Follow(PlanSource::Discount(0.07)),
        Edit::ChartRow(4),
    ]);
    let reopened = Work::from_link(&state.work.to_link("https://example.com/tools/")).unwrap();
    assert_eq!(
        (reopened.scenario, reopened.view),
        (state.work.scenario, state.work.view)
    );
}

#[test]
fn a_cut_link_shows_no_scenario() {
    let link = after([]).work.to_link("");
    let state = State::new(&link[..link.len() / 2], DecimalMark::Point);
    assert!(!state.has_work && state.alert.unwrap().contains("cut off"));
}

#[test]
fn a_percentage_is_no_amount_and_the_refusal_says_what_to_type() {
    let refusal = |field, text| {
        let edits = [Edit::Period(Period::Month), typing(Field::Price, "900")];
        let mut state = after(edits);
        state.apply(Action::Rest);
        let before = state.work.scenario.clone();
        state.apply(typing(field, text).into());
        assert_eq!(state.work.scenario, before);
        state.work.draft.problem(field).unwrap().text.clone()
    };
    let in_store = |field| Field::Store(0, field);
    assert!(refusal(in_store(StoreField::LostSaleCost), "40%").ends_with("the price, type 360."));
    assert!(refusal(in_store(StoreField::HoldingCost), "40 %").ends_with("a year, type 30."));
    assert!(refusal(Field::Price, "40%").contains("not a percentage"));
    assert!(refusal(in_store(StoreField::Count), "4%").contains("not a percentage"));
    assert!(refusal(Field::AcceptanceDiscount(1), "€5").contains("not an amount of money"));
}

#[test]
fn a_text_that_could_mean_two_things_says_how_it_was_read() {
    use DecimalMark::{Comma, Point};
    let cases = [
        (Field::Price, "1.800", Point, Some("Read as 1.8, not 1800")),
        (Field::Price, "1.800", Comma, Some("Read as 1800, not 1,8")),
        (Field::Price, "€1,800", Point, Some("Read as 1800, not 1.8")),
        (Field::Price, "1.80", Point, None),
        (Field::Discounts, "7,5", Point, Some("Read as 7; 5")),
        (Field::Discounts, "7,5", Comma, Some("Read as 7,5")),
        (Field::Discounts, "5, 7.5", Point, None),
    ];
    for (field, text, mark, reading) in cases {
        let draft = after([]).work.draft.type_into(field, text.into(), mark);
        assert_eq!(draft.reading(field, mark).as_deref(), reading, "{text}");
    }
}

#[test]
fn discounts_are_read_as_a_list_in_either_locale() {
    let read = crate::calculator::typing::read_list;
    assert_eq!(
        read("5,10, 12.5%", DecimalMark::Point),
        Ok(vec![0.05, 0.1, 0.125])
    );
    assert_eq!(
        read("5; 7,5 10, 15", DecimalMark::Comma),
        Ok(vec![0.05, 0.075, 0.1, 0.15])
    );
}

#[test]
fn the_level_chart_passes_through_the_plan() {
    let network = example(0);
    let plans = Solve {
        network: network.clone(),
        method: Method::SEARCH,
    }
    .run(&mut |_| {})
    .unwrap()
    .plans;
    let best = plans.best();
    let lines = VaryLevels {
        network,
        policy: best.policy.clone(),
        row: 0,
        method: Method::PROOF,
    }
    .run(&mut |_| {})
    .unwrap();
    let (levels, cost) = lines
        .concat()
        .into_iter()
        .min_by(|a, b| a.1.total_cmp(&b.1))
        .unwrap();
    assert_eq!((lines.len(), levels), (3, best.policy.stores[0]));
    assert!((cost / best.cost.total - 1.0).abs() < 1e-10);
}

#[test]
fn a_pin_travels_in_the_link_and_only_real_changes_differ() {
    let edits = [
        Edit::Pin(true),
        Edit::RemoveStore(0),
        typing(Field::Price, "2000"),
        Edit::SetHolding(Holding::Store, 10.0),
        Edit::Period(Period::Month),
    ];
    let work = Work::from_link(&after(edits).work.to_link("")).unwrap();
    let found = differences(
        &work.pinned.unwrap().scenario_in(Period::Month).unwrap(),
        &work.scenario,
        DecimalMark::Point,
    );
    let names = Vec::from_iter(found.iter().map(|row| row[0].as_str()));
    assert_eq!(
        names,
        [
            "Price",
            "Holding cost, mean of the 11 rows that differ",
            "Stores that only one has"
        ]
    );
    assert_eq!(
        [&found[0][1], &found[0][2], &found[2][1]],
        ["2400", "2000", "Amsterdam"]
    );
}

#[test]
fn unnamed_stores_keep_their_identity_when_one_is_removed() {
    let unnamed = Vec::from_iter(example(0).stores.iter().map(|store| Store {
        name: String::new(),
        ..store.clone()
    }));
    let work = after([Edit::Stores(unnamed), Edit::Pin(true), Edit::RemoveStore(0)]).work;
    let found = differences(
        &work.pinned.unwrap().scenario,
        &work.scenario,
        DecimalMark::Point,
    );
    assert_eq!(found, [["Stores that only one has", "Store 1", ""]]);
}

#[test]
fn an_own_policy_follows_imported_stores_by_name() {
    let levels = (0..12)
        .map(|base_stock| Levels {
            base_stock,
            critical_level: 0,
        })
        .collect();
    let policy = Policy {
        stores: levels,
        ..Policy::default()
    };
    let stocks_after = |stores: Vec<Store>| {
        let policy = after([Edit::Adopt(policy.clone()), Edit::Stores(stores)])
            .work
            .scenario
            .policy
            .clone()?;
        Some(Vec::from_iter(
            policy.stores.iter().map(|levels| levels.base_stock),
        ))
    };
    let mut stores = example(0).stores.clone();
    assert_eq!(
        stocks_after(vec![stores[5].clone(), stores[2].clone()]),
        Some(vec![5, 2])
    );
    stores[0].name = "Renamed".into();
    assert_eq!(stocks_after(stores.clone()), None);
    stores.reverse();
    assert_eq!(stocks_after(stores), None);
}

#[test]
fn the_level_chart_keeps_its_store_and_its_shelf_limit() {
    let limit = typing(Field::Store(2, StoreField::MaxStock), "1");
    let work = after([
        limit,
        Edit::ChartRow(2),
        Edit::RemoveStore(0),
        Edit::CopyStore(0),
        Edit::CopyStore(0),
    ])
    .work;
    let network = work.scenario;
    let row = work.view.row;
    assert_eq!(network.stores[row].name, "Utrecht");
    let plans = Solve {
        network: network.clone(),
        method: Method::SEARCH,
    }
    .run(&mut |_| {})
    .unwrap()
    .plans;
    let lines = VaryLevels {
        network,
        policy: plans.best().policy.clone(),
        row,
        method: Method::PROOF,
    }
    .run(&mut |_| {})
    .unwrap();
    assert_eq!(
        Vec::from_iter(lines.iter().map(|line| line[0].0.base_stock)),
        [0, 1]
    );
}

#[test]
fn a_links_draft_is_an_array_of_its_inputs_and_its_refused_texts() {
    use crate::scenario::link::{Link, unpack_setting};

    let address = after([typing(Field::Price, "x")]).work.to_link("");
    let link = Link::parse(&address).unwrap();
    let json = unpack_setting(link.setting("draft").unwrap()).unwrap();
    assert!(
        json.starts_with(r#"[null,[["Price",{"text":"x","refusal":"#),
        "{json}"
    );
}

/// The texts that a field goes through as `text` is typed into it, key by key.
fn keys(text: &str) -> impl DoubleEndedIterator<Item = &str> + Clone {
    (1..=text.len()).map(|end| &text[..end])
}

#[test]
fn a_text_that_is_refused_or_deleted_leaves_nothing_behind_in_any_field() {
    for index in 0..EXAMPLES.len() {
        let link = Work::from(example(index)).to_link("");
        let for_every_store = StoreField::ALL.map(|column| Field::Store(EVERY_STORE, column));
        let fields = Vec::from_iter(Field::numbers_of(&example(index)).chain(for_every_store));
        for (&field, text) in fields
            .iter()
            .flat_map(|field| [(field, "x"), (field, "40x")])
        {
            let mut state = State::new(&link, DecimalMark::Point);
            keys(text).for_each(|text| state.apply(typing(field, text).into()));
            assert!(state.work.draft.first_mistake().is_some(), "{field:?}");
            assert_eq!(state.work.scenario, example(index), "{field:?}");

            state.apply(Action::Rest);
            state.apply(typing(field, "").into());
            assert_eq!(state.work.to_link(""), link, "{field:?}");
        }
    }
}

#[test]
fn deleting_key_by_key_restores_a_value_unless_none_is_a_choice() {
    let deleted = |field, text| {
        let mut state = after([typing(field, "7")]);
        state.apply(Action::Rest);
        for text in keys(text).chain(keys(text).rev()).chain([""]) {
            state.apply(typing(field, text).into());
        }
        field.get(&state.work.draft.scenario.unwrap())
    };
    for field in [
        Field::Price,
        Field::HomeDeliveryCost,
        Field::Store(0, StoreField::Count),
    ] {
        assert_eq!(deleted(field, "40x"), Some(7.0));
    }
    let shelf_limit = Field::Store(0, StoreField::MaxStock);
    assert_eq!(deleted(shelf_limit, "4"), None);
    assert_eq!(deleted(shelf_limit, "x"), Some(7.0));
}

#[test]
fn a_run_that_is_taken_back_is_no_step_of_undo() {
    let mut state = after([4.0, 40.0].map(|mean| Edit::SetHolding(Holding::Store, mean)));
    state.apply(Action::TakeBack);
    assert_eq!(state.work.to_link(""), after([]).work.to_link(""));
    assert!(!state.can_undo());

    state.apply(Edit::RemoveStore(0).into());
    state.apply(Action::TakeBack);
    assert_eq!(state.work.scenario.stores.len(), 11);
}
