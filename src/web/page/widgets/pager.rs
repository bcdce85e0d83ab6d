//! Long tables show a page of rows at a time, which keeps thousands of rows quick to edit.

use yew::prelude::*;

use super::typed_text;
use crate::web::page::format::count;

/// A longer page of stores needs less turning, but is slower to render at each keystroke.
pub const STORES_PER_PAGE: usize = 15;

pub struct Pager {
    /// The rows to show, as indices into the whole table.
    pub rows: Vec<usize>,
    /// The search field and the buttons; nothing if all rows fit.
    pub controls: Html,
    /// Turns to the page with this row.
    pub reveal: Callback<usize>,
}

/// `text_of` gives what the search field looks through.
#[hook]
pub fn use_pager(
    what: &'static str,
    total: usize,
    size: usize,
    text_of: &dyn Fn(usize) -> String,
) -> Pager {
    let page = use_state_eq(|| 0_usize);
    let search = use_state_eq(String::new);
    let is_paged = total > size;
    let matches = rows_with(if is_paged { &search } else { "" }, total, text_of);
    let last_page = matches.len().saturating_sub(1) / size;
    let shown_page = (*page).min(last_page);
    let skipped = shown_page * size;
    let rows = Vec::from_iter(matches.iter().copied().skip(skipped).take(size));

    let find = {
        let page = page.setter();
        let search = search.setter();
        move |event| {
            search.set(typed_text(event));
            page.set(0);
        }
    };
    let controls = html! {
        if is_paged {
            <div class="pager">
                <input
                    type="search"
                    placeholder="Find…"
                    aria-label={format!("Find in {what}")}
                    value={(*search).clone()}
                    oninput={find}
                />
                <span role="status">{ position(skipped, rows.len(), matches.len()) }</span>
                { turning_buttons(what, shown_page, last_page, &page) }
            </div>
        }
    };
    let reveal = Callback::from(move |row: usize| {
        search.set(String::new());
        page.set(row / size);
    });
    Pager {
        rows,
        controls,
        reveal,
    }
}

fn rows_with(search: &str, total: usize, text_of: &dyn Fn(usize) -> String) -> Vec<usize> {
    let wanted = search.trim().to_lowercase();
    let is_match =
        |&row: &usize| wanted.is_empty() || text_of(row).to_lowercase().contains(&wanted);
    (0..total).filter(is_match).collect()
}

/// "16–30 of 200"
fn position(skipped: usize, shown: usize, matches: usize) -> String {
    if shown == 0 {
        return "No match".into();
    }
    let first = count(skipped + 1);
    let last = count(skipped + shown);
    format!("{first}–{last} of {}", count(matches))
}

fn turning_buttons(
    what: &str,
    shown_page: usize,
    last_page: usize,
    page: &UseStateHandle<usize>,
) -> Html {
    let button = |label: &'static str, sign: &'static str, to: usize| {
        let page = page.setter();
        html! {
            <button
                aria-label={format!("{label} page of {what}")}
                disabled={to == shown_page}
                onclick={move |_| page.set(to)}
            >
                { sign }
            </button>
        }
    };
    html! {
        <span class="actions">
            { button("First", "«", 0) }
            { button("Previous", "‹", shown_page.saturating_sub(1)) }
            { button("Next", "›", (shown_page + 1).min(last_page)) }
            { button("Last", "»", last_page) }
        </span>
    }
}
