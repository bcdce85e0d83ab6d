//! How sure the optimum is, and the choice of method.

use yew::prelude::*;

use super::solved::Answer;
use crate::{
    calculator::{state::Edit, view::View},
    optimize::{PROVEN_GAP, gap, saving},
    web::page::{
        Dispatch,
        format::{money, percent, short_percent},
        widgets::{Select, labelled, progress_bar},
    },
};

/// One line under the answer: the proof, or that it is on its way.
pub fn standing(answer: &Answer) -> Html {
    let Some(solved) = &answer.solved else {
        return Html::default();
    };
    if let Some(text) = against_ours(answer) {
        return html! { <p class="warning">{ text }</p> };
    }
    let plan = solved.plan();
    let is_chosen = solved.discount.is_some();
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
        None => "Not yet checked.".into(),
        Some(0.0) => format!("Proven: {rivals} is cheaper under the model."),
        Some(gap @ ..=PROVEN_GAP) => {
            format!(
                "Proven: {rivals} is more than {} cheaper under the model.",
                short_percent(gap)
            )
        }
        Some(gap) => format!(
            "This network is too large for a full proof, \
             but {rivals} is more than {} cheaper under the model.",
            short_percent(gap)
        ),
    };
    let is_proven = gap.is_some_and(|gap| gap <= PROVEN_GAP);
    html! {
        <p id="proof" class={classes!("standing", is_proven.then_some("sure"))}>
            { text }
            if answer.proof_progress.is_some() {
                { progress_bar("Proving the plan", answer.proof_progress) }
            }
        </p>
    }
}

fn against_ours(answer: &Answer) -> Option<String> {
    let solved = answer.solved.as_ref()?;
    let inputs = &solved.network;
    let papers_cost = solved.plan().cost.total;
    let our_cost = answer.ours.as_ref()?.plan().cost.total;
    Some(format!(
        "The paper’s heuristic gives this plan, at {} per {}. Our optimum costs {}, {} less.",
        money(inputs, papers_cost),
        inputs.period.name(),
        money(inputs, our_cost),
        percent(saving(our_cost, papers_cost), 2)
    ))
}

pub fn settings(answer: &Answer, view: &View, dispatch: &Dispatch) -> Html {
    let help = "The heuristic is there to compare with. \
                It can miss the optimum, and cannot tell when it has.";
    let choice = html! {
        <Select
            id="method"
            label="Method"
            items={vec!["Proven optimum".to_owned(), "The paper’s heuristic".to_owned()]}
            chosen={usize::from(view.uses_paper_method)}
            onpick={dispatch.on(|index| Edit::PaperMethod(index == 1))}
        />
    };
    html! {
        <details class="card">
            <summary>{ "Advanced settings" }</summary>
            <div class="stack">
                { labelled("method", "Method", help, choice) }
                if let Some(text) = against_ours(answer) {
                    <p>{ text }</p>
                }
            </div>
        </details>
    }
}
