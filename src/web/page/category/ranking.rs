//! A planned category: its total saving, how few products bring it, and every product in a table.

use yew::prelude::*;

use super::{Shared, run::Planned};
use crate::{
    calculator::{
        state::{Action, Edit},
        table_jobs::Export,
    },
    category::{Misfit, PlannedProduct},
    optimize::saving,
    tables::export::PlanBook,
    web::page::{
        Dispatch,
        charts::{Axis, Chart, Colour, Line, Plot, Scale},
        format::{count, counted, money, percent, short_percent, yearly},
        import::ExportButtons,
        widgets::{card, scrolling, text_table, use_pager},
    },
};

const COLUMNS: [&str; 6] = [
    "Product",
    "Category",
    "Discount",
    "Saving a year",
    "Of its costs",
    "Cost a week",
];
const BY_SAVING: usize = 3;
const MOST_OF_IT: f64 = 0.8;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub planned: Shared<Planned>,
    pub dispatch: Dispatch,
}

#[component]
pub fn Ranking(props: &Props) -> Html {
    let Planned { category, outcomes } = &*props.planned.0;
    let (ranked, inputs) = (
        category.ranked(outcomes),
        category.assumptions.shared_inputs(),
    );
    let mut running = vec![0.0];
    ranked
        .iter()
        .for_each(|(_, outcome)| running.push(running[running.len() - 1] + outcome.saving()));
    let total = running[ranked.len()];
    let (few, gaining) = (
        running.partition_point(|&sum| sum < MOST_OF_IT * total),
        ranked
            .iter()
            .filter(|one| one.1.policy.discount > 0.0)
            .count(),
    );
    let point = |products: usize| (products as f64, running[products] / total);
    let shown = (0..=ranked.len()).filter(|&products| {
        products.is_multiple_of(ranked.len() / 100 + 1) || [few, ranked.len()].contains(&products)
    });
    let plot = Plot {
        title: "How few products bring most of it",
        x: Axis {
            title: "Products, by falling saving".into(),
            scale: Scale::Count,
        },
        y: Axis {
            title: "Share of the saving".into(),
            scale: Scale::Share,
        },
        lines: vec![Line {
            name: "Saving so far".into(),
            colour: Colour::Teal,
            points: shown.map(point).collect(),
        }],
        best: None,
        current: None,
    };
    let planned = props.planned.0.clone();
    let content = move |format| Export {
        plans: Some(PlanBook::of_category(&planned.category, &planned.outcomes)),
        stores: None,
        format,
    };
    html! {
        <>
            <div class="pair">
                <section class="card answer" aria-label="The category’s answer">
                    <p class="sentence">
                        {format!("A discount pays on {} of {}.", count(gaining), counted(ranked.len(), "product"))}
                        <strong id="category-saving" data-value={total.to_string()}>{format!("Together that saves {} a year.", yearly(&inputs, total))}</strong>
                    </p>
                    if total > 0.0 { <p>{format!("Start with the first {}: that is {} of the saving.", counted(few, "product"), percent(running[few] / total, 0))}</p> }
                    <div class="toolbar"><ExportButtons what="all plans" stem="category-plan" {content} disabled={ranked.is_empty()} /></div>
                    <p class="help">{"The file has a reorder rule for each product and location, as an ERP takes it."}</p>
                </section>
                if total > 0.0 { <Chart {plot} /> }
            </div>
            <ProductTable planned={props.planned.clone()} dispatch={props.dispatch.clone()} />
            <Skipped planned={props.planned.clone()} dispatch={props.dispatch.clone()} />
        </>
    }
}

