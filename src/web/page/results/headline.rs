//! The answer in a sentence, and the four figures that matter.

use yew::prelude::*;

use super::{
    Shown,
    method::standing,
    today,
    wording::{advice, store_demand},
};
use crate::{
    analysis::service,
    calculator::{choice::Source, state::Edit},
    model::Offer,
    scenario::{Inputs, Policy},
    web::page::format::{counted, money, percent, quantity, short_percent, yearly},
};

pub fn headline(shown: &Shown) -> Html {
    let inputs = &shown.solved.network;
    let policy = &shown.solved.plan().policy;
    let class = classes!((amount_saved(shown) < 0.0).then_some("loss"));
    html! {
        <section class="card answer" aria-label="The answer">
            if let Some(lead) = today::lead(shown) {
                { lead }
                <p class="advice">{ advice(inputs, policy) }</p>
            } else {
                <p class="sentence">
                    { advice(inputs, policy) }
                    { " " }
                    <strong {class}>{ saving_in_words(shown) }</strong>
                </p>
            }
            { figures(shown) }
            <div class="remarks">
                { today::lapse(shown) }
                { choice_remark(shown) }
                { dear_offer(inputs, policy) }
                { standing(shown) }
            </div>
        </section>
    }
}

/// What the plan in force saves per period, against the best plan without a discount.
fn amount_saved(shown: &Shown) -> f64 {
    shown.solved.plans().no_discount().cost.total - shown.solved.plan().cost.total
}

fn saving_in_words(shown: &Shown) -> String {
    let inputs = &shown.solved.network;
    let plans = shown.solved.plans();
    let plan = shown.solved.plan();
    let saved = amount_saved(shown);
    let is_reference = !shown.solved.is_adjusted() && plan.policy.discount == 0.0;
    if is_reference && plans.best().policy.discount == 0.0 {
        "None of the discounts tried lowers the cost.".into()
    } else if is_reference {
        "This is the plan that the others are measured against.".into()
    } else if saved >= 0.0 {
        let saved = yearly(inputs, saved);
        let share = percent(plans.saving_of(plan), 1);
        format!("That saves {saved} a year, {share} of these costs.")
    } else {
        let extra = yearly(inputs, -saved);
        format!("That costs {extra} a year more than the best plan without a discount.")
    }
}

fn figures(shown: &Shown) -> Html {
    let inputs = &shown.solved.network;
    let plan = shown.solved.plan();
    let reference = shown.solved.plans().no_discount();
    let saving = shown.solved.plans().saving_of(plan);
    let hook = |id, value| (!shown.solved.is_adjusted()).then_some(Hook { id, value });
    let before = |text: String| format!("{text} without a discount");
    let per_year = |rate: f64| quantity(rate * inputs.period.per_year());

    let cost = Figure {
        name: &format!("Cost per {}", inputs.period.name()),
        hook: hook("total-cost", plan.cost.total),
        value: money(inputs, plan.cost.total),
        beside: before(money(inputs, reference.cost.total)),
    };
    let saving = Figure {
        name: if shown.work.today_in_force().is_some() {
            "Saving against no discount"
        } else {
            "Saving"
        },
        hook: hook("saving", saving),
        value: percent(saving, 1),
        beside: format!("{} a year", yearly(inputs, amount_saved(shown))),
    };
    let lost = Figure {
        name: if inputs.has_larger_orders() {
            "Units of sales lost a year"
        } else {
            "Customers lost a year"
        },
        hook: None,
        value: per_year(plan.lost),
        beside: before(per_year(reference.lost)),
    };
    let units = Figure {
        name: "Units in stock",
        hook: None,
        value: quantity(plan.units),
        beside: before(quantity(reference.units)),
    };
    html! {
        <dl class="figures">{ cost.view() }{ saving.view() }{ lost.view() }{ units.view() }</dl>
    }
}

struct Figure<'a> {
    name: &'a str,
    hook: Option<Hook>,
    value: String,
    beside: String,
}

/// The `id` and unrounded value that scripts and assistive technology read.
#[derive(Clone, Copy)]
struct Hook {
    id: &'static str,
    value: f64,
}

impl Figure<'_> {
    fn view(self) -> Html {
        let id = self.hook.map(|hook| hook.id);
        let unrounded = self.hook.map(|hook| hook.value.to_string());
        html! {
            <div>
                <dt>{ self.name }</dt>
                <dd class="value" {id} data-value={unrounded}>{ self.value }</dd>
                <dd>{ self.beside }</dd>
            </div>
        }
    }
}

