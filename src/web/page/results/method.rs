//! How sure the answer is, and the choice of method.

use yew::prelude::*;

use super::{answer::EngineAnswer, shown::Shown};
use crate::{
    calculator::product::{choice::PlanSource, in_force::Solved, state::Edit, work::Work},
    optimize::{PROVEN_GAP, PlanningMethod, gap, saving},
    web::page::{
        Dispatch,
        format::{money, percent, short_percent, yearly},
        widgets::{Select, card, labelled, progress_bar},
    },
};

const PLANNERS: [(PlanningMethod, &str); 3] = [
    (PlanningMethod::Proven, "Proven optimum"),
    (PlanningMethod::Paper, "The paper’s heuristic"),
    (PlanningMethod::Simulation, "Simulation"),
];

/// About as long as the warning that it stands in for, so that the sliders below stay in their place.
const CHECK_FOLLOWS: &str =
    " These figures are checked by simulation once the inputs rest, and may be off too. ";

/// One line under the answer: the simulation's noise, the formula's error, or the proof.
pub fn standing(shown: &Shown) -> Html {
    let solved = shown.solved;
    let answer = &shown.planning.answer;
    if solved.method.is_simulation() {
        return standing_line(
            noise_in_words(solved),
            false,
            "Sharpening the answer",
            answer,
        );
    }
    let remark = match against_ours(answer) {
        _ if solved.is_adjusted() => None,
        Some(text) => Some(html! { <p class="warning">{ text }</p> }),
        None if shown.doubts_formula => None,
        None => Some(proof(solved, answer)),
    };
    html! { <>{ shown.doubts_formula.then(|| formula_warning(shown)) }{ remark }</> }
}

fn standing_line(text: String, is_proven: bool, work: &'static str, answer: &EngineAnswer) -> Html {
    html! {
        <p id="proof" class={classes!("standing", is_proven.then_some("sure"))}>
            { text }
            if answer.final_progress.is_some() {
                { progress_bar(work, answer.final_progress) }
            }
        </p>
    }
}

fn noise_in_words(solved: &Solved) -> String {
    let inputs = &solved.network;
    let opening = if solved.is_rough() {
        "A rough first answer by simulation"
    } else {
        "By simulation"
    };
    let Some(noise) = solved.plan().noise else {
        return format!("{opening}.");
    };
    let cost = money(inputs, noise.cost);
    // Only the optimiser's plans are measured in a pair with the plan without a discount.
    let saving = if solved.is_adjusted() || noise.gain == 0.0 {
        String::new()
    } else {
        format!(
            ", and the saving to ± {} a year",
            yearly(inputs, noise.gain)
        )
    };
    let period = inputs.period.name();
    format!("{opening}: the cost is known to ± {cost} per {period}{saving}.")
}

fn formula_warning(shown: &Shown) -> Html {
    let (verdict, detail) = match formula_error_in_words(shown) {
        Some(detail) => ("The formula is off here.", detail),
        None => (
            "The formula was off before this change.",
            CHECK_FOLLOWS.into(),
        ),
    };
    let onclick = shown
        .dispatch
        .on(|_| Edit::Planner(PlanningMethod::Simulation));
    html! {
        <p id="proof" class="warning" role="status">
            <strong>{ verdict }</strong>
            { detail }
            <button class="link" {onclick}>{ "Plan by simulation" }</button>
        </p>
    }
}

fn formula_error_in_words(shown: &Shown) -> Option<String> {
    let simulated = shown.check.output.as_ref()?.cost;
    let error = shown.solved.formula_error(simulated)?;
    let inputs = &shown.solved.network;
    Some(format!(
        " Simulated, this plan costs {} ± {} per {}, {} {} than shown, and another plan may be cheaper. ",
        money(inputs, simulated.mean),
        money(inputs, simulated.half_width),
        inputs.period.name(),
        percent(error.abs(), 0),
        if error > 0.0 { "more" } else { "less" }
    ))
}

fn proof(solved: &Solved, answer: &EngineAnswer) -> Html {
    let plan = solved.plan();
    let is_chosen = matches!(solved.source, PlanSource::Discount(_));
    let bound = if is_chosen {
        plan.lower_bound
    } else {
        solved.plans().lower_bound()
    };
    let rivals = if is_chosen {
        "no plan with this discount"
    } else {
        "no plan"
    };
    let gap = bound.map(|bound| gap(plan.cost.total, bound));
    let text = match gap {
        None if answer.is_current => "Checking that no plan is cheaper…".into(),
        None => "Working on your latest change…".into(),
        Some(..=PROVEN_GAP) => format!(
            "Proven: {rivals} is more than {} cheaper on these inputs, by the formula.",
            short_percent(PROVEN_GAP)
        ),
        Some(gap) => format!(
            "This network is too large for a full proof, \
             but {rivals} is more than {} cheaper on these inputs, by the formula.",
            short_percent(gap)
        ),
    };
    let is_proven = gap.is_some_and(|gap| gap <= PROVEN_GAP);
    standing_line(text, is_proven, "Proving the plan", answer)
}

fn against_ours(answer: &EngineAnswer) -> Option<String> {
    let solved = answer.solved.as_ref()?;
    let ours = answer
        .ours
        .as_ref()
        .filter(|ours| !ours.method.is_simulation())?;
    let inputs = &solved.network;
    let papers_cost = solved.plan().cost.total;
    let our_cost = ours.plan().cost.total;
    Some(format!(
        "The paper’s heuristic gives this plan, at {} per {}. Our optimum costs {}, {} less.",
        money(inputs, papers_cost),
        inputs.period.name(),
        money(inputs, our_cost),
        percent(saving(our_cost, papers_cost), 2)
    ))
}

pub fn settings(answer: &EngineAnswer, work: &Work, dispatch: &Dispatch) -> Html {
    let (planners, help) = if work.scenario.needs_simulation() {
        let help = "Only simulation can plan for late suppliers, delivery days, packs \
                    and customers who want several units.";
        (&PLANNERS[PLANNERS.len() - 1..], help)
    } else {
        let help = "The proof is within 0.1%, by the formula. \
            Simulation is slower and has no proof, but it holds where the formula is off. \
                    The heuristic is there to compare with: it can miss the optimum.";
        (&PLANNERS[..], help)
    };
    let chosen = planners
        .iter()
        .position(|&(planner, _)| planner == work.planner());
    let choice = html! {
        <Select
            id="method"
            label="Method"
            items={Vec::from_iter(planners.iter().map(|&(_, name)| name.to_owned()))}
            chosen={chosen.unwrap_or_default()}
            onpick={dispatch.on(|index: usize| Edit::Planner(planners[index].0))}
        />
    };
    let body = html! {
        <>
            { labelled("method", "Method", help, choice) }
            if let Some(text) = against_ours(answer) {
                <p>{ text }</p>
            }
        </>
    };
    card("How the plan is found", "method", body)
}
