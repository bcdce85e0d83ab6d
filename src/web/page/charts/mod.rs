//! Line charts: a canvas drawn by plotters, with a legend, values on hover and a table of the same numbers.

mod draw;
mod picture;
mod plot;
mod surface;

use web_sys::HtmlElement;
use yew::prelude::*;

use self::draw::DrawnPoint;
use super::widgets::{filtered, text_table, use_refusal};

pub(super) use plot::{Axis, Colour, Plot, PlotPoint, PointIndex, Scale, Series};

/// How much more a horizontal distance from the pointer counts than a vertical one. A higher weight spares the pointer
/// from following a steep line, but makes it harder to choose between series.
const HORIZONTAL_WEIGHT: i64 = 4;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub plot: Plot,
    /// What a click does, in words.
    #[prop_or_default]
    pub hint: AttrValue,
    #[prop_or_default]
    pub onpick: Callback<PointIndex>,
    /// What the controls have chosen, for the picture that has none.
    #[prop_or_default]
    pub subject: Option<AttrValue>,
    /// Whether the numbers are about to be replaced, so that no picture of them should be kept.
    #[prop_or_default]
    pub is_provisional: bool,
    /// Controls beside the title.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn Chart(props: &Props) -> Html {
    let plot = &props.plot;
    let canvas = use_node_ref();
    let surface = surface::use_surface(&canvas, plot);
    let hovered = use_state_eq(|| None::<DrawnPoint>);
    let tip = use_node_at(*hovered);
    let shows_table = use_state_eq(|| false);

    let onmousemove = {
        let hovered = hovered.setter();
        let surface = surface.clone();
        move |event| {
            let place = nearest(&surface.borrow().places, &event);
            hovered.set(place);
        }
    };
    let onmouseleave = {
        let hovered = hovered.setter();
        move |_| hovered.set(None)
    };
    let is_held = use_refusal().is_some();
    let onclick = filtered(&props.onpick, move |event| {
        let place = nearest(&surface.borrow().places, &event);
        place.filter(|_| !is_held).map(|place| place.index)
    });
    let label = format!("{}. The same numbers are in the table below.", plot.title);
    let readout = hovered.and_then(|place| readout(plot, place.index));
    html! {
        <figure class="card chart">
            <figcaption>
                <h2>{ plot.title }</h2>
                { props.children.clone() }
            </figcaption>
            <div class="surface">
                <canvas
                    ref={canvas}
                    role="img"
                    aria-label={label}
                    {onmousemove}
                    {onmouseleave}
                    {onclick}
                />
                <div ref={tip} class="tip" hidden={readout.is_none()}>{ readout }</div>
            </div>
            { legend(plot) }
            { toolbar(props, is_held, shows_table.clone()) }
            if *shows_table {
                { table(plot) }
            }
        </figure>
    }
}

/// A node that the styles put at `place`. That is set by script, as a strict policy bans inline styles.
#[hook]
fn use_node_at(place: Option<DrawnPoint>) -> NodeRef {
    let node = use_node_ref();
    use_effect_with((node.clone(), place), |(node, place)| {
        if let Some(node) = node.cast::<HtmlElement>()
            && let Some(DrawnPoint { x, y, .. }) = place
        {
            node.style()
                .set_css_text(&format!("--x: {x}px; --y: {y}px"));
        }
    });
    node
}

fn nearest(places: &[DrawnPoint], pointer: &MouseEvent) -> Option<DrawnPoint> {
    let squared_distance = |place: &DrawnPoint| {
        let horizontal = HORIZONTAL_WEIGHT * i64::from(place.x - pointer.offset_x());
        let vertical = i64::from(place.y - pointer.offset_y());
        horizontal.pow(2) + vertical.pow(2)
    };
    places.iter().copied().min_by_key(squared_distance)
}

fn readout(plot: &Plot, index: PointIndex) -> Option<Html> {
    let (x, y) = index.find_in(&plot.series)?;
    let name = &plot.series[index.series].name;
    Some(html! {
        <span>
            { format!("{name} · {}", plot.x.scale.write(x)) }
            <strong>{ plot.y.scale.write(y) }</strong>
        </span>
    })
}

fn toolbar(props: &Props, is_held: bool, shows_table: UseStateHandle<bool>) -> Html {
    let title = props.plot.title.to_ascii_lowercase();
    let download = {
        let plot = props.plot.clone();
        let subject = props.subject.clone();
        move |_| _ = picture::download(&plot, subject.as_deref())
    };
    html! {
        <div class="toolbar">
            <span class="help">{ &props.hint }</span>
            <button
                class="quiet"
                aria-expanded={shows_table.to_string()}
                aria-label={format!("Table of {title}")}
                onclick={move |_| shows_table.set(!*shows_table)}
            >
                { "Table" }
            </button>
            <button
                class="quiet"
                aria-label={format!("Download {title} as PNG")}
                disabled={props.is_provisional || is_held}
                onclick={download}
            >
                { "PNG" }
            </button>
        </div>
    }
}

fn legend(plot: &Plot) -> Html {
    let stroke = |series: &Series| {
        let shape = html! { <path d="M0 8h16" stroke-width="3" stroke={series.colour.css()} /> };
        legend_entry(&series.name, shape)
    };
    let dot = html! { <circle cx="8" cy="8" r="4.5" fill="currentColor" /> };
    let ring = html! {
        <circle cx="8" cy="8" r="6.5" fill="none" stroke="currentColor" stroke-width="1.5" />
    };
    html! {
        <ul class="legend">
            { for plot.series.iter().map(stroke) }
            if plot.best.is_some() {
                { legend_entry("Best", dot) }
            }
            if plot.current.is_some() {
                { legend_entry("This plan", ring) }
            }
        </ul>
    }
}

fn legend_entry(name: &str, shape: Html) -> Html {
    html! {
        <li>
            <svg viewBox="0 0 16 16" aria-hidden="true">{ shape }</svg>
            { name }
        </li>
    }
}

fn table(plot: &Plot) -> Html {
    let mut rows = Vec::new();
    for Series { name, points, .. } in &plot.series {
        for &(x, y) in points {
            rows.push(vec![
                name.clone(),
                plot.x.scale.write(x),
                plot.y.scale.write(y),
            ]);
        }
    }
    text_table(plot.title, &["Line", &plot.x.title, &plot.y.title], rows)
}
