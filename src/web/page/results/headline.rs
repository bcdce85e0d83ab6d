//! The answer in a sentence, and the four figures that matter.

use yew::prelude::*;

use super::{choice_remarks, method::standing, shown::Shown, summary, wording::advice};
use crate::{
    calculator::product::{state::Edit, view::Screen},
    model::Offer,
    scenario::{Inputs, Policy},
    web::page::{
        format::{counted, money, percent, quantity, yearly},
        widgets::ResultButton,
    },
};

pub fn headline(shown: &Shown) -> Html {
    let inputs = &shown.solved.network;
    let policy = &shown.solved.plan().policy;
    let SavingSentences {
        first,
        is_loss,
        second,
    } = savings(shown);
    let class = classes!(is_loss.then_some("loss"));
    html! {
        <section class="card answer" aria-label="The answer">
            if let Some(lead) = shown.today.lead() {
                { lead }
                <p class="advice">{ advice(inputs, policy) }</p>
            } else {
                <p class="sentence">
                    { advice(inputs, policy) }
                    { " " }
                    <strong {class}>{ first }</strong>
                </p>
            }
            if let Some(second) = second {
                <p class="advice">{ second }</p>
            }
            { figures(shown) }
            <div
                class="remarks"
            >
                { summary::example_warning(shown.work) }
                { shown.today.lapse(shown.work) }
                { choice_remarks::origin(shown) }
                { dear_offer(inputs, policy) }
            </div>
            <div class="toolbar last-line">
                <div class="grows remarks">{ (!shown.is_held).then(|| standing(shown)) }</div>
                { actions(shown) }
            </div>
        </section>
    }
}

pub fn in_one_line(shown: &Shown) -> Html {
    let saving = shown
        .today
        .in_words()
        .unwrap_or_else(|| savings(shown).first);
    html! {
        <>
            <span>{ advice(&shown.solved.network, &shown.solved.plan().policy) }</span>
            { " " }
            <strong>{ saving }</strong>
        </>
    }
}

fn actions(shown: &Shown) -> Html {
    if shown.work.view.screen == Screen::Summary {
        return summary::actions(shown.dispatch);
    }
    html! {
        <ResultButton
            text="Pin to compare"
            class="quiet"
            title="Hold this plan, to compare your next changes with it"
            disabled={shown.work.draft.network.is_none()}
            onclick={shown.dispatch.on(|_| Edit::Pin(true))}
        />
    }
}

struct SavingSentences {
    first: String,
    /// Whether the first is a loss.
    is_loss: bool,
    second: Option<String>,
}

/// Rules that were typed in lead, and the figures below them still give the saving against no discount.
fn savings(shown: &Shown) -> SavingSentences {
    match choice_remarks::against_own_policy(shown) {
        Some(first) if shown.work.has_typed_rules => SavingSentences {
            first,
            is_loss: shown.planning.gain_over_own.is_some_and(|gain| gain < 0.0),
            second: None,
        },
        second => SavingSentences {
            first: saving_in_words(shown),
            is_loss: amount_saved(shown) < 0.0,
            second,
        },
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
    if is_reference && shown.is_glance {
        "The discounts are being tried.".into()
    } else if is_reference && plans.best().policy.discount == 0.0 {
        "None of the discounts tried lowers the cost.".into()
    } else if is_reference {
        "This is the plan that the others are measured against.".into()
    } else if saved >= 0.0 {
        let saved = yearly(inputs, saved);
        format!("That saves {saved} a year against the best plan without a discount.")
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

    let per_period = hook("total-cost", plan.cost.total);
    let cost = Figure {
        name: html! {
            <>
                { "Cost a year (" }
                { hooked(per_period, money(inputs, plan.cost.total)) }
                { format!(" a {})", inputs.period.name()) }
            </>
        },
        value: yearly(inputs, plan.cost.total).into(),
        beside: before(yearly(inputs, reference.cost.total)),
    };
    let saving = Figure {
        name: "Saving against no discount".into(),
        value: hooked(hook("saving", saving), percent(saving, 1)),
        beside: "on stock, lost sales and delivery".into(),
    };
    let lost = Figure {
        name: if inputs.has_larger_orders() {
            "Units of sales lost a year"
        } else {
            "Customers lost a year"
        }
        .into(),
        value: per_year(plan.lost).into(),
        beside: before(per_year(reference.lost)),
    };
    let units = Figure {
        name: "Units in stock".into(),
        value: quantity(plan.units).into(),
        beside: before(quantity(reference.units)),
    };
    html! {
        <dl class="figures">{ cost.view() }{ saving.view() }{ lost.view() }{ units.view() }</dl>
    }
}

struct Figure {
    name: Html,
    value: Html,
    beside: String,
}

/// The `id` and unrounded value that scripts and assistive technology read.
#[derive(Clone, Copy)]
struct Hook {
    id: &'static str,
    value: f64,
}

fn hooked(hook: Option<Hook>, text: String) -> Html {
    let id = hook.map(|hook| hook.id);
    let unrounded = hook.map(|hook| hook.value.to_string());
    html! { <span {id} data-value={unrounded}>{ text }</span> }
}

impl Figure {
    fn view(self) -> Html {
        html! {
            <div>
                <dt>{ self.name }</dt>
                <dd class="value">{ self.value }</dd>
                <dd>{ self.beside }</dd>
            </div>
        }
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
