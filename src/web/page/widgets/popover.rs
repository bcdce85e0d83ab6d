//! A button, and the panel that it has opened.

use gloo::{events::EventListener, utils::document};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::filtered;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub button: Html,
    pub panel: Option<Html>,
    pub onclose: Callback<()>,
}

/// Escape or "Close" hands the focus back to the button. A click or the focus elsewhere closes it too.
#[component]
pub fn Popover(props: &Props) -> Html {
    let opener = use_node_ref();
    let onclose = props.onclose.clone();
    let node = opener.clone();
    use_effect_with(props.panel.is_some(), move |&is_open| {
        let listeners = is_open
            .then(|| ["pointerdown", "focusin"].map(|event| when_outside(event, &node, &onclose)));
        move || drop(listeners)
    });

    let node = opener.clone();
    let close = props.onclose.reform(move |()| focus_button_of(&node));
    let onkeydown = filtered(&close, |event: KeyboardEvent| {
        (event.key() == "Escape").then_some(())
    });
    html! {
        <div ref={opener} class="opener" {onkeydown}>
            { props.button.clone() }
            if let Some(panel) = props.panel.clone() {
                <div class="popover">
                    { panel }
                    <p>
                        <button class="quiet" onclick={close.reform(|_| ())}>{ "Close" }</button>
                    </p>
                </div>
            }
        </div>
    }
}

fn when_outside(event: &'static str, opener: &NodeRef, onclose: &Callback<()>) -> EventListener {
    let opener = opener.clone();
    let onclose = onclose.clone();
    EventListener::new(&document(), event, move |event| {
        let target = event.target_dyn_into::<Element>();
        let is_inside = |opener: Element| opener.contains(target.as_deref());
        if !opener.cast().is_some_and(is_inside) {
            onclose.emit(());
        }
    })
}

fn focus_button_of(opener: &NodeRef) {
    let opener = opener.cast::<Element>();
    if let Some(button) = opener.and_then(|opener| opener.first_element_child()) {
        _ = button.unchecked_into::<HtmlElement>().focus();
    }
}
