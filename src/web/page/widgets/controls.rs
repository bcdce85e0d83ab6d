//! Choosing from a list, and choosing a file.

use gloo::{file::File, utils::document};
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

/// The text of the input or text area that an event came from.
pub fn typed_text(event: InputEvent) -> String {
    event.target_unchecked_into::<HtmlInputElement>().value()
}

pub fn focus(id: &str) {
    if let Some(element) = document().get_element_by_id(id) {
        _ = element.unchecked_into::<HtmlElement>().focus();
    }
}

/// Passes on only the events that give a value.
pub fn filtered<E, T: 'static>(
    callback: &Callback<T>,
    value: impl Fn(E) -> Option<T> + 'static,
) -> Callback<E> {
    let callback = callback.clone();
    Callback::from(move |event| {
        if let Some(value) = value(event) {
            callback.emit(value);
        }
    })
}

pub fn checkbox(label: &str, checked: bool, onchange: Callback<bool>) -> Html {
    let is_ticked = |event: Event| event.target_unchecked_into::<HtmlInputElement>().checked();
    html! {
        <label class="inline">
            <input type="checkbox" {checked} onchange={onchange.reform(is_ticked)} />
            { label }
        </label>
    }
}

pub fn progress_bar(label: &'static str, share: Option<f64>) -> Html {
    html! { <progress aria-label={label} value={share.map(|share| share.to_string())} /> }
}

#[derive(PartialEq, Properties)]
pub struct SelectProps {
    pub label: AttrValue,
    #[prop_or_default]
    pub id: Option<AttrValue>,
    pub items: Vec<String>,
    pub chosen: usize,
    pub onpick: Callback<usize>,
}

#[component]
pub fn Select(props: &SelectProps) -> Html {
    let node = use_node_ref();
    // Once the user has picked, the `selected` attribute no longer moves the choice.
    use_effect({
        let node = node.clone();
        let chosen = props.chosen as i32;
        move || {
            // Even an idle write makes Chromium's autofill study every field, which slows a slider.
            if let Some(select) = node.cast::<HtmlSelectElement>()
                && select.selected_index() != chosen
            {
                select.set_selected_index(chosen);
            }
        }
    });
    let onchange = filtered(&props.onpick, |event: Event| {
        let select: HtmlSelectElement = event.target_unchecked_into();
        usize::try_from(select.selected_index()).ok()
    });
    let option = |item: &String| html! { <option>{ item }</option> };
    html! {
        <select ref={node} id={&props.id} aria-label={&props.label} {onchange}>
            { for props.items.iter().map(option) }
        </select>
    }
}

#[derive(PartialEq, Properties)]
pub struct FileButtonProps {
    pub label: AttrValue,
    pub accept: AttrValue,
    pub onfile: Callback<File>,
}

#[component]
pub fn FileButton(props: &FileButtonProps) -> Html {
    let picker = use_node_ref();
    let open_picker = {
        let picker = picker.clone();
        move |_| {
            if let Some(picker) = picker.cast::<HtmlInputElement>() {
                picker.click();
            }
        }
    };
    html! {
        <>
            <button onclick={open_picker}>{ &props.label }</button>
            <input
                ref={picker}
                type="file"
                hidden=true
                accept={&props.accept}
                aria-label={format!("{}: file", props.label)}
                onchange={filtered(&props.onfile, take_file)}
            />
        </>
    }
}

fn take_file(event: Event) -> Option<File> {
    let picker: HtmlInputElement = event.target_unchecked_into();
    let file = picker.files()?.get(0).map(File::from);
    // Without this, choosing the same file again would not count as a change.
    picker.set_value("");
    file
}
