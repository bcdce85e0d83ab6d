//! How far the answer can be trusted: a check by simulation, and a search for a truly cheaper plan.

use yew::prelude::*;

use super::{
    Solved,
    wording::{row_name, when_to_offer},
};
use crate::{
    calculator::{
        jobs::{Check, Refine},
        state::Edit,
    },
    optimize::{Plan, saving},
    scenario::{Inputs, Policy},
    simulate::{Comparison, Interval, Refined},
    web::page::{
        Dispatch,
        format::{count, money, percent, short_percent, yearly},
        widgets::{alert, waiting},
        workers::{Pace, use_job},
    },
};

/// The formula holds if it is this near to the simulated interval: a share of the cost, and of the saving.
const NEAR: [f64; 2] = [0.01, 0.1];
const CUSTOMERS: u64 = 3_000_000;

#[derive(Clone, PartialEq, Properties)]
pub struct CheckProps {
    pub solved: Solved,
    pub plan: Plan,
    /// Whether the inputs have rested and the plan is final.
    pub is_due: bool,
}

#[component]
pub fn SimulationCheck(
    CheckProps {
        solved,
        plan,
        is_due,
    }: &CheckProps,
) -> Html {
    let reference = solved.plans().no_discount();
    let job = Check {
        network: solved.network.clone(),
        policy: plan.policy.clone(),
        reference: reference.policy.clone(),
        customers: CUSTOMERS,
        seed: 0,
    };
    let check = use_job(Pace::Background, is_due.then_some(job));
    html! {
        <div id="check">
            if let Some(found) = &check.output {
                { verdict(&solved.network, found, plan.cost.total, saving(plan.cost.total, reference.cost.total)) }
            } else if let Some(error) = &check.error {
                <p class="help">{ error.to_string() }</p>
            } else if *is_due {
                { waiting("Simulating the plan, customer by customer", check.progress) }
            } else {
                <p class="help">{ "The plan is checked by simulation once the inputs rest." }</p>
            }
        </div>
    }
}

fn verdict(inputs: &Inputs, found: &Comparison, cost: f64, saving: f64) -> Html {
    let is_near = |simulated: Interval, formula: f64, share: f64| {
        (simulated.mean - formula).abs() <= simulated.half_width + share * formula.abs() + 1e-9
    };
    let is_rough = found.cost.half_width > 0.05 * found.cost.mean;
    let (opening, is_good) = match (
        is_near(found.cost, cost, NEAR[0]),
        is_near(found.saving, saving, NEAR[1]),
    ) {
        (true, true) if is_rough => ("The simulation is too noisy to tell.", false),
        (true, true) => ("The cost and the saving hold.", true),
        (false, true) => ("The saving holds, but the formula’s cost is off.", false),
        (true, false) => ("The cost holds, but the formula’s saving is off.", false),
        (false, false) => ("The formula is off here: trust the simulation.", false),
    };
    let text = format!(
        " Simulated, the plan costs {} ± {} per {} and saves {} ± {} (95% intervals). The formula gives {} and {}.",
        money(inputs, found.cost.mean),
        money(inputs, found.cost.half_width),
        inputs.period.name(),
        percent(found.saving.mean, 1),
        percent(found.saving.half_width, 1),
        money(inputs, cost),
        percent(saving, 1)
    );
    html! {
        <p class={classes!((!is_good).then_some("warning"))}>
            <strong class={classes!(is_good.then_some("gain"))}>{ opening }</strong>
            { text }
        </p>
    }
}

#[derive(PartialEq, Properties)]
pub struct RefinementProps {
    pub solved: Solved,
    pub is_due: bool,
    /// The user's own policy, if it is the one in force.
    pub in_force: Option<Policy>,
    pub dispatch: Dispatch,
}

#[component]
pub fn Refinement(
    RefinementProps {
        solved,
        is_due,
        in_force,
        dispatch,
    }: &RefinementProps,
) -> Html {
    let (inputs, best) = (&solved.network, &solved.plans().best().policy);
    let wanted = use_state_eq(|| false);
    let cancel = wanted.setter();
    use_effect_with((inputs.clone(), *is_due), move |_| cancel.set(false));
    let job = (*wanted && *is_due).then(|| Refine {
        network: inputs.clone(),
        best: best.clone(),
        others: solved.plans().next_to_best(),
    });
    let search = use_job(Pace::OnRequest, job);
    let ask = |is_wanted: bool| {
        let wanted = wanted.setter();
        move |_| wanted.set(is_wanted)
    };
    let outcome = |found: &Refined| {
        if found.gain <= 0.0 {
            return html! {
                <p role="status">
                    { "No plan nearby is cheaper beyond noise. Keep the formula’s plan." }
                </p>
            };
        }
        let (policy, is_adopted) = (
            found.policy.clone(),
            in_force.as_ref() == Some(&found.policy),
        );
        html! {
            <>
                <p role="status">
                    <strong>
                        { format!("A nearby plan saves {} ± {} a year more. ", yearly(inputs, found.gain), yearly(inputs, found.gain_half_width)) }
                    </strong>
                    { format!("Simulated, it costs {} per {}. ", money(inputs, found.cost), inputs.period.name()) }
                    { changes(inputs, best, &found.policy) }
                </p>
                <p>
                    <button
                        class="primary"
                        disabled={is_adopted}
                        onclick={dispatch.on(move |_| Edit::Adopt(policy.clone()))}
                    >
                        { if is_adopted { "Adopted as my own policy" } else { "Adopt the refined plan" } }
                    </button>
                </p>
            </>
        }
    };
    html! {
        <div id="refinement" class="stack">
            if let Some(found) = &search.output {
                { outcome(found) }
            } else if let Some(error) = &search.error {
                { alert(error) }
            } else if *wanted {
                <div class="toolbar">
                    { waiting("Trying nearby plans", search.progress) }
                    <button onclick={ask(false)}>{ "Cancel" }</button>
                </div>
            } else {
                <div class="toolbar">
                    <button disabled={!is_due} onclick={ask(true)}>
                        { "Refine by simulation" }
                    </button>
                    <span class="help">
                        { "Looks for a plan nearby that is cheaper in the simulation. It takes some seconds." }
                    </span>
                </div>
            }
        </div>
    }
}

fn changes(inputs: &Inputs, old: &Policy, new: &Policy) -> String {
    let discount = (old.discount != new.discount)
        .then(|| format!("offer {} off", short_percent(new.discount)));
    let point = (old.reorder_point != new.reorder_point).then(|| {
        format!(
            "reorder at {} instead of {}",
            count(new.reorder_point),
            count(old.reorder_point)
        )
    });
    let stores = old
        .stores
        .iter()
        .zip(&new.stores)
        .enumerate()
        .filter(|(_, (old, new))| old != new)
        .map(|(row, (_, &levels))| {
            format!(
                "in {}, keep {} and offer {}",
                row_name(inputs, row),
                count(levels.base_stock),
                when_to_offer(levels).to_lowercase()
            )
        });
    format!(
        "The changes: {}.",
        Vec::from_iter(discount.into_iter().chain(point).chain(stores)).join("; ")
    )
}
