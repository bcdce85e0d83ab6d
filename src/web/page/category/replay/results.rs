//! What a replay found: the answer first, and then its tables and chart.

use yew::prelude::*;

use super::{chart::OverTime, products::ByProduct};
use crate::{
    calculator::{
        category::replay::{LIMITS, Telling, basis, step::Question},
        shared::Shared,
    },
    category::Replay,
    web::page::{
        format::{number, percent, round_money},
        widgets::{card, text_table},
    },
};

const PROMISE_HELP: &str = "A plan promises the cost that its forecast gives in the long run. \
    What happened also has the forecast’s errors, and the stock that earlier plans left behind.";

#[derive(PartialEq, Properties)]
pub struct Props {
    pub replay: Shared<Replay>,
    pub question: Question,
}

#[component]
pub fn Results(Props { replay, question }: &Props) -> Html {
    let inputs = question.assumptions.shared_inputs();
    let telling = Telling {
        replay,
        money: &|amount| round_money(&inputs, amount),
        count: &|units| number(units, 0),
        percent: &|share| percent(share, 1),
    };
    html! {
        <>
            { answer(&telling, question) }
            { arms(&telling) }
            <div class="pair">
                { promises(&telling) }
                <OverTime replay={replay.clone()} />
            </div>
            <ByProduct replay={replay.clone()} inputs={inputs.clone()} />
        </>
    }
}

fn answer(telling: &Telling, question: &Question) -> Html {
    let cost = telling.replay.plan.cost.total;
    let basis = basis(question.every, question.assumptions.is_simulated());
    html! {
        <section class="card answer" aria-label="The replay’s answer">
            <p id="replay-verdict" class="sentence" role="status" data-value={cost.to_string()}>
                { telling.verdict() }
            </p>
            <p>{ telling.details().join(" ") }</p>
            <p id="replay-basis" class="help">{ basis }{ " " }{ LIMITS.join(" ") }</p>
            if !telling.replay.notes.is_empty() {
                <ul class="notes warning">
                    for note in &telling.replay.notes {
                        <li>{ note }</li>
                    }
                </ul>
            }
        </section>
    }
}

fn arms(telling: &Telling) -> Html {
    let body = html! {
        <>
            { text_table("Results of each set of rules", &Telling::ARMS_HEADER, telling.arms()) }
            <p class="help">{ "Stock is at unit cost. " }{ telling.cover_rule() }</p>
        </>
    };
    card("Side by side", "", body)
}

fn promises(telling: &Telling) -> Html {
    let body = html! {
        <>
            { text_table("Promised and real costs", &Telling::PROMISES_HEADER, telling.promises()) }
            <p class="help">{ PROMISE_HELP }</p>
        </>
    };
    card("What we promised, and what happened", "", body)
}
