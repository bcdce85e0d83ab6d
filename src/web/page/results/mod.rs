//! One product, in full or as a summary: the answer first, then what explains it.

mod answer;
mod breakdown;
mod calculations;
mod choice_remarks;
mod comparison;
mod details;
mod discount_chart;
mod glance;
mod headline;
mod level_chart;
mod method;
mod own_policy;
mod plan;
mod planning;
mod sensitivity;
mod service;
mod shown;
mod sliders;
mod steady;
mod strip;
mod summary;
mod today;
mod trust;
mod wording;

use yew::prelude::*;

use self::{
    calculations::{Calculations, status, use_calculations},
    comparison::Comparison,
    details::DetailsTab,
    own_policy::OwnPolicy,
    shown::Shown,
    sliders::Sliders,
    steady::Steady,
    strip::Strip,
};
use super::{
    Dispatch,
    form::{Form, FormProps},
};
use crate::calculator::product::{in_force::Solved, view::Screen, work::Work};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub work: Work,
    /// Changes whenever another product is opened.
    pub opened: u32,
    pub dispatch: Dispatch,
}

/// The calculator or its summary. Both are this one component, so that switching loses no results.
#[component]
pub fn Product(props: &Props) -> Html {
    let Props { work, dispatch, .. } = props;
    let is_summary = work.view.screen == Screen::Summary;
    let tab = details::use_tab(work, props.opened);
    let calculations = use_calculations(work, !is_summary && *tab == DetailsTab::Service);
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
        is_held: calculations.refusal.is_some(),
        is_settled,
        is_glance: false,
    });
    let shown = shown.as_ref();
    let class = classes!(calculations.is_outdated.then_some("outdated"));
    let mut on_show = solved.into_iter().chain(&calculations.pinned);
    let effort = on_show.any(Solved::is_rough).then_some("first");
    html! {
        <div class={if is_summary { "summary" } else { "calculator" }}>
            <div id="results" {class} aria-busy={is_busy.to_string()} data-effort={effort}>
                { answer_and_sliders(shown, &calculations, props) }
                { shown.map(|shown| charts(shown, &calculations, is_summary)) }
                if is_summary {
                    { shown.map(summary::closing) }
                } else {
                    { summary::note(work) }
                    { details::tabs(shown, planning, tab, work, dispatch) }
                }
            </div>
            if !is_summary {
                { inputs(&calculations, props) }
            }
        </div>
    }
}

fn answer_and_sliders(shown: Option<&Shown>, calculations: &Calculations, props: &Props) -> Html {
    let Props { work, dispatch, .. } = props;
    let is_summary = work.view.screen == Screen::Summary;
    let solved = calculations.planning.in_force.clone();
    let glance = shown.zip(calculations.glance.as_ref());
    let glance = glance.map(|(&shown, solved)| Shown {
        solved,
        is_glance: true,
        ..shown
    });
    let latest = glance.as_ref().or(shown);
    html! {
        <>
            <Strip>{ latest.map(headline::in_one_line) }</Strip>
            <Steady>
                <div class="result">{ latest.map(headline::headline) }</div>
                <div class="status">{ status(work, calculations, dispatch) }</div>
                if is_summary {
                    { summary::note(work) }
                    { shown.map(summary::grounds) }
                    { summary::what_if_heading() }
                }
            </Steady>
            <Sliders work={work.clone()} {solved} dispatch={dispatch.clone()}>
                { shown.and_then(choice_remarks::beside_the_best_discount) }
            </Sliders>
        </>
    }
}

fn charts(shown: &Shown, calculations: &Calculations, is_summary: bool) -> Html {
    let pinned = calculations.pinned.as_ref();
    // A click would replace all that was typed.
    let sets_policy = !is_summary && !shown.work.has_typed_rules;
    html! {
        <>
            <div class="result pair charts">
                { discount_chart::discount_chart(shown, pinned) }
                { level_chart::level_chart(shown, &calculations.levels, sets_policy) }
            </div>
            if let Some(pinned) = pinned {
                <Comparison
                    pinned={pinned.clone()}
                    now={shown.solved.clone()}
                    dispatch={shown.dispatch.clone()}
                />
            }
        </>
    }
}

fn inputs(calculations: &Calculations, Props { work, dispatch, .. }: &Props) -> Html {
    let Calculations {
        planning, today, ..
    } = calculations;
    let form = FormProps {
        draft: work.draft.clone(),
        dispatch: dispatch.clone(),
    };
    html! {
        <Form {form}>
            <OwnPolicy
                draft={work.draft.clone()}
                solved={planning.in_force.clone()}
                priced={planning.own.clone()}
                as_today={work.owns_todays_rules().then(|| today.as_own_policy())}
                has_typed_rules={work.has_typed_rules}
                dispatch={dispatch.clone()}
            />
        </Form>
    }
}
