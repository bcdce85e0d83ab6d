//! Keeps the files in the browser, brings them back, and says what became of them.

use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::{Dispatch, assumptions::kept_assumptions, database, focus};
use crate::{
    calculator::category::{
        CategoryState,
        kept::{
            Files, KeepAction, KeptSettings, Status,
            record::{self, StoredValue},
        },
    },
    web::page::widgets::alert,
};

const NOT_YET: &str = "Your files are kept in this browser, and sent nowhere.";
const WRITING: &str = "Storing these files in this browser…";
const KEPT: &str = "These files are kept in this browser until you forget them.";
const NOT_KEPT: &str = "This browser’s storage is full or blocked, so the files are not kept. \
    You can go on, but must give them again after a reload.";
const NOT_FORGOTTEN: &str =
    "This browser’s storage is blocked, so the files that it may hold could not be removed.";

#[hook]
pub fn use_kept_files(state: &CategoryState, dispatch: &Dispatch) {
    // Asked before this tab has stored any.
    let has_own_assumptions = *use_memo((), |()| kept_assumptions().is_some());
    use_effect_with(dispatch.clone(), move |dispatch| {
        spawn_local(restore(has_own_assumptions, dispatch.clone()));
    });

    let files = state.files_to_keep();
    let first_settings = files.is_some().then(|| state.settings());
    let reporter = dispatch.clone();
    use_effect_with(files, move |files| {
        if let Some((files, settings)) = files.clone().zip(first_settings) {
            spawn_local(write(files, settings, reporter));
        }
    });

    let settings = state.settings_to_keep();
    let kept_files = settings.is_some().then(|| state.files());
    let reporter = dispatch.clone();
    use_effect_with(settings, move |settings| {
        if let Some((settings, files)) = settings.clone().zip(kept_files) {
            spawn_local(write_settings(files, settings, reporter));
        }
    });
}

async fn restore(has_own_assumptions: bool, dispatch: Dispatch) {
    // That the storage is blocked matters only once there is something to keep.
    let entries = database::read().await.unwrap_or_default();
    dispatch.send(KeepAction::Found {
        kept: record::read(&entries),
        has_own_assumptions,
    });
}

async fn write(files: Files, settings: KeptSettings, dispatch: Dispatch) {
    let entries = record::entries(&files, &settings);
    match database::replace(&entries).await {
        Ok(()) => dispatch.send(KeepAction::Written(files)),
        Err(_) => give_up(files, dispatch).await,
    }
}

async fn write_settings(files: Files, settings: KeptSettings, dispatch: Dispatch) {
    if database::update(&StoredValue::of_settings(&settings))
        .await
        .is_err()
    {
        give_up(files, dispatch).await;
    }
}

/// What is older must not come back in the place of what could not be written.
async fn give_up(files: Files, dispatch: Dispatch) {
    _ = database::replace(&[]).await;
    dispatch.send(KeepAction::NotWritten(files));
}

pub fn status(state: &CategoryState) -> Html {
    let line = |text: &'static str| html! { <p id="category-keeping" class="help">{ text }</p> };
    match (&state.keeping.status, state.has_files()) {
        (Status::Unusable(why), false) => alert(why),
        (Status::Refused, false) => alert(NOT_FORGOTTEN),
        (Status::Refused, true) => html! { <p class="warning" role="alert">{ NOT_KEPT }</p> },
        (_, false) => line(NOT_YET),
        (Status::Kept, true) if state.files_to_keep().is_none() => line(KEPT),
        (_, true) => line(WRITING),
    }
}

pub fn forget_button(state: &CategoryState, dispatch: &Dispatch) -> Html {
    let may_hold_any = !matches!(state.keeping.status, Status::Looking | Status::Empty);
    let onclick = dispatch.on(|_| {
        focus::move_to(focus::CHOOSE_SALES);
        KeepAction::Forget
    });
    html! {
        if state.has_files() || may_hold_any {
            <button {onclick}>{ "Forget these files" }</button>
        }
    }
}
