//! What if the inputs are wrong: the break-even acceptance, and a tornado chart of the saving.

use yew::prelude::*;

use super::{Solved, trust::CheckProps};
use crate::{
    analysis::sensitivity::{Outcome, Swing},
    calculator::jobs::{BreakEven, Swings},
    optimize::Plan,
    order::sort_by_number,
    web::page::{
        format::{percent, short_percent},
        widgets::{bar, scrolling, waiting},
        workers::{Pace, use_job},
    },
};

#[component]
pub fn Margin(
    CheckProps {
        solved,
        plan,
        is_due,
    }: &CheckProps,
) -> Html {
    let job = BreakEven {
        network: solved.network.clone(),
        policy: plan.policy.clone(),
        reference: solved.plans().no_discount().cost.total,
    };
    let factor = use_job(Pace::Background, is_due.then_some(job)).output;
    html! { <p id="break-even">{ factor.map(|factor| margin_in_words(solved, plan, *factor)) }</p> }
}

fn margin_in_words(solved: &Solved, plan: &Plan, factor: Option<f64>) -> String {
    let [unpersuaded, expected] =
        [0.0, plan.policy.discount].map(|discount| solved.network.acceptance_at(discount));
    match factor {
        Some(factor) => format!(
            "The plan counts on {} of customers accepting the offer. It still pays if only {} do: the discount needs {} of the effect that you expect.",
            percent(expected, 0),
            percent(unpersuaded + factor * (expected - unpersuaded), 0),
            percent(factor, 0)
        ),
        None if plan.cost.total < solved.plans().no_discount().cost.total => {
            "The plan pays however few customers the discount persuades.".into()
        }
        None => "This plan saves nothing against offering no discount, so there is no break-even."
            .into(),
    }
}

#[derive(PartialEq, Properties)]
pub struct TornadoProps {
    pub solved: Solved,
    pub is_due: bool,
}

#[component]
pub fn Tornado(TornadoProps { solved, is_due }: &TornadoProps) -> Html {
    let task = use_job(
        Pace::Background,
        is_due.then(|| Swings {
            network: solved.network.clone(),
        }),
    );
    // The last chart stays while the next is made, so that the page does not jump.
    let Some((_, swings)) = &task.last else {
        return if *is_due {
            waiting("Varying the inputs", task.progress)
        } else {
            Html::default()
        };
    };
    let (best, mut swings) = (solved.plans().best(), swings.to_vec());
    let (centre, discount) = (solved.plans().saving_of(best), best.policy.discount);
    let width = |swing: &Swing| (swing.high.saving - swing.low.saving).abs();
    sort_by_number(&mut swings, |swing| -width(swing));
    let reach = swings
        .iter()
        .flat_map(|swing| [swing.low, swing.high])
        .map(|side| (side.saving - centre).abs())
        .fold(1e-4, f64::max);
    let side_bar =
        |side: Outcome, class| bar([0.5, 0.5 + 0.5 * (side.saving - centre) / reach], class);
    let cell = |side: Outcome| {
        html! {
            <td>
                { percent(side.saving, 1) }
                <small>
                    { if side.discount == discount { "same discount".into() } else { format!("at {} off", short_percent(side.discount)) } }
                </small>
            </td>
        }
    };
    let row = |swing: &Swing| {
        html! {
            <tr>
                <th scope="row">{ swing.input.name() }</th>
                <td class="bars">
                    { side_bar(swing.low, "other") }
                    { side_bar(swing.high, "after") }
                </td>
                { cell(swing.low) }
                { cell(swing.high) }
            </tr>
        }
    };
    let change = |factor: f64| percent((factor - 1.0).abs(), 0);
    let is_steady = swings
        .iter()
        .all(|swing| swing.low.discount == discount && swing.high.discount == discount);
    html! {
        <div
            id="tornado"
            class={classes!("stack", task.output.is_none().then_some("pending"))}
            aria-busy={task.output.is_none().to_string()}
        >
            { scrolling("The saving when an input is off", html! {
                <table class="tornado">
                    <thead>
                        <tr>
                            <th scope="col">{"Saving if this is…"}</th>
                            <th scope="col" class="bars">{format!("best plan: {}", percent(centre, 1))}</th>
                            <th scope="col"><span class="key other" />{format!("{} lower", change(swings[0].low.factor))}</th>
                            <th scope="col"><span class="key after" />{format!("{} higher", change(swings[0].high.factor))}</th>
                        </tr>
                    </thead>
                    <tbody>{for swings.iter().map(row)}</tbody>
                </table>
            }) }
            <p class="help">
                { match (task.output.is_some(), is_steady) {
                    (false, _) => "Out of date: this follows once the inputs rest.",
                    (true, true) => "Each case is planned afresh, and the best discount stays the same in all of them.",
                    (true, false) => "Each case is planned afresh. Where the best discount changes, the table gives it.",
                } }
            </p>
        </div>
    }
}
