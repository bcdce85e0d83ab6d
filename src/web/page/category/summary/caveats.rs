//! What a reader must know beside the total.

use yew::prelude::*;

use crate::{
    calculator::category::summary::{AgainstToday, CategorySummary},
    category::Assumptions,
    scenario::Inputs,
    web::page::format::{counted, short_percent, yearly},
};

const NO_CURRENCY: &str = "No currency was named: amounts are in that of the product list.";
const NO_WEB_SHOP: &str = "No web shop was chosen, so every sale counts as a store’s.";
const TRIGGER: &str = "It is not known whether today’s rules reorder at the minimum or below it.";

pub fn caveats(summary: &CategorySummary, inputs: &Inputs, provisional: Option<String>) -> Html {
    let products = &summary.products;
    let of_plans = [
        (!inputs.has_currency_code()).then(|| NO_CURRENCY.into()),
        about(products.unstocked, |some| {
            format!("The plans keep {some} out of all stores, with none on display.")
        }),
        acceptance(&summary.assumptions),
        about(products.skipped, |some| {
            format!("This leaves out {some} that could not be planned.")
        }),
        about(products.warned, |some| {
            format!("The plans are less sure for {some} whose sales carry a warning.")
        }),
        summary.web_shop.is_none().then(|| NO_WEB_SHOP.into()),
    ];
    let of_rules = summary
        .today
        .iter()
        .flat_map(|today| of_rules(today, products.planned));
    let items = of_plans.into_iter().chain(of_rules).flatten();
    html! {
        <ul class="caveats" aria-label="Caveats">
            { for items.map(|item| html! { <li>{ item }</li> }) }
            <li id="category-basis">{ provisional.unwrap_or_else(|| basis(summary, inputs)) }</li>
        </ul>
    }
}

/// A sentence about so many products, unless there are none.
fn about(products: usize, sentence: impl Fn(String) -> String) -> Option<String> {
    (products > 0).then(|| sentence(counted(products, "product")))
}

fn acceptance(assumptions: &Assumptions) -> Option<String> {
    let curve = &assumptions.acceptance;
    let point = curve.get(curve.len() / 2)?;
    let source = if *curve == Assumptions::default().acceptance {
        " That is a default, not a measurement."
    } else {
        ""
    };
    Some(format!(
        "It assumes that {} of customers accept delivery at {} off.{source}",
        short_percent(point.share),
        short_percent(point.discount),
    ))
}

fn of_rules(today: &AgainstToday, planned: usize) -> [Option<String>; 4] {
    // A store that the rules spell in another way would pass for one that stocks nothing today.
    let unknown_locations = (today.unknown_locations > 0).then(|| {
        let locations = counted(today.unknown_locations, "location");
        format!("No store was found for {locations} of the rules, and a store without rules counts as empty.")
    });
    [
        about(today.cheaper_today, |some| {
            format!("Today’s rules are cheaper for {some}.")
        }),
        about(planned.saturating_sub(today.products), |some| {
            format!("The comparison with today’s rules leaves out {some} with a plan.")
        }),
        unknown_locations,
        today.is_trigger_assumed.then(|| TRIGGER.into()),
    ]
}

/// The margin is that of the headline's figure.
fn basis(summary: &CategorySummary, inputs: &Inputs) -> String {
    let method = if summary.assumptions.is_simulated() {
        "By simulation"
    } else {
        "By the formula, in which every customer buys one unit, and without a full proof"
    };
    let half_width = match &summary.today {
        Some(today) => today.costs.half_width,
        None => summary.offer.half_width,
    };
    match half_width.filter(|&half_width| half_width > 0.0) {
        Some(half_width) => {
            let amount = yearly(inputs, half_width);
            format!("{method}. Chance may move the saving by up to {amount} a year.")
        }
        None => format!("{method}."),
    }
}
