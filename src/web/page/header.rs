//! The bar at the top: the scenario's name, examples, undo, files and sharing.

use gloo::file::File;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::{
    Dispatch, files,
    saved::Saved,
    share::Share,
    widgets::{FileButton, Menu},
};
use crate::{
    calculator::{
        examples::{EXAMPLES, example},
        state::{Action, Edit},
        view::Screen,
        work::Work,
    },
    scenario::{Scenario, limits},
};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub work: Option<Work>,
    pub can_undo: bool,
    pub can_redo: bool,
    pub dispatch: Dispatch,
}

#[component]
pub fn Header(
    Props {
        work,
        can_undo,
        can_redo,
        dispatch,
    }: &Props,
) -> Html {
    let name = work
        .as_ref()
        .map(|work| work.draft.inputs.name.as_str())
        .filter(|name| !name.trim().is_empty());
    let screen = work
        .as_ref()
        .map(|work| work.view.screen)
        .unwrap_or_default();
    let name = name.filter(|_| screen != Screen::Category);
    let tab = |target: Screen, label: &'static str| {
        html! {
            <button
                aria-current={(target == screen).then_some("page")}
                onclick={dispatch.on(move |_| Action::Show(target))}
            >
                { label }
            </button>
        }
    };
    let opener = dispatch.clone();
    html! {
        <header>
            <h1>
                <span class="brand">{ "omnistock" }</span>
                { " " }
                <span class="title">{ name.unwrap_or_default() }</span>
            </h1>
            if work.is_some() {
                <nav class="tabs" aria-label="Views">
                    { tab(Screen::Calculator, "Calculator") }
                    { tab(Screen::Summary, "Summary") }
                    { tab(Screen::Category, "Whole category") }
                </nav>
            }
            <div
                class="actions"
            >
                if screen == Screen::Calculator {
                    <Menu
                        label="Examples"
                        items={Vec::from_iter(EXAMPLES.map(|example| example.0.to_owned()))}
                        onpick={dispatch.on(|index| Edit::Open(Box::new(example(index).into())))}
                    />
                    <button disabled={!can_undo} onclick={dispatch.on(|_| Action::Undo)}>
                        { "Undo" }
                    </button>
                    <button disabled={!can_redo} onclick={dispatch.on(|_| Action::Redo)}>
                        { "Redo" }
                    </button>
                    <FileButton
                        label="Open"
                        accept=".json,application/json"
                        onfile={move |file| spawn_local(open(file, opener.clone()))}
                    />
                    if let Some(work) = work {
                        <button onclick={save(work, dispatch)}>{ "Save" }</button>
                        <Saved work={work.clone()} dispatch={dispatch.clone()} />
                        <button
                            title="Hold this scenario, to compare changes with it"
                            disabled={work.draft.network.is_none()}
                            onclick={dispatch.on(|_| Edit::Pin(true))}
                        >
                            { "Pin" }
                        </button>
                    }
                }
                if let Some(work) = work.clone().filter(|_| screen != Screen::Category) {
                    <Share {work} />
                }
            </div>
        </header>
    }
}

async fn open(file: File, dispatch: Dispatch) {
    match files::read(&file, limits::SCENARIO_FILE_BYTES)
        .await
        .and_then(|bytes| Scenario::from_file(&bytes))
    {
        Ok(scenario) => dispatch.send(Edit::Open(Box::new(scenario.into()))),
        Err(cause) => dispatch.alert(format!("{} was not opened. {cause}", file.name())),
    }
}

fn save(work: &Work, dispatch: &Dispatch) -> Callback<MouseEvent> {
    let (scenario, dispatch) = (work.draft.scenario.clone(), dispatch.clone());
    Callback::from(move |_| {
        match &scenario {
        Some(scenario) => files::save_scenario(scenario),
        None => dispatch
            .alert("Correct the marked fields before you save. Until then, the page’s address keeps what you typed."),
    }
    })
}
