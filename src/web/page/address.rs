//! Keeps the address and the state in step, without adding to the history.

use gloo::{events::EventListener, timers::callback::Timeout, utils::window};
use wasm_bindgen::JsValue;
use yew::prelude::*;

use super::Dispatch;
use crate::calculator::state::{Action, State};

/// Browsers refuse more than about three changes of address a second, beyond a first burst.
const WRITE_EVERY_MS: f64 = 350.0;
const BURST: f64 = 10.0;
/// With more rows than this, or during a drag, writing at every step would be felt, so it waits for a pause.
const MANY_ROWS: usize = 300;

fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

/// What the page opens on: the fragment, or else the scenario that a shared copy of the single file holds.
pub fn start() -> String {
    Some(fragment())
        .filter(|link| link.len() > 1)
        .or_else(|| gloo::utils::document_element().get_attribute("data-start"))
        .unwrap_or_default()
}

pub fn here() -> String {
    window().location().href().unwrap_or_default()
}

#[hook]
pub fn use_address(state: &State, dispatch: &Dispatch) {
    let dispatch = dispatch.clone();
    use_effect_with((), move |()| {
        let listener = EventListener::new(&window(), "hashchange", move |_| {
            dispatch.send(
                Some(fragment())
                    .filter(|link| link.len() > 1)
                    .map_or(Action::Rest, Action::OpenLink),
            );
        });
        move || drop(listener)
    });

    // The time up to which writes have been used.
    let used_until = use_mut_ref(|| 0.0_f64);
    let sent = state.departed_from().cloned();
    // An alert is part of the key so that a damaged link, pasted over the work, is replaced again.
    use_effect_with(
        (
            state.has_work.then(|| state.work.clone()),
            state.alert.clone(),
            state.is_dragging(),
        ),
        move |(work, _, is_dragging)| {
            let timer = work.clone().and_then(|work| {
                let now = js_sys::Date::now();
                let earliest = *used_until.borrow() - BURST * WRITE_EVERY_MS - now;
                let wait = earliest.max(
                    if *is_dragging || work.draft.inputs.stores.len() > MANY_ROWS {
                        150.0
                    } else {
                        0.0
                    },
                );
                let write = move || {
                    used_until.replace_with(|until| until.max(now) + WRITE_EVERY_MS);
                    // If the browser refuses, "Copy link" still works: it does not read the address.
                    _ = gloo::utils::history().replace_state_with_url(
                        &JsValue::NULL,
                        "",
                        Some(&work.to_address(&here(), sent.as_ref())),
                    );
                };
                if wait > 0.0 {
                    return Some(Timeout::new(wait as u32, write));
                }
                write();
                None
            });
            move || drop(timer)
        },
    );
}
