//! The warehouse as it really behaves.

use std::collections::VecDeque;

/// How long a unit that arrives at `arrival` is in stock between `from` and `to`.
#[inline]
pub(super) fn held(arrival: f64, from: f64, to: f64) -> f64 {
    (to - arrival.max(from)).max(0.0)
}

pub(super) struct Depot {
    lead_time: f64,
    quantity: u32,
    /// Orders until the inventory position reaches the reorder point.
    until_reorder: u32,
    /// When the delivery that is being handed out arrives.
    arrival: f64,
    /// What is left of that delivery.
    units_left: u32,
    /// When each later delivery arrives.
    deliveries: VecDeque<f64>,
    pub tally: DepotTally,
}

#[derive(Default)]
pub(super) struct DepotTally {
    pub orders: u64,
    /// Of the units that have left.
    pub time_held: f64,
    pub time_waited: f64,
}

impl Depot {
    /// `phase`, from 0 to 1, says where the warehouse is between two of its orders. In the long run
    /// every place is equally likely, and a large quantity would be slow to forget a fixed one.
    pub fn new(lead_time: f64, quantity: u32, reorder_point: i32, phase: f64) -> Self {
        let until_reorder = 1 + (phase * f64::from(quantity)) as u32;
        Self {
            lead_time,
            quantity,
            until_reorder,
            arrival: 0.0,
            units_left: until_reorder.saturating_add_signed(reorder_point),
            deliveries: VecDeque::new(),
            tally: DepotTally::default(),
        }
    }

    /// Takes an order, and returns when it is shipped.
    #[inline(always)]
    pub fn order(&mut self, now: f64, measured_from: f64) -> f64 {
        self.until_reorder -= 1;
        if self.until_reorder == 0 {
            self.until_reorder = self.quantity;
            self.deliveries.push_back(now + self.lead_time);
        }
        if self.units_left == 0 {
            // The position never falls below 0, so a delivery is always on order.
            self.arrival = self.deliveries.pop_front().unwrap_or(now);
            self.units_left = self.quantity;
        }
        self.units_left -= 1;
        let shipped = self.arrival.max(now);
        self.tally.orders += 1;
        self.tally.time_held += held(self.arrival, measured_from, now);
        self.tally.time_waited += shipped - now;
        shipped
    }

    /// How long the units that have not left were in stock between `from` and `to`, together.
    pub fn time_held_unsold(&self, from: f64, to: f64) -> f64 {
        let held = |arrival: &f64| held(*arrival, from, to);
        let unopened: f64 = self.deliveries.iter().map(held).sum();
        f64::from(self.units_left) * held(&self.arrival) + f64::from(self.quantity) * unopened
    }
}
