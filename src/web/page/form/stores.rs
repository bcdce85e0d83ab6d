//! The table of stores.

use yew::prelude::*;

use super::{FormProps, store_import::StoreImport};
use crate::{
    calculator::{labels::label, state::Edit, table_jobs::Export},
    scenario::{Field, StoreField, limits},
    web::page::{
        files,
        format::counted,
        import::ExportButtons,
        widgets::{card, scrolling, typed_text, use_pager},
    },
};

#[component]
pub fn StoreTable(form: &FormProps) -> Html {
    let FormProps { draft, dispatch } = form;
    let stores = &draft.inputs.stores;
    let pager = use_pager("stores", stores.len(), 15, &|row| stores[row].label(row));
    let is_full = stores.len() >= limits::STORE_ROWS;
    let row = |&row: &usize| {
        let name = stores[row].label(row);
        html! {
            <tr>
                <td>
                    <input
                        type="text"
                        aria-label={format!("Name of row {}", row + 1)}
                        placeholder={name.clone()}
                        value={stores[row].name.clone()}
                        oninput={dispatch.on(move |event| Edit::StoreName(row, typed_text(event)))}
                    />
                </td>
                { for StoreField::ALL.map(|field| html! { <td>{form.cell(Field::Store(row, field))}</td> }) }
                <td class="row-actions">
                    <button
                        class="quiet"
                        aria-label={format!("Copy {name}")}
                        disabled={is_full}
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
    };
    let add = {
        let (reveal, rows) = (pager.reveal.clone(), stores.len());
        dispatch.on(move |_| {
            reveal.emit(rows);
            Edit::AddStore
        })
    };
    let hidden_mistake = draft
        .problems
        .iter()
        .find_map(|problem| match problem.field {
            Some(Field::Store(row, _)) if !pager.rows.contains(&row) => Some(row),
            _ => None,
        });
    let is_importing = use_state_eq(|| false);
    let (open, close, inputs) = (
        is_importing.setter(),
        is_importing.setter(),
        draft.inputs.clone(),
    );
    let content = move |format| Export {
        plans: None,
        stores: Some(inputs.stores.clone()),
        format,
    };
    let columns = StoreField::ALL.map(|field| Field::Store(0, field));
    let total = draft.inputs.store_count() as usize;
    card(
        "Stores",
        "stores",
        html! {
            <>
                <div class="toolbar">
                    <button disabled={is_full} onclick={add}>{ "Add a store" }</button>
                    <button
                        aria-expanded={is_importing.to_string()}
                        onclick={move |_| open.set(true)}
                    >
                        { "Import from a spreadsheet" }
                    </button>
                    if let Some(row) = hidden_mistake {
                        <button onclick={pager.reveal.reform(move |_| row)}>
                            { format!("Go to the mistake in row {}", row + 1) }
                        </button>
                    }
                    <span
                        class="help"
                    >
                        { format!("{} in {}", counted(total, "store"), counted(stores.len(), "row")) }
                        if is_full {
                            { ", which is the limit" }
                        }
                    </span>
                    <ExportButtons
                        what="the stores"
                        stem={files::stem(&draft.inputs.name) + "-stores"}
                        {content}
                        disabled={draft.scenario.is_none()}
                    />
                </div>
                if *is_importing {
                    <StoreImport form={form.clone()} onclose={move |()| close.set(false)} />
                }
                { scrolling("Store inputs", html! {
                    <table class="inputs">
                        <thead><tr><th scope="col">{"Name"}</th>{for columns.map(|field| form.heading(field))}<td /></tr></thead>
                        <tbody>{for pager.rows.iter().map(row)}</tbody>
                    </table>
                }) }
                { pager.controls }
                <dl
                    class="glossary"
                >
                    { for columns.map(label).map(|words| html! { <div><dt>{words.name}</dt><dd>{words.help}</dd></div> }) }
                </dl>
            </>
        },
    )
}
