//! A box of policies, given by the delay, order rate and reorder point that they lead to, and the warehouse's least
//! cost in it.

use crate::{
    model::warehouse::{WarehouseTable, first_point},
    scenario::Warehouse,
};

/// Every policy whose `T`, `Λ` and `R` lie in these closed ranges.
#[derive(Clone, Copy, Debug)]
pub(super) struct Region {
    pub delay: [f64; 2],
    pub demand: [f64; 2],
    pub points: [i32; 2],
}

/// The warehouse at a region's lowest and highest order rate.
pub(super) type Tables = [WarehouseTable; 2];

/// Widens each deduced range by more than the rounding in it.
const ROOM: f64 = 1.0 + 1e-11;

impl Region {
    /// Narrows each side by what the others allow: the delay rises with `Λ` and falls with `R`. `None` if empty.
    pub fn tightened(self, [low, high]: &Tables) -> Option<Self> {
        let first = first_point(self.points, |point| {
            low.delay(point) <= self.delay[1] * ROOM
        });
        let last = first_point(self.points, |point| {
            high.delay(point) * ROOM < self.delay[0]
        }) - 1;
        (first <= last).then(|| Self {
            delay: [
                self.delay[0].max(low.delay(last) / ROOM),
                self.delay[1].min(high.delay(first) * ROOM),
            ],
            demand: self.demand,
            points: [first, last],
        })
    }

    pub fn halves(self, side: Side) -> [Self; 2] {
        let cut = |[low, high]: [f64; 2]| [[low, low.midpoint(high)], [low.midpoint(high), high]];
        let [first, last] = self.points;
        let middle = first + (last - first) / 2;
        match side {
            Side::Delay => cut(self.delay).map(|delay| Self { delay, ..self }),
            Side::Demand => cut(self.demand).map(|demand| Self { demand, ..self }),
            Side::Points => {
                [[first, middle], [middle + 1, last]].map(|points| Self { points, ..self })
            }
        }
    }

    pub fn point_count(self) -> usize {
        (self.points[1] - self.points[0] + 1) as usize
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Side {
    Delay,
    Demand,
    Points,
}

/// A line in `Λ`, by its value at the region's lowest.
#[derive(Clone, Copy, Debug)]
struct Line {
    start: f64,
    slope: f64,
}

/// A convex function of `Λ` that the warehouse's holding and backorder cost is never below, within a region.
#[derive(Debug)]
pub(super) struct Floor {
    /// `(Λ, cost)` at the region's ends and at the one corner between them.
    pub corners: [(f64, f64); 3],
    slopes: [f64; 2],
    /// Roughly what the floor gives away to the width of the delay's range, and of the order rate's.
    pub slack: [f64; 2],
}

impl Floor {
    pub fn of(region: Region, tables: &Tables, house: &Warehouse) -> Self {
        let [first, last] = region.points;
        let width = region.demand[1] - region.demand[0];
        if first == last {
            // At one reorder point the cost is convex in `Λ`, so it lies above its tangents.
            let [low, high] = tables.each_ref().map(|table| {
                (
                    table.stock(first).cost(house),
                    table.cost_slope(house, first),
                )
            });
            let tangents = [
                Line {
                    start: low.0,
                    slope: low.1,
                },
                Line {
                    start: high.0 - high.1 * width,
                    slope: high.1,
                },
            ];
            return Self::highest_of(tangents, region, [0.0, (high.1 - low.1) * width / 8.0]);
        }

        // Stock falls with `Λ` and rises with `R`; backorders do the opposite.
        let [low, high] = tables;
        let flat = house.holding_cost * high.stock(first).on_hand
            + house.backorder_cost * low.stock(last).backorders;

        // For any price `π ≥ 0`, the cost is `h·on_hand + π·backorders`, plus `(b − π)·T·Λ`. The least value of the
        // first part over all `R ≤ last`, those below −1 too, never falls as `Λ` adds variance.
        let range = [-(house.order_quantity as i32), last];
        let price_at = |delay: f64| {
            let point = first_point(range, |point| low.delay(point) <= delay)
                .min(last)
                .max(range[0] + 1);
            let waits = low.wait_chance(point).clamp(1e-30, 1.0);
            house.holding_cost * (1.0 - waits) / waits
        };
        let price = house
            .backorder_cost
            .min(price_at(region.delay[0]))
            .max(price_at(region.delay[1]));
        let least = |table: &WarehouseTable| {
            let stock = table.stock(table.cheapest_point(house, price, range));
            house.holding_cost * stock.on_hand + price * stock.backorders
        };
        let rest = house.backorder_cost - price;
        let slope = rest * region.delay[usize::from(rest < 0.0)];
        let supporting = Line {
            start: least(low) + slope * region.demand[0],
            slope,
        };
        let to_delay = rest.abs() * (region.delay[1] - region.delay[0]) * region.demand[1] / 2.0;
        let to_demand =
            (least(high) - least(low)).min(house.holding_cost * house.lead_time * width);
        // Where the line has fallen below the flat floor, what it gives away says nothing.
        let is_supported = supporting.start + slope * width >= flat;
        let slack = if is_supported {
            [to_delay, to_demand]
        } else {
            [0.0, house.holding_cost * house.lead_time * width]
        };
        Self::highest_of(
            [
                supporting,
                Line {
                    start: flat,
                    slope: 0.0,
                },
            ],
            region,
            slack,
        )
    }

    fn highest_of([a, b]: [Line; 2], region: Region, slack: [f64; 2]) -> Self {
        let ([left, right], [low, high]) = (
            if a.slope <= b.slope { [a, b] } else { [b, a] },
            region.demand,
        );
        let crossing = if left.start > right.start {
            (left.start - right.start) / (right.slope - left.slope)
        } else {
            0.0
        };
        let at = |line: Line, offset: f64| line.start + line.slope * offset;
        let corner = |demand: f64| (demand, at(left, demand - low).max(at(right, demand - low)));
        Self {
            corners: [low, (low + crossing).min(high), high].map(corner),
            slopes: [left.slope, right.slope],
            slack,
        }
    }

    /// The floor's slope where it is nearest to `demand`.
    pub fn slope_near(&self, demand: f64) -> f64 {
        let [_, (corner, _), (high, _)] = self.corners;
        self.slopes[usize::from(corner < high && corner <= demand.max(self.corners[0].0))]
    }
}
