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

#[derive(Clone, Copy)]
struct Delivery {
    arrival: f64,
    units: u32,
}

pub(super) struct Depot {
    supplier: Supplier,
    quantity: u32,
    /// Units until the inventory position reaches the reorder point.
    until_reorder: u32,
    /// What is left of the delivery that is being handed out.
    current: Delivery,
    later: VecDeque<Delivery>,
    measured_from: f64,
    /// Waiting after this time is not counted.
    pub measured_until: f64,
    /// The units that shelves still wait for at that time.
    pub refills_owed: u32,
    pub tally: DepotTally,
}

#[derive(Default)]
pub(super) struct DepotTally {
    pub units: u64,
    pub supplier_orders: u64,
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
            current: Delivery {
                arrival: 0.0,
                units: until_reorder.saturating_add_signed(reorder_point),
            },
            later: VecDeque::new(),
            measured_from: 0.0,
            measured_until: f64::INFINITY,
            refills_owed: 0,
            tally: DepotTally::default(),
        }
    }

    /// Begins a new tally, and gives the old one.
    pub fn start_measuring(&mut self, now: f64) -> DepotTally {
        self.measured_from = now;
        std::mem::take(&mut self.tally)
    }

    #[inline(always)]
    fn reorder(&mut self, now: f64) {
        self.tally.supplier_orders += 1;
        self.later.push_back(Delivery {
            arrival: self.supplier.order(now),
            units: self.quantity,
        });
    }

    #[inline(always)]
    fn set_aside_one(&mut self, now: f64) -> f64 {
        self.until_reorder -= 1;
        if self.until_reorder == 0 {
            self.until_reorder = self.quantity;
            self.reorder(now);
        }
        if self.current.units == 0 {
            // The position never falls below 0, so a delivery is always on order.
            self.current = self.later.pop_front().unwrap_or(Delivery {
                arrival: now,
                units: 1,
            });
        }
        self.current.units -= 1;
        let arrival = self.current.arrival;
        let ready = arrival.max(now);
        self.tally.units += 1;
        self.tally.time_held += held(arrival, self.measured_from, now);
        self.tally.time_waited += if ready < self.measured_until {
            ready
        } else {
            self.measured_until
        } - now;
        ready
    }

    fn deliveries(&self) -> impl Iterator<Item = &Delivery> {
        std::iter::once(&self.current).chain(&self.later)
    }

    /// How long an order for `units` would wait, were it placed now.
    #[inline]
    pub fn wait_for(&self, mut units: u32, now: f64) -> f64 {
        for delivery in self.deliveries() {
            if units <= delivery.units {
                return (delivery.arrival - now).max(0.0);
            }
            units -= delivery.units;
        }
        (self.supplier.last_arrival - now).max(self.supplier.lead_time)
    }

    /// How long all units were in stock since the tally began, together.
    pub fn time_held(&self, now: f64) -> f64 {
        let of_unsold = |delivery: &Delivery| {
            f64::from(delivery.units) * held(delivery.arrival, self.measured_from, now)
        };
        self.tally.time_held + self.deliveries().map(of_unsold).sum::<f64>()
    }
    /// Takes on another rule, and reorders if that demands it. A surplus stays until it is sold.
    pub fn change_rule(&mut self, reorder_point: i32, quantity: u32, now: f64) {
        self.quantity = quantity;
        let position: i64 = self
            .deliveries()
            .map(|delivery| i64::from(delivery.units))
            .sum();
        let mut above_point = position - i64::from(reorder_point);
        while above_point <= 0 {
            above_point += i64::from(quantity);
            self.reorder(now);
        }
        self.until_reorder = above_point as u32;
    }

    pub fn on_hand(&self, now: f64) -> u32 {
        let arrived = self.deliveries().filter(|delivery| delivery.arrival <= now);
        arrived.map(|delivery| delivery.units).sum()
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

    #[inline(always)]
    fn refill(&mut self, units: u32, now: f64) -> f64 {
        let mut ready = now;
        for _ in 0..units {
            ready = self.set_aside_one(now);
            self.refills_owed += u32::from(ready > self.measured_until);
        }
        ready
    }
}
