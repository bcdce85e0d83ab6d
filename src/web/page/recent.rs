//! Keeps the latest work in the browser, and offers it on the bare address.

use yew::prelude::*;

use super::{Dispatch, saved::storage};
use crate::calculator::product::{examples::example, recent::Recent, state::Action, work::Work};

const KEY: &str = "omnistock.recent";

thread_local! {
    /// What the bare address opens on, and becomes.
    static UNTOUCHED: String = Work::from(example(0)).to_link("");
}

fn is_untouched(link: &str) -> bool {
    link.is_empty() || UNTOUCHED.with(|untouched| untouched == link)
}

fn stored() -> String {
    let text = storage().and_then(|storage| storage.get_item(KEY).ok()?);
    text.unwrap_or_default()
}

/// If the storage refuses, the address still holds the work.
pub fn keep(recent: &Recent) {
    if let Some(storage) = storage().filter(|_| !is_untouched(&recent.link)) {
        _ = storage.set_item(KEY, &recent.put_before(&stored()));
    }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    /// The fragment that the page was opened on.
    pub start: AttrValue,
    pub dispatch: Dispatch,
}

#[component]
pub fn LastWork(Props { start, dispatch }: &Props) -> Html {
    let offered = use_state(|| {
        let stored = is_untouched(start).then(stored);
        Recent::read_all(&stored.unwrap_or_default())
    });
    if offered.is_empty() {
        return Html::default();
    }
    let offer = |Recent { link, name, .. }: &Recent| {
        let link = link.clone();
        let onclick = dispatch.on(move |_| Action::OpenSaved(link.clone()));
        html! {
            <button class="link" aria-label={format!("Continue with {name}")} {onclick}>
                { name }
            </button>
        }
    };
    let setter = offered.setter();
    let forget = move |_| {
        _ = storage().map(|storage| storage.remove_item(KEY));
        setter.set(Vec::new());
    };
    html! {
        <section class="banner notice" aria-label="Your last work">
            <p class="toolbar">
                { "Continue with your last work:" }
                { for offered.iter().map(offer) }
            </p>
            <button class="quiet" onclick={forget}>{ "Forget it" }</button>
        </section>
    }
}
