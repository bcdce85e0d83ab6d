//! Where the money goes under two plans.

use yew::prelude::*;

use crate::{
    calculator::product::in_force::Solved,
    model::Cost,
    optimize::Plan,
    scenario::Inputs,
    web::page::{
        format::{cost_title, least_visible, money, money_decimals, number, short_percent, yearly},
        widgets::{bar, card, scrolling},
    },
};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub solved: Solved,
}

#[component]
pub fn Breakdown(Props { solved }: &Props) -> Html {
    let inputs = &solved.network;
    let plan = solved.plan();
    let name = if plan.policy.discount > 0.0 {
        format!("With {} off", short_percent(plan.policy.discount))
    } else {
        "This plan".into()
    };
    let reference = CostColumn::of("No discount", solved.plans().no_discount());
    let body = html! {
        <>
            { cost_table(inputs, reference, CostColumn::of(&name, plan)) }
            if let Some(cost) = solved.solution.without_offer {
                <p class="help">{ against_no_offer(inputs, plan, cost) }</p>
            }
        </>
    };
    card("Where the money goes", "result", body)
}

/// `None` while the method changes, when the price may be left from the other one.
pub fn own_against_best(solved: &Solved, own: &Plan) -> Option<Html> {
    let best = solved.plans().best();
    let table = cost_table(
        &solved.network,
        CostColumn::of("Best", best),
        CostColumn::of("Mine", own),
    );
    let has_same_basis = best.noise.is_some() == own.noise.is_some();
    has_same_basis.then(|| card("Your own policy against the best", "result", table))
}

fn against_no_offer(inputs: &Inputs, plan: &Plan, cost_without_offer: f64) -> String {
    let extra = cost_without_offer - plan.cost.total;
    format!(
        "Some customers take delivery even at the full price. \
         With no delivery offer at all, as many shops run today, \
         the least cost is {} per {}: {} a year {} than this plan.",
        money(inputs, cost_without_offer),
        inputs.period.name(),
        yearly(inputs, extra.abs()),
        if extra >= 0.0 { "more" } else { "less" }
    )
}

pub struct CostColumn<'a> {
    name: &'a str,
    cost: &'a Cost,
}

impl<'a> CostColumn<'a> {
    pub fn of(name: &'a str, plan: &'a Plan) -> Self {
        Self {
            name,
            cost: &plan.cost,
        }
    }
}

/// Each part of the cost under a plan for reference, `old`, and under another.
pub fn cost_table(inputs: &Inputs, old: CostColumn, new: CostColumn) -> Html {
    let old_parts = old.cost.parts();
    let new_parts = new.cost.parts();
    let widest = old_parts.into_iter().chain(new_parts).fold(0.0, f64::max);
    let decimals = money_decimals(inputs, old.cost.total.max(new.cost.total));
    let part_row = |part: usize| {
        let old = old_parts[part];
        let new = new_parts[part];
        let bars =
            html! { <>{ bar(0.0, old / widest, "before") }{ bar(0.0, new / widest, "after") }</> };
        cost_row(Cost::NAMES[part], old, new, decimals, bars)
    };
    let parts = (0..Cost::NAMES.len()).filter(|&part| old_parts[part] + new_parts[part] > 0.0);
    let total = cost_row(
        "Total",
        old.cost.total,
        new.cost.total,
        decimals,
        Html::default(),
    );
    let table = html! {
        <table class="costs">
            <thead>
                <tr>
                    <th scope="col">{ cost_title(inputs) }</th>
                    <td class="bars" />
                    <th scope="col">
                        <span class="key before" />
                        { old.name }
                    </th>
                    <th scope="col">
                        <span class="key after" />
                        { new.name }
                    </th>
                    <th scope="col" class="change">{ "Change" }</th>
                </tr>
            </thead>
            <tbody>{ for parts.map(part_row) }</tbody>
            <tfoot>{ total }</tfoot>
        </table>
    };
    scrolling(&format!("Costs: {}", new.name), table)
}

fn cost_row(name: &str, old: f64, new: f64, decimals: u8, bars: Html) -> Html {
    let least_change = least_visible(decimals);
    let is_gain = new < old - least_change;
    let sign = if new >= old + least_change { "+" } else { "" };
    html! {
        <tr>
            <th scope="row">{ name }</th>
            <td class="bars">{ bars }</td>
            <td>{ number(old, decimals) }</td>
            <td>{ number(new, decimals) }</td>
            <td class={classes!("change", is_gain.then_some("gain"))}>
                { sign }
                { number(new - old, decimals) }
            </td>
        </tr>
    }
}
