//! Buttons that download a table as xlsx or CSV.

use yew::prelude::*;

use crate::{
    calculator::table_jobs::Export,
    tables::write::Format,
    web::page::{
        files,
        widgets::{alert, waiting},
        workers::{Event, Pace, submit},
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
pub fn ExportButtons(
    Props {
        what,
        stem,
        content,
        disabled,
    }: &Props,
) -> Html {
    let (ticket, status) = (use_mut_ref(|| None), use_state(Html::default));
    let button = |format: Format| {
        let (ticket, status, content, name) = (
            ticket.clone(),
            status.setter(),
            content.clone(),
            format!("{stem}.{}", format.extension()),
        );
        let onclick = move |_| {
            status.set(waiting("Writing the file", None));
            let (status, name) = (status.clone(), name.clone());
            ticket.replace(Some(submit(
                Pace::Tables,
                &content.emit(format),
                move |event| {
                    if let Event::Finished(bytes) = event {
                        status.set(
                            bytes
                                .map(|bytes| {
                                    files::download(&name, "application/octet-stream", &bytes)
                                })
                                .err()
                                .map(alert)
                                .unwrap_or_default(),
                        );
                    }
                },
            )));
        };
        let (kind, text) = if format == Format::Xlsx {
            ("Excel", format!("Download {what} as Excel"))
        } else {
            ("CSV", "as CSV".into())
        };
        html! { <button disabled={*disabled} aria-label={format!("Download {what} as {kind}")} {onclick}>{text}</button> }
    };
    html! { <>{for Format::ALL.map(button)}{(*status).clone()}</> }
}
