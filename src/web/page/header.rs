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
pub fn Header(props: &Props) -> Html {
    let work = props.work.as_ref();
    let screen = work.map(|work| work.view.screen).unwrap_or_default();
    // The category's screen is about no single product, so it has none to name or share.
    let product = work.filter(|_| screen != Screen::Category);
    let name = product
        .map(|work| work.draft.inputs.name.as_str())
        .filter(|name| !name.trim().is_empty());
    html! {
        <header>
            <h1>
                <span class="brand">{ "omnistock" }</span>
                { " " }
                <span class="title">{ name.unwrap_or_default() }</span>
            </h1>
            if work.is_some() {
                { tabs(screen, &props.dispatch) }
            }
            <div
                class="actions"
            >
                if screen == Screen::Calculator {
                    { calculator_actions(props) }
                }
                if let Some(work) = product {
                    <Share work={work.clone()} />
                }
            </div>
        </header>
    }
}

fn tabs(current: Screen, dispatch: &Dispatch) -> Html {
    let tab = |screen: Screen, label: &'static str| {
        html! {
            <button
                aria-current={(screen == current).then_some("page")}
                onclick={dispatch.on(move |_| Action::Show(screen))}
            >
                { label }
            </button>
        }
    };
    html! {
        <nav class="tabs" aria-label="Views">
            { tab(Screen::Calculator, "Calculator") }
            { tab(Screen::Summary, "Summary") }
            { tab(Screen::Category, "Whole category") }
        </nav>
    }
}

fn calculator_actions(props: &Props) -> Html {
    let dispatch = &props.dispatch;
    let examples = Vec::from_iter(EXAMPLES.map(|example| example.name.to_owned()));
    let open_example = dispatch.on(|index| Edit::Open(Box::new(example(index).into())));
    let undo = dispatch.on(|_| Action::Undo);
    let redo = dispatch.on(|_| Action::Redo);
    let open_file = {
        let dispatch = dispatch.clone();
        move |file| spawn_local(open(file, dispatch.clone()))
    };
    html! {
        <>
            <Menu label="Examples" items={examples} onpick={open_example} />
            <button disabled={!props.can_undo} onclick={undo}>{ "Undo" }</button>
            <button disabled={!props.can_redo} onclick={redo}>{ "Redo" }</button>
            <FileButton label="Open" accept=".json,application/json" onfile={open_file} />
            if let Some(work) = &props.work {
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
        </>
    }
}

async fn open(file: File, dispatch: Dispatch) {
    let bytes = files::read(&file, limits::SCENARIO_FILE_BYTES).await;
    match bytes.and_then(|bytes| Scenario::from_file(&bytes)) {
        Ok(scenario) => dispatch.send(Edit::Open(Box::new(scenario.into()))),
        Err(cause) => dispatch.alert(format!("{} was not opened. {cause}", file.name())),
    }
}

fn save(work: &Work, dispatch: &Dispatch) -> Callback<MouseEvent> {
    let scenario = work.draft.scenario.clone();
    let dispatch = dispatch.clone();
    Callback::from(move |_| match &scenario {
        Some(scenario) => files::save_scenario(scenario),
        None => dispatch.alert(
            "Correct the marked fields before you save. \
             Until then, the page’s address keeps what you typed.",
        ),
    })
}
