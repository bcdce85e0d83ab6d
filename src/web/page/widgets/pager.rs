//! Long tables show a page of rows at a time, which keeps thousands of rows quick to edit.

use yew::prelude::*;

use super::typed_text;
use crate::web::page::format::count;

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
    let (page, search) = (use_state_eq(|| 0_usize), use_state_eq(String::new));
    let wanted = search.trim().to_lowercase();
    let is_match = |&row: &usize| {
        wanted.is_empty() || total <= size || text_of(row).to_lowercase().contains(&wanted)
    };
    let matches: Vec<usize> = (0..total).filter(is_match).collect();
    let last_page = matches.len().saturating_sub(1) / size;
    let shown = (*page).min(last_page);
    let rows = Vec::from_iter(matches.iter().copied().skip(shown * size).take(size));

    let turn = |label: &'static str, sign: &'static str, to: usize| {
        let page = page.setter();
        html! {
            <button
                aria-label={format!("{label} page of {what}")}
                disabled={to == shown}
                onclick={move |_| page.set(to)}
            >
                { sign }
            </button>
        }
    };
    let (set_page, set_search) = (page.setter(), search.setter());
    let restart = Callback::from(move |(text, row): (String, usize)| {
        set_search.set(text);
        set_page.set(row / size);
    });
    let place = match rows.len() {
        0 => "No match".into(),
        length => format!(
            "{}–{} of {}",
            count(shown * size + 1),
            count(shown * size + length),
            count(matches.len())
        ),
    };
    let controls = html! {
        if total > size {
            <div class="pager">
                <input
                    type="search"
                    placeholder="Find…"
                    aria-label={format!("Find in {what}")}
                    value={(*search).clone()}
                    oninput={restart.reform(|event| (typed_text(event), 0))}
                />
                <span role="status">{ place }</span>
                <span class="actions">
                    { turn("First", "«", 0) }
                    { turn("Previous", "‹", shown.saturating_sub(1)) }
                    { turn("Next", "›", (shown + 1).min(last_page)) }
                    { turn("Last", "»", last_page) }
                </span>
            </div>
        }
    };
    Pager {
        rows,
        controls,
        reveal: restart.reform(|row| (String::new(), row)),
    }
}
