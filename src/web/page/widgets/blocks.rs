//! Cards, tables, bars and lines of status.

use yew::prelude::*;

use super::controls::progress_bar;

pub fn card(title: &str, class: &'static str, body: Html) -> Html {
    html! {
        <section class={classes!("card", class)} aria-label={title.to_owned()}>
            <h2>{ title }</h2>
            { body }
        </section>
    }
}

/// A wide table scrolls inside this, by keyboard too, instead of widening the page.
pub fn scrolling(label: &str, table: Html) -> Html {
    html! {
        <div class="scrolling" role="group" aria-label={label.to_owned()} tabindex="0">
            { table }
        </div>
    }
}

/// A table of texts whose first column names the row.
pub fn text_table(
    label: &str,
    header: &[&str],
    rows: impl IntoIterator<Item = Vec<String>>,
) -> Html {
    let heading = |&name: &&str| html! { <th scope="col">{ name }</th> };
    let table = html! {
        <table>
            <thead>
                <tr>{ for header.iter().map(heading) }</tr>
            </thead>
            <tbody>{ for rows.into_iter().map(text_row) }</tbody>
        </table>
    };
    scrolling(label, table)
}

/// A row of texts, the first of which names it.
pub fn text_row(texts: Vec<String>) -> Html {
    let mut texts = texts.into_iter();
    let name = texts.next();
    let cell = |text: String| html! { <td>{ text }</td> };
    html! {
        <tr>
            <th scope="row">{ name.unwrap_or_default() }</th>
            { for texts.map(cell) }
        </tr>
    }
}

/// A line that says what is being worked on, with its progress if that is known.
pub fn waiting(what: &'static str, share: Option<f64>) -> Html {
    html! { <p class="standing">{ what }{ "…" }{ progress_bar(what, share) }</p> }
}

pub fn alert(message: impl ToString) -> Html {
    html! { <p class="problem" role="alert">{ message.to_string() }</p> }
}

/// A horizontal bar between two shares of the width. It is SVG because a strict policy bans inline styles.
pub fn bar(from: f64, to: f64, class: &'static str) -> Html {
    let in_percent = |share: f64| {
        if share.is_finite() {
            100.0 * share.clamp(0.0, 1.0)
        } else {
            0.0
        }
    };
    let from = in_percent(from);
    let to = in_percent(to);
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