/// Says why this plan is in force, unless it is simply the best.
fn choice_remark(shown: &Shown) -> Option<Html> {
    let solved = shown.solved;
    if solved.is_adjusted() {
        return Some(beside_the_optimum(shown));
    }
    match solved.source {
        Source::Discount(_) => Some(beside_the_best_discount(shown)),
        Source::Target(target) => {
            let wanted = short_percent(target.level);
            let is_missed = solved.meeting(target, [].iter()).is_err();
            let plans = if target.without_discount {
                "plan without a discount"
            } else {
                "plan"
            };
            let text = if is_missed {
                format!(
                    "No {plans} reaches your service target of {wanted}, so this is the cheapest plan."
                )
            } else {
                format!("The cheapest plan meets your service target of {wanted}.")
            };
            Some(
                html! { <p class={classes!("remark", is_missed.then_some("warning"))}>{ text }</p> },
            )
        }
        Source::Best | Source::Own => None,
    }
}

/// Under a discount that the user chose.
fn beside_the_best_discount(shown: &Shown) -> Html {
    let plan = shown.solved.plan();
    let best = shown.solved.plans().best();
    let text = if plan.policy.discount == best.policy.discount {
        "You have chosen the best discount. ".into()
    } else {
        let extra = yearly(&shown.solved.network, plan.cost.total - best.cost.total);
        let discount = short_percent(best.policy.discount);
        format!("Your choice costs {extra} a year more than the best discount, {discount}. ")
    };
    let onclick = shown.dispatch.on(|_| Edit::Follow(Source::Best));
    html! {
        <p class="remark">
            { text }
            <button class="link" {onclick}>{ "Return to the best" }</button>
        </p>
    }
}

/// Under an own policy or the plan for a target. The page's hooks stay with the optimised plan.
fn beside_the_optimum(shown: &Shown) -> Html {
    let inputs = &shown.solved.network;
    let optimised = shown.solved.optimised();
    let cost = optimised.cost.total;
    let saving = shown.solved.plans().saving_of(optimised);
    let served = |plan| percent(service::level(inputs, plan), 1);
    let origin = match shown.solved.source {
        Source::Target(target) => format!(
            "the plan for your target of {}",
            short_percent(target.level)
        ),
        _ => "your own policy".into(),
    };
    let about_own = format!(
        "This is {origin}, which serves {} of {}. ",
        served(shown.solved.plan()),
        store_demand(inputs)
    );
    let optimised_source = shown
        .work
        .view
        .choice
        .discount
        .map_or(Source::Best, Source::Discount);
    let about_optimised = format!(
        "The optimised plan, at {} off, serves {}, costs ",
        short_percent(optimised.policy.discount),
        served(optimised)
    );
    let onclick = shown.dispatch.on(move |_| Edit::Follow(optimised_source));
    html! {
        <p class="remark warning">
            { about_own }
            { about_optimised }
            <span id="total-cost" data-value={cost.to_string()}>{ money(inputs, cost) }</span>
            { " and saves " }
            <span id="saving" data-value={saving.to_string()}>{ percent(saving, 1) }</span>
            { ". " }
            <button class="link" {onclick}>{ "Follow the optimised plan" }</button>
        </p>
    }
}

/// A warning where the offer costs more than the lost sale that it prevents.
fn dear_offer(inputs: &Inputs, policy: &Policy) -> Option<Html> {
    let offer = Offer::at(inputs, policy.discount);
    // The discount is paid on each unit, and the delivery once for them all.
    let fee = offer.fee - inputs.home_delivery_cost * (1.0 - 1.0 / inputs.mean_order_size());
    let taker = if inputs.has_larger_orders() {
        "unit that is delivered"
    } else {
        "customer who takes it"
    };
    let stores = inputs.sum_over_stores(|_, store| {
        let is_taken = store.demand * offer.acceptance > 0.0;
        f64::from(is_taken && fee > store.lost_sale_cost)
    }) as usize;
    if stores == 0 {
        return None;
    }
    let warning = format!(
        "The offer costs {} for each {taker}. \
         In {} that is more than the lost sale that it prevents.",
        money(inputs, fee),
        counted(stores, "store")
    );
    Some(html! { <p class="remark warning">{ warning }</p> })
}
