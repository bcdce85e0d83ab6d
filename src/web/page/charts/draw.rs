//! Draws a plot with plotters. plotters-canvas knows nothing of pixel density, so every size is scaled here.

use std::ops::Range;

use plotters::{coord::types::RangedCoordf64, prelude::*};
use plotters_canvas::CanvasBackend;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use super::{Colour, Plot, PointIndex, Scale};
use crate::web::page::format;

/// About the width of a character in labels and legends, in CSS pixels. It saves measuring the text.
pub const CHARACTER_WIDTH: f64 = 6.5;
/// A canvas that is narrower or lower than this, in CSS pixels, has no room beside its axes.
const SMALLEST_SIDE: f64 = 100.0;
/// The room for a label on the x axis, in CSS pixels. With less there are more ticks, but their labels may touch.
const X_LABEL_WIDTH: f64 = 70.0;
const DATE_LABEL_WIDTH: f64 = 90.0;
/// More ticks are easier to read a value from, but clutter the chart.
const MOST_X_TICKS: f64 = 8.0;
const MOST_Y_TICKS: usize = 6;
/// Dots show where to click, but more than this many would hide their line.
const MOST_DOTS: usize = 30;
/// The room at each end of an axis, as a share of the values' range. It keeps the marks whole, and flattens the curve.
const X_MARGIN: f64 = 0.04;
const Y_MARGIN: f64 = 0.1;

type Context<'a> = ChartContext<'a, CanvasBackend, Cartesian2d<RangedCoordf64, RangedCoordf64>>;

/// In CSS pixels.
#[derive(Clone, Copy, Default)]
pub struct Size {
    pub width: f64,
    pub height: f64,
}

#[derive(Clone, Copy)]
pub struct Look {
    pub size: Size,
    /// The bitmap's pixels to a CSS pixel.
    pub density: f64,
    pub is_dark: bool,
}

impl Look {
    /// A length in CSS pixels, in those of the bitmap.
    fn px(self, length: f64) -> u32 {
        (length * self.density).round() as u32
    }

    /// The styles' `--ink`.
    fn ink(self) -> RGBColor {
        if self.is_dark {
            RGBColor(226, 232, 234)
        } else {
            RGBColor(23, 35, 38)
        }
    }

    /// The styles' `--faint`.
    fn faint(self) -> RGBColor {
        if self.is_dark {
            RGBColor(168, 180, 184)
        } else {
            RGBColor(84, 98, 102)
        }
    }
}

/// Where a point was drawn on the canvas, in CSS pixels.
#[derive(Clone, Copy, PartialEq)]
pub struct DrawnPoint {
    pub index: PointIndex,
    pub x: i32,
    pub y: i32,
}

impl From<Colour> for RGBColor {
    fn from(colour: Colour) -> Self {
        let [_, red, green, blue] = (colour as u32).to_be_bytes();
        Self(red, green, blue)
    }
}

pub fn draw(canvas: &HtmlCanvasElement, plot: &Plot, look: Look) -> Option<Vec<DrawnPoint>> {
    if look.size.width < SMALLEST_SIDE || look.size.height < SMALLEST_SIDE {
        return None;
    }
    clear(canvas, look)?;

    let points = || plot.series.iter().flat_map(|series| &series.points);
    let xs = padded(points().map(|&(x, _)| x), plot.x.scale, X_MARGIN)?;
    let ys = padded(points().map(|&(_, y)| y), plot.y.scale, Y_MARGIN)?;
    let x_span = xs.end - xs.start;
    let y_span = ys.end - ys.start;
    let y_characters = tick(ys.end, y_span, plot.y.scale).chars().count().max(3) as f64;
    // Half of the last label may stand beyond the axis.
    let overhang = if plot.x.scale == Scale::Day {
        DATE_LABEL_WIDTH / 3.0
    } else {
        14.0
    };
    let area = CanvasBackend::with_canvas_object(canvas.clone())?.into_drawing_area();
    let mut chart = ChartBuilder::on(&area)
        .margin_top(look.px(8.0))
        .margin_right(look.px(overhang))
        .x_label_area_size(look.px(42.0))
        .y_label_area_size(look.px(30.0 + CHARACTER_WIDTH * y_characters))
        .build_cartesian_2d(xs, ys)
        .ok()?;

    draw_axes(&mut chart, plot, look, x_span, y_span)?;
    draw_lines(&mut chart, plot, look)?;
    draw_marks(&mut chart, plot, look)?;
    area.present().ok()?;
    Some(places(&chart, plot, look))
}

fn clear(canvas: &HtmlCanvasElement, look: Look) -> Option<()> {
    let width = look.px(look.size.width);
    let height = look.px(look.size.height);
    // Setting the size makes a new bitmap even if it is the same.
    if canvas.width() != width || canvas.height() != height {
        canvas.set_width(width);
        canvas.set_height(height);
    }
    pen_of(canvas)?.clear_rect(0.0, 0.0, width.into(), height.into());
    Some(())
}

