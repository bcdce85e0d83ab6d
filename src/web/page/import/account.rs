//! The account of an import: what was found in the file, and what was left out.

use yew::prelude::*;

use crate::{
    import::{Preview, Refusal, account::SalesFound},
    web::page::{
        charts::{Axis, Chart, Colour, Plot, Scale, Series},
        format::{count, counted, quantity},
        widgets::alert,
    },
};

/// The one line that is always shown. `outcome` is what a table other than sales held, or why it was refused.
pub fn account_line(file: &str, preview: &Preview, outcome: Result<String, &Refusal>) -> Html {
    let found = match outcome {
        Ok(found) => found,
        Err(refusal) => return alert(format!("{file}: {}", refusal.error)),
    };
    let account = &preview.account;
    let sales = account.sales.as_ref();
    let found = sales.map_or(found, sales_found);
    let used = count(account.lines_used);
    let read = counted(account.lines_read, "line");
    let differs =
        sales.is_some_and(|sales| sales.stated_units.is_some() && !sales.agrees_with_total);
    html! {
        <p role="status" class={classes!("account", differs.then_some("warning"))}>
            { format!("{file}: {used} of {read} used. Found {found}.") }
            { sales.and_then(against_total) }
        </p>
    }
}

fn sales_found(sales: &SalesFound) -> String {
    format!(
        "{}, {} and {} units, from {} to {}",
        counted(sales.stores, "store"),
        counted(sales.products, "product"),
        count(sales.units),
        sales.range.from,
        sales.range.to,
    )
}

fn against_total(sales: &SalesFound) -> Option<String> {
    let stated = quantity(sales.stated_units?);
    let verdict = if sales.agrees_with_total {
        "agree"
    } else {
        "do not agree"
    };
    Some(format!(
        " The lines {verdict} with the file’s own total of {stated}."
    ))
}

/// The rest of the account, folded away.
pub fn account_details(preview: &Preview) -> Html {
    let account = &preview.account;
    let mut items = Vec::new();
    for left_out in &account.left_out {
        let lines = counted(left_out.lines, "line");
        items.push(format!("{lines} left out {}.", left_out.reason));
    }
    // The columns that were not used are among the notes.
    if !account.columns_used.is_empty() {
        items.push(format!(
            "Columns used: {}.",
            account.columns_used.join(", ")
        ));
    }
    items.extend_from_slice(&preview.notes);
    if items.is_empty() {
        return Html::default();
    }
    let gist = format!(
        "{} left out, {}",
        counted(
            account.lines_read.saturating_sub(account.lines_used),
            "line"
        ),
        counted(preview.notes.len(), "note"),
    );
    html! {
        <details class="fold">
            <summary>
                { "What was read " }
                <span class="help">{ gist }</span>
            </summary>
            <ul class="notes help">
                { for items.into_iter().map(|item| html! { <li>{ item }</li> }) }
            </ul>
        </details>
    }
}

/// A wrong order of dates, or a part of the export that is missing, shows here at a glance.
pub fn sales_chart(sales: &SalesFound) -> Html {
    let points = sales
        .over_time
        .iter()
        .map(|rate| (rate.day.into(), rate.units_a_week));
    let plot = Plot {
        title: "Sales over time",
        x: Axis {
            // A narrow chart has room for few dates on its axis.
            title: format!("From {} to {}", sales.range.from, sales.range.to),
            scale: Scale::Day,
        },
        y: Axis {
            title: "Units a week".into(),
            scale: Scale::Rate,
        },
        series: vec![Series {
            name: "All sales".into(),
            colour: Colour::Teal,
            points: points.collect(),
        }],
        best: None,
        current: None,
    };
    html! {
        <div class="small-chart">
            <Chart {plot} />
        </div>
    }
}
