//! What the plans save against today's rules.

use yew::prelude::*;

use crate::{
    calculator::category::{CategoryState, today::Comparing},
    category::{ComparedCosts, RulesComparison},
    scenario::Inputs,
    web::page::{
        format::{count, counted, money, yearly},
        widgets::waiting,
    },
};

const NOT_USED: &str =
    "Today’s rules could not be used, so nothing is compared with them. Step 4 says why.";
const NOT_YET: &str = "Today’s rules are compared once every plan is final.";
const NONE_COMPARED: &str =
    "No product could be compared with today’s rules. The reasons are below the products.";
const BASIS: &str = "Both sides meet the demand that the plans were made for, which favours the plans, \
    and both pay for their supplier orders. The replay is the harder test.";

/// It is there as soon as there are rules, so that its figures do not push the ranking away.
pub fn today_card(state: &CategoryState) -> Html {
    let body = match &state.today {
        Some(today) => progress_or_answer(today),
        None if state.rules.job().is_none() => return Html::default(),
        None if state.rules.has_failed() => {
            html! { <p class="warning" role="status">{ NOT_USED }</p> }
        }
        None => html! { <p class="help">{ NOT_YET }</p> },
    };
    html! {
        <section class="card answer against-today" aria-label="Against today’s rules">
            { body }
        </section>
    }
}

fn progress_or_answer(today: &Comparing) -> Html {
    let Some(comparison) = &today.comparison else {
        return waiting("Pricing today’s rules", Some(today.share_done()));
    };
    if comparison.products.is_empty() {
        return html! { <p class="warning" role="status">{ NONE_COMPARED }</p> };
    }
    let inputs = &today.pricing.planned.category.assumptions.shared_inputs();
    html! {
        <>
            { verdict(comparison, inputs) }
            { figures(comparison, inputs) }
            <p>{ losses(comparison, inputs) }{ omissions(comparison) }</p>
            <p class="help">{ noise(&comparison.total, inputs) }{ BASIS }</p>
        </>
    }
}

fn verdict(comparison: &RulesComparison, inputs: &Inputs) -> Html {
    let total = &comparison.total;
    let is_loss = total.is_today_cheaper();
    let amount = yearly(inputs, total.saving().abs());
    let outcome = if is_loss {
        format!("today’s rules are cheaper than the plans by {amount} a year.")
    } else {
        format!("the plans save {amount} a year against today’s rules.")
    };
    html! {
        <p class="sentence">
            { format!("On {}, ", counted(comparison.products.len(), "product")) }
            <strong
                id="today-saving"
                class={classes!(is_loss.then_some("loss"))}
                data-value={total.saving().to_string()}
            >
                { outcome }
            </strong>
        </p>
    }
}

fn figures(comparison: &RulesComparison, inputs: &Inputs) -> Html {
    let total = &comparison.total;
    let part = |name, saving: f64| {
        let effect = if saving < 0.0 {
            "more cost a year"
        } else {
            "saved a year"
        };
        figure(name, yearly(inputs, saving.abs()), effect.into())
    };
    let stock = |name, units: String, value| {
        figure(
            name,
            units,
            format!("units, or {} at unit cost", money(inputs, value)),
        )
    };
    html! {
        <dl class="figures">
            { part("From the stock levels", total.saving_from_levels()) }
            { part("From the offer", total.saving_from_offer()) }
            if let Some(balance) = &comparison.stock {
                { stock("Stock over the plans’ maximums", count(balance.units_over), balance.value_over) }
                { stock("Stock short of their minimums", count(balance.units_short), balance.value_short) }
            }
        </dl>
    }
}

fn figure(name: &'static str, value: String, beside: String) -> Html {
    html! {
        <div>
            <dt>{ name }</dt>
            <dd class="value">{ value }</dd>
            <dd>{ beside }</dd>
        </div>
    }
}

fn losses(comparison: &RulesComparison, inputs: &Inputs) -> String {
    let costs = format!(
        "A year costs {} today and {} under the plans.",
        yearly(inputs, comparison.total.today_cost),
        yearly(inputs, comparison.total.cost)
    );
    let cheaper = comparison.cheaper_today();
    let loss = cheaper.clone().map(|one| -one.costs.saving()).sum();
    match cheaper.count() {
        0 => costs,
        products => format!(
            "{costs} Today’s rules are cheaper for {}, by {} a year in all.",
            counted(products, "product"),
            yearly(inputs, loss)
        ),
    }
}

fn omissions(comparison: &RulesComparison) -> String {
    let mut sentences = String::new();
    let uncompared = comparison.without_rules.len() + comparison.left_out.len();
    if uncompared > 0 {
        sentences += &format!(
            " This leaves out {} with a plan.",
            counted(uncompared, "product")
        );
    }
    // A store that the rules spell in another way would pass for one that stocks nothing today.
    if !comparison.unknown_stores.is_empty() {
        let locations = counted(comparison.unknown_stores.len(), "location");
        sentences += &format!(
            " No store was found for {locations} of the rules, and a store without rules counts as stocking nothing."
        );
    }
    sentences
}

fn noise(total: &ComparedCosts, inputs: &Inputs) -> Option<String> {
    let half_width = yearly(inputs, total.half_width?);
    Some(format!(
        "Some costs were simulated, with a noise of at most ± {half_width} a year. "
    ))
}
