//! Replacing the stores with those of a spreadsheet. Nothing changes until the user has seen the preview.

use std::sync::Arc;

use yew::prelude::*;

use crate::{
    calculator::{product::labels::label, table_jobs::ReadStores},
    import::{
        Import, Role,
        fallbacks::Fallbacks,
        stores::{is_wanted, namesakes_note},
        upload::{ReadingChange, Upload},
    },
    scenario::{Field, Inputs, Period, Store, StoreField},
    web::page::{
        files,
        format::counted,
        import::{Picker, ReadingChoices, Subject, account_details, account_line, column_choices},
        widgets::{Latest, NumberBox, Refusals, alert, filtered, labelled, use_latest, waiting},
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

/// What the user has chosen so far.
#[derive(Clone, Default)]
struct ImportChoices {
    upload: Option<Upload>,
    /// For every store, in the order of [`StoreField::ALL`].
    given: [Option<Given>; StoreField::ALL.len()],
}

/// It keeps the period in which it was typed, as the scenario's can change while the import is open.
#[derive(Clone, Copy)]
struct Given {
    value: f64,
    period: Period,
}

impl ImportChoices {
    fn read_with(&mut self, choice: ReadingChange) {
        self.upload = self.upload.take().map(|upload| upload.with(choice));
    }
    fn given_in(&self, period: Period, field: StoreField) -> Option<f64> {
        let given = self.given[field as usize]?;
        Some(field.restate(given.value, given.period, period))
    }
}

#[component]
pub fn StoreImport(props: &Props) -> Html {
    let inputs = &props.inputs;
    let latest = use_latest::<ImportChoices>();
    let choices = latest.get();
    let job = choices.upload.clone().map(|upload| ReadStores {
        upload,
        period: inputs.period,
        fallbacks: Fallbacks {
            present: inputs.stores.clone(),
            given: StoreField::ALL.map(|field| choices.given_in(inputs.period, field)),
        },
    });
    let task = use_job(Pace::Tables, job);
    // A mistake in the form does not hold this back, as other stores may be what mends it.
    let is_held = use_context::<Refusals>().is_some_and(|view| view.of_box.is_some());
    let stores = stores_read(&task);
    let is_reading = choices.upload.is_some() && task.is_pending();
    html! {
        <div class="panel stack">
            <Picker
                what="a store table"
                onupload={latest.on(|choices, upload| choices.upload = Some(upload))}
                onfail={latest.on(|choices, ()| choices.upload = None)}
            />
            if let Some((upload, last)) = choices.upload.as_ref().zip(task.last.as_ref()) {
                { reading(upload, &last.output, latest.on(ImportChoices::read_with)) }
                <p class="help">
                    { format!("A column that names no unit of time is read in {}s.", inputs.period.name()) }
                </p>
                { missing_columns(&last.output, &latest, inputs) }
                { account_details(&last.output.preview) }
            }
            { task.error.as_ref().map(alert).unwrap_or_default() }
            if let Some(note) = stores.and_then(|stores| namesakes_note(stores)) {
                <p class="warning">{ note }</p>
            }
            if stores.is_some_and(|stores| loses_policy(inputs, stores)) {
                <p class="warning">{ LOSES_POLICY }</p>
            }
            { buttons(props, stores.cloned().filter(|_| !is_held), is_reading) }
        </div>
    }
}

fn stores_read(task: &Task<ReadStores>) -> Option<&Vec<Store>> {
    task.output.as_ref()?.content.as_ref().ok()
}

fn reading(
    upload: &Upload,
    import: &Import<Vec<Store>>,
    onchoose: Callback<ReadingChange>,
) -> Html {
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

/// A box for each field that the table has no column for, which sets it for every store.
fn missing_columns(
    import: &Import<Vec<Store>>,
    latest: &Latest<ImportChoices>,
    inputs: &Inputs,
) -> Html {
    let choices = latest.get();
    let period = inputs.period;
    let fallbacks = Fallbacks::of(&inputs.stores);
    // Until the table can be read, all its stores count as new.
    let known = (import.content.as_ref()).map_or(vec![None], |stores| fallbacks.known(stores));
    let field_for = |field: StoreField| {
        let kept = fallbacks.values(field, &known);
        let is_same_for_all = kept.windows(2).all(|pair| pair[0] == pair[1]);
        let words = label(Field::Store(0, field));
        let id = format!("fallback-{}", field.key());
        let name = format!("{} for every store", words.name);
        let give = latest.on(move |choices, given| choices.given[field as usize] = given);
        let control = html! {
            <NumberBox
                id={id.clone()}
                name={name.clone()}
                value={choices.given_in(period, field)}
                default={kept.first().copied().flatten().filter(|_| is_same_for_all)}
                rule={field.rule()}
                unit={words.unit(inputs)}
                onchange={give.reform(move |value| Some(Given { value, period }))}
                onclear={give.reform(|()| None)}
            />
        };
        let help = if is_same_for_all {
            ""
        } else {
            "Empty keeps each store’s own."
        };
        labelled(&id, &name, help, control)
    };
    html! { <div class="fields">{ for without_column(import, inputs).map(field_for) }</div> }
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
