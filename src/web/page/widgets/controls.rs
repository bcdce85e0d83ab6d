//! Choosing from a list, and choosing a file.

use gloo::file::File;
use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

use super::popover;

/// The text of the input or text area that an event came from.
pub fn typed_text(event: InputEvent) -> String {
    event.target_unchecked_into::<HtmlInputElement>().value()
}

/// Passes on only the events that give a value.
pub fn filtered<E, T: 'static>(
    callback: &Callback<T>,
    value: impl Fn(E) -> Option<T> + 'static,
) -> Callback<E> {
    let callback = callback.clone();
    Callback::from(move |event| {
        value(event)
            .into_iter()
            .for_each(|value| callback.emit(value))
    })
}

pub fn checkbox(label: &str, checked: bool, onchange: Callback<bool>) -> Html {
    html! {
        <label class="inline">
            <input type="checkbox" {checked} onchange={onchange.reform(move |_| !checked)} />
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
pub fn Select(
    SelectProps {
        label,
        id,
        items,
        chosen,
        onpick,
    }: &SelectProps,
) -> Html {
    let node = use_node_ref();
    // Once the user has picked, the `selected` attribute no longer moves the choice.
    let (select, index) = (node.clone(), *chosen as i32);
    use_effect(move || {
        select
            .cast::<HtmlSelectElement>()
            .into_iter()
            .for_each(|select| select.set_selected_index(index))
    });
    let picked = |event: Event| {
        usize::try_from(
            event
                .target_unchecked_into::<HtmlSelectElement>()
                .selected_index(),
        )
        .ok()
    };
    html! {
        <select ref={node} {id} aria-label={label} onchange={filtered(onpick, picked)}>
            { for items.iter().map(|item| html! { <option>{item}</option> }) }
        </select>
    }
}

#[derive(PartialEq, Properties)]
pub struct MenuProps {
    pub label: AttrValue,
    pub items: Vec<String>,
    pub onpick: Callback<usize>,
}

/// A list of commands. It is no `select`, where an arrow key would already run the next one.
#[component]
pub fn Menu(
    MenuProps {
        label,
        items,
        onpick,
    }: &MenuProps,
) -> Html {
    let is_open = use_state_eq(|| false);
    let (toggle, close) = (is_open.clone(), is_open.setter());
    let item = |(index, name): (usize, &String)| {
        let close = close.clone();
        let pick = onpick.reform(move |_| {
            close.set(false);
            index
        });
        html! {
            <li>
                <button class="link" onclick={pick}>{ name }</button>
            </li>
        }
    };
    let panel = is_open
        .then(|| html! { <ul class="choices">{ for items.iter().enumerate().map(item) }</ul> });
    let button = html! {
        <button aria-expanded={is_open.to_string()} onclick={move |_| toggle.set(!*toggle)}>
            { label }
        </button>
    };
    popover(button, panel, Callback::from(move |()| close.set(false)))
}

#[derive(PartialEq, Properties)]
pub struct FileButtonProps {
    pub label: AttrValue,
    pub accept: AttrValue,
    pub onfile: Callback<File>,
}

#[component]
pub fn FileButton(
    FileButtonProps {
        label,
        accept,
        onfile,
    }: &FileButtonProps,
) -> Html {
    let picker = use_node_ref();
    let chosen = |event: Event| {
        let picker: HtmlInputElement = event.target_unchecked_into();
        let file = picker.files()?.get(0).map(File::from);
        // Without this, choosing the same file again would not count as a change.
        picker.set_value("");
        file
    };
    let node = picker.clone();
    html! {
        <>
            <button
                onclick={move |_| node.cast::<HtmlInputElement>().into_iter().for_each(|picker| picker.click())}
            >
                { label }
            </button>
            <input
                ref={picker}
                type="file"
                hidden=true
                {accept}
                aria-label={format!("{label}: file")}
                onchange={filtered(onfile, chosen)}
            />
        </>
    }
}
