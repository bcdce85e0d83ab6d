//! What if the inputs are wrong: the break-even acceptance, and a tornado chart of the saving.

use ordered_float::OrderedFloat;
use yew::prelude::*;

use crate::{
    analysis::sensitivity::{ScaledOptimum, Swing},
    calculator::product::{
        in_force::Solved,
        jobs::{BreakEven, Swings},
    },
    optimize::Plan,
    web::page::{
        format::{percent, short_percent},
        widgets::{alert, bar, scrolling, waiting},
        workers::{AnsweredJob, Pace, use_job},
    },
};

/// The least change of the saving that fills the chart. With less, noise would look like a swing; with more, small
/// swings would not show.
const LEAST_REACH: f64 = 1e-4;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub solved: Solved,
    /// Whether the inputs have rested and `solved` is final.
    pub is_due: bool,
}

#[component]
pub fn Margin(Props { solved, is_due }: &Props) -> Html {
    let plan = solved.plan();
    let job = BreakEven {
        network: solved.network.clone(),
        policy: plan.policy.clone(),
        reference: solved.plans().no_discount().cost.total,
        method: solved.basis(),
    };
    let task = use_job(Pace::Background, is_due.then_some(job));
    let margin = task
        .output
        .map(|factor| margin_in_words(solved, plan, *factor));
    let text = margin.or(task.error.map(|error| error.to_string()));
    let promise = is_due.then(|| "Working out the break-even…".into());
    html! { <p id="break-even">{ text.or(promise).unwrap_or_default() }</p> }
}

fn margin_in_words(solved: &Solved, plan: &Plan, factor: Option<f64>) -> String {
    let Some(factor) = factor else {
        let text = if plan.cost.total < solved.plans().no_discount().cost.total {
            "The plan pays however few customers the discount persuades."
        } else {
            "This plan saves nothing against offering no discount, so there is no break-even."
        };
        return text.into();
    };
    let unpersuaded = solved.network.acceptance_at(0.0);
    let expected = solved.network.acceptance_at(plan.policy.discount);
    format!(
        "The plan counts on {} of customers accepting the offer. It still pays if only {} do.",
        percent(expected, 0),
        percent(unpersuaded + factor * (expected - unpersuaded), 0)
    )
}

#[component]
pub fn Tornado(Props { solved, is_due }: &Props) -> Html {
    let job = is_due.then(|| Swings {
        network: solved.network.clone(),
        method: solved.basis(),
    });
    let task = use_job(Pace::Background, job);
    // The last chart stays while the next is made, so that the page does not jump.
    let has_same_basis = |last: &&AnsweredJob<Swings>| {
        last.job.method.is_simulation() == solved.method.is_simulation()
    };
    let Some(last) = task.last.as_ref().filter(has_same_basis) else {
        return if let Some(error) = &task.error {
            alert(error)
        } else if *is_due {
            waiting("Varying the inputs", task.progress)
        } else {
            Html::default()
        };
    };
    let mut swings = last.output.to_vec();
    let width = |swing: &Swing| (swing.high.saving - swing.low.saving).abs();
    swings.sort_by_key(|swing| OrderedFloat(-width(swing)));

    let discount = solved.plans().best().policy.discount;
    let keeps_discount =
        |swing: &Swing| swing.low.discount == discount && swing.high.discount == discount;
    let is_pending = task.output.is_none();
    let help = if is_pending {
        "Out of date: this follows once the inputs rest."
    } else if swings.iter().all(keeps_discount) {
        "Each case is planned afresh, and the best discount stays the same in all of them."
    } else {
        "Each case is planned afresh. Where the best discount changes, the table gives it."
    };
    let class = classes!("stack", is_pending.then_some("pending"));
    html! {
        <div id="tornado" {class} aria-busy={is_pending.to_string()}>
            { tornado_table(solved, &swings) }
            <p class="help">{ help }</p>
        </div>
    }
}

fn tornado_table(solved: &Solved, swings: &[Swing]) -> Html {
    let best = solved.plans().best();
    let centre = solved.plans().saving_of(best);
    let reach = swings
        .iter()
        .flat_map(|swing| [swing.low, swing.high])
        .map(|side| (side.saving - centre).abs())
        .fold(LEAST_REACH, f64::max);
    let side_bar = |saving: f64, class| bar(0.5, 0.5 + 0.5 * (saving - centre) / reach, class);
    let row = |swing: &Swing| {
        html! {
            <tr>
                <th scope="row">{ swing.input.name() }</th>
                <td class="bars">
                    { side_bar(swing.low.saving, "other") }
                    { side_bar(swing.high.saving, "after") }
                </td>
                { saving_cell(swing.low, best) }
                { saving_cell(swing.high, best) }
            </tr>
        }
    };
    let change = |factor: f64| percent((factor - 1.0).abs(), 0);
    let lower = format!("{} lower", change(swings[0].low.factor));
    let higher = format!("{} higher", change(swings[0].high.factor));
    let table = html! {
        <table class="tornado">
            <thead>
                <tr>
                    <th scope="col">{ "Saving if this is…" }</th>
                    <th scope="col" class="bars">
                        { format!("best plan: {}", percent(centre, 1)) }
                    </th>
                    <th scope="col">
                        <span class="key other" />
                        { lower }
                    </th>
                    <th scope="col">
                        <span class="key after" />
                        { higher }
                    </th>
                </tr>
            </thead>
            <tbody>{ for swings.iter().map(row) }</tbody>
        </table>
    };
    scrolling("The saving when an input is off", table)
}

fn saving_cell(side: ScaledOptimum, best: &Plan) -> Html {
    let discount = if side.discount == best.policy.discount {
        "same discount".into()
    } else {
        format!("at {} off", short_percent(side.discount))
    };
    html! {
        <td>
            { percent(side.saving, 1) }
            <small>{ discount }</small>
        </td>
    }
}
