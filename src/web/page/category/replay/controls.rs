//! Choosing, starting and cancelling a replay.

use yew::prelude::*;

use super::Dispatch;
use crate::{
    calculator::category::{
        CategoryAction,
        replay::{ReplayAction, ReplayState},
    },
    web::page::widgets::{DateBox, Select, waiting},
};

/// The weeks between plans that are on offer.
const INTERVALS: [u32; 6] = [1, 2, 4, 8, 13, 0];
const START_HELP: &str =
    "Without a first day, the last third of the history is replayed, and at most a year.";

/// One button starts and cancels the replay, and so keeps the focus.
pub fn runner(replay: &ReplayState, can_run: bool, dispatch: &Dispatch) -> Html {
    let share = replay.share_done();
    let is_running = replay.running.is_some();
    let onclick = dispatch.on(move |_| {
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
                disabled={!is_running && !can_run}
            >
                { label }
            </button>
        </>
    }
}

pub fn choices(replay: &ReplayState, dispatch: &Dispatch) -> Html {
    let onchange = dispatch.on(|start| CategoryAction::Replay(ReplayAction::StartOn(start)));
    let items = Vec::from(INTERVALS.map(interval_name));
    let chosen = INTERVALS
        .iter()
        .position(|&weeks| weeks == replay.choices.every);
    let onpick = dispatch
        .on(|item: usize| CategoryAction::Replay(ReplayAction::RemakeEvery(INTERVALS[item])));
    html! {
        <details class="fold">
            <summary>{ "When it starts, and how often plans are remade" }</summary>
            <div class="stack">
                <div class="toolbar">
                    <DateBox label="First day" value={replay.choices.start.clone()} {onchange} />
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
