//! What the calculator shows below the charts, where the summary has its closing.

use yew::prelude::*;

use super::{
    Shown,
    breakdown::Breakdown,
    plan::{self, PlanTable},
    sensitivity::{Margin, Tornado},
    service::Service,
    trust,
};
use crate::{
    calculator::{
        choice::{Planner, Source},
        state::Edit,
    },
    web::page::widgets::card,
};

pub fn details(shown: &Shown) -> Html {
    let Shown {
        solved, planning, ..
    } = shown;
    html! {
        <>
            <Breakdown solved={(*solved).clone()} />
            { plan_card(shown) }
            { trust_card(shown) }
            if solved.network.store_demand() > 0.0 {
                <Service
                    solved={(*solved).clone()}
                    levels={planning.service.clone()}
                    is_current={shown.is_final()}
                    target={shown.work.view.choice.target}
                    dispatch={shown.dispatch.clone()}
                />
            }
        </>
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
                { plan::export(&work.scenario, solved.plan().policy.clone(), !shown.can_download()) }
            </div>
        </>
    };
    let is_for_target = solved.is_adjusted() && matches!(solved.source, Source::Target(_));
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
    let simulate = shown.dispatch.on(|_| Edit::Planner(Planner::Simulation));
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
