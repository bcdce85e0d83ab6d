//! A search, on request, for a nearby plan that is cheaper in the simulation.

use yew::prelude::*;

use super::{
    Solved,
    wording::{row_name, when_to_offer},
};
use crate::{
    calculator::{jobs::Refine, state::Edit},
    scenario::{Inputs, Policy},
    simulate::Refined,
    web::page::{
        Dispatch,
        format::{count, money, short_percent, yearly},
        widgets::{alert, waiting},
        workers::{Pace, use_job},
    },
};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub solved: Solved,
    pub is_due: bool,
    /// The user's own policy, if it is the one in force.
    pub in_force: Option<Policy>,
    pub dispatch: Dispatch,
}

#[component]
pub fn Refinement(props: &Props) -> Html {
    let Props { solved, is_due, .. } = props;
    let is_wanted = use_state_eq(|| false);
    // A request does not outlive its inputs.
    use_effect_with((solved.network.clone(), *is_due), {
        let is_wanted = is_wanted.setter();
        move |_| is_wanted.set(false)
    });
    let job = (*is_wanted && *is_due).then(|| Refine {
        network: solved.network.clone(),
        best: solved.plans().best().policy.clone(),
        others: solved.plans().next_to_best(),
    });
    let search = use_job(Pace::OnRequest, job);
    let ask = |wanted: bool| {
        let is_wanted = is_wanted.setter();
        move |_| is_wanted.set(wanted)
    };
    let help = "Looks for a plan nearby that is cheaper in the simulation. It takes some seconds.";
    html! {
        <div id="refinement" class="stack">
            if let Some(found) = &search.output {
                { finding(props, found) }
            } else if let Some(error) = &search.error {
                { alert(error) }
            } else if *is_wanted {
                <div class="toolbar">
                    { waiting("Trying nearby plans", search.progress) }
                    <button onclick={ask(false)}>{ "Cancel" }</button>
                </div>
            } else {
                <div class="toolbar">
                    <button disabled={!is_due} onclick={ask(true)}>
                        { "Refine by simulation" }
                    </button>
                    <span class="help">{ help }</span>
                </div>
            }
        </div>
    }
}

fn finding(props: &Props, found: &Refined) -> Html {
    if found.gain <= 0.0 {
        let text = "No plan nearby is cheaper beyond noise. Keep the formula’s plan.";
        return html! { <p role="status">{ text }</p> };
    }
    let inputs = &props.solved.network;
    let gain = format!(
        "A nearby plan saves {} ± {} a year more. ",
        yearly(inputs, found.gain),
        yearly(inputs, found.gain_half_width)
    );
    let cost = format!(
        "Simulated, it costs {} per {}. ",
        money(inputs, found.cost),
        inputs.period.name()
    );
    let changes = changes(inputs, &props.solved.plans().best().policy, &found.policy);
    let is_adopted = props.in_force.as_ref() == Some(&found.policy);
    let label = if is_adopted {
        "Adopted as my own policy"
    } else {
        "Adopt the refined plan"
    };
    let policy = found.policy.clone();
    let adopt = props.dispatch.on(move |_| Edit::Adopt(policy.clone()));
    html! {
        <>
            <p role="status">
                <strong>{ gain }</strong>
                { cost }
                { changes }
            </p>
            <p>
                <button class="primary" disabled={is_adopted} onclick={adopt}>{ label }</button>
            </p>
        </>
    }
}

fn changes(inputs: &Inputs, old: &Policy, new: &Policy) -> String {
    let mut changes = Vec::new();
    if old.discount != new.discount {
        changes.push(format!("offer {} off", short_percent(new.discount)));
    }
    if old.reorder_point != new.reorder_point {
        changes.push(format!(
            "reorder at {} instead of {}",
            count(new.reorder_point),
            count(old.reorder_point)
        ));
    }
    for (row, (&old, &new)) in old.stores.iter().zip(&new.stores).enumerate() {
        if old != new {
            let store = row_name(inputs, row);
            let stock = count(new.base_stock);
            let when = when_to_offer(new).to_lowercase();
            changes.push(format!("in {store}, keep {stock} and offer {when}"));
        }
    }
    format!("The changes: {}.", changes.join("; "))
}
