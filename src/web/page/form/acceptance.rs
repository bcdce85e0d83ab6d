//! The acceptance curve, and the discounts to try on it.

use yew::prelude::*;

use super::FormProps;
use crate::{
    calculator::state::Edit,
    scenario::{AcceptancePoint, Field},
    web::page::widgets::{card, use_pager},
};

/// A longer page needs less turning, but pushes the warehouse's fields further down.
const POINTS_PER_PAGE: usize = 12;
/// Dots show where the points are, but more than this many would hide the sketch's line.
const MOST_DOTS: usize = 30;

#[component]
pub fn Acceptance(form: &FormProps) -> Html {
    let points = &form.draft.inputs.acceptance;
    let discount_of = |point: usize| (100.0 * points[point].discount).to_string();
    let pager = use_pager(
        "acceptance points",
        points.len(),
        POINTS_PER_PAGE,
        &discount_of,
    );
    let help = "The share of store customers who take home delivery at each discount. \
                Straight lines join the points.";
    let add = form.dispatch.on(|_| Edit::AddPoint);
    let body = html! {
        <>
            <p class="help">{ help }</p>
            { sketch(points) }
            <table class="inputs">
                <thead>
                    <tr>
                        { form.heading(Field::AcceptanceDiscount(0)) }
                        { form.heading(Field::AcceptanceShare(0)) }
                        <td />
                    </tr>
                </thead>
                <tbody>{ for pager.rows.iter().map(|&point| point_row(form, point)) }</tbody>
            </table>
            { pager.controls }
            <p>
                <button onclick={add}>{ "Add a point" }</button>
            </p>
            { form.field(Field::Discounts) }
        </>
    };
    card("Who accepts", "", body)
}

fn point_row(form: &FormProps, point: usize) -> Html {
    html! {
        <tr>
            <td>{ form.cell(Field::AcceptanceDiscount(point)) }</td>
            <td>{ form.cell(Field::AcceptanceShare(point)) }</td>
            <td>
                <button
                    class="quiet"
                    aria-label={format!("Remove point {}", point + 1)}
                    disabled={form.draft.inputs.acceptance.len() < 2}
                    onclick={form.dispatch.on(move |_| Edit::RemovePoint(point))}
                >
                    { "✕" }
                </button>
            </td>
        </tr>
    }
}

/// The curve's shape at a glance. The table below it has the numbers.
fn sketch(points: &[AcceptancePoint]) -> Html {
    let widest = points
        .iter()
        .map(|point| point.discount)
        .fold(0.01, f64::max);
    // The curve keeps 6 from each edge of the 300 by 72 view box, so that its dots are whole.
    let x = |point: &AcceptancePoint| 6.0 + 288.0 * point.discount / widest;
    let y = |point: &AcceptancePoint| 66.0 - 60.0 * point.share;

    // The curve is level before its first point and after its last.
    let extend = |point: Option<&AcceptancePoint>, discount| {
        point
            .map(|&point| AcceptancePoint { discount, ..point })
            .unwrap_or_default()
    };
    let start = extend(points.first(), 0.0);
    let end = extend(points.last(), widest);
    let corners = [&start].into_iter().chain(points).chain([&end]);
    let line: String = corners
        .map(|point| format!("{:.1},{:.1} ", x(point), y(point)))
        .collect();
    let dot =
        |point| html! { <circle cx={x(point).to_string()} cy={y(point).to_string()} r="3" /> };
    html! {
        <svg class="sketch" viewBox="0 0 300 72" aria-hidden="true">
            <polygon points={format!("6,66 {line} 294,66")} />
            <polyline points={line} />
            { for points.iter().take(MOST_DOTS).map(dot) }
        </svg>
    }
}
