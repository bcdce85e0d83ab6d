//! Replacing the stores with those of a spreadsheet. Nothing changes until the user has seen the preview.

use std::sync::Arc;

use yew::prelude::*;

use crate::{
    calculator::{product::labels::label, table_jobs::ReadStores},
    import::{
        Import, Role,
        stores::{Fallbacks, fallbacks, is_wanted},
        upload::Upload,
    },
    scenario::{Field, Inputs, Store, StoreField},
    web::page::{
        files,
        format::counted,
        import::{Picker, ReadingChoices, Subject, account_details, account_line, column_choices},
        widgets::{NumberBox, alert, filtered, labelled, waiting},
        workers::{Pace, Task, use_job},
    },
};

const TEMPLATE: &str = "\
    name,count,demand,lead_time,holding_cost,lost_sale_cost,transport_cost,min_stock,max_stock\r\n\
    City centre,1,1.2,1,30,500,20,1,4\r\n\
    Retail parks,5,0.4,2,18,500,25,0,\r\n";
const LOSES_POLICY: &str =
    "Your own policy has no rule for some of these stores, so replacing them removes it.";

#[derive(PartialEq, Properties)]
pub struct Props {
    pub inputs: Arc<Inputs>,
    pub onreplace: Callback<Vec<Store>>,
    pub oncancel: Callback<()>,
}

#[component]
pub fn StoreImport(props: &Props) -> Html {
    let inputs = &props.inputs;
    let upload = use_state(|| None::<Upload>);
    let values = use_state(|| fallbacks(inputs));
    let job = (*upload).clone().map(|upload| ReadStores {
        upload,
        period: inputs.period,
        fallbacks: *values,
    });
    let task = use_job(Pace::Tables, job);
    let set_upload = upload.setter();
    let onupload = Callback::from(move |upload| set_upload.set(Some(upload)));
    let set_upload = upload.setter();
    let onfail = move |()| set_upload.set(None);
    let stores = stores_read(&task);
    let is_reading = upload.is_some() && task.is_pending();
    html! {
        <div class="panel stack">
            <Picker what="a store table" onupload={onupload.clone()} {onfail} />
            if let Some((upload, last)) = upload.as_ref().zip(task.last.as_ref()) {
                { reading(upload, &last.output, &onupload) }
                <div class="fields">
                    { for without_column(&last.output, inputs).map(|field| fallback(field, &values, inputs)) }
                </div>
                { account_details(&last.output.preview) }
            }
            { task.error.as_ref().map(alert).unwrap_or_default() }
            if stores.is_some_and(|stores| loses_policy(inputs, stores)) {
                <p class="warning">{ LOSES_POLICY }</p>
            }
            { buttons(props, stores.cloned(), is_reading) }
        </div>
    }
}

fn stores_read(task: &Task<ReadStores>) -> Option<&Vec<Store>> {
    task.output.as_ref()?.content.as_ref().ok()
}

fn reading(upload: &Upload, import: &Import<Vec<Store>>, onupload: &Callback<Upload>) -> Html {
    let present = upload.clone();
    let onchoose = onupload.reform(move |choice| present.with(choice));
    let outcome = import.content.as_ref().map(|rows| {
        let stores = rows.iter().map(|row| row.count as usize).sum();
        counted(stores, "store")
    });
    html! {
        <>
            { account_line(&upload.name, &import.preview, outcome) }
            { column_choices(upload, &import.preview, &onchoose) }
            <ReadingChoices
                subject={Subject::Stores}
                upload={upload.clone()}
                preview={import.preview.clone()}
                refusal={import.content.as_ref().err().cloned()}
                {onchoose}
            />
        </>
    }
}

fn without_column(
    import: &Import<Vec<Store>>,
    inputs: &Inputs,
) -> impl Iterator<Item = StoreField> {
    let columns = &import.preview.columns;
    let is_absent = |&field: &StoreField| columns.get(&Role::StoreValue(field)) == Some(&None);
    let absent = StoreField::ALL.into_iter().filter(is_absent);
    absent.filter(|&field| is_wanted(&inputs.stores, field))
}

/// The value that every store gets in a field for which the table has no column.
fn fallback(field: StoreField, values: &UseStateHandle<Fallbacks>, inputs: &Inputs) -> Html {
    let words = label(Field::Store(0, field));
    let id = format!("fallback-{}", field.key());
    let name = format!("{} for every store", words.name);
    let value = values[field as usize];
    let values = values.clone();
    let onchange = move |value| {
        let mut changed = *values;
        changed[field as usize] = Some(value);
        values.set(changed);
    };
    let control = html! {
        <NumberBox
            id={id.clone()}
            name={name.clone()}
            {value}
            rule={field.rule()}
            unit={words.unit(inputs)}
            {onchange}
        />
    };
    labelled(&id, &name, "", control)
}

fn loses_policy(inputs: &Inputs, stores: &[Store]) -> bool {
    inputs.policy.is_some() && inputs.with_stores(stores.to_vec()).policy.is_none()
}

fn buttons(props: &Props, stores: Option<Vec<Store>>, is_reading: bool) -> Html {
    let disabled = stores.is_none();
    let text = match &stores {
        Some(stores) => format!("Replace the stores with {}", counted(stores.len(), "row")),
        None => "Replace the stores".into(),
    };
    let replace = filtered(&props.onreplace, move |_| stores.clone());
    let download = |_| files::download("stores-template.csv", "text/csv", TEMPLATE.as_bytes());
    html! {
        <div class="toolbar">
            <button class="primary" {disabled} onclick={replace}>{ text }</button>
            <button onclick={props.oncancel.reform(|_| ())}>{ "Cancel" }</button>
            <button class="quiet" onclick={download}>{ "Download a template" }</button>
            if is_reading {
                { waiting("Reading the table", None) }
            }
        </div>
    }
}
