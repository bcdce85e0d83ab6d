//! A table from a file, a drop or the clipboard.

use gloo::{file::File, timers::callback::Timeout};
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use crate::{
    calculator::table_jobs::Upload,
    tables::{MOST_BYTES, too_large},
    web::page::{
        files,
        widgets::{FileButton, alert, typed_text},
    },
};

#[derive(PartialEq, Properties)]
pub struct Props {
    /// What the table holds, as it reads after "Choose".
    pub what: &'static str,
    pub onupload: Callback<Upload>,
}

#[component]
pub fn Picker(Props { what, onupload }: &Props) -> Html {
    let (problem, is_over) = (use_state_eq(|| None::<String>), use_state_eq(|| false));
    let onfile = {
        let (problem, onupload) = (problem.setter(), onupload.clone());
        Callback::from(move |file: File| {
            let (problem, onupload) = (problem.clone(), onupload.clone());
            spawn_local(async move {
                let bytes = if file.size() > MOST_BYTES as u64 {
                    Err(too_large())
                } else {
                    files::read(&file, MOST_BYTES).await
                };
                problem.set(
                    bytes
                        .map(|bytes| onupload.emit(Upload::new(file.name(), bytes)))
                        .err()
                        .map(|cause| format!("{} was not opened. {cause}", file.name())),
                );
            });
        })
    };
    let hover = |is_now_over: bool| {
        let is_over = is_over.setter();
        move |event: DragEvent| {
            // Without this the browser would leave the page to show the file.
            event.prevent_default();
            is_over.set(is_now_over);
        }
    };
    let (leave, take) = (hover(false), onfile.clone());
    let ondrop = move |event: DragEvent| {
        event
            .data_transfer()
            .and_then(|data| data.files()?.get(0))
            .into_iter()
            .for_each(|file| take.emit(file.into()));
        leave(event);
    };
    // Read at a pause, not at every keystroke.
    let (pause, onupload) = (use_mut_ref(|| None), onupload.clone());
    let oninput = move |event| {
        let onupload = onupload.clone();
        pause.replace(Some(Timeout::new(150, move || {
            onupload.emit(Upload::new("Pasted cells", typed_text(event)))
        })));
    };
    html! {
        <div class={classes!("picker", is_over.then_some("over"))} ondragover={hover(true)} ondragleave={hover(false)} {ondrop}>
            <div class="toolbar">
                <FileButton label={format!("Choose {what}")} accept=".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods" {onfile} />
                <span class="help">{"or drop a CSV, Excel or ods file here"}</span>
            </div>
            <textarea
                rows="1" aria-label={format!("Paste {what}")} placeholder="…or paste cells, with their headers"
                {oninput}
            />
            {problem.as_ref().map(alert)}
        </div>
    }
}