#[component]
fn ProductTable(Props { planned, dispatch }: &Props) -> Html {
    let Planned { category, outcomes } = &*planned.0;
    let order = use_state_eq(|| (BY_SAVING, true));
    let ((column, is_falling), inputs, mut ranked) = (
        *order,
        category.assumptions.shared_inputs(),
        category.ranked(outcomes),
    );
    let figures = |outcome: &PlannedProduct| {
        [
            outcome.policy.discount,
            outcome.saving(),
            saving(outcome.cost, outcome.no_discount_cost),
            outcome.cost,
        ]
    };
    let title = |entry: usize| category.entries[entry].product.title();
    ranked.sort_unstable_by(|a, b| {
        let rising = match column {
            0 => title(a.0).cmp(title(b.0)),
            1 => category.entries[a.0]
                .product
                .category
                .cmp(&category.entries[b.0].product.category),
            _ => figures(a.1)[column - 2].total_cmp(&figures(b.1)[column - 2]),
        };
        if is_falling { rising.reverse() } else { rising }.then(a.0.cmp(&b.0))
    });
    let searchable = |at: usize| {
        let entry = &category.entries[ranked[at].0];
        format!(
            "{} {} {} {}",
            entry.product.code,
            entry.product.name,
            entry.product.category,
            Misfit::list(entry.misfits())
        )
    };
    let pager = use_pager("products", ranked.len(), 20, &searchable);

    let heading = |(at, name): (usize, &str)| {
        let (order, direction) = (
            order.setter(),
            (at == column).then_some(if is_falling {
                ("descending", " ↓")
            } else {
                ("ascending", " ↑")
            }),
        );
        html! {
            <th scope="col" aria-sort={direction.map(|direction| direction.0)}>
                <button class="sort" onclick={move |_| order.set((at, if at == column { !is_falling } else { at > 1 }))}>{name}{direction.map(|direction| direction.1)}</button>
            </th>
        }
    };
    let row = |&at: &usize| {
        let ((entry, outcome), shared) = (ranked[at], category.clone());
        let open = dispatch.on(move |_| {
            gloo::utils::window().scroll_to_with_x_and_y(0.0, 0.0);
            shared.scenario(entry).map_or_else(
                |cause| Action::Alert(Some(cause.to_string())),
                |scenario| Edit::Open(Box::new(scenario.into())).into(),
            )
        });
        let ([discount, saved, share, cost], found) = (figures(outcome), &category.entries[entry]);
        html! {
            <tr>
                <th scope="row"><button class="link" onclick={open}>{title(entry)}</button><small class="help">{&found.product.code}</small></th>
                <td>{&found.product.category}</td>
                <td>{if discount > 0.0 { short_percent(discount) } else { "None".into() }}</td>
                <td>{yearly(&inputs, saved)}</td>
                <td>{percent(share, 1)}</td>
                <td>{money(&inputs, cost)}</td>
                <td class="remark help">{Misfit::list(found.misfits())}</td>
            </tr>
        }
    };
    card(
        "Products",
        "",
        html! {
            <>
                <p class="help">{"Click a product to open it in the calculator, or a heading to sort. The search also finds categories and warnings."}</p>
                {pager.controls}
                {scrolling("Planned products", html! {
                    <table class="ranking">
                        <thead><tr>{for COLUMNS.into_iter().enumerate().map(heading)}<th scope="col">{"Warnings"}</th></tr></thead>
                        <tbody>{for pager.rows.iter().map(row)}</tbody>
                    </table>
                })}
            </>
        },
    )
}

#[component]
fn Skipped(Props { planned, .. }: &Props) -> Html {
    let Planned { category, outcomes } = &*planned.0;
    let reasons = category
        .entries
        .iter()
        .zip(outcomes)
        .filter_map(|(entry, outcome)| {
            Some(vec![
                entry.product.code.clone(),
                entry.product.name.clone(),
                outcome.as_ref().err()?.to_string(),
            ])
        });
    let rows = Vec::from_iter(reasons);
    let pager = use_pager("products not planned", rows.len(), 20, &|at| {
        rows[at].join(" ")
    });
    html! {
        if !rows.is_empty() {
            <details class="card wrapping">
                <summary>{format!("{} not planned", counted(rows.len(), "product"))}</summary>
                <div class="stack">{pager.controls}{text_table("Products not planned", &["Product", "Name", "Reason"], pager.rows.iter().map(|&at| rows[at].clone()))}</div>
            </details>
        }
    }
}
