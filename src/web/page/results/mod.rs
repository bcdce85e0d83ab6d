//! The results, in full or as a summary: the answer first, then what explains it.

mod answer;
mod breakdown;
mod comparison;
mod details;
mod discount_chart;
mod headline;
mod level_chart;
mod method;
mod own_policy;
mod plan;
mod planning;
mod sensitivity;
mod service;
mod sliders;
mod summary;
mod today;
mod trust;
mod wording;

use std::rc::Rc;

use yew::prelude::*;

use super::{
    Dispatch,
    charts::{Axis, Scale},
    format::cost_title,
    widgets::{alert, waiting},
    workers::Task,
};
use crate::{
    calculator::{in_force::Solved, jobs::Check, labels::explain, view::Screen, work::Work},
    error::Error,
    scenario::{Inputs, Scenario},
};
use comparison::Comparison;
use level_chart::{LevelLines, use_level_lines};
use own_policy::OwnPolicy;
use planning::{Planning, Question, use_planning};
use sliders::Sliders;
use today::{TodayTask, use_today};

/// Costs that differ by less than this share are called the same. It hides rounding error, and no real difference.
const SAME_COST: f64 = 1e-9;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub work: Work,
    pub dispatch: Dispatch,
}

#[component]
pub fn Results(Props { work, dispatch }: &Props) -> Html {
    let calculations = use_calculations(work);
    let Calculations {
        planning, is_busy, ..
    } = &calculations;
    let solved = planning.in_force.as_ref();
    let is_settled = planning.answer.is_final && !is_busy;
    let check = trust::use_check(solved.filter(|_| is_settled));
    let doubts_formula = trust::use_doubt(solved, &check);
    let shown = solved.map(|solved| Shown {
        solved,
        planning,
        today: &calculations.today,
        check: &check,
        doubts_formula,
        work,
        dispatch,
        is_busy: *is_busy,
        is_settled,
    });
    let shown = shown.as_ref();
    let is_summary = work.view.screen == Screen::Summary;
    let class = classes!(calculations.is_outdated.then_some("outdated"));
    let mut on_show = solved.into_iter().chain(&calculations.pinned);
    let effort = on_show.any(Solved::is_rough).then_some("first");
    html! {
        <div id="results" {class} aria-busy={is_busy.to_string()} data-effort={effort}>
            <div class="status">{ status(work, &calculations) }</div>
            <div class="result">{ shown.map(headline::headline) }</div>
            <div class="result">{ summary::note(work) }</div>
            <Sliders work={work.clone()} solved={solved.cloned()} dispatch={dispatch.clone()} />
            if let Some(shown) = shown {
                { explanation(shown, &calculations, is_summary) }
            }
            if !is_summary {
                <OwnPolicy
                    draft={work.draft.clone()}
                    solved={solved.cloned()}
                    priced={planning.own.clone()}
                    as_today={work.owns_todays_rules().then(|| calculations.today.as_own_policy())}
                    dispatch={dispatch.clone()}
                />
                { method::settings(&planning.answer, work, dispatch) }
            }
        </div>
    }
}

/// All that the engine is asked for as soon as an input changes.
struct Calculations {
    planning: Planning,
    /// The pinned scenario's answer, if it is current.
    pinned: Option<Solved>,
    levels: LevelLines,
    today: TodayTask,
    error: Option<Error>,
    is_busy: bool,
    is_outdated: bool,
}

#[hook]
fn use_calculations(work: &Work) -> Calculations {
    let Work { draft, view, .. } = work;
    let planning = use_planning(Question {
        scenario: draft.scenario.as_ref(),
        network: draft.network.as_ref(),
        planner: work.planner(),
        choice: view.choice,
        shows_service: view.screen == Screen::Calculator,
    });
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
    Calculations {
        is_busy: !planning.is_current || is_pending,
        is_outdated: draft.network.is_none() || is_slow || has_failed,
        error: planning.error.clone().or(pin.error),
        planning,
        pinned,
        levels,
        today,
    }
}

#[hook]
fn use_pinned_planning(work: &Work) -> Planning {
    let scenario = use_memo(
        (work.pinned.clone(), work.scenario.period),
        |(pinned, period)| pinned.as_ref().map(|pinned| pinned.scenario_in(*period)),
    );
    let network = use_memo((*scenario).clone(), |scenario| {
        scenario.as_ref().map(Scenario::bare)
    });
    let question = work.pinned.as_ref().map(|pinned| Question {
        scenario: (*scenario).as_ref(),
        network: (*network).as_ref(),
        planner: work.planner().for_pinned().suited_to(&pinned.scenario),
        choice: pinned.choice,
        shows_service: false,
    });
    use_planning(question.unwrap_or_default())
}

/// Why the results do not match the form, if that is worth a line.
fn status(work: &Work, calculations: &Calculations) -> Html {
    let Calculations {
        planning, error, ..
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
        } else if let Some(error) = error {
            <div class="banner error">{ alert(error) }</div>
        } else if answer.progress.is_some() || answer.solved.is_none() {
            <div class="banner">{ waiting("Working out the plan", answer.progress) }</div>
        } else if planning.awaits_target && is_summary {
            <div class="banner">
                { waiting("Working out the plan for the target", planning.service.progress) }
            </div>
        }
    }
}

/// The sections below the sliders.
fn explanation(shown: &Shown, calculations: &Calculations, is_summary: bool) -> Html {
    let dispatch = shown.dispatch;
    let pinned = calculations.pinned.as_ref();
    let closing = if is_summary {
        summary::closing(shown)
    } else {
        details::details(shown)
    };
    html! {
        <>
            <div class="result pair">
                { discount_chart::discount_chart(shown, pinned) }
                { level_chart::level_chart(shown, &calculations.levels, !is_summary) }
            </div>
            if let Some(pinned) = pinned {
                <Comparison
                    pinned={pinned.clone()}
                    now={shown.solved.clone()}
                    dispatch={dispatch.clone()}
                />
            }
            { closing }
        </>
    }
}

fn cost_axis(inputs: &Inputs) -> Axis {
    Axis {
        title: cost_title(inputs),
        scale: Scale::Amount,
    }
}

/// The plan in force, with all that its sections need.
struct Shown<'a> {
    solved: &'a Solved,
    planning: &'a Planning,
    today: &'a TodayTask,
    /// The check of the formula by simulation.
    check: &'a Task<Check>,
    /// Whether the last check found the formula off. That may have been for earlier inputs.
    doubts_formula: bool,
    work: &'a Work,
    dispatch: &'a Dispatch,
    is_busy: bool,
    /// Whether the plan in force is final, so that slower work on it can start.
    is_settled: bool,
}

impl Shown<'_> {
    /// Whether `solved` holds the final plans for the present inputs.
    fn is_final(&self) -> bool {
        let answer = &self.planning.answer;
        let is_shown = |latest: &Solved| Rc::ptr_eq(&latest.solution, &self.solved.solution);
        answer.is_final && answer.solved.as_ref().is_some_and(is_shown)
    }

    fn can_download(&self) -> bool {
        !self.is_busy && !self.solved.is_rough()
    }
}
