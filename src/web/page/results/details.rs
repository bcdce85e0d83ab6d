//! What the calculator shows below the charts, where the summary has its closing.

use yew::prelude::*;

use super::{
    Shown, Solved,
    breakdown::Breakdown,
    plan::{self, PlanTable},
    refinement::Refinement,
    sensitivity::{Margin, Tornado},
    service::Service,
    trust::SimulationCheck,
};
use crate::web::page::widgets::card;

pub fn details(shown: &Shown) -> Html {
    let solved = shown.solved;
    html! {
        <>
            <Breakdown solved={solved.clone()} />
            { plan_card(shown) }
            { trust_card(shown) }
            if solved.network.store_demand() > 0.0 {
                <Service
                    solved={Solved { discount: None, ..solved.clone() }}
                    target={shown.work.view.target}
                    is_due={shown.is_final}
                    dispatch={shown.dispatch.clone()}
                />
            }
        </>
    }
}

fn plan_card(shown: &Shown) -> Html {
    let work = shown.work;
    let in_force = shown.in_force();
    let body = html! {
        <>
            <PlanTable
                what="the plan"
                network={shown.solved.network.clone()}
                plan={in_force.clone()}
            />
            <div class="toolbar">
                if work.draft.inputs.policy.is_some() {
                    { plan::choice(work.view.follows_own, shown.dispatch) }
                }
                { plan::export(&work.scenario, in_force.policy.clone(), shown.is_busy) }
            </div>
        </>
    };
    card("The plan", "result", body)
}

fn trust_card(shown: &Shown) -> Html {
    let is_due = shown.is_final;
    let body = html! {
        <>
            <SimulationCheck ..shown.checking() />
            <Refinement
                solved={shown.solved.clone()}
                {is_due}
                in_force={shown.own.as_ref().map(|own| own.policy.clone())}
                dispatch={shown.dispatch.clone()}
            />
            <h3>{ "If the inputs are wrong" }</h3>
            <Margin ..shown.checking() />
            <Tornado solved={shown.solved.clone()} {is_due} />
        </>
    };
    card("How far to trust it", "result", body)
}
