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
    let (plan, is_chosen) = (solved.plan(), solved.discount.is_some());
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
            "This network is too large for a full proof, but {rivals} is more than {} cheaper under the model.",
            short_percent(gap)
        ),
    };
    html! {
        <p
            id="proof"
            class={classes!("standing", gap.is_some_and(|gap| gap <= PROVEN_GAP).then_some("sure"))}
        >
            { text }
            if answer.proof_progress.is_some() {
                { progress_bar("Proving the plan", answer.proof_progress) }
            }
        </p>
    }
}

fn against_ours(answer: &Answer) -> Option<String> {
    let (papers, ours) = (answer.solved.as_ref()?, answer.ours.as_ref()?);
    let (inputs, [papers, ours]) = (
        &papers.network,
        [papers, ours].map(|solved| solved.plan().cost.total),
    );
    let (period, less) = (inputs.period.name(), percent(saving(ours, papers), 2));
    Some(format!(
        "The paper’s heuristic gives this plan, at {} per {period}. Our optimum costs {}, {less} less.",
        money(inputs, papers),
        money(inputs, ours)
    ))
}

pub fn settings(answer: &Answer, view: &View, dispatch: &Dispatch) -> Html {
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
                { labelled("method", "Method", "The heuristic is there to compare with. It can miss the optimum, and cannot tell when it has.", choice) }
                if let Some(text) = against_ours(answer) {
                    <p>{ text }</p>
                }
            </div>
        </details>
    }
}
