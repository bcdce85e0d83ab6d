//! Named scenarios, kept in the browser. Each is stored as its link under a key of its own, so that two tabs cannot
//! overwrite each other's.

use std::collections::BTreeMap;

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

#[derive(Clone, PartialEq)]
pub struct SavedScenario {
    name: String,
    link: String,
}

fn saved_scenarios() -> Option<Vec<SavedScenario>> {
    let storage = storage()?;
    let scenario = |index| {
        let key = storage.key(index).ok()??;
        Some(SavedScenario {
            name: key.strip_prefix(KEY_PREFIX)?.to_owned(),
            link: storage.get_item(&key).ok()??,
        })
    };
    Some(Vec::from_iter(
        (0..storage.length().ok()?).filter_map(scenario),
    ))
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub work: Option<Work>,
    /// Takes the link of the scenario to open.
    pub onopen: Callback<String>,
    /// The scenarios that can be brought back. The menu holds them, so that they outlast its closing.
    pub deleted: UseStateHandle<Vec<SavedScenario>>,
}

/// Whether the last change of the storage failed. Setting it also renders the changed list.
type StorageFailure = UseStateHandle<bool>;

#[component]
pub fn Saved(props: &Props) -> Html {
    let work = &props.work;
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
            <ul class="choices" aria-live="polite">{ items(&scenarios, props, &failure) }</ul>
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

/// In the order of their names. A deleted scenario keeps its place, until its name is taken again.
fn items(saved: &[SavedScenario], props: &Props, failure: &StorageFailure) -> Html {
    let mut items = BTreeMap::new();
    for scenario in props.deleted.iter() {
        items.insert(&scenario.name, deleted_item(scenario, failure));
    }
    for scenario in saved {
        items.insert(&scenario.name, item(scenario, props, failure));
    }
    items.into_values().collect()
}

fn item(scenario: &SavedScenario, props: &Props, failure: &StorageFailure) -> Html {
    let SavedScenario { name, link } = scenario.clone();
    let open = props.onopen.reform(move |_| link.clone());
    let scenario = scenario.clone();
    let deleted = props.deleted.clone();
    let delete = changing(failure, move |storage| {
        deleted.set([deleted.as_slice(), std::slice::from_ref(&scenario)].concat());
        storage.remove_item(&key_for(&scenario.name)).is_ok()
    });
    let label = format!("Delete {name}");
    html! {
        <li>
            <button class="link" onclick={open}>{ name }</button>
            <button class="quiet" aria-label={label} onclick={delete}>{ "Delete" }</button>
        </li>
    }
}

fn deleted_item(scenario: &SavedScenario, failure: &StorageFailure) -> Html {
    let SavedScenario { name, link } = scenario.clone();
    let key = key_for(&name);
    let restore = changing(failure, move |storage| {
        // Another tab may have saved under this name since the list was shown.
        let is_taken = storage.get_item(&key).is_ok_and(|link| link.is_some());
        is_taken || storage.set_item(&key, &link).is_ok()
    });
    let label = format!("Undo deleting {name}");
    html! {
        <li>
            <del>{ name }</del>
            <button class="quiet" aria-label={label} onclick={restore}>{ "Undo" }</button>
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
