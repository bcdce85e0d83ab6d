//! The changes that the form makes to how a category's customers, suppliers and trucks behave.

use crate::{
    category::Assumptions,
    scenario::{OrderSize, SupplierDelay, limits},
    text::number::round_to,
};

/// The share that a new row starts with, if the first row can spare it.
const NEW_SHARE: f64 = 0.3;

/// One of the two lists of values with their shares.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum List {
    OrderSizes,
    SupplierDelays,
}

/// Units or weeks, and the share of customers or deliveries with that many.
#[derive(Clone, Copy)]
pub(crate) struct Point {
    pub value: f64,
    pub share: f64,
}

pub(crate) enum ListChange {
    Add,
    Remove(usize),
    Value { row: usize, value: f64 },
    Share { row: usize, share: f64 },
}

impl List {
    pub fn points(self, given: &Assumptions) -> Vec<Point> {
        let of_size = |size: &OrderSize| Point {
            value: size.units.into(),
            share: size.share,
        };
        let of_delay = |delay: &SupplierDelay| Point {
            value: delay.periods,
            share: delay.share,
        };
        match self {
            Self::OrderSizes => given.units_per_customer.iter().map(of_size).collect(),
            Self::SupplierDelays => given.supplier_delays.iter().map(of_delay).collect(),
        }
    }

    fn set(self, given: &mut Assumptions, points: &[Point]) {
        let size = |point: &Point| OrderSize {
            units: point.value as u32,
            share: point.share,
        };
        let delay = |point: &Point| SupplierDelay {
            periods: point.value,
            share: point.share,
        };
        match self {
            Self::OrderSizes => given.units_per_customer = points.iter().map(size).collect(),
            Self::SupplierDelays => given.supplier_delays = points.iter().map(delay).collect(),
        }
    }

    /// One unit, or on time.
    fn usual(self) -> Point {
        let value = match self {
            Self::OrderSizes => 1.0,
            Self::SupplierDelays => 0.0,
        };
        Point { value, share: 1.0 }
    }

    /// The first row takes up what a change to another leaves, so that the shares keep adding up.
    pub(super) fn change(self, given: &mut Assumptions, change: ListChange) {
        let mut points = self.points(given);
        match change {
            ListChange::Add if points.len() < limits::LIST_POINTS => {
                self.add_row(&mut points);
                balance(&mut points);
            }
            ListChange::Remove(row) if row < points.len() => {
                points.remove(row);
                balance(&mut points);
                if matches!(points[..], [only] if only.value == self.usual().value) {
                    points.clear();
                }
            }
            ListChange::Value { row, value } if row < points.len() => points[row].value = value,
            ListChange::Share { row, share } if row < points.len() => {
                points[row].share = share;
                if row > 0 {
                    balance(&mut points);
                }
            }
            _ => {}
        }
        self.set(given, &points);
    }

    fn add_row(self, points: &mut Vec<Point>) {
        if points.is_empty() {
            points.push(self.usual());
        }
        let largest = points.iter().map(|point| point.value).fold(0.0, f64::max);
        points.push(Point {
            value: largest + 1.0,
            share: NEW_SHARE.min(points[0].share / 2.0),
        });
    }
}

fn balance(points: &mut [Point]) {
    if let [first, others @ ..] = points {
        let rest = 1.0 - others.iter().map(|point| point.share).sum::<f64>();
        if rest > 0.0 {
            first.share = round_to(rest, 12);
        }
    }
}
