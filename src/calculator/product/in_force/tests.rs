use super::*;
use crate::{
    analysis::service::level,
    calculator::{
        job::Job,
        product::{
            choice::PlanChoice,
            examples::example,
            jobs::{CheckBySimulation, ServicePlans, Solve, VaryLevels},
            state::{Edit, State},
            work::Work,
        },
    },
    optimize::PlanningMethod,
    scenario::{Field, StoreField},
    text::number::DecimalMark,
};

const ROUGH: Method = Method::simulation(Effort::First);
const TARGET: ServiceTarget = ServiceTarget {
    level: 0.995,
    without_discount: false,
};

fn run<J: Job>(job: J) -> J::Output {
    job.run(&mut |_| {}).unwrap()
}

fn solve(network: &Scenario, method: Method) -> Solved {
    let network = network.bare();
    let solution = run(Solve {
        network: network.clone(),
        method,
    });
    Solved::new(network, method, solution.into(), None)
}

fn formula_gap() -> Scenario {
    Scenario::from_json(include_str!("../../../../tests/data/formula-gap.json")).unwrap()
}

fn after(edits: impl IntoIterator<Item = Edit>) -> Work {
    let mut state = State::new("", DecimalMark::Point);
    edits.into_iter().for_each(|edit| state.apply(edit.into()));
    state.work
}

fn source_of(work: &Work) -> PlanSource {
    work.view.choice.source(work.scenario.policy.is_some())
}

fn own_policy() -> Policy {
    solve(&example(0), Method::SEARCH).plan().policy.clone()
}

#[test]
fn the_last_choice_is_in_force_and_survives_a_reload() {
    let sources = [
        PlanSource::Best,
        PlanSource::Discount(0.05),
        PlanSource::Target(TARGET),
        PlanSource::Own,
    ];
    let policy = own_policy();
    for earlier in sources {
        for last in sources {
            let work = after([
                Edit::Adopt(policy.clone()),
                Edit::Follow(earlier),
                Edit::Follow(last),
            ]);
            let reloaded = Work::from_link(&work.to_link("")).unwrap();
            assert_eq!(source_of(&work), last);
            assert_eq!(reloaded.view, work.view);
        }
    }
}

#[test]
fn a_link_with_several_choices_keeps_them_all() {
    let link = after([Edit::OwnPolicy(Some(own_policy()))]).to_link("");
    let open = |settings: &str| Work::from_link(&format!("{link}{settings}")).unwrap();
    let settings = "&discount=0.05&plan=own&target=0.995&target_curve=no_discount";
    assert_eq!(source_of(&open(settings)), PlanSource::Own);
    assert!(
        open(settings)
            .to_link("")
            .ends_with(&format!("{settings}&end=1"))
    );
    assert_eq!(
        source_of(&open("&discount=0.05&target=0.995")),
        PlanSource::Discount(0.05)
    );
    assert_eq!(
        source_of(&open("&target=0.995")),
        PlanSource::Target(TARGET)
    );
}

#[test]
fn a_choice_that_is_taken_away_leaves_the_best_plan() {
    let removed = after([Edit::Adopt(own_policy()), Edit::OwnPolicy(None)]);
    let cleared = after([Edit::Follow(PlanSource::Target(TARGET)), Edit::ClearTarget]);
    assert_eq!(removed.view.choice, PlanChoice::default());
    assert_eq!(cleared.view.choice, PlanChoice::default());
}

#[test]
fn a_pin_holds_the_plan_in_force() {
    let work = after([
        Edit::Follow(PlanSource::Target(TARGET)),
        Edit::Pin(true),
        Edit::Follow(PlanSource::Best),
    ]);
    let reloaded = Work::from_link(&work.to_link("")).unwrap();
    assert_eq!(source_of(&reloaded), PlanSource::Best);
    assert_eq!(
        reloaded.pinned.unwrap().choice.source(false),
        PlanSource::Target(TARGET)
    );
}

#[test]
fn the_method_travels_in_the_link_and_yields_to_packs() {
    for (planner, setting) in [
        (PlanningMethod::Paper, "&method=paper"),
        (PlanningMethod::Simulation, "&method=simulation"),
    ] {
        let link = after([Edit::Planner(planner)]).to_link("");
        assert!(link.ends_with(&format!("{setting}&end=1")));
        assert_eq!(Work::from_link(&link).unwrap().planner(), planner);
    }
    let packs = Edit::Type(Field::Store(0, StoreField::CasePack), "2".into());
    assert_eq!(
        after([Edit::Planner(PlanningMethod::Paper), packs]).planner(),
        PlanningMethod::Simulation
    );
}

