//! The warehouse under an `(R, Q)` policy with Poisson demand (eq. 6-7).

use super::{NEGLIGIBLE, Range};
use crate::scenario::Warehouse;

/// The warehouse then orders only when an order is already waiting.
pub(crate) const LOWEST_REORDER_POINT: i32 = -1;

/// The warehouse's averages at one reorder point.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Stock {
    pub on_hand: f64,
    pub backorders: f64,
}

impl Stock {
    /// Holding and backorder cost.
    pub fn cost(self, house: &Warehouse) -> f64 {
        house.holding_cost * self.on_hand + house.backorder_cost * self.backorders
    }
}

/// How far the lead-time demand `D` is expected to exceed an inventory position `r`.
#[derive(Clone, Copy, Debug, Default)]
struct Shortfall {
    /// `E (D − r)⁺`, the first-order loss function.
    units: f64,
    /// The sum of that over the positions above `r`, the second-order loss function.
    sum_above: f64,
}

/// The warehouse at one order rate `Λ`, tabulated so that any reorder point takes constant time.
///
/// Only the four operations are used, so every platform gets the same bits.
#[derive(Clone, Debug)]
pub(crate) struct WarehouseTable {
    lead_time: f64,
    quantity: i32,
    demand: f64,
    /// The lead-time demand `D` of the first entry.
    first: i32,
    /// In proportion to the chance of each `D`.
    weights: Vec<f64>,
    total_weight: f64,
    /// At `r`, times the total weight.
    shortfalls: Vec<Shortfall>,
    /// At `r`, times the total weight: the sum of `E (y − D)⁺` over `y ≤ r`.
    surpluses: Vec<f64>,
}

impl WarehouseTable {
    pub fn new(house: &Warehouse) -> Self {
        Self {
            lead_time: house.lead_time,
            quantity: house.order_quantity as i32,
            demand: f64::NAN,
            first: 0,
            weights: Vec::new(),
            total_weight: 0.0,
            shortfalls: Vec::new(),
            surpluses: Vec::new(),
        }
    }

    /// Moves the table to the order rate `demand`, and returns the number of entries computed.
    pub fn set_demand(&mut self, demand: f64) -> u64 {
        if demand == self.demand {
            return 0;
        }
        self.demand = demand;
        self.weigh();
        self.accumulate();
        self.weights.len() as u64
    }

    /// Sums the shortfalls downward and the surpluses upward. They share a loop, so that their additions overlap.
    fn accumulate(&mut self) {
        self.shortfalls
            .resize(self.weights.len(), Shortfall::default());
        self.surpluses.resize(self.weights.len(), 0.0);
        let downward = self.shortfalls.iter_mut().zip(&self.weights).rev();
        let upward = self.surpluses.iter_mut().zip(&self.weights);

        let mut weight_above = 0.0;
        let mut shortfall = Shortfall::default();
        let mut weight_below = 0.0;
        let mut surplus = 0.0;
        let mut surplus_sum = 0.0;
        for ((shortfall_entry, high_weight), (surplus_entry, low_weight)) in downward.zip(upward) {
            shortfall.sum_above += shortfall.units;
            shortfall.units += weight_above;
            weight_above += high_weight;
            *shortfall_entry = shortfall;

            surplus += weight_below;
            surplus_sum += surplus;
            weight_below += low_weight;
            *surplus_entry = surplus_sum;
        }
        self.total_weight = weight_above;
    }

    /// Poisson weights outward from the mode, where `exp(−mean)` cannot underflow.
    fn weigh(&mut self) {
        let mean = self.mean();
        let mode = mean as i32;
        self.weights.clear();
        let mut weight = 1.0;
        self.first = mode;
        while self.first > 0 && weight > NEGLIGIBLE {
            weight *= f64::from(self.first) / mean;
            self.weights.push(weight);
            self.first -= 1;
        }
        self.weights.reverse();
        let mut weight = 1.0;
        let mut units = f64::from(mode);
        while weight > NEGLIGIBLE {
            self.weights.push(weight);
            units += 1.0;
            weight *= mean / units;
        }
    }

    pub fn demand(&self) -> f64 {
        self.demand
    }

    /// The mean lead-time demand.
    fn mean(&self) -> f64 {
        self.demand * self.lead_time
    }

    /// The reorder point from which nothing is ever backordered.
    pub fn safe_reorder_point(&self) -> i32 {
        self.first + self.weights.len() as i32
    }

    fn shortfall_at(&self, position: i32) -> Shortfall {
        let Ok(index) = usize::try_from(position - self.first) else {
            // Below the table, demand always exceeds the position.
            let mean = self.mean();
            let position = f64::from(position);
            return Shortfall {
                units: mean - position,
                sum_above: ((mean - position) * (mean - (position + 1.0)) + mean) / 2.0,
            };
        };
        match self.shortfalls.get(index) {
            Some(weighted) => Shortfall {
                units: weighted.units / self.total_weight,
                sum_above: weighted.sum_above / self.total_weight,
            },
            None => Shortfall::default(),
        }
    }

