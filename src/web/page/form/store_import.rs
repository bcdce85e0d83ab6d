//! Replacing the stores with those of a spreadsheet. Nothing changes until the user has seen the preview.

use yew::prelude::*;

use super::FormProps;
use crate::{
    calculator::{
        labels::label,
        state::Edit,
        table_jobs::{ReadStores, Upload},
    },
    scenario::{Field, StoreField},
    tables::{Role, stores::fallbacks},
    web::page::{
        files,
        format::counted,
        import::{Picker, column_choices, notes, questions},
        widgets::{NumberBox, alert, labelled, waiting},
        workers::{Pace, use_job},
    },
};

const TEMPLATE: &str = "name,count,demand,lead_time,holding_cost,lost_sale_cost,transport_cost,min_stock,max_stock\r\n\
    City centre,1,1.2,1,30,500,20,1,4\r\nRetail parks,5,0.4,2,18,500,25,0,\r\n";

#[derive(PartialEq, Properties)]
pub struct Props {
    pub form: FormProps,
    pub onclose: Callback<()>,
}

#[component]
pub fn StoreImport(
    Props {
        form: FormProps { draft, dispatch },
        onclose,
    }: &Props,
) -> Html {
    let (upload, values) = (
        use_state(|| None::<Upload>),
        use_state(|| fallbacks(&draft.inputs)),
    );
    let task = use_job(
        Pace::Tables,
        (*upload).clone().map(|upload| ReadStores {
            upload,
            period: draft.inputs.period,
            fallbacks: *values,
        }),
    );
    let setter = upload.setter();
    let onupload = Callback::from(move |upload| setter.set(Some(upload)));
    let fallback = |field: StoreField| {
        let (words, id, values) = (
            label(Field::Store(0, field)),
            format!("fallback-{}", field.key()),
            values.clone(),
        );
        let (name, value) = (
            format!("{} for every store", words.name),
            values[field as usize],
        );
        let onchange = move |value| {
            values.set(StoreField::ALL.map(|other| {
                if other == field {
                    Some(value)
                } else {
                    values[other as usize]
                }
            }))
        };
        labelled(
            &id,
            &name,
            "",
            html! { <NumberBox id={id.clone()} name={name.clone()} {value} rule={field.rule()} unit={words.unit(&draft.inputs)} {onchange} /> },
        )
    };
    let stores = task
        .output
        .as_ref()
        .and_then(|import| import.content.as_ref().ok());
    let replace = {
        let (stores, dispatch) = (stores.cloned(), dispatch.clone());
        onclose.reform(move |_| {
            stores
                .clone()
                .into_iter()
                .for_each(|stores| dispatch.send(Edit::Stores(stores)))
        })
    };
    html! {
        <div class="panel stack">
            <Picker what="a store table" onupload={onupload.clone()} />
            if let Some((upload, (_, import))) = upload.as_ref().zip(task.last.as_ref()) {
                {questions(upload, &import.preview, import.content.as_ref().err(), &onupload)}
                {column_choices(upload, &import.preview, &onupload)}
                <div class="fields">{for StoreField::ALL.into_iter().filter(|&field| import.preview.columns.get(&Role::StoreValue(field)) == Some(&None)).map(fallback)}</div>
                {notes(&import.preview.notes)}
            }
            {task.error.as_ref().map(alert)}
            if draft.inputs.policy.is_some() && stores.is_some_and(|stores| draft.inputs.with_stores(stores.clone()).policy.is_none()) {
                <p class="warning">{"Your own policy has no rule for some of these stores, so replacing them removes it."}</p>
            }
            <div class="toolbar">
                <button class="primary" disabled={stores.is_none()} onclick={replace}>
                    {stores.map_or("Replace the stores".into(), |stores| format!("Replace the stores with {}", counted(stores.len(), "row")))}
                </button>
                <button onclick={onclose.reform(|_| ())}>{"Cancel"}</button>
                <button class="quiet" onclick={|_| files::download("stores-template.csv", "text/csv", TEMPLATE.as_bytes())}>{"Download a template"}</button>
                if upload.is_some() && task.is_pending() { {waiting("Reading the table", None)} }
            </div>
        </div>
    }
}
