//! The mechanics: what the stores and the warehouse do for each customer.
//!
//! There is no event queue. With fixed lead times and first come, first served, the time at which
//! an order will be filled is known when it is placed, so a unit is just the time at which it arrives.

use std::{mem, ops::Range};

use super::{
    customers::{Customer, Source},
    depot::{Depot, held},
};
use crate::{
    model::{Cost, Evaluation, Offer, StoreMeasures, WarehouseMeasures},
    scenario::{Inputs, Policy},
};

struct Shop {
    row: usize,
    lead_time: f64,
    /// Its base stock in `System::units`: a ring, in order of arrival from `oldest`.
    units: Range<usize>,
    oldest: usize,
    critical_level: usize,
}

#[derive(Clone, Default)]
struct RowTally {
    sold: u64,
    switched: u64,
    lost: u64,
    time_held: f64,
}

pub(super) struct System<'a> {
    inputs: &'a Inputs,
    policy: &'a Policy,
    acceptance: f64,
    depot: Depot,
    shops: Vec<Shop>,
    units: Vec<f64>,
    rows: Vec<RowTally>,
    measured_from: f64,
    orders_in_warm_up: u64,
}

impl<'a> System<'a> {
    /// Starts with full shelves. [`Depot::new`] explains the phase.
    pub fn new(inputs: &'a Inputs, policy: &'a Policy, warehouse_phase: f64) -> Self {
        let rate = inputs.total_demand();
        let house = &inputs.warehouse;
        let mut shops = Vec::new();
        let mut unit_count = 0;
        for (row, (store, levels)) in inputs.stores.iter().zip(&policy.stores).enumerate() {
            for _ in 0..store.count {
                let first_unit = unit_count;
                unit_count += levels.base_stock as usize;
                shops.push(Shop {
                    row,
                    lead_time: store.lead_time * rate,
                    units: first_unit..unit_count,
                    oldest: 0,
                    critical_level: levels.critical_level as usize,
                });
            }
        }
        Self {
            inputs,
            policy,
            acceptance: inputs.acceptance_at(policy.discount),
            depot: Depot::new(
                house.lead_time * rate,
                house.order_quantity,
                policy.reorder_point,
                warehouse_phase,
            ),
            shops,
            units: vec![0.0; unit_count],
            rows: vec![RowTally::default(); inputs.stores.len()],
            measured_from: 0.0,
            orders_in_warm_up: 0,
        }
    }

    pub fn serve_until(&mut self, end: f64, customers: &mut impl Source) {
        while let Some(customer) = customers.next_before(end) {
            self.serve(customer);
        }
    }

    #[inline(always)]
    fn serve(&mut self, customer: Customer) {
        let now = customer.time;
        let Some(shop) = self.shops.get_mut(customer.place as usize) else {
            self.depot.order(now, self.measured_from);
            return;
        };
        let units = &mut self.units[shop.units.clone()];
        let tally = &mut self.rows[shop.row];
        let around = |at: usize| at.checked_sub(units.len()).unwrap_or(at);
        let has_more_than =
            |count: usize| count < units.len() && units[around(shop.oldest + count)] <= now;
        if !has_more_than(shop.critical_level) && customer.reluctance < self.acceptance {
            tally.switched += 1;
            self.depot.order(now, self.measured_from);
        } else if has_more_than(0) {
            let sold = shop.oldest;
            shop.oldest = around(sold + 1);
            tally.sold += 1;
            tally.time_held += held(units[sold], self.measured_from, now);
            units[sold] = self.depot.order(now, self.measured_from) + shop.lead_time;
        } else {
            tally.lost += 1;
        }
    }

    pub fn start_measuring(&mut self, now: f64) {
        self.orders_in_warm_up = mem::take(&mut self.depot.tally).orders;
        self.rows.fill(RowTally::default());
        self.measured_from = now;
    }

    /// Ends the run at `now`, and states what was measured per period.
    pub fn averages(mut self, now: f64) -> Evaluation {
        for shop in &self.shops {
            let unsold = self.units[shop.units.clone()].iter();
            let time_held = unsold.map(|&unit| held(unit, self.measured_from, now));
            self.rows[shop.row].time_held += time_held.sum::<f64>();
        }
        let offer = Offer::at(self.inputs, self.policy.discount);
        let warehouse = self.warehouse_averages(now);
        let stores = Vec::from_iter((0..self.rows.len()).map(|row| self.store_averages(row, now)));
        Evaluation {
            policy: self.policy.clone(),
            cost: Cost::of(self.inputs, offer, &warehouse, &stores),
            warehouse,
            stores,
        }
    }

    fn per_period(&self, events: u64, now: f64) -> f64 {
        events as f64 / (now - self.measured_from) * self.inputs.total_demand()
    }

    fn store_averages(&self, row: usize, now: f64) -> StoreMeasures {
        let tally = &self.rows[row];
        let count = f64::from(self.inputs.stores[row].count);
        StoreMeasures {
            on_hand: tally.time_held / (now - self.measured_from) / count,
            sold: self.per_period(tally.sold, now) / count,
            switched: self.per_period(tally.switched, now) / count,
            lost: self.per_period(tally.lost, now) / count,
        }
    }

    fn warehouse_averages(&self, now: f64) -> WarehouseMeasures {
        let tally = &self.depot.tally;
        let duration = now - self.measured_from;
        let on_hand = if self.orders_in_warm_up + tally.orders > 0 {
            (tally.time_held + self.depot.time_held_unsold(self.measured_from, now)) / duration
        } else {
            // An idle warehouse keeps whatever it started with, so the mean over all phases is known.
            let quantity = self.inputs.warehouse.order_quantity;
            f64::from(self.policy.reorder_point) + f64::from(quantity + 1) / 2.0
        };
        let demand = self.per_period(tally.orders, now);
        let backorders = tally.time_waited / duration;
        let delay = if demand > 0.0 {
            backorders / demand
        } else {
            0.0
        };
        WarehouseMeasures {
            demand,
            delay,
            on_hand,
            backorders,
        }
    }
}
