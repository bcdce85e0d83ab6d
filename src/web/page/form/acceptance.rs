//! The acceptance curve, and the discounts to try on it.

use yew::prelude::*;

use super::FormProps;
use crate::scenario::AcceptancePoint;
use crate::{
    calculator::state::Edit,
    scenario::Field,
    web::page::widgets::{card, use_pager},
};

#[component]
pub fn Acceptance(form: &FormProps) -> Html {
    let FormProps { draft, dispatch } = form;
    let points = &draft.inputs.acceptance;
    let pager = use_pager("acceptance points", points.len(), 12, &|point| {
        (100.0 * points[point].discount).to_string()
    });
    let row = |&point: &usize| {
        html! {
            <tr>
                <td>{ form.cell(Field::AcceptanceDiscount(point)) }</td>
                <td>{ form.cell(Field::AcceptanceShare(point)) }</td>
                <td>
                    <button
                        class="quiet"
                        aria-label={format!("Remove point {}", point + 1)}
                        disabled={points.len() < 2}
                        onclick={dispatch.on(move |_| Edit::RemovePoint(point))}
                    >
                        { "✕" }
                    </button>
                </td>
            </tr>
        }
    };
    card(
        "Who accepts",
        "",
        html! {
            <>
                <p class="help">
                    { "The share of store customers who take home delivery at each discount. Straight lines join the points." }
                </p>
                { sketch(points) }
                <table class="inputs">
                    <thead>
                        <tr>
                            { form.heading(Field::AcceptanceDiscount(0)) }
                            { form.heading(Field::AcceptanceShare(0)) }
                            <td />
                        </tr>
                    </thead>
                    <tbody>{ for pager.rows.iter().map(row) }</tbody>
                </table>
                { pager.controls }
                <p>
                    <button onclick={dispatch.on(|_| Edit::AddPoint)}>{ "Add a point" }</button>
                </p>
                { form.field(Field::Discounts) }
            </>
        },
    )
}

/// The curve's shape at a glance. The table below it has the numbers.
fn sketch(points: &[AcceptancePoint]) -> Html {
    let widest = points
        .iter()
        .map(|point| point.discount)
        .fold(0.01, f64::max);
    let place = |&AcceptancePoint { discount, share }: &AcceptancePoint| {
        (6.0 + 288.0 * discount / widest, 66.0 - 60.0 * share)
    };
    let ends = points
        .first()
        .zip(points.last())
        .map(|(first, last)| {
            (
                AcceptancePoint {
                    discount: 0.0,
                    ..*first
                },
                AcceptancePoint {
                    discount: widest,
                    ..*last
                },
            )
        })
        .unwrap_or_default();
    let line: String = [&ends.0]
        .into_iter()
        .chain(points)
        .chain([&ends.1])
        .map(place)
        .map(|(x, y)| format!("{x:.1},{y:.1} "))
        .collect();
    html! {
        <svg class="sketch" viewBox="0 0 300 72" aria-hidden="true">
            <polygon points={format!("6,66 {line} 294,66")} />
            <polyline points={line} />
            { for points.iter().take(30).map(place).map(|(x, y)| html! { <circle cx={x.to_string()} cy={y.to_string()} r="3" /> }) }
        </svg>
    }
}
