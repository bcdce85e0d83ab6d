//! What a replay found: what lies behind the answer's verdict, and then its tables and chart.

use yew::prelude::*;

use super::{chart::OverTime, products::ByProduct};
use crate::{
    category::Replay,
    scenario::Inputs,
    shared::Shared,
    web::page::{
        format::{number, percent, round_money},
        widgets::{card, text_table},
    },
    wording::{
        FrontEnd,
        replay::{LIMITS, ReplayWording},
    },
};

const PROMISE_HELP: &str = "A plan promises the cost that its forecast gives in the long run. \
    What happened also has the forecast’s errors, and the stock that earlier plans left behind.";

#[derive(PartialEq, Properties)]
pub struct Props {
    pub replay: Shared<Replay>,
    pub basis: String,
    /// For the currency.
    pub inputs: Inputs,
    /// The answer has the verdict of a current replay only.
    pub is_outdated: bool,
}

/// Lends the replay in the page's words and numbers.
pub fn with_wording<T>(
    replay: &Replay,
    inputs: &Inputs,
    words: impl FnOnce(&ReplayWording) -> T,
) -> T {
    words(&ReplayWording {
        replay,
        money: &|amount| round_money(inputs, amount),
        count: &|units| number(units, 0),
        percent: &|share| percent(share, 1),
    })
}

#[component]
pub fn Results(props: &Props) -> Html {
    let replay = &props.replay;
    let inputs = &props.inputs;
    html! {
        <>
            { with_wording(replay, inputs, |wording| findings(wording, props)) }
            <OverTime replay={replay.clone()} is_outdated={props.is_outdated} />
            { with_wording(replay, inputs, promises) }
            <ByProduct replay={replay.clone()} inputs={inputs.clone()} />
        </>
    }
}

fn findings(wording: &ReplayWording, props: &Props) -> Html {
    let body = html! {
        <>
            if props.is_outdated {
                <p>{ wording.verdict() }</p>
            }
            <p>{ wording.details().join(" ") }</p>
            { arms_table("Results of each set of rules", wording.replay, &props.inputs) }
            <p id="replay-basis" class="help">{ &props.basis }{ " " }{ LIMITS.join(" ") }</p>
            if !wording.replay.notes.is_empty() {
                <ul class="notes warning">
                    for note in FrontEnd::Page.words(&wording.replay.notes) {
                        <li>{ note }</li>
                    }
                </ul>
            }
        </>
    };
    card("How our plan did", "", body)
}

pub fn arms_table(label: &str, replay: &Replay, inputs: &Inputs) -> Html {
    with_wording(replay, inputs, |wording| {
        html! {
            <>
                { text_table(label, &ReplayWording::ARMS_HEADER, wording.arms()) }
                <p class="help">{ "Stock is at unit cost. " }{ wording.cover_rule() }</p>
            </>
        }
    })
}

fn promises(wording: &ReplayWording) -> Html {
    let body = html! {
        <>
            { text_table("Promised and real costs", &ReplayWording::PROMISES_HEADER, wording.promises()) }
            <p class="help">{ PROMISE_HELP }</p>
        </>
    };
    card("What we promised, and what happened", "", body)
}
