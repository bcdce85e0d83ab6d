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
const UNAVAILABLE: &str = "This browser’s storage is full or blocked, so nothing was kept. \
    Your work is still on screen: use Save for a file.";

fn storage() -> Option<Storage> {
    gloo::utils::window().local_storage().ok()?
}

fn key_for(name: &str) -> String {
    format!("{KEY_PREFIX}{name}")
}

struct Entry {
    name: String,
    link: String,
}

/// In the order of their names.
fn entries() -> Option<Vec<Entry>> {
    let storage = storage()?;
    let entry = |index| {
        let key = storage.key(index).ok()??;
        Some(Entry {
            name: key.strip_prefix(KEY_PREFIX)?.to_owned(),
            link: storage.get_item(&key).ok()??,
        })
    };
    // The list is short, and a sort would add to the download.
    let mut entries: Vec<Entry> = Vec::new();
    for entry in (0..storage.length().ok()?).filter_map(entry) {
        let place = entries.partition_point(|other| other.name < entry.name);
        entries.insert(place, entry);
    }
    Some(entries)
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub work: Work,
    pub dispatch: Dispatch,
}

#[component]
pub fn Saved(props: &Props) -> Html {
    let name = use_state(|| None::<String>);
    let has_failed = use_state(|| false);
    let panel = Panel { name, has_failed };
    let is_open = panel.name.is_some();
    let set_name = panel.name.setter();
    let toggled = (!is_open).then(|| props.work.draft.inputs.name.clone());
    let onclick = move |_| set_name.set(toggled.clone());
    let button =
        html! { <button aria-expanded={is_open.to_string()} {onclick}>{ "My scenarios" }</button> };
    let content = panel.name.as_ref().map(|typed| panel.content(typed, props));
    popover(
        button,
        content,
        Callback::from(move |()| panel.name.set(None)),
    )
}

struct Panel {
    /// The name to keep the scenario under, while the panel is open.
    name: UseStateHandle<Option<String>>,
    /// Whether the last change of the storage failed. Setting it also renders the changed list.
    has_failed: UseStateHandle<bool>,
}

impl Panel {
    fn content(&self, typed: &str, props: &Props) -> Html {
        let entries = entries();
        let has_problem = *self.has_failed || entries.is_none();
        let entries = entries.unwrap_or_default();
        let name = typed.trim();
        let is_taken = entries.iter().any(|entry| entry.name == name);
        let verb = if is_taken { "Replace" } else { "Keep" };
        let key = key_for(name);
        let work = props.work.clone();
        let keep = self.changing(move |storage| storage.set_item(&key, &work.to_link("")).is_ok());
        let set_name = self.name.setter();
        let oninput = move |event| set_name.set(Some(typed_text(event)));
        html! {
            <>
                <label for="saved-name">{ "Keep this scenario in this browser as" }</label>
                <input id="saved-name" type="text" value={typed.to_owned()} {oninput} />
                <p>
                    <button class="primary" disabled={name.is_empty()} onclick={keep}>
                        { verb }
                    </button>
                </p>
                if has_problem {
                    { alert(UNAVAILABLE) }
                }
                <ul
                    class="choices"
                    aria-live="polite"
                >
                    { for entries.into_iter().map(|entry| self.item(entry, &props.dispatch)) }
                </ul>
            </>
        }
    }

    fn item(&self, Entry { name, link }: Entry, dispatch: &Dispatch) -> Html {
        let set_name = self.name.setter();
        let open = dispatch.on(move |_| {
            set_name.set(None);
            Action::OpenSaved(link.clone())
        });
        let key = key_for(&name);
        let delete = self.changing(move |storage| storage.remove_item(&key).is_ok());
        let label = format!("Delete {name}");
        html! {
            <li>
                <button class="link" onclick={open}>{ name }</button>
                <button class="quiet" aria-label={label} onclick={delete}>{ "Delete" }</button>
            </li>
        }
    }

    /// A callback that changes the storage. `change` tells whether it succeeded.
    fn changing(&self, change: impl Fn(Storage) -> bool + 'static) -> Callback<MouseEvent> {
        let has_failed = self.has_failed.setter();
        Callback::from(move |_| has_failed.set(!storage().is_some_and(&change)))
    }
}
