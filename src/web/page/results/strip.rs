//! The answer in one line, for while its card is scrolled out of sight.

use gloo::{
    events::EventListener,
    utils::{document, window},
};
use yew::prelude::*;

/// The headline counts as hidden once it is this near the window's top, where the header covers it.
const HEADER_HEIGHT: f64 = 70.0;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub children: Html,
}

#[component]
pub fn Strip(Props { children }: &Props) -> Html {
    let is_needed = use_state_eq(|| false);
    let setter = is_needed.setter();
    use_effect_with((), move |()| {
        let listener = EventListener::new(&window(), "scroll", move |_| {
            setter.set(is_headline_hidden().unwrap_or(false));
        });
        move || drop(listener)
    });
    html! {
        if *is_needed {
            // A screen reader has the headline itself.
            <p class="strip result" aria-hidden="true">{ children.clone() }</p>
        }
    }
}

fn is_headline_hidden() -> Option<bool> {
    let headline = document().query_selector("#results .sentence").ok()??;
    Some(headline.get_bounding_client_rect().bottom() < HEADER_HEIGHT)
}
