//! Buttons that download a table as xlsx or CSV, and plans also as the file of an ERP system.

use yew::prelude::*;

use crate::{
    calculator::{erp_export::ExportForErp, job::Job, table_jobs::Export},
    category::Rules,
    export::erp::{DEFAULT_WAREHOUSE, Erp, ErpChoices},
    shared::Shared,
    sheets::write::Format,
    web::page::{
        files,
        widgets::{Latest, Select, alert, checkbox, typed_text, use_latest, use_refusal, waiting},
        workers::{Event, Pace, Ticket, submit},
    },
};

const SYSTEMS: [Erp; 3] = [Erp::Odoo, Erp::Erpnext, Erp::BusinessCentral];
const BINARY: &str = "application/octet-stream";

#[derive(PartialEq, Properties)]
pub struct Props {
    /// What the table holds, as it reads after "Download".
    pub what: &'static str,
    /// The file's name without its extension.
    pub stem: String,
    /// Called on a click only, as a category's plans are large.
    pub content: Callback<Format, Export>,
    #[prop_or_default]
    pub disabled: bool,
    /// Whether the table holds plans, which an ERP system can import.
    #[prop_or(true)]
    pub has_plans: bool,
    /// Today's rules. With them, a system's file can hold only the rules that change.
    #[prop_or_default]
    pub rules: Option<Shared<Rules>>,
    /// Why the plain table fits no workbook. A system's file has other rows, and is refused when it is written.
    #[prop_or_default]
    pub too_large: Option<String>,
}

/// The choice of format.
#[derive(Clone, Default, PartialEq)]
struct ExportOptions {
    /// None for the plain export.
    erp: Option<Erp>,
    warehouse: String,
    only_changes: bool,
}

#[component]
pub fn ExportButtons(props: &Props) -> Html {
    let ticket = use_mut_ref(|| None);
    let status = use_state(Html::default);
    let latest = use_latest::<ExportOptions>();
    let options = latest.get();
    let is_held = use_refusal().is_some();
    let too_large = props.too_large.as_ref().filter(|_| options.erp.is_none());
    let button = |format: Format| {
        let ticket = ticket.clone();
        let status = status.setter();
        let content = props.content.clone();
        let rules = props.rules.clone();
        let latest = latest.clone();
        let stem = props.stem.clone();
        let onclick = move |_| {
            let options = latest.get();
            let system = options.erp.map(|erp| format!("-{}", <&str>::from(erp)));
            let name = format!(
                "{stem}{}.{}",
                system.unwrap_or_default(),
                format.extension()
            );
            let job = content.emit(format);
            ticket.replace(Some(export(
                job,
                options.choices(rules.is_some()),
                rules.as_deref(),
                name,
                status.clone(),
            )));
        };
        let is_excel = format == Format::Xlsx;
        let kind = if is_excel { "Excel" } else { "CSV" };
        let system = options.erp.map(|erp| format!(" for {}", erp.name()));
        let label = format!(
            "Download {}{} as {kind}",
            props.what,
            system.unwrap_or_default()
        );
        let text = if is_excel {
            label.clone()
        } else {
            "as CSV".into()
        };
        let disabled = props.disabled || is_held || (is_excel && too_large.is_some());
        html! { <button {disabled} aria-label={label} {onclick}>{ text }</button> }
    };
    html! {
        <>
            { for Format::ALL.map(button) }
            if props.has_plans {
                { option_controls(&latest, props.rules.is_some()) }
            }
            if let Some(why) = too_large {
                <p class="warning export-notes" role="status">{ why }</p>
            }
            { (*status).clone() }
        </>
    }
}

impl ExportOptions {
    fn choices(&self, has_rules: bool) -> Option<ErpChoices> {
        Some(ErpChoices {
            erp: self.erp?,
            warehouse: self.warehouse.clone(),
            only_changes: self.only_changes && has_rules,
        })
    }
}

fn option_controls(latest: &Latest<ExportOptions>, has_rules: bool) -> Html {
    const PLAIN: &str = "Plain table";
    let options = latest.get();
    let names = [PLAIN].into_iter().chain(SYSTEMS.map(Erp::name));
    let items = Vec::from_iter(names.map(String::from));
    let place = SYSTEMS.iter().position(|&erp| Some(erp) == options.erp);
    let chosen = place.map_or(0, |place| place + 1);
    let onpick = latest.on(|options, index: usize| {
        options.erp = index.checked_sub(1).map(|index| SYSTEMS[index]);
    });
    let oninput = latest.on(|options, event| options.warehouse = typed_text(event));
    let onchange = latest.on(|options, is_wanted| options.only_changes = is_wanted);
    let placeholder = if has_rules {
        "As in today’s rules"
    } else {
        DEFAULT_WAREHOUSE
    };
    html! {
        <details class="fold export-format">
            <summary>{ "For an ERP system" }</summary>
            <div class="toolbar">
                <Select label="Format of the download" {items} {chosen} {onpick} />
                if options.erp.is_some() {
                    <label class="inline">
                        { "The warehouse’s name there" }
                        <input
                            type="text"
                            value={options.warehouse.clone()}
                            {placeholder}
                            {oninput}
                        />
                    </label>
                    if has_rules {
                        { checkbox("Only the rules that change", options.only_changes, onchange) }
                    }
                }
            </div>
        </details>
    }
}

/// Has the file written, and downloads it.
fn export(
    job: Export,
    choices: Option<ErpChoices>,
    rules: Option<&Rules>,
    name: String,
    status: UseStateSetter<Html>,
) -> Ticket {
    match (choices, job) {
        (
            Some(choices),
            Export {
                plans: Some(plans),
                format,
                ..
            },
        ) => {
            let plans = plans.for_erp(choices, rules);
            write(&ExportForErp { plans, format }, status, move |file| {
                files::download(&name, BINARY, &file.bytes);
                notes(&file.notes)
            })
        }
        (_, job) => write(&job, status, move |bytes| {
            files::download(&name, BINARY, bytes);
            Html::default()
        }),
    }
}

/// `deliver` gives what is shown once the file is there.
fn write<J: Job>(
    job: &J,
    status: UseStateSetter<Html>,
    deliver: impl Fn(&J::Output) -> Html + 'static,
) -> Ticket {
    status.set(waiting("Writing the file", None));
    submit(Pace::Tables, job, move |event| match event {
        Event::Progress(_) => {}
        Event::Finished(Ok(output)) => status.set(deliver(&output)),
        Event::Finished(Err(error)) => status.set(alert(error)),
    })
}

fn notes(notes: &[String]) -> Html {
    let item = |note: &String| html! { <li>{ note }</li> };
    html! {
        <div class="export-notes" role="status">
            <ul class="notes">{ for notes.iter().map(item) }</ul>
        </div>
    }
}
