//! Line charts: a canvas drawn by plotters, with a legend, values on hover and a table of the same numbers.

mod draw;
mod picture;
mod surface;

use web_sys::HtmlElement;
use yew::prelude::*;

use super::widgets::{filtered, text_table};

/// How the values along an axis are written.
#[derive(Clone, Copy, PartialEq)]
pub enum Scale {
    Share,
    Count,
    Amount,
}

#[derive(Clone, PartialEq)]
pub struct Axis {
    pub title: String,
    pub scale: Scale,
}

/// Mid-tones, which read on both the light and the dark background.
#[derive(Clone, Copy, PartialEq)]
pub enum Colour {
    Teal = 0x12_94_87,
    Orange = 0xD9_73_0D,
    Blue = 0x5B_7F_E0,
    Grey = 0x8A_94_98,
}

#[derive(Clone, PartialEq)]
pub struct Line {
    pub name: String,
    pub colour: Colour,
    pub points: Vec<(f64, f64)>,
}

#[derive(Clone, PartialEq)]
pub struct Plot {
    pub title: &'static str,
    pub x: Axis,
    pub y: Axis,
    pub lines: Vec<Line>,
    /// Marked with a dot.
    pub best: Option<(f64, f64)>,
    /// Marked with a ring.
    pub current: Option<(f64, f64)>,
}

/// A point of a plot: its line, and its place in that line.
pub type PointIndex = (usize, usize);

impl Colour {
    fn css(self) -> String {
        format!("#{:06x}", self as u32)
    }
}

impl Scale {
    fn write(self, value: f64) -> String {
        match self {
            Self::Share => super::format::short_percent(value),
            Self::Count => super::format::number(value, 0),
            Self::Amount => super::format::number(value, 2),
        }
    }
}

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
    /// Controls beside the title.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn Chart(
    Props {
        plot,
        hint,
        onpick,
        subject,
        children,
    }: &Props,
) -> Html {
    let (canvas, tip) = (use_node_ref(), use_node_ref());
    let places = surface::use_drawing(&canvas, plot);
    let (hovered, shows_table) = (
        use_state_eq(|| None::<(PointIndex, (i32, i32))>),
        use_state_eq(|| false),
    );
    let nearest = move |event: MouseEvent| {
        // Distance along the line counts for more, so that the pointer need not follow a steep one.
        let distance = |(x, y): (i32, i32)| {
            16 * i64::from(x - event.offset_x()).pow(2) + i64::from(y - event.offset_y()).pow(2)
        };
        places
            .borrow()
            .iter()
            .copied()
            .min_by_key(|&(_, place)| distance(place))
    };
    use_effect_with((tip.clone(), *hovered), |(tip, hovered)| {
        if let Some((tip, (_, (x, y)))) = tip.cast::<HtmlElement>().zip(*hovered) {
            tip.style().set_css_text(&format!("--x: {x}px; --y: {y}px"));
        }
    });
    let readout = hovered.and_then(|((line, point), _)| {
        let line = plot.lines.get(line)?;
        let (x, y) = *line.points.get(point)?;
        Some(html! {
            <span>
                { format!("{} · {}", line.name, plot.x.scale.write(x)) }
                <strong>{ plot.y.scale.write(y) }</strong>
            </span>
        })
    });
    let (find, enter, leave, toggle) = (
        nearest.clone(),
        hovered.setter(),
        hovered.setter(),
        shows_table.clone(),
    );

    html! {
        <figure class="card chart">
            <figcaption>
                <h2>{ plot.title }</h2>
                { children.clone() }
            </figcaption>
            <div class="surface">
                <canvas
                    ref={canvas}
                    role="img"
                    aria-label={format!("{}. The same numbers are in the table below.", plot.title)}
                    onmousemove={move |event| enter.set(find(event))}
                    onmouseleave={move |_| leave.set(None)}
                    onclick={filtered(onpick, move |event| nearest(event).map(|found| found.0))}
                />
                <div ref={tip} class="tip" hidden={readout.is_none()}>{ readout }</div>
            </div>
            { legend(plot) }
            <div class="toolbar">
                <span class="help">{ hint }</span>
                <button
                    class="quiet"
                    aria-expanded={shows_table.to_string()}
                    aria-label={format!("Table of {}", plot.title.to_lowercase())}
                    onclick={move |_| toggle.set(!*toggle)}
                >
                    { "Table" }
                </button>
                <button
                    class="quiet"
                    aria-label={format!("Download {} as PNG", plot.title.to_lowercase())}
                    onclick={let (plot, subject) = (plot.clone(), subject.clone()); move |_| _ = picture::download(&plot, subject.as_deref())}
                >
                    { "PNG" }
                </button>
            </div>
            if *shows_table {
                { table(plot) }
            }
        </figure>
    }
}

fn legend(plot: &Plot) -> Html {
    let entry = |name: &str, shape: Html| html! {
        <li>
            <svg viewBox="0 0 16 16" aria-hidden="true">{ shape }</svg>
            { name }
        </li>
    };
    let line = |line: &Line| {
        entry(
            &line.name,
            html! { <path d="M0 8h16" stroke-width="3" stroke={line.colour.css()} /> },
        )
    };
    html! {
        <ul class="legend">
            { for plot.lines.iter().map(line) }
            if plot.best.is_some() {
                { entry("Best", html! { <circle cx="8" cy="8" r="4.5" fill="currentColor" /> }) }
            }
            if plot.current.is_some() {
                { entry("Shown", html! { <circle cx="8" cy="8" r="6.5" fill="none" stroke="currentColor" stroke-width="1.5" /> }) }
            }
        </ul>
    }
}

fn table(plot: &Plot) -> Html {
    let rows = plot.lines.iter().flat_map(|line| {
        line.points.iter().map(|&(x, y)| {
            vec![
                line.name.clone(),
                plot.x.scale.write(x),
                plot.y.scale.write(y),
            ]
        })
    });
    text_table(plot.title, &["Line", &plot.x.title, &plot.y.title], rows)
}
