//! A table's first rows, and which column has which role.

use yew::prelude::*;

use super::reading::revocable;
use crate::{
    import::{
        Column, Preview, Role,
        upload::{ReadingChange, Upload, column_at},
    },
    web::page::widgets::{Select, scrolling},
};

/// An answer's place in a list whose first item stands for none.
fn item_of<T: Copy + PartialEq>(answers: &[T], chosen: Option<T>) -> usize {
    let place = answers.iter().position(|&answer| Some(answer) == chosen);
    place.map_or(0, |place| place + 1)
}

fn answer_at<T: Copy>(answers: &[T], item: usize) -> Option<T> {
    answers.get(item.checked_sub(1)?).copied()
}

/// The first rows, with what each column was taken as above it.
pub fn column_choices(
    upload: &Upload,
    preview: &Preview,
    onchoose: &Callback<ReadingChange>,
) -> Html {
    if preview.headers.is_empty() {
        return Html::default();
    }
    let roles = (0..preview.headers.len()).map(|column| role_choice(preview, column, onchoose));
    let title = |header: &String| {
        if header.is_empty() {
            html! { <td /> }
        } else {
            html! { <th scope="col">{ header }</th> }
        }
    };
    let cell = |text: &String| html! { <td>{ text }</td> };
    let row = |cells: &Vec<String>| html! { <tr>{ for cells.iter().map(cell) }</tr> };
    let table = html! {
        <table class="preview">
            <thead>
                <tr>{ for roles }</tr>
                <tr>{ for preview.headers.iter().map(title) }</tr>
            </thead>
            <tbody>{ for preview.rows.iter().map(row) }</tbody>
        </table>
    };
    scrolling(&format!("Preview of {}", upload.name), table)
}

fn role_choice(preview: &Preview, column: usize, onchoose: &Callback<ReadingChange>) -> Html {
    let roles = Vec::from_iter(preview.columns.keys().copied());
    let old = roles
        .iter()
        .copied()
        .find(|role| preview.columns[role] == Some(column));
    let mut items = vec!["–".to_owned()];
    items.extend(roles.iter().map(|role| role.words()));
    let chosen = item_of(&roles, old);
    let label = format!(
        "Take column {} ({}) as",
        column + 1,
        preview.headers[column]
    );
    let column = column_at(&preview.headers, column);
    let onpick = onchoose.reform(move |item| ReadingChange::Column {
        column: column.clone(),
        old,
        new: answer_at(&roles, item),
    });
    html! {
        <td class={classes!(old.is_some().then_some("taken"))}>
            <Select {label} {items} {chosen} {onpick} />
        </td>
    }
}

/// The user's own choices of columns, which another sheet or header row may lack.
pub(super) fn columns_in_force(upload: &Upload, onchoose: &Callback<ReadingChange>) -> Html {
    let item = |&(role, ref column): &(Role, Column)| {
        let source = match column {
            Column::Absent => "no column".into(),
            Column::At(at) => format!("column {}", at + 1),
            Column::Named(header) => format!("“{header}”"),
        };
        let words = format!("The {} comes from {source}", role.words());
        revocable(
            words,
            onchoose.reform(move |_| ReadingChange::ForgetColumn(role)),
        )
    };
    upload.chosen_columns().into_iter().map(item).collect()
}
