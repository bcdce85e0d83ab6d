//! Where the money goes under two plans.

use yew::prelude::*;

use super::Solved;
use crate::{
    model::Cost,
    scenario::Inputs,
    web::page::{
        format::{cost_title, money, money_decimals, number, short_percent, yearly},
        widgets::{bar, card, scrolling},
    },
};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub solved: Solved,
}

#[component]
pub fn Breakdown(Props { solved }: &Props) -> Html {
    let (inputs, plan) = (&*solved.network, solved.plan());
    let with = format!("With {} off", short_percent(plan.policy.discount));
    let never_offering = solved.solution.without_offer.map(|cost| {
        let (difference, period) = (cost - plan.cost.total, inputs.period.name());
        format!(
            "Some customers take delivery even at the full price. With no delivery offer at all, as many shops run today, \
             the least cost is {} per {period}: {} a year {} than this plan.",
            money(inputs, cost),
            yearly(inputs, difference.abs()),
            if difference >= 0.0 { "more" } else { "less" }
        )
    });
    card(
        "Where the money goes",
        "result",
        html! {
            <>
                { cost_table(inputs, [("No discount", &solved.plans().no_discount().cost), (&with, &plan.cost)]) }
                if let Some(text) = never_offering {
                    <p class="help">{ text }</p>
                }
            </>
        },
    )
}

/// Each part of the cost under a plan for reference and under another.
pub fn cost_table(inputs: &Inputs, [(old_name, old), (new_name, new)]: [(&str, &Cost); 2]) -> Html {
    let widest = old
        .parts()
        .into_iter()
        .chain(new.parts())
        .fold(0.0, f64::max);
    let decimals = money_decimals(inputs, old.total.max(new.total));
    let unseen = 0.5 / 10f64.powi(decimals.into());
    let row = |name: &str, old: f64, new: f64, bars: Html| {
        html! {
            <tr>
                <th scope="row">{ name }</th>
                <td class="bars">{ bars }</td>
                <td>{ number(old, decimals) }</td>
                <td>{ number(new, decimals) }</td>
                <td class={classes!("change", (new < old - unseen).then_some("gain"))}>
                    { if new >= old + unseen { "+" } else { "" } }
                    { number(new - old, decimals) }
                </td>
            </tr>
        }
    };
    let parts = Cost::NAMES
        .into_iter()
        .zip(old.parts().into_iter().zip(new.parts()))
        .filter(|(_, (old, new))| old + new > 0.0);
    let part = |(name, (old, new)): (&str, (f64, f64))| {
        row(
            name,
            old,
            new,
            html! {
                <>{ bar([0.0, old / widest], "before") }{ bar([0.0, new / widest], "after") }</>
            },
        )
    };
    scrolling(
        &format!("Costs: {new_name}"),
        html! {
            <table class="costs">
                <thead>
                    <tr>
                        <th scope="col">{ cost_title(inputs) }</th>
                        <td class="bars" />
                        <th scope="col">
                            <span class="key before" />
                            { old_name }
                        </th>
                        <th scope="col">
                            <span class="key after" />
                            { new_name }
                        </th>
                        <th scope="col" class="change">{ "Change" }</th>
                    </tr>
                </thead>
                <tbody>{ for parts.map(part) }</tbody>
                <tfoot>{ row("Total", old.total, new.total, Html::default()) }</tfoot>
            </table>
        },
    )
}
