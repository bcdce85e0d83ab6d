//! The card of the product itself.

use yew::prelude::*;

use super::{
    FormProps,
    cards::{Fold, InputCard},
    fields::RowWords,
};
use crate::{
    calculator::{
        product::{labels::label, state::Edit, unit_cost::UnitCost},
        typing::clarify,
    },
    scenario::{Field, Period},
    web::page::{
        format::decimal_mark,
        widgets::{Select, TextBox, labelled, typed_text},
    },
};

pub fn card(form: &FormProps, new_product: Option<Html>) -> Html {
    let draft = &form.draft;
    let assumed = draft.origin.assumed_names();
    let unit_cost = draft.origin.unit_cost();
    html! {
        <InputCard title="Product" action={new_product.unwrap_or_default()}>
            if !assumed.is_empty() {
                <p class="help hint">{ format!("Not your own yet: {}.", assumed.join(", ")) }</p>
            }
            <div
                class="rows"
            >
                { name_row(form) }
                { form.row(Field::Price) }
                { unit_cost.map(|cost| unit_cost_row(form, cost)).unwrap_or_default() }
                { form.row(Field::HomeDeliveryCost) }
            </div>
            <Fold
                title="Currency, period and note"
                has_mistake={draft.problem(Field::Currency).is_some()}
                is_in_use={!draft.inputs.note.is_empty()}
            >
                <div class="rows">{ form.row(Field::Currency) }{ period_row(form) }</div>
                { note_field(form) }
            </Fold>
        </InputCard>
    }
}

fn name_row(FormProps { draft, dispatch }: &FormProps) -> Html {
    html! {
        <div class="row long">
            <label for="name">{ "Name" }</label>
            <input
                id="name"
                type="text"
                value={draft.inputs.name.clone()}
                oninput={dispatch.on(|event| Edit::Name(typed_text(event)))}
            />
        </div>
    }
}

fn unit_cost_row(FormProps { draft, dispatch }: &FormProps, cost: &UnitCost) -> Html {
    let mark = decimal_mark();
    let words = RowWords {
        label: "Unit cost",
        help: "What you pay the supplier for one unit, from the item master. \
               It changes only the numbers that are still assumed.",
        ..RowWords::default()
    };
    let control = html! {
        <TextBox
            id="unit-cost"
            name={words.label}
            text={cost.text(mark)}
            unit={label(Field::Price).unit(&draft.inputs)}
            problem={cost.mistake()}
            reading={cost.typed.as_ref().and_then(|typed| clarify(&typed.text, mark))}
            oninput={dispatch.on(Edit::UnitCost)}
        />
    };
    words.around("unit-cost", control)
}

fn period_row(FormProps { draft, dispatch }: &FormProps) -> Html {
    let words = RowWords {
        label: "Period",
        help: "The unit of time that your reports use. Changing it converts the numbers.",
        ..RowWords::default()
    };
    let control = html! {
        <Select
            id="period"
            label={words.label}
            items={Vec::from_iter(Period::ALL.map(|period| period.name().to_owned()))}
            chosen={draft.inputs.period as usize}
            onpick={dispatch.on(|index: usize| Edit::Period(Period::ALL[index]))}
        />
    };
    words.around("period", control)
}

fn note_field(FormProps { draft, dispatch }: &FormProps) -> Html {
    let control = html! {
        <textarea
            id="note"
            rows="2"
            aria-describedby="note-help"
            value={draft.inputs.note.clone()}
            oninput={dispatch.on(|event| Edit::Note(typed_text(event)))}
        />
    };
    labelled("note", "Note", "For whoever opens your link.", control)
}
