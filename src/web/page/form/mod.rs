//! The form for every field of the scenario, and the line above the calculator that says what it holds.

mod acceptance;
mod cards;
mod fields;
mod intro;
mod new_product;
mod operations;
mod product;
mod store_import;
mod store_table;
mod stores;

use yew::prelude::*;

use self::{acceptance::Acceptance, cards::InputCard, fields::FormRow, new_product::NewProduct};
use crate::{
    calculator::product::draft::Draft,
    scenario::{Field, WarehouseField},
};

pub(super) use cards::Fold;
pub(super) use fields::FormProps;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub form: FormProps,
    /// The last card, which needs results too.
    pub children: Html,
}

#[component]
pub fn Form(Props { form, children }: &Props) -> Html {
    let FormProps { draft, dispatch } = form;
    let is_asking = use_state_eq(|| false);
    let shows_table = use_table_switch(draft);
    let start = new_product::button(is_asking.setter());
    let line = intro::line(draft, start.clone());
    let start_in_card = line.is_none().then_some(start);
    html! {
        <>
            { line.unwrap_or_default() }
            <div class={classes!("form", shows_table.then_some("wide"))}>
                { product::card(form, start_in_card) }
                { stores::card(form, &shows_table) }
                { warehouse_card(form) }
                <Acceptance ..form.clone() />
                { operations::card(form) }
                { children.clone() }
                <NewProduct
                    is_open={*is_asking}
                    currency={draft.inputs.currency.clone()}
                    switch={is_asking.setter()}
                    dispatch={dispatch.clone()}
                />
            </div>
        </>
    }
}

/// Whether the table of stores is open. A mistake in one of its rows opens it, and only the user closes it.
#[hook]
fn use_table_switch(draft: &Draft) -> UseStateHandle<bool> {
    let has_mistake = draft.rows_with_mistakes().next().is_some();
    let is_open = use_state_eq(|| has_mistake);
    let switch = is_open.setter();
    use_effect_with(has_mistake, move |&has_mistake| {
        if has_mistake {
            switch.set(true);
        }
    });
    is_open
}

fn warehouse_card(form: &FormProps) -> Html {
    let row = |field| {
        let row = FormRow::of(form, Field::Warehouse(field));
        match field {
            // Its slider has a field too, from which this one must be told apart.
            WarehouseField::HoldingCost => FormRow {
                id: "holding-in-warehouse".into(),
                label: "Holding cost",
                name: "Holding cost in the warehouse".into(),
                ..row
            },
            WarehouseField::TransportCost => FormRow {
                label: "Transport cost",
                ..row
            },
            _ => row,
        }
    };
    html! {
        <InputCard title="Warehouse and supplier">
            <div class="rows">{ for WarehouseField::ALL.map(|field| row(field).view()) }</div>
        </InputCard>
    }
}
