//! The results: the answer first, then the charts and the plan.

mod breakdown;
mod curves;
mod headline;
mod method;
mod own_policy;
mod plan;
mod sensitivity;
mod sliders;
mod solved;
mod trust;

use yew::prelude::*;

use super::{
    Dispatch,
    widgets::{alert, card, waiting},
    workers::{Pace, use_job, use_small_job},
};
use crate::calculator::{
    jobs::{Price, VaryLevels},
    labels::explain,
    work::Work,
};
use solved::{Solved, use_solved};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub work: Work,
    pub dispatch: Dispatch,
}

#[component]
pub fn Results(Props { work, dispatch }: &Props) -> Html {
    let Work { draft, view, .. } = work;
    let answer = use_solved(draft.network.as_ref(), view);
    let solved = answer.solved.as_ref();
    let row = solved.map_or(0, |solved| view.row.min(solved.network.stores.len().saturating_sub(1)));
    let vary =
        solved.map(|solved| VaryLevels { network: solved.network.clone(), policy: solved.plan().policy.clone(), row });
    let is_tiny = vary.as_ref().is_some_and(VaryLevels::is_tiny);
    let levels = use_small_job(vary, is_tiny);
    let price = draft
        .scenario
        .as_ref()
        .and_then(|scenario| Some(Price { policy: scenario.policy.clone()?, network: scenario.bare() }));
    let is_pricing = price.is_some();
    let own = use_job(Pace::AtOnce, price);
    let is_busy = !answer.is_current || levels.output.is_none() || (is_pricing && own.output.is_none());
    // The own policy is in force only with a price that fits the network on screen.
    let own_in_force = own
        .last
        .as_ref()
        .filter(|(job, _)| view.follows_own && solved.is_some_and(|solved| solved.network == job.network));
    let in_force = |solved: &Solved| own_in_force.map_or(solved.plan(), |own| &own.1).clone();
    // A quick answer replaces the old one before greying it would be seen.
    let is_outdated =
        draft.network.is_none() || answer.progress.is_some() || (!answer.is_current && answer.error.is_some());
    let is_due = answer.is_final && !is_busy;

    html! {
        <div id="results" class={classes!(is_outdated.then_some("outdated"))} aria-busy={is_busy.to_string()}>
            <div class="status">
                if let Some(problem) = draft.problems.first() {
                    <div class="banner error">
                        <p role={problem.field.is_none().then_some("alert")}>
                            <strong>{if solved.is_some() { "These results are out of date. " } else { "No results yet. " }}</strong>
                            {explain(problem, &draft.inputs)}
                        </p>
                    </div>
                } else if let Some(error) = answer.error.as_ref().or(levels.error.as_ref()).or(own.error.as_ref()) {
                    <div class="banner error">{alert(explain(error, &draft.inputs))}</div>
                } else if answer.progress.is_some() || solved.is_none() {
                    <div class="banner">{waiting("Working out the plan", answer.progress)}</div>
                }
            </div>
            <div class="result">{solved.map(|solved| headline::headline(solved, method::standing(&answer), dispatch))}</div>
            <sliders::Sliders work={work.clone()} solved={answer.solved.clone()} dispatch={dispatch.clone()} />
            if let Some(solved) = solved {
                <div class="result pair">
                    {curves::discount_chart(solved, dispatch)}
                    {levels.last.as_ref().map(|(job, lines)| curves::level_chart(job, lines, dispatch))}
                </div>
                <div class="result"><breakdown::Breakdown solved={solved.clone()} /></div>
                <div class="result">
                    <plan::PlanCard network={solved.network.clone()} plan={in_force(solved)}>
                        if draft.inputs.policy.is_some() { {plan::choice(view.follows_own, dispatch)} }
                        {plan::export(&work.scenario, in_force(solved).policy, is_busy)}
                    </plan::PlanCard>
                </div>
                {card("How far to trust it", "result", html! {
                    <>
                        <trust::SimulationCheck solved={solved.clone()} plan={in_force(solved)} {is_due} />
                        <trust::Refinement
                            solved={solved.clone()} is_due={answer.is_final} dispatch={dispatch.clone()}
                            in_force={own_in_force.map(|own| own.1.policy.clone())}
                        />
                        <h3>{"If the inputs are wrong"}</h3>
                        <sensitivity::Margin solved={solved.clone()} plan={in_force(solved)} {is_due} />
                        <sensitivity::Tornado solved={solved.clone()} {is_due} />
                    </>
                })}
            }
            <own_policy::OwnPolicy draft={draft.clone()} solved={answer.solved.clone()} priced={own.last.as_ref().map(|last| last.1.clone())} dispatch={dispatch.clone()} />
            {method::settings(&answer, view, dispatch)}
        </div>
    }
}
