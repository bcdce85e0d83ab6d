//! Keeps the address and the state in step, without adding to the history.

use std::{cell::Cell, rc::Rc};

use gloo::{events::EventListener, timers::callback::Timeout, utils::window};
use wasm_bindgen::JsValue;
use yew::prelude::*;

use super::Dispatch;
use crate::calculator::{
    state::{Action, State},
    work::Work,
};

/// Browsers refuse more than about three changes of address a second, beyond a first burst.
const WRITE_EVERY_MS: f64 = 350.0;
const BURST: f64 = 10.0;
/// With more rows than this, or during a drag, writing at every step would be felt, so it waits for a pause.
const MANY_ROWS: usize = 300;
/// A longer pause is felt less, and leaves the address out of date for longer.
const PAUSE_MS: f64 = 150.0;

fn fragment() -> Option<String> {
    window()
        .location()
        .hash()
        .ok()
        .filter(|link| link.len() > 1)
}

/// What the page opens on: the fragment, or else the scenario that a shared copy of the single file holds.
pub fn start() -> String {
    fragment()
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
            dispatch.send(fragment().map_or(Action::Rest, Action::OpenLink));
        });
        move || drop(listener)
    });

    let writer = use_memo((), |()| Writer::default());
    let sent = state.departed_from().cloned();
    let occasion = Occasion {
        work: state.has_work.then(|| state.work.clone()),
        alert: state.alert.clone(),
        is_dragging: state.is_dragging(),
    };
    use_effect_with(occasion, move |occasion| {
        let work = occasion.work.clone();
        let timer = work.and_then(|work| writer.write_soon(work, sent, occasion.is_dragging));
        move || drop(timer)
    });
}

/// The address is written whenever any of this changes.
#[derive(PartialEq)]
struct Occasion {
    work: Option<Work>,
    /// A damaged link that is pasted over the work changes only this, and must be replaced again.
    alert: Option<String>,
    is_dragging: bool,
}

#[derive(Default)]
struct Writer {
    /// The time up to which the browser's allowance of writes has been used.
    used_until: Cell<f64>,
}

impl Writer {
    /// Writes at once, or gives the timer that will.
    fn write_soon(
        self: Rc<Self>,
        work: Work,
        sent: Option<Work>,
        is_dragging: bool,
    ) -> Option<Timeout> {
        let now = js_sys::Date::now();
        let until_allowed = self.used_until.get() - BURST * WRITE_EVERY_MS - now;
        let would_be_felt = is_dragging || work.draft.inputs.stores.len() > MANY_ROWS;
        let wait = until_allowed.max(if would_be_felt { PAUSE_MS } else { 0.0 });
        let write = move || {
            self.used_until
                .update(|until| until.max(now) + WRITE_EVERY_MS);
            let address = work.to_address(&here(), sent.as_ref());
            // If the browser refuses, "Copy link" still works: it does not read the address.
            _ = gloo::utils::history().replace_state_with_url(&JsValue::NULL, "", Some(&address));
        };
        if wait > 0.0 {
            return Some(Timeout::new(wait as u32, write));
        }
        write();
        None
    }
}
