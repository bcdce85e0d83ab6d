//! The jobs behind the results, and what to say while they do not match the form.

use std::rc::Rc;

use yew::prelude::*;

use super::{
    glance::use_glance,
    level_chart::{LevelLines, use_level_lines},
    planning::{PlanRequest, Planning, use_planning},
    today::{TodayTask, use_today},
};
use crate::{
    calculator::product::{
        in_force::Solved, messages::explain, state::Edit, view::Screen, work::Work,
    },
    error::Error,
    scenario::Scenario,
    web::page::{
        Dispatch,
        widgets::{alert, use_refusal, waiting},
    },
};

/// All that the engine is asked for as soon as an input changes.
pub struct Calculations {
    pub planning: Planning,
    pub glance: Option<Solved>,
    /// The pinned scenario's answer, if it is current.
    pub pinned: Option<Solved>,
    pub levels: LevelLines,
    pub today: TodayTask,
    pin_error: Option<Error>,
    /// What is wrong with a field, which holds the results back.
    pub refusal: Option<Rc<str>>,
    pub is_busy: bool,
    pub is_outdated: bool,
}

#[hook]
pub fn use_calculations(work: &Work, shows_service: bool) -> Calculations {
    let Work { draft, view, .. } = work;
    let planning = use_planning(PlanRequest {
        scenario: draft.scenario.as_ref(),
        network: draft.network.as_ref(),
        planner: work.planner(),
        choice: view.choice,
        shows_service,
    });
    let glance = use_glance(work, &planning);
    let pin = use_pinned_planning(work);
    let is_pin_pending = work.pinned.is_some() && !pin.is_current && pin.error.is_none();
    let pinned = pin.in_force.filter(|_| pin.is_current);
    let levels = use_level_lines(planning.in_force.as_ref(), pinned.as_ref(), view.row);

    let today = use_today(work, planning.in_force.as_ref());

    let is_pending =
        !levels.is_current || is_pin_pending || planning.is_own_pending || today.is_pending;
    let has_failed = !planning.is_current && planning.error.is_some();
    // A quick answer replaces the old one before greying it would be seen.
    let is_slow = planning.answer.progress.is_some() || planning.awaits_target;
    let refusal = use_refusal();
    Calculations {
        is_busy: !planning.is_current || is_pending || refusal.is_some(),
        is_outdated: draft.network.is_none() || refusal.is_some() || is_slow || has_failed,
        refusal,
        pin_error: pin.error,
        planning,
        glance,
        pinned,
        levels,
        today,
    }
}

#[hook]
fn use_pinned_planning(work: &Work) -> Planning {
    let restated = use_memo(
        (work.pinned.clone(), work.scenario.period),
        |(pinned, period)| {
            pinned
                .as_ref()
                .map(|pinned| pinned.scenario_in(*period))
                .transpose()
        },
    );
    let scenario = (*restated).clone().unwrap_or_default();
    let network = use_memo(scenario.clone(), |scenario| {
        scenario.as_ref().map(Scenario::bare)
    });
    let request = work.pinned.as_ref().map(|pinned| PlanRequest {
        scenario: scenario.as_ref(),
        network: (*network).as_ref(),
        planner: work
            .planner()
            .without_heuristic()
            .suited_to(&pinned.scenario),
        choice: pinned.choice,
        shows_service: false,
    });
    let mut planning = use_planning(request.unwrap_or_default());
    if let Err(refusal) = &*restated {
        planning.error = Some(refusal.clone());
    }
    planning
}

/// Why the results do not match the form, if that is worth a line.
pub fn status(work: &Work, calculations: &Calculations, dispatch: &Dispatch) -> Html {
    let Calculations {
        planning,
        pin_error,
        ..
    } = calculations;
    let answer = &planning.answer;
    let consequence = if answer.solved.is_some() {
        "These results are out of date. "
    } else {
        "No results yet. "
    };
    let is_summary = work.view.screen == Screen::Summary;
    html! {
        if let Some(problem) = work.draft.problems.first() {
            <div class="banner error">
                // Where the form shows, a field's own message is the alert.
                <p role={(problem.field.is_none() || is_summary).then_some("alert")}>
                    <strong>{ consequence }</strong>
                    { explain(problem, &work.draft.inputs) }
                </p>
            </div>
        } else if let Some(refusal) = &calculations.refusal {
            <div class="banner error">
                <p>
                    <strong>{ consequence }</strong>
                    { &**refusal }
                </p>
            </div>
        } else if let Some(error) = &planning.error {
            <div class="banner error">{ alert(error) }</div>
        } else if let Some(error) = pin_error {
            <div class="banner error">
                { alert(error) }
                <button onclick={dispatch.on(|_| Edit::Pin(false))}>{ "Unpin" }</button>
            </div>
        } else if answer.progress.is_some() || answer.solved.is_none() {
            <div class="banner">{ waiting("Working out the plan", answer.progress) }</div>
        } else if planning.awaits_target && is_summary {
            <div class="banner">
                { waiting("Working out the plan for the target", planning.service.progress) }
            </div>
        }
    }
}
