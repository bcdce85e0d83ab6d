//! How far the answer can be trusted: a check of the formula by simulation.

use yew::prelude::*;

use super::shown::Shown;
use crate::{
    calculator::product::{
        in_force::{Solved, is_near},
        jobs::CheckBySimulation,
    },
    simulate::Comparison,
    web::page::{
        format::{money, percent, yearly},
        widgets::waiting,
        workers::{Pace, Task, use_job},
    },
};

// The formula's figure holds if it is within this share of itself from the simulated interval. A tighter tolerance
// warns of errors too small to matter, and a looser one passes errors that do.
const COST_TOLERANCE: f64 = 0.01;
const SAVING_TOLERANCE: f64 = 0.1;
/// A half-width above this share of the cost confirms nothing. Lower withholds more verdicts; higher gives weak ones.
const NOISY_HALF_WIDTH: f64 = 0.05;
/// More customers narrow the intervals, and keep the user waiting.
const CUSTOMERS: u64 = 3_000_000;

/// Checks the plan in force, unless it comes from a simulation itself.
#[hook]
pub fn use_check(solved: Option<&Solved>) -> Task<CheckBySimulation> {
    let by_formula = solved.filter(|solved| !solved.method.is_simulation());
    let job = by_formula.map(|solved| CheckBySimulation {
        network: solved.network.clone(),
        policy: solved.plan().policy.clone(),
        reference: solved.plans().no_discount().policy.clone(),
        customers: CUSTOMERS,
        seed: 0,
    });
    use_job(Pace::Background, job)
}

/// A doubt lasts until the next check ends, so that "Proven" does not come and go while a slider moves.
#[hook]
pub fn use_doubt(solved: Option<&Solved>, check: &Task<CheckBySimulation>) -> bool {
    let doubt = use_mut_ref(|| false);
    let is_simulated = solved.is_some_and(|solved| solved.method.is_simulation());
    if is_simulated || !check.is_pending() {
        let checked = solved.zip(check.output.as_ref());
        doubt.replace(
            checked.is_some_and(|(solved, found)| solved.formula_error(found.cost).is_some()),
        );
    }
    *doubt.borrow()
}

/// The verdict with its figures, for the planner.
pub fn check(shown: &Shown) -> Html {
    check_with(shown, about_simulation, in_figures)
}

/// The verdict in a manager's words.
pub fn check_in_short(shown: &Shown) -> Html {
    check_with(shown, simulated_saving, saving_when_checked)
}

fn check_with(
    shown: &Shown,
    about_simulation: fn(&Solved) -> String,
    about_check: fn(&Solved, &Comparison) -> String,
) -> Html {
    let Shown { solved, check, .. } = shown;
    html! {
        <div id="check">
            if solved.method.is_simulation() {
                <p>{ about_simulation(solved) }</p>
            } else if let Some(found) = &check.output {
                { verdict(solved, found, about_check(solved, found)) }
            } else if let Some(error) = &check.error {
                <p class="help">{ error.to_string() }</p>
            } else if shown.is_settled {
                { waiting("Simulating the plan, customer by customer", check.progress) }
            } else {
                <p class="help">{ "The plan is checked by simulation once the inputs rest." }</p>
            }
        </div>
    }
}

fn about_simulation(solved: &Solved) -> String {
    let inputs = &solved.network;
    let plan = solved.plan();
    format!(
        "Simulated customer by customer, the plan costs {} a {}, give or take {}. \
         All the plans here met the same customers. A simulation cannot prove that no plan is cheaper.",
        money(inputs, plan.cost.total),
        inputs.period.name(),
        money(inputs, plan.noise.map_or(0.0, |noise| noise.cost))
    )
}

fn simulated_saving(solved: &Solved) -> String {
    let opening = "The plan was tried on simulated customers, one by one.";
    let noise = solved.plan().noise.filter(|_| !solved.is_adjusted());
    match noise.filter(|noise| noise.gain > 0.0) {
        Some(noise) => format!(
            "{opening} Chance could move what the discount saves by about {} a year.",
            yearly(&solved.network, noise.gain)
        ),
        None => opening.into(),
    }
}

fn saving_when_checked(solved: &Solved, found: &Comparison) -> String {
    let inputs = &solved.network;
    let cost = yearly(inputs, found.cost.mean);
    let reference = solved.plans().no_discount();
    if solved.plan().policy == reference.policy {
        return format!(" Tried on simulated customers, the plan costs {cost} a year.");
    }
    format!(
        " Tried on simulated customers, the plan costs {cost} a year, which is {} {} than without a discount.",
        percent(found.saving.mean.abs(), 1),
        if found.saving.mean < 0.0 {
            "more"
        } else {
            "less"
        }
    )
}

fn in_figures(solved: &Solved, found: &Comparison) -> String {
    let inputs = &solved.network;
    let plan = solved.plan();
    format!(
        " Simulated, the plan costs {} ± {} per {} and saves {} ± {}. The formula gives {} and {}. \
         Each ± is the margin of chance.",
        money(inputs, found.cost.mean),
        money(inputs, found.cost.half_width),
        inputs.period.name(),
        percent(found.saving.mean, 1),
        percent(found.saving.half_width, 1),
        money(inputs, plan.cost.total),
        percent(solved.plans().saving_of(plan), 1)
    )
}

fn verdict(solved: &Solved, found: &Comparison, text: String) -> Html {
    let cost = solved.plan().cost.total;
    let saving = solved.plans().saving_of(solved.plan());
    let cost_holds = is_near(found.cost, cost, COST_TOLERANCE);
    let saving_holds = is_near(found.saving, saving, SAVING_TOLERANCE);
    let is_noisy = found.cost.half_width > NOISY_HALF_WIDTH * found.cost.mean;
    let is_confirmed = cost_holds && saving_holds && !is_noisy;
    let opening = match (cost_holds, saving_holds) {
        (true, true) if is_noisy => "The simulation is too noisy to tell.",
        (true, true) => "The cost and the saving hold.",
        (false, true) => "The saving holds, but the formula’s cost is off.",
        (true, false) => "The cost holds, but the formula’s saving is off.",
        (false, false) => "The formula is off here: trust the simulation.",
    };
    html! {
        <p class={classes!((!is_confirmed).then_some("warning"))}>
            <strong class={classes!(is_confirmed.then_some("gain"))}>{ opening }</strong>
            { text }
        </p>
    }
}