#[test]
fn a_target_puts_a_plan_in_force_that_meets_it() {
    let solved = solve(&example(0), Method::SEARCH);
    let pairs = run(ServicePlans {
        network: solved.network.clone(),
        target: Some(TARGET.level),
        method: solved.basis(),
    });
    let in_force = |target| solved.with_target(target, solved.meeting(target, pairs.iter()).ok());
    let met = in_force(TARGET);
    assert!(level(&met.network, met.plan()) >= TARGET.level);
    assert!(met.plan().cost.total > met.optimised().cost.total);
    for level in [0.1, 1.0] {
        assert!(!in_force(ServiceTarget { level, ..TARGET }).is_adjusted());
    }
}

#[test]
fn an_own_policy_is_in_force_only_on_the_basis_of_the_answer() {
    let formula = solve(&formula_gap(), Method::SEARCH);
    let simulated = solve(&formula_gap(), ROUGH);
    let job = simulated.price(&simulated.plan().policy);
    let priced = run(job.clone()).plan;
    assert_eq!(
        simulated.with_own(&job, &priced).unwrap().plan().cost,
        simulated.plan().cost
    );
    assert!(formula.with_own(&job, &priced).is_none());
    assert!(solve(&example(0), ROUGH).with_own(&job, &priced).is_none());
}

#[test]
fn the_simulated_level_chart_passes_through_the_plan_and_keeps_to_packs() {
    let work = after([Edit::Type(
        Field::Store(0, StoreField::CasePack),
        "3".into(),
    )]);
    let solved = solve(&work.scenario, ROUGH);
    let plan = solved.plan();
    let points = run(VaryLevels {
        network: solved.network.clone(),
        policy: plan.policy.clone(),
        row: 0,
        method: solved.basis(),
    })
    .concat();
    let (_, cost) = points
        .iter()
        .find(|(levels, _)| *levels == plan.policy.stores[0])
        .unwrap();
    assert!((cost / plan.cost.total - 1.0).abs() < 1e-9);
    assert!(
        points
            .iter()
            .all(|(levels, _)| !matches!(levels.base_stock, 1 | 2))
    );
}

#[test]
fn the_formula_is_called_off_only_beyond_noise() {
    let solved = solve(&formula_gap(), Method::SEARCH);
    let check = run(CheckBySimulation {
        network: solved.network.clone(),
        policy: solved.plan().policy.clone(),
        reference: solved.plans().no_discount().policy.clone(),
        customers: 300_000,
        seed: 0,
    });
    assert!(solved.formula_error(check.cost).unwrap() > 0.2);

    let cost = solved.plan().cost.total;
    let is_off = |factor: f64, noise: f64| {
        let simulated = Interval {
            mean: factor * cost,
            half_width: noise * cost,
        };
        solved.formula_error(simulated).is_some()
    };
    assert!(is_off(1.03, 0.005) && is_off(0.97, 0.005));
    assert!(!is_off(1.03, 0.02) && !is_off(1.015, 0.0));
}

#[test]
fn a_glance_gives_the_full_answers_plan_at_the_discount_on_show() {
    let large = include_str!("../../../../benches/scenarios/stores-100.json");
    let large = Scenario::from_json(large).unwrap().bare();
    let mut inputs = large.to_inputs();
    inputs.warehouse.holding_cost *= 3.0;
    let changed = Scenario::new(inputs).unwrap();
    let before = solve(&large, Method::SEARCH);
    let discount = before.plan().policy.discount;

    let job = before.glance_at(&changed).unwrap();
    let glance = Solved::of_glance(job.clone(), run(job).into());
    let full = solve(&changed, Method::SEARCH);
    assert_eq!(glance.plans().by_discount.len(), 2);
    assert_eq!(glance.plan().policy, full.plans().at(Some(discount)).policy);
    assert_eq!(
        glance.plans().no_discount().policy,
        full.plans().no_discount().policy
    );

    let small = example(0).bare();
    assert!(solve(&small, Method::SEARCH).glance_at(&small).is_none());
}

#[test]
fn the_level_chart_keeps_near_the_plan_and_holds_it() {
    let network = example(0).bare();
    let mut policy = own_policy();
    let planned = crate::scenario::Levels::new(200, 50);
    policy.stores[0] = planned;
    let lines = run(VaryLevels {
        network,
        policy,
        row: 0,
        method: Method::PROOF,
    });
    let levels = Vec::from_iter(lines[1].iter().map(|(levels, _)| levels.critical_level));
    assert_eq!(levels, Vec::from_iter((26..=74).step_by(4)));
}
