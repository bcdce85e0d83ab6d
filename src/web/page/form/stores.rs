//! The card of the stores: a field for each column, which sets it for all of them, and the way to their table.

use yew::prelude::*;

use super::{
    FormProps,
    cards::{Fold, InputCard},
    fields::FormRow,
    store_table::StoreTable,
};
use crate::{
    calculator::product::{every_store::EVERY_STORE, messages::explain},
    import::stores::namesakes_note,
    scenario::{Field, StoreField},
    web::page::format::counted,
};

const MAIN_COLUMNS: [StoreField; 5] = [
    StoreField::Demand,
    StoreField::LeadTime,
    StoreField::HoldingCost,
    StoreField::LostSaleCost,
    StoreField::TransportCost,
];
const LIMITS: [StoreField; 2] = [StoreField::MinStock, StoreField::MaxStock];

pub fn card(form: &FormProps, shows_table: &UseStateHandle<bool>) -> Html {
    let inputs = &form.draft.inputs;
    let is_open = **shows_table;
    let switch = shows_table.setter();
    let size = match inputs.stores.len() {
        0 => "There are no stores.".into(),
        1 => "Demand and costs are those of each store.".into(),
        _ => {
            let stores = counted(inputs.store_count() as usize, "store");
            format!("{stores}. Typing here sets each of them.")
        }
    };
    html! {
        <InputCard title="Stores" class="stores">
            <p class="help">{ size }</p>
            if !inputs.stores.is_empty() {
                { columns(form, is_open) }
            }
            if let Some(note) = namesakes_note(&inputs.stores) {
                <p class="warning" role="status">{ note }</p>
            }
            <button
                class="opens-table"
                aria-expanded={is_open.to_string()}
                onclick={move |_| switch.set(!is_open)}
            >
                { "Edit store by store" }
            </button>
            if is_open {
                <StoreTable ..form.clone() />
            }
        </InputCard>
    }
}

/// The count of a single row is the number of stores. That of several rows is rarely the same, so it is folded.
fn columns(form: &FormProps, shows_table: bool) -> Html {
    let is_one_row = form.draft.inputs.stores.len() == 1;
    let row = |column| column_row(form, column, shows_table);
    let count = FormRow {
        label: if is_one_row {
            "Number of stores"
        } else {
            "Count"
        },
        ..row(StoreField::Count)
    };
    let mut main = Vec::from(MAIN_COLUMNS.map(row));
    let mut folded = Vec::from(LIMITS.map(row));
    if is_one_row {
        main.insert(0, count);
    } else {
        folded.push(count);
    }
    let has_mistake = folded.iter().any(|row| row.problem.is_some());
    html! {
        <>
            <div class="rows">{ for main.into_iter().map(FormRow::view) }</div>
            <Fold title="Display units and shelf limit" {has_mistake}>
                <div class="rows">{ for folded.into_iter().map(FormRow::view) }</div>
            </Fold>
        </>
    }
}

/// While the table is open, a mistake in one of its rows is shown there alone.
fn column_row(form: &FormProps, column: StoreField, shows_table: bool) -> FormRow {
    let draft = &form.draft;
    let field = Field::Store(EVERY_STORE, column);
    let mut row = FormRow::of(form, field);
    if shows_table {
        row.problem = (draft.own_problem(field)).map(|problem| explain(problem, &draft.inputs));
    }
    row
}
