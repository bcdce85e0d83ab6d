//! The plans that would have been made on each day of planning, from the past alone.

use std::collections::BTreeMap;

use super::{
    ReplayInputs,
    past::{first_day_used, known_before},
};
use crate::{
    calendar::Day,
    category::{Category, Demand, ForecastAccount, Product, Sales, Scope},
    error::Result,
    optimize::Plan,
    progress::Progress,
    scenario::{Inputs, Levels, Policy, Store},
    simulate::{Ledger, StockRules, planning::solve},
    threads,
};

/// A rule of ours, with the weekly cost that it promised, ordering included.
pub(super) struct Promise {
    pub rule: StockRules,
    pub weekly_cost: f64,
}

pub(super) struct Planned {
    pub day: Day,
    pub plan: Promise,
    pub no_discount: Promise,
}

/// A product that has had a plan.
pub(super) struct Course {
    pub product: Product,
    pub unit_cost: f64,
    /// Its costs and times, with one store that stands for all.
    pub terms: Inputs,
    pub plans: Vec<Planned>,
}

pub(super) struct Courses {
    /// For each product of the sales, its plans in order of time.
    pub by_product: Vec<Option<Course>>,
    /// What the latest plans rested on.
    pub forecast: Option<ForecastAccount>,
}

/// The plans' stores are `shops`.
pub(super) fn courses(
    sales: &Sales,
    inputs: &ReplayInputs,
    shops: &[String],
    days: &[Day],
    progress: Progress,
) -> Result<Courses> {
    let numbers = BTreeMap::from_iter(sales.products.iter().zip(0_usize..));
    let shop_numbers = BTreeMap::from_iter(shops.iter().zip(0_usize..));
    let mut courses = Vec::from_iter(sales.products.iter().map(|_| None));
    let mut forecast = None;
    for (done, &day) in days.iter().enumerate() {
        let Some(category) = category_on(day, sales, inputs, &shop_numbers)? else {
            continue;
        };
        let places = Vec::from_iter(category.stores.iter().map(|name| shop_numbers[name]));
        let plan_entry = |entry: usize| planned(&category, entry, day, &places, shops.len());
        let report = &mut |part| progress((done as f64 + part) / days.len() as f64);
        let found = threads::map(category.entries.len(), plan_entry, report);
        for (entry, course) in category.entries.iter().zip(found) {
            let (Ok(sold), Some(mut course)) = (&entry.demand, course) else {
                continue;
            };
            match &mut courses[numbers[&sold.product]] {
                Some(Course { plans, .. }) => plans.append(&mut course.plans),
                first => *first = Some(course),
            }
        }
        forecast = category.forecast;
    }
    Ok(Courses {
        by_product: courses,
        forecast,
    })
}

fn category_on(
    day: Day,
    sales: &Sales,
    inputs: &ReplayInputs,
    shops: &BTreeMap<&String, usize>,
) -> Result<Option<Category>> {
    let Some(known) = known_before(sales, day) else {
        return Ok(None);
    };
    let first_day = first_day_used(sales, &inputs.scope)?;
    if known.lines.iter().all(|line| line.day < first_day) {
        return Ok(None);
    }
    // The web shop may not have opened yet.
    let online = known
        .stores
        .iter()
        .find(|store| !shops.contains_key(store))
        .cloned();
    let scope = Scope {
        online,
        to: None,
        ..inputs.scope.clone()
    };
    let demand = Demand::estimate(known, &scope, &mut Vec::new())?;
    Ok(Some(Category::new(
        &demand,
        &inputs.products,
        inputs.assumptions.clone(),
    )))
}

/// A course with this one plan. `places` gives each of the category's stores its place among `shops`.
fn planned(
    category: &Category,
    entry: usize,
    day: Day,
    places: &[usize],
    shops: usize,
) -> Option<Course> {
    let scenario = category.scenario(entry).ok()?;
    let plans = solve(&scenario, category.method(), &mut |_| {}).ok()?;
    let order_quantity = scenario.warehouse.order_quantity;
    let promise = |plan: &Plan| {
        // A store that has not been seen yet gets no stock.
        let mut stores = vec![Levels::default(); shops];
        for (&place, &levels) in places.iter().zip(&plan.policy.stores) {
            stores[place] = levels;
        }

        Promise {
            rule: StockRules {
                policy: Policy {
                    stores,
                    ..plan.policy
                },
                order_quantity,
            },
            weekly_cost: Ledger::expected(&scenario, plan)
                .total(category.assumptions.ordering_cost),
        }
    };
    let product = category.entries[entry].product.clone();
    let terms = product.terms.clone().ok()?;
    // Until a store has been seen, nothing says what one costs.
    let any_store = scenario
        .stores
        .first()
        .cloned()
        .or((shops == 0).then(Store::default))?;
    Some(Course {
        unit_cost: terms.unit_cost,
        product,
        terms: Inputs {
            stores: vec![any_store],
            ..scenario.to_inputs()
        },
        plans: vec![Planned {
            day,
            plan: promise(plans.best()),
            no_discount: promise(plans.no_discount()),
        }],
    })
}
