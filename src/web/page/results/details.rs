//! The tabs below the charts.

use yew::prelude::*;

use super::{
    breakdown::{Breakdown, own_against_best},
    method,
    plan::{self, PlanTable},
    planning::Planning,
    sensitivity::{Margin, Tornado},
    service::Service,
    shown::Shown,
    trust,
};
use crate::{
    calculator::product::{choice::PlanSource, state::Edit, work::Work},
    optimize::PlanningMethod,
    web::page::{
        Dispatch,
        widgets::{Tabs, card},
    },
};

const NO_STORE_DEMAND: &str = "No customers come to a store, so there is no service level to set.";

#[derive(Clone, Copy, PartialEq)]
pub enum DetailsTab {
    Stock,
    Costs,
    Trust,
    Service,
}

impl DetailsTab {
    const ALL: [Self; 4] = [Self::Stock, Self::Costs, Self::Trust, Self::Service];
    const NAMES: [&str; 4] = ["What to stock", "Costs", "How sure", "Service level"];
}

/// A product that comes with a service target opens on that.
#[hook]
pub fn use_tab(work: &Work, opened: u32) -> UseStateHandle<DetailsTab> {
    let tab = use_state_eq(|| DetailsTab::Stock);
    let has_target = work.view.choice.target.is_some();
    let setter = tab.setter();
    use_effect_with(opened, move |_| {
        if has_target {
            setter.set(DetailsTab::Service);
        }
    });
    tab
}

pub fn tabs(
    shown: Option<&Shown>,
    planning: &Planning,
    tab: UseStateHandle<DetailsTab>,
    work: &Work,
    dispatch: &Dispatch,
) -> Html {
    let chosen = *tab;
    let panel = shown.map(|shown| match chosen {
        DetailsTab::Stock => plan_card(shown),
        DetailsTab::Costs => costs(shown),
        DetailsTab::Trust => trust_card(shown),
        DetailsTab::Service => service(shown),
    });
    html! {
        <Tabs
            id="details"
            label="Details of the plan"
            names={DetailsTab::NAMES.as_slice()}
            chosen={chosen as usize}
            onpick={move |index| tab.set(DetailsTab::ALL[index])}
        >
            { panel }
            if chosen == DetailsTab::Trust {
                { method::settings(&planning.answer, work, dispatch) }
            }
        </Tabs>
    }
}

fn costs(shown: &Shown) -> Html {
    let work = shown.work;
    // Today's rules have their own order quantity and packs, which this price leaves out.
    let is_plain_policy = work.draft.inputs.policy.is_some() && !work.owns_todays_rules();
    let own = shown.planning.own.as_deref().filter(|_| is_plain_policy);
    html! {
        <>
            <Breakdown solved={shown.solved.clone()} />
            { own.and_then(|own| own_against_best(shown.solved, own)) }
        </>
    }
}

fn service(shown: &Shown) -> Html {
    html! {
        if shown.solved.network.store_demand() > 0.0 {
            <Service
                solved={shown.solved.clone()}
                levels={shown.planning.service.clone()}
                is_current={shown.is_final()}
                target={shown.work.view.choice.target}
                dispatch={shown.dispatch.clone()}
            />
        } else {
            <p class="card">{ NO_STORE_DEMAND }</p>
        }
    }
}

fn plan_card(shown: &Shown) -> Html {
    let Shown { solved, work, .. } = *shown;
    let body = html! {
        <>
            <PlanTable solved={solved.clone()} />
            <div class="toolbar">
                if work.draft.inputs.policy.is_some() {
                    { plan::choice(&work.view.choice, shown.dispatch) }
                }
                { plan::export(&work.scenario, solved, !shown.can_download()) }
            </div>
        </>
    };
    let is_for_target = solved.is_adjusted() && matches!(solved.source, PlanSource::Target(_));
    let title = if is_for_target {
        "The plan for the target"
    } else {
        "The plan"
    };
    card(title, "result", body)
}

fn trust_card(shown: &Shown) -> Html {
    let solved = shown.solved;
    // Where the formula is off, the headline has this button.
    let offers_simulation = !solved.method.is_simulation() && !shown.doubts_formula;
    // The plan for a target needs the same worker, and comes first.
    let has_time_to_vary = shown.is_final() && !shown.planning.awaits_target;
    let simulate = shown
        .dispatch
        .on(|_| Edit::Planner(PlanningMethod::Simulation));
    let body = html! {
        <>
            { trust::check(shown) }
            if offers_simulation {
                <div class="toolbar">
                    <button onclick={simulate}>{ "Plan by simulation" }</button>
                    <span class="help">{ "Finds and prices every plan without the formula." }</span>
                </div>
            }
            <h3>
                { "If the inputs are wrong" }
            </h3>
            <Margin solved={solved.clone()} is_due={shown.is_settled} />
            <Tornado solved={solved.clone()} is_due={has_time_to_vary} />
        </>
    };
    card("How far to trust it", "result", body)
}
