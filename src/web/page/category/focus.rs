//! Keeping the user's place: where the focus goes, and what stays put on the screen.

use std::cell::Cell;

use gloo::utils::{document, window};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

pub const RESULTS: &str = "#category-answer";
pub const CHOOSE_SALES: &str = "#file-of-sales .picker button";
pub const CHOOSE_PRODUCTS: &str = "#file-of-products .picker button";
pub const REPLAY_BUTTON: &str = "#replay-button";

thread_local! {
    static NEXT: Cell<Option<&'static str>> = const { Cell::new(None) };
}

pub fn move_now(selector: &str) {
    if let Ok(Some(target)) = document().query_selector(selector) {
        _ = target.unchecked_into::<HtmlElement>().focus();
    }
}

/// Moves the focus once the view shows the action that is being sent.
pub fn move_to(selector: &'static str) {
    NEXT.set(Some(selector));
}

#[hook]
pub fn use_moves() {
    use_effect(|| NEXT.take().into_iter().for_each(move_now));
}

/// A node that stays where it is on the screen while it has the focus, whatever comes or goes above it.
///
/// Safari has no scroll anchoring, and other browsers have none at the top of a page.
#[hook]
pub fn use_steady_while_edited() -> NodeRef {
    let node = use_node_ref();
    let top = |element: &Element| element.get_bounding_client_rect().top();
    let is_edited = |element: &Element| element.matches(":focus-within").unwrap_or(false);
    let edited = node.cast::<Element>().filter(is_edited);
    // Of several renders before one effect, the first knows where the node was.
    let top_before = use_mut_ref(|| None);
    top_before.replace_with(|known| known.or_else(|| edited.as_ref().map(top)));
    use_effect(move || {
        if let Some((element, before)) = edited.zip(top_before.take()) {
            window().scroll_by_with_x_and_y(0.0, top(&element) - before);
        }
    });
    node
}
