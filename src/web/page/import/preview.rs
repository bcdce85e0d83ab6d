//! How a table was understood, and the controls that change it.

use yew::prelude::*;

use crate::{
    calculator::upload::{Choice, Upload},
    tables::{DateOrder, Preview, Refusal, Remedy},
    text::number::DecimalMark,
    web::page::widgets::{Select, alert, scrolling},
};

/// The error, if there is one, and a choice for each question that the file has raised.
pub fn questions(
    upload: &Upload,
    preview: &Preview,
    refusal: Option<&Refusal>,
    onchoose: &Callback<Choice>,
) -> Html {
    let choices = &upload.choices;
    let remedy = refusal.and_then(|refusal| refusal.remedy);
    let problem = refusal.map(|refusal| format!("{}: {}", upload.name, refusal.error));
    html! {
        <>
            { problem.map(alert) }
            <div class="toolbar">
                if preview.sheets.len() > 1 {
                    { sheet_question(preview, onchoose) }
                }
                if remedy == Some(Remedy::DateOrder) || choices.dates.is_some() {
                    { date_question(choices.dates, onchoose) }
                }
                if remedy == Some(Remedy::DecimalMark) || choices.decimal.is_some() {
                    { decimal_question(choices.decimal, onchoose) }
                }
            </div>
        </>
    }
}

fn sheet_question(preview: &Preview, onchoose: &Callback<Choice>) -> Html {
    let sheets = preview.sheets.clone();
    let onpick = onchoose.reform(move |at: usize| Choice::Sheet(sheets.get(at).cloned()));
    question("Sheet", preview.sheets.clone(), preview.sheet, onpick)
}

fn date_question(chosen: Option<DateOrder>, onchoose: &Callback<Choice>) -> Html {
    let words = |order| match order {
        DateOrder::Dmy => "Day first (31/12)",
        DateOrder::Mdy => "Month first (12/31)",
        DateOrder::Ymd => "Year first (25/12/31)",
    };
    let orders = &[DateOrder::Dmy, DateOrder::Mdy, DateOrder::Ymd];
    open_question(
        "Dates are written",
        orders,
        words,
        chosen,
        onchoose.reform(Choice::Dates),
    )
}

fn decimal_question(chosen: Option<DecimalMark>, onchoose: &Callback<Choice>) -> Html {
    let words = |mark| match mark {
        DecimalMark::Point => "With a decimal point (1,234.5)",
        DecimalMark::Comma => "With a decimal comma (1.234,5)",
    };
    let marks = &[DecimalMark::Point, DecimalMark::Comma];
    open_question(
        "Numbers are written",
        marks,
        words,
        chosen,
        onchoose.reform(Choice::Decimal),
    )
}

/// A question whose first item leaves it unanswered.
fn open_question<T: Copy + PartialEq>(
    label: &'static str,
    answers: &'static [T],
    words: fn(T) -> &'static str,
    chosen: Option<T>,
    onanswer: Callback<Option<T>>,
) -> Html {
    let mut items = vec!["Choose…".to_owned()];
    items.extend(answers.iter().map(|&answer| words(answer).to_owned()));
    let onpick = onanswer.reform(move |item| answer_at(answers, item));
    question(label, items, item_of(answers, chosen), onpick)
}

fn question(
    label: &'static str,
    items: Vec<String>,
    chosen: usize,
    onpick: Callback<usize>,
) -> Html {
    html! {
        <label class="inline">
            { label }
            <Select {label} {items} {chosen} {onpick} />
        </label>
    }
}

/// An answer's place in a list whose first item stands for none.
fn item_of<T: Copy + PartialEq>(answers: &[T], chosen: Option<T>) -> usize {
    let place = answers.iter().position(|&answer| Some(answer) == chosen);
    place.map_or(0, |place| place + 1)
}

fn answer_at<T: Copy>(answers: &[T], item: usize) -> Option<T> {
    answers.get(item.checked_sub(1)?).copied()
}

/// The first rows, with what each column was taken as above it.
pub fn column_choices(upload: &Upload, preview: &Preview, onchoose: &Callback<Choice>) -> Html {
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

fn role_choice(preview: &Preview, column: usize, onchoose: &Callback<Choice>) -> Html {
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
    let onpick = onchoose.reform(move |item| {
        let new = answer_at(&roles, item);
        Choice::Column { column, old, new }
    });
    html! {
        <td class={classes!(old.is_some().then_some("taken"))}>
            <Select {label} {items} {chosen} {onpick} />
        </td>
    }
}

pub fn notes(notes: &[String]) -> Html {
    let item = |note: &String| html! { <li>{ note }</li> };
    html! {
        if !notes.is_empty() {
            <ul class="notes help">{ for notes.iter().map(item) }</ul>
        }
    }
}
