//! A box of policies, given by the delay, order rate and reorder point that they lead to.

use crate::model::{Range, warehouse::WarehouseTable};

/// Every policy whose `T`, `Λ` and `R` lie in these ranges.
#[derive(Clone, Copy, Debug)]
pub(super) struct Region {
    pub delay: Range<f64>,
    pub demand: Range<f64>,
    pub reorder_points: Range<i32>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Side {
    Delay,
    Demand,
    ReorderPoints,
}

/// The warehouse at a region's lowest and highest order rate.
pub(super) type Tables = Range<WarehouseTable>;

/// Widens each deduced range. Less could lose a policy to rounding; more would loosen the bounds.
const ROOM: f64 = 1.0 + 1e-11;

impl Region {
    /// Narrows each side by what the others allow: the delay rises with `Λ` and falls with `R`. `None` if empty.
    pub fn tightened(self, tables: &Tables) -> Option<Self> {
        let is_short_enough = |point| tables.low.delay(point) <= self.delay.high * ROOM;
        let is_too_short = |point| tables.high.delay(point) * ROOM < self.delay.low;
        let first = self.reorder_points.first_where(is_short_enough);
        let last = self.reorder_points.first_where(is_too_short) - 1;
        (first <= last).then(|| Self {
            delay: Range {
                low: self.delay.low.max(tables.low.delay(last) / ROOM),
                high: self.delay.high.min(tables.high.delay(first) * ROOM),
            },
            demand: self.demand,
            reorder_points: Range::new(first, last),
        })
    }

    pub fn halves(self, side: Side) -> [Self; 2] {
        match side {
            Side::Delay => self.delay.halves().map(|delay| Self { delay, ..self }),
            Side::Demand => self.demand.halves().map(|demand| Self { demand, ..self }),
            Side::ReorderPoints => self.reorder_points.halves().map(|reorder_points| Self {
                reorder_points,
                ..self
            }),
        }
    }
}
