//! Keeps the address and the state in step. Another view or product is a new entry in the history, and an edit is not.

use std::{cell::RefCell, rc::Rc};

use gloo::{
    events::EventListener,
    timers::callback::Timeout,
    utils::{history, window},
};
use yew::prelude::*;

use super::{Dispatch, recent};
use crate::calculator::product::{
    recent::Recent,
    state::{Action, Journey, State},
    work::Work,
};

/// Browsers refuse more than about three changes of address a second, beyond a first burst.
const WRITE_EVERY_MS: f64 = 350.0;
const BURST: f64 = 10.0;
/// With more rows than this, or during a drag, writing at every step would be felt, so it waits for a pause.
const MANY_ROWS: usize = 300;
/// A longer pause is felt less, and leaves the address out of date for longer.
const PAUSE_MS: f64 = 150.0;
const WAS_SENT: &str = " sent";

fn fragment() -> Option<String> {
    let hash = window().location().hash().ok();
    hash.filter(|link| link.len() > 1)
}

/// What the page opens on: the fragment, or else what a shared copy of the single file holds.
pub fn start() -> String {
    fragment()
        .or_else(|| gloo::utils::document_element().get_attribute("data-start"))
        .unwrap_or_default()
}

/// The address without its fragment.
pub fn page() -> String {
    let address = window().location().href().unwrap_or_default();
    address.split('#').next().unwrap_or_default().into()
}

/// What the page has noted in the history's present entry: its product's id, and [`WAS_SENT`] where that holds. It
/// outlasts a reload, and is no part of an address that is copied. A link that was just opened has none.
fn note_in_history() -> Option<String> {
    history().state().ok()?.as_string()
}

fn id_in_history() -> Option<String> {
    Some(note_in_history()?.trim_end_matches(WAS_SENT).into())
}

/// Whether this page wrote the present address, for work that nobody sent. A summary's address does not show that.
pub fn is_own_work() -> bool {
    note_in_history().is_some_and(|note| !note.ends_with(WAS_SENT))
}

fn new_id() -> String {
    ((js_sys::Math::random() * f64::from(u32::MAX)) as u32).to_string()
}

#[hook]
pub fn use_address(state: &State, dispatch: &Dispatch) {
    let writer = use_mut_ref(|| Writer::new(state.journey));
    let following = (writer.clone(), dispatch.clone());
    use_effect_with((), move |()| {
        let (writer, dispatch) = following;
        let leaving = writer.clone();
        let listeners = [
            // Unlike `hashchange`, this comes before any timer can write over the entry that was reached.
            EventListener::new(&window(), "popstate", move |_| {
                let action = writer.borrow_mut().follow_browser();
                dispatch.send(action);
            }),
            EventListener::new(&window(), "pagehide", move |_| leaving.borrow_mut().write()),
        ];
        move || drop(listeners)
    });

    let is_shown = state.has_work && state.category_summary.is_none();
    let occasion = Occasion {
        work: is_shown.then(|| state.work.clone()),
        journey: state.journey,
        alert: state.alert.clone(),
        is_dragging: state.is_dragging(),
    };
    use_effect_with(occasion, move |occasion| {
        let timer = write_soon(writer, occasion);
        move || drop(timer)
    });
}

/// The address is written whenever any of this changes.
#[derive(PartialEq)]
struct Occasion {
    work: Option<Work>,
    journey: Journey,
    /// A damaged link that is pasted over the work changes only this, and must be replaced again.
    alert: Option<String>,
    is_dragging: bool,
}

/// Writes at once, or gives the timer that will.
fn write_soon(writer: Rc<RefCell<Writer>>, occasion: &Occasion) -> Option<Timeout> {
    let work = occasion.work.clone()?;
    let would_be_felt = occasion.is_dragging || work.draft.inputs.stores.len() > MANY_ROWS;
    let wait = {
        let mut writer = writer.borrow_mut();
        let has_moved = writer.follow_page(occasion.journey);
        writer.unwritten = Some(work);
        let pause = if would_be_felt { PAUSE_MS } else { 0.0 };
        if has_moved {
            0.0
        } else {
            writer.until_allowed().max(pause)
        }
    };
    let write = move || writer.borrow_mut().write();
    if wait > 0.0 {
        return Some(Timeout::new(wait as u32, write));
    }
    write();
    None
}

/// An edit whose entry in the history was left before it could be written.
struct Stranded {
    id: String,
    link: String,
}

struct Writer {
    journey: Journey,
    /// Marks the entries of the product on screen, even after a reload.
    product_id: String,
    unwritten: Option<Work>,
    stranded: Option<Stranded>,
    /// The time up to which the browser's allowance of writes has been used.
    used_until: f64,
}

impl Writer {
    fn new(journey: Journey) -> Self {
        Self {
            journey,
            product_id: id_in_history().unwrap_or_else(new_id),
            unwritten: None,
            stranded: None,
            used_until: 0.0,
        }
    }

    /// After Back, Forward or a pasted link.
    fn follow_browser(&mut self) -> Action {
        // The entry that was left can no longer be written, so its last edit waits here for a return.
        if let Some(work) = self.unwritten.take() {
            self.stranded = Some(Stranded {
                id: self.product_id.clone(),
                link: work.to_kept_link(),
            });
        }
        let id = id_in_history();
        let Some(link) = fragment() else {
            return Action::Rest;
        };
        if id.as_ref() == Some(&self.product_id) {
            self.stranded.take_if(|left| left.id == self.product_id);
            return Action::Revisit(link);
        }
        match self.stranded.take_if(|left| Some(&left.id) == id.as_ref()) {
            Some(later) => Action::Resume(later.link),
            None if is_own_work() => Action::Resume(link),
            None => Action::OpenLink(link),
        }
    }

    /// Tells whether that made a new entry, which must get its own address at once.
    fn follow_page(&mut self, journey: Journey) -> bool {
        let has_moved = journey.moves != self.journey.moves;
        if has_moved {
            self.write();
            _ = history().push_state(&self.product_id.as_str().into(), "");
        }
        if journey.products != self.journey.products {
            let revisited = id_in_history().filter(|_| !has_moved);
            self.product_id = revisited.unwrap_or_else(new_id);
        }
        self.journey = journey;
        has_moved
    }

    fn until_allowed(&self) -> f64 {
        self.used_until - BURST * WRITE_EVERY_MS - js_sys::Date::now()
    }

    fn write(&mut self) {
        let Some(work) = self.unwritten.take() else {
            return;
        };
        self.used_until = self.used_until.max(js_sys::Date::now()) + WRITE_EVERY_MS;
        let link = work.to_address();
        let id = self.product_id.clone();
        let note = id.clone() + work.sent.as_ref().map_or("", |_| WAS_SENT);
        // If the browser refuses, "Copy link" still works: it does not read the address.
        _ = history().replace_state_with_url(&note.as_str().into(), "", Some(&(page() + &link)));
        // Packing a large network takes time, and the two links differ only for work that was sent.
        let kept = if work.sent.is_some() {
            work.to_kept_link()
        } else {
            link
        };
        recent::keep(&Recent::of(&work, kept, id));
    }
}
