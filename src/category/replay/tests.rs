use rand_xoshiro::{Xoshiro256PlusPlus, rand_core::SeedableRng};

use super::{planning::PastPlan, *};
use crate::{
    calendar::{Day, date_of},
    category::{
        Assumptions, Forecast, Goal, Layout, Pipeline, Product, Request, Sale, Sales, Scope,
        Settings, Span, Step, Task, Terms,
    },
    error::Result,
    scenario::{Inputs, Levels, Policy, Store, Warehouse},
    shared::Shared,
    simulate::{Customer, StockRules, simulate, uniform},
};

const FIRST_DAY: Day = 20_000;

fn sale(product: u32, store: u32, day: Day, units: i32) -> Sale {
    Sale {
        product,
        store,
        day: FIRST_DAY + day,
        units,
    }
}

fn history(lines: Vec<Sale>, days: Day) -> Sales {
    let names = |letter: &str| Vec::from_iter((0..12).map(|number| format!("{letter}{number}")));
    let count = |part: fn(&Sale) -> u32| lines.iter().map(part).max().unwrap() as usize + 1;
    Sales {
        products: names("P")[..count(|line| line.product)].to_vec(),
        stores: names("S")[..count(|line| line.store)].to_vec(),
        periods: Span {
            first: FIRST_DAY,
            end: FIRST_DAY + days,
        }
        .weeks(),
        lines,
        layout: Layout::OrderLines,
        unusable: Vec::new(),
        stock_outs: Vec::new(),
    }
}

/// Poisson sales of one unit each, at a daily rate that depends on the product and the day.
fn random_lines(
    products: u32,
    stores: u32,
    days: std::ops::Range<Day>,
    rate: impl Fn(u32, Day) -> f64,
) -> Vec<Sale> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(days.start as u64);
    let mut lines = Vec::new();
    for day in days {
        for pair in 0..products * stores {
            let mut time = 0.0;
            loop {
                time -= (1.0 - uniform(&mut random)).ln() / rate(pair / stores, day);
                if time >= 1.0 {
                    break;
                }
                lines.push(sale(pair / stores, pair % stores, day, 1));
            }
        }
    }
    lines
}

fn request(sales: Sales, start: Day, every: u32) -> Request {
    let terms = Terms {
        price: 900.0,
        unit_cost: 520.0,
        lead_time: Some(2.0),
        pack_size: 1.0,
        min_order_quantity: 0.0,
    };
    let product = |number| Product {
        code: format!("P{number}"),
        name: String::new(),
        category: String::new(),
        terms: Ok(terms),
    };
    let start = Some(date_of(FIRST_DAY + start).to_string());
    Request {
        sales: Shared::new(sales),
        scope: Scope {
            online: Some("S0".into()),
            ..Scope::default()
        },
        products: Shared::new((0..12).map(product).collect()),
        rules: None,
        assumptions: Assumptions::default(),
        settings: Settings::LIBRARY,
        goal: Goal::Replay(ReplayChoices { start, every }),
    }
}

fn replay(request: Request) -> Result<Replay> {
    let mut pipeline = Pipeline::new(request);
    pipeline.run(&mut |_, _| {})?;
    Ok(Replay::clone(pipeline.replay().unwrap()))
}

/// For each product of the sales.
fn past_plans(request: Request) -> Vec<Vec<PastPlan>> {
    let mut pipeline = Pipeline::new(request);
    pipeline
        .run_through(Step::ForecastPast, &mut |_, _| {})
        .unwrap();
    let pass = pipeline.awaited().unwrap();
    let plans = |product| match pass.task(product) {
        Task::Follow(batch) => batch.plans(0),
        _ => panic!("the past is not forecast yet"),
    };
    (0..pass.batch_count()).map(plans).collect()
}

#[test]
fn later_sales_change_no_earlier_plan() {
    let fading =
        |product: u32, day: Day| 0.3 * (-f64::from(day) / f64::from(60 + 30 * product)).exp();
    let past = random_lines(8, 4, 0..196, fading);

    let plans_with = |future: Vec<Sale>| {
        // The future comes first in the file, and has new stores and products.
        let sales = history([future, past.clone()].concat(), 280);
        let mut request = request(sales, 140, 4);
        request.assumptions.forecast = Some(Forecast::Auto);
        let brief = |planned: &PastPlan| {
            let Policy {
                discount,
                reorder_point,
                stores,
            } = &planned.plan.rules.policy;
            format!(
                "{discount} {reorder_point} {:?} {}",
                &stores[..3],
                planned.plan.weekly.total(50.0)
            )
        };
        let of_product = |plans: &Vec<PastPlan>| Vec::from_iter(plans.iter().map(brief));
        Vec::from_iter(past_plans(request).iter().take(8).map(of_product))
    };
    let quiet = plans_with(random_lines(8, 4, 196..280, fading));
    let booming = plans_with(random_lines(10, 6, 196..280, |_, _| 0.8));
    for (quiet, booming) in quiet.iter().zip(&booming) {
        assert_eq!(quiet[..3], booming[..3]);
        assert_ne!(quiet[3], booming[3]);
    }
}

