//! A table from a file, a drop or the clipboard.

use gloo::{file::File, timers::callback::Timeout};
use serde_bytes::ByteBuf;
use wasm_bindgen_futures::spawn_local;
use web_sys::Element;
use yew::prelude::*;

use crate::{
    import::upload::Upload,
    shared::Shared,
    sheets::{MOST_BYTES, too_large},
    web::page::{
        files,
        widgets::{FileButton, alert, typed_text},
    },
};

/// A longer pause reads typed cells less often, and shows pasted ones later.
const PAUSE_MS: u32 = 150;
const PASTED: &str = "Pasted cells";
const FILE_TYPES: &str = ".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods,.htm,.html";

#[derive(Clone, PartialEq, Properties)]
pub struct Props {
    /// What the table holds, as it reads after "Choose".
    pub what: &'static str,
    pub onupload: Callback<Upload>,
    /// A file could not be opened. The picker says why.
    pub onfail: Callback<()>,
    /// Cells that were pasted before the picker was made.
    #[prop_or_default]
    pub pasted: Option<Shared<ByteBuf>>,
}

#[component]
pub fn Picker(props: &Props) -> Html {
    let what = props.what;
    let cells = use_filled_once(props.pasted.clone());
    let problem = use_state_eq(|| None::<String>);
    let is_over = use_state_eq(|| false);
    let set_problem = problem.setter();
    let Pasting { oninput, onblur } = use_pasting(props.onupload.reform(move |upload| {
        set_problem.set(None);
        upload
    }));
    let onfile = {
        let problem = problem.setter();
        let props = props.clone();
        Callback::from(move |file| spawn_local(open(file, props.clone(), problem.clone())))
    };
    let hover = |is_now_over: bool| {
        let is_over = is_over.setter();
        move |event: DragEvent| {
            // Without this the browser would leave the page to show the file.
            event.prevent_default();
            is_over.set(is_now_over);
        }
    };
    let ondrop = {
        let leave = hover(false);
        let onfile = onfile.clone();
        move |event: DragEvent| {
            if let Some(file) = dropped_file(&event) {
                onfile.emit(file);
            }
            leave(event);
        }
    };
    let class = classes!("picker", is_over.then_some("over"));
    let placeholder = "…or paste cells, with their headers";
    html! {
        <div {class} ondragover={hover(true)} ondragleave={hover(false)} {ondrop}>
            <div class="toolbar">
                <FileButton label={format!("Choose {what}")} accept={FILE_TYPES} {onfile} />
                <span class="help">{ "or drop a CSV or Excel file" }</span>
            </div>
            <textarea
                ref={cells}
                rows="1"
                aria-label={format!("Paste {what}")}
                {placeholder}
                {oninput}
                {onblur}
            />
            { problem.as_ref().map(alert) }
        </div>
    }
}

pub fn pasted_cells(upload: &Upload) -> Option<Shared<ByteBuf>> {
    (upload.name == PASTED).then(|| upload.bytes.clone())
}

/// A text area that starts with these cells.
#[hook]
fn use_filled_once(cells: Option<Shared<ByteBuf>>) -> NodeRef {
    let area = use_node_ref();
    use_effect_with(area.clone(), move |area| {
        if let Some((area, cells)) = area.cast::<Element>().zip(cells) {
            area.set_text_content(Some(&String::from_utf8_lossy(&cells)));
        }
    });
    area
}

struct Pasting {
    oninput: Callback<InputEvent>,
    onblur: Callback<FocusEvent>,
}

/// Takes a text area's cells at a pause and when it is left, not at every keystroke.
#[hook]
fn use_pasting(onupload: Callback<Upload>) -> Pasting {
    let pause = use_mut_ref(|| None);
    let untaken = use_mut_ref(|| None);
    let take = Callback::from({
        let untaken = untaken.clone();
        move |()| {
            if let Some(event) = untaken.take() {
                onupload.emit(Upload::new(PASTED, typed_text(event)));
            }
        }
    });
    Pasting {
        onblur: take.reform(|_| ()),
        oninput: Callback::from(move |event| {
            untaken.replace(Some(event));
            let take = take.clone();
            pause.replace(Some(Timeout::new(PAUSE_MS, move || take.emit(()))));
        }),
    }
}

fn dropped_file(event: &DragEvent) -> Option<File> {
    event.data_transfer()?.files()?.get(0).map(File::from)
}

async fn open(file: File, props: Props, problem: UseStateSetter<Option<String>>) {
    let bytes = if file.size() > MOST_BYTES as u64 {
        Err(too_large())
    } else {
        files::read(&file, MOST_BYTES).await
    };
    match bytes {
        Ok(bytes) => {
            props.onupload.emit(Upload::new(file.name(), bytes));
            problem.set(None);
        }
        Err(cause) => {
            props.onfail.emit(());
            problem.set(Some(files::not_opened(&file, &cause)));
        }
    }
}
