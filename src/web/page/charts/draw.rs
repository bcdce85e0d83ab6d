//! Draws a plot with plotters. plotters-canvas knows nothing of pixel density, so every size is scaled here.

use std::ops::Range;

use plotters::prelude::*;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use super::{Colour, Plot, PointIndex, Scale};
use crate::web::page::format;

#[derive(Clone, Copy)]
pub struct Look {
    /// In CSS pixels.
    pub size: (i32, i32),
    pub density: f64,
    pub is_dark: bool,
}

/// Each point with its place on the canvas, in CSS pixels.
pub type Places = Vec<(PointIndex, (i32, i32))>;

const FONT: &str = "sans-serif";

impl From<Colour> for RGBColor {
    fn from(colour: Colour) -> Self {
        let [_, red, green, blue] = (colour as u32).to_be_bytes();
        Self(red, green, blue)
    }
}

pub fn draw(canvas: &HtmlCanvasElement, plot: &Plot, look: Look) -> Option<Places> {
    let px = |size: f64| (size * look.density).round() as u32;
    let (width, height) = (f64::from(look.size.0), f64::from(look.size.1));
    if width < 100.0 || height < 100.0 {
        return None;
    }
    // Setting the size makes a new bitmap even if it is the same.
    if (canvas.width(), canvas.height()) != (px(width), px(height)) {
        canvas.set_width(px(width));
        canvas.set_height(px(height));
    }
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    context.clear_rect(0.0, 0.0, px(width).into(), px(height).into());
    let (ink, faint) = if look.is_dark {
        (RGBColor(226, 232, 234), RGBColor(168, 180, 184))
    } else {
        (RGBColor(23, 35, 38), RGBColor(84, 98, 102))
    };
    let font = (FONT, px(12.0)).into_font().color(&faint);

    let points = || plot.lines.iter().flat_map(|line| &line.points);
    let (xs, ys) = (
        padded(points().map(|point| point.0), plot.x.scale, 0.04)?,
        padded(points().map(|point| point.1), plot.y.scale, 0.1)?,
    );
    let (x_span, y_span) = (xs.end - xs.start, ys.end - ys.start);
    let y_digits = tick(ys.end, y_span, plot.y.scale).chars().count().max(3) as f64;
    let area = CanvasBackend::with_canvas_object(canvas.clone())?.into_drawing_area();
    let mut chart = ChartBuilder::on(&area)
        .margin_top(px(8.0))
        .margin_right(px(14.0))
        .x_label_area_size(px(42.0))
        .y_label_area_size(px(30.0 + 6.5 * y_digits))
        .build_cartesian_2d(xs, ys)
        .ok()?;
    let x_ticks = (width / 70.0)
        .min(if plot.x.scale == Scale::Count {
            x_span + 1.0
        } else {
            8.0
        })
        .max(2.0);
    chart
        .configure_mesh()
        .max_light_lines(0)
        .disable_x_mesh()
        .bold_line_style(faint.mix(0.18).stroke_width(px(1.0)))
        .axis_style(TRANSPARENT)
        .set_all_tick_mark_size(px(3.0))
        .x_labels(x_ticks as usize)
        .y_labels(6)
        .x_label_formatter(&|&x| tick(x, x_span, plot.x.scale))
        .y_label_formatter(&|&y| tick(y, y_span, plot.y.scale))
        .label_style(font.clone())
        .axis_desc_style(font)
        .x_desc(&plot.x.title)
        .y_desc(&plot.y.title)
        .draw()
        .ok()?;

    let mut places = Places::new();
    for (index, line) in plot.lines.iter().enumerate() {
        let colour = RGBColor::from(line.colour);
        chart
            .draw_series(LineSeries::new(
                line.points.iter().copied(),
                colour.stroke_width(px(2.0)),
            ))
            .ok()?;
        if line.points.len() <= 30 {
            chart
                .draw_series(
                    line.points
                        .iter()
                        .map(|&point| Circle::new(point, px(2.5), colour.filled())),
                )
                .ok()?;
        }
        let in_css = |(x, y): (i32, i32)| {
            (
                (f64::from(x) / look.density) as i32,
                (f64::from(y) / look.density) as i32,
            )
        };
        places.extend(
            line.points
                .iter()
                .enumerate()
                .map(|(at, point)| ((index, at), in_css(chart.backend_coord(point)))),
        );
    }
    chart
        .draw_series(
            plot.best
                .map(|point| Circle::new(point, px(4.5), ink.filled())),
        )
        .ok()?;
    chart
        .draw_series(
            plot.current
                .map(|point| Circle::new(point, px(8.5), ink.stroke_width(px(1.5)))),
        )
        .ok()?;
    area.present().ok()?;
    Some(places)
}

/// The values' range with a margin, and wide enough for an axis even if they are all equal.
fn padded(values: impl Iterator<Item = f64>, scale: Scale, margin: f64) -> Option<Range<f64>> {
    let (low, high) = values.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| {
        (low.min(value), high.max(value))
    });
    let narrowest = match scale {
        Scale::Share => 0.001,
        Scale::Count => 1.0,
        Scale::Amount => (high.abs() * 1e-4).max(1e-4),
    };
    let span = (high - low).max(narrowest);
    (low.is_finite() && high.is_finite())
        .then_some(low - span * margin..low + span * (1.0 + margin))
}

/// With as many decimals as tell one tick from the next.
fn tick(value: f64, span: f64, scale: Scale) -> String {
    match scale {
        Scale::Share => format::short_percent(if value.abs() < 1e-9 { 0.0 } else { value }),
        Scale::Count if (value - value.round()).abs() > 1e-6 => String::new(),
        Scale::Count => format::number(value, 0),
        Scale::Amount => {
            format::number(value, (-(span / 6.0).log10()).ceil().clamp(0.0, 6.0) as u8)
        }
    }
}
