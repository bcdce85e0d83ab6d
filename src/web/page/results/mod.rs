//! The results, in full or as a summary: the answer first, then what explains it.

mod breakdown;
mod comparison;
mod details;
mod discount_chart;
mod headline;
mod level_chart;
mod method;
mod own_policy;
mod plan;
mod refinement;
mod sensitivity;
mod service;
mod sliders;
mod solved;
mod summary;
mod trust;
mod wording;

use std::rc::Rc;

use yew::prelude::*;

use super::{
    Dispatch,
    charts::{Axis, Scale},
    format::cost_title,
    widgets::{alert, waiting},
    workers::{Pace, use_job},
};
use crate::{
    calculator::{jobs::Price, labels::explain, view::Screen, work::Work},
    error::Error,
    optimize::Plan,
    scenario::Inputs,
};
use comparison::Comparison;
use level_chart::{LevelLines, use_level_lines};
use own_policy::OwnPolicy;
use sliders::Sliders;
use solved::{Answer, Solved, use_solved};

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
        answer, is_busy, ..
    } = &calculations;
    let shown = answer.solved.as_ref().map(|solved| Shown {
        solved,
        work,
        dispatch,
        own: calculations.own_in_force.clone(),
        is_final: answer.is_final,
        is_busy: *is_busy,
    });
    let shown = shown.as_ref();
    let is_summary = work.view.screen == Screen::Summary;
    let headline = shown.map(|shown| headline::headline(shown, method::standing(answer)));
    let note = shown.filter(|_| is_summary).map(summary::note);
    let class = classes!(calculations.is_outdated.then_some("outdated"));
    html! {
        <div id="results" {class} aria-busy={is_busy.to_string()}>
            <div class="status">{ status(work, &calculations) }</div>
            <div class="result">{ headline }</div>
            <div class="result">{ note }</div>
            <Sliders
                work={work.clone()}
                solved={answer.solved.clone()}
                dispatch={dispatch.clone()}
            />
            if let Some(shown) = shown {
                { explanation(shown, &calculations, is_summary) }
            }
            if !is_summary {
                <OwnPolicy
                    draft={work.draft.clone()}
                    solved={answer.solved.clone()}
                    priced={calculations.own.clone()}
                    dispatch={dispatch.clone()}
                />
                { method::settings(answer, &work.view, dispatch) }
            }
        </div>
    }
}

/// All that the engine is asked for as soon as an input changes.
struct Calculations {
    answer: Answer,
    /// The pinned scenario's answer, if it is current.
    pinned: Option<Solved>,
    levels: LevelLines,
    /// The user's own policy, as it was last priced.
    own: Option<Rc<Plan>>,
    own_in_force: Option<Rc<Plan>>,
    error: Option<Error>,
    is_busy: bool,
    is_outdated: bool,
}

#[hook]
fn use_calculations(work: &Work) -> Calculations {
    let Work { draft, view, .. } = work;
    let answer = use_solved(
        draft.network.as_ref(),
        view.discount,
        view.uses_paper_method,
    );
    let solved = answer.solved.as_ref();

    let pin_network = use_memo(
        (work.pinned.clone(), work.scenario.period),
        |(pinned, period)| pinned.as_ref().map(|pinned| pinned.network_in(*period)),
    );
    let pin_discount = work.pinned.as_ref().and_then(|pinned| pinned.discount);
    let pin = use_solved((*pin_network).as_ref(), pin_discount, false);
    let is_pin_pending = pin_network.is_some() && !pin.is_current && pin.error.is_none();
    let pinned = pin.solved.filter(|_| pin.is_current);
    let levels = use_level_lines(solved, pinned.as_ref(), view.row);

    let price = draft.scenario.as_ref().and_then(|scenario| {
        Some(Price {
            policy: scenario.policy.clone()?,
            network: scenario.bare(),
        })
    });
    let has_own = price.is_some();
    let pricing = use_job(Pace::AtOnce, price);
    let is_own_pending = has_own && pricing.is_pending();
    // The own policy is in force only with a price that fits the network on screen.
    let own_fits = pricing
        .last
        .as_ref()
        .zip(solved)
        .is_some_and(|(last, solved)| solved.network == last.job.network);
    let own = pricing.last.map(|last| last.output);

    let error = answer.error.clone().or(pricing.error).or(pin.error);
    let has_failed = !answer.is_current && error.is_some();
    Calculations {
        is_busy: !answer.is_current || !levels.is_current || is_pin_pending || is_own_pending,
        // A quick answer replaces the old one before greying it would be seen.
        is_outdated: draft.network.is_none() || answer.progress.is_some() || has_failed,
        own_in_force: own.clone().filter(|_| view.follows_own && own_fits),
        answer,
        pinned,
        levels,
        own,
        error,
    }
}

/// Why the results do not match the form, if that is worth a line.
fn status(work: &Work, calculations: &Calculations) -> Html {
    let Calculations { answer, error, .. } = calculations;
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
                { discount_chart::discount_chart(shown.solved, pinned, dispatch) }
                { level_chart::level_chart(&calculations.levels, !is_summary, dispatch) }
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

/// An answer with all that its sections need.
struct Shown<'a> {
    solved: &'a Solved,
    work: &'a Work,
    dispatch: &'a Dispatch,
    /// The user's own policy, if it is in force.
    own: Option<Rc<Plan>>,
    /// Whether the proof is in, so that slower work can start.
    is_final: bool,
    is_busy: bool,
}

impl Shown<'_> {
    /// The plan that is listed, checked and handed on.
    fn in_force(&self) -> &Plan {
        self.own.as_deref().unwrap_or(self.solved.plan())
    }

    fn checking(&self) -> trust::CheckProps {
        trust::CheckProps {
            solved: self.solved.clone(),
            plan: self.in_force().clone(),
            is_due: self.is_final && !self.is_busy,
        }
    }
}
