//! The "File" menu: scenario files, scenarios saved in the browser, and the examples.

use gloo::file::File;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::{
    Dispatch, files,
    saved::{Saved, SavedScenario},
    widgets::{FileButton, Popover, ResultButton},
};
use crate::{
    calculator::product::{
        examples::{EXAMPLES, example},
        state::{Action, Edit},
        work::Work,
    },
    scenario::limits,
};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub work: Option<Work>,
    pub dispatch: Dispatch,
}

#[component]
pub fn FileMenu(props: &Props) -> Html {
    let is_open = use_state_eq(|| false);
    let setter = is_open.setter();
    let close = Callback::from(move |()| setter.set(false));
    let deleted = use_state(Vec::new);
    let panel = is_open.then(|| panel(props, deleted, &close));
    let button = html! {
        <button
            class="menu"
            aria-expanded={is_open.to_string()}
            onclick={move |_| is_open.set(!*is_open)}
        >
            { "File" }
        </button>
    };
    html! { <Popover {button} {panel} onclose={close} /> }
}

fn panel(
    Props { work, dispatch }: &Props,
    deleted: UseStateHandle<Vec<SavedScenario>>,
    close: &Callback<()>,
) -> Html {
    let send = {
        let dispatch = dispatch.clone();
        close.reform(move |action: Action| dispatch.send(action))
    };
    let open_file = {
        let send = send.clone();
        move |file| spawn_local(open(file, send.clone()))
    };
    let example_item = |(index, name): (usize, &'static str)| {
        let onclick = send.reform(move |_| Edit::Open(Box::new(example(index).into())).into());
        html! { <button {onclick}>{ name }</button> }
    };
    let examples = EXAMPLES.iter().map(|example| example.name).enumerate();
    html! {
        <>
            <div class="commands">
                <FileButton
                    label="Open a scenario file"
                    accept=".json,application/json"
                    onfile={open_file}
                />
                if let Some(work) = work {
                    <ResultButton
                        text="Download the scenario file"
                        onclick={download(work, close)}
                    />
                }
            </div>
            <Saved work={work.clone()} onopen={send.reform(Action::OpenSaved)} {deleted} />
            <section class="commands" aria-label="Examples">
                <h2>{ "Examples" }</h2>
                { for examples.map(example_item) }
            </section>
        </>
    }
}

async fn open(file: File, send: Callback<Action>) {
    let bytes = files::read(&file, limits::SCENARIO_FILE_BYTES).await;
    send.emit(match bytes.and_then(|bytes| Work::from_file(&bytes)) {
        Ok(work) => Edit::Open(work.into()).into(),
        Err(cause) => Action::Alert(Some(files::not_opened(&file, &cause))),
    });
}

fn download(work: &Work, close: &Callback<()>) -> Callback<MouseEvent> {
    let work = work.clone();
    close.reform(move |_| files::save_scenario(&work))
}
