//! The table of stores, with its import and export.

use yew::prelude::*;

use super::{FormProps, store_import::StoreImport};
use crate::{
    calculator::{
        product::{draft::Draft, operations::store_columns, state::Edit},
        table_jobs::Export,
    },
    scenario::{Field, StoreField, limits},
    web::page::{
        files,
        format::counted,
        import::ExportButtons,
        widgets::{Pager, STORES_PER_PAGE, scrolling, typed_text, use_pager},
    },
};

#[component]
pub fn StoreTable(form: &FormProps) -> Html {
    let stores = &form.draft.inputs.stores;
    let label_of = |row: usize| stores[row].label(row);
    let pager = use_pager("stores", stores.len(), STORES_PER_PAGE, &label_of);
    // A table that has opened for a mistake starts on the page with that row.
    let first_mistake = form.draft.rows_with_mistakes().next();
    let reveal = pager.reveal.clone();
    use_effect_with((), move |()| {
        if let Some(row) = first_mistake {
            reveal.emit(row);
        }
    });
    let columns = store_columns(&form.draft);
    let is_importing = use_state_eq(|| false);
    let close_import = {
        let is_importing = is_importing.setter();
        Callback::from(move |()| is_importing.set(false))
    };
    let replace_stores = {
        let dispatch = form.dispatch.clone();
        close_import.reform(move |stores| dispatch.send(Edit::Stores(stores)))
    };
    html! {
        <>
            { toolbar(form, &pager, is_importing.clone()) }
            if *is_importing {
                <StoreImport
                    inputs={form.draft.inputs.clone()}
                    onreplace={replace_stores}
                    oncancel={close_import}
                />
            }
            { table(form, &pager.rows, &columns) }
            { pager.controls }
            <div
                class="toolbar"
            >
                { export_buttons(&form.draft) }
            </div>
        </>
    }
}

fn is_full(draft: &Draft) -> bool {
    draft.inputs.stores.len() >= limits::STORE_ROWS
}

fn toolbar(form: &FormProps, pager: &Pager, is_importing: UseStateHandle<bool>) -> Html {
    let FormProps { draft, dispatch } = form;
    let rows = draft.inputs.stores.len();
    let add = {
        let reveal = pager.reveal.clone();
        dispatch.on(move |_| {
            reveal.emit(rows);
            Edit::AddStore
        })
    };
    let stores = counted(draft.inputs.store_count() as usize, "store");
    let size = format!("{stores} in {}", counted(rows, "row"));
    html! {
        <div class="toolbar">
            <button disabled={is_full(draft)} onclick={add}>{ "Add a store" }</button>
            <button
                aria-expanded={is_importing.to_string()}
                onclick={move |_| is_importing.set(true)}
            >
                { "Import from a spreadsheet" }
            </button>
            if let Some(row) = hidden_mistake(draft, &pager.rows) {
                <button onclick={pager.reveal.reform(move |_| row)}>
                    { format!("Go to the mistake in row {}", row + 1) }
                </button>
            }
            <span
                class="help"
            >
                { size }
                if is_full(draft) {
                    { ", which is the limit" }
                }
            </span>
        </div>
    }
}

/// The first row with a mistake that is not on this page of the table.
fn hidden_mistake(draft: &Draft, shown_rows: &[usize]) -> Option<usize> {
    draft
        .rows_with_mistakes()
        .find(|row| !shown_rows.contains(row))
}

fn export_buttons(draft: &Draft) -> Html {
    let inputs = draft.inputs.clone();
    let stem = files::stem(&inputs.name) + "-stores";
    let content = move |format| Export {
        plans: None,
        stores: Some(inputs.stores.clone()),
        format,
    };
    html! { <ExportButtons what="the stores" {stem} {content} has_plans=false /> }
}

fn table(form: &FormProps, rows: &[usize], columns: &[StoreField]) -> Html {
    let headings = columns
        .iter()
        .map(|&field| form.heading(Field::Store(0, field)));
    let table = html! {
        <table class="inputs">
            <thead>
                <tr>
                    <th scope="col">{ "Name" }</th>
                    { for headings }
                    <td />
                </tr>
            </thead>
            <tbody>{ for rows.iter().map(|&row| store_row(form, row, columns)) }</tbody>
        </table>
    };
    scrolling("Store inputs", table)
}

fn store_row(form: &FormProps, row: usize, columns: &[StoreField]) -> Html {
    let FormProps { draft, dispatch } = form;
    let store = &draft.inputs.stores[row];
    let name = store.label(row);
    let cell = |&field| html! { <td>{ form.cell(Field::Store(row, field)) }</td> };
    html! {
        <tr>
            <td>
                <input
                    type="text"
                    aria-label={format!("Name of row {}", row + 1)}
                    placeholder={name.clone()}
                    value={store.name.clone()}
                    oninput={dispatch.on(move |event| Edit::StoreName(row, typed_text(event)))}
                />
            </td>
            { for columns.iter().map(cell) }
            <td class="row-actions">
                <button
                    class="quiet"
                    aria-label={format!("Copy {name}")}
                    disabled={is_full(draft)}
                    onclick={dispatch.on(move |_| Edit::CopyStore(row))}
                >
                    { "Copy" }
                </button>
                <button
                    class="quiet"
                    aria-label={format!("Remove {name}")}
                    onclick={dispatch.on(move |_| Edit::RemoveStore(row))}
                >
                    { "✕" }
                </button>
            </td>
        </tr>
    }
}
