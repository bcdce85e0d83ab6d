//! The results, in full or as a summary: the answer first, then what explains it.

mod breakdown;
mod comparison;
mod curves;
mod headline;
mod method;
mod own_policy;
mod plan;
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
    widgets::{alert, card, waiting},
    workers::{Pace, use_job},
};
use crate::{
    calculator::{jobs::Price, labels::explain, view::Screen, work::Work},
    error::Error,
    optimize::Plan,
};
use curves::use_level_lines;
use solved::{Answer, Solved, use_solved};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub work: Work,
    pub dispatch: Dispatch,
}

#[component]
pub fn Results(Props { work, dispatch }: &Props) -> Html {
    let Work { draft, view, .. } = work;
    let answer = use_solved(
        draft.network.as_ref(),
        view.discount,
        view.uses_paper_method,
    );
    let pin = use_memo(
        (work.pinned.clone(), work.scenario.period),
        |(pinned, period)| pinned.as_ref().map(|pinned| pinned.network_in(*period)),
    );
    let pinned = use_solved(
        pin.as_ref().as_ref(),
        work.pinned.as_ref().and_then(|pinned| pinned.discount),
        false,
    );
    let (solved, pinned_solved) = (
        answer.solved.as_ref(),
        pinned.solved.as_ref().filter(|_| pinned.is_current),
    );
    let levels = use_level_lines(solved, pinned_solved, view.row);

    let price = draft.scenario.as_ref().and_then(|scenario| {
        Some(Price {
            policy: scenario.policy.clone()?,
            network: scenario.bare(),
        })
    });
    let is_pricing = price.is_some();
    let own = use_job(Pace::AtOnce, price);
    // The own policy is in force only with a price that fits the network on screen.
    let own_in_force = own
        .last
        .as_ref()
        .filter(|(job, _)| {
            view.follows_own && solved.is_some_and(|solved| solved.network == job.network)
        })
        .map(|own| own.1.clone());

    let error = answer
        .error
        .as_ref()
        .or(own.error.as_ref())
        .or(pinned.error.as_ref());
    let is_pin_pending = pin.is_some() && !pinned.is_current && pinned.error.is_none();
    let is_busy = !answer.is_current
        || !levels.is_current
        || is_pin_pending
        || (is_pricing && own.is_pending());
    // A quick answer replaces the old one before greying it would be seen.
    let is_outdated = draft.network.is_none()
        || answer.progress.is_some()
        || (!answer.is_current && error.is_some());
    let shown = solved.map(|solved| Shown {
        solved,
        work,
        dispatch,
        own: own_in_force,
        is_final: answer.is_final,
        is_busy,
    });
    let is_summary = view.screen == Screen::Summary;

    html! {
        <div
            id="results"
            class={classes!(is_outdated.then_some("outdated"))}
            aria-busy={is_busy.to_string()}
        >
            <div class="status">{ status(work, &answer, error) }</div>
            <div class="result">
                { shown.as_ref().map(|shown| headline::headline(shown, method::standing(&answer))) }
            </div>
            <div class="result">{ shown.as_ref().filter(|_| is_summary).map(summary::note) }</div>
            <sliders::Sliders
                work={work.clone()}
                solved={answer.solved.clone()}
                dispatch={dispatch.clone()}
            />
            if let Some(shown) = &shown {
                <div class="result pair">
                    { curves::discount_chart(shown.solved, pinned_solved, dispatch) }
                    { curves::level_chart(&levels, !is_summary, dispatch) }
                </div>
                if let Some(pinned) = pinned_solved {
                    <comparison::Comparison
                        pinned={pinned.clone()}
                        now={shown.solved.clone()}
                        dispatch={dispatch.clone()}
                    />
                }
                { if is_summary { summary::closing(shown) } else { shown.details() } }
            }
            if !is_summary {
                <own_policy::OwnPolicy
                    draft={draft.clone()}
                    solved={answer.solved.clone()}
                    priced={own.last.as_ref().map(|last| last.1.clone())}
                    dispatch={dispatch.clone()}
                />
                { method::settings(&answer, view, dispatch) }
            }
        </div>
    }
}

/// Why the results do not match the form, if that is worth a line.
fn status(Work { draft, view, .. }: &Work, answer: &Answer, error: Option<&Error>) -> Html {
    html! {
        if let Some(problem) = draft.problems.first() {
            <div class="banner error">
                // Where the form shows, a field's own message is the alert.
                <p
                    role={(problem.field.is_none() || view.screen == Screen::Summary).then_some("alert")}
                >
                    <strong>
                        { if answer.solved.is_some() { "These results are out of date. " } else { "No results yet. " } }
                    </strong>
                    { explain(problem, &draft.inputs) }
                </p>
            </div>
        } else if let Some(error) = error {
            <div class="banner error">{ alert(error) }</div>
        } else if answer.progress.is_some() || answer.solved.is_none() {
            <div class="banner">{ waiting("Working out the plan", answer.progress) }</div>
        }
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

    fn details(&self) -> Html {
        let Self {
            solved,
            work,
            dispatch,
            is_final: is_due,
            ..
        } = *self;
        html! {
            <>
                <breakdown::Breakdown solved={solved.clone()} />
                { card("The plan", "result", html! {
                    <>
                        <plan::PlanTable what="the plan" network={solved.network.clone()} plan={self.in_force().clone()} />
                        <div class="toolbar">
                            if work.draft.inputs.policy.is_some() { {plan::choice(work.view.follows_own, dispatch)} }
                            {plan::export(&work.scenario, self.in_force().policy.clone(), self.is_busy)}
                        </div>
                    </>
                }) }
                { card("How far to trust it", "result", html! {
                    <>
                        <trust::SimulationCheck ..self.checking() />
                        <trust::Refinement solved={solved.clone()} {is_due} in_force={self.own.as_ref().map(|own| own.policy.clone())} dispatch={dispatch.clone()} />
                        <h3>{"If the inputs are wrong"}</h3>
                        <sensitivity::Margin ..self.checking() />
                        <sensitivity::Tornado solved={solved.clone()} {is_due} />
                    </>
                }) }
                if solved.network.store_demand() > 0.0 {
                    <service::Service
                        solved={Solved { discount: None, ..solved.clone() }}
                        target={work.view.target}
                        {is_due}
                        dispatch={dispatch.clone()}
                    />
                }
            </>
        }
    }
}
