//! What the summary tells a manager beside the answer.

mod assumptions;
mod changes;
mod instructions;

use yew::prelude::*;

use self::instructions::Instructions;
use super::{sensitivity::Margin, shown::Shown, trust};
use crate::{
    calculator::product::{draft::Draft, state::Action, view::Screen, work::Work},
    web::page::{
        Dispatch,
        widgets::{ResultButton, card},
    },
};

const WHAT_IF: &str = "Move a slider to see how the advice changes. The original is not lost.";

/// Shown in the calculator too, as it carries the warnings of a product that was opened from a category.
pub fn note(work: &Work) -> Html {
    let note = work.scenario.note.trim();
    if note.is_empty() {
        return Html::default();
    }
    let body = html! { <p class="note">{ note }</p> };
    let title = if work.view.screen == Screen::Summary && !work.view.is_from_category {
        "Note from the sender"
    } else {
        "About this product"
    };
    card(title, "", body)
}

/// What a manager asks next: how sure that is, and what changes.
pub fn grounds(shown: &Shown) -> Html {
    let checks = html! {
        <>
            { trust::check_in_short(shown) }
            <Margin solved={shown.solved.clone()} is_due={shown.is_settled} />
            { rules_of_thumb(&shown.work.draft) }
        </>
    };
    html! {
        <div class="pair">
            { card("How sure it is", "result", checks) }
            { changes::changes(shown) }
        </div>
    }
}

fn rules_of_thumb(draft: &Draft) -> Option<Html> {
    let names = draft.origin.assumed_names();
    let is_assumed = !names.is_empty() && !draft.origin.began_as_example();
    is_assumed.then(|| {
        html! {
            <p>
                <strong>{ "Some inputs are rules of thumb: " }</strong>
                { names.join(", ") }
                { "." }
            </p>
        }
    })
}

/// The calculator says this above the form, which a manager does not see.
pub fn example_warning(work: &Work) -> Option<Html> {
    let draft = &work.draft;
    let topics = draft.origin.assumed_topics();
    if work.view.screen != Screen::Summary || !draft.origin.began_as_example() || topics.is_empty()
    {
        return None;
    }
    let text = if draft.origin.is_example() {
        "This is an example. Its stores and figures are made up.".into()
    } else {
        format!("Still made up, as in the example: {}.", topics.join(", "))
    };
    Some(html! { <p class="remark warning">{ text }</p> })
}

pub fn what_if_heading() -> Html {
    html! {
        <div class="what-if">
            <h2>{ "What if?" }</h2>
            <p class="help">{ WHAT_IF }</p>
        </div>
    }
}

pub fn closing(shown: &Shown) -> Html {
    let network = &shown.solved.network;
    let policy = &shown.solved.plan().policy;
    html! {
        <>
            { assumptions::assumptions_card(network, policy.discount) }
            if !network.stores.is_empty() {
                <Instructions
                    product={shown.work.scenario.name.trim().to_owned()}
                    network={network.clone()}
                    policy={policy.clone()}
                />
            }
        </>
    }
}

pub fn actions(dispatch: &Dispatch) -> Html {
    let open = dispatch.on(|_| Action::Show(Screen::Calculator));
    let print = |_| _ = gloo::utils::window().print();
    html! {
        <>
            <ResultButton text="Print" class="quiet" onclick={print} />
            <button class="quiet" onclick={open}>{ "Open the full calculator" }</button>
        </>
    }
}
