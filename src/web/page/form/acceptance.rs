//! The acceptance curve, and the discounts to try on it.

use yew::prelude::*;

use super::{
    FormProps,
    cards::{Fold, InputCard},
};
use crate::{
    calculator::product::state::Edit,
    scenario::{AcceptancePoint, Field},
    web::page::{format::short_percent, widgets::use_pager},
};

/// A longer page needs less turning, but makes the form longer.
const POINTS_PER_PAGE: usize = 12;
/// Dots show where the points are, but more than this many would hide the sketch's line.
const MOST_DOTS: usize = 30;
const MEANING: &str = "Store customers who take home delivery at each discount.";
const SOURCE: &str = "Run a trial: store staff make the offer at two or three discounts, and tally offers made \
    and taken. 50 offers give a share to about ±14 points. The rule of thumb is that half accept at 10% off.";

/// The edges of the sketch's plot, within its view box of 320 by 132. The labels lie outside them.
const LEFT: f64 = 40.0;
const RIGHT: f64 = 300.0;
const TOP: f64 = 10.0;
const BOTTOM: f64 = 98.0;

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
    let add = form.dispatch.on(|_| Edit::AddPoint);
    let mut wrong_fields = form
        .draft
        .problems
        .iter()
        .filter_map(|problem| problem.field);
    let mark = form.draft.origin.mark(Field::AcceptanceShare(0));
    html! {
        <InputCard
            title="Who accepts"
            action={html! { <span class="mark">{ mark.unwrap_or_default() }</span> }}
        >
            <p class="help">{ MEANING }</p>
            <p class="help hint">{ SOURCE }</p>
            <Sketch points={points.clone()} />
            <Fold title="Edit the curve and the discounts" has_mistake={wrong_fields.any(is_here)}>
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
            </Fold>
        </InputCard>
    }
}

fn is_here(field: Field) -> bool {
    matches!(
        field,
        Field::AcceptanceDiscount(_) | Field::AcceptanceShare(_) | Field::Discounts
    )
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

#[derive(PartialEq, Properties)]
struct SketchProps {
    points: Vec<AcceptancePoint>,
}

/// The curve's shape at a glance. The table below it has the numbers.
#[component]
fn Sketch(SketchProps { points }: &SketchProps) -> Html {
    let widest = points
        .iter()
        .map(|point| point.discount)
        .fold(0.01, f64::max);
    let x = |point: &AcceptancePoint| LEFT + (RIGHT - LEFT) * point.discount / widest;
    let y = |point: &AcceptancePoint| height_of(point.share);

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
    let label = "The share of customers who accept, against the discount offered";
    html! {
        <svg class="sketch" viewBox="0 0 320 132" role="img" aria-label={label}>
            <polygon points={format!("{LEFT},{BOTTOM} {line} {RIGHT},{BOTTOM}")} />
            { axes(widest) }
            <polyline points={line} />
            { for points.iter().take(MOST_DOTS).map(dot) }
        </svg>
    }
}

fn height_of(share: f64) -> f64 {
    BOTTOM - (BOTTOM - TOP) * share
}

/// Each axis is marked at its ends and its middle.
fn axes(widest: f64) -> Html {
    let text = |class: &'static str, x: f64, y: f64, words: String| {
        html! { <text {class} x={x.to_string()} y={y.to_string()}>{ words }</text> }
    };
    let marks = |along: f64| {
        let x = LEFT + (RIGHT - LEFT) * along;
        let y = height_of(along);
        html! {
            <>
                <path d={format!("M{LEFT} {y}H{RIGHT}")} />
                { text("share", LEFT - 6.0, y + 4.0, short_percent(along)) }
                { text("discount", x, BOTTOM + 15.0, short_percent(along * widest)) }
            </>
        }
    };
    html! {
        <>
            { for [0.0, 0.5, 1.0].map(marks) }
            { text("discount", (LEFT + RIGHT) / 2.0, BOTTOM + 30.0, "Discount offered".into()) }
            { text("share-title", LEFT + 4.0, TOP + 14.0, "Share who accept".into()) }
        </>
    }
}