#[test]
fn a_return_cancels_the_latest_earlier_sale_of_its_store() {
    let lines = vec![
        sale(0, 0, 1, 1),
        sale(0, 0, 3, 2),
        sale(0, 1, 4, 1),
        sale(0, 0, 5, -1),
        sale(0, 0, 6, 4),
    ];
    let sales = history(lines.clone(), 7);
    let setup = ReplaySetup {
        replayed: Span::around(&sales.periods),
        planning_days: vec![FIRST_DAY],
        first_day_used: FIRST_DAY,
        layout: sales.layout,
        periods: sales.periods,
        shops: sales.stores,
        places: vec![0, 1],
        ordering_cost: 0.0,
    };
    let found = customers::customers(&setup, &lines, 0);
    let found = Vec::from_iter(
        found
            .iter()
            .map(|customer| [customer.time, customer.units.into()]),
    );
    assert_eq!(found, [[1.5, 1.0], [3.5, 1.0], [4.5, 1.0], [6.5, 4.0]]);
}

/// Holding costs 1 a day in the store and 2 in the warehouse, and waiting 10 a day.
#[test]
fn a_small_replay_comes_to_what_was_worked_by_hand() {
    let store = Store {
        lead_time: 1.0,
        holding_cost: 7.0,
        lost_sale_cost: 100.0,
        transport_cost: 3.0,
        ..Store::default()
    };
    let network = Inputs {
        price: 200.0,
        home_delivery_cost: 15.0,
        acceptance: vec![[0.0, 0.0].into(), [0.1, 0.5].into()],
        warehouse: Warehouse {
            lead_time: 2.0,
            holding_cost: 14.0,
            backorder_cost: 70.0,
            transport_cost: 1.0,
            ..Warehouse::default()
        },
        stores: vec![store],
        ..Inputs::default()
    };
    let rule = |reorder_point, base_stock| StockRules {
        policy: Policy::new(0.1, reorder_point, vec![Levels::new(base_stock, 0)]),
        order_quantity: 3,
    };
    let customer = |time, place, units, reluctance| Customer {
        time,
        place,
        units,
        reluctance,
    };
    // The warehouse starts with 0 + 2 units, and the shelf with 2.
    let customers = [
        // Takes both units, of 3 wanted. Refills are due on day 9.5, and the supplier's 3 units on day 16.5.
        customer(2.5, 0, 3, 0.9),
        // Finds the shelf empty, takes the offer, and waits 12 days.
        customer(4.5, 0, 1, 0.1),
        // Orders online, from the 2 units that stand there from day 16.5.
        customer(18.5, 1, 1, 0.0),
    ];
    let mut customers = customers.as_slice();
    let [first, second] = [rule(0, 2), rule(1, 1)];
    let mut system = following::stocked(&network, &first, 0).ending_at(28.0);
    system.serve_until(21.0, &mut customers);
    // The shelf keeps its surplus. The warehouse has 1 unit, and orders 3 that come too late.
    system.change_rules(&second, 21.0);
    system.serve_until(28.0, &mut customers);
    let totals = system.close_ledger(28.0);

    let cost = totals.cost;
    assert_eq!(cost.store_holding, 2.0 * 2.5 + 2.0 * 18.5);
    assert_eq!(cost.warehouse_holding, 2.0 * (2.0 * 2.5 + 2.0 + 11.5));
    assert_eq!(cost.backorders, 10.0 * 12.0);
    assert_eq!(
        [cost.lost_sales, cost.discounts, cost.home_delivery],
        [100.0, 20.0, 15.0]
    );
    assert_eq!(cost.transport, 3.0 * 3.0 + 4.0);
    assert_eq!(
        [
            totals.wanted,
            totals.lost,
            totals.switched,
            totals.supplier_orders
        ],
        [4.0, 1.0, 1.0, 2.0]
    );
    assert_eq!(system.closing_stock(), 3.0);
}

#[test]
fn on_long_steady_sales_the_replay_agrees_with_the_simulator() {
    let days = 60_000;
    let sales = history(random_lines(1, 6, 0..days, |_, _| 0.06), days);
    let request = request(sales, 14_000, 0);
    let found = replay(request.clone()).unwrap();

    let first = crate::calendar::read_iso(&found.from).unwrap();
    let PastPlan { terms, plan, .. } = past_plans(request).remove(0).remove(0);
    let mut network = Inputs {
        stores: vec![
            Store {
                demand: 0.42,
                ..terms.stores[0].clone()
            };
            5
        ],
        ..terms
    };
    network.warehouse.online_demand = 0.42;
    let simulated = simulate(&network, &plan.rules.policy, 1_000_000, 1, &mut |_| {}).unwrap();

    let weeks = f64::from(FIRST_DAY + days - first) / 7.0;
    let weekly = (found.plan.cost.total - found.plan.cost.ordering) / weeks;
    assert!(
        (weekly / simulated.mean.cost.total - 1.0).abs() < 0.04,
        "{weekly} against {:?}",
        simulated.mean.cost
    );
    assert!((found.plan.expected_cost.unwrap() / found.plan.cost.total - 1.0).abs() < 0.05);
    let of_weeks: f64 = found.plan.by_week.iter().map(|week| week.cost).sum();
    assert!((of_weeks / found.plan.cost.total - 1.0).abs() < 1e-9);
    assert_eq!(found.plan.wanted, found.cover.wanted);
}

#[test]
fn a_short_history_or_an_early_start_says_what_is_needed() {
    let refusal = |days, start| {
        let sales = history(random_lines(1, 2, 0..days, |_, _| 1.0), days);
        replay(request(sales, start, 4)).unwrap_err().to_string()
    };
    assert!(refusal(20, 10).contains("at least 35 days"));
    assert!(refusal(90, 10).contains("28 days of history before it"));
}