pub fn pen_of(canvas: &HtmlCanvasElement) -> Option<CanvasRenderingContext2d> {
    Some(canvas.get_context("2d").ok()??.unchecked_into())
}

fn draw_axes(chart: &mut Context, plot: &Plot, look: Look, x_span: f64, y_span: f64) -> Option<()> {
    let most_x_ticks = match plot.x.scale {
        Scale::Count => x_span + 1.0,
        Scale::Day => (x_span + 1.0).min(look.size.width / DATE_LABEL_WIDTH),
        Scale::Share | Scale::Amount | Scale::Rate => MOST_X_TICKS,
    };
    let x_ticks = (look.size.width / X_LABEL_WIDTH).min(most_x_ticks).max(2.0);
    let faint = look.faint();
    let font = ("sans-serif", look.px(12.0)).into_font().color(&faint);
    chart
        .configure_mesh()
        .max_light_lines(0)
        .disable_x_mesh()
        .bold_line_style(faint.mix(0.18).stroke_width(look.px(1.0)))
        .axis_style(faint.mix(0.6).stroke_width(look.px(1.0)))
        .set_all_tick_mark_size(look.px(3.0))
        .x_labels(x_ticks as usize)
        .y_labels(MOST_Y_TICKS)
        .x_label_formatter(&|&x| tick(x, x_span, plot.x.scale))
        .y_label_formatter(&|&y| tick(y, y_span, plot.y.scale))
        .label_style(font.clone())
        .axis_desc_style(font)
        .x_desc(&plot.x.title)
        .y_desc(&plot.y.title)
        .draw()
        .ok()
}

fn draw_lines(chart: &mut Context, plot: &Plot, look: Look) -> Option<()> {
    for series in &plot.series {
        let colour = RGBColor::from(series.colour);
        let points = series.points.iter().copied();
        let line = LineSeries::new(points.clone(), colour.stroke_width(look.px(2.0)));
        chart.draw_series(line).ok()?;
        if points.len() <= MOST_DOTS {
            let dots = points.map(|point| Circle::new(point, look.px(2.5), colour.filled()));
            chart.draw_series(dots).ok()?;
        }
    }
    Some(())
}

fn draw_marks(chart: &mut Context, plot: &Plot, look: Look) -> Option<()> {
    let ink = look.ink();
    let dot = |point| Circle::new(point, look.px(4.5), ink.filled());
    let ring = |point| Circle::new(point, look.px(8.5), ink.stroke_width(look.px(1.5)));
    chart.draw_series(plot.best.map(dot)).ok()?;
    chart.draw_series(plot.current.map(ring)).ok()?;
    Some(())
}

fn places(chart: &Context, plot: &Plot, look: Look) -> Vec<DrawnPoint> {
    let in_css = |pixels: i32| (f64::from(pixels) / look.density) as i32;
    let mut places = Vec::new();
    for (series, line) in plot.series.iter().enumerate() {
        for (point, values) in line.points.iter().enumerate() {
            let (x, y) = chart.backend_coord(values);
            places.push(DrawnPoint {
                index: PointIndex { series, point },
                x: in_css(x),
                y: in_css(y),
            });
        }
    }
    places
}

/// The values' range with a margin, and wide enough for an axis even if they are all equal.
fn padded(values: impl Iterator<Item = f64>, scale: Scale, margin: f64) -> Option<Range<f64>> {
    let mut low = if scale == Scale::Rate {
        0.0
    } else {
        f64::INFINITY
    };
    let mut high = f64::NEG_INFINITY;
    for value in values {
        low = low.min(value);
        high = high.max(value);
    }
    let narrowest = match scale {
        Scale::Share => 0.001,
        Scale::Count | Scale::Day | Scale::Rate => 1.0,
        Scale::Amount => (high.abs() * 1e-4).max(1e-4),
    };
    let span = (high - low).max(narrowest);
    let range = low - span * margin..low + span * (1.0 + margin);
    (low.is_finite() && high.is_finite()).then_some(range)
}

/// With as many decimals as tell one tick from the next.
fn tick(value: f64, span: f64, scale: Scale) -> String {
    match scale {
        // Rounding error would otherwise show as "-0%".
        Scale::Share if value.abs() < 1e-9 => format::short_percent(0.0),
        Scale::Share => format::short_percent(value),
        Scale::Count | Scale::Day if (value - value.round()).abs() > 1e-6 => String::new(),
        Scale::Count => format::number(value, 0),
        Scale::Day => format::date(value),
        Scale::Amount | Scale::Rate => {
            let step = span / MOST_Y_TICKS as f64;
            let decimals = (-step.log10()).ceil().clamp(0.0, 6.0);
            format::number(value, decimals as u8)
        }
    }
}
