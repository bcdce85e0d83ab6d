//! Buttons that download a table as xlsx or CSV.

use yew::prelude::*;

use crate::{
    calculator::table_jobs::Export,
    tables::write::Format,
    web::page::{
        files,
        widgets::{alert, waiting},
        workers::{Event, Pace, Ticket, submit},
    },
};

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
}

#[component]
pub fn ExportButtons(props: &Props) -> Html {
    let ticket = use_mut_ref(|| None);
    let status = use_state(Html::default);
    let button = |format: Format| {
        let ticket = ticket.clone();
        let status = status.setter();
        let content = props.content.clone();
        let name = format!("{}.{}", props.stem, format.extension());
        let onclick = move |_| {
            let job = content.emit(format);
            ticket.replace(Some(export(&job, name.clone(), status.clone())));
        };
        let is_excel = format == Format::Xlsx;
        let kind = if is_excel { "Excel" } else { "CSV" };
        let label = format!("Download {} as {kind}", props.what);
        let text = if is_excel {
            label.clone()
        } else {
            "as CSV".into()
        };
        html! { <button disabled={props.disabled} aria-label={label} {onclick}>{ text }</button> }
    };
    html! { <>{ for Format::ALL.map(button) }{ (*status).clone() }</> }
}

/// Has the file written, and downloads it.
fn export(job: &Export, name: String, status: UseStateSetter<Html>) -> Ticket {
    status.set(waiting("Writing the file", None));
    submit(Pace::Tables, job, move |event| match event {
        Event::Progress(_) => {}
        Event::Finished(Ok(bytes)) => {
            files::download(&name, "application/octet-stream", &bytes);
            status.set(Html::default());
        }
        Event::Finished(Err(error)) => status.set(alert(error)),
    })
}
