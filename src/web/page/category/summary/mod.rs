//! A category in brief: its answer and what lies behind it, for the live view, for paper and for a link.

mod answer;
mod caveats;
mod particulars;

use gloo::utils::{document, window};
use yew::prelude::*;

use crate::{calculator::category::summary::CategorySummary, web::page::widgets::ResultButton};

pub(super) use answer::answer;
pub(super) use particulars::particulars;

const TITLE: &str = "Category summary · omnistock";
const NOT_REPLAYED: &str = "These plans have not been tested on past sales.";

#[derive(PartialEq, Properties)]
pub struct Props {
    /// With its `#`.
    pub fragment: String,
}

/// What a link to a category opens.
#[component]
pub fn SentSummary(Props { fragment }: &Props) -> Html {
    let opened = use_memo(fragment.clone(), |fragment| {
        CategorySummary::from_fragment(fragment)
    });
    use_effect_with((), |()| document().set_title(TITLE));
    let summary = match &*opened {
        Ok(summary) => summary,
        Err(error) => {
            return html! {
                <div class="banner error">
                    <p role="alert">{ error.to_string() }</p>
                </div>
            };
        }
    };
    let no_replay = html! { <p class="verdict">{ NOT_REPLAYED }</p> };
    html! {
        <div id="category" class="stack brief" aria-busy="false">
            <section class="card answer" aria-label="The category’s answer">
                { answer(summary, None, no_replay) }
                { note(summary) }
                <div class="toolbar sending">{ print_button(false) }</div>
            </section>
            { particulars(summary) }
        </div>
    }
}

pub(super) fn note(summary: &CategorySummary) -> Html {
    html! {
        if !summary.note.trim().is_empty() {
            <div class="senders-note">
                <h3>{ "Note from the sender" }</h3>
                <p>{ &summary.note }</p>
            </div>
        }
    }
}

pub(super) fn print_button(disabled: bool) -> Html {
    html! { <ResultButton text="Print" {disabled} onclick={|_| _ = window().print()} /> }
}