    fn surplus_up_to(&self, position: i32) -> f64 {
        let Ok(index) = usize::try_from(position - self.first) else {
            return 0.0;
        };
        match self.surpluses.get(index) {
            Some(weighted) => weighted / self.total_weight,
            None => {
                // Above the table, demand never reaches the position.
                let ahead = f64::from(position) - self.mean();
                (ahead * (ahead + 1.0) + self.mean()) / 2.0
            }
        }
    }

    pub fn stock(&self, reorder_point: i32) -> Stock {
        let top = reorder_point + self.quantity;
        let quantity = f64::from(self.quantity);
        let net = f64::from(reorder_point) + (quantity + 1.0) / 2.0 - self.mean();
        // The smaller of the two is summed, and the other follows from eq. 7 without cancellation.
        if net >= 0.0 {
            let sum = self.shortfall_at(reorder_point).sum_above - self.shortfall_at(top).sum_above;
            let backorders = sum / quantity;
            Stock {
                on_hand: backorders + net,
                backorders,
            }
        } else {
            let on_hand = (self.surplus_up_to(top) - self.surplus_up_to(reorder_point)) / quantity;
            Stock {
                on_hand,
                backorders: on_hand - net,
            }
        }
    }

    /// `T`, by Little's law.
    pub fn delay(&self, reorder_point: i32) -> f64 {
        if self.demand > 0.0 {
            self.stock(reorder_point).backorders / self.demand
        } else {
            0.0
        }
    }

    /// The chance that an order waits. It is also what the last unit of `reorder_point` takes off the backorders,
    /// and what one more unit of lead-time demand adds to them.
    pub fn wait_chance(&self, reorder_point: i32) -> f64 {
        let top = reorder_point + self.quantity;
        let sum = self.shortfall_at(reorder_point).units - self.shortfall_at(top).units;
        sum / f64::from(self.quantity)
    }

    /// The reorder point in `range` with the least holding cost plus `backorder_price` per backorder.
    pub fn cheapest_reorder_point(
        &self,
        house: &Warehouse,
        backorder_price: f64,
        range: Range<i32>,
    ) -> i32 {
        let price = house.holding_cost + backorder_price;
        let is_enough = |point| price * self.wait_chance(point + 1) <= house.holding_cost;
        range.first_where(is_enough).min(range.high)
    }

    /// `W_Λ`: how fast holding and backorder cost grow with the order rate.
    pub fn cost_slope(&self, house: &Warehouse, reorder_point: i32) -> f64 {
        let waits = self.wait_chance(reorder_point);
        self.lead_time * (house.backorder_cost * waits - house.holding_cost * (1.0 - waits))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn table(demand: f64, lead_time: f64, order_quantity: u32) -> WarehouseTable {
        let mut table = WarehouseTable::new(&Warehouse {
            lead_time,
            order_quantity,
            ..Warehouse::default()
        });
        table.set_demand(demand);
        table
    }

    #[test]
    fn the_delay_equals_the_double_sum_of_equation_6() {
        let demand = 2.5;
        let lead_time = 3.0;
        let quantity = 4;
        let mean: f64 = demand * lead_time;
        let chance = |k: i32| (1..=k).fold((-mean).exp(), |p, j| p * mean / f64::from(j));
        let at_least = |n: i32| (n..150).map(chance).sum::<f64>();
        for point in -1..20 {
            // An order that finds position y waits for the supply that the y-th order before it set off.
            let wait = |y: i32| lead_time * at_least(y) - f64::from(y) / demand * at_least(y + 1);
            let expected =
                (point + 1..=point + quantity).map(wait).sum::<f64>() / f64::from(quantity);
            assert!(
                (table(demand, lead_time, quantity as u32).delay(point) - expected).abs() < 1e-12,
                "R = {point}"
            );
        }
    }

    #[test]
    fn the_largest_demand_keeps_its_precision_far_from_the_mean() {
        let table = table(100_000.0, 1.0, 1);
        assert_eq!(
            (table.stock(-1).on_hand, table.stock(-1).backorders),
            (0.0, 100_000.0)
        );
        assert_eq!(
            (
                table.stock(999_999).on_hand,
                table.stock(999_999).backorders
            ),
            (900_000.0, 0.0)
        );
        // At the mean m, the backorders are m P(D = m), by Stirling's series.
        let stirling = (100_000.0 / std::f64::consts::TAU).sqrt() * (1.0 - 1.0 / 1_200_000.0);
        assert!((table.stock(99_999).backorders / stirling - 1.0).abs() < 1e-10);
    }
}
