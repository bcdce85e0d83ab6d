//! Named scenarios, kept in the browser. Each is stored as its link under a key of its own, so that two tabs cannot
//! overwrite each other's.

use web_sys::Storage;
use yew::prelude::*;

use super::{
    Dispatch,
    widgets::{alert, popover, typed_text},
};
use crate::calculator::{state::Action, work::Work};

const KEY_PREFIX: &str = "omnistock.scenario:";
const UNAVAILABLE: &str = "This browser’s storage is full or blocked, so nothing was kept. Your work is still on screen: use Save for a file.";

fn storage() -> Option<Storage> {
    gloo::utils::window().local_storage().ok()?
}

/// Names and links, by name.
fn entries() -> Option<Vec<(String, String)>> {
    let storage = storage()?;
    let entry = |index| {
        let key = storage.key(index).ok()??;
        Some((
            key.strip_prefix(KEY_PREFIX)?.to_owned(),
            storage.get_item(&key).ok()??,
        ))
    };
    let mut entries = Vec::from_iter((0..storage.length().ok()?).filter_map(entry));
    entries.sort_unstable();
    Some(entries)
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub work: Work,
    pub dispatch: Dispatch,
}

#[component]
pub fn Saved(Props { work, dispatch }: &Props) -> Html {
    let (name, has_failed) = (use_state(|| None::<String>), use_state(|| false));
    let toggle = {
        let (name, start) = (name.clone(), work.draft.inputs.name.clone());
        Callback::from(move |()| name.set(name.is_none().then(|| start.clone())))
    };
    let panel = name.as_ref().map(|typed| {
        let (entries, key) = (entries(), format!("{KEY_PREFIX}{}", typed.trim()));
        let is_taken = entries.iter().flatten().any(|entry| entry.0 == typed.trim());
        let keep = {
            let (work, has_failed) = (work.clone(), has_failed.setter());
            move |_| has_failed.set(storage().is_none_or(|storage| storage.set_item(&key, &work.to_link("")).is_err()))
        };
        let item = |(name, link): &(String, String)| {
            let (key, link, has_failed, close) = (format!("{KEY_PREFIX}{name}"), link.clone(), has_failed.setter(), toggle.clone());
            let open = dispatch.on(move |_| {
                close.emit(());
                Action::OpenSaved(link.clone())
            });
            html! {
                <li>
                    <button class="link" onclick={open}>{ name }</button>
                    <button
                        class="quiet"
                        aria-label={format!("Delete {name}")}
                        onclick={move |_| has_failed.set(storage().is_none_or(|storage| storage.remove_item(&key).is_err()))}
                    >
                        { "Delete" }
                    </button>
                </li>
            }
        };
        let rename = name.setter();
        html! {
            <>
                <label for="saved-name">{ "Keep this scenario in this browser as" }</label>
                <input
                    id="saved-name"
                    type="text"
                    value={typed.clone()}
                    oninput={move |event| rename.set(Some(typed_text(event)))}
                />
                <p>
                    <button class="primary" disabled={typed.trim().is_empty()} onclick={keep}>
                        { if is_taken { "Replace" } else { "Keep" } }
                    </button>
                </p>
                if *has_failed || entries.is_none() {
                    { alert(UNAVAILABLE) }
                }
                <ul
                    class="choices"
                    aria-live="polite"
                >
                    { for entries.iter().flatten().map(item) }
                </ul>
            </>
        }
    });
    let button = html! {
        <button aria-expanded={name.is_some().to_string()} onclick={toggle.reform(|_| ())}>
            { "My scenarios" }
        </button>
    };
    popover(button, panel, Callback::from(move |()| name.set(None)))
}
