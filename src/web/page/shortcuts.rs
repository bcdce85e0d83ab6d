//! The keys for undo and redo.

use gloo::{
    events::{EventListener, EventListenerOptions},
    utils::document,
};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::Dispatch;
use crate::calculator::product::state::Action;

pub fn undo_shortcuts(dispatch: Dispatch) -> EventListener {
    let options = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(&document(), "keydown", options, move |event| {
        if let Some(action) = event.dyn_ref().and_then(shortcut) {
            event.prevent_default();
            dispatch.send(action);
        }
    })
}

/// Ctrl+Z and Ctrl+Shift+Z, except in a text field, which has its own undo.
fn shortcut(key: &KeyboardEvent) -> Option<Action> {
    if !(key.ctrl_key() || key.meta_key()) || is_typing() {
        return None;
    }
    match key.key().to_ascii_lowercase().as_str() {
        "z" if !key.shift_key() => Some(Action::Undo),
        "z" | "y" => Some(Action::Redo),
        _ => None,
    }
}

fn is_typing() -> bool {
    let focus = document().active_element();
    focus.is_some_and(|focus| focus.matches("input[type=text], textarea").unwrap_or(false))
}
