//! How a table was understood, and the controls that change it.

use yew::prelude::*;

use crate::tables::{Refusal, Remedy};
use crate::{
    calculator::table_jobs::Upload,
    tables::{Choices, Column, DateOrder, Preview},
    text::number::DecimalMark,
    web::page::widgets::{Select, alert, scrolling},
};

/// A callback that reads the upload again with changed choices.
fn choosing(
    upload: &Upload,
    onupload: &Callback<Upload>,
    change: impl Fn(&mut Choices, usize) + 'static,
) -> Callback<usize> {
    let upload = upload.clone();
    onupload.reform(move |index| {
        let mut upload = upload.clone();
        change(&mut upload.choices, index);
        upload
    })
}

/// The error, if there is one, and a choice for each question that the file has raised.
pub fn questions(
    upload: &Upload,
    preview: &Preview,
    error: Option<&Refusal>,
    onupload: &Callback<Upload>,
) -> Html {
    const ORDERS: [Option<DateOrder>; 4] = [
        None,
        Some(DateOrder::Dmy),
        Some(DateOrder::Mdy),
        Some(DateOrder::Ymd),
    ];
    const MARKS: [Option<DecimalMark>; 3] =
        [None, Some(DecimalMark::Point), Some(DecimalMark::Comma)];
    let (choices, remedy, sheets) = (
        &upload.choices,
        error.and_then(|error| error.remedy),
        preview.sheets.clone(),
    );
    let question = |label: &'static str,
                    items: Vec<String>,
                    chosen: Option<usize>,
                    onpick: Callback<usize>| {
        html! { <label class="inline">{label}<Select {label} {items} chosen={chosen.unwrap_or(0)} {onpick} /></label> }
    };
    html! {
        <>
            {error.map(|error| alert(format!("{}: {}", upload.name, error.error)))}
            <div class="toolbar">
                if sheets.len() > 1 {
                    {question("Sheet", sheets.clone(), Some(preview.sheet), choosing(upload, onupload, move |choices, at| {
                        (choices.sheet, choices.columns) = (sheets.get(at).cloned(), Vec::new());
                    }))}
                }
                if remedy == Some(Remedy::DateOrder) || choices.dates.is_some() {
                    {question(
                        "Dates are written",
                        ["Choose…", "Day first (31/12)", "Month first (12/31)", "Year first (25/12/31)"].map(String::from).into(),
                        ORDERS.iter().position(|order| *order == choices.dates),
                        choosing(upload, onupload, |choices, at| choices.dates = ORDERS[at]),
                    )}
                }
                if remedy == Some(Remedy::DecimalMark) || choices.decimal.is_some() {
                    {question(
                        "Numbers are written",
                        ["Choose…", "With a decimal point (1,234.5)", "With a decimal comma (1.234,5)"].map(String::from).into(),
                        MARKS.iter().position(|mark| *mark == choices.decimal),
                        choosing(upload, onupload, |choices, at| choices.decimal = MARKS[at]),
                    )}
                }
            </div>
        </>
    }
}

/// The first rows, with what each column was taken as above it.
pub fn column_choices(upload: &Upload, preview: &Preview, onupload: &Callback<Upload>) -> Html {
    if preview.headers.is_empty() {
        return Html::default();
    }
    let roles = Vec::from_iter(preview.columns.keys().copied());
    let items = Vec::from_iter(
        ["–".to_owned()]
            .into_iter()
            .chain(roles.iter().map(|role| role.words())),
    );
    let choice = |(column, header): (usize, &String)| {
        let present = preview
            .columns
            .values()
            .position(|&taken| taken == Some(column));
        let roles = roles.clone();
        let onpick = choosing(upload, onupload, move |choices, at| {
            choices
                .columns
                .extend(present.map(|role| (roles[role], Column::Absent)));
            choices.columns.extend(
                at.checked_sub(1)
                    .map(|role| (roles[role], Column::At(column))),
            );
        });
        html! {
            <td class={classes!(present.is_some().then_some("taken"))}>
                <Select label={format!("Take column {} ({header}) as", column + 1)} items={items.clone()} chosen={present.map_or(0, |role| role + 1)} {onpick} />
            </td>
        }
    };
    let title = |header: &String| {
        if header.is_empty() {
            html! { <td /> }
        } else {
            html! { <th scope="col">{header}</th> }
        }
    };
    let row = |cells: &Vec<String>| html! { <tr>{for cells.iter().map(|cell| html! { <td>{cell}</td> })}</tr> };
    scrolling(
        &format!("Preview of {}", upload.name),
        html! {
            <table class="preview">
                <thead><tr>{for preview.headers.iter().enumerate().map(choice)}</tr><tr>{for preview.headers.iter().map(title)}</tr></thead>
                <tbody>{for preview.rows.iter().map(row)}</tbody>
            </table>
        },
    )
}

pub fn notes(notes: &[String]) -> Html {
    html! { if !notes.is_empty() { <ul class="notes help">{for notes.iter().map(|note| html! { <li>{note}</li> })}</ul> } }
}
