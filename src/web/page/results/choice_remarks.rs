//! What the user's choice of plan costs beside the best, and the way back.

use yew::prelude::*;

use super::{
    shown::Shown,
    wording::{SAME_COST, own_policy_name, store_demand},
};
use crate::{
    analysis::service,
    calculator::product::{choice::PlanSource, state::Edit},
    web::page::format::{money, percent, short_percent, yearly},
};

/// Says where the plan in force comes from, if that is not the optimiser alone.
pub fn origin(shown: &Shown) -> Option<Html> {
    let solved = shown.solved;
    if solved.is_adjusted() {
        return Some(beside_the_optimum(shown));
    }
    match solved.source {
        PlanSource::Target(target) => {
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
        PlanSource::Best | PlanSource::Discount(_) | PlanSource::Own => None,
    }
}

/// The plan in force against an own policy. Rules that came with a category's product have their own comparison.
pub fn against_own_policy(shown: &Shown) -> Option<String> {
    let gain = shown.planning.gain_over_own?;
    let is_same = gain.abs() <= SAME_COST * shown.solved.plan().cost.total;
    if is_same || shown.solved.source == PlanSource::Own || shown.work.today.is_some() {
        return None;
    }
    let amount = yearly(&shown.solved.network, gain.abs());
    let rival = own_policy_name(shown.work);
    Some(if gain > 0.0 {
        format!("Against {rival}, this plan saves {amount} a year.")
    } else {
        format!("This plan costs {amount} a year more than {rival}.")
    })
}

/// Under a discount that the user chose.
pub fn beside_the_best_discount(shown: &Shown) -> Option<Html> {
    if !matches!(shown.solved.source, PlanSource::Discount(_)) {
        return None;
    }
    let plan = shown.solved.plan();
    let best = shown.solved.plans().best();
    let text = if plan.policy.discount == best.policy.discount {
        "You have chosen the best discount. ".into()
    } else {
        let extra = yearly(&shown.solved.network, plan.cost.total - best.cost.total);
        let discount = short_percent(best.policy.discount);
        format!("Your choice costs {extra} a year more than the best discount, {discount}. ")
    };
    let onclick = shown.dispatch.on(|_| Edit::Follow(PlanSource::Best));
    Some(html! {
        <p class="remark result">
            { text }
            <button class="link" {onclick}>{ "Return to the best" }</button>
        </p>
    })
}

/// Under an own policy or the plan for a target. The page's hooks stay with the optimised plan.
fn beside_the_optimum(shown: &Shown) -> Html {
    let inputs = &shown.solved.network;
    let optimised = shown.solved.optimised();
    let cost = optimised.cost.total;
    let saving = shown.solved.plans().saving_of(optimised);
    let served = |plan| percent(service::level(inputs, plan), 1);
    let origin = match shown.solved.source {
        PlanSource::Target(target) => format!(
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
        .map_or(PlanSource::Best, PlanSource::Discount);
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
