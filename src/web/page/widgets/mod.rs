//! Small components that know nothing of scenarios.

mod controls;
mod number;
mod pager;

pub(super) use controls::{FileButton, Menu, Select, checkbox, filtered, progress_bar, typed_text};
pub(super) use number::{NumberBox, TextBox, labelled};
pub(super) use pager::use_pager;

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

pub(super) fn card(title: &str, class: &'static str, body: Html) -> Html {
    html! {
        <section class={classes!("card", class)} aria-label={title.to_owned()}>
            <h2>{ title }</h2>
            { body }
        </section>
    }
}

/// A button, and under the header the panel that it has opened. Closing that hands the focus back to the button.
pub(super) fn popover(button: Html, panel: Option<Html>, onclose: Callback<()>) -> Html {
    let close = Callback::from(move |event: Event| {
        let button = || {
            event
                .target_dyn_into::<Element>()?
                .closest(".opener")
                .ok()??
                .first_element_child()
        };
        _ = button().map(|button| button.unchecked_into::<HtmlElement>().focus());
        onclose.emit(());
    });
    html! {
        <div
            class="opener"
            onkeydown={filtered(&close, |key: KeyboardEvent| (key.key() == "Escape").then(|| key.into()))}
        >
            { button }
            if let Some(panel) = panel {
                <div class="popover">
                    { panel }
                    <p>
                        <button class="quiet" onclick={close.reform(Event::from)}>
                            { "Close" }
                        </button>
                    </p>
                </div>
            }
        </div>
    }
}

/// A wide table scrolls inside this, by keyboard too, instead of widening the page.
pub(super) fn scrolling(label: &str, table: Html) -> Html {
    html! {
        <div class="scrolling" role="group" aria-label={label.to_owned()} tabindex="0">
            { table }
        </div>
    }
}

/// A table of texts whose first column names the row.
pub(super) fn text_table(
    label: &str,
    header: &[&str],
    rows: impl IntoIterator<Item = Vec<String>>,
) -> Html {
    let row = |cells: Vec<String>| {
        let mut cells = cells.into_iter();
        html! {
            <tr>
                <th scope="row">{ cells.next() }</th>
                { for cells.map(|cell| html! { <td>{cell}</td> }) }
            </tr>
        }
    };
    scrolling(
        label,
        html! {
            <table>
                <thead>
                    <tr>
                        { for header.iter().map(|&name| html! { <th scope="col">{name}</th> }) }
                    </tr>
                </thead>
                <tbody>{ for rows.into_iter().map(row) }</tbody>
            </table>
        },
    )
}

/// A line that says what is being worked on, with its progress if that is known.
pub(super) fn waiting(what: &'static str, share: Option<f64>) -> Html {
    html! { <p class="standing">{ what }{ "…" }{ progress_bar(what, share) }</p> }
}

pub(super) fn alert(message: impl ToString) -> Html {
    html! { <p class="problem" role="alert">{ message.to_string() }</p> }
}

/// A horizontal bar over `span`, given as shares of the width. It is SVG because a strict policy bans inline styles.
pub(super) fn bar(span: [f64; 2], class: &'static str) -> Html {
    let [from, to] = span.map(|end| {
        if end.is_finite() {
            100.0 * end.clamp(0.0, 1.0)
        } else {
            0.0
        }
    });
    html! {
        <svg class={classes!("bar", class)} aria-hidden="true">
            <rect
                x={format!("{:.2}%", from.min(to))}
                width={format!("{:.2}%", (to - from).abs())}
                height="100%"
                rx="2"
            />
        </svg>
    }
}
