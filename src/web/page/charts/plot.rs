//! What a chart shows, apart from how it is drawn.

use crate::{scenario::Inputs, web::page::format};

/// `(x, y)` in the units of the axes, which is how plotters takes it.
pub type PlotPoint = (f64, f64);

#[derive(Clone, PartialEq)]
pub struct Plot {
    pub title: &'static str,
    pub x: Axis,
    pub y: Axis,
    pub series: Vec<Series>,
    /// Marked with a dot.
    pub best: Option<PlotPoint>,
    /// Marked with a ring.
    pub current: Option<PlotPoint>,
}

#[derive(Clone, PartialEq)]
pub struct Axis {
    pub title: String,
    pub scale: Scale,
}

impl Axis {
    pub fn of_costs(inputs: &Inputs) -> Self {
        Self {
            title: format::cost_title(inputs),
            scale: Scale::Amount,
        }
    }
}

/// How the values along an axis are written.
#[derive(Clone, Copy, PartialEq)]
pub enum Scale {
    Share,
    Count,
    Amount,
    /// An amount whose axis starts at 0.
    Rate,
    /// Counted from 1970-01-01.
    Day,
}

impl Scale {
    pub(super) fn write(self, value: f64) -> String {
        match self {
            Self::Share => format::short_percent(value),
            Self::Count => format::number(value, 0),
            Self::Amount => format::number(value, 2),
            Self::Rate => format::quantity(value),
            Self::Day => format::date(value),
        }
    }
}

/// Points that one line joins.
#[derive(Clone, PartialEq)]
pub struct Series {
    pub name: String,
    pub colour: Colour,
    pub points: Vec<PlotPoint>,
}

/// Mid-tones, which read on both the light and the dark background.
#[derive(Clone, Copy, PartialEq)]
pub enum Colour {
    Teal = 0x12_94_87,
    Orange = 0xD9_73_0D,
    Blue = 0x5B_7F_E0,
    Grey = 0x8A_94_98,
}

impl Colour {
    pub(super) fn css(self) -> String {
        format!("#{:06x}", self as u32)
    }
}

/// A point of a plot: its series, and its place in that series.
#[derive(Clone, Copy, PartialEq)]
pub struct PointIndex {
    pub series: usize,
    pub point: usize,
}

impl PointIndex {
    pub fn find_in(self, series: &[Series]) -> Option<PlotPoint> {
        series.get(self.series)?.points.get(self.point).copied()
    }
}
