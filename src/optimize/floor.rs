//! The least that the warehouse can cost within a region: steps 5 and 6 of the argument in `docs/optimizer.md`.

use super::region::{Region, Tables};
use crate::{
    model::{Range, warehouse::WarehouseTable},
    scenario::Warehouse,
};

/// Roughly what a bound gives away to the width of a region's sides. It only guides where to split.
#[derive(Clone, Copy, Debug)]
pub(super) struct Slack {
    pub to_delay: f64,
    pub to_demand: f64,
}

impl Slack {
    pub fn total(self) -> f64 {
        self.to_delay + self.to_demand
    }
}

/// A cost that is linear in `Λ`.
#[derive(Clone, Copy, Debug)]
struct LinearCost {
    /// The cost at the region's lowest `Λ`.
    start: f64,
    slope: f64,
}

impl LinearCost {
    /// The cost where `Λ` is `offset` above the region's lowest.
    fn at(self, offset: f64) -> f64 {
        self.start + self.slope * offset
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Corner {
    pub demand: f64,
    pub cost: f64,
}

/// A convex function of `Λ` that the warehouse's holding and backorder cost is never below, within a region.
#[derive(Debug)]
pub(super) struct Floor {
    /// By rising `Λ`: the region's ends, and the one bend between them.
    pub corners: [Corner; 3],
    slope_before_bend: f64,
    slope_after_bend: f64,
    pub slack: Slack,
}

impl Floor {
    pub fn of(region: Region, tables: &Tables, house: &Warehouse) -> Self {
        if region.reorder_points.count() == 1 {
            Self::at_one_reorder_point(region, tables, house)
        } else {
            Self::over_reorder_points(region, tables, house)
        }
    }

    /// The floor's slope where it is nearest to `demand`.
    pub fn slope_near(&self, demand: f64) -> f64 {
        let [low, bend, high] = self.corners.map(|corner| corner.demand);
        if bend < high && bend <= demand.max(low) {
            self.slope_after_bend
        } else {
            self.slope_before_bend
        }
    }

    /// At one reorder point the cost is convex in `Λ`, so it lies above its tangents.
    fn at_one_reorder_point(region: Region, tables: &Tables, house: &Warehouse) -> Self {
        let reorder_point = region.reorder_points.low;
        let width = region.demand.width();
        let low_tangent = LinearCost {
            start: tables.low.stock(reorder_point).cost(house),
            slope: tables.low.cost_slope(house, reorder_point),
        };
        let high_slope = tables.high.cost_slope(house, reorder_point);
        let high_tangent = LinearCost {
            start: tables.high.stock(reorder_point).cost(house) - high_slope * width,
            slope: high_slope,
        };
        let slack = Slack {
            to_delay: 0.0,
            // Half the height of a parabola above the point where its two tangents cross.
            to_demand: (high_slope - low_tangent.slope) * width / 8.0,
        };
        Self::higher_of(low_tangent, high_tangent, region.demand, slack)
    }

    fn over_reorder_points(region: Region, tables: &Tables, house: &Warehouse) -> Self {
        let Region {
            delay,
            demand,
            reorder_points,
        } = region;

        // Stock falls with `Λ` and rises with `R`; backorders do the opposite.
        let least_on_hand = tables.high.stock(reorder_points.low).on_hand;
        let least_backorders = tables.low.stock(reorder_points.high).backorders;
        let flat = LinearCost {
            start: house.holding_cost * least_on_hand + house.backorder_cost * least_backorders,
            slope: 0.0,
        };

        // For any price `π ≥ 0`, the cost is `h·on_hand + π·backorders`, plus `(b − π)·T·Λ`. The least value of the
        // first part over all `R` up to the region's highest, those below −1 too, never falls as `Λ` adds variance.
        let up_to_highest = Range::new(-(house.order_quantity as i32), reorder_points.high);
        let price_at = |delay| backorder_price_for(delay, &tables.low, house, up_to_highest);
        let price = house
            .backorder_cost
            .min(price_at(delay.low))
            .max(price_at(delay.high));
        let least = |table: &WarehouseTable| {
            let stock = table.stock(table.cheapest_reorder_point(house, price, up_to_highest));
            house.holding_cost * stock.on_hand + price * stock.backorders
        };
        let rest = house.backorder_cost - price;
        let slope = rest * if rest < 0.0 { delay.high } else { delay.low };
        let supporting = LinearCost {
            start: least(&tables.low) + slope * demand.low,
            slope,
        };

        let most_to_demand = house.holding_cost * house.lead_time * demand.width();
        let slack = if supporting.at(demand.width()) >= flat.start {
            Slack {
                to_delay: rest.abs() * delay.width() * demand.high / 2.0,
                to_demand: (least(&tables.high) - least(&tables.low)).min(most_to_demand),
            }
        } else {
            // Where the line has fallen below the flat floor, what it gives away says nothing.
            Slack {
                to_delay: 0.0,
                to_demand: most_to_demand,
            }
        };
        Self::higher_of(supporting, flat, demand, slack)
    }

    fn higher_of(one: LinearCost, other: LinearCost, demand: Range<f64>, slack: Slack) -> Self {
        let is_in_order = one.slope <= other.slope;
        let left = if is_in_order { one } else { other };
        let right = if is_in_order { other } else { one };
        let crossing = if left.start > right.start {
            (left.start - right.start) / (right.slope - left.slope)
        } else {
            0.0
        };
        let Range { low, high } = demand;
        let bend = (low + crossing).min(high);
        let corner = |demand: f64| Corner {
            demand,
            cost: left.at(demand - low).max(right.at(demand - low)),
        };
        Self {
            corners: [low, bend, high].map(corner),
            slope_before_bend: left.slope,
            slope_after_bend: right.slope,
            slack,
        }
    }
}

/// The price on a backorder at which the warehouse would itself choose the reorder point that gives `delay`.
fn backorder_price_for(
    delay: f64,
    table: &WarehouseTable,
    house: &Warehouse,
    reorder_points: Range<i32>,
) -> f64 {
    /// Keeps the price finite. Any price gives a true floor.
    const LEAST_WAIT_CHANCE: f64 = 1e-30;
    let reorder_point = reorder_points
        .first_where(|point| table.delay(point) <= delay)
        .min(reorder_points.high)
        .max(reorder_points.low + 1);
    let waits = table
        .wait_chance(reorder_point)
        .clamp(LEAST_WAIT_CHANCE, 1.0);
    house.holding_cost * (1.0 - waits) / waits
}
