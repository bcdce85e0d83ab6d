//! The form for every field of the scenario.

mod acceptance;
mod operations;
pub(super) mod store_import;
mod stores;

use yew::prelude::*;

use super::{
    Dispatch,
    format::decimal_mark,
    widgets::{Select, TextBox, card, labelled, typed_text},
};
use crate::{
    calculator::{
        draft::Draft,
        labels::{explain, full_name, label},
        state::Edit,
    },
    scenario::{Field, Period, WarehouseField},
};
use acceptance::Acceptance;
use stores::StoreTable;

#[derive(Clone, PartialEq, Properties)]
pub struct FormProps {
    pub draft: Draft,
    pub dispatch: Dispatch,
}

impl FormProps {
    /// A field without a visible label, for tables.
    pub fn cell(&self, field: Field) -> Html {
        self.text_box(field, String::new())
    }

    pub fn cell_with_unit(&self, field: Field) -> Html {
        self.text_box(field, label(field).unit(&self.draft.inputs))
    }

    pub fn field(&self, field: Field) -> Html {
        let words = label(field);
        labelled(
            &id_of(field),
            words.name,
            words.help,
            self.cell_with_unit(field),
        )
    }

    pub fn text_box(&self, field: Field, unit: String) -> Html {
        let Self { draft, dispatch } = self;
        let problem = draft
            .problem(field)
            .map(|problem| explain(problem, &draft.inputs));
        // These take letters, separators or a minus sign, which a phone's number pad may lack.
        let needs_full_keyboard = matches!(
            field,
            Field::Currency | Field::Discounts | Field::ReorderPoint
        );
        html! {
            <TextBox
                id={id_of(field)}
                name={full_name(field, &draft.inputs)}
                text={draft.text(field, decimal_mark())}
                {unit}
                {problem}
                reading={draft.reading(field, decimal_mark())}
                is_numeric={!needs_full_keyboard}
                oninput={dispatch.on(move |text| Edit::Type(field, text))}
            />
        }
    }

    /// A column's heading, with the unit below it.
    pub fn heading(&self, field: Field) -> Html {
        let words = label(field);
        html! {
            <th scope="col" title={words.help}>
                { words.name }
                <small>{ words.unit(&self.draft.inputs) }</small>
            </th>
        }
    }
}

fn id_of(field: Field) -> String {
    field.path().replace(['[', '.'], "-").replace(']', "")
}

#[component]
pub fn Form(form: &FormProps) -> Html {
    let fold = operations::use_fold(&form.draft);
    html! {
        <div class="form">
            { product_card(form) }
            <StoreTable ..form.clone() />
            { warehouse_card(form) }
            <Acceptance ..form.clone() />
            { operations::card(form, fold) }
        </div>
    }
}

fn product_card(form: &FormProps) -> Html {
    let FormProps { draft, dispatch } = form;
    let inputs = &draft.inputs;
    let period = html! {
        <Select
            id="period"
            label="Period"
            items={Vec::from_iter(Period::ALL.map(|period| period.name().to_owned()))}
            chosen={inputs.period as usize}
            onpick={dispatch.on(|index: usize| Edit::Period(Period::ALL[index]))}
        />
    };
    let name = html! {
        <input
            id="name"
            type="text"
            value={inputs.name.clone()}
            oninput={dispatch.on(|event| Edit::Name(typed_text(event)))}
        />
    };
    let note = html! {
        <textarea
            id="note"
            rows="2"
            value={inputs.note.clone()}
            oninput={dispatch.on(|event| Edit::Note(typed_text(event)))}
        />
    };
    let fields = html! {
        <div class="fields">
            <div class="wide">{ labelled("name", "Name", "", name) }</div>
            { form.field(Field::Price) }
            { form.field(Field::HomeDeliveryCost) }
            { form.field(Field::Currency) }
            { labelled("period", "Period", "Changing it converts the numbers.", period) }
            <div class="wide">
                { labelled("note", "Note", "For whoever opens your link.", note) }
            </div>
        </div>
    };
    card("Product", "", fields)
}

fn warehouse_card(form: &FormProps) -> Html {
    let fields = WarehouseField::ALL
        .into_iter()
        // The holding cost has its field beside its slider.
        .filter(|&field| field != WarehouseField::HoldingCost)
        .map(|field| form.field(Field::Warehouse(field)));
    let body = html! { <div class="fields">{ for fields }</div> };
    card("Warehouse", "", body)
}
