//! Choosing, starting and cancelling a replay.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::Dispatch;
use crate::{
    calculator::category::{
        CategoryAction,
        replay::{Question, ReplayAction, ReplayState},
    },
    web::page::{
        widgets::{Select, waiting},
        workers::{Event as WorkerEvent, Lane},
    },
};

/// The weeks between plans that are on offer.
const INTERVALS: [u32; 6] = [1, 2, 4, 8, 13, 0];
const START_HELP: &str =
    "Without a first day, the last third of the history is replayed, and at most a year.";

thread_local! {
    /// A worker of its own, so that no import or download waits for a replay.
    static LANE: Lane = Lane::new("tables");
}

#[derive(PartialEq, Properties)]
pub struct RunnerProps {
    pub awaited: Option<Question>,
    pub can_run: bool,
    pub dispatch: Dispatch,
}

/// Runs the replay that is awaited. One button starts and cancels it, and so keeps the focus.
#[component]
pub fn Runner(props: &RunnerProps) -> Html {
    let share = use_replaying(props.awaited.clone(), props.dispatch.clone());
    let is_running = props.awaited.is_some();
    let onclick = props.dispatch.on(move |_| {
        CategoryAction::Replay(if is_running {
            ReplayAction::Cancel
        } else {
            ReplayAction::Run
        })
    });
    let label = if is_running {
        "Cancel the replay"
    } else {
        "Replay my sales"
    };
    html! {
        <>
            if is_running {
                { waiting("Replaying", share) }
            }
            <button
                id="replay-button"
                {onclick}
                disabled={!is_running && !props.can_run}
            >
                { label }
            </button>
        </>
    }
}

/// Gives the share of the work that is done, once that is known.
#[hook]
fn use_replaying(awaited: Option<Question>, dispatch: Dispatch) -> Option<f64> {
    let share = use_state_eq(|| None);
    let set_share = share.setter();
    use_effect_with(awaited, move |awaited| {
        set_share.set(None);
        let ticket = awaited.clone().map(|question| {
            let job = question.job();
            let listener = move |event| match event {
                WorkerEvent::Progress(share) => set_share.set(Some(share)),
                WorkerEvent::Finished(outcome) => {
                    let answer = ReplayAction::Replayed(question.clone().into(), outcome);
                    dispatch.send(CategoryAction::Replay(answer));
                }
            };
            LANE.with(|lane| lane.submit(&job, listener))
        });
        move || drop(ticket)
    });
    *share
}

pub fn choices(replay: &ReplayState, dispatch: &Dispatch) -> Html {
    let onchange = dispatch.on(|event: Event| {
        let date = event.target_unchecked_into::<HtmlInputElement>().value();
        let start = (!date.is_empty()).then_some(date);
        CategoryAction::Replay(ReplayAction::StartOn(start))
    });
    let items = Vec::from(INTERVALS.map(interval_name));
    let chosen = INTERVALS.iter().position(|&weeks| weeks == replay.every);
    let onpick = dispatch
        .on(|item: usize| CategoryAction::Replay(ReplayAction::RemakeEvery(INTERVALS[item])));
    html! {
        <details class="fold">
            <summary>{ "When it starts, and how often plans are remade" }</summary>
            <div class="stack">
                <div class="toolbar">
                    <label class="inline">
                        { "First day" }
                        <input
                            type="date"
                            value={replay.start.clone().unwrap_or_default()}
                            {onchange}
                        />
                    </label>
                    <label class="inline">
                        { "Remake plans" }
                        <Select
                            label="Remake plans"
                            {items}
                            chosen={chosen.unwrap_or_default()}
                            {onpick}
                        />
                    </label>
                </div>
                <p class="help">{ START_HELP }</p>
            </div>
        </details>
    }
}

fn interval_name(weeks: u32) -> String {
    match weeks {
        0 => "Never".into(),
        1 => "Every week".into(),
        _ => format!("Every {weeks} weeks"),
    }
}
