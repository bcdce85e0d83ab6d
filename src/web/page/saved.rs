//! Named scenarios, kept in the browser. Each is stored as its link under a key of its own, so that two tabs cannot
//! overwrite each other's.

use web_sys::Storage;
use yew::prelude::*;

use super::widgets::{alert, typed_text};
use crate::calculator::product::work::Work;

const KEY_PREFIX: &str = "omnistock.scenario:";
const UNAVAILABLE: &str = "This browser’s storage is full or blocked, so nothing was saved. \
    Your work is still on screen: download the scenario file to keep it.";

pub fn storage() -> Option<Storage> {
    gloo::utils::window().local_storage().ok()?
}

fn key_for(name: &str) -> String {
    format!("{KEY_PREFIX}{name}")
}

struct SavedScenario {
    name: String,
    link: String,
}

/// In the order of their names.
fn saved_scenarios() -> Option<Vec<SavedScenario>> {
    let storage = storage()?;
    let scenario = |index| {
        let key = storage.key(index).ok()??;
        Some(SavedScenario {
            name: key.strip_prefix(KEY_PREFIX)?.to_owned(),
            link: storage.get_item(&key).ok()??,
        })
    };
    let mut scenarios = Vec::from_iter((0..storage.length().ok()?).filter_map(scenario));
    scenarios.sort_by(|a, b| a.name.cmp(&b.name));
    Some(scenarios)
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub work: Option<Work>,
    /// Takes the link of the scenario to open.
    pub onopen: Callback<String>,
}

/// Whether the last change of the storage failed. Setting it also renders the changed list.
type StorageFailure = UseStateHandle<bool>;

#[component]
pub fn Saved(Props { work, onopen }: &Props) -> Html {
    let name = use_state(|| {
        let name = work.as_ref().map(|work| work.draft.inputs.name.clone());
        name.unwrap_or_default()
    });
    let failure = use_state(|| false);
    let scenarios = saved_scenarios();
    let has_problem = *failure || scenarios.is_none();
    let scenarios = scenarios.unwrap_or_default();
    let is_taken = scenarios
        .iter()
        .any(|scenario| scenario.name == name.trim());
    html! {
        <section class="saved" aria-label="Saved in this browser">
            <h2>{ "Saved in this browser" }</h2>
            if let Some(work) = work {
                { saving(work, name, is_taken, &failure) }
            }
            if has_problem {
                { alert(UNAVAILABLE) }
            }
            <ul class="choices" aria-live="polite">
                { for scenarios.into_iter().map(|scenario| item(scenario, onopen, &failure)) }
            </ul>
        </section>
    }
}

fn saving(
    work: &Work,
    name: UseStateHandle<String>,
    is_taken: bool,
    failure: &StorageFailure,
) -> Html {
    let key = key_for(name.trim());
    let work = work.clone();
    let save = changing(failure, move |storage| {
        storage.set_item(&key, &work.to_link("")).is_ok()
    });
    let set_name = name.setter();
    html! {
        <div class="naming">
            <input
                type="text"
                aria-label="Name to save it under"
                placeholder="Name"
                value={(*name).clone()}
                oninput={move |event| set_name.set(typed_text(event))}
            />
            <button disabled={name.trim().is_empty()} onclick={save}>
                { if is_taken { "Replace" } else { "Save" } }
            </button>
        </div>
    }
}

fn item(
    SavedScenario { name, link }: SavedScenario,
    onopen: &Callback<String>,
    failure: &StorageFailure,
) -> Html {
    let open = onopen.reform(move |_| link.clone());
    let key = key_for(&name);
    let delete = changing(failure, move |storage| storage.remove_item(&key).is_ok());
    let label = format!("Delete {name}");
    html! {
        <li>
            <button class="link" onclick={open}>{ name }</button>
            <button class="quiet" aria-label={label} onclick={delete}>{ "Delete" }</button>
        </li>
    }
}

/// A callback that changes the storage. `change` tells whether it succeeded.
fn changing(
    failure: &StorageFailure,
    change: impl Fn(Storage) -> bool + 'static,
) -> Callback<MouseEvent> {
    let failure = failure.setter();
    Callback::from(move |_| failure.set(!storage().is_some_and(&change)))
}
