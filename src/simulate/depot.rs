//! The warehouse and its supplier as they really behave.
//!
//! There is no event queue. Units are set aside first come, first served, and no delivery overtakes
//! another, so the time at which an order will be filled is known when it is placed.

use std::collections::VecDeque;

use rand_xoshiro::Xoshiro256PlusPlus;

use super::{customers::pick, shop::Supply};
use crate::scenario::{SupplierDelay, Warehouse};

/// How long a unit that arrives at `arrival` is in stock between `from` and `to`.
#[inline(always)]
fn held(arrival: f64, from: f64, to: f64) -> f64 {
    (to - arrival.max(from)).max(0.0)
}

/// The supplier, whose `k`-th order is as late under every policy.
#[derive(Clone)]
pub(crate) struct Supplier {
    lead_time: f64,
    delays: Vec<SupplierDelay>,
    random: Xoshiro256PlusPlus,
    last_arrival: f64,
}

impl Supplier {
    /// `clock` is the simulation's units of time in a period.
    pub fn new(house: &Warehouse, clock: f64, random: Xoshiro256PlusPlus) -> Self {
        let on_clock = |delay: &SupplierDelay| SupplierDelay {
            periods: delay.periods * clock,
            ..*delay
        };
        Self {
            lead_time: house.lead_time * clock,
            delays: house.supplier_delays.iter().map(on_clock).collect(),
            random,
            last_arrival: 0.0,
        }
    }

    /// When an order that is placed now arrives.
    #[inline]
    pub fn order(&mut self, now: f64) -> f64 {
        let mut arrival = now + self.lead_time;
        if !self.delays.is_empty() {
            arrival += pick(&self.delays, |delay| delay.share, &mut self.random).periods;
        }
        self.last_arrival = self.last_arrival.max(arrival);
        self.last_arrival
    }
}

pub(super) struct Depot {
    supplier: Supplier,
    quantity: u32,
    /// Units until the inventory position reaches the reorder point.
    until_reorder: u32,
    /// When the delivery that is being handed out arrives.
    arrival: f64,
    /// What is left of that delivery.
    units_left: u32,
    /// When each later delivery arrives.
    deliveries: VecDeque<f64>,
    measured_from: f64,
    pub tally: DepotTally,
}

#[derive(Default)]
pub(super) struct DepotTally {
    pub units: u64,
    /// Of the units that have been set aside.
    pub time_held: f64,
    pub time_waited: f64,
}

impl Depot {
    /// `phase`, from 0 to 1, says where the warehouse is between two of its orders. In the long run
    /// every place is equally likely, and a large quantity would be slow to forget a fixed one.
    pub fn new(supplier: Supplier, quantity: u32, reorder_point: i32, phase: f64) -> Self {
        let until_reorder = 1 + (phase * f64::from(quantity)) as u32;
        Self {
            supplier,
            quantity,
            until_reorder,
            arrival: 0.0,
            units_left: until_reorder.saturating_add_signed(reorder_point),
            deliveries: VecDeque::new(),
            measured_from: 0.0,
            tally: DepotTally::default(),
        }
    }

    /// Begins a new tally, and gives the old one.
    pub fn start_measuring(&mut self, now: f64) -> DepotTally {
        self.measured_from = now;
        std::mem::take(&mut self.tally)
    }

    #[inline(always)]
    fn set_aside_one(&mut self, now: f64) -> f64 {
        self.until_reorder -= 1;
        if self.until_reorder == 0 {
            self.until_reorder = self.quantity;
            self.deliveries.push_back(self.supplier.order(now));
        }
        if self.units_left == 0 {
            // The position never falls below 0, so a delivery is always on order.
            self.arrival = self.deliveries.pop_front().unwrap_or(now);
            self.units_left = self.quantity;
        }
        self.units_left -= 1;
        let ready = self.arrival.max(now);
        self.tally.units += 1;
        self.tally.time_held += held(self.arrival, self.measured_from, now);
        self.tally.time_waited += ready - now;
        ready
    }

    /// How long an order for `units` would wait, were it placed now.
    #[inline]
    pub fn wait_for(&self, units: u32, now: f64) -> f64 {
        let arrival = match units.checked_sub(self.units_left + 1) {
            None => self.arrival,
            Some(beyond) => match self.deliveries.get((beyond / self.quantity) as usize) {
                Some(&arrival) => arrival,
                None => self
                    .supplier
                    .last_arrival
                    .max(now + self.supplier.lead_time),
            },
        };
        (arrival - now).max(0.0)
    }

    /// How long all units were in stock since the tally began, together.
    pub fn time_held(&self, now: f64) -> f64 {
        let held = |arrival: &f64| held(*arrival, self.measured_from, now);
        let unopened: f64 = self.deliveries.iter().map(held).sum();
        let unsold =
            f64::from(self.units_left) * held(&self.arrival) + f64::from(self.quantity) * unopened;
        self.tally.time_held + unsold
    }
}

impl Supply for Depot {
    #[inline(always)]
    fn order(&mut self, units: u32, now: f64) -> f64 {
        let mut ready = self.set_aside_one(now);
        for _ in 1..units {
            ready = self.set_aside_one(now);
        }
        ready
    }
}
